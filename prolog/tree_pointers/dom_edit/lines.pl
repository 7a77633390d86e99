:- module(tree_pointers_dom_edit_lines,
          [ insert_in_lines/4,          % +Where, +Nodes, +Edit0, -Edit
            replace_in_lines/3,         % +Nodes, +Edit0, -Edit
            remove_line/2               % +Edit0, -Edit
          ]).
:- use_module(library(apply), [exclude/3, foldl/4]).
:- use_module(library(lists), [last/2, member/2, reverse/2]).
:- use_module('../../tree_pointers').
:- use_module(content, [insert_nodes/3]).
:- use_module(namespaces, [ancestors/2, before_parent/2]).

/** <module> Giving new nodes lines of their own, and removing a line

A _break_ is a line end and the indentation after it. Edits leave text nodes
side by side, so the white space between two nodes can be several.
*/

%!  insert_in_lines(+Where:atom, +Nodes:list(pair), +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%   Inserts Nodes, a line for each, and fails where white space is not layout.
%   Where is `before` or `after` the node on the right, which is on the right of
%   Edit too, or `first` or `last` if Edit0 is at that end of its siblings.

insert_in_lines(Where, Nodes, Edit0, Edit) :-
    line_nodes(Nodes, Lined),
    insert_lines(Where, Lined, Edit0, Edit).

insert_lines(before, Nodes, Edit0, Edit) :-
    own_line(Edit0, Break, _),
    foldl(insert_line_on_left(Break), Nodes, Edit0, Edit).
insert_lines(after, Nodes, Edit0, Edit) :-
    own_line(Edit0, Break, Count),
    repeated(Count, right, Edit0, End0),
    lines_after(Break, Nodes, End0, End),
    repeated(Count, left, End, Edit).
insert_lines(first, Nodes, Start, Edit) :-
    blank_run(right, Start, _, First),
    (   at_right(First)
    ->  only_lines(Nodes, First, Edit)
    ;   insert_lines(before, Nodes, First, Edit)
    ).
insert_lines(last, Nodes, End, Edit) :-
    blank_run(left, End, _, AfterLast),
    (   left(AfterLast, Last)
    ->  first_on_line(Last, First),
        insert_lines(after, Nodes, First, Edit)
    ;   only_lines(Nodes, End, Edit)
    ).

%!  replace_in_lines(+Nodes:list(pair), +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%   As insert_in_lines/4, in place of the node on the right.

replace_in_lines(Nodes, Edit0, Edit) :-
    Nodes = [_, _|_],
    line_nodes(Nodes, [First|Later]),
    own_line(Edit0, Break, _),
    foldl(with_break(Break), Later, Lines, []),
    right_delete(Edit0, Without),
    insert_nodes([First|Lines], Without, Edit).

% Content with no text but white space, which the new lines replace.
line_nodes(Nodes, Lined) :-
    exclude(blank_node, Nodes, Lined),
    Lined \== [],
    \+ ( member(Datum-_, Lined),
         is_text(Datum)
       ).

blank_node(Datum-_) :-
    blank(Datum, _).

insert_line_on_left(Break, _-Tree, Edit0, Edit) :-
    left_insert(Tree, Edit0, Edit1),
    left_insert(node(pcdata(Break), []), Edit1, Edit).

with_break(Break, Node, [break-node(pcdata(Break), []), Node|Rest], Rest).

% Spaces at the end of the old line stay on it.
lines_after(Break, [First|Later], Edit0, Edit) :-
    (   take_spaces(Edit0, Spaces, Edit1)
    ->  atom_concat(Spaces, Break, FirstBreak)
    ;   FirstBreak = Break,
        Edit1 = Edit0
    ),
    with_break(FirstBreak, First, Lines, Rest),
    foldl(with_break(Break), Later, Rest, []),
    insert_nodes(Lines, Edit1, Edit).

% In an element with nothing in it but the break before its end tag. The new
% lines go in by as much as the element does from its parent.
only_lines(Nodes, End, Edit) :-
    blank_run(left, End, Blanks, Start),
    last_break(Blanks, Own),
    up(Start, Element),
    right_datum(Element, element(_, _)),
    space_is_layout(Start),
    (   before_parent(Element, Parent),
        blank_run(left, Parent, Above, _),
        (   last_break(Above, Outer)
        ->  true
        ;   Outer = '\n'
        ),
        atom_concat(Outer, Step, Own),
        Step \== ''
    ->  true
    ;   Step = '  '
    ),
    atom_concat(Own, Step, Break),
    lines_after(Break, Nodes, Start, Edit).

repeated(Count, Move, Edit0, Edit) :-
    (   Count =:= 0
    ->  Edit = Edit0
    ;   call(Move, Edit0, Edit1),
        Rest is Count - 1,
        repeated(Rest, Move, Edit1, Edit)
    ).

% The node on the right starts a line after Break, and that line has only it and
% comments: Count nodes in all, without the white space at the end.
own_line(Edit, Break, Count) :-
    right_datum(Edit, Datum),
    \+ is_text(Datum),
    right(Edit, After),
    rest_of_line(After, 1, Count, Ended),
    blank_run(left, Edit, Blanks, Start),
    (   last_break(Blanks, Break)
    ->  true
    ;   Ended == true,
        at_document_start(Start),
        atom_concat('\n', Blanks, Break)
    ),
    \+ text_nearby(left, Edit),
    \+ text_nearby(right, After),
    space_is_layout(Edit).

rest_of_line(Edit, Count0, Count, Ended) :-
    blank_run(right, Edit, Blanks, Next, Passed),
    (   last_break(Blanks, _)
    ->  Count = Count0,
        Ended = true
    ;   right_datum(Next, Datum)
    ->  subsumes_term(comment(_), Datum),
        right(Next, After),
        Count1 is Count0 + Passed + 1,
        rest_of_line(After, Count1, Count, Ended)
    ;   Count = Count0,
        Ended = false
    ).

% Goes back from a comment to the node that it follows on its line.
first_on_line(Edit, First) :-
    (   right_datum(Edit, Datum),
        subsumes_term(comment(_), Datum),
        blank_run(left, Edit, Blanks, Start),
        \+ last_break(Blanks, _),
        left(Start, Previous)
    ->  first_on_line(Previous, First)
    ;   First = Edit
    ).

at_document_start(Edit) :-
    at_left(Edit),
    before_parent(Edit, Above),
    right_datum(Above, Datum),
    Datum == document.

% Looking at all siblings would make an edit at each of them quadratic.
text_nearby(Side, Edit) :-
    text_within(16, Side, Edit).

text_within(Count, Side, Edit) :-
    Count > 0,
    neighbour(Side, Edit, Datum, Next),
    (   is_text(Datum),
        \+ blank(Datum, _)
    ->  true
    ;   Rest is Count - 1,
        text_within(Rest, Side, Next)
    ).

space_is_layout(Edit) :-
    ancestors(Edit, Elements),
    \+ ( member(element(Name, _), Elements),
         (   Name = _:Local
         ->  true
         ;   Local = Name
         ),
         preformatted(Local)
       ),
    (   member(element(_, Attributes), Elements),
        member(Key=Mode, Attributes),
        memberchk(Key, ['xml:space', xml:space])
    ->  \+ ( atomic(Mode), atom_string(preserve, Mode) )
    ;   true
    ).

preformatted(pre).
preformatted(listing).
preformatted(textarea).

%!  remove_line(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%   Removes the line that Edit0 is on, if it has nothing but white space.

remove_line(Edit0, Edit) :-
    take_spaces(Edit0, _, Edit1),
    (   remove_break(Edit1, Edit2)
    ->  Edit = Edit2
    ;   blank_run(left, Edit1, _, Start, Count),
        at_document_start(Start),
        repeated(Count, left_delete, Edit1, Edit2),
        right_datum(Edit2, pcdata(Text)),
        sub_atom(Text, 1, _, 0, Rest),
        change_text(right, Rest, Edit2, Edit)
    ).

% Removes the spaces on the right, which a line end must follow.
take_spaces(Edit0, Spaces, Edit) :-
    right_datum(Edit0, Datum),
    text(Datum, Text),
    (   sub_atom(Text, Length, _, _, '\n')
    ->  sub_atom(Text, 0, Length, _, Spaces),
        is_blank(Spaces),
        sub_atom(Text, Length, _, 0, Rest),
        (   Length =:= 0
        ->  Edit = Edit0
        ;   change_text(right, Rest, Edit0, Edit)
        )
    ;   is_blank(Text),
        right_delete(Edit0, Edit1),
        take_spaces(Edit1, More, Edit),
        atom_concat(Text, More, Spaces)
    ).

remove_break(Edit0, Edit) :-
    left_datum(Edit0, Datum),
    text(Datum, Text),
    (   last_break(Text, Break)
    ->  is_blank(Break),
        atom_concat(Rest, Break, Text),
        change_text(left, Rest, Edit0, Edit)
    ;   is_blank(Text),
        left_delete(Edit0, Edit1),
        remove_break(Edit1, Edit)
    ).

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

% Passes the Count blank text nodes on one side, whose text is Blanks.
blank_run(Side, Edit0, Blanks, Edit) :-
    blank_run(Side, Edit0, Blanks, Edit, _).

blank_run(Side, Edit0, Blanks, Edit, Count) :-
    blanks(Side, Edit0, [], Texts, Edit),
    length(Texts, Count),
    atomic_list_concat(Texts, Blanks).

blanks(Side, Edit0, Passed, Texts, Edit) :-
    (   neighbour(Side, Edit0, Datum, Next),
        blank(Datum, Text)
    ->  blanks(Side, Next, [Text|Passed], Texts, Edit)
    ;   Edit = Edit0,
        (   Side == left
        ->  Texts = Passed
        ;   reverse(Passed, Texts)
        )
    ).

neighbour(left, Edit, Datum, Next) :-
    left_datum(Edit, Datum),
    left(Edit, Next).
neighbour(right, Edit, Datum, Next) :-
    right_datum(Edit, Datum),
    right(Edit, Next).

last_break(Text, Break) :-
    split_string(Text, "\n", "", [_, Line|Lines]),
    last([Line|Lines], Last),
    atom_concat('\n', Last, Break).

is_text(Datum) :-
    nonvar(Datum),
    (   Datum = pcdata(_)
    ->  true
    ;   Datum = entity(_)
    ).

text(Datum, Text) :-
    nonvar(Datum),
    Datum = pcdata(Text),
    (   atom(Text)
    ->  true
    ;   string(Text)
    ).

blank(Datum, Text) :-
    text(Datum, Text),
    is_blank(Text).

is_blank(Text) :-
    split_string(Text, "", " \t\n\r", [""]).
