:- module(test_json_paths, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/json)).
:- use_module(library(tree_pointers/term)).
:- use_module('../support/checks').
:- use_module('../support/json_model').
:- use_module('../support/json_text').
:- use_module('../support/signatures', [forged/2]).

/** <module> library(tree_pointers/json) */

% Single quotes stand for double ones in this file's documents.
top(Quoted, Top) :-
    requoted(Quoted, Text),
    json_top(Text, Top).

sample(Top) :-
    top("{'a': [10, {'b': null}], 'r': 1, '0': 'zero', 'x/y~': 2, '': 3, '-': 4, 'r': 5}", Top).

found([a, 0], 10).
found(["a", 1, b], null).
found("/a/1/b", null).
found('/a/0', 10).
found([r], 5).
found(['0'], "zero").
found([0], "zero").
found("/0", "zero").
found("/x~1y~0", 2).
found("/", 3).
found([-], 4).

absent(Path) :-
    member(Path, [ [z], [a, 2], [a, -], [a, '0'], [1], [a, 0, b], [a, 0, 0], "/a/00", "/a/-",
                   "/a/", "/x~01y~0", [a, 100000000000000000000000]
                 ]).

% search(?Text, ?Path, ?Matches)
search("{'b': 1, 'a': 2, 'b': 3}", [_], [[a]-2, [b]-3]).
search("[[5], 6, [7, 8]]", [_, _], [[0, 0]-5, [2, 0]-7, [2, 1]-8]).
search("{'a': {'a': 1, 'b': 2}, 'b': {'a': 3}}", [K, K], [[a]-1]).
search("{'x': [{'a': 1}], 'a': 2}", [deep(a)], [[]-1, []-2]).
search("{'x': {'a': 1}, 'x': {'a': 2, 'a': 3}}", [deep(a)], [[]-3]).
search("[1, {'0': 2, 'x': [3]}]", [deep(0)], [[]-1, []-2, []-3]).
search("{'a': {'a': {'b': 1}, 'b': 2}}", [deep(a), b], [[]-1, []-2]).
search("{'a': {'a': {'b': 1}}}", [deep(a), deep(b)], [[]-1]).
search("{'k': [1]}", [deep(_)], [[k]-[1], [0]-1]).
search("1", [deep(_)], []).

