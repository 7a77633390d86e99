% Two threads that read one tree, against one thread.

:- module(bench_threads, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(tree_pointers)).
:- use_module(support/trees).
:- use_module(support/on_cpp, []).

:- initialization(main, main).

main :-
    section('Two threads reading one tree'),
    mk_tree(9, Tree),
    top_pointer(Tree, Top),
    start(Tree, Edit),
    compare_threads('direct recursion, which shares nothing', \+ (direct_datum(Tree, X), atom(X))),
    compare_threads('search', \+ (up_down_star(Top, P), pointer_datum(P, X), atom(X))),
    compare_threads('list', on_cpp:collect(Top, _, [])),
    compare_threads('axis_set/4', forall(between(1, 100, _), axis_set(descendant, 3, [Top], _))),
    compare_threads('a walk by an edit pointer', on_cpp:unfont_loop(Edit, _)).

% Each thread does the whole of Goal, so two that never wait for each other
% have twice the throughput.
compare_threads(Name, Goal) :-
    race(Name,
         [ rival('one thread', in_threads([_], Goal), []),
           rival('two threads, twice the work', in_threads([_, _], Goal), [])
         ],
         [One, Two], [clock(wall)]),
    format(string(Title), '~w, throughput of two against one', [Name]),
    figure(Title, 2*One/Two, times).

in_threads(Threads, Goal) :-
    maplist(thread_create(Goal), Threads),
    maplist(thread_join, Threads).
