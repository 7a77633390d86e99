:- module(tree_pointers_dom,
          [ load_document/3,            % +Input, -Top, +Options
            save_document/3,            % +Destination, +PointerOrTree, +Options
            update_document/3,          % +Input, :Goal, +Options
            pointer_markup/3,           % +Pointer, -String, +Options
            pointer_position/4,         % +Source, +Pointer, -Line, -Column
            dom_tree/2,                 % ?DOM, ?Tree
            pointer_dom/2,              % +Pointer, -DOM
            pointer_attribute/3,        % +Pointer, ?Name, ?Value
            pointer_text/2,             % +Pointer, -String
            pointer_text/3,             % +Pointer, -String, +Options
            merge_text/2                % +Tree0, -Tree
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../tree_pointers').
:- use_module(private/tree_argument, [must_be_acyclic/1, must_be_acyclic_tree/1, unify_tree/2]).
:- use_module(dom/load, [load_top/3]).
:- use_module(dom/save, [markup/3, position/4, save_top/4, whole_tree/2]).
:- use_module(dom/update, [update/3]).
:- autoload('dom/convert', [dom_to_tree/2, merge_tree/2, tree_to_dom/2]).
:- autoload('dom/readable', [text_by_options/3]).

:- meta_predicate update_document(+, 2, +).

:- predicate_options(load_document/3, 3,
                     [ dialect(oneof([xml, xmlns, html, html5, json, prolog])),
                       encoding(atom),
                       fragment(boolean),
                       operators(list),
                       recover(boolean),
                       source(-any),
                       space(oneof([preserve, strict, sgml, default, remove]))
                     ]).
:- predicate_options(save_document/3, 3,
                     [ dialect(oneof([xml, xmlns, html, html5, json, prolog])),
                       encoding(atom),
                       fragment(boolean),
                       header(boolean),
                       indent(nonneg),
                       output_encoding(atom),
                       source(any)
                     ]).
:- predicate_options(update_document/3, 3,
                     [ drop_comments(boolean),
                       dry_run(boolean),
                       output(any),
                       pass_to(load_document/3, 3)
                     ]).
:- predicate_options(pointer_markup/3, 3,
                     [ dialect(oneof([xml, xmlns, html, html5, json, prolog])),
                       fragment(boolean),
                       header(boolean),
                       indent(nonneg),
                       inner(boolean),
                       output_encoding(atom)
                     ]).
:- predicate_options(pointer_text/3, 3, [readable(boolean)]).

/** <module> XML and HTML documents as trees

The root's datum is `document`. Below it are element(Name, Attributes) and the
leaves pcdata(Text), comment(Text), pi(Text), doctype(Text) and entity(Name).
Names, attributes and text have the form that library(sgml) gives them.

White space is kept unless you ask otherwise, so the sibling next to an element
is often a text node.
*/

%!  load_document(+Input, -Top:tree_pointer, +Options:list) is det.
%
%   Top points at the root of the document in Input: a file, stream(Stream) or
%   string(Text). No other file is opened. O(n). Options:
%
%     - dialect(+Dialect)
%       `xml`, `xmlns` for names of the form URI:Local, or `html`, which `html5`
%       also names; `json`; or `prolog`. By default the file's extension decides,
%       else the content decides between XML, HTML and JSON.
%     - encoding(+Name)
%       Overrides what the document declares, but not a byte-order mark. In HTML
%       the name means what it does in a `meta` element.
%     - space(+Mode)
%       `preserve`, the default, or `sgml`, `default` or `remove` as in
%       load_structure/3.
%     - source(-Source)
%       An opaque handle on the bytes as they were read, for save_document/3 and
%       pointer_position/4. The tree is the same with or without it.
%     - fragment(+Boolean)
%       If `true`, any number of nodes may be below `document`, text too. All
%       white space is kept there, and no element is supplied. JSON is a row of
%       values, as it is by default in a `.jsonl` or `.ndjson` file.
%     - recover(+Boolean)
%       If `true`, reads what is otherwise an error: in HTML bad bytes, NUL, an
%       unknown charset and an end inside a tag; in XML, a reference in an
%       attribute value to an entity of a DTD that was not read; in JSON, half a
%       surrogate pair or a raw control character in a string.
%
%   @error syntax_error(Cause), with the context file(File, Line, Column, Offset),
%   for ill-formed XML, an empty document, an unknown or wrong encoding, and
%   runaway entity expansion.

load_document(Input, Top, Options) :-
    load_top(Input, Options, Loaded),
    (   var(Top)
    ->  Top = Loaded
    ;   same_pointer(Top, Loaded)
    ).

%!  save_document(+Destination, +PointerOrTree, +Options:list) is det.
%
%   Writes a tree, or the whole document that a fat or an edit pointer is in, to a
%   file, stream(Stream) or string(-String). A refused document writes nothing, and
%   a file is replaced in one step. O(n). Options:
%
%     - source(+Source)
%       Keeps the spelling of Source, which load_document/3 gave: only the bytes
%       of what differs from its tree change. Source fixes the dialect, the
%       encoding and `fragment`. A stream gets bytes.
%     - dialect(+Dialect)
%       As for load_document/3. By default the file's extension decides; else it
%       is JSON or Prolog for their data, HTML if the doctype or root is `html`
%       without `xmlns`, else XML.
%     - output_encoding(+Name)
%       UTF-8 by default. A declared charset is made to say so, and references
%       stand for the characters that it lacks. A stream gets bytes.
%     - fragment(+Boolean)
%       If `true`, any number of nodes may be below `document`, text too, and
%       nothing is added to them.
%     - header(+Boolean)
%       Whether XML starts with a declaration. By default all but a fragment does.
%     - indent(+Spaces)
%       Puts nodes on lines of their own, in place of blank text. Not beside other
%       text or HTML's inline elements, nor where white space is preserved.
%
%   @error domain_error(Domain, Culprit) for what the dialect cannot hold, such
%   as `-->` in a comment, `</script>` in a script, or a name that is no name.
%   @error domain_error(option_for_source, Option) if Option contradicts Source,
%   or is `header` or `indent` beside it.

save_document(Destination, Pointer, Options) :-
    whole_tree(Pointer, Top),
    save_top(save_document/3, Destination, Top, Options).

%!  update_document(+Input, :Goal, +Options:list) is semidet.
%
%   Loads the file Input, runs once(call(Goal, Top, New)), and saves New, a pointer
%   or a tree, with the spelling that the file had. If Goal fails or raises, or the
%   tree is the same, the file is not touched. Updates of one file take turns, across
%   threads and processes. Options are those of load_document/3, and:
%
%     - output(+Destination)
%       Saves there as save_document/3 does, changed or not, and leaves Input alone.
%       Input may then be string(Text) or stream(Stream).
%     - dry_run(+Boolean)
%       If `true`, writes no file, and prints a unified diff of the change.
%     - drop_comments(+Boolean)
%       If `true`, the own comments of a deleted node go with it.
%
%   @error permission_error(overwrite, changed_file, Input) if anything else changed
%   the file after it was loaded. Nothing is written then.
%   @error permission_error(lock, source_sink, Input) inside an update of that file.

update_document(Input, Goal, Options) :-
    update(Input, Goal, Options).

%!  pointer_markup(+Pointer:tree_pointer, -String:string, +Options:list) is det.
%
%   String is the node alone, with the namespace declarations that it needs.
%   O(size of the subtree + depth). Options are those for saving a fragment
%   without a source, and:
%
%     - inner(+Boolean)
%       If `true`, String has the node's children and not the node.
%
%   The default dialect is that of the whole tree.

pointer_markup(Pointer, String, Options) :-
    markup(Pointer, Options, Markup),
    String = Markup.

%!  pointer_position(+Source, +Pointer:tree_pointer, -Line:positive_integer,
%!                   -Column:nonneg) is det.
%
%   The node starts there in Source, which load_document/3 gave. Column counts
%   characters from 0. For a node that the reader supplied or that an entity gave,
%   it is the place that caused it. O(1), after O(n) once for each Source.
%
%   @error domain_error(pointer_into_source, Pointer) unless Pointer is in the
%   tree that was loaded.

pointer_position(Source, Pointer, Line, Column) :-
    position(Source, Pointer, Line, Column).

%!  dom_tree(+DOM, ?Tree) is semidet.
%!  dom_tree(?DOM, +Tree) is semidet.
%
%   Tree is the `document` whose library(sgml) content list is DOM, or the
%   element that the term DOM is. A DOM has no comments, no doctype and no XML
%   declaration, and text that comments interrupt is one text in it. O(n).

dom_tree(DOM, Tree) :-
    must_be_acyclic(DOM),
    must_be_acyclic_tree(Tree),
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
    '$named_values'(Pointer, Name, Values),
    !,
    (   Values = [Only]
    ->  Value = Only
    ;   include(unifies(Value), Values, Matches),
        member(Value, Matches)
    ).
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
%   O(size of the subtree).

pointer_text(Pointer, Text) :-
    (   '$plain_text'(Pointer, Joined)
    ->  true
    ;   axis_set(descendant_or_self, pcdata(_), [Pointer], Nodes),
        maplist(node_text, Nodes, Parts),
        atomics_to_string(Parts, Joined)
    ),
    Text = Joined.

node_text(Pointer, Text) :-
    pointer_datum(Pointer, pcdata(Text)).

%!  pointer_text(+Pointer:tree_pointer, -Text:string, +Options:list) is det.
%
%   As pointer_text/2, with this option:
%
%     - readable(+Boolean)
%       If `true`, Text is what a reader of the HTML sees. It has no `head`,
%       `script`, `style` or `template`, and white space is collapsed outside
%       `pre`. Each block and `br` ends a line, and cells have a tab between them.

pointer_text(Pointer, Text, Options) :-
    text_by_options(Pointer, Options, Text).

%!  merge_text(+Tree0, -Tree) is det.
%
%   Tree is Tree0 with each run of adjacent text nodes joined into one. The text
%   is a string if all its parts were, and otherwise an atom. O(n).

merge_text(Tree0, Tree) :-
    must_be_acyclic_tree(Tree0),
    must_be_acyclic_tree(Tree),
    merge_tree(Tree0, Merged),
    unify_tree(Tree, Merged).
