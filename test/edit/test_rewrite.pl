:- module(test_rewrite, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(time)).
:- use_module(library(yall)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/rewrite)).
:- use_module(library(tree_pointers/term)).
:- use_module('../support/checks').
:- use_module('../support/trees').

/** <module> rewrite_tree/3 against plain recursion, and subtrees of trees with variables */

% The same rules on plain terms and on pointers.
plain(node(Datum, Children), Tree) :-
    atom(Datum),
    rule(Datum, Children, Tree).

rule(lift, [Child|_], Child).
rule(grow, Children, node(lift, [node(grown, Children)])).
rule(swap, [One, Other|Rest], node(swapped, [Other, One|Rest])).
rule(keep, Children, node(keep, Children)).

copying(Pointer, Tree) :-
    pointer_tree(Pointer, Plain),
    plain(Plain, Tree).

sharing(Pointer, Tree) :-
    pointer_datum(Pointer, Datum),
    atom(Datum),
    children(Pointer, Children),
    rule(Datum, Children, Tree).

children(Pointer, Children) :-
    axis_set(child, _, [Pointer], Children).

normal_form(Tree0, Tree) :-
    pass(Tree0, Tree1),
    (   Tree1 == Tree0
    ->  Tree = Tree0
    ;   normal_form(Tree1, Tree)
    ).

pass(node(Datum, Children0), Tree) :-
    maplist(pass, Children0, Children),
    (   plain(node(Datum, Children), Tree)
    ->  true
    ;   Tree = node(Datum, Children)
    ).

rewritten(Rule, Tree0, Tree) :-
    top_pointer(Tree0, Top0),
    expect_det(rewrite_tree(Rule, Top0, Top)),
    expect(at_top(Top)),
    pointer_tree(Top, Tree).

logged(Log, Pointer, node(x, [node(y, [])])) :-
    pointer_datum(Pointer, Datum),
    arg(1, Log, Seen),
    nb_setarg(1, Log, [Datum|Seen]),
    Datum == e.

running_sum(Pointer, node(sum(Sum), [])) :-
    pointer_datum(Pointer, N),
    integer(N),
    (   left_right(Left, Pointer)
    ->  pointer_datum(Left, sum(Before))
    ;   Before = 0
    ),
    Sum is Before + N.

marked(Pointer, node(done(Datum), Children)) :-
    pointer_datum(Pointer, Datum),
    \+ subsumes_term(done(_), Datum),
    children(Pointer, Children).

itself(Pointer, Pointer).

give(Tree, _, Tree).

flipped(Pointer, node(New, [])) :-
    pointer_datum(Pointer, Old),
    New is 1 - Old.

doubled(Top, node(a, [Top, Top])) :-
    at_top(Top).

with_variables(node(_, Children0), node(var(_), Children)) :-
    maplist(with_variables, Children0, Children).

% Bound, they make each walk over a pointer's table of variables find a cycle.
beside_cyclic_variables(Tree, Pointer) :-
    top_pointer(node(r, [Tree, node(Cyclic, [])]), Top),
    up_down_first(Top, Pointer),
    Cyclic = f(Cyclic).

:- begin_tests(rewrite_tree).

test(like_passes_over_a_plain_term, forall(member(Rule, [copying, sharing]))) :-
    for_seeds(200, ( random_member(Others, [[a], [X, f(X, _)]]),
                     random_tree(30, [lift, grow, swap, keep|Others], Tree0),
                     rewritten(Rule, Tree0, Tree),
                     normal_form(Tree0, Expected),
                     expect_equal(Tree, Expected)
                   )).

test(children_come_first_and_a_new_tree_waits_for_the_next_pass,
     Order == [c, d, b, e, g, f, a, c, d, b, y, x, g, f, a]) :-
    example_tree(Tree),
    Log = log(_),
    nb_setarg(1, Log, []),
    rewritten(logged(Log), Tree, _),
    arg(1, Log, Seen),
    reverse(Seen, Order).

test(the_rule_sees_the_tree_as_it_then_is, Data == [sum(1), sum(3), sum(6), sum(10)]) :-
    fan(4, Tree),
    rewritten(running_sum, Tree, node(root, Leaves)),
    maplist(leaf, Data, Leaves).

