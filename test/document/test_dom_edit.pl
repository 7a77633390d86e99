:- module(test_dom_edit, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/dom_edit)).
:- use_module(library(tree_pointers/xpath)).
:- use_module('../support/checks').
:- use_module('../support/samples').

/** <module> library(tree_pointers/dom_edit), by the bytes that it leaves

support/samples.pl says how the samples are written.
*/

gives(Options, Sample0, Path, Goal, Sample) :-
    edits_to(Options, Sample0, xpath_edit(Path, at_each(Goal)), Sample).

at_each(Goal, Edit0, Edit) :-
    expect_det(call(Goal, Edit0, Edit)).

% Content from the tree itself.
copy(Path, Name, Edit0, Edit) :-
    pointer_top(Edit0, Top),
    xpath_chk(Top, Path, Pointer),
    call(Name, Pointer, Edit0, Edit).

loaded(Text, Options, Name, Edit0, Edit) :-
    load_document(string(Text), Top, Options),
    call(Name, Top, Edit0, Edit).

% case(Before, Path, Goal, After), in XML and in HTML.
case('<r><a  y=\'1\' z = "2">t</a></r>', "//a", set_attribute(y, "it is"),
     '<r><a  y=\'it is\' z = "2">t</a></r>').
case('<r><a y="1">t</a></r>', "//a", set_attribute("z", 2), '<r><a y="1" z="2">t</a></r>').
case('<r><a y="1">t</a></r>', "//a", set_attribute(y, [p, "q"]), '<r><a y="p q">t</a></r>').
case('<r><a y="1">t</a></r>', "//a", set_attribute(y, 'a&"'), '<r><a y="a&amp;&quot;">t</a></r>').
case('<r><a y=\'1\' z=\'2\'>t</a></r>', "//a", remove_attribute(y), '<r><a z=\'2\'>t</a></r>').
case('<r><a y=\'1\' >t</a></r>', "//a", remove_attribute(z), '<r><a y=\'1\' >t</a></r>').
case('<r><a y=\'1\'>&#65;</a></r>', "//a", rename_element(q), '<r><q y=\'1\'>&#65;</q></r>').
case('<r>|~<a y=\'1\'>1<b>2</b></a>|</r>|', "//a", set_text("<3"),
     '<r>|~<a y=\'1\'>&lt;3</a>|</r>|').
case('<r><a>1<b>2</b></a></r>', "//text()", set_text(0.5), '<r><a>0.5<b>0.5</b></a></r>').
case('<r><a>1</a></r>', "//a", set_text(""), '<r><a></a></r>').
case('<r>|~<a>1</a>|</r>|', "/r", append_child(xml("<b>2</b>")), '<r>|~<a>1</a>|~<b>2</b>|</r>|').
case('<r>|~<a>1</a>|</r>|', "/r", prepend_child(xml("<b>2</b>")), '<r>|~<b>2</b>|~<a>1</a>|</r>|').
case('<r>|~<a>1</a>|</r>|', "//a", insert_before([xml("<b>2</b>"), xml("<!--c-->")]),
     '<r>|~<b>2</b>|~<!--c-->|~<a>1</a>|</r>|').
case('<r>|~<a>1</a>|</r>|', "//a", insert_after(xml(" <b>2</b>\n<i>3</i>\n")),
     '<r>|~<a>1</a>|~<b>2</b>|~<i>3</i>|</r>|').
case('<r>|~<a>1</a>|</r>|', "//a", replace_node(xml("<b>2</b><i>3</i>")),
     '<r>|~<b>2</b>|~<i>3</i>|</r>|').
case('<r>|~<a>1</a>|</r>|', "//a", replace_node(text("t")), '<r>|~t|</r>|').
case('<r>|~<a>1</a>|</r>|', "//a", replace_node([]), '<r>|</r>|').
case('<r>|~<a>1</a>|</r>|', "//a", insert_after([]), '<r>|~<a>1</a>|</r>|').
case('<r>|~<a>1</a> <!--c-->|</r>', "//a", insert_after(xml("<b>2</b>")),
     '<r>|~<a>1</a> <!--c-->|~<b>2</b>|</r>').
case('<r>|~<a>1</a> <!--c--> ||</r>', "/r", append_child(xml("<b>2</b>")),
     '<r>|~<a>1</a> <!--c--> |~<b>2</b>||</r>').
