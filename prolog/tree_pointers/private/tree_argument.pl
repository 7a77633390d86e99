:- module(tree_pointers_tree_argument,
          [ is_small_tree/1,            % @Tree
            must_be_acyclic/1,          % @Term
            must_be_acyclic_tree/1,     % @Tree
            plain_node/2,               % +Tree, -Node
            tree_node/3,                % +Tree, -Datum, -Children
            unify_tree/2                % ?Argument, +Tree
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [instantiation_error/1, type_error/2]).
:- autoload('../../tree_pointers', [is_edit_pointer/1, is_pointer/1, pointer_tree/2, top_pointer/2]).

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

%!  must_be_acyclic_tree(@Tree) is det.
%
%   As must_be_acyclic/1, but in a small Tree it does not look into pointers. A
%   pointer carries the variables of its whole tree, and plain_node/2 checks those
%   that it reads.

must_be_acyclic_tree(Tree) :-
    (   is_small_tree(Tree)
    ->  true
    ;   must_be_acyclic(Tree)
    ).

%!  is_small_tree(@Tree) is semidet.
%
%   Apart from what its pointers stand for, Tree is acyclic and has few nodes.

is_small_tree(Tree) :-
    small_and_acyclic(Tree, 256, _).

small_and_acyclic(Term, Budget0, Budget) :-
    Budget0 > 0,
    Budget1 is Budget0 - 1,
    (   \+ compound(Term)
    ->  Budget = Budget1
    ;   Term = node(Datum, Children)
    ->  acyclic_term(Datum),
        small_and_acyclic(Children, Budget1, Budget)
    ;   Term = [Tree|Trees]
    ->  small_and_acyclic(Tree, Budget1, Budget2),
        small_and_acyclic(Trees, Budget2, Budget)
    ;   ( is_pointer(Term) ; is_edit_pointer(Term) )
    ->  Budget = Budget1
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
