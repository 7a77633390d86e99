:- module(test_edited_trees, []).
:- use_module(library(plunit)).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(thread)).
:- use_module(library(tree_pointers)).
:- use_module('../support/checks').
:- use_module('../support/isolation').
:- use_module('../support/trees').

/** <module> A fat pointer into an edited tree answers as one into a numbered tree

Equal trees share one blob, and numbering one gives it arrays. So a test asks its questions of the
edited tree first, and only then numbers a copy and asks again.
*/

has_arrays(Pointer) :-
    tree_pointers:'$tree_bytes'(Pointer, Bytes, _, _),
    Bytes > 0.

% The root has a datum of its own, so that no other test has numbered this tree or its edits.
new_top(node(_, Children), Top) :-
    flag(edited_tree, Serial, Serial + 1),
    top_pointer(node(root(Serial), Children), Top).

random_node(Top, First, Pointer) :-
    pointer_size(Top, Size),
    Last is Size - 1,
    random_between(First, Last, Number),
    number_pointer(Top, Number, Pointer).

% Versions are roots. Each step edits a recent one a few times, and may paste from any.
history(0, _, Versions, Versions) :- !.
history(Steps, Data, Versions0, Versions) :-
    (   maybe(0.8)
    ->  Versions0 = [Top|_]
    ;   random_member(Top, Versions0)
    ),
    (   random_node(Top, 1, Pointer)
    ->  random_member(Beside, [edit_before, edit_after]),
        call(Beside, Pointer, Edit0)
    ;   edit_before(Top, Outside),
        right_down(Outside, Edit0)
    ),
    random_between(1, 6, Count),
    length(Changes, Count),
    foldl(random_change(Data, Versions0), Changes, Edit0, Edit),
    pointer_top(Edit, New),
    Left is Steps - 1,
    history(Left, Data, [New|Versions0], Versions).

random_change(Data, Versions, _, Edit0, Edit) :-
    random_member(Datum, Data),
    random_tree(4, Data, Tree),
    random_member(Version, Versions),
    random_node(Version, 0, Pasted),
    random_between(0, 3, Count),
    random_member(Goal,
                  [ left, right, up, left_down, right_down, left_insert(Tree), right_insert(Tree),
                    left_delete, right_delete, right_replace(Tree), paste(Pasted),
                    left_promote_children, right_promote_children, left_relabel(_, Datum),
                    right_relabel(_, Datum), left_wrap(Datum, Count), right_wrap(Datum, Count)
                  ]),
    (   call(Goal, Edit0, Edit),
        \+ at_top(Edit)
    ->  true
    ;   Edit = Edit0
    ).

paste(Pointer, Edit0, Edit) :-
    pointer_size(Pointer, Size),
    Size < 60,
    left_insert(Pointer, Edit0, Edit).

% question(+Pointer, -Answer), where an answer has no pointer in it.
question(P, Number-Depth-Size-Path-Datum-Tree) :-
    pointer_number(P, Number),
    pointer_depth(P, Depth),
    pointer_size(P, Size),
    pointer_path(P, Path),
    pointer_datum(P, Datum),
    pointer_tree(P, Tree),
    pointer_top(P, Top),
    path_pointer(Top, Path, Same),
    expect(same_pointer(P, Same)).
question(P, Test) :-
    member(Test, [at_top, at_left, at_right, at_bottom]),
    call(Test, P).
question(P, Hash) :-
    pointer_tree(P, Tree),
    ground(Tree),
    pointer_hash(P, Hash).
question(P, Relation-Way-Number) :-
    member(Relation, [ left_right, up_down_first, previous_next, up_down, up_down_plus,
                       up_down_star, left_right_plus, left_right_star, up_down_nth(2),
                       up_down_nth(20)
                     ]),
    (   Way = forward,
        call(Relation, P, Q)
    ;   Way = backward,
        call(Relation, Q, P)
    ),
    pointer_number(Q, Number).
