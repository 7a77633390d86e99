:- module(tree_pointers_native,
          [ explain_missing_exports/1   % +Module
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(shlib), [use_foreign_library/1]).

/** <module> Load the C++ library

The library defines its predicates in the modules that own them. It is
looked for as foreign(tree_pointers), and last in the pack's own lib/<arch>
directory. That directory is recorded as an absolute path, so a saved state
finds it too.
*/

:- multifile
    user:file_search_path/2,
    prolog:error_message//1.
:- dynamic
    user:file_search_path/2.

pack_directory(Pack) :-
    module_property(tree_pointers_native, file(File)),
    file_directory_name(File, Modules),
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

%!  explain_missing_exports(+Module:atom) is det.
%   If the library is not built, makes the exports that it would define raise
%   that error. Otherwise a warning for each would bury the one useful message.

explain_missing_exports(Module) :-
    module_property(Module, exports(Exports)),
    pack_directory(Pack),
    forall(( \+ library_is_built,
             member(Name/Arity, Exports),
             \+ current_predicate(Module:Name/Arity),
             functor(Head, Name, Arity)
           ),
           assertz(Module:(Head :- throw(error(existence_error(tree_pointers_library, Pack), _))))).

:- add_library_directory.

:- if(library_is_built).
:- use_foreign_library(foreign(tree_pointers)).
:- else.
:- pack_directory(Pack),
   print_message(error, error(existence_error(tree_pointers_library, Pack), _)).
:- endif.
