% Finding and rewriting terms by pattern, against library(terms), library(occurs) and plain recursion.

:- module(bench_terms, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(occurs)).
:- use_module(library(random)).
:- use_module(library(terms)).
:- use_module(library(tree_pointers/match)).

:- initialization(main, main).

main :-
    set_random(seed(1)),
    Nodes = 500_001,
    expression(Nodes, Term),
    section('Rewriting a random expression of 500,001 nodes, from term to term'),
    \+ \+ rare_rule(Term, Nodes),
    \+ \+ common_rule(Term, Nodes),
    section('Searching that expression'),
    \+ \+ searches(Term, Nodes),
    \+ \+ clauses,
    \+ \+ sums.

% One leaf in 40 is 0, and most of the others are small integers.
expression(1, Leaf) :-
    !,
    (   maybe(0.025)
    ->  Leaf = 0
    ;   maybe(0.78)
    ->  random_between(1, 100, Leaf)
    ;   random_member(Leaf, [x, y, z])
    ).
expression(Nodes, Term) :-
    Pairs is Nodes // 2,
    random_between(1, Pairs, Split),
    Left is 2*Split - 1,
    Right is Nodes - 1 - Left,
    expression(Left, A),
    expression(Right, B),
    random_member(Term, [A+B, A*B]).

% Equal trees share their numbering, and this one is equal to no other.
unseen(Term, case(Serial, Term)) :-
    flag(unseen_term, Serial, Serial+1).

seen(case(_, Term), Term).

by_pattern(Rules, Term0, Term) :-
    term_pointer(Term0, Top0),
    replace_terms(Rules, Top0, Top),
    term_pointer(Term, Top).

% mapsubterms/3 goes from the top down, and not into what it has mapped.
drop_zero(X0+Zero, X) :-
    Zero == 0,
    mapsubterms(drop_zero, X0, X).

by_hand(case(Serial, A0), case(Serial, A)) :-
    !,
    by_hand(A0, A).
by_hand(A0+B0, Term) :-
    !,
    by_hand(A0, A),
    by_hand(B0, B),
    ( B == 0 -> Term = A ; Term = A+B ).
by_hand(A0*B0, A*B) :-
    !,
    by_hand(A0, A),
    by_hand(B0, B).
by_hand(Leaf, Leaf).

on_any_term(Term0, Term) :-
    (   compound(Term0)
    ->  compound_name_arguments(Term0, Name, Arguments0),
        on_each(Arguments0, Arguments),
        (   Name == (+),
            Arguments = [X, Zero],
            Zero == 0
        ->  Term = X
        ;   compound_name_arguments(Term, Name, Arguments)
        )
    ;   Term = Term0
    ).

on_each([], []).
on_each([Term0|Terms0], [Term|Terms]) :-
    on_any_term(Term0, Term),
    on_each(Terms0, Terms).

% The one pass from the top down leaves X+(0+0) as X+0.
settled(Case, Term) :-
    by_hand(Case, case(_, Term)).

rare_rule(Term, Nodes) :-
    share_of_matches(Term, _+0, true, Nodes),
    race('X+0 -> X, per node',
         [ rival('mapsubterms/3', mapsubterms(drop_zero, In, Out), [answer(settled(Out))]),
           rival('a recursion for that rule on any term', on_any_term(In, Out), []),
           rival('one that knows only + and *, and no variables', by_hand(In, Out), []),
           rival('replace_terms/3', by_pattern(X+0 -> X, In, Out), [])
         ],
         [Library, General, Special, Own], [setup(unseen(Term, In)), answer(seen(Out)), per(Nodes)]),
    target('a rare rule, speed against mapsubterms/3', Library/Own, at_least(3)),
    target('a rare rule, speed against a recursion for any term', General/Own, at_least(1)),
    target('a rare rule, speed against a recursion for those functors', Special/Own, at_least(1)).

share_of_matches(Term, Pattern, Guard, Nodes) :-
    term_pointer(Term, Top),
    findall(x, ( find_term(Top, Pattern, _), Guard ), Matches),
    length(Matches, Count),
    figure('the rule holds at', 100.0*Count/Nodes, 'percent of the nodes').

double_even(X, Y) :-
    integer(X),
    X mod 2 =:= 0,
    Y is X*2.

