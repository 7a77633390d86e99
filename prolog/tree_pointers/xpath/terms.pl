:- module(tree_pointers_xpath_terms,
          [ term_result/3,              % +Context, +Path, ?Result
            term_results/3              % +Context, +Path, -Results
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2]).
:- use_module(library(error), [instantiation_error/1]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(solution_sequences), [offset/2]).
:- use_module(library(xpath), [op(_, _, _)]).
:- use_module('../../tree_pointers').
:- use_module(each, [each/2]).
:- use_module(steps).
:- use_module(values).

/** <module> The path terms of library(xpath), on pointers

Each predicate runs the rest of the path too, so it knows when that has failed.
Its last argument is search(Repeats, Memo). Repeats is `all` or, if an answer
need come only once, `distinct`. Memo is `none` or a trie of what has been tried.
With those, a path without variables takes polynomial time for each answer.
*/

%!  term_result(+Context:any, +Path:callable, ?Result:any) is nondet.
%
%   Context is a pointer into a ground tree, a content list or a DOM. Path is acyclic.

term_result(Context, Path, Result) :-
    (   holds_pointer(Context)
    ->  memo(Path, Memo),
        follow([Path], Context, Result, search(all, Memo))
    ;   xpath:xpath(Context, Path, Result)
    ).

%!  term_results(+Context:any, +Path:callable, -Results:list) is det.
%
%   All results, as an ordset if they are pointers.

term_results(Context, Path, Results) :-
    (   fat(Context),
        take_all_steps(Context, Path, Found)
    ->  Results = Found
    ;   holds_pointer(Context),
        ends_in_element(Path)
    ->  memo(Path, Memo),
        findall(Result, follow([Path], Context, Result, search(distinct, Memo)), Found),
        as_set(Found, Results)
    ;   findall(Result, term_result(Context, Path, Result), Found),
        as_set(Found, Results)
    ).

as_set(Found, Results) :-
    (   maplist(fat, Found)
    ->  sort(Found, Results)
    ;   Results = Found
    ).

