:- module(test_files, []).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/scripts').

/** <module> What becomes of the file that a document is saved to

A test that needs root, ACLs or extended attributes runs only where it has them.
*/

% Debian packages: acl attr strace

% In Script, "$@" runs a Prolog that saves <p>new</p> to the file that is its argument. If that
% raises an error, it prints the error's name.
shell_output(Script, Output) :-
    shell_status(Script, Status, Output),
    expect_equal(Status-Script, exit(0)-Script).

shell_status(Script, Status, Output) :-
    own_prolog(Swipl, Own),
    Goal = 'use_module(library(tree_pointers/dom)), current_prolog_flag(argv, Arguments), \c
            last(Arguments, File), load_document(string("<p>new</p>"), Top, []), \c
            catch(save_document(File, Top, [dialect(html)]), error(Error, _), \c
                  ( functor(Error, Name, _), write(Name) ))',
    append([['-ec', Script, sh, Swipl], Own, ['-g', Goal, '-t', halt, '--']], Arguments),
    process_create(path(sh), Arguments, [stdin(null), stdout(pipe(Out)), process(Process)]),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Process, Status).

% Script works on a file `a` in a temporary directory.
possible(Script) :-
    atomics_to_string(['exec 2>/dev/null; ', Script], Quiet),
    with_file(a, [], shell_status(Quiet, exit(0), _)).

has_acls :- possible('setfacl -m u:4321:r a').
has_attributes :- possible('setfattr -n user.k -v v a').
can_give_away :- possible('chown 4321:4322 a; setpriv --bounding-set=-all --inh-caps=-all true').
can_trace :- possible('strace -o log true').

access(Access) :-
    shell_output('stat -c "%a %u %g" a; getfattr -d -m - a 2>/dev/null || true', Access).

% After Setup, saving by Command changes the content of `a` and nothing else.
keeps_access(Setup, Command) :-
    forall(member(Old, ["old", "an old text that is longer than the new one"]),
           with_file(a, [utf8-Old],
                     ( shell_output(Setup, _),
                       access(Before),
                       shell_output(Command, Complaint),
                       access(After),
                       read_file_to_string(a, Text, []),
                       shell_output('ls -A', Files),
                       expect_equal(Complaint-Text-After-Files, ""-"<p>new</p>"-Before-"a\n")
                     ))).

% Root without its capabilities is a user like any other, who can still read the pack.
as_a_user('setpriv --bounding-set=-all --inh-caps=-all "$@" a').

