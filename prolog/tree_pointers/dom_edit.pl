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
            unwrap_node/2               % +Edit0, -Edit
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3]).
:- use_module(library(error), [must_be/2, type_error/2]).
:- use_module('../tree_pointers').
:- use_module(dom_edit/content, [content_nodes/3, insert_nodes/3, text_atom/2]).
:- use_module(dom_edit/lines, [insert_in_lines/4, remove_line/2, replace_in_lines/3]).
:- use_module(dom_edit/namespaces,
              [attribute_name/4, declarations/3, element_name/4, with_declarations/4, scope/2]).

/** <module> Everyday edits of XML and HTML

Each edit acts on the node to the right of an edit pointer, so it is a goal for
edit_all/4 and xpath_edit/4. It leaves the pointer just before that node, or
before what took its place.

_Content_ is a tree, a pointer, xml(Text), html(Text), text(Text), or a list of
these. A `document` stands for its children. xml(Text) is read with the
namespace declarations in scope where it goes, and with names in the form that
the tree has there. A pointer's subtree takes along the declarations it uses.

Where siblings stand on lines of their own, each new node gets a line, indented
like theirs. Among text, in `pre` and under `xml:space="preserve"`, no white
space is added. The inside of new content is never laid out.

An edit costs the size of what it adds. One that involves lines or namespaces
also costs the node's depth.

@error type_error(Kind, Edit0) if the node on the right is missing or is not of
that Kind: `element`, `element_or_text`, `element_or_document` or `child_node`.
@error type_error(dom_content, Term) for a Term that is no content.
*/

%!  set_attribute(+Name:any, +Value:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%!  remove_attribute(+Name:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   The element has the attribute, or has it not. An attribute keeps its place,
%   and a new one comes last. Name is an atom, which may have a prefix, or
%   URI:Local. Value is text, a number or a list of tokens, stored as an atom.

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
        right_relabel(_, element(Element, Attributes), Edit0, Edit)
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
    right_relabel(_, element(Element, Attributes), Edit0, Edit).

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
    node_datum(element_or_document, Edit0, _),
    '$right_down_last'(Edit0, End),
    add_children(last, Content, End, Edit).

prepend_child(Content, Edit0, Edit) :-
    node_datum(element_or_document, Edit0, _),
    right_down(Edit0, Start),
    add_children(first, Content, Start, Edit).

add_children(Where, Content, Inside0, Edit) :-
    add(Where, Content, Inside0, Inside),
    up(Inside, Edit).

%!  insert_before(+Content:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%!  insert_after(+Content:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Content comes before, or after, the node. A new line goes after the
%   comments that end the node's own.

insert_before(Content, Edit0, Edit) :-
    node_datum(child_node, Edit0, _),
    add(before, Content, Edit0, Edit).

insert_after(Content, Edit0, Edit) :-
    node_datum(child_node, Edit0, _),
    add(after, Content, Edit0, Edit).

add(Where, Content, Edit0, Edit) :-
    content_nodes(Content, Edit0, Nodes),
    (   insert_in_lines(Where, Nodes, Edit0, Edit1)
    ->  true
    ;   Where == after
    ->  right(Edit0, After0),
        insert_nodes(Nodes, After0, After),
        left(After, Edit1)
    ;   foldl(insert_on_left, Nodes, Edit0, Edit1)
    ),
    Edit = Edit1.

insert_on_left(_-Tree, Edit0, Edit) :-
    left_insert(Tree, Edit0, Edit).

%!  replace_node(+Content:any, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Content takes the node's place. With no content, this is remove_node/2.

replace_node(Content, Edit0, Edit) :-
    node_datum(child_node, Edit0, _),
    content_nodes(Content, Edit0, Nodes),
    (   Nodes == []
    ->  remove_node(Edit0, Edit1)
    ;   replace_in_lines(Nodes, Edit0, Edit1)
    ->  true
    ;   right_delete(Edit0, Without),
        insert_nodes(Nodes, Without, Edit1)
    ),
    Edit = Edit1.

%!  remove_node(+Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Removes the node, and its line if it had one to itself.

remove_node(Edit0, Edit) :-
    node_datum(child_node, Edit0, Datum),
    right_delete(Edit0, Without),
    (   Datum \= pcdata(_),
        remove_line(Without, Edit1)
    ->  Edit = Edit1
    ;   Edit = Without
    ).

%!  unwrap_node(+Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   The element's children take its place, with those of its namespace
%   declarations that they use. Their white space stays as it is.

unwrap_node(Edit0, Edit) :-
    element(Edit0, _, Attributes),
    (   declarations(Attributes, Own, []),
        Own \== []
    ->  right_down(Edit0, Start),
        scope(Start, Inner),
        scope(Edit0, Outer),
        declare_in_each(Inner, Outer, Start, End),
        up(End, Edit1)
    ;   Edit1 = Edit0
    ),
    right_promote_children(Edit1, Edit).

declare_in_each(From, To, Edit0, Edit) :-
    (   right(Edit0, _)
    ->  with_declarations(From, To, Edit0, Edit1),
        right(Edit1, Edit2),
        declare_in_each(From, To, Edit2, Edit)
    ;   Edit = Edit0
    ).

element(Edit, Name, Attributes) :-
    node_datum(element, Edit, element(Name, Attributes)),
    (   is_list(Attributes)
    ->  true
    ;   must_be(list, Attributes)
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
