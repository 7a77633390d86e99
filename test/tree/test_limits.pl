:- module(test_limits, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(time)).
:- use_module(library(tree_pointers)).
:- use_module('../support/checks').
:- use_module('../support/isolation').
:- use_module('../support/repetition').
:- use_module('../support/trees').

/** <module> The node limit, small stacks, great depth and width, and interrupts */

:- meta_predicate with_node_limit(+, 0).

with_node_limit(Limit, Goal) :-
    current_prolog_flag(tree_pointers_max_nodes, Old),
    setup_call_cleanup(set_prolog_flag(tree_pointers_max_nodes, Limit),
                       once(Goal),
                       set_prolog_flag(tree_pointers_max_nodes, Old)).

% makes(+Nodes, -Goal): Goal makes a tree or forest of that many nodes.
makes(Nodes, Goal) :-
    chain(Nodes, Tree),
    Tree = node(_, [Smaller]),
    start(Smaller, Edit),
    top_pointer(Smaller, Pointer),
    start(node(a, []), One),
    member(Goal, [ top_pointer(Tree, _), start(Tree, _), start_forest([Smaller, node(a, [])], _),
                   top_pointer(node(a, [Pointer]), _), start(node(a, [Edit]), _),
                   left_insert(node(a, []), Edit, _), right_insert(Smaller, One, _),
                   right_insert(Pointer, One, _), indel_left(Edit, One, _),
                   right_replace(node(a, [Edit]), One, _), right_wrap(w, 1, Edit, _)
                 ]).

walk_edit_and_extract(Shape) :-
    call(Shape, 1 000 000, Tree),
    top_pointer(Tree, Top),
    pointer_size(Top, Size),
    aggregate_all(count, up_down_star(Top, _), Size),
    Last is Size - 1,
    number_pointer(Top, Last, Leaf),
    pointer_path(Leaf, Path),
    path_pointer(Top, Path, Leaf),
    axis_set(ancestor_or_self, _, [Leaf], [Top|_]),
    pointer_hash(Top, _),
    with_output_to(string(_), print_pointer(Leaf)),
    pointer_tree(Top, Read),
    Read == Tree,
    edit_all(right_relabel(_, changed), Top, [Leaf], Edit),
    extract(Edit, Edited),
    right_pointer(Edit, NewTop),
    top_pointer(Edited, NewTop),
    number_pointer(NewTop, Last, NewLeaf),
    pointer_datum(NewLeaf, changed).

% Each step leaves a new piece that holds the one before, so freeing is as deep as the history.
build_by_edits(Step) :-
    start(node(root, []), E0),
    right_down(E0, E1),
    times(1 000 000, Step, E1, E),
    extract(E, Tree),
    top_pointer(Tree, Top),
    pointer_size(Top, 1 000 001).

grow(left, E0, E) :- left_insert(node(a, []), E0, E).
grow(down, E0, E) :- right_insert(node(a, []), E0, E1), right_down(E1, E).
grow(up, E0, E) :- ( at_right(E0) -> Count = 0 ; Count = 1 ), right_wrap(a, Count, E0, E).

deep_datum :-
    chain(1 000 000, Datum),
    top_pointer(node(Datum, []), Top),
    pointer_datum(Top, Read),
    Read == Datum,
    pointer_datum(Top, Datum).

% Each tree's datum is a pointer into the one before.
nested_pointers :-
    times(100 000, pointer_to_leaf, first, Last),
    is_pointer(Last).

pointer_to_leaf(Datum, Top) :-
    top_pointer(node(Datum, []), Top).

% The same thread frees what Goal made.
on_a_small_c_stack(Goal) :-
    current_prolog_flag(gc_thread, Collector),
    setup_call_cleanup(set_prolog_gc_thread(false),
                       in_thread(( \+ \+ Goal, collect ), [c_stack(1 000 000)]),
                       set_prolog_gc_thread(Collector)).

