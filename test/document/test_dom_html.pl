:- module(test_dom_html, []).
:- encoding(utf8).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(sgml)).
:- use_module(library(xpath)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/scripts').

/** <module> Reading HTML */

real_file('/usr/share/doc/bash/bash.html').
real_file('/usr/share/doc/bash/bashref.html').

html(Text, Nodes) :-
    loaded(string(Text), [dialect(html)], Nodes).

% same(Loose, Clean)
same("<P CLASS=x>a<BR>b</P>", "<p class='x'>a<br>b</p>").
same("<p>a<p>b<ul><li>c<li><p>d<li>e</ul>f",
     "<p>a</p><p>b</p><ul><li>c</li><li><p>d</p></li><li>e</li></ul>f").
same("<ul><li>a<ul><li>b</ul><li>c</ul>", "<ul><li>a<ul><li>b</li></ul></li><li>c</li></ul>").
same("<dl><dt>a<dd><p>b<dt>c</dl>", "<dl><dt>a</dt><dd><p>b</p></dd><dt>c</dt></dl>").
same("<table><caption>c<colgroup><col><thead><tr><th>h<tbody><tr><td>a<td>b<tr><td>c</table>",
     "<table><caption>c</caption><colgroup><col></colgroup><thead><tr><th>h</th></tr></thead>\c
      <tbody><tr><td>a</td><td>b</td></tr><tr><td>c</td></tr></tbody></table>").
same("<table><tr><td><table><tr><td>a</table><td>b</table>",
     "<table><tr><td><table><tr><td>a</td></tr></table></td><td>b</td></tr></table>").
same("<select><optgroup><option>a<option>b<optgroup><option>c</select>",
     "<select><optgroup><option>a</option><option>b</option></optgroup>\c
      <optgroup><option>c</option></optgroup></select>").
same("<ruby>a<rt>b<rp>c</ruby>", "<ruby>a<rt>b</rt><rp>c</rp></ruby>").
same(Loose, "<!DOCTYPE html><html><head><title>t</title></head><body><p>a</p></body></html>") :-
    member(Loose, ["<!doctype html>\n<title>t</title><p>a",
                   "<!DOCTYPE html><html><head><title>t</title><body><p>a",
                   "<!DOCTYPE html><html><title>t</title><p>a</html>\r\n"]).
same("<b>1<i>2</b>3</i>4", "<b>1<i>2</i></b><i>3</i>4").
same("<b>1<p>2</b>3</p>", "<b>1</b><p><b>2</b>3</p>").
same("<b><i><div>1</b>2</div></i>", "<b><i></i></b><i><div><b>1</b>2</div></i>").
same("<p><b>1<p>2</b>3", "<p><b>1</b></p><p><b>2</b>3</p>").
same("<a name=x>1<a href=y>2</a>", "<a name=x>1</a><a href=y>2</a>").
same("<b><table><tr><td>1</b>2</table>", "<b><table><tr><td>12</td></tr></table></b>").
same("<table><tr><td><b>1<td>2</table>", "<table><tr><td><b>1</b></td><td>2</td></tr></table>").
same("<a name='x'/>1<a href='y'/>2</a>", "<a name=x></a>1<a href=y>2</a>").
same("<p>a<table></table>", "<p>a</p><table></table>").
same("<!DOCTYPE html PUBLIC '-//W3C//DTD HTML 3.2//EN'><p>a<table></table>",
     "<!DOCTYPE html PUBLIC '-//W3C//DTD HTML 3.2//EN'><p>a<table></table></p>").
same("<h1>a</h2>b</div></br>", "<h1>a</h1>b<br>").

% reads(Text, Nodes)
reads("<script>a</b>&amp;<!-- x --></script>", [e(script, [], ['a</b>&amp;<!-- x -->'])]).
reads("<script><!--<script></script>--></SCRIPT >", [e(script, [], ['<!--<script></script>-->'])]).
reads("<style>a>b{}</style><title><b>&lt;</title>",
      [e(style, [], ['a>b{}']), e(title, [], ['<b><'])]).
reads("<pre>\n\n a\r\n</pre><textarea>\n&lt;</textarea>",
      [e(pre, [], ['\n a\n']), e(textarea, [], [<])]).
reads("&copy &notit; &lbrace;&NotEqualTilde;&#150;&#x1F600;&#0;&no; a < b &",
      ['© ¬it; {\x2242\\x338\–😀\xFFFD\&no; a < b &']).
reads("<a href='?a&copy=1&amp;b' t='x\ny' t=2 download>",
      [e(a, [href='?a&copy=1&b', t='x\ny', download=''], [])]).
reads("<input checked value=a/b>", [e(input, [checked=checked, value='a/b'], [])]).
reads("a<!--b--><!--><!--c--!><?p q?>", [a, comment(b), comment(''), comment(c), pi('p q')]).
reads("<svg><style>&lt;<![CDATA[<]]></style><path/></svg>",
      [e(svg, [], [e(style, [], [<<]), e(path, [], [])])]).
reads("<script k=v />a<b</script><script/>c<script>d</script>",
      [e(script, [k=v], ['a<b']), e(script, [], []), c, e(script, [], [d])]).
reads("<td nowrap><hr noshade>", [e(td, [nowrap=nowrap], [e(hr, [noshade=noshade], [])])]).
reads("<html></html>\n<b>a</b> <i>b</i>\n", [e(html, [], []), e(b, [], [a]), ' ', e(i, [], [b])]).
reads("<p dir=RTL>", [e(p, [dir='RTL'], [])]).
reads("<p><div>a</div></p>", [e(p, [], [e(div, [], [a])])]).
reads("\n<b>a</b> <i>b</i>\n", [e(b, [], [a]), ' ', e(i, [], [b])]).

% like_sgml(Text, SpaceMode)
like_sgml(Text, preserve) :-
    member(Text, ["<html><p>a</p></html>", "<!DOCTYPE html><p>a</p>", "<title>t</title><p>a</p>",
                  "<!DOCTYPE html><title>t</title><p>a</p>",
                  "<html><head><title>t</title></head><p>a</p></html>",
                  "<?xml version='1.0'?><html><body><?p q?></body></html>"]).
like_sgml(Text, Mode) :-
    member(Text, ["<p> </p>\n<div> <b>a</b> <i>b</i>\n</div>",
                  "<html> <head> <title>t</title> </head> <body> <ul> <li> a </li> </ul>\c
                   <table> <tr> <td> </td> </tr> </table></body> </html>"]),
    member(Mode, [sgml, default, remove]).

soup(Text) :-
    random_between(1, 30, Length),
    length(Parts, Length),
    maplist(soup_part, Parts),
    atomics_to_string([x|Parts], Text).

soup_part(Part) :-
    random_member(Name, [a, b, i, p, div, li, ul, table, tr, td, h1, pre, br, span, select, option,
                         html, head, body, title, style, dd, button, meta]),
    random_member(Format,
                  ['<~w>', '<~w>', '<~w k=v>', '<~w/>', '</~w>', '</~w>', '~w', '~i\n', '~i&amp;',
                           '<!--~w-->']),
    format(string(Part), Format, [Name]).

random_element(Depth, e(Name, [], Children)) :-
    random_member(Name, [a, b, p, div, li, ul, table, tr, td, h1, option, head, body, svg, button]),
    random_between(0, Depth, Count),
    length(Children, Count),
    Less is Depth - 1,
    maplist(random_element(Less), Children).

survives(Source) :-
    load_document(Source, Top, [dialect(html)]),
    save_document(string(Saved), Top, [dialect(html)]),
    load_document(string(Saved), Again, [dialect(html)]),
    expect_equal(Source-Again, Source-Top).

links(DOM, Links) :-
    findall(Link, xpath(DOM, //a(@href), Link), Links).

:- begin_tests(dom_html).

test(loose_markup_gives_the_tree_of_clean_markup, forall(same(Loose, Clean))) :-
    html(Loose, Found),
    html(Clean, Expected),
    expect_equal(Found, Expected).

test(text_is_read_as_the_standard_says, forall(reads(Text, Expected))) :-
    html(Text, Found),
    expect_equal(Found, Expected).

test(clean_pages_agree_with_sgml, forall(like_sgml(Text, Mode))) :-
    load_html(string(Text), Expected, [space(Mode)]),
    load_document(string(Text), Top, [dialect(html), space(Mode)]),
    pointer_dom(Top, DOM),
    expect_equal(DOM, Expected).

test(xhtml_that_is_saved_as_html_is_still_xml) :-
    Text = "<html xmlns='u'><body><br/><input checked='checked'/></body></html>",
    normal_form(Text, html, Saved),
    loaded(string(Saved), [dialect(xml)], Nodes),
    html(Text, Expected),
    expect_equal(Nodes, Expected).

test(xhtml_that_is_saved_as_xml_has_the_end_tags_that_a_browser_needs) :-
    normal_form("<html xmlns='u'><script/><br/></html>", xml, Saved),
    expect(sub_string(Saved, _, _, _, "<script></script><br/>")).

test(saving_puts_no_space_between_words, Saved == "<!DOCTYPE html>\n<b>a</b><i>b</i>") :-
    saved([doctype(html), e(b, [], [a]), e(i, [], [b])], html, Saved).

test(a_late_doctype_adds_no_line_end, Saved == "<b>a</b><!DOCTYPE html><i>b</i>") :-
    saved([e(b, [], [a]), doctype(html), e(i, [], [b])], html, Saved).

test(samples_survive_saving, forall(( same(Text, _) ; reads(Text, _) ))) :-
    survives(string(Text)).

test(tag_soup_survives_saving) :-
    for_seeds(2000, ( soup(Text), survives(string(Text)) )).

test(any_nesting_survives_saving) :-
    for_seeds(500, ( random_element(4, Element),
                     saved([Element], html, Text),
                     html(Text, Nodes),
                     expect_equal(Nodes, [Element])
                   )).

test(real_pages_survive_saving, forall(real_file(File))) :-
    load_document(File, Top, []),
    in_empty_directory(( save_document('out.html', Top, []),
                         load_document('out.html', Again, []) )),
    expect_equal(Again, Top).

test(real_pages_have_the_links_that_sgml_finds, forall(real_file(File))) :-
    load_html(File, SGML, []),
    links(SGML, Expected),
    expect(Expected = [_, _|_]),
    load_document(File, Top, []),
    pointer_dom(Top, DOM),
    links(DOM, Found),
    expect_equal(Found, Expected).

test(svg_names_and_bare_attributes_are_saved_as_they_were,
     Saved == "<svg viewBox=\"0\" hidden><clipPath></clipPath></svg>") :-
    normal_form("<svg viewBox=0 hidden><clipPath/></svg>", html, Saved).

test(space_modes_spare_preformatted_text,
     Nodes == [e(p, [], [' a ', e(b, [], [b]), ' ', e(i, [], [c])]), e(pre, [], [' a  b'])]) :-
    loaded(string("<p>  a\n <b>b</b>  <i>c</i></p><pre> a  b</pre>"),
           [dialect(html), space(default)], Nodes).

test(what_is_no_page_is_an_error, forall(member(Text, ["a\n<a href='x>b</a>", "a\nb\x0\"]))) :-
    expect(load_error(string(Text), [dialect(html)], 2, _)).

test(runaway_reopening_is_refused) :-
    repeated(100_000, x, Value),
    repeated(10_000, '<p>x', Body),
    format(string(Text), "<p><b k=~w>~w", [Value, Body]),
    expect(load_error(string(Text), [dialect(html)], 1, _)).

:- end_tests(dom_html).
