:- module(test_dom, []).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(sgml)).
:- use_module(library(xpath)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').

/** <module> Conversions and accessors of library(tree_pointers/dom), and its limits */

page(Top) :-
    pointer_to([doctype(r), e(r, [k=1, j=2], [a, comment(c), b, e(i, [], [c]), pi(p)])], Top).

at(Path, Pointer) :-
    page(Top),
    path_pointer(Top, Path, Pointer).

text(Text, node(pcdata(Text), [])).

% huge(Shape, Dialect, Text): a document of a million nodes, as save_document/3 writes it.
huge(deep, Dialect, Text) :-
    member(Dialect, [xmlns, html]),
    repeated(1_000_000, '<div>', Starts),
    repeated(1_000_000, '</div>', Ends),
    atomics_to_string([Starts, x, Ends], Text).
huge(wide, Dialect, Text) :-
    member(Dialect, [xml, html]),
    repeated(500_000, '<i>x</i>', Children),
    atomics_to_string(['<p>', Children, '</p>'], Text).

survives_in_every_form(Shape, Dialect) :-
    huge(Shape, Dialect, Text),
    load_document(string(Text), Top, [dialect(Dialect)]),
    save_document(string(Saved), Top, [dialect(Dialect)]),
    sub_string(Saved, _, _, _, Text),
    pointer_text(Top, Characters),
    sub_string(Characters, 0, 1, _, "x"),
    pointer_dom(Top, DOM),
    dom_tree(DOM, Tree),
    merge_text(Tree, Merged),
    top_pointer(Merged, Top).

:- begin_tests(dom).

test(a_dom_and_its_tree_convert_both_ways) :-
    DOM = [pi(p),
           element(a, [k=[v, w]], [x, "y", element(b, [], []), entity(1), sdata(s), ndata(n)])],
    expect_det(dom_tree(DOM, Tree)),
    pointer_to([pi(p), e(a, [k=[v, w]], [x, "y", e(b, [], []), entity(1), sdata(s), ndata(n)])],
               Top),
    pointer_tree(Top, Expected),
    expect_equal(Tree, Expected),
    expect_det(dom_tree(Back, Tree)),
    expect_equal(Back, DOM).

test(a_partial_dom_is_completed_from_a_tree_with_variables, Rest-Content == []-[]) :-
    dom_tree([element(a, _, Content)|Rest], node(document, [node(element(a, [k=_]), [])])).

test(a_real_dom_comes_back, Back == DOM) :-
    load_html('/usr/share/doc/bash/bash.html', DOM, []),
    dom_tree(DOM, Tree),
    dom_tree(Back, Tree).

test(a_dom_has_no_comments_and_no_doctype,
     DOM == [element(r, [k=1, j=2], [ab, element(i, [], [c]), pi(p)])]) :-
    page(Top),
    pointer_dom(Top, DOM),
    at([2, 2], Comment),
    \+ pointer_dom(Comment, _).

test(an_element_is_ready_for_xpath, Text == c) :-
    at([2], Root),
    pointer_dom(Root, DOM),
    xpath_chk(DOM, i(text), Text).

test(pointers_stand_for_their_trees, DOM == [element(i, [], [c]), element(i, [], [c])]) :-
    at([2, 4], Fat),
    edit_before(Fat, Edit),
    dom_tree(DOM, node(document, [Fat, Edit])),
    dom_tree(DOM, node(document, [Edit, _])),
    \+ dom_tree([x, y], node(document, [Fat, _])),
    merge_text(Fat, Edit).

test(attributes_come_in_order_and_leave_no_choice) :-
    at([2], Root),
    expect_solutions(N=V, pointer_attribute(Root, N, V), [k=1, j=2]),
    expect_solutions(V, pointer_attribute(Root, k, V), [1]),
    at([2, 1], Text),
    expect_solutions(V, pointer_attribute(Text, _, V), []).

test(text_is_all_the_pcdata_below, Texts == ["abc", "a", "", "c"]) :-
    findall(Text,
            ( member(Path, [[], [2, 1], [2, 2], [2, 4]]), at(Path, P), pointer_text(P, Text) ),
            Texts).

test(adjacent_texts_merge_at_every_depth) :-
    pointer_to([a, "b", e(p, [], ["c", "d", comment(x), e]), f], Top),
    expect_det(merge_text(Top, Tree)),
    pointer_to([ab, e(p, [], ["cd", comment(x), e]), f], Merged),
    pointer_tree(Merged, Expected),
    expect_equal(Tree, Expected).

test(merging_binds_no_datum, Tree == Tree0) :-
    text(a, Text),
    Tree0 = node(_, [Text, node(_, []), Text]),
    merge_text(Tree0, Tree).

test(odd_arguments_are_errors,
     forall(member(Goal-Error,
                   [ dom_tree(_, _)-instantiation_error,
                     dom_tree([a|_], _)-instantiation_error,
                     dom_tree([_], _)-instantiation_error,
                     dom_tree(a, _)-type_error(list, a),
                     dom_tree([f(x)], _)-type_error(dom_content, f(x)),
                     dom_tree(_, a)-type_error(tree, a),
                     dom_tree(_, node(document, a))-type_error(tree, _),
                     dom_tree(_, node(document, [node(f, [])]))-domain_error(document_node, _),
                     merge_text(node(a, [_]), _)-instantiation_error,
                     merge_text(node(a, [b]), _)-type_error(tree, b),
                     pointer_dom(a, _)-type_error(_, a),
                     pointer_text(_, _)-instantiation_error,
                     pointer_attribute(a, _, _)-type_error(_, a),
                     save_document(string(_), a, [])-type_error(_, a),
                     load_document(_, _, [])-instantiation_error,
                     load_document(stream(_), _, [])-instantiation_error,
                     load_document(stream(user_output), _, [])-permission_error(input, _, _),
                     load_document('.', _, [])-permission_error(open, _, '.'),
                     load_document(string("<a/>"), _, [encoding(_)])-instantiation_error,
                     load_document(string("<a/>"), _, [encoding(nil)])-domain_error(encoding, nil),
                     load_document(string(_), _, [])-instantiation_error,
                     load_document(string(f(x)), _, [])-type_error(_, _),
                     load_document('no such file', _, [])-existence_error(source_sink, _),
                     load_document(string("<a/>"), a, [])-type_error(_, a),
                     load_document(string("<a/>"), _, _)-instantiation_error,
                     load_document(string("<a/>"), _, [dialect(_)])-instantiation_error,
                     load_document(string("<a/>"), _, [dialect(sgml)])-domain_error(_, sgml),
                     load_document(string("<a/>"), _, [space(1)])-type_error(_, 1)
                   ]))) :-
    expect_error(Goal, Error).

test(a_closed_stream_does_not_exist) :-
    open_string("<a/>", In),
    close(In),
    expect_error(load_document(stream(In), _, []), existence_error(stream, _)).

test(errors_name_the_predicate_that_was_called, Load-Save == load_document/3-save_document/3) :-
    catch(load_document(string("<a/>"), _, [encoding(nil)]), error(_, context(Load, _)), true),
    catch(saved([sdata(x)], xml, _), error(_, context(Save, _)), true).

test(cyclic_arguments_are_errors) :-
    List = [a|List],
    Tree = node(document, [Tree]),
    forall(member(Goal, [dom_tree(List, _), dom_tree(_, Tree), merge_text(Tree, _),
                         load_document(string(List), _, []), load_document(Tree, _, []),
                         load_document(string("<a/>"), _, List)]),
           expect_error(Goal, [type_error(_, _), domain_error(_, _)])).

test(a_million_nodes_need_no_c_stack,
     forall(member(Shape-Dialect, [deep-xmlns, deep-html, wide-xml, wide-html]))) :-
    in_small_c_stack(survives_in_every_form(Shape, Dialect)).

:- end_tests(dom).
