:- module(test_dom_encodings, []).
:- encoding(utf8).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').

/** <module> Files as people save them: encodings, line ends, names and sources */

declaration(Label, utf8-Text) :-
    format(string(Text), "<?xml version='1.0' encoding='~w'?>\r\n", [Label]).

meta(Label, utf8-Text) :-
    format(string(Text), "<META CHARSET=~w>", [Label]).
meta(Label, utf8-Text) :-
    format(string(Text), "<meta content='text/html; charset=~w' http-equiv=Content-Type>", [Label]).

% legacy(Label, Bytes, Text)
legacy('UTF-8', [0xC3, 0xA9], 'é').
legacy('ISO-8859-1', [0xE9, 0xA4], 'é¤').
legacy('iso-8859-15', [0xE9, 0xA4], 'é€').
legacy('Windows-1252', [0xE9, 0x80, 0x93], 'é€“').
legacy('koi8-r', [0xD1], 'я').
legacy('Shift_JIS', [0x93, 0xFA], '日').
legacy('UTF-16', [0xC3, 0xA9], 'é').

file_root(Name, Parts, Options, Root) :-
    with_file(Name, Parts, loaded(Name, Options, Nodes)),
    last(Nodes, Root).

file_error(Name, Parts, Line, Part) :-
    with_file(Name, Parts, expect(load_error(Name, [], Found, Cause))),
    expect_equal(Found, Line),
    expect(sub_atom(Cause, _, _, _, Part)).

paragraph(Bytes, [utf8-"<p>", Bytes, utf8-"</p>"]).

% dialect_of(Name, Text, Dialect)
dialect_of('A.HTM', "<P/>", html).
dialect_of('A.XML', "<html><P/></html>", xml).
dialect_of('a.xhtml', "<!DOCTYPE html><html><P/></html>", xml).
dialect_of(a, "<!-- c -->\n<!doctype HTML><P/>", html).
dialect_of(a, "<HTML><P/>", html).
dialect_of(a, "<html xmlns='u'><P/></html>", xml).
dialect_of(a, "<?xml version='1.0'?><html><P/></html>", xml).
dialect_of(a, "<!DOCTYPE html><html xmlns='u'><P><![CDATA[x]]></P></html>", xml).
dialect_of(a, "<!DOCTYPE html><html xmlns='u'><P><br></html>", html).
dialect_of(a, "<P/>", xml).

:- begin_tests(dom_encodings).

test(a_byte_order_mark_beats_declarations_and_options,
     forall(( member(Encoding, [utf8, utf16le, utf16be]),
              member(Name, ['a.xml', 'a.html', a]) ))) :-
    file_root(Name, [Encoding-"\xFEFF\<?xml version='1.0' encoding='latin1'?>\r\n<p>é😀\r\n\r</p>"],
              [encoding('windows-1252')], Root),
    expect_equal(Root, e(p, [], ['é😀\n\n'])).

test(utf16_needs_no_mark, forall(member(Encoding, [utf16le, utf16be]))) :-
    file_root('a.xml', [Encoding-"<p>é</p>"], [], Root),
    expect_equal(Root, e(p, [], ['é'])).

test(a_declared_encoding_is_used,
     forall(( legacy(Label, Bytes, Text),
              (   declaration(Label, Start), member(Name, ['a.xml', 'a.html'])
              ;   meta(Label, Start), Name = 'a.html'
              )
            ))) :-
    paragraph(Bytes, Parts),
    file_root(Name, [Start|Parts], [], Root),
    expect_equal(Root, e(p, [], [Text])).

