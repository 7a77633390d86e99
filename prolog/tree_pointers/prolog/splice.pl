:- module(tree_pointers_prolog_splice,
          [ write_plan/3                % +Writer, +Kind, +Plan
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [member/2]).
:- use_module(fresh, [write_fresh/5]).
:- use_module(gaps).
:- use_module(notation).
:- use_module(output).
:- use_module(plan, [plan_children/2, same_old/2, travels/2]).
:- use_module(row, [write_row/6]).
:- use_module(scan, [part/4]).
:- use_module(source, [source_part/3]).
:- use_module(spelling, [old_part/3]).

/** <module> Writing a node with as much of its old text as still fits

A _place_ is place(Limit, Kind, Trust, Anchors). Limit is the highest priority that
needs no parentheses there. Trust is `same` if the parent has its old operator, so
that a child which stays needs none that it did not have: `f(a:-b)` is left alone.

| Kind | Place |
|---|---|
| `clause`, `argument`, `operand` | what it says |
| `goal`, `lines` | a goal among others on one line, or on lines of their own |
| branch(Column) | a part of an if-then-else whose parenthesis is in Column |

The writer's mode is `fitting` at first. If the text does not read back, it is
`checked`, which trusts no old text, and last `canonical`, which shuns operators.
*/

%!  write_plan(+Writer:compound, +Kind:atom, +Plan:compound) is det.

write_plan(Writer, Kind, Plan) :-
    write_node(Writer, place(1201, Kind, same, []), Plan).

write_node(Writer, Place, Plan) :-
    Writer = writer(Out, Olds, _, _, _),
    Plan = plan(_, _, Old, _),
    (   Old \== none,
        old_part(comments, Old, Own),
        Own \== [],
        travels(Olds, Old)
    ->  partition(is_owned([after]), Own, OwnAfter, OwnAbove)
    ;   OwnAbove = [],
        OwnAfter = []
    ),
    rescued(Writer, Plan, Before, After),
    maplist(write_above(Out), Before),
    maplist(write_above(Out), OwnAbove),
    write_enclosed(Writer, Place, Plan),
    left_over(Writer, Plan, Left),
    maplist(write_after(Out), Left),
    maplist(write_after(Out), OwnAfter),
    maplist(write_after(Out), After).

write_enclosed(Writer, Place, Plan) :-
    Writer = writer(Out, _, _, _, _),
    Place = place(_, Kind, _, _),
    Plan = plan(_, _, Old, _),
    notation(Writer, Plan, Notation),
    anchors(Out, Place, Plan, Anchors0),
    (   Old \== none,
        old_part(parentheses, Old, parentheses(OldColumn, [Open|Opening], Closing)),
        keeps_parentheses(Writer, Place, Notation, Plan, Opening, Closing)
    ->  write_gap(Writer, [], [Open]),
        last_column(Out, Column),
        anchor(OldColumn, Column, Anchors0, Anchors),
        write_gap(Writer, Anchors, Opening),
        (   has_line(Closing)
        ->  Inner = branch(Column)
        ;   Inner = operand
        ),
        write_bare(Writer, Inner, Anchors, Notation, Plan),
        write_gap(Writer, Anchors, Closing)
    ;   is_new_block(Writer, Place, Notation, Plan)
    ->  token(Out, "("),
        last_column(Out, Column),
        layout(Out, "   "),
        write_bare(Writer, branch(Column), Anchors0, Notation, Plan),
        new_line(Out, Column),
        token(Out, ")")
    ;   needs_parentheses(Writer, Place, Notation, Plan)
    ->  token(Out, "("),
        write_bare(Writer, operand, Anchors0, Notation, Plan),
        token(Out, ")")
    ;   write_bare(Writer, Kind, Anchors0, Notation, Plan)
    ).

last_column(Out, Column) :-
    column(Out, Next),
    Column is Next - 1.

% The lines of a moved node that are indented less than its start follow the line that it starts on.
anchors(Out, place(_, _, _, Outer), plan(_, _, Old, Slot), Anchors) :-
    (   ( Old == none ; same_old(Old, Slot) )
    ->  Anchors = Outer
    ;   old_part(span, Old, span(_, _, _, OldIndent)),
        line_indent(Out, Indent),
        Shift is Indent - OldIndent,
        Anchors = [0-Shift]
    ).

% A term that moves or changes sheds parentheses that it does not need, unless they hold layout.
keeps_parentheses(Writer, Place, Notation, Plan, Opening, Closing) :-
    Plan = plan(Datum, _, Old, Slot),
    (   same_old(Old, Slot),
        old_part(datum, Old, Datum)
    ;   Opening \== []
    ;   Closing \= [_]
    ;   needs_parentheses(Writer, Place, Notation, Plan)
    ),
    !.

needs_parentheses(Writer, place(Limit, Kind, Trust, _), Notation, Plan) :-
    Plan = plan(Datum, _, Old, Slot),
    arg(4, Writer, Mode),
    \+ ( Mode-Trust == fitting-same,
         same_old(Old, Slot),
         old_part(parentheses, Old, none),
         old_part(datum, Old, Datum),
         fits(Notation, Plan)
       ),
    priority(Writer, Notation, Plan, Kind, Priority),
    (   Priority > Limit
    ->  true
    ;   % With `fy 200` and `yfx 200` side by side, either may come out on top.
        Mode-Kind == checked-operand,
        Priority == Limit
    ).

is_new_block(Writer, Place, Notation, Plan) :-
    Plan = plan(Datum, [_, _|_], none, _),
    arg(2, Place, Kind),
    (   Datum = compound(Name)
    ->  is_control_name(Name)
    ;   Notation == chain
    ),
    (   Kind == lines,
        Datum \== conjunction
    ->  true
    ;   ( Kind == lines ; Kind = branch(_) ),
        needs_parentheses(Writer, Place, Notation, Plan)
    ).

write_bare(Writer, Kind, Outer, Notation, Plan) :-
    Writer = writer(Out, _, _, _, _),
    Plan = plan(_, _, Old, _),
    (   fits(Notation, Plan)
    ->  old_part(span, Old, span(_, _, OldColumn, _)),
        column(Out, Column),
        anchor(OldColumn, Column, Outer, Anchors),
        write_old(Writer, Kind, Anchors, Notation, Plan)
    ;   (   Old == none
        ->  Comments = []
        ;   old_part(gaps, Old, Gaps),
            gap_comments(Writer, Gaps, Comments)
        ),
        partition(is_owned([after]), Comments, After, Above),
        maplist(write_above(Out), Above),
        plan_children(Plan, Placed),
        maplist(unplaced, Placed, Children),
        write_fresh(Writer, Kind, Notation, Plan-Children, write_child(Writer)),
        maplist(write_after(Out), After)
    ).

% The slot still serves to find the comments of what was there.
unplaced(plan(Datum, Children, Old, Slot0), plan(Datum, Children, Old, Slot)) :-
    (   same_old(Old, Slot0)
    ->  Slot = none
    ;   Slot = Slot0
    ).

write_child(Writer, Limit, Kind, Plan) :-
    write_node(Writer, place(Limit, Kind, new, []), Plan).

% The gaps of the old node will do for the new one.
fits(Notation, Plan) :-
    Plan = plan(Datum, Children, Old, _),
    Old \== none,
    old_part(form, Old, Form),
    (   Notation = operator(Form, _, _)
    ->  true
    ;   Notation == Form,
        (   memberchk(Form, [canonical, list])
        ->  true
        ;   old_part(datum, Old, Own),
            Own == Datum
        ),
        (   Children == same
        ->  true
        ;   old_part(children, Old, Olds),
            ( Olds == [] -> Children == [] ; Children \== [] )
        )
    ).

write_old(Writer, Kind, Anchors, Notation, Plan) :-
    Writer = writer(Out, Olds, _, Mode, _),
    Plan = plan(Datum, Same, Old, _),
    old_part(span, Old, span(From, To, _, _)),
    (   ( Notation == leaf ; Same-Mode == same-fitting ),
        arg(1, Olds, Source),
        source_part(text, Source, Whole),
        part(Whole, From, To, Text),
        (   Notation == leaf
        ;   \+ has_waiting(Out),
            \+ ( member(_-Shift, Anchors), Shift =\= 0 )
        ;   \+ sub_atom_icasechk(Text, _, '\n')
        )
    ->  (   Mode \== fitting,
            Notation == leaf,
            \+ reads_as(Writer, Text, Datum)
        ->  leaf_text(Writer, Datum, New),
            token(Out, New)
        ;   kept_token(Out, From, Text)
        )
    ;   old_part(gaps, Old, Gaps0),
        renamed(Writer, Notation, Plan, Trust, Gaps0, Gaps),
        plan_children(Plan, Children),
        places(Notation, Kind, Datum, Gaps, Limits, ChildKind),
        write_row(row(Writer, Notation, Plan), Children, Limits, Gaps, Anchors,
                  write_placed(Writer, ChildKind, Trust))
    ).

write_placed(Writer, Kind, Trust, Limit, Anchors, Plan) :-
    write_node(Writer, place(Limit, Kind, Trust, Anchors), Plan).

% A flag may have changed what a quoted token means.
reads_as(writer(_, _, Module, _, _), Text, Datum) :-
    catch(term_string(Term, Text, [module(Module), quasi_quotations(_)]), error(_, _), fail),
    (   Datum = atomic(X)
    ->  Term == X
    ;   Datum = codes(String)
    ->  string_codes(String, Codes),
        Term == Codes
    ;   Datum = chars(String)
    ->  string_chars(String, Chars),
        Term == Chars
    ;   ( var(Term) ; Term == [] )
    ).

renamed(Writer, Notation, plan(Datum, _, Old, _), Trust, Gaps0, Gaps) :-
    (   Datum = compound(Name),
        \+ old_part(datum, Old, Datum)
    ->  (   Notation == canonical
        ->  name_text(Writer, Name, Text)
        ;   operator_text(Writer, Name, Text)
        ),
        maplist(maplist(with_name(Notation, Text)), Gaps0, Gaps),
        Trust = new
    ;   Gaps = Gaps0,
        Trust = same
    ).

with_name(_, Text, name(_, _), Element) => Element = new(Text).
with_name(canonical, _, mark(_, "("), Element) => Element = open.
with_name(_, _, Element0, Element) => Element = Element0.

% The last of Limits holds for all further children.
places(operator(_, Type, Priority), Kind, compound(Name), Gaps, Limits, ChildKind) =>
    operand_limits(Type, Priority, Limits),
    (   is_neck_name(Name)
    ->  goal_kind(Gaps, ChildKind)
    ;   is_control_name(Name)
    ->  branch_kind(Kind, ChildKind)
    ;   ChildKind = operand
    ).
places(chain, _, conjunction, Gaps, Limits, ChildKind) =>
    Limits = [999],
    goal_kind(Gaps, ChildKind).
places(chain, Kind, _, _, Limits, ChildKind) =>
    Limits = [1099],
    branch_kind(Kind, ChildKind).
places(braces, _, _, _, Limits, ChildKind) =>
    Limits-ChildKind = [1200]-argument.
places(member, _, _, _, Limits, ChildKind) =>
    Limits-ChildKind = [599]-operand.
places(_, _, _, _, Limits, ChildKind) =>
    Limits-ChildKind = [999]-argument.

goal_kind(Gaps, Kind) :-
    (   member(Gap, Gaps),
        has_line(Gap)
    ->  Kind = lines
    ;   Kind = goal
    ).

branch_kind(branch(Column), Kind) => Kind = branch(Column).
branch_kind(_, Kind) => Kind = goal.
