:- module(bench_table,
          [ paper_table/3               % +Name, +Tree, +Judged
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

%!  paper_table(+Name:text, +Tree:compound, +Judged:boolean) is det.
%
%   Reports the search and the list by direct recursion and by both kinds of
%   pointer, and the memory of Tree once numbered. Each run numbers Tree anew.
%   The speeds have targets if Judged.

paper_table(Name, Original, Judged) :-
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
    maplist(speed(Judged),
            ['search, fused', 'list, fused', 'search, as written', 'list, as written'],
            [ ReferenceSearch/Search, ReferenceList/List,
              ReferenceSearch/UnfusedSearch, ReferenceList/UnfusedList
            ],
            [3, 1.3, 1.8, 0.9]),
    figure('search, fused, speed against direct recursion', DirectSearch/Search, times),
    figure('list, fused, speed against direct recursion', DirectList/List, times),
    memory(Original, Nodes).

speed(Judged, Walk, Speed, Least) :-
    atom_concat(Walk, ', speed against the reference', Title),
    (   Judged == true
    ->  target(Title, Speed, at_least(Least))
    ;   figure(Title, Speed, times)
    ).

walk_rivals(Task, Tree, Direct, ByPointers, Rivals) :-
    maplist(walk_rival(Task, Tree),
            [direct, reference, 'C++, fused', 'C++, as written'],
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
