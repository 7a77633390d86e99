:- module(tree_pointers_json_edit,
          [ edit_matches/4              % +Steps, :Goal, +Start, -Top
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, reverse/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- autoload(library(error), [must_be/2]).
:- use_module('../../tree_pointers').
:- use_module(changes, [value_changes//3]).
:- use_module(path, [match/3]).
:- use_module(value, [must_be_finite/1, pointer_value/2]).

/** <module> Run a goal on the value at every match of a path

The changes of matches that lie apart are collected, and made by one edit_all/6. A
match with others inside it must see their changes, so it makes them first.

The state is edited(Top, Growth, Pending). Top has Growth nodes more than the tree
that was searched, all before the next match. Pending has the changes to Top that
are still to be made, as lists with the newest first.
*/

:- set_prolog_flag(optimise, true).

:- meta_predicate edit_matches(+, 2, +, -).

%!  edit_matches(+Steps:list, :Goal:callable, +Start:tree_pointer, -Top:tree_pointer) is det.
%   As json_edit/4.

edit_matches(Steps, Goal, Start, Top) :-
    strip_module(Goal, _, Closure),
    must_be(callable, Closure),
    term_variables(Steps, Variables),
    findall(match(Number, Size, Variables),
            ( match(Steps, Start, Found),
              pointer_number(Found, Number),
              pointer_size(Found, Size)
            ),
            Repeated),
    sort(1, @<, Repeated, Matches),
    pointer_top(Start, Root),
    pointer_size(Root, End),
    visit(Matches, End, [], Variables-Goal, edited(Root, 0, []), State),
    settle(State, edited(Edited, _, _)),
    pointer_top(Edited, Top).

% Visits the matches that start before End, and leaves the Later ones.
visit(Matches, End, Later, Editor, State0, State) :-
    (   Matches = [match(First, Size, Bindings)|Others],
        First < End
    ->  Next is First + Size,
        (   Others = [match(Inner, _, _)|_],
            Inner < Next
        ->  settle(State0, Before),
            visit(Others, Next, Outside, Editor, Before, Inside),
            settle(Inside, State1)
        ;   Before = State0,
            State1 = State0,
            Outside = Others
        ),
        Before = edited(_, Growth, _),
        Number is First + Growth,
        edit_value(Number, Bindings, Editor, State1, State2),
        visit(Outside, End, Later, Editor, State2, State)
    ;   Later = Matches,
        State = State0
    ).

edit_value(Number, Bindings, Variables-Goal, edited(Top, Growth, Pending),
           edited(Top, Growth, [Changes|Pending])) :-
    number_pointer(Top, Number, Pointer),
    findall(Found,
            ( Variables = Bindings,
              pointer_value(Pointer, Old),
              own_copy(Old, Given),
              once(call(Goal, Given, New)),
              must_be_finite(New),
              value_changes(Pointer, Old, New, Found, [])
            ),
            Solutions),
    ( Solutions = [Changes] -> true ; Changes = [] ).

% Goal may change its argument in place, as b_set_dict/3 does. With the same tags, what it
% leaves alone is still == to the original.
own_copy(Value, Copy) :-
    (   atomic(Value)
    ->  Copy = Value
    ;   term_variables(Value, Tags),
        duplicate_term(Tags-Value, Tags-Copy)
    ).

settle(edited(Top0, Growth0, Pending), edited(Top, Growth, [])) :-
    foldl(append, Pending, [], Changes),
    keysort(Changes, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(group_pointer(Top0), Groups, Pointers),
    reverse(Groups, LastFirst),
    edit_all(next_group, Top0, Pointers, Edit, LastFirst, []),
    pointer_top(Edit, Top),
    pointer_size(Top0, Size0),
    pointer_size(Top, Size),
    Growth is Growth0 + Size - Size0.

group_pointer(Top, Number-_, Pointer) :-
    number_pointer(Top, Number, Pointer).

next_group(_, Edit0, Edit, [_-Changes|Groups], Groups) :-
    foldl(change, Changes, Edit0, Edit).

change(delete) --> right_delete.
change(replace(Tree)) --> right_replace(Tree).
change(before(Tree)) --> left_insert(Tree).
change(after(Trees)) --> right, insert_on_right(Trees), left.
change(inside(Trees)) --> right_down, insert_on_right(Trees), up.

insert_on_right(Trees) -->
    right_insert(node(list, Trees)),
    right_promote_children.
