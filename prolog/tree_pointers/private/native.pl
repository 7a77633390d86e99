:- module(tree_pointers_native,
          [ explain_missing_exports/1   % +Module
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(shlib), [load_foreign_library/2]).
:- use_module(sources, [same_sources/3]).

/** <module> Load the C++ library

The library defines its predicates in the modules that own them. It is
looked for as foreign(tree_pointers), and last in the pack's own
lib/<arch>/<version>/<release> and lib/<arch>. Those are recorded as absolute
paths, so a saved state finds it too.

A library serves one version of SWI-Prolog, which is part of the name of its
entry point, and one state of the C++ sources. While you edit those,
TREE_POINTERS_STALE=ok in the environment lets the last build load.
*/

:- multifile
    user:file_search_path/2,
    prolog:error_message//1.
:- dynamic
    user:file_search_path/2,
    accepted/1,
    other_sources/1,
    refusal/1.
:- volatile
    other_sources/1,
    refusal/1.

pack_directory(Pack) :-
    module_property(tree_pointers_native, file(File)),
    file_directory_name(File, Private),
    file_directory_name(Private, Modules),
    file_directory_name(Modules, Prolog),
    file_directory_name(Prolog, Pack).

prolog_version(Version) :-
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    atomic_list_concat([Major, Minor, Patch], '.', Version).

% The release is that of pack.pl.
build_directory(Build) :-
    prolog_version(Version),
    atom_concat(Version, '/1.2.0', Build).

add_library_directories :-
    pack_directory(Pack),
    current_prolog_flag(arch, Arch),
    build_directory(Build),
    forall(( member(Steps, [[Pack, lib, Arch, Build], [Pack, lib, Arch]]),
             atomic_list_concat(Steps, /, Directory)
           ),
           assertz(user:file_search_path(foreign, Directory))).

% Version 1.0 of the pack put its library in lib/<arch> itself, where Prolog looks first. That
% one stays for the saved states that were made with it, and a library below it is preferred.
library_spec(Spec) :-
    (   library_file(foreign(tree_pointers), First),
        file_directory_name(First, Directory),
        build_directory(Build),
        atom_concat(Build, '/tree_pointers', Name),
        atomic_list_concat([Directory, Name], /, Below),
        library_file(Below, _)
    ->  Spec = foreign(Name)
    ;   Spec = foreign(tree_pointers)
    ).

library_file(Spec, File) :-
    current_prolog_flag(shared_object_extension, Extension),
    absolute_file_name(Spec, File,
                       [ extensions([Extension]),
                         access(read),
                         file_errors(fail)
                       ]).

load_library(Spec) :-
    retractall(refusal(_)),
    (   load_fault(Spec, Formal)
    ->  assertz(refusal(Formal)),
        print_message(error, error(Formal, _))
    ;   true
    ).

% Loads the library, and fails if all is well.
load_fault(Spec, Formal) :-
    current_prolog_flag(version, Number),
    atom_concat(install_tree_pointers_for_, Number, Entry),
    catch(load_with_entry(Spec, Entry), error(Cause, _), true),
    ignore(other_sources(Cause)),
    (   var(Cause)
    ->  '$broken_assumption'(Assumption),
        Formal = permission_error(load, tree_pointers_library, assumption(Assumption))
    ;   library_file(Spec, File)
    ->  Formal = permission_error(load, tree_pointers_library, file(File, Cause))
    ;   pack_directory(Pack),
        Formal = existence_error(tree_pointers_library, Pack)
    ).

% The library calls this before it defines anything. A saved state has the digest that it was made
% with, and does not depend on the sources.
accept_stamp(Digest-Times) :-
    (   accepted(Saved)
    ->  (   Saved == Digest
        ->  true
        ;   assertz(other_sources(saved_state)),
            fail
        )
    ;   pack_directory(Pack),
        (   same_sources(Pack, Digest, Times)
        ;   getenv('TREE_POINTERS_STALE', ok)
        )
    ->  assertz(accepted(Digest))
    ;   assertz(other_sources(changed_sources)),
        fail
    ).

% Under the flag iso, SWI-Prolog 9.2 refuses the option by which it names the entry.
load_with_entry(Spec, Entry) :-
    current_prolog_flag(iso, Iso),
    setup_call_cleanup(set_prolog_flag(iso, false),
                       load_foreign_library(Spec, Entry),
                       set_prolog_flag(iso, Iso)).

prolog:error_message(existence_error(tree_pointers_library, _)) -->
    { prolog_version(Version) },
    [ 'The C++ library of this release of tree_pointers is not built for SWI-Prolog ~w.'-[Version], nl ],
    how_to_build.
prolog:error_message(permission_error(load, tree_pointers_library, file(File, Cause))) -->
    { prolog_version(Version) },
    [ 'SWI-Prolog ~w cannot use ~w:'-[Version, File], nl ],
    cause(Cause),
    how_to_build.
prolog:error_message(permission_error(load, tree_pointers_library, assumption(Assumption))) -->
    { prolog_version(Version) },
    [ 'tree_pointers does not work on SWI-Prolog ~w. It assumes that'-[Version], nl,
      '~w, and here that is not so.'-[Assumption], nl,
      'Upgrade the pack, or use a version of SWI-Prolog that its README names.'-[], nl
    ],
    fallback.

cause(existence_error(foreign_install_function, _)) -->
    !,
    [ 'it was built for another version of SWI-Prolog, or of the pack.'-[], nl ].
cause(changed_sources) -->
    !,
    [ 'the C++ sources of the pack have changed since it was built.'-[], nl ].
cause(saved_state) -->
    !,
    [ 'this program was saved with another build of the pack, so save it again.'-[], nl ].
cause(shared_object(_, Reason)) -->
    !,
    [ '~w'-[Reason], nl, 'It may have been built for another version of SWI-Prolog.'-[], nl ].
cause(Cause) -->
    [ '~p'-[Cause], nl ].

how_to_build -->
    { pack_directory(Pack),
      prolog_version(Version),
      current_prolog_flag(executable, Swipl)
    },
    [ 'Run pack_rebuild(tree_pointers), or in ~w:'-[Pack], nl,
      '    cmake -S . -B build/~w "-DSWIPL=~w"'-[Version, Swipl], nl,
      '    cmake --build build/~w && cmake --install build/~w'-[Version, Version], nl
    ],
    fallback.

fallback -->
    [ 'library(tree_pointers/reference) works without the C++ library.'-[] ].

%!  explain_missing_exports(+Module:atom) is det.
%   If the library did not load, makes the exports that it would define raise
%   that error. Otherwise a warning for each would bury the one useful message.

explain_missing_exports(Module) :-
    module_property(Module, exports(Exports)),
    forall(( refusal(Formal),
             member(Name/Arity, Exports),
             \+ current_predicate(Module:Name/Arity),
             functor(Head, Name, Arity)
           ),
           assertz(Module:(Head :- throw(error(Formal, _))))).

:- add_library_directories.
:- library_spec(Spec),
   initialization(load_library(Spec), now).
