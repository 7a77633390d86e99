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

:- end_tests(xml_rules).
