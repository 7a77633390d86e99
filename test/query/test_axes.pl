:- module(test_axes, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(ordsets)).
:- use_module(library(pairs)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module('../support/checks').
:- use_module('../support/trees').
:- use_module('../support/twins').

/** <module> The axes and steps over sets, against naive definitions on the reference module */

inverse(Axis, Inverse) :-
    member(One-Other, [ self-self, child-parent, descendant-ancestor,
                        descendant_or_self-ancestor_or_self,
                        following_sibling-preceding_sibling, following-preceding
                      ]),
    (   Axis-Inverse = One-Other
    ;   One \== Other,
        Axis-Inverse = Other-One
    ).

naive(self, P, P).
naive(child, P, Q) :- ref(up_down(P, Q)).
naive(parent, P, Q) :- ref(up_down(Q, P)).
naive(descendant, P, Q) :- ref(up_down_plus(P, Q)).
naive(descendant_or_self, P, Q) :- ref(up_down_star(P, Q)).
naive(ancestor, P, Q) :- ref(up_down_plus(Q, P)).
naive(ancestor_or_self, P, Q) :- ref(up_down_star(Q, P)).
naive(following_sibling, P, Q) :- ref(left_right_plus(P, Q)).
naive(preceding_sibling, P, Q) :- ref(left_right_plus(Q, P)).
naive(following, P, Q) :-
    ref(( up_down_star(Above, P), left_right_plus(Above, Later), up_down_star(Later, Q) )).
naive(preceding, P, Q) :-
    ref(( up_down_star(Above, P), left_right_plus(Earlier, Above) )),
    findall(Below, ref(up_down_star(Earlier, Below)), Preorder),
    reverse(Preorder, NearestFirst),
    member(Q, NearestFirst).

axis_backwards(Axis, To, From) :-
    axis(Axis, From, To).

datum_of(Reference, Datum) :-
    ref(pointer_datum(Reference, _-Datum)).

% The step, by one walk for each member of the set.
naive_step(Axis, Pattern, Guard, Twins, Context, Set) :-
    findall(Number,
            ( member(_-From, Context),
              naive(Axis, From, To),
              ref(pointer_datum(To, Number-Pattern)),
              call(Guard)
            ),
            Numbers),
    sort(Numbers, Sorted),
    maplist(numbered_pointer(Twins), Sorted, Set).

numbered_pointer(Twins, Number, Pointer) :-
    nth0(Number, Twins, Pointer-_).

% Up to Most members, in any order and with repeats.
random_context(Twins, Most, Context) :-
    random_between(0, Most, Count),
    length(Context, Count),
    maplist(random_twin(Twins), Context).

random_twin(Twins, Twin) :-
    random_member(Twin, Twins).

random_pattern(Pattern) :-
    random_member(Pattern, [_, _, a, b, 1, f(_), f(a), g(X, X), g(_, "s"), rare, absent]).

% With a rare datum in a larger tree a step may use an index, and otherwise scan.
random_twins(Twins) :-
    random_member(MaxNodes, [8, 30, 150]),
    Common = [a, b, 1, f(a), f(b), g(a, a), g(a, "s")],
    append([[rare], Common, Common, Common], Data),
    random_tree(MaxNodes, Data, Tree),
    twins(Tree, Twins).

step_agrees(Axis, Twins) :-
    random_member(Most, [1, 3, 20]),
    random_context(Twins, Most, Context),
    pairs_keys(Context, Unsorted),
    sort(Unsorted, Sorted),
    random_pattern(Pattern),
    copy_term(Pattern, Untouched),
    naive_step(Axis, Pattern, true, Twins, Context, Expected),
    forall(member(Set0, [Sorted, Unsorted]),
           ( expect_det(axis_set(Axis, Pattern, Set0, Set)),
             expect_equal(Set, Expected),
             expect(Pattern =@= Untouched)
           )).

is_b(b).

:- begin_tests(axes).

test(from_each_node_nearest_first, forall(inverse(Axis, _))) :-
    for_seeds(50, ( random_tree(20, Tree),
                    twins(Tree, Twins),
                    expect_same_relation(Twins, axis(Axis), naive(Axis))
                  )).

test(to_each_node_along_the_inverse_axis, forall(inverse(Axis, Inverse))) :-
    for_seeds(50, ( random_tree(20, Tree),
                    twins(Tree, Twins),
                    expect_same_relation(Twins, axis_backwards(Axis), naive(Inverse))
                  )).

test(a_datum_filters_and_is_unified, forall(inverse(Axis, Inverse))) :-
    for_seeds(40, ( random_twins(Twins),
                    random_pattern(Datum),
                    random_context(Twins, 8, Context),
                    forall(member(P-RP, Context),
                           ( findall(Datum-Q, ( naive(Axis, RP, RQ), datum_of(RQ, Datum),
                                                twin_of(Twins, RQ, Q) ), Forwards),
                             expect(findall(Datum-Q, axis(Axis, Datum, P, Q), Forwards)),
                             findall(Datum-Q, ( datum_of(RP, Datum), naive(Inverse, RP, RQ),
                                                twin_of(Twins, RQ, Q) ), Backwards),
                             expect(findall(Datum-Q, axis(Axis, Datum, Q, P), Backwards)),
                             forall(member(Q-_, Context),
                                    expect_agreement(axis(Axis, Datum, P, Q),
                                                     memberchk(_-Q, Forwards)))
                           ))
                  )).

test(a_step_is_the_union_of_its_walks, forall(inverse(Axis, _))) :-
    for_seeds(60, ( random_twins(Twins),
                    forall(between(1, 5, _), step_agrees(Axis, Twins))
                  )).

test(a_guard_sees_the_unification, forall(inverse(Axis, _))) :-
    for_seeds(60, ( random_twins(Twins),
                    random_context(Twins, 6, Context),
                    pairs_keys(Context, Set0),
                    random_member(Pattern-Guard,
                                  [f(X)-is_b(X), X-atom(X), g(X, Y)-(X \== Y), a-fail,
                                                  X-member(X, [a, rare, a, f(_)])]),
                    naive_step(Axis, Pattern, Guard, Twins, Context, Expected),
                    expect_solutions(Set, axis_set(Axis, Pattern, Guard, Set0, Set), [Expected]),
                    axis_set(Axis, Pattern, Guard, Set0, _),
                    var(X)
                  )).

test(a_set_may_span_several_trees, forall(inverse(Axis, _))) :-
    for_seeds(30, ( random_pattern(Pattern),
                    findall(Members-Reached,
                            ( between(1, 3, _),
                              random_twins(Twins),
                              random_context(Twins, 4, Context),
                              pairs_keys(Context, Members),
                              naive_step(Axis, Pattern, true, Twins, Context, Reached)
                            ),
                            Parts),
                    pairs_keys_values(Parts, Inputs, Outputs),
                    append(Inputs, Joined),
                    random_permutation(Joined, Set0),
                    ord_union(Outputs, Expected),
                    expect_solutions(Set, axis_set(Axis, Pattern, Set0, Set), [Expected])
                  )).

test(a_step_neither_copies_nor_binds_variables, forall(inverse(Axis, _))) :-
    for_seeds(40, ( random_tree(15, [a, X, f(X), f(Y), g(X, Y), g(a, "s")], Tree),
                    twins(Tree, Twins),
                    ignore(( maybe, X = b )),
                    step_agrees(Axis, Twins),
                    var(Y)
                  )).

test(trees_that_differ_only_in_their_variables_stay_apart) :-
    pointers(node(a, [node(_, [])]), [Top1, Child1]),
    pointers(node(a, [node(_, [])]), [Top2, Child2]),
    axis_set(child, _, [Top1, Top2, Top1], Set),
    sort([Child1, Child2], Expected),
    expect(length(Expected, 2)),
    expect_equal(Set, Expected).

test(a_walk_binds_the_variables_of_each_datum_in_turn, Found == [1-free, free-1]) :-
    top_pointer(node(a, [node(f(X), []), node(g, []), node(f(Y), [])]), Top),
    findall(X-Y, ( axis(child, f(1), Top, _), ignore(X = free), ignore(Y = free) ), Found).

test(a_failed_match_leaves_no_binding, Found == [b]) :-
    top_pointer(node(a, [node(f(a, 1), []), node(f(b, 2), [])]), Top),
    findall(X, axis(child, f(X, 2), Top, _), Found).

test(constraints_on_a_pattern_count_as_in_unification, Data == [b, f]) :-
    example_pointer(a, Top),
    dif(Pattern, e),
    axis_set(child, Pattern, [Top], Set),
    maplist(pointer_datum, Set, Data).

test(a_guard_may_take_steps_itself, Data == [b, f]) :-
    example_pointer(a, Top),
    axis_set(child, D, ( axis_set(descendant, D, [Top], Ps), axis_set(child, _, Ps, [_|_]) ), [Top],
             Set),
    maplist(pointer_datum, Set, Data).

test(an_exception_in_a_guard_comes_through, throws(from_the_guard)) :-
    example_pointer(a, Top),
    axis_set(descendant, _, throw(from_the_guard), [Top], _).

test(a_bound_result_is_compared) :-
    example_pointer(f, Parent),
    example_pointer(g, Child),
    expect_det(axis_set(child, _, [Parent], [Child])),
    expect(\+ axis_set(child, _, [Parent], [])),
    expect(\+ axis_set(child, _, [Parent], [Parent])).

% One walk for each member would be 5 * 10^9 steps.
test(a_step_from_every_node_is_one_pass,
     forall(member(Shape-Axis, [ fan-following, fan-preceding, fan-following_sibling,
                                 fan-preceding_sibling, chain-descendant, chain-ancestor
                               ]))) :-
    call(Shape, 100 000, Tree),
    pointers(Tree, Pointers),
    axis_set(Axis, _, Pointers, Set),
    expect(length(Set, 99 999)).

:- end_tests(axes).