traced_calls(Calls) :-
    shell_output('ASAN_OPTIONS=detect_leaks=0 strace -f -y -o log \c
                  -e trace=%file,fsync "$@" a; grep -E "[.]tree_pointers[-_]|O_TMPFILE|fsync" log', Output),
    split_string(Output, "\n", "", Calls).

% Saves with a fault that strace injects, and prints the files and then what is in `a`.
faulty(Fault, Script) :-
    format(atom(Script), '(strace -f -o /dev/null -e inject=~w "$@" a || true) 2>/dev/null; \c
                          ls -A; cat a', [Fault]).

mentions(Part, Line) :-
    sub_string(Line, _, _, _, Part),
    !.

:- begin_tests(files).

test(a_descriptor_keeps_its_position_and_its_append_mode,
     forall(( member(Name, ['/dev/stdout', '/dev/fd/1', '/proc/self/fd/1', link,
                            '/dev/stderr 2>&1', '/dev/fd/7 7>&1']),
              member(Format, ['echo one >log; { "$@" ~w; } >>log; echo two >>log; cat log',
                              '{ echo one; "$@" ~w; echo two; } >log; cat log'])
            ))) :-
    format(atom(Script), Format, [Name]),
    in_empty_directory(( link_file('/dev/stdout', link, symbolic), shell_output(Script, Output) )),
    expect_equal(Output, "one\n<p>new</p>two\n").

test(a_descriptor_for_reading_is_refused, Output == "permission_errorold") :-
    with_file(a, [utf8-"old"], shell_output('"$@" /dev/stdin <a; cat a', Output)).

test(a_pipe_is_written_and_stays, Output == "<p>new</p><p>new</p>") :-
    in_empty_directory(
        shell_output('"$@" /dev/stdout; mkfifo a; "$@" a & cat a; wait; test -p a', Output)).

test(a_full_device_is_an_error, Output == "io_error") :-
    shell_output('"$@" /dev/fd/7 7>/dev/full', Output).

test(a_pipe_gets_nothing_of_a_long_document_that_is_refused, Output == "refused") :-
    Goal = 'use_module(library(tree_pointers)), use_module(library(tree_pointers/dom)), \c
            length(Nodes, 50000), maplist(=(node(element(item, []), [])), Nodes), \c
            append(Nodes, [node(comment(--), [])], Children), \c
            top_pointer(node(element(a, []), Children), Top), \c
            catch(save_document("/dev/stdout", Top, []), error(domain_error(_, _), _), \c
                  write(refused))',
    swipl_output(['-g', Goal, '-t', halt], Output).

test(a_new_file_obeys_the_umask, Output == "640\n") :-
    in_empty_directory(shell_output('setfacl -k . 2>/dev/null || true; umask 027; "$@" a; \c
                                     stat -c %a a', Output)).

test(a_link_to_nothing_makes_its_file, Output == "<p>new</p>") :-
    in_empty_directory(
        shell_output('mkdir d; ln -s b d/a; "$@" d/a; test -L d/a; cat d/b', Output)).

test(a_loop_of_links_is_an_error, Output == "io_error") :-
    in_empty_directory(shell_output('ln -s a b; ln -s b a; "$@" a', Output)).

test(the_mode_stays, forall(member(Setup, ['chmod 600 a', 'chmod 666 a', 'chmod 4751 a']))) :-
    keeps_access(Setup, 'umask 027; "$@" a').

test(an_acl_stays, condition(has_acls)) :-
    keeps_access('chmod 600 a; setfacl -m u:4321:rw a', '"$@" a').

test(the_directory_adds_no_acl, condition(has_acls)) :-
    keeps_access('chmod 640 a; setfacl -d -m u:4321:rw .', '"$@" a').

test(extended_attributes_stay, condition(has_attributes)) :-
    keeps_access('setfattr -n user.k -v 0x00ff a; setfattr -n user.empty a', '"$@" a').

test(root_keeps_the_owner, condition(can_give_away)) :-
    keeps_access('chown 4321:4322 a; chmod 6750 a', '"$@" a').

test(a_user_keeps_an_owner_or_a_group_that_is_not_theirs,
     [ condition(can_give_away),
       forall(member(Setup, ['chgrp 4322 a; chmod 640 a', 'chown 4321 a; chmod 660 a']))
     ]) :-
    as_a_user(Command),
    keeps_access(Setup, Command).

test(a_file_that_may_not_be_written_stays,
     [ condition(once(( can_give_away ; possible('chmod 444 a; test ! -w a') ))),
       true(Output == "permission_errorold")
     ]) :-
    (   can_give_away
    ->  as_a_user(Command)
    ;   Command = '"$@" a'
    ),
    atomics_to_string(['chmod 444 a; ', Command, '; cat a'], Script),
    with_file(a, [utf8-"old"], shell_output(Script, Output)).

test(the_new_file_starts_closed_and_is_synced_with_its_directory, condition(can_trace)) :-
    with_file(a, [utf8-"old"], ( chmod(a, 0o600), traced_calls(Calls) )),
    expect(Calls = [Creation|_]),
    expect(mentions(", 0600)", Creation)),
    expect(append(Early, [File, _, Naming, Rename, Directory, ""], Calls)),
    expect(maplist(mentions, ["fsync(", ".tree_pointers-", "rename", "fsync("],
                   [File, Naming, Rename, Directory])),
    expect(\+ ( member(Call, [File, Directory|Early]), mentions(".tree_pointers-", Call) )).

test(a_save_that_is_killed_leaves_nothing, [condition(can_trace), Output == "a\nold"]) :-
    with_file(a, [utf8-"old"], ( faulty('fsync:signal=KILL', Script), shell_output(Script, Output) )).

test(a_file_without_a_name_need_not_get_one, condition(can_trace)) :-
    keeps_access('chmod 640 a', 'ASAN_OPTIONS=detect_leaks=0 strace -f -o /dev/null \c
                                 -e inject=linkat:error=EPERM "$@" a').

test(a_partial_file_is_not_named_as_a_whole_one, condition(can_trace)) :-
    with_file(a, [utf8-"old"],
              ( faulty('linkat:error=EPERM -e inject=pwrite64:signal=KILL', Script),
                shell_output(Script, Output)
              )),
    expect(split_string(Output, "-\n", "", [".tree_pointers_partial", _, _, "a", "old"])).

test(pieces_of_all_sizes_keep_their_order) :-
    findall(e(p, [], [Text]),
            ( member(Size, [1, 65_530, 3, 200_000, 40_000, 600_000, 262_144, 1]),
              repeated(Size, Size, String),
              atom_string(Text, String)
            ),
            Children),
    pointer_to([e(a, [], Children)], Top),
    in_empty_directory(( save_document('a.xml', Top, []), load_document('a.xml', Again, []) )),
    expect_equal(Again, Top).

:- end_tests(files).
