:- module(test_guards, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module('../support/checks').
:- use_module('../support/trees').

/** <module> The guards that C++ answers agree with running them */

data([ e(a, []), e(a, [k=1]), e(a, [j=1, k=2]), e(b, [k=1, k=2]), e(a, [a=a, k="s"]), e(a, [k=1.0]),
       e(b, [j=f(1), k=f(2)]), e(a, [k]), e(a, [k=1|b]), e(a, none), other
     ]).

query(e(_, L), memberchk(k=1, L)).
query(e(a, L), member(k=_, L)).
query(e(_, L), memberchk(k="s", L)).
query(e(_, L), memberchk(k=1.0, L)).
query(e(N, L), memberchk(N=N, L)).
query(e(_, L), (memberchk(j=V, L), memberchk(k=V, L))).
query(e(_, L), (memberchk(k=V, L), V == 2)).
query(e(_, L), (member(k=V, L), !, V == 2)).
query(e(_, L), (memberchk(j=_, L), member(k=f(_), L))).
query(e(_, L), (is_list(L), memberchk(k, L))).
query(e(_, [_|T]), memberchk(k=2, T)).
query(e(N, _), memberchk(N, [b, c])).
query(e(_, L), memberchk(k=V, L)) :- dif(V, 1).
query(L, memberchk(_, L)).

outcome(Goal, Result, Outcome) :-
    catch(( Goal, Outcome = Result ), error(Formal, _), Outcome = Formal).

satisfies(Pattern, Guard, Pointer) :-
    \+ \+ ( pointer_datum(Pointer, Pattern), call(Guard) ).

guards_agree :-
    data(All),
    random_subseq(All, Some, _),
    random_member(More, [[], [e(a, [k=_]), e(a, [j=1|_])]]),
    append([[e(a, [k=1])], Some, More], Data),
    random_tree(60, Data, Tree),
    top_pointer(Tree, Top),
    bagof(P, up_down_star(Top, P), Nodes),
    forall(query(Pattern, Guard),
           ( outcome(include(satisfies(Pattern, Guard), Nodes, Kept), Kept, Expected),
             outcome(axis_set(descendant_or_self, Pattern, Guard, [Top], Set), Set, Actual),
             expect(Guard-Actual =@= Guard-Expected)
           )).

own_member:member(_, _).

nest(Top) :-
    axis_set(self, _, nest(Top), [Top], _).

:- begin_tests(guards).

test(member_guards_select_what_running_them_selects) :-
    for_seeds(200, guards_agree).

test(a_programs_own_member_is_called, Set == [Top]) :-
    top_pointer(node(e([]), []), Top),
    axis_set(self, e(L), own_member:member(k, L), [Top], Set).

test(endless_nesting_is_an_error, error(resource_error(nested_guards))) :-
    top_pointer(node(a, []), Top),
    nest(Top).

:- end_tests(guards).
