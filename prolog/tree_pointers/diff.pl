:- module(tree_pointers_diff,
          [ tree_diff/3,                % +P, +Q, -Changes
            tree_patch/3                % ?P, +Changes, ?Q
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(error), [instantiation_error/1, must_be/2, type_error/2]).
:- use_module(library(lists), [append/3, reverse/2]).
:- use_module('../tree_pointers').

:- set_prolog_flag(optimise, true).

/** <module> What changed between two trees

A change is insert(Path, Tree), delete(Path, Tree) or relabel(Path, Old, New).
It is a plain term, so it can be stored, and it has all that it takes to undo
it. Path has child positions from 1, and `[]` is the root, which can only be
relabelled.

The one trap: a path counts in the tree as the earlier changes of the list left
it. So two neighbours are deleted by the same path twice.
*/

%!  tree_diff(+P:tree_pointer, +Q:tree_pointer, -Changes:list) is det.
%   Changes turns the subtree at P into that at Q, in document order. Equal
%   trees give `[]`, trees one edit apart give one change, and k edits give
%   about k. A move is a deletion and an insertion. Changes depends on the two
%   contents alone. It costs its own size, and O(log n) for each level of a path.
%
%   @error instantiation_error if either subtree has variables.

tree_diff(P, Q, Changes) :-
    (   '$tree_changes'(P, Q, Found)
    ->  true
    ;   maplist(ground_top, [P, Q], [Old, New]),
        '$tree_changes'(Old, New, Found)
    ),
    maplist(plain_change, Found, Plain),
    Changes = Plain.

% A tree's variables may have been bound since it was numbered.
ground_top(Pointer, Top) :-
    pointer_tree(Pointer, Tree),
    must_be(ground, Tree),
    top_pointer(Tree, Top).

plain_change(change(Path, Before, After), Change) :-
    (   Before == []
    ->  Change = insert(Path, Tree),
        pointer_tree(After, Tree)
    ;   After == []
    ->  Change = delete(Path, Tree),
        pointer_tree(Before, Tree)
    ;   Change = relabel(Path, Old, New),
        pointer_datum(Before, Old),
        pointer_datum(After, New)
    ).

%!  tree_patch(+P:tree_pointer, +Changes:list, -Q:tree_pointer) is semidet.
%!  tree_patch(-P:tree_pointer, +Changes:list, +Q:tree_pointer) is semidet.
%   Q is the root of the subtree at P with Changes applied, or P is the root of
%   the subtree at Q with Changes undone. Given both, it tests their subtrees.
%   Fails if a path leads nowhere, or if what is to be deleted or relabelled
%   does not unify with what is there. It costs the size of Changes, and a
%   step for each sibling between one change and the next.
%
%   @error type_error(tree_change, Term) for a Term that is no change.

tree_patch(P, Changes, Q) :-
    must_be(list, Changes),
    maplist(must_be_change, Changes),
    (   var(P)
    ->  reverse(Changes, Reversed),
        maplist(inverse, Reversed, Inverses),
        patched(Inverses, Q, P)
    ;   var(Q)
    ->  patched(Changes, P, Q)
    ;   must_be(tree_pointer, Q),
        patched(Changes, P, Top),
        same_subtree(Top, Q)
    ).

must_be_change(Change) :-
    (   var(Change)
    ->  instantiation_error(Change)
    ;   inverse(Change, _)
    ->  arg(1, Change, Path),
        must_be(list(integer), Path)
    ;   type_error(tree_change, Change)
    ).

inverse(insert(Path, Tree), delete(Path, Tree)).
inverse(delete(Path, Tree), insert(Path, Tree)).
inverse(relabel(Path, Old, New), relabel(Path, New, Old)).

patched(Changes, Pointer, Top) :-
    must_be(tree_pointer, Pointer),
    start(Pointer, Start),
    (   Changes = [First|_],
        arg(1, First, Path),
        near(Path, Start, Near)
    ->  true
    ;   Near = []-Start
    ),
    foldl(apply_change, Changes, Near, _-Edit),
    pointer_top(Edit, Top).

% The first change is found by the tree's index. An edited tree has none, so
% each later one is found from the one before.
near(Path, Start, At-Edit) :-
    right_pointer(Start, Top),
    (   At = Path
    ;   append(Above, [Position], Path),
        Previous is Position - 1,
        (   append(Above, [Previous], At)
        ;   At = Above
        )
    ),
    path_pointer(Top, At, Node),
    edit_before(Node, Edit).

apply_change(Change, From-Edit0, To-Edit) :-
    arg(1, Change, To),
    move(From, To, Edit0, Edit1),
    edited(Change, Edit1, Edit).

edited(insert([_|_], Tree), Edit0, Edit) :-
    right_insert(Tree, Edit0, Edit).
edited(delete([_|_], Tree), Edit0, Edit) :-
    right_delete(Tree, Edit0, Edit).
edited(relabel(_, Old, New), Edit0, Edit) :-
    right_relabel(Old, New, Edit0, Edit).

% From just before one path's node to just before another's.
move([], To, Edit0, Edit) :-
    foldl(enter, To, Edit0, Edit).
move([Here|Below], To, Edit0, Edit) :-
    (   To = [Here|Rest]
    ->  move(Below, Rest, Edit0, Edit)
    ;   foldl(leave, Below, Edit0, Edit1),
        (   To = [There|Rest]
        ->  Distance is There - Here,
            step(Distance, Edit1, Edit2),
            move([], Rest, Edit2, Edit)
        ;   up(Edit1, Edit)
        )
    ).

enter(Position, Edit0, Edit) :-
    right_down(Edit0, First),
    Distance is Position - 1,
    step(Distance, First, Edit).

leave(_, Edit0, Edit) :-
    up(Edit0, Edit).

step(Distance, Edit0, Edit) :-
    (   Distance > 0
    ->  right(Edit0, Edit1),
        Rest is Distance - 1,
        step(Rest, Edit1, Edit)
    ;   Distance < 0
    ->  left(Edit0, Edit1),
        Rest is Distance + 1,
        step(Rest, Edit1, Edit)
    ;   Edit = Edit0
    ).
