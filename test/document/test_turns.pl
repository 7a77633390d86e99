:- module(test_turns, []).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(library(time)).
:- use_module(library(yall)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/json)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/scripts').

/** <module> No write is lost: updates take turns, and do not overwrite what others wrote */

:- meta_predicate with_counter(0), after(0, +, -), while_held(0).

with_counter(Goal) :-
    with_file('n.json', [`[0]`], Goal).

add_one(Top0, Top) :-
    json_get([0], Top0, Old),
    New is Old + 1,
    json_put([0], New, Top0, Top).

after(Goal, Top0, Top) :-
    once(Goal),
    add_one(Top0, Top).

count(Times, File, Options) :-
    forall(between(1, Times, _), update_document(File, add_one, Options)).

expect_text(File, Expected) :-
    read_file_to_string(File, Text, []),
    expect_equal(Text, Expected).

% Starts a Prolog that has this file, and runs Goal.
started(Goal, Options, Process) :-
    own_prolog(Swipl, Own),
    module_property(test_turns, file(Here)),
    format(atom(Text), '~q', [test_turns:Goal]),
    append(Own, ['-g', Text, '-t', halt, Here], Arguments),
    process_create(Swipl, Arguments, [process(Process)|Options]).

% Goal runs while another thread is inside an update, which it finishes afterwards.
while_held(Goal) :-
    thread_self(Me),
    Wait = ( thread_send_message(Me, inside), thread_get_message(leave) ),
    setup_call_cleanup(thread_create(update_document('n.json', after(Wait), []), Holder),
                       ( thread_get_message(inside), once(Goal) ),
                       ( thread_send_message(Holder, leave), thread_join(Holder) )).

% A wait for a lock that was left behind would never end.
expect_free :-
    call_with_time_limit(60, count(1, 'n.json', [])).

% outside(Goal, Text): what another writer does, and leaves in the file.
outside(( time_file('n.json', Time),
          write_text('n.json', "[7]"),
          set_time_file('n.json', _, [modified(Time)])
        ), "[7]").
outside(write_text('n.json', "[0] "), "[0] ").
outside(write_text('n.json', "[0"), "[0").
outside(( load_document(string("[8]"), Top, [source(Source)]),
          save_document('n.json', Top, [source(Source)])
        ), "[8]").

:- begin_tests(turns).

test(threads_lose_nothing_under_any_name_of_the_file) :-
    with_counter(( link_file('n.json', link, symbolic),
                   maplist([Goal, Thread]>>thread_create(Goal, Thread),
                           [ count(40, 'n.json', []), count(40, './n.json', []),
                             count(40, link, []), count(40, 'n.json', [output('n.json')])
                           ],
                           Threads),
                   maplist(thread_join, Threads),
                   expect_text('n.json', "[160]")
                 )).

test(processes_lose_nothing) :-
    Goal = ( writeln(ready), flush_output, read(_), count(100, 'n.json', []) ),
    with_counter(( started(Goal, [stdin(pipe(In)), stdout(pipe(Out))], Process),
                   read_line_to_string(Out, "ready"),
                   close(In),
                   count(100, 'n.json', []),
                   process_wait(Process, exit(0)),
                   close(Out),
                   expect_text('n.json', "[200]")
                 )).

test(a_writer_that_is_killed_leaves_no_lock, Files == ['.', '..', 'n.json']) :-
    Goal = update_document('n.json', after(( writeln(inside), flush_output, read(_) )), []),
    with_counter(( started(Goal, [stdin(pipe(In)), stdout(pipe(Out))], Process),
                   read_line_to_string(Out, "inside"),
                   expect(catch(( call_with_time_limit(0.1, count(1, 'n.json', [])), fail ),
                                time_limit_exceeded, true)),
                   process_kill(Process, kill),
                   process_wait(Process, _),
                   maplist(close, [In, Out]),
                   expect_free,
                   expect_text('n.json', "[1]"),
                   directory_files('.', Found),
                   msort(Found, Files)
                 )).

