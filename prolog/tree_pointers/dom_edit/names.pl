:- module(tree_pointers_dom_edit_names,
          [ attribute_name/4,           % +Name, +Attributes, +Edit, -Key
            element_name/4,             % +Name, +Old, +Edit, -New
            with_attributes/5           % +Key, +Element, +Attributes, +Edit0, -Edit
          ]).
:- use_module(library(apply), [maplist/3]).
:- autoload(library(error), [must_be/2, type_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../../tree_pointers').
:- use_module(around, [declared_uris/2, has_qualified_names/1, in_html/1]).
:- use_module(namespaces,
              [declared_prefix/2, is_element/1, name_in/4, prefixed/3, scope/2, uri_of/3]).

/** <module> The names that a caller gives, and those that a declaration changes
*/

%!  attribute_name(+Name:any, +Attributes:list, +Edit:edit_pointer, -Key:any) is det.
%!  element_name(+Name:any, +Old:any, +Edit:edit_pointer, -New:any) is det.
%   A name that a caller gave, as the element on the right of Edit would have it.

attribute_name(Name, Attributes, Edit, Key) :-
    given_name(Name, Given),
    (   has_attribute(Attributes, Found),
        Found == Given
    ->  Key = Given
    ;   (   atom(Given),
            \+ prefixed(Given, _, _)
        ->  Own = Given
        ;   inner_scope(Edit, Scope),
            name_in(Scope, attribute, Given, Own)
        ),
        (   has_attribute(Attributes, Found),
            differ_in_case(Found, Own),
            in_html(Edit)
        ->  Key = Found
        ;   Key = Own
        )
    ).

has_attribute(Attributes, Name) :-
    member(Attribute, Attributes),
    nonvar(Attribute),
    Attribute = (Name=_).

% As HTML has it, for the letters of ASCII.
differ_in_case(Name, Other) :-
    atom(Name),
    atom(Other),
    atom_length(Name, Length),
    atom_length(Other, Length),
    maplist(lower_codes, [Name, Other], [Lower, Lower]).

lower_codes(Name, Lower) :-
    atom_codes(Name, Codes),
    maplist(lower_code, Codes, Lower).

lower_code(Code, Lower) :-
    (   between(0'A, 0'Z, Code)
    ->  Lower is Code - 0'A + 0'a
    ;   Lower = Code
    ).

element_name(Name, Old, Edit, New) :-
    given_name(Name, Given),
    (   ( compound(Given) ; prefixed(Given, _, _) )
    ->  inner_scope(Edit, Scope),
        name_in(Scope, element, Given, New)
    ;   nonvar(Old),
        Old = URI:_
    ->  New = URI:Given
    ;   prefixed(Old, Prefix, _),
        inner_scope(Edit, Scope),
        uri_of(Scope, Prefix, _)
    ->  atomic_list_concat([Prefix, Given], :, New)
    ;   New = Given
    ).

inner_scope(Edit, Scope) :-
    right_down(Edit, Inside),
    scope(Inside, Scope).

given_name(Name, Given) :-
    (   atom(Name)
    ->  Given = Name
    ;   nonvar(Name),
        Name = URI:Local
    ->  maplist(name_atom, [URI, Local], [First, Second]),
        Given = First:Second
    ;   name_atom(Name, Given)
    ).

name_atom(Text, Atom) :-
    must_be(nonvar, Text),
    (   ( atom(Text) ; string(Text) )
    ->  atom_string(Atom, Text)
    ;   type_error(xml_name, Text)
    ).

%!  with_attributes(+Key:any, +Element:any, +Attributes:list, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   The element on the right gets Attributes, which differ from its own at Key. If
%   that is a declaration, the names of the form URI:Local that it governs follow it.

with_attributes(Key, Element, Attributes, Edit0, Edit) :-
    right_relabel(_, element(Element, Attributes), Edit0, Edit1),
    (   declared_prefix(Key, Prefix),
        right_down(Edit0, Inside),
        has_qualified_names(Inside),
        meaning(Prefix, Edit0, Old),
        Old \== none,
        meaning(Prefix, Edit1, New),
        New \== Old
    ->  rename_below(change(Key, Prefix, Old, New), Edit1, Edit)
    ;   Edit = Edit1
    ).

meaning(Prefix, Edit, Meaning) :-
    inner_scope(Edit, Scope),
    (   uri_of(Scope, Prefix, URI)
    ->  Meaning = uri(URI)
    ;   Meaning = none
    ).

rename_below(Change, Edit0, Edit) :-
    right_datum(Edit0, element(Name0, Attributes0)),
    right_down(Edit0, Inside),
    renamed(Change, Inside, element, Name0, Name),
    maplist(renamed_attribute(Change, Inside), Attributes0, Attributes),
    right_relabel(_, element(Name, Attributes), Edit0, Edit1),
    right_down(Edit1, Start),
    rename_siblings(Change, Start, End),
    up(End, Edit).

rename_siblings(Change, Edit0, Edit) :-
    (   right_datum(Edit0, Datum)
    ->  (   is_element(Datum),
            Datum = element(_, Attributes),
            arg(2, Change, Prefix),
            \+ ( member(Key=_, Attributes), declared_prefix(Key, Prefix) )
        ->  rename_below(Change, Edit0, Edit1)
        ;   Edit1 = Edit0
        ),
        right(Edit1, Edit2),
        rename_siblings(Change, Edit2, Edit)
    ;   Edit = Edit0
    ).

renamed_attribute(Change, Inside, Attribute0, Attribute) :-
    (   \+ arg(2, Change, ''),
        subsumes_term(_=_, Attribute0)
    ->  Attribute0 = (Name0=Value),
        renamed(Change, Inside, attribute, Name0, Name),
        Attribute = (Name=Value)
    ;   Attribute = Attribute0
    ).

% The tree does not say which of two prefixes of one URI a name was written with.
renamed(change(Key, Prefix, uri(Old), New), Inside, Role, Name0, Name) :-
    (   in_namespace(Old, Name0, Local)
    ->  (   declared_uris(Inside, Bindings),
            member(Other-Old, Bindings),
            Other \== Prefix,
            ( Role == element ; Other \== '' )
        ->  refuse(Key, 'another prefix has the same URI; load the document with dialect(xml)')
        ;   New = uri(URI)
        ->  (   URI == ''
            ->  Name = Local
            ;   Name = URI:Local
            )
        ;   refuse(Key, 'a name in the element has that prefix')
        )
    ;   Name = Name0
    ).

in_namespace(URI, Name, Local) :-
    (   URI == ''
    ->  atom(Name),
        \+ prefixed(Name, _, _),
        Local = Name
    ;   subsumes_term(URI:_, Name),
        Name = _:Local
    ).

refuse(Key, Reason) :-
    throw(error(permission_error(modify, namespace_declaration, Key), context(_, Reason))).
