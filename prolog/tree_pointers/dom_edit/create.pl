:- module(tree_pointers_dom_edit_create,
          [ found_or_created/6          % +Path, +Options, +Matches0, -Matches, +Top0, -Top
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2, reverse/2]).
:- use_module(library(option), [option/3]).
:- use_module('../../tree_pointers').
:- use_module('../dom_edit', [append_child/3, indented/3, prepend_child/3]).
:- use_module('../xpath', [xpath_set/4]).
:- use_module(content, [text_atom/2]).
:- use_module(namespaces, [name_in/4, prefixed/3, scope/2]).

/** <module> Making the elements that a path names

A step is step(Text, Name, Attributes), where Text is as the path has it.
*/

%!  found_or_created(+Path:any, +Options:list, +Matches0:list, -Matches:list, +Top0:tree_pointer, -Top:tree_pointer) is det.
%   Path gave Matches0 in Top0. If there are none, Top has what was missing below the
%   first node that the longest start of Path gives.

found_or_created(Path, Options, Matches0, Matches, Top0, Top) :-
    (   ( string(Path) ; atom(Path) ),
        string_codes(Path, Codes),
        option(variables(Variables), Options, []),
        phrase(path(Variables, Steps), Codes)
    ->  true
    ;   refuse(Path, 'each step must be a name, with any number of [@name=\'value\']')
    ),
    (   Matches0 \== []
    ->  Matches = Matches0,
        Top = Top0
    ;   reverse(Steps, [Last|Earlier]),
        deepest(Earlier, [Last], Options, Top0, Parent, Missing)
    ->  add_elements(Missing, Options, Parent, Top),
        xpath_set(Top, Path, Matches, Options),
        (   Matches == []
        ->  refuse(Path, 'it would not match the elements that it names')
        ;   true
        )
    ;   refuse(Path, 'the document has another root element')
    ).

refuse(Path, Reason) :-
    throw(error(domain_error(creatable_path, Path), context(_, Reason))).

% The steps that lead to Parent come last first.
deepest([], Missing, Options, Top, Top, Missing) :-
    xpath_set(Top, "/*", [], Options).
deepest([Step|Earlier], Missing0, Options, Top, Parent, Missing) :-
    foldl(before_path, [Step|Earlier], "", Path),
    (   xpath_set(Top, Path, Found, Options),
        Found = [Parent|_]
    ->  Missing = Missing0
    ;   deepest(Earlier, [Step|Missing0], Options, Top, Parent, Missing)
    ).

before_path(step(Text, _, _), Later, Path) :-
    atomics_to_string([/, Text, Later], Path).

add_elements(Steps, Options, Parent, Top) :-
    edit_before(Parent, Edit0),
    right_down(Edit0, Inside),
    scope(Inside, Scope),
    option(namespaces(Given), Options, []),
    reverse(Steps, LastFirst),
    foldl(around(names(Scope, Given)), LastFirst, [], Trees),
    (   Steps = [step(_, head, _)|_],
        xpath_set(Parent, "self::*[local-name() = 'html']", [_], [])
    ->  indented(prepend_child(Trees), Edit0, Edit)
    ;   indented(append_child(Trees), Edit0, Edit)
    ),
    pointer_top(Edit, Top).

around(Names, step(_, Name0, Attributes0), Children, [node(element(Name, Attributes), Children)]) :-
    tree_name(Names, element, Name0, Name),
    maplist(tree_attribute(Names), Attributes0, Attributes).

tree_attribute(Names, Name0=Value, Name=Value) :-
    tree_name(Names, attribute, Name0, Name).

tree_name(names(Scope, Given), Role, Name0, Name) :-
    (   (   prefixed(Name0, Prefix, Local)
        ->  true
        ;   Role == element,
            Prefix-Local = ''-Name0
        ),
        bound_text(Given, Prefix, URI)
    ->  name_in(Scope, Role, URI:Local, Name)
    ;   name_in(Scope, Role, Name0, Name)
    ).

bound_text(Bindings, Name, Text) :-
    member(Key=Value, Bindings),
    atom_string(Name, Key),
    !,
    ( atom(Value) ; string(Value) ; number(Value) ),
    !,
    text_atom(Value, Text).

% XPath's own parser has taken the path, so this only tells it from other paths.
path(Variables, Steps) -->
    spaces,
    ( "/" -> [] ; [] ),
    steps(Variables, Steps).

steps(Variables, [step(Text, Name, Attributes)|Steps], Codes0, Codes) :-
    phrase(( name(Name), attributes(Variables, Listed) ), Codes0, Codes1),
    list_to_set(Listed, Attributes),
    \+ ( append(_, [Key=_|Later], Attributes), memberchk(Key=_, Later) ),
    append(Own, Codes1, Codes0),
    !,
    string_codes(Text, Own),
    (   Codes1 = [0'/|Codes2]
    ->  steps(Variables, Steps, Codes2, Codes)
    ;   Steps = [],
        Codes = Codes1
    ).

attributes(Variables, Attributes) -->
    (   "["
    ->  spaces, "@", name(Name), "=", spaces, value(Variables, Value), spaces, "]", spaces,
        { Attributes = [Name=Value|Later] },
        attributes(Variables, Later)
    ;   { Attributes = [] }
    ).

value(Variables, Value) -->
    (   "$"
    ->  name(Name),
        { bound_text(Variables, Name, Value) }
    ;   [Quote],
        { memberchk(Quote, `'"`) },
        codes_but([Quote], Codes),
        [Quote],
        { atom_codes(Value, Codes) }
    ).

name(Name) -->
    spaces,
    codes_but(` \t\r\n/[]()@=!<>'"*|,$+`, [First|Codes]),
    spaces,
    { \+ memberchk(First, `.-0123456789`),
      atom_codes(Name, [First|Codes]),
      \+ sub_atom(Name, _, _, _, ::)
    }.

codes_but(Stops, Codes) -->
    (   [Code],
        { \+ memberchk(Code, Stops) }
    ->  { Codes = [Code|Later] },
        codes_but(Stops, Later)
    ;   { Codes = [] }
    ).

spaces -->
    (   [Code],
        { memberchk(Code, ` \t\r\n`) }
    ->  spaces
    ;   []
    ).
