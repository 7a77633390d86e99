:- module(test_restructuring, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/dom_edit)).
:- use_module(library(tree_pointers/xpath)).
:- use_module('../support/checks').
:- use_module('../support/samples').

/** <module> Indenting, wrapping, sorting, moving and creating, by the bytes that they leave

support/samples.pl says how the samples are written.
*/

top(Text, Top) :-
    load_document(string(Text), Top, []).

copy(Path, Name, Edit0, Edit) :-
    pointer_top(Edit0, Top),
    xpath_chk(Top, Path, Pointer),
    call(Name, Pointer, Edit0, Edit).

from(Text, Path, Name, Edit0, Edit) :-
    top(Text, Top),
    xpath_chk(Top, Path, Pointer),
    call(Name, Pointer, Edit0, Edit).

both(First, Second) -->
    call(First),
    call(Second).

% edit(Before, Path, Goal, After)
edit('<r>|~<a/>|</r>', "//a", indented(insert_after(xml("<b><c>t</c><d><e/></d></b>"))),
     '<r>|~<a/>|~<b>|~~<c>t</c>|~~<d>|~~~<e/>|~~</d>|~</b>|</r>').
edit('<r>|~<a/>|</r>', "//a", indented(insert_before(xml("<b>\n <c/> <!--c-->\n\n <d/>\n</b>"))),
     '<r>|~<b>|~~<c/> <!--c-->||~~<d/>|~</b>|~<a/>|</r>').
edit('<r>|~<a/>|</r>', "//a", indented(replace_node(Content)), '<r>|~<b>|~~<c/>|~</b>|</r>') :-
    member(Content, [xml("<b> <c/> </b>"), node(element(b, []), [node(element(c, []), [])])]).
edit(Before, "//a", indented(Goal), '<r>|~<a>|~~<b/>|~~<c/>|~</a>|</r>') :-
    member(Before, ['<r>|~<a/>|</r>', '<r>|~<a> </a>|</r>', '<r>|~<a>|~</a>|</r>']),
    member(Goal, [ append_child(xml("<b/><c/>")), prepend_child(xml("<b/><c/>")),
                   both(append_child(xml("<c/>")), indented(prepend_child(xml("<b/>"))))
                 ]).
edit('<r> <!--r-->|~<a/>|</r>', "/r", indented(prepend_child(xml("<b/>"))),
     '<r> <!--r-->|~<b/>|~<a/>|</r>').
edit('<r>|~<a> <!--none-->|~</a>|</r>', "//a", indented(Goal),
     '<r>|~<a> <!--none-->|~~<b/>|~</a>|</r>') :-
    member(Goal, [append_child(xml("<b/>")), prepend_child(xml("<b/>"))]).
edit('<r>|<a/>|</r>', "//a", indented(append_child(xml("<b/>"))), '<r>|<a>|<b/>|</a>|</r>').
edit('<r>|~<a/>|</r>', "//a", both(indented(set_attribute(y, 1)), append_child(xml("<b/>"))),
     '<r>|~<a y="1"><b/></a>|</r>').
% The edits of library(tree_pointers).
edit('<r>|~<a >|~~<z><y/></z>|~</a>|</r>', "//a", indented(Goal), After) :-
    New = node(element(b, []), [node(element(c, []), [])]),
    member(Goal-After,
           [ right_insert(New)-'<r>|~<b>|~~<c/>|~</b>|~<a >|~~<z><y/></z>|~</a>|</r>',
             both(right, left_insert(New))-'<r>|~<a >|~~<z><y/></z>|~</a>|~<b>|~~<c/>|~</b>|</r>',
             both(right_down, right_insert(New))-
             '<r>|~<a >|~~<b>|~~~<c/>|~~</b>|~~<z><y/></z>|~</a>|</r>',
             right_replace(New)-'<r>|~<b >|~~<c/>|~</b>|</r>',
             right_delete-'<r>|</r>',
             right_promote_children-'<r>|~<z><y/></z>|</r>',
             right_wrap(element(w, []), 1)-'<r>|~<w>|~~<a >|~~~<z><y/></z>|~~</a>|~</w>|</r>',
             rename_element(q)-'<r>|~<q >|~~<z><y/></z>|~</q>|</r>',
             set_text(t)-'<r>|~<a >t</a>|</r>',
             left_delete-'<r><a >|~~<z><y/></z>|~</a>|</r>'
           ]).
