:- module(tree_pointers_json,
          [ json_pointer/3,             % +Path, +Pointer, -Found
            json_get/3,                 % +Path, +Pointer, -Value
            json_put/4,                 % +Path, +Value, +Top0, -Top
            json_delete/3               % +Path, +Top0, -Top
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(error), [domain_error/2, must_be/2, type_error/2]).
:- use_module(library(lists), [last/2]).
:- use_module('../tree_pointers').
:- use_module(json/value, [tree_value/2, value_tree/2]).

/** <module> Read and change JSON by path

    ?- update_document('package.json', json_put([scripts, test], "make check"), []).

load_document/3 gives JSON as a tree of `dict`, key(Atom), `list` and atomic(X).
A _path_ is a list of keys, which are atoms or strings, and of positions in
arrays, from 0. It can also be the text of a JSON Pointer (RFC 6901), such as
`"/scripts/test"`. It starts at the pointer that is given, or at the value
below a `document` or a key. Of repeated keys the last counts. A step costs up
to the number of children that it chooses from.

The one trap: a dict has no order, so json_put/4 writes its keys sorted. Change
an object member by member, or give it as json([Key=Value, ...]).

@error domain_error(json_pointer, Text) for text that is no JSON Pointer.
@error domain_error(single_json_value, Pointer) at a `document` with no value
or several.
*/

:- multifile prolog:error_message//1.

%!  json_pointer(+Path, +Pointer:tree_pointer, -Found:tree_pointer) is semidet.
%   Found is the node of the value at Path. Fails if there is none.

json_pointer(Path, Pointer, Found) :-
    steps(Path, Steps),
    start_value(Pointer, Start),
    foldl(step, Steps, Start, End),
    Found = End.

%!  json_get(+Path, +Pointer:tree_pointer, -Value:any) is semidet.
%   Value is the value at Path, with objects as dicts whose keys are atoms.
%   Fails if there is none.

json_get(Path, Pointer, Value) :-
    json_pointer(Path, Pointer, Found),
    pointer_tree(Found, Tree),
    tree_value(Tree, Built),
    Value = Built.

%!  json_put(+Path, +Value:any, +Top0:tree_pointer, -Top:tree_pointer) is semidet.
%   Top is the root of the tree that has Value at Path. It replaces the value
%   there, or becomes the last member. In an array, `-` or the position after
%   the last appends. What is missing on the way is made: an array for the
%   position 0 or `-`, and an object for a key. Fails at a scalar on the way,
%   and at a later position. Value is as for json_write_dict/2.
%   @error type_error(json_term, Term) for what JSON has no value for.

json_put(Path, Value, Top0, Top) :-
    steps(Path, Steps),
    value_tree(Value, Tree),
    start_value(Top0, Start),
    put(Steps, Start, Tree, Edit),
    pointer_top(Edit, Top).

put([], Old, Tree, Edit) :-
    edit_before(Old, Edit0),
    right_replace(Tree, Edit0, Edit).
put([Step|Steps], Container, Tree, Edit) :-
    (   step(Step, Container, Child)
    ->  put(Steps, Child, Tree, Edit)
    ;   container_kind(Container, Kind),
        new_item(Kind, Step, Value, Item),
        is_at_end(Kind, Step, Container),
        enclose(Steps, Tree, Value),
        edit_at_end(Container, Edit0),
        right_insert(Item, Edit0, Edit)
    ).

% Item is the child that Step adds for Value to a container of that kind.
new_item(dict, step(Key, _), Value, node(key(Key), [Value])) :-
    nonvar(Key).
new_item(list, step(_, Position), Value, Value) :-
    nonvar(Position).

% For a step that has found nothing.
is_at_end(Kind, step(_, Position), Container) :-
    (   ( Kind == dict ; opens_array(Position) )
    ->  true
    ;   up_down_nth(Position, Container, _)
    ).

opens_array(Position) :-
    ( Position == 0 ; Position == end ),
    !.

enclose([], Tree, Tree).
enclose([step(Key, Position)|Steps], Tree, node(Kind, [Item])) :-
    ( opens_array(Position) -> Kind = list ; Kind = dict ),
    new_item(Kind, step(Key, Position), Value, Item),
    enclose(Steps, Tree, Value).

% The last node below a container lies in its last child.
edit_at_end(Container, Edit) :-
    at_bottom(Container),
    !,
    edit_before(Container, Outside),
    right_down(Outside, Edit).
edit_at_end(Container, Edit) :-
    pointer_number(Container, Number),
    pointer_size(Container, Size),
    pointer_top(Container, Top),
    Last is Number + Size - 1,
    number_pointer(Top, Last, Leaf),
    axis(ancestor_or_self, Leaf, Child),
    up_down(Container, Child),
    !,
    edit_after(Child, Edit).

%!  json_delete(+Path, +Top0:tree_pointer, -Top:tree_pointer) is semidet.
%   Top is the root of the tree without the element at Path, or without the
%   member there and all that repeat its key. Fails if there is none.

json_delete(Path, Top0, Top) :-
    json_pointer(Path, Top0, Value),
    up_down(Parent, Value),
    (   container_kind(Parent, list)
    ->  Items = [Value]
    ;   pointer_datum(Parent, key(Key)),
        up_down(Object, Parent),
        members(Key, Object, Items)
    ),
    pointer_top(Value, Root),
    edit_all(right_delete, Root, Items, Edit),
    pointer_top(Edit, Top).

start_value(Pointer, Start) :-
    pointer_datum(Pointer, Datum),
    (   Datum \== document,
        \+ subsumes_term(key(_), Datum)
    ->  Start = Pointer
    ;   up_down_first(Pointer, Start),
        at_right(Start)
    ->  true
    ;   domain_error(single_json_value, Pointer)
    ).

step(step(Key, Position), Container, Child) :-
    container_kind(Container, Kind),
    (   Kind == dict
    ->  nonvar(Key),
        members(Key, Container, Members),
        last(Members, Member),
        up_down_first(Member, Child)
    ;   integer(Position),
        Nth is Position + 1,
        up_down_nth(Nth, Container, Child)
    ).

members(Key, Object, Members) :-
    axis_set(child, key(Key), [Object], Members).

% term_tree/2 gives dict(Tag) for a dict that has a tag.
container_kind(Pointer, Kind) :-
    pointer_datum(Pointer, Datum),
    (   ( Datum == dict ; subsumes_term(dict(_), Datum) )
    ->  Kind = dict
    ;   Datum == list,
        Kind = list
    ).

% A step is step(Key, Position): what it means in an object, and what in an array, where `end` is
% after the last. Where it means nothing, the argument is unbound.
steps(Path, Steps) :-
    (   ( atom(Path) ; string(Path) )
    ->  (   atomic_list_concat([''|Tokens], /, Path),
            maplist(token_step, Tokens, Steps)
        ->  true
        ;   domain_error(json_pointer, Path)
        )
    ;   must_be(list, Path),
        maplist(list_step, Path, Steps)
    ).

list_step(Item, step(Key, Position)) :-
    must_be(nonvar, Item),
    (   integer(Item)
    ->  must_be(nonneg, Item),
        Position = Item
    ;   ( atom(Item) ; string(Item) )
    ->  atom_string(Key, Item),
        ignore(end_key(Key, Position))
    ;   type_error(json_step, Item)
    ).

end_key(-, end).

token_step(Token, step(Key, Position)) :-
    atom_codes(Token, Escaped),
    phrase(unescaped(Codes), Escaped),
    atom_codes(Key, Codes),
    (   is_position(Codes)
    ->  number_codes(Position, Codes)
    ;   ignore(end_key(Key, Position))
    ).

unescaped([0'~|Codes]) --> "~0", !, unescaped(Codes).
unescaped([0'/|Codes]) --> "~1", !, unescaped(Codes).
unescaped([Code|Codes]) --> [Code], !, { Code \== 0'~ }, unescaped(Codes).
unescaped([]) --> [].

is_position([First|Others]) :-
    maplist(between(0'0, 0'9), [First|Others]),
    ( First \== 0'0 ; Others == [] ),
    !.

prolog:error_message(domain_error(json_pointer, Text)) -->
    [ '~q is no JSON Pointer: each step starts with "/", and "~~" is followed by 0 or 1'-[Text], nl,
      'A path can also be a list of keys and positions'
    ].
prolog:error_message(domain_error(single_json_value, Pointer)) -->
    [ 'A path needs one value to start from, and ~p has none or several'-[Pointer], nl,
      'Start from one of its children'
    ].