case('<r>|~<a>1</a></r>', "/r", append_child(html("<b>2")), '<r>|~<a>1</a>|~<b>2</b></r>').
case('<r>|~<a>|~</a>|</r>', "//a", append_child(xml("<b>2</b>")),
     '<r>|~<a>|~~<b>2</b>|~</a>|</r>').
case('<r>|~<a></a>|</r>', "//a", append_child(xml("<b>2</b>")), '<r>|~<a><b>2</b></a>|</r>').
% White space that is not layout.
case('<r><a>1</a> <a>2</a></r>', "//a", insert_after(xml("<b>3</b>")),
     '<r><a>1</a><b>3</b> <a>2</a><b>3</b></r>').
case('<r>|~t|~<b>1</b>|~<a>2</a>|</r>', "//a", insert_before(xml("<i>3</i>")),
     '<r>|~t|~<b>1</b>|~<i>3</i><a>2</a>|</r>').
case('<r>|~<a>1</a>|</r>', "//a", insert_after([text(t), xml("<b>2</b>")]),
     '<r>|~<a>1</a>t<b>2</b>|</r>').
case('<r xml:space="preserve">|~<a>1</a>|</r>', "/r", prepend_child(xml("<b>2</b>")),
     '<r xml:space="preserve"><b>2</b>|~<a>1</a>|</r>').
% Removing.
case('<r>|~<a>1</a>|~<b>2</b>|</r>|', "//a", remove_node, '<r>|~<b>2</b>|</r>|').
case('<r>|~<b>2</b>||~<a>1</a> |</r>|', "//a", remove_node, '<r>|~<b>2</b>||</r>|').
case('<r>|~<a>1</a><b>2</b>|</r>', "//a", remove_node, '<r>|~<b>2</b>|</r>').
case('<r>|~<b>2</b> <a>1</a>|</r>', "//a", remove_node, '<r>|~<b>2</b> |</r>').
case('<r>|~<a>1</a> <!--c-->|</r>', "//a", remove_node, '<r>|~<!--c-->|</r>').
case('<r>|~<a>1</a>  <b>2</b>|</r>', "//a", remove_node, '<r>|~<b>2</b>|</r>').
case('<r xml:space="preserve">a|<b>x</b>|c</r>', "//b", remove_node,
     '<r xml:space="preserve">a||c</r>').
case('<r xml:space="preserve">|~<a>1</a> <!--c-->|</r>', "//a", replace_node([]),
     '<r xml:space="preserve">|~ <!--c-->|</r>').
case('<r xml:space="preserve"><q xml:space="default">|~<a>1</a>|</q></r>', "//a", remove_node,
     '<r xml:space="preserve"><q xml:space="default">|</q></r>').
case('<r>t|~<a>1</a>|~u</r>', "//a", remove_node, '<r>t|~u</r>').
case('<r>t <a>1</a> u</r>', "//a", remove_node, '<r>t  u</r>').
case('<r>|~<!--c-->|~<b>2</b>|</r>', "//comment()", remove_node, '<r>|~<b>2</b>|</r>').
case('<r>t <a>1 <b  y=\'1\'>2</b></a> u</r>', "//a", unwrap_node, '<r>t 1 <b  y=\'1\'>2</b> u</r>').
% Nested and adjacent matches.
case('<r>|~<q>|~~<q>1</q>|~~<q>2</q> <q>3</q>|~</q>|~<q>4</q>|~<b>5</b>|</r>', "//q", remove_node,
     '<r>|~<b>5</b>|</r>').
case('<r>|~<a>1</a>|~<a>2</a>|~<b>3</b>|</r>', "//a | /r/text()[position() < 3]", remove_node,
     '<r>|~<b>3</b>|</r>').
case('<r>||~<a>1</a>|~<b>3</b>|</r>', "//a | /r/text()[1]", remove_node, '<r>|~<b>3</b>|</r>').
case('<r>|~<q>|~~<q>1</q>|~</q>|~<q>2</q>|</r>', "//q", insert_after(xml("<b>n</b>")),
     '<r>|~<q>|~~<q>1</q>|~~<b>n</b>|~</q>|~<b>n</b>|~<q>2</q>|~<b>n</b>|</r>').
