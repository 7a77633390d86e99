:- module(on_unfused, []).
:- use_module(library(apply)).
:- use_module(library(tree_pointers)).

/** <module> The benchmarks' programs on library(tree_pointers), one foreign call for each goal
*/

:- current_prolog_flag(tree_pointers_fuse, Setting),
   initialization(set_prolog_flag(tree_pointers_fuse, Setting)),
   set_prolog_flag(tree_pointers_fuse, false).
:- include(programs).
