:- module(test_edit_all, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module('../support/checks').
:- use_module('../support/trees').
:- use_module('../support/twins').

/** <module> edit_all/4, against plain recursion and against its own contract */

% edit(Name, E0, E) and, in rewrite/3, the same change to a node whose children are done.
edit(promote, E0, E) :- right_promote_children(E0, E).
edit(delete, E0, E) :- right_delete(E0, E).
edit(relabel, E0, E) :- right_relabel(_, new, E0, E).
edit(wrap, E0, E) :- right_wrap(wrapper, 1, E0, E).
edit(double, E0, E) :- left_insert(E0, E0, E).
edit(nothing, E, E).
edit(append_and_leave, E0, E) :-
    right(E0, E1),
    left_down(E1, E2),
    left_insert(node(first, []), E2, E3),
    up(E3, E4),
    left_insert(node(after, []), E4, E5),
    to_the_top(E5, E).

rewrite(promote, node(_, Children), Children).
rewrite(delete, _, []).
rewrite(relabel, node(_, Children), [node(new, Children)]).
rewrite(wrap, Tree, [node(wrapper, [Tree])]).
rewrite(double, Tree, [Tree, Tree]).
rewrite(nothing, Tree, [Tree]).
rewrite(append_and_leave, node(Datum, Children),
        [node(Datum, [node(first, [])|Children]), node(after, [])]).

to_the_top(E0, E) :-
    (   up(E0, E1)
    ->  to_the_top(E1, E)
    ;   E = E0
    ).

rewrite_all(Name, node(Datum, Children0), Trees) :-
    maplist(rewrite_all(Name), Children0, Forests),
    append(Forests, Children),
    (   Datum == hit
    ->  rewrite(Name, node(Datum, Children), Trees)
    ;   Trees = [node(Datum, Children)]
    ).

is_hit(Pointer) :-
    pointer_datum(Pointer, Datum),
    Datum == hit.

edits_agree(Name, Data) :-
    random_tree(18, Data, Tree),
    pointers(Tree, [Top|Below]),
    include(is_hit, [Top|Below], Set),
    expect_det(edit_all(edit(Name), Top, Set, Edit)),
    expect(( at_top(Edit), at_left(Edit) )),
    extract_forest(Edit, Forest),
    rewrite_all(Name, Tree, Expected),
    expect_equal(Forest, Expected).

% Runs Steps just before the node Datum of the example tree.
edit_example(Datum, Steps, Forest) :-
    example_pointer(a, Top),
    example_pointer(Datum, Pointer),
    edit_all(foldl(call, Steps), Top, [Pointer], Edit),
    extract_forest(Edit, Forest).

% Runs Steps at the last node of Set alone, and lists the data that the other visits find.
edit_last(Steps, Top, Set, Edit, Found) :-
    edit_all(first_visit(Steps), Top, Set, Edit, start, Found).

first_visit(Steps, _, Edit0, Edit, Found0, Found) :-
    (   Found0 == start
    ->  foldl(call, Steps, Edit0, Edit),
        Found = []
    ;   right_datum(Edit0, Datum),
        Edit = Edit0,
        Found = [Datum|Found0]
    ).

edit_before_visiting(Datum, Next, Steps, Found) :-
    maplist(example_pointer, [a, Next, Datum], [Top|Set]),
    edit_last(Steps, Top, Set, _, Found).

% The second and third leaves of a row are the members.
edit_in_row(Data, Steps, Found) :-
    maplist(leaf, Data, Leaves),
    top_pointer(node(r, Leaves), Top),
    axis_set(child, _, [Top], [_, Second, Third|_]),
    edit_last(Steps, Top, [Second, Third], _, Found).

numbered(Node, Edit0, Edit, [Node|Nodes], Nodes) :-
    pointer_number(Node, Number),
    right_relabel(_, Number, Edit0, Edit).

renumber_variables(Edit0, Edit) :-
    extract(Edit0, Tree),
    start_forest([node(_, []), Tree], Start),
    right_delete(Start, Edit).

log_datum(Log, E, E) :-
    right_datum(E, Datum),
    arg(1, Log, Seen),
    nb_setarg(1, Log, [Datum|Seen]).

restart(Tree, _, Edit) :-
    start(Tree, Edit).

give(Term, _, Term).

relabel_with_a_variable(Edit0, Edit) :-
    right_relabel(_, f(_), Edit0, Edit).

:- begin_tests(edit_all).

test(like_a_bottom_up_rewrite, forall(rewrite(Name, _, _))) :-
    for_seeds(100, edits_agree(Name, [hit, a, f(b)])).

test(like_a_bottom_up_rewrite_with_variables, forall(rewrite(Name, _, _))) :-
    for_seeds(40, edits_agree(Name, [hit, hit, a, X, f(X, _)])).

test(each_node_gets_one_turn_and_the_last_goes_first) :-
    for_seeds(20, ( example_tree(Tree),
                    pointers(Tree, [Top|Below]),
                    append([Top|Below], Below, Twice),
                    random_permutation(Twice, Set),
                    Log = log(_),
                    nb_setarg(1, Log, []),
                    edit_all(log_datum(Log), Top, Set, _),
                    expect_equal(Log, log([a, b, c, d, e, f, g]))
                  )).

test(an_empty_set_gives_the_start, Edit == Start) :-
    example_pointer(a, Top),
    edit_all(give(unused), Top, [], Edit),
    edit_before(Top, Start).

test(only_the_first_solution_of_the_goal_counts) :-
    example_pointer(a, Top),
    expect_solutions(Forest, ( edit_all(edit(_), Top, [Top], Edit), extract_forest(Edit, Forest) ),
                     [[node(b, [node(c, []), node(d, [])]), node(e, []), node(f, [node(g, [])])]]).

test(among_equal_leaves_a_goal_may_delete_its_node_and_step_left, Tree == node(r, [node(x, [])])) :-
    top_pointer(node(r, [node(x, []), node(a, []), node(a, []), node(a, [])]), Top),
    axis_set(child, a, [Top], Set),
    edit_all(foldl(call, [right_delete, left]), Top, Set, Edit),
    extract(Edit, Tree).

test(it_fails_if_the_goal_does, fail) :-
    edit_example(c, [left], _).

test(all_up_to_the_opening_of_the_next_member_must_stay,
     [ forall(member(Datum-Next-Steps,
                     [ d-b-[up, right_relabel(_, x)], d-b-[up, up, right_relabel(_, x)],
                       d-c-[up, right_relabel(_, x)], d-c-[up, right_delete],
                       c-b-[up, right_delete],
                       c-b-[up, right_promote_children], g-e-[up, left_delete],
                       g-e-[up, left_relabel(_, x)], g-f-[up, right_wrap(w, 1)],
                       e-c-[left_down, right_relabel(_, x)], e-d-[left_down, right, right_delete],
                       e-b-[restart(node(other, []))], b-a-[up, left_insert(node(x, []))],
                       e-b-[left_promote_children], e-b-[left_delete], e-b-[left_relabel(_, x)],
                       f-e-[left, left_relabel(_, x)]
                     ])),
       error(domain_error(unchanged_before_position, _))
     ]) :-
    edit_before_visiting(Datum, Next, Steps, _).

test(all_after_that_opening_may_change,
     forall(member(Datum-Next-Steps,
                   [ d-b-[left_delete], d-b-[left_relabel(_, x)], d-b-[left_wrap(w, 1)],
                     d-c-[left_down, right_insert(node(x, []))], e-b-[left_down, right_delete],
                     e-c-[left_down, right, right_delete], g-e-[up, right_delete],
                     g-a-[up, left_delete, left_promote_children, right_delete]
                   ]))) :-
    edit_before_visiting(Datum, Next, Steps, Found),
    expect_equal(Found, [Next]).

test(the_last_visit_may_change_anything, Forest == [node(other, [])]) :-
    edit_example(g, [restart(node(other, []))], Forest).

test(the_leaf_just_before_may_be_relabelled_or_deleted,
     forall(( member(Steps-Expected,
                     [ [left_delete]-[], [left, right_delete]-[], [left_delete, right_delete]-[],
                       [left_delete, right_relabel(_, y)]-[],
                       [left_relabel(_, x)]-[x], [left, right_relabel(_, x)]-[x],
                       [left_relabel(_, x), right_delete]-[x], [left_relabel(_, x), up]-[x],
                       [left_relabel(_, x), right_relabel(_, y), up]-[x],
                       [right_delete]-[a], [right_delete, right_delete]-[a], [right_delete, up]-[a],
                       [left]-[a]
                     ]),
              member(Data, [[o, a, b, c], [o, a, b, a], [a, a, a, a], [_, a, _, c]])
            ))) :-
    edit_in_row(Data, Steps, Found),
    expect_equal(Found, Expected).

test(a_deleted_leaf_is_skipped_wherever_the_goal_ends, Found == []) :-
    edit_in_row([o, a, b, c], [left_delete, up], Found).

test(the_visits_go_on_after_a_deleted_leaf, Tree == node(root, [node(2, []), node(4, [])])) :-
    fan(4, Fan),
    pointers(Fan, [Top|Leaves]),
    edit_all(left_delete, Top, Leaves, Edit),
    extract(Edit, Tree).

test(variables_that_are_numbered_anew_are_no_change, Found == [Y]) :-
    edit_in_row([_, Y, b], [renumber_variables], Found).

test(the_state_is_threaded_and_the_node_is_the_member, Visited-Numbers == Backwards-Expected) :-
    example_tree(Tree),
    pointers(Tree, [Top|Below]),
    reverse([Top|Below], Backwards),
    expect_det(edit_all(numbered, Top, [Top|Below], Edit, Visited, [])),
    extract(Edit, Numbers),
    Expected = node(0, [node(1, [node(2, []), node(3, [])]), node(4, []), node(5, [node(6, [])])]).

test(an_empty_set_passes_the_state_on, State == given) :-
    example_pointer(a, Top),
    edit_all(numbered, Top, [], _, given, State).

test(a_variable_in_the_goal_stays_bound, fail) :-
    fan(2, Fan),
    pointers(Fan, [Top|Leaves]),
    edit_all(right_relabel(_, new), Top, Leaves, _).

test(the_top_may_be_an_edited_tree, Edit == Expected) :-
    fan(2000, Fan),
    pointers(Fan, [Top0, First|_]),
    edit_all(edit(wrap), Top0, [First], Edit0),
    pointer_top(Edit0, Top),
    axis_set(child, _, [Top], Set),
    edit_all(edit(promote), Top, Set, Edit),
    start(node(root, [node(1, [])]), Expected).

test(a_set_from_before_an_edit_is_explained) :-
    maplist(example_pointer, [a, e], [Top0, Old]),
    edit_all(right_delete, Top0, [Old], Edit),
    pointer_top(Edit, Top),
    catch(edit_all(right_delete, Top, [Old], _), Error, true),
    expect(subsumes_term(error(domain_error(pointer_into_same_tree, Old), _), Error)),
    message_text(Error, Text),
    expect(sub_string(Text, _, _, _, "before an edit")).

test(what_starts_later_may_change, Forest == [node(a, [node(b, [node(c, [])])]), node(x, [])]) :-
    edit_example(d, [ right_delete, up, right, right_delete, right_delete, up, right,
                      right_insert(node(x, []))
                    ], Forest).

test(an_earlier_change_that_is_undone_is_no_change, Forest == [Tree]) :-
    example_tree(Tree),
    edit_example(e, [left_relabel(b, x), left_relabel(x, b)], Forest).

test(the_goal_may_rebuild_from_scratch, Forest == [Tree]) :-
    Tree = node(a, [node(b, [node(c, []), node(x, [])])]),
    edit_example(d, [restart(Tree)], Forest).

test(copies_of_the_pointers_will_do, Tree == node(X, [node(new, [])])) :-
    top_pointer(node(X, [node(f(X), [])]), Top),
    findall(P, up_down(Top, P), Copies),
    edit_all(edit(relabel), Top, Copies, Edit),
    extract(Edit, Tree).

test(another_variable_before_the_position_is_a_change,
     [ forall(member(Steps, [ [restart(node(_, []))],
                              [up, right_relabel(_, ground), right_relabel(_, _)]
                            ])),
       error(domain_error(unchanged_before_position, _))
     ]) :-
    top_pointer(node(_, [node(a, [])]), Top),
    up_down(Top, Child),
    edit_last(Steps, Top, [Top, Child], _, _).

test(variables_may_come_and_go_after_the_position, Datum == X) :-
    fan(300, node(_, Leaves)),
    top_pointer(node(X, Leaves), Top),
    axis_set(child, _, [Top], Children),
    edit_all(relabel_with_a_variable, Top, Children, Edit),
    extract(Edit, node(Datum, Below)),
    term_variables(Below, Variables),
    length(Variables, 300).

test(bindings_made_by_the_goal_stay, X == 1) :-
    top_pointer(node(f(X), []), Top),
    edit_all(right_relabel(f(1), g), Top, [Top], _).

test(a_pointer_into_another_tree_is_refused, error(domain_error(_, _))) :-
    example_pointer(a, Top),
    top_pointer(node(other, []), Other),
    edit_all(edit(nothing), Top, [Other], _).

test(the_goal_must_give_an_edit_pointer) :-
    expect_error(edit_example(d, [give(_)], _), instantiation_error),
    expect_error(edit_example(d, [give(no_pointer)], _), type_error(_, no_pointer)).

test(many_matches_in_a_wide_or_deep_tree, forall(member(Shape, [fan, chain]))) :-
    call(Shape, 20 000, Tree),
    pointers(Tree, [Top|Below]),
    edit_all(edit(promote), Top, Below, Edit),
    expect(extract(Edit, node(_, []))).

:- end_tests(edit_all).
