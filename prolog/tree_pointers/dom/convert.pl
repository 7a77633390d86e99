:- module(tree_pointers_dom_convert,
          [ dom_to_tree/2,              % +DOM, -Tree
            tree_to_dom/2,              % +Tree, -DOM
            merge_tree/2                % +Tree0, -Tree
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error),
              [domain_error/2, instantiation_error/1, must_be/2, type_error/2]).
:- use_module('../private/tree_argument', [tree_node/3]).

/** <module> Between library(sgml)'s terms and trees

All arguments are acyclic. Each walk is a loop whose last argument lists the
siblings still to do, as Input-Output pairs. That takes far less memory than a
frame for each level of a deep document.
*/

%!  dom_to_tree(+DOM, -Tree) is det.
%
%   DOM is a content list or one element.

dom_to_tree(DOM, Tree) :-
    (   DOM = element(_, _, _)
    ->  content_trees([DOM], [Tree], [])
    ;   must_be(list, DOM),
        Tree = node(document, Children),
        content_trees(DOM, Children, [])
    ).

content_trees([], [], Pending) :-
    (   Pending = [Items-Trees|Outer]
    ->  content_trees(Items, Trees, Outer)
    ;   true
    ).
content_trees([Item|Items], [node(Datum, Children)|Trees], Pending) :-
    (   var(Item)
    ->  instantiation_error(Item)
    ;   Item = element(Name, Attributes, Content)
    ->  must_be(list, Content),
        Datum = element(Name, Attributes),
        content_trees(Content, Children, [Items-Trees|Pending])
    ;   leaf_datum(Item, Datum),
        Children = [],
        content_trees(Items, Trees, Pending)
    ).

leaf_datum(Item, Datum) :-
    (   leaf(Item)
    ->  Datum = Item
    ;   atomic(Item),
        Item \== []
    ->  Datum = pcdata(Item)
    ;   type_error(dom_content, Item)
    ).

leaf(pi(_)).
leaf(sdata(_)).
leaf(ndata(_)).
leaf(entity(_)).

%!  tree_to_dom(+Tree, -DOM) is semidet.
%
%   DOM is the content list of a document, or the item for another node.
%   Fails on a comment, a doctype or an XML declaration.

tree_to_dom(Tree, DOM) :-
    tree_node(Tree, Datum, Children),
    (   Datum == document
    ->  trees_content(Children, DOM, [])
    ;   trees_content([node(Datum, Children)], Content, []),
        Content = [DOM]
    ).

trees_content([], [], Pending) :-
    (   Pending = [Trees-Items|Outer]
    ->  trees_content(Trees, Items, Outer)
    ;   true
    ).
trees_content([Tree|Trees], Content, Pending) :-
    tree_node(Tree, Datum, Children),
    (   var(Datum)
    ->  instantiation_error(Datum)
    ;   Datum = element(Name, Attributes)
    ->  Content = [element(Name, Attributes, Inner)|Items],
        trees_content(Children, Inner, [Trees-Items|Pending])
    ;   dropped(Datum, Children)
    ->  trees_content(Trees, Content, Pending)
    ;   text_node(Datum, Children, First)
    ->  resumed_texts(Trees, Texts, Rest),
        join_texts([First|Texts], Text),
        Content = [Text|Items],
        trees_content(Rest, Items, Pending)
    ;   Children == [],
        leaf(Datum)
    ->  Content = [Datum|Items],
        trees_content(Trees, Items, Pending)
    ;   domain_error(document_node, node(Datum, Children))
    ).

% library(sgml) reads text that comments interrupt as one text.
resumed_texts([Tree|Trees], Texts, Rest) :-
    tree_node(Tree, Datum, Children),
    dropped(Datum, Children),
    !,
    (   next_text(Trees, Text, Trees1)
    ->  Texts = [Text|Texts1],
        resumed_texts(Trees1, Texts1, Rest)
    ;   resumed_texts(Trees, Texts, Rest)
    ).
resumed_texts(Trees, [], Trees).

dropped(Datum, Children) :-
    nonvar(Datum),
    Children == [],
    (   Datum = comment(_)
    ->  true
    ;   Datum = pi(Text)
    ->  xml_declaration(Text)
    ;   Datum = doctype(_)
    ).

% The tree of an HTML page keeps its XML declaration, for saving.
xml_declaration(Text) :-
    atom(Text),
    sub_atom(Text, 0, _, _, 'xml version').

%!  merge_tree(+Tree0, -Tree) is det.
%
%   Tree is Tree0 with each run of text nodes joined.

merge_tree(Tree0, Tree) :-
    merge_trees([Tree0], [Tree], []).

merge_trees([], [], Pending) :-
    (   Pending = [Trees0-Trees|Outer]
    ->  merge_trees(Trees0, Trees, Outer)
    ;   true
    ).
merge_trees([Tree0|Trees0], [Tree|Trees], Pending) :-
    tree_node(Tree0, Datum, Children0),
    (   text_node(Datum, Children0, First)
    ->  adjacent_texts(Trees0, Texts, Rest),
        join_texts([First|Texts], Text),
        Tree = node(pcdata(Text), []),
        merge_trees(Rest, Trees, Pending)
    ;   Tree = node(Datum, Children),
        merge_trees(Children0, Children, [Trees0-Trees|Pending])
    ).

adjacent_texts(Trees0, [Text|Texts], Rest) :-
    next_text(Trees0, Text, Trees),
    !,
    adjacent_texts(Trees, Texts, Rest).
adjacent_texts(Trees, [], Trees).

next_text([Tree|Trees], Text, Trees) :-
    tree_node(Tree, Datum, Children),
    text_node(Datum, Children, Text).

text_node(Datum, [], Text) :-
    nonvar(Datum),
    Datum = pcdata(Text).

% The result is a string if all the parts are, and otherwise an atom.
join_texts([Text], Joined) :-
    !,
    Joined = Text.
join_texts(Texts, Joined) :-
    (   maplist(string, Texts)
    ->  atomics_to_string(Texts, Joined)
    ;   maplist(must_be(atomic), Texts),
        atomic_list_concat(Texts, Joined)
    ).
