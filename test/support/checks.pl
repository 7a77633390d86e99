:- module(checks,
          [ for_seeds/2,                % +Count, :Goal
            expect/1,                   % :Goal
            expect_det/1,               % :Goal
            expect_equal/2,             % @Actual, @Expected
            expect_all/2,               % :Generator, :Goal
            expect_error/2,             % :Goal, +Formals
            expect_solutions/3,         % ?Template, :Goal, +Expected
            expect_agreement/2,         % :Goal, :Oracle
            message_text/2,             % +Message, -String
            cpu_time/2                  % :Goal, -Seconds
          ]).
:- use_module(library(lists)).

/** <module> Assertions that say what went wrong, and seeded repetition */

:- meta_predicate
    for_seeds(+, 0), expect(0), expect_det(0), expect_all(0, 0), expect_error(0, +),
    expect_solutions(?, 0, +), expect_agreement(0, 0), cpu_time(0, -).

% Goal must succeed under each of Count seeds. A failure names the seed.
for_seeds(Count, Goal) :-
    forall(seed(Count, Seed),
           ( set_random(seed(Seed)),
             catch(expect(Goal), Ball, report_seed(Seed, Ball))
           )).

seed(_, Seed) :-
    getenv('TEST_SEED', Text),
    !,
    atom_number(Text, Seed).
seed(Count, Seed) :-
    (   getenv('TEST_ROUNDS', Text)
    ->  atom_number(Text, Rounds)
    ;   Rounds = 1
    ),
    Last is Count * Rounds,
    between(1, Last, Seed).

report_seed(Seed, Ball) :-
    format(user_error, "~NFailed with TEST_SEED=~d~n", [Seed]),
    throw(Ball).

expect(Goal) :-
    (   call(Goal)
    ->  true
    ;   unmet('failed: ~W', [Goal])
    ).

expect_det(Goal) :-
    expect(call_and_see(Goal, Exit)),
    (   Exit == det
    ->  true
    ;   unmet('left a choice point: ~W', [Goal])
    ).

call_and_see(Goal, Exit) :-
    call_cleanup(Goal, Done = true),
    (   Done == true
    ->  Exit = det
    ;   Exit = nondet
    ).

expect_equal(Actual, Expected) :-
    (   Actual == Expected
    ->  true
    ;   unmet('got ~W~n    and not ~W', [Actual, Expected])
    ).

% As forall/2, but a generator with no solution is a mistake in the test.
expect_all(Generator, Goal) :-
    \+ \+ expect(Generator),
    forall(Generator, expect(Goal)).

% Goal must raise error(Formal, _), with Formal an instance of Formals or of one in that list.
expect_error(Goal, Formals) :-
    catch(( Goal -> Outcome = succeeded ; Outcome = failed ), error(Formal, _), Outcome = Formal),
    (   (   is_list(Formals)
        ->  member(Wanted, Formals)
        ;   Wanted = Formals
        ),
        subsumes_term(Wanted, Outcome)
    ->  true
    ;   unmet('~W~n    gave ~W~n    and not ~W', [Goal, Outcome, Formals])
    ).

% Goal gives Expected in that order, and its last solution leaves no choice point.
expect_solutions(Template, Goal, Expected) :-
    findall(Template-Exit, call_and_see(Goal, Exit), Pairs),
    findall(Solution, member(Solution-_, Pairs), Solutions),
    (   Solutions \== Expected
    ->  unmet('~W~n    gave ~W~n    and not ~W', [Goal, Solutions, Expected])
    ;   last(Pairs, _-nondet)
    ->  unmet('the last solution left a choice point: ~W', [Goal])
    ;   true
    ).

% Goal succeeds once, with no choice point, if Oracle succeeds, and otherwise fails.
expect_agreement(Goal, Oracle) :-
    (   \+ Oracle
    ->  expect_solutions(true, Goal, [])
    ;   expect_solutions(true, Goal, [true])
    ).

message_text(Message, String) :-
    phrase(prolog:translate_message(Message), Lines),
    with_output_to(string(String), print_message_lines(current_output, '', Lines)).

cpu_time(Goal, Seconds) :-
    statistics(cputime, Start),
    expect(Goal),
    statistics(cputime, End),
    Seconds is End - Start.

unmet(Format, Terms) :-
    findall(Argument,
            ( member(Term, Terms),
              member(Argument, [Term, [quoted(true), max_depth(40), cycles(true)]])
            ),
            Arguments),
    format(string(Text), Format, Arguments),
    throw(error(unmet_expectation(Text), _)).

:- multifile prolog:error_message//1.

prolog:error_message(unmet_expectation(Text)) -->
    [ '~s'-[Text] ].
