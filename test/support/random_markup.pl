:- module(random_markup,
          [ awkward_markup/3,           % +Dialect, +Fragment, -Text
            random_edit/3               % +Dialect, +Top0, -Top
          ]).
:- encoding(utf8).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).

/** <module> Documents with every quirk of spelling, and random edits of them */

one_of(Choices) -->
    { random_member(Choice, Choices) },
    (   { is_list(Choice) }
    ->  parts(Choice)
    ;   parts([Choice])
    ).

parts([]) --> [].
parts([Part|Parts]) -->
    (   { atomic(Part) }
    ->  [Part]
    ;   Part
    ),
    parts(Parts).

some(Most, Part) -->
    { random_between(0, Most, Count),
      length(Parts, Count),
      maplist(=(Part), Parts)
    },
    parts(Parts).

%!  awkward_markup(+Dialect, +Fragment:boolean, -Text:string) is det.
%
%   Text is a document that loads.

awkward_markup(Dialect, Fragment, Text) :-
    phrase(document(Dialect, Fragment), Parts),
    atomics_to_string(Parts, Text).

document(html, _) -->
    !,
    one_of(['', '', '<!DOCTYPE html>\n', '<!doctype html><title>t</title>\r\n', '<HTML>\n<body>',
            '<html><head><meta charset=utf-8></head>\n<body class=a>']),
    ['<br>'],
    { random_member(Style, [tidy, tidy, untidy, untidy, untidy]) },
    some(6, html(Style, 3)),
    one_of(['', '', '\n', '</body></html>\n', '<!-- open', '<script>a<b', '<plaintext></p>']).
document(_, Fragment) -->
    one_of(['', '<?xml version="1.0"?>\n', '\xFEFF\<?xml version=\'1.0\' encoding="utf-8" ?>\r\n']),
    { random_member(DTD, [plain, plain, dtd]) },
    doctype(DTD),
    one_of(['', '<!-- c -->\n']),
    ['<r xmlns:p="urn:p"'], one_of(['', ' xmlns=\'urn:d\'']), [>],
    some(7, xml(DTD, 3)),
    ['</r>'],
    (   { Fragment == true }
    ->  some(3, xml_text(DTD))
    ;   one_of(['', '\n', '\n<?end?>\n'])
    ).

