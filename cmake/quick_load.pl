% Makes the quick-load files of prolog/tree_pointers/private/quick_load.pl, for the flag `optimise`
% as it is. The stamp comes last, and only if all went well. Without one the sources are loaded.

:- module(make_quick_load, [make_quick_load/0]).
:- use_module(library(filesex), [directory_member/3, make_directory_path/1]).
:- use_module(library(lists), [member/2]).
:- use_module('../prolog/tree_pointers/private/quick_load').

:- multifile user:prolog_load_file/2.
:- dynamic user:prolog_load_file/2, pending/2.

make_quick_load :-
    current_prolog_flag(optimise, Optimise),
    quick_directory(Optimise, Directory),
    findall(File, source(File), Found),
    sort(Found, Names),
    stamp(Names, Stamp),
    (   current_stamp(Directory, Stamp)
    ->  true
    ;   compile_all(Directory, Names),
        statistics(errors, 0),
        stamp(Names, Stamp),
        write_stamp(Directory, Stamp)
    ).

source(Name) :-
    source_directory(Root),
    directory_member(Root, File, [recursive(true), extensions([pl])]),
    \+ module_property(tree_pointers_quick_load, file(File)),
    atom_concat(Root, /, Start),
    atom_concat(Start, Name, File).
% SWI-Prolog 9.0 compiles these in every process. Later versions come with .qlf files.
source(File) :-
    member(Name, [apply, error, lists, occurs, option, pairs, shlib]),
    absolute_file_name(library(Name), File, [extensions([pl]), access(read), file_errors(fail)]),
    \+ absolute_file_name(library(Name), _, [extensions([qlf]), access(read), file_errors(fail)]).

compile_all(Directory, Names) :-
    retractall(tree_pointers_quick_load:quick(_, _, _)),
    make_directory_path(Directory),
    forall(directory_member(Directory, Old, []), delete_file(Old)),
    forall(member(Name, Names),
           ( source_path(Name, Source),
             quick_file(Directory, Name, File),
             assertz(pending(Source, File))
           )),
    % Not by member/2, whose own file is loaded again on the way.
    forall(pending(Source, _), use_module(Source, [])),
    \+ pending(_, _).

% Each file is compiled when it is first asked for, and then imported in the usual way.
user:prolog_load_file(_:Spec, _) :-
    pending(_, _),
    !,
    absolute_file_name(Spec, Source, [extensions([pl]), access(read), file_errors(fail)]),
    retract(pending(Source, File)),
    create_prolog_flag(pldoc_collecting, false, []),
    made_as(Source, File, Made),
    % The option of qcompile/2, which would leave a .qlf file beside the source.
    load_files(make_quick_load:Source, ['$qlf'(Made), imports([])]),
    (   Made == File
    ->  true
    ;   rename_file(Made, File)
    ),
    fail.

% Only a file that was made beside its source finds that again under another path.
made_as(Source, File, Made) :-
    (   source_directory(Root),
        sub_atom(Source, 0, _, _, Root)
    ->  current_prolog_flag(pid, Process),
        atomic_list_concat([Source, Process], '.', Made)
    ;   Made = File
    ).

write_stamp(Directory, Stamp) :-
    atom_concat(Directory, '/stamp', File),
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]),
                       format(Out, '~k.~n', [Stamp]),
                       close(Out)).
