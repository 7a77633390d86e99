:- module(identity_model,
          [ random_model/1,             % -Model
            random_changes/4,           % +Kinds, -Changes, +Model0, -Model
            model_text/3,               % +Dialect, +Model, -Text
            make_changes/4              % +Dialect, +Changes, +Top0, -Top
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).

/** <module> Documents in which every node knows who it is

There are two values and two keys, so equal siblings are common, but each node
has a spelling and comments of its own. The model writes its own text.

    Value = leaf(Number, Id) | box(Kind, Id, Items)
    Item  = item(Owner, Key, Value, Moved)

Owner is the Id in the item's own comments, or `none`. A path lists positions
among items.
*/

random_model(Model) :-
    random_box(3, Model, 1, _).

random_box(Depth, box(Kind, Id0, Items), Id0, Id) :-
    random_member(Kind, [list, list, dict]),
    random_between(1, 4, Count),
    length(Items, Count),
    Id1 is Id0 + 1,
    foldl(random_item(Depth), Items, Id1, Id).

random_item(Depth, item(Id0, Key-Id0, Value, false), Id0, Id) :-
    random_member(Key, [a, b]),
    (   Depth > 1,
        maybe(0.35)
    ->  Below is Depth - 1,
        random_box(Below, Value, Id0, Id)
    ;   random_between(1, 2, Number),
        Value = leaf(Number, Id0),
        Id is Id0 + 1
    ).

% at(?Path, ?Kind, ?Items0, ?Items, +Box0, -Box): the box at Path has other items.
at([], Kind, Items0, Items, box(Kind, Id, Items0), box(Kind, Id, Items)).
at([N|Path], Kind, Items0, Items, box(K, Id, Outer0), box(K, Id, Outer)) :-
    nth1(N, Outer0, item(Owner, Key, Box0, Moved), Others),
    Box0 = box(_, _, _),
    nth1(N, Outer, item(Owner, Key, Box, Moved), Others),
    at(Path, Kind, Items0, Items, Box0, Box).

% Kinds that cannot be done are left out.
random_changes(Kinds, Changes, Model0, Model) :-
    foldl(random_change, Kinds, Lists, Model0, Model),
    append(Lists, Changes).

random_change(Kind, Changes, Model0, Model) :-
    (   change(Kind, Change, Model0, Model1)
    ->  Changes-Model = [Change]-Model1
    ;   Changes-Model = []-Model0
    ).

change(put, Change, Model0, Model) :-
    change(put(_), Change, Model0, Model).
change(put(Number), put(Path, N, Number), Model0, Model) :-
    any(Path-N, ( at(Path, _, Items, _, Model0, _), nth1(N, Items, item(_, _, leaf(_, Id), _)),
                  integer(Id) )),
    at(Path, _, Items0, Items1, Model0, Model),
    nth1(N, Items0, item(Owner, Key, leaf(Old, Id0), Moved), Others),
    ignore(Number is 3 - Old),
    nth1(N, Items1, item(Owner, Key, leaf(Number, put(Id0)), Moved), Others).
change(delete, delete(Path, N), Model0, Model) :-
    take(Path, N, _, _, Model0, Model).
change(move, move(From, M, To, N), Model0, Model) :-
    take(From, M, Kind, item(Owner, Key, Value, _), Model0, Model1),
    add(To, N, Kind, item(Owner, Key, Value, true), Model1, Model).
change(copy, copy(From, M, To, N), Model0, Model) :-
    any(From-M-Kind-Item, ( at(From, Kind, Items, _, Model0, _), nth1(M, Items, Item),
                            \+ sub_term(true, Item) )),
    Item = item(_, Key, Value, _),
    add(To, N, Kind, item(none, Key, Value, true), Model0, Model).
change(shuffle, shuffle(Path, Order), Model0, Model) :-
    any(Path, at(Path, _, _, _, Model0, _)),
    at(Path, _, Items0, Items, Model0, Model),
    findall(N, nth1(N, Items0, _), Positions),
    random_permutation(Positions, Order),
    findall(item(Owner, Key, Value, true),
            ( member(N, Order), nth1(N, Items0, item(Owner, Key, Value, _)) ),
            Items).

% No box is left empty, since that has no layout to keep.
take(Path, N, Kind, Item, Model0, Model) :-
    any(Path-N, ( at(Path, _, Items, _, Model0, _), Items = [_, _|_], nth1(N, Items, _) )),
    at(Path, Kind, Items0, Items1, Model0, Model),
    nth1(N, Items0, Item, Items1).

add(Path, N, Kind, Item, Model0, Model) :-
    any(Path-N, ( at(Path, Kind, Items, _, Model0, _), nth1(N, _, _, Items) )),
    at(Path, Kind, Items0, Items1, Model0, Model),
    nth1(N, Items1, Item, Items0).

any(Template, Goal) :-
    findall(Template, Goal, All),
    random_member(Template, All).

model_text(Dialect, Model, Text) :-
    with_output_to(string(Text), write_value(Dialect, 0, Model)).

write_value(json, _, leaf(Number, Id)) :-
    (   Id = put(_)
    ->  format('~d.0', [Number])
    ;   format('~d.0~*c', [Number, Id, 0'0])
    ).
write_value(json, Depth, box(Kind, Id, Items)) :-
    memberchk(Kind-Open-Close, [list-'['-']', dict-'{'-'}']),
    format('~w // in ~d~n', [Open, Id]),
    Below is Depth + 2,
    forall(append(_, [Item|Later], Items), write_item(Below, Kind, Item, Later)),
    format('~*c~w', [Depth, 0'\s, Close]).
write_value(xml, _, leaf(Number, Spelling)) :-
    ( Spelling = put(Id) -> true ; Id = Spelling ),
    format('<s v=\'~d\'~*c/>', [Number, Id, 0'\s]).
write_value(xml, _, box(Kind, Id, Items)) :-
    format('<~w~*c>', [Kind, Id, 0'\s]),
    forall(member(item(_, _, Value, _), Items), write_value(xml, 0, Value)),
    format('</~w~*c>', [Kind, Id, 0'\s]).

write_item(Depth, Kind, item(Owner, Key-Id, Value, _), Later) :-
    (   Owner \== none,
        Owner mod 2 =:= 0
    ->  format('~*c// above ~d~n', [Depth, 0'\s, Owner])
    ;   true
    ),
    format('~*c', [Depth, 0'\s]),
    ( Kind == dict -> format('"~w" /*~d*/: ', [Key, Id]) ; true ),
    write_value(json, Depth, Value),
    ( Later == [] -> true ; write(',') ),
    ( Owner == none -> nl ; format(' // after ~d~n', [Owner]) ).

make_changes(Dialect, Changes, Top0, Top) :-
    foldl(make_change(Dialect), Changes, Top0, Top).

make_change(json, put(Path, N, Number), Top0, Top) :-
    item_at(Top0, Path, N, Item),
    value_of(Item, Leaf),
    Float is float(Number),
    beside(Leaf, replace, [node(atomic(Float), [])], Top).
make_change(xml, put(Path, N, Number), Top0, Top) :-
    item_at(Top0, Path, N, Leaf),
    atom_number(Value, Number),
    beside(Leaf, relabel, [_, element(s, [v=Value])], Top).
make_change(_, delete(Path, N), Top0, Top) :-
    item_at(Top0, Path, N, Item),
    beside(Item, delete, [], Top).
make_change(Dialect, move(From, M, To, N), Top0, Top) :-
    make_change(Dialect, delete(From, M), Top0, Top1),
    item_at(Top0, From, M, Item),
    insert(Item, To, N, Top1, Top).
make_change(_, copy(From, M, To, N), Top0, Top) :-
    item_at(Top0, From, M, Item),
    insert(Item, To, N, Top0, Top).
make_change(_, shuffle(Path, Order), Top0, Top) :-
    box_at(Top0, Path, Box),
    pointer_datum(Box, Datum),
    maplist(item_at(Top0, Path), Order, Items),
    beside(Box, replace, [node(Datum, Items)], Top).

% An edit pointer stands for the tree on its right too.
insert(Item, Path, N, Top0, Top) :-
    ( N mod 2 =:= 0 -> edit_before(Item, Tree) ; Tree = Item ),
    (   item_at(Top0, Path, N, Next)
    ->  edit_before(Next, Edit0),
        left_insert(Tree, Edit0, Edit)
    ;   M is N - 1,
        item_at(Top0, Path, M, Last),
        edit_after(Last, Edit0),
        right_insert(Tree, Edit0, Edit)
    ),
    pointer_top(Edit, Top).

% From the left or from the right, by the node's number.
beside(Pointer, Name, Arguments, Top) :-
    pointer_number(Pointer, Number),
    (   Number mod 2 =:= 0
    ->  edit_before(Pointer, Edit0),
        atom_concat(right_, Name, Functor)
    ;   edit_after(Pointer, Edit0),
        atom_concat(left_, Name, Functor)
    ),
    Goal =.. [Functor|Arguments],
    call(Goal, Edit0, Edit),
    pointer_top(Edit, Top).

item_at(Top, Path, N, Item) :-
    box_at(Top, Path, Box),
    up_down_nth(N, Box, Item).

box_at(Top, Path, Box) :-
    up_down_first(Top, Root),
    foldl(enter, Path, Root, Box).

enter(N, Box, Value) :-
    up_down_nth(N, Box, Item),
    value_of(Item, Value).

value_of(Item, Value) :-
    (   pointer_datum(Item, key(_))
    ->  up_down_first(Item, Value)
    ;   Value = Item
    ).