case('<r>|~<q>|~~<q>1</q>|~</q>|~<q>2</q>|</r>', "//q", insert_before(xml("<b>n</b>")),
     '<r>|~<b>n</b>|~<q>|~~<b>n</b>|~~<q>1</q>|~</q>|~<b>n</b>|~<q>2</q>|</r>').
case('<r>|~<q>|~~<q>1</q>|~</q>|</r>', "//q", append_child(xml("<b>n</b>")),
     '<r>|~<q>|~~<q>1<b>n</b></q>|~~<b>n</b>|~</q>|</r>').
case('<r><q>1<q>2</q></q><q><q>3</q></q></r>', "//q", unwrap_node, '<r>123</r>').
case('<r><q y=\'1\'><q>2</q></q><q >3</q></r>', "//q", rename_element(s),
     '<r><s y=\'1\'><s>2</s></s><s >3</s></r>').
% Kinds of content.
case('<r>|~<a  y=\'1\'>t</a>|~<b>u</b>|</r>', "/r", copy("//a", append_child),
     '<r>|~<a  y=\'1\'>t</a>|~<b>u</b>|~<a  y=\'1\'>t</a>|</r>').
case('<r>|~<a>1</a>|</r>', "/r", loaded("<!--c--><b>2</b>", [], append_child),
     '<r>|~<a>1</a>|~<!--c-->|~<b>2</b>|</r>').
case('<r>|~<a>1</a>|</r>', "/r",
     append_child(node(document, [node(element(b, [y='1']), [node(pcdata(t), [])])])),
     '<r>|~<a>1</a>|~<b y="1">t</b>|</r>').

% dialect_case(Dialects, Before, Path, Goal, After)
dialect_case([html], '<pre><q>|~<a>1</a>|</q></pre>', "//q", append_child(xml("<b>2</b>")),
             '<pre><q>|~<a>1</a>|<b>2</b></q></pre>').
dialect_case([html], '<pre>a|<b>x</b>|c</pre>', "//b", remove_node, '<pre>a||c</pre>').
dialect_case([xml, xmlns], Before, "/*", append_child(xml("<b/>")), After) :-
    member(Name, [pre, listing, textarea]),
    format(atom(Before), '<~w>|~~<a/>|</~w>', [Name, Name]),
    format(atom(After), '<~w>|~~<a/>|~~<b/>|</~w>', [Name, Name]).
dialect_case([xml, xmlns], '<pre xmlns="http://www.w3.org/1999/xhtml">|<b/>|</pre>', "/*/*",
             remove_node, '<pre xmlns="http://www.w3.org/1999/xhtml">||</pre>').
dialect_case([html], '<svg viewBox=\'0 0 1 1\'></svg>', "//svg", set_attribute(Name, '0 0 2 2'),
             '<svg viewBox=\'0 0 2 2\'></svg>') :-
    member(Name, [viewBox, "viewBox", viewbox]).
dialect_case([html], '<b onClick=\'f()\' V:On=x>t</b>', "//b", remove_attribute(Name), After) :-
    member(Name-After, [onClick-'<b V:On=x>t</b>', 'V:On'-'<b onClick=\'f()\'>t</b>']).
dialect_case([html], '<b>t</b>', "//b", set_attribute('*ngIf', a), '<b *ngIf="a">t</b>').
% The reader opens the link again in each item.
dialect_case([html], '<ul><li><a href=u>x</li><li>y</li><li>z</a></li></ul>', "//a", Goal, After) :-
    member(Goal-After,
           [ set_attribute(k, v)-'<ul><li><a href=u k="v">x</li><li>y</li><li>z</a></li></ul>',
             remove_attribute(href)-'<ul><li><a>x</li><li>y</li><li>z</a></li></ul>'
           ]).
dialect_case([html], '<ul><li><a href=u>x</li><li>y</li></ul>', "(//a)[2]", set_attribute(href, v),
             '<ul><li><a href=u>x</li><li><a href="v">y</a></li></ul>').
% Stray tags.
dialect_case([html], Before, "//script", remove_node, After) :-
    member(Before-After,
           [ '<p>a</p>|</div>|<script></script>|<p>b</p>'-'<p>a</p>|</div>|<p>b</p>',
             '<p>a</p>|~</div>|</nav>|~<script></script>|<p>b</p>'-'<p>a</p>|~</div>|</nav>|<p>b</p>',
             '<p>a</p>|~</div> <script></script>|<p>b</p>'-'<p>a</p></div>|<p>b</p>'
           ]).
