:- module(test_diff, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(yall)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/diff)).
:- use_module('../support/checks').
:- use_module('../support/trees').

/** <module> tree_diff/3 and tree_patch/3, against changes made to plain terms */

diff(Old, New, Changes) :-
    maplist(top_pointer, [Old, New], [P, Q]),
    expect_det(tree_diff(P, Q, Changes)).

% What a change means.
changed(relabel([], Old, New), node(Old, Children), node(New, Children)) :-
    !.
changed(insert([N], Tree), node(Datum, Without), node(Datum, With)) :-
    !,
    nth1(N, With, Tree, Without).
changed(delete([N], Tree), node(Datum, With), node(Datum, Without)) :-
    !,
    nth1(N, With, Tree, Without).
changed(Change, node(Datum, Children0), node(Datum, Children)) :-
    Change =.. [Name, [N|Path]|Arguments],
    Below =.. [Name, Path|Arguments],
    nth1(N, Children0, Child0, Others),
    changed(Below, Child0, Child),
    nth1(N, Children, Child, Others).

runs_both_ways(Old, New, Changes) :-
    maplist(top_pointer, [Old, New], [P, Q]),
    expect_det(tree_patch(P, Changes, Patched)),
    expect_equal(Patched, Q),
    expect_det(tree_patch(Undone, Changes, Q)),
    expect_equal(Undone, P).

is_right(Old, New, Changes) :-
    diff(Old, New, Changes),
    foldl(changed, Changes, Old, Result),
    expect_equal(Result, New),
    runs_both_ways(Old, New, Changes).

% One edit that changes the tree, with data from Data.
random_edit(Data, _Round, Top0, Top) :-
    pointer_size(Top0, Size),
    repeat,
    random(0, Size, Number),
    number_pointer(Top0, Number, Pointer),
    edit_before(Pointer, Edit0),
    random_member(Datum, Data),
    random_tree(4, Data, Tree),
    random_member(Steps, [ [right_relabel(_, Datum)], [right_down, right_insert(Tree)],
                           [below_top, right_delete], [below_top, right, left_insert(Tree)]
                         ]),
    foldl(call, Steps, Edit0, Edit),
    pointer_top(Edit, Top),
    Top \== Top0,
    !.

random_change(Change, Top0, Top) :-
    random_edit([a, b], _, Top0, Top),
    tree_diff(Top0, Top, [Change]).

below_top(Edit, Edit) :-
    \+ at_top(Edit).

random_edits(Count, Data, Old, New, Edited) :-
    top_pointer(Old, Top),
    length(Rounds, Count),
    foldl(random_edit(Data), Rounds, Top, Edited),
    pointer_tree(Edited, New).

row(Data, node(row, Leaves)) :-
    maplist(leaf, Data, Leaves).

row_diff(Old, New, Changes) :-
    maplist(row, [Old, New], [P, Q]),
    is_right(P, Q, Changes).

% The N-th sibling in each kind of long row.
sibling(distinct, N, node(N, [])).
sibling(equal, _, node(a, [])).
sibling(two_kinds, _, node(Datum, [])) :-
    random_member(Datum, [a, b]).
sibling(rare_marks, N, node(Datum, [])) :-
    (   N mod 100 =:= 0
    ->  Datum = N
    ;   Datum = a
    ).
sibling(records, N, Tree) :-
    (   N mod 2 =:= 1
    ->  Tree = node(space, [])
    ;   Tree = node(record, [node(id, [node(N, [])]), node(state, [node(old, [])])])
    ).
sibling(equal_records, N, Tree) :-
    Same is N mod 2,
    sibling(records, Same, Tree).

long_row(Kind, Length, node(row, Siblings)) :-
    numlist(1, Length, Numbers),
    maplist(sibling(Kind), Numbers, Siblings).

row_kind(Kind) :-
    member(Kind, [distinct, equal, two_kinds, rare_marks, records, equal_records]).

at_most(Changes, Most) :-
    length(Changes, Count),
    expect(Count =< Most).

without_block(From, Length, node(Datum, Children), node(Datum, Kept)) :-
    length(Before, From),
    length(Block, Length),
    append([Before, Block, After], Children),
    !,
    append(Before, After, Kept).

new_state(node(record, [Id, _]), node(record, [Id, node(state, [node(new, [])])])) :-
    !.
new_state(Tree, Tree).

% Each level has Width leaves before the next level, and one after it.
comb(0, _, Bottom, Bottom) :-
    !.
comb(Depth, Leaves, Bottom, node(level, Children)) :-
    append(Leaves, [Below, node(last, [])], Children),
    Lower is Depth - 1,
    comb(Lower, Leaves, Bottom, Below).

:- begin_tests(tree_diff).

test(equal_trees_give_no_change) :-
    for_seeds(20, ( random_tree(30, Tree), diff(Tree, Tree, []) )).

