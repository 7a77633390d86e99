:- module(test_loading, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(plunit)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').

/** <module> The XML reader's quick paths, fragments, and the options of loading */

loads(Text, Options, Expected) :-
    loaded(string(Text), Options, Nodes),
    expect_equal(Text-Nodes, Text-Expected).

refused(Text, Options, Part) :-
    expect(load_error(string(Text), Options, _, Cause)),
    expect(sub_atom(Cause, _, _, _, Part)).

% Vectors scan text only where a whole one is left of the document. Without a
% tail the portable loop meets the character, and with one each lane does.
around(Before, Tail) :-
    between(0, 34, Count),
    repeated(Count, x, Before),
    member(Blanks, [0, 64]),
    repeated(Blanks, ' ', Tail).

% in_text(Written, Read)
in_text('', '').
in_text('&lt;', <).
in_text(']', ']').
in_text(']]', ']]').
in_text('\r\n', '\n').
in_text('\r', '\n').
in_text('\r\r\n&#13;', '\n\n\r').
in_text('<![CDATA[<\r\n]]>', '<\n').
in_text('"\'>', '"\'>').

% in_value(Quote, Written, Read)
in_value('"', '\'>', '\'>').
in_value('\'', '">', '">').
in_value(Quote, Written, Read) :-
    member(Quote, ['"', '\'']),
    member(Written-Read,
           [''-'', '&amp;'-(&), '\t'-' ', '\n'-' ', '\r'-' ', '\r\n'-' ', '&#10;'-'\n']).

% after_its_like(Good, Bad, PartOfCause): Bad starts as Good does.
after_its_like('<b k="1" l="2"/>', '<b k="1" k="2"/>', twice).
after_its_like('<b k="1" l="2"/>', '<b k="1"l="2"/>', 'expected ">"').
after_its_like('<b k="1"/>', '<b k="<"/>', 'has a "<"').
after_its_like('<b k="1"/>', '<b k="&u;"/>', 'not declared').
after_its_like('<b k="1"/>', '<b k=1/>', 'in quotes').
after_its_like('<b k="1"/>', '<b k="1"/ >', 'expected ">"').
after_its_like('<b></b>', '<b></bb>', 'end tag </b>').
after_its_like('<bb></bb>', '<bb></b>', 'end tag </bb>').
after_its_like('<b>]]</b>', '<b>]]></b>', ']]>').

% fragment(Text, Nodes)
fragment("", []).
fragment(" \n", [' \n']).
fragment("text", [text]).
fragment(" <a/> b <c>d</c>\n", [' ', e(a, [], []), ' b ', e(c, [], [d]), '\n']).
fragment("a&amp;<![CDATA[<]]><!--c--><?p?>", ['a&<', comment(c), pi(p)]).
fragment("<?xml version='1.0'?>\n<a/><a/>", ['\n', e(a, [], []), e(a, [], [])]).
fragment("<!DOCTYPE a [<!ENTITY e '<b/>c'>]>&e;d",
         [doctype('a [<!ENTITY e \'<b/>c\'>]'), e(b, [], []), cd]).

:- begin_tests(loading).

test(text_is_read_alike_at_every_distance) :-
    expect_all(( around(Before, Tail), in_text(Written, Read) ),
               ( atomic_list_concat(['<a>', Before, Written, 'y</a>', Tail], Document),
                 atomic_list_concat([Before, Read, y], Text),
                 loads(Document, [], [e(a, [], [Text])])
               )).

test(values_are_read_alike_at_every_distance) :-
    expect_all(( around(Before, Tail), in_value(Quote, Written, Read) ),
               ( atomic_list_concat(['<a k=', Quote, Before, Written, Quote, '/>', Tail], Document),
                 atomic_list_concat([Before, Read], Value),
                 loads(Document, [], [e(a, [k=Value], [])])
               )).

test(tags_that_differ_in_one_place_stay_apart) :-
    expect_all(around(Before, Tail),
               ( maplist(atom_concat(Before), [a, b], [A, B]),
                 format(atom(Document), '<r><~w ~w="1"/><~w ~w="2"/><~w ~w="3"></~w></r>~w',
                        [A, A, A, B, B, B, B, Tail]),
                 loads(Document, [],
                       [e(r, [], [e(A, [A='1'], []), e(A, [B='2'], []), e(B, [B='3'], [])])]),
                 format(atom(Crossed), '<r><~w></~w></r>~w', [A, B, Tail]),
                 refused(Crossed, [], 'expected the end tag')
               )).

test(a_fault_is_found_in_a_familiar_tag, forall(after_its_like(Good, Bad, Part))) :-
    repeated(64, ' ', Blanks),
    forall(member(Tail, ['', Blanks]),
           ( atomic_list_concat(['<a>', Good, Good, Good, Bad, '</a>', Tail], Document),
             refused(Document, [], Part)
           )).

test(a_document_that_stops_anywhere_is_refused) :-
    Whole = "<a><b k='1' l=\"2\">x</b><b k='1' l=\"2\">x</b><b k='1' l=\"2\"/></a>",
    expect_all(( sub_string(Whole, 0, _, Missing, Start), Missing > 0 ),
               load_error(string(Start), [dialect(xml)], 1, _)).

test(a_familiar_tag_gets_its_own_values_and_defaults) :-
    loaded(string("<!DOCTYPE a [<!ATTLIST b t NMTOKENS #IMPLIED i ID #IMPLIED d CDATA 'D'>]>\c
                   <a><b t='1' i='x'/><b t=' 2  3 ' i=' y '/><b t='4' i='z' d='E'/></a>"),
           [], [_, e(a, [], Nodes)]),
    expect_equal(Nodes, [ e(b, [t=['1'], i=x, d='D'], []),
                          e(b, [t=['2', '3'], i=y, d='D'], []),
                          e(b, [t=['4'], i=z, d='E'], [])
                        ]).

test(a_familiar_tag_follows_the_namespaces_in_scope) :-
    loads("<r xmlns:p='1'><p:a p:k=''/><s xmlns:p='2'><p:a p:k=''/></s><s xmlns:p='3'>\c
           <p:a p:k=''/></s><p:a p:k=''/></r>",
          [dialect(xmlns)],
          [ e(r, [xmlns:p='1'],
              [ e('1':a, ['1':k=''], []),
                e(s, [xmlns:p='2'], [e('2':a, ['2':k=''], [])]),
                e(s, [xmlns:p='3'], [e('3':a, ['3':k=''], [])]),
                e('1':a, ['1':k=''], [])
              ])
          ]),
    refused("<r><s xmlns:p='2'><p:a/></s><p:a/></r>", [dialect(xmlns)], 'not declared').

test(more_kinds_of_tag_than_the_reader_remembers, forall(member(Dialect, [xml, xmlns]))) :-
    findall(Text-e(Name, [Name=Value], []),
            ( between(1, 2, _),
              between(1, 12000, N),
              atom_concat(n, N, Name),
              atom_concat('', N, Value),
              format(atom(Text), '<~w ~w="~w"></~w>', [Name, Name, Value, Name])
            ),
            Pairs),
    pairs_keys_values(Pairs, Texts, Nodes),
    atomic_list_concat(Texts, Content),
    atomic_list_concat(['<r>', Content, '</r>'], Document),
    expect(loaded(string(Document), [dialect(Dialect)], [e(r, [], Nodes)])).

test(line_ends_are_normalised_in_all_markup) :-
    loads("<!DOCTYPE a [\r\n<!ENTITY e '1\r\n2&#13;'>]>\r\n<a\r\n>&e;<!--\r\n--><?p \r?></a\r>", [],
          [ doctype('a [\n<!ENTITY e \'1\n2&#13;\'>]'),
            e(a, [], ['1\n2\r', comment('\n'), pi('p \n')])
          ]).

test(a_fragment_is_any_row_of_nodes, forall(fragment(Text, Nodes))) :-
    loads(Text, [fragment(true), dialect(xml)], Nodes).

test(a_fragment_must_be_balanced) :-
    refused("<a/></a>", [fragment(true)], 'ends nothing'),
    refused("<a/><b>", [fragment(true)], 'end tag </b>'),
    refused("<a/><!DOCTYPE a>", [fragment(true)], expected).

test(equal_trees_have_equal_pointers_and_sources_of_their_own) :-
    load_document(string("<a k='1'></a>"), Top1, [source(Source1)]),
    load_document(string("<a k = \"&#49;\"/>"), Top2, [source(Source2)]),
    expect_equal(Top1, Top2),
    expect(Source1 \== Source2),
    expect(blob(Source1, document_source)).

test(options_are_checked) :-
    forall(member(Option-Error, [ source(s)-uninstantiation_error(s),
                                  fragment(yes)-type_error(_, yes),
                                  recover(_)-instantiation_error
                                ]),
           expect_error(load_document(string("<a/>"), _, [Option]), Error)).

test(the_node_limit_is_exact,
     [ setup(current_prolog_flag(tree_pointers_max_nodes, Old)),
       cleanup(set_prolog_flag(tree_pointers_max_nodes, Old))
     ]) :-
    repeated(5000, '<b/>', Content),
    atomic_list_concat(['<a>', Content, '</a>'], Document),
    set_prolog_flag(tree_pointers_max_nodes, 5002),
    expect(load_document(string(Document), _, [])),
    forall(member(Limit, [5001, 1, 0]),
           ( set_prolog_flag(tree_pointers_max_nodes, Limit),
             expect_error(load_document(string(Document), _, []), resource_error(tree_nodes))
           )).

:- end_tests(loading).
