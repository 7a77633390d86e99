:- module(tree_pointers_fuse, []).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(fuse/body, [fuse_body/4]).
:- use_module(fuse/imports, [is_ours/2, rely_on/2]).

/** <module> Compile several goals on one pointer into one foreign call

A step costs little beside the call that asks for it. So while a file that
imports library(tree_pointers) loads, goal expansion joins such goals. The
answers, their order and the errors stay the same. The Prolog flag
`tree_pointers_fuse` turns it off, for tracing the goals as they were written.
*/

:- create_prolog_flag(tree_pointers_fuse, true, [type(boolean), keep(true)]).

% A walk and then the datum of where it arrives is axis/4, in every mode.
fuse_walk((Walk, Next), Module, Fused) :-
    nonvar(Walk),
    walk(Walk, Forward, Backward, Left, Right),
    nonvar(Next),
    (   Next = (Read, Rest)
    ->  Fused = (Search, Rest)
    ;   Read = Next,
        Fused = Search
    ),
    subsumes_term(pointer_datum(_, _), Read),
    Read = pointer_datum(Pointer, Datum),
    (   Pointer == Right
    ->  Search = tree_pointers:axis(Forward, Datum, Left, Right)
    ;   Pointer == Left,
        Search = tree_pointers:axis(Backward, Datum, Right, Left)
    ),
    \+ ( member(End, [Left, Right]), ( nonvar(End) ; contains_var(End, Datum) ) ),
    is_enabled,
    exclude(is_ours(Module), [Walk, Read], []),
    rely_on(Module, [Walk, Read]).

walk(up_down(U, D),               child,              parent,            U, D).
walk(up_down_plus(U, D),          descendant,         ancestor,          U, D).
walk(up_down_star(U, D),          descendant_or_self, ancestor_or_self,  U, D).
walk(left_right_plus(L, R),       following_sibling,  preceding_sibling, L, R).
walk(siblings_before_after(L, R), following_sibling,  preceding_sibling, L, R).

% Only in a clause's own body is it certain which variables are still unbound.
fuse_clause(Body, Module, Fused) :-
    prolog_load_context(term, Clause),
    nonvar(Clause),
    ( Clause = (Head :- Whole) ; Clause = (Head => Whole) ),
    Whole == Body,
    is_enabled,
    fuse_body(Module, Head, Body, Fused).

% Programs may read the clauses of a dynamic predicate back.
is_enabled :-
    current_prolog_flag(tree_pointers_fuse, true),
    \+ current_prolog_flag(xref, true),
    prolog_load_context(term, Clause),
    nonvar(Clause),
    \+ ( Clause = (Head0 :- _),
         prolog_load_context(module, Module0),
         strip_module(Module0:Head0, Module, Head),
         callable(Head),
         functor(Head, Name, Arity),
         current_predicate(Module:Name/Arity),
         predicate_property(Module:Head, dynamic)
       ).

fuse(Goal, Fused) :-
    prolog_load_context(module, Module),
    module_property(tree_pointers, file(Library)),
    once(source_file_property(Library, load_context(Module, _, _))),
    (   fuse_clause(Goal, Module, Fused)
    ->  true
    ;   fuse_walk(Goal, Module, Fused)
    ).

% The hook comes last, since it is at work from here on.
:- multifile system:goal_expansion/2.

system:goal_expansion((A, B), Fused) :- fuse((A, B), Fused).
system:goal_expansion((A ; B), Fused) :- fuse((A ; B), Fused).
system:goal_expansion((A -> B), Fused) :- fuse((A -> B), Fused).
