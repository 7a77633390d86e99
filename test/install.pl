:- module(test_install, []).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(support/checks).
:- use_module(support/scripts).

/** <module> Installing the pack, offline, for a user with an empty home directory

Each install compiles the library, so test/run runs this suite only when named:

    test/run test/install.pl
*/

% Output has both streams. The user's home is `home` in the current directory.
run(Directory, Program, Arguments, Status, Output) :-
    absolute_file_name(home, Home),
    directory_file_path(Home, '.local/share', Data),
    directory_file_path(Home, '.config', Configuration),
    process_create(Program, Arguments,
                   [ cwd(Directory), stdin(null), stdout(pipe(Out)), stderr(pipe(Out)),
                     process(Process),
                     environment(['HOME'=Home, 'XDG_DATA_HOME'=Data,
                                  'XDG_CONFIG_HOME'=Configuration])
                   ]),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Process, Status).

succeeds(Directory, Program, Arguments) :-
    run(Directory, Program, Arguments, Status, Output),
    format("~s", [Output]),
    expect_equal(Arguments-Status, Arguments-exit(0)).

swipl_succeeds(Directory, Arguments) :-
    current_prolog_flag(executable, Swipl),
    succeeds(Directory, Swipl, ['--on-error=status'|Arguments]).

% Makes the repository `tree_pointers`, with the checkout's files as they are now, committed or not.
snapshot :-
    forall(member(Directory, [home, elsewhere, tree_pointers]), make_directory(Directory)),
    pack_path('.', Checkout),
    run(Checkout, path(git), ['ls-files', '--cached', '--others', '--exclude-standard'], exit(0),
        Listing),
    split_string(Listing, "\n", "\n", Listed),
    findall(File, ( member(File, Listed), pack_path(File, Path), exists_file(Path) ), Files),
    absolute_file_name(tree_pointers, Copy),
    succeeds(Checkout, path(cp), ['--parents', '--target-directory', Copy|Files]),
    forall(member(Command, [[init, '-q'], [add, '.'], [commit, '-q', '-m', 'Snapshot']]),
           succeeds(tree_pointers, path(git),
                    ['-c', 'user.name=test', '-c', 'user.email=test@localhost'|Command])).

% source(+Kind, -Directory, -Source): pack_install/2 is given Source while in Directory.
source(archive, '.', Archive) :-
    read_file_to_terms('tree_pointers/pack.pl', Description, []),
    memberchk(version(Version), Description),
    format(atom(Archive), 'tree_pointers-~w.tgz', [Version]),
    absolute_file_name(Archive, File),
    succeeds(tree_pointers, path(git), [archive, '--prefix=tree_pointers/', '-o', File, 'HEAD']).
source(git_url, '.', URL) :-
    absolute_file_name(tree_pointers, Repository),
    atom_concat('file://', Repository, URL).
source(clone, tree_pointers, '.').

install(Kind) :-
    source(Kind, Directory, Source),
    Options = [global(false), interactive(false), inquiry(false), register(false)],
    format(atom(Install), '~q', [pack_install(Source, Options)]),
    swipl_succeeds(Directory, [ '-g', 'use_module(library(prolog_pack))',
                                '-g', 'set_setting(prolog_pack:server, \'\')',
                                '-g', Install, '-t', halt
                              ]).

installed(Relative, File) :-
    directory_file_path('home/.local/share/swi-prolog/pack/tree_pointers', Relative, Path),
    absolute_file_name(Path, File, [access(read)]).

readme_example_runs :-
    installed('README.md', Readme),
    installed('test/support/transcript.pl', Checker),
    format(atom(Goal), '~q', [check_page(Readme)]),
    swipl_succeeds(elsewhere, ['--on-warning=status', '-g', Goal, '-t', halt, Checker]).

papers_benchmark_runs :-
    installed('bench/paper.pl', Benchmark),
    swipl_succeeds(elsewhere, [Benchmark]).

load_unbuilt(Library, Status, Output) :-
    current_prolog_flag(executable, Swipl),
    format(atom(Goal), '~q', [use_module(library(Library))]),
    run(tree_pointers, Swipl, ['--on-error=status', '-p', 'library=prolog', '-g', Goal, '-t', halt],
        Status, Output).

:- begin_tests(install).

test(an_installed_pack_works_from_another_directory, forall(member(Kind, [archive, git_url]))) :-
    in_empty_directory(( snapshot,
                         install(Kind),
                         delete_directory_and_contents(tree_pointers),
                         readme_example_runs,
                         papers_benchmark_runs
                       )).

test(installing_a_clone_leaves_it_clean, Changes == "") :-
    in_empty_directory(( snapshot,
                         install(clone),
                         readme_example_runs,
                         run(tree_pointers, path(git), [status, '--porcelain'], exit(0), Changes)
                       )).

test(loading_an_unbuilt_pack_says_how_to_build_it) :-
    in_empty_directory(( snapshot, load_unbuilt(tree_pointers, Status, Output) )),
    expect(Status \== exit(0)),
    expect(sub_string(Output, _, _, _, "cmake --build")),
    expect(\+ sub_string(Output, _, _, _, "is not defined")).

test(the_reference_module_needs_no_build, Status-Output == exit(0)-"") :-
    in_empty_directory(( snapshot, load_unbuilt(tree_pointers/reference, Status, Output) )).

:- end_tests(install).
