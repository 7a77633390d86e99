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

% Output has both streams. The user's home is `home` in the current directory. A compiler cache
% is told to disregard where that is.
run(Directory, Program, Arguments, Status, Output) :-
    absolute_file_name('.', Here),
    absolute_file_name(home, Home),
    directory_file_path(Home, '.local/share', Data),
    directory_file_path(Home, '.config', Configuration),
    process_create(Program, Arguments,
                   [ cwd(Directory), stdin(null), stdout(pipe(Out)), stderr(pipe(Out)),
                     process(Process),
                     environment(['HOME'=Home, 'XDG_DATA_HOME'=Data,
                                  'XDG_CONFIG_HOME'=Configuration, 'CCACHE_BASEDIR'=Here])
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

% A Prolog that was built without libarchive installs no archives at all.
remote_kind(archive) :-
    exists_source(library(archive)).
remote_kind(git_url).

install(Kind) :-
    source(Kind, Directory, Source),
    Options = [global(false), interactive(false), inquiry(false), register(false)],
    format(atom(Install), '~q', [pack_install(Source, Options)]),
    pack_manager(Directory, Install).

pack_manager(Directory, Goal) :-
    swipl_succeeds(Directory, [ '-g', 'use_module(library(prolog_pack))',
                                '-g', 'set_setting(prolog_pack:server, \'\')',
                                '-g', Goal, '-t', halt
                              ]).

% Leaves in the clone what version 1.0 of the pack would, as far as loading can tell.
put_old_library :-
    current_prolog_flag(arch, Arch),
    directory_file_path('tree_pointers/lib', Arch, Directory),
    make_directory_path(Directory),
    delete_directory_contents(Directory),
    write_text('old.cpp', 'extern "C" void install_tree_pointers() {}\n'),
    directory_file_path(Directory, 'tree_pointers.so', Library),
    succeeds('.', path('c++'), ['-shared', '-fPIC', 'old.cpp', '-o', Library]).

advised_commands(Message, Commands) :-
    split_string(Message, "\n", "", Lines),
    findall(Command,
            ( member(Line, Lines),
              once(sub_string(Line, Before, _, _, "cmake -")),
              sub_string(Line, Before, _, 0, Command)
            ),
            Commands).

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

test(an_installed_pack_works_from_another_directory, forall(remote_kind(Kind))) :-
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

test(pack_rebuild_replaces_a_library_that_is_refused) :-
    in_empty_directory(( snapshot,
                         install(clone),
                         put_old_library,
                         load_unbuilt(tree_pointers, exit(1), Output),
                         expect(sub_string(Output, _, _, _, "built for another version")),
                         pack_manager(elsewhere, 'pack_rebuild(tree_pointers)'),
                         readme_example_runs
                       )).

test(loading_an_unbuilt_pack_says_how_to_build_it, Status-Quiet == exit(0)-"") :-
    in_empty_directory(( snapshot,
                         load_unbuilt(tree_pointers, exit(1), Output),
                         expect(\+ sub_string(Output, _, _, _, "is not defined")),
                         advised_commands(Output, Commands),
                         expect_all(member(Command, Commands),
                                    succeeds(tree_pointers, path(sh), ['-c', Command])),
                         load_unbuilt(tree_pointers, Status, Quiet)
                       )).

% In place of the compiler runs a script that shows the options of the make that started it.
test(make_without_options_builds_in_parallel,
     condition(( current_prolog_flag(cpu_count, Count), Count > 1 ))) :-
    in_empty_directory(( snapshot,
                         absolute_file_name('show.sh', Script),
                         write_text(Script, 'echo "make has $MAKEFLAGS"; exit 1\n'),
                         atom_concat('-DCMAKE_CXX_COMPILER_LAUNCHER=sh;', Script, Launcher),
                         Alone = ['-u', 'CMAKE_BUILD_PARALLEL_LEVEL'],
                         append(Alone, [cmake, '-G', 'Unix Makefiles', '-B', build, Launcher], Line),
                         succeeds(tree_pointers, path(env), Line),
                         run('tree_pointers/build', path(make), [], _, Output)
                       )),
    expect(sub_string(Output, _, _, _, "--jobserver")).

test(the_reference_module_needs_no_build, Status-Output == exit(0)-"") :-
    in_empty_directory(( snapshot, load_unbuilt(tree_pointers/reference, Status, Output) )).

:- end_tests(install).
