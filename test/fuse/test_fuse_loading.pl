:- module(test_fuse_loading, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(prolog_clause)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers)).
:- use_module('../support/checks').
:- use_module('../support/fusing').
:- use_module('../support/scripts').

/** <module> When goals are fused, and what Prolog's tools see of them */

% setting(?Options, ?Before, ?After, ?Outcome): goals run before and after the library loads.
setting([],     true, true, written).
setting(['-O'], true, true, fused).
setting([],     true, set_prolog_flag(optimise, true), fused).
setting([],     set_prolog_flag(tree_pointers_fuse, true), true, fused).
setting([],     true, set_prolog_flag(tree_pointers_fuse, true), fused).
setting([],     true, set_prolog_flag(tree_pointers_fuse, on), fused).
setting(['-O'], set_prolog_flag(tree_pointers_fuse, false), true, written).
setting(['-O'], true, set_prolog_flag(tree_pointers_fuse, false), written).
setting(['-O'], true, set_prolog_flag(tree_pointers_fuse, off), written).
setting(['-O'], create_prolog_flag(tree_pointers_fuse, false, [type(boolean)]), true, written).
setting(['-O'], true, create_prolog_flag(tree_pointers_fuse, false, [type(boolean)]), written).
setting([],     set_prolog_flag(tree_pointers_fuse, false),
                set_prolog_flag(tree_pointers_fuse, true), fused).

outcome(Options, Before, After, Outcome) :-
    format(string(Program),
           ":- ~q.
            :- use_module(library(tree_pointers)).
            first :- true.
            :- ~q.
            p(A, C) :- up(A, B), right(B, C).
            main :- clause(p(_, _), Body), ( Body = (_, _) -> write(written) ; write(fused) ).",
           [Before, After]),
    write_text('program.pl', Program),
    append(Options, ['-g', main, '-t', halt, 'program.pl'], Arguments),
    swipl_output(Arguments, Output),
    atom_string(Outcome, Output).

% Each goal of a body, with the text that clause_info/4 gives as its place.
goal_texts(Head, Texts) :-
    clause(Head, Body, Reference),
    clause_info(Reference, File, term_position(_, _, _, _, [_, Layout]), _),
    read_file_to_string(File, Source, []),
    phrase(goal_texts(Body, Layout, Source), Texts).

goal_texts(Goal, parentheses_term_position(_, _, Layout), Source) -->
    !,
    goal_texts(Goal, Layout, Source).
goal_texts(Goal, term_position(_, _, _, _, Layouts), Source) -->
    { control(Goal, Parts, Layouts, PartLayouts) },
    !,
    foldl(part_texts(Source), Parts, PartLayouts).
goal_texts(Goal, Layout, Source) -->
    { arg(1, Layout, From),
      arg(2, Layout, To),
      Length is To - From,
      sub_string(Source, From, Length, _, Text),
      functor(Goal, Name, _)
    },
    [Name-Text].

part_texts(Source, Goal, Layout) -->
    goal_texts(Goal, Layout, Source).

control((A, B), [A, B], Layouts, Layouts).
control((A ; B), [A, B], Layouts, Layouts).
control((A -> B), [A, B], Layouts, Layouts).
control((A *-> B), [A, B], Layouts, Layouts).
control(\+ A, [A], Layouts, Layouts).
control(_:A, [A], [_, Layout], [Layout]).
control(forall(A, B), [A, B], Layouts, Layouts).

notes(Setting, Clause, Notes) :-
    with_output_to(string(Text), portray_clause(Clause)),
    with_program(Setting, Text, M, goal_texts(M:run(_, _), Texts)),
    findall(Note, member(note-Note, Texts), Notes).

% A clause that clause_info/4 cannot place as it was written proves nothing.
other_goals_keep_their_places :-
    random_clause(1, Clause),
    (   notes(false, Clause, Plain)
    ->  expect(notes(true, Clause, Fused)),
        expect_equal(Clause-Fused, Clause-Plain),
        flag(placed_clauses, Count, Count + 1)
    ;   true
    ).