doctype(plain) --> [].
doctype(dtd) -->
    ['<!DOCTYPE r [<!ENTITY t "two words"><!ENTITY m "x<b k=\'1\'/>y"><!ENTITY n ""> \c
      <!ENTITY o "<a>z</a>"><!ENTITY x SYSTEM "x.xml"><!ELEMENT b (#PCDATA|a)*>\r\n\c
      <!ATTLIST a d CDATA "dv" l NMTOKENS #IMPLIED f CDATA "fv">]>\n'].

xml(DTD, Depth) -->
    { Depth > 0, maybe(0.55) },
    !,
    { random_member(Name, [a, a, b, c, 'p:a']), Below is Depth - 1 },
    [<, Name],
    one_of(['', '', ' k="1"', '  k = \'1\'', ' k="&#49;"\n   j=\'"\'']),
    one_of(['', '', '', '', ' l=" x  y "', ' p:k="v"', ' d=\'own\'', ' xmlns="urn:e"', ' xmlns=""',
            ' xmlns:p="urn:q"', ' xmlns:q="urn:p" q:z="1"', ' xml:space="preserve"']),
    one_of(['/>', ' />', [>, '</', Name, >], [>, some(4, xml(DTD, Below)), '</', Name, >],
            [>, some(4, xml(DTD, Below)), '</', Name, >],
            [' >', some(4, xml(DTD, Below)), '</', Name, '\n>']]).
xml(DTD, _) -->
    one_of([xml_text(DTD), xml_text(DTD), xml_text(DTD), '\n  ', '\n  ', '<!--c-->', '<?p  q?>']).

xml_text(dtd) -->
    { maybe(0.4) },
    !,
    one_of(['&t;', '&m;', '&n;', '&o;', '&x;', 'one &t; three']).
xml_text(_) -->
    one_of([x, 'one two', ' ', '\n', '\r\n', '\r', ']]<!---->', '<?s?>>', '&lt;', 'caf&#xE9; noir',
            é, '<![CDATA[<y>]]>', '<![CDATA[]]>', '<![CDATA[ ]]>', '&#13;', '&#32;']).

html(Style, Depth) -->
    { Depth > 0, maybe(0.55) },
    !,
    { random_member(Name, [p, p, div, 'DIV', ul, li, li, b, i, a, span, table, tr, td, pre, svg, h1,
                           select, option, form, dl, dd, button, template, math, caption]),
      Below is Depth - 1,
      random_member(Inside, [Style, Style, tidy])
    },
    [<, Name],
    one_of(['', '', '', ' k=1', ' K="1"', ' k=\'1\'j=2', ' hidden', ' k=1 k=2', ' k=']),
    [>], some(4, html(Inside, Below)),
    (   { Style == untidy, maybe(0.4) }
    ->  []
    ;   ['</', Name, >]
    ).
html(untidy, _) -->
    { maybe(0.2) },
    !,
    one_of(['</b>', '</p>', '</div>', '</x>', '</br>', '</>', '<<i></i>', '&am', '<body k=2>',
            '<?p q>', '</h2>', '<a/>', '<!x>']).
html(_, _) -->
    one_of([x, 'one two', ' ', '\n', '\r\n', 'p;', '&amp', '&nbsp;', 'caf&eacute; noir', é, '<br>',
            '<BR/>', '<img src=a/>', '<span/>', '<!--c-->', '<?php a > b ?>',
            '<script>a<b</script>', '<style>\n</style>',
            '<textarea>\n\n&lt;</textarea>', '<title>a&amp;</title>']).

%!  random_edit(+Dialect, +Top0:tree_pointer, -Top:tree_pointer) is det.
%
%   Top is the root after one edit, made with edit pointers.

random_edit(Dialect, Top0, Top) :-
    repeat,
    random_node(Top0, Node),
    random_member(Kind, [delete, insert, insert, copy, move, move, promote, wrap, relabel, relabel,
                         relabel]),
    edit_before(Node, Edit0),
    edit(Kind, Dialect, Top0, Node, Edit0, Edit),
    !,
    pointer_top(Edit, Top).

random_node(Top, Node) :-
    pointer_size(Top, Size),
    Last is Size - 1,
    random_between(1, Last, Number),
    number_pointer(Top, Number, Node).

% Keeps a tree from running out of nodes.
is_last_at_top(Node) :-
    pointer_depth(Node, 1),
    at_left(Node),
    at_right(Node).

edit(delete, _, _, Node, Edit0, Edit) :-
    \+ is_last_at_top(Node),
    right_delete(Edit0, Edit).
edit(insert, Dialect, _, Node, _, Edit) :-
    random_tree(Dialect, Tree),
    insert_near(Node, Tree, Edit).
edit(copy, _, Top, Node, _, Edit) :-
    random_node(Top, Other),
    insert_near(Node, Other, Edit).
edit(move, _, _, Node, Edit0, Edit) :-
    \+ is_last_at_top(Node),
    right_delete(Edit0, Edit1),
    pointer_top(Edit1, Top),
    random_node(Top, Place),
    insert_near(Place, Node, Edit).
edit(promote, _, _, Node, Edit0, Edit) :-
    \+ at_bottom(Node),
    right_promote_children(Edit0, Edit).
edit(wrap, Dialect, _, _, Edit0, Edit) :-
    random_element(Dialect, Element),
    random_between(1, 3, Count),
    right_wrap(Element, Count, Edit0, Edit).
edit(relabel, Dialect, _, Node, Edit0, Edit) :-
    pointer_datum(Node, Old),
    changed(Old, Dialect, New),
    right_relabel(_, New, Edit0, Edit).

insert_near(Node, Tree, Edit) :-
    (   pointer_datum(Node, element(_, _)),
        maybe(0.4)
    ->  edit_before(Node, Before),
        right_down(Before, Edit0)
    ;   maybe
    ->  edit_before(Node, Edit0)
    ;   edit_after(Node, Edit0)
    ),
    right_insert(Tree, Edit0, Edit).

random_tree(Dialect, Tree) :-
    random_text(Text),
    random_element(Dialect, Element),
    random_member(Tree, [node(pcdata(Text), []), node(comment(new), []), node(Element, []),
                         node(Element, [node(pcdata(Text), [])])]).

random_text(Text) :-
    random_member(Text, [new, 'one four', 'zero one two', ' ', '\n', '\nx', ']]', >, ']]>',
                         'a\r\nb', '"\'', '&amp;', 'p;', <, 'é€😀', '',
                         'one two words four', '</script>']).

random_element(Dialect, element(Name, Attributes)) :-
    random_name(Dialect, Name),
    random_text(Text),
    random_member(Attributes, [[], [], [k=Text]]).

random_name(xml, Name) :-
    random_member(Name, [a, b, n]).
random_name(xmlns, Name) :-
    random_member(Name, [a, n, 'urn:p':a, 'urn:d':b, 'urn:n':n]).
random_name(html, Name) :-
    random_member(Name, [p, div, li, b, a, span, td, pre, svg, br, script]).

changed(pcdata(Old), _, pcdata(New)) :-
    random_text(Text),
    random_member(Parts, [[Text], [Old, Text], [Text, Old], [Old, ' ', Text], [Text, ' ', Old]]),
    atomic_list_concat(Parts, New).
changed(comment(_), _, comment('two\nlines')).
changed(doctype(_), _, doctype(Text)) :-
    random_member(Text, [html, 'r [<!ENTITY t "other"><!ATTLIST b k NMTOKEN "z">]']).
changed(element(Name, Attributes), Dialect, Element) :-
    random_member(Way, [rename, add, add, remove, set, set, reverse]),
    changed_element(Way, Dialect, Name, Attributes, Element).

changed_element(rename, Dialect, _, Attributes, element(Name, Attributes)) :-
    random_name(Dialect, Name).
changed_element(add, _, Name, Attributes0, element(Name, Attributes)) :-
    random_member(Key, [k, n]),
    \+ memberchk(Key=_, Attributes0),
    random_text(Text),
    append(Attributes0, [Key=Text], Attributes).
changed_element(remove, _, Name, Attributes0, element(Name, Attributes)) :-
    random_select(_, Attributes0, Attributes).
changed_element(set, _, Name, Attributes0, element(Name, Attributes)) :-
    random_member(Key=_, Attributes0),
    (   ( Key = xmlns:_ ; Key == xmlns )
    ->  Text = 'urn:set'
    ;   random_text(Text)
    ),
    selectchk(Key=_, Attributes0, Key=Text, Attributes).
changed_element(reverse, _, Name, Attributes0, element(Name, Attributes)) :-
    reverse(Attributes0, Attributes).