test(any_two_trees_are_patched_both_ways) :-
    for_seeds(300, ( random_tree(60, Old), random_tree(60, New), is_right(Old, New, _) )).

test(one_edit_gives_one_change) :-
    for_seeds(600, ( random_member(Data, [[a], [a, b], [a, f(b), "c", 1]]),
                     random_tree(60, Data, Old),
                     random_edits(1, Data, Old, New, _),
                     is_right(Old, New, [_])
                   )).

test(one_edit_in_a_long_row_gives_one_change, forall(row_kind(Kind))) :-
    long_row(Kind, 1000, Old),
    for_seeds(15, ( random_edits(1, [a, b, x], Old, New, _), is_right(Old, New, [_]) )).

test(a_few_edits_give_about_as_many_changes) :-
    numlist(1, 50, Data),
    for_seeds(200, ( random_tree(300, Data, Old),
                     random_edits(8, Data, Old, New, _),
                     is_right(Old, New, Changes),
                     at_most(Changes, 16)
                   )).

test(scattered_edits_in_a_long_row_give_about_as_many_changes,
     forall(( row_kind(Kind), member(Count, [20, 200, 1000]) ))) :-
    for_seeds(1, ( long_row(Kind, 6000, Old),
                   random_edits(Count, [a, x, y], Old, New, _),
                   diff(Old, New, Changes),
                   runs_both_ways(Old, New, Changes),
                   at_most(Changes, 2 * Count)
                 )).

test(a_deleted_block_and_other_edits_give_their_sum,
     forall(( row_kind(Kind), member(Length, [30, 700]) ))) :-
    for_seeds(1, ( long_row(Kind, 4000, Old),
                   without_block(1010, Length, Old, Shorter),
                   random_edits(10, [x], Shorter, New, _),
                   forall(member(From-To, [Old-New, New-Old]),
                          ( diff(From, To, Changes),
                            runs_both_ways(From, To, Changes),
                            at_most(Changes, 1.1 * Length + 20)
                          ))
                 )).

