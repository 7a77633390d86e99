% What having the pack loaded costs a file that does not import it.

:- module(bench_loading, []).
:- use_module(harness).
:- use_module(library(process)).
:- use_module(library(readutil)).

:- initialization(main, main).

main :-
    section('Loading 2,000 clauses that do not use the pack'),
    setup_call_cleanup(write_program(File), compare_loads(File), delete_file(File)).

write_program(File) :-
    tmp_file_stream(File, Out, [extension(pl)]),
    forall(between(1, 1000, N),
           format(Out, 'p~d([], Y, Y) :- !.~n\c
                        p~d([X|Xs], Y0, Y) :- ( X > ~d -> q(X, Z), r(Z, Y0, Y1) ; Y1 = Y0 ), \c
                                              p~d(Xs, Y1, Y).~n', [N, N, N, N])),
    close(Out).

compare_loads(File) :-
    slowdown('into a module that imports the pack', false, user:File, Plain),
    slowdown('under optimise, into another module', true, other:File, Elsewhere),
    slowdown('under optimise, into a module that imports the pack', true, user:File, Searched),
    target('time with the pack against without', Plain, at_most(1.03)),
    target('the same under optimise', Elsewhere, at_most(1.03)),
    figure('the same where the clauses are searched for goals to fuse', Searched, times).

slowdown(Title, Optimise, File, With/Without) :-
    Import = use_module(library(tree_pointers)),
    race(Title,
         [ rival('without the pack', load(true, Optimise, File, A), [timed(A, A)]),
           rival('with it', load(Import, Optimise, File, B), [timed(B, B)])
         ],
         [Without, With], [rounds(10)]).

% The pack cannot be unloaded, so each load has a process of its own.
load(Before, Optimise, File, Seconds) :-
    absolute_file_name(library(tree_pointers), Library, [file_type(prolog), access(read)]),
    file_directory_name(Library, Directory),
    atom_concat('library=', Directory, Path),
    format(atom(Goal),
           '~q, garbage_collect, statistics(cputime, T0), load_files(~q, [optimise(~w)]), \c
            statistics(cputime, T1), T is T1-T0, print(T)',
           [Before, File, Optimise]),
    current_prolog_flag(executable, Swipl),
    process_create(Swipl, ['-f', none, '--no-packs', '-p', Path, '-g', Goal, '-t', halt],
                   [stdout(pipe(Out))]),
    call_cleanup(read_line_to_string(Out, Line), close(Out)),
    number_string(Seconds, Line).
