:- module(test_navigation, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(tree_pointers)).
:- use_module('../support/checks').
:- use_module('../support/trees').
:- use_module('../support/twins').

/** <module> Fat pointers against the reference module and plain recursion, on random trees */

relation(left_right).
relation(up_down_first).
relation(up_down).
relation(siblings_before_after).
relation(left_right_star).
relation(left_right_plus).
relation(up_down_star).
relation(up_down_plus).

backwards(Relation, To, From) :-
    call(Relation, From, To).

random_twins(Twins) :-
    random_tree(20, Tree),
    twins(Tree, Twins).

% Check holds of each node(Pointer, Number, Path, Subtree) of a random tree.
each_node(Top, Node, Check) :-
    for_seeds(100, ( random_tree(40, Tree),
                     top_pointer(Tree, Top),
                     expect_all(tree_node(Tree, Node), Check)
                   )).

tree_node(Tree, node(Pointer, Number, Path, Subtree)) :-
    pointers(Tree, Pointers),
    tree_paths(Tree, Paths),
    subtrees(Tree, Subtrees),
    nth0(Number, Paths, Path),
    nth0(Number, Pointers, Pointer),
    nth0(Number, Subtrees, Subtree).

next_in_document(Reference, Next) :-
    (   ref(up_down_first(Reference, Next))
    ->  true
    ;   once(( ref(up_down_star(Above, Reference)), ref(left_right(Above, Next)) ))
    ).

previous_in_document(Reference, Previous) :-
    (   ref(left_right(Left, Reference))
    ->  findall(Below, ref(up_down_star(Left, Below)), All),
        last(All, Previous)
    ;   ref(up_down(Previous, Reference))
    ).

nth_child(Position, Parent, Child) :-
    ref(up_down(Parent, Child)),
    Child = ptr(_, Before, _, _),
    length([_|Before], Position).

:- meta_predicate each_node(?, ?, 0).

:- begin_tests(navigation).

test(forwards_like_the_paper, forall(relation(Relation))) :-
    for_seeds(60, ( random_twins(Twins),
                    expect_same_relation(Twins, Relation, tree_pointers_reference:Relation)
                  )).

test(backwards_like_the_paper, forall(relation(Relation))) :-
    for_seeds(60, ( random_twins(Twins),
                    expect_same_relation(Twins, backwards(Relation),
                                         backwards(tree_pointers_reference:Relation))
                  )).

test(edges_like_the_paper, forall(member(Test, [at_top, at_bottom, at_left, at_right]))) :-
    for_seeds(100, ( random_twins(Twins),
                     expect_all(member(P-Reference, Twins),
                                expect_agreement(call(Test, P), ref(call(Test, Reference))))
                   )).

test(identity_and_order_like_the_paper) :-
    for_seeds(60, ( random_twins(Twins),
                    expect_all(( member(P-RP, Twins), member(Q-RQ, Twins) ),
                               ( expect_agreement(same_pointer(P, Q), ref(same_pointer(RP, RQ))),
                                 ref(compare_pointers(Expected, RP, RQ)),
                                 expect_solutions(Order, compare_pointers(Order, P, Q), [Expected])
                               ))
                  )).

test(number_tree_like_the_paper) :-
    for_seeds(100, ( random_tree(40, [a, f(_), _], Tree),
                     ref(number_tree(Tree, Expected)),
                     expect_det(number_tree(Tree, Numbered)),
                     expect_equal(Numbered, Expected)
                   )).

test(nothing_relates_two_different_trees,
     forall(( relation(Relation) ; member(Relation,
                                          [same_pointer, previous_next, up_down_nth(_)]) ))) :-
    example_tree(node(_, Children)),
    pointers(node(one, Children), Ps),
    pointers(node(other, Children), Qs),
    expect_all(( member(P, Ps), member(Q, Qs) ), \+ call(Relation, P, Q)).

test(tree_accessors_are_plain_unification) :-
    expect(( tree_datum(Tree, d), tree_children(Tree, no_list), Tree == node(d, no_list) )),
    expect(( tree_rebuild(other, Tree, New), New == node(d, other) )),
    expect(( tree_rebuild(Children, Old, New), Children-Old = other-node(d, Free), var(Free) )),
    expect(\+ tree_datum(no_tree, _)).

test(a_pointer_gives_its_subtree_and_datum) :-
    each_node(_, node(P, _, _, Subtree),
              ( Subtree = node(Datum, _),
                expect_solutions(T, pointer_tree(P, T), [Subtree]),
                expect_solutions(D, pointer_datum(P, D), [Datum]),
                expect_det(pointer_tree(P, Subtree)),
                expect_det(pointer_datum(P, Datum)),
                \+ pointer_datum(P, absent),
                \+ pointer_tree(P, node(absent, _))
              )).

test(a_bound_top_pointer_unifies_a_partial_tree) :-
    each_node(Top, node(P, _, _, node(Datum, Children)),
              (   P == Top
              ->  expect_solutions(T, top_pointer(T, P), [node(Datum, Children)]),
                  expect_solutions(C, top_pointer(node(Datum, C), P), [Children]),
                  expect_det(top_pointer(node(Datum, Children), P)),
                  \+ top_pointer(node(absent, _), P)
              ;   \+ top_pointer(_, P),
                  \+ top_pointer(node(Datum, Children), P)
              )).

