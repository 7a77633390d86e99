:- module(test_threads, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module('../support/checks').
:- use_module('../support/edit_model').
:- use_module('../support/isolation').
:- use_module('../support/repetition').
:- use_module('../support/trees').
:- use_module('../support/twins').

/** <module> Pointers shared between threads, engines, tables and message queues */

:- meta_predicate on_eight_threads(1).

% Calls Goal with each thread's number, while a ninth thread collects atoms without pause.
on_eight_threads(Goal) :-
    numlist(1, 8, Numbers),
    setup_call_cleanup(thread_create(collect_until_told, Collector),
                       ( maplist(spawn(Goal), Numbers, Threads),
                         maplist(thread_join, Threads, Statuses) ),
                       ( thread_send_message(Collector, stop), thread_join(Collector) )),
    forall(member(Status, Statuses), expect_equal(Status, true)).

spawn(Goal, Number, Thread) :-
    random_between(1, 1 000 000, Seed),
    thread_create(( set_random(seed(Seed)), call(Goal, Number) ), Thread).

collect_until_told :-
    repeat,
    garbage_collect_atoms,
    thread_peek_message(stop),
    !.

% The first use of each of these builds a table that the threads then share.
read_everything(Top, Depths-Paths-Hashes-Matches-Subtrees) :-
    findall(P, up_down_star(Top, P), Pointers),
    maplist(pointer_depth, Pointers, Depths),
    maplist(pointer_path, Pointers, Paths),
    maplist(pointer_hash, Pointers, Hashes),
    axis_set(descendant, f(_), [Top], Matches),
    maplist(pointer_tree, Pointers, Subtrees).

read_and_report(Top, Queue, _) :-
    read_everything(Top, Answer),
    thread_send_message(Queue, Answer).

% So few operations and data that the threads keep reaching one another's versions.
random_edit(E0-M0, E-M) :-
    random_member(Side, [left, right]),
    random_member(Datum, [a, f("b")]),
    Leaf = node(Datum, []),
    random_member(Operation-Goal0,
                  [ insert(Side, Leaf)-insert(Leaf, E0, E1), delete(Side, _)-delete(E0, E1),
                    down(Side)-down(E0, E1), promote(Side)-promote_children(E0, E1),
                    wrap(Side, Datum, 1)-wrap(Datum, 1, E0, E1), up-up(E0, E1),
                    move(right)-right(E0, E1), move(right)-right(E0, E1)
                  ]),
    (   model(Operation, M0, M)
    ->  (   memberchk(Operation, [up, move(_)])
        ->  Goal = Goal0
        ;   sided(Side, Goal0, Goal)
        ),
        expect(Goal),
        E = E1
    ;   E-M = E0-M0
    ).

edit_from(State, _) :-
    forall(between(1, 150, _),
           ( times(12, random_edit, State, Edit-Model),
             edit_meaning(Edit, Meaning),
             model_meaning(Model, Expected),
             expect_equal(Meaning, Expected),
             (   Meaning = [Tree]-_,
                 right_pointer(Edit, Pointer)
             ->  pointer_top(Pointer, Top),
                 expect(top_pointer(Tree, Top))
             ;   true
             )
           )).

% Trees and versions that nothing else holds die and are made again all the time.
remake(_) :-
    forall(between(1, 3000, N),
           ( Key is N mod 7,
             atom_concat(key, Key, Atom),
             Tree = node(f(Atom), [node(Key, [])]),
             top_pointer(Tree, Top),
             start(node(f(Atom), []), E0),
             right_down(E0, E1),
             right_insert(node(Key, []), E1, E2),
             up(E2, Edit),
             expect(edit_before(Top, Edit)),
             expect(extract(Edit, Tree))
           )).

% Takes the one version from Queue, adds a leaf, and passes it on.
take_turns(Queue, Number) :-
    forall(between(1, 100, _),
           ( thread_get_message(Queue, E0),
             left_insert(node(Number, []), E0, E),
             thread_send_message(Queue, E)
           )).

:- table connected/2.

connected(P, P).
connected(P, R) :-
    connected(P, Q),
    (   up_down(Q, R)
    ;   up_down(R, Q)
    ).

:- table reachable/2.

reachable(E, E).
reachable(E0, E) :-
    reachable(E0, E1),
    (   right(E1, E)
    ;   left(E1, E)
    ;   right_delete(E1, E)
    ).

:- begin_tests(threads).

test(all_read_one_new_tree_alike) :-
    for_seeds(10, ( random_tree(400, [a, b, f(a), f(1.5)], Tree),
                    top_pointer(Tree, Top),
                    message_queue_create(Queue),
                    on_eight_threads(read_and_report(Top, Queue)),
                    read_everything(Top, Expected),
                    forall(between(1, 8, _),
                           ( thread_get_message(Queue, Answer), expect_equal(Answer, Expected) ))
                  )).

test(all_edit_one_version) :-
    for_seeds(4, ( random_tree(10, [a, f("b")], Tree),
                   start(Tree, Edit),
                   ref(start(Tree, Model)),
                   times(20, random_edit, Edit-Model, State),
                   on_eight_threads(edit_from(State))
                 )).

test(all_make_and_drop_the_same_trees) :-
    on_eight_threads(remake).

test(a_version_passes_through_a_queue, Count == 800) :-
    message_queue_create(Queue),
    start_forest([], Empty),
    thread_send_message(Queue, Empty),
    on_eight_threads(take_turns(Queue)),
    thread_get_message(Queue, Edit),
    extract_forest(Edit, Leaves),
    length(Leaves, Count).

test(an_engine_keeps_its_tree_between_answers, Data == [1, 2, 3]) :-
    engine_create(P, ( fan(3, Tree), top_pointer(Tree, Top), up_down(Top, P) ), Engine),
    findall(Datum, ( between(1, 3, _), collect, engine_next(Engine, Q), pointer_datum(Q, Datum) ),
            Data),
    engine_destroy(Engine).

test(an_engine_can_move_to_another_thread_and_stop_half_way) :-
    chain(300, Tree),
    top_pointer(Tree, Top),
    engine_create(T, ( up_down_star(Top, P), pointer_tree(P, T) ), Engine),
    expect(engine_next(Engine, Tree)),
    forall(between(1, 5, _), engine_next(Engine, _)),
    in_thread(engine_next(Engine, node(294, _)), []),
    engine_destroy(Engine).

test(tabling_ends_a_walk_with_cycles, [cleanup(abolish_all_tables), Found == Pointers]) :-
    shared_tree(4, Tree),
    pointers(Tree, Pointers),
    last(Pointers, Leaf),
    once(connected(Leaf, _)),
    collect,
    setof(P, connected(Leaf, P), Found).

% Each subset of three leaves, with the cursor in each gap: 1 + 3*2 + 3*3 + 4.
test(tabling_knows_an_edit_state_when_it_meets_it_again,
     [cleanup(abolish_all_tables), Count == 20]) :-
    fan(3, node(_, Leaves)),
    start_forest(Leaves, Start),
    aggregate_all(count, reachable(Start, _), Count).

:- end_tests(threads).
