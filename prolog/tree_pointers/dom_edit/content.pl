:- module(tree_pointers_dom_edit_content,
          [ content_nodes/3,            % +Content, +Edit, -Nodes
            insert_nodes/3,             % +Nodes, +Edit0, -Edit
            text_atom/2                 % +Text, -Atom
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(error), [instantiation_error/1, must_be/2, type_error/2]).
:- use_module(library(lists), [reverse/2]).
:- use_module('../../tree_pointers').
:- use_module('../dom', [load_document/3]).
:- use_module('../private/tree_argument', [must_be_acyclic_tree/1]).
:- use_module(namespaces, [in_form_of/3, scope/2, with_declarations/4]).

/** <module> The nodes that content stands for

A node here is Datum-Tree, where Tree may be a pointer.
*/

%!  content_nodes(+Content:any, +Edit:edit_pointer, -Nodes:list(pair)) is det.
%   Nodes are those of Content, made fit for the position Edit.

content_nodes(Content, Edit, Nodes) :-
    nodes(place(Edit, _Scope), Content, Nodes, []).

nodes(Place, Content, Nodes, Rest) :-
    (   var(Content)
    ->  instantiation_error(Content)
    ;   Content = text(Text)
    ->  text_atom(Text, Atom),
        (   Atom == ''
        ->  Nodes = Rest
        ;   Nodes = [pcdata(Atom)-node(pcdata(Atom), [])|Rest]
        )
    ;   markup(Content, Dialect, Text)
    ->  load_document(string(Text), Top, [dialect(Dialect), fragment(true)]),
        axis_set(child, _, [Top], Children),
        place_scope(Place, Scope),
        foldl(read_node(Scope), Children, Nodes, Rest)
    ;   list_content(Content, Items)
    ->  must_be(list, Items),
        must_be_acyclic_tree(node(document, Items)),
        foldl(nodes(Place), Items, Nodes, Rest)
    ;   Content = node(Datum, _)
    ->  Nodes = [Datum-Content|Rest]
    ;   is_pointer(Content)
    ->  edit_before(Content, Source),
        moved_nodes(Place, Source, Nodes, Rest)
    ;   is_edit_pointer(Content),
        right(Content, _)
    ->  moved_nodes(Place, Content, Nodes, Rest)
    ;   throw(error(type_error(dom_content, Content),
                    context(_, 'use xml(Text), html(Text), text(Text), node/2 or a pointer')))
    ).

markup(xml(Text), xml, Text).
markup(html(Text), html, Text).

list_content([], []).
list_content([Item|Items], [Item|Items]).
list_content(node(Datum, Children), Children) :-
    Datum == document.

% It costs the depth, so it is found when first needed.
place_scope(place(Edit, Scope), Scope) :-
    (   var(Scope)
    ->  scope(Edit, Scope)
    ;   true
    ).

read_node(Scope, Pointer, [Datum-Tree|Rest], Rest) :-
    pointer_datum(Pointer, Datum),
    in_form_of(Scope, Pointer, Tree).

moved_nodes(Place, Source, Nodes, Rest) :-
    right_datum(Source, Datum),
    (   Datum == document
    ->  right_down(Source, First),
        moved_siblings(Place, First, Nodes, Rest)
    ;   place_scope(Place, To),
        scope(Source, From),
        with_declarations(From, To, Source, Declared),
        (   From = scope(qualified, _)
        ->  Tree = Declared
        ;   in_form_of(To, Declared, Tree)
        ),
        Nodes = [Datum-Tree|Rest]
    ).

moved_siblings(Place, Source, Nodes, Rest) :-
    (   right(Source, Next)
    ->  moved_nodes(Place, Source, Nodes, Later),
        moved_siblings(Place, Next, Later, Rest)
    ;   Nodes = Rest
    ).

%!  insert_nodes(+Nodes:list(pair), +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Edit has Nodes on its right.

insert_nodes(Nodes, Edit0, Edit) :-
    maplist(arg(2), Nodes, Trees),
    reverse(Trees, LastFirst),
    foldl(right_insert, LastFirst, Edit0, Edit).

%!  text_atom(+Text:atomic, -Atom:atom) is det.
%   Text is an atom, a string or a number.

text_atom(Text, Atom) :-
    (   atom(Text)
    ->  Atom = Text
    ;   ( string(Text) ; number(Text) )
    ->  atom_string(Atom, Text)
    ;   var(Text)
    ->  instantiation_error(Text)
    ;   type_error(text, Text)
    ).
