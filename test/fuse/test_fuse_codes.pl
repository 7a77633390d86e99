:- module(test_fuse_codes, []).
:- use_module(library(plunit)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers)).
:- use_module('../support/checks').
:- use_module('../support/fusing').
:- use_module('../support/scripts').
:- use_module('../support/trees').

/** <module> What .qlf files and saved states hold of fused goals keeps its meaning */

% compiled(?In, ?Out, ?Written, ?Compiled): what version 1.0.0 made of the body of p(In, Out).
% Between them the rows have every kind, role and subject. Add rows, and never change one.
compiled(P, Q, (left_right(P, A), left_right(Q, A)), fused_goals(8833, P, Q)).
compiled(P, D, (up_down_first(P, A), up_down(B, A), pointer_datum(B, D)), fused_goals(3557001, P, D)).
compiled(P, Q, (previous_next(P, A), previous_next(A, B), previous_next(Q, B)),
         fused_goals(1394833, P, Q)).
compiled(P, Q, ( at_bottom(P) -> Q = P ; at_left(P) -> Q = left ; up_down_first(P, A), Q = A ),
         ( fused_goals(34117, P, Left, Down),
           (   var(Down) -> Q = P
           ;   nonvar(Left) -> Q = left
           ;   ( nonvar(Down) -> A = Down ; up_down_first(P, A) ), Q = A
           ) )).
compiled(P, Q, ( at_right(P) -> Q = right ; at_top(P) -> Q = top ; Q = P ),
         ( fused_goals(42816, P, Right, Top),
           ( nonvar(Right) -> Q = right ; nonvar(Top) -> Q = top ; Q = P ) )).
compiled(P, Q, ( up_down(A, P), ( pointer_datum(A, b) -> Q = b ; Q = A ) ),
         ( fused_goals(52301, P, A, b, Maybe),
           ( nonvar(Maybe), pointer_datum(A, b) -> Q = b ; Q = A ) )).
compiled(P, Q, (right(P, A), left(A, B), right_down(B, Q)), fused_goals(1725090, P, Q)).
compiled(P, D, (left_down(P, A), right_datum(A, D)), fused_goals(28846, P, D)).
compiled(P, D, (up(P, A), right(A, B), right_datum(B, D)), fused_goals(28854, P, D)).
compiled(P, Q, ( up(P, A), ( left_datum(A, b) -> Q = b ; right(A, B), Q = B ) ),
         ( fused_goals(4772466, P, A, b, Maybe, Next),
           (   nonvar(Maybe), left_datum(A, b) -> Q = b
           ;   ( nonvar(Next) -> B = Next ; right(A, B) ), Q = B
           ) )).
compiled(P, Q, (up_down_plus(P, Q), pointer_datum(Q, c)), axis(descendant, c, P, Q)).
% Since version 1.1.0.
compiled(P, Q, (up_down_plus(P, Q), pointer_datum(Q, c)),
         tree_pointers_fuse_walk:fused_walk(up_down_plus(P, Q), descendant, 1, Q, c)).

answers(Out, Goal, Answers) :-
    catch(findall(Out, tree_pointers:Goal, Answers), error(Formal, _), Answers = Formal).

program(":- use_module(library(tree_pointers)).
         p(T, D) :- up_down_first(T, A), left_right(A, B), pointer_datum(B, D).
         q(T, D) :- up_down(T, P), pointer_datum(P, f(D)).
         main :- top_pointer(node(a, [node(f(b), []), node(c, [])]), T), p(T, X), q(T, Y),
                 clause(p(_, _), _:Body), functor(Body, Name, _), print(X-Y-Name).").

% form(?Make, ?Run)
form('qcompile(program)', ['-g', 'load_files(\'program.qlf\', [])', '-g', main, '-t', halt]).
form('consult(program), qsave_program(state, [goal(main), toplevel(halt)])', ['-x', state]).

:- begin_tests(fuse_codes).

test(a_compiled_body_does_what_was_written, forall(compiled(In, Out, Written, Compiled))) :-
    example_tree(Tree),
    expect_all(input(Tree, In),
               ( answers(Out, Written, Expected),
                 answers(Out, Compiled, Actual),
                 expect(Actual =@= Expected)
               )),
    expect(( input(Tree, In), answers(Out, Compiled, [_|_]) )).

test(a_program_compiled_fused_runs_without_the_flag,
     [forall(form(Make, Run)), Output == "c-b-fused_goals"]) :-
    program(Program),
    in_empty_directory(( write_text('program.pl', Program),
                         swipl(['-O', '-g', Make, '-t', halt], _, _, _),
                         delete_file('program.pl'),
                         swipl_output(Run, Output)
                       )).

:- end_tests(fuse_codes).
