:- module(test_fuse, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(clpfd), [(#>)/2, op(700, xfx, #>)]).
:- use_module(library(gensym)).
:- use_module(library(listing)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module('../support/checks').
:- use_module('../support/fusing').
:- use_module('../support/trees').

/** <module> Goal expansion changes no answer, no order and no error */

fused_and_plain_agree :-
    numlist(1, 20, Numbers),
    maplist(random_clause, Numbers, Clauses),
    load_program(Clauses, Fused, _),
    load_program(false, Clauses, Plain, _),
    expect(is_fused(Fused:run(_, _))),
    expect(\+ is_fused(Plain:run(_, _))),
    random_member(Data, [[a, b, 1, f(a), f(b), g(a, "s"), "s", f()], [a, f(_), _], [a, 1, f(V)]]),
    freeze(V, fusing:note(woke_in_tree)),
    random_tree(8, Data, Tree),
    forall(( member(Number, Numbers), input(Tree, Input) ),
           ( history(Plain:run(Number, Input), Expected),
             history(Fused:run(Number, Input), Actual),
             nth1(Number, Clauses, Clause),
             expect(Clause-Actual =@= Clause-Expected)
           )).

% The warnings of a clause that is written with variable names, as a person would.
warnings(Clause, Fuse, Warnings) :-
    with_output_to(string(Text), portray_clause(Clause)),
    load_program(Fuse, Text, _, Messages),
    findall(Kind, ( member(compiler_warnings(_, All), Messages),
                    member(Warning, All),
                    functor(Warning, Kind, _)
                  ), Warnings).

fusing_adds_no_warning :-
    random_clause(1, Clause),
    warnings(Clause, false, Plain),
    warnings(Clause, true, Fused),
    subtract(Fused, Plain, Added),
    expect(Clause-Added == Clause-[]).

:- begin_tests(fuse).

test(random_clauses_do_the_same_fused_and_plain) :-
    for_seeds(40, fused_and_plain_agree).

test(a_woken_goal_runs_before_the_next_move, Woken == yes) :-
    load_program("p(P, D) :- pointer_datum(P, D), left_right(P, _), at_top(P).", M, []),
    assertion(is_fused(M:p(_, _))),
    top_pointer(node(a, []), Top),
    State = woken(no),
    freeze(Datum, nb_setarg(1, State, yes)),
    \+ M:p(Top, Datum),
    arg(1, State, Woken).

test(bagof_sorts_its_groups_as_written, Data == [z, a]) :-
    load_program("g(Ps, D) :- bagof(P, (member(P, Ps), up_down(_Up, P), pointer_datum(P, D)), _).",
                 M, []),
    assertion(is_fused(M:g(_, _))),
    top_pointer(node(r, [node(z, [node(a, [])])]), Top),
    axis_set(descendant, _, [Top], Pointers),
    findall(Datum, M:g(Pointers, Datum), Data).

test(a_constraint_on_the_pointer_runs_before_one_on_the_datum, Found == [7]) :-
    load_program("b(T, P, N) :- up_down_star(T, P), pointer_datum(P, N).", M, []),
    assertion(is_fused(M:b(_, _, _))),
    top_pointer(node(root, [node(1, []), node(7, [])]), Top),
    findall(N, ( N #> 3, dif(P, Top), M:b(Top, P, N) ), Found).

test(a_goal_frozen_on_a_walk_wakes_at_every_node, Woken == [a, b, c, d, e, f, g]) :-
    load_program("b(T, P) :- up_down_star(T, P), pointer_datum(P, none).", M, []),
    example_tree(Tree),
    top_pointer(Tree, Top),
    history(( freeze(P, ( pointer_datum(P, D), fusing:note(D) )), M:b(Top, P) ), Woken).

% Looking for a second match would take a hundred times as long.
test(a_walk_that_is_cut_does_not_search_the_other_siblings) :-
    Program = "h(T, H) :- up_down(T, H), pointer_datum(H, thead), !.",
    load_program(true, Program, Fused, []),
    load_program(false, Program, Plain, []),
    assertion(is_fused(Fused:h(_, _))),
    fan(40_000, node(_, Rows)),
    top_pointer(node(table, [node(thead, [])|Rows]), Table),
    cpu_time(forall(member(_, Rows), Plain:h(Table, _)), PlainTime),
    cpu_time(forall(member(_, Rows), Fused:h(Table, _)), FusedTime),
    expect(FusedTime < 20 * PlainTime + 0.5).

test(a_rule_with_a_guard_is_fused, Datum == c) :-
    load_program("p(P, D), at_top(P) => up_down_first(P, Q), up_down_first(Q, R), pointer_datum(R, D).",
                 M, []),
    assertion(is_fused(M:p(_, _))),
    example_tree(Tree),
    top_pointer(Tree, Top),
    M:p(Top, Datum).

test(fusing_causes_no_warning) :-
    load_program("p(E, F) :- ( up(E, Up), right(Up, F) -> true ; right(E, _Next), at_top(E) ).
                  q(P) :- pointer_datum(P, _), ( left_right(P, Q), at_right(Q) ; up_down_first(P, _R) ).",
                 M, Messages),
    assertion(is_fused(M:p(_, _))),
    assertion(Messages == []).

test(a_definition_further_down_overrides_the_import, End == c) :-
    load_program("p(A, C) :- up(A, B), right(B, C).  up(a, b).  right(b, c).", M, _),
    M:p(a, End).

test(random_clauses_get_no_new_warning) :-
    for_seeds(150, fusing_adds_no_warning).

test(a_walk_that_only_tests_a_datum_causes_no_warning) :-
    load_program("p(P) :- ( up_down(P, Q), pointer_datum(Q, a) -> true ; fail ).
                  q(P) :- \\+ ( up_down(Q, P), pointer_datum(Q, a) ).", M, Messages),
    assertion(is_fused(M:p(_))),
    assertion(Messages == []).

test(a_term_expansion_may_use_the_variables_of_a_body, [forall(member(Module-Rewritten,
        [ ""-"(p(P, Q) :- Body)", ""-"(p(P, Out) :- Body, Out = Q)",
          "system:"-"(p(P, Q) :- Body)", "system:"-"(p(P, Out) :- Body, Out = Q)" ]))]) :-
    gensym(rewritten_, Name),
    format(string(Program),
           "~sterm_expansion((~w(P) :- Body), ~s) :- Body = (up_down_first(_, Q), _).
            ~w(P) :- up_down_first(P, Q), up_down(_, Q).", [Module, Name, Rewritten, Name]),
    load_program(Program, M, []),
    top_pointer(node(a, [node(b, [])]), Top),
    M:p(Top, Child),
    pointer_datum(Child, b).

test(a_goal_expansion_of_the_program_still_applies, Datum == mine) :-
    load_program("goal_expansion(pointer_datum(_, D), D = mine).
                  p(P, D) :- up_down_first(P, Q), pointer_datum(Q, D).", M, _),
    top_pointer(node(a, [node(b, [])]), Top),
    M:p(Top, Datum).

test(a_function_on_a_dict_runs_in_its_place) :-
    load_program("p(P, Dict) :- left_right(P, Q), pointer_datum(Q, Dict.missing).", M, []),
    top_pointer(node(a, []), Top),
    \+ M:p(Top, _{}).

test(an_override_that_cannot_be_read_ahead_still_holds, [forall(member(Override,
        [ ":- op(700, xfx, ===>).\nup(a, b) :- _ = (a ===> b).",
          ":- encoding(utf8).\nup(a, b) :- atom(caf\u00e9)." ])), End == c]) :-
    string_concat("p(A, C) :- up(A, B), right(B, C).\nright(b, c).\n", Override, Program),
    load_program(Program, M, _),
    M:p(a, End).

test(a_definition_in_an_included_file_overrides_the_import, End == c) :-
    tmp_file_stream(File, Out, [extension(pl)]),
    format(Out, 'up(a, b).  right(b, c).~n', []),
    close(Out),
    format(string(Program), "p(A, C) :- up(A, B), right(B, C).  :- include(~q).", [File]),
    call_cleanup(load_program(Program, M, _), delete_file(File)),
    M:p(a, End).

test(no_kind_of_dynamic_clause_is_fused) :-
    load_program(":- dynamic p/1, q//1.
                  p(A) => up(A, B), right(B, _).
                  q(A) --> { up_down(A, B), pointer_datum(B, _) }.", M, []),
    assertion(\+ is_fused(M:p(_))),
    assertion(\+ is_fused(M:q(_, _, _))).

test(an_override_from_another_file_is_reported) :-
    load_program("p(A, C) :- up(A, B), right(B, C).", M, []),
    load_program("up(a, b).", M, Messages),
    memberchk(tree_pointers(overridden(M:up/2, _)), Messages).

test(a_dynamic_clause_stays_as_written, Body =@= (up(_, B), right(B, _))) :-
    load_program(":- dynamic p/2.  p(A, C) :- up(A, B), right(B, C).", M, []),
    clause(M:p(_, _), Body).

test(clauses_keep_their_line_numbers, Line == 4) :-
    load_program("\n\np(A, C) :- up(A, B), right(B, C).", M, []),
    predicate_property(M:p(_, _), line_count(Line)).

test(any_code_is_safe) :-
    example_tree(Tree),
    for_seeds(30,
              forall(input(Tree, Input),
                     ( random_between(0, 0xffffffffff, Code),
                       random_between(0, 6, Count),
                       length(Arguments, Count),
                       Goal =.. [fused_goals, Code, Input|Arguments],
                       catch(ignore(tree_pointers:Goal), error(Formal, _), true),
                       ( var(Formal) ; Formal == instantiation_error ; Formal = type_error(_, _) )
                     ))).

:- end_tests(fuse).
