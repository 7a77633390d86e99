:- module(tree_pointers_json_value,
          [ value_tree/2,               % +Value, -Tree
            tree_value/2                % +Tree, -Value
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [domain_error/2, instantiation_error/1, must_be/2, type_error/2]).
:- use_module(library(lists), [reverse/2]).

/** <module> The terms of json_write_dict/2, to and from JSON's trees

Unlike in term_tree/2, an atom is a string here, a key is always an atom, and
keys may repeat.
*/

%!  value_tree(+Value:any, -Tree:tree) is det.
%   Tree is what loading gives for the text that json_write_dict/2 writes.

value_tree(Value, Tree) :-
    must_be(acyclic, Value),
    to_tree(Value, Tree).

to_tree(Value, Tree) :-
    (   var(Value)
    ->  instantiation_error(Value)
    ;   is_dict(Value)
    ->  dict_pairs(Value, _, Pairs),
        object_tree(Pairs, Tree)
    ;   Value = json(Pairs)
    ->  must_be(list, Pairs),
        object_tree(Pairs, Tree)
    ;   ( Value == [] ; Value = [_|_] )
    ->  must_be(list, Value),
        Tree = node(list, Elements),
        maplist(to_tree, Value, Elements)
    ;   scalar(Value, Scalar)
    ->  Tree = node(atomic(Scalar), [])
    ;   type_error(json_term, Value)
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

object_tree(Pairs, node(dict, Members)) :-
    maplist(member_tree, Pairs, Members).

member_tree(Pair, node(key(Key), [Tree])) :-
    must_be(nonvar, Pair),
    (   ( Pair = (Name = Value) ; Pair = Name-Value )
    ->  true
    ;   compound(Pair),
        compound_name_arguments(Pair, Name, [Value])
    ->  true
    ;   type_error(json_pair, Pair)
    ),
    key_atom(Name, Key),
    to_tree(Value, Tree).

key_atom(Name, Key) :-
    must_be(nonvar, Name),
    (   ( atom(Name) ; string(Name) ; number(Name) )
    ->  atom_string(Name, Text),
        atom_string(Key, Text)
    ;   type_error(json_key, Name)
    ).

%!  tree_value(+Tree:tree, -Value:any) is det.
%   Value has dicts for the objects. Of repeated keys the last counts.
%   @error domain_error(json_value, Datum) for a node that is none.

tree_value(node(Datum, Children), Value) :-
    (   var(Datum)
    ->  instantiation_error(Datum)
    ;   Datum = atomic(Scalar),
        Children == []
    ->  Value = Scalar
    ;   Datum == list
    ->  maplist(tree_value, Children, Value)
    ;   ( Datum == dict ; Datum = dict(_) )
    ->  maplist(member_pair, Children, Pairs),
        reverse(Pairs, LastFirst),
        sort(1, @<, LastFirst, Distinct),
        dict_pairs(Value, _, Distinct)
    ;   domain_error(json_value, Datum)
    ).

member_pair(node(Datum, Children), Key-Value) :-
    (   subsumes_term(key(_)-[_], Datum-Children)
    ->  key(Name)-[Tree] = Datum-Children,
        key_atom(Name, Key),
        tree_value(Tree, Value)
    ;   domain_error(json_member, Datum)
    ).
