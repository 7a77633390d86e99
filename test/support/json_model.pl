:- module(json_model,
          [ random_value/1,             % -Value
            random_path/2,              % +Value, -Path
            random_open_path/1,         % -Path
            value_top/2,                % +Value, -Top
            top_value/2,                % +Top, -Value
            pointer_place/2,            % +Pointer, -Place
            model_matches/3,            % +Path, +Value, -Matches
            model_get/3,                % +Path, +Value, -Found
            model_update/4,             % +Path, :Goal, +Value0, -Value
            model_add/4,                % +Path, +New, +Value0, -Value
            model_remove/3,             % +Path, +Value0, -Value
            plain_value/2               % +Value, -Plain
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).

/** <module> JSON's paths and edits by plain recursion over terms

A value is a scalar, a list or json([Key-Value, ...]), whose keys may repeat. A place is
the list of the positions, from 1, of the members and elements on the way to a value.
*/

:- meta_predicate model_update(+, 2, +, -).

random_value(Value) :-
    random_value(3, Value).

random_value(Depth, Value) :-
    (   random_between(1, 3, Draw),
        Draw =< Depth
    ->  random_between(0, 4, Count),
        length(Values, Count),
        Less is Depth - 1,
        maplist(random_value(Less), Values),
        ( maybe -> Value = Values ; maplist(random_pair, Values, Pairs), Value = json(Pairs) )
    ;   random_member(Value, [0, 1, 1.0, 2.5, "a", "b", true, false, null])
    ).

random_pair(Value, Key-Value) :-
    random_member(Key, [a, b, c, d, '0', '1']).

% Most paths lead to a value, or to just beside one.
random_path(Value, Path) :-
    findall(Name-Child, item(Value, Name, _, Child), Items),
    (   Items \== [],
        maybe(0.7)
    ->  random_member(Step-Next, Items),
        Path = [Step|Steps],
        random_path(Next, Steps)
    ;   random_member(Path, [[], [], [], [a], [z], [0], [2], [-]])
    ).

random_open_path(Path) :-
    random_between(1, 3, Length),
    length(Path, Length),
    maplist(random_step(_), Path).

random_step(Shared, Step) :-
    random_member(Plain, [_, _, _, Shared, a, b, 0, 1]),
    random_member(Step, [Plain, deep(Plain)]).

value_top(Value, Top) :-
    model_tree(Value, Tree),
    top_pointer(node(document, [Tree]), Top).

top_value(Top, Value) :-
    pointer_tree(Top, node(document, [Tree])),
    model_tree(Value, Tree).

model_tree(Value, Tree) :-
    (   Value = json(Pairs),
        Tree = node(dict, Members)
    ->  maplist(model_member, Pairs, Members)
    ;   ( var(Value) ; is_list(Value) ),
        Tree = node(list, Elements)
    ->  maplist(model_tree, Value, Elements)
    ;   Tree = node(atomic(Value), [])
    ).

model_member(Key-Value, node(key(Key), [Tree])) :-
    model_tree(Value, Tree).

pointer_place(Pointer, Place) :-
    findall(N, ( axis(ancestor_or_self, Pointer, Item),
                 up_down_nth(N, Parent, Item),
                 pointer_datum(Parent, Datum),
                 memberchk(Datum, [dict, list])
               ),
            Upwards),
    reverse(Upwards, Place).

item(json(Pairs), Key, N, Value) :-
    append(Before, [Key-Value|After], Pairs),
    \+ memberchk(Key-_, After),
    length([_|Before], N).
item([First|Others], Position, N, Value) :-
    nth0(Position, [First|Others], Value),
    succ(Position, N).

named_item(Container, Step, N, Value) :-
    item(Container, Name, N, Value),
    ( Step = Name -> true ; integer(Step), atom(Name), atom_number(Name, Step) ).

% Matches has Bindings-Place, in document order.
model_matches(Path, Value, Matches) :-
    term_variables(Path, Variables),
    findall(Place-Variables, match(Path, Value, Place), Found),
    sort(Found, Sorted),
    findall(Variables-Place, member(Place-Variables, Sorted), Matches).

match([], _, []).
match([Step|Steps], Value, [N|Place]) :-
    (   subsumes_term(deep(_), Step)
    ->  Step = deep(Plain),
        (   match([Plain|Steps], Value, [N|Place])
        ;   item(Value, _, N, Child),
            match([Step|Steps], Child, Place)
        )
    ;   named_item(Value, Step, N, Child),
        match(Steps, Child, Place)
    ).

model_get([], Value, Value).
model_get([Step|Steps], Value, Found) :-
    once(named_item(Value, Step, _, Child)),
    model_get(Steps, Child, Found).

model_update([], Goal, Value0, Value) :-
    once(call(Goal, Value0, Value)).
model_update([Step|Steps], Goal, Value0, Value) :-
    once(named_item(Value0, Step, N, Child0)),
    model_update(Steps, Goal, Child0, Child),
    (   Value0 = json(Pairs0)
    ->  nth1(N, Pairs0, Key-_, Others),
        nth1(N, Pairs, Key-Child, Others),
        Value = json(Pairs)
    ;   nth1(N, Value0, _, Others),
        nth1(N, Value, Child, Others)
    ).

model_add([], New, _, New).
model_add([First|Steps], New, Value0, Value) :-
    once(append(Way, [Last], [First|Steps])),
    model_update(Way, add(Last, New), Value0, Value).

add(Step, New, json(Pairs0), Value) :-
    (   model_update([Step], become(New), json(Pairs0), Value)
    ->  true
    ;   format(atom(Key), '~w', [Step]),
        append(Pairs0, [Key-New], Pairs),
        Value = json(Pairs)
    ).
add(Step, New, List0, List) :-
    is_list(List0),
    ( Step == (-) -> append(List0, [New], List) ; integer(Step), nth0(Step, List, New, List0) ).

become(New, _, New).

model_remove(Path, Value0, Value) :-
    once(append(Way, [Last], Path)),
    model_update(Way, remove(Last), Value0, Value).

remove(Step, Container, Value) :-
    once(named_item(Container, Step, N, _)),
    (   Container = json(Pairs0)
    ->  nth1(N, Pairs0, Key-_),
        findall(Other-Kept, ( member(Other-Kept, Pairs0), Other \== Key ), Pairs),
        Value = json(Pairs)
    ;   nth1(N, Container, _, Value)
    ).

% Plain has the keys sorted and without repeats, for a dict too.
plain_value(Value, Plain) :-
    (   is_list(Value)
    ->  maplist(plain_value, Value, Plain)
    ;   ( is_dict(Value) -> dict_pairs(Value, _, Given) ; Value = json(Given) )
    ->  findall(Key-Child, item(json(Given), Key, _, Child), Shown),
        keysort(Shown, Sorted),
        pairs_keys_values(Sorted, Keys, Children),
        maplist(plain_value, Children, Plains),
        pairs_keys_values(Pairs, Keys, Plains),
        Plain = json(Pairs)
    ;   Plain = Value
    ).