edit('<r>|~<a  y=\'1\'/>|</r>', "//a", indented(set_attribute(y, 2)), '<r>|~<a  y=\'2\'/>|</r>').
% Pointers as content.
edit('<r>|~<a|~~y="1"/>|~<z>|~</z>|</r>', "//z", Goal, After) :-
    member(Goal-After,
           [ copy("//a", append_child)-'<r>|~<a|~~y="1"/>|~<z>|~~<a|~~y="1"/>|~</z>|</r>',
             indented(copy("//a", append_child))-'<r>|~<a|~~y="1"/>|~<z>|~~<a|~~~y="1"/>|~</z>|</r>'
           ]).
edit('<r>|~<a >|~~<b><c/></b>|~</a>|~<z/>|</r>', "//z", indented(copy("//a", append_child)),
     '<r>|~<a >|~~<b><c/></b>|~</a>|~<z>|~~<a >|~~~<b><c/></b>|~~</a>|~</z>|</r>').
edit('<r>|~<z/>|</r>', "/r",
     indented(from("<s>\n <a>\n  <b><c/></b>\n </a>\n</s>", "//a", append_child)),
     '<r>|~<z/>|~<a>|~~<b><c/></b>|~</a>|</r>').
edit('<r>|~<z/>|</r>', "/r", indented(from("<s><a><b/></a></s>", "//a", append_child)),
     '<r>|~<z/>|~<a>|~~<b/>|~</a>|</r>').
edit('<r>|~<z/>|</r>', "/r", indented(from("<s>t<a><b/></a></s>", "//a", append_child)),
     '<r>|~<z/>|~<a><b/></a>|</r>').
% White space that is not layout.
edit('<r><a/></r>', "//a", indented(append_child(xml("<b><c/></b>"))), '<r><a><b><c/></b></a></r>').
edit('<r>|~<a/>|</r>', "//a", indented(append_child(text(t))), '<r>|~<a>t</a>|</r>').
edit('<r>|~<a/>|</r>', "//a", indented(replace_node(xml("<p>t<b><c/></b></p>"))),
     '<r>|~<p>t<b><c/></b></p>|</r>').
edit('<r>|~<a xml:space="preserve"/>|</r>', "//a", indented(append_child(xml("<b><c/></b>"))),
     '<r>|~<a xml:space="preserve"><b><c/></b></a>|</r>').
edit('<r>t|~<a/>|</r>', "//a", Goal, After) :-
    member(Goal-After, [ indented(append_child(xml("<b/>")))-'<r>t|~<a><b/></a>|</r>',
                         wrap_node(xml("<w/>"))-'<r>t|~<w><a/></w>|</r>'
                       ]).
% Unwrapping.
edit('<r>|~<w>||~~<a>|~~~<b/>|~~</a>||~~<c/> <!--c-->|~</w>|</r>', "//w", indented(unwrap_node),
     '<r>|~<a>|~~<b/>|~</a>||~<c/> <!--c-->|</r>').
edit('<r>|~<w>|~~<w>|~~~<a/>|~~</w>|~~<w/>|~</w>|~<w>|~</w>|</r>', "//w", indented(unwrap_node),
     '<r>|~<a/>|</r>').
edit('<r>|~<w><a/><b><c/></b></w>|</r>', "//w", indented(unwrap_node),
     '<r>|~<a/>|~<b><c/></b>|</r>').
edit('<r>|~<w> t |</w>|</r>', "//w", indented(unwrap_node), '<r>|~ t ||</r>').
% Wrapping.
edit('<r>|~<a/>|</r>', "//a", wrap_node(xml("<w y='1'><h>t</h></w>\n")),
     '<r>|~<w y="1">|~~<h>t</h>|~~<a/>|~</w>|</r>').
edit('<r>|~<a/>|</r>', "//a", wrap_node(xml("<w>t </w>")), '<r>|~<w>t <a/></w>|</r>').
edit('<r>|~<a>t</a>|</r>', "//a/text()", wrap_node(xml("<w/>")), '<r>|~<a><w>t</w></a>|</r>').
edit('<r>|~<a>|~~<a/>|~</a>|</r>', "//a", wrap_node(xml("<w/>")),
     '<r>|~<w>|~~<a>|~~~<w>|~~~~<a/>|~~~</w>|~~</a>|~</w>|</r>').
