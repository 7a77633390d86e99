:- module(bench_each_export,
          [ export_call/5,              % -Export, -Kind, -Node, -Result, -Goal
            stays_slow/3,               % ?Name, ?Document, ?Edits
            unmeasured_export/1         % -Export
          ]).
:- use_module(library(lists)).
:- use_module(library(tree_pointers/all)).

/** <module> A call of each exported predicate at one node, for bench/loops.pl
*/

%!  export_call(-Export:compound, -Kind:atom, -Node, -Result, -Goal:callable) is multi.
%
%   Goal calls Export at Node, a row of a document of that Kind. If it edits, it binds Result.

export_call(Name/Arity, Kind, Node, Result, bench_each_export:Goal) :-
    at_row(Kind, Node, Result, Goal),
    last_goal(Goal, Last),
    functor(Last, Name, Arity).

last_goal(Goal, Last) :-
    ( Goal = (_, Rest) -> last_goal(Rest, Last) ; Last = Goal ).

at_row(markup, P, _, Goal) :-
    member(Goal,
           [ is_pointer(P), pointer_tree(P, _), pointer_datum(P, _), pointer_top(P, _),
             pointer_depth(P, _), pointer_size(P, _), pointer_number(P, _), pointer_path(P, _),
             at_top(P), at_left(P), at_right(P), at_bottom(P), left_right(_, P),
             siblings_before_after(_, P), left_right_plus(P, _), left_right_star(_, P),
             up_down_first(P, _), up_down(_, P), up_down_plus(_, P), up_down_star(P, _),
             up_down_nth(_, _, P), previous_next(_, P), same_pointer(P, P), same_subtree(P, P),
             compare_pointers(_, P, P), pointer_hash(P, _), axis(preceding, P, _),
             axis(ancestor, element(r, _), P, _), axis(following, element(none, _), P, _),
             axis_set(child, element(a, _), [P], _),
             ( pointer_top(P, T), pointer_number(P, N), number_pointer(T, N, _) ),
             ( pointer_top(P, T), pointer_path(P, Path), path_pointer(T, Path, _) ),
             ( pointer_top(P, T), pointer_attribute(P, id, Id),
               axis_set(descendant, element(row, As), memberchk(id=Id, As), [T], _) ),
             start(P, _), edit_before(P, _), edit_after(P, _),
             ( up_down_first(P, A), start_forest([A], _) ), axis_data(child, _, [P], _),
             pointer_attribute(P, id, _),
             ( up_down_first(P, A), pointer_text(A, _) ),
             ( up_down_first(P, A), pointer_text(A, _, [readable(true)]) ),
             ( up_down_first(P, A), pointer_dom(A, _) ),
             ( up_down_first(P, A), pointer_markup(A, _, []) ),
             ( up_down_first(P, A), merge_text(A, _) ),
             xpath(P, "count(preceding-sibling::row)", _), xpath(P, "string(ancestor::r/@n)", _),
             xpath(P, a(text), _), xpath(P, "following::a[$n]", _, [variables([n=2])]),
             xpath_chk(P, "following-sibling::row", _), xpath_chk(P, css("row > a"), _),
             xpath_set(P, "a[lang('en')]", _), xpath_set(P, "m:a", _, [namespaces([m=u])]),
             ( pointer_top(P, T), edit_before(P, E0), right_delete(E0, E), pointer_top(E, U),
               tree_diff(T, U, _) )
           ]).
at_row(markup, P, _, ( edit_before(P, E), Goal )) :-
    member(Goal,
           [ is_edit_pointer(E), left_pointer(E, _), right_pointer(E, _), left_datum(E, _),
             right_datum(E, _), left(E, _), right(E, _), left_down(E, _), right_down(E, _), up(E, _)
           ]).
