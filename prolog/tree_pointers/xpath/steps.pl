:- module(tree_pointers_xpath_steps,
          [ first_step/4,               % +Paths0, -Axis, -Spec, -Paths
            spec/3,                     % +Spec, -Name, -Modifiers
            is_spec/1,                  % @Spec
            index_of/2,                 % @Modifier, -Wanted
            is_function/1,              % +Modifier
            is_test/1,                  % +Modifier
            take_steps/8,               % +Pointer, +Axis, +Spec, +Paths, -Form, -Found, -Modifiers, -Rest
            take_all_steps/3,           % +Pointer, +Path, -Results
            take_attribute/3            % +Element, +Name, ?Value
          ]).
:- use_module(library(error), [instantiation_error/1]).
:- use_module(library(lists), [member/2]).
:- use_module(library(xpath), [op(_, _, _)]).
:- use_module('../private/native', []).

/** <module> The steps of a path term, and which of them C++ takes

C++ takes those that bind nothing, and gives their results in library(xpath)'s order.

A path as a condition repeats a result for each of its matches. Whatever came after would
be tried again for each repeat, so C++ takes conditions only if it can finish the path. It
fails if the repeats are too many to list, and is then asked again without them.
*/

%!  first_step(+Paths0:list, -Axis:atom, -Spec:any, -Paths:list) is det.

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

%!  spec(+Spec:callable, -Name:any, -Modifiers:list) is det.
%
%   Name is a pattern for the element's name.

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

%!  is_spec(@Spec:any) is semidet.

is_spec(Spec) :-
    callable(Spec),
    (   Spec = _:Term
    ->  callable(Term)
    ;   true
    ).

%!  index_of(@Modifier:any, -Wanted:any) is semidet.
%
%   A variable may yet become an index.

index_of(Modifier, Wanted) :-
    (   nonvar(Modifier),
        Modifier = index(Inner)
    ->  Wanted = Inner
    ;   ( var(Modifier) ; integer(Modifier) ; Modifier == last ; Modifier = last-_ )
    ->  Wanted = Modifier
    ).

%!  is_function(+Modifier:nonvar) is semidet.

is_function(self).
is_function(content).
is_function(text).
is_function(text(_)).
is_function(normalize_space).
is_function(number).
is_function(@_).
is_function(quote(_)).

%!  is_test(+Modifier:nonvar) is semidet.

is_test(_ = _).
is_test(contains(_, _)).

%!  take_steps(+Pointer:tree_pointer, +Axis:atom, +Spec:callable, +Paths:list, -Form:callable, -Found:list, -Modifiers:list, -Rest:list) is det.
%
%   Found has what C++ finds for the start of a path, in a Form of '$element_steps'/4.
%   Modifiers and Rest are left to do.

take_steps(Pointer, Axis, Spec, Paths, Form, Found, Modifiers, Rest) :-
    plan(conditions, Axis, Spec, Paths, Steps, Form0, Modifiers0, Rest0),
    (   (   Modifiers0-Rest0 == []-[]
        ;   \+ ( member(step(_, _, Tests), Steps), memberchk(has(_), Tests) )
        ),
        '$element_steps'(Pointer, Steps, Form0, Found)
    ->  Form-Modifiers-Rest = Form0-Modifiers0-Rest0
    ;   plan(plain, Axis, Spec, Paths, Plain, Form, Modifiers, Rest),
        '$element_steps'(Pointer, Plain, Form, Found)
    ).

%!  take_all_steps(+Pointer:tree_pointer, +Path:callable, -Results:list) is semidet.
%
%   As term_results/3, if Path descends and C++ can do all of it.

take_all_steps(Pointer, Path, Results) :-
    first_step([Path], descendant_or_self, Spec, Paths),
    plan(conditions, descendant_or_self, Spec, Paths, Steps, Form, Modifiers, Rest),
    Modifiers-Rest == []-[],
    (   Form == pointers
    ->  '$element_steps'(Pointer, Steps, set, Results)
    ;   '$element_steps'(Pointer, Steps, Form, Results)
    ).

%!  take_attribute(+Element:tree_pointer, +Name:atom, ?Value:any) is semidet.

take_attribute(Element, Name, Value) :-
    '$element_steps'(Element, [], attribute(Name), [Value]).

plan(Taking, Axis, Spec, Paths, Steps, Form, Modifiers, Rest) :-
    native_steps(Taking, Axis, Spec, Paths, Steps, Modifiers0, Rest),
    output(Modifiers0, Form, Modifiers).

% Takes child steps too, for as long as no modifier is left over.
native_steps(Taking, Axis, Spec, Paths, [step(Axis, element(Name, _), Tests)|Steps], Modifiers,
             Rest) :-
    spec(Spec, Name, Modifiers0),
    native_tests(Modifiers0, Taking, Tests, Modifiers1),
    (   Modifiers1 == [],
        Paths = [Next|Later],
        is_child_step(Next)
    ->  native_steps(Taking, child, Next, Later, Steps, Modifiers, Rest)
    ;   Steps = [],
        Modifiers = Modifiers1,
        Rest = Paths
    ).

is_child_step(Path) :-
    is_spec(Path),
    \+ ( compound(Path), compound_name_arity(Path, Name, _), memberchk(Name, [/, //]) ).

native_tests([Modifier|Modifiers], Taking, [Test|Tests], Rest) :-
    ground(Modifier),
    (   native_test(Modifier, Test)
    ;   Taking == conditions,
        native_condition(Modifier, Test)
    ),
    !,
    native_tests(Modifiers, Taking, Tests, Rest).
native_tests(Rest, _, [], Rest).

native_test(Position, Position) :-
    integer(Position).
native_test(last, last(0)).
native_test(last-Offset, last(Offset)) :-
    integer(Offset).
native_test(@Name = Value, Name = Value) :-
    atom(Name),
    atom(Value).

native_condition(Path, has(Steps)) :-
    \+ ( is_function(Path) ; index_of(Path, _) ; is_test(Path) ),
    first_step([Path], Axis, Spec, Paths),
    Axis == child,
    is_spec(Spec),
    native_steps(plain, child, Spec, Paths, Steps, Modifiers, Rest),
    Modifiers-Rest == []-[].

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
