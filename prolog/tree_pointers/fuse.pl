:- module(tree_pointers_fuse, []).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(fuse/body, [fuse_body/4]).
:- use_module(fuse/imports, [defines/3, is_ours/2, rely_on/2]).

/** <module> Compile several goals on one pointer into one foreign call

A step costs little beside the call that asks for it. So while a file that
imports library(tree_pointers) loads, goal expansion joins such goals. The
answers, their order and the errors stay the same. The Prolog flag
`tree_pointers_fuse` turns it off, for tracing the goals as they were written.
*/

:- create_prolog_flag(tree_pointers_fuse, true, [type(boolean), keep(true)]).

% A walk and then the datum of where it arrives is axis/4, in every mode. The
% unification compiles to nothing, and keeps Pointer from being reported as a singleton.
fuse_walk((Walk, Next), Module, (Pointer = Pointer, Fused)) :-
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
    term_variables(Head, Given),
    term_variables(Given-Body, Variables),
    append(Given, Local, Variables),
    forall(member(Variable, Local), var_property(Variable, fresh(true))),
    fuse_body(Module, Head, Body, Fused).

% Programs may read the clauses of a dynamic predicate back.
is_enabled :-
    current_prolog_flag(tree_pointers_fuse, true),
    \+ current_prolog_flag(xref, true),
    \+ is_rewritten,
    prolog_load_context(term, Clause),
    nonvar(Clause),
    \+ is_dynamic(Clause).

is_dynamic(Clause) :-
    prolog_load_context(module, Source),
    defines(Source, Clause, Module:Name/Arity),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, dynamic).

% The load context holds a clause as it was read. A term expansion may put its body
% among other goals, which then share its variables.
note_rewriting(Clause) :-
    prolog_load_context(term, Read),
    Read \== Clause,
    source_location(File, Line),
    nb_setval('$tree_pointers_rewritten', File:Line).

is_rewritten :-
    source_location(File, Line),
    nb_current('$tree_pointers_rewritten', File:Line).

fuse(Goal, Fused) :-
    prolog_load_context(module, Module),
    module_property(tree_pointers, file(Library)),
    once(source_file_property(Library, load_context(Module, _, _))),
    (   fuse_clause(Goal, Module, Fused)
    ->  true
    ;   fuse_walk(Goal, Module, Fused)
    ).

% The hooks come last, since they are at work from here on.
:- multifile
    system:term_expansion/2,
    system:goal_expansion/2.

system:term_expansion((Head :- Body), _) :- note_rewriting((Head :- Body)), fail.
system:term_expansion((Head => Body), _) :- note_rewriting((Head => Body)), fail.

system:goal_expansion((A, B), Fused) :- fuse((A, B), Fused).
system:goal_expansion((A ; B), Fused) :- fuse((A ; B), Fused).
system:goal_expansion((A -> B), Fused) :- fuse((A -> B), Fused).
