:- module(on_cpp, []).
:- use_module(library(apply)).
:- use_module(library(tree_pointers)).

/** <module> The benchmarks' programs on library(tree_pointers), with fused goals

The flag `optimise` would also compile their arithmetic, which the reference's
copy does not get.
*/

:- current_prolog_flag(tree_pointers_fuse, Setting),
   initialization(set_prolog_flag(tree_pointers_fuse, Setting)),
   set_prolog_flag(tree_pointers_fuse, true).
:- include(programs).
