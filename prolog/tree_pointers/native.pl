:- module(tree_pointers_native, []).
:- use_module(library(shlib), [use_foreign_library/1]).

/** <module> Load the C++ library

The library defines its predicates in the modules that own them, so this
module exports nothing. It is looked for as foreign(tree_pointers), and
last in the pack's own lib/<arch> directory. That directory is recorded
as an absolute path, so a saved state finds it too.
*/

:- multifile
    user:file_search_path/2,
    prolog:error_message//1.
:- dynamic
    user:file_search_path/2.

pack_directory(Pack) :-
    prolog_load_context(directory, Modules),
    file_directory_name(Modules, Prolog),
    file_directory_name(Prolog, Pack).

add_library_directory :-
    pack_directory(Pack),
    current_prolog_flag(arch, Arch),
    atomic_list_concat([Pack, lib, Arch], /, Directory),
    assertz(user:file_search_path(foreign, Directory)).

library_is_built :-
    current_prolog_flag(shared_object_extension, Extension),
    absolute_file_name(foreign(tree_pointers), _,
                       [ extensions([Extension]),
                         access(read),
                         file_errors(fail)
                       ]).

prolog:error_message(existence_error(tree_pointers_library, Pack)) -->
    [ 'The C++ library of tree_pointers is not built.'-[], nl,
      'Run pack_rebuild(tree_pointers), or in ~w:'-[Pack], nl,
      '    cmake -S . -B build && cmake --build build && cmake --install build'-[], nl,
      'library(tree_pointers/reference) works without it.'-[]
    ].

:- add_library_directory.

:- if(library_is_built).
:- use_foreign_library(foreign(tree_pointers)).
:- else.
:- pack_directory(Pack),
   throw(error(existence_error(tree_pointers_library, Pack), _)).
:- endif.
