:- module(test_json_edits, []).
:- encoding(utf8).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(yall)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/json)).
:- use_module('../support/checks').
:- use_module('../support/json_model').
:- use_module('../support/json_text').

/** <module> The trees that JSON's edits give. test_json_restructuring.pl has their bytes */

% Single quotes stand for double ones in this file's documents.
top(Quoted, Top) :-
    requoted(Quoted, Text),
    json_top(Text, Top).

become(New, _, New).

double(Old, New) :-
    number(Old),
    New is 2 * Old.

total(Old, New) :-
    ( is_list(Old) -> sum_list(Old, New) ; New is Old + 1 ).

set_in_place(Dict, Dict) :-
    b_set_dict(a, Dict, 9).

note(Old, _) :-
    print(Old),
    fail.

% edit(?Before, ?Goal, ?After), where After may be `fails` or error(Formal).
edit("[1, 2]", json_insert([1], 9), "[1, 9, 2]").
edit("[1, 2]", json_insert([2], 9), "[1, 2, 9]").
edit("[1, 2]", json_insert("/-", 9), "[1, 2, 9]").
edit("[1, 2]", json_insert([3], 9), fails).
edit("{'b': 1}", json_insert(['a"'], 9), "{'b': 1, 'a\\'': 9}").
edit("{'b': 1}", json_insert([a, b], 9), fails).
edit("{'b': 1}", json_insert([b], 9), error(permission_error(create, json_member, b))).
edit("{'b': 1}", json_insert([], 9), error(permission_error(create, json_value, []))).

edit("{'a': 1, 'b': 2}", json_rename([a], "z"), "{'z': 1, 'b': 2}").
edit("{'a': 1, 'b': 2, 'a': 3}", json_rename([a], 404), "{'404': 1, 'b': 2, '404': 3}").
edit("{'a': 1}", json_rename([a], a), "{'a': 1}").
edit("{'a': 1}", json_rename([b], c), fails).
edit("{'a': 1, 'b': 2}", json_rename([a], b), error(permission_error(create, json_member, b))).
edit("[1]", json_rename([0], b), error(type_error(json_member, _))).
edit("{'a': 1}", json_rename([a], f(x)), error(type_error(json_key, f(x)))).
edit("{'a': 1}", json_rename([a], _), error(instantiation_error)).

edit("[1, 2, 3]", json_move([0], [2]), "[2, 3, 1]").
edit("[1, 2, 3]", json_move([0], [3]), fails).
edit("[1, [2], [3]]", json_move([0], [1, 0]), "[[2], [1, 3]]").
edit("{'a': 1, 'b': 2, 'c': 3}", json_move([c], [a]), "{'a': 3, 'b': 2}").
edit("{'a': 1, 'b': 2}", json_move([a], "/a"), "{'a': 1, 'b': 2}").
edit("{'a': {'b': [1]}}", json_move([a, b], [a]), "{'a': [1]}").
edit("{'a': {'b': [1]}}", json_move([a, b], []), "[1]").
edit("{'a': 1}", json_move([b], [b]), fails).
edit("{'a': 1}", json_move([a], [b, c]), fails).
edit("[[], []]", json_move([0], "/0/-"), error(permission_error(move_into_itself, json_value, _))).

edit("{'b': 1, 'é': 0, 'a': 2, 'B': 3, 'a': 1}", json_sort([]), "{'B': 3, 'a': 2, 'a': 1, 'b': 1, 'é': 0}").
edit("[{}, [], 'a', 10, 9.5, true, false, null]", json_sort([]), "[null, false, true, 9.5, 10, 'a', [], {}]").
edit("[1, 1.0, 1, 0.0, -0.0, 0]", json_sort([]), "[0.0, -0.0, 0, 1, 1.0, 1]").
edit("[1e999, 9007199254740993, 9007199254740992.0]", json_sort([]), "[9007199254740992.0, 9007199254740993, 1e999]").
edit("[[2], [1, 5], [1], []]", json_sort([]), "[[], [1], [1, 5], [2]]").
edit("[{'b': 0}, {'z': 0, 'a': 2}, {'a': 1}]", json_sort([]), "[{'a': 1}, {'z': 0, 'a': 2}, {'b': 0}]").
edit("[{'n': 2}, {'n': null}, 7, {'n': 1}]", json_sort([], [n]), "[{'n': null}, 7, {'n': 1}, {'n': 2}]").
edit("{'a': 2, 'b': 1}", json_sort([], []), "{'b': 1, 'a': 2}").
edit("{'a': 3, 'b': 2, 'a': 1}", json_sort([], []), "{'a': 3, 'a': 1, 'b': 2}").
edit("{'a': []}", json_sort([a]), "{'a': []}").
edit("{'a': []}", json_sort([b]), fails).
edit("{'a': 1}", json_sort([a]), error(type_error(json_container, _))).

