:- module(bench_trees,
          [ mk_tree/2,                  % +Depth, -Tree
            unshared_tree/3,            % :Label, +Depth, -Tree
            shape_tree/3,               % +Shape, +Nodes, -Tree
            tree_size/2,                % +Tree, -Nodes
            unseen_tree/2,              % +Tree0, -Tree
            direct_datum/2,             % +Tree, ?Datum
            labels/2                    % +Tree, -Labels
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).

/** <module> Trees to measure on, and the paper's walks without pointers
*/

:- meta_predicate unshared_tree(2, +, -).

%!  mk_tree(+Depth:nonneg, -Tree:compound) is det.
%
%   The paper's tree: the four children of a node are one shared term, and a
%   node's datum is its height.

mk_tree(0, node(0, [])) :- !.
mk_tree(Depth, node(Depth, [Child, Child, Child, Child])) :-
    Below is Depth-1,
    mk_tree(Below, Child).

%!  unshared_tree(:Label, +Depth:nonneg, -Tree:compound) is det.
%
%   A tree of the shape of mk_tree/2 in which each node is a term of its own,
%   with the datum that call(Label, Height, Datum) gives.

unshared_tree(Label, Depth, node(Datum, Children)) :-
    call(Label, Depth, Datum),
    (   Depth =:= 0
    ->  Children = []
    ;   Below is Depth-1,
        Children = [_, _, _, _],
        maplist(unshared_tree(Label, Below), Children)
    ).

%!  shape_tree(+Shape:oneof([deep,wide]), +Nodes:positive_integer, -Tree:compound) is det.
%
%   Tree is a chain, or a root with leaves, whose data are the preorder numbers.

shape_tree(Shape, Nodes, node(0, Children)) :-
    below_root(Shape, 1, Nodes, Children).

below_root(_, Nodes, Nodes, []) :- !.
below_root(Shape, Number, Nodes, [node(Number, Children)|Siblings]) :-
    Next is Number+1,
    (   Shape == deep
    ->  Children = Rest, Siblings = []
    ;   Children = [], Siblings = Rest
    ),
    below_root(Shape, Next, Nodes, Rest).

%!  tree_size(+Tree:compound, -Nodes:positive_integer) is det.
%
%   Tree has this many Nodes.

tree_size(Tree, Nodes) :-
    labels(Tree, Labels),
    length(Labels, Nodes).

%!  unseen_tree(+Tree0:compound, -Tree:compound) is det.
%
%   Tree is Tree0 with a new datum at the root. Equal trees share their
%   numbering and their index; Tree shares them with no other.

unseen_tree(node(_, Children), node(unseen(Serial), Children)) :-
    flag(unseen_tree, Serial, Serial+1).

%!  direct_datum(+Tree:compound, ?Datum) is nondet.
%
%   The paper's search by direct recursion.

direct_datum(node(Datum, _), Datum).
direct_datum(node(_, Children), Datum) :-
    member(Child, Children),
    direct_datum(Child, Datum).

%!  labels(+Tree:compound, -Labels:list) is det.
%
%   The paper's list of all data by direct recursion.

labels(Tree, Labels) :-
    tree_labels(Tree, Labels, []).

tree_labels(node(Label, Children)) -->
    [Label],
    forest_labels(Children).

forest_labels([]) --> [].
forest_labels([Tree|Trees]) -->
    tree_labels(Tree),
    forest_labels(Trees).
