% Rewrites the subterms of a Prolog clause by a rule, and prints the result.
%
%     swipl examples/rewrite_clause.pl 'X*1 -> X' 'area(R, A) :- A is pi*1*(R*1)**2'
%
% Inner subterms go first, and the clause's own variables are never bound.

:- module(rewrite_clause, []).

% Finds the pack without its being installed.
:- prolog_load_context(directory, Here),
   directory_file_path(Here, '../prolog', Library),
   asserta(user:file_search_path(library, Library)).

:- use_module(library(listing)).
:- use_module(library(main)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/term)).

:- initialization(main, main).

rewrite(Rule, Clause0, Clause) :-
    term_tree(Clause0, Tree0),
    top_pointer(Tree0, Top),
    axis_set(descendant_or_self, Datum, Datum \= key(_), [Top], Subterms),
    edit_all(apply_rule(Rule), Top, Subterms, Edit),
    extract(Edit, Tree),
    term_tree(Clause, Tree).

% As a tree argument, an edit pointer stands for the tree on its right.
apply_rule(Rule, Edit0, Edit) :-
    term_tree(Subterm, Edit0),
    copy_term(Rule, (From -> To)),
    (   subsumes_term(From, Subterm)
    ->  From = Subterm,
        term_tree(To, New),
        right_replace(New, Edit0, Edit)
    ;   Edit = Edit0
    ).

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
