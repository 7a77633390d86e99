:- module(tree_pointers_xpath_terms,
          [ term_result/3,              % +Context, +Path, ?Result
            term_results/3              % +Context, +Path, -Results
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(error), [instantiation_error/1, must_be/2]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(solution_sequences), [offset/2]).
:- use_module(library(xpath), [op(_, _, _)]).
:- use_module('../../tree_pointers').
:- use_module(each, [each/2]).
:- autoload(library(sgml), [xsd_number_string/2]).
:- autoload('../dom', [dom_tree/2, pointer_dom/2]).

/** <module> The path terms of library(xpath), on pointers

A _value_ is what that library would have at the same point, with a pointer for
each element. What holds no pointer is handed to the library itself. C++ takes
the steps that bind nothing, and gives their results in the library's order.

Each predicate runs the rest of the path too, so it knows when that has failed.
Its last argument is search(Repeats, Memo). Repeats is `all` or, if an answer
need come only once, `distinct`. Memo is `none` or a trie of what has been tried.
With those, a path without variables takes polynomial time for each answer.
*/

%!  term_result(+Context:any, +Path:callable, ?Result:any) is nondet.
%
%   Context is a pointer into a ground tree, a content list or a DOM. Path is acyclic.

term_result(Context, Path, Result) :-
    (   holds_pointer(Context)
    ->  memo(Path, Memo),
        follow([Path], Context, Result, search(all, Memo))
    ;   xpath:xpath(Context, Path, Result)
    ).

%!  term_results(+Context:any, +Path:callable, -Results:list) is det.
%
%   All results, as an ordset if they are pointers.

term_results(Context, Path, Results) :-
    (   fat(Context),
        first_step([Path], descendant_or_self, Spec, Paths),
        native_steps(descendant_or_self, Spec, Paths, Steps, Modifiers, []),
        output(Modifiers, Form, []),
        Form \== places
    ->  (   Form == pointers
        ->  '$element_steps'(Context, Steps, set, Results)
        ;   '$element_steps'(Context, Steps, Form, Results)
        )
    ;   holds_pointer(Context),
        ends_in_element(Path)
    ->  memo(Path, Memo),
        findall(Result, follow([Path], Context, Result, search(distinct, Memo)), Found),
        as_set(Found, Results)
    ;   findall(Result, term_result(Context, Path, Result), Found),
        as_set(Found, Results)
    ).

as_set(Found, Results) :-
    (   maplist(fat, Found)
    ->  sort(Found, Results)
    ;   Results = Found
    ).

ends_in_element(Path) :-
    nonvar(Path),
    (   ( Path = _/Last ; Path = _//Last ; Path = /Last ; Path = //Last )
    ->  ends_in_element(Last)
    ;   is_spec(Path),
        spec(Path, _, Modifiers),
        \+ ( member(Modifier, Modifiers), Modifier \== self, is_function(Modifier) )
    ).

fat(Term) :-
    nonvar(Term),
    Term = tree_pointer(_, _).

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

% Up to two steps that descend are at most quadratic without one.
memo(Path, Memo) :-
    (   few_descents(Path, 2, _)
    ->  Memo = none
    ;   trie_new(Memo)
    ).

few_descents(Term, Allowed0, Allowed) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        (   Name == (//)
        ->  succ(Allowed1, Allowed0)
        ;   Allowed1 = Allowed0
        ),
        foldl(few_descents, Arguments, Allowed1, Allowed)
    ;   Allowed = Allowed0
    ).

                 /*******************************
                 *            STEPS             *
                 *******************************/

follow([], Value, Result, _) :-
    unify_values(Value, Result).
follow([Path|Later], Value, Result, Search) :-
    first_step([Path|Later], Axis, Spec, Paths),
    (   Axis == descendant_or_self,
        Search = search(Repeats, Memo),
        memo_key(Memo, from(Value, Spec, Paths, Result, Repeats), Key)
    ->  \+ trie_lookup(Memo, Key, _),
        (   Repeats == distinct
        ->  trie_insert(Memo, Key, tried),
            step(Axis, Spec, Value, Paths, Result, Search)
        ;   step(Axis, Spec, Value, Paths, Result, Search)
        *-> true
        ;   trie_update(Memo, Key, failed),
            fail
        )
    ;   step(Axis, Spec, Value, Paths, Result, Search)
    ).

memo_key(Memo, Key, Key) :-
    Memo \== none,
    term_attvars(Key, []).

first_step([Path|Later], Axis, Spec, Paths) :-
    (   var(Path)
    ->  instantiation_error(Path)
    ;   Path = First/Second
    ->  first_step([First, Second|Later], Axis, Spec, Paths)
    ;   Path = First//Second
    ->  first_step([First, //Second|Later], Axis, Spec, Paths)
    ;   Paths = Later,
        (   Path = //Spec0
        ->  Axis = descendant_or_self
        ;   Path = /Spec0
        ->  Axis = self
        ;   Spec0 = Path,
            Axis = child
        ),
        Spec = Spec0
    ).

% Name is a pattern for the element's name.
spec(Spec, Name, Modifiers) :-
    (   nonvar(Spec),
        Spec = Namespace:Term
    ->  Name = Namespace:Local
    ;   Term = Spec,
        Name = Local
    ),
    (   atom(Term)
    ->  Written = Term,
        Modifiers = []
    ;   compound_name_arguments(Term, Written, Modifiers)
    ),
    (   Written == *
    ->  true
    ;   Local = Written
    ).

is_spec(Spec) :-
    callable(Spec),
    (   Spec = _:Term
    ->  callable(Term)
    ;   true
    ).

step(self, Spec, Value0, Paths, Result, Search) :-
    !,
    spec(Spec, Name, Modifiers),
    named(Name, Value0, Value),
    modify(Modifiers, 1, 1, Value, Paths, Result, Search).
step(Axis, Spec, Value, Paths, Result, Search) :-
    fat(Value),
    !,
    native_steps(Axis, Spec, Paths, Steps, Modifiers0, Rest),
    output(Modifiers0, Form, Modifiers),
    '$element_steps'(Value, Steps, Form, Found),
    (   Form == places
    ->  member(place(Index, Count, Element), Found),
        modify(Modifiers, Index, Count, Element, Rest, Result, Search)
    ;   Modifiers == [],
        Rest == [],
        var(Result)
    ->  each(Found, Result)
    ;   member(Next, Found),
        modify(Modifiers, _, _, Next, Rest, Result, Search)
    ).
step(Axis, Spec, Items, Paths, Result, Search) :-
    holds_pointer(Items),
    !,
    Axis \== child,
    (   spec(Spec, Name, Modifiers),
        include(has_name(Name), Items, Elements),
        length(Elements, Count),
        nth1(Index, Elements, Element),
        modify(Modifiers, Index, Count, Element, Paths, Result, Search)
    ;   member(Item, Items),
        (   fat(Item)
        ->  step(descendant, Spec, Item, Paths, Result, Search)
        ;   subsumes_term(element(_, _, _), Item),
            arg(3, Item, Content),
            step(Axis, Spec, Content, Paths, Result, Search)
        )
    ).
step(Axis, Spec, DOM, Paths, Result, Search) :-
    (   Axis == child
    ->  xpath:xpath(DOM, Spec, Value)
    ;   xpath:xpath(DOM, //Spec, Value)
    ),
    follow(Paths, Value, Result, Search).

% What `/Name` finds.
named(Name, Value0, Value) :-
    (   fat(Value0),
        pointer_datum(Value0, document)
    ->  content(Value0, Items),
        (   Name == self
        ->  Value = Items
        ;   include(has_name(Name), Items, Roots),
            member(Value, Roots),
            element_name(Value, Name)
        )
    ;   Name \== self
    ->  element_name(Value0, Name),
        Value = Value0
    ;   fat(Value0),
        at_bottom(Value0)
    ->  item(Value0, Tree),
        dom_tree(DOM, node(document, [Tree])),
        maplist(item_value, DOM, [Value])
    ;   Value = Value0
    ).

element_name(Value, Name) :-
    (   fat(Value)
    ->  pointer_datum(Value, element(Name, _))
    ;   Value = element(Name, _, _)
    ).

has_name(Name, Value) :-
    \+ \+ element_name(Value, Name).

% Takes child steps too, for as long as no modifier is left over. Those cannot
% multiply the results.
native_steps(Axis, Spec, Paths, [step(Axis, element(Name, _), Tests)|Steps], Modifiers, Rest) :-
    spec(Spec, Name, Modifiers0),
    native_tests(Modifiers0, Tests, Modifiers1),
    (   Modifiers1 == [],
        Paths = [Next|Later],
        is_spec(Next),
        \+ compound_name_is(Next, /),
        \+ compound_name_is(Next, //)
    ->  native_steps(child, Next, Later, Steps, Modifiers, Rest)
    ;   Steps = [],
        Modifiers = Modifiers1,
        Rest = Paths
    ).

compound_name_is(Term, Name) :-
    compound(Term),
    compound_name_arity(Term, Name, _).

native_tests([Modifier|Modifiers], [Test|Tests], Rest) :-
    ground(Modifier),
    native_test(Modifier, Test),
    !,
    native_tests(Modifiers, Tests, Rest).
native_tests(Rest, [], Rest).

native_test(Position, Position) :-
    integer(Position).
native_test(last, last(0)).
native_test(last-Offset, last(Offset)) :-
    integer(Offset).
native_test(@Name = Value, Name = Value) :-
    atom(Name),
    atom(Value).

% What to ask of C++, and the modifiers that are then left.
output(Modifiers0, Form, Modifiers) :-
    (   member(Modifier, Modifiers0),
        index_of(Modifier, _)
    ->  Form = places,
        Modifiers = Modifiers0
    ;   Modifiers0 = [@Name|Modifiers],
        atom(Name)
    ->  Form = attribute(Name)
    ;   Form = pointers,
        Modifiers = Modifiers0
    ).

                 /*******************************
                 *          MODIFIERS           *
                 *******************************/

modify([], _, _, Value, Paths, Result, Search) :-
    follow(Paths, Value, Result, Search).
modify([Modifier|Modifiers], Index, Count, Value0, Paths, Result, Search) :-
    (   var(Modifier)
    ->  instantiation_error(Modifier)
    ;   is_function(Modifier)
    ->  function(Modifier, Value0, Value),
        modify(Modifiers, Index, Count, Value, Paths, Result, Search)
    ;   index_of(Modifier, Wanted)
    ->  at_index(Wanted, Index, Count),
        modify(Modifiers, Index, Count, Value0, Paths, Result, Search)
    ;   is_test(Modifier)
    ->  test(Modifier, Value0),
        modify(Modifiers, Index, Count, Value0, Paths, Result, Search)
    ;   ground(Modifier)
    ->  repeat_for_matches(Modifier, Value0, Search,
                           modify(Modifiers, Index, Count, Value0, Paths, Result, Search))
    ;   Search = search(_, Memo),
        follow([Modifier], Value0, _, search(all, Memo)),
        modify(Modifiers, Index, Count, Value0, Paths, Result, Search)
    ).

% A path as a condition succeeds once for each match. If it binds nothing, what
% fails after the first match fails after all.
:- meta_predicate repeat_for_matches(+, +, +, 0).

repeat_for_matches(Path, Value, search(Repeats, Memo), Rest) :-
    has_match(Path, Value, Memo),
    (   Repeats == distinct
    ->  call(Rest)
    ;   (   true
        ;   offset(1, follow([Path], Value, _, search(all, Memo)))
        ),
        (   call(Rest)
        *-> true
        ;   !,
            fail
        )
    ).

has_match(Path, Value, Memo) :-
    (   memo_key(Memo, match(Path, Value), Key)
    ->  (   trie_lookup(Memo, Key, _)
        ->  true
        ;   follow([Path], Value, _, search(all, Memo))
        ->  trie_update(Memo, Key, found)
        )
    ;   follow([Path], Value, _, search(all, Memo))
    ->  true
    ).

% A variable may yet become an index.
index_of(Modifier, Wanted) :-
    (   nonvar(Modifier),
        Modifier = index(Inner)
    ->  Wanted = Inner
    ;   ( var(Modifier) ; integer(Modifier) ; Modifier == last ; Modifier = last-_ )
    ->  Wanted = Modifier
    ).

at_index(Wanted, Index, Count) :-
    (   var(Wanted)
    ->  Wanted = Index
    ;   Wanted == last
    ->  Index =:= Count
    ;   Wanted = last-Offset
    ->  Index =:= Count-Offset
    ;   Index =:= Wanted
    ).

is_function(self).
is_function(content).
is_function(text).
is_function(text(_)).
is_function(normalize_space).
is_function(number).
is_function(@_).
is_function(quote(_)).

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
    ->  '$element_steps'(Element, [], attribute(Attribute), [Value])
    ;   pointer_datum(Element, element(Name, Attributes)),
        xpath:xpath(element(Name, Attributes, []), /self(@Attribute), Value)
    ).

% dom_tree/2 knows which leaves a DOM drops or joins. The elements pass through
% it without their content.
content(Parent, Items) :-
    axis_set(child, _, [Parent], Children),
    maplist(item, Children, Trees),
    dom_tree(DOM, node(document, Trees)),
    maplist(item_value, DOM, Items).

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

                 /*******************************
                 *          CONDITIONS          *
                 *******************************/

is_test(_ = _).
is_test(contains(_, _)).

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

% Unification, in which a pointer also stands for its DOM.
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
