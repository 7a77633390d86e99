:- module(tree_pointers_fuse_layout, []).
:- use_module(library(apply), [foldl/4, foldl/6, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, last/2, member/2, same_length/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(codes, [decode/3, edge/4, move/5, reading/5]).

/** <module> Where the goals of a fused clause stand in the source

The debugger, coverage and list_undefined/0 ask clause_info/4, which matches a
clause against its source. A fused call says what it stands for, so the clause
as written can be had from the compiled one alone. Prolog matches that, and the
positions are carried over: a fused call gets those of the goals that it runs.

A _shape_ says how to carry them over:

  - same
    The term is as it was written.
  - arguments(Shapes)
    Its arguments differ.
  - goals(Items)
    It is a conjunction. An item is kept(Shape) for one goal as written, or
    made(Goal, Count) for a Goal that stands for Count of them.
*/

:- multifile prolog_clause:unify_clause_hook/5.

prolog_clause:unify_clause_hook(Read, (Head :- Fused), Module, Layout0, Layout) :-
    once(( sub_term(Goal, Fused), is_fused(Goal) )),
    unfuse(Fused, Body, Shape, [], _),
    Body \== Fused,
    prolog_clause:unify_clause(Read, (Head :- Body), Module, Layout0, Plain),
    relayout(arguments([same, Shape]), Plain, Layout).

is_fused(Goal) :-
    (   decode(Goal, _, _)
    ->  true
    ;   subsumes_term(fused_walk(_, _, _, _, _), Goal)
    ).

% The state has Test-Goals for each hint so far, where Test in the fused clause stands for Goals.
unfuse(Fused, Plain, Shape, Hints0, Hints) :-
    (   \+ compound(Fused)
    ->  Plain-Shape-Hints = Fused-same-Hints0
    ;   (   Fused = (_, _)
        ;   stands_for(Fused, [_|_], Hints0, _)
        )
    ->  Shape = goals(Items),
        unfuse_goals(Fused, Goals, Items, Hints0, Hints),
        conjunction(Goals, Plain)
    ;   unfuse_arguments(Fused, Plain, Shape, Hints0, Hints)
    ).

unfuse_arguments(Fused, Plain, Shape, Hints0, Hints) :-
    compound_name_arguments(Fused, Name, Arguments),
    foldl(unfuse, Arguments, Plains, Shapes, Hints0, Hints),
    compound_name_arguments(Plain, Name, Plains),
    ( maplist(==(same), Shapes) -> Shape = same ; Shape = arguments(Shapes) ).

unfuse_goals(Fused, Goals, [Item|Items], Hints0, Hints) :-
    (   subsumes_term((_, _), Fused)
    ->  Fused = (First, Rest),
        unfuse_goal(First, Own, Item, Hints0, Hints1),
        append(Own, Later, Goals),
        unfuse_goals(Rest, Later, Items, Hints1, Hints)
    ;   unfuse_goal(Fused, Goals, Item, Hints0, Hints),
        Items = []
    ).

unfuse_goal(Fused, Goals, Item, Hints0, Hints) :-
    (   stands_for(Fused, Goals, Hints0, Hints)
    ->  length(Goals, Count),
        Item = made(Fused, Count)
    ;   unfuse(Fused, Goal, Shape, Hints0, Hints),
        Goals = [Goal],
        Item = kept(Shape)
    ).

conjunction([Goal], Goal) :- !.
conjunction([Goal|Goals], (Goal, Rest)) :- conjunction(Goals, Rest).

stands_for(Fused, Goals, Hints0, Hints) :-
    compound(Fused),
    unqualified(Fused, Goal),
    (   decode(Goal, Input, Operations)
    ->  operations(Operations, Input, Goals, Hints0, Hints)
    ;   Hints = Hints0,
        (   reading(Goal, _, _, _, _)
        ->  Goal \== Fused,
            Goals = [Goal]
        ;   stands_for(Goal, Goals, Hints)
        )
    ).

stands_for(fused_walk(Walk, _, _, To, Datum), [Walk, pointer_datum(To, Datum)], _) :-
    !.
stands_for(Goal, Goals, Hints) :-
    member(Test-Goals, Hints),
    Test == Goal,
    !.
stands_for((If ; Qualified), [Move], Hints) :-
    subsumes_term((_ -> _), If),
    If = (Tried -> _),
    member(tried(Test)-_, Hints),
    Test == Tried,
    !,
    unqualified(Qualified, Move).

unqualified(Term, Goal) :-
    (   subsumes_term(_:_, Term),
        Term = Module:Goal,
        ( Module == tree_pointers ; Module == tree_pointers_fuse_walk )
    ->  compound(Goal)
    ;   Goal = Term
    ).

operations([], _, [], Hints, Hints).
operations([op(Role, Subject, Arguments)|Operations], At, Goals, Hints0, Hints) :-
    once(operation(Role, Subject, Arguments, At, Next, Own, New)),
    append(Own, Later, Goals),
    append(New, Hints0, Hints1),
    operations(Operations, Next, Later, Hints1, Hints).

% operation(+Role, +Subject, +Arguments, +From, -To, -Goals, -Hints)
operation(pass, Subject, [], From, To, Goals, []) :-
    operation(step, Subject, [To], From, To, Goals, []).
operation(step, up_and_right, [To], From, To, [up(From, Up), right(Up, To)], []).
operation(step, Subject, [To], From, To, [Goal], []) :-
    move(Goal, _, Subject, From, To).
operation(read, Subject, [Datum], At, At, [Goal], []) :-
    reading(Goal, _, Subject, At, Datum).
operation(try, Subject, [Result], At, At, [], [tried(nonvar(Result))-[]|Edge]) :-
    ( edge(Goal, _, Subject, At) -> Edge = [var(Result)-[Goal]] ; Edge = [] ).
operation(edge, Subject, [Flag], At, At, [], [nonvar(Flag)-[Goal]]) :-
    edge(Goal, _, Subject, At).
operation(match, _, [_, Maybe], At, At, [], [nonvar(Maybe)-[]]).

% Where another expansion gave the clause a layout that does not fit, the positions are unknown.
relayout(Shape, Plain, Layout) :-
    (   Shape == same
    ->  Layout = Plain
    ;   var(Plain)
    ->  true
    ;   Plain = parentheses_term_position(_, _, Inner)
    ->  relayout(Shape, Inner, Layout)
    ;   Shape = arguments(Shapes),
        Plain = term_position(From, To, NameFrom, NameTo, Plains),
        same_length(Shapes, Plains)
    ->  maplist(relayout, Shapes, Plains, Layouts),
        Layout = term_position(From, To, NameFrom, NameTo, Layouts)
    ;   Shape = goals(Items),
        foldl(add_goals, Items, 0, Count),
        goal_layouts(Count, Plain, Plains),
        item_layouts(Items, Plains, Conjunction)
    ->  Layout = Conjunction
    ;   true
    ).

add_goals(kept(_), Count0, Count) :- Count is Count0 + 1.
add_goals(made(_, Goals), Count0, Count) :- Count is Count0 + Goals.

goal_layouts(1, Layout, [Layout]) :- !.
goal_layouts(Count, Layout, Layouts) :-
    nonvar(Layout),
    (   Layout = parentheses_term_position(_, _, Inner)
    ->  goal_layouts(Count, Inner, Layouts)
    ;   Layout = term_position(_, _, _, _, [First, Rest]),
        Layouts = [First|Later],
        Fewer is Count - 1,
        goal_layouts(Fewer, Rest, Later)
    ).

item_layouts([Item|Items], Plains0, Layout) :-
    item_layout(Item, Plains0, Plains, First),
    (   Items == []
    ->  Layout = First
    ;   item_layouts(Items, Plains, Rest),
        span(Plains0, From-To),
        Layout = term_position(From, To, From, From, [First, Rest])
    ).

% A goal that stands for none prepares the next one.
item_layout(kept(Shape), [Plain|Plains], Plains, Layout) :-
    relayout(Shape, Plain, Layout).
item_layout(made(Goal, Count), Plains0, Plains, Layout) :-
    length(Own, Count),
    append(Own, Plains, Plains0),
    ( Own == [] -> Plains = [Next|_], span([Next], Span) ; span(Own, Span) ),
    all_at(Span, Goal, Layout).

span([First|Layouts], From-To) :-
    last([First|Layouts], Last),
    compound(First),
    compound(Last),
    arg(1, First, From),
    arg(2, Last, To).

all_at(From-To, Term, Layout) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, _, Arguments),
        maplist(all_at(From-To), Arguments, Layouts),
        Layout = term_position(From, To, From, To, Layouts)
    ;   Layout = From-To
    ).