at_row(markup, P, R, ( Beside, Goal )) :-
    member(Side-Beside, [left-edit_after(P, E), right-edit_before(P, E)]),
    Leaf = node(element(n, []), []),
    member(Stem-Arguments,
           [ insert-[Leaf], replace-[Leaf], delete-[], promote_children-[],
             wrap-[element(w, []), 1], relabel-[_, element(n, [])]
           ]),
    atomic_list_concat([Side, '_', Stem], Name),
    append([Name|Arguments], [E, R], Parts),
    Goal =.. Parts.
at_row(markup, P, R, ( edit_before(P, E), Goal )) :-
    New = xml("<n/>"),
    member(Goal,
           [ indel_left(node(pcdata(x), []), E, R), indel_right(node(pcdata(x), []), E, R),
             set_attribute(k, v, E, R), remove_attribute(id, E, R), rename_element(n, E, R),
             set_text(x, E, R), append_child(New, E, R), prepend_child(New, E, R),
             insert_before(New, E, R), insert_after(New, E, R), replace_node(New, E, R),
             remove_node(E, R), unwrap_node(E, R), wrap_node(New, E, R),
             indented(append_child(New), E, R), sort_children("@id", E, R)
           ]).
at_row(markup, P, R, ( up_down_first(P, A), Beside, Goal )) :-
    member(Beside-Goal,
           [edit_after(A, E)-left_delete(_, E, R), edit_before(A, E)-right_delete(_, E, R)]).
at_row(markup, P, R, ( pointer_top(P, T), Goal )) :-
    Options = [variables([p=P])],
    member(Goal,
           [ edit_all(set_attribute(k, v), T, [P], R), edit_all(counted, T, [P], R, 0, _),
             xpath_edit("$p/a", set_text(x), Options, T, R),
             xpath_move("$p/a", last_in(".."), Options, T, R),
             xpath_move("//row[@id='1']/a", first_in(".."), T, R),
             xpath_edit("//row[@id='1']", prepend_child(node(element(a, []), [])), T, R)
           ]).
at_row(term, P, _, Goal) :-
    member(Goal, [term_pointer(_, P), find_term(P, f(_), _)]).
at_row(source, P, _, Goal) :-
    member(Goal, [pointer_role(P, _), find_goal(P, g(_), _), term_pointer(_, P)]).
at_row(json, P, _, Goal) :-
    member(Goal, [json_pointer([a, 1], P, _), json_get([a], P, _)]).
at_row(json, P, R, Goal) :-
    member(Goal,
           [ json_put([id], x, P, R), json_insert([a, 0], x, P, R), json_delete([id], P, R),
             json_edit([a, _], succ, P, R), json_rename([id], key, P, R),
             json_move([id], [a, 0], P, R), json_sort([a], P, R), json_sort([a], [], P, R),
             json_patch([_{op:replace, path:"/id", value:0}], P, R)
           ]).

counted(_, Edit0, Edit, Count0, Count) :-
    set_attribute(k, v, Edit0, Edit),
    Count is Count0 + 1.

%!  stays_slow(?Name:atom, ?Document:pair, ?Edits:atom) is nondet.
%
%   The loops that docs/costs.md lists as worse than n log n.

stays_slow(Name, _-deep, _) :-
    member(Name, [pointer_path, path_pointer, tree_diff]).
stays_slow(pointer_tree, _-deep, with).
stays_slow(_, source-deep, _).

%!  unmeasured_export(-Export:compound) is nondet.
%
%   Export has no call here, and does not work on a whole tree.

unmeasured_export(Name/Arity) :-
    module_property(tree_pointers_all, exports(Exports)),
    member(Name/Arity, Exports),
    \+ export_call(Name/Arity, _, _, _, _),
    \+ takes_whole_tree(Name).

takes_whole_tree(Name) :-
    memberchk(Name,
              [ tree_datum, tree_children, tree_rebuild, number_tree, top_pointer, extract,
                extract_forest, print_pointer, tree_patch, rewrite_tree, term_tree, dom_tree,
                load_document, save_document, update_document, pointer_position,
                replace_terms, replace_goals, rename_predicate
              ]).
