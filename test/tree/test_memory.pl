:- module(test_memory, []).
:- use_module(library(plunit)).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(rlimit)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/dom_edit)).
:- use_module('../support/checks').
:- use_module('../support/isolation').
:- use_module('../support/repetition').
:- use_module('../support/trees').

/** <module> Memory stays bounded, and running out of it is an error

Each scenario has a process of its own, so that the peak is its own.
*/

refused_quickly(Way) :-
    too_large(Way, Goal),
    expect_growth(cpu_time(expect_error(Goal, resource_error(tree_nodes)), Seconds), 1000),
    expect(Seconds < 2).

too_large(numbering(Predicate), call(Predicate, Tree, _)) :-
    shared_tree(30, Tree).
too_large(inserting, left_insert(Tree, Edit, _)) :-
    shared_tree(30, Tree),
    start_forest([], Edit).
too_large(with_variables, top_pointer(node(_, [Tree]), _)) :-
    shared_tree(30, Tree).
too_large(pasting, times(100, paste_into_itself, Edit, _)) :-
    start(node(a, []), Edit).
too_large(many_pointers, top_pointer(node(a, Children), _)) :-
    shared_tree(9, Tree),
    top_pointer(Tree, Top),
    length(Children, 1000),
    maplist(=(Top), Children).

drop_trees :-
    shared_tree(8, Big),
    fan(2617, Rest),
    expect_growth(forall(between(1, 1500, N),
                         ( top_pointer(node(N, [Big, Rest]), Top), pointer_size(Top, 90 000) )),
                  500).

% Every version is new, and the tree stays the same size.
edit_without_history(Step) :-
    fan(100, Tree),
    start(Tree, Start),
    right_down(Start, Edit),
    expect_growth(times(2 000 000, Step, 0-Edit, _), 150).

relabel(N0-E0, N-E) :-
    N is N0 + 1,
    right_relabel(_, f(N), E0, E).

insert_and_delete(N0-E0, N-E) :-
    N is N0 + 1,
    left_insert(node(N, []), E0, E1),
    (   right_delete(E1, E)
    ->  true
    ;   up(E1, E2),
        right_down(E2, E3),
        right_delete(E3, E)
    ).

% Returns to one version again and again, each time by a different history.
there_and_back(N0-E0, N-E) :-
    N is N0 + 1,
    right_insert(node(N, []), E0, E1),
    right_delete(E1, E).

% Each round queries the tree that its edit made. Every so often that tree is numbered.
query_between_edits :-
    fan(100 000, Tree),
    top_pointer(Tree, Top),
    expect_growth(times(300 000, relabel_and_step, 0-Top, _), 200).

relabel_and_step(N0-Pointer0, N-Pointer) :-
    N is N0 + 1,
    (   previous_next(Pointer0, Next)
    ->  true
    ;   pointer_top(Pointer0, Next)
    ),
    edit_before(Next, Edit0),
    right_relabel(_, f(N), Edit0, Edit),
    right_pointer(Edit, Pointer).

% Each tree is held by another, so it outlasts the collection that frees that one.
drop_trees_that_others_hold :-
    shared_tree(8, Big),
    expect_growth(forall(between(1, 1500, N),
                         ( top_pointer(node(N, [Big]), Top), top_pointer(node(holds(Top), []), _) )),
                  500).

enumeration(Top, _, up_down(Top, _)).
enumeration(Top, _, up_down_star(Top, _)).
enumeration(Top, _, up_down_nth(_, Top, _)).
enumeration(Top, _, axis(descendant, f(_), Top, _)).
enumeration(_, Leaf, up_down_star(_, Leaf)).
enumeration(_, Leaf, siblings_before_after(Leaf, _)).
enumeration(_, Leaf, left_right_star(Leaf, _)).
enumeration(_, Leaf, axis(following, Leaf, _)).

abandon_enumerations(Datum) :-
    top_pointer(node(Datum, [node(f(1), []), node(f(2), []), node(f(3), [])]), Top),
    up_down_first(Top, Leaf),
    forall(enumeration(Top, Leaf, Goal),
           ( \+ \+ once(Goal),
             catch(( Goal, throw(stop) ), stop, true)
           )),
    catch(axis_set(child, _, throw(stop), [Top], _), stop, true),
    catch(edit_all(delete_and_throw, Top, [Leaf], _), stop, true),
    catch(top_pointer(node(Datum, [node(Datum, []), no_tree]), _), error(type_error(_, _), _),
          true).

