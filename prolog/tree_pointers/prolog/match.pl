:- module(tree_pointers_prolog_match,
          [ match/4,                    % +Pattern, +Item, +Bindings0, -Bindings
            pattern_data/2,             % +Pattern, -Data
            clause_terms/3,             % +Clause, +Items, -Terms
            prepared_rule/2,            % +Checked, -Rule
            rule_result/5               % +Rule, +Bindings, +Pointer, +Namer, -New
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, same_length/2]).
:- use_module(library(pairs), [pairs_keys_values/3, pairs_values/2]).
:- use_module('../private/term_size', [must_fit/1]).
:- use_module(build, [name_repeated/3, stands_for/2, term_item/3]).
:- use_module(items, [item_shape/2, item_term//3, share_variables/2]).

/** <module> One pattern or rule at one place

A match binds nothing. It gives _bindings_, pairs of a variable of the pattern
and an item, and a term is built only for a guard or for the user.
*/

%!  match(+Pattern:any, +Item:any, +Bindings0:list(pair), -Bindings:list(pair)) is semidet.

match(Pattern, Item, Bindings0, Bindings) :-
    (   nonvar(Pattern)
    ->  item_shape(Item, Shape),
        match_shape(Shape, Pattern, Bindings0, Bindings)
    ;   bound_item(Bindings0, Pattern, Earlier)
    ->  phrase(foldl(item_term(_), [Earlier, Item], [Term, Other]), Variables),
        share_variables(Variables, _),
        Term == Other,
        Bindings = Bindings0
    ;   Bindings = [Pattern-Item|Bindings0]
    ).

bound_item(Bindings, Variable, Item) :-
    member(Bound-Item, Bindings),
    Bound == Variable,
    !.

match_shape(atomic(X), Pattern, Bindings, Bindings) :-
    Pattern == X.
match_shape(variable(Key), '$VAR'(Pattern), Bindings0, Bindings) :-
    (   atom(Key)
    ->  Name = Key
    ;   Name = '_'
    ),
    match(Pattern, node(atomic(Name), []), Bindings0, Bindings).
match_shape(compound(Name, Items), Pattern, Bindings0, Bindings) :-
    compound(Pattern),
    compound_name_arguments(Pattern, Name, Patterns),
    foldl(match, Patterns, Items, Bindings0, Bindings).
match_shape(dict(TagItem, Pairs), Pattern, Bindings0, Bindings) :-
    is_dict(Pattern),
    dict_pairs(Pattern, Tag, Wanted),
    keysort(Pairs, Sorted),
    pairs_keys_values(Wanted, Keys, Patterns),
    pairs_keys_values(Sorted, Keys, Items),
    foldl(match, [Tag|Patterns], [TagItem|Items], Bindings0, Bindings).

%!  pattern_data(+Pattern:nonvar, -Data:list) is det.
%   A node that Pattern matches has a datum that unifies with one of Data.

pattern_data([], Data) => Data = [list, atomic([]), codes(""), chars("")].
pattern_data([_|_], Data) => Data = [list, open_list, codes(_), chars(_), compound('[|]')].
pattern_data((_, _), Data) => Data = [conjunction, compound(',')].
pattern_data((_ ; _), Data) => Data = [disjunction, compound(;)].
pattern_data('$VAR'(_), Data) => Data = [variable(_), compound('$VAR')].
pattern_data(Pattern, Data), atomic(Pattern) => Data = [atomic(Pattern)].
pattern_data(Pattern, Data), is_dict(Pattern) => Data = [dict, dict(_)].
pattern_data(Pattern, Data) =>
    compound_name_arity(Pattern, Name, _),
    Data = [compound(Name)].

%!  clause_terms(+Clause:tree_pointer, +Items:list, -Terms:list) is det.
%   Terms are those of Items, which are in Clause. Their variables are new, but
%   inside a guard they are those that the guard has seen.

clause_terms(Clause, Items, Terms) :-
    (   nb_current(tree_pointers_prolog_guard, seen(Seen))
    ->  seen_terms(Clause, Items, Terms, Seen)
    ;   phrase(foldl(item_term(Clause), Items, Terms), Variables),
        share_variables(Variables, _)
    ).

seen_terms(Clause, Items, Terms, Seen0) :-
    phrase(foldl(item_term(Clause), Items, Terms), Variables, Seen0),
    share_variables(Variables, Seen),
    b_setval(tree_pointers_prolog_guard, seen(Seen)).

%!  prepared_rule(+Checked:compound, -Rule:compound) is det.
%   Rule is rule(Old, Here, New, Guard). Guard is `none`, or guard(Goal, Twins).
%   For each variable of Old that it mentions, Goal has a twin, which is bound
%   to a term while the variable in New still stands for the old node.

prepared_rule(Checked, rule(Old, Here, New, Guard)) :-
    copy_term_nat(Checked, rule(Here, Old, New, Goal0)),
    (   Goal0 = _:Plain,
        Plain == true
    ->  Guard = none
    ;   term_variables(Goal0, Variables),
        copy_term(Variables-Goal0, Copies-Goal),
        term_variables(Old, Matched),
        foldl(twin(Matched), Variables, Copies, Twins, []),
        Guard = guard(Goal, Twins)
    ).

twin(Matched, Variable, Copy, Twins, Rest) :-
    (   member(Other, Matched),
        Other == Variable
    ->  Twins = [Variable-Copy|Rest]
    ;   Copy = Variable,
        Twins = Rest
    ).

%!  rule_result(+Rule:compound, +Bindings:list(pair), +Pointer:tree_pointer, +Namer:compound, -New:any) is semidet.
%   The guard of Rule holds at Pointer, where its Old gave Bindings, and New is
%   the item that takes the place.

rule_result(Rule, Bindings0, Pointer, Namer, Item) :-
    pairs_keys_values(Bindings0, Variables0, Items),
    copy_term(Variables0-Rule, Variables-rule(_, Pointer, New, Guard)),
    arg(1, Namer, Clause),
    (   Guard = guard(Goal, Twins)
    ->  pairs_keys_values(Bindings, Variables, Items),
        holds(Goal, Twins, Bindings, Clause, Known),
        must_fit(New)
    ;   Known = []
    ),
    maplist(stands_for, Variables, Items),
    term_item(Known, New, Item0),
    (   Guard == none,
        term_variables(New, All),
        term_singletons(New, Singletons),
        same_length(All, Singletons)
    ->  Item = Item0
    ;   name_repeated(Namer, Item0, Item)
    ).

holds(Goal, Twins, Bindings, Clause, Known) :-
    pairs_keys_values(Twins, Variables, Terms),
    maplist(bound_item(Bindings), Variables, Items),
    (   nb_current(tree_pointers_prolog_guard, Outer)
    ->  true
    ;   Outer = none
    ),
    seen_terms(Clause, Items, Terms, []),
    once(Goal),
    b_getval(tree_pointers_prolog_guard, seen(Seen)),
    b_setval(tree_pointers_prolog_guard, Outer),
    pairs_values(Seen, Values),
    term_variables(Values, Unbound),
    Unbound == Values,
    maplist(back_to_source(Clause), Seen),
    pairs_keys_values(Known, Terms, Items).

back_to_source(Clause, (Home-Key)-Variable) :-
    (   Home \== Clause
    ->  true
    ;   atom(Key)
    ->  stands_for(Variable, node(variable(Key), []))
    ;   stands_for(Variable, Key)
    ).
