:- module(test_encodings, []).
:- encoding(utf8).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/dom_edit)).
:- use_module(library(tree_pointers/xpath)).
:- use_module('../support/checks').
:- use_module('../support/documents').

/** <module> The converters, in a build with iconv or without */

has_iconv :-
    catch(load_document(string("<p/>"), _, [encoding('koi8-r')]), error(domain_error(_, _), _),
          fail).

% The bytes of ASCII markup in an encoding.
markup(Encoding, Text, Bytes) :-
    string_codes(Text, Codes),
    foldl(ascii_unit(Encoding), Codes, Bytes, []).

ascii_unit('UTF-16LE', C) --> !, [C, 0].
ascii_unit('UTF-16BE', C) --> !, [0, C].
ascii_unit('UTF-32LE', C) --> !, [C, 0, 0, 0].
ascii_unit('UTF-32BE', C) --> !, [0, 0, 0, C].
ascii_unit(_, C) --> [C].

paragraph(Encoding, Bytes, [Start, Bytes, End]) :-
    markup(Encoding, "<p>", Start),
    markup(Encoding, "</p>", End).

decoded(Encoding, Bytes, Options, Text) :-
    paragraph(Encoding, Bytes, Parts),
    with_file(a, Parts, loaded(a, [encoding(Encoding)|Options], [e(p, [], [Text])])).

