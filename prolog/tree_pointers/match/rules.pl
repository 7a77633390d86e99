:- module(tree_pointers_match_rules,
          [ checked_rules/2,            % :Rules, -Checked
            control/3,                  % +Goal, -First, -Second
            keeps_variables/2           % @Term, :Guard
          ]).
:- autoload(library(error), [instantiation_error/1, must_be/2, type_error/2]).
:- use_module('../private/tree_argument', [must_be_acyclic/1]).

/** <module> The rules of replace_terms/3 and replace_goals/3 */

:- meta_predicate
    checked_rules(:, -),
    keeps_variables(?, 0).

%!  checked_rules(:Rules:any, -Checked:list) is det.
%   Checked has a rule(Pointer, Old, New, Module:Guard) for the rule Rules, or
%   for each in that list. Pointer is a new variable, to be bound to the node
%   before Guard runs. A rule that needs no guard has `true`.
%
%   @error type_error(rule, Rule), or type_error(callable, Guard).

checked_rules(Module:Rules, Checked) :-
    must_be_acyclic(Rules),
    (   nonvar(Rules),
        ( Rules == [] ; Rules = [_|_] )
    ->  '$skip_list'(_, Rules, Tail),
        (   Tail == []
        ->  checked_list(Rules, Module, Checked)
        ;   must_be(list, Rules)
        )
    ;   checked_list([Rules], Module, Checked)
    ).

checked_list([], _, []).
checked_list([Rule|Rules], Module, [First|Checked]) :-
    checked_rule(Module:Rule, First),
    checked_list(Rules, Module, Checked).

checked_rule(Qualified, rule(Here, Old, New, Module:Guard)) :-
    strip_module(Qualified, Home, Rule),
    (   var(Rule)
    ->  instantiation_error(Rule)
    ;   Rule = (Old -> New)
    ->  Module:Guard = Home:true
    ;   Rule = (Head :- Guard),
        ( var(Head) -> instantiation_error(Head) ; Head = (Old -> New) )
    ->  Module = Home,
        must_be_guard(Guard, Old)
    ;   Rule = at(Pointer, Inner)
    ->  ( var(Pointer) -> true ; must_be(tree_pointer, Pointer) ),
        checked_rule(Home:Inner, rule(Here, Old, New, Module:Later)),
        Guard = (Pointer = Here, Later)
    ;   type_error(rule, Rule)
    ).

% A guard may be what Old matches, and an inner goal what an earlier one binds.
must_be_guard(Guard, Old) :-
    (   var(Guard),
        term_variables(Old, Variables),
        term_variables(Old-Guard, More),
        More \== Variables
    ->  instantiation_error(Guard)
    ;   must_be_body(Guard)
    ).

must_be_body(Body) :-
    (   var(Body)
    ->  true
    ;   control(Body, First, Second)
    ->  must_be_body(First),
        must_be_body(Second)
    ;   callable(Body)
    ->  true
    ;   type_error(callable, Body)
    ).

%!  control(+Goal:callable, -First:any, -Second:any) is semidet.
%   Goal is a control structure of those two.

control((A, B), A, B).
control((A ; B), A, B).
control((A -> B), A, B).
control((A *-> B), A, B).
control(\+ A, A, true).
control(_:A, A, true).

%!  keeps_variables(@Term:any, :Guard:callable) is semidet.
%   The first solution of Guard binds no variable of Term, and makes no two one.

keeps_variables(Term, Guard) :-
    term_variables(Term, Variables),
    call(Guard),
    !,
    term_variables(Variables, Later),
    Later == Variables.
