% The memory that kept versions take. This has a process to itself, since one
% that has freed memory grows by less than it uses.

:- module(bench_memory, []).
:- use_module(harness).
:- use_module(library(lists)).
:- use_module(support/on_cpp, []).
:- use_module(support/on_reference, []).

:- initialization(main, main).

main :-
    section('Memory of 1,000,000 left_insert/3 with every version kept'),
    on_cpp:start_forest([], Edit),
    usage(Usage0),
    on_cpp:insert_keeping(250_000, [Edit], Quarter),
    usage(Usage1),
    on_cpp:insert_keeping(750_000, Quarter, All),
    usage(Usage2),
    length(All, 1_000_001),
    forall(member(Kind-Bytes0, Usage0),
           ( memberchk(Kind-Bytes1, Usage1),
             memberchk(Kind-Bytes2, Usage2),
             growth(Kind, (Bytes1-Bytes0)/250_000, (Bytes2-Bytes0)/1_000_000)
           )),
    reference_usage.

growth(Kind, Early, Whole) :-
    figure(Kind, Whole*1.0, 'bytes per edit'),
    format(string(Title), '~w, per edit, against the first 250,000', [Kind]),
    target(Title, 1.0*Whole/Early, at_most(1.5)).

usage(Usage) :-
    collect_garbage,
    findall(Kind-Bytes, bytes(Kind, Bytes), Usage).

bytes('live on the Prolog stack', Bytes) :-
    statistics(globalused, Bytes).
bytes('resident in the whole process', Bytes) :-
    process_bytes("VmRSS", Bytes).

reference_usage :-
    on_reference:start_forest([], Edit),
    collect_garbage,
    statistics(globalused, Before),
    on_reference:insert_keeping(1_000_000, [Edit], All),
    collect_garbage,
    statistics(globalused, After),
    length(All, 1_000_001),
    figure('the reference, live on the Prolog stack', (After-Before)/1.0e6, 'bytes per edit').