% built_in(Encoding, Bytes, Text)
built_in('UTF-8', [0xC3, 0xA9, 0xF0, 0x9F, 0x98, 0x80], 'é😀').
built_in('UTF-16LE', [0xE9, 0, 0x3D, 0xD8, 0, 0xDE], 'é😀').
built_in('UTF-16BE', [0, 0xE9, 0xD8, 0x3D, 0xDE, 0], 'é😀').
built_in('UTF-32LE', [0xE9, 0, 0, 0, 0, 0xF6, 1, 0], 'é😀').
built_in('UTF-32BE', [0, 0, 0, 0xE9, 0, 1, 0xF6, 0], 'é😀').
built_in('US-ASCII', `~`, ~).
built_in('ISO-8859-1', [0xE9, 0x80], 'é\x80\').
built_in('windows-1252', [0xE9, 0x80, 0x81], 'é€\x81\').

% bad(Encoding, Bytes, Recovered)
bad('UTF-8', [0xE2, 0x82, 0'a], '\xFFFD\a').
bad('UTF-8', [0xE0, 0x80, 0x80], '\xFFFD\\xFFFD\\xFFFD\').
bad('UTF-8', [0xF0, 0x9F, 0x98], '\xFFFD\').
bad('UTF-16LE', [0, 0xD8, 0'a, 0], '\xFFFD\a').
bad('UTF-16BE', [0xDC, 0, 0, 0'a], '\xFFFD\a').
bad('UTF-32LE', [0, 0xD8, 0, 0], '\xFFFD\').
bad('UTF-32BE', [0, 0x11, 0, 0], '\xFFFD\').
bad('US-ASCII', [0xE9, 0'a], '\xFFFD\a').
bad(Encoding, Bytes, Recovered) :-
    has_iconv,
    member(Encoding-Bytes-Recovered,
           [ 'Shift_JIS'-[0x93, 0xFA, 0x93]-'日\xFFFD\',
             'EUC-JP'-[0xA9, 0xA1, 0xC6, 0xFC]-'\xFFFD\日',
             cp949-[0xA2, 0xE8, 0xC7, 0xD1]-'\xFFFD\한',
             cp949-[0'a, 0xA2, 0xE8, 0xC7, 0xD1]-'a\xFFFD\한'
           ]).

% label(Label, Bytes, Text)
label(csUTF8, [0xC3, 0xA9], é).
label(csISOLatin1, [0xE9], é).
label(cswindows1252, [0x80], €).
label('ISO_646.irv:1991', `a`, a).
label(Label, Bytes, Text) :-
    has_iconv,
    member(Label-Bytes-Text,
           [ csISO885915-[0xA4]-'€', cswindows1251-[0xE6]-ж, csKOI8U-[0xA4]-є,
             csGBK-[0xD6, 0xD0]-中, csGB18030-[0xD6, 0xD0]-中, csBig5HKSCS-[0xA4, 0xA4]-中,
             csTIS620-[0xA1]-ก, cswindows874-[0x80]-'€', 'IBM00858'-[0xD5]-'€',
             csIBM00858-[0xD5]-'€', csKZ1048-[0xE6]-ж, csPTCP154-[0xE6]-ж, csVISCII-[0xE9]-é,
             'Extended_UNIX_Code_Packed_Format_for_Japanese'-[0xC6, 0xFC]-日
           ]).

% in_browsers(Label, Bytes, Text): codes that only a page may have.
in_browsers('EUC-JP', [0xAD, 0xA1, 0xC6, 0xFC, 0xFC, 0xE2, 0xF9, 0xA1], '①日髙纊').
in_browsers('GBK', [0x80, 0xD6, 0xD0, 0x81, 0x80, 0x80], '€中亐€').
in_browsers(gb2312, [0x80], '€').
in_browsers('Big5', [0xA3, 0xE1, 0xA4, 0xA4, 0xA1, 0xFE], '€中／').

% with_ascii_trail(Label, Bytes, Text): the last byte is that of a backslash or a tilde.
with_ascii_trail('Shift_JIS', [0x95, 0x5C, 0x83, 0x7E], '表ミ').
with_ascii_trail('Shift_JISX0213', [0x95, 0x5C, 0x82, 0xA9], '表か').
with_ascii_trail(johab, [0xE0, 0x5C], '奸').

% One code that stands for several characters.
several('EUC-JISX0213', [0xA4, 0xF7], 'か\x309A\').
several('Shift_JISX0213', [0x82, 0xF5], 'か\x309A\').
several('Big5-HKSCS', [0x88, 0x62], 'Ê\x304\').
several('TSCII', [0x82], '\xBB8\\xBCD\\xBB0\\xBC0\').

% not_xml(Bytes, PartOfCause)
not_xml(Bytes, 'utf-8') :-
    member(Bytes, [[0x80], [0xC1, 0xBF], [0xC3], [0xE0, 0x9F, 0xBF], [0xE2, 0x82],
                   [0xED, 0xA0, 0x80], [0xF0, 0x8F, 0xBF, 0xBF], [0xF0, 0x9F, 0x98],
                   [0xF4, 0x90, 0x80, 0x80], [0xF5, 0x80, 0x80, 0x80]]).
not_xml([0x1F], 'U+001F').
not_xml([0xEF, 0xBF, 0xBE], 'U+FFFE').
not_xml([0xEF, 0xBF, 0xBF], 'U+FFFF').

padded(Count, Part, [utf8-"<p>", utf8-Before, Part, utf8-After, utf8-"</p>"]) :-
    repeated(Count, a, Before),
    Rest is 210 - Count,
    repeated(Rest, b, After).

:- begin_tests(encodings).

test(the_common_encodings_are_built_in, forall(built_in(Encoding, Bytes, Text))) :-
    decoded(Encoding, Bytes, [], Found),
    expect_equal(Found, Text).

test(without_iconv_another_encoding_is_named_in_an_error, condition(\+ has_iconv)) :-
    with_file(a, [utf8-"<?xml version='1.0' encoding='KOI8-R'?><p/>"], load_error(a, [], 1, Cause)),
    expect(sub_atom(Cause, _, _, _, 'KOI8-R')).

test(bad_bytes_are_an_error, forall(bad(Encoding, Bytes, _))) :-
    expect_error(decoded(Encoding, Bytes, [], _), syntax_error(_)).

% In a page, ASCII stands for Windows-1252, which has no bad byte.
test(html_recovers_from_bad_bytes,
     forall(( bad(Encoding, Bytes, Text), Encoding \== 'US-ASCII' ))) :-
    decoded(Encoding, Bytes, [dialect(html), recover(true)], Found),
    expect_equal(Found, Text).

test(the_aliases_of_iana_are_known, forall(label(Label, Bytes, Text))) :-
    decoded(Label, Bytes, [], Found),
    expect_equal(Found, Text).

test(ascii_stays_ascii, [condition(has_iconv), forall(with_ascii_trail(Label, Bytes, Text))]) :-
    append([`/~u\\`, Bytes, `\\`], Path),
    decoded(Label, Path, [], Found),
    expect(atomic_list_concat(['/~u\\', Text, \], Found)),
    with_file('a.json', [`["x\\ny"]`],
              ( load_document('a.json', JSON, [encoding(Label)]),
                expect(axis_set(descendant, atomic("x\ny"), [JSON], [_])),
                pointer_to([e(p, [], [Found])], Top),
                save_document(b, Top, [output_encoding(Label), header(false)]),
                read_file_to_codes(b, Saved, [type(binary)])
              )),
    expect(append([`<p>`, Path, `</p>`, _], Saved)).

test(a_yen_sign_is_not_saved_as_a_backslash, [condition(has_iconv), Nodes == [e(p, [], ['¥‾'])]]) :-
    pointer_to([e(p, [], ['¥‾'])], Top),
    with_file(a, [], ( save_document(a, Top, [output_encoding(shift_jis)]), loaded(a, [], Nodes) )).

test(a_page_has_the_codes_that_browsers_add,
     [condition(has_iconv), forall(in_browsers(Label, Bytes, Text))]) :-
    format(codes(Start), '<meta charset=~w><p>', [Label]),
    with_file('a.html', [Start, Bytes, `<i>a</i>`],
              ( update_document('a.html', xpath_edit("//i", set_text(Text)), []),
                read_file_to_codes('a.html', Saved, [type(binary)]),
                load_document('a.html', Top, [])
              )),
    expect(append([Start, Bytes, `<i>`, _], Saved)),
    pointer_text(Top, Twice),
    expect(string_concat(Text, Text, Twice)).

test(so_has_a_page_with_the_option, [condition(has_iconv), Text == '①']) :-
    decoded(shift_jis, [0x87, 0x40], [dialect(html)], Text).

test(xml_keeps_to_the_standard_table, condition(has_iconv)) :-
    expect_error(decoded('EUC-JP', [0xAD, 0xA1], [], _), syntax_error(_)).

test(a_code_for_several_characters_may_lie_anywhere,
     [ condition(has_iconv),
       forall(( several(Encoding, Code, Characters), between(0, 5, Shift) ))
     ]) :-
    repeated(Shift, a, Start),
    repeated(20_000, Characters, Rest),
    string_codes(Start, StartBytes),
    findall(Byte, ( between(1, 20_000, _), member(Byte, Code) ), Codes),
    append(StartBytes, Codes, Bytes),
    decoded(Encoding, Bytes, [], Found),
    expect(atom_concat(Start, Rest, Found)).

% The first and the last bytes are read one at a time, and the others in blocks of two sizes.
test(a_fault_is_found_at_any_offset, forall(not_xml(Bytes, Part))) :-
    with_file(a, [],
              forall(between(0, 210, Count),
                     ( padded(Count, Bytes, Parts),
                       delete_file(a),
                       write_parts(a, Parts),
                       catch(load_document(a, _, []),
                             error(syntax_error(Cause), file(_, _, Column, _)), true),
                       Expected is Count + 3,
                       expect_equal(Column, Expected),
                       expect(sub_atom(Cause, _, _, _, Part))
                     ))).

test(the_characters_at_the_edges_pass_at_any_offset) :-
    Edges = '\t\x7F\\x80\\x7FF\\x800\\xD7FF\\xE000\\xFFFD\\x10000\\x10FFFF\',
    with_file(a, [],
              forall(between(0, 210, Count),
                     ( padded(Count, utf8-Edges, Parts),
                       delete_file(a),
                       write_parts(a, Parts),
                       loaded(a, [], [e(p, [], [Text])]),
                       expect(sub_atom(Text, Count, _, _, Edges))
                     ))).

:- end_tests(encodings).
