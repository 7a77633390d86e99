:- module(tree_pointers_prolog_plan,
          [ new_olds/4,                 % +Source, +Reader, +Drop, -Olds
            document_plan/4,            % +Olds, +Top, +Links, -Parts
            fresh_plan/2,               % +Pointer, -Plan
            kept_plan/2,                % +Old, -Plan
            plan_children/2,            % +Plan, -Children
            old_clause/4,               % +Olds, +Index, -Root, -End
            same_old/2,                 % +Old1, +Old2
            is_used/1,                  % +Old
            travels/2,                  % +Olds, +Old
            stays_in_gap/2              % +Olds, +Comment
          ]).
:- use_module(library(apply), [foldl/5, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [last/2, member/2, same_length/2]).
:- use_module('../../tree_pointers').
:- use_module(source, [source_entry/3, source_part/3]).
:- use_module(spelling, [clause_spelling/6, old_part/3]).
:- use_module(syntax, [use_syntax/3]).
:- use_module(tree, [child_pointers/2]).
:- set_prolog_flag(optimise, true).

/** <module> What becomes of each old node in a save

A _plan_ is plan(Datum, Children, Old, Slot). Old is the old node that it is
spelled like, and Slot the one whose place it takes; either may be `none`.
Children is `same` if they are those of Old, unchanged.

The whole document is planned before any of it is written, since a comment that
moves must be left out of its gap, which may come first.

The fate of an old node is fate(Used, Stays, Whole, Taken, Loose), and each
argument is bound if it holds: some node is spelled like it; that one is in its
place; that one is unchanged; some node is in its place; and it was the first or
last goal of its parent, but is not in the new tree.
*/

%!  new_olds(+Source:compound, +Reader:compound, +Drop:boolean, -Olds:compound) is det.
%   Olds reads the clauses of Source again, each when first asked for one of its nodes.

new_olds(Source, Reader, Drop, olds(Source, Reader, Drop, Nodes, Clauses, Starts)) :-
    source_part(top, Source, Top),
    pointer_size(Top, Size),
    functor(Nodes, nodes, Size),
    child_pointers(Top, Children),
    maplist(pointer_number, Children, Numbers),
    compound_name_arguments(Starts, starts, Numbers),
    compound_name_arity(Starts, _, Count),
    compound_name_arity(Clauses, clauses, Count).

% The child of the old document that holds the node, counting from 1.
clause_index(olds(_, _, _, _, _, Starts), Number, Index) :-
    compound_name_arity(Starts, _, Count),
    search(Starts, Number, 1, Count, Index).

search(Starts, Number, Low, High, Index) :-
    (   Low >= High
    ->  Index = Low
    ;   Middle is (Low + High + 1) // 2,
        arg(Middle, Starts, Start),
        (   Start =< Number
        ->  search(Starts, Number, Middle, High, Index)
        ;   Before is Middle - 1,
            search(Starts, Number, Low, Before, Index)
        )
    ).

%!  old_clause(+Olds:compound, +Index:integer, -Root:compound, -End:list) is semidet.
%   That child of the old document is a clause, and End is the gap with its full stop.

old_clause(olds(Source, Reader, _, Nodes, Clauses, Starts), Index, Root, End) :-
    source_entry(Source, Index, Entry),
    Entry = entry(clause, _, _, _, Syntax),
    arg(Index, Clauses, clause(Whole, Root0, End0)),
    (   var(Root0)
    ->  source_part(text, Source, Text),
        use_syntax(Reader, Syntax, Module),
        arg(Index, Starts, Number),
        clause_spelling(Text, Entry, Module, Number, Root0, End0),
        enter(Nodes, Root0),
        old_part(fate, Root0, fate(_, _, Whole, _, _))
    ;   true
    ),
    Root-End = Root0-End0.

enter(Nodes, Old) :-
    old_part(number, Old, Number),
    arg(Number, Nodes, Old),
    old_part(fate, Old, fate(_, _, _, _, _)),
    old_part(children, Old, Children),
    maplist(enter(Nodes), Children).

old_node(Olds, Number, Old) :-
    arg(4, Olds, Nodes),
    (   Number > 0,
        arg(Number, Nodes, Found),
        (   nonvar(Found)
        ->  true
        ;   clause_index(Olds, Number, Index),
            old_clause(Olds, Index, _, _)
        )
    ->  Old = Found
    ;   Old = none
    ).

%!  document_plan(+Olds:compound, +Top:tree_pointer, +Links:list, -Parts:list) is det.
%   Parts has part(Pointer, Origin, Slot, Plan) for each child of Top. Origin and
%   Slot are positions in the old document, or 0. Plan is `same` if it is unchanged.

document_plan(Olds, Top, Links, Parts) :-
    single_links(Links, Top, Singles),
    maplist(document_part(Olds), Singles, Parts, Changed),
    maplist(mark_used(Olds), Changed),
    maplist(plan_part(Olds), Changed, Parts).

% Link is single(Pointer, Origin, Slot, Below), for one node.
single_links(Links, Parent, Singles) :-
    child_pointers(Parent, Children),
    single_links_from(Children, Links, Singles).

single_links_from([], _, []).
single_links_from([Child|Children], Links, Singles) :-
    pointer_number(Child, Number),
    (   Links = [link(First, End, Origin0, Slot0, Below0)|Later]
    ->  (   Number >= End
        ->  single_links_from([Child|Children], Later, Singles)
        ;   Distance is Number - First,
            shifted(Origin0, Distance, Origin),
            shifted(Slot0, Distance, Slot),
            (   Below0 == whole
            ->  Below = whole
            ;   single_links(Below0, Child, Below)
            ),
            Singles = [single(Child, Origin, Slot, Below)|Rest],
            single_links_from(Children, Links, Rest)
        )
    ;   single_links([], Child, Below),
        Singles = [single(Child, -1, -1, Below)|Rest],
        single_links_from(Children, [], Rest)
    ).

shifted(Number0, Distance, Number) :-
    (   Number0 < 0
    ->  Number = Number0
    ;   Number is Number0 + Distance
    ).

document_part(Olds, Single, part(Pointer, OriginIndex, SlotIndex, Plan), Changed) :-
    Single = single(Pointer, Origin, Slot, Below),
    child_index(Olds, Origin, OriginIndex),
    child_index(Olds, Slot, SlotIndex),
    (   Below == whole,
        OriginIndex > 0
    ->  arg(5, Olds, Clauses),
        arg(OriginIndex, Clauses, clause(true, _, _)),
        Plan = same,
        Changed = same
    ;   Changed = Single
    ).

child_index(Olds, Number, Index) :-
    (   Number > 0,
        clause_index(Olds, Number, Found),
        arg(6, Olds, Starts),
        arg(Found, Starts, Number)
    ->  Index = Found
    ;   Index = 0
    ).

mark_used(_, same) =>
    true.
mark_used(Olds, single(_, Origin, _, Below)) =>
    old_node(Olds, Origin, Old),
    mark(1, Old),
    (   Below == whole
    ->  mark(3, Old)
    ;   maplist(mark_used(Olds), Below)
    ).

mark(Fact, Old) :-
    (   Old == none
    ->  true
    ;   old_part(fate, Old, Fate),
        arg(Fact, Fate, true)
    ).

holds(Fact, Old) :-
    old_part(fate, Old, Fate),
    arg(Fact, Fate, Value),
    Value == true.

plan_part(Olds, Single, part(_, _, _, Plan)) :-
    (   Single = single(_, _, Number, _)
    ->  old_node(Olds, Number, Slot),
        plan(Olds, [], Single, Slot, Plan)
    ;   true
    ).

% Wrapped has the slots of the new nodes around this one. The comments of a goal that is put
% inside once/1 stay where they are.
plan(Olds, Wrapped, single(Pointer, Origin, _, Below), Slot, plan(Datum, Children, Old, Slot)) :-
    pointer_datum(Pointer, Datum),
    old_node(Olds, Origin, Found),
    (   Found == none,
        is_model(Slot, Datum, Below)
    ->  Old = Slot,
        mark(1, Old)
    ;   Old = Found
    ),
    mark(4, Slot),
    (   member(Place, [Slot|Wrapped]),
        same_old(Old, Place)
    ->  mark(2, Old)
    ;   true
    ),
    (   Below == whole
    ->  (   Old == none
        ->  fresh_plan(Pointer, plan(_, Children, _, _))
        ;   Children = same
        )
    ;   slots(Old, Olds, Below, Slots),
        (   Old \== none
        ->  Inside = []
        ;   ( Slot == none ; Datum == conjunction )
        ->  Inside = Wrapped
        ;   Inside = [Slot|Wrapped]
        ),
        maplist(plan(Olds, Inside), Below, Slots, Children),
        mark_loose(Old, Children)
    ).

% A new node is spelled like the one that it replaces, if they are alike or share a child.
is_model(Slot, Datum, Below) :-
    Slot \== none,
    \+ is_used(Slot),
    old_part(datum, Slot, Own),
    (   Own == Datum
    ->  true
    ;   (   Own = compound(_)
        ->  Datum = compound(_)
        ;   memberchk(Own-Datum, [list-open_list, open_list-list])
        ),
        old_part(children, Slot, Children),
        member(single(_, Origin, _, _), Below),
        member(Child, Children),
        old_part(number, Child, Origin)
    ->  true
    ).

slots(Old, Olds, Singles, Slots) :-
    (   Old == none
    ->  maplist(no_slot, Singles, Slots)
    ;   old_part(number, Old, Parent),
        old_part(children, Old, Children),
        foldl(given_slot(Olds, Parent, 3), Singles, Given, 0, Last),
        (   same_length(Singles, Children),
            (   Last == 0
            ;   old_part(form, Old, Form),
                \+ memberchk(Form, [canonical, chain, list, dict])
            )
        ->  Slots = Children
        ;   Last == 0
        ->  foldl(given_slot(Olds, Parent, 2), Singles, Slots, 0, _)
        ;   Slots = Given
        )
    ).

no_slot(_, none).

given_slot(Olds, Parent, Argument, Single, Slot, Last0, Last) :-
    arg(Argument, Single, Number),
    (   Number > Last0,
        old_node(Olds, Number, Old),
        Old \== none,
        old_part(parent, Old, Parent)
    ->  Slot = Old,
        Last = Number
    ;   Slot = none,
        Last = Last0
    ).

% A comment above the first goal of a body lies outside the conjunction.
mark_loose(Old, Plans) :-
    (   Old \== none,
        old_part(form, Old, chain),
        Plans = [FirstPlan|_]
    ->  old_part(children, Old, Children),
        Children = [First|_],
        last(Children, Last),
        last(Plans, LastPlan),
        maplist(loose_unless_in, [First, Last], [FirstPlan, LastPlan])
    ;   true
    ).

loose_unless_in(Old, plan(_, _, _, Slot)) :-
    (   same_old(Old, Slot)
    ->  true
    ;   mark(5, Old)
    ).

%!  fresh_plan(+Pointer:tree_pointer, -Plan:compound) is det.
%!  kept_plan(+Old:compound, -Plan:compound) is det.
%!  plan_children(+Plan:compound, -Children:list) is det.

fresh_plan(Pointer, plan(Datum, Plans, none, none)) :-
    pointer_datum(Pointer, Datum),
    child_pointers(Pointer, Children),
    maplist(fresh_plan, Children, Plans).

kept_plan(Old, plan(Datum, same, Old, Old)) :-
    old_part(datum, Old, Datum).

plan_children(plan(_, Children, Old, _), Plans) :-
    (   Children == same
    ->  old_part(children, Old, Olds),
        maplist(kept_plan, Olds, Plans)
    ;   Plans = Children
    ).

%!  same_old(+Old1:any, +Old2:any) is semidet.
%!  is_used(+Old:compound) is semidet.

same_old(Old1, Old2) :-
    Old1 \== none,
    same_term(Old1, Old2).

is_used(Old) :-
    holds(1, Old).

%!  travels(+Olds:compound, +Old:compound) is semidet.
%   The own comments of Old are written with it, and not in their gaps.

travels(Olds, Old) :-
    is_used(Old),
    (   holds(2, Old)
    ->  holds(5, Old)
    ;   true
    ),
    \+ inside_whole(Olds, Old).

inside_whole(Olds, Old) :-
    old_part(parent, Old, Number),
    old_node(Olds, Number, Parent),
    Parent \== none,
    (   holds(3, Parent)
    ->  true
    ;   inside_whole(Olds, Parent)
    ).

%!  stays_in_gap(+Olds:compound, +Comment:compound) is semidet.
%   Comment is yet to be written, and neither travels nor goes with a deleted node.

stays_in_gap(Olds, comment(_, _, _, Owner, Written)) :-
    var(Written),
    (   Owner == none
    ->  true
    ;   arg(1, Owner, Numbers),
        maplist(old_node(Olds), Numbers, Owners),
        \+ ( member(Old, Owners), travels(Olds, Old) ),
        \+ ( arg(3, Olds, true),
             last(Owners, Innermost),
             \+ is_used(Innermost),
             \+ holds(4, Innermost),
             \+ inside_whole(Olds, Innermost)
           )
    ).