% put(?Before, ?Path, ?Value, ?After)
put("{'a': 1, 'b': 2}", [a], [], "{'a': [], 'b': 2}").
put("{'b': 1}", [a], 2, "{'b': 1, 'a': 2}").
put("{'a': 1, 'a': 2}", [a], 3, "{'a': 1, 'a': 3}").
put("{}", [-], 1, "{'-': 1}").
put("{}", "/0", 1, "{'0': 1}").
put("{}", [0], 1, "{'0': 1}").
put("{}", [responses, 404], x, "{'responses': {'404': 'x'}}").
put("[1, [[2]]]", [0], 3, "[3, [[2]]]").
put("[1, [[2]]]", [2], 3, "[1, [[2]], 3]").
put("[1]", [-], 3, "[1, 3]").
put("[1]", "/-", 3, "[1, 3]").
put("[]", "/0", 3, "[3]").
put("1", [], 2, "2").
put("1", "", 2, "2").
put("{}", [a, 0, b, -, '0'], 1, "{'a': [{'b': [{'0': 1}]}]}").
put("{}", "/a/0/1/-", 1, "{'a': [{'1': [1]}]}").
put("0", [], [a, "b", true, #(true), #(f(x)), 1r2, 1.0, -7],
    "['a', 'b', true, 'true', 'f(x)', 0.5, 1.0, -7]").
put("0", [], t{b: _{}, a: 1, 7: 2}, "{'7': 2, 'a': 1, 'b': {}}").
put("0", [], json([b=1, "a"-2, c(3), b=4]), "{'b': 1, 'a': 2, 'c': 3, 'b': 4}").

cannot_put("{'a': 1}", [a, b]).
cannot_put("null", [a]).
cannot_put("[1]", [2]).
cannot_put("[1]", [a]).

% bad_path(?Path, ?Error)
bad_path(_, instantiation_error).
bad_path([a|_], instantiation_error).
bad_path(7, type_error(list, 7)).
bad_path(a/b, type_error(list, a/b)).
bad_path([z, -1], type_error(nonneg, -1)).
bad_path([1.0], type_error(json_step, 1.0)).
bad_path([f(x)], type_error(json_step, f(x))).
bad_path([deep(f(x))], type_error(json_step, _)).
bad_path([deep(deep(a))], type_error(json_step, _)).
bad_path("a", domain_error(json_pointer, "a")).
bad_path("/a~", domain_error(json_pointer, _)).
bad_path("/~2", domain_error(json_pointer, _)).
bad_path(Cycle, type_error(list, _)) :- Cycle = [a|Cycle].

bad_value(_, instantiation_error).
bad_value([1|_], instantiation_error).
bad_value(_{a: _}, instantiation_error).
bad_value([1|2], type_error(list, _)).
bad_value(f(x), type_error(json_term, f(x))).
bad_value(json([a]), type_error(json_pair, a)).
bad_value(json([f(x)=1]), type_error(json_key, f(x))).
bad_value(Stream, type_error(json_term, _)) :- current_output(Stream).
bad_value(Cycle, domain_error(acyclic_term, _)) :- Cycle = [Cycle].
bad_value([Markup], type_error(json_term, Markup)) :- top_pointer(node(element(a, []), []), Markup).
bad_value(Edit, type_error(json_term, Edit)) :- start(node(list, []), Edit).
bad_value(Huge, resource_error(tree_nodes)) :- length(Levels, 40), foldl(twice, Levels, 0, Huge).

twice(_, Value, [Value, Value]).

new_value(Value, _, Value).

with_value(Value, Top, json_put([a], Value, Top, _)).
with_value(Value, Top, json_insert([z], Value, Top, _)).
with_value(Value, Top, json_edit([a], new_value(Value), Top, _)).

with_path(Path, Top, json_pointer(Path, Top, _)).
with_path(Path, Top, json_get(Path, Top, _)).
with_path(Path, Top, json_edit(Path, =, Top, _)).
with_path(Path, Top, Goal) :-
    with_fixed_path(Path, Top, Goal).

with_fixed_path(Path, Top, Goal) :-
    member(Goal, [ json_put(Path, 1, Top, _), json_insert(Path, 1, Top, _), json_delete(Path, Top, _),
                   json_rename(Path, k, Top, _), json_move(Path, [z], Top, _),
                   json_move([a], Path, Top, _), json_sort(Path, Top, _), json_sort([a], Path, Top, _)
                 ]).

:- begin_tests(json_paths).

test(a_path_finds_its_value, forall(found(Path, Value))) :-
    sample(Top),
    expect_solutions(Found, json_get(Path, Top, Found), [Value]),
    json_pointer(Path, Top, Pointer),
    pointer_datum(Pointer, atomic(Value)).

test(a_missing_value_fails, forall(absent(Path))) :-
    sample(Top),
    \+ json_pointer(Path, Top, _),
    \+ json_get(Path, Top, _),
    \+ json_delete(Path, Top, _).

test(objects_come_as_dicts_with_the_last_of_each_key, Value =@= _{'1': [_{}], a: 3}) :-
    top("{'a': 1, '1': [{}], 'a': 3}", Top),
    json_get([], Top, Value).

test(a_path_starts_at_any_node, Top == Expected) :-
    top("{'a': {'b': [1]}}", Top0),
    json_pointer([a], Top0, Inner),
    up_down(Key, Inner),
    json_get([b, 0], Key, 1),
    json_put([b, -], 2, Inner, Top),
    top("{'a': {'b': [1, 2]}}", Expected).

test(the_tree_of_a_dict_has_paths_too, Value =@= _{a: 1, b: 2}) :-
    term_tree(tag{a: 1}, Tree),
    top_pointer(Tree, Top0),
    json_put([b], 2, Top0, Top),
    json_get([], Top, Value).

test(put_gives_the_tree_that_loading_does, forall(put(Before, Path, Value, After))) :-
    top(Before, Top0),
    top(After, Expected),
    expect_solutions(Top, json_put(Path, Value, Top0, Top), [Expected]).

test(put_fails_at_a_scalar_or_a_later_position, [forall(cannot_put(Text, Path)), fail]) :-
    top(Text, Top),
    json_put(Path, 1, Top, _).

test(delete_removes_an_element_or_a_member_with_its_repeats, forall(member(Before-Path-After,
        [ "[1, 2, 1]"-[0]-"[2, 1]", "[[1]]"-"/0/0"-"[[]]",
          "{'a': 1, 'b': {'a': 2}, 'a': 3, 'a': 4}"-[a]-"{'b': {'a': 2}}"
        ]))) :-
    top(Before, Top0),
    top(After, Expected),
    expect_solutions(Top, json_delete(Path, Top0, Top), [Expected]).

test(the_outermost_value_is_no_member, fail) :-
    top("[]", Top),
    json_delete([], Top, _).

test(a_document_must_have_one_value, forall(member(Text, ["", "1 2"]))) :-
    json_top(Text, [fragment(true)], Top),
    expect_all(with_path([], Top, Goal), expect_error(Goal, domain_error(single_json_value, Top))).

test(a_bad_path_is_an_error) :-
    sample(Top),
    expect_all(( bad_path(Path, Error), with_path(Path, Top, Goal) ), expect_error(Goal, Error)).

test(a_bad_value_is_an_error) :-
    sample(Top),
    expect_all(( bad_value(Value, Error), with_value(Value, Top, Goal) ), expect_error(Goal, Error)).

test(only_a_search_takes_variables_and_deep) :-
    sample(Top),
    expect_all(( member(Path-Error, [[_]-instantiation_error, [deep(a)]-type_error(json_step, deep(a))]),
                 with_fixed_path(Path, Top, Goal)
               ),
               expect_error(Goal, Error)).

test(a_search_gives_its_matches_in_document_order, forall(search(Text, Path, Expected))) :-
    top(Text, Top),
    term_variables(Path, Variables),
    findall(Variables-Value, json_get(Path, Top, Value), Found),
    expect_equal(Found, Expected).

test(a_search_gives_what_a_recursion_over_the_value_does) :-
    for_seeds(400, ( random_value(Value),
                     value_top(Value, Top),
                     random_open_path(Path),
                     term_variables(Path, Variables),
                     findall(Variables-Place,
                             ( json_pointer(Path, Top, Pointer), pointer_place(Pointer, Place) ),
                             Found),
                     model_matches(Path, Value, Expected),
                     expect_equal(Found, Expected)
                   )).

test(a_step_that_is_constrained_wakes_its_goal, Keys == [b]) :-
    top("{'a': 1, 'b': 2}", Top),
    findall(Key, ( dif(Key, a), json_pointer([Key], Top, _) ), Keys).

test(a_value_may_be_or_hold_a_pointer, Top == Expected) :-
    top("{'b': [1], 'a': 2}", Other),
    json_pointer([b], Other, Array),
    up_down(Member, Array),
    top("{}", Top0),
    json_put([x], [Other, _{k: Array}, json([m(Member)])], Top0, Top),
    top("{'x': [{'b': [1], 'a': 2}, {'k': [1]}, {'m': [1]}]}", Expected).

test(what_is_no_pointer_is_an_error) :-
    expect_all(( member(Odd, [_, a, _{}]), with_path([a], Odd, Goal) ),
               expect_error(Goal, [instantiation_error, type_error(tree_pointer, _)])).

test(a_forged_pointer_gives_an_answer_or_an_error) :-
    sample(Top),
    expect_all(( forged(Top, Forged), with_path([a], Forged, Goal) ),
               ( catch(ignore(Goal), error(Formal, _), true),
                 memberchk(Formal, [instantiation_error, type_error(_, _), domain_error(_, _)])
               )).

test(a_node_that_is_no_json_has_no_value) :-
    top_pointer(node(list, [node(pcdata(a), [])]), Top),
    expect_error(json_get([], Top, _), domain_error(json_value, pcdata(a))).

:- end_tests(json_paths).
