:- module(tree_pointers_dom_edit_sort,
          [ sort_elements/3             % +Path, +Edit0, -Edit
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../../tree_pointers').
:- use_module('../xpath', [xpath_chk/3]).
:- use_module(around, [blanks/4, repeated/4, space_is_layout/1, text_follows/1]).
:- use_module(margins, [comments_above/3, comments_after/3]).

/** <module> Sorting the children of an element

An _entry_ is an element with its comments. The entries change places, and the nodes
between them stay. All are put back as pointers, so that they keep their spelling.

An entry is entry(First, Count, Indent, Trail): the number of its first node, how many
siblings it has, and the white space that starts and ends its lines. Those two are
`none` unless it has lines of its own.
*/

%!  sort_elements(+Path:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   See sort_children/3.

sort_elements(Path, Edit0, Edit) :-
    right_down(Edit0, Start),
    (   \+ text_follows(Start),
        space_is_layout(Start)
    ->  Space = layout
    ;   Space = kept
    ),
    right_pointer(Edit0, Parent),
    axis_set(child, element(_, _), [Parent], Elements),
    maplist(keyed_entry(Path, Space), Elements, Keyed),
    keysort(Keyed, Sorted),
    (   Sorted == Keyed
    ->  Edit = Edit0
    ;   pointer_top(Parent, Top),
        axis_set(child, _, [Parent], Old),
        length(Old, Count),
        refill(Keyed, Sorted, Top, Old, New),
        right_wrap(row, Count, Start, Wrapped),
        right_replace(node(row, New), Wrapped, Replaced),
        right_promote_children(Replaced, Inside),
        up(Inside, Edit)
    ).

keyed_entry(Path, Space, Element, Key-entry(First, Count, Indent, Trail)) :-
    key(Element, Path, Key),
    edit_before(Element, Edit),
    comments_above(Edit, Above, Start),
    comments_after(Edit, After, End),
    Count is Above + 1 + After,
    (   Above =:= 0
    ->  pointer_number(Element, First)
    ;   right_pointer(Start, Comment),
        pointer_number(Comment, First)
    ),
    (   Space == layout,
        blanks(left, Start, blanks(1, EndsAbove, _, Indent), _),
        EndsAbove > 0,
        blanks(right, End, blanks(1, EndsBelow, Trail, _), _),
        EndsBelow > 0
    ->  true
    ;   Indent = none,
        Trail = none
    ).

% In the standard order NaN comes before the numbers, as it does in XSLT.
key(Element, Path, Key) :-
    (   xpath_chk(Element, Path, Result)
    ->  (   is_pointer(Result)
        ->  xpath_chk(Result, "string()", Key)
        ;   string(Result)
        ->  atom_string(Key, Result)
        ;   Key = Result
        )
    ;   Key = ''
    ).

% Each entry of the second list takes the place of one of the first.
refill([], [], _, Nodes, Nodes).
refill([_-Slot|Slots], [_-Entry|Entries], Top, Old0, New0) :-
    Slot = entry(SlotFirst, SlotCount, SlotIndent, SlotTrail),
    Entry = entry(First, Count, Indent, Trail),
    number_pointer(Top, SlotFirst, SlotNode),
    up_to(Old0, SlotNode, SlotIndent-Indent, Old1, New0, New1),
    number_pointer(Top, First, Node),
    siblings(Count, Node, New1, New),
    repeated(SlotCount, tail, Old1, Old2),
    (   Old2 = [After0|Later]
    ->  with_edge(start, SlotTrail-Trail, After0, After),
        Old = [After|Later]
    ;   Old = []
    ),
    refill(Slots, Entries, Top, Old, New).

up_to([Node|Nodes], Stop, Indents, Old, New0, New) :-
    (   Node == Stop
    ->  Old = [Node|Nodes],
        New0 = New
    ;   Nodes = [Stop|_]
    ->  with_edge(end, Indents, Node, Last),
        Old = Nodes,
        New0 = [Last|New]
    ;   New0 = [Node|New1],
        up_to(Nodes, Stop, Indents, Old, New1, New)
    ).

siblings(Count, Node, [Node|Later], Rest) :-
    (   Count =:= 1
    ->  Later = Rest
    ;   left_right(Node, Next),
        Fewer is Count - 1,
        siblings(Fewer, Next, Later, Rest)
    ).

tail([_|Nodes], Nodes).

% An entry brings its own white space, which is at the `start` or the `end` of a blank text.
with_edge(Edge, Old-New, Node0, Node) :-
    (   ( Old == New ; Old == none ; New == none )
    ->  Node = Node0
    ;   (   Node0 = node(pcdata(Text0), _)
        ->  true
        ;   pointer_datum(Node0, pcdata(Text0))
        ),
        (   Edge == start
        ->  atom_concat(Old, Rest, Text0),
            atom_concat(New, Rest, Text)
        ;   atom_concat(Rest, Old, Text0),
            atom_concat(Rest, New, Text)
        ),
        Node = node(pcdata(Text), [])
    ).
