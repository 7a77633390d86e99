:- module(bench_table,
          [ paper_table/4               % +Name, +Tree, -SearchSpeed, -ListSpeed
          ]).
:- use_module('../harness').
:- use_module(library(tree_pointers), [top_pointer/2]).
:- use_module(trees).
:- use_module(on_cpp, []).
:- use_module(on_reference, []).

/** <module> The paper's Table 1 on any tree
*/

%!  paper_table(+Name:text, +Tree:compound, -SearchSpeed:float, -ListSpeed:float) is det.
%
%   Reports the search and the list by direct recursion and by both kinds of
%   pointer, and the memory of Tree once numbered. Each run numbers Tree anew.
%   The speeds are those of the C++ pointers against the reference.

paper_table(Name, Original, SearchSpeed, ListSpeed) :-
    tree_size(Original, Nodes),
    format(string(Title), '~w: ~D nodes', [Name, Nodes]),
    section(Title),
    Options = [setup(unseen_tree(Original, Tree)), per(Nodes), rounds(3)],
    race('search, per node',
         [ rival(direct, \+ (direct_datum(Tree, X), atom(X), fail),
                 [answer(solutions(direct_datum(Original)))]),
           rival(reference, \+ (on_reference:any_pointer_datum(Tree, X), atom(X), fail),
                 [answer(on_reference:q3(Original))]),
           rival('C++', \+ (on_cpp:any_pointer_datum(Tree, X), atom(X), fail),
                 [answer(on_cpp:q3(Original))])
         ],
         [DirectSearch, ReferenceSearch, Search], Options),
    race('list, per node',
         [ rival(direct, labels(Tree, Labels), []),
           rival(reference, on_reference:collect(Tree, Labels), []),
           rival('C++', on_cpp:collect(Tree, Labels), [])
         ],
         [DirectList, ReferenceList, List], [answer(after_root(Labels))|Options]),
    race('numbering alone, per node', [rival('C++', top_pointer(Tree, _), [])], _, Options),
    SearchSpeed is ReferenceSearch/Search,
    ListSpeed is ReferenceList/List,
    target('search, speed against the reference', SearchSpeed, at_least(2.5)),
    target('search, speed against direct recursion', DirectSearch/Search, at_least(1)),
    target('list, speed against the reference', ListSpeed, at_least(1)),
    figure('list, speed against direct recursion', DirectList/List, times),
    memory(Original, Nodes).

after_root([_|Labels], Labels).

solutions(Closure, Solutions) :-
    findall(Solution, call(Closure, Solution), Solutions).

memory(Tree, Nodes) :-
    collect_garbage,
    top_pointer(Tree, Top),
    tree_pointers:'$tree_bytes'(Top, NodeBytes, DataBytes, _),
    target('bytes per numbered node, data apart', NodeBytes/Nodes, at_most(24)),
    figure('its data', DataBytes/Nodes, 'bytes per node').
