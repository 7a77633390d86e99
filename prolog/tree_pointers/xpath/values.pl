:- module(tree_pointers_xpath_values,
          [ fat/1,                      % @Term
            holds_pointer/1,            % @Value
            function/3,                 % +Function, +Value0, ?Value
            content/2,                  % +Parent, -Items
            leaf_value/2,               % +Leaf, -Value
            test/2,                     % +Test, +Value
            unify_values/2              % ?One, ?Other
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [instantiation_error/1, must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(xpath), [op(_, _, _)]).
:- use_module('../../tree_pointers').
:- use_module(steps, [is_function/1, take_attribute/3]).
:- autoload(library(sgml), [xsd_number_string/2]).
:- autoload('../dom', [dom_tree/2, pointer_dom/2]).

/** <module> The functions and tests of path terms

A _value_ is what library(xpath) would have at the same point, with a pointer for
each element. What holds no pointer is handed to the library itself.
*/

%!  fat(@Term:any) is semidet.

fat(Term) :-
    nonvar(Term),
    Term = tree_pointer(_, _).

%!  holds_pointer(@Value:any) is semidet.

holds_pointer(Value) :-
    (   fat(Value)
    ->  true
    ;   nonvar(Value),
        Value = [_|_],
        must_be(list, Value),
        member(Item, Value),
        fat(Item)
    ->  true
    ).

%!  function(+Function:callable, +Value0:any, ?Value:any) is semidet.

function(self, Value, Value) :-
    !.
function(quote(Value), _, Value) :-
    !.
function(Function, Value0, Value) :-
    fat(Value0),
    !,
    element_function(Function, Value0, Value).
function(Function, Value0, Value) :-
    (   holds_pointer(Value0)
    ->  maplist(value_dom, Value0, DOM)
    ;   DOM = Value0
    ),
    xpath:xpath(DOM, /self(Function), Value).

element_function(content, Element, Items) :-
    content(Element, Items).
element_function(text, Element, Text) :-
    '$string_value'(Element, String),
    atom_string(Text, String).
element_function(text(Type), Element, Text) :-
    (   Type == string
    ->  '$string_value'(Element, Text)
    ;   must_be(oneof([atom, string]), Type),
        element_function(text, Element, Text)
    ).
element_function(normalize_space, Element, Text) :-
    '$string_value'(Element, String),
    normalize_space(atom(Text), String).
element_function(number, Element, Number) :-
    '$string_value'(Element, String),
    normalize_space(string(Numeral), String),
    catch(xsd_number_string(Number, Numeral), error(_, _), fail).
element_function(@Attribute, Element, Value) :-
    (   atom(Attribute)
    ->  take_attribute(Element, Attribute, Value)
    ;   pointer_datum(Element, element(Name, Attributes)),
        xpath:xpath(element(Name, Attributes, []), /self(@Attribute), Value)
    ).

%!  content(+Parent:tree_pointer, -Items:list) is det.
%
%   dom_tree/2 knows which leaves a DOM drops or joins. The elements pass through
%   it without their content.

content(Parent, Items) :-
    axis_set(child, _, [Parent], Children),
    maplist(item, Children, Trees),
    dom_tree(DOM, node(document, Trees)),
    maplist(item_value, DOM, Items).

%!  leaf_value(+Leaf:tree_pointer, -Value:any) is semidet.

leaf_value(Leaf, Value) :-
    item(Leaf, Tree),
    dom_tree(DOM, node(document, [Tree])),
    maplist(item_value, DOM, [Value]).

item(Pointer, node(Datum, [])) :-
    pointer_datum(Pointer, Datum0),
    (   Datum0 = element(_, _)
    ->  Datum = element(Pointer, [])
    ;   Datum = Datum0
    ).

item_value(Item, Value) :-
    (   Item = element(Pointer, _, _)
    ->  Value = Pointer
    ;   Value = Item
    ).

value_dom(Value, DOM) :-
    (   fat(Value)
    ->  pointer_dom(Value, DOM)
    ;   DOM = Value
    ).

%!  test(+Test:compound, +Value:any) is semidet.

test(Left = Right, Value) :-
    (   nonvar(Left),
        is_function(Left)
    ->  function(Left, Value, Found)
    ;   Found = Left
    ),
    (   var(Right)
    ->  Right = Found
    ;   Right = lower_case(Lower)
    ->  downcase_atom(Found, Lower)
    ;   Right = upper_case(Upper)
    ->  upcase_atom(Found, Upper)
    ;   unify_values(Found, Right)
    ).
test(contains(Whole, Part), Value) :-
    operand(Whole, Value, Text),
    operand(Part, Value, Wanted),
    atom(Text),
    atom(Wanted),
    once(sub_atom(Text, _, _, _, Wanted)).

% A function without a value stands for itself.
operand(Operand, Value, Found) :-
    (   var(Operand)
    ->  instantiation_error(Operand)
    ;   is_function(Operand),
        function(Operand, Value, Result)
    ->  Found = Result
    ;   Found = Operand
    ).

%!  unify_values(?One:any, ?Other:any) is semidet.
%
%   Unification, in which a pointer also stands for its DOM.

unify_values(One, Other) :-
    (   ( \+ compound(One) ; \+ compound(Other) )
    ->  One = Other
    ;   fat(One),
        Other = element(_, _, _)
    ->  pointer_dom(One, Other)
    ;   fat(Other),
        One = element(_, _, _)
    ->  pointer_dom(Other, One)
    ;   ( is_list(One) ; is_list(Other) )
    ->  maplist(unify_values, One, Other)
    ;   One = Other
    ).
