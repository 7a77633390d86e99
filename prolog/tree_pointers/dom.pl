:- module(tree_pointers_dom,
          [ load_document/3,            % +Source, -Top, +Options
            save_document/3,            % +Destination, +PointerOrEdit, +Options
            dom_tree/2,                 % ?DOM, ?Tree
            pointer_dom/2,              % +Pointer, -DOM
            pointer_attribute/3,        % +Pointer, ?Name, ?Value
            pointer_text/2,             % +Pointer, -String
            merge_text/2                % +Tree0, -Tree
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../tree_pointers').
:- use_module(tree_argument, [must_be_acyclic/1, unify_tree/2]).
:- use_module(dom/convert, [dom_to_tree/2, merge_tree/2, tree_to_dom/2]).
:- use_module(dom/load, [load_top/3]).
:- use_module(dom/save, [write_tree/3]).

:- predicate_options(load_document/3, 3,
                     [ dialect(oneof([xml, xmlns, html, html5])),
                       encoding(atom),
                       fragment(boolean),
                       recover(boolean),
                       source(-any),
                       space(oneof([preserve, strict, sgml, default, remove]))
                     ]).
:- predicate_options(save_document/3, 3, [dialect(oneof([xml, xmlns, html, html5]))]).

/** <module> XML and HTML documents as trees

The root's datum is `document`. Below it are element(Name, Attributes) and the
leaves pcdata(Text), comment(Text), pi(Text), doctype(Text) and entity(Name).
Names, attributes and text have the form that library(sgml) gives them.

White space is kept unless you ask otherwise, so the sibling next to an element
is often a text node.
*/

%!  load_document(+Source, -Top:tree_pointer, +Options:list) is det.
%
%   Top points at the root of the document in Source: a file, stream(Stream) or
%   string(Text). No other file is opened. O(n). Options:
%
%     - dialect(+Dialect)
%       `xml`, `xmlns` for names of the form URI:Local, or `html`, which `html5`
%       also names. By default the file's extension decides, else the content.
%     - encoding(+Name)
%       Overrides what the document declares, but not a byte-order mark.
%     - space(+Mode)
%       `preserve`, the default, or `sgml`, `default` or `remove` as in
%       load_structure/3.
%
%   @error syntax_error(Cause), with the context file(File, Line, Column, Offset),
%   for ill-formed XML, an empty document, an unknown or wrong encoding, and
%   runaway entity expansion.

load_document(Source, Top, Options) :-
    load_top(Source, Options, Loaded),
    (   var(Top)
    ->  Top = Loaded
    ;   same_pointer(Top, Loaded)
    ).

%!  save_document(+Destination, +PointerOrEdit, +Options:list) is det.
%
%   Writes the whole document that a fat or an edit pointer is in, as UTF-8, to
%   a file, stream(Stream) or string(-String). A declared charset is rewritten
%   to say so. A refused document writes nothing, and a file is replaced in one
%   step. O(n). Options:
%
%     - dialect(+Dialect)
%       As for load_document/3. By default the file's extension decides; else it
%       is HTML if the doctype or root is `html` without `xmlns`, else XML.
%
%   @error domain_error(Domain, Culprit) for what the dialect cannot hold, such
%   as `-->` in a comment, `</script>` in a script, or a name that is no name.

save_document(Destination, Pointer, Options) :-
    (   is_edit_pointer(Pointer)
    ->  extract(Pointer, Tree)
    ;   pointer_top(Pointer, Top),
        pointer_tree(Top, Tree)
    ),
    write_tree(Destination, Options, Tree).

%!  dom_tree(+DOM, ?Tree) is semidet.
%!  dom_tree(?DOM, +Tree) is semidet.
%
%   Tree is the `document` whose library(sgml) content list is DOM, or the
%   element that the term DOM is. A DOM has no comments, no doctype and no XML
%   declaration, and text that comments interrupt is one text in it. O(n).

dom_tree(DOM, Tree) :-
    must_be_acyclic(DOM),
    must_be_acyclic(Tree),
    (   ( var(DOM) ; ground(Tree) )
    ->  tree_to_dom(Tree, Converted),
        DOM = Converted
    ;   \+ ground(DOM),
        catch(tree_to_dom(Tree, Converted), error(instantiation_error, _), fail)
    ->  DOM = Converted
    ;   dom_to_tree(DOM, Converted),
        unify_tree(Tree, Converted)
    ).

%!  pointer_dom(+Pointer:tree_pointer, -DOM) is semidet.
%
%   DOM is the node as library(xpath) and library(sgml_write) take it: the content
%   list at `document`, and otherwise the element or leaf itself. Fails at a
%   node that a DOM does not have. O(size of the subtree).

pointer_dom(Pointer, DOM) :-
    pointer_tree(Pointer, Tree),
    tree_to_dom(Tree, Converted),
    DOM = Converted.

%!  pointer_attribute(+Pointer:tree_pointer, ?Name, ?Value) is nondet.
%
%   The node is an element with the attribute Name=Value. Attributes come in
%   document order, and the last that matches leaves no choice point.

pointer_attribute(Pointer, Name, Value) :-
    pointer_datum(Pointer, Datum),
    nonvar(Datum),
    Datum = element(_, Attributes),
    must_be(list, Attributes),
    include(unifies(Name=Value), Attributes, Matches),
    member(Name=Value, Matches).

unifies(Pattern, Term) :-
    \+ Pattern \= Term.

%!  pointer_text(+Pointer:tree_pointer, -Text:string) is det.
%
%   Text is all the pcdata at and below the node, in document order.
%   O(size of the subtree) at most.

pointer_text(Pointer, Text) :-
    axis_set(descendant_or_self, pcdata(_), [Pointer], Nodes),
    maplist(node_text, Nodes, Parts),
    atomics_to_string(Parts, Joined),
    Text = Joined.

node_text(Pointer, Text) :-
    pointer_datum(Pointer, pcdata(Text)).

%!  merge_text(+Tree0, -Tree) is det.
%
%   Tree is Tree0 with each run of adjacent text nodes joined into one. The text
%   is a string if all its parts were, and otherwise an atom. O(n).

merge_text(Tree0, Tree) :-
    must_be_acyclic(Tree0),
    must_be_acyclic(Tree),
    merge_tree(Tree0, Merged),
    unify_tree(Tree, Merged).
