:- module(tree_pointers_tree_argument,
          [ must_be_acyclic/1,          % @Term
            tree_node/3,                % +Tree, -Datum, -Children
            unify_tree/2                % ?Argument, +Tree
          ]).
:- use_module(library(error), [instantiation_error/1, type_error/2]).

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
tree_node(node(Datum0, Children0), Datum, Children) :-
    '$skip_list'(_, Children0, Tail),
    (   var(Tail)
    ->  instantiation_error(Tail)
    ;   Tail == []
    ),
    !,
    Datum = Datum0,
    Children = Children0.
tree_node(Tree, _, _) :-
    type_error(tree, Tree).

%!  unify_tree(?Argument, +Tree) is semidet.
%
%   Unify Tree with an output argument that may be partial.

unify_tree(Tree, Tree).
