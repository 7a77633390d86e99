:- module(tree_pointers_all, []).
:- use_module(private/quick_load, []).
:- reexport('../tree_pointers').
:- reexport(diff).
:- reexport(dom).
:- reexport(dom_edit).
:- reexport(json).
:- reexport(match).
:- reexport(prolog).
:- reexport(rewrite).
:- reexport(term).
:- reexport(xpath).

/** <module> The whole pack in one import

    :- use_module(library(tree_pointers/all)).

Exports all that the other modules do, apart from library(tree_pointers/reference).
Most of their code is loaded when it is first called.

The one trap: library(xpath) has an xpath/3 too. The pack's wins over
autoloading that one, but a module cannot import both.
*/
