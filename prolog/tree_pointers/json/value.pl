:- module(tree_pointers_json_value,
          [ value_tree/2,               % +Value, -Tree
            must_be_finite/1,           % @Value
            tree_value/2,               % +Tree, -Value
            pointer_value/2,            % +Pointer, -Value
            object_pairs/2,             % @Value, -Pairs
            pairs_dict/2,               % +Pairs, -Dict
            key_atom/2                  % +Name, -Key
          ]).
:- use_module(library(apply), [maplist/3]).
:- autoload(library(error), [domain_error/2, instantiation_error/1, must_be/2, type_error/2]).
:- use_module(library(lists), [reverse/2]).
:- use_module('../../tree_pointers').
:- use_module('../private/term_size', [must_fit/1]).
:- use_module(path, [container_kind/2, start_value/2]).

/** <module> The terms of json_write_dict/2, to and from JSON's trees

Unlike in term_tree/2, an atom is a string here, a key is always an atom, and
keys may repeat.
*/

%!  value_tree(+Value:any, -Tree:tree) is det.
%   Tree is what loading gives for the text that json_write_dict/2 writes. A
%   pointer in Value stays a pointer.

value_tree(Value, Tree) :-
    must_be_finite(Value),
    to_tree(Value, Tree).

%!  must_be_finite(@Value:any) is det.
%   Value is neither cyclic nor huge through sharing.

must_be_finite(Value) :-
    (   \+ compound(Value)
    ->  true
    ;   acyclic_term(Value)
    ->  must_fit(Value)
    ;   domain_error(acyclic_term, Value)
    ).

to_tree(Value, Tree) :-
    (   var(Value)
    ->  instantiation_error(Value)
    ;   scalar(Value, Scalar)
    ->  Tree = node(atomic(Scalar), [])
    ;   object_pairs(Value, Pairs)
    ->  Tree = node(dict, Members),
        maplist(member_tree, Pairs, Members)
    ;   is_list(Value)
    ->  Tree = node(list, Elements),
        maplist(to_tree, Value, Elements)
    ;   Value = [_|_]
    ->  must_be(list, Value)
    ;   is_pointer(Value),
        start_value(Value, Tree),
        is_json_node(Tree)
    ->  true
    ;   type_error(json_term, Value)
    ).

is_json_node(Pointer) :-
    (   container_kind(Pointer, _)
    ->  true
    ;   pointer_datum(Pointer, Datum),
        subsumes_term(atomic(_), Datum)
    ).

scalar(Value, Value) :-
    ( integer(Value) ; float(Value) ; string(Value) ; memberchk(Value, [true, false, null]) ).
scalar(Value, Float) :-
    rational(Value),
    Float is float(Value).
scalar(Value, String) :-
    atom(Value),
    atom_string(Value, String).
scalar(#(Term), String) :-
    (   ( atom(Term) ; string(Term) )
    ->  atom_string(Term, String)
    ;   term_string(Term, String)
    ).

member_tree(Key-Value, node(key(Key), [Tree])) :-
    to_tree(Value, Tree).

%!  object_pairs(@Value:any, -Pairs:list(pair)) is semidet.
%   Value is a dict or json(List), and Pairs has its members, with atoms for keys.

object_pairs(Value, Pairs) :-
    (   is_dict(Value)
    ->  dict_pairs(Value, _, Given)
    ;   nonvar(Value),
        Value = json(Given),
        must_be(list, Given)
    ),
    maplist(plain_pair, Given, Pairs).

plain_pair(Pair, Key-Value) :-
    (   var(Pair)
    ->  instantiation_error(Pair)
    ;   ( Pair = (Name = Value) ; Pair = Name-Value )
    ->  true
    ;   compound(Pair),
        compound_name_arguments(Pair, Name, [Value])
    ->  true
    ;   type_error(json_pair, Pair)
    ),
    key_atom(Name, Key).

%!  key_atom(+Name:any, -Key:atom) is det.

key_atom(Name, Key) :-
    (   atom(Name)
    ->  Key = Name
    ;   ( string(Name) ; number(Name) )
    ->  atom_string(Name, Text),
        atom_string(Key, Text)
    ;   must_be(nonvar, Name),
        type_error(json_key, Name)
    ).

%!  pointer_value(+Pointer:tree_pointer, -Value:any) is det.
%!  tree_value(+Tree:tree, -Value:any) is det.
%   Value has dicts for the objects. Of repeated keys the last counts.
%
%   @error domain_error(json_value, Datum) for a node that is none.

pointer_value(Pointer, Value) :-
    (   at_bottom(Pointer)
    ->  pointer_datum(Pointer, Datum),
        node_value(Datum, [], Value)
    ;   pointer_tree(Pointer, node(Datum, Children)),
        node_value(Datum, Children, Value)
    ).

tree_value(Tree, Value) :-
    (   Tree = node(Datum, Children)
    ->  node_value(Datum, Children, Value)
    ;   pointer_value(Tree, Value)
    ).

node_value(Datum, Children, Value) :-
    (   var(Datum)
    ->  instantiation_error(Datum)
    ;   Datum = atomic(Scalar),
        Children == []
    ->  Value = Scalar
    ;   Datum == list
    ->  maplist(tree_value, Children, Value)
    ;   ( Datum == dict ; Datum = dict(_) )
    ->  maplist(member_pair, Children, Pairs),
        pairs_dict(Pairs, Value)
    ;   domain_error(json_value, Datum)
    ).

member_pair(node(Datum, Children), Key-Value) :-
    (   subsumes_term(key(_)-[_], Datum-Children)
    ->  key(Name)-[Tree] = Datum-Children,
        key_atom(Name, Key),
        tree_value(Tree, Value)
    ;   domain_error(json_member, Datum)
    ).

%!  pairs_dict(+Pairs:list(pair), -Dict:dict) is det.
%   Of repeated keys the last counts.

pairs_dict(Pairs, Dict) :-
    reverse(Pairs, LastFirst),
    sort(1, @<, LastFirst, Distinct),
    dict_pairs(Dict, _, Distinct).
