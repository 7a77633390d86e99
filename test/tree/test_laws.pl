:- module(test_laws, []).
:- encoding(utf8).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(ordsets)).
:- use_module(library(pairs)).
:- use_module(library(random)).
:- use_module(library(terms)).
:- use_module(library(tree_pointers)).
:- use_module('../support/checks').
:- use_module('../support/trees').
:- use_module('../support/twins').

/** <module> The laws of a fat pointer: identity, order, size, data and variables */

:- dynamic stored/1.

% No two of these are ==, though many are alike.
datum(Datum) :-
    member(Datum,
           [ a, 'A', [], '[]', {}, '', "", "a", [a], [a|b], 0'a, `a`, 'a\0\b', "a\0\b", 'a\0\c',
             'λ', "λ", '\U0001F333', "\U0001F333", "é", 'é', 0, 1, -1, 1.0, 0.0, -0.0, 1.0e-320,
             1r3, -1r3, 0x7fffffff, 0x80000000, 0x100000000, 0xffffffffffffff, 0x100000000000000,
             0x7fffffffffffffff, -0x8000000000000000, 0x8000000000000000, f(), f(a), f(a, a),
             f(f(a)), f(f(a), a), f(f(a, a)), f("a"), f(1.0), f(1), '$VAR'(0), '$VAR'(1),
             node(a, []), node(a, b), t{}, t{a: 1}, t{a: 1, b: "x"}, u{a: 1}, t{1: a}
           ]).
datum(Datum) :-
    member(Expression, [inf, -inf, nan, 2**200, -(2**200), 2**200 + 1, 2**200 rdiv 3]),
    Datum is Expression.
datum(Datum) :-
    current_output(Stream),
    clause(leaf(_, _), _, Clause),
    example_pointer(b, Pointer),
    edit_before(Pointer, Edit),
    member(Datum, [Stream, Clause, f(Clause), Pointer, f(Pointer), Edit]).
datum(Datum) :-
    numlist(1, 100 000, Datum).
datum(Datum) :-
    chain(100 000, Datum).

% A term of linear size with 2^Depth leaves.
doubled(0, Leaf, Leaf) :-
    !.
doubled(Depth, Leaf, f(Half, Half)) :-
    Lower is Depth - 1,
    doubled(Lower, Leaf, Half).

largest_term(Tree, Cells) :-
    pointers(Tree, Pointers),
    maplist(term_size, Pointers, Sizes),
    max_list(Sizes, Cells).

:- begin_tests(laws).

test(pointers_are_equal_exactly_at_one_node_of_equal_trees) :-
    for_seeds(300, ( random_tree(4, [a, f(a)], One),
                     random_tree(4, [a, f(a)], Other),
                     pointers(One, Ps),
                     pointers(Other, Qs),
                     expect_all(( nth0(I, Ps, P), nth0(J, Qs, Q) ),
                                ( expect_agreement(P == Q, One-I == Other-J),
                                  expect_agreement(same_pointer(P, Q), One-I == Other-J)
                                ))
                   )).

test(sharing_in_the_term_makes_no_difference, P == Q) :-
    shared_tree(4, Shared),
    term_string(Shared, Text),
    term_string(Unshared, Text),
    top_pointer(node(f(Shared), [Shared]), P),
    top_pointer(node(f(Unshared), [Unshared]), Q).

test(standard_order_is_document_order) :-
    for_seeds(100, ( random_tree(300, Tree),
                     pointers(Tree, Pointers),
                     append(Pointers, Pointers, Twice),
                     random_permutation(Twice, Shuffled),
                     sort(Shuffled, Sorted),
                     expect_equal(Sorted, Pointers),
                     is_ordset(Pointers)
                   )).

test(two_trees_keep_their_order) :-
    for_seeds(10, ( findall(P, ( between(1, 20, _), random_tree(9, Tree), pointers(Tree, Ps),
                                 member(P, Ps) ), All),
                    sort(All, Before),
                    garbage_collect_atoms,
                    random_permutation(All, Shuffled),
                    sort(Shuffled, After),
                    expect_equal(After, Before),
                    expect_all(nextto(P, Q, Before),
                               ( compare_pointers(<, P, Q), compare_pointers(>, Q, P) ))
                  )).

test(size_does_not_depend_on_the_tree, forall(member(Shape, [chain, fan]))) :-
    call(Shape, 3, Small),
    call(Shape, 50 000, Large),
    largest_term(Small, Expected),
    largest_term(Large, Cells),
    expect_equal(Cells, Expected).

test(the_papers_first_query_fits_in_the_stacks, Count == 349 525) :-
    shared_tree(9, Tree),
    top_pointer(Tree, Top),
    findall(P, up_down_star(Top, P), Pointers),
    length(Pointers, Count).

test(a_stored_pointer_keeps_its_tree,
     [cleanup(retractall(stored(_))), Tree == node(kept("x"), [])]) :-
    \+ \+ ( top_pointer(node(kept("x"), []), P), assertz(stored(P)) ),
    garbage_collect,
    garbage_collect_atoms,
    stored(Q),
    pointer_tree(Q, Tree).

test(a_tree_keeps_its_atoms, Text == "held only by 42") :-
    findall(P, ( atom_concat('held only by ', 42, Atom), top_pointer(node(f(Atom), []), P) ),
            [Top]),
    forall(between(1, 1000, N), atom_concat(other, N, _)),
    garbage_collect,
    garbage_collect_atoms,
    pointer_datum(Top, f(Kept)),
    atom_string(Kept, Text).