test(records_that_all_changed_are_told_from_deleted_ones,
     forall(member(Length, [20, 600, 20000]))) :-
    long_row(records, Length, Old),
    without_block(6, 4, Old, node(row, Kept)),
    maplist(new_state, Kept, Changed),
    diff(Old, node(row, Changed), Changes),
    partition([Change]>>(Change = relabel(_, old, new)), Changes, Relabels, Others),
    length(Relabels, Count),
    expect(Count =:= Length // 2 - 2),
    findall(N, member(delete(_, node(record, [node(id, [node(N, _)])|_])), Others), Deleted),
    expect_equal(Deleted, [8, 10]),
    at_most(Others, 4).

test(an_edited_node_is_told_from_an_inserted_one, forall(member(Position, [1, 2]))) :-
    Other = node(element(a, [id=2, k=w]), []),
    nth1(Position, Children, Other, [node(element(a, [id=1, k=w]), [])]),
    is_right(node(r, [node(element(a, [id=1, k=v]), [])]), node(r, Children), Changes),
    expect(memberchk(insert([Position], Other), Changes)).

test(the_earliest_of_equal_nodes_are_kept,
     forall(member(Old-New-Paths,
                   [ [a, a, a]-[a, a]-[[3]],
                     [a]-[a, a]-[[2]],
                     [x, a, y, a]-[a]-[[1], [2], [2]],
                     [x, a, y, a|Run]-[a|Run]-[[1], [2], [2]],
                     [a|Run]-[x, a, y, a|Run]-[[1], [3], [4]],
                     [1, 2, 3]-[2, 2, 2]-[[1], [3]]
                   ]))) :-
    numlist(1, 20, Run),
    row_diff(Old, New, Changes),
    maplist(arg(1), Changes, Found),
    expect_equal(Found, Paths).

test(changes_in_place_are_told_from_a_shift, forall(member(Distance, [1, 3, 20, 60]))) :-
    findall(node(N, []), between(1, 100, N), Row),
    Later is 10 + Distance,
    Relabels = [relabel([10], 10, x), relabel([Later], Later, y)],
    Shift = [delete([10], node(10, [])), insert([Later], node(y, []))],
    forall(member(Changes, [Relabels, Shift]),
           ( foldl(changed, Changes, node(r, Row), New),
             diff(node(r, Row), New, Found),
             expect_equal(Found, Changes)
           )).

test(a_replaced_subtree_is_two_changes, Changes == [delete([1], Old), insert([1], New)]) :-
    row([1, 2, 3, 4], Old),
    chain(9, New),
    is_right(node(r, [Old]), node(r, [New]), Changes).

test(the_root_is_only_relabelled, Changes == [relabel([], a, b), relabel([1], c, d)]) :-
    is_right(node(a, [node(c, [])]), node(b, [node(d, [])]), Changes).

test(data_are_told_apart_as_terms, Changes == [relabel([1], 1, 1.0), relabel([2], a, "a")]) :-
    row_diff([1, a], [1.0, "a"], Changes).

test(the_history_of_a_tree_does_not_count, forall(row_kind(Kind))) :-
    for_seeds(3, ( long_row(Kind, 500, Old),
                   random_edits(40, [a, x], Old, New, Edited),
                   top_pointer(Old, Top),
                   tree_diff(Top, Edited, Changes),
                   top_pointer(node(both, [Old, New]), Both),
                   findall(Child, up_down(Both, Child), [P, Q]),
                   tree_diff(P, Q, Again),
                   expect_equal(Again, Changes)
                 )).

test(an_edit_at_the_bottom_of_a_deep_tree, forall(member(Depth-Width, [100000-0, 20000-6]))) :-
    length(Leaves, Width),
    maplist(=(node(leaf, [])), Leaves),
    comb(Depth, Leaves, node(old, []), Old),
    comb(Depth, Leaves, node(new, []), New),
    diff(Old, New, Changes),
    Changes = [relabel(Path, old, new)],
    length(Path, Depth),
    runs_both_ways(Old, New, Changes).

test(variables_are_refused, error(instantiation_error)) :-
    diff(node(a, []), node(a, [node(f(_), [])]), _).

test(only_the_subtrees_have_to_be_ground, Changes == [relabel([], a, b)]) :-
    top_pointer(node(_, [node(a, []), node(b, [])]), Top),
    axis_set(child, _, [Top], [P, Q]),
    tree_diff(P, Q, Changes).

test(a_variable_that_was_bound_is_its_value, Changes == []) :-
    maplist(top_pointer, [node(f(X), []), node(f(1), [])], [P, Q]),
    X = 1,
    tree_diff(P, Q, Changes).

test(what_is_no_pointer_is_refused, error(type_error(tree_pointer, node(a, [])))) :-
    top_pointer(node(a, []), Top),
    tree_diff(Top, node(a, []), _).

:- end_tests(tree_diff).

:- begin_tests(tree_patch).

test(a_change_that_does_not_fit_fails,
     [ forall(member(Change, [ relabel([], x, y), relabel([4], _, y), relabel([0], _, y),
                               delete([1], node(b, [])), delete([], _), delete([2, 1], _),
                               insert([], node(x, [])), insert([5], node(x, [])),
                               insert([0], node(x, [])), insert([-1], node(x, [])),
                               insert([9, 1], node(x, [])), insert([2, 2], node(x, []))
                             ])),
       fail
     ]) :-
    example_tree(Tree),
    top_pointer(Tree, Top),
    tree_patch(Top, [Change], _).

test(changes_may_come_in_any_order) :-
    for_seeds(100, ( random_tree(30, [a, b], Old),
                     top_pointer(Old, Top),
                     length(Changes, 10),
                     foldl(random_change, Changes, Top, Edited),
                     pointer_tree(Edited, New),
                     runs_both_ways(Old, New, Changes)
                   )).

test(a_subtree_is_patched_into_a_root, Tree == node(f, [])) :-
    example_tree(Example),
    top_pointer(Example, Top),
    path_pointer(Top, [3], Pointer),
    Changes = [delete([1], node(g, []))],
    tree_patch(Pointer, Changes, Patched),
    expect(at_top(Patched)),
    pointer_tree(Patched, Tree),
    path_pointer(Top, [2], Other),
    expect(tree_patch(Pointer, [relabel([], f, e)|Changes], Other)),
    expect(\+ tree_patch(Pointer, Changes, Other)).

test(what_is_no_list_of_changes_is_refused) :-
    top_pointer(node(a, []), Top),
    Cyclic = [relabel([], a, a)|Cyclic],
    forall(member(Changes-Error,
                  [ _-instantiation_error, [_]-instantiation_error, x-type_error(list, x),
                    [x]-type_error(tree_change, x), [delete(x, _)]-type_error(_, x),
                    [delete([a], _)]-type_error(integer, a), [insert([1], x)]-type_error(tree, x),
                    [insert([1], _)]-instantiation_error, Cyclic-type_error(list, _)
                  ]),
           expect_error(tree_patch(Top, Changes, _), Error)),
    expect_error(tree_patch(_, [], _), instantiation_error).

test(the_node_limit_holds,
     [ setup(current_prolog_flag(tree_pointers_max_nodes, Limit)),
       cleanup(set_prolog_flag(tree_pointers_max_nodes, Limit)),
       error(resource_error(tree_nodes))
     ]) :-
    fan(5, Tree),
    top_pointer(Tree, Top),
    set_prolog_flag(tree_pointers_max_nodes, 10),
    tree_patch(Top, [insert([1], Tree)], _).

:- end_tests(tree_patch).
