:- module(test_json_bytes, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/json)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/json_text').

/** <module> The exact bytes of JSON that is saved with its source */

% change(?Before, ?Edits, ?After). Single quotes stand for double ones.

% A value
change("{ 'b':1.10 , 'a' :\t1e3, '\\u0063':'\\/'}", [put([a], 2)], "{ 'b':1.10 , 'a' :\t2, '\\u0063':'\\/'}").
change("// x\n[1 /* a */, 2] // y", [put([0], "\n")], "// x\n['\\n' /* a */, 2] // y").
change("{'a': 1, 'a': 1}", [put([a], 2)], "{'a': 1, 'a': 2}").
change(" 1e999\n", [put([], null)], " null\n").
change("{'a' /**/ : [1.0 ]}", [rename([a], b)], "{'b' /**/ : [1.0 ]}").
change("{'a': {'v': 1 /*a*/}, 'b': {'v':2 /*b*/}}", [put([a, v], 2), put([b, v], 3)],
       "{'a': {'v': 2 /*a*/}, 'b': {'v':3 /*b*/}}").

% A new member or element
change("{\n  'a': 1\n}\n", [put([b], 2)], "{\n  'a': 1,\n  'b': 2\n}\n").
change("{\r\n\t'a' : 1,\r\n}", [put([b], [1])], "{\r\n\t'a' : 1,\r\n\t'b' : [\r\n\t\t1\r\n\t],\r\n}").
change("{'a':1}", [put([b], _{c: [1, 2]})], "{'a':1,'b':{'c':[1,2]}}").
change("{ 'a': 1 }", [put([b], 2)], "{ 'a': 1, 'b': 2 }").
change("[1,2]", [put([-], 3)], "[1,2,3]").
change("[1]", [put([-], 2)], "[1, 2]").
change("[1, 2]", [insert([0], 0), insert([2], 5)], "[0, 1, 5, 2]").
change("[\n  // one\n  1\n]", [insert([0], 0)], "[\n  0,\n  // one\n  1\n]").
change("{\n  'a': 1 // one\n  // end\n}", [put([b], 2)], "{\n  'a': 1, // one\n  'b': 2\n  // end\n}").
change("[1 /* one */]", [put([-], 2)], "[1 /* one */, 2]").
change("[1 // one\n]", [put([-], 2)], "[1, // one\n 2\n]").
change("[ 1\n, 2 // two\n]", [put([-], 3)], "[ 1\n, 2 // two\n, 3\n]").
change("{\n  'a':   1,\n  'bcd': 2,\n  'e':   3\n}", [put([f], 4)],
       "{\n  'a':   1,\n  'bcd': 2,\n  'e':   3,\n  'f': 4\n}").
change("{\n    'a': {}\n}", [put([a, b, c], 1)],
       "{\n    'a': {\n        'b': {\n            'c': 1\n        }\n    }\n}").
change("{\n  'a': ['x'],\n  'b': 1\n}", [put([c], [y, z]), put([d, e], 1)],
       "{\n  'a': ['x'],\n  'b': 1,\n  'c': ['y', 'z'],\n  'd': {\n    'e': 1\n  }\n}").
change("[\n  { 'x': 1, 'y': 2 }\n]", [put([-], _{x: 3, y: 4})],
       "[\n  { 'x': 1, 'y': 2 },\n  { 'x': 3, 'y': 4 }\n]").
change("{}\n", [put([a], 1), put([b], 2)], "{'a': 1, 'b': 2}\n").
change("{\n}", [put([a], 1), put([b], 2)], "{\n  'a': 1,\n  'b': 2\n}").
change("{\n  // none\n}", [put([a], 1)], "{\n  // none\n  'a': 1\n}").
change("[ /* none */ ]", [put([-], 1)], "[ /* none */ 1 ]").
change("{\n  'c': [\n    {\n      'c': []\n    }\n  ]\n}", [delete([c, 0])], "{\n  'c': []\n}").