dialect_case([html], '<p>a </x>b c</p>', "//p", set_text("a d c"), '<p>a </x>d c</p>').
dialect_case([html], '<title>a </x>b c</title>', "//title", set_text("a c"), '<title>a c</title>').
dialect_case([html], '<div>|~<p>b</p>|~</x>|~<p>a</p>|</div>', "//div", sort_children("."),
             '<div>|~<p>a</p>|~</x>|~<p>b</p>|</div>').
dialect_case([xml, xmlns], '<b onclick="f"/>', "/b", Goal, After) :-
    member(Goal-After, [ set_attribute(onClick, g)-'<b onclick="f" onClick="g"/>',
                         remove_attribute(onClick)-'<b onclick="f"/>'
                       ]).

% The same under `xml` and `xmlns`.
namespace_case('<r xmlns="u"><a/></r>', "/*", append_child(xml("<b><c/></b>")),
               '<r xmlns="u"><a/><b><c/></b></r>').
namespace_case('<r xmlns:p="u"><a/></r>', "/*/*", replace_node(xml("<p:b p:y=\"1\"/>")),
               '<r xmlns:p="u"><p:b p:y="1"/></r>').
namespace_case('<r><a/></r>', "/*", append_child(xml("<b xmlns=\"u\"><c/></b>")),
               '<r><a/><b xmlns="u"><c/></b></r>').
namespace_case('<r xmlns="u"><a/></r>', "/*/*", rename_element(b), '<r xmlns="u"><b/></r>').
namespace_case('<p:r xmlns:p="u"/>', "/*", rename_element(b), '<p:b xmlns:p="u"/>').
namespace_case('<p:r xmlns:p="u"/>', "/*", rename_element('':b), '<b xmlns:p="u"/>').
namespace_case('<r xmlns:p="u"/>', "/*", rename_element('p:b'), '<p:b xmlns:p="u"/>').
namespace_case('<r xmlns:p="u"/>', "/*", rename_element(u:b), '<p:b xmlns:p="u"/>').
namespace_case('<r xmlns:p="u" p:y="1"/>', "/*", set_attribute(Name, 2),
               '<r xmlns:p="u" p:y="2"/>') :-
    member(Name, ['p:y', u:y]).
namespace_case('<r xml:lang="de" y="1"/>', "/*", remove_attribute(Name), '<r y="1"/>') :-
    member(Name, ['xml:lang', xml:lang]).
namespace_case('<r y="1"/>', "/*", set_attribute(Name, de), '<r y="1" xml:lang="de"/>') :-
    member(Name, ['xml:lang', xml:lang]).
namespace_case('<r><w xmlns:p="u" xmlns:q="v"><p:a/>t<b q:y="1"/><c/></w></r>', "/*/*", unwrap_node,
               '<r><p:a xmlns:p="u"/>t<b q:y="1" xmlns:q="v"/><c/></r>').
namespace_case('<r><w xmlns:p="u"><p:a  y="1"/><b/></w></r>', "/*/*", unwrap_node,
               '<r><p:a  y="1" xmlns:p="u"/><b/></r>').
namespace_case('<r xmlns="u"><w xmlns="v"><a><b/></a><c xmlns="x"/></w></r>', "/*/*", unwrap_node,
               '<r xmlns="u"><a xmlns="v"><b/></a><c xmlns="x"/></r>').
namespace_case('<r xmlns:p="u"><w xmlns:p="u"><p:a/></w></r>', "/*/*", unwrap_node,
               '<r xmlns:p="u"><p:a/></r>').
namespace_case('<r><w xmlns:p="u"><a type="p:t"/></w></r>', "/*/*", unwrap_node,
               '<r><a type="p:t" xmlns:p="u"/></r>').
namespace_case('<r><s xmlns:p="u" xmlns:q="v"><a><p:b/></a></s></r>', "/*",
               copy("//a", append_child),
               '<r><s xmlns:p="u" xmlns:q="v"><a><p:b/></a></s><a xmlns:p="u"><p:b/></a></r>').
namespace_case('<r><s xmlns="u"><b/></s><a/></r>', "/*/*[1]", copy("//a", append_child),
               '<r><s xmlns="u"><b/><a xmlns=""/></s><a/></r>').