needs_stack(Tree, Goal) :-
    top_pointer(Tree, Top),
    axis(descendant, 1, Top, Leaf),
    edit_before(Top, Edit),
    top_pointer(node(Tree, []), Holder),
    member(Goal, [ pointer_tree(Top, _), pointer_path(Leaf, _), axis_set(descendant, _, [Top], _),
                   extract(Edit, _), right_delete(_, Edit, _), number_tree(Top, _),
                   pointer_datum(Holder, _), axis(self, _, Holder, _),
                   axis_set(self, Datum, nonvar(Datum), [Holder], _)
                 ]).

% long_call(+Name, +Round, -Goal): a call of about a second, on a tree that is new in each round.
long_call(Name, Round, Goal) :-
    shared_tree(10, Big),
    Tree = node(Round, [Big, Big, Big]),
    long_call_on(Name, Tree, Goal).

long_call_on(numbering, Tree, top_pointer(node(a, [Tree, Tree, Tree]), _)).
long_call_on(reading, Tree, pointer_tree(Top, _)) :-
    top_pointer(Tree, Top).
long_call_on(stepping, Tree, axis_set(descendant, _, [Top], _)) :-
    top_pointer(Tree, Top).
long_call_on(extracting, Tree, extract(Edit, _)) :-
    start(Tree, Start),
    right_relabel(_, new, Start, Edit).
long_call_on(renumbering, node(Round, _), right_pointer(Edit, _)) :-
    start(node(Round, []), Start),
    times(23, paste_into_itself, Start, Edit).

:- begin_tests(limits).

test(the_default_node_limit, Limit == 100 000 000) :-
    current_prolog_flag(tree_pointers_max_nodes, Limit).

test(the_node_limit_is_exact) :-
    expect_all(makes(10, Goal),
               ( with_node_limit(9, expect_error(Goal, resource_error(tree_nodes))),
                 with_node_limit(10, Goal)
               )).

test(the_message_names_the_flag) :-
    chain(3, Tree),
    catch(with_node_limit(2, top_pointer(Tree, _)), Error, true),
    message_text(Error, Text),
    expect(sub_string(Text, _, _, _, "tree_pointers_max_nodes")).

test(no_setting_of_the_flag_lets_a_count_overflow,
     forall(member(Limit, [-1, 0, 0x7fffffff, 0x100000000, 0x7fffffffffffffff]))) :-
    shared_tree(40, Tree),
    start(node(a, []), Edit),
    with_node_limit(Limit, ( expect_error(top_pointer(Tree, _), resource_error(_)),
                             expect_error(times(70, paste_into_itself, Edit, _), resource_error(_))
                           )).

test(a_million_deep_or_wide_on_a_small_c_stack, forall(member(Shape, [chain, fan]))) :-
    on_a_small_c_stack(walk_edit_and_extract(Shape)).

test(a_million_edits_on_a_small_c_stack, forall(member(Way, [left, down, up]))) :-
    on_a_small_c_stack(build_by_edits(grow(Way))).

test(deep_data_on_a_small_c_stack, forall(member(Goal, [deep_datum, nested_pointers]))) :-
    on_a_small_c_stack(Goal).

test(running_out_of_prolog_stack_is_an_error) :-
    expect_all(( chain(300 000, Tree), needs_stack(Tree, Goal), top_pointer(node(a, []), Small) ),
               ( in_thread(( expect_error(Goal, resource_error(_)),
                             pointer_tree(Small, node(a, [])) ),
                           [stack_limit(1 000 000)]),
                 Goal
               )).

% A call that ignored the alarm would raise the same exception, but only once it had finished.
test(a_time_limit_interrupts_a_long_call,
     forall(member(Name, [numbering, reading, stepping, extracting, renumbering]))) :-
    findall(Time, ( long_call(Name, first, Whole), cpu_time(Whole, Time) ), [Full]),
    long_call(Name, second, Goal),
    Allowed is Full / 20,
    cpu_time(catch(( call_with_time_limit(Allowed, Goal), fail ), time_limit_exceeded, true), Used),
    expect(Used < Full * 0.6),
    expect(\+ \+ Goal).

:- end_tests(limits).
