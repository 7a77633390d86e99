:- module(test_library, []).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(library(shlib)).
:- use_module(library(tree_pointers), []).
:- use_module('../support/checks').
:- use_module('../support/scripts').

/** <module> Loading the C++ library: into the wrong Prolog, and into several in one process */

runtime_variable(Name, Value) :-
    current_prolog_flag(executable, Swipl),
    run(Swipl, ['--dump-runtime-variables'], [], exit(0), Output),
    split_string(Output, "\n=", "\";", Parts),
    once(nextto(Name, Value, Parts)).

% Output has both streams.
run(Program, Arguments, Environment, Status, Output) :-
    process_create(Program, Arguments,
                   [ stdin(null), stdout(pipe(Out)), stderr(pipe(Out)), process(Process),
                     environment(Environment)
                   ]),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Process, Status).

compile(Arguments) :-
    runtime_variable("PLBASE", Home),
    directory_file_path(Home, include, Headers),
    run(path('c++'), ['-std=c++17', '-isystem', Headers|Arguments], [], Status, Output),
    expect_equal(Status-Output, exit(0)-"").

native(Name, File) :-
    atom_concat('test/swipl/native/', Name, Relative),
    pack_path(Relative, File).

own_library(File) :-
    absolute_file_name(foreign(tree_pointers), File, [file_type(executable), access(read)]).

% The options that make a Prolog find the pack, with its library in Directory.
pack_options(Directory, ['-q', '-f', none, '--no-packs', '-p', Library, '-p', Foreign]) :-
    pack_path(prolog, Sources),
    atom_concat('library=', Sources, Library),
    atom_concat('foreign=', Directory, Foreign).

own_directory(Directory) :-
    own_library(File),
    file_directory_name(File, Directory).

% Loads the pack in a new process and takes a step, which prints `works` or `refused`.
try_pack(Directory, Environment, Status, Output) :-
    current_prolog_flag(executable, Swipl),
    pack_options(Directory, Options),
    append(Options,
           [ '--on-error=status', '-g', 'use_module(library(tree_pointers))',
             '-g', 'catch((top_pointer(node(a, []), _), writeln(works)),
                          error(permission_error(load, tree_pointers_library, _), _),
                          writeln(refused))',
             '-t', halt
           ],
           Arguments),
    run(Swipl, Arguments, Environment, Status, Output).

expect_refusal(Directory, Environment, Phrases) :-
    try_pack(Directory, Environment, Status, Output),
    expect_equal(Status, exit(1)),
    expect_all(member(Phrase, ["\nrefused\n"|Phrases]), sub_string(Output, _, _, _, Phrase)),
    expect(\+ sub_string(Output, _, _, _, "Warning:  ")).

% A library in the current directory, which ends the process if it is run.
library_with_entry(Entry) :-
    format(string(Text), 'extern "C" void ~w() { __builtin_trap(); }~n', [Entry]),
    write_text('library.cpp', Text),
    compile(['-shared', '-fPIC', 'library.cpp', '-o', 'tree_pointers.so']).

library_goes_into_a_state(Directory) :-
    current_prolog_flag(executable, Swipl),
    pack_options(Directory, Options),
    append(Options, [ '-g', 'use_module(library(tree_pointers))',
                      '-g', 'qsave_program(state, [foreign(save), autoload(false)])', '-t', halt
                    ],
           Arguments),
    run(Swipl, Arguments, [], Status, Output),
    expect_equal(Status-Output, exit(0)-""),
    swipl_output(['-x', state, '-g', 'start(node(a, []), _E), extract(_E, _T), write(_T)',
                  '-t', halt],
                 Printed),
    expect_equal(Printed, "node(a,[])").

other_entry(install_tree_pointers).
other_entry(Entry) :-
    current_prolog_flag(version, Own),
    atom_concat(install_tree_pointers_, Own, Entry).
other_entry(Entry) :-
    current_prolog_flag(version, Own),
    Next is Own + 1,
    atom_concat(install_tree_pointers_for_, Next, Entry).

