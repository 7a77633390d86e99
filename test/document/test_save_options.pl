:- module(test_save_options, []).
:- encoding(utf8).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/scripts').

/** <module> The options of save_document/3, and the predicates around it */

resaved(Text, Load, Save, Saved) :-
    load_document(string(Text), Top, Load),
    append(Save, Load, Options),
    save_document(string(Saved), Top, Options).

indented(xml, "<a><b>x</b> <c><d/></c><!--n--></a>",
         "<a>\n  <b>x</b>\n  <c>\n    <d/>\n  </c>\n  <!--n-->\n</a>\n").
indented(xml, "<a><p>x <b><i/></b> <i/></p><e> </e></a>",
         "<a>\n  <p>x <b><i/></b> <i/></p>\n  <e> </e>\n</a>\n").
indented(xml, "<a xml:space='preserve'><b> <c/></b><b xml:space='default'><c/></b></a>",
         "<a xml:space=\"preserve\"><b> <c/></b><b xml:space=\"default\">\n    <c/>\n  </b></a>\n").
indented(html, "<!DOCTYPE html><title>t</title><ul><li>a<li><b>b</b> <i>c</i></ul>",
         "<!DOCTYPE html>\n<html>\n  <head>\n    <title>t</title>\n  </head>\n  <body>\n    <ul>\n      \c
          <li>a</li>\n      <li><b>b</b> <i>c</i></li>\n    </ul>\n  </body>\n</html>\n").
indented(html, "<div><pre><div></div> </pre><script> </script></div><p>x</p>",
         "<div>\n  <pre><div></div> </pre>\n  <script> </script>\n</div>\n<p>x</p>").
indented(html, "<div>a<p>b</p><p>c</p><img></div>", "<div>a<p>b</p>\n  <p>c</p><img></div>").

file_bytes(Nodes, File, Options, Bytes) :-
    pointer_to(Nodes, Top),
    in_empty_directory(( save_document(File, Top, Options),
                         read_file_to_string(File, Bytes, [encoding(octet), bom(false)])
                       )).

markup_at(Text, Load, Path, Options, Markup) :-
    load_document(string(Text), Top, Load),
    path_pointer(Top, Path, Node),
    pointer_markup(Node, Markup, Options).

positions(Text, Options, Positions) :-
    load_document(string(Text), Top, [source(Source)|Options]),
    findall(Line:Column,
            ( axis(descendant, Top, Node), pointer_position(Source, Node, Line, Column) ),
            Positions).

to_y(Top, Edit) :-
    once(axis(descendant, pcdata(_), Top, Text)),
    edit_before(Text, Edit0),
    right_relabel(_, pcdata(y), Edit0, Edit).

fails(_, _) :-
    fail.

raises(_, _) :-
    throw(error(type_error(a, b), _)).

rebuilds(Top, New) :-
    pointer_tree(Top, Tree),
    start(Tree, New).

:- begin_tests(save_options).

test(indent, forall(indented(Dialect, Text, Expected))) :-
    resaved(Text, [dialect(Dialect)], [indent(2), header(false)], Saved),
    expect_equal(Saved, Expected),
    resaved(Saved, [dialect(Dialect)], [indent(2), header(false)], Again),
    expect_equal(Again, Expected).

test(a_fragment_is_written_as_it_is,
     forall(member(Dialect-Text, [xml-"", xml-" a <b/><c/>\n", html-" <html></html><p>é</p> "]))) :-
    resaved(Text, [dialect(Dialect), fragment(true)], [], Saved),
    expect_equal(Saved, Text).

test(an_encoding_is_declared_and_used,
     forall(member(Nodes-File-Encoding-Expected,
                   [ [e(a, [k='€'], ['é€'])]-'a.xml'-iso_latin_1-
                     "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n\c
                      <a k=\"&#8364;\">é&#8364;</a>\n",
                     [e(meta, [charset='utf-8'], []), 'а']-'a.html'-'koi8-r'-
                     "<meta charset=\"KOI8-R\">\xC1\",
                     [e(p, [], ['а'])]-'a.html'-'koi8-r'-"<p>&#1072;</p>",
                     [e(p, [], ['é'])]-'a.html'-iso_latin_1-"<p>é</p>",
                     [e(p, [], ['Ã©'])]-'a.html'-iso_latin_1-"<p>&#195;&#169;</p>",
                     [e(p, [], [])]-'a.html'-utf16be-"\xFE\\xFF\\0\<\0\p\0\>\0\<\0\/\0\p\0\>"
                   ]))) :-
    file_bytes(Nodes, File, [output_encoding(Encoding)], Bytes),
    expect_equal(Bytes, Expected).

test(every_encoding_loads_again,
     forall(( member(Encoding, [utf8, utf16le, 'utf-32', ascii, shift_jis, 'iso-2022-jp', cp1252]),
              member(File, ['a.xml', 'a.html'])
            ))) :-
    Nodes = [e(p, [k='é\\あ'], ['€~あ😀'])],
    pointer_to(Nodes, Top),
    in_empty_directory(( save_document(File, Top, [output_encoding(Encoding)]),
                         loaded(File, [], Again)
                       )),
    expect_equal(Again, Nodes).

test(what_has_no_reference_is_refused,
     forall(member(Dialect-Node, [xml-comment('€'), xml-e('é€', [], []), html-e(script, [], ['€']),
                                  html-'\x85\']))) :-
    pointer_to([e(a, [], [Node])], Top),
    expect_error(save_document(string(_), Top, [dialect(Dialect), output_encoding(iso_latin_1)]),
                 domain_error(_, _)).

test(encoding_is_ignored, Saved == "<a>€</a>\n") :-
    resaved("<a>€</a>", [], [encoding(iso_latin_1), header(false)], Saved).

test(a_stream_gets_the_bytes_of_the_source, Bytes == "<a>\r\né</a>") :-
    with_file(in, [iso_latin_1-"<a>\r\né</a>"],
              ( load_document(in, Top, [encoding(iso_latin_1), source(Source)]),
                setup_call_cleanup(open(out, write, Out, [encoding(utf8), newline(dos)]),
                                   save_document(stream(Out), Top, [source(Source)]),
                                   close(Out)),
                read_file_to_codes(out, Codes, [type(binary)]),
                string_codes(Bytes, Codes)
              )).

test(a_string_gets_the_characters_of_the_source, Saved-Output == "<a>é</a>"-"<a>é</a>") :-
    with_file(in, [[0xFF, 0xFE], utf16le-"<a>é</a>"], load_document(in, Top, [source(Source)])),
    save_document(string(Saved), Top, [source(Source)]),
    with_output_to(string(Output), save_document(stream(current_output), Top, [source(Source)])).

test(an_option_may_not_contradict_the_source,
     forall(member(Option, [dialect(html), dialect(xmlns), output_encoding(iso_latin_1),
                            fragment(true), header(true), header(false), indent(2)]))) :-
    load_document(string("<a/>"), Top, [source(Source)]),
    expect_error(save_document(string(_), Top, [source(Source), Option]), domain_error(_, Option)).

test(the_source_decides_and_options_may_agree, Text == "<a/>") :-
    load_document(string("<a/>"), Top, [source(Source)]),
    in_empty_directory(( save_document('a.html', Top,
                                       [source(Source), output_encoding(utf8), fragment(false)]),
                         read_file_to_string('a.html', Text, [])
                       )).

test(a_bad_option_is_an_error,
     forall(member(Option-Error,
                   [ indent(-1)-type_error(_, _), indent(_)-instantiation_error,
                     indent(0x10000000000000000)-domain_error(_, _), header(no)-type_error(_, _),
                     fragment(1)-type_error(_, _),
                     output_encoding(none)-domain_error(encoding, none),
                     source(_)-instantiation_error, source(a)-type_error(_, a)
                   ]))) :-
    pointer_to([e(a, [], [])], Top),
    expect_error(save_document(string(_), Top, [Option]), Error).

test(variables_that_were_bound_since_are_saved, Saved-Markup == "<a k='1'>x</a>"-"x") :-
    load_document(string("<a k='0'/>"), _, [source(Source)]),
    pointer_to([e(a, [k=Value], [pcdata(Text)])], Top),
    path_pointer(Top, [1, 1], Leaf),
    expect_error(save_document(string(_), Top, [source(Source)]), instantiation_error),
    Value-Text = 1-x,
    save_document(string(Saved), Top, [source(Source)]),
    pointer_markup(Leaf, Markup, []).

test(a_name_in_no_namespace_stays_there,
     Saved == "<r><box xmlns=\"urn:b\"><it xmlns=\"\"><in/></it></box></r>\n") :-
    pointer_to([e(r, [], [e('urn:b':box, [xmlns='urn:b'], [e(it, [], [e(in, [], [])])])])], Top),
    save_document(string(Saved), Top, [header(false)]).

test(markup_that_comes_back_as_it_was,
     forall(member(Dialect-Text, [ xml-"<box xmlns=\"urn:b\"><it/></box>\n",
                                   xmlns-"<a xmlns:p=\"xmlns\" p:b=\"c\"/>\n",
                                   html-"<p><?php if ($a > 1) f(); ?></p>",
                                   html-"<div><plaintext>a</div>"
                                 ]))) :-
    resaved(Text, [dialect(Dialect)], [header(false)], Saved),
    expect_equal(Saved, Text).

test(nothing_follows_plaintext) :-
    expect_error(saved([e(plaintext, [], [a]), b], html, _), domain_error(html_content, b)).

test(a_document_in_a_document_gets_advice) :-
    pointer_to([e(a, [], [document])], Top0),
    pointer_tree(Top0, node(document, [node(Root, _)])),
    top_pointer(node(Root, [Top0]), Top),
    catch(save_document(string(_), Top, []), Error, true),
    message_text(Error, Text),
    expect(sub_string(Text, _, _, _, "insert its children")).

test(markup,
     forall(member(Text-Load-Path-Options-Expected,
                   [ "<a><b k='1'>x<c/></b></a>"-[]-[1, 1]-[]-"<b k=\"1\">x<c/></b>",
                     "<a><b>x&lt;<c/></b></a>"-[]-[1, 1]-[inner(true)]-"x&lt;<c/>",
                     "<a/>"-[]-[1]-[inner(true)]-"",
                     "<?p?><a/>"-[]-[]-[]-"<?p?><a/>",
                     "<a><b><c/></b></a>"-[]-[1, 1]-[indent(1)]-"<b>\n <c/>\n</b>",
                     "<!DOCTYPE a SYSTEM 'a'><a>&e;</a>"-[]-[2]-[]-"<a>&e;</a>",
                     "<html><p><br></html>"-[]-[1, 1]-[]-"<p><br></p>",
                     "<html><p><br></html>"-[]-[1, 1]-[dialect(xml)]-"<p><br/></p>"
                   ]))) :-
    markup_at(Text, Load, Path, Options, Markup),
    expect_equal(Markup, Expected).

test(markup_has_the_declarations_that_it_needs, forall(member(Dialect, [xml, xmlns]))) :-
    Text = "<r xmlns='d' xmlns:p='u' xmlns:q='v' xmlns:s='w'><a><p:b q:k='1' xmlns:q='x'/></a></r>",
    markup_at(Text, [dialect(Dialect)], [1, 1], [], Outer),
    expect_equal(Outer, "<a xmlns=\"d\" xmlns:p=\"u\"><p:b q:k=\"1\" xmlns:q=\"x\"/></a>"),
    markup_at(Text, [dialect(Dialect)], [1, 1], [inner(true)], Inner),
    expect_equal(Inner, "<p:b q:k=\"1\" xmlns:q=\"x\" xmlns:p=\"u\"/>").

test(positions,
     forall(member(Text-Options-Expected,
                   [ "\xFEFF\<a>é😀<b/>\r\n\t<c/>\r<d/></a>"-[]-[1:0, 1:3, 1:5, 1:9, 2:1, 2:5, 3:0],
                     "<!DOCTYPE a [<!ENTITY e '<b><c/></b>'>]>\n<a>x&e;</a>"-[]-
                     [1:0, 2:0, 2:3, 2:4, 2:4],
                     "<a>\n  x <b/></a>"-[space(remove)]-[1:0, 2:2, 2:4],
                     "<!DOCTYPE html>\n<p>x"-[]-[1:0, 2:0, 2:0, 2:3]
                   ]))) :-
    positions(Text, Options, Positions),
    expect_equal(Positions, Expected).

test(positions_far_into_a_file) :-
    repeated(500, "<b/>é\r\n", Lines),
    atomics_to_string(["<a>\r\n", Lines, "</a>"], Text),
    positions(Text, [], [_, _|Positions]),
    findall(Line:Column, ( between(2, 501, Line), member(Column, [0, 4]) ), Expected),
    expect_equal(Positions, Expected).

test(only_the_loaded_tree_has_positions) :-
    load_document(string("<a>x</a>"), Top, [source(Source)]),
    to_y(Top, Edit),
    pointer_top(Edit, Other),
    expect_error(pointer_position(Source, Other, _, _), domain_error(_, Other)).

test(update, Text == "<a k = '1'>y</a>") :-
    with_file('a.xml', [utf8-"<a k = '1'>x</a>"],
              ( expect_det(update_document('a.xml', to_y, [space(remove)])),
                read_file_to_string('a.xml', Text, [])
              )).

% A save would put another file in its place, with the time of that.
test(an_update_without_a_change_does_not_touch_the_file, Time =:= 1000) :-
    with_file('a.xml', [utf8-"<a>x</a>"],
              ( set_time_file('a.xml', _, [modified(1000)]),
                expect(\+ update_document('a.xml', fails, [])),
                expect_error(update_document('a.xml', raises, []), type_error(a, b)),
                expect_error(update_document('a.xml', to_y, [indent(2)]), domain_error(_, _)),
                update_document('a.xml', =, []),
                update_document('a.xml', rebuilds, []),
                time_file('a.xml', Time)
              )).

:- end_tests(save_options).
