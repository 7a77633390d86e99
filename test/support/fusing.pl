:- module(fusing,
          [ load_program/3,             % +Program, ?Module, -Messages
            load_program/4,             % +Setting, +Program, ?Module, -Messages
            with_program/4,             % +Setting, +Program, -Module, :Goal
            is_fused/1,                 % :Head
            random_clause/2,            % +Number, -Clause
            input/2,                    % +Tree, -Input
            history/2                   % :Goal, -History
          ]).
:- use_module(library(gensym)).
:- use_module(library(lists)).
:- use_module(library(occurs)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).

/** <module> Programs to compile with and without fused goals, and what they do */

:- meta_predicate with_program(+, +, -, 0), is_fused(:), history(0, -).

:- dynamic message/1, noted/1.
:- multifile user:message_hook/3.

user:message_hook(Message, Kind, _) :-
    memberchk(Kind, [warning, error]),
    nb_current(fusing_listens, true),
    assertz(message(Message)).

% Loads Text, or a list of clauses, from a file into Module, and gives the messages. Setting is
% that of the flag tree_pointers_fuse.
load_program(Program, Module, Messages) :-
    load_program(true, Program, Module, Messages).

load_program(Setting, Program, Module, Messages) :-
    with_program(Setting, Program, Module, findall(Message, message(Message), Messages)).

% Runs Goal while the file is still there.
with_program(Setting, Program, Module, Goal) :-
    ( var(Module) -> gensym(fuse_program_, Module) ; true ),
    setup_call_cleanup(write_program(Program, File),
                       ( load_listening(Setting, Module:File), once(Goal) ),
                       ( retractall(message(_)), delete_file(File) )).

write_program(Program, File) :-
    tmp_file_stream(File, Out, [extension(pl), encoding(utf8)]),
    format(Out, ':- use_module(library(tree_pointers)).~n', []),
    (   string(Program)
    ->  write(Out, Program)
    ;   format(Out, ':- style_check(-singleton), style_check(-no_effect).~n', []),
        forall(member(Clause, Program), format(Out, '~k.~n', [Clause]))
    ),
    close(Out).

load_listening(Setting, File) :-
    current_prolog_flag(tree_pointers_fuse, Old),
    setup_call_cleanup(( set_prolog_flag(tree_pointers_fuse, Setting),
                         nb_setval(fusing_listens, true) ),
                       load_files(File, []),
                       ( set_prolog_flag(tree_pointers_fuse, Old),
                         nb_setval(fusing_listens, false) )).

is_fused(Head) :-
    clause(Head, Body),
    sub_term(Goal, Body),
    compound(Goal),
    compound_name_arity(Goal, Name, _),
    memberchk(Name, [fused_goals, fused_walk]),
    !.

random_clause(Number, (run(Number, P) :- Body)) :-
    random_member(Kind, [fat, edit]),
    body(2, Kind, [P], _, Body).

% A random body over the pointers in scope. note/1 shows how far each run got.
body(Depth, Kind, Scope0, Scope, (First, Rest)) :-
    part(Depth, Kind, Scope0, Scope1, First),
    (   maybe(0.7)
    ->  body(Depth, Kind, Scope1, Scope, Rest)
    ;   Scope = Scope1,
        term_variables(First, Seen),
        random_member(Shown, [end|Seen]),
        Rest = fusing:note(Shown)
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
    ;   Kind == fat,
        maybe(0.15)
    ->  Scope = Scope0,
        collection(Scope, Goal)
    ;   goal(Kind, Scope0, Scope, Goal)
    ).

% The order of the groups depends on the order of the free variables.
collection([P|_], (Collect, fusing:note(Q-R-D-List))) :-
    random_member(D, [_, _, _, f(_), a]),
    walks(Q, R, D, Walks),
    random_member(Walk, Walks),
    random_member(Each, [up_down_star(P, Q), up_down_star(P, R), up_down_star(Q, P)]),
    random_member(Template, [Q, R, D, x]),
    random_member(Goal, [(Each, Walk), (Each, Walk), Q^(Each, Walk), R^(Each, Walk)]),
    random_member(Name, [bagof, setof]),
    Collect =.. [Name, Template, Goal, List].

goal(Kind0, Scope, Scope1, Goal) :-
    ( maybe(0.97) -> Kind = Kind0 ; random_member(Kind, [fat, edit]) ),
    ( maybe(0.8) -> Scope = [P|_] ; random_member(P, Scope) ),
    ( maybe(0.9) -> true ; random_member(Q, [junk|Scope]) ),
    random_member(D, [_, _, a, b, 1, f(_), f(a), g(a, _), "s", f()]),
    choices(Kind, P, Q, D, Goals),
    random_member(Plain, [at_top(P), at_left(P), at_right(P), fusing:note(P)|Goals]),
    ( maybe(0.2) -> constrain(P, Q, D, Plain, Goal) ; Goal = Plain ),
    ( var(Q), contains_var(Q, Plain), maybe(0.7) -> Scope1 = [Q|Scope] ; Scope1 = Scope ).

% Woken goals leave notes, fail, raise errors and have several solutions.
constrain(P, Q, D, Goal, (First, Second, Goal)) :-
    term_variables(D, Inside),
    random_member(V, [D|Inside]),
    random_member(First, [true, freeze(V, fusing:note(woke(V))), freeze(V, V > 0), dif(V, a),
                          freeze(V, between(1, 2, _))]),
    random_member(Second, [true, freeze(Q, fusing:note(woke(Q, V))), dif(Q, P),
                           freeze(Q, at_right(Q))]).

choices(fat, P, Q, D,
        [ at_bottom(P), pointer_datum(P, D), pointer_datum(P, D), left_right(P, Q), left_right(Q, P),
          up_down_first(P, Q), up_down(Q, P), previous_next(P, Q), previous_next(Q, P)
        | Walks
        ]) :-
    walks(P, Q, D, Walks).
choices(edit, P, Q, D,
        [ left_datum(P, D), right_datum(P, D), right_datum(P, D), left(P, Q), right(P, Q), right(Q, P),
          left_down(P, Q), right_down(P, Q), up(P, Q), (up(P, U), right(U, Q)),
          right_insert(node(a, []), P, Q)
        ]).

walks(P, Q, D,
      [ (up_down(P, Q), pointer_datum(Q, D)), (up_down_star(P, Q), pointer_datum(Q, D)),
        (up_down_plus(Q, P), pointer_datum(Q, D)), (left_right_plus(P, Q), pointer_datum(P, D)),
        (siblings_before_after(Q, P), pointer_datum(Q, D))
      ]).

:- public note/1.

note(Term) :-
    copy_term_nat(Term, Plain),
    assertz(noted(Plain)).

% The notes that Goal leaves, with its solutions and its error among them.
history(Goal, History) :-
    strip_module(Goal, _, Plain),
    catch(forall(Goal, note(solution(Plain))), error(Formal, _), note(Formal)),
    findall(Step, retract(noted(Step)), History).

input(Tree, Input) :-
    top_pointer(Tree, Top),
    up_down_star(Top, Pointer),
    ( Input = Pointer ; edit_before(Pointer, Input) ; edit_after(Pointer, E), left_down(E, Input) ).
input(_, Input) :-
    member(Input, [_, junk, f(x)]).
