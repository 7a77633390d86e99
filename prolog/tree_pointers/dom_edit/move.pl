:- module(tree_pointers_dom_edit_move,
          [ move_matches/5              % +Matches, +Place, +Options, +Top0, -Top
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- autoload(library(error), [must_be/2, type_error/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../../tree_pointers').
:- use_module('../xpath', [xpath_set/4]).
:- use_module(around, [blanks/4, repeated/4, right_kind/2, space_is_layout/1, text_nearby/1]).
:- use_module(breaks, [delete_nodes/3, remove_moved/4]).
:- use_module(lines, [insert_pieces/5, moved_piece/5]).
:- use_module(margins, [comments_above/3, comments_after/3]).
:- use_module(namespaces, [scope/2]).

/** <module> Moving the matches of a path

A _move_ is move(Match, First, Above, After): the match, the first node that goes with
it, and how many go along before and after it.

All places are found first, in the old tree. Each removal and insertion is then an
_event_ at a node, event(Node, Action). An event belongs to the innermost match that
it is inside, or to the root. The events of a match are applied when it is inserted,
so matches can be nested and can receive others.
*/

%!  move_matches(+Matches:list(tree_pointer), +Place:compound, +Options:list, +Top0:tree_pointer, -Top:tree_pointer) is det.
%   See xpath_move/5. Options are for the path in Place.

move_matches(Matches, Place, Options, Top0, Top) :-
    place(Place, Where, Path),
    maplist(move, Matches, Moves0),
    foldl(taken_along, Moves0, Pairs, []),
    list_to_assoc(Pairs, Along),
    anchor(Path, Anchor),
    targets(Moves0, search(Where, Path, Anchor, Options, Along), none, Targeted),
    keysort(Targeted, ByTarget),
    group_pairs_by_key(ByTarget, Arrivals),
    foldl(removal, Targeted, Keyed, Insertions),
    maplist(insertion(Where), Arrivals, Insertions),
    keysort(Keyed, InOrder),
    owners(InOrder, [], Owned0),
    keysort(Owned0, Owned),
    group_pairs_by_key(Owned, ByOwner),
    list_to_assoc(ByOwner, Events),
    (   count_arrivals(Events, root, 0, Count),
        length(Targeted, Count)
    ->  apply_events(Events, root, Top0, Top)
    ;   refuse(Place, 'matches would be inside each other')
    ).

place(Place, Where, Path) :-
    must_be(nonvar, Place),
    (   compound(Place),
        compound_name_arguments(Place, Name, [Path]),
        memberchk(Name-Where, [before-before, after-after, first_in-first, last_in-last])
    ->  must_be(nonvar, Path)
    ;   throw(error(domain_error(place, Place),
                    context(_, 'use before(Path), after(Path), first_in(Path) or last_in(Path)')))
    ).

refuse(Culprit, Reason) :-
    throw(error(domain_error(place_outside_match, Culprit), context(_, Reason))).

move(Match, move(Match, First, Above, After)) :-
    edit_before(Match, Edit),
    (   right_kind(Edit, element)
    ->  comments_above(Edit, Above, Start),
        comments_after(Edit, After, _),
        right_pointer(Start, First)
    ;   First = Match,
        Above = 0,
        After = 0
    ).

taken_along(move(Match, First, Above, After), Pairs, Rest) :-
    numbered_siblings(Above, First, Pairs, Later),
    (   After > 0
    ->  left_right(Match, Next),
        numbered_siblings(After, Next, Later, Rest)
    ;   Later = Rest
    ).

numbered_siblings(Count, Node, Pairs, Rest) :-
    (   Count =:= 0
    ->  Pairs = Rest
    ;   pointer_number(Node, Number),
        Pairs = [Number-along|Later],
        (   Count =:= 1
        ->  Later = Rest
        ;   left_right(Node, Next),
            Fewer is Count - 1,
            numbered_siblings(Fewer, Next, Later, Rest)
        )
    ).

% What the result of Path depends on. It is looked for once for the matches that share that.
anchor(Path, Anchor) :-
    (   ( string(Path) ; atom(Path) ),
        \+ sub_atom(Path, _, _, _, '|'),
        (   sub_atom(Path, 0, _, _, /)
        ->  Found = root
        ;   sub_atom(Path, 0, _, _, '..')
        ->  Found = parent
        )
    ->  Anchor = Found
    ;   Path = css(Selector),           % below the match there is no place for it
        string(Selector)
    ->  Anchor = root
    ;   Anchor = self
    ).

anchor_of(root, _, root).
anchor_of(self, Match, Match).
anchor_of(parent, Match, Anchor) :-
    (   up_down(Parent, Match)
    ->  Anchor = Parent
    ;   Anchor = root
    ).

% A comment that matches and also goes with an element moves once.
targets([], _, _, []).
targets([Move|Moves], Search, Last0, Targeted) :-
    Search = search(Where, _, Anchor, _, Along),
    arg(1, Move, Match),
    pointer_number(Match, Number),
    (   get_assoc(Number, Along, _)
    ->  Last = Last0,
        Targeted = Later
    ;   anchor_of(Anchor, Match, Key),
        (   Last0 = Key-Target
        ->  true
        ;   target(Search, Match, Target)
        ),
        (   axis(descendant_or_self, Match, Target),
            ( Target \== Match ; memberchk(Where, [first, last]) )
        ->  refuse(Target, 'a node cannot be moved into itself')
        ;   true
        ),
        Last = Key-Target,
        Targeted = [Target-Move|Later]
    ),
    targets(Moves, Search, Last, Later).

target(search(Where, Path, Anchor, Options, Along), Match, Target) :-
    (   Anchor == root
    ->  pointer_top(Match, Context)
    ;   Context = Match
    ),
    xpath_set(Context, Path, Found, Options),
    (   Found = [Target]
    ->  true
    ;   Found == []
    ->  throw(error(existence_error(place, Path), context(_, 'the path gives no node')))
    ;   throw(error(domain_error(single_node, Path), context(_, 'the path gives several')))
    ),
    must_be(tree_pointer, Target),
    edit_before(Target, Edit),
    right_kind(Edit, Kind),
    pointer_number(Target, Number),
    (   memberchk(Where, [first, last])
    ->  (   memberchk(Kind, [element, document])
        ->  true
        ;   type_error(element_or_document, Target)
        )
    ;   at_top(Target)
    ->  type_error(child_node, Target)
    ;   get_assoc(Number, Along, _)
    ->  refuse(Target, 'it moves with an element')
    ;   true
    ).

% At one node, the events run from the highest rank down. Those above 2 are inside it.
rank(remove, 0).
rank(before, 1).
rank(after, 1).
rank(opening, 2).
rank(first, 3).
rank(last, 3).

keyed(Kind, Node, Action, (Number-Rank)-event(Node, Action)) :-
    pointer_number(Node, Number),
    rank(Kind, Rank).

removal(_-move(Match, First, Above, After), [Removal, Opening|Rest], Rest) :-
    Count is Above + 1 + After,
    edit_after(Match, Next),
    repeated(After, right, Next, End),
    keyed(remove, First, remove(Count, End), Removal),
    keyed(opening, Match, opening, Opening).

% Nothing is put between an element and its comments.
insertion(Where, Target-Moves, Keyed) :-
    move(Target, move(_, First, _, After)),
    (   Where == before
    ->  keyed(before, First, insert(before, Moves), Keyed)
    ;   Where == after,
        After > 0
    ->  keyed(after, Target, insert(after_comments, Moves), Keyed)
    ;   keyed(Where, Target, insert(Where, Moves), Keyed)
    ).

% Open has Number-End for each match around the event, the innermost first.
owners([], _, []).
owners([(Number-_)-Event|Keyed], Open0, Owned) :-
    still_open(Open0, Number, Open),
    (   Event = event(Match, opening)
    ->  pointer_size(Match, Size),
        End is Number + Size,
        owners(Keyed, [Number-End|Open], Owned)
    ;   (   Open = [Owner-_|_]
        ->  true
        ;   Owner = root
        ),
        Owned = [Owner-Event|Later],
        owners(Keyed, Open, Later)
    ).

still_open(Open0, Number, Open) :-
    (   Open0 = [_-End|Outer],
        End =< Number
    ->  still_open(Outer, Number, Open)
    ;   Open = Open0
    ).

% Matches that go into each other never arrive below the root.
count_arrivals(Events, Owner, Count0, Count) :-
    (   get_assoc(Owner, Events, Own)
    ->  foldl(count_event(Events), Own, Count0, Count)
    ;   Count = Count0
    ).

count_event(Events, event(_, Action), Count0, Count) :-
    (   Action = insert(_, Moves)
    ->  foldl(count_move(Events), Moves, Count0, Count)
    ;   Count = Count0
    ).

count_move(Events, move(Match, _, _, _), Count0, Count) :-
    pointer_number(Match, Number),
    Count1 is Count0 + 1,
    count_arrivals(Events, Number, Count1, Count).

apply_events(Events, Owner, Top0, Top) :-
    (   get_assoc(Owner, Events, Own)
    ->  Own = [First|Later],
        join_removals(Later, [First], LastFirst),
        maplist(arg(1), LastFirst, Nodes),
        edit_all(visit(Events, Top0), Top0, Nodes, Edit, LastFirst, []),
        pointer_top(Edit, Top)
    ;   Top = Top0
    ).

% Neighbours are removed as one, with the line ends between them, unless something goes there.
join_removals([], Events, Events).
join_removals([Event|Later], [Previous|Earlier], Events) :-
    (   Previous = event(First, remove(Count0, Between)),
        Event = event(Next, remove(More, End)),
        Later \= [event(Next, insert(before, _))|_],
        blanks(right, Between, blanks(Blanks, Ends, _, _), Edit),
        edit_before(Next, Edit),
        (   Blanks =:= 0
        ->  true
        ;   Ends =:= 1,
            \+ text_nearby(Edit),
            space_is_layout(Edit)
        )
    ->  Count is Count0 + Blanks + More,
        join_removals(Later, [event(First, remove(Count, End))|Earlier], Events)
    ;   join_removals(Later, [Event, Previous|Earlier], Events)
    ).

visit(Events, Top0, Node, Edit0, Edit, Pending0, Pending) :-
    (   Pending0 = [event(Node, Action)|Pending1]
    ->  act(Action, Node, Events, Top0, Pending1, Edit0, Edit1),
        visit(Events, Top0, Node, Edit1, Edit, Pending1, Pending)
    ;   Edit = Edit0,
        Pending = Pending0
    ).

% White space that the next event needs is not removed with a line.
act(remove(Count, _), Node, _, _, Pending, Edit0, Edit) :-
    edit_before(Node, Source),
    (   Pending = [event(Next, _)|_],
        edit_before(Next, Before),
        right_kind(Before, blank),
        blanks(right, Before, _, Source)
    ->  delete_nodes(Count, Edit0, Edit)
    ;   remove_moved(Count, Source, Edit0, Edit)
    ).
act(insert(Where, Moves), _, Events, Top0, _, Edit0, Edit) :-
    (   memberchk(Where, [first, last])
    ->  right_down(Edit0, Position)
    ;   Position = Edit0
    ),
    scope(Position, Scope),
    maplist(piece(Events, Top0, Scope), Moves, Pieces),
    insert_pieces(indented(_), Where, Pieces, Edit0, Edit).

piece(Events, Top0, Scope, move(Match, _, Above, After), Piece) :-
    pointer_number(Match, Number),
    apply_events(Events, Number, Top0, Top),
    number_pointer(Top, Number, Edited),
    edit_before(Edited, Source),
    moved_piece(Scope, Source, Above, After, Piece).
