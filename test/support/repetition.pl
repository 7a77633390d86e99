:- module(repetition,
          [ times/4,                    % +Count, :Step, +State0, -State
            paste_into_itself/2         % +Edit0, -Edit
          ]).
:- use_module(library(tree_pointers)).

/** <module> Long runs of one edit */

:- meta_predicate times(+, 2, +, -).

% Keeps no earlier state.
times(0, _, State, State) :-
    !.
times(Count, Step, State0, State) :-
    call(Step, State0, State1),
    Left is Count - 1,
    times(Left, Step, State1, State).

% Doubles the tree on the right.
paste_into_itself(E0, E) :-
    right_down(E0, E1),
    right_insert(E0, E1, E2),
    up(E2, E).
