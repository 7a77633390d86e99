:- module(tree_pointers_dom_edit,
          [ set_attribute/4,            % +Name, +Value, +Edit0, -Edit
            remove_attribute/3,         % +Name, +Edit0, -Edit
            rename_element/3,           % +Name, +Edit0, -Edit
            set_text/3,                 % +Text, +Edit0, -Edit
            append_child/3,             % +Content, +Edit0, -Edit
            prepend_child/3,            % +Content, +Edit0, -Edit
            insert_before/3,            % +Content, +Edit0, -Edit
            insert_after/3,             % +Content, +Edit0, -Edit
            replace_node/3,             % +Content, +Edit0, -Edit
            remove_node/2,              % +Edit0, -Edit
            unwrap_node/2,              % +Edit0, -Edit
            wrap_node/3,                % +Content, +Edit0, -Edit
            sort_children/3,            % +Path, +Edit0, -Edit
            indented/3                  % :Goal, +Edit0, -Edit
          ]).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- autoload(library(error), [domain_error/2, must_be/2, type_error/2]).
:- use_module('../tree_pointers').
:- autoload('dom_edit/around', [right_down_last/2, right_kind/2]).
:- autoload('dom_edit/breaks', [delete_element/2, remove_line/2]).
:- autoload('dom_edit/content', [content_pieces/3, text_atom/2]).
:- autoload('dom_edit/lines', [insert_pieces/5, replace_by_pieces/4, unwrap/3, wrap_in_piece/3]).
:- autoload('dom_edit/names', [attribute_name/4, element_name/4, with_attributes/5]).
:- autoload('dom_edit/namespaces', [declarations/3, scope/2, with_declarations/4]).
:- autoload('dom_edit/redo', [redo_in_lines/3]).
:- autoload('dom_edit/sort', [sort_elements/3]).
:- autoload('prolog/edit', [source_edit/3]).
:- autoload('prolog/tree', [edits_source/2]).

/** <module> Everyday edits of XML and HTML

Each edit acts on the node to the right of an edit pointer, so it is a goal for
edit_all/4 and xpath_edit/4. It leaves the pointer just before that node, or
before what took its place.

_Content_ is a tree, a pointer, xml(Text), html(Text), text(Text), or a list of
these. A `document` stands for its children. xml(Text) is read with the
namespace declarations in scope where it goes, and with names in the form that
the tree has there. A pointer's subtree takes along the declarations it uses.
In Prolog source, the edits that add, replace or remove a node take term(Term).

Where siblings stand on lines of their own, each new node gets a line, indented
like theirs. Among text, in `pre` and under `xml:space="preserve"`, no white
space is added. Only indented/3 and wrap_node/3 lay out the inside of new content.

An edit costs the size of what it adds. One that involves lines or namespaces
also costs the ancestors that the edit before it did not have.

@error type_error(Kind, Edit0) if the node on the right is missing or is not of
that Kind: `element`, `element_or_text`, `element_or_document` or `child_node`.
@error type_error(dom_content, Term) for a Term that is no content.
*/

:- meta_predicate indented(2, +, -).