test(every_datum_comes_back) :-
    expect_all(datum(Datum),
               ( Tree = node(Datum, [node(f(Datum), [])]),
                 top_pointer(Tree, Top),
                 expect(( pointer_datum(Top, Read), Read == Datum )),
                 expect(( pointer_tree(Top, Whole), Whole == Tree )),
                 expect(( start(Tree, Edit), extract(Edit, Extracted), Extracted == Tree ))
               )).

test(data_that_are_alike_stay_apart) :-
    findall(node(Datum, []), datum(Datum), Leaves),
    pointers(node(root, Leaves), [Top|Pointers]),
    pairs_keys_values(Pairs, Pointers, Leaves),
    expect_all(( member(P-node(Datum, _), Pairs), member(Q-_, Pairs) ),
               ( expect_agreement(pointer_datum(Q, Datum), P == Q),
                 expect_agreement(same_subtree(P, Q), P == Q)
               )),
    expect_all(member(P-node(Datum, _), Pairs), axis_set(child, Datum, [Top], [P])).

test(a_datum_unifies_as_any_term_does) :-
    Terms = [ _, a, f(_), f(a), f(X, X), f(_, _), f(a, b), f(a, a), f(g(X), X), f(g(a), a), [_|_],
              [a, b], "ab", 1, 1.0, _{a: _}, t{a: 1}, t{a: 1, b: 2}, f(), f
            ],
    expect_all(( member(Datum0, Terms), copy_term(Datum0, Datum), member(Pattern, Terms) ),
               ( top_pointer(node(Datum, []), P),
                 findall(Datum-Pattern, pointer_datum(P, Pattern), Found),
                 findall(Datum-Pattern, Datum = Pattern, Expected),
                 expect(Found =@= Expected)
               )).

test(a_datum_with_much_sharing_stays_small, forall(member(Leaf, [a, _]))) :-
    doubled(60, Leaf, Datum),
    top_pointer(node(Datum, []), P),
    pointer_datum(P, Read),
    expect(Read == Datum),
    expect(pointer_datum(P, Datum)).

test(variables_keep_their_identity) :-
    for_seeds(100, ( random_tree(20, [a, X, f(X, Y), g(Y, _), _{k: X}], Tree),
                     pointers(Tree, Pointers),
                     maplist(pointer_tree, Pointers, Read),
                     subtrees(Tree, Expected),
                     expect_equal(Read, Expected)
                   )).

test(binding_through_a_pointer_binds_the_tree, X-Datum == 1-g(1)) :-
    pointers(node(f(X), [node(g(X), [])]), [Top, Child]),
    pointer_datum(Top, f(1)),
    pointer_datum(Child, Datum).

test(binding_the_tree_shows_through_a_pointer, Tree == node(f(g(Y)), [])) :-
    top_pointer(node(f(X), []), Top),
    X = g(Y),
    pointer_tree(Top, Tree).

test(variables_keep_their_attributes) :-
    dif(X, 1),
    freeze(X, Woken = true),
    top_pointer(node(f(X), []), Top),
    expect(\+ pointer_datum(Top, f(1))),
    expect(var(Woken)),
    pointer_datum(Top, f(2)),
    expect_equal(Woken, true).

test(a_copied_pointer_points_into_a_copy) :-
    top_pointer(node(X, [node(f(X), [])]), Top),
    findall(P, up_down(Top, P), [Copy]),
    pointer_datum(Copy, f(1)),
    up_down(CopiedTop, Copy),
    expect_solutions(Datum, pointer_datum(CopiedTop, Datum), [1]),
    expect(var(X)).

test(walking_a_tree_with_variables_binds_none,
     forall(member(Walk, [up_down_star, previous_next]))) :-
    Tree = node(X, [node(Y, [])]),
    top_pointer(Tree, Top),
    expect_all(call(Walk, Top, P), ( X \== Y, pointer_top(P, Root), Root == Top )).

test(trees_that_differ_only_in_their_variables_are_told_apart) :-
    top_pointer(node(X, []), P),
    top_pointer(node(Y, []), Q),
    expect(\+ same_pointer(P, Q)),
    expect(\+ compare_pointers(=, P, Q)),
    expect(X \== Y).

% Unshared, the subtrees of this chain would take 10^10 cells.
test(all_subtrees_of_a_chain_fit_in_the_stacks, Datum == 1) :-
    chain(100 000, Tree),
    pointers(Tree, Pointers),
    maplist(pointer_tree, Pointers, Subtrees),
    last(Subtrees, node(Datum, [])).

test(changing_a_duplicated_result_leaves_the_tree_alone) :-
    chain(200, Tree),
    pointers(Tree, Pointers),
    expect_all(member(P, Pointers),
               ( pointer_tree(P, Shared), duplicate_term(Shared, Own),
                 nb_setarg(1, Own, changed) )),
    maplist(pointer_tree, Pointers, Read),
    subtrees(Tree, Expected),
    expect_equal(Read, Expected).

test(changing_the_term_after_numbering_leaves_the_tree_alone, Read == node(f(a), [])) :-
    duplicate_term(f(a), Datum),
    top_pointer(node(Datum, []), Top),
    setarg(1, Datum, b),
    pointer_tree(Top, Read).

test(a_pointer_prints_short) :-
    fan(10 000, Tree),
    top_pointer(Tree, Top),
    start(Tree, Edit),
    expect_all(( member(Term, [Top, Edit]), member(Format, ["~p", "~q"]) ),
               ( format(string(Text), Format, [Term]), string_length(Text, Length), Length < 100 )).

:- end_tests(laws).
