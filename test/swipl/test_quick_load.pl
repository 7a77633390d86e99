:- module(test_quick_load, []).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers), []).
:- use_module('../support/checks').
:- use_module('../support/scripts').

/** <module> The quick-load files are used while they are current, and never after */

:- meta_predicate in_built_copy(0).

% The copy is in the directory `pack`, with the C++ library of this process.
in_built_copy(Goal) :-
    in_empty_directory(( make_directory(pack),
                         forall(member(Part, [prolog, cmake]), copy_part(Part)),
                         in_copy(pack, ['-g', make_quick_load, 'pack/cmake/quick_load.pl'], _),
                         Goal
                       )).

copy_part(Part) :-
    pack_path(Part, From),
    directory_file_path(pack, Part, To),
    copy_directory(From, To).

in_copy(Pack, Arguments, Output) :-
    absolute_file_name(foreign(tree_pointers), Library, [file_type(executable), access(read)]),
    file_directory_name(Library, Directory),
    format(atom(Setup),
           'asserta(file_search_path(foreign, ~q)), asserta(file_search_path(library, ~q))',
           [Directory, Pack/prolog]),
    swipl_output(['-g', Setup, '-t', halt|Arguments], Output).

% Seen has How-Word: how single_tree.pl was loaded, and the first word of its message.
probe(Pack, First, Seen) :-
    format(atom(Goal), '~k',
           [ ( First,
               assertz(( message_hook(load_file(done(_, file(_, File), How, _, _, _)), _, _) :-
                             file_base_name(File, 'single_tree.pl'),
                             nb_setval(how, How),
                             fail )),
               use_module(library(tree_pointers/all)),
               load_document(string("<a/>"), Top, []),
               xpath(Top, //(a), _),
               nb_getval(how, Found),
               phrase(prolog:error_message(domain_error(single_tree, 2)), [Text-_|_]),
               sub_atom(Text, 0, 8, _, Word),
               print(Found-Word)
             )
           ]),
    in_copy(Pack, ['-g', Goal], Output),
    term_string(Seen, Output).

expect_seen(Pack, First, Expected) :-
    probe(Pack, First, Seen),
    expect_equal(Seen, Expected).

% It keeps its size, and looks older than the build.
change_source :-
    File = 'pack/prolog/tree_pointers/private/single_tree.pl',
    read_file_to_string(File, Old, []),
    atomic_list_concat([Before, After], 'Expected', Old),
    atomic_list_concat([Before, After], 'Awaited_', New),
    write_text(File, New),
    set_time_file(File, _, [modified(1 000 000)]).

built(Extension, Files) :-
    findall(File,
            ( directory_member('pack/lib', File, [recursive(true)]),
              exists_file(File),
              file_name_extension(_, Extension, File)
            ),
            Files),
    expect(Files \== []).

:- begin_tests(quick_load).

test(they_are_used_until_a_source_changes_and_again_after_a_build) :-
    in_built_copy(( expect_seen(pack, true, loaded-'Expected'),
                    change_source,
                    expect_seen(pack, true, compiled-'Awaited_'),
                    in_copy(pack, ['-g', make_quick_load, 'pack/cmake/quick_load.pl'], _),
                    expect_seen(pack, true, loaded-'Awaited_')
                  )).

test(they_follow_the_pack_to_another_place) :-
    Goal = 'use_module(library(tree_pointers/all)), load_document(string("<a/>"), Top, []),
            xpath(Top, //(a), _),
            forall(( source_file(File), sub_atom(File, _, _, _, "/pack/prolog/") ), writeln(File))',
    in_built_copy(( rename_file(pack, moved),
                    expect_seen(moved, true, loaded-'Expected'),
                    in_copy(moved, ['-g', Goal], OldPaths),
                    expect_equal(OldPaths, "")
                  )).

% Looking in Prolog's index of libraries takes a tenth of the time of a short script.
test(the_common_job_imports_all_that_it_calls) :-
    Goal = 'set_prolog_flag(autoload, explicit), use_module(library(tree_pointers/all)),
            update_document(\'a.xml\', xpath_edit("/a", set_attribute(b, c)), [])',
    in_empty_directory(( write_text('a.xml', "<a/>"),
                         swipl_output(['-g', Goal, '-t', halt], _),
                         read_file_to_string('a.xml', Saved, [])
                       )),
    expect_equal(Saved, "<a b=\"c\"/>").

test(the_sources_serve_where_they_do_not_fit) :-
    in_built_copy(( forall(member(Flag, [pldoc_collecting, optimise, tree_pointers_fuse]),
                           expect_seen(pack, create_prolog_flag(Flag, true, []),
                                       compiled-'Expected')),
                    built(qlf, Files),
                    maplist(delete_file, Files),
                    expect_seen(pack, true, compiled-'Expected'),
                    built('', [Stamp]),
                    write_text(Stamp, "stamp(["),
                    expect_seen(pack, true, compiled-'Expected')
                  )).

test(threads_that_load_one_part_at_once_wait_for_each_other) :-
    Goal = 'use_module(library(tree_pointers/all)),
            findall(T, ( between(1, 8, _),
                         thread_create(load_document(string("a(1)."), _, [dialect(prolog)]), T)
                       ), Ts),
            maplist(thread_join, Ts)',
    in_built_copy(forall(between(1, 3, _), in_copy(pack, ['-g', Goal], _))).

:- end_tests(quick_load).
