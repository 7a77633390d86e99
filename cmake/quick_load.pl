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
    sort(Found, Sources),
    stamp(Sources, Stamp),
    (   current_stamp(Directory, Stamp)
    ->  true
    ;   compile_all(Directory, Sources),
        statistics(errors, 0),
        stamp(Sources, Stamp),
        write_stamp(Directory, Stamp)
    ).

source(File) :-
    source_directory(Root),
    directory_member(Root, File, [recursive(true), extensions([pl])]),
    \+ module_property(tree_pointers_quick_load, file(File)).
% SWI-Prolog 9.0 compiles these in every process. Later versions come with .qlf files.
source(File) :-
    member(Name, [apply, error, lists, occurs, option, pairs, shlib]),
    absolute_file_name(library(Name), File, [extensions([pl]), access(read), file_errors(fail)]),
    \+ absolute_file_name(library(Name), _, [extensions([qlf]), access(read), file_errors(fail)]).

compile_all(Directory, Sources) :-
    retractall(tree_pointers_quick_load:quick(_, _)),
    make_directory_path(Directory),
    directory_files(Directory, Names),
    forall(( member(Name, Names),
             atomic_list_concat([Directory, Name], /, Old),
             exists_file(Old)
           ),
           delete_file(Old)),
    forall(member(Source, Sources),
           ( quick_file(Directory, Source, File),
             assertz(pending(Source, File))
           )),
    forall(member(Source, Sources), use_module(Source, [])).

% Each file is compiled when it is first asked for, and then imported in the usual way. qcompile/2
% passes the same option, but with a file beside the source.
user:prolog_load_file(_:Spec, _) :-
    pending(_, _),
    !,
    absolute_file_name(Spec, Source, [extensions([pl]), access(read), file_errors(fail)]),
    retract(pending(Source, File)),
    create_prolog_flag(pldoc_collecting, false, []),
    load_files(make_quick_load:Source, ['$qlf'(File), imports([])]),
    fail.

write_stamp(Directory, Stamp) :-
    atom_concat(Directory, '/stamp', File),
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]),
                       format(Out, '~k.~n', [Stamp]),
                       close(Out)).