edit('<r>|~<a/>|</r>', "//a", wrap_node(xml("<w xmlns='u'/>")),
     '<r>|~<w xmlns="u">|~~<a xmlns=""/>|~</w>|</r>').
edit(Before, Path, wrap_node(xml("<w/>")), After) :-
    wrapped(Before, Path, After).
edit(Before, "//w", indented(unwrap_node), After) :-
    wrapped(After, _, Before).
% Sorting.
edit('<r>|~<!--b-->|~<b >|~~<z/>|~</b> <!--bb-->||~<!--loose-->||~<a/>|</r>', "/r",
     sort_children("name()"),
     '<r>|~<a/>||~<!--loose-->||~<!--b-->|~<b >|~~<z/>|~</b> <!--bb-->|</r>').
edit('<r> <!--r-->|~<b/> |~~<a/>|</r>', "/r", sort_children("name()"),
     '<r> <!--r-->|~~<a/>|~<b/> |</r>').
edit('<r><a n="10"/><a n=\'9\'/><b/><a n="9" /><a n="-1.5"/></r>', "/r", sort_children(Path),
     After) :-
    member(Path-After,
           [ "number(@n)"-'<r><b/><a n="-1.5"/><a n=\'9\'/><a n="9" /><a n="10"/></r>',
             "-@n"-'<r><b/><a n="10"/><a n=\'9\'/><a n="9" /><a n="-1.5"/></r>',
             "@n"-'<r><b/><a n="-1.5"/><a n="10"/><a n=\'9\'/><a n="9" /></r>'
           ]).
edit('<r><a><k>y</k></a><a><k>x<i>z</i></k></a></r>', "/r", sort_children(Path),
     '<r><a><k>x<i>z</i></k></a><a><k>y</k></a></r>') :-
    member(Path, ["k", k(text)]).
edit('<r>1 <b/>, 2 <a/>.</r>', "/r", sort_children("name()"), '<r>1 <a/>, 2 <b/>.</r>').
edit('<r>|~<b>|~~<d/>|~~<c/>|~</b>|~<a/>|</r>', "//*", sort_children("name()"),
     '<r>|~<a/>|~<b>|~~<c/>|~~<d/>|~</b>|</r>').

wrapped('<r>|~<a  y=\'1\'>|~~<b/>||~~<p>t|~~u</p>|~</a> <!--c-->|</r>', "//a",
        '<r>|~<w>|~~<a  y=\'1\'>|~~~<b/>||~~~<p>t|~~u</p>|~~</a>|~</w> <!--c-->|</r>').
wrapped('<r>|~<a xml:space="preserve">|~~<b/>|~</a>|</r>', "//a",
        '<r>|~<w>|~~<a xml:space="preserve">|~~<b/>|~</a>|~</w>|</r>').
wrapped('<!--c-->||<r>|~<a/>|</r>|', "/r", '<!--c-->||<w>|~<r>|~~<a/>|~</r>|</w>|').
wrapped('<r|~~y="1">|~<a y=\'1\'|~~z="2|~~3"|~/>|~<b|~~y="1">t</b>|</r>', "/r",
        '<w>|~<r|~~~y="1">|~~<a y=\'1\'|~~~z="2|~~3"|~~/>|~~<b|~~~y="1">t</b>|~</r>|</w>').
wrapped('<r><a/></r>', "//a", '<r><w><a/></w></r>').

html_edit('<ul>|~<li>1</li>|</ul>', "//ul", indented(append_child(html("<li><p><b>un</b><i>do"))),
          '<ul>|~<li>1</li>|~<li>|~~<p><b>un</b><i>do</i></p>|~</li>|</ul>').
html_edit('<div>|~<div>|~~<pre>||~<b>t</b>|</pre>|~</div>|</div>', "/div/div",
          wrap_node(html("<main>")),
          '<div>|~<main>|~~<div>|~~~<pre>||~<b>t</b>|</pre>|~~</div>|~</main>|</div>').
html_edit('<div>|~<IMG src=a|~~alt>|</div>', "//img", wrap_node(html("<p>")),
          '<div>|~<p>|~~<IMG src=a|~~~alt>|~</p>|</div>').
html_edit('<UL>|~<LI class=b>2</LI>|~<li>1</li>|</UL>', "//ul", sort_children("."),
          '<UL>|~<li>1</li>|~<LI class=b>2</LI>|</UL>').