common_rule(Term, Nodes) :-
    Guard = (integer(X), X mod 2 =:= 0, Y is X*2),
    share_of_matches(Term, X, Guard, Nodes),
    race('X -> Y for each even number, by a guard, per node',
         [ rival('mapsubterms/3', mapsubterms(double_even, In, Out), []),
           rival('replace_terms/3', by_pattern((X -> Y :- Guard), In, Out), []),
           rival('with a guard that must be called at every node',
                 by_pattern((X -> Y :- double_even(X, Y)), In, Out), [])
         ],
         [Library, Own, Opaque], [setup(unseen(Term, In)), answer(seen(Out)), per(Nodes), rounds(3)]),
    target('a guard that holds at a fifth of the nodes, speed against mapsubterms/3', Library/Own,
           at_least(1)),
    figure('called at every node, speed against mapsubterms/3', Library/Opaque, times).

searches(Term, Nodes) :-
    First = (_+0),
    Second = (x*y),
    race('all X+0, per node',
         [ rival('sub_term/2 and subsumes_term/2', by_sub_term(First, In, All), []),
           rival('find_term/3, with numbering',
                 ( term_pointer(In, Top), findall(First, find_term(Top, First, _), All) ), [])
         ],
         [Library, Own], [setup(unseen(Term, In)), answer(=(All)), per(Nodes), rounds(3)]),
    target('a first pattern, speed against sub_term/2', Library/Own, at_least(2)),
    race('then all x*y, per node',
         [ rival('sub_term/2 and subsumes_term/2', by_sub_term(Second, Term, All), []),
           rival('find_term/3', findall(Second, find_term(Top, Second, _), All),
                 [setup(( unseen(Term, In), term_pointer(In, Top), once(find_term(Top, First, _)) ))])
         ],
         [Again, Indexed], [answer(=(All)), per(Nodes), rounds(3)]),
    target('a second pattern, speed against sub_term/2', Again/Indexed, at_least(20)).

by_sub_term(Pattern, Term, All) :-
    findall(Subterm, ( sub_term(Subterm, Term), subsumes_term(Pattern, Subterm) ), All).

clauses :-
    section('Rewriting 10,000 clauses of SWI-Prolog''s library, one call each'),
    absolute_file_name(swi('library/*.pl'), Wildcard),
    expand_file_name(Wildcard, Files),
    findnsols(10_000, Clause, ( member(File, Files), file_clause(File, Clause) ), Clauses),
    !,
    length(Clauses, Count),
    race('\\+ X -> not(X), per clause',
         [ rival('mapsubterms/3', maplist(mapsubterms(spell_not), Clauses, New), []),
           rival('replace_terms/3', maplist(by_pattern(\+ X -> not(X)), Clauses, New), [])
         ],
         [Library, Own], [answer(=(New)), per(Count), rounds(3)]),
    target('small terms, speed against mapsubterms/3', Library/Own, at_least(0.5)).

% It passes over the clauses that need their file's operators, and those with a dict.
file_clause(File, Clause) :-
    setup_call_cleanup(open(File, read, In, [encoding(iso_latin_1)]),
                       findall(Term, stream_term(In, Term), Terms),
                       close(In)),
    member(Clause, Terms),
    \+ ( sub_term(Dict, Clause), is_dict(Dict) ).

stream_term(In, Term) :-
    repeat,
    read_term(In, Term, [syntax_errors(quiet), quasi_quotations(_)]),
    ( Term == end_of_file -> !, fail ; true ).

spell_not(Term, not(Goal)) :-
    nonvar(Term),
    Term = (\+ Goal0),
    mapsubterms(spell_not, Goal0, Goal).

sums :-
    section('Rewriting a sum at every level'),
    growth('without a guard', X+Y -> Y-X, =),
    growth('with a guard on the whole sum', (X+Y -> Z :- swapped(X, Y, Z)), =),
    growth('with that guard, and a variable for each term', (X+Y -> Z :- swapped(X, Y, Z)), any).

swapped(X, Y, Y-X).

any(_, _).

growth(Name, Rule, Leaf) :-
    maplist(sum(Leaf), [10_000, 100_000], [Short, Long]),
    format(string(Title), '~w, per term', [Name]),
    race(Title,
         [ rival('10,000 terms', by_pattern(Rule, Short, _), [per(10_000), repeat(5)]),
           rival('100,000 terms', by_pattern(Rule, Long, _), [per(100_000)])
         ],
         [Small, Large], [rounds(3)]),
    format(string(Target), '~w, growth of the time at 10 times the size', [Name]),
    target(Target, 10*Large/Small, at_most(15)).

sum(Leaf, Count, Sum) :-
    numlist(1, Count, Numbers),
    maplist(Leaf, Numbers, [First|Others]),
    foldl(add, Others, First, Sum).

add(Term, Sum, Sum+Term).