rule_text("p(In, Out, _) :- up(In, B), right(B, Out), nl.").
rule_text("p(In, Out, _) => up(In, B), right(B, Out), nl.").
rule_text("p(In, Out, _), nonvar(In) => up(In, B), right(B, Out), nl.").
rule_text("p(In) --> { up_down(In, Out), pointer_datum(Out, D) }, [D].").
% SWI-Prolog 9.0 cannot place this one, with or without the pack.
rule_text("p(In, Out, X) :- X = f, up(In, B), right(B, Out), nl.") :-
    current_prolog_flag(version, Version),
    Version >= 10_00_00.

:- begin_tests(fuse_loading).

test(the_flags_decide, [forall(setting(Options, Before, After, Expected)), Outcome == Expected]) :-
    in_empty_directory(outcome(Options, Before, After, Outcome)).

test(a_directive_counts_from_the_next_clause_on, forall(member(Neck, [(:-), (?-)]))) :-
    format(string(Program), "p(A) :- up(A, B), right(B, _).
                             ~w set_prolog_flag(tree_pointers_fuse, false).
                             q(A) :- up(A, B), right(B, _).", [Neck]),
    load_program(Program, M, []),
    is_fused(M:p(_)),
    \+ is_fused(M:q(_)).

test(a_module_without_the_import_is_left_alone, Body =@= (up(_, B), right(B, _))) :-
    load_program(":- add_import_module(fuse_outsider, tree_pointers, end),
                     '$set_source_module'(fuse_outsider).
                  p(A, C) :- up(A, B), right(B, C).", _, []),
    clause(fuse_outsider:p(_, _), Body).

test(no_goal_expansion_outlasts_the_file) :-
    load_program("p(A, C) :- up(A, B), right(B, C).", M, []),
    assertion(is_fused(M:p(_, _))),
    \+ ( clause(system:goal_expansion(_, _), Body), subsumes_term(tree_pointers_fuse:_, Body) ).

test(a_fused_call_has_the_place_of_its_goals) :-
    with_program(true, "p(P, D) :- left_right(P, Q), pointer_datum(Q, D),
                                   ( at_bottom(Q) -> write(D) ; pointer_datum(Q, a) ).",
                 M, goal_texts(M:p(_, _), Texts)),
    expect_equal(Texts, [ fused_goals-"left_right(P, Q), pointer_datum(Q, D)",
                          nonvar-"at_bottom(Q)", write-"write(D)",
                          nonvar-"pointer_datum(Q, a)", pointer_datum-"pointer_datum(Q, a)"
                        ]).

test(a_walk_in_an_argument_has_its_place) :-
    with_program(true, "p(P) :- forall((up_down(P, Q), pointer_datum(Q, D)), write(D)), nl.",
                 M, goal_texts(M:p(_), Texts)),
    expect_equal(Texts, [fused_walk-"up_down(P, Q), pointer_datum(Q, D)", write-"write(D)", nl-"nl"]).

test(every_kind_of_rule_has_its_variable_names, forall(rule_text(Program))) :-
    with_program(true, Program, M,
                 ( clause(M:p(_, _, _), _, Reference), clause_info(Reference, _, _, Names) )),
    Names =.. [_|Known],
    expect(subset(['In', 'Out'], Known)).

test(the_other_goals_of_random_clauses_keep_their_places) :-
    for_seeds(200, other_goals_keep_their_places),
    flag(placed_clauses, Count, Count),
    expect(Count > 0).

test(list_undefined_names_the_line_of_the_goal) :-
    in_empty_directory(( write_text('program.pl', ":- use_module(library(tree_pointers)).
                                                   p(A) :- up(A, B), right(B, C),
                                                           missing(C)."),
                         swipl(['-O', '-g', list_undefined, '-t', halt, 'program.pl'], _, _, Errors)
                       )),
    expect(sub_string(Errors, _, _, _, "program.pl:3:")).

:- end_tests(fuse_loading).