edit("[1, 'x', 3]", json_edit([_], double), "[2, 'x', 6]").
edit("{'a': 1}", json_edit([b], double), "{'a': 1}").
edit("{'a': 1, 'b': 2}", json_edit([Key], become(Key)), "{'a': 'a', 'b': 'b'}").
edit("[[1, [2, 3]], 4]", json_edit([deep(_)], total), "[9, 5]").
edit("{'a': {'a': {'b': 1}}}", json_edit([deep(_), deep(b)], double), "{'a': {'a': {'b': 2}}}").
edit("{'z': {'y': 1, 'x': 2}, 'b': 3, 'a': 4}",
     json_edit([], become(_{z: _{x: 2, y: 0}, a: 4, d: 5, c: 6})),
     "{'z': {'y': 0, 'x': 2}, 'a': 4, 'c': 6, 'd': 5}").
edit("[{'b': 1, 'a': 1}, 2, {'d': 3, 'c': 3}]", json_edit([], reverse), "[{'d': 3, 'c': 3}, 2, {'b': 1, 'a': 1}]").
edit("[0, {'b': 1, 'a': 1}, 0]", json_edit([], exclude(==(0))), "[{'b': 1, 'a': 1}]").
edit("[{'b': 1, 'a': 1}]", json_edit([], maplist(put_dict(_{a: 2}))), "[{'b': 1, 'a': 2}]").
edit("{'b': 1, 'a': 1}", json_edit([], set_in_place), "{'b': 1, 'a': 9}").
edit("[1]", json_edit([0], become(1.0)), "[1.0]").
edit("[]", json_edit([_], 7), error(type_error(callable, 7))).

outcome(Goal, Top0, Outcome) :-
    catch(( call(Goal, Top0, Top) -> top_value(Top, Outcome) ; Outcome = fails ),
          error(Formal, _), functor(Formal, Outcome, _)).

% model(+Goal, +Value0, -Outcome)
model(json_insert(Path, New), Value0, Value) :-
    (   model_get(Path, Value0, _),
        \+ ( append(Way, [_], Path), model_get(Way, Value0, [_|_]) )
    ->  Value = permission_error
    ;   model_add(Path, New, Value0, Value)
    ).
model(json_delete(Path), Value0, Value) :-
    model_remove(Path, Value0, Value).
model(json_move(From, To), Value0, Value) :-
    model_get(From, Value0, Moved),
    maplist([Step, Key]>>format(atom(Key), '~w', [Step]), From, FromKeys),
    maplist([Step, Key]>>format(atom(Key), '~w', [Step]), To, ToKeys),
    (   append(FromKeys, Further, ToKeys)
    ->  ( Further == [] -> Value = Value0 ; Value = permission_error )
    ;   model_remove(From, Value0, Without),
        model_add(To, Moved, Without, Value)
    ).
model(json_sort(Path), Value0, Value) :-
    model_get(Path, Value0, Container),
    ( atomic(Container), Container \== [] -> Value = type_error ; model_update(Path, sorted, Value0, Value) ).

sorted(json(Pairs0), json(Pairs)) :-
    keysort(Pairs0, Pairs).
sorted(List0, List) :-
    foldl(insert_sorted, List0, [], List).

insert_sorted(New, List0, List) :-
    append(Before, After, List0),
    \+ ( member(Later, After), \+ is_before(New, Later) ),
    !,
    append(Before, [New|After], List).

is_before(A0, B0) :-
    maplist(plain_value, [A0, B0], [A, B]),
    order(<, A, B).

order(Order, A, B) :-
    maplist(rank, [A, B], [RankA, RankB]),
    (   RankA \== RankB
    ->  compare(Order, RankA, RankB)
    ;   number(A)
    ->  ( A < B -> Order = (<) ; A > B -> Order = (>) ; Order = (=) )
    ;   A-B = json(PairsA)-json(PairsB)
    ->  maplist(maplist([K-V, [S, V]]>>atom_string(K, S)), [PairsA, PairsB], [ListA, ListB]),
        order(Order, ListA, ListB)
    ;   A-B = [FirstA|RestA]-[FirstB|RestB]
    ->  order(First, FirstA, FirstB),
        ( First == (=) -> order(Order, RestA, RestB) ; Order = First )
    ;   is_list(A)
    ->  maplist(length, [A, B], [LengthA, LengthB]),
        compare(Order, LengthA, LengthB)
    ;   compare(Order, A, B)
    ).

rank(Value, Rank) :-
    nth0(Rank, [==(null), ==(false), ==(true), number, string, is_list, compound], Test),
    call(Test, Value),
    !.

