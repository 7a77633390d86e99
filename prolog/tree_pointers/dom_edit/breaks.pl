:- module(tree_pointers_dom_edit_breaks,
          [ remove_line/2,              % +Edit0, -Edit
            remove_moved/4,             % +Count, +Source, +Edit0, -Edit
            take_spaces/3,              % +Edit0, -Spaces, -Edit
            delete_element/2,           % +Edit0, -Edit
            delete_nodes/3,             % +Count, +Edit0, -Edit
            delete_blanks/3,            % +Side, +Edit0, -Edit
            line_break/2,               % +Indent, -Tree
            replace_break/3             % +Text, +Edit0, -Edit
          ]).
:- use_module(library(lists), [last/2]).
:- use_module('../../tree_pointers').
:- use_module('../private/journal', [drops_comments/1]).
:- use_module(around,
              [ blanks/4, repeated/4, right_kind/2, right_text/2, space_is_layout/1,
                text_nearby/1
              ]).
:- use_module(margins,
              [ are_set_apart/1, at_document_start/1, comments_above/3, comments_after/3,
                starts_line/2
              ]).

/** <module> Removing and changing the white space between nodes

A _break_ is a line end and the indent after it.
*/

%!  remove_line(+Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   A node was deleted at Edit0. Removes its line if only white space is left on it.
%   If it started the line, what came after it does.

remove_line(Edit0, Edit) :-
    (   close_gap(Edit0, Edit1),
        space_is_layout(Edit0)
    ->  Edit = Edit1
    ;   Edit = Edit0
    ).

close_gap(Edit0, Edit) :-
    take_spaces(Edit0, _, Edit1),
    !,
    (   replace_break('', Edit1, Edit2)
    ->  Edit = Edit2
    ;   delete_blanks(left, Edit1, Start),
        at_document_start(Start),
        drop_line_end(Start, Edit)
    ).
close_gap(Edit0, Edit) :-
    right_kind(Edit0, blank),
    starts_line(Edit0, _),
    \+ text_nearby(Edit0),
    delete_blanks(right, Edit0, Edit),
    \+ at_right(Edit).

%!  take_spaces(+Edit0:edit_pointer, -Spaces:atom, -Edit:edit_pointer) is semidet.
%   Removes the spaces on the right, which a line end must follow.

take_spaces(Edit0, Spaces, Edit) :-
    right_text(Edit0, Text),
    (   sub_atom(Text, Length, _, _, '\n')
    ->  (   Length =:= 0
        ->  Spaces = '',
            Edit = Edit0
        ;   sub_atom(Text, 0, Length, After, Spaces),
            split_string(Spaces, "", " \t\r", [""]),
            sub_atom(Text, Length, After, 0, Rest),
            change_text(right, Rest, Edit0, Edit)
        )
    ;   right_kind(Edit0, blank),
        right_delete(Edit0, Edit1),
        take_spaces(Edit1, More, Edit),
        atom_concat(Text, More, Spaces)
    ).

drop_line_end(Edit0, Edit) :-
    take_spaces(Edit0, _, Edit1),
    right_text(Edit1, Text),
    sub_atom(Text, 1, _, 0, Rest),
    change_text(right, Rest, Edit1, Edit).

%!  remove_moved(+Count:nonneg, +Source:edit_pointer, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Deletes the Count nodes on the right. Where there is no text, their lines go too,
%   and a blank line that would separate nothing. Source is Edit0 before any move.

remove_moved(Count, Source, Edit0, Edit) :-
    delete_nodes(Count, Edit0, Without),
    (   ( right_kind(Edit0, blank) ; text_nearby(Edit0) )
    ->  Edit = Without
    ;   at_right(Without),
        space_is_layout(Without),
        replace_break('', Without, Edit1)
    ->  Edit = Edit1
    ;   remove_line(Without, Edit1),
        (   Edit1 \== Without,
            remove_blank_line(Source, Without, Edit1, Edit2)
        ->  Edit = Edit2
        ;   Edit = Edit1
        )
    ).

remove_blank_line(Source, Gap, Edit0, Edit) :-
    blanks(left, Gap, blanks(_, Above, _, _), Start),
    blanks(right, Gap, blanks(_, Below, _, _), End),
    (   Above > 1
    ->  (   Below > 1
        ->  true
        ;   at_right(End),
            are_set_apart(Source)
        ),
        replace_break('', Edit0, Edit)
    ;   Below > 1,
        at_left(Start),
        are_set_apart(Source),
        drop_line_end(Edit0, Edit)
    ).

%!  delete_element(+Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Deletes the element on the right, with its own comments if the update drops those.

delete_element(Edit0, Edit) :-
    (   drops_comments(Edit0)
    ->  comments_above(Edit0, Above, Start),
        comments_after(Edit0, After, _),
        Count is Above + 1 + After,
        delete_nodes(Count, Start, Edit)
    ;   right_delete(Edit0, Edit)
    ).

%!  delete_nodes(+Count:nonneg, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Deletes that many on the right, in at most two edits.

delete_nodes(Count, Edit0, Edit) :-
    (   Count > 2
    ->  right_wrap(row, Count, Edit0, Edit1),
        right_delete(Edit1, Edit)
    ;   repeated(Count, right_delete, Edit0, Edit)
    ).

%!  delete_blanks(+Side:atom, +Edit0:edit_pointer, -Edit:edit_pointer) is det.

delete_blanks(Side, Edit0, Edit) :-
    blanks(Side, Edit0, blanks(Count, _, _, _), _),
    (   Side == left
    ->  repeated(Count, left_delete, Edit0, Edit)
    ;   delete_nodes(Count, Edit0, Edit)
    ).

%!  line_break(+Indent:atom, -Tree:tree) is det.

line_break(Indent, node(pcdata(Break), [])) :-
    atom_concat('\n', Indent, Break).

%!  replace_break(+Text:atom, +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%   Text takes the place of the break on the left, which other text may precede.

replace_break(New, Edit0, Edit) :-
    left(Edit0, Before),
    right_text(Before, Text),
    split_string(Text, "\n", "", Lines),
    last(Lines, Last),
    split_string(Last, "", " \t\r", [""]),
    (   Lines = [_, _|_]
    ->  string_length(Last, Length),
        succ(Length, Cut),
        sub_atom(Text, 0, _, Cut, Kept),
        atom_concat(Kept, New, Changed),
        change_text(left, Changed, Edit0, Edit)
    ;   left_delete(Edit0, Edit1),
        replace_break(New, Edit1, Edit)
    ).

% A text that becomes empty goes.
change_text(left, Text, Edit0, Edit) :-
    (   Text == ''
    ->  left_delete(Edit0, Edit)
    ;   left_relabel(_, pcdata(Text), Edit0, Edit)
    ).
change_text(right, Text, Edit0, Edit) :-
    (   Text == ''
    ->  right_delete(Edit0, Edit)
    ;   right_relabel(_, pcdata(Text), Edit0, Edit)
    ).