% move(Before, Path, Place, After). test_restructuring_laws.pl has the moves among lines.
move('<r>|~<a/>|~<!--b-->|~<b/> <!--bb-->|~<c/>|</r>', Path, Place, After) :-
    member(Path-Place-After,
           [ "//c"-before("../b")-'<r>|~<a/>|~<c/>|~<!--b-->|~<b/> <!--bb-->|</r>',
             "//a"-after("../b")-'<r>|~<!--b-->|~<b/> <!--bb-->|~<a/>|~<c/>|</r>',
             "//b | //comment()"-last_in("..")-'<r>|~<a/>|~<c/>|~<!--b-->|~<b/> <!--bb-->|</r>',
             "//comment()[1]"-first_in("..")-'<r>|~<!--b-->|~<a/>|~<b/> <!--bb-->|~<c/>|</r>',
             "//z"-before("//nothing")-'<r>|~<a/>|~<!--b-->|~<b/> <!--bb-->|~<c/>|</r>'
           ]).
move('<r>|~<a/>||~<!--b-->|~<b/>||~<c/>||~<d>|~~<e/>|~</d>|</r>', Path, Place, After) :-
    member(Path-Place-After,
           [ "//a"-last_in("..")-'<r>|~<!--b-->|~<b/>||~<c/>||~<d>|~~<e/>|~</d>||~<a/>|</r>',
             "//d"-first_in("..")-'<r>|~<d>|~~<e/>|~</d>||~<a/>||~<!--b-->|~<b/>||~<c/>|</r>',
             "//e"-after("//a")-'<r>|~<a/>||~<e/>||~<!--b-->|~<b/>||~<c/>||~<d>|~</d>|</r>',
             "//a | //c"-after("//e")-'<r>|~<!--b-->|~<b/>||~<d>|~~<e/>|~~<a/>|~~<c/>|~</d>|</r>'
           ]).
move('<r>|~<!--loose-->||~<a/>|~<b/>||~<c/>|</r>', "//a", after("../c"),
     '<r>|~<!--loose-->||~<b/>||~<c/>|~<a/>|</r>').
move('<r>|~<a>|~~<b/> |~~<c/>|~</a>|~<z/>|</r>', "//a/node()", first_in("//z"),
     '<r>|~<a></a>|~<z>|~~<b/> |~~<c/>|~</z>|</r>').
move('<r>|~<a/>|~<b id="k"/>|</r>', css("r > a"), last_in(css("#k")),
     '<r>|~<b id="k">|~~<a/>|~</b>|</r>').
move('<r>|~<a/>|~<b/></r>', "//b", first_in(".."), '<r>|~<b/>|~<a/></r>').
move('<r>|~<a/>|~<b/>|</r>', "//b", before("../text()[1]"), '<r><b/>|~<a/>|</r>').
move('<r><a/><!--a--><b/><z/></r>', "//a", last_in("//z"), '<r><b/><z><a/><!--a--></z></r>').
move('<r>|~<!--a-->|~<a/>|~<p>t</p>|</r>', "//a", last_in("//p"), '<r>|~<p>t<!--a--><a/></p>|</r>').
move('<r>|~<p>t|~<a/>|~u</p>|</r>', "//a", after(".."), '<r>|~<p>t|~|~u</p>|~<a/>|</r>').
move('<r>|~<p>t<a/>u</p>|~<z/>|</r>', "//p/node()", last_in("//z"),
     '<r>|~<p></p>|~<z>t<a/>u</z>|</r>').
move('<r>|~<s xmlns:p="u">|~~<p:a  y=\'1\'/>|~~<b/>|~</s>|</r>', "/r/s/*[1]", after(".."),
     '<r>|~<s xmlns:p="u">|~~<b/>|~</s>|~<p:a  y=\'1\' xmlns:p=\'u\'/>|</r>').
move('<r><a  y=\'1\'/><s xmlns:p="u"/></r>', "//a", last_in("../s"),
     '<r><s xmlns:p="u"><a  y=\'1\'/></s></r>').

% creation(Before, Path, Options, After), which sets the text to 1.
creation('<r>|~<a/>|</r>', "/r/s[@k='v'][@q=\"it's]/\"]/t", [],
         '<r>|~<a/>|~<s k="v" q="it\'s]/">|~~<t>1</t>|~</s>|</r>').
