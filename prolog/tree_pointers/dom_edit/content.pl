:- module(tree_pointers_dom_edit_content,
          [ content_pieces/3,           % +Content, +Edit, -Pieces
            carried/3,                  % +To, +Source, -Tree
            text_atom/2                 % +Text, -Atom
          ]).
:- use_module(library(apply), [foldl/4]).
:- autoload(library(error), [instantiation_error/1, must_be/2, type_error/2]).
:- use_module('../../tree_pointers').
:- autoload('../dom', [load_document/3]).
:- autoload('../private/tree_argument', [must_be_acyclic_tree/1]).
:- use_module(around, [right_kind/2]).
:- use_module(namespaces, [form/2, in_form_of/3, scope/2, with_declarations/4]).

/** <module> The nodes that content stands for

Each is a piece, as lines.pl takes them.
*/

%!  content_pieces(+Content:any, +Edit:edit_pointer, -Pieces:list) is det.
%   Pieces are the nodes of Content, made fit for the position Edit.

content_pieces(Content, Edit, Pieces) :-
    scope(Edit, Scope),
    pieces(Scope, Content, Pieces, []).

pieces(Scope, Content, Pieces, Rest) :-
    (   var(Content)
    ->  instantiation_error(Content)
    ;   Content = text(Text)
    ->  text_atom(Text, Atom),
        (   Atom == ''
        ->  Pieces = Rest
        ;   pieces(Scope, node(pcdata(Atom), []), Pieces, Rest)
        )
    ;   markup(Content, Dialect, Text)
    ->  read_markup(Dialect, Text, Children),
        foldl(read_piece(Scope), Children, Pieces, Rest)
    ;   list_content(Content, Items)
    ->  must_be(list, Items),
        must_be_acyclic_tree(node(document, Items)),
        foldl(pieces(Scope), Items, Pieces, Rest)
    ;   Content = node(Datum, _)
    ->  datum_kind(Datum, Kind),
        Pieces = [piece(Kind, [new-Content])|Rest]
    ;   is_pointer(Content)
    ->  edit_before(Content, Source),
        copied_pieces(Scope, Source, Pieces, Rest)
    ;   is_edit_pointer(Content),
        right(Content, _)
    ->  copied_pieces(Scope, Content, Pieces, Rest)
    ;   throw(error(type_error(dom_content, Content),
                    context(_, 'use xml(Text), html(Text), text(Text), node/2 or a pointer')))
    ).

markup(xml(Text), xml, Text).
markup(html(Text), html, Text).

% An edit at every match of a path has the same text each time.
read_markup(Dialect, Text, Children) :-
    (   atomic(Text),
        nb_current(tree_pointers_markup, read(Dialect, Text, Known))
    ->  Children = Known
    ;   load_document(string(Text), Top, [dialect(Dialect), fragment(true)]),
        axis_set(child, _, [Top], Children),
        b_setval(tree_pointers_markup, read(Dialect, Text, Children))
    ).

list_content([], []).
list_content([Item|Items], [Item|Items]).
list_content(node(Datum, Children), Children) :-
    Datum == document.

datum_kind(Datum, Kind) :-
    (   subsumes_term(element(_, _), Datum)
    ->  Kind = element
    ;   subsumes_term(pcdata(_), Datum),
        arg(1, Datum, Text),
        atomic(Text),
        \+ split_string(Text, "", " \t\n\r", [""])
    ->  Kind = text
    ;   start(node(Datum, []), Edit),
        right_kind(Edit, Kind)
    ).

read_piece(Scope, Pointer, [piece(Kind, [new-Tree])|Rest], Rest) :-
    edit_before(Pointer, Edit),
    right_kind(Edit, Kind),
    in_form_of(Scope, Pointer, Tree).

copied_pieces(Scope, Source, Pieces, Rest) :-
    right_kind(Source, Kind),
    (   Kind == document
    ->  right_down(Source, First),
        copied_siblings(Scope, First, Pieces, Rest)
    ;   carried(Scope, Source, Tree),
        Pieces = [piece(Kind, [copied(Source)-Tree])|Rest]
    ).

copied_siblings(Scope, Source, Pieces, Rest) :-
    (   right(Source, Next)
    ->  copied_pieces(Scope, Source, Pieces, Later),
        copied_siblings(Scope, Next, Later, Rest)
    ;   Pieces = Rest
    ).

%!  carried(+To:compound, +Source:edit_pointer, -Tree:tree) is det.
%   Tree is the node on the right of Source, with names that mean the same in the
%   scope To.

carried(To, Source, Tree) :-
    scope(Source, From),
    with_declarations(From, To, Source, Declared),
    form(To, Form),
    (   Form == qualified,
        form(From, Had),
        Had == written
    ->  in_form_of(To, Declared, Tree)
    ;   Tree = Declared
    ).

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
