:- module(tree_pointers_json_patch,
          [ apply_patch/3               % +Operations, +Start, -Top
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [selectchk/3]).
:- autoload(library(error), [must_be/2, type_error/2]).
:- use_module('../../tree_pointers').
:- use_module(items, [add_at/4, delete_at/3, move_to/4, put_at/4, same_place/3]).
:- use_module(path, [children/2, container_kind/2, start_value/2, step/3, steps/2]).
:- use_module(value, [object_pairs/2, pointer_value/2, tree_value/2, value_tree/2]).
:- autoload(order, [order_key/2]).

/** <module> JSON Patch, RFC 6902

The fields of an operation are Name-Value pairs. Those of a loaded patch have
pointers for values, so a new object keeps the order of its keys.
*/

%!  apply_patch(+Operations:any, +Start:tree_pointer, -Top:tree_pointer) is semidet.
%   As json_patch/3.

apply_patch(Patch, Start, Top) :-
    operations(Patch, Operations),
    apply_each(Operations, 0, Start, End),
    pointer_top(End, Top).

operations(Patch, Operations) :-
    (   is_pointer(Patch)
    ->  start_value(Patch, Array),
        (   container_kind(Array, list)
        ->  children(Array, Operations)
        ;   type_error(list, Patch)
        )
    ;   must_be(list, Patch),
        Operations = Patch
    ).

apply_each([], _, Start, Start).
apply_each([Operation|Operations], Position, Start0, Start) :-
    catch(apply_operation(Operation, Start0, Top), Ball, blame(Ball, Operation, Position)),
    same_place(Start0, Top, Start1),
    succ(Position, Next),
    apply_each(Operations, Next, Start1, Start).

apply_operation(Operation, Start, Top) :-
    fields(Operation, Fields),
    text_field(op, Fields, Text),
    atom_string(Name, Text),
    path_field(path, Fields, Path),
    (   Name == test
    ->  value_field(Fields, Tree),
        holds(Path, Tree, Start),
        pointer_top(Start, Top)
    ;   change(Name, Fields, Path, Start, Top)
    ->  true
    ;   memberchk(Name, [add, remove, replace, move, copy])
    ->  fault('its "path" leads nowhere', [])
    ;   fault('there is no "op" ~q', [Text])
    ).

holds(Path, Tree, Start) :-
    foldl(step, Path, Start, Found),
    pointer_value(Found, Actual),
    tree_value(Tree, Expected),
    order_key(Actual, Key),
    order_key(Expected, ExpectedKey),
    Key == ExpectedKey.

change(add, Fields, Path, Start, Top) :-
    value_field(Fields, Tree),
    add_at(Path, Tree, Start, Top).
change(remove, _, Path, Start, Top) :-
    Path \== [],
    delete_at(Path, Start, Top).
change(replace, Fields, Path, Start, Top) :-
    value_field(Fields, Tree),
    foldl(step, Path, Start, Old),
    put_at([], Tree, Old, Top).
change(move, Fields, Path, Start, Top) :-
    from_field(Fields, Start, From, _),
    move_to(From, Path, Start, Top).
change(copy, Fields, Path, Start, Top) :-
    from_field(Fields, Start, _, Value),
    add_at(Path, Value, Start, Top).

fields(Operation, Fields) :-
    (   is_pointer(Operation),
        container_kind(Operation, dict)
    ->  children(Operation, Members),
        foldl(add_field, Members, [], Fields)
    ;   must_be(nonvar, Operation),
        object_pairs(Operation, Fields)
    ->  true
    ;   fault('it is no object', [])
    ).

add_field(Member, Fields, [Name-Value|Fields]) :-
    pointer_datum(Member, key(Name)),
    up_down_first(Member, Value).

field(Name, Fields, Value) :-
    (   selectchk(Name-Value, Fields, Others)
    ->  ( memberchk(Name-_, Others) -> fault('it has "~w" twice', [Name]) ; true )
    ;   fault('it has no "~w"', [Name])
    ).

value_field(Fields, Tree) :-
    field(value, Fields, Value),
    value_tree(Value, Tree).

text_field(Name, Fields, Text) :-
    field(Name, Fields, Value),
    value_tree(Value, Tree),
    (   tree_value(Tree, Text),
        string(Text)
    ->  true
    ;   fault('its "~w" is no string', [Name])
    ).

path_field(Name, Fields, Steps) :-
    text_field(Name, Fields, Text),
    steps(Text, Steps).

from_field(Fields, Start, From, Value) :-
    path_field(from, Fields, From),
    (   foldl(step, From, Start, Value)
    ->  true
    ;   fault('its "from" leads nowhere', [])
    ).

fault(Format, Arguments) :-
    throw(json_patch_fault(Format, Arguments)).

blame(Ball, Operation, Position) :-
    (   reason(Ball, Format, Arguments)
    ->  (   is_pointer(Operation),
            catch(pointer_value(Operation, Shown), error(domain_error(_, _), _), fail)
        ->  true
        ;   Shown = Operation
        ),
        (   Ball = error(instantiation_error, _)
        ->  Formal = instantiation_error
        ;   Formal = domain_error(json_patch_operation, Shown)
        ),
        format(string(Why), 'operation ~d, counting from 0: ~@',
               [Position, format(Format, Arguments)]),
        throw(error(Formal, context(tree_pointers_json:json_patch/3, Why)))
    ;   throw(Ball)
    ).

reason(json_patch_fault(Format, Arguments), Format, Arguments).
reason(error(instantiation_error, _), 'it has a variable', []).
reason(error(permission_error(move_into_itself, _, _), _), 'its "path" is inside its "from"', []).
reason(error(domain_error(json_pointer, Text), _), '~q is no JSON Pointer', [Text]).
reason(error(domain_error(_, _), _), 'it is not JSON', []).
reason(error(type_error(_, _), _), 'it is not JSON', []).

:- multifile prolog:error_message//1.

prolog:error_message(domain_error(json_patch_operation, Operation)) -->
    [ 'Cannot apply ~W'-[Operation, [quoted(true), portray(true), max_depth(8)]] ].
