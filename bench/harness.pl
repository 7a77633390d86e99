:- module(bench_harness,
          [ section/1,                  % +Title
            race/3,                     % +Title, :Rivals, -Seconds
            race/4,                     % +Title, :Rivals, -Seconds, +Options
            target/3,                   % +Title, +Expression, +Bound
            figure/3,                   % +Title, +Expression, +Unit
            collect_garbage/0,
            process_bytes/2,            % +Field, -Bytes
            real_document/2             % +Name, -File
          ]).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module(library(pairs)).
:- use_module(library(readutil)).
:- use_module(report).

/** <module> Timing rivals against each other

A benchmark is a script that loads this module first, which puts this copy of
the pack on the library path:

    :- use_module(harness).
    :- initialization(main, main).

    main :-
        section('Sorting'),
        numlist(1, 100000, List),
        race('100,000 integers',
             [ rival('msort/2', msort(List, A), [answer(=(A))]),
               rival('predsort/3', predsort(compare, List, B), [answer(=(B))])
             ],
             [Fast, Slow]),
        target('msort/2 against predsort/3, speed', Slow/Fast, at_least(2)).

Every result is printed as soon as it is known, and recorded for
`bench/run --publish`.
*/

:- meta_predicate
    race(+, :, -),
    race(+, :, -, +).

:- prolog_load_context(directory, Bench),
   absolute_file_name('../prolog', Library, [relative_to(Bench)]),
   asserta(user:file_search_path(library, Library)).

%!  section(+Title:text) is det.
%
%   Starts a group of results.

section(Title) :-
    report(section(Title)).

%!  race(+Title:text, :Rivals:list, -Seconds:list(float)) is det.
%!  race(+Title:text, :Rivals:list, -Seconds:list(float), +Options:list) is det.
%
%   Runs the Rivals in turn for several rounds, and reports the least wall and
%   CPU time of each. Seconds has one time for each rival. Garbage, atoms
%   included, is collected before every run, and a run leaves no bindings.
%
%   A rival is rival(Label, Goal, RivalOptions), with these options, which may
%   share variables with Goal:
%
%     - setup(:Goal)
%       Runs before each run, outside the timing.
%     - answer(:Closure)
%       call(Closure, Answer) runs after the first run, outside the timing.
%       All rivals with this option must give the same Answer.
%     - repeat(+Count)
%       A run calls Goal this many times, and its time is divided by Count.
%     - per(+Count)
%       Goal does this many operations; the time is that of one.
%     - timed(-Wall, -CPU)
%       Goal measures itself, and binds these to seconds.
%
%   Options gives defaults for the options of the rivals, and also:
%
%     - rounds(+Count)
%       The default is 5.
%     - clock(+Clock)
%       Seconds holds `cpu` time, that of all threads (the default), or `wall`.
%
%   @error bench(disagree(Title)) if the answers differ.
%   @error bench(failed(Label)) if a rival fails.

race(Title, Rivals, Seconds) :-
    race(Title, Rivals, Seconds, []).

