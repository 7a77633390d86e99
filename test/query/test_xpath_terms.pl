:- module(test_xpath_terms, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(solution_sequences)).
:- use_module(library(terms)).
:- use_module(library(xpath), []).
:- use_module(library(yall)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/xpath)).
:- use_module('../support/checks').
:- use_module('../support/paths').

/** <module> Path terms against library(xpath) */

% library(xpath) cannot take the text of an element that holds an instruction.
random_top(Nodes, Dialect, Top) :-
    random_document(Nodes, Tree0),
    mapsubterms([pi(_), comment(gone)]>>true, Tree0, Tree),
    top_pointer(Tree, Plain),
    save_document(string(Text), Plain, [dialect(xml)]),
    load_document(string(Text), Top, [dialect(Dialect)]).

as_dom(Term, DOM) :-
    mapsubterms([Pointer, Element]>>( is_pointer(Pointer), pointer_dom(Pointer, Element) ),
                Term, DOM).

% The answers up to an error, with the bindings of the path. There can be very many.
answers(Goal, Template, Answers) :-
    findall(Answer,
            limit(300, catch(( Goal, Answer = Template ), error(_, _), Answer = error)),
            Answers).

same_answers(Context, Path) :-
    as_dom(Context, DOM),
    answers(xpath:xpath(DOM, Path, Result), Path-Result, Expected),
    answers(xpath(Context, Path, Result), Path-Result, Found),
    as_dom(Found, Answers),
    (   numbered(Answers, Same),
        numbered(Expected, Other),
        Same == Other
    ->  true
    ;   expect_equal(Path-Answers, Path-Expected)
    ).

% In place of =@=/2, which crashes SWI-Prolog 10 on large terms with shared parts.
numbered(Term, Numbered) :-
    copy_term(Term, Numbered),
    numbervars(Numbered, 0, _, [functor_name('$numbered')]).

% At `document` such a path finds what the library does not.
starts_by_name(/Spec) :-
    \+ functor(Spec, self, _).
starts_by_name(First/_) :-
    starts_by_name(First).
starts_by_name(First//_) :-
    starts_by_name(First).

random_context(Top, Path, Context) :-
    xpath_set(Top, "//*", Elements),
    xpath_set(Top, "//text()", Texts),
    random_member(Element, Elements),
    random_member(Text, [Element|Texts]),
    xpath_chk(Element, /self(content), Content),
    Elements = [Root|_],
    (   starts_by_name(Path)
    ->  Whole = Root
    ;   Whole = Top
    ),
    random_member(Context, [Whole, Whole, Whole, Root, Root, Element, Element, Content, Text]).

page(Top) :-
    load_document(string("<table><tr><td>Tea</td><td class='price'> 2.5 </td></tr>\c
                          <tr><td>Ca<!-- - -->ke<?x?></td><td class='price'>4</td></tr></table>"),
                  Top, [dialect(xml)]).

:- begin_tests(xpath_terms).

test(random_terms_have_the_answers_of_the_library) :-
    for_seeds(60, ( random_member(Nodes, [8, 30, 120]),
                    random_member(Dialect, [xml, xml, xmlns]),
                    random_top(Nodes, Dialect, Top),
                    forall(between(1, 60, _),
                           ( random_path_term(Path),
                             random_context(Top, Path, Context),
                             same_answers(Context, Path)
                           ))
                  )).

test(a_set_has_all_the_answers_and_each_pointer_once) :-
    for_seeds(30, ( random_top(25, xml, Top),
                    forall(( between(1, 60, _),
                             random_path_term(Path),
                             catch(findall(R, xpath(Top, Path, R), All), error(_, _), fail)
                           ),
                           ( ( maplist(is_pointer, All) -> sort(All, Expected) ; Expected = All ),
                             xpath_set(Top, Path, Set),
                             expect_equal(Path-Set, Path-Expected)
                           ))
                  )).

test(terms_on_a_real_page,
     forall(member(Path, [ //a(@href), //dt/span/code(text), //li(last)/a(@href=_, normalize_space),
                           //div(@class=section, h3)//var(1), //a(@rel=next, index(_))
                         ]))) :-
    load_document('/usr/share/doc/bash/bashref.html', Top, []),
    expect(\+ \+ xpath_chk(Top, Path, _)),
    same_answers(Top, Path).

test(a_condition_repeats_an_answer_for_each_match,
     forall(member(Path, [ //tr(td), //tr(td)/td, //tr(td, td, td, td)/td(@class), //table(tr/td),
                           //table(tr(3)/td(@class=price))/tr(td(last), 1), //tr(th),
                           //table(tr(td))/tr, //tr(td)/td(text='4')
                         ]))) :-
    load_document(string("<table><tr><td/><td class='price'/><td/></tr><tr/>\c
                          <tr><td/><td class='price'>4</td></tr></table>"), Top, [dialect(xml)]),
    same_answers(Top, Path).

test(a_table_is_read_in_one_line, Prices == [4]) :-
    page(Top),
    findall(Price, xpath(Top, //tr(2)/td(@class=price, number), Price), Prices).

test(at_the_document_a_slash_and_a_name_match_the_root_element) :-
    page(Top),
    up_down_first(Top, Table),
    expect(findall(Root, xpath(Top, /(table), Root), [Table])),
    expect(findall(Root, xpath(Top, /(*), Root), [Table])),
    expect(xpath_chk(Top, /(table)/tr(last)/td(1, text), 'Cake')),
    expect(\+ xpath(Top, /tr, _)).

test(content_has_pointers_and_is_a_context) :-
    page(Top),
    xpath_chk(Top, //tr(content), Cells),
    expect(xpath_set(Top, "//tr[1]/td", Cells)),
    expect(xpath_chk(Cells, //td(2, number), 2.5)),
    expect(xpath_chk(Top, //tr(2)/td(content), ['Cake', pi(x)])).

test(an_element_pattern_unifies_with_the_dom) :-
    page(Top),
    expect(findall(C, xpath(Top, //td, element(_, [class=price], C)), [[' 2.5 '], ['4']])),
    expect(xpath_chk(Top, //tr(content=[element(td, _, ['Tea']), Price]), _)),
    expect(pointer_text(Price, " 2.5 ")).

test(a_dom_goes_to_the_library) :-
    DOM = [element(a, [], [text, element(b, [k=v], [])])],
    expect(xpath_set(DOM, //b, [element(b, [k=v], [])])),
    DOM = [A],
    expect(xpath_chk(A, b, element(b, _, _))),
    expect(\+ xpath(text, //b, _)).

test(a_path_in_the_place_of_the_context_is_an_error) :-
    page(Top),
    expect_error(xpath("//td", Top, _), type_error(tree_pointer, "//td")).

test(bad_terms_are_errors) :-
    page(Top),
    Cyclic = (//a(Cyclic)),
    expect_all(member(Path-Error, [ _-instantiation_error, (//_)-instantiation_error,
                                    (//td(_))-instantiation_error, 1-type_error(callable, 1),
                                    (//1)-type_error(_, 1), Cyclic-type_error(acyclic_term, _)
                                  ]),
               expect_error(xpath(Top, Path, _), Error)).

:- end_tests(xpath_terms).
