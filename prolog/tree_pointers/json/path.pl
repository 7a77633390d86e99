:- module(tree_pointers_json_path,
          [ steps/2,                    % +Path, -Steps
            open_steps/2,               % +Path, -Steps
            start_value/2,              % +Pointer, -Start
            match/3,                    % +Steps, +Start, -Found
            step/3,                     % +Step, +Container, -Value
            members/3,                  % +Key, +Object, -Members
            children/2,                 % +Pointer, -Children
            container_kind/2            % +Pointer, -Kind
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, last/2, member/2]).
:- autoload(library(error), [domain_error/2, must_be/2, type_error/2]).
:- use_module('../../tree_pointers').

/** <module> Paths in JSON

A path is checked once and becomes a list of steps:

  - step(Key, Position) has what it means in an object, and what in an array:
    an integer, `end` for after the last element, or `none`.
  - each(Variable) takes every key or position, unless an earlier step has bound it.
  - deep(Step) takes one of those at any depth.

A member is _hidden_ if a later one repeats its key. No path leads into it.
*/

:- set_prolog_flag(optimise, true).

%!  steps(+Path, -Steps:list) is det.
%!  open_steps(+Path, -Steps:list) is det.
%   Only open_steps/2 allows variables and deep/1.

steps(Path, Steps) :-
    path_steps(Path, fixed_step, Steps).

open_steps(Path, Steps) :-
    path_steps(Path, open_step, Steps).

path_steps(Path, Reader, Steps) :-
    (   is_list(Path)
    ->  maplist(Reader, Path, Steps)
    ;   ( atom(Path) ; string(Path) )
    ->  (   atomic_list_concat([''|Tokens], /, Path),
            maplist(token_step, Tokens, Steps)
        ->  true
        ;   domain_error(json_pointer, Path)
        )
    ;   must_be(list, Path)
    ).

open_step(Item, Step) :-
    (   nonvar(Item),
        Item = deep(Inner)
    ->  Step = deep(InnerStep),
        single_step(Inner, InnerStep)
    ;   single_step(Item, Step)
    ).

single_step(Item, Step) :-
    (   var(Item)
    ->  Step = each(Item)
    ;   fixed_step(Item, Step)
    ).

fixed_step(Item, step(Key, Position)) :-
    (   integer(Item)
    ->  ( Item >= 0 -> Position = Item ; type_error(nonneg, Item) ),
        atom_concat('', Item, Key)
    ;   ( atom(Item) ; string(Item) )
    ->  atom_string(Key, Item),
        key_position(Key, Position)
    ;   must_be(nonvar, Item),
        type_error(json_step, Item)
    ).

key_position(Key, Position) :-
    ( Key == (-) -> Position = end ; Position = none ).

