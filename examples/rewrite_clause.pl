% Rewrites the subterms of a Prolog clause by a rule, and prints the result.
%
%     swipl examples/rewrite_clause.pl 'X*1 -> X' 'area(R, A) :- A is pi*1*(R*1)**2'
%     swipl examples/rewrite_clause.pl 'X+Y -> Z :- number(X), number(Y), Z is X+Y' 'p(1+2+N, N)'
%
% Inner subterms go first, until the rule fits nowhere. The clause's own variables are never bound.

:- module(rewrite_clause, []).

% Finds the pack without its being installed.
:- prolog_load_context(directory, Here),
   directory_file_path(Here, '../prolog', Library),
   asserta(user:file_search_path(library, Library)).

:- use_module(library(listing)).
:- use_module(library(main)).
:- use_module(library(tree_pointers/match)).

:- initialization(main, main).

rewrite(Rule, Top0, Top) :-
    replace_terms(Rule, Top0, Top1),
    (   Top1 == Top0
    ->  Top = Top0
    ;   rewrite(Rule, Top1, Top)
    ).

main([RuleText, ClauseText]) :-
    term_string(Rule, RuleText),
    ( subsumes_term((_ -> _), Rule) ; subsumes_term((_ -> _ :- _), Rule) ),
    !,
    term_string(Clause0, ClauseText, [variable_names(Names)]),
    term_pointer(Clause0, Top0),
    rewrite(Rule, Top0, Top),
    term_pointer(Clause, Top),
    portray_clause(current_output, Clause, [variable_names(Names)]).
main(_) :-
    format(user_error, 'usage: swipl rewrite_clause.pl \'FROM -> TO [:- GUARD]\' CLAUSE~n', []),
    halt(2).