question(P, Axis-Pattern-Numbers) :-
    axis_name(Axis),
    member(Pattern, [_, a, f(_), absent]),
    pointer_top(P, Top),
    number_pointer(Top, 0, Root),
    (   findall(N, ( axis(Axis, Pattern, P, Q), pointer_number(Q, N) ), Numbers)
    ;   member(Context, [[P], [Root, P]]),
        axis_set(Axis, Pattern, Context, Set),
        maplist(pointer_number, Set, Numbers)
    ).
question(P, Datum-Number) :-
    edit_after(P, Edit),
    left_datum(Edit, Datum),
    (   up(Edit, Up),
        right_pointer(Up, Q)
    ;   right_pointer(Edit, Q)
    ),
    pointer_number(Q, Number).

axis_name(Axis) :-
    member(Axis, [ self, child, parent, descendant, descendant_or_self, ancestor, ancestor_or_self,
                   following_sibling, preceding_sibling, following, preceding
                 ]).

answers(Top, Number, Answers) :-
    number_pointer(Top, Number, Pointer),
    findall(Answer, question(Pointer, Answer), Answers).

% Counts the versions that were still without arrays after all questions.
agrees(Top, Asked0, Asked) :-
    random_node(Top, 0, Pointer),
    pointer_number(Pointer, Number),
    answers(Top, Number, Edited),
    (   has_arrays(Top)
    ->  Asked = Asked0
    ;   Asked is Asked0 + 1
    ),
    edit_before(Top, Edit),
    extract(Edit, Tree),
    top_pointer(Tree, Copy),
    expect(has_arrays(Copy)),
    answers(Copy, Number, Numbered),
    expect(Edited =@= Numbered),
    (   ground(Tree)
    ->  expect_equal(Copy, Top)
    ;   true
    ).

random_history_agrees(Nodes, Data) :-
    random_tree(Nodes, Data, Tree),
    new_top(Tree, Top),
    history(25, Data, [Top], Versions),
    foldl(agrees, Versions, 0, Asked),
    expect(Asked > 0).

relabelled(Pointer, Datum, Edited) :-
    edit_before(Pointer, Edit0),
    right_relabel(_, Datum, Edit0, Edit),
    right_pointer(Edit, Edited).

% Relabels Count nodes, each a Step from the last.
relabel_along(0, _, Pointer, Pointer) :- !.
relabel_along(Count, Step, Pointer0, Pointer) :-
    call(Step, Pointer0, Next),
    relabelled(Next, seen, Edited),
    Left is Count - 1,
    relabel_along(Left, Step, Edited, Pointer).

parent(Child, Parent) :-
    up_down(Parent, Child).

count_matches(Top, Datum, Count) :-
    axis_set(descendant_or_self, Datum, [Top], Set),
    length(Set, Count).

:- begin_tests(edited_trees).

test(random_histories_answer_as_numbered_copies) :-
    for_seeds(25, random_history_agrees(120, [a, b, 1, f(a), f("s")])).

test(so_do_histories_with_variables) :-
    for_seeds(12, random_history_agrees(60, [a, b, _, f(Shared), g(Shared)])).

test(so_do_edits_deep_in_a_chain) :-
    for_seeds(3, ( chain(400, Chain),
                   new_top(Chain, Top),
                   history(8, [a, f(a)], [Top], Versions),
                   foldl(agrees, Versions, 0, Asked),
                   expect(Asked > 0)
                 )).

test(a_pointer_is_the_same_when_the_copy_was_numbered_first) :-
    top_pointer(node(first, [node(b, []), node(new, [node(d, [])])]), Copy),
    path_pointer(Copy, [2], Expected),
    top_pointer(node(first, [node(b, []), node(c, [node(d, [])])]), Top),
    path_pointer(Top, [2], Old),
    relabelled(Old, new, New),
    expect_equal(New, Expected).