test(latin1_means_windows_1252_in_html_only, XML-HTML == '\x80\'-'€') :-
    declaration(latin1, Start),
    paragraph([0x80], Parts),
    file_root('a.xml', [Start|Parts], [], e(p, [], [XML])),
    file_root('a.html', [Start|Parts], [], e(p, [], [HTML])).

test(undeclared_html_is_utf8_or_else_windows_1252,
     forall(member(Bytes, [[0xE2, 0x82, 0xAC], [0x80]]))) :-
    paragraph(Bytes, Parts),
    file_root('a.html', Parts, [], Root),
    expect_equal(Root, e(p, [], ['€'])).

test(the_first_real_meta_counts_however_late, Root == e(p, [], ['€'])) :-
    repeated(200, "<!-- <meta charset=koi8-r> -->", Comments),
    paragraph([0xA4], Parts),
    Metas = "<meta content='charset=koi8-r'><meta charset=x><meta charset=latin9><meta charset=l1>",
    file_root('a.html', [utf8-Comments, utf8-Metas|Parts], [], Root).

test(the_option_beats_a_declaration,
     forall(member(Encoding, [iso_latin_1, 'ISO-8859-1', "cp1252"]))) :-
    declaration('no-such', Start),
    paragraph([0xE9], Parts),
    file_root('a.xml', [Start|Parts], [encoding(Encoding)], Root),
    expect_equal(Root, e(p, [], ['é'])).

test(an_unknown_encoding_is_an_error) :-
    declaration(klingon, Declaration),
    file_error('a.xml', [Declaration, utf8-"<p/>"], 1, klingon),
    forall(meta(klingon, Meta), file_error('a.html', [utf8-"\n", Meta], 2, klingon)),
    forall(member(Label, [klingon, '', 'utf-8//IGNORE']),
           with_file(a, [utf8-"<p/>"],
                     expect_error(load_document(a, _, [encoding(Label)]),
                                  domain_error(encoding, Label)))).

test(bytes_that_the_encoding_forbids_are_an_error,
     forall(member(Bytes, [[0xE9], [0xC0, 0xBC], [0xED, 0xA0, 0x80], [0xF4, 0x90, 0x80, 0x80]]))) :-
    file_error('a.xml', [utf8-"<p>\n", Bytes, utf8-"</p>"], 2, 'utf-8'),
    file_error('a.html', [utf8-"<meta charset=utf-8>\n", Bytes], 2, 'utf-8').

test(broken_utf16_is_an_error, forall(member(Bytes, [[0x41], [0x00, 0xD8, 0x41, 0x00]]))) :-
    file_error('a.html', [utf16le-"\xFEFF\<p>\n", Bytes], 2, 'utf-16le').

test(an_empty_file_is_an_error,
     forall(( member(Name, ['a.xml', 'a.html', a]), member(Text, ["", "\xFEFF\", " \r\n"]) ))) :-
    file_error(Name, [utf8-Text], 1, empty).

test(the_name_or_else_the_content_gives_the_dialect, forall(dialect_of(Name, Text, Dialect))) :-
    with_file(Name, [utf8-Text], load_document(Name, Found, [])),
    load_document(string(Text), Expected, [dialect(Dialect)]),
    expect_equal(Found, Expected).

test(a_declaration_in_ascii_is_not_in_a_wide_encoding,
     forall(( member(Label, [csunicode, unicodefeff, 'ucs-2le', 'ucs-4', utf32, cp037]),
              ( declaration(Label, Start), Name = 'a.xml' ; meta(Label, Start), Name = 'a.html' )
            ))) :-
    paragraph([0xC3, 0xA9], Parts),
    with_file(Name, [Start|Parts], loaded(Name, [], Nodes)),
    expect(last(Nodes, e(p, [], ['é']))).

test(the_labels_of_the_web_are_known,
     forall(member(Label-Bytes-Text,
                   [ 'x-cp1251'-[0xE6]-'ж', koi8_r-[0xD6]-'ж', '866'-[0xA6]-'ж',
                     'iso_8859-9'-[0x80]-'€', 'dos-874'-[0x80]-'€', csbig5-[0xA4, 0xA4]-'中',
                     ksc_5601-[0xC7, 0xD1]-'한'
                   ]))) :-
    once(meta(Label, Start)),
    paragraph(Bytes, Parts),
    with_file('a.html', [Start|Parts], loaded('a.html', [], Nodes)),
    expect(last(Nodes, e(p, [], [Text]))).

test(octet_means_latin_1, Nodes == [e(p, [], ['é'])]) :-
    paragraph([0xE9], Parts),
    with_file(a, Parts, loaded(a, [encoding(octet)], Nodes)).

test(the_option_does_not_decode_a_string_again, Nodes == [e(p, [], ['é€'])]) :-
    loaded(string("<p>é€</p>"), [encoding(iso_latin_1)], Nodes).

test(a_string_is_already_decoded, Nodes == [e(p, [], ['é€'])]) :-
    loaded(string("\xFEFF\<?xml version='1.0' encoding='latin1'?><p>é€</p>"), [], Nodes).

test(a_file_stream_gives_the_same_tree_as_its_file,
     forall(member(Options, [[], [type(binary)], [encoding(iso_latin_1)]]))) :-
    declaration(latin1, Start),
    paragraph([0xE9], Parts),
    with_file(a, [Start|Parts],
              setup_call_cleanup(open(a, read, In, Options), loaded(stream(In), [], Nodes),
                                 close(In))),
    expect_equal(Nodes, [e(p, [], ['é'])]).

test(a_stream_that_decodes_gives_its_characters, forall(member(Text, ['é', '€']))) :-
    atomics_to_string(["<p>", Text, "</p>"], Document),
    setup_call_cleanup(open_string(Document, In), loaded(stream(In), [], FromString), close(In)),
    with_file(a, [utf16le-"\xFEFF\", utf16le-Document],
              setup_call_cleanup(open(a, read, File), loaded(stream(File), [], FromFile),
                                 close(File))),
    expect_equal(FromString-FromFile, [e(p, [], [Text])]-[e(p, [], [Text])]).

test(saving_declares_utf8,
     forall(( declaration(latin9, Start), member(Name, ['a.xml', 'a.html'])
            ; meta(latin9, Start), Name = 'a.html'
            ))) :-
    paragraph([0xA4], Parts),
    with_file(Name, [Start|Parts],
              ( load_document(Name, Top, []),
                save_document(Name, Top, []),
                read_file_to_string(Name, Saved, [encoding(utf8), bom(false)])
              )),
    expect(sub_string(Saved, 0, _, _, "<")),
    expect(sub_string(Saved, _, _, _, "UTF-8")),
    expect(sub_string(Saved, _, _, _, "<p>€</p>")),
    expect(\+ sub_string(Saved, _, _, _, "latin9")).

test(a_page_without_a_charset_is_marked_unless_it_is_ascii,
     forall(member(Text-Expected, ["<p>é</p>"-"\xFEFF\<p>é</p>", "<p>e</p>"-"<p>e</p>"]))) :-
    with_file('a.html', [utf8-Text],
              ( load_document('a.html', Top, []),
                save_document('a.html', Top, []),
                read_file_to_string('a.html', Saved, [encoding(utf8), bom(false)])
              )),
    expect_equal(Saved, Expected).

:- end_tests(dom_encodings).