creation('<r>|~<s k="w"/>|~<s k="v"/>|</r>', "r / s[ @k = 'v' ] / t", [count(1)],
         '<r>|~<s k="w"/>|~<s k="v">|~~<t>1</t>|~</s>|</r>').
creation('<r><s/><s/></r>', "/r/s/t", [], '<r><s><t>1</t></s><s/></r>').
creation('<r><s>0</s><s/></r>', "/r/s", [count(2)], '<r><s>1</s><s>1</s></r>').
creation('<r/>', "/r/s[@k=$k]", [variables([k="'\"/><"])], '<r><s k="\'&quot;/>&lt;">1</s></r>').
creation('<r xmlns="u" xmlns:p="v"/>', "/r/s/p:t[@p:k='v']", [],
         '<r xmlns="u" xmlns:p="v"><s><p:t p:k="v">1</p:t></s></r>').
creation('<r xmlns:p="v"/>', "/r/m:t", [namespaces([m=v])], '<r xmlns:p="v"><p:t>1</p:t></r>').

dropped("//a", '<r>|~<!--r-->||~<!--b-->|~<b/>|</r>').
dropped("//b", '<r>|~<!--r-->||~<!--a-->|~<a/> <!--aa-->|</r>').
dropped("/r/*", '<r>|~<!--r-->||</r>').

:- begin_tests(restructuring).

test(an_edit_lays_out_what_it_puts_there,
     forall(( edit(Before, Path, Goal, After), member(Dialect, [xml, xmlns]) ))) :-
    edits_to([dialect(Dialect)], Before, xpath_edit(Path, Goal), After).

test(html_keeps_the_white_space_that_shows, forall(html_edit(Before, Path, Goal, After))) :-
    edits_to([dialect(html)], Before, xpath_edit(Path, Goal), After).

test(matches_move, forall(( move(Before, Path, Place, After), member(Dialect, [xml, xmlns]) ))) :-
    edits_to([dialect(Dialect)], Before, xpath_move(Path, Place), After).

test(what_is_missing_is_made_once,
     forall(( creation(Before, Path, Options, After), member(Dialect, [xml, xmlns]) ))) :-
    Goal = xpath_edit(Path, set_text(1), [create(true)|Options]),
    edits_to([dialect(Dialect)], Before, Goal, After),
    edits_to([dialect(Dialect)], After, Goal, After).

test(a_head_is_made_before_the_body) :-
    edits_to([dialect(html)], '<html>|~<body></body>|</html>',
             xpath_edit("/html/head/title", set_text(1), [create(true)]),
             '<html>|~<head>|~~<title>1</title>|~</head>|~<body></body>|</html>'),
    edits_to([], '<r><body/></r>', xpath_edit("/r/head", set_text(1), [create(true)]),
             '<r><body/><head>1</head></r>').

test(a_removed_element_can_take_its_comments, forall(dropped(Path, After))) :-
    Before = '<r>|~<!--r-->||~<!--a-->|~<a/> <!--aa-->|~<!--b-->|~<b/>|</r>',
    edits_to([drop_comments(true)], Before, xpath_edit(Path, remove_node), After).

test(an_empty_document_gets_its_root, Text == "<r><s>1</s></r>") :-
    top_pointer(node(document, []), Top0),
    xpath_edit("/r/s", set_text(1), [create(true)], Top0, Top),
    pointer_markup(Top, Text, []).

test(the_pointer_ends_before_the_node_or_what_took_its_place,
     forall(member(Goal-Name, [ wrap_node(xml("<w/>"))-w, sort_children("name()")-a,
                                indented(unwrap_node)-c, indented(append_child(xml("<b/>")))-a,
                                indented(insert_before(xml("<b><d/></b>")))-a,
                                indented(insert_after(xml("<b><d/></b>")))-a,
                                indented(replace_node(xml("<b><d/></b><d/>")))-b
                              ]))) :-
    top("<r>\n <a>\n  <c/>\n  <b/>\n </a>\n</r>", Top),
    xpath_chk(Top, "//a", Pointer),
    edit_before(Pointer, Edit0),
    expect_det(call(Goal, Edit0, Edit)),
    expect(right_datum(Edit, element(Name, _))).

