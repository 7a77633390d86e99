:- module(test_term, []).
:- use_module(library(apply)).
:- if(exists_source(library(json))).
:- use_module(library(json)).
:- else.
:- use_module(library(http/json)).
:- endif.
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/term)).
:- use_module('../support/checks').
:- use_module('../support/documents').

/** <module> term_tree/2 */

leaf(Atomic, node(atomic(Atomic), [])).

converts([], node(list, [])).
converts('[]', node(atomic('[]'), [])).
converts("s", node(atomic("s"), [])).
converts(V, node(var(V), [])).
converts(f(), node(compound(f), [])).
converts(f(V, [V]), node(compound(f), [node(var(V), []), node(list, [node(var(V), [])])])).
converts([a|V], node(compound('[|]'), [node(atomic(a), []), node(var(V), [])])).
converts(t{b:1, a:2, 3:4},
         node(dict(t), [node(key(3), [C]), node(key(a), [B]), node(key(b), [A])])) :-
    maplist(leaf, [1, 2, 4], [A, B, C]).

random_term(Depth, Variables, Term) :-
    (   Depth =:= 0
    ->  Big is 2**100,
        Third is 1 rdiv 3,
        random_member(Term, [a, [], "s", 1.5, Big, Third|Variables])
    ;   Less is Depth - 1,
        random_term(Less, Variables, A),
        random_term(0, Variables, B),
        random_member(Term, [f(A, B), [A, B], [B|A], t{k:A, 1:B}, node(A, B), var(A), g()])
    ).

large(deep, Term) :-
    numlist(1, 1_000_000, Numbers),
    foldl(wrap, Numbers, end, Term).
large(wide, Term) :-
    numlist(1, 1_000_000, Term).
large(improper, Term) :-
    numlist(1, 500_000, Numbers),
    append(Numbers, end, Term).

wrap(_, Term, f(Term)).

twice(_, Term, f(Term, Term)).

twice_as_tree(_, Tree, node(list, [Tree, Tree])).

comes_back(Term) :-
    term_tree(Term, Tree),
    top_pointer(Tree, Top),
    term_tree(Back, Top),
    Back == Term.

:- begin_tests(term).

test(each_kind_of_term_converts_both_ways, forall(converts(Term, Tree))) :-
    expect_det(term_tree(Term, Found)),
    expect_equal(Found, Tree),
    expect_det(term_tree(Back, Tree)),
    expect_equal(Back, Term).

test(random_terms_come_back_through_a_pointer) :-
    for_seeds(300, ( random_term(6, [_, _], Term), comes_back(Term) )).

test(an_unbound_tag_gives_a_ground_tree_and_comes_back_fresh) :-
    term_tree(Tag{k:1}, Tree),
    expect_equal(Tree, node(dict, [node(key(k), [node(atomic(1), [])])])),
    term_tree(Back, Tree),
    expect(Back =@= _{k:1}),
    is_dict(Back, Fresh),
    expect(Fresh \== Tag).

test(an_unbound_tag_that_occurs_elsewhere_stays_that_variable) :-
    freeze(Frozen, true),
    forall(member(Term, [tag(T{a:1}, T), f(T, T{}), [T{a:1}, T{b:2}], T{a:T}, Frozen{}]),
           ( term_tree(Term, Tree), term_tree(Back, Tree), expect_equal(Back, Term) )).

test(what_is_huge_through_sharing_is_refused_at_once, forall(member(Depth, [25, 100]))) :-
    numlist(1, Depth, Levels),
    foldl(twice, Levels, a, Term),
    expect_error(term_tree(Term, _), resource_error(tree_nodes)),
    foldl(twice_as_tree, [_, _, _|Levels], node(list, []), Tree),
    expect_error(term_tree(_, Tree), resource_error(tree_nodes)).

test(sharing_alone_is_no_reason_to_refuse, Back == Term) :-
    numlist(1, 12, Levels),
    foldl(twice, Levels, [a|_], Term),
    term_tree(Term, Tree),
    term_tree(Back, Tree).

test(a_complete_tree_builds_and_unifies, X-Tag == 1-t) :-
    term_tree(f(X), node(compound(f), [node(atomic(1), [])])),
    term_tree(t{}, node(dict(Tag), [])),
    \+ term_tree(g(_), node(compound(f), [])).

test(a_partial_tree_is_matched_against_the_term, Name-Rest == f-[node(var(X), [])]) :-
    term_tree(f(1, X), node(compound(Name), [_|Rest])),
    \+ term_tree(_, node(atomic(_), [])).

test(binding_a_variable_through_a_pointer_binds_it_in_the_term, Back-X == f(1, 1)-1) :-
    term_tree(f(X, X), Tree),
    top_pointer(Tree, Top),
    once(axis(child, var(1), Top, _)),
    term_tree(Back, Top).

test(pointers_stand_for_their_trees, List-Rest == [f(a), f(a)]-[node(atomic(b), [])]) :-
    term_tree(f(a), Tree),
    top_pointer(Tree, Fat),
    start(Tree, Edit),
    term_tree(List, node(list, [Fat, Edit])),
    term_tree([f(a), b], node(list, [Fat|Rest])).

test(what_is_the_tree_of_no_term_is_an_error) :-
    leaf(1, One),
    Pair = node(key(k), [One]),
    Cyclic = f(Cyclic),
    forall(member(Tree-Error,
                  [ a-type_error(tree, a), node(list, a)-type_error(tree, _),
                    node(a, [])-domain_error(term_node, _),
                    node(atomic(f(x)), [])-domain_error(term_node, _),
                    node(atomic(a), [One])-domain_error(term_node, _),
                    node(compound(1), [One])-domain_error(term_node, _),
                    Pair-domain_error(term_node, _), node(dict, [One])-domain_error(_, One),
                    node(dict, [Pair, node(key(k), [node(list, [])])])-duplicate_key(k),
                    node(dict, [node(key(f(x)), [One])])-type_error(_, _),
                    Cyclic-type_error(acyclic_term, _)
                  ]),
           expect_error(term_tree(_, Tree), Error)),
    expect_error(term_tree(Cyclic, _), type_error(acyclic_term, _)).

test(a_million_nodes_need_no_c_stack, forall(member(Shape, [deep, wide, improper]))) :-
    in_small_c_stack(( large(Shape, Term), comes_back(Term) )).

test(a_json_string_with_escaped_surrogates_comes_back_through_a_pointer, Back == JSON) :-
    atom_json_dict('["\\ud83d\\ude00"]', JSON, []),
    term_tree(JSON, Tree),
    top_pointer(Tree, Top),
    term_tree(Back, Top).

:- end_tests(term).
