:- module(tree_pointers_dom_edit_indent,
          [ fit/5,                      % +Origin, +Indent, +Step, +Edit0, -Edit
            is_shifted/2,               % +Origin, +Indent
            children_on_lines/4,        % +Indent, +Step, +Edit0, -Edit
            holds_no_text/2             % +Edit, -Start
          ]).
:- use_module('../../tree_pointers').
:- use_module('../private/journal', [note_shift/0]).
:- use_module(around,
              [ blanks/4, declared_uri/3, in_html/1, repeated/4, right_kind/2, space_is_layout/1,
                text_follows/1, text_nearby/1
              ]).
:- use_module(breaks, [line_break/2, replace_break/3]).
:- use_module(margins, [document_step/2, first_line/3, margin/2]).

/** <module> Fitting the inside of a node to the line that it is put on

It edits the white space in place, so each node stays the node that it was and keeps
its spelling. It enters no element that has text or whose white space is kept.

The _origin_ of a node says what becomes of the breaks in it:

| `as_is` | nothing |
| `new` | each child gets a line, one step in |
| `moved(From)` | its line had that indent, and the lines that start with it shift alike |
| `nested(From)` | so do its other lines, so that unwrapping undoes wrapping in any order |
| `copied(Source)` | one of these, by how it stands to the right of the edit pointer Source |
*/

%!  is_shifted(+Origin:any, +Indent:atom) is semidet.
%   fit/5 may have something to do.

is_shifted(Origin, Indent) :-
    Origin \== as_is,
    Origin \== moved(Indent).

