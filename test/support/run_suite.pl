:- module(run_suite, []).
:- use_module(library(main)).
:- use_module(library(plunit)).

/** <module> Runs one plunit suite for test/run

Writes "Passed Failed" to a file. A warning or error that plunit does not count, such as a syntax
error or a test that leaves a choice point, makes one failure.
*/

:- initialization(main, main).

:- dynamic summary/1.
:- multifile user:message_hook/3.

user:message_hook(plunit(Summary), silent, _) :-
    is_dict(Summary),
    asserta(summary(Summary)),
    fail.

main([Suite, CountsFile]) :-
    load_files(user:Suite, []),
    ignore(run_tests),
    (   summary(Summary)
    ->  _{passed: Passed, failed: Counted} :< Summary
    ;   Passed = 0,
        Counted = 0
    ),
    statistics(errors, Errors),
    statistics(warnings, Warnings),
    Failed is max(Counted, sign(Errors + Warnings)),
    setup_call_cleanup(open(CountsFile, write, Out),
                       format(Out, "~d ~d~n", [Passed, Failed]),
                       close(Out)),
    halt(0).
