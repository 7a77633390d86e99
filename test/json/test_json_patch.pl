:- module(test_json_patch, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(tree_pointers/json)).
:- use_module('../support/checks').
:- use_module('../support/json_model').
:- use_module('../support/json_text').

/** <module> json_patch/3 */

% Single quotes stand for double ones in this file's documents.
top(Quoted, Top) :-
    requoted(Quoted, Text),
    json_top(Text, Top).

% A patch is given as a pointer, and as dicts.
patch_form(Operations, Patch) :-
    format(string(Text), '[~s]', [Operations]),
    top(Text, Top),
    ( Patch = Top ; json_get([], Top, Patch) ).

sample(Top) :-
    top("{'a': [1, 2], 'o': {'x': 1, 'y': [2]}}", Top).

holds("{'op': 'test', 'path': '/o', 'value': {'y': [2.0], 'x': 1}, 'other': 0}").
holds("{'op': 'add', 'path': '/n', 'value': null}, {'op': 'remove', 'path': '/n'}").
holds("").

does_not_hold("{'op': 'test', 'path': '/a', 'value': [2, 1]}").
does_not_hold("{'op': 'test', 'path': '/a/0', 'value': '1'}").
does_not_hold("{'op': 'test', 'path': '/z', 'value': null}").

fault("7", "no object").
fault("{'path': '/a'}", "no \"op\"").
fault("{'op': 'swap', 'path': '/a'}", "swap").
fault("{'op': 'remove'}", "no \"path\"").
fault("{'op': 'remove', 'path': ['a']}", "no string").
fault("{'op': 'remove', 'path': 'a'}", "no JSON Pointer").
fault("{'op': 'remove', 'path': ''}", "leads nowhere").
fault("{'op': 'remove', 'path': '/a/-'}", "leads nowhere").
fault("{'op': 'add', 'path': '/z'}", "no \"value\"").
fault("{'op': 'add', 'path': '/z/y', 'value': 1}", "leads nowhere").
fault("{'op': 'add', 'path': '/a/3', 'value': 1}", "leads nowhere").
fault("{'op': 'add', 'path': '/a/01', 'value': 1}", "leads nowhere").
fault("{'op': 'replace', 'path': '/z', 'value': 1}", "leads nowhere").
fault("{'op': 'test', 'path': '/a'}", "no \"value\"").
fault("{'op': 'copy', 'path': '/z'}", "no \"from\"").
fault("{'op': 'move', 'from': '/z', 'path': '/y'}", "\"from\" leads nowhere").
fault("{'op': 'move', 'from': '/o', 'path': '/o/x'}", "inside").

expect_fault(Patch, Words) :-
    sample(Top),
    catch(json_patch(Patch, Top, _), Error, true),
    expect(subsumes_term(error(domain_error(json_patch_operation, _), _), Error)),
    message_text(Error, Text),
    expect_all(member(Word, Words), sub_string(Text, _, _, _, Word)).

% Operations that the model can apply, one after the other.
random_operations(0, [], Value, Value) :- !.
random_operations(Count, [Operation|Operations], Value0, Value) :-
    repeat,
    random_path(Value0, Path),
    random_path(Value0, From),
    random_value(New),
    random_member(Name, [add, remove, replace, move, copy]),
    model(Name, Path, From, New, Value0, Value1),
    !,
    maplist(pointer_text, [Path, From], [PathText, FromText]),
    Operation = _{op: Name, path: PathText, from: FromText, value: New},
    Fewer is Count - 1,
    random_operations(Fewer, Operations, Value1, Value).

pointer_text(Path, Text) :-
    atomic_list_concat([''|Path], /, Text).

model(add, Path, _, New) --> model_add(Path, New).
model(remove, Path, _, _) --> model_remove(Path).
model(replace, Path, _, New) --> model_update(Path, become(New)).
model(copy, Path, From, _, Value0, Value) :-
    model_get(From, Value0, Copied),
    model_add(Path, Copied, Value0, Value).
model(move, Path, From, _, Value0, Value) :-
    maplist(pointer_text, [Path, From], [PathText, FromText]),
    \+ sub_atom(PathText, 0, _, _, FromText),
    model_get(From, Value0, Moved),
    model_remove(From, Value0, Without),
    model_add(Path, Moved, Without, Value).

become(New, _, New).

:- begin_tests(json_patch).

test(a_patch_gives_what_a_recursion_over_the_value_does) :-
    for_seeds(200, ( random_value(Old),
                     random_operations(6, Operations, Old, New),
                     maplist(value_top, [Old, New], [Top0, Expected]),
                     json_put([], Operations, Top0, Loaded),
                     expect_all(member(Patch, [Operations, Loaded]),
                                expect_solutions(Top, json_patch(Patch, Top0, Top), [Expected]))
                   )).

test(a_test_that_holds_changes_nothing, forall(( holds(Text), patch_form(Text, Patch) ))) :-
    sample(Top),
    expect_det(json_patch(Patch, Top, Top)).

test(a_test_that_does_not_hold_fails, [forall(( does_not_hold(Text), patch_form(Text, Patch) )), fail]) :-
    sample(Top),
    json_patch(Patch, Top, _).

test(a_fault_names_its_operation_and_the_reason, forall(fault(Operation, Reason))) :-
    string_concat("{'op': 'add', 'path': '/n', 'value': 1}, ", Operation, Text),
    expect_all(patch_form(Text, Patch), expect_fault(Patch, ["operation 1,", Reason])).

test(the_error_holds_the_operation) :-
    sample(Top),
    expect_all(patch_form("{'op': 'remove', 'path': '/z'}", Patch),
               expect_error(json_patch(Patch, Top, _),
                            domain_error(json_patch_operation, _{op: "remove", path: "/z"}))).

test(a_repeated_field_is_a_fault) :-
    top("[{'op': 'add', 'path': '/n', 'value': 1, 'op': 'remove'}]", Patch),
    expect_fault(Patch, ["twice"]).

test(a_value_that_is_no_json_is_a_fault) :-
    expect_fault([_{op: add, path: "/n", value: f(x)}], ["not JSON"]).

test(what_is_no_patch_is_an_error) :-
    sample(Top),
    expect_all(member(Patch-Error, [ _-instantiation_error, [_]-instantiation_error,
                                     [_{op: _}]-instantiation_error, _{}-type_error(list, _),
                                     Top-type_error(list, Top)
                                   ]),
               expect_error(json_patch(Patch, Top, _), Error)).

:- end_tests(json_patch).
