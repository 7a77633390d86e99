:- module(test_json_writing, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/json)).
:- use_module(library(tree_pointers/term)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/json_text').

/** <module> JSON that is saved without a source, and trees that are no JSON */

written(Tree, Options, Text) :-
    top_pointer(Tree, Top),
    save_document(string(Text), Top, Options).

% rewritten(?Text, ?Options, ?Written). Single quotes stand for double ones.
rewritten("{'b': [1.10, {}, [ ]], /**/ 'a': null,}", [], "{'b':[1.1,{},[]],'a':null}\n").
rewritten("{'b':[1,{}],'a':{'c':true}}", [indent(2)],
          "{\n  'b': [\n    1,\n    {}\n  ],\n  'a': {\n    'c': true\n  }\n}\n").
rewritten("[1e3, 1e15, 1e-5, -0.0, 0.1, 123456789012345678901234567890]", [],
          "[1000.0,1e+15,1e-05,-0.0,0.1,123456789012345678901234567890]\n").
rewritten("'\\'\\\\\\/\\b\\u001f\\u00e9\\ud83d\\ude00'", [], "'\\'\\\\/\\b\\u001f\u00e9\U0001F600'\n").
rewritten("'\u00e9\U0001F600'", [output_encoding(ascii)], "'\\u00e9\\ud83d\\ude00'\n").
rewritten("1 [2] {}", [fragment(true)], "1\n[2]\n{}\n").
rewritten("", [fragment(true)], "").

% markup(?Path, ?Options, ?Text), in {"a": [1, {"b": 2}]}
markup([], [], "{'a':[1,{'b':2}]}").
markup([], [inner(true)], "'a':[1,{'b':2}]").
markup([a], [inner(true)], "1,{'b':2}").
markup([a, 1], [indent(1)], "{\n 'b': 2\n}").
markup([a, 0], [], "1").

% bad_value(?Tree, ?Error)
bad_value(node(pcdata(a), []), domain_error(json_value, pcdata(a))).
bad_value(node(key(a), [node(list, [])]), domain_error(json_value, key(a))).
bad_value(node(document, [node(list, [])]), domain_error(json_value, document)).
bad_value(node(atomic(1), [node(list, [])]), domain_error(json_value, atomic(1))).
bad_value(node(atomic(f(x)), []), domain_error(json_value, f(x))).
bad_value(node(atomic([]), []), domain_error(json_value, [])).
bad_value(node(atomic(_), []), instantiation_error).
bad_value(node(_, []), instantiation_error).
bad_value(node(atomic(1r3), []), domain_error(json_number, 1r3)).
bad_value(node(atomic(Float), []), domain_error(json_number, _)) :- ( Float is inf ; Float is nan ).
bad_value(node(dict, [node(atomic(1), [])]), domain_error(json_member, atomic(1))).
bad_value(node(dict, [node(key(a), [])]), domain_error(json_member, key(a))).
bad_value(node(dict, [node(key(a), [One, One])]), domain_error(json_member, key(a))) :-
    One = node(atomic(1), []).
bad_value(node(dict, [node(key(f(x)), [node(atomic(1), [])])]), domain_error(json_key, f(x))).
bad_value(node(atomic(Half), []), domain_error(json_string, _)) :-
    catch(string_codes(Half, [0xD800]), error(type_error(character_code, _), _), fail).

float_comes_back :-
    random_between(-0x1FFFFFFFFFFFFF, 0x1FFFFFFFFFFFFF, Mantissa),
    random_member(Range, [60, 960]),
    Low is -Range - 53,
    random_between(Low, Range, Exponent),
    Float is Mantissa * 2.0 ** Exponent,
    written(node(atomic(Float), []), [], Text),
    json_trees(Text, [], Trees),
    expect_equal(Trees, [node(atomic(Float), [])]).

:- begin_tests(json_writing).

test(a_save_without_a_source_has_one_spelling, forall(rewritten(Before, Options, After))) :-
    maplist(requoted, [Before, After], [Text, Expected]),
    json_top(Text, [fragment(true)], Top),
    save_document(string(Saved), Top, [dialect(json)|Options]),
    expect_equal(Saved, Expected).

test(the_tree_of_a_dict_is_saved_as_json, Text == "{\"7\":[\"b\",true],\"a\":{}}\n") :-
    term_tree(tag{a: _{}, 7: [b, true]}, Tree),
    written(Tree, [], Text).

test(a_file_in_another_encoding_loads_again,
     [forall(member(Encoding, ['UTF-16', 'UTF-16LE', 'UTF-32BE', iso_latin_1])), Again == Top]) :-
    json_top("[\"\u4e2d\U0001F600\"]", Top),
    with_file('a.json', [], ( save_document('a.json', Top, [output_encoding(Encoding)]),
                              load_document('a.json', Again, []) )).

test(random_floats_come_back) :-
    for_seeds(500, float_comes_back).

test(a_node_alone_is_text, forall(markup(Path, Options, Quoted))) :-
    json_top("{\"a\": [1, {\"b\": 2}]}", Top),
    json_pointer(Path, Top, Pointer),
    pointer_markup(Pointer, Text, Options),
    requoted(Quoted, Expected),
    expect_equal(Text, Expected).

test(what_is_no_json_is_refused_with_and_without_a_source) :-
    json_top("[{\"a\": 1}]", [source(Source)], _),
    expect_all(( bad_value(Tree, Error), member(Option, [dialect(json), source(Source)]) ),
               expect_error(written(node(document, [node(list, [Tree])]), [Option], _), Error)).

test(a_document_has_one_value) :-
    json_top("1", [source(Source)], _),
    One = node(atomic(1), []),
    expect_all(( member(Values, [[], [One, One]]), member(Option, [dialect(json), source(Source)]) ),
               expect_error(written(node(document, Values), [Option], _),
                            domain_error(json_document, _))).

test(a_source_takes_any_json_tree_and_no_other, Text == "/* a */ {\"b\": 2}") :-
    json_top("/* a */ [1, 1]", [source(Source)], _),
    written(node(dict, [node(key(b), [node(atomic(2), [])])]), [source(Source)], Text),
    load_document(string("<a/>"), Xml, [source(XmlSource)]),
    expect_error(save_document(string(_), Xml, [source(Source)]), domain_error(json_value, _)),
    expect_error(written(node(list, []), [source(XmlSource)], _), domain_error(_, _)),
    expect_all(member(Option, [indent(2), dialect(xml), fragment(true)]),
               expect_error(written(node(list, []), [source(Source), Option], _), domain_error(_, Option))).

test(nesting_has_no_limit) :-
    maplist(repeated(200_000), ["{\"a\":[", "]}"], [Open, Close]),
    atomics_to_string([Open, Close, "\n"], Text),
    json_top(Text, Top),
    in_small_c_stack(save_document(string(Text), Top, [])).

:- end_tests(json_writing).
