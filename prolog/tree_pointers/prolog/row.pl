:- module(tree_pointers_prolog_row,
          [ write_row/6                 % +Row, +Children, +Limits, +Gaps, +Anchors, :WriteChild
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(fresh, [comma/1]).
:- use_module(gaps).
:- use_module(output).
:- use_module(spelling, [old_part/3]).

/** <module> Writing new children among the gaps of the old ones

A gap is kept while the places on both its sides are taken and still adjacent.
Anywhere else there is a separator like one nearby, and the comments of the gaps
that were lost are written around it.
*/

:- meta_predicate write_row(+, +, +, +, +, 3).

%!  write_row(+Row:compound, +Children:list, +Limits:list(integer), +Gaps:list, +Anchors:list(pair), :WriteChild:callable) is det.
%   Row is row(Writer, Notation, Plan). Each child is written by call(WriteChild,
%   Limit, Anchors, Child). The last of Limits holds for all further children.

write_row(Row, [], _, [Only], Anchors, _) :-
    keep_gap(Row, Anchors, Only).
write_row(Row, [First|Children], Limits, [Head|Later], Anchors0, WriteChild) :-
    Row = row(writer(Out, _, _, _, _), Notation, plan(_, _, Old, _)),
    (   slot_index(First, 1)
    ->  keep_gap(Row, Anchors0, Head)
    ;   without_owned([above, beside], Head, Bare),
        keep_gap(Row, Anchors0, Bare)
    ),
    column(Out, Start),
    (   Notation = operator(Form, _, _)
    ->  Anchors = Anchors0,
        (   Form == prefix,
            Head = [_]
        ->  after_prefix(Out)
        ;   true
        )
    ;   has_line(Head)
    ->  Anchors = Anchors0
    ;   old_part(children, Old, [OldFirst|_]),
        outer_column(OldFirst, OldStart),
        anchor(OldStart, Start, Anchors0, Anchors)
    ),
    compound_name_arguments(Gaps, gaps, Later),
    length(Later, Count),
    write_children([First|Children], Limits, 0, Row, gaps(Head, Gaps, Count, Start, Anchors), WriteChild).

keep_gap(row(Writer, _, plan(_, Children, _, _)), Anchors, Gap) :-
    (   Children == same
    ->  arg(1, Writer, Out),
        write_whole_gap(Out, Anchors, Gap),
        maplist(mark_written, Gap)
    ;   write_gap(Writer, Anchors, Gap)
    ).

outer_column(Old, Column) :-
    (   old_part(parentheses, Old, parentheses(Outer, _, _))
    ->  Column = Outer
    ;   old_part(span, Old, span(_, _, Column, _))
    ).

slot_index(plan(_, _, _, Slot), Index) :-
    Slot \== none,
    old_part(index, Slot, Index).

% Passed is the last old child whose place was taken. In Gaps, the N-th is the gap after the N-th child.
write_children([Child|Children], [Limit|Further], Passed0, Row, Old, WriteChild) :-
    Row = row(Writer, _, _),
    Old = gaps(_, Gaps, Count, _, Anchors),
    arg(1, Writer, Out),
    (   slot_index(Child, Index)
    ->  Passed = Index,
        comments_between(Writer, Old, Passed0, Index, Above),
        maplist(write_above(Out), Above)
    ;   Index = none,
        Passed = Passed0
    ),
    call(WriteChild, Limit, Anchors, Child),
    (   Children = [_|_]
    ->  write_between(Index, Passed, Children, Row, Old),
        (   Further == []
        ->  Limits = [Limit]
        ;   Limits = Further
        ),
        write_children(Children, Limits, Passed, Row, Old, WriteChild)
    ;   (   Index == Count
        ->  true
        ;   write_trailing(Writer, Gaps, Index),
            comments_between(Writer, Old, Passed, Count, Left),
            maplist(write_after(Out), Left),
            write_trailing(Writer, Gaps, Count)
        ),
        arg(Count, Gaps, Tail),
        keep_gap(Row, Anchors, Tail)
    ).

write_between(Index, Passed, [Next|Others], Row, Old) :-
    Row = row(Writer, _, plan(Datum, _, Model, _)),
    Old = gaps(_, Gaps, Count, _, Anchors),
    (   old_part(datum, Model, open_list)
    ->  Commas is Count - 2
    ;   Commas is Count - 1
    ),
    (   Datum-Others == open_list-[]
    ->  Separator = bar
    ;   Separator = comma
    ),
    (   Index \== none,
        succ(Index, NextIndex),
        slot_index(Next, NextIndex),
        ( Index > Commas -> Separator == bar ; Separator == comma )
    ->  arg(Index, Gaps, Gap),
        keep_gap(Row, Anchors, Gap)
    ;   write_trailing(Writer, Gaps, Index),
        write_separator(Separator, Commas, Passed, Next, Writer, Old)
    ).

% The comments that are yet to be written, after the old child From and before To.
comments_between(Writer, Old, From, To, Comments) :-
    gaps_between(From, To, Old, Gaps),
    gap_comments(Writer, Gaps, Comments).

gaps_between(From, To, Old, Between) :-
    (   From >= To
    ->  Between = []
    ;   Old = gaps(Head, Gaps, _, _, _),
        (   From == 0
        ->  Gap = Head
        ;   arg(From, Gaps, Gap)
        ),
        Between = [Gap|Later],
        Next is From + 1,
        gaps_between(Next, To, Old, Later)
    ).

write_trailing(Writer, Gaps, Index) :-
    (   Index == none
    ->  true
    ;   arg(Index, Gaps, Gap),
        include(is_owned([after]), Gap, Trailing),
        gap_comments(Writer, [Trailing], Comments),
        arg(1, Writer, Out),
        maplist(write_after(Out), Comments)
    ).

% Of two gaps nearby, one that ends a line is preferred. With no such gap, the brackets decide.
write_separator(bar, _, _, _, writer(Out, _, _, _, _), _) :-
    token(Out, "|").
write_separator(comma, Commas, Passed, Next, Writer, gaps(Head, Gaps, Count, Start, Anchors)) :-
    arg(1, Writer, Out),
    (   Commas > 0
    ->  (   slot_index(Next, Index)
        ->  Near is Index - 1
        ;   Near is Passed - 1
        ),
        maplist(nearest_gap(Gaps, Commas), [Passed, Near], [Gap1, Gap2]),
        (   has_line(Gap2),
            \+ has_line(Gap1)
        ->  skeleton(Gap2, Skeleton)
        ;   skeleton(Gap1, Skeleton)
        ),
        write_whole_gap(Out, Anchors, Skeleton)
    ;   arg(Count, Gaps, Tail),
        ( has_line(Head) ; has_line(Tail) )
    ->  token(Out, ","),
        new_line(Out, Start)
    ;   comma(Writer)
    ).

nearest_gap(Gaps, Commas, Wanted, Gap) :-
    Index is max(1, min(Wanted, Commas)),
    arg(Index, Gaps, Gap).
