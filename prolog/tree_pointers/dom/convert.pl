:- module(tree_pointers_dom_convert,
          [ dom_to_tree/2,              % +DOM, -Tree
            tree_to_dom/2,              % +Tree, -DOM
            merge_tree/2                % +Tree0, -Tree
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(error),
              [domain_error/2, instantiation_error/1, must_be/2, type_error/2]).
:- use_module('../tree_argument', [tree_node/3]).

/** <module> Between library(sgml)'s terms and trees

All arguments are acyclic.
*/

%!  dom_to_tree(+DOM, -Tree) is det.
%
%   DOM is a content list or one element.

dom_to_tree(DOM, Tree) :-
    (   DOM = element(_, _, _)
    ->  item_tree(DOM, Tree)
    ;   Tree = node(document, Children),
        content_trees(DOM, Children)
    ).

content_trees(Content, Trees) :-
    must_be(list, Content),
    maplist(item_tree, Content, Trees).

item_tree(Item, _) :-
    var(Item),
    !,
    instantiation_error(Item).
item_tree(element(Name, Attributes, Content), Tree) :-
    !,
    Tree = node(element(Name, Attributes), Children),
    content_trees(Content, Children).
item_tree(Item, node(Datum, [])) :-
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
%   Fails on a comment or a doctype.

tree_to_dom(Tree, DOM) :-
    tree_node(Tree, Datum, Children),
    (   Datum == document
    ->  trees_content(Children, DOM)
    ;   \+ dropped(Datum, Children),
        node_item(Datum, Children, DOM)
    ).

trees_content([], []).
trees_content([Tree|Trees], Content) :-
    tree_node(Tree, Datum, Children),
    (   dropped(Datum, Children)
    ->  trees_content(Trees, Content)
    ;   text_node(Datum, Children, First)
    ->  resumed_texts(Trees, Texts, Rest),
        join_texts([First|Texts], Text),
        Content = [Text|Items],
        trees_content(Rest, Items)
    ;   node_item(Datum, Children, Item),
        Content = [Item|Items],
        trees_content(Trees, Items)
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
    ;   Datum = doctype(_)
    ).

node_item(Datum, _, _) :-
    var(Datum),
    !,
    instantiation_error(Datum).
node_item(element(Name, Attributes), Children, Item) :-
    !,
    Item = element(Name, Attributes, Content),
    trees_content(Children, Content).
node_item(Datum, Children, Item) :-
    (   text_node(Datum, Children, Text)
    ->  Item = Text
    ;   Children == [],
        leaf(Datum)
    ->  Item = Datum
    ;   domain_error(document_node, node(Datum, Children))
    ).

%!  merge_tree(+Tree0, -Tree) is det.
%
%   Tree is Tree0 with each run of text nodes joined.

merge_tree(Tree0, node(Datum, Children)) :-
    tree_node(Tree0, Datum, Children0),
    merge_trees(Children0, Children).

merge_trees([], []).
merge_trees([Tree0|Trees0], [Tree|Trees]) :-
    (   adjacent_texts([Tree0|Trees0], Texts, Rest),
        Texts \== []
    ->  join_texts(Texts, Text),
        Tree = node(pcdata(Text), []),
        merge_trees(Rest, Trees)
    ;   merge_tree(Tree0, Tree),
        merge_trees(Trees0, Trees)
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
    Datum = pcdata(Text),
    must_be(atomic, Text).

% The result is a string if all the parts are, and otherwise an atom.
join_texts([Text], Joined) :-
    !,
    Joined = Text.
join_texts(Texts, Joined) :-
    (   maplist(string, Texts)
    ->  atomics_to_string(Texts, Joined)
    ;   atomic_list_concat(Texts, Joined)
    ).
