:- module(test_editing, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(terms)).
:- use_module(library(tree_pointers)).
:- use_module('../../bench/support/on_cpp', []).
:- use_module('../support/checks').
:- use_module('../support/edit_model').
:- use_module('../support/repetition').
:- use_module('../support/trees').
:- use_module('../support/twins').

/** <module> Edit pointers: forests, conversions, tree arguments, variables and size */

without_fonts(node(Datum, Children0), Trees) :-
    maplist(without_fonts, Children0, Forests),
    append(Forests, Children),
    (   Datum = element(font, _)
    ->  Trees = Children
    ;   Trees = [node(Datum, Children)]
    ).

% Each stands for the subtree f of the example tree.
stand_in(Pointer) :-
    example_pointer(f, Pointer).
stand_in(Edit) :-
    example_pointer(f, Pointer),
    edit_before(Pointer, Edit).
stand_in(Edit) :-
    start(node(f, []), E0),
    right_down(E0, E1),
    left_insert(node(g, []), E1, E2),
    up(E2, Edit).
stand_in(node(f, [Pointer])) :-
    example_pointer(g, Pointer).

% reads_tree(Argument, Goal, Result): Result depends only on the tree that Argument stands for.
reads_tree(T, top_pointer(T, P), P).
reads_tree(T, top_pointer(node(x, [node(y, [T, T])]), P), P).
reads_tree(T, number_tree(T, N), N).
reads_tree(T, number_tree(node(x, [T, T]), N), N).
reads_tree(T, start(T, E), E).
reads_tree(T, start_forest([T, node(x, [T])], E), E).
reads_tree(T, ( start(node(x, []), E0), right_replace(node(y, [T]), E0, E) ), E).

% checks_tree(Argument, Goal): Goal, which can give a tree, holds of the subtree f.
checks_tree(T, ( example_pointer(f, P), pointer_tree(P, T) )).
checks_tree(T, ( example_pointer(a, P), pointer_tree(P, node(a, [_, _, T])) )).
checks_tree(T, ( subtree_f(F), top_pointer(F, P), top_pointer(T, P) )).
checks_tree(T, ( subtree_f(F), start(F, E), extract(E, T) )).
checks_tree(T, ( subtree_f(F), start(F, E), extract_forest(E, [T]) )).
checks_tree(T, ( subtree_f(F), start(F, E), right_delete(T, E, _) )).
checks_tree(T, ( subtree_f(F), start(F, E), indel_right(T, _, E) )).
checks_tree(T, ( subtree_f(F), start(F, E0), right(E0, E), left_delete(T, E, _) )).
checks_tree(T, ( subtree_f(F), start_forest([], E0), left_insert(F, E0, E), indel_left(T, E0, E) )).

subtree_f(node(f, [node(g, [])])).

insert_and_enter(E0, E) :-
    right_insert(node(a, []), E0, E1),
    right_down(E1, E).

insert_and_enter_left(E0, E) :-
    left_insert(node(a, []), E0, E1),
    left_down(E1, E).

:- begin_tests(editing).

test(the_papers_unfont) :-
    for_seeds(100, ( random_tree(80, [element(font, []), element(font, [size=1]), element(p, []),
                                      pcdata("x")], Body),
                     Tree0 = node(element(html, []), [Body]),
                     on_cpp:unfont(Tree0, Tree),
                     without_fonts(Tree0, Expected),
                     expect_equal([Tree], Expected)
                   )).

test(a_forest_of_any_size_comes_back, forall(between(0, 3, Count))) :-
    for_seeds(10, ( length(Trees, Count),
                    maplist(random_tree(6), Trees),
                    expect_det(start_forest(Trees, Edit)),
                    at_top(Edit),
                    at_left(Edit),
                    expect_solutions(Read, extract_forest(Edit, Read), [Trees])
                  )).

test(one_tree_is_needed_and_the_error_counts_them,
     forall(( member(Count, [2, 3]), member(Goal, [extract, right_pointer, left_pointer]) ))) :-
    length(Trees, Count),
    maplist(=(node(a, [node(b, []), node(c, [])])), Trees),
    start_forest(Trees, E0),
    right_down(E0, E1),
    right(E1, E2),
    expect_error(call(Goal, E2, _), domain_error(single_tree, Count)).

test(nothing_to_extract, error(domain_error(single_tree, 0))) :-
    start_forest([], Edit),
    extract(Edit, _).

test(there_is_no_pointer_past_an_edge) :-
    start(node(a, []), E0),
    expect(\+ left_pointer(E0, _)),
    right(E0, E1),
    expect(\+ right_pointer(E1, _)).

test(beside_a_fat_pointer_as_if_by_right_down) :-
    for_seeds(60, ( random_member(Data, [[a, f(b)], [a, f(_)]]),
                    random_tree(25, Data, Tree),
                    pointers(Tree, Pointers),
                    expect_all(member(P, Pointers),
                               ( pointer_path(P, Path),
                                 model_before(Tree, Path, Model),
                                 model_meaning(Model, Expected),
                                 expect_det(edit_before(P, Before)),
                                 edit_meaning(Before, Meaning),
                                 expect_equal(Meaning, Expected),
                                 expect_det(edit_after(P, After)),
                                 expect(( right(Before, Next), Next == After )),
                                 expect(( right_pointer(Before, Right), same_pointer(Right, P) )),
                                 expect(( left_pointer(After, Left), same_pointer(Left, P) ))
                               ))
                  )).

