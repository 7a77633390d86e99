:- module(on_cpp, []).
:- use_module(library(apply)).
:- use_module(library(tree_pointers)).

/** <module> The benchmarks' programs on library(tree_pointers)
*/

:- include(programs).