token_step(Token, step(Key, Position)) :-
    atom_codes(Token, Escaped),
    (   memberchk(0'~, Escaped)
    ->  phrase(unescaped(Codes), Escaped),
        atom_codes(Key, Codes)
    ;   Key = Token
    ),
    (   is_position(Escaped)
    ->  number_codes(Position, Escaped)
    ;   key_position(Key, Position)
    ).

unescaped([0'~|Codes]) --> "~0", !, unescaped(Codes).
unescaped([0'/|Codes]) --> "~1", !, unescaped(Codes).
unescaped([Code|Codes]) --> [Code], !, { Code \== 0'~ }, unescaped(Codes).
unescaped([]) --> [].

is_position([First|Others]) :-
    ( First \== 0'0 -> true ; Others == [] ),
    maplist(between(0'0, 0'9), [First|Others]).

%!  start_value(+Pointer:tree_pointer, -Start:tree_pointer) is det.
%   Start is Pointer, or the value below it if it is at a `document` or a key.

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

%!  match(+Steps:list, +Start:tree_pointer, -Found:tree_pointer) is nondet.
%   Found is at each value that Steps lead to, in document order.

% The matches of deep/1 can nest, and then later steps leave that order and can meet.
match(Steps, Start, Found) :-
    (   memberchk(deep(_), Steps),
        append(_, [deep(_), _|_], Steps)
    ->  term_variables(Steps, Variables),
        findall(Number-Variables,
                ( foldl(step, Steps, Start, End), pointer_number(End, Number) ),
                Matches),
        sort(Matches, Sorted),
        pointer_top(Start, Top),
        member(Place-Variables, Sorted),
        number_pointer(Top, Place, Found)
    ;   foldl(step, Steps, Start, Found)
    ).

%!  step(+Step, +Container:tree_pointer, -Value:tree_pointer) is nondet.
%   Semidet for step/2.

step(step(Key, Position), Container, Value) :-
    container_kind(Container, Kind),
    (   Kind == dict
    ->  members(Key, Container, Members),
        last(Members, Member),
        up_down_first(Member, Value)
    ;   element(Position, Container, Value)
    ).
step(each(Name), Container, Value) :-
    (   nonvar(Name)
    ->  fixed_step(Name, Step),
        step(Step, Container, Value)
    ;   container_kind(Container, Kind),
        (   Kind == dict
        ->  shown_members(Container, Members),
            member(Name-Member, Members),
            up_down_first(Member, Value)
        ;   up_down_nth(Nth, Container, Value),
            succ(Position, Nth),
            Name = Position
        )
    ).
step(deep(Step0), Start, Value) :-
    (   Step0 = each(Item),
        nonvar(Item)
    ->  fixed_step(Item, Step)
    ;   Step = Step0
    ),
    deep_items(Step, Start, Candidates),
    shown_items(Candidates, Start, Items),
    member(Found, Items),
    item_value(Found, Step, Value).

element(Position, Array, Element) :-
    integer(Position),
    Nth is Position + 1,
    up_down_nth(Nth, Array, Element).

shown_members(Object, Shown) :-
    children(Object, Members),
    foldl(add_keyed, Members, [], LastFirst),
    sort(1, @<, LastFirst, Distinct),
    sort(2, @<, Distinct, Shown).

add_keyed(Member, Pairs, [Key-Member|Pairs]) :-
    pointer_datum(Member, key(Key)).

% The members and elements below Start that Step takes, from the index of data.
deep_items(each(_), Start, Items) :-
    axis_set(descendant_or_self, list, [Start], Arrays),
    axis_set(child, _, Arrays, Elements),
    with_members(_, Start, Elements, Items).
deep_items(step(Key, Position), Start, Items) :-
    (   integer(Position)
    ->  axis_set(descendant_or_self, list, [Start], Arrays),
        foldl(add_element(Position), Arrays, [], Elements)
    ;   Elements = []
    ),
    with_members(Key, Start, Elements, Items).

add_element(Position, Array, Elements0, Elements) :-
    (   element(Position, Array, Element)
    ->  Elements = [Element|Elements0]
    ;   Elements = Elements0
    ).

with_members(Key, Start, Elements, Items) :-
    axis_set(descendant, key(Key), [Start], Members),
    append(Elements, Members, Unsorted),
    sort(Unsorted, Items).

shown_items(Candidates, Start, Items) :-
    axis_set(ancestor_or_self, key(_), Candidates, Members),
    include(is_hidden_below(Start), Members, Hidden),
    outside(Candidates, Hidden, Items).

is_hidden_below(Start, Member) :-
    Member @> Start,
    pointer_datum(Member, Datum),
    \+ \+ axis(following_sibling, Datum, Member, _).

outside(Items, [], Items) :- !.
outside([], _, []) :- !.
outside([Item|Items], [Member|Hidden], Outside) :-
    (   Item @< Member
    ->  Outside = [Item|Others],
        outside(Items, [Member|Hidden], Others)
    ;   up_down_star(Member, Item)
    ->  outside(Items, [Member|Hidden], Outside)
    ;   outside([Item|Items], Hidden, Outside)
    ).

item_value(Item, Step, Value) :-
    (   pointer_datum(Item, Datum),
        subsumes_term(key(_), Datum)
    ->  ( Step = each(Name) -> Datum = key(Name) ; true ),
        up_down_first(Item, Value)
    ;   Step = each(Name)
    ->  up_down_nth(Nth, _, Item),
        succ(Position, Nth),
        Name-Value = Position-Item
    ;   Value = Item
    ).

%!  members(+Key:atom, +Object:tree_pointer, -Members:list(tree_pointer)) is det.
%!  children(+Pointer:tree_pointer, -Children:list(tree_pointer)) is det.

members(Key, Object, Members) :-
    axis_set(child, key(Key), [Object], Members).

children(Pointer, Children) :-
    axis_set(child, _, [Pointer], Children).

%!  container_kind(+Pointer:tree_pointer, -Kind:oneof([dict, list])) is semidet.

% term_tree/2 gives dict(Tag) for a dict that has a tag.
container_kind(Pointer, Kind) :-
    pointer_datum(Pointer, Datum),
    (   ( Datum == dict ; Datum == list )
    ->  Kind = Datum
    ;   subsumes_term(dict(_), Datum),
        Kind = dict
    ).

:- multifile prolog:error_message//1.

prolog:error_message(domain_error(json_pointer, Text)) -->
    [ '~q is no JSON Pointer: each step starts with "/", and "~~" is followed by 0 or 1'-[Text], nl,
      'A path can also be a list of keys and positions'
    ].
prolog:error_message(domain_error(single_json_value, Pointer)) -->
    [ 'A path needs one value to start from, and ~p has none or several'-[Pointer], nl,
      'Start from one of its children'
    ].
