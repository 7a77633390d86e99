:- module(tree_pointers_match_guards,
          [ prepared_guard/5,           % +Guard, +Pointer, +New, +Nodes, -Prepared
            forget_guard/1              % +Prepared
          ]).
:- use_module(library(apply), [foldl/5, maplist/2]).
:- use_module(rules, [control/3, keeps_variables/2]).

/** <module> The guards of replace_terms/3

The pass is in C++, and cpp/swipl/match/guards.cpp calls holds/3 for each try of
a guard.
*/

:- thread_local compiled/2.

%!  prepared_guard(+Guard:callable, +Pointer:var, +New:any, +Nodes:nonneg, -Prepared:compound) is det.
%   Prepared is guard(Template, Parameters, Pointer, VariablesOfNew, Tests), for a tree
%   of that many Nodes. Template is Guard as a function of Parameters, which are its
%   variables and its ground compounds. Those would be slow to copy for each try.

prepared_guard(Module:Guard, Pointer, New, Nodes,
               guard(Template, Parameters, Pointer, Wanted, Tests)) :-
    term_variables(Guard, Variables),
    term_variables(New, Wanted),
    type_tests(Guard, Pointer, Tests),
    (   Nodes < 200,
        '$term_size'(Guard, 64, _)
    ->  Body = Guard,
        Own-Parameters = Variables-Variables
    ;   body_skeleton(Guard, Body, Own-Parameters, Variables-Variables)
    ),
    Values =.. [values|Own],
    copy_term_nat(Values-(Module:Body), Copy),
    (   Nodes >= 200,
        compile(Copy, Compiled)
    ->  Template = Compiled
    ;   Template = Copy
    ).

% It fails where a clause cannot hold the goal, as in a temporary module.
compile(Values-Goal, Key) :-
    flag(tree_pointers_guard, Key, Key + 1),
    current_prolog_flag(optimise, Old),
    setup_call_cleanup(set_prolog_flag(optimise, true),
                       catch(assertz((compiled(Key, Values) :- Goal)), error(_, _), fail),
                       set_prolog_flag(optimise, Old)).

%!  forget_guard(+Prepared:any) is det.
%   Removes the clause of a guard, if it has one.

forget_guard(Prepared) :-
    (   Prepared = guard(Key, _, _, _, _),
        integer(Key)
    ->  retractall(compiled(Key, _))
    ;   true
    ).

body_skeleton(Body, Skeleton, Pairs0, Pairs) :-
    (   nonvar(Body),
        Body \= _:_,
        control(Body, _, _)
    ->  map_arguments(body_skeleton, Body, Skeleton, Pairs0, Pairs)
    ;   skeleton(6, Body, Skeleton, Pairs0, Pairs)
    ).

% It goes only a few levels down, since the rest may be huge through sharing.
skeleton(Depth, Term, Skeleton, Pairs0, Pairs) :-
    (   ( Depth =:= 0 ; \+ compound(Term) )
    ->  Skeleton = Term,
        Pairs = Pairs0
    ;   ground(Term)
    ->  Pairs0 = [Skeleton|Own]-[Term|Parameters],
        Pairs = Own-Parameters
    ;   Below is Depth - 1,
        map_arguments(skeleton(Below), Term, Skeleton, Pairs0, Pairs)
    ).

map_arguments(Goal, Term0, Term, State0, State) :-
    compound_name_arguments(Term0, Name, Arguments0),
    foldl(Goal, Arguments0, Arguments, State0, State),
    compound_name_arguments(Term, Name, Arguments).

% The type tests that a guard starts with, as Variable-Classes. That of at/2 first takes its Pointer.
type_tests(Guard, Pointer, Tests) :-
    (   subsumes_term((_, _), Guard)
    ->  Guard = (First, Rest)
    ;   First-Rest = Guard-true
    ),
    (   nonvar(First),
        type_test(First, Variable, Classes),
        var(Variable)
    ->  Tests = [Variable-Classes|Later],
        type_tests(Rest, Pointer, Later)
    ;   nonvar(First),
        First = (_ = Here),
        Here == Pointer
    ->  type_tests(Rest, Pointer, Tests)
    ;   Tests = []
    ).

% From the lowest bit up, the classes are variables, symbols, numbers, strings and compounds.
type_test(var(X), X, 0b00001).
type_test(nonvar(X), X, 0b11110).
type_test(atom(X), X, 0b00010).
type_test(number(X), X, 0b00100).
type_test(integer(X), X, 0b00100).
type_test(float(X), X, 0b00100).
type_test(string(X), X, 0b01000).
type_test(atomic(X), X, 0b01110).
type_test(compound(X), X, 0b10000).
type_test(callable(X), X, 0b10010).

:- public holds/3, watch/2, unwatch/2.

% The first argument is watched(Flag), or has the variables that the guard must leave as they are.
holds([], Template, Values) :-
    run(Template, Values).
holds([Term|Terms], Template, Values) :-
    keeps_variables([Term|Terms], run(Template, Values)).
holds(watched(Flag), Template, Values) :-
    run(Template, Values),
    !,
    var(Flag).

run(Template, Values) :-
    (   integer(Template)
    ->  compiled(Template, Values)
    ;   copy_term(Template, Values-Goal),
        call(Goal)
    ).

% Binding a variable of Term binds Flag. A variable has a flag for each pass that watches it.
watch(Term, Flag) :-
    term_variables(Term, Variables),
    maplist(add_flag(Flag), Variables).

unwatch(Term, Flag) :-
    term_variables(Term, Variables),
    maplist(remove_flag(Flag), Variables).

add_flag(Flag, Variable) :-
    (   get_attr(Variable, tree_pointers_match_guards, [Latest|Others])
    ->  (   Latest == Flag
        ->  true
        ;   put_attr(Variable, tree_pointers_match_guards, [Flag, Latest|Others])
        )
    ;   put_attr(Variable, tree_pointers_match_guards, [Flag])
    ).

remove_flag(Flag, Variable) :-
    (   get_attr(Variable, tree_pointers_match_guards, [Latest|Others]),
        Latest == Flag
    ->  (   Others == []
        ->  del_attr(Variable, tree_pointers_match_guards)
        ;   put_attr(Variable, tree_pointers_match_guards, Others)
        )
    ;   true
    ).

% Unified with a constrained variable of the guard's own, it is still a variable.
attr_unify_hook(Flags, Other) :-
    (   var(Other),
        \+ get_attr(Other, tree_pointers_match_guards, _)
    ->  put_attr(Other, tree_pointers_match_guards, Flags)
    ;   maplist(=(bound), Flags)
    ).

attribute_goals(_) -->
    [].
