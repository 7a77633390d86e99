:- module(tree_pointers_tree_argument,
          [ must_be_acyclic/1,          % @Term
            plain_node/2,               % +Tree, -Node
            tree_node/3,                % +Tree, -Datum, -Children
            unify_tree/2                % ?Argument, +Tree
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [instantiation_error/1, type_error/2]).
:- autoload('../tree_pointers', [pointer_tree/2, top_pointer/2]).

/** <module> Tree arguments of the predicates written in Prolog

A tree argument may hold a pointer wherever it may hold a node.
*/

%!  must_be_acyclic(@Term) is det.
%
%   @error type_error(acyclic_term, Term) if Term is cyclic.

must_be_acyclic(Term) :-
    (   acyclic_term(Term)
    ->  true
    ;   type_error(acyclic_term, Term)
    ).

%!  tree_node(+Tree, -Datum, -Children:list) is det.
%
%   The checked top node of Tree.

tree_node(Tree, _, _) :-
    var(Tree),
    !,
    instantiation_error(Tree).
tree_node(Tree, Datum, Children) :-
    plain_node(Tree, node(Datum, Children)),
    '$skip_list'(_, Children, Tail),
    (   var(Tail)
    ->  instantiation_error(Tail)
    ;   Tail == []
    ->  true
    ;   type_error(tree, Tree)
    ).

%!  plain_node(+Tree, -Node) is det.
%
%   Node is Tree if that is a node/2 term, or the tree that a pointer stands for.
%
%   @error type_error(tree, Tree) if it is neither.

plain_node(Tree, Node) :-
    (   Tree = node(_, _)
    ->  Node = Tree
    ;   top_pointer(Tree, Top),
        pointer_tree(Top, Node)
    ).

%!  unify_tree(?Argument, +Tree) is semidet.
%
%   Unifies Tree with an output argument, which may be partial.

unify_tree(Argument, Tree) :-
    var(Argument),
    !,
    Argument = Tree.
unify_tree(Argument, node(Datum, Children)) :-
    plain_node(Argument, node(Datum, Arguments)),
    maplist(unify_tree, Arguments, Children).
