:- module(tree_pointers_prolog_items,
          [ item_parts/3,               % +Item, -Datum, -Children
            item_shape/2,               % +Item, -Shape
            item_term//3,               % +Clause, +Item, -Term
            share_variables/2,          % +Pairs, -Shared
            item_tree/2,                % +Item, -Tree
            apply_slots/3               % +Slots, +Top0, -Top
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [append/3, reverse/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- autoload(library(error), [domain_error/2]).
:- use_module('../../tree_pointers').
:- use_module(tree, [child_pointers/2]).

/** <module> Source that is being rewritten, and the terms that it stands for

A rewrite first plans its result as _items_, and then makes all its edits at once.

| Item | Stands for |
|---|---|
| a pointer | that subtree |
| edited(Pointer, Slots) | that node, where a slot Child-Items puts Items in the place of each child |
| node(Datum, Items) | a new node |
| anonymous(Id) | a new `_`, which gets a name if it ends up in two places |
*/

%!  item_parts(+Item:any, -Datum:any, -Children:list) is det.

item_parts(node(Datum0, Children0), Datum, Children) =>
    Datum = Datum0,
    Children = Children0.
item_parts(anonymous(_), Datum, Children) =>
    Datum = variable('_'),
    Children = [].
item_parts(edited(Pointer, Slots), Datum, Children) =>
    pointer_datum(Pointer, Datum),
    foldl(slot_items, Slots, Children, []).
item_parts(Pointer, Datum, Children) =>
    pointer_datum(Pointer, Datum),
    child_pointers(Pointer, Children).

slot_items(_-Items, Children, Rest) :-
    append(Items, Rest, Children).

%!  item_shape(+Item:any, -Shape:compound) is det.
%   The outermost layer of the item's term: atomic(X), compound(Name, Items),
%   dict(TagItem, Pairs) or variable(Key). Key is the name, or else the item.
%   @error domain_error(term_node, Datum) if it is no term.

item_shape(Item, Shape) :-
    item_parts(Item, Datum, Children),
    (   nonvar(Datum),
        shape(Datum, Children, Item, Found)
    ->  Shape = Found
    ;   domain_error(term_node, Datum)
    ).

shape(atomic(X), [], _, atomic(X)) :-
    atomic(X).
shape(compound(Name), Items, _, compound(Name, Items)) :-
    blob(Name, _).
shape(variable(Name), [], Item, variable(Key)) :-
    atom(Name),
    (   Name == '_'
    ->  Key = Item
    ;   Key = Name
    ).
shape(quasi_quotation(_), [], Item, variable(Item)).
shape(list, Items, _, Shape) :-
    (   Items = [First|Rest]
    ->  Shape = compound('[|]', [First, node(list, Rest)])
    ;   Shape = atomic([])
    ).
shape(open_list, Items, _, Shape) :-
    chain(Items, open_list, '[|]', [], Shape).
shape(conjunction, Items, _, Shape) :-
    chain(Items, conjunction, ',', true, Shape).
shape(disjunction, Items, _, Shape) :-
    chain(Items, disjunction, ;, fail, Shape).
shape(codes(Text), [], _, Shape) :-
    string_codes(Text, Codes),
    elements(Codes, Shape).
shape(chars(Text), [], _, Shape) :-
    string_chars(Text, Chars),
    elements(Chars, Shape).
shape(dict, Members, Item, dict(anonymous(tag(Item)), Pairs)) :-
    maplist(pair, Members, Pairs).
shape(dict(Tag), Members, _, dict(node(Datum, []), Pairs)) :-
    (   Tag = variable(_)
    ->  Datum = Tag
    ;   Datum = atomic(Tag)
    ),
    maplist(pair, Members, Pairs).
shape(key(_), [Value], _, Shape) :-
    item_shape(Value, Shape).

chain([], _, _, Unit, atomic(Unit)).
chain([First|Rest], Datum, Name, _, Shape) :-
    (   Rest == []
    ->  item_shape(First, Shape)
    ;   Rest = [Last]
    ->  Shape = compound(Name, [First, Last])
    ;   Shape = compound(Name, [First, node(Datum, Rest)])
    ).

elements(Atomics, Shape) :-
    maplist(leaf, Atomics, Items),
    shape(list, Items, _, Shape).

leaf(Atomic, node(atomic(Atomic), [])).

pair(Member, Key-Value) :-
    item_parts(Member, key(Key), [Value]).

%!  item_term(+Clause:any, +Item:any, -Term:any)// is det.
%   Each occurrence of a variable is a new one in Term, and is listed as
%   (Clause-Key)-Variable, for share_variables/2.

item_term(Clause, Item, Term) -->
    { item_shape(Item, Shape) },
    shape_term(Shape, Clause, Term).

shape_term(atomic(X), _, X) -->
    [].
shape_term(variable(Key), Clause, Variable) -->
    [(Clause-Key)-Variable].
shape_term(compound(Name, Items), Clause, Term) -->
    foldl(item_term(Clause), Items, Arguments),
    { compound_name_arguments(Term, Name, Arguments) }.
shape_term(dict(TagItem, Pairs), Clause, Dict) -->
    item_term(Clause, TagItem, Tag),
    { pairs_keys_values(Pairs, Keys, Items) },
    foldl(item_term(Clause), Items, Values),
    { pairs_keys_values(Members, Keys, Values),
      dict_pairs(Dict, Tag, Members)
    }.

%!  share_variables(+Pairs:list(pair), -Shared:list(pair)) is det.
%   Unifies the values of equal keys. Shared has one pair for each key.

share_variables(Pairs, Shared) :-
    keysort(Pairs, Sorted),
    share(Sorted, Shared).

share([], []).
share([Key-Variable|Pairs], Shared) :-
    (   Pairs = [Next-Other|_],
        Next == Key
    ->  ignore(Other = Variable),
        Shared = Later
    ;   Shared = [Key-Variable|Later]
    ),
    share(Pairs, Later).

%!  item_tree(+Item:any, -Tree:tree) is det.
%   Tree has a pointer for every old node, so that a save knows where it is from.

item_tree(node(Datum, Items), Tree) =>
    Tree = node(Datum, Trees),
    maplist(item_tree, Items, Trees).
item_tree(anonymous(_), Tree) =>
    Tree = node(variable('_'), []).
item_tree(edited(Pointer, Slots), Tree) =>
    pointer_top(Pointer, Top0),
    apply_slots(Slots, Top0, Top),
    pointer_number(Pointer, Number),
    number_pointer(Top, Number, Tree).
item_tree(Pointer, Tree) =>
    Tree = Pointer.

%!  apply_slots(+Slots:list(pair), +Top0:tree_pointer, -Top:tree_pointer) is det.
%   Slots are in document order, and none is inside another.

apply_slots(Slots, Top0, Top) :-
    foldl(changes, Slots, Changes, []),
    (   Changes == []
    ->  Top = Top0
    ;   pairs_keys_values(Changes, Pointers, Edits),
        reverse(Edits, LastFirst),
        edit_all(change, Top0, Pointers, Edit, LastFirst, []),
        pointer_top(Edit, Top)
    ).

% A node that is among the items of its own slot stays, and the others go around it.
changes(Pointer-Items) -->
    (   { append(Before, [Own|After], Items),
          own_slots(Own, Pointer, Slots)
        }
    ->  (   { Before == [], After == [] }
        ->  []
        ;   { maplist(item_tree, Before, Left),
              maplist(item_tree, After, Right)
            },
            [Pointer-around(Left, Right)]
        ),
        foldl(changes, Slots)
    ;   { maplist(item_tree, Items, Trees) },
        [Pointer-put(Trees)]
    ).

own_slots(Item, Pointer, Slots) :-
    (   Item == Pointer
    ->  Slots = []
    ;   Item = edited(Edited, Slots),
        Edited == Pointer
    ).

change(_, Edit0, Edit, [Change|Later], Later) :-
    change(Change, Edit0, Edit).

change(put([]), Edit0, Edit) =>
    right_delete(Edit0, Edit).
change(put([First|Rest]), Edit0, Edit) =>
    right_replace(First, Edit0, Edit1),
    change(around([], Rest), Edit1, Edit).
change(around(Left, Right), Edit0, Edit) =>
    foldl(left_insert, Left, Edit0, Edit1),
    right(Edit1, Edit2),
    foldl(left_insert, Right, Edit2, Edit).
