:- module(tree_pointers_dom_edit_namespaces,
          [ before_parent/2,            % +Edit0, -Edit
            ancestors/2,                % +Edit, -Elements
            scope/2,                    % +Edit, -Scope
            declarations/3,             % +Attributes, -Bindings, +Outer
            attribute_name/4,           % +Name, +Attributes, +Edit, -Key
            element_name/4,             % +Name, +Old, +Edit, -New
            in_form_of/3,               % +Scope, +Pointer, -Tree
            with_declarations/4         % +From, +To, +Edit0, -Edit
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/3]).
:- use_module(library(error), [must_be/2, syntax_error/1, type_error/2]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module('../../tree_pointers').
:- use_module('../private/native', []).

/** <module> The namespace declarations in scope, and names that fit them

A tree has its names in one of two forms: `written`, as the atoms 'p:a' and
'xmlns:p', or `qualified`, as URI:a and xmlns:p. A scope is scope(Form, Bindings).
A binding is Prefix-(Name=URI), with the attribute that declares it. The
innermost comes first, and the default namespace has the prefix ''.
*/

%!  before_parent(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%   As up/2, but the parent is always on the right.

%!  ancestors(+Edit:edit_pointer, -Elements:list) is det.
%   The data of the elements around a position, nearest first.

ancestors(Edit, Elements) :-
    (   before_parent(Edit, Above)
    ->  right_datum(Above, Datum),
        (   is_element(Datum)
        ->  Elements = [Datum|Outer]
        ;   Elements = Outer
        ),
        ancestors(Above, Outer)
    ;   Elements = []
    ).

is_element(Datum) :-
    nonvar(Datum),
    Datum = element(Name, Attributes),
    is_list(Attributes),
    ground(Name-Attributes).

%!  scope(+Edit:edit_pointer, -Scope:compound) is det.
%   What holds at a position. Where no ancestor shows the form of the names, the
%   node on the right does.

scope(Edit, scope(Form, Bindings)) :-
    ancestors(Edit, Elements),
    reverse(Elements, Inwards),
    foldl(enter, Inwards, [''-(xmlns='')], Bindings),
    (   (   member(Element, Elements)
        ;   right_datum(Edit, Element),
            is_element(Element)
        ),
        Element = element(Name, Attributes),
        (   compound(Name)
        ;   member((_:_)=_, Attributes)
        )
    ->  Form = qualified
    ;   Form = written
    ).

enter(element(_, Attributes), Outer, Bindings) :-
    declarations(Attributes, Bindings, Outer).

%!  declarations(+Attributes:list, -Bindings:list(pair), +Outer:list(pair)) is det.
%   Bindings are those that Attributes make, and then Outer.

declarations([], Bindings, Bindings).
declarations([Attribute|Attributes], Bindings, Outer) :-
    (   ground(Attribute),
        Attribute = (Name=Value),
        declared_prefix(Name, Prefix),
        atomic(Value)
    ->  atom_string(URI, Value),
        Bindings = [Prefix-(Name=URI)|Rest]
    ;   Bindings = Rest
    ),
    declarations(Attributes, Rest, Outer).

declared_prefix(Name, Prefix) :-
    (   Name == xmlns
    ->  Prefix = ''
    ;   atom(Name)
    ->  atom_concat('xmlns:', Prefix, Name)
    ;   Name = xmlns:Prefix
    ).

prefixed(Name, Prefix, Local) :-
    atom(Name),
    sub_atom(Name, Before, _, After, :),
    !,
    sub_atom(Name, 0, Before, _, Prefix),
    sub_atom(Name, _, After, 0, Local).

reserved(xml).
reserved(xmlns).

% The innermost binding that a name of an `element` or an `attribute` would use.
binding_of(Role, Name, Bindings, Binding) :-
    (   Name = URI:_
    ->  (   Role == element,
            memberchk(''-Default, Bindings),
            Default = (_=URI)
        ->  Binding = ''-Default
        ;   member(Binding, Bindings),
            Binding = Prefix-(_=URI),
            Prefix \== '',
            is_current(Bindings, Binding)
        ->  true
        )
    ;   (   prefixed(Name, Prefix, _)
        ->  true
        ;   Role == element,
            Prefix = ''
        ),
        memberchk(Prefix-Attribute, Bindings),
        Binding = Prefix-Attribute
    ).

is_current(Bindings, Prefix-(_=URI)) :-
    memberchk(Prefix-(_=Current), Bindings),
    Current == URI.

%!  attribute_name(+Name:any, +Attributes:list, +Edit:edit_pointer, -Key:any) is det.
%!  element_name(+Name:any, +Old:any, +Edit:edit_pointer, -New:any) is det.
%   A name that a caller gave, as the element on the right of Edit would have it.

attribute_name(Name, Attributes, Edit, Key) :-
    (   atom(Name),
        \+ sub_atom(Name, _, _, _, :)
    ->  Key = Name
    ;   given_name(Name, Given),
        (   member(Attribute, Attributes),
            subsumes_term(Given=_, Attribute)
        ->  Key = Given
        ;   inner_scope(Edit, Scope),
            name_in(Scope, attribute, Given, Key)
        )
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
        inner_scope(Edit, scope(_, Bindings)),
        memberchk(Prefix-_, Bindings)
    ->  atomic_list_concat([Prefix, Given], :, New)
    ;   New = Given
    ).

inner_scope(Edit, Scope) :-
    right_down(Edit, Inside),
    scope(Inside, Scope).

given_name(Name, Given) :-
    must_be(nonvar, Name),
    (   Name = URI:Local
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

name_in(scope(Form, Bindings), Role, Given, Name) :-
    (   Given = '':Local
    ->  Name = Local
    ;   Form == qualified,
        qualified(Role, Bindings, Given, Name)
    ->  true
    ;   Form == written,
        Given = URI:Local,
        (   reserved(URI)
        ->  Prefix = URI
        ;   binding_of(Role, Given, Bindings, Prefix-_)
        )
    ->  (   Prefix == ''
        ->  Name = Local
        ;   atomic_list_concat([Prefix, Local], :, Name)
        )
    ;   Name = Given
    ).

% Fails if the prefix is not declared.
qualified(Role, Bindings, Name0, Name) :-
    (   prefixed(Name0, Prefix, Local)
    ->  (   reserved(Prefix)
        ->  Name = Prefix:Local
        ;   Prefix \== '',
            memberchk(Prefix-(_=URI), Bindings),
            Name = URI:Local
        )
    ;   Role == element,
        atom(Name0),
        memberchk(''-(_=URI), Bindings),
        URI \== ''
    ->  Name = URI:Name0
    ;   Name = Name0
    ).

%!  in_form_of(+Scope:compound, +Pointer:any, -Tree:tree) is det.
%   Tree is that of a fat or an edit pointer, with its names in the form of Scope.
%   @error syntax_error(Cause) for a prefix that is not declared.

in_form_of(scope(Form, Bindings), Pointer, Tree) :-
    (   Form == qualified
    ->  plain_tree(Pointer, Written),
        qualified_tree(Bindings, Written, Tree)
    ;   Tree = Pointer
    ).

plain_tree(Pointer, Tree) :-
    start(Pointer, Edit),
    extract(Edit, Tree).

qualified_tree(Outer, node(Datum0, Children0), node(Datum, Children)) :-
    (   is_element(Datum0)
    ->  Datum0 = element(Name0, Attributes0),
        declarations(Attributes0, Bindings, Outer),
        must_qualify(element, Bindings, Name0, Name),
        maplist(qualified_attribute(Bindings), Attributes0, Attributes),
        Datum = element(Name, Attributes)
    ;   Datum = Datum0,
        Bindings = Outer
    ),
    maplist(qualified_tree(Bindings), Children0, Children).

qualified_attribute(Bindings, Attribute0, Attribute) :-
    (   Attribute0 = (Name0=Value)
    ->  must_qualify(attribute, Bindings, Name0, Name),
        Attribute = (Name=Value)
    ;   Attribute = Attribute0
    ).

must_qualify(Role, Bindings, Name0, Name) :-
    (   qualified(Role, Bindings, Name0, Name)
    ->  true
    ;   format(atom(Cause), 'the namespace prefix of ~w is not declared', [Name0]),
        syntax_error(Cause)
    ).

%!  with_declarations(+From:compound, +To:compound, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   The node on the right is to go from one scope to the other. In Edit it
%   declares what it uses of the first and would not find in the second.

with_declarations(scope(_, From), scope(_, To), Edit0, Edit) :-
    (   right_datum(Edit0, Datum),
        is_element(Datum),
        include(is_current(From), From, Current),
        exclude(holds_in(To), Current, Missing),
        Missing \== []
    ->  plain_tree(Edit0, Tree),
        findall(Prefix, uses(Tree, [], From, Prefix), Used),
        foldl(keep_if_used(Used), Missing, [], Kept),
        Datum = element(Name, Own),
        findall(Attribute, ( member(Binding, Kept), Binding = _-Attribute ), Added),
        append(Own, Added, Attributes),
        right_relabel(_, element(Name, Attributes), Edit0, Edit)
    ;   Edit = Edit0
    ).

% HTML's elements are in XHTML's namespace without saying so.
holds_in(Bindings, Binding) :-
    (   is_current(Bindings, Binding)
    ->  true
    ;   Binding = ''-(_=''),
        is_current(Bindings, ''-(xmlns='http://www.w3.org/1999/xhtml'))
    ).

keep_if_used(Used, Prefix-Attribute, Kept0, Kept) :-
    (   memberchk(Prefix, Used),
        \+ memberchk(Prefix-_, Kept0)
    ->  append(Kept0, [Prefix-Attribute], Kept)
    ;   Kept = Kept0
    ).

% Prefix is used in the tree and not declared there. Values count, since schemas
% and stylesheets have names in them.
uses(node(Datum, Children), Inner0, Bindings0, Prefix) :-
    is_element(Datum),
    Datum = element(Name, Attributes),
    declarations(Attributes, Inner, Inner0),
    declarations(Attributes, Bindings, Bindings0),
    (   (   binding_of(element, Name, Bindings, Prefix-_)
        ;   member(Key=Value, Attributes),
            (   binding_of(attribute, Key, Bindings, Prefix-_)
            ;   \+ declared_prefix(Key, _),
                prefixed(Value, Prefix, _),
                Prefix \== ''
            )
        ),
        \+ memberchk(Prefix-_, Inner)
    ;   member(Child, Children),
        uses(Child, Inner, Bindings, Prefix)
    ).
