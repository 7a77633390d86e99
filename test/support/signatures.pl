:- module(signatures,
          [ signature/2,                % ?Name, ?Kinds
            valid/2,                    % +Kind, -Value
            forged/2                    % +Pointer, -Forged
          ]).
:- use_module(library(lists)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/match), [term_pointer/2]).
:- use_module(edit_model).
:- use_module(trees).
:- use_module(twins).

/** <module> The kind of each argument of each export, and values of those kinds

A kind is an atom for an input and -Kind for an output.
*/

signature(Name, Kinds) :-
    (   declared(Head)
    ;   side(Side),
        declared_for_each_side(Head0),
        sided(Side, Head0, Head)
    ;   member(Relation, [ left_right, up_down_first, up_down, siblings_before_after, previous_next,
                           left_right_star, left_right_plus, up_down_star, up_down_plus
                         ]),
        both_ways(Relation, pointer, Head)
    ;   member(Relation, [left, right, left_down, right_down]),
        both_ways(Relation, edit, Head)
    ;   member(Relation, [indel_left, indel_right]),
        member(Arguments, [[tree, edit, -edit], [-tree, -edit, edit]]),
        Head =.. [Relation|Arguments]
    ),
    Head =.. [Name|Kinds].

both_ways(Relation, Kind, Head) :-
    member(Arguments, [[Kind, -Kind], [-Kind, Kind]]),
    Head =.. [Relation|Arguments].

declared(number_tree(tree, -tree)).
declared(top_pointer(tree, -pointer)).
declared(top_pointer(-tree, pointer)).
declared(pointer_tree(pointer, -tree)).
declared(pointer_datum(pointer, -any)).
declared(at_bottom(pointer)).
declared(at_top(either)).
declared(at_left(either)).
declared(at_right(either)).
declared(same_pointer(pointer, pointer)).
declared(compare_pointers(-any, pointer, pointer)).
declared(pointer_top(either, -pointer)).
declared(pointer_number(pointer, -any)).
declared(number_pointer(top, integer, -pointer)).
declared(pointer_path(pointer, -any)).
declared(path_pointer(top, path, -pointer)).
declared(pointer_depth(pointer, -any)).
declared(pointer_size(pointer, -any)).
declared(up_down_nth(-any, pointer, -pointer)).
declared(up_down_nth(-any, -pointer, pointer)).
declared(same_subtree(pointer, pointer)).
declared(pointer_hash(pointer, -any)).
declared(print_pointer(either)).
declared(axis(axis, pointer, -pointer)).
declared(axis(axis, -pointer, pointer)).
declared(axis(axis, datum, pointer, -pointer)).
declared(axis(axis, datum, -pointer, pointer)).
declared(axis_set(axis, datum, set, -any)).
declared(axis_set(axis, datum, guard, set, -any)).
declared(axis_data(axis, datum, set, -any)).
declared(term_pointer(datum, -pointer)).
declared(term_pointer(-any, term)).
declared(find_term(term, term_pattern, -pointer)).
declared(replace_terms(term_rules, term, -pointer)).
declared(start(tree, -edit)).
declared(start_forest(trees, -edit)).
declared(extract(edit, -tree)).
declared(extract_forest(edit, -any)).
declared(up(edit, -edit)).
declared(edit_before(pointer, -edit)).
declared(edit_after(pointer, -edit)).
declared(edit_all(editor, top, set, -edit)).
declared(edit_all(folder, top, set, -edit, -any, -any)).
declared(tree_diff(pointer, pointer, -any)).
declared(tree_patch(pointer, changes, -pointer)).
declared(tree_patch(-pointer, changes, pointer)).
declared(rewrite_tree(rule, top, -pointer)).
declared(set_attribute(datum, datum, element, -element)).
declared(Head) :-
    (   member(Name-Kind, [ remove_attribute-datum, rename_element-datum, set_text-datum,
                            append_child-content, prepend_child-content, insert_before-content,
                            insert_after-content, replace_node-content, wrap_node-content,
                            sort_children-closed_xpath, indented-editor
                          ]),
        Head =.. [Name, Kind, element, -element]
    ;   member(Head, [remove_node(element, -element), unwrap_node(element, -element)])
    ).
declared(pointer_dom(pointer, -any)).
declared(pointer_attribute(pointer, -any, -any)).
declared(pointer_text(pointer, -any)).
declared(pointer_text(pointer, -any, no_options)).
declared(pointer_markup(pointer, -any, no_options)).
declared(merge_text(tree, -tree)).
declared(xpath(markup, xpath, -any)).
declared(xpath(markup, xpath, -any, xpath_options)).
declared(xpath_chk(markup, xpath, -any)).
declared(xpath_set(markup, xpath, -any)).
declared(xpath_set(markup, xpath, -any, xpath_options)).
declared(xpath_edit(closed_xpath, editor, markup, -pointer)).
declared(xpath_edit(xpath, editor, xpath_options, markup, -pointer)).
declared(xpath_move(closed_xpath, place, markup, -pointer)).
declared(xpath_move(closed_xpath, place, xpath_options, markup, -pointer)).
declared(json_pointer(json_path, json, -any)).
declared(json_get(json_path, json, -any)).
declared(json_put(json_path, json_value, json, -pointer)).
declared(json_insert(new_json_path, json_value, json, -pointer)).
declared(json_delete(json_path, json, -pointer)).
declared(json_edit(json_path, json_goal, json, -pointer)).
declared(json_rename(json_path, datum, json, -pointer)).
declared(json_move(json_path, new_json_path, json, -pointer)).
declared(json_sort(json_path, json, -pointer)).
declared(json_sort(json_path, json_path, json, -pointer)).
declared(json_patch(json_patch, json, -pointer)).
declared(pointer_role(prolog, -any)).
declared(find_goal(prolog, datum, -pointer)).
declared(replace_goals(goal_rules, prolog, -pointer)).
declared(rename_predicate(indicator, new_name, -any, prolog, -pointer)).