% Loads a copy of the pack, which Script has changed, with the library that was built for the pack.
try_copy(Script, Status, Output) :-
    current_prolog_flag(executable, Swipl),
    pack_path('.', Pack),
    own_directory(Directory),
    format(atom(All), '(unset LD_PRELOAD; cp -Rp "$1/cpp" "$1/prolog" .; ~w)
                       "$2" -f none --no-packs -p library=prolog -p "foreign=$3" --on-error=status \c
                            -g "use_module(library(tree_pointers))" -t halt', [Script]),
    in_empty_directory(run(path(sh), ['-ec', All, sh, Pack, Swipl, Directory],
                           ['TREE_POINTERS_STALE'=no], Status, Output)).

rebuilding(["pack_rebuild(tree_pointers)", "cmake --build", "tree_pointers.so"]).

assumption(padding, "padding").
assumption(words, "_PL_get_atomic").
assumption(order, "order of variables").
assumption(records, "equal records").

:- begin_tests(library).

test(a_library_for_another_version_is_refused, forall(other_entry(Entry))) :-
    rebuilding(Advice),
    in_empty_directory(( library_with_entry(Entry),
                         expect_refusal('.', [], ["built for another version"|Advice])
                       )).

test(a_library_for_this_version_is_preferred_to_the_one_above_it) :-
    own_library(Own),
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    pack_path('pack.pl', Description),
    read_file_to_terms(Description, Terms, []),
    memberchk(version(Release), Terms),
    format(atom(Version), '~d.~d.~d/~w', [Major, Minor, Patch, Release]),
    in_empty_directory(( library_with_entry(install_tree_pointers),
                         make_directory_path(Version),
                         copy_file(Own, Version),
                         try_pack('.', [], Status, Output),
                         expect_equal(Status-Output, exit(0)-"works\n"),
                         library_goes_into_a_state('.')
                       )).

test(a_library_that_was_built_from_other_sources_is_refused,
     forall(member(Script, [ 'echo >>cpp/tree/tree.hpp', 'echo >cpp/tree/new.cpp',
                             'rm cpp/swipl/foreign/install.cpp'
                           ]))) :-
    try_copy(Script, Status, Output),
    expect_equal(Status, exit(1)),
    expect_all(member(Phrase, ["sources of the pack have changed", "pack_rebuild(tree_pointers)"]),
               sub_string(Output, _, _, _, Phrase)).

test(only_the_content_of_the_sources_counts,
     forall(member(Script, ['touch cpp/tree/* cpp/tree/.a.cpp cpp/tree/a.cpp~', 'rm -r cpp']))) :-
    try_copy(Script, Status, Output),
    expect_equal(Status-Output, exit(0)-"").

test(a_saved_state_refuses_another_build) :-
    in_empty_directory(
        ( swipl_output(['-q', '-g', 'use_module(library(tree_pointers))',
                        '-g', 'retract(tree_pointers_native:accepted(_))',
                        '-g', 'assertz(tree_pointers_native:accepted(another))',
                        '-g', 'qsave_program(state, [autoload(false)])', '-t', halt], _),
          swipl(['-x', state, '-g', true, '-t', halt], _, _, Errors)
        )),
    expect(sub_string(Errors, _, _, _, "saved with another build")).

test(a_file_that_is_no_library_is_refused) :-
    rebuilding(Advice),
    in_empty_directory(( write_text('tree_pointers.so', "text"), expect_refusal('.', [], Advice) )).

test(a_prolog_that_breaks_an_assumption_is_refused) :-
    native('other_prolog.cpp', Source),
    own_directory(Directory),
    in_empty_directory(( absolute_file_name('other.so', Other),
                         compile(['-shared', '-fPIC', Source, '-o', Other, '-ldl']),
                         try_pack(Directory, ['LD_PRELOAD'=Other], Status, Output),
                         expect_equal(Status-Output, exit(0)-"works\n"),
                         expect_all(assumption(Name, Phrase),
                                    expect_refusal(Directory, ['LD_PRELOAD'=Other, 'BREAK'=Name],
                                                   [Phrase]))
                       )).

test(the_checks_hold_under_any_flags,
     forall(member(Flag-Value, [ iso-true, gc-false, occurs_check-error, prefer_rationals-true,
                                 var_prefix-true, double_quotes-atom
                               ]))) :-
    format(atom(Set), '~q', [set_prolog_flag(Flag, Value)]),
    swipl_output(['-q', '-g', Set, '-g', 'use_module(library(tree_pointers))',
                  '-g', 'top_pointer(node(a, []), _P), pointer_datum(_P, _D), write(_D)', '-t', halt],
                 Output),
    expect_equal(Output, "a").

test(pointers_outlive_the_unloading_of_the_library, Output == "released") :-
    swipl_output(['-g', 'use_module(library(tree_pointers))',
                  '-g', 'forall(between(1, 100, N), top_pointer(node(N, []), _))',
                  '-g', 'unload_foreign_library(foreign(tree_pointers))',
                  '-g', 'garbage_collect, garbage_collect_atoms, write(released)', '-t', halt],
                 Output).

test(the_pack_works_in_each_prolog_that_a_process_starts) :-
    native('embed.cpp', Source),
    native('embedded.pl', Program),
    runtime_variable("PLLIBSWIPL", Libswipl),
    file_directory_name(Libswipl, Libraries),
    atom_concat('-Wl,-rpath,', Libraries, Rpath),
    current_prolog_flag(home, Home),
    own_directory(Directory),
    pack_options(Directory, Options),
    append([round|Options], [Program], Arguments),
    in_empty_directory(( compile([Source, '-o', embed, Libswipl, Rpath]),
                         run('./embed', Arguments, ['SWI_HOME_DIR'=Home], Status, Output)
                       )),
    Round = "node(document,[node(element(a,[]),[node(element(b,[c=d]),[node(pcdata(e),[])]),\c
             node(element(f,[]),[])])])\n\c
             \"<?xml version=\\\"1.0\\\" encoding=\\\"UTF-8\\\"?>\\n<a>e<f/></a>\\n\"\n\c
             type_error(tree_pointer,nothing)-(tree_pointers:pointer_tree/2)\n",
    format(string(Expected), "~s~s~s", [Round, Round, Round]),
    expect_equal(Status-Output, exit(0)-Expected).

:- end_tests(library).
