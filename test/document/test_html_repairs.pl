:- module(test_html_repairs, []).
:- encoding(utf8).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').

/** <module> Stray and misplaced HTML tags, fragments, and recovery

Markup in which every element has both its tags is read as written, so it states the expected tree.
*/

html(Text, Options, Nodes) :-
    loaded(string(Text), [dialect(html)|Options], Nodes).

% repair(Kind, Loose, Clean)
repair(lone_end_tag, "<div>one</p>two</div>", "<div>one<p></p>two</div>").
repair(lone_end_tag, "<p><b>a<hr>b</p>c", "<p><b>a</b></p><hr><b>b<p></p>c</b>").
repair(lone_end_tag, "<p><button>a</p>b</button>", "<p><button>a<p></p>b</button></p>").
repair(lone_end_tag, "<p><b>a</p></br k=v>", "<p><b>a</b></p><b><br></b>").
repair(lone_end_tag, "<html></p><head></p></head></p>", "<html><head></head></html>").
repair(lone_end_tag, "<template></p><b></b></p></template>",
       "<template><b></b><p></p></template>").
repair(lone_end_tag, "<i>one</div></span>two</i>", "<i>onetwo</i>").
repair(stray_section, "<header><html>a</header><main>b</main>", "<header>a</header><main>b</main>").
repair(stray_section, "<div><body>a<head>b</div>c", "<div>ab</div>c").
repair(stray_section, "<html a=1><body b=1><div><html a=2 c=3><body d=4>x</div>y",
       "<html a=1 c=3><body b=1 d=4><div>x</div>y</body></html>").
repair(stray_section, "<html><p>a<body k=v>b", "<html><body k=v><p>ab</p></body></html>").
repair(stray_section, "<html><body><div>a</body></html>b</div>c</body></html>",
       "<html><body><div>ab</div>c</body></html>").
repair(stray_section, "<html><head><noscript><img><p>a",
       "<html><head><noscript></noscript></head><body><img><p>a</p></body></html>").
repair(reopening, "<p><a href=u>a</p>\n<div>b</div>",
       "<p><a href=u>a</a></p><a href=u>\n<div>b</div></a>").
repair(reopening, "<p><b>a</p>\n", "<p><b>a</b></p>").
repair(reopening, "<p><b>a</p><table>\n<tr> <td>b</table>c",
       "<p><b>a</b></p><table>\n<tr> <td>b</td></tr></table><b>c</b>").
