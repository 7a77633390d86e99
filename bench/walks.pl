% The paper's walks over a real XML file.

:- module(bench_walks, []).
:- use_module(harness).
:- use_module(library(aggregate)).
:- use_module(library(sgml)).
:- use_module(library(tree_pointers), [top_pointer/2]).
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
    paper_table('The paper''s walks over freedesktop.org.xml', Tree),
    tree_size(Tree, Nodes),
    Glob = element(glob, _),
    race('search for element(glob, _), per node',
         [ rival(direct, count(direct_datum(Tree, Glob), Count), []),
           rival(reference, count(on_reference:any_pointer_datum(Tree, Glob), Count), []),
           rival('C++', count(on_cpp:any_pointer_datum(Tree, Glob), Count), [])
         ],
         [_, Reference, Cpp], [per(Nodes), answer(=(Count))]),
    figure('search for element(glob, _), speed against the reference', Reference/Cpp, times),
    already_numbered(Tree, Nodes).

% As after load_document/3, which gives a pointer. A root pointer stands for its tree.
already_numbered(Tree, Nodes) :-
    top_pointer(Tree, Top),
    forall(walk(Name, Module, Input, Goal, Answer),
           ( format(string(Title), '~w, already numbered, per node', [Name]),
             race(Title,
                  [ rival(reference, Goal, [setup((Module = on_reference, Input = Tree))]),
                    rival('C++', Goal, [setup((Module = on_cpp, Input = Top))])
                  ],
                  [Reference, Cpp], [per(Nodes), answer(=(Answer))]),
             format(string(Figure), '~w, already numbered, speed against the reference', [Name]),
             figure(Figure, Reference/Cpp, times)
           )).

walk(search, Module, Input, count(Module:any_pointer_datum(Input, _), Count), Count).
walk(list, Module, Input, Module:collect(Input, Labels), Labels).

count(Goal, Count) :-
    aggregate_all(count, Goal, Count).