% A deletion
change("{\n  'a': 1,\n  'b': 2,\n  'c': 3\n}", [delete([b])], "{\n  'a': 1,\n  'c': 3\n}").
change("{\n  'a': 1,\n  'b': 2\n}", [delete([b])], "{\n  'a': 1\n}").
change("{\n  'a': 1,\n  'b': 2,\n}", [delete([b])], "{\n  'a': 1,\n}").
change("{\n  'a': 1,\n  'b': 2\n}", [delete([a])], "{\n  'b': 2\n}").
change("{\n  'a': 1\n}", [delete([a])], "{}").
change("[1, 2, 3]", [delete([0])], "[2, 3]").
change("[ 1, 2, 3 ]", [delete([2]), delete([0])], "[ 2 ]").
change("[ 1\n, 2\n, 3\n]", [delete([2]), delete([0])], "[ 2\n]").
change("[\n  1, 2,\n  3, 4\n]", [delete([2])], "[\n  1, 2,\n  4\n]").
change("[\n  1,\n\n  2,\n  3\n]", [delete([1])], "[\n  1,\n\n  3\n]").
change("[\n  1,\n\n  2\n]", [delete([1])], "[\n  1\n]").
change("[1.0, 1.00, 1.000]", [delete([0])], "[1.0, 1.00]").
change("{\n  'a': 1, // a\n  // above\n  'b': [ /* in */ ] // b\n}", [delete([b])],
       "{\n  'a': 1 // a\n  // above\n  // b\n}").
change("{'a' /* k */ : /* v */ 1, 'b': 2}", [delete([a])], "{/* k */ /* v */ 'b': 2}").
change("[1, // one\n2]", [delete([1])], "[1 // one\n]").
change("{'a': {'x': 1 /* in */}}", [delete([a]), put([b, y], 2)], "{'b': {'y': 2}}").

% A move
change("[1.10, 0, 1e3]", [swap([0], [2])], "[1e3, 0, 1.10]").
change("{'a': { 'v':1 /*a*/}, 'b': {'v': 2}}", [swap([a], [b])], "{'a': {'v': 2}, 'b': { 'v':1 /*a*/}}").
change("{'a': [ 1.0 /*a*/ ], 'b': [0]}", [move([a], [b, -])], "{'b': [0, [ 1.0 /*a*/ ]]}").
change("{'a': [1 ,2], 'b': [3, 4]}", [move([a], [b])], "{'b': [1 ,2]}").
change("{'c' :1, 'b': [2 /*b*/ ], 'a':3}", [reverse, put([b, 0], 4)], "{'a':3, 'b': [4 /*b*/ ], 'c' :1}").
change("[[1.50, '\\/'], 3]", [promote([0])], "[1.50, '\\/', 3]").
change("{'w': { 'a':1, 'b':2 }}", [move([w], [])], "{ 'a':1, 'b':2 }").
change("{'a': 1.0 /*a*/}", [wrap(w)], "{'w': {'a': 1.0 /*a*/}}").
change("[1e999, 0]", [copy([0], [-])], "[1e999, 0, 1e999]").

% row_change(?Before, ?Edits, ?After), for a fragment. A path starts with the number of a value.
row_change("{'a':1}\n{'a':2}\n", [append(_{a: [3, 4]})], "{'a':1}\n{'a':2}\n{'a':[3,4]}\n").
row_change("{'a': 1}\r\n", [append(_{b: 2})], "{'a': 1}\r\n{'b': 2}\r\n").
row_change("1\n2\n3\n", [remove(1)], "2\n3\n").
row_change("1\n2\n3\n", [remove(3)], "1\n2\n").
row_change("1\n", [remove(1)], "").
row_change("", [append(1), append(2)], "1\n2\n").
row_change("1 // one", [append(2)], "1 // one\n2").
row_change("1[]2", [remove(2)], "1\n2").

edits(Edits, Top0, Top) :-
    foldl(edit, Edits, Top0, Top).

edit(put(Path, Value)) --> json_put(Path, Value).
edit(delete(Path)) --> json_delete(Path).
edit(insert(Path, Scalar)) --> at(Path, right_insert(node(atomic(Scalar), []))).
edit(promote(Path)) --> at(Path, right_promote_children).
edit(rename(Path, Key), Top0, Top) :-
    json_pointer(Path, Top0, Value),
    up_down(Member, Value),
    before(Member, right_relabel(_, key(Key)), Top).
edit(wrap(Key), Top0, Top) :-
    json_pointer([], Top0, Value),
    before(Value, right_replace(node(dict, [node(key(Key), [Value])])), Top).
edit(reverse, Top0, Top) :-
    json_pointer([], Top0, Value),
    pointer_tree(Value, node(Datum, Children)),
    reverse(Children, Reversed),
    before(Value, right_replace(node(Datum, Reversed)), Top).
edit(copy(From, To), Top0, Top) :-
    json_get(From, Top0, Value),
    json_put(To, Value, Top0, Top).
edit(move(From, To), Top0, Top) :-
    json_get(From, Top0, Value),
    edits([delete(From), put(To, Value)], Top0, Top).
