% Ends bench/run: repeats the missed targets, and counts the verdicts.
%
%     swipl bench/summary.pl RESULTS

:- module(bench_summary, []).
:- use_module(library(aggregate)).
:- use_module(library(lists)).
:- use_module(library(main)).
:- use_module(report).

:- initialization(main, main).

main([File]) :-
    read_sections(File, Sections),
    forall(( member(Title-Results, Sections),
             Missed = target(_, _, _, 'MISSED'),
             findall(Missed, member(Missed, Results), [First|Rest])
           ),
           forall(member(Result, [section(Title), First|Rest]), show(Result))),
    verdict_count(Sections, met, MetCount),
    verdict_count(Sections, 'MISSED', MissedCount),
    format('~n~d targets met, ~d missed~n', [MetCount, MissedCount]).

verdict_count(Sections, Verdict, Count) :-
    aggregate_all(count,
                  ( member(_-Results, Sections), member(target(_, _, _, Verdict), Results) ),
                  Count).