%!  fit(+Origin:any, +Indent:atom, +Step:atom, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   The node on the right of Edit0 is on a line with Indent. Edit is after it.

fit(as_is, _, _, Edit0, Edit) :-
    right(Edit0, Edit).
fit(new, Indent, Step, Edit0, Edit) :-
    pass(lines(Step), Indent, Edit0, Edit).
fit(moved(From), Indent, _, Edit0, Edit) :-
    (   From == Indent
    ->  right(Edit0, Edit)
    ;   right_kind(Edit0, blank)
    ->  right(Edit0, After),
        blanks(left, After, Blanks, _),
        set_break(shift(moved, From, Indent), _, Blanks, After, Edit)
    ;   pass(shift(moved, From, Indent), Indent, Edit0, Edit)
    ).
fit(nested(From), Indent, _, Edit0, Edit) :-
    (   From == Indent
    ->  right(Edit0, Edit)
    ;   pass(shift(nested, From, Indent), Indent, Edit0, Edit)
    ).
fit(copied(Source), Indent, Step, Edit0, Edit) :-
    (   margin(Source, From)
    ->  (   document_step(Source, Step)
        ->  fit(moved(From), Indent, Step, Edit0, Edit)
        ;   pass(steps(Step), Indent, Edit0, Edit)
        )
    ;   \+ text_nearby(Source),
        space_is_layout(Source)
    ->  fit(new, Indent, Step, Edit0, Edit)
    ;   right(Edit0, Edit)
    ).

%!  children_on_lines(+Indent:atom, +Step:atom, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   The children of the element on the right get a line each, and stay as they are.

children_on_lines(Indent, Step, Edit0, Edit) :-
    inside(lines(Step), as_is, Indent, Edit0, Edit).

%!  holds_no_text(+Edit:edit_pointer, -Start:edit_pointer) is semidet.
%   The node on the right is an element in which white space is only layout. Start
%   is before its children.

holds_no_text(Edit, Start) :-
    right_kind(Edit, element),
    right_down(Edit, Start),
    \+ text_follows(Start),
    space_is_layout(Start).

% Rule is `as_is`, shift(How, From, To), steps(Step) to indent each line by its depth, or
% lines(Step) to add lines as well.
pass(Rule, Indent, Edit0, Edit) :-
    (   Rule == as_is
    ->  Edit1 = Edit0
    ;   inside(Rule, Rule, Indent, Edit0, Edit1)
    ),
    right(Edit1, Edit).

inside(Rule, Below, Indent, Edit0, Edit) :-
    note_shift,
    (   holds_no_text(Edit0, Start)
    ->  (   Rule = lines(Step),
            \+ takes_lines(Start)
        ->  (   Below == as_is
            ->  End = Start
            ;   children(steps(Step), steps(Step), Indent, Start, End)
            )
        ;   children(Rule, Below, Indent, Start, End)
        ),
        up(End, Edit)
    ;   Edit = Edit0
    ).

children(Rule, Below, Outer, Start, End) :-
    (   Rule = shift(_, _, _)
    ->  Inner = Outer
    ;   arg(1, Rule, Step),
        atom_concat(Outer, Step, Inner)
    ),
    (   Rule = lines(_),
        first_line(Start, _, _)
    ->  Comments = stay
    ;   Comments = go
    ),
    each_child(level(Rule, Below, Comments, Outer, Inner), Start, End).

each_child(Level, Edit0, Edit) :-
    Level = level(Rule, Below, Comments, Outer, Inner),
    blanks(right, Edit0, Blanks, Next),
    (   right_kind(Next, Kind)
    ->  (   Kind-Comments == comment-stay
        ->  set_break(steps(_), Inner, Blanks, Next, Before)
        ;   set_break(Rule, Inner, Blanks, Next, Before)
        ),
        pass(Below, Inner, Before, After),
        each_child(Level, After, Edit)
    ;   set_break(Rule, Outer, Blanks, Next, Edit)
    ).

% Blanks are on the left.
set_break(Rule, Indent, blanks(Count, Ends, _, Old), Edit0, Edit) :-
    (   Ends > 0
    ->  (   new_indent(Rule, Indent, Old, New),
            New \== Old
        ->  atom_concat('\n', New, Break),
            replace_break(Break, Edit0, Edit)
        ;   Edit = Edit0
        )
    ;   Rule = lines(_)
    ->  repeated(Count, left_delete, Edit0, Edit1),
        line_break(Indent, Tree),
        left_insert(Tree, Edit1, Edit)
    ;   Edit = Edit0
    ).

new_indent(Rule, Indent, Old, New) :-
    (   Rule = shift(How, From, To)
    ->  (   atom_concat(From, More, Old)
        ->  atom_concat(To, More, New)
        ;   How == nested,
            (   atom_concat(From, Step, To)
            ->  atom_concat(Old, Step, New)
            ;   atom_concat(To, Step, From),
                atom_concat(New, Step, Old)
            )
        )
    ;   New = Indent
    ).

% A line end in <p><b>un</b><i>done</i></p> would show as a space.
takes_lines(Start) :-
    blanks(right, Start, _, First),
    \+ at_right(First),
    \+ ( words_touch(apart, First),
         (   declared_uri(Start, '', 'http://www.w3.org/1999/xhtml')
         ;   in_html(Start)
         )
       ).

words_touch(Previous, Edit) :-
    right(Edit, Next),
    (   right_kind(Edit, comment)
    ->  words_touch(Previous, Next)
    ;   right_kind(Edit, element),
        right_datum(Edit, element(Name, _)),
        flows_with_text(Name)
    ->  (   Previous == word
        ->  true
        ;   words_touch(word, Next)
        )
    ;   words_touch(apart, Next)
    ).

flows_with_text(Name) :-
    ground(Name),
    (   Name = _:Local
    ->  true
    ;   Local = Name
    ),
    memberchk(Local,
              [ a, abbr, b, bdi, bdo, big, button, cite, code, data, del, dfn, em, font, i, img,
                input, ins, kbd, label, mark, q, rb, rp, rt, ruby, s, samp, select, small, span,
                strike, strong, sub, sup, textarea, time, tt, u, var, wbr
              ]).
