% Rewrites the subterms of a Prolog clause by a rule, and prints the result.
%
%     swipl examples/rewrite_clause.pl 'X*1 -> X' 'area(R, A) :- A is pi*1*(R*1)**2'
%
% Inner subterms go first, until the rule fits nowhere. The clause's own variables are never bound.

:- module(rewrite_clause, []).

% Finds the pack without its being installed.
:- prolog_load_context(directory, Here),
   directory_file_path(Here, '../prolog', Library),
   asserta(user:file_search_path(library, Library)).

:- use_module(library(listing)).
:- use_module(library(main)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/rewrite)).
:- use_module(library(tree_pointers/term)).

:- initialization(main, main).

rewrite(Rule, Clause0, Clause) :-
    term_tree(Clause0, Tree0),
    top_pointer(Tree0, Top0),
    rewrite_tree(apply_rule(Rule), Top0, Top),
    term_tree(Clause, Top).

apply_rule(Rule, Pointer, Tree) :-
    copy_term(Rule, (From -> To)),
    pointer_datum(Pointer, Datum),
    may_match(Datum, From),
    term_tree(Subterm, Pointer),
    subsumes_term(From, Subterm),
    From = Subterm,
    term_tree(To, Tree).

% Saves reading a whole subterm, such as the rest of a long body, in vain.
may_match(compound(Name), From) :-
    !,
    (   compound(From)
    ->  compound_name_arity(From, Name, _)
    ;   var(From)
    ).
may_match(Datum, _) :-
    Datum \= key(_).

main([RuleText, ClauseText]) :-
    term_string(Rule, RuleText),
    subsumes_term((_ -> _), Rule),
    !,
    term_string(Clause0, ClauseText, [variable_names(Names)]),
    rewrite(Rule, Clause0, Clause),
    portray_clause(current_output, Clause, [variable_names(Names)]).
main(_) :-
    format(user_error, 'usage: swipl rewrite_clause.pl \'FROM -> TO\' CLAUSE~n', []),
    halt(2).