declared_for_each_side(datum(edit, -any)).
declared_for_each_side(insert(tree, edit, -edit)).
declared_for_each_side(replace(tree, edit, -edit)).
declared_for_each_side(delete(-tree, edit, -edit)).
declared_for_each_side(delete(edit, -edit)).
declared_for_each_side(promote_children(edit, -edit)).
declared_for_each_side(relabel(-any, datum, edit, -edit)).
declared_for_each_side(relabel(datum, -any, -edit, edit)).
declared_for_each_side(wrap(datum, integer, edit, -edit)).
declared_for_each_side(pointer(edit, -pointer)).

% Pointers come both from the middle of a tree and from its edges, where most steps fail.
valid(-_, _).
valid(pointer, Pointer) :-
    member(Datum, [b, a, g]),
    example_pointer(Datum, Pointer).
valid(top, Top) :-
    example_pointer(a, Top).
valid(edit, Edit) :-
    example_pointer(d, Pointer),
    edit_before(Pointer, Inside),
    start(node(a, []), AtTheTop),
    right_down(AtTheTop, InALeaf),
    member(Edit, [Inside, AtTheTop, InALeaf]).
valid(either, Either) :-
    (   valid(pointer, Either)
    ;   valid(edit, Either)
    ).
valid(tree, Tree) :-
    example_tree(Tree).
valid(trees, Trees) :-
    example_tree(node(_, Trees)).
valid(set, [Pointer]) :-
    example_pointer(b, Pointer).
valid(integer, 1).
valid(path, [1, 2]).
valid(axis, Axis) :-
    member(Axis, [descendant, parent]).
valid(datum, c).
valid(guard, true).
valid(no_options, []).
valid(changes, [relabel([], _, x), insert([1], node(y, [])), delete([1], node(y, []))]).
valid(rule, pointer_tree).
valid(content, xml("<p:b/>")).
valid(element, Edit) :-
    Break = node(pcdata('\n'), []),
    Inner = node(element(u:a, [xmlns:q=v]), [Break, node(element(v:b, []), []), Break]),
    start(node(element(r, [xmlns:p=u]), [Break, Inner, Break]), Start),
    right_down(Start, First),
    right(First, Edit).
valid(editor, right_delete).
valid(markup, Top) :-
    top_pointer(node(document, [node(element(p, [a=b]), [node(element(q, []), [])])]), Top).
valid(xpath, Path) :-
    member(Path, ["//q", "//q[../@a = $x]", //(q(1))]).
valid(closed_xpath, "//q").
valid(place, before("..")).
valid(xpath_options, [variables([x=b]), namespaces([p=u])]).
valid(json, Top) :-
    Array = node(list, [node(atomic(2), []), node(atomic(1), [])]),
    top_pointer(node(document, [node(dict, [node(key(a), [Array])])]), Top).
valid(term, Top) :-
    term_pointer(f(X+0, [a, _{k: X}|_]), Top).
valid(term_pattern, _+_).
valid(term_rules, [X+0 -> [X], at(_, ([X|_] -> Y :- atom(X), Y = g(X)))]).
valid(json_path, [a]).
valid(new_json_path, "/b").
valid(json_value, [_{k: 1}]).
valid(json_goal, lists:reverse).
valid(json_patch, [_{op: copy, from: "/a", path: "/a/0"}]).
valid(prolog, Top) :-
    Body = node(conjunction, [node(atomic(c), []), node(compound(p), [node(variable('X'), [])])]),
    top_pointer(node(document, [node(compound(:-), [node(atomic(p), []), Body])]), Top).
valid(goal_rules, [(c -> true), (p(X) -> q(X, X) :- var(X))]).
valid(indicator, p/1).
valid(new_name, q).
valid(folder, signatures:delete_and_keep).

delete_and_keep(_, Edit0, Edit, State, State) :-
    right_delete(Edit0, Edit).

% Pointer with one argument replaced by what names no tree and no position.
forged(Pointer, Forged) :-
    current_output(Stream),
    arg(Position, Pointer, Old),
    (   integer(Old)
    ;   blob(Old, _)
    ),
    member(New, [-1, 0x10000000000, 0x7fffffffffffffff, 0x10000000000000000, 0.0, no_blob, Stream,
                 f(Old)]),
    duplicate_term(Pointer, Forged),
    setarg(Position, Forged, New).
