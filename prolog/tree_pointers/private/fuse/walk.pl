:- module(tree_pointers_fuse_walk,
          [ fuse_walk/3                 % +Module, +Goals, -Fused
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(imports, [is_ours/2, rely_on/2]).
:- autoload('../../../tree_pointers', [axis/4, pointer_datum/2]).

/** <module> Rewrite a walk and the datum of where it arrives into a search

This needs no knowledge of the goals around, so it also applies in the
arguments of meta-predicates. Those can see the goal as a term: bagof/3 sorts
its groups by the free variables, in the order in which they occur. So the
fused goal has the same variables, as often and in the same order.
*/

%!  fuse_walk(+Module:atom, +Goals:callable, -Fused:callable) is semidet.
%   Fails unless Goals starts with a walk and a pointer_datum/2 of one of its ends.

fuse_walk(Module, (Walk, Next), Fused) :-
    nonvar(Walk),
    walk(Walk, Forward, Backward, Left, Right),
    nonvar(Next),
    (   Next = (Read, Rest)
    ->  Fused = (tree_pointers_fuse_walk:Search, Rest)
    ;   Read = Next,
        Fused = tree_pointers_fuse_walk:Search
    ),
    subsumes_term(pointer_datum(_, _), Read),
    Read = pointer_datum(Pointer, Datum),
    (   Pointer == Right
    ->  Search = fused_walk(Walk, Forward, 1, Right, Datum)
    ;   Pointer == Left,
        Search = fused_walk(Walk, Backward, 2, Left, Datum)
    ),
    \+ ( member(End, [Left, Right]), ( nonvar(End) ; contains_var(End, Datum) ) ),
    maplist(is_ours(Module), [Walk, Read]),
    rely_on(Module, [Walk, Read]).

walk(up_down(U, D),               child,              parent,            U, D).
walk(up_down_plus(U, D),          descendant,         ancestor,          U, D).
walk(up_down_star(U, D),          descendant_or_self, ancestor_or_self,  U, D).
walk(left_right_plus(L, R),       following_sibling,  preceding_sibling, L, R).
walk(siblings_before_after(L, R), following_sibling,  preceding_sibling, L, R).

% Compiled programs call this, so its name, module and arguments are fixed. A search skips the
% nodes that do not match, which only a goal that waits for To could notice.
:- public fused_walk/5.
% Otherwise list_undefined/0 infers that Walk is a goal of this module.
:- meta_predicate fused_walk(+, +, +, ?, ?).

fused_walk(Walk, Axis, Start, To, Datum) :-
    (   var(To),
        \+ attvar(To)
    ->  arg(Start, Walk, From),
        axis(Axis, Datum, From, To)
    ;   tree_pointers:Walk,
        pointer_datum(To, Datum)
    ).
