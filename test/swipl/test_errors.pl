:- module(test_errors, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers/all)).
:- use_module('../support/checks').
:- use_module('../support/signatures').
:- use_module('../support/trees').
:- use_module('../support/twins').

/** <module> Each error, from every argument that can cause it */

% Goal is a valid call of Name except for its Position-th argument, which is Value.
call_with(Name, Kinds, Position, Value, Goal) :-
    nth1(Position, Kinds, _, OtherKinds),
    maplist(valid, OtherKinds, Others),
    nth1(Position, Arguments, Value, Others),
    Goal =.. [Name|Arguments].

% Every export that has an argument of one of the Wanted kinds.
argument(Wanted, Name, Kinds, Position) :-
    signature(Name, Kinds),
    nth1(Position, Kinds, Kind),
    memberchk(Kind, Wanted).

:- meta_predicate refused(+, +, +, 2).

refused(Name, Kinds, Position, Bad) :-
    expect_all(( call(Bad, Value, Errors), call_with(Name, Kinds, Position, Value, Goal) ),
               expect_error(Goal, Errors)).

not_a(Kind, Value, [type_error(_, _), domain_error(_, _)]) :-
    (   current_output(Stream),
        Cyclic = f(Cyclic),
        member(Value,
               [foo, 0, "text", [], node(a, []), ptr(node(a, []), [], [], no_ptr), Stream, Cyclic])
    ;   other_kind(Kind, Other),
        once(valid(Other, Value))
    ;   once(valid(Kind, Pointer)),
        forged(Pointer, Value)
    ).

other_kind(pointer, edit).
other_kind(edit, pointer).

not_a_root(Pointer, domain_error(_, _)) :-
    example_pointer(b, Pointer).

unbound(_, instantiation_error).

not_a_tree(Value, Error) :-
    bad_tree(Bad, Error),
    member(Value, [Bad, node(a, [node(b, []), Bad]), node(a, [node(b, [Bad]), node(c, [])])]).

bad_tree(Culprit, type_error(tree, Culprit)) :-
    member(Culprit, [foo, 1, "text", [], node(a), node(a, [], []), tree(a, [])]).
bad_tree(Tree, type_error(tree, _)) :-
    member(Tree, [node(a, foo), node(a, [node(b, [])|foo])]).
bad_tree(Tree, instantiation_error) :-
    member(Tree, [_, node(a, _), node(a, [node(b, [])|_])]).
bad_tree(Tree, type_error(acyclic_term, _)) :-
    (   Tree = node(a, [Tree])
    ;   Children = [node(b, [])|Children],
        Tree = node(a, Children)
    ;   Datum = f(Datum),
        Tree = node(Datum, [])
    ).
bad_tree(Forged, [type_error(_, _), domain_error(_, _)]) :-
    member(Kind, [pointer, edit]),
    once(valid(Kind, Pointer)),
    forged(Pointer, Forged).

not_a_forest([node(a, []), Tree], Error) :-
    bad_tree(Tree, Error).
not_a_forest(Value, Error) :-
    not_a_list(tree, Value, Error).

not_a_list(Kind, Value, Error) :-
    once(valid(Kind, Member)),
    Cyclic = [Member|Cyclic],
    member(Value-Error,
           [ foo-type_error(_, _), [Member|foo]-type_error(_, _), Cyclic-type_error(_, _),
                          [Member|_]-instantiation_error, [Member, _]-instantiation_error
                        ]).

not_a_set([Pointer, Culprit], [type_error(_, Culprit), domain_error(_, Culprit)]) :-
    example_pointer(b, Pointer),
    not_a(pointer, Culprit, _),
    acyclic_term(Culprit).
not_a_set(Value, Error) :-
    not_a_list(pointer, Value, Error).

not_a_path(Value, Error) :-
    not_a_list(integer, Value, Error).
not_a_path([1, Value], Error) :-
    not_an_integer(Value, Error).

not_an_integer(Value, type_error(_, Value)) :-
    member(Value, [one, 1.0, 1r2, "1", 0+1]).

not_an_axis(Axis, [type_error(_, Axis), domain_error(_, Axis)]) :-
    member(Axis, [sideways, 'following-sibling', "child", 1, child(x)]).

