:- module(test_variable_tables, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers)).
:- use_module('../support/trees').

/** <module> An edit pointer's variables over very many edits */

replace_leaf(Datum, Edit0, Edit) :-
    right_replace(node(Datum, []), Edit0, Edit).

insert_leaf(Datum, Edit0, Edit) :-
    left_insert(node(Datum, []), Edit0, Edit).

% In a tree that has Kept at its root, having come down on the left.
inside(Kept, Edit) :-
    start(node(Kept, [node(old, [])]), Top),
    right(Top, After),
    left_down(After, Edit).

:- begin_tests(variable_tables).

test(deleted_variables_are_dropped, Tree == node(Kept, [node(Last, [])])) :-
    inside(Kept, Edit0),
    length(Variables, 50_000),
    foldl(replace_leaf, Variables, Edit0, Edit),
    term_size(Edit, Cells),
    assertion(Cells < 5000),
    last(Variables, Last),
    up(Edit, Up),
    assertion(at_right(Up)),
    extract(Edit, Tree).

test(live_variables_are_kept, Trees == Leaves) :-
    start_forest([], Edit0),
    length(Variables, 50_000),
    foldl(insert_leaf, Variables, Edit0, Edit),
    maplist(leaf, Variables, Leaves),
    extract_forest(Edit, Trees).

test(a_variable_bound_to_a_cyclic_term_stays, Datum == Kept) :-
    inside(Kept, Edit0),
    Kept = f(Kept),
    length(Variables, 3000),
    foldl(replace_leaf, Variables, Edit0, Edit),
    extract(Edit, node(Datum, _)).

:- end_tests(variable_tables).
