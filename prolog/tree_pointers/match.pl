:- module(tree_pointers_match,
          [ term_pointer/2,             % ?Term, ?Pointer
            find_term/3,                % +Context, +Pattern, -Pointer
            replace_terms/3             % :Rules, +Top0, -Top
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- use_module('../tree_pointers').
:- use_module(private/term_size, []).
:- use_module(private/tree_argument, [must_be_acyclic/1]).
:- use_module(match/pointer_term, [in_source/1, pointer_term/2]).
:- use_module(match/rules, [checked_rules/2]).
:- autoload('match/guards', [forget_guard/1, prepared_guard/5]).
:- autoload('prolog/patterns', [source_find/3, source_replace/3]).

/** <module> Find and rewrite terms by pattern

    ?- term_pointer((a+0)*1, T0), replace_terms([X+0 -> X, X*1 -> X], T0, T),
       term_pointer(Simpler, T).
    Simpler = a.

These work on the trees of term_tree/2, of JSON and of Prolog source. A pattern
matches the terms that it subsumes, so a variable of the tree is never bound. In
a pattern, such a variable stands for itself.

The one trap: the tail of a proper list is no node. So `[H|T]` matches whole lists
only, and `[]` does not match the end of one.

@error domain_error(term_node, Datum) for a node that is part of no term.
@error type_error(acyclic_term, _) for a cyclic term, and resource_error(tree_nodes)
for one with more nodes than the flag `tree_pointers_max_nodes` allows.
*/

:- meta_predicate replace_terms(:, +, -).

%!  term_pointer(?Term:any, -Pointer:tree_pointer) is det.
%!  term_pointer(?Term:any, +Pointer:tree_pointer) is semidet.
%   With Pointer unbound, it is the root that term_tree/2 and top_pointer/2 give for
%   Term. Otherwise Term is the term at Pointer. O(n).
%
%   A key has the term of its value, and of repeated keys the last counts. A JSON
%   document has the term of its value, or the list of them if it has not just one.

term_pointer(Term, Pointer) :-
    (   var(Pointer)
    ->  '$term_top'(Term, Top),
        Pointer = Top
    ;   pointer_term(Pointer, Term)
    ).

%!  find_term(+Context:tree_pointer, +Pattern:any, -Pointer:tree_pointer) is nondet.
%   Pointer is at or below Context, in document order, and Pattern subsumes its term
%   and is unified with that. A key and a document never match.
%
%   Only the terms of Pattern's variables are built, and all answers together take
%   O(n). Most of that is a quick scan for the rarest name or constant in Pattern.
%   Each call also looks at all the variables of the tree, if Pattern has any.

find_term(Context, Pattern, Pointer) :-
    must_be_acyclic(Pattern),
    ( var(Pointer) -> true ; must_be(tree_pointer, Pointer) ),
    (   in_source(Context)
    ->  source_find(Context, Pattern, Pointer)
    ;   own_variables(Pattern, Context, Own),
        Row =.. [found, Pointer|Own],
        (   var(Pointer)
        ->  found(Context, Pattern, Own, 0, 1, Row)
        ;   once(up_down_star(Context, Pointer)),
            '$find_terms'(Pointer, Pattern, Own, 0, 0, [Row], _)
        )
    ).

% The first answer comes alone, and the others in ever larger batches.
found(Context, Pattern, Own, First, Least, Row) :-
    '$find_terms'(Context, Pattern, Own, First, Least, Rows, Next),
    (   Next < 0
    ->  member(Row, Rows)
    ;   member(Row, Rows)
    ;   More is Least * 4096,
        found(Context, Pattern, Own, Next, More, Row)
    ).

% The variables of Term that are not those of the tree.
own_variables(Term, Pointer, Own) :-
    term_variables(Term, Variables),
    (   ( Variables == [] ; ground(Pointer) )
    ->  Own = Variables
    ;   term_variables(Pointer, Known),
        term_variables(Known-Variables, All),
        append(Known, Own, All)
    ).

%!  replace_terms(:Rules:any, +Top0:tree_pointer, -Top:tree_pointer) is det.
%   Passes over the tree once, children before their parent and from left to right.
%   At each node, with its children already replaced, the first rule that holds
%   replaces it. What a rule made is not visited again. Rules is one of these, or a
%   list of them:
%
%     - `Old -> New`
%       Old subsumes the node's term.
%     - `(Old -> New :- Guard)`
%       And then Guard succeeds, once, without binding a variable of the tree. It
%       may bind variables of New.
%     - `at(Pointer, Rule)`
%       Rule holds, with Pointer at the node in Top0.
%
%   A rule's variables are new at each try, and have no constraints. What a variable
%   of Old matched is moved, so in a document it keeps its spelling. Top is Top0 if
%   the term stays the same. O(n), and Prolog is called only for guards.
%
%   @error type_error(rule, Rule) or type_error(callable, Guard), before any is tried.
%   @error domain_error(top_pointer, Top0) if Top0 is not at a root.

replace_terms(Rules, Top0, Top) :-
    checked_rules(Rules, Checked),
    ( var(Top) -> true ; must_be(tree_pointer, Top) ),
    (   in_source(Top0)
    ->  ( at_top(Top0) -> true ; domain_error(top_pointer, Top0) ),
        source_replace(Checked, Top0, Top)
    ;   own_variables(Checked, Top0, Own),
        replace_by(Checked, Native, '$replace_terms'(Native, Own, Top0, Result), Top0),
        Top = Result
    ).

% Calls Pass once all rules are in the form that C++ takes.
replace_by([], [], Pass, _) :-
    call(Pass).
replace_by([rule(Pointer, Old, New, Guard)|Rules], [rule(Old, New, Prepared)|Native], Pass, Top) :-
    (   Guard = _:Goal,
        Goal == true
    ->  Prepared = true,
        replace_by(Rules, Native, Pass, Top)
    ;   pointer_size(Top, Nodes),
        setup_call_cleanup(prepared_guard(Guard, Pointer, New, Nodes, Prepared),
                           replace_by(Rules, Native, Pass, Top),
                           forget_guard(Prepared))
    ).
