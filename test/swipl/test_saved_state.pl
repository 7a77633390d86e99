:- module(test_saved_state, []).
:- use_module(library(plunit)).
:- use_module(library(lists)).
:- use_module('../support/checks').
:- use_module('../support/scripts').

/** <module> qsave_program/2 on programs that use the pack */

% Saves a program that has these clauses, main/0 among them, as the file `state`.
save(Clauses, Status, Errors) :-
    format(string(Text), ':- use_module(library(tree_pointers)).~n~w~n', [Clauses]),
    write_text('program.pl', Text),
    format(atom(Goal), 'qsave_program(state, ~q)', [[goal(main), toplevel(halt)]]),
    swipl(['-g', Goal, '-t', halt, 'program.pl'], Status, _, Errors).

expect_state_prints(Expected) :-
    swipl_output(['-x', state], Output),
    expect_equal(Output, Expected).

program('main :- top_pointer(node(a, [node(b, [])]), Top), axis_set(child, b, [Top], Set),
                 edit_all(right_delete, Top, Set, E), extract(E, T), print(T).').

% Each keeps a pointer to node(a, []) for main/0 to read.
keeper(':- dynamic kept/1.
        :- top_pointer(node(a, []), P), assertz(kept(P)).
        main :- kept(P), pointer_tree(P, T), print(T).').
keeper(':- dynamic kept/1.
        :- start(node(a, []), E), assertz((kept(T) :- extract(E, T))).
        main :- kept(T), print(T).').
keeper('term_expansion(marker, kept(f([P]))) :- top_pointer(node(a, []), P).
        marker.
        main :- kept(f([P])), pointer_tree(P, T), print(T).').
keeper(':- top_pointer(node(a, []), P), recordz(kept, P).
        main :- recorded(kept, P), pointer_tree(P, T), print(T).').

:- begin_tests(saved_state).

test(a_saved_program_runs, forall(member(Extra, ['', ':- with_output_to(string(_), main).']))) :-
    program(Main),
    atomic_list_concat([Main, Extra], '\n', Clauses),
    in_empty_directory(( save(Clauses, Status, Errors),
                         expect(saved(Status, Errors)),
                         expect_state_prints("node(a,[])")
                       )).

test(a_volatile_pointer_is_left_out) :-
    in_empty_directory(( save(':- dynamic kept/1. :- volatile kept/1.
                               :- top_pointer(node(a, []), P), assertz(kept(P)).
                               main :- findall(P, kept(P), Ps), print(Ps).', Status, Errors),
                         expect(saved(Status, Errors)),
                         expect_state_prints("[]")
                       )).

test(a_kept_pointer_works_or_is_refused_by_name, forall(keeper(Clauses))) :-
    in_empty_directory(( save(Clauses, Status, Errors),
                         (   saved(Status, Errors)
                         ->  expect_state_prints("node(a,[])")
                         ;   expect(Status = exit(_)),
                             expect(( sub_string(Errors, _, _, _, "pointer"),
                                      sub_string(Errors, _, _, _, "kept") ))
                         )
                       )).

:- end_tests(saved_state).

% The complaints are an argument so that a failure shows them.
saved(exit(0), _).
