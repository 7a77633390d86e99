:- module(test_xpath_rivals, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/xpath)).
:- use_module('../../bench/support/xpath_rivals').
:- use_module('../support/checks').
:- use_module('../support/paths').

% Rival: xpath

/** <module> Random XPath against libxml2 and pugixml

Where the two agree, the pack must agree with them. Where they differ, one has a known fault, and
the pack must agree with the other. test_xpath.pl holds the pack to the specification there:

  - pugixml counts bytes for characters, and orders a set and a boolean by the set's values;
  - libxml2 leaves children out of an attribute's `following` axis and the context out of `.//.`,
    and puts some text out of document order.
*/

agrees(Rivals, Context, Path) :-
    numbered_results(Context, Path, Own),
    pointer_number(Context, Number),
    rival_results(Rivals, libxml2, Number, Path, Unsorted),
    (   maplist(subsumes_term(node(_)), Unsorted)
    ->  msort(Unsorted, Libxml2)
    ;   Libxml2 = Unsorted
    ),
    rival_results(Rivals, pugixml, Number, Path, Pugixml),
    (   Libxml2 \== Pugixml,
        Own == Pugixml
    ->  true
    ;   expect_equal(Path-Number-Own, Path-Number-Libxml2)
    ).

random_context(Top, Context) :-
    pointer_size(Top, Size),
    random_member(Number, [0, 0, 2, random(Size), random(Size)]),
    Chosen is min(Size - 1, Number),
    number_pointer(Top, Chosen, Context).

random_queries(Count, Rivals, Top, Words) :-
    forall(between(1, Count, _),
           ( random_context(Top, Context),
             random_xpath(Words, Path),
             agrees(Rivals, Context, Path)
           )).

% The rivals take cubic time on some paths, so they get a few hundred nodes of the document.
excerpt(Whole, Top) :-
    Small = "//*[count(.//node()) > 3 and count(.//node()) < 60] | /*/*[not(node())]",
    xpath_set(Whole, Small, All),
    findall(Tree, ( between(1, 8, _), random_member(Part, All), pointer_tree(Part, Tree) ), Trees),
    top_pointer(node(document, [node(element(excerpt, []), Trees)]), Top).

real_file('/usr/share/mime/packages/freedesktop.org.xml').
real_file('/usr/share/xml/iso-codes/iso_639-3.xml').
real_file('/usr/share/doc/bash/bashref.html').

:- begin_tests(xpath_rivals).

test(random_paths_on_random_documents) :-
    plain_words(Words),
    with_rivals(Rivals,
                for_seeds(50, ( random_member(Nodes, [5, 20, 50, 100]),
                                random_document(Nodes, Tree),
                                top_pointer(Tree, Top),
                                rivals_load(Rivals, Top),
                                random_queries(60, Rivals, Top, Words)
                              ))).

test(random_paths_on_parts_of_real_documents, forall(real_file(File))) :-
    load_document(File, Whole, []),
    with_rivals(Rivals,
                for_seeds(4, ( excerpt(Whole, Excerpt),
                               save_document(string(Text), Excerpt, [dialect(xml)]),
                               load_document(string(Text), Top, [dialect(xml)]),
                               rivals_load(Rivals, Top),
                               document_words(Top, Words),
                               random_queries(60, Rivals, Top, Words)
                             ))).

test(everyday_paths_on_whole_documents, forall(real_file(File))) :-
    load_document(File, Loaded, []),
    without_doctype(Loaded, Top),
    with_rivals(Rivals,
                ( rivals_load(Rivals, Top),
                  for_seeds(1, ( document_words(Top, words([E|Es], [A|_], [T|_])),
                                 last(Es, F),
                                 expect_all(( everyday(E, F, A, T, Format, Arguments),
                                              format(string(Path), Format, Arguments)
                                            ),
                                            agrees(Rivals, Top, Path))
                               ))
                )).

:- end_tests(xpath_rivals).

everyday(E, _, A, T, "//~w[@~w='~w']/..", [E, A, T]).
everyday(_, _, A, T, "//*[*/@~w='~w']/@*", [A, T]).
everyday(E, _, _, _, "//~w[last()]/preceding-sibling::*[1]", [E]).
everyday(E, F, _, _, "count(//~w[not(~w)] | //~w[2])", [E, F, F]).
everyday(_, F, _, _, "normalize-space((//~w)[7]/following::text()[3])", [F]).
