:- module(tree_pointers_quick_load,
          [ quick_directory/2,          % +Optimise, -Directory
            source_directory/1,         % -Directory
            source_path/2,              % +Name, -Source
            quick_file/3,               % +Directory, +Name, -File
            stamp/2,                    % +Names, -Stamp
            current_stamp/2             % +Directory, -Stamp
          ]).

/** <module> Load the pack's Prolog files in compiled form

Compiling them takes longer than most jobs do. So the build leaves a quick-load
file for each in lib/<arch>/<version>, with a _stamp_ that says what they were
made from (cmake/quick_load.pl). They are used only if all of that is as it was:
the size and time of every source, and Prolog's virtual machine.

Prolog's own .qlf files would not do. They lie beside the source, where versions
of Prolog overwrite each other's, and count as current whenever they are newer.

This file is compiled in every process, so it is short and uses no library.
*/

:- multifile user:prolog_load_file/2.
:- dynamic user:prolog_load_file/2, quick/3, asked/1.
:- volatile quick/3, asked/1.

%!  source_directory(-Directory:atom) is det.
%!  quick_directory(+Optimise:boolean, -Directory:atom) is det.
%   Where the sources are, and their quick-load files for that value of the flag.

source_directory(Directory) :-
    module_property(tree_pointers_quick_load, file(Here)),
    atom_concat(Directory, '/tree_pointers/private/quick_load.pl', Here).

quick_directory(Optimise, Directory) :-
    source_directory(Sources),
    file_directory_name(Sources, Pack),
    current_prolog_flag(arch, Arch),
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    format(atom(Directory), '~w/lib/~w/~d.~d.~d/optimise_~w',
           [Pack, Arch, Major, Minor, Patch, Optimise]).

%!  source_path(+Name:atom, -Source:atom) is det.
%!  quick_file(+Directory:atom, +Name:atom, -File:atom) is det.
%   A file of the pack is named from source_directory/1, since an installed pack
%   is often reached through a link. Any other has its full path.

source_path(Name, Source) :-
    (   is_absolute_file_name(Name)
    ->  Source = Name
    ;   source_directory(Directory),
        atomic_list_concat([Directory, Name], /, Source)
    ).

quick_file(Directory, Name, File) :-
    variant_sha1(Name, Hash),
    atomic_list_concat([Directory, /, Hash, '.qlf'], File).

%!  stamp(+Names:list(atom), -Stamp:compound) is det.
%!  current_stamp(+Directory:atom, -Stamp:compound) is semidet.
%   The stamp that those sources have, and that of Directory if it still holds.

stamp(Names, stamp(Names, Hash)) :-
    current_prolog_flag(abi_version, Machine),
    dict_pairs(Machine, _, Versions),
    states(Names, States),
    variant_sha1(Versions-States, Hash).

states([], []).
states([Name|Names], [Size-Time|States]) :-
    source_path(Name, File),
    size_file(File, Size),
    time_file(File, Time),
    states(Names, States).

current_stamp(Directory, Stamp) :-
    atom_concat(Directory, '/stamp', File),
    catch(( setup_call_cleanup(open(File, read, In, [encoding(utf8)]), read(In, Stamp), close(In)),
            Stamp = stamp(Names, _),
            stamp(Names, Stamp)
          ),
          error(_, _),
          fail).

% Only for a file that is the pack's, or that the pack asks for.
load_quickly(Module:Spec, Options) :-
    (   sub_atom(Module, 0, _, _, tree_pointers)
    ->  true
    ;   subsumes_term(library(tree_pointers/_), Spec)
    ),
    quick(_, _, _),
    !,
    source_of(Spec, Source),
    quick(Source, Directory, Name),
    % These want to see the clauses and comments go by.
    \+ compiling,
    \+ current_prolog_flag(pldoc_collecting, true),
    % What load_files/2 calls once it has found a file. It makes threads wait for each other.
    (   \+ source_file(Source),
        quick_file(Directory, Name, File),
        access_file(File, read)
    ->  setup_call_cleanup(open(File, read, In, [type(binary)]),
                           '$mt_load_file'(Source, Source, Module,
                                           [stream(In), format(qlf)|Options]),
                           close(In))
    ;   '$mt_load_file'(Spec, Source, Module, Options)
    ).

% Most calls are for a file that is loaded already, and a full search costs more than loading one.
source_of(Spec, Source) :-
    (   Spec = library(_)
    ->  \+ asked(Spec),
        assertz(asked(Spec)),
        absolute_file_name(Spec, Source, [extensions([pl]), access(read), file_errors(fail)])
    ;   format(atom(Path), '~w', [Spec]),
        (   is_absolute_file_name(Path)
        ->  Base = Path
        ;   source_location(Importer, _),
            file_directory_name(Importer, Directory),
            atomic_list_concat([Directory, Path], /, Base)
        ),
        file_name_extension(Base, pl, File),
        absolute_file_name(File, Source)
    ).

note_quick([], _).
note_quick([Name|Names], Directory) :-
    source_path(Name, Source),
    assertz(quick(Source, Directory, Name)),
    note_quick(Names, Directory).

user:prolog_load_file(Spec, Options) :-
    load_quickly(Spec, Options).

:- (   current_prolog_flag(tree_pointers_fuse, Fuse)
   ->  true
   ;   Fuse = auto
   ),
   current_prolog_flag(optimise, Optimise),
   quick_directory(Optimise, Directory),
   (   Fuse == auto,
       current_predicate(system:'$mt_load_file'/4),
       current_stamp(Directory, stamp(Names, _))
   ->  note_quick(Names, Directory)
   ;   true
   ).
