% The benchmark of O'Keefe's paper: its Table 1, and its queries q1 to q3.
%
%     swipl bench/paper.pl

:- module(bench_paper, []).
:- use_module(harness).
:- use_module(support/table).
:- use_module(support/trees).
:- use_module(support/on_cpp, []).
:- use_module(support/on_reference, []).

:- initialization(main, main).

main :-
    \+ \+ shared_table,
    \+ \+ unshared_table('The same tree without shared terms', =),
    \+ \+ unshared_table('The same shape with all data distinct', next_integer),
    queries.

shared_table :-
    mk_tree(10, Tree),
    paper_table('The paper''s tree, mk_tree(10)', Tree, true).

unshared_table(Name, Label) :-
    unshared_tree(Label, 10, Tree),
    paper_table(Name, Tree, false).

next_integer(_, Integer) :-
    flag(next_integer, Integer, Integer+1).

queries :-
    section('The paper''s findall/3 queries'),
    query(q1, pointers, 4, ReferenceSmall-_),
    query(q1, pointers, 5, ReferenceLarge-_),
    query(q2, subtrees, 8, ReferenceTrees-Trees),
    query(q3, data, 8, ReferenceData-Data),
    mk_tree(7, SmallTree),
    mk_tree(10, LargeTree),
    race('q1, per pointer',
         [ rival('C++, 21,845 nodes', on_cpp:q1(SmallTree, _), [per(21_845), repeat(16)]),
           rival('C++, 1,398,101 nodes', on_cpp:q1(LargeTree, _), [per(1_398_101)])
         ],
         [Small, Large], [rounds(3)]),
    target('q1, growth of the cost per pointer at 64 times the size', Large/Small, at_most(2)),
    figure('the same for the reference, at 4 times the size', ReferenceLarge/ReferenceSmall, times),
    figure('q2, speed against the reference', ReferenceTrees/Trees, times),
    figure('q3, speed against the reference', ReferenceData/Data, times).

query(Query, Collected, Depth, Reference-Cpp) :-
    unshared_tree(=, Depth, Tree),
    tree_size(Tree, Nodes),
    format(string(Title), '~w, all ~w of ~D nodes, per node', [Query, Collected, Nodes]),
    query_rival(reference, on_reference, Query, Tree, ReferenceRival),
    query_rival('C++', on_cpp, Query, Tree, CppRival),
    race(Title, [ReferenceRival, CppRival], [Reference, Cpp], [per(Nodes), rounds(3)]).

query_rival(Label, Module, Query, Tree, rival(Label, Module:Goal, [answer(Answer)])) :-
    Goal =.. [Query, Tree, List],
    (   Query == q1
    ->  Answer = Module:pointers_data(List)
    ;   Answer = (=(List))
    ).
