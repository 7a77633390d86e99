:- module(edit_model,
          [ side/1,                     % ?Side
            sided/3,                    % +Side, +Goal0, -Goal
            model/3,                    % +Operation, +Model0, -Model
            model_meaning/2,            % +Model, -Meaning
            edit_meaning/2,             % +Edit, -Meaning
            model_before/3,             % +Tree, +Path, -Model
            neighbour/3,                % +Side, +Model, -Tree
            neighbour_path/3            % +Side, +Model, -Path
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(tree_pointers)).
:- use_module(twins).

/** <module> What an edit pointer means, and each edit in terms of the reference module

A model is a reference edit pointer. A meaning is Forest-Levels. Levels lists, from the cursor
upwards, Way-Count: how the cursor came to that level (`left`, `right` or `top`), and how many
trees it has on its left.
*/

side(left).
side(right).

% sided(left, datum(E, D), left_datum(E, D)).
sided(Side, Goal0, Goal) :-
    Goal0 =.. [Suffix|Arguments],
    atomic_list_concat([Side, Suffix], '_', Name),
    Goal =.. [Name|Arguments].

on_side(Side, Goal0) :-
    sided(Side, Goal0, Goal),
    ref(Goal).

model(move(Side), M0, M) :-
    ref(call(Side, M0, M)).
model(up, M0, M) :-
    once(ref(up(M0, M))).
model(down(Side), M0, M) :-
    on_side(Side, down(M0, M)).
model(undo_down(Side), M0, M) :-
    ref(at_left(M0)),
    way_down(M0, Side),
    model(up, M0, M).
model(insert(Side, Tree), M0, M) :-
    on_side(Side, insert(Tree, M0, M)).
model(delete(Side, Tree), M0, M) :-
    on_side(Side, delete(Tree, M0, M)).
model(replace(Side, Tree), M0, M) :-
    on_side(Side, replace(Tree, M0, M)).
model(promote(Side), M0, M) :-
    on_side(Side, promote_children(M0, M)).
model(relabel(Side, Old, New), M0, M) :-
    neighbour(Side, M0, node(Old, Children)),
    model(replace(Side, node(New, Children)), M0, M).
model(wrap(Side, Datum, Count), M0, M) :-
    length(NearestFirst, Count),
    foldl(take(Side), NearestFirst, M0, M1),
    (   Side == left
    ->  reverse(NearestFirst, Children)
    ;   Children = NearestFirst
    ),
    model(insert(Side, node(Datum, Children)), M1, M).

take(Side, Tree, M0, M) :-
    model(delete(Side, Tree), M0, M).

neighbour(Side, Model, Tree) :-
    take(Side, Tree, Model, _).

way_down(edit_ptr(_, _, _, no_parent), top).
way_down(edit_ptr(_, _, _, left_parent(_)), left).
way_down(edit_ptr(_, _, _, right_parent(_)), right).

model_meaning(Model, Forest-Levels) :-
    ref(extract_forest(Model, Forest)),
    model_levels(Model, Levels).

model_levels(Model, [Way-Count|Levels]) :-
    Model = edit_ptr(Before, _, _, _),
    length(Before, Count),
    once(way_down(Model, Way)),
    (   model(up, Model, Above)
    ->  model_levels(Above, Levels)
    ;   Levels = []
    ).

edit_meaning(Edit, Forest-Levels) :-
    extract_forest(Edit, Forest),
    edit_levels(Edit, Levels).

edit_levels(Edit, [Way-Count|Levels]) :-
    far_left(Edit, First, 0, Count),
    findall(Found, edit_way_down(First, Found), [Way]),
    (   up(Edit, Above)
    ->  edit_levels(Above, Levels)
    ;   Levels = []
    ).

far_left(Edit, First, Count0, Count) :-
    (   left(Edit, Previous)
    ->  Count1 is Count0 + 1,
        far_left(Previous, First, Count1, Count)
    ;   First = Edit,
        Count = Count0
    ).

edit_way_down(Edit, top) :- at_top(Edit).
edit_way_down(Edit, left) :- left_down(_, Edit).
edit_way_down(Edit, right) :- right_down(_, Edit).

% Just before the node at Path, having come down on the right.
model_before(Tree, Path, Model) :-
    ref(start(Tree, Start)),
    foldl(before_child, Path, Start, Model).

before_child(Position, M0, M) :-
    model(down(right), M0, First),
    length([_|Passed], Position),
    foldl(pass, Passed, First, M).

pass(_, M0, M) :-
    model(move(right), M0, M).

% The path to the tree on that side, where there is one tree at the top.
neighbour_path(Side, Model, Path) :-
    model_levels(Model, Levels),
    pairs_keys_values(Levels, Ways, Counts),
    append(Sides, [top], [Side|Ways]),
    maplist(position, Sides, Counts, Upwards),
    reverse(Upwards, [1|Path]),
    !.

position(left, Count, Count).
position(right, Count, Position) :- Position is Count + 1.
