:- module(tree_pointers_prolog_build,
          [ stands_for/2,               % +Variable, +Item
            term_item/3,                % +Known, +Term, -Item
            new_namer/3,                % +Clause, +Terms, -Namer
            name_repeated/3,            % +Namer, +Item0, -Item
            is_variable_name/1          % @Name
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [clumped/2, member/2]).
:- autoload(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- autoload(library(occurs), [sub_term/2]).
:- use_module('../../tree_pointers').
:- use_module(items, [item_parts/3]).
:- use_module(tree, [child_pointers/2]).

/** <module> From a term to the items of new source, with names for its variables
*/

%!  stands_for(+Variable:var, +Item:any) is det.
%   term_item/3 gives Item for Variable, which must be the caller's own copy.

stands_for(Variable, Item) :-
    put_attr(Variable, tree_pointers_prolog_build, Item).

%!  term_item(+Known:list(pair), +Term:any, -Item:any) is det.
%   A subterm that is the very term of a pair Term-Item of Known gives that Item.

term_item(Known, Term, Item) :-
    (   var(Term)
    ->  variable_item(Term, Item)
    ;   Term == []
    ->  Item = node(list, [])
    ;   atomic(Term)
    ->  Item = node(atomic(Term), [])
    ;   member(Same-Old, Known),
        same_term(Same, Term)
    ->  Item = Old
    ;   is_dict(Term)
    ->  dict_pairs(Term, Tag, Pairs),
        term_item(Known, Tag, TagItem),
        item_parts(TagItem, TagDatum, _),
        dict_datum(TagDatum, Datum),
        maplist(pair_item(Known), Pairs, Items),
        Item = node(Datum, Items)
    ;   compound_name_arguments(Term, Name, Arguments),
        maplist(term_item(Known), Arguments, Items),
        compound_item(Name, Items, Item)
    ).

variable_item(Variable, Item) :-
    (   get_attr(Variable, tree_pointers_prolog_build, Known)
    ->  Item = Known
    ;   flag(tree_pointers_prolog_variable, Id, Id + 1),
        Item = anonymous(Id),
        stands_for(Variable, Item)
    ).

dict_datum(atomic(Tag), Datum) => Datum = dict(Tag).
dict_datum(variable('_'), Datum) => Datum = dict.
dict_datum(Other, Datum) => Datum = dict(Other).

pair_item(Known, Key-Value, node(key(Key), [Item])) :-
    term_item(Known, Value, Item).

compound_item('[|]', [Head, Tail], Item) =>
    item_parts(Tail, Datum, Rest),
    (   ( Datum == list ; Datum == open_list )
    ->  Item = node(Datum, [Head|Rest])
    ;   Item = node(open_list, [Head, Tail])
    ).
compound_item(',', [First, Rest], Item) =>
    chained(conjunction, First, Rest, Item).
compound_item(;, [First, Rest], Item) =>
    chained(disjunction, First, Rest, Item).
compound_item('$VAR', [node(atomic(Name), [])], Item), is_variable_name(Name) =>
    (   Name == '_'
    ->  variable_item(_, Item)
    ;   Item = node(variable(Name), [])
    ).
compound_item(Name, Items, Item) =>
    Item = node(compound(Name), Items).

chained(Datum, First, Rest, node(Datum, [First|Items])) :-
    (   item_parts(Rest, Datum, Later),
        Later \== []
    ->  Items = Later
    ;   Items = [Rest]
    ).

%!  is_variable_name(@Name:any) is semidet.

is_variable_name(Name) :-
    atom(Name),
    atom_codes(Name, [First|Rest]),
    code_type(First, prolog_var_start),
    forall(member(Code, Rest), code_type(Code, prolog_identifier_continue)).

%!  new_namer(+Clause:any, +Terms:any, -Namer:compound) is det.
%   Namer gives names that are neither in Clause, a pointer or `none`, nor in Terms
%   as '$VAR'(Name). It gives none twice.

new_namer(Clause, Terms, namer(Clause, Terms, _Taken, 0)).

next_name(Namer, Name) :-
    Namer = namer(Clause, Terms, Taken, First),
    (   var(Taken)
    ->  findall(Text, taken(Clause, Terms, Text), Texts),
        sort(Texts, Taken)
    ;   true
    ),
    between(First, inf, N),
    format(atom(Name), '~W', ['$VAR'(N), [numbervars(true)]]),
    \+ memberchk(Name, Taken),
    \+ ( member(within(Quotation), Taken), sub_atom(Quotation, _, _, _, Name) ),
    !,
    Next is N + 1,
    setarg(4, Namer, Next).

taken(Clause, _, Name) :-
    Clause \== none,
    axis(descendant_or_self, Datum, Clause, _),
    datum_name(Datum, Name).
taken(_, Terms, Name) :-
    sub_term(Term, Terms),
    nonvar(Term),
    Term = '$VAR'(Name),
    atom(Name).

datum_name(variable(Name), Name).
datum_name(dict(variable(Name)), Name).
datum_name(quasi_quotation(Text), within(Text)).

%!  name_repeated(+Namer:compound, +Item0:any, -Item:any) is det.
%   Each `_` that stands twice in Item0 has a name in Item.

name_repeated(Namer, Item0, Item) :-
    phrase(unnamed(Item0), Unnamed),
    msort(Unnamed, Sorted),
    clumped(Sorted, Counts),
    findall(Variable-_, ( member(Variable-Count, Counts), Count > 1 ), Pairs),
    (   Pairs == []
    ->  Item = Item0
    ;   list_to_assoc(Pairs, Names),
        named(Namer, Names, Item0, Item)
    ).

unnamed(Item) -->
    { item_parts(Item, Datum, Children) },
    (   { Datum == variable('_') }
    ->  [Item]
    ;   foldl(unnamed, Children)
    ).

named(Namer, Names, Item0, Item) :-
    (   get_assoc(Item0, Names, Name)
    ->  (   var(Name)
        ->  next_name(Namer, Name)
        ;   true
        ),
        Item = node(variable(Name), [])
    ;   Item0 = node(Datum, Items0)
    ->  maplist(named(Namer, Names), Items0, Items),
        Item = node(Datum, Items)
    ;   item_slots(Item0, Pointer, Slots0),
        maplist(named_slot(Namer, Names), Slots0, Slots),
        Slots \== Slots0
    ->  Item = edited(Pointer, Slots)
    ;   Item = Item0
    ).

item_slots(Item, Pointer, Slots) :-
    (   Item = edited(Pointer, Slots)
    ->  true
    ;   is_pointer(Item),
        Pointer = Item,
        child_pointers(Pointer, Children),
        maplist(own_slot, Children, Slots)
    ).

own_slot(Child, Child-[Child]).

named_slot(Namer, Names, Child-Items0, Child-Items) :-
    maplist(named(Namer, Names), Items0, Items).
