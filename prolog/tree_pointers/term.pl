:- module(tree_pointers_term,
          [ term_tree/2                 % ?Term, ?Tree
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(error), [domain_error/2, type_error/2]).
:- use_module(private/tree_argument,
              [is_small_tree/1, must_be_acyclic/1, plain_node/2, unify_tree/2]).
:- use_module(private/term_size, [must_fit/2]).
:- autoload('../tree_pointers', [is_pointer/1]).
:- autoload('match/pointer_term', [plain_term/2]).

/** <module> Any Prolog term as a tree

With term_tree/2, pointers move through dicts, clauses and syntax trees, and edit
them. To go straight between a term and a pointer, use term_pointer/2.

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
%   | a dict whose tag is a plain variable that occurs once | `node(dict, Pairs)` |
%   | another dict | `node(dict(Tag), Pairs)` |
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
%   @error resource_error(tree_nodes) if it is huge through sharing.

term_tree(Term, Tree) :-
    must_be_acyclic(Term),
    ( is_small_tree(Tree) -> true ; must_fit(tree, Tree) ),
    (   complete_term(Tree, Built)
    ->  Term = Built
    ;   must_fit(converted, Term),
        to_tree(Term, Converted, Uses, []),
        name_tags(Uses),
        unify_tree(Tree, Converted)
    ).

% It lists the uses of variables: Tag-Datum for the tag of a dict whose Datum is still open, and
% Variable-used for any other.
to_tree(Term, Tree, Uses0, Uses) :-
    (   var(Term)
    ->  Tree = node(var(Term), []),
        Uses0 = [Term-used|Uses]
    ;   is_list(Term)
    ->  Tree = node(list, Elements),
        to_trees(Term, Elements, Uses0, Uses)
    ;   atomic(Term)
    ->  Tree = node(atomic(Term), []),
        Uses0 = Uses
    ;   is_dict(Term)
    ->  dict_pairs(Term, Tag, Pairs),
        Tree = node(Datum, Children),
        tag_uses(Tag, Datum, Uses0, Uses1),
        foldl(pair_to_tree, Pairs, Children, Uses1, Uses)
    ;   Term = [_|_]
    ->  cells_to_tree(Term, Tree, Uses0, Uses)
    ;   compound_name_arguments(Term, Name, Arguments),
        Tree = node(compound(Name), Children),
        to_trees(Arguments, Children, Uses0, Uses)
    ).

to_trees([], [], Uses, Uses).
to_trees([Term|Terms], [Tree|Trees], Uses0, Uses) :-
    to_tree(Term, Tree, Uses0, Uses1),
    to_trees(Terms, Trees, Uses1, Uses).

pair_to_tree(Key-Value, node(key(Key), [Tree]), Uses0, Uses) :-
    to_tree(Value, Tree, Uses0, Uses).

% No tail of an improper list is proper, and to test each would be quadratic.
cells_to_tree(Term, Tree, Uses0, Uses) :-
    (   nonvar(Term),
        Term = [Head|Tail]
    ->  Tree = node(compound('[|]'), [HeadTree, TailTree]),
        to_tree(Head, HeadTree, Uses0, Uses1),
        cells_to_tree(Tail, TailTree, Uses1, Uses)
    ;   to_tree(Term, Tree, Uses0, Uses)
    ).

tag_uses(Tag, Datum, Uses0, Uses) :-
    (   var(Tag),
        \+ attvar(Tag)
    ->  Uses0 = [Tag-Datum|Uses]
    ;   Datum = dict(Tag),
        term_variables(Tag, Variables),
        to_trees(Variables, _, Uses0, Uses)
    ).

name_tags(Uses) :-
    keysort(Uses, Sorted),
    name_tags(Sorted, none).

name_tags([], _).
name_tags([Variable-Datum|Uses], Previous) :-
    (   Datum == used
    ->  true
    ;   (   Variable == Previous
        ;   Uses = [Next-_|_],
            Variable == Next
        )
    ->  Datum = dict(Variable)
    ;   Datum = dict
    ),
    name_tags(Uses, Variable).

% These fail if the tree is not complete.
complete_term(Tree, Term) :-
    compound(Tree),
    Tree \= node(_, _),
    is_pointer(Tree),
    plain_term(Tree, Found),
    !,
    Term = Found.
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
