:- module(test_fuse, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(gensym)).
:- use_module(library(listing)).
:- use_module(library(lists)).
:- use_module(library(occurs)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module('../support/checks').
:- use_module('../support/trees').

/** <module> Goal expansion changes no answer, no order and no error */

:- dynamic message/1.
:- multifile user:message_hook/3.

user:message_hook(Message, Kind, _) :-
    memberchk(Kind, [warning, error]),
    nb_current(test_fuse_listening, true),
    assertz(message(Message)).

% Loads Text, or a list of clauses, from a file into Module, and gives the messages.
load_program(Program, Module, Messages) :-
    tmp_file_stream(File, Out, [extension(pl), encoding(utf8)]),
    format(Out, ':- use_module(library(tree_pointers)).~n', []),
    (   string(Program)
    ->  write(Out, Program)
    ;   format(Out, ':- style_check(-singleton), style_check(-no_effect).~n', []),
        forall(member(Clause, Program), format(Out, '~k.~n', [Clause]))
    ),
    close(Out),
    ( var(Module) -> gensym(fuse_program_, Module) ; true ),
    setup_call_cleanup(nb_setval(test_fuse_listening, true),
                       load_files(Module:File, []),
                       ( nb_setval(test_fuse_listening, false), delete_file(File) )),
    findall(Message, retract(message(Message)), Messages).

is_fused(Head) :-
    clause(Head, Body),
    sub_term(Goal, Body),
    compound(Goal),
    compound_name_arity(Goal, Name, _),
    memberchk(Name, [fused_goals, axis]),
    !.

% A random body over the pointers in scope. note/1 shows how far each run got.
body(Depth, Kind, Scope0, Scope, (First, Rest)) :-
    part(Depth, Kind, Scope0, Scope1, First),
    (   maybe(0.7)
    ->  body(Depth, Kind, Scope1, Scope, Rest)
    ;   Scope = Scope1,
        term_variables(First, Seen),
        random_member(Shown, [end|Seen]),
        Rest = test_fuse:note(Shown)
    ).

part(Depth, Kind, Scope0, Scope, Goal) :-
    (   Depth > 0,
        maybe(0.3)
    ->  Less is Depth - 1,
        goal(Kind, Scope0, Scope1, If),
        body(Less, Kind, Scope1, Scope, Then),
        body(Less, Kind, Scope0, _, Else),
        random_member(Goal, [(If -> Then ; Else), (If -> Then ; Else), (If *-> Then ; Else),
                             (If, Then ; Else), (If -> Then), (\+ If, Else), (If, !, Then ; Else)])
    ;   goal(Kind, Scope0, Scope, Goal)
    ).

goal(Kind0, Scope, Scope1, Goal) :-
    ( maybe(0.97) -> Kind = Kind0 ; random_member(Kind, [fat, edit]) ),
    ( maybe(0.8) -> Scope = [P|_] ; random_member(P, Scope) ),
    ( maybe(0.9) -> true ; random_member(Q, [junk|Scope]) ),
    random_member(D, [_, _, a, b, 1, f(_), f(a), g(a, _), "s", f()]),
    choices(Kind, P, Q, D, Goals),
    random_member(Goal, [at_top(P), at_left(P), at_right(P), test_fuse:note(P)|Goals]),
    ( var(Q), contains_var(Q, Goal), maybe(0.7) -> Scope1 = [Q|Scope] ; Scope1 = Scope ).

choices(fat, P, Q, D,
        [ at_bottom(P), pointer_datum(P, D), pointer_datum(P, D), left_right(P, Q), left_right(Q, P),
          up_down_first(P, Q), up_down(Q, P), previous_next(P, Q), previous_next(Q, P),
          (up_down(P, Q), pointer_datum(Q, D)), (up_down_star(P, Q), pointer_datum(Q, D)),
          (up_down_plus(Q, P), pointer_datum(Q, D)), (left_right_plus(P, Q), pointer_datum(P, D)),
          (siblings_before_after(Q, P), pointer_datum(Q, D))
        ]).
choices(edit, P, Q, D,
        [ left_datum(P, D), right_datum(P, D), right_datum(P, D), left(P, Q), right(P, Q), right(Q, P),
          left_down(P, Q), right_down(P, Q), up(P, Q), (up(P, U), right(U, Q)),
          right_insert(node(a, []), P, Q)
        ]).

:- dynamic noted/1.

note(Term) :-
    assertz(noted(Term)).

history(Goal, History) :-
    catch(forall(Goal, note(solution(Goal))), error(Formal, _), note(Formal)),
    findall(Step, ( retract(noted(Noted)), without_module(Noted, Step) ), History).

without_module(Noted, Step) :-
    ( subsumes_term(solution(_:_), Noted) -> Noted = solution(_:Step) ; Step = Noted ).

input(Tree, Input) :-
    top_pointer(Tree, Top),
    up_down_star(Top, Pointer),
    ( Input = Pointer ; edit_before(Pointer, Input) ; edit_after(Pointer, E), left_down(E, Input) ).
input(_, Input) :-
    member(Input, [_, junk, f(x)]).

random_clause(Number, (run(Number, P) :- Body)) :-
    random_member(Kind, [fat, edit]),
    body(2, Kind, [P], _, Body).

fused_and_plain_agree :-
    numlist(1, 20, Numbers),
    maplist(random_clause, Numbers, Clauses),
    load_program(Clauses, Fused, _),
    load_program([(:- set_prolog_flag(tree_pointers_fuse, false))|Clauses], Plain, _),
    set_prolog_flag(tree_pointers_fuse, true),
    expect(is_fused(Fused:run(_, _))),
    expect(\+ is_fused(Plain:run(_, _))),
    random_member(Data, [[a, b, 1, f(a), f(b), g(a, "s"), "s", f()], [a, f(_), _]]),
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
    setup_call_cleanup(set_prolog_flag(tree_pointers_fuse, Fuse),
                       load_program(Text, _, Messages),
                       set_prolog_flag(tree_pointers_fuse, true)),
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
    for_seeds(60, fused_and_plain_agree).

test(a_woken_goal_runs_before_the_next_move, Woken == yes) :-
    load_program("p(P, D) :- pointer_datum(P, D), left_right(P, _), at_top(P).", M, []),
    assertion(is_fused(M:p(_, _))),
    top_pointer(node(a, []), Top),
    State = woken(no),
    freeze(Datum, nb_setarg(1, State, yes)),
    \+ M:p(Top, Datum),
    arg(1, State, Woken).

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
    for_seeds(200, fusing_adds_no_warning).

test(a_walk_that_only_tests_a_datum_causes_no_warning) :-
    load_program("p(P) :- ( up_down(P, Q), pointer_datum(Q, a) -> true ; fail ).
                  q(P) :- \\+ ( up_down(Q, P), pointer_datum(Q, a) ).", M, Messages),
    assertion(is_fused(M:p(_))),
    assertion(Messages == []).

test(a_term_expansion_may_use_the_variables_of_a_body, [forall(member(Module-Rewritten,
        [ ""-"(p(P, Q) :- Body)", ""-"(p(P, Out) :- Body, Out = Q)", "system:"-"(p(P, Q) :- Body)" ]))]) :-
    gensym(rewritten_, Name),
    format(string(Program),
           "~sterm_expansion((~w(P) :- Body), ~s) :- Body = (up_down_first(_, Q), _).
            ~w(P) :- up_down_first(P, Q), at_left(Q).", [Module, Name, Rewritten, Name]),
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
