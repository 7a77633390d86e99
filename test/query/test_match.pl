:- module(test_match, []).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(modules)).
:- use_module(library(plunit)).
:- use_module(library(time)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/match)).
:- use_module(library(tree_pointers/term)).
:- use_module('../support/checks').
:- use_module('../support/documents').

/** <module> library(tree_pointers/match): its rules one by one, bad input, and large terms */

rewritten(Rules, Term0, Term) :-
    term_pointer(Term0, Top0),
    expect_det(replace_terms(Rules, Top0, Top)),
    term_pointer(Term, Top).

% A guard is called in a small tree and compiled in a large one, which also has an index.
rewrites(Rules, Term0, Expected) :-
    numlist(1001, 1300, Numbers),
    Ballast =.. [ballast|Numbers],
    term_variables(Term0, Variables),
    forall(member(Beside, [ballast, Ballast]),
           ( rewritten(Rules, case(Term0, Beside), case(Term, _)),
             expect(Variables-Term =@= Variables-Expected)
           )).

found(Term, Pattern, Found) :-
    term_pointer(Term, Top),
    findall(Pattern, find_term(Top, Pattern, _), Found).

sum([First|Others], Sum) :-
    foldl(add, Others, First, Sum).

add(Term, Sum, Sum+Term).

nested(Depth, Wrapper, Term0, Term) :-
    (   Depth =:= 0
    ->  Term = Term0
    ;   call(Wrapper, Term0, Term1),
        Less is Depth - 1,
        nested(Less, Wrapper, Term1, Term)
    ).

in_f(Term, f(Term)).
twice(Term, f(Term, Term)).
twice_in_a_list(Term, [Term, Term]).
twice_in_a_dict(Term, t{a:Term, b:Term}).
popped(Term, pop(Term)).
consed(Term, cons(a, Term)).

count(Counter) :-
    arg(1, Counter, Old),
    New is Old + 1,
    nb_setarg(1, Counter, New).

leaf(Datum, node(Datum, [])).

bytes_held(Bytes) :-
    set_prolog_gc_thread(stop),
    forall(between(1, 2, _), ( garbage_collect, garbage_collect_atoms )),
    tree_pointers:'$bytes_held'(Bytes).

% Each level of a guard starts another pass.
dive(Term) :-
    term_pointer(Term, Top),
    replace_terms((X -> X :- dive(X)), Top, _).

:- begin_tests(match).

test(matches_come_in_document_order_and_the_last_leaves_no_choice_point) :-
    term_pointer(f(1+2+3, g(4+5)), Top),
    expect_solutions(X-Path, ( find_term(Top, X+_, P), pointer_path(P, Path) ),
                     [(1+2)-[1], 1-[1, 1], 4-[2, 1]]).

test(a_search_keeps_to_its_context_and_to_a_given_pointer) :-
    term_pointer(f(g(1), h(g(2), g(3))), Top),
    path_pointer(Top, [2], Context),
    expect_solutions(X, find_term(Context, g(X), _), [2, 3]),
    path_pointer(Top, [2, 2], Inside),
    expect_solutions(X, find_term(Context, g(X), Inside), [3]),
    path_pointer(Top, [1], Outside),
    expect_solutions(X, find_term(Context, g(X), Outside), []),
    expect_solutions(X, find_term(Top, g(X), Context), []).

test(every_batch_of_answers_goes_on_where_the_last_ended, Found == Numbers) :-
    numlist(1, 10_000, Numbers),
    maplist(in_f, Numbers, Terms),
    term_pointer(Terms, Top),
    findall(X, find_term(Top, f(X), _), Found).

test(the_tail_of_a_proper_list_is_no_node) :-
    found([a, b], [_|_], Whole),
    expect_equal(Whole, [[a, b]]),
    found([a, []], [], Empty),
    expect_equal(Empty, [[]]),
    found([a, b|c], [_|_], Cells),
    expect_equal(Cells, [[a, b|c], [b|c]]),
    rewrites([H|T] -> pair(T, H), [a, b, c], pair([b, c], a)).

test(cells_that_get_an_end_become_a_list, Top == Expected) :-
    term_pointer([a, b|end], Top0),
    replace_terms(end -> [c], Top0, Top),
    term_pointer([a, b, c], Expected).

test(numbers_match_by_type_and_sign) :-
    forall(member(Number, [0, 0.0, -0.0]),
           ( found([0, 0.0, -0.0, "0", '0'], Number, Found),
             expect_equal(Found, [Number])
           )).

