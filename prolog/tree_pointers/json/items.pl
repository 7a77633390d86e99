:- module(tree_pointers_json_items,
          [ put_at/4,                   % +Steps, +Tree, +Start, -Top
            insert_at/4,                % +Steps, +Tree, +Start, -Top
            add_at/4,                   % +Steps, +Tree, +Start, -Top
            delete_at/3,                % +Steps, +Start, -Top
            rename_at/4,                % +Steps, +Key, +Start, -Top
            move_to/4,                  % +From, +To, +Start, -Top
            same_place/3                % +Pointer, +Top, -Same
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [last/2]).
:- autoload(library(error), [type_error/2]).
:- use_module('../../tree_pointers').
:- use_module(path, [container_kind/2, members/3, step/3]).

/** <module> Add, replace, remove and move one member or element

An _item_ is a member, which is a key over its value, or an element. Steps are the
step/2 terms of path.pl, and start at the value Start. Top is the root of the new tree.
What was in the tree before is inserted as a pointer, which a save can trace back.
*/

:- set_prolog_flag(optimise, true).

%!  put_at(+Steps:list, +Tree:tree, +Start:tree_pointer, -Top:tree_pointer) is semidet.
%   As json_put/4.

put_at([], Tree, Old, Top) :-
    edit_before(Old, Edit0),
    right_replace(Tree, Edit0, Edit),
    pointer_top(Edit, Top).
put_at([Step|Steps], Tree, Container, Top) :-
    (   step(Step, Container, Child)
    ->  put_at(Steps, Tree, Child, Top)
    ;   enclose(Steps, Tree, Value),
        append_item(Step, Value, Container, Top)
    ).

enclose([], Tree, Tree).
enclose([step(Key, Position)|Steps], Tree, node(Kind, [Item])) :-
    ( opens_array(Position) -> Kind = list ; Kind = dict ),
    new_item(Kind, Key, Value, Item),
    enclose(Steps, Tree, Value).

opens_array(0).
opens_array(end).

new_item(dict, Key, Value, node(key(Key), [Value])).
new_item(list, _, Value, Value).

% For a step that has found nothing.
append_item(step(Key, Position), Value, Container, Top) :-
    container_kind(Container, Kind),
    (   ( Kind == dict ; opens_array(Position) )
    ->  true
    ;   integer(Position),
        up_down_nth(Position, Container, _)
    ),
    new_item(Kind, Key, Value, Item),
    edit_at_end(Container, Edit0),
    right_insert(Item, Edit0, Edit),
    pointer_top(Edit, Top).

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

%!  insert_at(+Steps:list, +Tree:tree, +Start:tree_pointer, -Top:tree_pointer) is semidet.
%!  add_at(+Steps:list, +Tree:tree, +Start:tree_pointer, -Top:tree_pointer) is semidet.
%   As json_insert/4, and as RFC 6902's `add`, which replaces a member or the whole value.

insert_at(Steps, Tree, Start, Top) :-
    last_step(Steps, Start, Container, Step),
    Step = step(Key, _),
    must_lack(Key, Container),
    add_item(Step, Tree, Container, Top).

add_at([], Tree, Start, Top) :-
    put_at([], Tree, Start, Top).
add_at([First|Steps], Tree, Start, Top) :-
    last_step([First|Steps], Start, Container, Step),
    add_item(Step, Tree, Container, Top).

last_step([First|Steps], Start, Container, Last) :-
    (   Steps == []
    ->  Container-Last = Start-First
    ;   step(First, Start, Next),
        last_step(Steps, Next, Container, Last)
    ).

must_lack(Key, Container) :-
    (   members(Key, Container, [_|_])
    ->  throw(error(permission_error(create, json_member, Key), _))
    ;   true
    ).

add_item(Step, Tree, Container, Top) :-
    (   step(Step, Container, Old)
    ->  edit_before(Old, Edit0),
        (   container_kind(Container, list)
        ->  right_insert(Tree, Edit0, Edit)
        ;   right_replace(Tree, Edit0, Edit)
        ),
        pointer_top(Edit, Top)
    ;   append_item(Step, Tree, Container, Top)
    ).

%!  delete_at(+Steps:list, +Start:tree_pointer, -Top:tree_pointer) is semidet.
%!  rename_at(+Steps:list, +Key:atom, +Start:tree_pointer, -Top:tree_pointer) is semidet.
%   As json_delete/3 and json_rename/4.

delete_at(Steps, Start, Top) :-
    foldl(step, Steps, Start, Value),
    delete_value(Value, Top).

delete_value(Value, Top) :-
    (   value_member(Value, Key, Member)
    ->  up_down(Object, Member),
        members(Key, Object, Items)
    ;   up_down(Array, Value),
        container_kind(Array, list),
        Items = [Value]
    ),
    edit_items(right_delete, Items, Top).

rename_at(Steps, New, Start, Top) :-
    foldl(step, Steps, Start, Value),
    (   value_member(Value, Old, Member)
    ->  up_down(Object, Member),
        ( Old == New -> true ; must_lack(New, Object) ),
        members(Old, Object, Members),
        edit_items(right_relabel(key(Old), key(New)), Members, Top)
    ;   type_error(json_member, Value)
    ).

value_member(Value, Key, Member) :-
    up_down(Member, Value),
    pointer_datum(Member, key(Key)).

edit_items(Goal, [Item|Items], Top) :-
    (   Items == []
    ->  edit_before(Item, Edit0),
        call(Goal, Edit0, Edit)
    ;   pointer_top(Item, Root),
        edit_all(Goal, Root, [Item|Items], Edit)
    ),
    pointer_top(Edit, Top).

%!  move_to(+From:list, +To:list, +Start:tree_pointer, -Top:tree_pointer) is semidet.
%   As json_move/4.

move_to(From, To, Start0, Top) :-
    foldl(step, From, Start0, Value),
    (   steps_after(From, To, Further)
    ->  (   Further == []
        ->  pointer_top(Start0, Top)
        ;   throw(error(permission_error(move_into_itself, json_value, Value), _))
        )
    ;   delete_value(Value, Without),
        same_place(Start0, Without, Start),
        (   value_member(Value, _, Member),
            last_step(To, Start, Object, step(Key, _)),
            container_kind(Object, dict)
        ->  add_member(Member, Key, Object, Top)
        ;   add_at(To, Value, Start, Top)
        )
    ).

steps_after([], Steps, Steps).
steps_after([step(Key, _)|Prefix], [step(Key, _)|Steps], Further) :-
    steps_after(Prefix, Steps, Further).

% The whole member moves, since the comments around it are its own and not its value's.
add_member(Member, Key, Object, Top) :-
    members(Key, Object, Members),
    (   last(Members, Old)
    ->  edit_before(Old, Edit0),
        right_replace(Member, Edit0, Edit1)
    ;   edit_at_end(Object, Edit0),
        right_insert(Member, Edit0, Edit1)
    ),
    right_relabel(_, key(Key), Edit1, Edit),
    pointer_top(Edit, Top).

%!  same_place(+Pointer:tree_pointer, +Top:tree_pointer, -Same:tree_pointer) is det.
%   Same is Pointer's node in Top, a version that differs only at or below it.

same_place(Pointer, Top, Same) :-
    pointer_number(Pointer, Number),
    number_pointer(Top, Number, Same).

:- multifile prolog:error_message//1.

prolog:error_message(permission_error(create, json_member, Key)) -->
    [ 'The object has the key ~q already'-[Key], nl,
      'json_put/4 and json_move/4 replace a member'
    ].
prolog:error_message(permission_error(move_into_itself, json_value, Pointer)) -->
    [ 'Cannot move ~p to a place inside itself'-[Pointer] ].
prolog:error_message(type_error(json_member, Pointer)) -->
    [ 'Only a member of an object can be renamed, and ~p has no key'-[Pointer] ].
