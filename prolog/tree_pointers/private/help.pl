:- module(tree_pointers_help,
          [ documented_mode/3           % +Module, ?Head, ?Determinism
          ]).
:- use_module(library(prolog_xref), [xref_source/2]).

/** <module> Let help/1 find the foreign predicates

help/1 reads a predicate's comment from the file of its first clause, and a
foreign predicate has none. But it first asks the module for PlDoc's table of
modes, '$mode'/2. So a module with foreign exports starts that table with a
rule, which has the comments read when they are first wanted.
*/

:- dynamic was_read/1.                  % Module

%!  documented_mode(+Module:atom, ?Head:callable, ?Determinism:atom) is nondet.
%   The first time, reads Module's comments and gives the modes of its table. Later it
%   fails. Comments in the table prove nothing: when SWI-Prolog 9.0 reads a file for
%   help/1, it also stores the first few of each file that this one imports.

documented_mode(Module, Head, Determinism) :-
    \+ was_read(Module),
    assertz(was_read(Module)),
    module_property(Module, file(File)),
    xref_source(File, [comments(store)]),
    Module:'$mode'(Head, Determinism).
