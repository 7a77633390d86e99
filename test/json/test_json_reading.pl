% Debian packages: iso-codes cmake-data
:- module(test_json_reading, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/json)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/json_text').

/** <module> The tree that JSON gives, and the errors of what is not JSON */

scalar_text("0", 0).
scalar_text("-0", 0).
scalar_text("-0.0", -0.0).
scalar_text("1.10", 1.1).
scalar_text("1e3", 1000.0).
scalar_text("-12.5E-1", -1.25).
scalar_text("2305843009213693951", 2305843009213693951).
scalar_text("2305843009213693952", 2305843009213693952).
scalar_text("-2305843009213693953", -2305843009213693953).
scalar_text("-9223372036854775808", -9223372036854775808).
scalar_text("18446744073709551617", 18446744073709551617).
scalar_text("9007199254740993.0", 9007199254740992.0).
scalar_text("9007199254740993.00000000000000000000000000001", 9007199254740994.0).
scalar_text("1.7976931348623157e308", 1.7976931348623157e308).
scalar_text("1e-400", 0.0).
scalar_text("0e99999999999999999999999", 0.0).
scalar_text("4.9e-324", Least) :- Least is nexttoward(0.0, 1).
scalar_text("1.8e308", Infinity) :- Infinity is inf.
scalar_text("-1e99999999999999999999999", Infinity) :- Infinity is -inf.
scalar_text("true", true).
scalar_text("false", false).
scalar_text("null", null).
scalar_text("\"true\"", "true").
scalar_text("\"\"", "").
scalar_text("\"\\\"\\\\\\/\\b\\f\\n\\r\\t\\u0000\"", "\"\\/\b\f\n\r\t\0\").
scalar_text("\"caf\\u00E9\"", "caf\u00e9").
scalar_text("\"\u00ff\u0100\"", "\u00ff\u0100").
scalar_text("\"\\ud83d\\ude00\U0001F600\"", "\U0001F600\U0001F600").
scalar_text("\"/* not */ // comments\"", "/* not */ // comments").

% fault(?Text, ?Line, ?Column, ?PartOfCause)
fault("", 1, 0, "empty").
fault("// nothing\n", 2, 0, "expected a value, found the end").
fault("{\"a\": 1\n \"b\": 2}", 2, 1, "expected `,` or `}`").
fault("[1,\r\n2}", 2, 1, "expected `,` or `]`, found `}`").
fault("[\"\u4e2d\", tru]", 1, 6, "found `tru`").
fault("[nullx]", 1, 1, "found `nullx`").
fault("[NaN]", 1, 1, "found `NaN`").
fault("[1,,2]", 1, 3, "expected a value").
fault("[,]", 1, 1, "expected a value").
fault("{,}", 1, 1, "a key in double quotes").
fault("{a: 1}", 1, 1, "a key in double quotes").
fault("{'a': 1}", 1, 1, "a key in double quotes").
fault("{\"a\" 1}", 1, 5, "`:`").
fault("{\"a\": }", 1, 6, "expected a value").
fault("[[1]", 1, 4, "the end of the document").
fault("1 2", 1, 2, "fragment(true)").
fault("[01]", 1, 1, "leading zero").
fault("[1.]", 1, 3, "a digit").
fault("[.5]", 1, 1, "expected a value").
fault("[+1]", 1, 1, "expected a value").
fault("[-]", 1, 2, "a digit").
fault("[1e+]", 1, 4, "a digit").
fault("[0x10]", 1, 2, "the end of the number").
fault("[\"a]", 1, 1, "not closed").
fault("[\"a\n\"]", 1, 1, "not closed").
fault("[\"a\tb\"]", 1, 3, "U+0009").
fault("[\"\\x\"]", 1, 2, "after a backslash").
fault("\"\\", 1, 1, "after a backslash").
fault("\"\\u12", 1, 1, "hexadecimal").
fault("[\"\\ud83d\"]", 1, 2, "surrogate").
fault("[\"\\ude00\\ud83d\"]", 1, 2, "surrogate").
fault("[1] /* open", 1, 4, "comment is not closed").
fault("[1 / 2]", 1, 3, "found `/`").
fault("[1,\0\2]", 1, 3, "U+0000").
fault("[\u00a0]", 1, 1, "U+00A0").

% The wide forms have no mark in the last two.
encoded([[0xEF, 0xBB, 0xBF], utf8-Text], Text, []).
encoded([[0xFF, 0xFE], unicode_le-Text], Text, []).
encoded([[0xFE, 0xFF], unicode_be-Text], Text, []).
encoded([iso_latin_1-Text], Text, [encoding(iso_latin_1)]).
encoded([unicode_le-Text], Text, []).
encoded([unicode_be-Text], Text, []).

% A special character at each place of a long string meets the vectors and the plain loop.
string_is_read_whole(Before, After, Written-Character) :-
    repeated(Before, a, Start),
    repeated(After, b, End),
    atomics_to_string(['"', Start, Written, End, '"'], Text),
    atomics_to_string([Start, Character, End], Expected),
    json_trees(Text, [], Trees),
    expect_equal(Trees, [node(atomic(Expected), [])]).

float_is_read_exactly :-
    random_between(1, 0x1FFFFFFFFFFFFF, Mantissa),
    random_between(-1000, 960, Exponent),
    Float is Mantissa * 2.0 ** Exponent,
    format(string(Text), '~17e', [Float]),
    json_trees(Text, [], Trees),
    expect_equal(Trees, [node(atomic(Float), [])]).

:- begin_tests(json_reading).

test(members_keep_their_order_and_repeats, Trees == [Tree]) :-
    json_trees("{\"b\": [1, {}], \"1\": [], \"b\": null, \"[]\": 2}", [], Trees),
    Tree = node(dict, [ node(key(b), [node(list, [node(atomic(1), []), node(dict, [])])]),
                        node(key('1'), [node(list, [])]),
                        node(key(b), [node(atomic(null), [])]),
                        node(key('[]'), [node(atomic(2), [])])
                      ]).

test(a_scalar_is_the_one_that_prolog_makes, [forall(scalar_text(Text, Value)), Top == Made]) :-
    json_top(Text, Top),
    json_get([], Top, Read),
    expect_equal(Read, Value),
    top_pointer(node(document, [node(atomic(Value), [])]), Made).

test(long_strings_are_read_whole) :-
    expect_all(( between(0, 34, Before), member(After, [0, 1, 20]),
                 member(Special, ["\\n"-"\n", "\u00e9"-"\u00e9", "\u4e2d"-"\u4e2d", ""-""])
               ),
               string_is_read_whole(Before, After, Special)).

test(random_floats_are_exact) :-
    for_seeds(500, float_is_read_exactly).

test(a_huge_integer_is_exact, [forall(member(Power, [1200, 300_000])), Read == Number]) :-
    Number is -(7 ** Power) * 10 ** 700,
    format(string(Text), '~d', [Number]),
    json_top(Text, Top),
    json_get([], Top, Read).

test(comments_and_trailing_commas_are_read, Top == Plain) :-
    json_top("// a\r/**/{/* \" */\"a\"// b\n:/*/ c */[1/**/,2,/**/],}//", Top),
    json_top("{\"a\":[1,2]}", Plain).

test(a_fragment_is_a_row_of_values, [forall(member(Text-Count,
        [""-0, " // none\n"-0, "1"-1, "{\"a\":1}\n[2]\r\n\n3 \"4\"null\n"-5])), Found == Count]) :-
    json_trees(Text, [fragment(true)], Trees),
    length(Trees, Found).

test(a_fault_has_its_line_column_and_cause, forall(fault(Text, Line, Column, Part))) :-
    catch(json_top(Text, _), error(syntax_error(Cause), file(_, L, C, _)), true),
    expect_equal(L:C, Line:Column),
    expect(sub_atom(Cause, _, _, _, Part)).

test(recover_reads_control_characters_and_half_pairs, Value == ["a\tb\n", "\uFFFDx\uFFFD"]) :-
    json_top("[\"a\tb\n\", \"\\ud83dx\\ude00\"]", [recover(true)], Top),
    json_get([], Top, Value).

test(the_encodings_are_those_of_xml,
     [forall(encoded(Parts, "[\"caf\u00e9\"]", Options)), Value == ["caf\u00e9"]]) :-
    with_file('a.JSONC', Parts, load_document('a.JSONC', Top, Options)),
    json_get([], Top, Value).

test(bytes_that_are_not_utf8_are_refused, Line == 2) :-
    with_file('a.json', [iso_latin_1-"[\n\"caf\u00e9\"]"], load_error('a.json', [], Line, _)).

test(nesting_has_no_limit, Size == 600_002) :-
    maplist(repeated(200_000), ["{\"a\":[", "]}"], [Open, Close]),
    atomics_to_string([Open, 1, Close], Text),
    in_small_c_stack(json_top(Text, _)),
    json_top(Text, Top),
    pointer_size(Top, Size).

test(the_node_limit_holds) :-
    current_prolog_flag(tree_pointers_max_nodes, Limit),
    setup_call_cleanup(set_prolog_flag(tree_pointers_max_nodes, 4),
                       expect_error(json_top("[1, 2, 3]", _), resource_error(tree_nodes)),
                       set_prolog_flag(tree_pointers_max_nodes, Limit)).

test(real_files_give_what_json_read_dict_does) :-
    expect_all(package_file(File),
               ( load_document(File, Top, []),
                 json_get([], Top, Value),
                 setup_call_cleanup(open(File, read, In, [encoding(utf8)]),
                                    library_value(In, Expected),
                                    close(In)),
                 Value = Expected
               )).

:- end_tests(json_reading).