test(a_goal_that_fails_or_raises_leaves_later_edits_plain) :-
    top("<r>\n <a/>\n</r>", Top0),
    \+ xpath_edit("//a", indented(right_wrap(w, 9)), Top0, _),
    expect_error(xpath_edit("//a", indented(append_child(x)), Top0, _), type_error(_, x)),
    xpath_edit("//a", append_child(xml("<b/>")), Top0, Top),
    expect(xpath_chk(Top, "count(//a/node())", 1)).

test(the_matches_are_counted) :-
    top("<r><a/><a/><b/></r>", Top),
    expect(xpath_edit("//a", remove_node, [count(2)], Top, _)),
    expect(\+ xpath_edit("//A", remove_node, [count(1)], Top, _)),
    expect(\+ xpath_move("//a", last_in("//b"), [count(1)], Top, _)),
    xpath_move("//*[name() = $n]", last_in("//*[name() = $m]"),
               [count(Count), variables([n=a, m=b])], Top, Moved),
    expect_equal(Count, 2),
    expect(xpath_chk(Moved, "count(//b/a)", 2)).

test(bad_input_is_refused) :-
    top("<r>\n<!--c-->\n<a y='1'><c/></a>t<b/><b/></r>", Top),
    expect_all(member(Goal-Error,
                      [ xpath_move("//a", first_in("."))-domain_error(place_outside_match, _),
                        xpath_move("//a", after("c"))-domain_error(place_outside_match, _),
                        xpath_move("//a", after("//comment()"))-domain_error(place_outside_match, _),
                        xpath_move("//b", last_in("preceding-sibling::b | following-sibling::b"))-
                        domain_error(place_outside_match, _),
                        xpath_move("/", last_in("//a"))-domain_error(place_outside_match, _),
                        xpath_move("//a", after("//z"))-existence_error(place, "//z"),
                        xpath_move("//a", after("//b"))-domain_error(single_node, "//b"),
                        xpath_move("//a", after("/"))-type_error(child_node, _),
                        xpath_move("//b", after("//@y"))-type_error(tree_pointer, '1'),
                        xpath_move("//@y", after("//a"))-type_error(tree_pointer, '1'),
                        xpath_move("//a", last_in("//text()[.='t']"))-
                        type_error(element_or_document, _),
                        xpath_move("//z", into("//a"))-domain_error(place, _),
                        xpath_move("//z", after(_))-instantiation_error,
                        xpath_edit("//a", remove_node, [count(one)])-type_error(_, one),
                        xpath_edit("//a", remove_node, [create(yes)])-type_error(_, yes),
                        xpath_edit("//a", wrap_node(xml("<v/><w/>")))-domain_error(one_element, _),
                        xpath_edit("//a", wrap_node(text(t)))-domain_error(one_element, _),
                        xpath_edit("/", wrap_node(xml("<w/>")))-type_error(child_node, _),
                        xpath_edit("//text()", sort_children("."))-type_error(element_or_document, _),
                        xpath_edit("/r", sort_children("a["))-syntax_error(_)
                      ]),
               expect_error(call(Goal, Top, _), Error)),
    expect_all(member(Path, [ "//z", "/r//z", "/r/*", "/r/z[1]", "/r/z[y='1']", "/r/z/@y", "/r/..",
                              "/r/text()", "/r/child::z", "/r/z | /r/y", "/r/z[@y]", "/other/z",
                              "/r/z[@y='1'][@y='2']", "/r/z[@xmlns='u']", "//a", /(r)/z
                            ]),
               expect_error(xpath_edit(Path, remove_node, [create(true)], Top, _),
                            domain_error(creatable_path, Path))).

test(an_error_names_the_predicate_that_was_called,
     forall(member(Path, ["$x", "f()", _]))) :-
    top("<r/>", Top),
    expect_all(member(Goal, [ xpath(Top, Path, _, []), xpath_chk(Top, Path, _),
                              xpath_set(Top, Path, _), xpath_set(Top, Path, _, []),
                              xpath_edit(Path, remove_node, Top, _),
                              xpath_edit(Path, remove_node, [], Top, _),
                              xpath_move(Path, after("."), Top, _),
                              xpath_move("/r", after(Path), [], Top, _)
                            ]),
               ( functor(Goal, Name, Arity),
                 catch(Goal, error(_, context(Blamed, _)), true),
                 expect_equal(Blamed, tree_pointers_xpath:Name/Arity)
               )).

:- end_tests(restructuring).