namespace_case('<r xmlns:p="u"><a/></r>', "/*", loaded("<p:b xmlns:p=\"v\"/>", [], append_child),
               '<r xmlns:p="u"><a/><p:b xmlns:p="v"/></r>').
namespace_case('<r xmlns=\'u\'><a/><b xmlns=\'w\'><c/></b></r>', "/*", set_attribute(xmlns, v),
               '<r xmlns=\'v\'><a/><b xmlns=\'w\'><c/></b></r>').
namespace_case('<r xmlns=\'u\'><a  y=\'1\'/></r>', "/*", remove_attribute(xmlns),
               '<r><a  y=\'1\'/></r>').
namespace_case('<r xmlns="u"><a xmlns="v"><b/></a></r>', "/*/*", remove_attribute(xmlns),
               '<r xmlns="u"><a><b/></a></r>').
namespace_case('<p:r xmlns:p="u"><a><p:b/></a></p:r>', "/*", set_attribute(xmlns, v),
               '<p:r xmlns:p="u" xmlns="v"><a><p:b/></a></p:r>').
namespace_case('<r xmlns:p="u"><p:a p:y=\'1\'/></r>', "/*", set_attribute('xmlns:p', v),
               '<r xmlns:p="v"><p:a p:y=\'1\'/></r>').
namespace_case('<r xmlns:p="u"><a/></r>', "/*", remove_attribute('xmlns:p'), '<r><a/></r>').

before(Text, Path, Edit) :-
    load_document(string(Text), Top, [dialect(xmlns)]),
    xpath_chk(Top, Path, Pointer),
    edit_before(Pointer, Edit).

content_edit(Name) :-
    member(Name, [append_child, prepend_child, insert_before, insert_after, replace_node]).

element_edit(Goal) :-
    member(Goal, [ set_attribute(y, 1), remove_attribute(y), rename_element(q), set_text(t),
                   append_child([]), prepend_child([]), unwrap_node
                 ]).

node_edit(Goal) :-
    member(Goal, [insert_before([]), insert_after([]), replace_node([]), remove_node]).

