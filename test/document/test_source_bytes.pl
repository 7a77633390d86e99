:- module(test_source_bytes, []).
:- encoding(utf8).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module(library(yall)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').

/** <module> A save with a source changes only what was edited, and new text fits in

A case is Old-New-Saved. The tree of the markup New, saved with the source of Old, gives Saved.
*/

case(attribute, [], "<a  k = '1'\tj=\"&#50;\" />"-"<a k='3' j='2'/>"-"<a  k = '3'\tj=\"&#50;\" />").
case(attribute, [], "<a k='1'/>"-"<a k=\"'&quot;&#10;\"/>"-"<a k='&#39;\"&#10;'/>").
case(attribute, [], "<a k='1' />"-"<a k='1' j='2'/>"-"<a k='1' j='2' />").
case(attribute, [], "<a k='1'\r\n   j='2'/>"-"<a k='1' j='2' n='3'/>"-
                    "<a k='1'\r\n   j='2'\r\n   n='3'/>").
case(attribute, [], "<a k='1'  j=\"2\"></a >"-"<a j='2'/>"-"<a  j=\"2\"></a >").
case(attribute, [], "<a k='1' j=\"2\"/>"-"<a j='2' k='1'/>"-"<a j=\"2\" k='1'/>").
case(attribute, [], "<a k = '&#49;'/>"-"<a j='1'/>"-"<a j = '&#49;'/>").
case(attribute, [], "<r><v n='1'/><v n=\"2\"/><v n = '3'/></r>"-
                    "<r><v n='2'/><v n='2'/><v n='2'/></r>"-
                    "<r><v n='2'/><v n=\"2\"/><v n = '2'/></r>").
case(attribute, H, "<P ID=a Hidden>x"-"<p id=b hidden>x"-"<P ID=b Hidden>x") :- html(H).
case(attribute, H, "<p id=a k='1'>x"-"<p id='b c' k=1 checked>x"-"<p id='b c' k='1' checked>x") :-
    html(H).
case(attribute, H, "<img k=1 j='2'/>"-"<img k=1>"-"<img k=1 />") :- html(H).
case(attribute, H, "<a k=1 j=2 k=3>x</a>"-"<a j=2>x</a>"-"<a j=2>x</a>") :- html(H).
case(attribute, H, "<a k=>x</a>"-"<a k j=1>x</a>"-"<a k=\"\" j=\"1\">x</a>") :- html(H).
case(attribute, [recover(true)|H], "<a\u0000 k\u0000=1>x<!-- open"-
                                   "<a\u0000 k\u0000=1 j=2>x<!-- open"-
                                   "<a\u0000 k\u0000=1 j=\"2\">x<!-- open") :-
    html(H).

case(text, [], "<a >x</a\n>"-"<a>&lt;&#13;]]&gt;</a>"-"<a >&lt;&#13;]]&gt;</a\n>").
case(text, [], "<a>caf&#233; au\r\nlait &#38; co</a>"-"<a>café du\nlait &amp; co</a>"-
               "<a>caf&#233; du\r\nlait &#38; co</a>").
case(text, [], "<a>\r\nx</a>"-"<a>y\nz<!--\n--></a>"-"<a>y\r\nz<!--\r\n--></a>").
case(text, [], "<a>\rx</a>"-"<a>y\nz</a>"-"<a>y\rz</a>").
case(text, [], "<a><![CDATA[x]]></a>"-"<a>x &lt;y</a>"-"<a><![CDATA[x <y]]></a>").
case(text, [], "<a>\n <![CDATA[x]]>\n</a>"-"<a>\n y\n</a>"-"<a>\n <![CDATA[y]]>\n</a>").
case(text, [], "<a><![CDATA[x]]></a>"-"<a>a]]&gt;b&#13;</a>"-
               "<a><![CDATA[a]]]]><![CDATA[>b]]>&#13;</a>").
case(text, [], "<a />"-"<a>x</a>"-"<a>x</a>").
case(text, H, "<p>a&nbsp;b one<p>c"-"<p>a&nbsp;b two<p>c"-"<p>a&nbsp;b two<p>c") :- html(H).
case(text, H, "<SCRIPT>a</Script>"-"<script>a<b</script>"-"<SCRIPT>a<b</Script>") :- html(H).
case(text, H, "<pre>a</pre>"-"<pre>\n\nb</pre>"-"<pre>\n\nb</pre>") :- html(H).
case(text, H, "<pre>\r\na</pre>"-"<pre>b</pre>"-"<pre>\r\nb</pre>") :- html(H).

case(children, [], "<r ><a k='1'/><b /></r >"-"<r><b/></r>"-"<r ><b /></r >").
case(children, [], "<r><a /></r>"-"<r><a/><n k='1'/></r>"-"<r><a /><n k=\"1\"/></r>").
case(children, [], "<r><a  k='1'/></r>"-"<r><a k='1'/><a k='1'/></r>"-
                   "<r><a  k='1'/><a  k='1'/></r>").
case(children, [], "<r><a k='1'/><a k=\"1\"/></r>"-"<r><a k='1'/></r>"-"<r><a k='1'/></r>").
case(children, [], "<r><a  k='1'>&#65;</a ></r>"-"<r><b k='1'>A</b></r>"-
                   "<r><b  k='1'>&#65;</b ></r>").
case(children, [], "<r><a k='1'>x</a></r>"-"<r><n/></r>"-"<r><n/></r>").
case(children, [], "<?xml version='1.0'?>\n<!--c-->\n<a/>\n"-"<a/>"-
                   "<?xml version='1.0'?>\n<a/>\n").
case(children, [], "<a/>\r\n"-"<!--c--><a/><?p?>"-"<!--c-->\r\n<a/>\r\n<?p?>\r\n").
case(children, [fragment(true)], "a <b /> c"-"a <b/> c<d/>"-"a <b /> c<d/>").
case(children, [fragment(true)], "<?xml version='1.0'?>"-"x"-"<?xml version='1.0'?>x").
case(children, H, "<UL><li>a<li>b</UL>"-"<ul><li>a<li>n<li>b</ul>"-
                  "<UL><li>a<li>n</li><li>b</UL>") :-
    html(H).
case(children, H, "<!doctype html><title>t</title><p>a<p>b"-"<!doctype html><title>t</title><p>b"-
                  "<!doctype html><title>t</title><p>b") :-
    html(H).
case(children, H, "<div>a</x><i>b</i><br/></div>"-"<div>a<br></div>"-"<div>a</x><br/></div>") :-
    html(H).

case(moved, [], "<r><p><a k='1' >&#65;</a></p><q/></r>"-"<r><p/><q><a k='1'>A</a></q></r>"-
                "<r><p></p><q><a k='1' >&#65;</a></q></r>").
case(moved, [], "<r><p><a k='1' >&#65;<b /></a></p><q/></r>"-"<r><p/><q><a k='2'>A<b/></a></q></r>"-
                "<r><p></p><q><a k='2' >&#65;<b /></a></q></r>").
case(moved, [], "<r><i k='1'/><i k=\"2\"/><i k='3' /></r>"-"<r><i k='3'/><i k='2'/><i k='1'/></r>"-
                "<r><i k='3' /><i k=\"2\"/><i k='1'/></r>").
case(moved, [], "<r><p><i k='1'/></p><q><i k=\"2\"/></q></r>"-
                "<r><p><i k='2'/></p><q><i k='1'/></q></r>"-
                "<r><p><i k=\"2\"/></p><q><i k='1'/></q></r>").
case(moved, [], "<r><f>&#65;<b k='1'><f><![CDATA[x]]></f></b ></f></r>"-"<r>A<b k='1'>x</b></r>"-
                "<r>&#65;<b k='1'><![CDATA[x]]></b ></r>").
case(moved, [], "<r><d k='1'><d  k='2'>&#65;</d ></d></r>"-"<r><d k='2'>A</d></r>"-
                "<r><d  k='2'>&#65;</d ></r>").
case(moved, [], "<r>&#65;<b k='1' /></r>"-"<r><w>A<b k='1'/></w></r>"-
                "<r><w>&#65;<b k='1' /></w></r>").
case(moved, [], "<r><b >&#65;</b ></r>"-"<r><w><b>A</b></w></r>"-"<r><w><b >&#65;</b ></w></r>").

case(moved, [], "<r><w xmlns:p='u'><p:a  k='1'/><b/></w></r>"-"<r><p:a k='1' xmlns:p='u'/><b/></r>"-
                "<r><p:a  k='1' xmlns:p='u'/><b/></r>").
case(moved, [], "<!--c-->\n<r />"-"<n><!--c--><r/></n>"-"<n><!--c--><r /></n>").

case(meaning, H, "<pre></i>\n<b>x</b>"-"<pre></i>\n<b k=1>x</b>"-"<pre></i>\n<b k=\"1\">x</b>") :-
    html(H).
case(meaning, [fragment(true)], "<!DOCTYPE r [<!ENTITY f 'z'>]><r>&f;</r>"-
                                "z<!DOCTYPE r [<!ENTITY f 'z'>]><r/>"-
                                "z<!DOCTYPE r [<!ENTITY f 'z'>]><r></r>").
case(meaning, [], "<a>]]<b/>></a>"-"<a>]]&gt;</a>"-"<a>]]&gt;</a>").
case(meaning, H, "<div><P>a<P>b</div>"-"<div><p>a</p>x<p>b</div>"-"<div><P>a</p>x<P>b</div>") :-
    html(H).
case(meaning, H, "<p>a&amp;b</p><style></style>"-"<p></p><style>a&b</style>"-
                 "<p></p><style>a&b</style>") :-
    html(H).
case(meaning, [space(remove)], "<a >x <!--c--> y</a>"-"<a>z<!--c-->y</a>"-"<a >z<!--c-->y</a>").
case(meaning, H, "<br>a<!-- open"-"<br>a<!-- open-->b"-"<br>a<!-- open-->b") :- html(H).
case(meaning, H, "<!doctype html>\n<p>a"-"<!doctype html><html lang=en><p>a"-
                 "<!doctype html>\n<html lang=\"en\"><p>a</html>") :-
    html(H).

case(space, [space(remove)], "<r>\n  <a/>\n  <b/>\n</r>"-"<r><b/></r>"-"<r>\n  <b/>\n</r>").
case(space, [space(remove)], "<r>\n  <a/>\n</r>"-"<r><n/><a/><m/></r>"-
                             "<r>\n  <n/>\n  <a/>\n  <m/>\n</r>").
case(space, [space(remove)], "<r>\n  <v> 1 </v>\n</r>"-"<r><v>2</v></r>"-"<r>\n  <v> 2 </v>\n</r>").
case(space, [space(default)], "<r>\n <a/>\n <b/>\n</r>"-"<r><a/>x<b/></r>"-"<r>\n <a/>x<b/>\n</r>").
case(space, [space(sgml)], "<r> <s/> <s> <a/> </s> </r>"-"<r><s>x</s><s><a/></s></r>"-
                           "<r> <s>x</s> <s><a/></s> </r>").

case(dtd, [], Old-New-Saved) :-
    member(Case,
           [ "<a>&t; one</a>"-"<a>two words two</a>"-"<a>&t; two</a>",
             "<a>&m;<c/></a>"-"<a>x<b/>y</a>"-"<a>&m;</a>",
             "<a>&m;<c /></a>"-"<a>x<b k='1'/>y<c/></a>"-"<a>x<b k=\"1\"/>y<c /></a>",
             "<e k='1'/>"-"<e k='2'/>"-"<e k='2'/>",
             "<e k='1'/>"-"<e k='1' d='own'/>"-"<e k='1' d='own'/>",
             "<e k='1'/>"-"<e k='1' d='dv' n='2'/>"-"<e k='1' d='dv' n='2'/>",
             "<e k='1'/>"-"<f k='1' d='dv'/>"-"<f k='1' d='dv'/>"
           ]),
    Case = Old0-New0-Saved0,
    maplist(string_concat("<!DOCTYPE a [<!ENTITY t 'two words'><!ENTITY m 'x<b/>y'>\c
                           <!ATTLIST e d CDATA 'dv'>]>"),
            [Old0, New0, Saved0], [Old, New, Saved]).
case(dtd, [], "<!DOCTYPE a [<!ENTITY t 'x'>]>\n<a k='1' >&t;</a>"-"<a k='1'>x</a>"-
              "<a k='1' >x</a>").
case(dtd, [dialect(xmlns)], Old-New-Saved) :-
    maplist(string_concat("<!DOCTYPE a [<!ATTLIST a l NMTOKENS #IMPLIED>]>"),
            [ "<a xmlns:p='u' l=' x  y '>t</a>",
              "<p:a xmlns:p='u' l='x y'>t</p:a>",
              "<p:a xmlns:p='u' l='x y'>t</p:a>"
            ],
            [Old, New, Saved]).
case(dtd, [recover(true)], "<!DOCTYPE a SYSTEM 'a.dtd'><a b='&e;' k='1'/>"-
                           "<!DOCTYPE a SYSTEM 'a.dtd'><a b='&e;' k='2'/>"-
                           "<!DOCTYPE a SYSTEM 'a.dtd'><a b='&e;' k='2'/>").

html([dialect(html)]).

gives(Options, Old-New-Expected) :-
    load_document(string(Old), _, [source(Source)|Options]),
    load_document(string(New), Top, Options),
    save_document(string(Saved), Top, [source(Source)]),
    expect_equal(Saved, Expected).

% Moves the node at one path to the start of the element that is then at the other.
moved(Text, From, To, Saved) :-
    load_document(string(Text), Top0, [dialect(xmlns), source(Source)]),
    path_pointer(Top0, From, Node),
    edit_before(Node, Edit0),
    right_delete(Edit0, Edit1),
    pointer_top(Edit1, Top1),
    path_pointer(Top1, To, Parent),
    edit_before(Parent, Edit2),
    right_down(Edit2, Edit3),
    right_insert(Node, Edit3, Edit),
    save_document(string(Saved), Edit, [source(Source)]).

replace_datum(Old, New, Top, Edit) :-
    once(axis(descendant, Old, Top, Node)),
    edit_before(Node, Edit0),
    right_relabel(_, New, Edit0, Edit).

delete_node(Datum, Top, Edit) :-
    once(axis(descendant, Datum, Top, Node)),
    edit_before(Node, Edit0),
    right_delete(Edit0, Edit).

% Parts are as for write_parts/2.
updates(File, Parts, Goal, Expected) :-
    with_file(File, Parts,
              ( update_document(File, Goal, []),
                read_file_to_codes(File, Bytes, [type(binary)]),
                write_parts(expected, Expected),
                read_file_to_codes(expected, ExpectedBytes, [type(binary)])
              )),
    maplist(string_codes, [Got, Wanted], [Bytes, ExpectedBytes]),
    expect_equal(Got, Wanted).

latin_1("<?xml version='1.0' encoding='latin1'?>").

:- begin_tests(source_bytes).

test(only_what_changed_is_written, forall(case(_, Options, Case))) :-
    gives(Options, Case).

test(a_moved_name_keeps_its_namespace,
     forall(member(Text-From-To-Expected,
                   [ "<r><box xmlns='urn:b'/><it /></r>"-[1, 2]-[1, 1]-
                     "<r><box xmlns='urn:b'><it xmlns=\"\" /></box></r>",
                     "<r><s xmlns:p='u'><p:a p:k='1'><p:b /></p:a></s></r>"-[1, 1, 1]-[1]-
                     "<r><p:a p:k='1' xmlns:p='u'><p:b /></p:a><s xmlns:p='u'></s></r>",
                     "<r xmlns:q='u'><s xmlns:p='u'><p:a >x</p:a ></s></r>"-[1, 1, 1]-[1]-
                     "<r xmlns:q='u'><q:a >x</q:a ><s xmlns:p='u'></s></r>",
                     "<r><s xmlns='u'><a k='1'/></s></r>"-[1, 1, 1]-[1]-
                     "<r><a k='1' xmlns='u'/><s xmlns='u'></s></r>",
                     "<r xmlns:p='u' xmlns:q='u'><s/><p:a/></r>"-[1, 2]-[1, 1]-
                     "<r xmlns:p='u' xmlns:q='u'><s><p:a/></s></r>"
                   ]))) :-
    moved(Text, From, To, Saved),
    expect_equal(Saved, Expected).

test(texts_that_meet_do_not_make_markup,
     forall(member(Dialect-Text-Expected,
                   [ xml-"<a>]]<b/>></a>"-"<a>]]&gt;</a>",
                     xml-"<a>x\r<b/>\ny</a>"-"<a>x\r\n\ny</a>",
                     html-"<p>&am<b></b>p;</p>"-"<p>&amp;amp;</p>",
                     html-"<p><<b></b>i></p>"-"<p>&lt;i&gt;</p>"
                   ]))) :-
    load_document(string(Text), Top, [dialect(Dialect), source(Source)]),
    delete_node(element(b, _), Top, Edit),
    save_document(string(Saved), Edit, [source(Source)]),
    expect_equal(Saved, Expected).

test(a_string_is_spelled_like_the_atom_that_it_replaces, Saved == "<a>&#65;</a>") :-
    load_document(string("<a>&#65;</a>"), Top, [source(Source)]),
    replace_datum(pcdata(_), pcdata("A"), Top, Edit),
    save_document(string(Saved), Edit, [source(Source)]).

test(references_stand_for_what_the_encoding_lacks) :-
    latin_1(Head),
    updates('a.xml', [utf8-Head, iso_latin_1-"<a k='é'>x</a>"],
            replace_datum(pcdata(_), pcdata('ñ€')),
            [utf8-Head, iso_latin_1-"<a k='é'>ñ&#8364;</a>"]),
    updates('a.xml', [utf8-Head, utf8-"<a><![CDATA[x]]></a>"],
            replace_datum(pcdata(_), pcdata('<€>')),
            [utf8-Head, utf8-"<a><![CDATA[<]]>&#8364;<![CDATA[>]]></a>"]).

test(utf16_keeps_its_mark_and_line_ends) :-
    updates('a.xml', [[0xFE, 0xFF], utf16be-"<a>\r\n<b>x</b></a>"],
            replace_datum(pcdata(x), pcdata('€\n😀')),
            [[0xFE, 0xFF], utf16be-"<a>\r\n<b>€\r\n😀</b></a>"]).

test(a_code_that_does_not_come_back_is_kept) :-
    Head = utf8-"<?xml version='1.0' encoding='cp932'?><a><b>",
    updates('a.xml', [Head, [0x87, 0x90], utf8-"</b>x</a>"], replace_datum(pcdata(x), pcdata('あ')),
            [Head, [0x87, 0x90], utf8-"</b>", [0x82, 0xA0], utf8-"</a>"]).

test(a_declared_charset_stays_true) :-
    updates('a.html', [utf8-"<meta charset=iso-8859-1><p>x"],
            replace_datum(pcdata(x), pcdata('é€')),
            [iso_latin_1-"<meta charset=iso-8859-1><p>é&#8364;"]),
    updates('a.html', [utf8-"<meta charset=koi8-r><p>", [0xC1]],
            replace_datum(element(meta, _), element(meta, [charset='utf-8', k=v])),
            [utf8-"<meta charset=KOI8-R k=\"v\"><p>", [0xC1]]).

test(a_page_that_loses_its_charset_keeps_to_ascii) :-
    updates('a.html', [utf8-"<meta charset=koi8-r><P>", [0xC1]], delete_node(element(meta, _)),
            [utf8-"<P>&#1072;"]).

test(a_page_that_would_be_guessed_wrong_keeps_to_ascii) :-
    updates('a.html', [iso_latin_1-"<p>Ã©</p><b>Ü</b>"], delete_node(element(b, _)),
            [utf8-"<p>&#195;&#169;</p>"]).

test(utf16_gets_a_mark_where_it_would_not_be_known) :-
    updates('a.html', [utf16le-"x<b></b>"], replace_datum(pcdata(x), pcdata('€')),
            [[0xFF, 0xFE], utf16le-"€<b></b>"]).

test(a_refused_save_leaves_the_file_whole,
     forall(member(New, [comment('€'), comment('--'), element('€', []), element(b, [k=1, k=2]),
                         pcdata('\x1\'), entity(none), doctype(a), document]))) :-
    latin_1(Head),
    Parts = [utf8-Head, utf8-"<a><b/></a>"],
    with_file('a.xml', Parts,
              ( read_file_to_codes('a.xml', Before, [type(binary)]),
                expect_error(update_document('a.xml', replace_datum(element(b, _), New), []),
                             domain_error(_, _)),
                read_file_to_codes('a.xml', After, [type(binary)])
              )),
    expect_equal(After, Before).

test(what_would_not_load_under_xmlns_is_refused,
     forall(member(New, [element('p:b', []), element(b, [(xmlns:p)='']), element(xmlns:b, []),
                         pi('a:b')]))) :-
    load_document(string("<a><b/></a>"), Top, [dialect(xmlns), source(Source)]),
    replace_datum(element(b, _), New, Top, Edit),
    expect_error(save_document(string(_), Edit, [source(Source)]), domain_error(_, _)).

test(an_unchanged_part_is_not_refused, Saved == "<p>y<noscript><!--</noscript--></noscript>") :-
    load_document(string("<p>x<noscript><!--</noscript--></noscript>"), Top,
                  [dialect(html), source(Source)]),
    replace_datum(pcdata(x), pcdata(y), Top, Edit),
    save_document(string(Saved), Edit, [source(Source)]).

test(nesting_has_no_limit, forall(member(Dialect, [xml, xmlns, html]))) :-
    repeated(50_000, "<q k='1'>", Starts),
    repeated(50_000, "</q >", Ends),
    atomics_to_string([Starts, x, Ends], Text),
    atomics_to_string([Starts, y, Ends], Expected),
    in_small_c_stack(( load_document(string(Text), Top, [dialect(Dialect), source(Source)]),
                       replace_datum(pcdata(x), pcdata(y), Top, Edit),
                       save_document(string(Saved), Edit, [source(Source)]),
                       Saved == Expected,
                       save_document(string(Plain), Edit, [dialect(Dialect), indent(0)]),
                       sub_string(Plain, _, _, _, "<q k=\"1\">y</q>")
                     )).

:- end_tests(source_bytes).
