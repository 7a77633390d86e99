:- module(test_xml_rules, []).
:- encoding(utf8).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').

/** <module> The edges of well-formedness: declarations, entities and namespaces */

% against_namespaces(Text, PartOfCause)
against_namespaces("<a xmlns:xml='urn:x'/>", "prefix xml").
against_namespaces("<a xmlns:p='http://www.w3.org/XML/1998/namespace'/>", "prefix xml").
against_namespaces("<a xmlns='http://www.w3.org/XML/1998/namespace'/>", "prefix xml").
against_namespaces("<a xmlns:xmlns='urn:x'/>", "prefix xmlns").
against_namespaces("<a xmlns:xmlns='http://www.w3.org/2000/xmlns/'/>", "prefix xmlns").
against_namespaces("<a xmlns:p='http://www.w3.org/2000/xmlns/'/>", "may not be declared").
against_namespaces("<a xmlns='http://www.w3.org/2000/xmlns/'/>", "may not be declared").
against_namespaces("<a xmlns:p=''/>", "empty").
against_namespaces("<xmlns:a/>", "prefix xmlns").
against_namespaces("<!DOCTYPE a [<!ATTLIST a xmlns:xml CDATA 'urn:x'>]><a/>", "prefix xml").
against_namespaces(Text, "colon") :-
    member(Text, ["<?a:b?><a/>", "<a><?a:b c?></a>", "<!DOCTYPE a [<?a:b?>]><a/>",
                  "<!DOCTYPE a [<!ENTITY a:b ''>]><a/>", "<!DOCTYPE a [<!ENTITY % a:b ''>]><a/>",
                  "<!DOCTYPE a [<!NOTATION a:b SYSTEM 'n'>]><a/>",
                  "<!DOCTYPE a SYSTEM 'a.dtd'><a>&a:b;</a>"]).

refused(Text, Options, Part) :-
    expect(load_error(string(Text), Options, 1, Cause)),
    expect(sub_atom(Cause, _, _, _, Part)).

:- begin_tests(xml_rules).

test(only_xmlns_enforces_the_rules_of_namespaces, forall(against_namespaces(Text, Part))) :-
    refused(Text, [dialect(xmlns)], Part),
    expect(load_document(string(Text), _, [dialect(xml)])).

test(the_prefix_xml_may_be_declared_as_it_is, Name == (xml:lang)) :-
    loaded(string("<a xml:lang='en' xmlns:xml='http://www.w3.org/XML/1998/namespace'/>"),
           [dialect(xmlns)], [e(a, [Name=en, _], [])]).

test(a_uri_that_reads_like_a_reserved_prefix_is_not_taken_for_it,
     forall(member(URI, [xml, xmlns]))) :-
    format(string(Text), "<p:a xmlns:p=\"~w\" p:b=\"c\"/>", [URI]),
    loaded(string(Text), [dialect(xmlns)], Nodes),
    expect_equal(Nodes, [e('p:a', [xmlns:p=URI, 'p:b'=c], [])]),
    normal_form(Text, xmlns, Saved),
    expect(sub_string(Saved, _, _, _, Text)).

test(a_declaration_has_a_version_and_an_encoding_of_the_right_form,
     forall(( member(Name, [" utf-8", "utf-8 ", "", "8", "utf:8"]),
              format(string(Settings), "version='1.0' encoding='~w'", [Name]), Part = "encoding"
            ; member(Settings, ["version='1.'", "version='1.0 '"]), Part = "version"
            ))) :-
    format(string(Text), "<?xml ~w?><a/>", [Settings]),
    refused(Text, [], Part),
    with_file(a, [utf8-Text], expect(load_error(a, [], 1, _))).

test(white_space_may_come_before_the_declaration, Nodes == [e(a, [], [])]) :-
    loaded(string(" \n<?xml version='1.0'?><a/>"), [], Nodes).

test(after_a_parameter_entity_another_need_not_be_declared,
     forall(member(Subset, ["<!ENTITY % p ''> %p;", "%q;"]))) :-
    format(string(Text), "<!DOCTYPE a [~w]><a>&u;</a>", [Subset]),
    loaded(string(Text), [], [_, Root]),
    expect_equal(Root, e(a, [], [entity(u)])),
    normal_form(Text, xml, Saved),
    expect(sub_string(Saved, _, _, _, "<a>&u;</a>")),
    string_concat("<?xml version='1.0' standalone='yes'?>", Text, Standalone),
    refused(Standalone, [], "not declared").

test(declarations_after_an_internal_parameter_entity_count, Root == e(a, [k=v], [x])) :-
    loaded(string("<!DOCTYPE a [<!ENTITY % p ''>%p;<!ENTITY e 'x'><!ATTLIST a k CDATA 'v'>]>\c
                   <a>&e;</a>"),
           [], [_, Root]).

test(recover_keeps_a_reference_into_an_unread_dtd_as_text,
     forall(member(Rest, ["><a b='x&e;&lt;'/>", " [<!ENTITY f 'x&e;'>]><a b='&f;&lt;'/>",
                          " [<!ATTLIST a b CDATA 'x&e;&lt;'>]><a/>"]))) :-
    string_concat("<!DOCTYPE a SYSTEM 'a.dtd'", Rest, Text),
    refused(Text, [], "recover(true)"),
    loaded(string(Text), [recover(true)], [_, Root]),
    expect_equal(Root, e(a, [b='x&e;<'], [])).

test(recover_reads_no_xml_that_is_ill_formed,
     forall(member(Parts, [[utf8-"<a b='&e;'/>"],
                           [utf8-"<!DOCTYPE a SYSTEM 'a' [<!ENTITY e SYSTEM 'e'>]><a b='&e;'/>"],
                           [utf8-"<a>", [0xE9], utf8-"</a>"],
                           [utf16le-"<a>", [0, 0xDC], utf16le-"</a>"]]))) :-
    with_file(a, Parts, expect(load_error(a, [recover(true)], 1, Cause))),
    expect(\+ sub_atom(Cause, _, _, _, recover)).

:- end_tests(xml_rules).
