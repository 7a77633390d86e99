% The benchmark of O'Keefe's paper: its Table 1, and its queries q1 to q3.
%
%     swipl bench/paper.pl             the table
%     swipl bench/paper.pl --details   and then every time, other trees and the queries

:- module(bench_paper, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(report).
:- use_module(support/table).
:- use_module(support/trees).
:- use_module(support/on_cpp, []).
:- use_module(support/on_reference, []).

:- initialization(main, main).

main :-
    current_prolog_flag(argv, Arguments),
    (   memberchk(Arguments, [[], ['--details']])
    ->  true
    ;   format(user_error, 'usage: swipl paper.pl [--details]~n', []),
        halt(2)
    ),
    mk_tree(10, Tree),
    with_output_to(string(Details), paper_table('The paper''s tree, mk_tree(10)', Tree, Rows)),
    show_table(Rows),
    % bench/run records the details.
    (   ( Arguments \== [] ; getenv('BENCH_RESULTS', _) )
    ->  write(Details),
        \+ \+ unshared_table('The same tree without shared terms', =),
        \+ \+ unshared_table('The same shape with all data distinct', next_integer),
        queries
    ;   format('~nFor more, add --details.~n')
    ).

show_table(Rows) :-
    format('The paper''s Table 1: CPU time for each of the 1,398,101 nodes of mk_tree(10)~n~n'),
    show_line('', search, search, list, list),
    show_line('', direct, 'by pointer', direct, 'by pointer'),
    Rows = [row(direct, Search, List)|_],
    maplist(duration_text, [Search, List], [DirectSearch, DirectList]),
    forall(( member(Label-Title,
                    [ reference-'The paper''s Prolog', 'as written'-'The pack as written',
                      'the floor, as written'-floor, fused-'The pack fused',
                      'the floor, fused'-floor, 'by sets'-'The pack by sets'
                    ]),
             memberchk(row(Label, BySearch, ByList), Rows),
             maplist(duration_text, [BySearch, ByList], [SearchText, ListText])
           ),
           (   Title == floor
           ->  show_line('  its floor', '', SearchText, '', ListText)
           ;   show_line(Title, DirectSearch, SearchText, DirectList, ListText)
           )),
    format('~nThe pack''s times include numbering the tree. Goals are fused under swipl -O, and by sets~n\c
            is one call of axis_data/4. A floor has as many foreign calls, which do nothing.~n').

show_line(Title, A, B, C, D) :-
    format('~w~t~22|~t~w~34|~t~w~46|~t~w~58|~t~w~70|~n', [Title, A, B, C, D]).

unshared_table(Name, Label) :-
    unshared_tree(Label, 10, Tree),
    paper_table(Name, Tree).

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
