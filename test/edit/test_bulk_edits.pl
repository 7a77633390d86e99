:- module(test_bulk_edits, []).
:- encoding(utf8).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/dom_edit)).
:- use_module(library(tree_pointers/xpath)).
:- use_module('../support/checks').
:- use_module('../support/random_markup').
:- use_module('../support/trees').

/** <module> The pack's own edits at a whole set, against the same edits one by one */

% A goal of the user's is always called node by node.
one_by_one(Goal, Edit0, Edit) :-
    call(Goal, Edit0, Edit).

tree_edit(Goal) :-
    random_tree(4, Tree),
    member(Goal, [ right_delete, right_promote_children, left_insert(Tree), right_insert(Tree),
                   right_replace(Tree)
                 ]).

element_edit(Goal) :-
    length(Codes, 1500),
    maplist(=(0'x), Codes),
    atom_codes(Long, Codes),
    random_member(Name, [a, b, id, class, href, 'ID', new]),
    random_member(Value, [v, '', 'é<"', "string", 12, Long, '한']),
    member(Goal, [ set_attribute(Name, Value), remove_attribute(Name), rename_element(Name),
                   set_text(Value)
                 ]).

% Few members give a rope, and many a flat tree.
some_of(Pointers, Set) :-
    random_member(Share, [0.02, 0.1, 0.5, 1.0]),
    include(by_chance(Share), Pointers, Set).

by_chance(Share, _) :-
    maybe(Share).

outcome(Goal, Result, Outcome) :-
    catch(( Goal -> Outcome = Result ; Outcome = failed ), error(Formal, _),
          ( functor(Formal, Name, _), Outcome = raised(Name) )).

% The forest is taken out first: equal results are one version, which keeps the first tree that it
% is given.
same_tree(Goal, Top, Set) :-
    outcome(( edit_all(one_by_one(Goal), Top, Set, Slow), extract_forest(Slow, Forest) ),
            Slow-Forest, Expected),
    outcome(( edit_all(Goal, Top, Set, Fast), forest_by_links(Fast, Found) ), Fast-Found, Outcome),
    expect_equal(Goal-Outcome, Goal-Expected).

forest_by_links(Edit, Forest) :-
    (   extract_forest(Edit, [_])
    ->  pointer_top(Edit, Top),
        tree_by_links(Top, Tree),
        Forest = [Tree]
    ;   extract_forest(Edit, Forest)
    ).

tree_by_links(Pointer, node(Datum, Children)) :-
    pointer_datum(Pointer, Datum),
    findall(Child, up_down(Pointer, Child), Pointers),
    forall(member(Child, Pointers), expect(( up_down(Parent, Child), Parent == Pointer ))),
    maplist(tree_by_links, Pointers, Children).

% The second round starts from an edited tree.
same_on_any_tree :-
    random_tree(150, Tree),
    top_pointer(node(root, [Tree]), Top0),
    axis_set(descendant, _, [Top0], [First|_]),
    edit_all(left_insert(node(a, [])), Top0, [First], Edit),
    pointer_top(Edit, Top1),
    forall(( member(Top, [Top0, Top1]), tree_edit(Goal) ),
           ( axis_set(descendant_or_self, _, [Top], All),
             some_of(All, Set),
             same_tree(Goal, Top, Set)
           )).

same_on_a_document(Dialect) :-
    awkward_markup(Dialect, false, Text),
    load_document(string(Text), Loaded, [dialect(Dialect)]),
    pointer_tree(Loaded, Tree),
    length(Padding, 100),
    maplist(=(node(pcdata(x), [])), Padding),
    top_pointer(node(document, [Tree|Padding]), FromTerm),
    forall(( member(Top, [Loaded, FromTerm]), element_edit(Goal) ),
           ( random_member(Pattern, [element(_, _), element(_, _), element(_, _), pcdata(_), _]),
             axis_set(descendant, Pattern, [Top], All),
             some_of(All, Set),
             same_tree(Goal, Top, Set)
           )).

same_bytes(Dialect) :-
    awkward_markup(Dialect, false, Text),
    expect(updated(Dialect, Text, "//*", set_attribute(new, v), saved(_))),
    random_member(Path, ["//*", "/*//*", "(//*)[last()]", "//*[position() mod 2 = 0]"]),
    forall(( element_edit(Goal)
           ; member(Goal, [right_delete, right_promote_children,
                           left_insert(node(element(n, []), [])),
                           right_replace(node(comment(c), []))])
           ),
           ( maplist(updated(Dialect, Text, Path), [one_by_one(Goal), Goal], [Expected, Bytes]),
             expect_equal(Goal-Bytes, Goal-Expected)
           )).

updated(Dialect, Text, Path, Goal, Outcome) :-
    outcome(update_document(string(Text), xpath_edit(Path, Goal),
                            [dialect(Dialect), output(string(Saved))]),
            saved(Saved), Outcome).

% Rows are spelled in three ways. Extra stands after the first attribute of each.
table(First, Last, Extra, Text) :-
    with_output_to(string(Text),
                   ( write('<t>\n'),
                     forall(between(First, Last, N),
                            ( Blanks is 1 + N mod 3,
                              format("<r~*cn='~d'~w>&#65;</r>~n", [Blanks, 0'\s, N, Extra])
                            )),
                     write('</t>')
                   )).

% The space before a new attribute is like that before the old one.
same_words(Expected, Text) :-
    atomic_list_concat(Parts, ' a=', Text),
    maplist(without_end_spaces, Parts, Trimmed),
    atomic_list_concat(Trimmed, ' a=', Found),
    atom_string(Found, Expected).

without_end_spaces(Text, Trimmed) :-
    split_string(Text, "", " ", [Trimmed]).

saved_by_content(Text, Goal, Saved) :-
    load_document(string(Text), Top0, [source(Source)]),
    call(Goal, Top0, Top),
    save_document(string(Saved), Top, [source(Source)]).

shift_rows -->
    xpath_edit("/t/r[1] | /t/text()[1]", right_delete),
    xpath_edit("/t/text()[last()]",
               right_insert_all([ node(pcdata('\n'), []),
                                  node(element(r, [n='3001']), [node(pcdata('A'), [])])
                                ])).

right_insert_all(Trees, Edit0, Edit) :-
    foldl(left_insert, Trees, Edit0, Edit).

rows(Count, Top, Rows) :-
    findall(node(element(row, [id=N]), [node(pcdata(N), [])]), between(1, Count, N), Trees),
    top_pointer(node(element(table, []), Trees), Top),
    axis_set(child, _, [Top], Rows).

inferences(Goal, Count) :-
    statistics(inferences, Before),
    expect_det(Goal),
    statistics(inferences, After),
    Count is After - Before.

error_context(Goal, Predicate) :-
    catch(Goal, error(_, context(Predicate, _)), true).

namesakes:set_text(_, Edit, Edit).

keep(_, Edit, Edit, State, State).
lose_the_pointer(_, nothing).
lose_the_pointer(_, _, nothing, State, State).
complain(_, _, _, _, _) :-
    atom_length(_, _).

:- begin_tests(bulk_edits).

test(an_edit_of_any_tree_is_the_same_as_one_by_one) :-
    for_seeds(60, same_on_any_tree).

test(an_edit_of_elements_is_the_same_as_one_by_one, forall(member(Dialect, [xml, xmlns, html]))) :-
    for_seeds(60, same_on_a_document(Dialect)).

test(the_saved_bytes_are_the_same_as_one_by_one, forall(member(Dialect, [xml, xmlns, html]))) :-
    for_seeds(60, same_bytes(Dialect)).

% By content alone, the first of the equal elements would be the one that stays.
test(each_node_keeps_its_own_spelling) :-
    updated(xml, "<r><a x='1'/><a x=\"1\"/><a  x='1'/></r>", "//a[position() < 3]", right_delete,
            Outcome),
    expect_equal(Outcome, saved("<r><a  x='1'/></r>")).

test(many_changed_rows_keep_their_spelling) :-
    table(1, 3000, '', Text),
    table(1, 3000, ' a=\'b\'', Expected),
    updated(xml, Text, "//r", set_attribute(a, b), saved(Updated)),
    saved_by_content(Text, xpath_edit("//r", set_attribute(a, b)), Saved),
    expect(maplist(same_words(Expected), [Updated, Saved])).

% The tree has the same shape and another datum at every row, yet only two rows have changed.
test(shifted_rows_are_not_taken_for_changed_ones) :-
    table(1, 3000, '', Text),
    table(2, 3000, '', Rest),
    saved_by_content(Text, shift_rows, Saved),
    sub_string(Rest, 0, _, 5, Start),
    expect(sub_string(Saved, 0, _, _, Start)).

test(a_forged_packed_set_is_refused) :-
    rows(3, Top, _),
    expect_all(member(Bytes, ["", "zzzz", nothing, _]),
               expect_error(edit_all(right_delete, Top, '$packed_set'(Top, Bytes), _),
                            type_error(list, _))).

test(no_prolog_runs_for_each_member) :-
    rows(2000, Top, Rows),
    expect_all(( tree_edit(Goal)
               ; member(Goal, [ set_attribute(a, 1), remove_attribute(id), rename_element(r),
                                set_text("t")
                              ])
               ),
               ( edit_all(Goal, Top, Rows, _),
                 inferences(edit_all(Goal, Top, Rows, _), Count),
                 expect(Count < 500)
               )).

test(a_namesake_of_an_edit_is_called) :-
    rows(3, Top, Rows),
    edit_all(namesakes:set_text(x), Top, Rows, Result),
    pointer_top(Result, Same),
    expect_equal(Same, Top).

test(the_node_limit_holds) :-
    rows(100, Top, Rows),
    current_prolog_flag(tree_pointers_max_nodes, Limit),
    setup_call_cleanup(set_prolog_flag(tree_pointers_max_nodes, 250),
                       expect_error(edit_all(left_insert(node(a, [])), Top, Rows, _),
                                    resource_error(tree_nodes)),
                       set_prolog_flag(tree_pointers_max_nodes, Limit)).

test(an_error_names_the_predicate_that_was_called) :-
    rows(3, Top, Rows),
    expect_all(member(Goal-Expected,
                      [ edit_all(right_delete, Top, [x], _)-(tree_pointers:edit_all/4),
                        edit_all(lose_the_pointer, Top, Rows, _)-(tree_pointers:edit_all/4),
                        edit_all(keep, Top, [x], _, 0, _)-(tree_pointers:edit_all/6),
                        edit_all(1, Top, Rows, _, 0, _)-(tree_pointers:edit_all/6),
                        edit_all(lose_the_pointer, Top, Rows, _, 0, _)-(tree_pointers:edit_all/6),
                        edit_all(complain, Top, Rows, _, 0, _)-(system:atom_length/2),
                        xpath_edit("//row", lose_the_pointer, Top, _)-
                            (tree_pointers_xpath:xpath_edit/4),
                        xpath_edit("/*", right_delete, [], Top, _)-
                            (tree_pointers_xpath:xpath_edit/5)
                      ]),
               ( error_context(Goal, Named),
                 expect_equal(Named, Expected)
               )).

:- end_tests(bulk_edits).
