:- module(tree_pointers_dom_edit_lines,
          [ insert_pieces/5,            % +Style, +Where, +Pieces, +Edit0, -Edit
            replace_by_pieces/4,        % +Style, +Pieces, +Edit0, -Edit
            wrap_in_piece/3,            % +Piece, +Edit0, -Edit
            unwrap/3,                   % +Style, +Edit0, -Edit
            moved_piece/5               % +Scope, +Source, +Above, +After, -Piece
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module('../../tree_pointers').
:- use_module(around,
              [ before_parent/2, blanks/4, repeated/4, right_down_last/2, right_kind/2,
                space_is_layout/1, text_nearby/1
              ]).
:- use_module(breaks, [delete_blanks/3, line_break/2, remove_line/2, take_spaces/3]).
:- use_module(content, [carried/3]).
:- use_module(indent, [children_on_lines/4, fit/5, holds_no_text/2, is_shifted/2]).
:- use_module(margins,
              [ are_set_apart/1, comments_after/3, document_step/2, first_line/3, first_on_line/2,
                margin/2, own_line/3, starts_line/2
              ]).
:- use_module(namespaces, [scope/2]).

/** <module> Giving nodes their lines, for every edit of dom_edit and xpath

A _piece_ is what goes on one line: piece(Kind, Items), where Kind is as for
right_kind/2 and each item is Origin-Tree. indent.pl has the origins. Only an
element that moves with its comments has more than one item, and the white space
between those is space(Origin)-Tree.

The _style_ `plain` adds only the breaks between pieces. `indented(Step)` also fits
their insides and fills an empty element. Step is found when it is first needed.
*/

%!  insert_pieces(+Style:any, +Where:atom, +Pieces:list, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Where is `before`, `after`, `after_comments`, `first` or `last`, of the node on the
%   right, which is on the right of Edit too. Each piece gets a line if its neighbour
%   has one.

insert_pieces(Style, Where, Pieces, Edit0, Edit) :-
    (   line_pieces(Pieces, Lined),
        insert_lines(Where, Style, Lined, Edit0, Edit1)
    ->  Edit = Edit1
    ;   inline_trees(Pieces, Trees),
        insert_inline(Where, Trees, Edit0, Edit)
    ).

% Content with no text but white space, which the new lines replace.
line_pieces(Pieces, Lined) :-
    \+ memberchk(piece(text, _), Pieces),
    exclude(is_blank, Pieces, Lined),
    Lined \== [].

is_blank(piece(blank, _)).

inline_trees(Pieces, Trees) :-
    foldl(piece_trees, Pieces, Trees, []).

piece_trees(piece(_, Items), Trees, Rest) :-
    foldl(item_tree, Items, Trees, Rest).

item_tree(Origin-Tree, Trees, Rest) :-
    (   Origin = space(moved(_))
    ->  Trees = Rest
    ;   Trees = [Tree|Rest]
    ).

insert_inline(before, Trees, Edit0, Edit) :-
    insert_trees(left, Trees, Edit0, Edit).
insert_inline(after, Trees, Edit0, Edit) :-
    beyond(1, insert_trees(right, Trees), Edit0, Edit).
insert_inline(after_comments, Trees, Edit0, Edit) :-
    comments_after(Edit0, Comments, _),
    Count is Comments + 1,
    beyond(Count, insert_trees(right, Trees), Edit0, Edit).
insert_inline(first, Trees, Edit0, Edit) :-
    right_down(Edit0, Start),
    insert_trees(left, Trees, Start, Inside),
    up(Inside, Edit).
insert_inline(last, Trees, Edit0, Edit) :-
    right_down_last(Edit0, End),
    insert_trees(left, Trees, End, Inside),
    up(Inside, Edit).

beyond(Count, Goal, Edit0, Edit) :-
    repeated(Count, right, Edit0, End0),
    call(Goal, End0, End),
    repeated(Count, left, End, Edit).

% Fails where white space is not layout.
insert_lines(before, Style, Pieces, Edit0, Edit) :-
    own_line(Edit0, Indent, _),
    separator(Pieces, Indent, Edit0, Separator),
    line_break(Separator, Break),
    foldl(before_break(Break), Pieces, Items, []),
    insert_items(left, Style, at(Indent, Edit0), Items, Edit0, Edit).
insert_lines(after, Style, Pieces, Edit0, Edit) :-
    own_line(Edit0, Indent, Count),
    separator(Pieces, Indent, Edit0, Separator),
    beyond(Count, lines_after(Style, at(Indent, Edit0), Separator, Pieces), Edit0, Edit).
insert_lines(after_comments, Style, Pieces, Edit0, Edit) :-
    insert_lines(after, Style, Pieces, Edit0, Edit).
insert_lines(first, Style, Pieces, Edit0, Edit) :-
    right_down(Edit0, Start),
    (   Style \== plain,
        first_line(Start, _, First)
    ->  true
    ;   blanks(right, Start, _, First)
    ),
    (   at_right(First)
    ->  only_lines(Style, Pieces, Edit0, Edit)
    ;   insert_lines(before, Style, Pieces, First, Inside),
        up(Inside, Edit)
    ).
insert_lines(last, Style, Pieces, Edit0, Edit) :-
    right_down_last(Edit0, End),
    blanks(left, End, _, AfterLast),
    (   left(AfterLast, Last),
        first_on_line(Last, First),
        \+ ( Style \== plain, is_on_tag_line(First) )
    ->  insert_lines(after, Style, Pieces, First, Inside),
        up(Inside, Edit)
    ;   only_lines(Style, Pieces, Edit0, Edit)
    ).

% What follows the line end between two pieces. A move keeps to the blank lines of its new siblings.
separator([piece(_, Items)|_], Indent, Edit, Separator) :-
    (   memberchk(moved(_)-_, Items),
        are_set_apart(Edit)
    ->  atom_concat('\n', Indent, Separator)
    ;   Separator = Indent
    ).

% As in `<a> <!-- empty -->`.
is_on_tag_line(Edit) :-
    right_kind(Edit, comment),
    \+ starts_line(Edit, _).

before_break(Break, piece(_, Own), Items, Rest) :-
    append(Own, [as_is-Break|Rest], Items).

after_break(Break, piece(_, Own), [as_is-Break|Items], Rest) :-
    append(Own, Rest, Items).

% Spaces at the end of the old line stay on it.
lines_after(Style, Line, Separator, [First|Later], Edit0, Edit) :-
    line_break(Separator, Break),
    (   take_spaces(Edit0, Spaces, Edit1)
    ->  atomic_list_concat([Spaces, '\n', Separator], Text),
        FirstBreak = node(pcdata(Text), [])
    ;   FirstBreak = Break,
        Edit1 = Edit0
    ),
    after_break(FirstBreak, First, Items, Rest),
    foldl(after_break(Break), Later, Rest, []),
    insert_items(right, Style, Line, Items, Edit1, Edit).

% In an element with no line but that of its end tag, or that can be given one.
only_lines(Style, Pieces, Edit0, Edit) :-
    holds_no_text(Edit0, _),
    right_down_last(Edit0, End),
    blanks(left, End, blanks(_, Ends, _, Closing), Start),
    (   Ends > 0
    ->  Own = Closing,
        Open = Start
    ;   Style \== plain,
        at_left(Start),
        margin(Edit0, Own),
        close_on_line(Own, Start, Open)
    ),
    style_step(Style, Edit0, Step),
    atom_concat(Own, Step, Indent),
    lines_after(Style, at(Indent, Edit0), Indent, Pieces, Open, Inside),
    up(Inside, Edit).

close_on_line(Indent, Start, Edit) :-
    delete_blanks(right, Start, Empty),
    line_break(Indent, Break),
    right_insert(Break, Empty, Edit).

style_step(plain, Edit, Step) :-
    document_step(Edit, Found),
    (   Found == ''
    ->  Step = '  '
    ;   Step = Found
    ).
style_step(indented(Step), Edit, Step) :-
    (   var(Step)
    ->  document_step(Edit, Step)
    ;   true
    ).

% The items go on lines with Indent, in a document whose step shows near the node at Near.
insert_items(Side, Style, at(Indent, Near), Items, Edit0, Edit) :-
    maplist(arg(2), Items, Trees),
    (   Style \== plain,
        member(Origin-_, Items),
        own_origin(Origin, Own),
        is_shifted(Own, Indent)
    ->  style_step(Style, Near, Step),
        insert_as_one(Side, Trees, foldl(fit_item(Indent, Step), Items), Edit0, Edit)
    ;   insert_trees(Side, Trees, Edit0, Edit)
    ).

fit_item(Indent, Step, Origin-_, Edit0, Edit) :-
    own_origin(Origin, Own),
    fit(Own, Indent, Step, Edit0, Edit).

own_origin(Origin, Own) :-
    (   Origin = space(Own)
    ->  true
    ;   Own = Origin
    ).

% Each edit makes a version, so many trees go in below a node, which is then taken away.
insert_trees(Side, Trees, Edit0, Edit) :-
    (   Trees = [_, _, _|_]
    ->  insert_as_one(Side, Trees, =, Edit0, Edit)
    ;   Side == left
    ->  foldl(left_insert, Trees, Edit0, Edit)
    ;   reverse(Trees, LastFirst),
        foldl(right_insert, LastFirst, Edit0, Edit)
    ).

insert_as_one(left, Trees, Goal, Edit0, Edit) :-
    left_insert(node(row, Trees), Edit0, Edit1),
    left_down(Edit1, Start),
    call(Goal, Start, End),
    up(End, Edit2),
    left_promote_children(Edit2, Edit).
insert_as_one(right, Trees, Goal, Edit0, Edit) :-
    right_insert(node(row, Trees), Edit0, Edit1),
    right_down(Edit1, Start),
    call(Goal, Start, End),
    up(End, Edit2),
    right_promote_children(Edit2, Edit).

%!  replace_by_pieces(+Style:any, +Pieces:list, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   As insert_pieces/5, in place of the node on the right.

replace_by_pieces(Style, Pieces, Edit0, Edit) :-
    right_delete(Edit0, Without),
    (   line_pieces(Pieces, [piece(_, Own)|Later]),
        (   Style == plain
        ->  Pieces = [_, _|_],
            own_line(Edit0, Indent, _)
        ;   margin(Edit0, Indent)
        )
    ->  line_break(Indent, Break),
        append(Own, Rest, Items),
        foldl(after_break(Break), Later, Rest, []),
        insert_items(right, Style, at(Indent, Edit0), Items, Without, Edit)
    ;   inline_trees(Pieces, Trees),
        insert_trees(right, Trees, Without, Edit)
    ).

%!  wrap_in_piece(+Piece:compound, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   The element of Piece takes the place of the node on the right, which
%   becomes its last child.

wrap_in_piece(Piece, Edit0, Edit) :-
    Style = indented(_),
    replace_by_pieces(Style, [Piece], Edit0, Edit1),
    right_down_last(Edit1, End),
    scope(End, Scope),
    carried(Scope, Edit0, Tree),
    (   margin(Edit0, Indent),
        holds_no_text(Edit1, Start)
    ->  style_step(Style, Edit0, _),
        (   at_right(Start)
        ->  close_on_line(Indent, Start, Inside),
            up(Inside, Edit2)
        ;   Edit2 = Edit1
        ),
        insert_pieces(Style, last, [piece(element, [nested(Indent)-Tree])], Edit2, Edit)
    ;   insert_inline(last, [Tree], Edit1, Edit)
    ).

%!  unwrap(+Style:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   The children of the element on the right take its place.

unwrap(Style, Edit0, Edit) :-
    (   Style \== plain,
        margin(Edit0, Indent),
        holds_no_text(Edit0, Start)
    ->  (   blanks(right, Start, _, End),
            at_right(End)
        ->  right_delete(Edit0, Without),
            remove_line(Without, Edit)
        ;   (   first_line(Start, From, _)
            ->  fit(nested(From), Indent, _, Edit0, After),
                left(After, Shifted)
            ;   children_on_lines(Indent, '', Edit0, Shifted)
            ),
            trimmed(Shifted, Trimmed),
            right_promote_children(Trimmed, Edit)
        )
    ;   right_promote_children(Edit0, Edit)
    ).

trimmed(Edit0, Edit) :-
    right_down_last(Edit0, End0),
    delete_blanks(left, End0, End),
    before_parent(End, Edit1),
    right_down(Edit1, Start0),
    delete_blanks(right, Start0, Start),
    up(Start, Edit).

%!  moved_piece(+Scope:compound, +Source:edit_pointer, +Above:nonneg, +After:nonneg, -Piece:compound) is det.
%   Piece is for Scope, and has the node on the right of Source, that many nodes before
%   and after it, and the spaces that end its line.

moved_piece(Scope, Source, Above, After, piece(Kind, Items)) :-
    right_kind(Source, Kind),
    repeated(Above, left, Source, First),
    (   Kind \== blank,
        ( starts_line(Source, Indent) ; starts_line(First, Indent) ),
        \+ text_nearby(Source),
        space_is_layout(Source)
    ->  Origin = moved(Indent)
    ;   Origin = as_is
    ),
    carried(Scope, Source, Tree),
    items(Above, Origin, First, _, Items, [Origin-Tree|Later]),
    right(Source, Next),
    items(After, Origin, Next, End, Later, Last),
    (   Origin \== as_is,
        blanks(right, End, blanks(_, Ends, Trail, _), _),
        Ends > 0,
        Trail \== ''
    ->  Last = [space(Origin)-node(pcdata(Trail), [])]
    ;   Last = []
    ).

items(Count, Origin, Edit0, Edit, Items, Rest) :-
    (   Count =:= 0
    ->  Edit = Edit0,
        Items = Rest
    ;   (   right_kind(Edit0, blank)
        ->  Items = [space(Origin)-Edit0|Later]
        ;   Items = [as_is-Edit0|Later]
        ),
        right(Edit0, Edit1),
        Fewer is Count - 1,
        items(Fewer, Origin, Edit1, Edit, Later, Rest)
    ).