test(children_go_first_and_what_a_rule_made_is_not_visited_again) :-
    rewrites([X+0 -> X, X*1 -> X, _*0 -> 0], (a+b*0)*1, a),
    rewrites([a -> b, b -> c, f(b) -> g(a)], [f(a), b], [g(a), c]).

test(the_first_rule_whose_guard_holds_replaces) :-
    rewrites([(f(X) -> big :- X > 5), (f(X) -> Y :- member(Y, [X, second]))], [f(1), f(9)], [1, big]).

test(a_cut_in_a_guard_is_local_to_it) :-
    rewrites([(f(X) -> no :- member(X, [1, 2]), !, fail ; true), f(_) -> yes], [f(1), f(3)], [yes, no]).

test(guards_run_from_left_to_right_and_share_their_constants) :-
    forall(member(Length, [3, 300]),
           ( length(Terms, Length),
             maplist(=(a), Terms),
             duplicate_term(counter(0), Counter),
             rewritten((a -> N :- count(Counter), arg(1, Counter, N)), Terms, Numbers),
             expect(numlist(1, Length, Numbers))
           )).

test(a_guard_runs_in_the_module_of_its_rule) :-
    in_temporary_module(Module, assertz(Module:only_here(a)),
                        test_match:rewrites([Module:(f(X) -> X :- only_here(X))], [f(a), f(b)],
                                            [a, f(b)])).

test(a_type_test_holds_for_just_what_prolog_says) :-
    Big is 2**70,
    Third is 1 rdiv 3,
    current_output(Stream),
    Terms = [_, a, [], 1, 1.5, Big, Third, "s", "\u0416", f(), [a], t{}, Stream],
    forall(( member(Test, [var, nonvar, atom, number, integer, float, string, atomic, compound,
                           callable]),
             member(Term, Terms)
           ),
           ( Guard =.. [Test, X],
             ( call(Test, Term) -> Expected = yes ; Expected = is(Term) ),
             rewrites((is(X) -> yes :- Guard), is(Term), Expected)
           )).

test(a_rule_s_variables_are_new_at_each_try_and_stay_unbound) :-
    rewrites(f(X) -> g(X, Y, Y), [f(1), f(2)], [g(1, A, A), g(2, B, B)]),
    rewritten((f(X) -> Y :- Y = X), f(1), _),
    expect(var(X)),
    expect(var(Y)).

test(a_variable_of_the_tree_stands_for_itself) :-
    rewrites(X+0 -> X, [V, V+W], [V, V+W]),
    rewrites(V+Y -> Y-W, [V+1, W+2], [1-W, W+2]),
    term_pointer(f(g(V), g(W)), Top),
    expect_solutions(Path, ( find_term(Top, g(W), P), pointer_path(P, Path) ), [[2]]).

test(a_guard_that_binds_a_variable_of_the_tree_does_not_hold,
     forall(( member(Count, [2, 1000]),
              member(Guard-Holds,
                     [ (X = 1)-false, (X = Y)-false, (X = 1 ; true)-false, (X \= 1)-false,
                       (\+ \+ X = 1)-true, (X = _)-true, (freeze(Own, true), Own = X)-true,
                       (copy_term(X, Copy), Copy = 1)-true, (dif(X, 1), X = 2)-false,
                       (rewritten((g(A) -> A :- \+ \+ A = [1|_]), g(Many), _), Y = 1)-false
                     ])
            ))) :-
    length(Variables, Count),
    Variables = [V, W|_],
    rewritten((f(X, Y, Many) -> yes :- Guard, is_list(Many)), f(V, W, Variables), Term),
    expect(( Term == yes -> Holds == true ; Holds == false )),
    term_variables(Variables, Left),
    expect_equal(Left, Variables),
    expect(\+ ( member(Variable, Variables), get_attr(Variable, tree_pointers_match_guards, _) )).

test(a_guard_cannot_bind_a_variable_through_its_pointer, forall(member(Count, [1, 1000]))) :-
    length(Variables, Count),
    term_pointer(f(Variables, a), Top0),
    replace_terms(at(P, (a -> b :- left_right(Left, P), term_pointer([1|_], Left))), Top0, Top),
    expect_equal(Top, Top0).

test(a_rule_can_look_up_and_sideways_in_the_old_tree) :-
    rewrites([ 1 -> one,
               at(P, (x -> after(Old) :- left_right(Left, P), term_pointer(Old, Left)))
             ],
             f(x, 1, x), f(x, one, after(1))).