test(before_the_root_is_the_start, Before == Start) :-
    example_tree(Tree),
    start(Tree, Start),
    top_pointer(Tree, Top),
    edit_before(Top, Before).

test(the_side_of_descent_tells_states_apart) :-
    start(node(a, []), E0),
    right_down(E0, FromTheLeft),
    right(E0, E1),
    left_down(E1, FromTheRight),
    expect(FromTheLeft \== FromTheRight).

test(deleting_matches_a_partial_tree) :-
    example_pointer(b, P),
    edit_before(P, With),
    expect_solutions(D, indel_right(node(b, [_, node(D, [])]), _, With), [d]),
    expect(\+ indel_right(node(e, _), _, With)),
    expect(\+ right_delete(node(b, [_]), With, _)).

test(indel_finds_the_tree_between_two_states) :-
    example_pointer(e, P),
    edit_before(P, With),
    right_delete(With, Without),
    expect_solutions(T, indel_right(T, Without, With), [node(e, [])]),
    expect(\+ indel_left(_, Without, With)),
    expect(\+ indel_right(_, With, Without)).

test(relabel_checks_the_datum_it_is_given) :-
    start(node(f(1), [node(c, [])]), E0),
    expect(\+ right_relabel(g(_), new, E0, _)),
    right_relabel(f(X), new, E0, E),
    expect_equal(X, 1),
    expect_det(right_relabel(f(1), new, E0, E)),
    expect(\+ right_relabel(f(1), other, E0, E)),
    expect(\+ right_relabel(f(1), other, _, E)).

test(wrapping_more_trees_than_there_are_fails,
     forall(member(Count, [2, 0x100000001, 0x10000000000000001]))) :-
    start(node(a, []), Edit),
    expect(\+ right_wrap(w, Count, Edit, _)).

test(a_pointer_is_read_as_its_tree, forall(reads_tree(Argument, Goal, Result))) :-
    subtree_f(Plain),
    findall(Result, ( Argument = Plain, Goal ), [Expected]),
    expect_all(stand_in(Argument), expect_solutions(Result, Goal, [Expected])).

test(a_pointer_is_read_as_its_tree_where_a_tree_could_come_out,
     forall(checks_tree(Argument, Goal))) :-
    expect_all(stand_in(Argument), Goal),
    example_pointer(b, Other),
    edit_before(Other, OtherEdit),
    expect_all(member(Argument, [Other, OtherEdit, node(f, [Other])]), \+ Goal).

test(an_edit_pointer_with_no_tree_on_its_right_is_refused,
     [ forall(( reads_tree(Argument, Goal, _) ; checks_tree(Argument, Goal) )),
       error(domain_error(_, _))
     ]) :-
    example_pointer(g, P),
    edit_after(P, Argument),
    call(Goal).

test(a_pointer_inside_a_datum_stays_a_pointer, Tree == node(P, [node(f(P), [])])) :-
    example_pointer(b, P),
    start(node(P, []), E0),
    right_down(E0, E1),
    right_insert(node(f(P), []), E1, E2),
    extract(E2, Tree).

% Copying the subtree each time would be 10^10 nodes.
test(moving_a_subtree_does_not_copy_it, E == E0) :-
    fan(500 000, Big),
    start_forest([Big, node(a, [])], E0),
    times(20 000, move_there_and_back, E0, E).

move_there_and_back(E0, E) :-
    right_delete(E0, E1),
    right_down(E1, E2),
    right_insert(E0, E2, E3),
    right_delete(E3, E4),
    up(E4, E5),
    right_insert(E3, E5, E).

test(size_depends_on_neither_the_tree_nor_the_edits, Cells == Small) :-
    start(node(a, []), First),
    term_size(First, Small),
    fan(10 000, Tree),
    start(Tree, E0),
    times(10 000, insert_and_enter, E0, E),
    term_size(E, Cells).

test(each_left_down_adds_one_list_cell, Growth == 300) :-
    start_forest([], E0),
    times(1, insert_and_enter_left, E0, E1),
    times(100, insert_and_enter_left, E1, E2),
    term_size(E1, Before),
    term_size(E2, After),
    Growth is After - Before.

test(binding_through_an_edit_pointer_binds_every_occurrence,
     X-Tree == 1-node(f(1), [node(g(1), [])])) :-
    start(node(f(X), []), E0),
    right_down(E0, E1),
    left_insert(node(g(X), []), E1, E2),
    left_datum(E2, g(1)),
    extract(E2, Tree).

test(inserted_variables_keep_their_attributes) :-
    dif(X, 1),
    start_forest([], E0),
    right_insert(node(X, []), E0, E),
    expect(\+ right_datum(E, 1)),
    right_datum(E, 2),
    expect_equal(X, 2).

test(a_copied_edit_pointer_edits_a_copy) :-
    start(node(f(X), []), E0),
    findall(E, right_insert(node(g(X), []), E0, E), [Copy]),
    right_datum(Copy, g(1)),
    expect_solutions(Trees, extract_forest(Copy, Trees), [[node(g(1), []), node(f(1), [])]]),
    expect(var(X)).

:- end_tests(editing).
