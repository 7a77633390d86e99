:- module(test_guards, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/paths').
:- use_module('../support/trees').

/** <module> The guards that C++ answers agree with running them */

data([ e(a, []), e(a, [k=1]), e(a, [j=1, k=2]), e(b, [k=1, k=2]), e(a, [a=a, k="s"]), e(a, [k=1.0]),
       e(b, [j=f(1), k=f(2)]), e(a, [k=s, k=s]), e(a, [k]), e(a, [k=1|b]), e(a, none), other
     ]).

query(e(_, L), memberchk(k=1, L)).
query(e(a, L), member(k=_, L)).
query(e(_, L), memberchk(k="s", L)).
query(e(_, L), memberchk(k=1.0, L)).
query(e(_, L), (memberchk(k=_, L), memberchk(k=s, L))).
query(e(_, L), memberchk(_=2, L)).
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

% A loaded document keeps its values as bytes, and an inserted element as atoms.
index_agrees :-
    random_document(400, Tree),
    top_pointer(Tree, Plain),
    save_document(string(Text), Plain, [dialect(xml)]),
    load_document(string(Text), Loaded, []),
    number_pointer(Loaded, 200, Middle),
    edit_before(Middle, Edit0),
    Tree = node(_, [_, Root]),
    right_insert(Root, Edit0, Edit),
    pointer_top(Edit, Edited),
    plain_words(words(Elements, Names, Values)),
    forall(( member(Top, [Loaded, Edited]), member(Value, Values) ),
           ( random_member(Element, [_|Elements]),
             random_member(Name, Names),
             random_member(Axis, [descendant, child, following_sibling, parent, preceding]),
             axis_set(descendant, element(b, _), [Top], From),
             Pattern = element(Element, Attributes),
             Guard = memberchk(Name=Value, Attributes),
             axis_set(Axis, Pattern, Guard, From, Set),
             axis_set(Axis, Pattern, From, All),
             include(satisfies(Pattern, Guard), All, Expected),
             expect_equal(Set, Expected)
           )).

index_bytes(Top, Bytes) :-
    tree_pointers:'$tree_bytes'(Top, _, _, Bytes).

own_member:member(_, _).

nest(Top) :-
    axis_set(self, _, nest(Top), [Top], _).

:- begin_tests(guards).

test(member_guards_select_what_running_them_selects) :-
    for_seeds(200, guards_agree).

test(the_index_of_values_leaves_no_match_out) :-
    for_seeds(30, index_agrees).

test(the_index_of_values_is_built_once_and_is_bounded) :-
    findall(node(e([id=N]), []), between(1, 1000, N), Items),
    top_pointer(node(indexed, Items), Top),
    axis_set(child, e(_), [Top], _),
    index_bytes(Top, Before),
    axis_set(child, e(L), memberchk(id=1, L), [Top], [_]),
    index_bytes(Top, Built),
    forall(between(2, 1000, N), axis_set(child, e(L), memberchk(id=N, L), [Top], [_])),
    expect(( Built > Before, index_bytes(Top, Built) )),
    forall(between(1, 5000, N), axis_set(child, e(L), memberchk(N=1, L), [Top], [])),
    index_bytes(Top, Full),
    expect(Full < Before + 300 * 1000).

test(a_programs_own_member_is_called, Set == [Top]) :-
    top_pointer(node(e([]), []), Top),
    axis_set(self, e(L), own_member:member(k, L), [Top], Set).

test(endless_nesting_is_an_error, error(resource_error(nested_guards))) :-
    top_pointer(node(a, []), Top),
    nest(Top).

:- end_tests(guards).