test(a_rule_can_be_tied_to_one_node, Term == [a, b, a]) :-
    term_pointer([a, a, a], Top0),
    up_down_nth(2, Top0, Second),
    replace_terms(at(Second, a -> b), Top0, Top),
    term_pointer(Term, Top).

test(the_same_term_is_the_same_pointer) :-
    term_pointer(f(V+V, _{k:W}, T{k:T}, [W]), Top0),
    forall(member(Rules, [[], g -> h, X+Y -> Y+X, (X -> Y :- Y = X), [W] -> [W], A{k:X} -> A{k:X}]),
           ( replace_terms(Rules, Top0, Top), expect_equal(Top, Top0) )).

test(a_variable_that_was_bound_later_counts_as_its_value) :-
    numlist(1, 100, Numbers),
    term_pointer(f(V, W+U, Numbers), Top0),
    V = g(1)+0,
    W = U,
    expect_solutions(X, find_term(Top0, X+0, _), [g(1)]),
    replace_terms([X+0 -> X, X+X -> 2*X], Top0, Top),
    term_pointer(Term, Top),
    expect_equal(Term, f(g(1), 2*U, Numbers)).

test(a_tree_that_spells_a_list_in_another_way_matches_as_that_list) :-
    length(Leaves, 100),
    maplist(=(node(atomic(x), [])), Leaves),
    Cell = node(compound('[|]'), [node(atomic(a), []), node(list, [node(atomic(Late), [])])]),
    top_pointer(node(list, [Cell, node(atomic([]), [])|Leaves]), Top),
    expect_error(find_term(Top, _, _), instantiation_error),
    Late = b,
    expect_solutions(N, ( find_term(Top, [a, b], P), pointer_number(P, N) ), [1]),
    expect_solutions(N, ( find_term(Top, [], P), pointer_number(P, N) ), [5]).

test(a_dict_matches_by_its_tag_and_all_its_keys) :-
    rewrites(Tag{a:X} -> Tag{b:X}, [p{a:1}, _{a:2}, p{a:3, c:4}], [p{b:1}, _{b:2}, p{a:3, c:4}]),
    rewrites(p{a:X} -> X, [p{a:1}, q{a:2}, T{a:3}, T], [1, q{a:2}, T{a:3}, T]),
    rewrites(Tag{a:X} -> f(Tag, Tag{a:X}), [_{a:1}], [f(U, U{a:1})]).

test(bad_rules_are_refused_before_any_is_tried) :-
    term_pointer(a, Top),
    Cyclic = f(Cyclic),
    forall(member(Rule-Error,
                  [ a-type_error(rule, a), (a :- b)-type_error(rule, _), [a -> b]-type_error(rule, _),
                    (a -> b :- 1)-type_error(callable, 1), (a -> b :- c, "d")-type_error(callable, _),
                    at(_, b)-type_error(rule, b), at(p, a -> b)-type_error(tree_pointer, p),
                    _-instantiation_error, (a -> b :- _)-instantiation_error,
                    (a -> Cyclic)-type_error(acyclic_term, _)
                  ]),
           expect_error(replace_terms([(_ -> b :- throw(tried)), Rule], Top, _), Error)),
    expect_error(replace_terms([a -> b|c], Top, _), type_error(list, _)),
    expect_error(replace_terms([a -> b|_], Top, _), instantiation_error).

test(a_pass_starts_at_a_root, error(domain_error(top_pointer, _))) :-
    term_pointer(f(a), Top),
    up_down(Top, Child),
    replace_terms(a -> b, Child, _).

test(a_tree_of_other_data_is_a_domain_error) :-
    leaf(atomic(1), One),
    length(Many, 100),
    maplist(=(One), Many),
    forall(( member(Tree, [ node(a, []), node(element(p, []), []), node(atomic(f(x)), []),
                            node(atomic(a), [One]), node(var(_), [One]), node(compound(1), []),
                            node(dict, [One]), node(dict, [node(key(k), [])]), node(key(k), [One]),
                            node(document, [One])
                          ]),
             member(Others, [[], Many])
           ),
           ( top_pointer(node(list, [Tree|Others]), Top),
             expect_error(term_pointer(_, Top), domain_error(_, _)),
             expect_error(find_term(Top, absent, _), domain_error(_, _)),
             expect_error(replace_terms(absent -> b, Top, _), domain_error(_, _))
           )).

