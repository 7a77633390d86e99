:- module(test_messages, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/dom_edit)).
:- use_module(library(tree_pointers/xpath)).
:- use_module('../support/checks').
:- use_module('../support/trees').

/** <module> The message of a likely mistake says what to do */

complaint(Goal, Text) :-
    catch(Goal, Error, true),
    expect(nonvar(Error)),
    message_text(Error, Text).

mentions(Text, Part) :-
    sub_string(Text, _, _, _, Part).

example(Top, Edit) :-
    example_tree(Tree),
    top_pointer(Tree, Top),
    edit_before(Top, Edit).

printed(Term, Text) :-
    format(string(Text), '~p', [Term]).

:- begin_tests(messages).

test(a_misspelt_axis_lists_axes_that_all_exist) :-
    example(Top, _),
    complaint(axis('following-sibling', Top, _), Text),
    split_string(Text, ".", "", [_, List|_]),
    split_string(List, " ,\n", " ,\n", Words),
    findall(Axis,
            ( member(Word, Words),
              atom_string(Axis, Word),
              catch(ignore(axis(Axis, Top, _)), error(domain_error(axis, _), _), fail)
            ),
            Axes),
    expect(length(Axes, 11)).

test(an_edit_pointer_for_a_fat_one) :-
    example(_, Edit),
    expect_all(member(Goal, [pointer_datum(Edit, _), up_down_star(Edit, _), axis(child, _, Edit, _)]),
               ( complaint(Goal, Text), mentions(Text, "right_pointer/2") )).

test(a_fat_pointer_for_an_edit_one) :-
    example(Top, _),
    expect_all(member(Goal, [right_delete(Top, _), extract(Top, _), up(Top, _)]),
               ( complaint(Goal, Text), mentions(Text, "edit_before/2") )).

test(a_mistaken_xpath_edit) :-
    load_document(string("<a k='1'/>"), Top, []),
    up_down_first(Top, Element),
    expect_all(member(Goal-Advice,
                      [ xpath_edit("//@k", set_text(2), Top, _)-"select its element",
                        xpath_edit("//a", append_child("<b/>"), Top, _)-"xml(Text)",
                        xpath_edit(".", set_text(2), Element, _)-"pointer_top/2"
                      ]),
               ( complaint(Goal, Text), mentions(Text, Advice) )).

test(json_that_is_read_as_xml) :-
    expect_all(member(JSON, ["{\"presets\": []}", "\n[1]"]),
               ( complaint(load_document(string(JSON), _, [dialect(xml)]), Text),
                 mentions(Text, "dialect(json)")
               )).

test(any_other_term_gets_the_usual_message) :-
    complaint(pointer_datum(foo, _), Text),
    expect(mentions(Text, "Type error")).

test(two_versions_look_different_and_one_looks_the_same) :-
    example(Top, Edit),
    path_pointer(Top, [3], Last),
    edit_before(Last, Before),
    right_delete(Before, Deleted),
    pointer_top(Deleted, NewTop),
    edit_before(NewTop, NewEdit),
    example(Again, _),
    maplist(printed, [Top, NewTop, Edit, NewEdit, Again], [Old, New, OldEdit, Edited, Same]),
    expect(Old \== New),
    expect(OldEdit \== Edited),
    expect_equal(Same, Old).

:- end_tests(messages).