random_goal(Value, Goal) :-
    random_path(Value, Path),
    random_path(Value, Other),
    random_member(Goal, [ json_insert(Path, [7]), json_delete(Path), json_move(Path, Other),
                          json_move(Path, Other), json_sort(Path)
                        ]).

% New shares much with Old.
varied(Old, New) :-
    (   maybe(0.1)
    ->  random_value(New)
    ;   is_list(Old)
    ->  varied_list(varied, random_value, Old, New)
    ;   Old = json(OldPairs)
    ->  varied_list([K-A, K-B]>>varied(A, B), [e-V]>>random_value(V), OldPairs, NewPairs),
        New = json(NewPairs)
    ;   New = Old
    ).

varied_list(Vary, Make, Old, New) :-
    findall(Item, ( member(Given, Old),
                    random_member(Way, [same, same, varied, varied, gone, twice, new]),
                    (   memberchk(Way, [same, twice, new]), Item = Given
                    ;   Way == varied, call(Vary, Given, Item)
                    ;   Way == twice, Item = Given
                    ;   Way == new, call(Make, Item)
                    )
                  ),
            Items),
    ( maybe(0.3) -> random_permutation(Items, New) ; New = Items ).

% Changes the size of every value, so that the places of later matches shift.
regrow(Old, New) :-
    (   Old = [_, Second|_]
    ->  New = Second
    ;   Old \== null,
        New = [Old, 7]
    ).

regrow_at(Place, Value0, Value) :-
    (   Place = [N|Below]
    ->  (   Value0 = json(Pairs0)
        ->  nth1(N, Pairs0, Key-Child0, Others),
            nth1(N, Pairs, Key-Child, Others),
            Value = json(Pairs)
        ;   nth1(N, Value0, Child0, Others),
            nth1(N, Value, Child, Others)
        ),
        regrow_at(Below, Child0, Child)
    ;   regrow(Value0, Value)
    ->  true
    ;   Value = Value0
    ).

expect_value(Top, Expected) :-
    top_value(Top, Value),
    maplist(plain_value, [Value, Expected], [Plain, ExpectedPlain]),
    expect_equal(Plain, ExpectedPlain).

:- begin_tests(json_edits).

test(an_edit_gives_the_tree_that_loading_does, forall(edit(Before, Goal0, After))) :-
    top(Before, Top0),
    Goal = test_json_edits:Goal0,
    (   After == fails
    ->  \+ call(Goal, Top0, _)
    ;   After = error(Formal)
    ->  expect_error(call(Goal, Top0, _), Formal)
    ;   top(After, Expected),
        expect_solutions(Top, call(Goal, Top0, Top), [Expected]),
        expect_det(call(Goal, Top0, _))
    ).

test(edits_give_what_a_recursion_over_the_value_does) :-
    for_seeds(1500, ( random_value(Value),
                      value_top(Value, Top),
                      random_goal(Value, Goal),
                      outcome(Goal, Top, Outcome),
                      ( model(Goal, Value, Expected) -> true ; Expected = fails ),
                      expect_equal(Goal-Outcome, Goal-Expected)
                    )).

test(json_edit_gives_the_new_value) :-
    for_seeds(800, ( random_value(Old),
                     varied(Old, New),
                     value_top(Old, Top0),
                     json_edit([], become(New), Top0, Top),
                     expect_value(Top, New)
                   )).

test(json_edit_takes_inner_matches_first) :-
    for_seeds(300, ( random_value(Old),
                     random_open_path(Path),
                     value_top(Old, Top0),
                     json_edit(Path, regrow, Top0, Top),
                     model_matches(Path, Old, Matches),
                     findall(Place, member(_-Place, Matches), Places),
                     sort(0, @>, Places, InnerFirst),
                     foldl(regrow_at, InnerFirst, Old, New),
                     expect_value(Top, New)
                   )).

test(json_edit_goes_from_left_to_right_and_binds_nothing, Printed == "12[1,2]3") :-
    top("[[1, 2], 3]", Top),
    with_output_to(string(Printed), json_edit([deep(Step)], note, Top, Top)),
    var(Step).

test(an_edit_starts_at_any_value, forall(member(Goal-After,
        [ json_move([0], [-])-"[0] [1, 2]", json_sort([])-"[0] [1, 2]", json_edit([_], succ)-"[0] [3, 2]",
          json_patch([_{op: remove, path: "/0"}, _{op: add, path: "/-", value: 5}])-"[0] [1, 5]"
        ]))) :-
    json_top("[0] [2, 1]", [fragment(true)], Top0),
    up_down_nth(2, Top0, Second),
    json_top(After, [fragment(true)], Expected),
    expect_solutions(Top, call(Goal, Second, Top), [Expected]).

:- end_tests(json_edits).
