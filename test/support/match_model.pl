:- module(match_model,
          [ model_find/5,               % +Shared, +Term, +Top, ?Pattern, -Pointer
            model_replace/5,            % +Shared, +Rules, +Top, +Term0, -Term
            random_term/3,              % +Depth, +Variables, -Term
            random_pattern/4,           % +Term, +Own, +Shared, -Pattern
            random_rules/4              % +Term, +Shared, +Binding, -Rules
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(random)).
:- use_module(library(tree_pointers), [axis_set/4, up_down/2]).

/** <module> find_term/3 and replace_terms/3 by plain recursion, and random input for them

Shared has the variables that stand for themselves. The pointers only follow the
recursion, to name its places.
*/

% parts(+Term, +Pointer, -Subterms, -Pointers, -Others, -Rebuilt): Rebuilt has Others for Subterms.
parts(Term, Pointer, Subterms, Pointers, Others, Rebuilt) :-
    axis_set(child, _, [Pointer], Children),
    (   is_list(Term)
    ->  Subterms = Term,
        Rebuilt = Others,
        Pointers = Children
    ;   is_dict(Term)
    ->  dict_pairs(Term, Tag, Pairs),
        pairs_keys_values(Pairs, Keys, Subterms),
        pairs_keys_values(NewPairs, Keys, Others),
        dict_pairs(Rebuilt, Tag, NewPairs),
        maplist(up_down, Children, Pointers)
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Subterms),
        same_length(Subterms, Others),
        compound_name_arguments(Rebuilt, Name, Others),
        Pointers = Children
    ;   Subterms = [],
        Pointers = [],
        Rebuilt = Term
    ).

model_find(Shared, Term, Here, Pattern, Pointer) :-
    (   subsumes_term(Shared-Pattern, Shared-Term),
        Pattern-Pointer = Term-Here
    ;   parts(Term, Here, Subterms, Pointers, _, _),
        pairs_keys_values(Pairs, Subterms, Pointers),
        member(Subterm-Below, Pairs),
        model_find(Shared, Subterm, Below, Pattern, Pointer)
    ).

model_replace(Shared, Rules, Here, Term0, Term) :-
    parts(Term0, Here, Subterms, Pointers, Others, Rebuilt),
    maplist(model_replace(Shared, Rules), Pointers, Subterms, Others),
    (   member(Rule0, Rules),
        copy_term(Shared-Rule0, Shared-Rule),
        holds(Rule, Shared, Here, Rebuilt, New)
    ->  Term = New
    ;   Term = Rebuilt
    ).

holds(at(Here, Rule), Shared, Here, Term, New) :-
    holds(Rule, Shared, Here, Term, New).
holds((Old -> New), Shared, Here, Term, Result) :-
    holds((Old -> New :- true), Shared, Here, Term, Result).
holds((Old -> New :- Guard), Shared, _, Term, New) :-
    subsumes_term(Shared-Old, Shared-Term),
    term_variables(Shared-Term, Variables),
    Old = Term,
    once(Guard),
    is_most_general_term(Variables).

random_term(Depth, Variables, Term) :-
    (   ( Depth =:= 0 ; maybe(0.1) )
    ->  Big is 2**100,
        Third is 1 rdiv 3,
        random_member(Term, [a, a, b, 0, 0, 1, 1.0, -0.0, [], [], '[]', "a", "\u0416", g(), Big,
                             Third, 4_000_000_000, list|Variables])
    ;   Less is Depth - 1,
        random_term(Less, Variables, A),
        random_term(Less, Variables, B),
        random_member(Tag, [t, _, _|Variables]),
        random_member(Term, [A+B, A+B, A+B, A+A, A*B, f(A), f(A, B), [A], [A, B], [A, B, A], [A|B],
                             Tag{k:A, 1:B}, Tag{k:A}, Tag{1:B}, var(A), node(A, B)])
    ).

% Mostly some subterm with parts of it cut off, so that it matches somewhere.
random_pattern(Term, Own, Shared, Pattern) :-
    random_between(0, 6, Depth),
    descend(Depth, Term, Subterm),
    random_between(1, 3, Height),
    cut_off(Height, Own, Shared, Subterm, Pattern).

descend(Depth, Term, Subterm) :-
    (   Depth > 0,
        compound(Term),
        compound_name_arguments(Term, _, Arguments),
        random_member(Argument, Arguments)
    ->  Less is Depth - 1,
        descend(Less, Argument, Subterm)
    ;   Subterm = Term
    ).

cut_off(Height, Own, Shared, Term, Pattern) :-
    (   var(Term),
        member(Variable, Shared),
        Variable == Term,
        maybe
    ->  Pattern = Term
    ;   ( var(Term) ; Height =:= 0, compound(Term) ; maybe(0.2) )
    ->  random_member(Pattern, Own)
    ;   compound(Term)
    ->  Less is Height - 1,
        map_parts(cut_off(Less, Own, Shared), Term, Pattern)
    ;   Pattern = Term
    ).

map_parts(Goal, Term0, Term) :-
    (   is_dict(Term0)
    ->  dict_pairs(Term0, Tag0, Pairs0),
        pairs_keys_values(Pairs0, Keys, Values0),
        maplist(Goal, Values0, Values),
        pairs_keys_values(All, Keys, Values),
        ( maybe(0.3), random_select(_, All, Fewer) -> Pairs = Fewer ; Pairs = All ),
        ( maybe -> true ; atom(Tag0) -> Tag = Tag0 ; true ),
        dict_pairs(Term, Tag, Pairs)
    ;   is_list(Term0),
        maybe(0.7)
    ->  maplist(Goal, Term0, Term)
    ;   compound_name_arguments(Term0, Name, Arguments0),
        maplist(Goal, Arguments0, Arguments),
        compound_name_arguments(Term, Name, Arguments)
    ).

% If Binding is true, some guards try to bind what they are given.
random_rules(Term, Shared, Binding, Rules) :-
    random_between(1, 3, Count),
    length(Rules, Count),
    maplist(random_rule(Term, Shared, Binding), Rules).

random_rule(Term, Shared, Binding, Rule) :-
    random_pattern(Term, [X, Y, _], Shared, Old),
    random_member(Other, [a|Shared]),
    random_member(New, [X, X, Y, Z, Z, [], Y+X, h(X, Y, Z), [X|Y], [Z|X], [Y, X], Other, f(X, X),
                        t{k:X}, _{j:Y, k:Z}]),
    Tests = [atomic(X), X \== Y, X \== Other, (compound(X), Z = w(Y, X)), \+ X = 0,
             (member(Z, [1, 2]), !, Z > 1), (compound(X) -> arg(1, X, Z) ; Z = [Y]),
             (tree_pointers:pointer_number(P, Z), Z mod 2 =:= 0)],
    (   Binding == true
    ->  Guards = [X = 0, (X = a ; true), X = Y, Y = [_|Z], Other = b, is_dict(X, t)|Tests]
    ;   exclude(subsumes_term(\+ _), Tests, Guards)
    ),
    random_member(Guard, Guards),
    (   maybe
    ->  Rule = (Old -> New)
    ;   term_variables(Guard, Variables),
        member(Variable, Variables),
        Variable == P
    ->  Rule = at(P, (Old -> New :- Guard))
    ;   Rule = (Old -> New :- Guard)
    ).