delete_and_throw(E0, _) :-
    right_delete(E0, _),
    throw(stop).

abandoning_takes_no_memory :-
    expect_growth(forall(between(1, 100 000, _), abandon_enumerations(a)), 20).

% A tree that stayed alive would hold its atom.
abandoned_trees_are_freed :-
    set_prolog_gc_thread(false),
    forall(between(1, 2000, N), ( atom_concat(held_, N, Atom), abandon_enumerations(Atom) )),
    collect,
    aggregate_all(count, ( current_atom(Atom), atom_concat(held_, _, Atom) ), Alive),
    expect(Alive < 20).

% Goal needs far more than 40 MB, and works once the limit is lifted.
survive_exhaustion(Way) :-
    hungry(Way, Goal),
    megabytes("VmData", Used),
    Bytes is (Used + 40) * 1024 * 1024,
    rlimit(data, Old, Bytes),
    expect_error(Goal, resource_error(_)),
    rlimit(data, _, Old),
    expect(Goal).

hungry(numbering, ( top_pointer(Tree, Top), pointer_size(Top, 22 369 621) )) :-
    shared_tree(12, Tree).
hungry(renumbering, ( right_pointer(Edit, Top), pointer_size(Top, 0x1000000) )) :-
    start(node(a, []), Start),
    times(24, paste_into_itself, Start, Edit).
hungry(indexing, ( pointer_hash(Child, _), pointer_depth(Child, 1),
                   axis_set(descendant, 11, [Top], [Child|_]) )) :-
    shared_tree(12, Tree),
    top_pointer(Tree, Top),
    up_down_first(Top, Child).

% The limit stays, so the versions that the edit has made must go for anything else to work.
survive_bulk_edit(Goal, Rows, Megabytes) :-
    with_output_to(string(Text),
                   ( write('<r>'),
                     forall(between(1, Rows, N), format('<a b="~d"/>', [N])),
                     write('</r>')
                   )),
    load_document(string(Text), Top, []),
    axis_set(descendant, element(a, _), [Top], Set),
    small_job(Goal),
    set_prolog_stack(global, min_free(8 000 000)),
    garbage_collect,
    megabytes("VmData", Used),
    Bytes is (Used + Megabytes) * 1024 * 1024,
    rlimit(data, _, Bytes),
    expect_error(edit_all(Goal, Top, Set, _), resource_error(_)),
    expect(small_job(Goal)).

small_job(Goal) :-
    load_document(string("<a/>"), Top, []),
    axis_set(child, _, [Top], Set),
    edit_all(Goal, Top, Set, _).

one_by_one(Goal, Edit0, Edit) :-
    call(Goal, Edit0, Edit).

:- begin_tests(memory, [condition(exists_file('/proc/self/status'))]).

test(past_the_node_limit_within_two_seconds_and_a_gigabyte,
     forall(member(Way, [ numbering(top_pointer), numbering(start), numbering(number_tree),
                          inserting,
                          with_variables, pasting, many_pointers
                        ]))) :-
    in_new_process(refused_quickly(Way)).

test(dropped_trees_are_collected) :-
    in_new_process(drop_trees).

test(trees_that_take_two_collections_do_not_put_the_next_one_off) :-
    in_new_process(drop_trees_that_others_hold).

test(dropped_edited_trees_are_collected) :-
    in_new_process(query_between_edits).

test(dropped_versions_are_collected,
     forall(member(Step, [relabel, insert_and_delete, there_and_back]))) :-
    in_new_process(edit_without_history(Step)).

test(cuts_and_exceptions_leak_no_memory) :-
    in_new_process(abandoning_takes_no_memory).

test(cuts_and_exceptions_keep_no_tree_alive) :-
    in_new_process(abandoned_trees_are_freed).

test(running_out_of_memory_is_an_error, forall(member(Way, [numbering, renumbering, indexing]))) :-
    in_new_process(survive_exhaustion(Way)).

test(all_works_after_a_bulk_edit_has_run_out_of_memory,
     forall(member(Goal-Rows-Megabytes, [ one_by_one(set_attribute(c, d))-300 000-60,
                                          set_attribute(c, d)-1 000 000-8
                                        ]))) :-
    in_new_process(survive_bulk_edit(Goal, Rows, Megabytes)).

:- end_tests(memory).
