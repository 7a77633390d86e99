:- module(tree_pointers_dom_edit_margins,
          [ starts_line/2,              % +Edit, -Indent
            own_line/3,                 % +Edit, -Indent, -Count
            margin/2,                   % +Edit, -Indent
            first_line/3,               % +Start, -Indent, -First
            first_on_line/2,            % +Edit, -First
            comments_above/3,           % +Edit, -Count, -First
            comments_after/3,           % +Edit, -Count, -End
            are_set_apart/1,            % +Edit
            at_document_start/1,        % +Edit
            document_step/2             % +Edit, -Step
          ]).
:- use_module('../../tree_pointers').
:- use_module(around, [before_parent/2, blanks/4, right_kind/2, space_is_layout/1, text_nearby/1]).

/** <module> Reading the lines of a document

Each predicate is about the node to the right of its edit pointer. An _indent_ is
the white space that starts a line, and a _step_ is by how much a child's indent
exceeds its parent's.
*/

%!  starts_line(+Edit:edit_pointer, -Indent:atom) is semidet.
%   Only Indent is before the position on its line.

starts_line(Edit, Indent) :-
    blanks(left, Edit, blanks(_, Ends, _, Indent), Start),
    (   Ends > 0
    ->  true
    ;   at_document_start(Start)
    ).

%!  at_document_start(+Edit:edit_pointer) is semidet.

at_document_start(Edit) :-
    at_left(Edit),
    before_parent(Edit, Above),
    right_kind(Above, document).

%!  own_line(+Edit:edit_pointer, -Indent:atom, -Count:positive_integer) is semidet.
%   The node starts a line where white space is layout, and only comments follow it
%   there: Count nodes in all, without the white space at the end.

own_line(Edit, Indent, Count) :-
    blanks(left, Edit, blanks(_, Above, _, Indent), Start),
    (   Above > 0
    ->  true
    ;   at_document_start(Start)
    ),
    \+ right_kind(Edit, blank),
    comments_after(Edit, After, End),
    blanks(right, End, blanks(_, Below, _, _), Next),
    (   Below > 0
    ->  true
    ;   Above > 0,
        at_right(Next)
    ),
    \+ text_nearby(Edit),
    space_is_layout(Edit),
    Count is After + 1.

%!  margin(+Edit:edit_pointer, -Indent:atom) is semidet.
%   As own_line/3, and also for a root element with lines in it. The white space
%   around that one is not in the tree.

margin(Edit, Indent) :-
    (   own_line(Edit, Own, _)
    ->  Indent = Own
    ;   is_outermost(Edit),
        \+ text_nearby(Edit),
        inner_indent(Edit, _),
        Indent = ''
    ).

is_outermost(Edit) :-
    (   before_parent(Edit, Above)
    ->  right_kind(Above, document)
    ;   true
    ).

inner_indent(Edit, Indent) :-
    right_down(Edit, Start),
    first_line(Start, Indent, _).

%!  first_line(+Start:edit_pointer, -Indent:atom, -First:edit_pointer) is semidet.
%   At most comments lie between Start and the next line end. First is after the
%   blank lines and the Indent that follow.

first_line(Start, Indent, First) :-
    pass_comments(Start, 0, _, End),
    blanks(right, End, blanks(_, Ends, _, Indent), First),
    Ends > 0.

%!  comments_after(+Edit:edit_pointer, -Count:nonneg, -End:edit_pointer) is semidet.
%   Count comments and blanks follow the node on its line. End is after the last comment.

comments_after(Edit, Count, End) :-
    right(Edit, After),
    pass_comments(After, 0, Count, End).

pass_comments(Edit, Count0, Count, End) :-
    (   blanks(right, Edit, blanks(Passed, 0, _, _), Next),
        right_kind(Next, comment)
    ->  right(Next, After),
        Count1 is Count0 + Passed + 1,
        pass_comments(After, Count1, Count, End)
    ;   Count = Count0,
        End = Edit
    ).

%!  comments_above(+Edit:edit_pointer, -Count:nonneg, -First:edit_pointer) is det.
%   Count comments and blanks come before the node, on its line and on lines of their
%   own directly above. First is before the first comment.

comments_above(Edit, Count, First) :-
    comments_above(Edit, 0, 0-Edit, Count-First).

comments_above(Edit, Count0, Found0, Found) :-
    (   blanks(left, Edit, blanks(Passed, Ends, _, _), Start),
        Ends =< 1,
        left(Start, Comment),
        right_kind(Comment, comment)
    ->  Count is Count0 + Passed + 1,
        (   starts_line(Comment, _)
        ->  comments_above(Comment, Count, Count-Comment, Found)
        ;   comments_above(Comment, Count, Found0, Found)
        )
    ;   Found = Found0
    ).

%!  first_on_line(+Edit:edit_pointer, -First:edit_pointer) is det.
%   Goes back from a comment to the node that it follows on its line.

first_on_line(Edit, First) :-
    (   right_kind(Edit, comment),
        blanks(left, Edit, blanks(_, 0, _, _), Start),
        left(Start, Previous)
    ->  first_on_line(Previous, First)
    ;   First = Edit
    ).

%!  are_set_apart(+Edit:edit_pointer) is semidet.
%   There are three or more elements among the 25 siblings around the
%   position, and a blank line is between each two.

are_set_apart(Edit) :-
    go_back(12, Edit, Start),
    count_apart(25, Start, 0, Count),
    Count >= 3.

go_back(Most, Edit0, Edit) :-
    (   succ(Rest, Most),
        left(Edit0, Edit1)
    ->  go_back(Rest, Edit1, Edit)
    ;   Edit = Edit0
    ).

count_apart(Most, Edit, Count0, Count) :-
    (   succ(Rest, Most),
        right(Edit, Next)
    ->  (   right_kind(Edit, element)
        ->  (   Count0 =:= 0
            ->  true
            ;   comments_above(Edit, _, First),
                blanks(left, First, blanks(_, Ends, _, _), _),
                Ends > 1
            ),
            Count1 is Count0 + 1
        ;   Count1 = Count0
        ),
        count_apart(Rest, Next, Count1, Count)
    ;   Count = Count0
    ).

%!  document_step(+Edit:edit_pointer, -Step:atom) is det.
%   The step of the node or of a near ancestor, else that of its children. It is ''
%   if those have lines but no steps, and two spaces if nothing shows it.

document_step(Edit, Step) :-
    (   shown_step(Edit, Shown),
        Shown \== ''
    ->  Step = Shown
    ;   shown_step(Edit, _)
    ->  Step = ''
    ;   Step = '  '
    ).

shown_step(Edit, Step) :-
    (   near_ancestor(16, Edit, Child),
        starts_line(Child, Inner),
        before_parent(Child, Parent)
    ;   Parent = Edit,
        right_down(Parent, Start),
        first_line(Start, Inner, First),
        \+ at_right(First)
    ),
    right_kind(Parent, element),
    (   starts_line(Parent, Outer)
    ->  true
    ;   is_outermost(Parent),
        Outer = ''
    ),
    atom_concat(Outer, Step, Inner).

near_ancestor(_, Edit, Edit).
near_ancestor(Count, Edit, Ancestor) :-
    succ(Rest, Count),
    before_parent(Edit, Parent),
    near_ancestor(Rest, Parent, Ancestor).
