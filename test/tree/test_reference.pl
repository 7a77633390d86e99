:- module(test_reference, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(tree_pointers/reference)).
:- use_module('../support/checks').
:- use_module('../support/trees').

/** <module> The reference module, against answers worked out from the paper

The other suites trust it, so this one does not load the C++ library.
*/

at(Datum, Pointer) :-
    example_tree(Tree),
    top_pointer(Tree, Top),
    up_down_star(Top, Pointer),
    pointer_datum(Pointer, Datum),
    !.

% answer(Relation, From, Forwards, Backwards)
answer(left_right, e, [f], [b]).
answer(up_down_first, b, [c], [a]).
answer(up_down_first, f, [g], []).
answer(up_down, a, [b, e, f], []).
answer(up_down, d, [], [b]).
answer(siblings_before_after, b, [e, f], []).
answer(siblings_before_after, f, [], [e, b]).
answer(left_right_star, b, [b, e, f], [b]).
answer(left_right_plus, f, [], [e, b]).
answer(up_down_star, a, [a, b, c, d, e, f, g], [a]).
answer(up_down_plus, g, [], [f, a]).

% edited(Steps, Children): Steps, from between the root's first two children, leave it Children.
edited([left_insert(node(x, [])), left_insert(node(y, []))], [b, x, y, e, f]).
edited([right_insert(node(x, [])), right_insert(node(y, []))], [b, y, x, e, f]).
edited([left_delete(node(b, _))], [e, f]).
edited([right_delete(node(e, []))], [b, f]).
edited([left_replace(node(x, []))], [x, e, f]).
edited([right_replace(node(x, []))], [b, x, f]).
edited([left_promote_children, left_delete(node(d, []))], [c, e, f]).
edited([left, right_promote_children, right_delete(node(c, []))], [d, e, f]).
edited([left_down, right_delete(_), up, left_promote_children], [d, e, f]).
edited([right_down, left_insert(node(x, [])), up, right_promote_children], [b, x, f]).

from_start(Steps, Edit) :-
    example_tree(Tree),
    start(Tree, Start),
    once(foldl(call, Steps, Start, Edit)).

:- begin_tests(reference).

test(loads_without_the_foreign_library, fail) :-
    current_module(tree_pointers).

test(relations_run_both_ways, forall(answer(Relation, From, Forwards, Backwards))) :-
    at(From, P),
    findall(D, ( call(Relation, P, Q), pointer_datum(Q, D) ), After),
    findall(D, ( call(Relation, Q, P), pointer_datum(Q, D) ), Before),
    expect_equal(After-Before, Forwards-Backwards).

test(numbering_is_preorder_from_zero,
     Numbered == node(0-a, [node(1-b, [node(2-c, [])]), node(3-d, [])])) :-
    number_tree(node(a, [node(b, [node(c, [])]), node(d, [])]), Numbered).

test(edits_change_the_side_they_name, [forall(edited(Steps, Expected)), Data == Expected]) :-
    from_start([right_down, right|Steps], Edit),
    extract(Edit, node(a, Children)),
    findall(Datum, member(node(Datum, _), Children), Data).

test(extract_works_from_every_position,
     forall(member(Steps, [[], [right], [right, left_down], [right_down, right, left_down]]))) :-
    from_start(Steps, Edit),
    example_tree(Tree),
    expect_solutions(Extracted, extract(Edit, Extracted), [Tree]).

test(extract_counts_the_trees_it_refuses,
     [ forall(member(Steps-Count, [[right_delete(_)]-0, [right_promote_children, right]-3])),
       error(domain_error(single_tree, Count))
     ]) :-
    from_start(Steps, Edit),
    extract(Edit, _).

test(the_refusal_names_extract_forest) :-
    message_text(error(domain_error(single_tree, 2), _), Text),
    expect(sub_string(Text, _, _, _, "extract_forest/2")).

test(a_forest_comes_back_in_order, Trees == [node(a, []), node(b, []), node(c, [])]) :-
    start_forest([node(a, []), node(b, []), node(c, [])], Edit0),
    foldl(call, [right, right, right_down], Edit0, Edit),
    extract_forest(Edit, Trees).

:- end_tests(reference).
