:- module(tree_pointers_edit_all,
          [ edit_each/4                 % :Goal, +Top, +Set, -Edit
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [append/3]).
:- use_module(native, []).

/** <module> Editing at every node of a set

A gap is the number of open and close tokens before a position. Going from the
last node to the first, and changing nothing before the position, leaves the
gaps of the nodes still to come as they were in the original tree.
*/

:- meta_predicate edit_each(2, +, +, -).

%!  edit_each(:Goal:callable, +Top:tree_pointer, +Set:list(tree_pointer), -Edit:edit_pointer) is semidet.
%   The implementation of edit_all/4.

edit_each(Goal, Top, Set, Edit) :-
    strip_module(Goal, _, Closure),
    must_be(callable, Closure),
    '$member_gaps'(Top, Set, Gaps),
    (   var(Edit)
    ->  true
    ;   '$same_before'(Edit, Edit)      % only for its errors
    ),
    tree_pointers:edit_before(Top, Start),
    edit_gaps(Gaps, Goal, Start, Last),
    '$seek_gap'(Last, 0, Edit).

edit_gaps([], _, Edit, Edit).
edit_gaps([Gap|Gaps], Goal, Edit0, Edit) :-
    '$seek_gap'(Edit0, Gap, Before),
    (   call(Goal, Before, After)
    ->  true
    ),
    (   '$same_before'(Before, After)
    ->  true
    ;   same_tokens_before(Gap, Before, After)
    ->  true
    ;   domain_error(unchanged_before_position, After)
    ),
    edit_gaps(Gaps, Goal, After, Edit).

% A variable that was taken out and put back has a new number in the digest.
same_tokens_before(Gap, Before, After) :-
    \+ functor(Before, _, 2),
    maplist(tokens_before(Gap), [Before, After], [Old, New]),
    Old == New.

tokens_before(Gap, Edit, Tokens) :-
    tree_pointers:extract_forest(Edit, Trees),
    length(Tokens, Gap),
    tokens(Tokens, Trees).

tokens([], _).
tokens([Token|Tokens], [Next|Later]) :-
    (   Next = node(Datum, Children)
    ->  Token = open(Datum),
        append(Children, [close|Later], Rest)
    ;   Token = close,
        Rest = Later
    ),
    tokens(Tokens, Rest).