test(only_the_first_solution_counts_even_if_it_changes_nothing, Tree == node(a, [])) :-
    rewritten([_, New]>>member(New, [node(a, []), node(b, [])]), node(a, []), Tree).

test(an_equal_tree_with_variables_is_no_change, Tree == Tree0) :-
    Tree0 = node(f(X), [node(_, []), node(g(X), [])]),
    rewritten(pointer_tree, Tree0, Tree).

test(an_edited_tree_gives_the_pointer_of_its_content, Top == Expected) :-
    start(node(a, [node(b, [])]), Edit0),
    right_relabel(a, lift, Edit0, Edit),
    pointer_top(Edit, Top0),
    rewrite_tree(sharing, Top0, Top),
    top_pointer(node(b, []), Expected).

test(deep_and_wide_trees,
     forall(( member(Shape, [chain, fan]), member(Data, [=, with_variables]) ))) :-
    call(Shape, 20 000, Ground),
    call(Data, Ground, Tree),
    top_pointer(Tree, Top0),
    rewrite_tree(itself, Top0, Same),
    expect_equal(Same, Top0),
    rewrite_tree(marked, Top0, Top),
    axis_set(descendant_or_self, done(_), [Top], Done),
    pointer_size(Top0, Size),
    expect(length(Done, Size)).

test(a_rule_without_end_can_be_interrupted, Ball == time_limit_exceeded) :-
    top_pointer(node(0, []), Top),
    catch(call_with_time_limit(0.05, rewrite_tree(flipped, Top, _)), Ball, true).

test(a_tree_that_doubles_meets_the_node_limit,
     [ setup(current_prolog_flag(tree_pointers_max_nodes, Limit)),
       cleanup(set_prolog_flag(tree_pointers_max_nodes, Limit)),
       error(resource_error(tree_nodes))
     ]) :-
    set_prolog_flag(tree_pointers_max_nodes, 1000),
    top_pointer(node(a, []), Top),
    rewrite_tree(doubled, Top, _).

test(odd_arguments_are_refused) :-
    top_pointer(node(a, [node(b, [])]), Top),
    up_down(Top, Child),
    Cyclic = node(a, [Top, Cyclic]),
    expect_error(rewrite_tree(_, Top, _), instantiation_error),
    pointer_size(Top, Size),
    expect_error(rewrite_tree(Size, Top, _), type_error(callable, Size)),
    expect_error(rewrite_tree(itself, x, _), type_error(tree_pointer, x)),
    expect_error(rewrite_tree(itself, Top, x), type_error(tree_pointer, x)),
    expect_error(rewrite_tree(itself, Child, _), domain_error(top_pointer, _)),
    expect_error(rewrite_tree(give(_), Top, _), instantiation_error),
    expect_error(rewrite_tree(give(node(a, [Top|_])), Top, _), instantiation_error),
    expect_error(rewrite_tree(give(node(a, [Top, x])), Top, _), type_error(tree, x)),
    expect_error(rewrite_tree(give(Cyclic), Top, _), type_error(acyclic_term, _)).

:- end_tests(rewrite_tree).

:- begin_tests(subtrees_with_variables).

test(term_tree_reads_only_the_subtree, Terms == [f(X, 1), g(f(X, 1)), f(X, 1)]) :-
    term_tree(f(X, 1), Tree),
    beside_cyclic_variables(Tree, Pointer),
    edit_before(Pointer, Edit),
    maplist(term_tree, Terms, [Pointer, node(compound(g), [Pointer]), Edit]).

test(dom_tree_reads_only_the_subtree, DOM == element(a, [k=X], [t])) :-
    beside_cyclic_variables(node(element(a, [k=X]), [node(pcdata(t), [])]), Pointer),
    dom_tree(DOM, Pointer).

test(merge_text_reads_only_the_subtree, Tree == node(f(X), [node(pcdata(ab), [])])) :-
    beside_cyclic_variables(node(f(X), [node(pcdata(a), []), node(pcdata(b), [])]), Pointer),
    merge_text(Pointer, Tree).

test(a_cycle_in_the_subtree_is_found, error(type_error(acyclic_term, _))) :-
    top_pointer(node(var(X), []), Top),
    X = f(X),
    term_tree(_, Top).

:- end_tests(subtrees_with_variables).
