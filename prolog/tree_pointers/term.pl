:- module(tree_pointers_term,
          [ term_tree/2                 % ?Term, ?Tree
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [domain_error/2, type_error/2]).
:- use_module(private/tree_argument,
              [must_be_acyclic/1, must_be_acyclic_tree/1, plain_node/2, unify_tree/2]).

/** <module> Any Prolog term as a tree

With term_tree/2, pointers move through JSON dicts, clauses and syntax trees,
and edit them.

A variable is the leaf var(V), and a pattern such as atomic(_) does not match
it. So a search never binds a variable of the term by accident.
*/

%!  term_tree(?Term, ?Tree) is semidet.
%
%   Tree is the tree of Term:
%
%   | Term | Tree |
%   |------|------|
%   | a proper list, `[]` too | `node(list, Elements)` |
%   | a dict with a bound tag | `node(dict(Tag), Pairs)` |
%   | a dict with an unbound tag | `node(dict, Pairs)` |
%   | another compound | `node(compound(Name), Arguments)` |
%   | an atomic term | `node(atomic(X), [])` |
%   | a variable | `node(var(V), [])` |
%
%   A pair is node(key(Key), [Value]), and pairs come in the standard order of
%   their keys.
%
%   If Tree is complete, with variables only under var/1 and as dict tags, this
%   builds its term and unifies that with Term. Otherwise it converts Term, even
%   a variable. A pointer in Tree stands for its subtree. O(n).
%
%   @error domain_error(term_node, Node) if no term has such a node.
%   @error duplicate_key(Key) if a dict would have Key twice.
%   @error type_error(acyclic_term, _) if either argument is cyclic.

term_tree(Term, Tree) :-
    must_be_acyclic(Term),
    must_be_acyclic_tree(Tree),
    (   complete_term(Tree, Built)
    ->  Term = Built
    ;   to_tree(Term, Converted),
        unify_tree(Tree, Converted)
    ).

to_tree(Term, Tree) :-
    (   var(Term)
    ->  Tree = node(var(Term), [])
    ;   is_list(Term)
    ->  Tree = node(list, Elements),
        maplist(to_tree, Term, Elements)
    ;   atomic(Term)
    ->  Tree = node(atomic(Term), [])
    ;   is_dict(Term)
    ->  dict_pairs(Term, Tag, Pairs),
        (   var(Tag)
        ->  Tree = node(dict, Children)
        ;   Tree = node(dict(Tag), Children)
        ),
        maplist(pair_to_tree, Pairs, Children)
    ;   Term = [_|_]
    ->  cells_to_tree(Term, Tree)
    ;   compound_name_arguments(Term, Name, Arguments),
        Tree = node(compound(Name), Children),
        maplist(to_tree, Arguments, Children)
    ).

pair_to_tree(Key-Value, node(key(Key), [Tree])) :-
    to_tree(Value, Tree).

% No tail of an improper list is proper, and to test each would be quadratic.
cells_to_tree(Term, Tree) :-
    (   nonvar(Term),
        Term = [Head|Tail]
    ->  Tree = node(compound('[|]'), [HeadTree, TailTree]),
        to_tree(Head, HeadTree),
        cells_to_tree(Tail, TailTree)
    ;   to_tree(Term, Tree)
    ).

% These fail if the tree is not complete.
complete_term(Tree, Term) :-
    complete_node(Tree, Datum, Children),
    (   Datum = var(Term0),
        Children == []
    ->  Term = Term0
    ;   Datum = dict(Tag)
    ->  complete_dict(Tag, Children, Term)
    ;   ground(Datum),
        ground_datum_term(Datum, Children, Term)
    ).

ground_datum_term(atomic(Atomic), [], Term) :-
    atomic(Atomic),
    !,
    Term = Atomic.
ground_datum_term(list, Children, Term) :-
    !,
    maplist(complete_term, Children, Term).
ground_datum_term(compound(Name), Children, Term) :-
    blob(Name, _),
    !,
    maplist(complete_term, Children, Arguments),
    compound_name_arguments(Term, Name, Arguments).
ground_datum_term(dict, Children, Term) :-
    !,
    complete_dict(_, Children, Term).
ground_datum_term(Datum, Children, _) :-
    domain_error(term_node, node(Datum, Children)).

complete_dict(Tag, Children, Dict) :-
    maplist(complete_pair, Children, Pairs),
    dict_pairs(Dict, Tag, Pairs).

complete_pair(Tree, Key-Value) :-
    complete_node(Tree, Datum, Children),
    (   Datum = key(Key),
        Children = [Child]
    ->  ground(Key),
        complete_term(Child, Value)
    ;   domain_error(dict_pair_node, node(Datum, Children))
    ).

complete_node(Tree, Datum, Children) :-
    nonvar(Tree),
    plain_node(Tree, node(Datum, Children)),
    nonvar(Datum),
    '$skip_list'(_, Children, Tail),
    nonvar(Tail),
    (   Tail == []
    ->  true
    ;   type_error(tree, Tree)
    ).
