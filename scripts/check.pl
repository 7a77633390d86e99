:- module(lint_check, []).
:- use_module(library(check)).

/** <module> The Prolog linter

    swipl scripts/check.pl -- FILE

Loads FILE and runs check/0, and exits with 1 after any warning or error. It halts before a
script's own main goal can start.
*/

:- initialization(lint).

lint :-
    current_prolog_flag(argv, [File]),
    load_files(user:File, [if(not_loaded)]),
    list_undefined([module_class([test])]),    % check/0 passes over plunit units
    check,
    statistics(errors, Errors),
    statistics(warnings, Warnings),
    (   Errors + Warnings =:= 0
    ->  halt(0)
    ;   format(user_error, "~w has faults~n", [File]),
        halt(1)
    ).
