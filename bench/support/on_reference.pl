:- module(on_reference, []).
:- use_module(library(apply)).
:- use_module(library(tree_pointers/reference)).

/** <module> The benchmarks' programs on library(tree_pointers/reference)
*/

:- include(programs).