edit(swap(One, Other), Top0, Top) :-
    json_get(One, Top0, Value),
    edits([copy(Other, One), put(Other, Value)], Top0, Top).
edit(append(Value), Top0, Top) :-
    json_top("0", Zero),
    json_put([], Value, Zero, Document),
    pointer_tree(Document, node(_, New)),
    pointer_tree(Top0, node(document, Old)),
    append(Old, New, All),
    top_pointer(node(document, All), Top).
edit(remove(Nth), Top0, Top) :-
    up_down_nth(Nth, Top0, Value),
    before(Value, right_delete, Top).

at(Path, Goal, Top0, Top) :-
    json_pointer(Path, Top0, Value),
    before(Value, Goal, Top).

before(Pointer, Goal, Top) :-
    edit_before(Pointer, Edit0),
    call(Goal, Edit0, Edit),
    pointer_top(Edit, Top).

expect_change(Before, Options, Edits, After) :-
    maplist(requoted, [Before, After], [Text, Expected]),
    edited(Text, Options, edits(Edits), Saved),
    expect_equal(Saved, Expected).

% encoded_change(?Before, ?Options, ?After): the second element becomes "é€😀".
encoded_change([iso_latin_1-"[\"\u00ff\", 0]"], [encoding(iso_latin_1)],
               [iso_latin_1-"[\"\u00ff\", \"\u00e9\\u20ac\\ud83d\\ude00\"]"]).
encoded_change([[0xEF, 0xBB, 0xBF], utf8-"[1, 0]"], [],
               [[0xEF, 0xBB, 0xBF], utf8-"[1, \"\u00e9\u20ac\U0001F600\"]"]).
encoded_change([[0xFE, 0xFF], unicode_be-"[1, 0]"], [],
               [[0xFE, 0xFF], unicode_be-"[1, \"\u00e9\u20ac", [0xD8, 0x3D, 0xDE, 0], unicode_be-"\"]"]).

:- begin_tests(json_bytes).

test(an_edit_changes_what_it_names, forall(change(Before, Edits, After))) :-
    expect_change(Before, [], Edits, After).

test(a_row_of_values_keeps_its_lines, forall(row_change(Before, Edits, After))) :-
    expect_change(Before, [fragment(true)], Edits, After).

test(new_text_is_in_the_encoding_of_the_file, forall(encoded_change(Before, Options, After))) :-
    with_file('a.json', Before,
              ( update_document('a.json', json_put([1], "\u00e9\u20ac\U0001F600"), Options),
                write_parts(expected, After),
                maplist(file_bytes, ['a.json', expected], [Actual, Expected])
              )),
    expect_equal(Actual, Expected).

test(half_a_surrogate_pair_stays_as_it_was_written) :-
    expect_change("['\\ud83d', 0]", [recover(true)], [put([1], 1)], "['\\ud83d', 1]").

test(a_refused_save_leaves_the_file_whole, Bytes == "[1]") :-
    Infinity is inf,
    with_file('a.json', [utf8-"[1]"],
              ( expect_error(update_document('a.json', json_put([0], Infinity), []),
                             domain_error(json_number, _)),
                file_bytes('a.json', Bytes)
              )).

test(a_position_is_where_the_node_starts, Positions == [1:1, 2:2, 2:7, 2:8, 2:13]) :-
    json_top(" {\r\n  \"a\": [\"\u4e2d\", 2]}", [source(Source)], Top),
    findall(Line:Column, ( up_down_plus(Top, P), pointer_position(Source, P, Line, Column) ), Positions).

test(a_deep_document_is_edited_at_its_bottom, Saved == Expected) :-
    maplist(repeated(30_000), ["{\"a\": [", "]}"], [Open, Close]),
    atomics_to_string([Open, "1.0, 1", Close], Text),
    atomics_to_string([Open, "1.0, 2", Close], Expected),
    repeated(29_999, "/a/0", Down),
    string_concat(Down, "/a/1", Path),
    in_small_c_stack(edited(Text, [], json_put(Path, 2), _)),
    edited(Text, [], json_put(Path, 2), Saved).

test(a_deep_value_is_not_indented_without_end) :-
    repeated(30_000, "/a", Path),
    edited("{\n  \"b\": 1\n}", [], json_put(Path, 2), Saved),
    string_length(Saved, Length),
    expect(Length < 300_000),
    json_top(Saved, Top),
    json_get(Path, Top, 2).

:- end_tests(json_bytes).
