:- module(tree_pointers_dom_edit_sort,
          [ sort_elements/3             % +Path, +Edit0, -Edit
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, reverse/2]).
:- autoload(library(pairs), [pairs_values/2]).
:- use_module('../../tree_pointers').
:- use_module('../xpath', [xpath_chk/3]).
:- use_module(around, [blanks/4, right_kind/2, right_text/2]).
:- use_module(margins, [comments_above/3, comments_after/3, own_line/3]).

/** <module> Sorting the children of an element

The children are _entries_, each an element with its comments, and the nodes between
those, which stay where they are. An entry is entry(Nodes, Edges). If it has lines of
its own, Edges is Indent-Trail, the white space that starts and ends them. Else it is
`none`. All nodes are edit pointers, so that they keep their spelling.
*/

%!  sort_elements(+Path:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   See sort_children/3.

sort_elements(Path, Edit0, Edit) :-
    right_down(Edit0, Start),
    entries(Start, Path, [], Keyed, Between),
    keysort(Keyed, Sorted),
    (   Sorted == Keyed
    ->  Edit = Edit0
    ;   maplist(pairs_values, [Keyed, Sorted], [Old, New]),
        interleave(Between, none, Old, New, Children),
        foldl(count_entry, Old, 0, InEntries),
        foldl(count_nodes, Between, InEntries, Count),
        right_wrap(row, Count, Start, Wrapped),
        right_replace(node(row, Children), Wrapped, Replaced),
        right_promote_children(Replaced, Inside),
        up(Inside, Edit)
    ).

count_entry(entry(Nodes, _), Count0, Count) :-
    count_nodes(Nodes, Count0, Count).

count_nodes(Nodes, Count0, Count) :-
    length(Nodes, Length),
    Count is Count0 + Length.

% Passed has the nodes since the last entry, the latest first.
entries(Edit, Path, Passed, Keyed, Between) :-
    (   right_kind(Edit, element)
    ->  comments_above(Edit, Above, First),
        comments_after(Edit, After, End),
        length(Own, Above),
        append(Own, Others, Passed),
        reverse(Others, Nodes),
        Between = [Nodes|LaterNodes],
        Count is Above + 1 + After,
        siblings(Count, First, Entry),
        edges(Edit, First, End, Edges),
        key(Edit, Path, Key),
        Keyed = [Key-entry(Entry, Edges)|Later],
        entries(End, Path, [], Later, LaterNodes)
    ;   right(Edit, Next)
    ->  entries(Next, Path, [Edit|Passed], Keyed, Between)
    ;   reverse(Passed, Nodes),
        Keyed = [],
        Between = [Nodes]
    ).

siblings(Count, Edit, [Edit|Later]) :-
    (   Count =:= 1
    ->  Later = []
    ;   right(Edit, Next),
        Rest is Count - 1,
        siblings(Rest, Next, Later)
    ).

edges(Element, First, End, Edges) :-
    (   own_line(Element, _, _),
        blanks(left, First, blanks(1, _, _, Indent), _),
        blanks(right, End, blanks(1, Ends, Trail, _), _),
        Ends > 0
    ->  Edges = Indent-Trail
    ;   Edges = none
    ).

% In the standard order NaN comes before the numbers, as it does in XSLT.
key(Edit, Path, Key) :-
    (   xpath_chk(Edit, Path, Result)
    ->  (   is_pointer(Result)
        ->  xpath_chk(Result, "string()", Key)
        ;   string(Result)
        ->  atom_string(Key, Result)
        ;   Key = Result
        )
    ;   Key = ''
    ).

interleave([Nodes0|Between], Previous, Old0, New0, Children) :-
    (   Previous = change(_-OldTrail, _-NewTrail)
    ->  change_edge(start, OldTrail, NewTrail, Nodes0, Nodes1)
    ;   Nodes1 = Nodes0
    ),
    (   Old0 = [entry(_, OldEdges)|Old]
    ->  New0 = [entry(Entry, NewEdges)|New],
        (   OldEdges = OldIndent-_,
            NewEdges = NewIndent-_
        ->  Change = change(OldEdges, NewEdges),
            reverse(Nodes1, LastFirst0),
            change_edge(end, OldIndent, NewIndent, LastFirst0, LastFirst),
            reverse(LastFirst, Nodes)
        ;   Change = none,
            Nodes = Nodes1
        ),
        append(Nodes, Rest0, Children),
        append(Entry, Rest, Rest0),
        interleave(Between, Change, Old, New, Rest)
    ;   Children = Nodes1
    ).

% The first of the nodes is blank text, with Old at its `start` or its `end`.
change_edge(Edge, Old, New, [Node0|Nodes], [Node|Nodes]) :-
    (   Old == New
    ->  Node = Node0
    ;   (   Node0 = node(pcdata(Text0), _)
        ->  true
        ;   right_text(Node0, Text0)
        ),
        (   Edge == start
        ->  atom_concat(Old, Rest, Text0),
            atom_concat(New, Rest, Text)
        ;   atom_concat(Rest, Old, Text0),
            atom_concat(Rest, New, Text)
        ),
        Node = node(pcdata(Text), [])
    ).
