:- module(test_edit_histories, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module('../support/checks').
:- use_module('../support/edit_model').
:- use_module('../support/trees').
:- use_module('../support/twins').

/** <module> Long random histories of edits, against the reference module

A state is Edit-Model. Each step continues from the newest state or branches from an old one.
*/

% history(+Options, +Steps, -States), where Options is Data-Pasting.
history(Data-Pasting, Steps, States) :-
    random_tree(12, Data, Tree),
    expect_det(start(Tree, Edit)),
    ref(start(Tree, Model)),
    length(Turns, Steps),
    foldl(extend(Data-Pasting), Turns, [Edit-Model], States).

extend(Options, _, States0, States) :-
    (   maybe(0.9)
    ->  States0 = [State0|_]
    ;   random_member(State0, States0)
    ),
    random_operation(Options, States0, Operation),
    (   step(Operation, State0, State)
    ->  States = [State|States0]
    ;   States = States0
    ).

% Fails if the operation does, in both implementations.
step(Operation, E0-M0, E-M) :-
    once(realise(Operation, E0, E, Goal, Modelled)),
    (   model(Modelled, M0, M)
    ->  expect_det(Goal),
        check_state(E, M),
        check_inverse(Modelled, E0-M0, E-M)
    ;   expect(\+ Goal),
        fail
    ).

random_operation(Data-Pasting, States, Operation) :-
    random_member(Side, [left, right]),
    random_member(Datum, Data),
    random_between(0, 3, Count),
    random_argument(Pasting, Data, States, Tree),
    random_member(Operation,
                  [ move(Side), move(Side), move(right), move_back(Side), up, up, down(Side),
                    down(Side), down(Side), undo_down(Side), insert(Side, Tree),
                    indel_in(Side, Tree),
                    delete(Side), drop(Side), indel_out(Side), replace(Side, Tree), promote(Side),
                    wrap(Side, Datum, Count), relabel(Side, Datum), relabel_back(Side, Datum)
                  ]).

% Argument-Tree: a tree argument, and the plain tree it stands for.
random_argument(plain, Data, _, Tree-Tree) :-
    random_tree(4, Data, Tree).
random_argument(pasting, Data, States, Pair) :-
    random_member(Kind, [plain, fat, edit, edit, nested]),
    pasted_argument(Kind, Data, States, Pair).

pasted_argument(fat, Data, _, Pointer-Subtree) :-
    !,
    random_tree(6, Data, Tree),
    pointers(Tree, Pointers),
    subtrees(Tree, Subtrees),
    pairs_keys_values(Pairs, Pointers, Subtrees),
    random_member(Pointer-Subtree, Pairs).
pasted_argument(edit, _, States, Edit-Tree) :-
    random_member(Edit-Model, States),
    neighbour(right, Model, Tree),
    tree_size(Tree, Size),
    Size < 15,
    !.
pasted_argument(nested, Data, States,
                node(Datum, [A1, node(Datum, [A2])])-node(Datum, [T1, node(Datum, [T2])])) :-
    !,
    random_member(Datum, Data),
    pasted_argument(edit, Data, States, A1-T1),
    pasted_argument(fat, Data, States, A2-T2).
pasted_argument(_, Data, States, Pair) :-
    random_argument(plain, Data, States, Pair).

% realise(+Operation, +E0, -E, -Goal, -Modelled): Goal takes E0 to E as model/3 does by Modelled.
realise(move(Side), E0, E, call(Side, E0, E), move(Side)).
realise(move_back(left), E0, E, left(E, E0), move(right)).
realise(move_back(right), E0, E, right(E, E0), move(left)).
realise(up, E0, E, up(E0, E), up).
realise(down(Side), E0, E, at(Side, down(E0, E)), down(Side)).
realise(undo_down(Side), E0, E, at(Side, down(E, E0)), undo_down(Side)).
realise(insert(Side, A-T), E0, E, at(Side, insert(A, E0, E)), insert(Side, T)).
realise(indel_in(Side, A-T), E0, E, indel(Side, A, E0, E), insert(Side, T)).
realise(delete(Side), E0, E, ( at(Side, delete(Out, E0, E)), Out == T ), delete(Side, T)).
realise(drop(Side), E0, E, at(Side, delete(E0, E)), delete(Side, _)).
realise(indel_out(Side), E0, E, ( indel(Side, Out, E, E0), Out == T ), delete(Side, T)).
realise(replace(Side, A-T), E0, E, at(Side, replace(A, E0, E)), replace(Side, T)).
realise(promote(Side), E0, E, at(Side, promote_children(E0, E)), promote(Side)).
realise(wrap(Side, D, N), E0, E, at(Side, wrap(D, N, E0, E)), wrap(Side, D, N)).
realise(relabel(Side, D), E0, E, ( at(Side, relabel(Out, D, E0, E)), Out == Old ),
        relabel(Side, Old, D)).
realise(relabel_back(Side, D), E0, E, ( at(Side, relabel(D, Out, E, E0)), Out == Old ),
        relabel(Side, Old, D)).

at(Side, Goal0) :-
    sided(Side, Goal0, Goal),
    call(Goal).

indel(left, Tree, Without, With) :- indel_left(Tree, Without, With).
indel(right, Tree, Without, With) :- indel_right(Tree, Without, With).

check_state(Edit, Model) :-
    expect(edit_meaning(Edit, Meaning)),
    model_meaning(Model, Expected),
    expect_equal(Meaning, Expected),
    forall(member(Test, [at_top, at_left, at_right]),
           expect_agreement(call(Test, Edit), ref(call(Test, Model)))),
    forall(side(Side), check_neighbour(Side, Edit, Model, Expected)).

check_neighbour(Side, Edit, Model, Forest-_) :-
    (   neighbour(Side, Model, Tree)
    ->  Tree = node(Expected, _),
        expect_det(at(Side, datum(Edit, Datum))),
        expect_equal(Datum, Expected),
        (   Forest = [Whole],
            maybe(0.2)
        ->  check_fat_pointer(Side, Edit, Model, Whole)
        ;   true
        )
    ;   expect(\+ at(Side, datum(Edit, _)))
    ).

check_fat_pointer(Side, Edit, Model, Whole) :-
    expect_det(at(Side, pointer(Edit, Pointer))),
    neighbour_path(Side, Model, Path),
    expect(pointer_path(Pointer, Path)),
    pointer_top(Pointer, Top),
    pointer_tree(Top, Read),
    expect_equal(Read, Whole),
    (   ground(Whole)
    ->  top_pointer(Whole, Numbered),
        expect_equal(Top, Numbered)
    ;   true
    ).

check_inverse(Operation, E0-M0, E-M) :-
    (   inverse(Operation, M0, Undo)
    ->  once(realise(Undo, E, Back, Goal, Modelled)),
        expect(model(Modelled, M, _)),
        expect_det(Goal),
        model_meaning(M0, Meaning),
        (   ground(Meaning)
        ->  expect_equal(Back, E0)
        ;   edit_meaning(Back, Found),
            expect_equal(Found, Meaning)
        )
    ;   true
    ).

inverse(move(Side), _, move_back(Side)).
inverse(down(_), _, up).
inverse(undo_down(Side), _, down(Side)).
inverse(insert(Side, _), _, drop(Side)).
inverse(delete(Side, Tree), _, insert(Side, Tree-Tree)).
inverse(replace(Side, _), Model, replace(Side, Tree-Tree)) :-
    neighbour(Side, Model, Tree).
inverse(promote(Side), Model, wrap(Side, Datum, Count)) :-
    neighbour(Side, Model, node(Datum, Children)),
    length(Children, Count).
inverse(wrap(Side, _, _), _, promote(Side)).
inverse(relabel(Side, Old, _), _, relabel(Side, Old)).

% Equal pointers have one meaning, and a ground meaning has one pointer.
check_identities(States) :-
    maplist(meaning_pair, States, Pairs),
    sort(Pairs, Distinct),
    forall(nextto(Meaning1-E1, Meaning2-E2, Distinct),
           (   ground(Meaning1), Meaning1 == Meaning2
           ->  expect_equal(E1, E2)
           ;   true
           )),
    transpose_pairs(Distinct, ByPointer),
    forall(( nextto(E1-Meaning1, E2-Meaning2, ByPointer), E1 == E2 ),
           expect_equal(Meaning1, Meaning2)).

meaning_pair(Edit-Model, Meaning-Edit) :-
    model_meaning(Model, Meaning).

% Every old pointer is read again at the end, after a collection.
run_history(Options, Steps) :-
    history(Options, Steps, States),
    garbage_collect_atoms,
    forall(member(Edit-Model, States), check_state(Edit, Model)),
    check_identities(States).

:- begin_tests(edit_histories).

test(ground_trees) :-
    for_seeds(40, run_history([a, b, f(a), 1]-plain, 400)).

test(one_datum_so_that_histories_often_meet) :-
    for_seeds(40, run_history([a]-plain, 400)).

test(pointers_as_tree_arguments) :-
    for_seeds(40, run_history([a, f("b")]-pasting, 400)).

test(one_long_history) :-
    for_seeds(1, run_history([a, b]-pasting, 8000)).

test(data_with_variables, forall(member(Pasting, [plain, pasting]))) :-
    for_seeds(30, ( run_history([a, b, X, f(X, Y), g(Y)]-Pasting, 300),
                    var(X), var(Y), X \== Y
                  )).

test(variables_bound_afterwards_show_in_every_version) :-
    for_seeds(20, ( history([a, X, f(X, Y)]-pasting, 150, States),
                    X = g(Y),
                    forall(member(Edit-Model, States), check_state(Edit, Model))
                  )).

test(an_edited_state_equals_the_same_state_reached_by_moves_alone) :-
    for_seeds(30, ( history([a, b]-pasting, 200, States),
                    expect_all(member(Edit-Model, States),
                               ( model_meaning(Model, Forest-Levels),
                                 start_forest(Forest, Start),
                                 reverse(Levels, Downwards),
                                 foldl(go_to_level, Downwards, Start, Reached),
                                 expect_equal(Reached, Edit)
                               ))
                  )).

go_to_level(Way-Count, E0, E) :-
    (   Way == top
    ->  First = E0
    ;   at(Way, down(E0, First))
    ),
    length(Passed, Count),
    foldl(pass, Passed, First, E).

pass(_, E0, E) :-
    right(E0, E).

test(relations_check_when_everything_is_bound) :-
    for_seeds(20, ( history([a]-plain, 60, States),
                    expect_all(( member(E0-M0, States),
                                 member(Operation,
                                        [move(left), move(right), up, down(left), down(right),
                                                    indel_in(right, node(a, [])-node(a, [])),
                                                    indel_in(left, node(a, [])-node(a, [])),
                                                    drop(left), promote(right)]),
                                 once(realise(Operation, E0, E, Goal, Modelled))
                               ),
                               forall(member(E-M, States),
                                      expect_agreement(Goal, ( model(Modelled, M0, M1),
                                                               model_meaning(M1, Meaning),
                                                               model_meaning(M, Meaning)
                                                             ))))
                  )).

:- end_tests(edit_histories).