test(numbers_and_paths_name_nodes_both_ways) :-
    each_node(Top, node(P, Number, Path, _),
              ( expect_solutions(N, pointer_number(P, N), [Number]),
                expect_solutions(Q, number_pointer(Top, Number, Q), [P]),
                expect_solutions(Steps, pointer_path(P, Steps), [Path]),
                expect_solutions(Q, path_pointer(Top, Path, Q), [P]),
                expect_solutions(Q, pointer_top(P, Q), [Top])
              )).

test(depth_and_size) :-
    each_node(_, node(P, _, Path, Subtree),
              ( length(Path, Depth),
                tree_size(Subtree, Size),
                expect_solutions(D, pointer_depth(P, D), [Depth]),
                expect_solutions(S, pointer_size(P, S), [Size])
              )).

test(a_position_past_the_last_child_fails) :-
    each_node(Top, node(P, _, Path, node(_, Children)),
              ( length([_|Children], Past),
                append(Path, [Past], Missing),
                \+ path_pointer(Top, Missing, _),
                \+ up_down_nth(Past, P, _)
              )).

test(a_missing_position_fails, forall(member(N, [-1, 7, 0x100000001, 0x10000000000000001]))) :-
    example_pointer(a, Top),
    expect(\+ number_pointer(Top, N, _)),
    expect(\+ path_pointer(Top, [N], _)),
    expect(\+ up_down_nth(N, Top, _)).

test(children_count_from_one) :-
    example_pointer(a, Top),
    expect(\+ path_pointer(Top, [0], _)),
    expect(\+ up_down_nth(0, Top, _)).

test(document_order_neighbours) :-
    for_seeds(60, ( random_twins(Twins),
                    expect_same_relation(Twins, previous_next, next_in_document),
                    expect_same_relation(Twins, backwards(previous_next), previous_in_document)
                  )).

test(nth_child_with_the_position_given_or_not, forall(member(N, [1, 2, 3, _]))) :-
    for_seeds(40, ( random_twins(Twins),
                    expect_same_relation(Twins, up_down_nth(N), nth_child(N)),
                    expect_same_relation(Twins, backwards(up_down_nth(N)), backwards(nth_child(N)))
                  )).

test(nth_child_gives_the_position) :-
    each_node(_, node(P, _, Path, _),
              (   last(Path, Position)
              ->  up_down(Parent, P),
                  expect_solutions(N-Up, up_down_nth(N, Up, P), [Position-Parent]),
                  expect_solutions(N, up_down_nth(N, Parent, P), [Position]),
                  findall(N, ( up_down_nth(N, Parent, Child), Child == P ), [Position])
              ;   \+ up_down_nth(_, _, P)
              )).

test(one_variable_as_both_position_and_child_fails, fail) :-
    example_pointer(a, Top),
    up_down_nth(X, Top, X).

test(a_frozen_goal_can_reject_solutions, Data == [d, g]) :-
    example_pointer(a, Top),
    freeze(P, ( at_bottom(P), at_right(P) )),
    findall(Datum, ( up_down_star(Top, P), pointer_datum(P, Datum) ), Data).

test(subtrees_are_the_same_when_equal_in_any_trees) :-
    for_seeds(60, ( random_tree(15, [a, f(b)], One),
                    random_tree(15, [f(b), a, c], Other),
                    findall(P-T, ( member(Tree, [One, Other]), tree_node(Tree, node(P, _, _, T)) ),
                            Nodes),
                    expect_all(( member(P-TP, Nodes), member(Q-TQ, Nodes) ),
                               ( expect_agreement(same_subtree(P, Q), TP == TQ),
                                 pointer_hash(P, Hash),
                                 integer(Hash),
                                 expect_agreement(pointer_hash(Q, Hash), TP == TQ)
                               ))
                  )).

test(a_hash_outlives_its_tree, Second == First) :-
    Tree = node(f("only here"), [node(g(1.5), [])]),
    findall(Hash, ( top_pointer(Tree, P), pointer_hash(P, Hash) ), [First]),
    forall(between(1, 100, N), top_pointer(node(other(N), []), _)),
    garbage_collect,
    garbage_collect_atoms,
    top_pointer(node(h(0), [Tree]), Top),
    up_down_first(Top, Q),
    pointer_hash(Q, Second).

test(subtrees_with_variables_are_compared_without_binding) :-
    for_seeds(60, ( Data = [a, X, f(X), f(Y)],
                    random_tree(10, Data, One),
                    random_tree(10, Data, Other),
                    maplist(pointers, [One, Other], [Ps, Qs]),
                    maplist(subtrees, [One, Other], [TPs, TQs]),
                    pairs_keys_values(Left, Ps, TPs),
                    pairs_keys_values(Right, Qs, TQs),
                    expect_all(( member(P-TP, Left), ( member(Q-TQ, Left) ; member(Q-TQ, Right) ) ),
                               ( expect_agreement(same_subtree(P, Q), TP == TQ), X \== Y ))
                  )).

test(only_a_ground_subtree_has_a_hash) :-
    pointers(node(a, [node(f(_), []), node(b, [])]), [Top, Open, Closed]),
    expect_error(pointer_hash(Top, _), instantiation_error),
    expect_error(pointer_hash(Open, _), instantiation_error),
    top_pointer(node(b, []), Alone),
    pointer_hash(Alone, Hash),
    expect(pointer_hash(Closed, Hash)).

:- end_tests(navigation).
