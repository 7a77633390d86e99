:- module(tree_pointers_prolog_edit,
          [ source_edit/3               % +Change, +Edit0, -Edit
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(error), [instantiation_error/1, must_be/2, type_error/2]).
:- use_module(library(lists), [reverse/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../tree_pointers').
:- use_module('../dom_edit/around', [right_down_last/2]).
:- use_module('../private/term_size', [must_fit/1]).
:- use_module(build, [name_repeated/3, new_namer/3, term_item/3]).
:- use_module(items, [item_tree/2]).
:- use_module(roles, [is_control/1, is_goal/2, role/2]).
:- use_module(tree, [child_pointers/2, clause_pointer/2, remember_for/3]).

/** <module> The everyday edits, on Prolog source

An edit changes nothing before its node, as edit_all/4 demands. So a conjunction
may be left with one goal or none, and is then written as that goal or as `true`.
*/

%!  source_edit(+Change:callable, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%   Change is an edit of library(tree_pointers/dom_edit), less its last two arguments.

source_edit(Change, Edit0, Edit) :-
    (   right_pointer(Edit0, Node),
        (   at_top(Node)
        ->  ( Change = append_child(_) ; Change = prepend_child(_) )
        ;   true
        )
    ->  once(change(Change, Node, Edit0, Edit1)),
        keep_facts(Node, Edit1),
        Edit = Edit1
    ;   type_error(child_node, Edit0)
    ).

% An edit in a body changes no declaration and no head. To read those again would cost O(n) each time.
keep_facts(Node, Edit) :-
    (   pointer_path(Node, [Clause, 2|_]),
        pointer_top(Node, Top0),
        path_pointer(Top0, [Clause], Rule),
        pointer_datum(Rule, compound(Neck)),
        memberchk(Neck, [:-, =>, -->])
    ->  pointer_top(Edit, Top),
        remember_for(tree_pointers_prolog_facts, Top0, Top)
    ;   true
    ).

change(remove_node, Node, Edit0, Edit) :-
    put([], Node, Edit0, Edit).
change(replace_node(Content), Node, Edit0, Edit) :-
    beside(Node, Content, Trees),
    put(Trees, Node, Edit0, Edit).
change(insert_before(Content), Node, Edit0, Edit) :-
    beside(Node, Content, Trees),
    among_peers(Trees, Node, foldl(left_insert), Edit0, Edit).
change(insert_after(Content), Node, Edit0, Edit) :-
    beside(Node, Content, Trees),
    among_peers(Trees, Node, insert_after, Edit0, Edit).
change(prepend_child(Content), Node, Edit0, Edit) :-
    inside(Node, Content, Trees, Edit0, Start),
    (   right_datum(Start, comment(Text)),
        sub_atom(Text, 0, _, _, '#!')
    ->  right(Start, Place)
    ;   Place = Start
    ),
    foldl(left_insert, Trees, Place, Inside),
    up(Inside, Edit).
change(append_child(Content), Node, Edit0, Edit) :-
    inside(Node, Content, Trees, Edit0, Start),
    up(Start, Parent),
    right_down_last(Parent, End),
    (   pointer_datum(Node, open_list)
    ->  left(End, Place)
    ;   Place = End
    ),
    foldl(left_insert, Trees, Place, Inside),
    up(Inside, Edit).

put([], Node, Edit0, Edit) :-
    (   stands_alone(Node, Nothing)
    ->  right_replace(node(Nothing, []), Edit0, Edit)
    ;   at_right(Node),
        up_down(Parent, Node),
        pointer_datum(Parent, open_list)
    ->  right_replace(node(list, []), Edit0, Edit)
    ;   right_delete(Edit0, Edit)
    ).
put([First|Rest], Node, Edit0, Edit) :-
    right_replace(First, Edit0, Edit1),
    among_peers(Rest, Node, insert_after, Edit1, Edit).

insert_after(Trees, Edit0, Edit) :-
    right(Edit0, After0),
    reverse(Trees, LastFirst),
    foldl(right_insert, LastFirst, After0, After),
    left(After, Edit).

% A goal or an indicator that stands alone gets a conjunction around it, and not a further argument.
among_peers(Trees, Node, Insert, Edit0, Edit) :-
    (   Trees \== [],
        stands_alone(Node, _)
    ->  right_wrap(conjunction, 1, Edit0, Wrapped),
        right_down(Wrapped, Inside0),
        foldl(conjuncts, Trees, Peers, []),
        call(Insert, Peers, Inside0, Inside),
        up(Inside, Edit)
    ;   call(Insert, Trees, Edit0, Edit)
    ).

% Nothing is the datum that stands for no such node. The neighbours of `If -> Then` in a
% disjunction are branches.
stands_alone(Node, Nothing) :-
    up_down(Parent, Node),
    \+ pointer_datum(Parent, conjunction),
    \+ pointer_datum(Parent, list),
    \+ ( pointer_datum(Parent, disjunction), is_control(Node) ),
    role(Node, role(Kind, Module)),
    (   memberchk(Kind, [grammar, declared, specified])
    ->  Nothing = list
    ;   is_goal(role(Kind, Module), Node),
        Nothing = atomic(true)
    ).

beside(Node, Content, Trees) :-
    up_down(Parent, Node),
    content_trees(Parent, Content, Trees).

% An atom becomes a compound by its first argument.
inside(Node, Content, Trees, Edit0, Start) :-
    pointer_datum(Node, Datum),
    content_trees(Node, Content, Trees),
    (   Datum = atomic(Name),
        atom(Name)
    ->  (   Trees == []
        ->  Edit = Edit0
        ;   right_relabel(_, compound(Name), Edit0, Edit)
        )
    ;   memberchk(Datum, [document, compound(_), list, open_list, conjunction, disjunction, dict, dict(_)])
    ->  Edit = Edit0
    ;   type_error(compound_or_document, Edit0)
    ),
    right_down(Edit, Start).

% The trees that Content gives as children of Parent.
content_trees(Parent, Content0, Trees) :-
    must_fit(Content0),
    copy_term_nat(Content0, Content),
    phrase(pieces(Content), Pieces),
    (   at_top(Parent)
    ->  maplist(clause_tree, Pieces, Trees)
    ;   clause_pointer(Parent, Clause),
        named_trees(Clause, Pieces, Named),
        (   pointer_datum(Parent, conjunction)
        ->  foldl(conjuncts, Named, Trees, [])
        ;   Trees = Named
        )
    ).

pieces(Content) -->
    (   { var(Content) }
    ->  { instantiation_error(Content) }
    ;   { Content = term(_) ; Content = node(_, _) }
    ->  [Content]
    ;   { Content = [] ; Content = [_|_] }
    ->  { must_be(list, Content) },
        foldl(pieces, Content)
    ;   { is_pointer(Content), Pointer = Content
        ; is_edit_pointer(Content), right_pointer(Content, Pointer)
        }
    ->  (   { pointer_datum(Pointer, document) }
        ->  { child_pointers(Pointer, Children) },
            foldl(pieces, Children)
        ;   [Pointer]
        )
    ;   { throw(error(type_error(dom_content, Content),
                      context(_, 'in Prolog source, use term(Term), node/2 or a pointer'))) }
    ).

clause_tree(Piece0, Tree) :-
    copy_term(Piece0, Piece),
    named_trees(none, [Piece], [Tree]).

named_trees(Clause, Pieces, Trees) :-
    foldl(piece_item, Pieces, Trees, Pairs, []),
    pairs_keys_values(Pairs, Items0, Holes),
    new_namer(Clause, Pieces, Namer),
    name_repeated(Namer, node(list, Items0), node(list, Items)),
    maplist(item_tree, Items, Holes).

piece_item(Piece, Tree) -->
    (   { Piece = term(Term) }
    ->  { term_item([], Term, Item) },
        [Item-Tree]
    ;   { Tree = Piece }
    ).

conjuncts(Tree) -->
    (   { Tree = node(Datum, Goals), Datum == conjunction }
    ->  foldl(conjuncts, Goals)
    ;   [Tree]
    ).
