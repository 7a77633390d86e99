:- module(test_guessing, []).
:- encoding(utf8).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module(library(socket)).
:- use_module(library(http/http_open)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').

/** <module> The dialect and the encoding, where the document alone does not tell them */

:- meta_predicate with_page(+, +, -, 0).

json("{\"a\": [1, 2]}").
json("\n // settings\n {\"a\": 1,}").
json("/* c */ []").
json("{\"page\": \"<!DOCTYPE html><html>\"}").
json("\"<html>\"").
json(Text) :-
    member(Text, ["\"a\"", "-1", "0.5", "true", "false", "null"]).

expect_same(Input, Options, Explicit) :-
    load_document(Input, Guessed, Options),
    load_document(Input, Expected, Explicit),
    expect_equal(Guessed, Expected).

% Goal runs while a server of this process has one page for URL.
with_page(Type, Bytes, URL, Goal) :-
    setup_call_cleanup(tcp_socket(Socket),
                       ( tcp_bind(Socket, localhost:Port),
                         tcp_listen(Socket, 1),
                         format(atom(URL), 'http://localhost:~d/', [Port]),
                         thread_create(serve(Socket, Type, Bytes), Server),
                         once(Goal),
                         thread_join(Server)
                       ),
                       tcp_close_socket(Socket)).

serve(Socket, Type, Bytes) :-
    tcp_accept(Socket, Client, _),
    tcp_open_socket(Client, Stream),
    repeat,
    read_line_to_string(Stream, Line),
    memberchk(Line, ["", end_of_file]),
    !,
    format(Stream, 'HTTP/1.0 200 OK\r\nContent-Type: ~w\r\n\r\n~s', [Type, Bytes]),
    close(Stream).

fetched(Type, Bytes, Encoding, Text) :-
    with_page(Type, Bytes, URL,
              setup_call_cleanup(http_open(URL, In, [bypass_proxy(true)]),
                                 ( set_stream(In, encoding(Encoding)),
                                   load_document(stream(In), Top, [dialect(html)])
                                 ),
                                 close(In))),
    pointer_text(Top, Text).

:- begin_tests(guessing).

test(text_that_reads_as_json_is_json, forall(json(Text))) :-
    expect_same(string(Text), [], [dialect(json)]),
    expect_all(( member(Name, ['a.geojson', '.babelrc']),
                 member(Parts, [[utf8-Text], [utf16le-"\xFEFF\", utf16le-Text]])
               ),
               with_file(Name, Parts, expect_same(Name, [], [dialect(json)]))).

test(a_fault_in_guessed_json_is_one_of_json, Found == Expected) :-
    Input = string("{\"a\": \"<1%\",\n \"b\" 2}"),
    load_error(Input, [], 2, Found),
    load_error(Input, [dialect(json)], 2, Expected).

test(a_page_may_start_as_json_does) :-
    expect_same(string("[an error occurred] <html><p>a</html>"), [], [dialect(html)]).

test(a_fragment_is_markup, Nodes == ['[1]']) :-
    loaded(string("[1]"), [fragment(true)], Nodes).

test(json_lines_are_a_fragment,
     forall(( member(Name, ['a.jsonl', 'a.NDJSON']), member(Options, [[], [dialect(json)]]) ))) :-
    with_file(Name, [utf8-"{\"a\": 1}\n[2]\n"],
              ( expect_same(Name, Options, [dialect(json), fragment(true)]),
                expect_error(load_document(Name, _, [fragment(false)]), syntax_error(_))
              )).

test(json_lines_are_saved_as_a_fragment, Text == "1\n[]\n") :-
    with_file('a.jsonl', [],
              ( save_document('a.jsonl', node(document, [node(atomic(1), []), node(list, [])]), []),
                read_file_to_string('a.jsonl', Text, [])
              )).

test(a_plain_tree_is_saved, Text == "<a>x<b/></a>\n") :-
    top_pointer(node(element(b, []), []), B),
    save_document(string(Text), node(element(a, []), [node(pcdata(x), []), B]), [header(false)]).

test(markup_stays_markup_under_a_name_for_prolog,
     forall(member(Parts, [[utf8-"\n<a>é</a>"], [utf16le-"\xFEFF\<a>é</a>"]]))) :-
    with_file('a.pro', Parts,
              ( expect_same('a.pro', [], [dialect(xml)]),
                load_document('a.pro', Top, []),
                save_document('b.pl', Top, []),
                load_document('b.pl', Again, [dialect(xml)])
              )),
    expect_equal(Again, Top).

test(the_option_is_read_as_a_label_in_a_page_is,
     forall(( member(Name, ['a.html', a]),
              member(Label, ['iso-8859-1', iso_latin_1, ascii])
            ))) :-
    with_file(Name, [`<html>\x93\a\x94\`], load_document(Name, Top, [encoding(Label)])),
    expect(pointer_text(Top, "“a”")).

test(in_xml_the_option_means_what_it_says, Nodes == [e(a, [], ['\x93\'])]) :-
    with_file(a, [`<a>\x93\</a>`], loaded(a, [encoding('iso-8859-1')], Nodes)).

test(a_socket_whose_encoding_was_set_decodes, Text == "café") :-
    fetched('text/html; charset=utf-8', `<meta charset=latin1><p>caf\xC3\\xA9\`, utf8, Text).

test(a_binary_socket_leaves_it_to_the_page, Text == "café") :-
    fetched('text/html', `<meta charset=latin1><p>caf\xE9\`, octet, Text).

:- end_tests(guessing).
