:- module(tree_pointers_dom_edit_namespaces,
          [ scope/2,                    % +Edit, -Scope
            form/2,                     % +Scope, -Form
            declarations/3,             % +Attributes, -Bindings, +Outer
            declared_prefix/2,          % +Name, -Prefix
            prefixed/3,                 % +Name, -Prefix, -Local
            name_in/4,                  % +Scope, +Role, +Given, -Name
            uri_of/3,                   % +Scope, +Prefix, -URI
            in_form_of/3,               % +Scope, +Pointer, -Tree
            with_declarations/4,        % +From, +To, +Edit0, -Edit
            is_element/1                % @Datum
          ]).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- autoload(library(error), [syntax_error/1]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../../tree_pointers').
:- use_module(around, [declared_uri/3, declared_uris/2, has_qualified_names/1]).

/** <module> The namespace declarations in scope, and names that fit them

A tree has its names in one of two forms: `written`, as the atoms 'p:a' and
'xmlns:p', or `qualified`, as URI:a and xmlns:p. A _binding_ is Prefix-URI, and the
default namespace has the prefix ''.

A scope is scope(Form, Edit, Inner, All): what holds at the position Edit, and then
inside elements that add the bindings Inner. All is the list of every binding that
counts, the innermost first. Form and All are found when they are first needed.
*/

%!  scope(+Edit:edit_pointer, -Scope:compound) is det.

scope(Edit, scope(_, Edit, [], _)).

%!  form(+Scope:compound, -Form:atom) is det.
%   Where no ancestor shows the form of the names, the node on the right does.

form(scope(Form, Edit, _, _), Form) :-
    (   nonvar(Form)
    ->  true
    ;   has_qualified_names(Edit)
    ->  Form = qualified
    ;   Form = written
    ).

enter(Attributes, Outer, Scope) :-
    Outer = scope(Form, Edit, Inner0, _),
    declarations(Attributes, Inner, Inner0),
    (   Inner == Inner0
    ->  Scope = Outer
    ;   Scope = scope(Form, Edit, Inner, _)
    ).

%!  declarations(+Attributes:list, -Bindings:list(pair), +Outer:list(pair)) is semidet.
%   Bindings are those that Attributes make, and then Outer.

declarations([], Bindings, Bindings).
declarations([Attribute|Attributes], Bindings, Outer) :-
    (   ground(Attribute),
        Attribute = (Name=Value),
        declared_prefix(Name, Prefix),
        atomic(Value)
    ->  atom_string(URI, Value),
        Bindings = [Prefix-URI|Rest]
    ;   Bindings = Rest
    ),
    declarations(Attributes, Rest, Outer).

%!  uri_of(+Scope:compound, +Prefix:atom, -URI:atom) is semidet.
%   Outside any default namespace, that of '' is ''.

uri_of(scope(_, Edit, Inner, _), Prefix, URI) :-
    (   memberchk(Prefix-Found, Inner)
    ->  true
    ;   declared_uri(Edit, Prefix, Found)
    ->  true
    ;   Prefix == '',
        Found = ''
    ),
    URI = Found.

bindings(scope(_, Edit, Inner, All), All) :-
    (   nonvar(All)
    ->  true
    ;   declared_uris(Edit, Declared),
        (   memberchk(''-_, Declared)
        ->  Outer = Declared
        ;   append(Declared, [''-''], Outer)
        ),
        hide(Inner, Outer, All)
    ).

hide([], Bindings, Bindings).
hide([Prefix-URI|Inner], Outer, [Prefix-URI|Bindings]) :-
    hide(Inner, Outer, Others),
    exclude(binds(Prefix), Others, Bindings).

binds(Prefix, Prefix-_).

%!  is_element(@Datum:any) is semidet.
%   Datum is an element whose names and values can all be read.

is_element(Datum) :-
    nonvar(Datum),
    Datum = element(Name, Attributes),
    is_list(Attributes),
    ground(Name-Attributes).

%!  declared_prefix(+Name:any, -Prefix:atom) is semidet.
%   An attribute of that name declares Prefix.

declared_prefix(Name, Prefix) :-
    (   Name == xmlns
    ->  Prefix = ''
    ;   atom(Name)
    ->  atom_concat('xmlns:', Prefix, Name)
    ;   Name = xmlns:Prefix
    ).

declaration(Form, Prefix-URI, Name=URI) :-
    (   Prefix == ''
    ->  Name = xmlns
    ;   Form == qualified
    ->  Name = xmlns:Prefix
    ;   atom_concat('xmlns:', Prefix, Name)
    ).

%!  prefixed(+Name:any, -Prefix:atom, -Local:atom) is semidet.
%   Name is the atom 'Prefix:Local'.

prefixed(Name, Prefix, Local) :-
    atom(Name),
    sub_atom(Name, Before, _, After, :),
    !,
    sub_atom(Name, 0, Before, _, Prefix),
    sub_atom(Name, _, After, 0, Local).

reserved(xml).
reserved(xmlns).

% The prefix that a name of an `element` or an `attribute` has, or would be written with.
prefix_of(Role, Name, Scope, Prefix) :-
    (   Name = URI:_
    ->  (   Role == element,
            uri_of(Scope, '', URI)
        ->  Prefix = ''
        ;   bindings(Scope, Bindings),
            member(Prefix-URI, Bindings),
            Prefix \== ''
        ->  true
        )
    ;   prefixed(Name, Prefix, _)
    ->  true
    ;   Role == element,
        Prefix = ''
    ).

%!  name_in(+Scope:compound, +Role:atom, +Given:any, -Name:any) is det.
%   Given is an atom or URI:Local, and Name is how an `element` or an `attribute`
%   has it in Scope.

name_in(Scope, Role, Given, Name) :-
    form(Scope, Form),
    (   Given = '':Local
    ->  Name = Local
    ;   Form == qualified,
        qualified(Role, Scope, Given, Name)
    ->  true
    ;   Form == written,
        Given = URI:Local,
        (   reserved(URI)
        ->  Prefix = URI
        ;   prefix_of(Role, Given, Scope, Prefix)
        )
    ->  (   Prefix == ''
        ->  Name = Local
        ;   atomic_list_concat([Prefix, Local], :, Name)
        )
    ;   Name = Given
    ).

% Fails if the prefix is not declared.
qualified(Role, Scope, Name0, Name) :-
    (   prefixed(Name0, Prefix, Local)
    ->  (   reserved(Prefix)
        ->  Name = Prefix:Local
        ;   Prefix \== '',
            uri_of(Scope, Prefix, URI),
            Name = URI:Local
        )
    ;   Role == element,
        atom(Name0),
        uri_of(Scope, '', URI),
        URI \== ''
    ->  Name = URI:Name0
    ;   Name = Name0
    ).

%!  in_form_of(+Scope:compound, +Pointer:any, -Tree:tree) is det.
%   Tree is that of a fat or an edit pointer, with its names in the form of Scope.
%   It is Pointer itself if they are in that form.
%
%   @error syntax_error(Cause) for a prefix that is not declared.

in_form_of(Scope, Pointer, Tree) :-
    form(Scope, Form),
    (   Form == qualified,
        plain_tree(Pointer, Written),
        qualified_tree(Scope, Written, Qualified),
        Qualified \== Written
    ->  Tree = Qualified
    ;   Tree = Pointer
    ).

plain_tree(Pointer, Tree) :-
    start(Pointer, Edit),
    extract(Edit, Tree).

qualified_tree(Outer, node(Datum0, Children0), node(Datum, Children)) :-
    (   is_element(Datum0)
    ->  Datum0 = element(Name0, Attributes0),
        enter(Attributes0, Outer, Scope),
        must_qualify(element, Scope, Name0, Name),
        maplist(qualified_attribute(Scope), Attributes0, Attributes),
        Datum = element(Name, Attributes)
    ;   Datum = Datum0,
        Scope = Outer
    ),
    maplist(qualified_tree(Scope), Children0, Children).

qualified_attribute(Scope, Attribute0, Attribute) :-
    (   Attribute0 = (Name0=Value)
    ->  must_qualify(attribute, Scope, Name0, Name),
        Attribute = (Name=Value)
    ;   Attribute = Attribute0
    ).

must_qualify(Role, Scope, Name0, Name) :-
    (   qualified(Role, Scope, Name0, Name)
    ->  true
    ;   format(atom(Cause), 'the namespace prefix of ~w is not declared', [Name0]),
        syntax_error(Cause)
    ).

%!  with_declarations(+From:compound, +To:compound, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   The node on the right is to go from one scope to the other. In Edit it
%   declares what it uses of the first and would not find in the second.

with_declarations(From, To, Edit0, Edit) :-
    bindings(From, Had),
    bindings(To, Has),
    (   Had \== Has,
        exclude(holds_in(Has), Had, Missing),
        Missing \== [],
        right_datum(Edit0, Datum),
        is_element(Datum),
        plain_tree(Edit0, Tree),
        findall(Prefix, uses(Tree, From, Prefix), Uses),
        sort(Uses, Used),
        form(From, Form),
        findall(Attribute,
                ( member(Prefix-URI, Missing),
                  memberchk(Prefix, Used),
                  declaration(Form, Prefix-URI, Attribute)
                ),
                Added),
        Added \== []
    ->  Datum = element(Name, Own),
        append(Own, Added, Attributes),
        right_relabel(_, element(Name, Attributes), Edit0, Edit)
    ;   Edit = Edit0
    ).

% HTML's elements are in XHTML's namespace without saying so.
holds_in(Bindings, Binding) :-
    (   memberchk(Binding, Bindings)
    ->  true
    ;   Binding == ''-'',
        memberchk(''-'http://www.w3.org/1999/xhtml', Bindings)
    ).

% Prefix is used in the tree and not declared there. Values count, since schemas
% and stylesheets have names in them.
uses(node(Datum, Children), Outer, Prefix) :-
    is_element(Datum),
    Datum = element(Name, Attributes),
    enter(Attributes, Outer, Scope),
    (   (   prefix_of(element, Name, Scope, Prefix)
        ;   member(Key=Value, Attributes),
            (   prefix_of(attribute, Key, Scope, Prefix)
            ;   \+ declared_prefix(Key, _),
                prefixed(Value, Prefix, _),
                Prefix \== ''
            )
        ),
        arg(3, Scope, Inner),
        \+ memberchk(Prefix-_, Inner)
    ;   member(Child, Children),
        uses(Child, Scope, Prefix)
    ).
