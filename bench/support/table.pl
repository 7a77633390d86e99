:- module(bench_table,
          [ paper_table/2,              % +Name, +Tree
            paper_table/3               % +Name, +Tree, -Rows
          ]).
:- use_module('../harness').
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers), [axis_data/4, top_pointer/2]).
:- use_module(floor).
:- use_module(trees).
:- use_module(on_cpp, []).
:- use_module(on_reference, []).
:- use_module(on_unfused, []).

/** <module> The paper's Table 1 on any tree
*/

%!  paper_table(+Name:text, +Tree:compound) is det.
%!  paper_table(+Name:text, +Tree:compound, -Rows:list) is det.
%
%   Reports the search and the list by direct recursion, by both kinds of pointer
%   and by sets, and the memory of Tree once numbered. Each run numbers Tree anew.
%
%   With Rows it also reports the floors and the targets. A row is row(Label, Search,
%   List), with the seconds for a node.

paper_table(Name, Original) :-
    walks(Name, Original, _, _).

paper_table(Name, Original, Rows) :-
    walks(Name, Original, Nodes, Walks),
    Walks = [row(_, _, DirectList), row(_, ReferenceSearch, ReferenceList), _, _, row(_, _, SetList)],
    target('list by axis_data/4, speed against the reference', ReferenceList/SetList, at_least(3)),
    target('list by axis_data/4, speed against direct recursion', DirectList/SetList, at_least(1)),
    maplist(floor_row(Original, Nodes, ReferenceSearch-ReferenceList),
            [written-'as written', fused-fused], Floors),
    append(Walks, Floors, Rows).

walks(Name, Original, Nodes, Rows) :-
    tree_size(Original, Nodes),
    format(string(Title), '~w: ~D nodes', [Name, Nodes]),
    section(Title),
    Options = [setup(unseen_tree(Original, Tree)), per(Nodes), rounds(3)],
    Labels = [direct, reference, 'as written', fused, 'by sets'],
    walk_rivals(search(Original), Tree, Labels, direct_datum, any_pointer_datum, Searches),
    race('search, per node', Searches, SearchTimes, Options),
    walk_rivals(list, Tree, Labels, labels, collect, Lists),
    race('list, per node', Lists, ListTimes, Options),
    race('numbering alone, per node', [rival('C++', top_pointer(Tree, _), [])], _, Options),
    maplist(row, Labels, SearchTimes, ListTimes, Rows),
    Rows = [_, row(_, Search, List)|Own],
    maplist(speeds(Search-List), Own),
    memory(Original, Nodes).

row(Label, Search, List, row(Label, Search, List)).

speeds(ReferenceSearch-ReferenceList, row(Label, Search, List)) :-
    forall(member(Walk-Speed, [search-ReferenceSearch/Search, list-ReferenceList/List]),
           ( format(atom(Title), '~w, ~w, speed against the reference', [Walk, Label]),
             figure(Title, Speed, times)
           )).

floor_row(Original, Nodes, Reference, Goals-Name, row(Label, Search, List)) :-
    atom_concat('the floor, ', Name, Label),
    format(string(Title), '~w, per node', [Label]),
    race(Title,
         [ rival(search, \+ (search_floor(Goals, Tree, Nodes), fail), []),
           rival(list, list_floor(Goals, Tree, _), [])
         ],
         [Search, List], [setup(unseen_tree(Original, Tree)), per(Nodes), rounds(3)]),
    speeds(Reference, row(Label, Search, List)).

walk_rivals(Task, Tree, Labels, Direct, ByPointers, Rivals) :-
    maplist(walk_rival(Task, Tree), Labels,
            [ Direct, on_reference:ByPointers, on_unfused:ByPointers, on_cpp:ByPointers,
              by_sets(ByPointers)
            ],
            Rivals).

by_sets(any_pointer_datum, Tree, Datum) :-
    by_sets(collect, Tree, Data),
    member(Datum, Data).
by_sets(collect, Tree, Data) :-
    top_pointer(Tree, Top),
    axis_data(descendant_or_self, _, [Top], Data).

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