repair(reopening, "<p><i k=1 j=2><i j=2 k=1><i K='1' j=2><i k=&#49; j=2><p>a",
       "<p><i k=1 j=2><i j=2 k=1><i k=1 j=2><i k=1 j=2></i></i></i></i></p>\c
        <p><i j=2 k=1><i k=1 j=2><i k=1 j=2>a</i></i></i></p>").
repair(reopening, "<p><b>a</p><textarea>b</textarea><select></select>",
       "<p><b>a</b></p><textarea>b</textarea><b><select></select></b>").
repair(crossing, "<a k=1>x<div>y<a k=2>z</a></div>",
       "<a k=1>x</a><div><a k=1>y</a><a k=2>z</a></div>").
repair(crossing, "<b><u><s><i><em><div>1</b>2",
       "<b><u><s><i><em></em></i></s></u></b><s><i><em><div><b>1</b>2</div></em></i></s>").
repair(crossing, "<span><div>a</span>b</div>c", "<span><div>ab</div>c</span>").
repair(crossing, "<span><dialog>a</span>b", "<span><dialog>a</dialog></span>b").
repair(form, "<form k=1>a<form k=2><p>b</form>c", "<form k=1>a<p>b</p></form>c").
repair(form, "<form><div>a</form>b</div>c", "<form><div>ab</div></form>c").
repair(form, "<form><b>a</form>b<div>c</b>", "<form><b>ab</b></form><div><b>c</b></div>").
repair(form, "<table><form><tr><td>a</table>", "<table><form></form><tr><td>a</td></tr></table>").
repair(table, "<table><div>a<tr><td>b</table>", "<table><div>a</div><tr><td>b</td></tr></table>").
repair(table, "<table><tr><table><tr><td>a",
       "<table><tr></tr></table><table><tr><td>a</td></tr></table>").
repair(table, "<table><td>a</tr> <tr><td>b</tbody> </table>",
       "<table><td>a</td> <tr><td>b</td></tr> </table>").
repair(table, "<table><colgroup><col>a", "<table><colgroup><col></colgroup>a</table>").
repair(table, "<div><td>a<td>b</div>c", "<div><td>a</td><td>b</td></div>c").
repair(table, "<tr><td><b>a<td>b", "<tr><td><b>a</b></td><td>b</td></tr>").
repair(select, "<select><option>a<select>b", "<select><option>a</option></select>b").
repair(select, "<select><option>a<hr><option>b<input>",
       "<select><option>a</option><hr><option>b</option></select><input>").
repair(select, "<select><option>a<select></select>",
       "<select><option>a</option></select><select></select>").
repair(ruby, "<ruby><rtc><rt>a<rt>b<rb>c</ruby><rt>d<rt>e",
       "<ruby><rtc><rt>a</rt><rt>b</rt></rtc><rb>c</rb></ruby><rt>d<rt>e</rt></rt>").
repair(image, "<image src=a>b", "<img src=a>b").
repair(foreign, "<svg><g><b>a</b><style><c></style>",
       "<svg><g></g></svg><b>a</b><style><c></style>").
repair(foreign, "<svg><p>a</p><style><c></style><svg></svg>",
       "<svg></svg><p>a</p><style><c></style><svg></svg>").
repair(foreign, "<svg><font>a<font size=1>b", "<svg><font>a</font></svg><font size=1>b</font>").
repair(foreign, "<p><math><mi><p>a</mi>b", "<p><math><mi><p>ab</p></mi></math></p>").
repair(foreign, "<math><annotation-xml encoding=text/html><p>a",
       "<math><annotation-xml encoding=text/html><p>a</p></annotation-xml></math>").
repair(foreign, "<svg><g></p>", "<svg><g></g></svg><p></p>").

% table_in_paragraph(Start, Boolean)
table_in_paragraph("", false).
table_in_paragraph("<html>", true).
table_in_paragraph("<!doctype html>", false).
table_in_paragraph("<!doctype html system 'about:legacy-compat'>", false).
table_in_paragraph("<!doctype page>", true).
table_in_paragraph("<!doctype html public '-//W3C//DTD HTML 4.01 Transitional//EN'>", true).
table_in_paragraph("<!doctype html public '-//W3C//DTD HTML 4.01 Transitional//EN' 'a'>", false).
table_in_paragraph("<!doctype html public '-//W3C//DTD HTML 4.0 Frameset//EN' 'a'>", true).

% reads(Text, Options, Nodes)
reads(Text, [], [e(pre, [], ['A'])]) :-
    member(End, ["\n", "\r", "\r\n", "&#10;", "&#xA;", "&#10", "&NewLine;"]),
    atomics_to_string(["<pre>", End, "A</pre>"], Text).
reads("<textarea>&#10;&#10;A</textarea><listing>&#13;A</listing>", [],
      [e(textarea, [], ['\nA']), e(listing, [], ['\rA'])]).
reads("<p k='a\r\nb\rc'>d\r\n<!--\r\n--><style>\r</style>", [],
      [e(p, [k='a\nb\nc'], ['d\n', comment('\n'), e(style, [], ['\n'])])]).
reads("<p><?php if ($a > 1) f('<b>'); ?></p>", [],
      [e(p, [], [pi('php if ($a > 1) f(\'<b>\'); ')])]).
reads("<?= $a->b ?><?q a > b?>", [], [pi('= $a->b '), pi('q a > b')]).
reads("<?q />a<b>?></b>", [], [pi('q /'), a, e(b, [], [?>])]).
reads("<?php a>b<?php c?>", [], [pi('php a'), b, pi('php c')]).
reads("<plaintext>a</plaintext><b>", [], [e(plaintext, [], ['a</plaintext><b>'])]).
reads("<svg></p><style>a<b c='</style>d", [recover(true)],
      [e(svg, [], []), e(p, [], []), e(style, [], ['a<b c=\'']), d]).
reads("a<!--b--", [], [a, comment(b)]).
reads("", [fragment(true)], []).
reads(" \n", [fragment(true)], [' \n']).
reads(" a <li>b<li>c</li>\n", [fragment(true)], [' a ', e(li, [], [b]), e(li, [], [c]), '\n']).
reads("<!doctype html>\n<title>t</title>a", [fragment(true)],
      [doctype(html), '\n', e(title, [], [t]), a]).
reads("<html><head></head><p>a", [fragment(true)],
      [e(html, [], [e(head, [], []), e(p, [], [a])])]).
reads("<p>a<a href='x>b</a>", [recover(true)], [e(p, [], [a])]).
reads("a\0\b<x\0\ k\0\='\0\'><!--\0\--><title>\0\</title><svg>\0\", [recover(true)],
      [ab, e('x\xFFFD\', ['k\xFFFD\'='\xFFFD\'],
             [comment('\xFFFD\'), e(title, [], ['\xFFFD\']), e(svg, [], ['\xFFFD\'])])]).

% bytes(Parts, Options, Text): the last text of a file.
bytes([`<meta charset=nonesuch>`, utf8-"é"], [recover(true)], é).
bytes([`<meta charset=nonesuch>`, [0xE9]], [recover(true)], é).
bytes([`<?xml version="1.0" encoding="nonesuch"?>`, utf8-"é"], [recover(true)], é).
bytes([`<meta charset=utf-8>a`, [0xE9], `b`], [recover(true)], 'a\xFFFD\b').
bytes([`<!-- <meta charset=utf-8> --><script>"<meta charset=utf-8>"</script>`, [0xE9]], [], é).
bytes([`<meta name=a><p title="<meta "></p><META CHARSET=latin1>`, utf8-"é"], [], 'Ã©').

% starts(Text, Places): the line and column of each node below the root.
starts("<!doctype html>\r\n<title>é</title><p>a",
       [1-0, 2-0, 2-0, 2-0, 2-7, 2-16, 2-16, 2-19]).
starts("<b>1<p>2</b>3</i>4", [1-0, 1-3, 1-4, 1-7, 1-7, 1-12]).
starts("<p><b>a</p>b</p>", [1-0, 1-3, 1-6, 1-11, 1-11, 1-12]).
starts("<pre>&#10;a", [1-0, 1-10]).

% hostile(Parts): each Count*Text is repeated. A square of these counts would take minutes.
hostile([50000*"<div>", 50000*"</span>", 50000*"</p>", 50000*"<li></li>"]).
hostile([50000*"<span>", 50000*"<a>", 50000*"</b>"]).
hostile([1*"<b>", 50000*"<div>", 50000*"</b>"]).
hostile([50000*"<b><div>", 50000*"</b>"]).
hostile([50000*"<form><div></form>"]).
hostile([50000*"<table><td>", 50000*"</tbody>"]).
hostile([1*"<svg>", 50000*"<g>", 50000*"</x>", 50000*"<br>", 1*"</svg>"]).
hostile([100000*"<?php >"]).
hostile([100000*"<meta a>", 1*"charset"]).
hostile([50000*"<title/>"]).
hostile([1*"<html>", 50000*"<html k=v>"]).
hostile([200000*"a</i>"]).

hostile_text(Parts, Text) :-
    findall(Part, ( member(Count*Unit, Parts), repeated(Count, Unit, Part) ), Texts),
    atomics_to_string(Texts, Text).

soup(Text) :-
    random_between(1, 40, Length),
    length(Parts, Length),
    maplist(soup_part, Parts),
    random_member(Start, ["x", "<!doctype html>", "<html>"]),
    atomics_to_string([Start|Parts], Text).

soup_part(Part) :-
    random_member(Name, [a, b, nobr, font, p, div, li, table, tbody, tr, td, caption, colgroup, col,
                         form, select, option, input, html, head, body, frameset, meta,
                         template, svg, math, mi, desc, title, style, pre, image, br, object]),
    random_member(Format, ['<~w>', '<~w>', '<~w>', '<~w size=1>', '<~w/>', '</~w>', '</~w>',
                           '</~w>', '~iW', '~i\r\n', '<?~w >', '<![CDATA[~w]]>']),
    format(string(Part), Format, [Name]).

count(Char, Text, Count) :-
    findall(At, sub_string(Text, At, 1, _, Char), Places),
    length(Places, Count).

:- begin_tests(html_repairs).

test(tags_are_repaired, forall(repair(_, Loose, Clean))) :-
    html(Loose, [], Found),
    html(Clean, [], Expected),
    expect_equal(Found, Expected).

test(the_doctype_decides_whether_a_table_ends_a_paragraph,
     [forall(table_in_paragraph(Start, Expected)), Found == Expected]) :-
    string_concat(Start, "<p><table></table>", Text),
    load_document(string(Text), Top, [dialect(html)]),
    once(axis(descendant, element(table, _), Top, Table)),
    up_down(Parent, Table),
    (   pointer_datum(Parent, element(p, _))
    ->  Found = true
    ;   Found = false
    ).

test(text_is_read_as_the_manual_says, forall(reads(Text, Options, Expected))) :-
    html(Text, Options, Found),
    expect_equal(Found, Expected).

test(a_file_is_decoded_as_in_a_browser, forall(bytes(Parts, Options, Expected))) :-
    with_file('a.html', Parts, loaded('a.html', Options, Nodes)),
    last(Nodes, Found),
    expect_equal(Found, Expected).

test(only_recovery_passes_over_a_bad_label_or_byte, forall(bytes(Parts, [recover(true)], _))) :-
    with_file('a.html', Parts, expect(load_error('a.html', [], 1, _))).

test(a_node_starts_at_its_bytes_or_at_what_caused_it, forall(starts(Text, Expected))) :-
    load_document(string(Text), Top, [dialect(html), source(Source)]),
    findall(Line-Column,
            ( axis(descendant, _, Top, Node), pointer_position(Source, Node, Line, Column) ),
            Found),
    expect_equal(Found, Expected).

test(the_first_of_many_equal_attributes_counts, Found == Expected) :-
    findall(Name='1', ( between(1, 40, N), atom_concat(k, N, Name) ), Expected),
    findall(Part,
            ( member(V, [1, 2]), member(K=_, Expected), format(string(Part), " ~w=~w", [K, V]) ),
            Parts),
    append(["<p"|Parts], [">"], All),
    atomics_to_string(All, Text),
    html(Text, [], [e(p, Found, [])]).

test(hostile_pages_load_in_a_small_stack_and_stay_in_proportion, forall(hostile(Parts))) :-
    hostile_text(Parts, Text),
    string_length(Text, Length),
    in_small_c_stack(( load_document(string(Text), Top, [dialect(html)]),
                       axis_set(descendant, _, [Top], Nodes),
                       length(Nodes, Count),
                       expect(between(1, Length, Count))
                     )).

test(recovery_stops_runaway_reopening_and_keeps_the_text, Length == 10_000) :-
    hostile_text([1*"<p><b k=", 100_000*"x", 1*">", 10_000*"<p>x"], Text),
    load_document(string(Text), Top, [dialect(html), recover(true)]),
    pointer_text(Top, All),
    string_length(All, Length).

test(tag_soup_loses_no_text_and_survives_saving) :-
    for_seeds(3000, ( soup(Text),
                      load_document(string(Text), Top, [dialect(html)]),
                      pointer_text(Top, All),
                      count("W", Text, Words),
                      count("W", All, Kept),
                      expect_equal(Text-Kept, Text-Words),
                      save_document(string(Saved), Top, [dialect(html)]),
                      load_document(string(Saved), Again, [dialect(html)]),
                      expect_equal(Text-Again, Text-Top)
                    )).

:- end_tests(html_repairs).
