:- module(tree_pointers_match_guards,
          [ guard_template/4            % +Guard, +Pointer, +New, -Template
          ]).
:- use_module(library(apply), [foldl/5, maplist/2]).
:- use_module(rules, [control/3, keeps_variables/2]).

/** <module> The guards of replace_terms/3

The pass is in C++, and cpp/swipl/match/guards.cpp calls holds/3 for each try of
a guard.
*/

%!  guard_template(+Guard:callable, +Pointer:var, +New:any, -Template:compound) is det.
%   Template is guard(Values-Goal, Parameters, Pointer, VariablesOfNew). Goal is
%   Guard with new variables, and Values has those. Parameters are what they stand
%   for: the variables of Guard, and its large arguments, which would be slow to
%   copy for each try.

guard_template(Module:Guard, Pointer, New, guard(Copy, Parameters, Pointer, Wanted)) :-
    term_variables(Guard, Variables),
    term_variables(New, Wanted),
    (   '$term_size'(Guard, 64, _)
    ->  Small = Guard,
        Variables = Own,
        Variables = Parameters
    ;   without_constants(Guard, Small, Own-Parameters, Variables-Variables)
    ),
    (   precompiled(Small, Module, Goal)
    ->  true
    ;   Goal = Module:Small
    ),
    Values =.. [values|Own],
    copy_term_nat(Values-Goal, Copy).

% It goes only a few levels down, since the rest may be huge through sharing.
without_constants(Guard, Small, Pairs0, Pairs) :-
    without_constants(8, Guard, Small, Pairs0, Pairs).

without_constants(Depth, Term, Small, Pairs0, Pairs) :-
    (   ( Depth =:= 0 ; \+ compound(Term) )
    ->  Small = Term,
        Pairs = Pairs0
    ;   ground(Term),
        \+ has_cut(Term)
    ->  Pairs0 = [Small|Own]-[Term|Parameters],
        Pairs = Own-Parameters
    ;   compound_name_arguments(Term, Name, Arguments),
        Below is Depth - 1,
        foldl(without_constants(Below), Arguments, Smaller, Pairs0, Pairs),
        compound_name_arguments(Small, Name, Smaller)
    ).

has_cut(Goal) :-
    nonvar(Goal),
    (   Goal == !
    ->  true
    ;   control(Goal, First, Second),
        ( has_cut(First) ; has_cut(Second) )
    ).

% call/1 would compile a conjunction anew for each try.
precompiled(Guard, Module, Goal) :-
    \+ has_cut(Guard),
    (   nonvar(Guard),
        Guard = (First, Rest)
    ->  Goal = both(Module:First, Later),
        precompiled(Rest, Module, Later)
    ;   Goal = Module:Guard
    ).

:- public both/2, holds/3, watch/2, unwatch/2.

both(First, Second) :-
    call(First),
    call(Second).

% The first argument is watched(Flag), or has the variables that Goal must leave as they are.
holds([], Template, Values) :-
    copy_term(Template, Values-Goal),
    call(Goal).
holds([Term|Terms], Template, Values) :-
    copy_term(Template, Values-Goal),
    keeps_variables([Term|Terms], Goal).
holds(watched(Flag), Template, Values) :-
    once(holds([], Template, Values)),
    var(Flag).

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
