% The paper's walks over a real XML file.

:- module(bench_walks, []).
:- use_module(harness).
:- use_module(library(aggregate)).
:- use_module(library(sgml)).
:- use_module(library(tree_pointers/dom)).
:- use_module(support/table).
:- use_module(support/trees).
:- use_module(support/on_cpp, []).
:- use_module(support/on_reference, []).

:- initialization(main, main).

main :-
    real_document('freedesktop.org.xml', File),
    load_xml(File, DOM, []),
    dom_tree(DOM, Tree),
    paper_table('The paper''s walks over freedesktop.org.xml', Tree, Search, _),
    headline('Search an XML file, numbering it first', 'the paper''s Prolog', Search),
    tree_size(Tree, Nodes),
    Glob = element(glob, _),
    race('search for element(glob, _), per node',
         [ rival(direct, count(direct_datum(Tree, Glob), Count), []),
           rival(reference, count(on_reference:any_pointer_datum(Tree, Glob), Count), []),
           rival('C++', count(on_cpp:any_pointer_datum(Tree, Glob), Count), [])
         ],
         [_, Reference, Cpp], [per(Nodes), answer(=(Count))]),
    figure('search for element(glob, _), speed against the reference', Reference/Cpp, times).

count(Goal, Count) :-
    aggregate_all(count, Goal, Count).
