:- module(tree_pointers_prolog_gaps,
          [ write_gap/3,                % +Writer, +Anchors, +Gap
            anchor/4,                   % +OldColumn, +Column, +Anchors0, -Anchors
            write_whole_gap/3,          % +Out, +Anchors, +Gap
            mark_written/1,             % +Element
            skeleton/2,                 % +Gap, -Skeleton
            without_owned/3,            % +Sides, +Gap0, -Gap
            has_line/1,                 % +Gap
            gap_comments/3,             % +Writer, +Gaps, -Comments
            rescued/4,                  % +Writer, +Plan, -Before, -After
            left_over/3,                % +Writer, +Plan, -Comments
            write_above/2,              % +Out, +Comment
            write_after/2,              % +Out, +Comment
            is_owned/2                  % +Sides, +Element
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, partition/4]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(output).
:- use_module(plan, [is_used/1, same_old/2, stays_in_gap/2]).
:- use_module(spelling, [old_part/3]).

/** <module> Writing the gaps and comments of old nodes

A line moves sideways with what it is aligned to. _Anchors_ are pairs Column-Shift,
the innermost first: something that stood at Column has moved by Shift. A line follows
the first anchor that is not to its right. So when `f` gets a longer name,

    f(a,            g(
      b)                b)

the `b` on the left moves with `a`, and the one on the right stays.

A writer is writer(Out, Olds, Module, Mode, Style).
*/

%!  anchor(+OldColumn:nonneg, +Column:nonneg, +Anchors0:list(pair), -Anchors:list(pair)) is det.
%   What stood in OldColumn is in Column. An anchor that would say nothing new is left out.

anchor(OldColumn, Column, Anchors0, Anchors) :-
    Shift is Column - OldColumn,
    (   Anchors0 = [Outer-Shift|_],
        Outer =< OldColumn
    ->  Anchors = Anchors0
    ;   Anchors = [OldColumn-Shift|Anchors0]
    ).

%!  write_gap(+Writer:compound, +Anchors:list(pair), +Gap:list) is det.
%!  write_whole_gap(+Out:compound, +Anchors:list(pair), +Gap:list) is det.
%   Writes Gap with the comments that stay in it, or with all.

write_gap(Writer, Anchors, Gap0) :-
    Writer = writer(Out, Olds, _, _, _),
    without(leaves_gap(Olds), Gap0, Gap),
    maplist(mark_written, Gap),
    write_whole_gap(Out, Anchors, Gap).

leaves_gap(Olds, Comment) :-
    \+ stays_in_gap(Olds, Comment).

%!  mark_written(+Element:compound) is det.

mark_written(Element) :-
    ignore(Element = comment(_, _, _, _, true)).

write_whole_gap(Out, Anchors, Gap) :-
    elements(Gap, Out, Anchors).

elements([], _, _).
elements([Element|Later], Out, Anchors) :-
    element(Element, Later, Out, Anchors),
    elements(Later, Out, Anchors).

element(name(Offset, Text), _, Out, _) :-
    kept_token(Out, Offset, Text).
element(mark(Offset, Text), _, Out, _) :-
    kept_token(Out, Offset, Text).
element(new(Text), _, Out, _) :-
    token(Out, Text).
element(open, _, Out, _) :-
    open_arguments(Out).
element(space(Text), _, Out, _) :-
    layout(Out, Text).
element(comment(Space, Text, _, _, _), _, Out, _) :-
    comment_here(Out, Space, Text).
element(line(LineEnd, Indentation, Width), Later, Out, Anchors) :-
    (   Later \= [line(_, _, _)|_],
        member(Column-Shift, Anchors),
        Column =< Width
    ->  true
    ;   Shift = 0
    ),
    (   Shift == 0
    ->  Shifted = Indentation
    ;   NewWidth is max(0, Width + Shift),
        (   sub_string(Indentation, _, _, _, "\t")
        ->  indentation(NewWidth, true, Shifted)
        ;   indentation(NewWidth, false, Shifted)
        )
    ),
    string_concat(LineEnd, Shifted, Text),
    layout(Out, Text).

% A comment that had a line to itself takes the line along.
without(_, [], Gap) =>
    Gap = [].
without(Test, [line(_, _, _), Comment, Line|Later], Gap), is_left_out(Test, Comment), Line = line(_, _, _) =>
    without(Test, [Line|Later], Gap).
without(Test, [Comment|Later0], Gap), is_left_out(Test, Comment) =>
    (   arg(1, Comment, ""),
        Later0 = [space(_)|Later]
    ->  true
    ;   Later = Later0
    ),
    without(Test, Later, Gap).
without(Test, [Element|Later], Gap) =>
    Gap = [Element|Rest],
    without(Test, Later, Rest).

is_left_out(Test, Element) :-
    is_comment(Element),
    call(Test, Element).

is_comment(comment(_, _, _, _, _)).

%!  without_owned(+Sides:list, +Gap0:list, -Gap:list) is det.
%!  is_owned(+Sides:list, +Element:compound) is semidet.
%   Element is the own comment of a node, on one of Sides: `above`, `beside` or `after`.

without_owned(Sides, Gap0, Gap) :-
    without(is_owned(Sides), Gap0, Gap).

is_owned(Sides, comment(_, _, _, Owner, _)) :-
    functor(Owner, Side, 1),
    memberchk(Side, Sides).

%!  skeleton(+Gap:list, -Skeleton:list) is det.
%   Skeleton is a separator like Gap, without its comments and empty lines.

skeleton(Gap, Skeleton) :-
    without(is_comment, Gap, Bare),
    bones(Bare, Skeleton).

bones([], Bones) => Bones = [].
bones([Blank, Line|Later], Bones), Line = line(_, _, _), Blank \= mark(_, _) => bones([Line|Later], Bones).
bones([mark(_, Text)|Later], Bones) => Bones = [new(Text)|Rest], bones(Later, Rest).
bones([Element|Later], Bones) => Bones = [Element|Rest], bones(Later, Rest).

%!  has_line(+Gap:list) is semidet.

has_line(Gap) :-
    memberchk(line(_, _, _), Gap).

%!  gap_comments(+Writer:compound, +Gaps:list(list), -Comments:list) is det.
%   Comments are those of Gaps that nothing else is going to write.

gap_comments(writer(_, Olds, _, _, _), Gaps, Comments) :-
    append(Gaps, Elements),
    include(is_comment, Elements, All),
    include(stays_in_gap(Olds), All, Comments).

%!  rescued(+Writer:compound, +Plan:compound, -Before:list, -After:list) is det.
%   The comments inside a node that is replaced go with it, unless a part of it
%   lives on, or it is a conjunction. They then come before and after the new node.

rescued(Writer, plan(_, _, Old, Slot), Before, After) :-
    (   Slot \== none,
        \+ same_old(Old, Slot),
        \+ is_used(Slot),
        (   survivor(Slot, First)
        ->  old_part(span, First, span(Start, _, _, _))
        ;   old_part(datum, Slot, conjunction),
            Start = inf
        )
    ->  phrase(ruins(Slot), Gaps),
        gap_comments(Writer, Gaps, Unsorted),
        sort(3, @=<, Unsorted, Comments),
        partition(is_before(Start), Comments, Before, After)
    ;   Before = [],
        After = []
    ).

%!  left_over(+Writer:compound, +Plan:compound, -Comments:list) is det.
%   Comments are yet to be written, and were inside a deleted child of which a part lives on.

left_over(Writer, plan(_, Children, Old, _), Comments) :-
    (   ( Children == same ; Old == none )
    ->  Comments = []
    ;   old_part(children, Old, Olds),
        foldl(inner_ruins, Olds, Gaps, []),
        gap_comments(Writer, Gaps, Unsorted),
        sort(3, @=<, Unsorted, Comments)
    ).

survivor(Old, Survivor) :-
    old_part(children, Old, Children),
    member(Child, Children),
    (   is_used(Child)
    ->  Survivor = Child
    ;   survivor(Child, Survivor)
    ),
    !.

ruins(Old) -->
    { old_part(gaps, Old, Gaps),
      old_part(children, Old, Children)
    },
    (   { old_part(parentheses, Old, parentheses(_, Opening, Closing)) }
    ->  [Opening, Closing]
    ;   []
    ),
    foldl(one, Gaps),
    foldl(inner_ruins, Children).

one(Element) -->
    [Element].

inner_ruins(Old) -->
    (   { \+ is_used(Old), survivor(Old, _) }
    ->  ruins(Old)
    ;   []
    ).

is_before(Start, comment(_, _, place(Offset, _, _), _, _)) :-
    Offset < Start.

%!  write_above(+Out:compound, +Comment:compound) is det.
%!  write_after(+Out:compound, +Comment:compound) is det.
%   Writes a comment away from its gap, before what comes next or after what came
%   last, unless it has been written.

write_above(Out, comment(_, Text, _, Owner, Written)) :-
    (   Written == true
    ->  true
    ;   Written = true,
        (   Owner = beside(_)
        ->  comment_here(Out, "", Text),
            layout(Out, " ")
        ;   comment_above(Out, Text)
        )
    ).

write_after(Out, comment(Space, Text, place(_, Column, Line), _, Written)) :-
    (   Written == true
    ->  true
    ;   Written = true,
        (   Line == own
        ->  comment_later(Out, own_line, Text)
        ;   \+ is_line_comment(Text)
        ->  comment_here(Out, " ", Text)
        ;   memberchk(Space, ["", " "])
        ->  comment_later(Out, at(0), Text)
        ;   comment_later(Out, at(Column), Text)
        )
    ).