test(a_cyclic_or_enormous_term_is_refused_at_once) :-
    term_pointer(a, Top),
    findall(Huge-resource_error(tree_nodes),
            ( member(Wrapper, [twice, twice_in_a_list, twice_in_a_dict]),
              nested(100, Wrapper, a, Huge)
            ),
            Enormous),
    Cyclic = f(a, Cyclic),
    Endless = [a|Endless],
    forall(member(Term-Error, [Cyclic-type_error(acyclic_term, _),
                               Endless-type_error(acyclic_term, _)|Enormous]),
           forall(member(Goal, [ term_pointer(Term, _), term_tree(Term, _), find_term(Top, Term, _),
                                 replace_terms(a -> Term, Top, _),
                                 replace_terms((a -> X :- b_getval(match_term, X)), Top, _)
                               ]),
                  ( b_setval(match_term, Term), expect_error(Goal, Error) ))).

test(a_result_that_would_be_enormous_is_refused, error(resource_error(tree_nodes))) :-
    nested(100, in_f, a, Term),
    rewritten(f(X) -> g(X, X), Term, _).

test(the_node_limit_is_exact, [cleanup(set_prolog_flag(tree_pointers_max_nodes, Old))]) :-
    current_prolog_flag(tree_pointers_max_nodes, Old),
    forall(member(Limit, [4, 4096, 5000]),
           ( set_prolog_flag(tree_pointers_max_nodes, Limit),
             numlist(2, Limit, List),
             term_pointer(List, Top),
             expect_error(term_pointer([1|List], _), resource_error(tree_nodes)),
             expect(replace_terms([_|T] -> [a|T], Top, _)),
             expect_error(replace_terms([_|T] -> [a, b|T], Top, _), resource_error(tree_nodes))
           )).

test(an_exception_or_a_time_limit_in_a_guard_passes_through_and_leaks_nothing) :-
    bytes_held(Before),
    forall(( member(Guard-Ball, [throw(ball)-ball, (repeat, fail)-time_limit_exceeded]),
             length(Variables, 5000)
           ),
           ( term_pointer(f(Variables), Top),
             catch(call_with_time_limit(0.1, replace_terms((f(X) -> X :- X = [_|_], Guard), Top, _)),
                   Caught, true),
             expect(( Caught == Ball ; functor(Caught, Ball, _) )),
             expect(term_attvars(Variables, []))
           )),
    expect(\+ clause(tree_pointers_match_guards:compiled(_, _), _)),
    bytes_held(After),
    expect(After - Before < 100_000).

test(guards_that_nest_without_end_raise_an_error, error(resource_error(nested_guards))) :-
    dive(a).

test(a_term_nested_a_million_deep_needs_no_c_stack) :-
    in_small_c_stack(( nested(1_000_000, in_f, a, Deep),
                       term_pointer(Deep-Deep, Top0),
                       replace_terms([a -> b, X-X -> X], Top0, Top),
                       once(find_term(Top, f(b), P)),
                       pointer_number(P, 999_999),
                       term_pointer(f(_), Top)
                     )).

% Each would take minutes if it were quadratic.
test(a_rule_that_holds_at_every_level_takes_linear_time) :-
    Count = 50_000,
    length(Variables, Count),
    sum(Variables, Sum),
    forall(member(Rule, [X+Y -> Y-X, (X+Y -> Z :- Z = Y-X)]),
           ( rewritten(Rule, Sum, Last-_),
             expect(last(Variables, Variable)),
             expect_equal(Last, Variable)
           )),
    term_pointer(Sum, Top),
    aggregate_all(count, find_term(Top, _+_, _), Sums),
    expect(Sums =:= Count - 1),
    numlist(1, Count, Numbers),
    nested(Count, popped, [0|Numbers], Pops),
    rewritten((pop([_|T]) -> T :- T \== []), Pops, [Count]),
    nested(Count, consed, [], Conses),
    rewritten((cons(H, T) -> L :- L = [H|T]), Conses, List),
    length(List, Count).

test(axis_data_binds_nothing_and_checks_its_output) :-
    top_pointer(node(f(1), [node(g(V), []), node(f(2), [])]), Top),
    axis_data(descendant_or_self, f(X), [Top], Data),
    expect_equal(Data, [f(1), f(2)]),
    expect(var(X)),
    axis_data(child, g(1), [Top], Open),
    expect_equal(Open, [g(V)]),
    expect(\+ axis_data(child, _, [Top], [])),
    expect_error(axis_data(child, _, [Top], a), type_error(list, a)).

:- end_tests(match).