test(the_turn_ends_however_the_goal_does, forall(member(End, [fail, throw(up), thread_exit(now)]))) :-
    with_counter(( thread_create(update_document('n.json', after(End), []), Thread),
                   thread_join(Thread, _),
                   expect_free,
                   expect_text('n.json', "[1]")
                 )).

test(a_program_that_the_goal_starts_holds_no_turn) :-
    with_counter(( Start = process_create(path(cat), [], [stdin(pipe(In)), process(Process)]),
                   update_document('n.json', after(Start), []),
                   call_cleanup(expect_free, ( close(In), process_wait(Process, _) ))
                 )).

test(the_wait_can_be_interrupted, Status == exception(stop)) :-
    with_counter(( while_held(( thread_create(count(1, 'n.json', []), Waiter),
                                sleep(0.05),
                                thread_signal(Waiter, throw(stop)),
                                thread_join(Waiter, Status)
                              )),
                   expect_text('n.json', "[1]")
                 )).

test(what_leaves_the_file_alone_takes_no_turn) :-
    Others = ( count(1, 'n.json', [output('m.json')]),
               with_output_to(string(_), count(1, 'n.json', [dry_run(true)])),
               load_document('n.json', Top, [source(Source)]),
               save_document('n.json', Top, [source(Source)])
             ),
    with_counter(( while_held(call_with_time_limit(60, Others)), expect_text('n.json', "[1]") )).

test(a_write_from_outside_is_kept, forall(outside(Write, Text))) :-
    with_counter(( expect_error(update_document("n.json", after(Write), []),
                                permission_error(overwrite, changed_file, "n.json")),
                   expect_text('n.json', Text),
                   expect(directory_files('.', [_, _, _]))
                 )).

test(a_file_that_was_deleted_stays_so,
     forall(member(Delete, [delete_file('d/n.json'), delete_directory_and_contents(d)]))) :-
    with_counter(( make_directory(d),
                   rename_file('n.json', 'd/n.json'),
                   expect_error(update_document('d/n.json', after(Delete), []),
                                permission_error(overwrite, changed_file, 'd/n.json')),
                   expect(\+ exists_file('d/n.json'))
                 )).

test(an_unchanged_tree_raises_nothing) :-
    with_counter(( update_document('n.json', [Top, Top]>>write_text('n.json', "[7]"), []),
                   expect_text('n.json', "[7]")
                 )).

test(an_update_inside_its_own_is_refused,
     forall(member(Inner, [ count(1, 'n.json', []),
                            ( link_file('n.json', link, hard), count(1, link, []) ),
                            ( copy_file('n.json', new), rename_file(new, 'n.json'),
                              count(1, 'n.json', []) ),
                            ( engine_create(_, count(1, 'n.json', []), Engine),
                              engine_next(Engine, _) )
                          ]))) :-
    with_counter(( expect_error(update_document('n.json', after(Inner), []),
                                permission_error(lock, source_sink, _)),
                   expect_free,
                   expect_text('n.json', "[1]")
                 )).

test(another_file_can_be_updated_inside) :-
    with_counter(( copy_file('n.json', 'm.json'),
                   update_document('n.json', after(count(2, 'm.json', [])), []),
                   maplist(expect_text, ['n.json', 'm.json'], ["[1]", "[2]"])
                 )).

test(the_goal_may_change_the_directory) :-
    with_counter(( make_directory(d),
                   update_document('n.json', after(working_directory(_, d)), []),
                   expect_text('../n.json', "[1]")
                 )).

test(an_alias_names_the_file_that_was_read, cleanup(retractall(user:file_search_path(turns, _)))) :-
    with_counter(( forall(member(Name, [d1, d2]),
                          ( make_directory(Name),
                            absolute_file_name(Name, Directory),
                            assertz(user:file_search_path(turns, Directory))
                          )),
                   rename_file('n.json', 'd2/n.json'),
                   count(1, turns('n.json'), []),
                   expect_text('d2/n.json', "[1]"),
                   expect(\+ exists_file('d1/n.json'))
                 )).

:- end_tests(turns).
