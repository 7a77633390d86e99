:- module(tree_pointers_json_order,
          [ sort_at/4,                  % +Steps, +By, +Start, -Top
            order_key/2                 % +Value, -Key
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3]).
:- autoload(library(error), [type_error/2]).
:- use_module('../../tree_pointers').
:- use_module(path, [children/2, container_kind/2, step/3]).
:- use_module(value, [pointer_value/2]).

/** <module> The order of JSON values, and sorting by it */

:- set_prolog_flag(optimise, true).

%!  sort_at(+Steps:list, +By, +Start:tree_pointer, -Top:tree_pointer) is semidet.
%   As json_sort/3 if By is `itself`, and as json_sort/4 if it is value_at(KeySteps).

sort_at(Steps, By, Start, Top) :-
    foldl(step, Steps, Start, Container),
    (   container_kind(Container, Kind)
    ->  children(Container, Items)
    ;   type_error(json_container, Container)
    ),
    keyed_numbers(Items, item_key(Kind, By, Container), Literals, Others),
    maplist(keysort, [Literals, Others], [First, Last]),
    append(First, Last, Pairs),
    pointer_top(Container, Root),
    maplist(numbered_item(Root), Pairs, Sorted),
    (   Sorted == Items
    ->  pointer_top(Root, Top)
    ;   pointer_datum(Container, Datum),
        edit_before(Container, Edit0),
        right_replace(node(Datum, Sorted), Edit0, Edit),
        pointer_top(Edit, Top)
    ).

% A sort of many items waits mostly for memory, so the pairs hold as few compounds as they can.
% The standard order has numbers, strings and compounds as JSON wants them, but not the literals.
keyed_numbers([], _, [], []).
keyed_numbers([Item|Items], Keyer, Literals0, Others0) :-
    call(Keyer, Item, Rank-Key),
    pointer_number(Item, Number),
    (   Rank < 3
    ->  Literals0 = [Rank-Number|Literals],
        Others0 = Others
    ;   ( Rank < 5 -> Flat = Key ; Flat = Rank-Key ),
        Literals0 = Literals,
        Others0 = [Flat-Number|Others]
    ),
    keyed_numbers(Items, Keyer, Literals, Others).

numbered_item(Root, _-Number, Item) :-
    number_pointer(Root, Number, Item).

% All repeats of a key sort by the last one's value, and so that one stays the last.
item_key(dict, By, Object, Member, Key) :-
    pointer_datum(Member, key(Name)),
    (   By = value_at(Steps)
    ->  key_at([step(Name, none)|Steps], Object, Key)
    ;   Key = 4-Name
    ).
item_key(list, By, _, Element, Key) :-
    ( By = value_at(Steps) -> true ; Steps = [] ),
    key_at(Steps, Element, Key).

key_at(Steps, Start, Key) :-
    (   foldl(step, Steps, Start, Found)
    ->  pointer_value(Found, Value)
    ;   Value = null
    ),
    order_key(Value, Key).

%!  order_key(+Value:any, -Key:compound) is det.
%   Values, as json_get/3 gives them, compare as their keys do in the standard order.
%   They are equal for RFC 6902 if their keys are.

order_key(Value, Key) :-
    (   string(Value)
    ->  Key = 4-Value
    ;   number(Value)
    ->  Key = 3-Number,
        exact_number(Value, Number)
    ;   is_list(Value)
    ->  Key = 5-Keys,
        maplist(order_key, Value, Keys)
    ;   is_dict(Value)
    ->  Key = 6-Keys,
        dict_pairs(Value, _, Pairs),
        maplist(pair_key, Pairs, Keys)
    ;   literal_rank(Value, Rank)
    ->  Key = Rank-Value
    ;   Key = 4-String,
        atom_string(Value, String)
    ).

literal_rank(null, 0).
literal_rank(false, 1).
literal_rank(true, 2).

pair_key(Name-Value, Name-Key) :-
    order_key(Value, Key).

% The standard order tells 1.0 from 1, and rounds a large integer to compare it with a float.
exact_number(Number, Exact) :-
    (   float(Number),
        abs(Number) < inf,
        float_fractional_part(Number) =:= 0
    ->  Exact is integer(Number)
    ;   Exact = Number
    ).

:- multifile prolog:error_message//1.

prolog:error_message(type_error(json_container, Pointer)) -->
    [ 'Only an array or an object can be sorted, and ~p is neither'-[Pointer] ].
