:- module(tree_pointers_dom,
          [ dom_tree/2,                 % ?DOM, ?Tree
            merge_text/2                % +Tree0, -Tree
          ]).
:- use_module(tree_argument, [must_be_acyclic/1, unify_tree/2]).
:- use_module(dom/convert, [dom_to_tree/2, merge_tree/2, tree_to_dom/2]).

/** <module> XML and HTML documents as trees
*/

%!  dom_tree(+DOM:list, -Tree) is det.
%!  dom_tree(-DOM:list, +Tree) is det.
%
%   Tree is the document whose library(sgml) content list is DOM.

dom_tree(DOM, Tree) :-
    must_be_acyclic(DOM),
    must_be_acyclic(Tree),
    (   ( var(DOM) ; ground(Tree) )
    ->  tree_to_dom(Tree, DOM0),
        DOM = DOM0
    ;   dom_to_tree(DOM, Tree0),
        unify_tree(Tree, Tree0)
    ).

%!  merge_text(+Tree0, -Tree) is det.
%
%   Tree is Tree0 with each run of adjacent text nodes joined into one.

merge_text(Tree0, Tree) :-
    must_be_acyclic(Tree0),
    must_be_acyclic(Tree),
    merge_tree(Tree0, Tree1),
    unify_tree(Tree, Tree1).
