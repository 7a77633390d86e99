:- module(trees,
          [ random_tree/2,              % +MaxNodes, -Tree
            random_tree/3,              % +MaxNodes, +Data, -Tree
            leaf/2,                     % ?Datum, ?Tree
            chain/2,                    % +Nodes, -Tree
            fan/2,                      % +Children, -Tree
            shared_tree/2,              % +Depth, -Tree
            example_tree/1,             % -Tree
            subtrees/2,                 % +Tree, -Subtrees
            tree_paths/2,               % +Tree, -Paths
            tree_size/2                 % +Tree, -Nodes
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).

/** <module> Trees to test with, and plain recursion over them */

% So few data that equal siblings and equal subtrees are common.
random_tree(MaxNodes, Tree) :-
    random_member(Data, [[a], [a, b], [a, b, 1, f(a), f(b), g(a, "s")]]),
    random_tree(MaxNodes, Data, Tree).

% Variables in Data are shared with the tree.
random_tree(MaxNodes, Data, Tree) :-
    random_between(1, MaxNodes, Nodes),
    random_member(Shape, [deep, wide, bushy, bushy]),
    grow(Shape, Data, Nodes, Tree).

grow(Shape, Data, Nodes, node(Datum, Children)) :-
    random_member(Datum, Data),
    Below is Nodes - 1,
    split(Shape, Below, Sizes0),
    random_permutation(Sizes0, Sizes),
    maplist(grow(Shape, Data), Sizes, Children).

split(_, 0, []) :-
    !.
split(Shape, Nodes, [Size|Sizes]) :-
    size_range(Shape, Nodes, Low, High),
    random_between(Low, High, Size),
    Rest is Nodes - Size,
    split(Shape, Rest, Sizes).

size_range(deep, Nodes, Low, Nodes) :- Low is max(1, Nodes - 1).
size_range(wide, Nodes, 1, High) :- High is min(2, Nodes).
size_range(bushy, Nodes, 1, Nodes).

leaf(Datum, node(Datum, [])).

% The root holds Nodes and the leaf 1.
chain(Nodes, Tree) :-
    numlist(2, Nodes, Data),
    foldl(above, Data, node(1, []), Tree).

above(Datum, Child, node(Datum, [Child])).

fan(Count, node(root, Children)) :-
    numlist(1, Count, Data),
    maplist(leaf, Data, Children).

% The paper's mk_tree/2: a term of linear size for a tree of (4^(Depth+1) - 1)/3 nodes.
shared_tree(0, node(0, [])) :-
    !.
shared_tree(Depth, node(Depth, [Tree, Tree, Tree, Tree])) :-
    Lower is Depth - 1,
    shared_tree(Lower, Tree).

% In preorder the data are a to g.
example_tree(node(a, [ node(b, [node(c, []), node(d, [])]),
                       node(e, []),
                       node(f, [node(g, [])])
                     ])).

% In preorder, and not copied.
subtrees(Tree, Subtrees) :-
    subtrees(Tree, Subtrees, []).

subtrees(Tree, [Tree|Subtrees], Rest) :-
    Tree = node(_, Children),
    foldl(subtrees, Children, Subtrees, Rest).

tree_paths(Tree, Paths) :-
    findall(Path, tree_path(Tree, Path), Paths).

tree_path(_, []).
tree_path(node(_, Children), [Position|Path]) :-
    nth1(Position, Children, Child),
    tree_path(Child, Path).

tree_size(Tree, Nodes) :-
    subtrees(Tree, Subtrees),
    length(Subtrees, Nodes).
