:- module(test_dom_examples, []).
:- if(exists_source(library(json))).
:- use_module(library(json)).
:- else.
:- use_module(library(http/json)).
:- endif.
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/scripts').

/** <module> The examples on documents and terms, run as scripts */

command(Name, Arguments, [Script|Arguments]) :-
    format(atom(Relative), 'examples/~w.pl', [Name]),
    pack_path(Relative, Script).

settings(utf8-"{\"servers\": [{\"port\": 1}, {\"port\": 2, \"7\": null}], \"port\": 3}").

:- begin_tests(dom_examples).

test(rewrite_links_changes_the_links_and_nothing_else) :-
    command(rewrite_links, ['old/', 'new/', 'a.html', 'a.html'], Command),
    with_file('a.html',
              [utf8-"<p>old/<!--old/--><A HREF=old/a title=old/><img src=old/b></A><a href=c>"],
              ( swipl_output(Command, ""), read_file_to_string('a.html', Page, []) )),
    expect_equal(Page, "<p>old/<!--old/--><a href=\"new/a\" title=\"old/\"><img src=\"new/b\"></a>\c
                        <a href=\"c\"></a></p>").

test(edit_json_changes_one_value) :-
    settings(Settings),
    command(edit_json, ['a.json', 'servers/1/7', '["x"]'], Command),
    with_file('a.json', [Settings], swipl_output(Command, Output)),
    atom_json_dict(Output, JSON, [default_tag(j)]),
    atom_json_dict('{"servers": [{"port": 1}, {"port": 2, "7": ["x"]}], "port": 3}', Expected,
                   [default_tag(j)]),
    expect_equal(JSON, Expected).

test(edit_json_keeps_a_character_that_is_escaped_as_two_surrogates) :-
    command(edit_json, ['a.json', '1', '2'], Command),
    with_file('a.json', [utf8-"[\"\\ud83d\\ude00\", 1]"], swipl_output(Command, Output)),
    expect_equal(Output, "[\"\\ud83d\\ude00\", 2]").

test(edit_json_changes_one_line_in_the_encoding_of_the_file) :-
    command(edit_json, ['a.json', version, '"2"'], Command),
    Format = "{\r\n\t\"version\": ~w, // bump\r\n\t\"b\": [1.10, 1e3],\r\n\t\"a\": 0\r\n}",
    format(string(Before), Format, ['"1"']),
    format(string(After), Format, ['"2"']),
    with_file('a.json', [unicode_le-Before], swipl_output(Command, Output)),
    string_codes(Output, Bytes),
    string_codes(After, Codes),
    findall(Byte, ( member(Code, Codes), member(Byte, [Code, 0]) ), Expected),
    expect_equal(Bytes, Expected).

test(edit_json_drops_no_second_value) :-
    command(edit_json, ['a.json', '0', '2'], Command),
    with_file('a.json', [utf8-"[1] [1]"], swipl(Command, exit(Status), "", Errors)),
    expect(Status \== 0),
    expect(sub_string(Errors, _, _, _, "text after the value")).

test(edit_json_names_a_missing_step) :-
    settings(Settings),
    command(edit_json, ['a.json', 'servers/0/host', '1'], Command),
    with_file('a.json', [Settings], swipl(Command, Status, "", Errors)),
    expect(Status \== exit(0)),
    expect(sub_string(Errors, _, _, _, host)).

test(rewrite_clause_rewrites_nested_subterms_and_binds_no_variable,
     Output == "area(R, A) :-\n    A is pi*R**2*A.\n") :-
    command(rewrite_clause, ['X*1 -> X', 'area(R, A) :- A is pi*1*1*(R*1)**2*A'], Command),
    swipl_output(Command, Output).

test(wrong_arguments_give_the_usage,
     forall(member(Name, [rewrite_links, edit_json, rewrite_clause]))) :-
    command(Name, [], Command),
    swipl(Command, exit(2), "", Errors),
    expect(sub_string(Errors, 0, _, _, "usage:")).

:- end_tests(dom_examples).