odd_value(Value) :-
    (   member(Value, ['', v, 'a\0\b', '\xE9\\xD55C\\x1F600\'])
    ;   member(Length, [1023, 1024]),
        repeated_text(Length, x, Value)
    ).

repeated_text(Count, Part, Text) :-
    length(Parts, Count),
    maplist(=(Part), Parts),
    atomic_list_concat(Parts, Text).

:- begin_tests(dom_edit).

test(an_edit_changes_just_what_it_names,
     forall(( case(Before, Path, Goal, After), member(Dialect, [xml, xmlns, html]) ))) :-
    gives([dialect(Dialect)], Before, Path, Goal, After).

test(each_dialect_has_its_own_rules,
     forall(( dialect_case(Dialects, Before, Path, Goal, After), member(Dialect, Dialects) ))) :-
    edits_to([dialect(Dialect)], Before, xpath_edit(Path, Goal), After),
    gives([dialect(Dialect)], Before, Path, Goal, After).

test(outside_an_update_the_tree_shows_its_dialect,
     forall(member(Root-Text, [html-"a\n\nc", r-"a\nc"]))) :-
    format(string(Page), '<~w><body><pre>a~n<b/>~nc</pre></body></~w>', [Root, Root]),
    load_document(string(Page), Top0, []),
    xpath_edit("//b", remove_node, Top0, Top),
    pointer_text(Top, Found),
    expect_equal(Found, Text).

test(a_declaration_that_the_names_cannot_follow_is_refused,
     forall(member(Text-Goal, [ "<r xmlns:p='u'><p:a/></r>"-remove_attribute('xmlns:p'),
                                "<r xmlns='u' xmlns:p='u'><p:a/></r>"-set_attribute(xmlns, v)
                              ]))) :-
    before(Text, "/*", Edit),
    expect_error(call(Goal, Edit, _), permission_error(modify, namespace_declaration, _)).

% Each tree has the same shape, so only what the ancestors say tells them apart.
test(the_ancestors_of_one_tree_are_not_taken_for_those_of_another) :-
    forall(member(URI, [u, v, u]),
           ( format(string(Text), '<r xmlns="~w"><a><b/></a></r>', [URI]),
             before(Text, "/*/*/*", Edit0),
             replace_node(xml("<c/>"), Edit0, Edit),
             expect(right_datum(Edit, element(URI:c, [])))
           )).

test(namespaces_follow,
     forall(( namespace_case(Before, Path, Goal, After), member(Dialect, [xml, xmlns]) ))) :-
    gives([dialect(Dialect)], Before, Path, Goal, After).

test(new_names_have_the_form_of_the_tree,
     forall(member(Dialect-Datum, [ xml-element(b, ['p:y'='1']),
                                    xmlns-element(u:b, [v:y='1'])
                                  ]))) :-
    load_document(string("<r xmlns='u' xmlns:p='v'/>"), Top0, [dialect(Dialect)]),
    xpath_edit("/*", append_child(xml("<b p:y='1'/>")), Top0, Top),
    path_pointer(Top, [1, 1], New),
    pointer_datum(New, Found),
    expect_equal(Found, Datum).

test(the_lines_of_a_fragment,
     forall(member(Path-Goal-After,
                   [ "a"-remove_node-'<b/>|', "b"-remove_node-'<a/>|', "*"-remove_node-'',
                     "a"-insert_before(xml("<c/>"))-'<c/>|<a/>|<b/>|',
                     "/"-append_child(xml("<c/>"))-'<a/>|<b/>|<c/>|'
                   ]))) :-
    gives([dialect(xml), fragment(true)], '<a/>|<b/>|', Path, Goal, After).

test(omitted_html_tags_stay_omitted) :-
    gives([dialect(html)], '<!DOCTYPE html>|<UL>|~<li class=a>1</li>|</UL>|<p>t<br>u|', "//ul",
          append_child(html("<li>2")),
          '<!DOCTYPE html>|<UL>|~<li class=a>1</li>|~<li>2</li>|</UL>|<p>t<br>u|').

test(a_version_in_a_pom, forall(member(Options, [[], [dialect(xmlns)]]))) :-
    Pom = '<?xml version=\'1.0\'?>|<project xmlns="http://maven.apache.org/POM/4.0.0"|~~y = "1">|\c
           ~<version>4.12</version>|~<dependency><!-- tests -->|~~<artifactId>junit</artifactId>|\c
           ~~<version>JUNIT</version>|~</dependency>|\c
           ~<dependency>|~~<artifactId>a&#46;b</artifactId>|\c
           ~~<version>4.12</version>|~</dependency>|</project>|',
    substitute('JUNIT'-'4.12', Pom, Before),
    substitute('JUNIT'-'4.13.2', Pom, After),
    gives(Options, Before, "//*[*[1]='junit']/*[2]", set_text("4.13.2"), After),
    gives([], Before, "//dependency[artifactId='junit']/version", set_text("4.13.2"), After).

test(the_pointer_ends_before_the_node_or_what_took_its_place,
     forall(( member(Text, ["<r><a><c/></a><z/></r>", "<r>\n <a><c/></a> <!--c-->\n <z/>\n</r>"]),
              member(Goal-Name, [ set_attribute(y, 1)-a, remove_attribute(y)-a, set_text(t)-a,
                                  rename_element(q)-q, append_child(xml("<b/>"))-a,
                                  prepend_child(xml("<b/>"))-a, insert_before(xml("<b/><b/>"))-a,
                                  insert_after(xml("<b/><b/>"))-a, unwrap_node-c,
                                  replace_node(xml("<b/><d/>"))-b
                                ])
            ))) :-
    before(Text, "//a", Edit0),
    expect_det(call(Goal, Edit0, Edit)),
    expect(right_datum(Edit, element(Name, _))),
    expect(\+ call(Goal, Edit0, Edit0) ; Edit == Edit0).

test(texts_and_values_are_stored_as_atoms,
     Tree == node(element(a, [y='1']), [node(pcdata(t), [])])) :-
    start(node(element(a, []), []), Edit0),
    foldl(call, [set_attribute(y, 1), set_text("t")], Edit0, Edit),
    extract(Edit, Tree).

test(a_loaded_element_gets_an_attribute_as_a_built_one_does,
     forall(( member(Count, [0, 1, 31, 32, 33]), member(Name, [a1, new]), odd_value(Value) ))) :-
    findall(Part, ( between(1, Count, N), format(atom(Part), ' a~d="~d"', [N, N]) ), Parts),
    atomic_list_concat(['<p:e xmlns:p="u"'|Parts], Start),
    atom_concat(Start, '/>', Text),
    before(Text, "/*", Edit0),
    right_datum(Edit0, element(Element, Old)),
    (   select(Name=_, Old, Name=Value, New)
    ->  true
    ;   append(Old, [Name=Value], New)
    ),
    set_attribute(Name, Value, Edit0, Edit),
    expect(right_datum(Edit, element(Element, New))),
    start(node(document, [node(element(Element, New), [])]), Built),
    expect(right_down(Built, Edit)).

test(the_wrong_kind_of_node_is_refused) :-
    before("<r><!--c--></r>", "//comment()", Comment),
    right(Comment, Nothing),
    before("<r/>", "/", Document),
    expect_all(element_edit(Goal), expect_error(call(Goal, Comment, _), type_error(_, Comment))),
    expect_all(node_edit(Goal), expect_error(call(Goal, Document, _), type_error(_, Document))),
    expect_all(( element_edit(Goal) ; node_edit(Goal) ),
               ( expect_error(call(Goal, Nothing, _), type_error(_, Nothing)),
                 expect_error(call(Goal, x, _), type_error(edit_pointer, x)),
                 expect_error(call(Goal, _, _), instantiation_error)
               )).

test(what_is_no_content_is_refused) :-
    before("<r xmlns='u'><a/></r>", "/*/*", Edit),
    Cyclic = [Cyclic],
    Endless = node(document, [Endless]),
    expect_all(( content_edit(Name),
                 member(Content-Error,
                        [ _-instantiation_error, [_]-instantiation_error,
                          [[]|_]-instantiation_error,
                          text(_)-instantiation_error, xml(_)-instantiation_error,
                          "<b/>"-type_error(dom_content, _), text(f(x))-type_error(text, _),
                          node(a, b)-type_error(tree, _), Cyclic-type_error(acyclic_term, _),
                          Endless-type_error(acyclic_term, _), xml("<b>")-syntax_error(_),
                          xml("</a><a>")-syntax_error(_), xml("<p:b/>")-syntax_error(_)
                        ])
               ),
               expect_error(call(Name, Content, Edit, _), Error)).

test(what_is_no_name_or_text_is_refused) :-
    before("<a/>", "/*", Edit),
    expect_all(member(Goal-Error, [ set_attribute(_, v)-instantiation_error,
                                    set_attribute(y, _)-instantiation_error,
                                    set_attribute(f(x), v)-type_error(xml_name, _),
                                    set_attribute(y, f(x))-type_error(text, _),
                                    remove_attribute(_)-instantiation_error,
                                    rename_element(u:_)-instantiation_error,
                                    rename_element(1)-type_error(xml_name, 1),
                                    set_text([a])-type_error(text, _)
                                  ]),
               expect_error(call(Goal, Edit, _), Error)).

test(many_matches_side_by_side,
     forall(member(Goal-Line, [remove_node-'', insert_after(xml("<b/>"))-'\n <a/>\n <b/>']))) :-
    maplist(repeated_text(3000), ['\n <a/>', Line], [Lines0, Lines]),
    format(string(Text0), '<r>~w~n</r>', [Lines0]),
    format(string(Expected), '<r>~w~n</r>', [Lines]),
    updated([], Text0, xpath_edit("//a", Goal), Text),
    expect(Text == Expected).

test(many_matches_inside_each_other, Text == "<r>t</r>") :-
    maplist(repeated_text(20000), ['<a>', '</a>'], [Opens, Closes]),
    format(string(Text0), '<r>~wt~w</r>', [Opens, Closes]),
    updated([], Text0, xpath_edit("//a", unwrap_node), Text).

test(many_matches_inside_each_other_get_lines, forall(member(Dialect, [xml, xmlns]))) :-
    maplist(repeated_text(5000), ['<a>\n', '</a>\n', '</a>\n<n/>\n'], [Opens, Old, New]),
    format(string(Text0), '<r xmlns="u">~n~w~w</r>', [Opens, Old]),
    format(string(Expected), '<r xmlns="u">~n~w~w</r>', [Opens, New]),
    updated([dialect(Dialect)], Text0, xpath_edit("/*//*", insert_after(xml("<n/>"))), Text),
    expect(Text == Expected).

:- end_tests(dom_edit).
