:- module(test_json_match, []).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/match)).
:- use_module(library(tree_pointers/term)).
:- use_module('../support/checks').

/** <module> library(tree_pointers/match) on JSON documents */

loaded(Text, Top) :-
    load_document(string(Text), Top, [dialect(json), fragment(true)]).

updated(Rules, Text, Result) :-
    update_document(string(Text), replace_terms(Rules), [dialect(json), output(string(Result))]).

rewrite([A, B] -> [B, A], "[1.50, 1.500]", "[1.50, 1.500]").
rewrite([A, B] -> [B, 0, A], "[1.50, 1.500]", "[1.500, 0, 1.50]").
rewrite([_|T] -> T, "[12345678901234567890.1, 12345678901234567890.2]", "[12345678901234567890.2]").
rewrite(_{pi:X} -> [X, X], "{\"pi\": 3.141592653589793238462643}",
        "[3.141592653589793238462643, 3.141592653589793238462643]").
rewrite([1 -> 2, 2 -> 1, true -> 2], "[\n  1, // one\n  2, // two\n  true\n]",
        "[\n  2, // one\n  1, // two\n  2\n]").
rewrite([A, B] -> [B, A], "[\n  \"\\u0061\", // first\n  2e0 // second\n]",
        "[\n  2e0, // second\n  \"\\u0061\" // first\n]").
rewrite([_{value:X} -> X, 1 -> 2],
        "{\n  \"a\": {\n    \"value\": [\n      1, // one\n      1e1\n    ]\n  }\n}",
        "{\n  \"a\": [\n    2, // one\n    1e1\n  ]\n}").
rewrite(_{z:Z, a:A} -> _{z:A, a:Z, m:null}, "{\n  \"z\": 1.0e0,\n  \"a\": \"\\/\"\n}",
        "{\n  \"z\": \"\\/\",\n  \"a\": 1.0e0,\n  \"m\": null\n}").
rewrite((D -> E :- is_dict(D), get_dict(n, D, 1), put_dict(n, D, 2, E)),
        "{\n  \"z\": {\"y\": 1E1, \"b\": 0}, // z\n  \"n\": 1,\n  \"a\": 1.50\n}",
        "{\n  \"z\": {\"y\": 1E1, \"b\": 0}, // z\n  \"n\": 2,\n  \"a\": 1.50\n}").

:- begin_tests(json_match).

test(a_document_and_a_key_have_the_term_of_their_value) :-
    loaded("{\"k\": [1, \"s\", null]}", Top),
    term_pointer(Dict, Top),
    expect(Dict =@= _{k:[1, "s", null]}),
    path_pointer(Top, [1, 1], Key),
    term_pointer(List, Key),
    expect_equal(List, [1, "s", null]),
    loaded("1\n2\n", Lines),
    term_pointer(Values, Lines),
    expect_equal(Values, [1, 2]).

test(a_document_and_a_key_never_match) :-
    loaded("{\"k\": 1}", Top0),
    expect_solutions(Path, ( find_term(Top0, _, P), pointer_path(P, Path) ), [[1], [1, 1, 1]]),
    replace_terms(X -> [X], Top0, Top),
    loaded("[{\"k\": [1]}]", Expected),
    expect_equal(Top, Expected).

test(of_repeated_keys_the_last_counts) :-
    loaded("[{\"b\": 1, \"a\": 2, \"b\": 3}]", Top),
    expect_solutions(A-B, find_term(Top, _{a:A, b:B}, _), [2-3]),
    term_pointer(Term, Top),
    expect(Term =@= [_{a:2, b:3}]),
    up_down(Top, List),
    expect_error(term_tree(_, List), duplicate_key(b)).

test(the_index_finds_keys_and_values_in_a_loaded_document) :-
    findall(Row, ( between(1, 50, N), format(string(Row), "{\"id\": ~d, \"n\": \"n~d\"}", [N, N]) ),
            Rows),
    atomic_list_concat(Rows, '\n', Text),
    loaded(Text, Top0),
    expect_solutions(Id, find_term(Top0, _{id:Id, n:"n7"}, _), [7]),
    replace_terms(_{id:9, n:Name} -> Name, Top0, Top),
    term_pointer(Values, Top),
    expect(nth1(9, Values, "n9")),
    expect(( last(Values, Last), Last =@= _{id:50, n:"n50"} )).

test(what_a_variable_matched_keeps_its_spelling, forall(rewrite(Rules, Text, Expected))) :-
    updated(Rules, Text, Result),
    expect_equal(Result, Expected).

test(markup_is_no_term, error(domain_error(term_node, element(a, [])))) :-
    load_document(string("<a/>"), Top, []),
    find_term(Top, _, _).

:- end_tests(json_match).