ends_in_element(Path) :-
    nonvar(Path),
    (   ( Path = _/Last ; Path = _//Last ; Path = /Last ; Path = //Last )
    ->  ends_in_element(Last)
    ;   is_spec(Path),
        spec(Path, _, Modifiers),
        \+ ( member(Modifier, Modifiers), Modifier \== self, is_function(Modifier) )
    ).

% Up to two steps that descend are at most quadratic without one.
memo(Path, Memo) :-
    (   few_descents(Path, 2, _)
    ->  Memo = none
    ;   trie_new(Memo)
    ).

few_descents(Term, Allowed0, Allowed) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        (   Name == (//)
        ->  succ(Allowed1, Allowed0)
        ;   Allowed1 = Allowed0
        ),
        foldl(few_descents, Arguments, Allowed1, Allowed)
    ;   Allowed = Allowed0
    ).

                 /*******************************
                 *            STEPS             *
                 *******************************/

follow([], Value, Result, _) :-
    unify_values(Value, Result).
follow([Path|Later], Value, Result, Search) :-
    first_step([Path|Later], Axis, Spec, Paths),
    (   Axis == descendant_or_self,
        Search = search(Repeats, Memo),
        memo_key(Memo, from(Value, Spec, Paths, Result, Repeats), Key)
    ->  \+ trie_lookup(Memo, Key, _),
        (   Repeats == distinct
        ->  trie_insert(Memo, Key, tried),
            step(Axis, Spec, Value, Paths, Result, Search)
        ;   step(Axis, Spec, Value, Paths, Result, Search)
        *-> true
        ;   trie_update(Memo, Key, failed),
            fail
        )
    ;   step(Axis, Spec, Value, Paths, Result, Search)
    ).

memo_key(Memo, Key, Key) :-
    Memo \== none,
    term_attvars(Key, []).

step(self, Spec, Value0, Paths, Result, Search) :-
    !,
    spec(Spec, Name, Modifiers),
    named(Name, Value0, Value),
    modify(Modifiers, 1, 1, Value, Paths, Result, Search).
step(Axis, Spec, Value, Paths, Result, Search) :-
    fat(Value),
    !,
    take_steps(Value, Axis, Spec, Paths, Form, Found, Modifiers, Rest),
    (   Form == places
    ->  member(place(Index, Count, Element), Found),
        modify(Modifiers, Index, Count, Element, Rest, Result, Search)
    ;   Modifiers == [],
        Rest == [],
        var(Result)
    ->  each(Found, Result)
    ;   member(Next, Found),
        modify(Modifiers, _, _, Next, Rest, Result, Search)
    ).
step(Axis, Spec, Items, Paths, Result, Search) :-
    holds_pointer(Items),
    !,
    Axis \== child,
    (   spec(Spec, Name, Modifiers),
        include(has_name(Name), Items, Elements),
        length(Elements, Count),
        nth1(Index, Elements, Element),
        modify(Modifiers, Index, Count, Element, Paths, Result, Search)
    ;   member(Item, Items),
        (   fat(Item)
        ->  step(descendant, Spec, Item, Paths, Result, Search)
        ;   subsumes_term(element(_, _, _), Item),
            arg(3, Item, Content),
            step(Axis, Spec, Content, Paths, Result, Search)
        )
    ).
step(Axis, Spec, DOM, Paths, Result, Search) :-
    (   Axis == child
    ->  xpath:xpath(DOM, Spec, Value)
    ;   xpath:xpath(DOM, //Spec, Value)
    ),
    follow(Paths, Value, Result, Search).

% What `/Name` finds.
named(Name, Value0, Value) :-
    (   fat(Value0),
        pointer_datum(Value0, document)
    ->  content(Value0, Items),
        (   Name == self
        ->  Value = Items
        ;   include(has_name(Name), Items, Roots),
            member(Value, Roots),
            element_name(Value, Name)
        )
    ;   Name \== self
    ->  element_name(Value0, Name),
        Value = Value0
    ;   fat(Value0),
        at_bottom(Value0)
    ->  leaf_value(Value0, Value)
    ;   Value = Value0
    ).

element_name(Value, Name) :-
    (   fat(Value)
    ->  pointer_datum(Value, element(Name, _))
    ;   Value = element(Name, _, _)
    ).

has_name(Name, Value) :-
    \+ \+ element_name(Value, Name).

                 /*******************************
                 *          MODIFIERS           *
                 *******************************/

modify([], _, _, Value, Paths, Result, Search) :-
    follow(Paths, Value, Result, Search).
modify([Modifier|Modifiers], Index, Count, Value0, Paths, Result, Search) :-
    (   var(Modifier)
    ->  instantiation_error(Modifier)
    ;   is_function(Modifier)
    ->  function(Modifier, Value0, Value),
        modify(Modifiers, Index, Count, Value, Paths, Result, Search)
    ;   index_of(Modifier, Wanted)
    ->  at_index(Wanted, Index, Count),
        modify(Modifiers, Index, Count, Value0, Paths, Result, Search)
    ;   is_test(Modifier)
    ->  test(Modifier, Value0),
        modify(Modifiers, Index, Count, Value0, Paths, Result, Search)
    ;   ground(Modifier)
    ->  repeat_for_matches(Modifier, Value0, Search,
                           modify(Modifiers, Index, Count, Value0, Paths, Result, Search))
    ;   Search = search(_, Memo),
        follow([Modifier], Value0, _, search(all, Memo)),
        modify(Modifiers, Index, Count, Value0, Paths, Result, Search)
    ).

% A path as a condition succeeds once for each match. If it binds nothing, what
% fails after the first match fails after all.
:- meta_predicate repeat_for_matches(+, +, +, 0).

repeat_for_matches(Path, Value, search(Repeats, Memo), Rest) :-
    has_match(Path, Value, Memo),
    (   Repeats == distinct
    ->  call(Rest)
    ;   (   true
        ;   offset(1, follow([Path], Value, _, search(all, Memo)))
        ),
        (   call(Rest)
        *-> true
        ;   !,
            fail
        )
    ).

has_match(Path, Value, Memo) :-
    (   memo_key(Memo, match(Path, Value), Key)
    ->  (   trie_lookup(Memo, Key, _)
        ->  true
        ;   follow([Path], Value, _, search(all, Memo))
        ->  trie_update(Memo, Key, found)
        )
    ;   follow([Path], Value, _, search(all, Memo))
    ->  true
    ).

at_index(Wanted, Index, Count) :-
    (   var(Wanted)
    ->  Wanted = Index
    ;   Wanted == last
    ->  Index =:= Count
    ;   Wanted = last-Offset
    ->  Index =:= Count-Offset
    ;   Index =:= Wanted
    ).
