:- module(bench_table,
          [ paper_table/4               % +Name, +Tree, -SearchSpeed, -ListSpeed
          ]).
:- use_module('../harness').
:- use_module(library(apply)).
:- use_module(library(tree_pointers), [top_pointer/2]).
:- use_module(trees).
:- use_module(on_cpp, []).
:- use_module(on_reference, []).
:- use_module(on_unfused, []).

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
    walk_rivals(search(Original), Tree, direct_datum, any_pointer_datum, Searches),
    race('search, per node', Searches,
         [DirectSearch, ReferenceSearch, Search, UnfusedSearch], Options),
    walk_rivals(list, Tree, labels, collect, Lists),
    race('list, per node', Lists, [DirectList, ReferenceList, List, UnfusedList], Options),
    race('numbering alone, per node', [rival('C++', top_pointer(Tree, _), [])], _, Options),
    SearchSpeed is ReferenceSearch/Search,
    ListSpeed is ReferenceList/List,
    target('search, speed against the reference', SearchSpeed, at_least(2.5)),
    target('search, speed against direct recursion', DirectSearch/Search, at_least(1)),
    target('list, speed against the reference', ListSpeed, at_least(1)),
    figure('list, speed against direct recursion', DirectList/List, times),
    figure('search, unfused, speed against the reference', ReferenceSearch/UnfusedSearch, times),
    figure('list, unfused, speed against the reference', ReferenceList/UnfusedList, times),
    memory(Original, Nodes).

walk_rivals(Task, Tree, Direct, ByPointers, Rivals) :-
    maplist(walk_rival(Task, Tree),
            [direct, reference, 'C++', 'C++, unfused'],
            [Direct, on_reference:ByPointers, on_cpp:ByPointers, on_unfused:ByPointers],
            Rivals).

walk_rival(search(Original), Tree, Label, Walk,
           rival(Label, \+ (call(Walk, Tree, X), atom(X), fail),
                 [answer(solutions(Walk, Original))])).
walk_rival(list, Tree, Label, Walk,
           rival(Label, call(Walk, Tree, Labels), [answer(after_root(Labels))])).

after_root([_|Labels], Labels).

solutions(Walk, Tree, Solutions) :-
    findall(Solution, call(Walk, Tree, Solution), Solutions).

memory(Tree, Nodes) :-
    collect_garbage,
    top_pointer(Tree, Top),
    tree_pointers:'$tree_bytes'(Top, NodeBytes, DataBytes, _),
    target('bytes per numbered node, data apart', NodeBytes/Nodes, at_most(24)),
    figure('its data', DataBytes/Nodes, 'bytes per node').