:- begin_tests(errors).

test(every_export_has_a_signature, Missing == []) :-
    module_property(tree_pointers, exports(Exports)),
    Unchecked = [tree_datum/2, tree_children/2, tree_rebuild/3, is_pointer/1, is_edit_pointer/1],
    findall(Name/Arity,
            ( member(Name/Arity, Exports),
              \+ memberchk(Name/Arity, Unchecked),
              \+ ( signature(Name, Kinds), length(Kinds, Arity) )
            ),
            Missing).

test(an_input_must_be_bound,
     forall(argument([pointer, top, edit, either, tree, trees, set, integer, path, axis, guard,
                      editor],
                     Name, Kinds, N))) :-
    refused(Name, Kinds, N, unbound).

test(not_a_fat_pointer, forall(argument([pointer, top, -pointer], Name, Kinds, N))) :-
    refused(Name, Kinds, N, not_a(pointer)).

test(not_an_edit_pointer, forall(argument([edit, -edit], Name, Kinds, N))) :-
    refused(Name, Kinds, N, not_a(edit)).

test(neither_kind_of_pointer, forall(argument([either], Name, Kinds, N))) :-
    refused(Name, Kinds, N, not_a(either)).

test(not_a_root, forall(argument([top], Name, Kinds, N))) :-
    refused(Name, Kinds, N, not_a_root).

test(not_a_tree, forall(argument([tree], Name, Kinds, N))) :-
    refused(Name, Kinds, N, not_a_tree).

test(not_a_forest, forall(argument([trees], Name, Kinds, N))) :-
    refused(Name, Kinds, N, not_a_forest).

test(not_a_set, forall(argument([set], Name, Kinds, N))) :-
    refused(Name, Kinds, N, not_a_set).

test(not_a_path, forall(argument([path], Name, Kinds, N))) :-
    refused(Name, Kinds, N, not_a_path).

test(not_an_integer, forall(argument([integer], Name, Kinds, N))) :-
    refused(Name, Kinds, N, not_an_integer).

test(not_an_axis, forall(argument([axis], Name, Kinds, N))) :-
    refused(Name, Kinds, N, not_an_axis).

test(a_cyclic_datum, forall(member(Goal, [right_wrap(D, 0, E, _), right_relabel(_, D, E, _)]))) :-
    start(node(a, []), E),
    expect_all(D = f(D), expect_error(Goal, type_error(acyclic_term, _))).

test(a_negative_count) :-
    start(node(a, []), Edit),
    expect_error(right_wrap(w, -1, Edit, _), [type_error(_, -1), domain_error(_, -1)]).

test(a_position_taken_from_a_larger_tree, forall(member(Make, [=, edit_before]))) :-
    fan(10, Larger),
    pointers(Larger, Pointers),
    last(Pointers, Last),
    top_pointer(node(a, []), Top),
    maplist(Make, [Last, Top], [Far, Near]),
    arg(1, Near, Tree),
    duplicate_term(Far, Forged),
    setarg(1, Forged, Tree),
    expect_error(at_top(Forged), [type_error(_, _), domain_error(_, _)]).

test(type_tests, forall(member(Kind-Test-Type, [pointer-is_pointer-tree_pointer,
                                                edit-is_edit_pointer-edit_pointer]))) :-
    expect_all(valid(Kind, Good), ( expect_det(call(Test, Good)), must_be(Type, Good) )),
    expect_all(not_a(Kind, Bad, Errors),
               ( \+ call(Test, Bad), expect_error(must_be(Type, Bad), Errors) )),
    expect(\+ call(Test, _)),
    expect_error(must_be(Type, _), instantiation_error).

test(an_error_names_the_exported_predicate,
     [ forall(member(Goal, [ pointer_tree(x, _), number_tree(x, _), compare_pointers(_, x, x),
                             axis(child, _, x, _), axis_set(child, _, true, [x], _),
                             edit_all(right_delete, x, [], _)
                           ])),
       true(Blamed == tree_pointers:Name/Arity)
     ]) :-
    functor(Goal, Name, Arity),
    catch(Goal, error(_, context(Blamed, _)), true).

:- end_tests(errors).