test(undoing_an_edit_gives_the_pointer_back) :-
    fan(50, Fan),
    new_top(Fan, Top),
    path_pointer(Top, [20], Old),
    relabelled(Old, new, New),
    relabelled(New, 20, Back),
    expect(New \== Old),
    expect_equal(Back, Old).

test(the_top_of_an_edit_pointer_needs_one_tree,
     forall(member(Trees-Count, [[]-0, [node(a, []), node(b, [node(c, [])])]-2]))) :-
    start_forest(Trees, Edit),
    expect_error(pointer_top(Edit, _), domain_error(single_tree, Count)).

test(a_tree_built_by_edits_alone, forall(member(Count, [1, 10, 20000]))) :-
    fan(Count, node(_, Leaves)),
    start_forest([], Empty),
    foldl(left_insert, Leaves, Empty, Row),
    expect_error(( Count > 1 -> pointer_top(Row, _) ; pointer_top(Empty, _) ),
                 domain_error(single_tree, _)),
    left_wrap(built, Count, Row, Edit),
    left_pointer(Edit, Top),
    pointer_tree(Top, Tree),
    expect_equal(Tree, node(built, Leaves)).

test(rounds_of_an_edit_and_a_step_number_nothing) :-
    fan(100000, Fan),
    new_top(Fan, Top),
    relabel_along(2000, previous_next, Top, Last),
    expect(\+ has_arrays(Last)),
    pointer_top(Last, Edited),
    count_matches(Edited, seen, 2000).

test(nor_do_they_at_the_bottom_of_a_deep_tree) :-
    chain(200000, Chain),
    new_top(Chain, Top),
    number_pointer(Top, 199999, Leaf),
    relabel_along(2000, parent, Leaf, Last),
    expect(\+ has_arrays(Last)),
    pointer_depth(Last, 197999),
    pointer_size(Last, 2001),
    aggregate_all(count, up_down_plus(_, Last), 197999).

test(a_tree_that_is_read_often_gets_arrays_and_keeps_its_pointers) :-
    fan(1000, Fan),
    new_top(Fan, Top),
    relabel_along(100, previous_next, Top, Last),
    pointer_top(Last, Edited),
    expect(\+ has_arrays(Edited)),
    forall(between(1, 200, _), aggregate_all(count, up_down(Edited, _), 1000)),
    expect(has_arrays(Edited)),
    path_pointer(Edited, [100], Again),
    expect_equal(Again, Last).

test(an_edited_tree_outlives_the_versions_before_it) :-
    findall(Last, ( fan(300, Fan), new_top(Fan, Top), relabel_along(200, previous_next, Top, Last) ),
            [Kept]),
    collect,
    pointer_top(Kept, Edited),
    count_matches(Edited, seen, 200),
    count_matches(Edited, 300, 1).

test(the_node_limit_holds, error(resource_error(tree_nodes))) :-
    fan(50, Fan),
    new_top(Fan, Top),
    edit_before(Top, Edit0),
    right_relabel(_, over_the_limit, Edit0, Edit),
    current_prolog_flag(tree_pointers_max_nodes, Limit),
    setup_call_cleanup(set_prolog_flag(tree_pointers_max_nodes, 10),
                       right_pointer(Edit, _),
                       set_prolog_flag(tree_pointers_max_nodes, Limit)).

% They read it for long enough that it is numbered under them.
test(threads_share_an_edited_tree) :-
    fan(2000, Fan),
    new_top(Fan, Top),
    relabel_along(300, previous_next, Top, Last),
    pointer_top(Last, Edited),
    concurrent_forall(between(1, 40, _),
                      ( aggregate_all(count, ( up_down(Edited, P), pointer_datum(P, seen) ), 300),
                        relabel_along(50, previous_next, Last, Further),
                        pointer_top(Further, Own),
                        count_matches(Own, seen, 350)
                      ),
                      [threads(4)]),
    expect(has_arrays(Edited)).

:- end_tests(edited_trees).
