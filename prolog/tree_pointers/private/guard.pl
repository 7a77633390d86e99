:- module(tree_pointers_guard,
          [ guarded_step/5              % +Axis, @Pattern, :Guard, +Set0, -Set
          ]).
:- autoload(library(error), [must_be/2]).
:- use_module(native, []).

/** <module> The guards of axis_set/5

Most guards look for an attribute. C++ can answer the member/2 and memberchk/2
goals that a guard starts with, and then calls Prolog for few data or none.
*/

:- meta_predicate guarded_step(+, ?, 0, +, -).

%!  guarded_step(+Axis:atom, @Pattern:any, :Guard:callable, +Set0:list(tree_pointer), -Set:list(tree_pointer)) is det.
%   The implementation of axis_set/5.

guarded_step(Axis, Pattern, Guard, Set0, Set) :-
    strip_module(Guard, Module, Goal),
    must_be(callable, Goal),
    checks(Goal, Module, 8, Checks),
    '$axis_set'(Axis, Pattern, Set0, Set, Guard, Checks).

% Most bounds the walk, since the guard may be cyclic.
checks(Goal, Module, Most, Checks) :-
    (   Goal == true
    ->  Checks = []
    ;   is_check(Goal, Module)
    ->  Checks = [Goal]
    ;   Most > 0,
        subsumes_term((_, _), Goal),
        Goal = (First, Rest),
        is_check(First, Module)
    ->  Checks = [First|Later],
        Fewer is Most - 1,
        checks(Rest, Module, Fewer, Later)
    ;   Checks = [other]
    ).

is_check(Goal, Module) :-
    nonvar(Goal),
    home(Goal, Home),
    predicate_property(Module:Goal, implementation_module(Found)),
    module_property(Found, class(Home)).

home(memberchk(_, _), system).
home(member(_, _), library).

% The C++ library calls this for unifications that may wake goals.
:- public unify_and_call/3.

unify_and_call(Term, Term, Guard) :-
    call(Guard).
