:- module(tree_pointers_dom_edit_redo,
          [ redo_in_lines/3             % +Edit0, +Edit1, -Edit
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../../tree_pointers').
:- use_module(around, [right_kind/2]).
:- use_module(breaks, [remove_line/2]).
:- use_module(lines, [insert_pieces/5, replace_by_pieces/4, unwrap/3, wrap_in_piece/3]).

/** <module> Laying out what the edits of library(tree_pointers) did to a node

Those know nothing of lines. So indented/3 looks at what stands in the node's place,
and makes the same change again in a way that does.
*/

%!  redo_in_lines(+Edit0:edit_pointer, +Edit1:edit_pointer, -Edit:edit_pointer) is semidet.
%   Edit1 differs from Edit0 only in what takes the place of the element on the right.
%   Edit has that laid out. Fails if there is more to it, or nothing to lay out.

redo_in_lines(Edit0, Edit1, Edit) :-
    right_kind(Edit0, element),
    catch(( right_pointer(Edit0, Old), pointer_top(Edit1, Top1) ),
          error(domain_error(single_tree, _), _),
          fail),
    pointer_top(Old, Top0),
    Top0 \== Top1,
    maplist(pointer_size, [Old, Top0, Top1], [Own, Size0, Size1]),
    pointer_number(Old, First),
    End is First + Own + Size1 - Size0,
    trees_between(Top1, First, End, News),
    right_delete(Edit0, Without),
    foldl(left_insert, News, Without, Replaced),
    catch(pointer_top(Replaced, Top1), error(domain_error(single_tree, _), _), fail),
    redo(Old, News, Edit0, Edit).

trees_between(Top, First, End, Trees) :-
    (   First < End
    ->  number_pointer(Top, First, Tree),
        pointer_size(Tree, Size),
        Next is First + Size,
        Trees = [Tree|Later],
        trees_between(Top, Next, End, Later)
    ;   Trees = []
    ).

redo(Old, News, Edit0, Edit) :-
    axis_set(child, _, [Old], Children),
    (   News == []
    ->  right_delete(Edit0, Without),
        remove_line(Without, Edit)
    ;   around([Old], News, Before, After)
    ->  foldl(add, [before-Before, after-After], Edit0, Edit)
    ;   around(Children, News, [], [])
    ->  unwrap(indented(_), Edit0, Edit)
    ;   News = [New],
        pointer_datum(New, Datum),
        axis_set(child, _, [New], Below),
        (   around([Old], Below, [], [])
        ->  Change = wrap_in_piece(piece(element, [new-node(Datum, [])]))
        ;   pointer_datum(Old, OldDatum),
            OldDatum == Datum
        ->  Change = add_around(Children, Below)
        ;   Children \== [],
            around(Children, Below, [], [])
        ->  Change = relabelled
        )
    ->  Change \== relabelled,
        call(Change, Edit0, Edit)
    ;   maplist(new_piece, News, Pieces),
        replace_by_pieces(indented(_), Pieces, Edit0, Edit)
    ).

% Trees has those of Part in a row, at its start or at its end.
around(Part, Trees, Before, After) :-
    (   Before = [],
        starts_with(Part, Trees, After)
    ;   maplist(length, [Part, Trees], [Length, All]),
        Others is All - Length,
        Others > 0,
        length(Before, Others),
        append(Before, Last, Trees),
        starts_with(Part, Last, []),
        After = []
    ),
    !.

starts_with([], Rest, Rest).
starts_with([Tree|Part], [Same|Trees], Rest) :-
    same_subtree(Tree, Same),
    starts_with(Part, Trees, Rest).

add_around(Children, Below, Edit0, Edit) :-
    around(Children, Below, Before, After),
    foldl(add, [first-Before, last-After], Edit0, Edit).

add(Where-Trees, Edit0, Edit) :-
    maplist(new_piece, Trees, Pieces),
    insert_pieces(indented(_), Where, Pieces, Edit0, Edit).

new_piece(Tree, piece(Kind, [new-Tree])) :-
    edit_before(Tree, Edit),
    right_kind(Edit, Kind).