race(Title, Module:Rivals0, Seconds, Options) :-
    option(rounds(Count), Options, 5),
    option(clock(Clock), Options, cpu),
    maplist(with_defaults(Options), Rivals0, Rivals),
    report(race(Title)),
    findall(Place-Run,
            ( between(1, Count, Round),
              nth1(Place, Rivals, Rival),
              run(Module, Round, Rival, Run)
            ),
            Runs),
    check_answers(Title, Runs),
    keysort(Runs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(best(Clock), Rivals, Groups, Seconds).

with_defaults(Defaults, rival(Label, Goal, Own), rival(Label, Goal, Options)) :-
    append(Own, Defaults, Options).

run(Module, Round, rival(Label, Goal, Options), run(Wall, CPU, Answer)) :-
    option(repeat(Repeat), Options, 1),
    option(per(Operations), Options, 1),
    option(setup(Setup), Options, true),
    must_succeed(Label, Module:Setup),
    collect_garbage,
    clocks(Wall0, CPU0),
    must_succeed(Label, Module:( \+ (between(2, Repeat, _), \+ Goal), Goal )),
    clocks(Wall1, CPU1),
    (   memberchk(timed(Wall, CPU), Options)
    ->  true
    ;   Wall is (Wall1-Wall0) / (Repeat*Operations),
        CPU is (CPU1-CPU0) / (Repeat*Operations)
    ),
    (   Round == 1,
        option(answer(Closure), Options)
    ->  must_succeed(Label, call(Module:Closure, Term)),
        variant_sha1(Term, Digest),
        Answer = digest(Digest)
    ;   Answer = none
    ).

must_succeed(Label, Goal) :-
    (   call(Goal)
    ->  true
    ;   throw(error(bench(failed(Label)), _))
    ).

clocks(Wall, CPU) :-
    get_time(Wall),
    statistics(process_cputime, CPU).

check_answers(Title, Runs) :-
    findall(Digest, member(_-run(_, _, digest(Digest)), Runs), Digests),
    (   sort(Digests, [_, _|_])
    ->  throw(error(bench(disagree(Title)), _))
    ;   true
    ).

best(Clock, rival(Label, _, _), _-Runs, Seconds) :-
    least(1, Runs, Wall),
    least(2, Runs, CPU),
    report(time(Label, Wall, CPU)),
    memberchk(Clock-Seconds, [wall-Wall, cpu-CPU]).

least(Argument, Runs, Least) :-
    maplist(arg(Argument), Runs, Times),
    min_list(Times, Least).

%!  target(+Title:text, +Expression, +Bound:compound) is det.
%
%   Reports the value of the arithmetic Expression, and whether it meets Bound,
%   which is at_least(Number) or at_most(Number).

target(Title, Expression, Bound) :-
    Value is Expression,
    (   meets(Bound, Value)
    ->  Verdict = met
    ;   Verdict = 'MISSED'
    ),
    report(target(Title, Value, Bound, Verdict)).

meets(at_least(Limit), Value) :- Value >= Limit.
meets(at_most(Limit), Value) :- Value =< Limit.

%!  figure(+Title:text, +Expression, +Unit:text) is det.
%
%   Reports a measured value that has no target.

figure(Title, Expression, Unit) :-
    Value is Expression,
    report(figure(Title, Value, Unit)).

%!  collect_garbage is det.
%
%   Frees the terms, trees and versions that nothing refers to. It first waits
%   for the collector's thread, because garbage_collect_atoms/0 does nothing
%   while that is at work. Prolog starts the thread again when it needs it.

collect_garbage :-
    set_prolog_gc_thread(stop),
    garbage_collect,
    garbage_collect_atoms.

%!  process_bytes(+Field:string, -Bytes:nonneg) is semidet.
%
%   Bytes is the resident memory of this process if Field is "VmRSS", or its
%   peak if Field is "VmHWM". Fails without Linux's /proc.

process_bytes(Field, Bytes) :-
    exists_file('/proc/self/status'),
    read_file_to_string('/proc/self/status', Status, []),
    split_string(Status, "\n", "", Lines),
    member(Line, Lines),
    split_string(Line, ":", " \tkB", [Field, Digits]),
    !,
    number_string(Kilobytes, Digits),
    Bytes is Kilobytes*1024.

%!  real_document(+Name:atom, -File:atom) is det.
%
%   File is the document with base name Name that a Debian package installs.
%
%   @error bench(missing(File, Package)) if it is not installed.

real_document(Name, File) :-
    (   document(Name, Directory, Package)
    ->  atomic_list_concat([Directory, /, Name], File)
    ;   domain_error(real_document, Name)
    ),
    (   exists_file(File)
    ->  true
    ;   throw(error(bench(missing(File, Package)), _))
    ).

document('freedesktop.org.xml', '/usr/share/mime/packages', 'shared-mime-info').
document('iso_639-3.xml', '/usr/share/xml/iso-codes', 'iso-codes').
document('bash.html', '/usr/share/doc/bash', 'bash-doc').
document('bashref.html', '/usr/share/doc/bash', 'bash-doc').

:- multifile prolog:error_message//1.

prolog:error_message(bench(disagree(Title))) -->
    [ 'The rivals in "~w" give different answers'-[Title] ].
prolog:error_message(bench(failed(Label))) -->
    [ 'The rival "~w" failed'-[Label] ].
prolog:error_message(bench(missing(File, Package))) -->
    [ '~w is missing; it comes with the package ~w'-[File, Package] ].