%!  set_attribute(+Name:any, +Value:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%!  remove_attribute(+Name:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   The element has the attribute, or has it not. An attribute keeps its place,
%   and a new one comes last. Name is an atom, which may have a prefix, or
%   URI:Local. In HTML it matches in any case. Value is text, a number or a list
%   of tokens, stored as an atom.
%
%   @error permission_error(modify, namespace_declaration, Name) in a tree with
%   names of the form URI:Local, if those cannot follow a changed declaration.

set_attribute(Name, Value, Edit0, Edit) :-
    (   atom(Value)
    ->  Atom = Value
    ;   value_atom(Value, Atom)
    ),
    (   '$put_attribute'(Name, Atom, Edit0, Edit)
    ->  true
    ;   element(Edit0, Element, Attributes0),
        attribute_name(Name, Attributes0, Edit0, Key),
        put_attribute(Attributes0, Key, Atom, Attributes),
        with_attributes(Key, Element, Attributes, Edit0, Edit)
    ).

value_atom(Value, Atom) :-
    (   is_list(Value)
    ->  maplist(text_atom, Value, Tokens),
        atomic_list_concat(Tokens, ' ', Atom)
    ;   text_atom(Value, Atom)
    ).

put_attribute([], Name, Value, [Name=Value]).
put_attribute([Attribute|Later], Name, Value, Attributes) :-
    (   is_named(Name, Attribute)
    ->  Attributes = [Name=Value|Later]
    ;   Attributes = [Attribute|Rest],
        put_attribute(Later, Name, Value, Rest)
    ).

is_named(Name, Attribute) :-
    nonvar(Attribute),
    Attribute = (Key=_),
    Key == Name.

remove_attribute(Name, Edit0, Edit) :-
    element(Edit0, Element, Attributes0),
    attribute_name(Name, Attributes0, Edit0, Key),
    exclude(is_named(Key), Attributes0, Attributes),
    with_attributes(Key, Element, Attributes, Edit0, Edit).

%!  rename_element(+Name:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   The element has that name. An atom without a prefix keeps the element in its
%   namespace, and '':Local gives the plain name Local.

rename_element(Name, Edit0, Edit) :-
    element(Edit0, Old, Attributes),
    element_name(Name, Old, Edit0, New),
    right_relabel(_, element(New, Attributes), Edit0, Edit).

%!  set_text(+Text:atomic, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Text, as an atom, replaces the children of an element or the text of a text
%   node. Empty text leaves an element without children.

set_text(Text, Edit0, Edit) :-
    text_atom(Text, Atom),
    Leaf = node(pcdata(Atom), []),
    (   Atom \== '',
        '$put_child'(Leaf, Edit0, Edit1)
    ->  Edit = Edit1
    ;   node_datum(element_or_text, Edit0, Datum),
        (   Datum = pcdata(_)
        ->  right_replace(Leaf, Edit0, Edit)
        ;   right_replace(node(Datum, []), Edit0, Edit)
        )
    ).

%!  append_child(+Content:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%!  prepend_child(+Content:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Content comes after, or before, the children of an element or a document.

append_child(Content, Edit0, Edit) :-
    in_source(Content, Edit0),
    !,
    source_edit(append_child(Content), Edit0, Edit).
append_child(Content, Edit0, Edit) :-
    must_be_kind(element_or_document, Edit0),
    right_down_last(Edit0, End),
    add(last, Content, End, Edit0, Edit).

prepend_child(Content, Edit0, Edit) :-
    in_source(Content, Edit0),
    !,
    source_edit(prepend_child(Content), Edit0, Edit).
prepend_child(Content, Edit0, Edit) :-
    must_be_kind(element_or_document, Edit0),
    right_down(Edit0, Start),
    add(first, Content, Start, Edit0, Edit).

%!  insert_before(+Content:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%!  insert_after(+Content:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Content comes before, or after, the node. A new line goes after the
%   comments that end the node's own.

insert_before(Content, Edit0, Edit) :-
    in_source(Content, Edit0),
    !,
    source_edit(insert_before(Content), Edit0, Edit).
insert_before(Content, Edit0, Edit) :-
    must_be_kind(child_node, Edit0),
    add(before, Content, Edit0, Edit0, Edit).

insert_after(Content, Edit0, Edit) :-
    in_source(Content, Edit0),
    !,
    source_edit(insert_after(Content), Edit0, Edit).
insert_after(Content, Edit0, Edit) :-
    must_be_kind(child_node, Edit0),
    add(after, Content, Edit0, Edit0, Edit).

% The content goes among the siblings of Position.
add(Where, Content, Position, Edit0, Edit) :-
    content_pieces(Content, Position, Pieces),
    style(Style),
    insert_pieces(Style, Where, Pieces, Edit0, Edit1),
    Edit = Edit1.

%!  replace_node(+Content:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Content takes the node's place. With no content, this is remove_node/2.

replace_node(Content, Edit0, Edit) :-
    in_source(Content, Edit0),
    !,
    source_edit(replace_node(Content), Edit0, Edit).
replace_node(Content, Edit0, Edit) :-
    must_be_kind(child_node, Edit0),
    content_pieces(Content, Edit0, Pieces),
    (   Pieces == []
    ->  remove_node(Edit0, Edit1)
    ;   style(Style),
        replace_by_pieces(Style, Pieces, Edit0, Edit1)
    ),
    Edit = Edit1.

%!  remove_node(+Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Removes the node, and its line if it had one to itself. In an update with
%   drop_comments(true), an element takes its own comments along.

remove_node(Edit0, Edit) :-
    in_source([], Edit0),
    !,
    source_edit(remove_node, Edit0, Edit).
remove_node(Edit0, Edit) :-
    (   right_kind(Edit0, element)
    ->  delete_element(Edit0, Without)
    ;   node_datum(child_node, Edit0, Datum),
        right_delete(Edit0, Without)
    ),
    (   subsumes_term(pcdata(_), Datum)
    ->  Edit = Without
    ;   remove_line(Without, Edit)
    ).

%!  unwrap_node(+Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   The element's children take its place, with those of its namespace
%   declarations that they use. Their white space stays as it is, unless this
%   is the goal of indented/3.

unwrap_node(Edit0, Edit) :-
    element(Edit0, _, Attributes),
    (   declarations(Attributes, [_|_], [])
    ->  right_down(Edit0, Start),
        scope(Start, Inner),
        scope(Edit0, Outer),
        declare_in_each(Inner, Outer, Start, End),
        up(End, Edit1)
    ;   Edit1 = Edit0
    ),
    style(Style),
    unwrap(Style, Edit1, Edit2),
    Edit = Edit2.

declare_in_each(From, To, Edit0, Edit) :-
    (   right(Edit0, _)
    ->  with_declarations(From, To, Edit0, Edit1),
        right(Edit1, Edit2),
        declare_in_each(From, To, Edit2, Edit)
    ;   Edit = Edit0
    ).

%!  wrap_node(+Content:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Content, which is one element, takes the node's place and gets the node as its
%   last child. They are laid out as by indented/3.
%
%   @error domain_error(one_element, Content) for any other content.

wrap_node(Content, Edit0, Edit) :-
    must_be_kind(child_node, Edit0),
    content_pieces(Content, Edit0, Pieces),
    (   exclude(subsumes_term(piece(blank, _)), Pieces, [Piece]),
        Piece = piece(element, _)
    ->  style(_),
        wrap_in_piece(Piece, Edit0, Edit1),
        Edit = Edit1
    ;   domain_error(one_element, Content)
    ).

%!  sort_children(+Path:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Sorts the child elements of an element or a document, stably, by what Path
%   gives from each: a number by its value, and anything else by its string. An
%   element takes along the comments directly above it and after it on its line.
%   All other children stay in their places. O(n log n).

sort_children(Path, Edit0, Edit) :-
    must_be_kind(element_or_document, Edit0),
    sort_elements(Path, Edit0, Edit1),
    Edit = Edit1.

%!  indented(:Goal:callable, +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%   Runs once(call(Goal, Edit0, Edit)), and lays out what it put there with the
%   document's own step. What has lines is shifted to its depth. A new element without
%   text gets a line for each child, and so does an empty element that is filled. Goal
%   may make any number of this module's edits, or else change the one element with
%   those of library(tree_pointers). It costs the size of what is laid out.

indented(Goal, Edit0, Edit) :-
    must_be(edit_pointer, Edit0),
    style(Outer),
    b_setval(tree_pointers_indented, wanted),
    once(call(Goal, Edit0, Edit1)),
    b_getval(tree_pointers_indented, State),
    (   Outer == plain
    ->  b_setval(tree_pointers_indented, no)
    ;   b_setval(tree_pointers_indented, done)
    ),
    (   State == wanted,
        redo_in_lines(Edit0, Edit1, Edit2)
    ->  Edit = Edit2
    ;   Edit = Edit1
    ).

% An edit that asks this lays out its own lines.
style(Style) :-
    (   nb_current(tree_pointers_indented, State),
        memberchk(State, [wanted, done])
    ->  b_setval(tree_pointers_indented, done),
        Style = indented(_)
    ;   Style = plain
    ).

element(Edit, Name, Attributes) :-
    node_datum(element, Edit, element(Name, Attributes)),
    (   is_list(Attributes)
    ->  true
    ;   must_be(list, Attributes)
    ).

in_source(Content, Edit) :-
    \+ right_kind(Edit, element),
    right_datum(Edit, Datum),
    Datum \= pcdata(_),
    edits_source(Content, Edit).

% An element's datum is not read, since it can be large.
must_be_kind(Kind, Edit) :-
    (   right_kind(Edit, element)
    ->  true
    ;   node_datum(Kind, Edit, _)
    ).

node_datum(Kind, Edit, Datum) :-
    (   right_datum(Edit, Found),
        nonvar(Found),
        is_kind(Kind, Found)
    ->  Datum = Found
    ;   type_error(Kind, Edit)
    ).

is_kind(element, element(_, _)).
is_kind(element_or_text, element(_, _)).
is_kind(element_or_text, pcdata(_)).
is_kind(element_or_document, element(_, _)).
is_kind(element_or_document, document).
is_kind(child_node, Datum) :-
    Datum \== document.
