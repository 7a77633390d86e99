:- module(isolation,
          [ in_new_process/1,           % :Goal
            in_thread/2,                % :Goal, +Options
            megabytes/2,                % +Field, -Megabytes
            expect_growth/2,            % :Goal, +Megabytes
            collect/0
          ]).
:- use_module(library(lists)).
:- use_module(library(readutil)).
:- use_module(checks).
:- use_module(scripts).

/** <module> Running a goal where its use of memory can be limited and measured */

:- meta_predicate in_new_process(0), in_thread(0, +), expect_growth(0, +).

% Loads the file of Goal's module into a new process, where Goal must succeed.
in_new_process(Qualified) :-
    strip_module(Qualified, Unit, Goal),
    once(( default_module(Unit, Module), current_predicate(_, Module:Goal),
           \+ predicate_property(Module:Goal, imported_from(_)) )),
    module_property(Module, file(File)),
    format(atom(Text), '~k', [Module:Goal]),
    swipl_output(['-g', Text, '-t', halt, File], _).

in_thread(Goal, Options) :-
    thread_create(Goal, Thread, Options),
    thread_join(Thread, Status),
    (   Status = exception(Ball)
    ->  throw(Ball)
    ;   expect_equal(Status, true)
    ).

% Field is "VmRSS" for the resident size, "VmHWM" for its peak, or "VmData". Linux only.
megabytes(Field, Megabytes) :-
    read_file_to_string('/proc/self/status', Status, []),
    split_string(Status, "\n:", " \tkB", Fields),
    once(nextto(Field, Text, Fields)),
    number_string(Kilobytes, Text),
    Megabytes is Kilobytes // 1024.

expect_growth(Goal, Limit) :-
    megabytes("VmRSS", Before),
    expect(Goal),
    megabytes("VmHWM", Peak),
    Growth is Peak - Before,
    expect(Growth =< Limit).

% Several times, since a version holds trees and a tree holds atoms.
collect :-
    forall(between(1, 4, _), ( garbage_collect, garbage_collect_clauses, garbage_collect_atoms )).
