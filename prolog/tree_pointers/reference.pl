:- module(tree_pointers_reference,
          [ tree_datum/2,               % ?Tree, ?Datum
            tree_children/2,            % ?Tree, ?Children
            tree_rebuild/3,             % ?Children, ?Tree0, ?Tree
            number_tree/2,              % +Tree, -Numbered

            top_pointer/2,              % ?Tree, ?Pointer
            pointer_tree/2,             % +Pointer, -Tree
            pointer_datum/2,            % +Pointer, -Datum
            at_bottom/1,                % +Pointer
            left_right/2,               % ?Left, ?Right
            up_down_first/2,            % ?Parent, ?FirstChild
            up_down/2,                  % ?Parent, ?Child
            siblings_before_after/2,    % ?Before, ?After
            left_right_star/2,          % ?Left, ?Right
            left_right_plus/2,          % ?Left, ?Right
            up_down_star/2,             % ?Ancestor, ?Descendant
            up_down_plus/2,             % ?Ancestor, ?Descendant
            same_pointer/2,             % +Pointer1, +Pointer2
            compare_pointers/3,         % -Order, +Pointer1, +Pointer2

            at_top/1,                   % +PointerOrEdit
            at_left/1,                  % +PointerOrEdit
            at_right/1,                 % +PointerOrEdit

            start/2,                    % +Tree, -Edit
            start_forest/2,             % +Trees, -Edit
            extract/2,                  % +Edit, -Tree
            extract_forest/2,           % +Edit, -Trees
            left/2, right/2, up/2,      % +Edit0, -Edit
            left_down/2, right_down/2,  % +Edit0, -Edit
            left_datum/2, right_datum/2,        % +Edit, -Datum
            left_insert/3, right_insert/3,      % +Tree, +Edit0, -Edit
            left_delete/3, right_delete/3,      % -Tree, +Edit0, -Edit
            left_replace/3, right_replace/3,    % +Tree, +Edit0, -Edit
            left_promote_children/2,    % +Edit0, -Edit
            right_promote_children/2    % +Edit0, -Edit
          ]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [append/3]).
:- use_module(private/single_tree, []).

/** <module> Tree pointers in pure Prolog

The data structures and algorithms of Richard A. O'Keefe's "O(1) reversible tree navigation
without cycles". They need no compiled code, and library(tree_pointers) is tested and timed
against them.

    | tree         | node(Datum, Children)                                                    |
    | fat pointer  | ptr(Subtree, Before, After, Parent), where the root's Parent is `no_ptr` |
    | edit pointer | edit_ptr(Before, After, Changed, Above)                                  |

Before and After list the siblings, nearest first. Changed is `y` or `n`. Above is `no_parent`,
left_parent(Edit) or right_parent(Edit), after the side on which the cursor came down.

A pointer contains its whole tree, so copying one, as findall/3 and assertz/1 do, or comparing
two, takes time in the size of the tree. No argument is checked, and a relation called with both
pointers unbound gives patterns or loops.
*/

%!  tree_datum(?Tree:tree, ?Datum) is semidet.
%!  tree_children(?Tree:tree, ?Children:list(tree)) is semidet.
%!  tree_rebuild(?Children:list(tree), ?Tree0:tree, ?Tree:tree) is semidet.
%
%   The two parts of a tree, and the Tree with Tree0's datum over other Children. O(1).

tree_datum(node(Datum, _), Datum).

tree_children(node(_, Children), Children).

tree_rebuild(Children, node(Datum, _), node(Datum, Children)).

%!  number_tree(+Tree:tree, -Numbered:tree) is det.
%
%   Numbered has N-Datum for each Datum of Tree, with N counting from 0 in preorder. O(n).

number_tree(Tree, Numbered) :-
    number_node(Tree, Numbered, 0, _).

number_node(node(Datum, Children), node(First-Datum, Numbered), First, End) :-
    Second is First + 1,
    number_nodes(Children, Numbered, Second, End).

number_nodes([], [], End, End).
number_nodes([Tree|Trees], [Numbered|Rest], First, End) :-
    number_node(Tree, Numbered, First, Next),
    number_nodes(Trees, Rest, Next, End).

%!  top_pointer(?Tree:tree, ?Pointer:pointer) is semidet.
%
%   Pointer is at the root of Tree. O(1).

top_pointer(Tree, ptr(Tree, [], [], no_ptr)).

%!  pointer_tree(+Pointer:pointer, -Tree:tree) is det.
%!  pointer_datum(+Pointer:pointer, -Datum) is det.
%
%   The subtree at Pointer, and the datum of its root. O(1).

pointer_tree(ptr(Tree, _, _, _), Tree).

pointer_datum(ptr(Tree, _, _, _), Datum) :-
    tree_datum(Tree, Datum).

%!  at_top(+PointerOrEdit) is semidet.
%!  at_left(+PointerOrEdit) is semidet.
%!  at_right(+PointerOrEdit) is semidet.
%!  at_bottom(+Pointer:pointer) is semidet.
%
%   There is nothing above, to the left, to the right, or below. O(1).

at_top(ptr(_, _, _, no_ptr)).
at_top(edit_ptr(_, _, _, no_parent)).

at_left(ptr(_, [], _, _)).
at_left(edit_ptr([], _, _, _)).

at_right(ptr(_, _, [], _)).
at_right(edit_ptr(_, [], _, _)).

at_bottom(ptr(Tree, _, _, _)) :-
    tree_children(Tree, []).

%!  left_right(?Left:pointer, ?Right:pointer) is semidet.
%!  up_down_first(?Parent:pointer, ?FirstChild:pointer) is semidet.
%
%   One step to the next sibling, or to the first child. O(1) in either direction.

left_right(ptr(Left, Before, [Right|After], Parent), ptr(Right, [Left|Before], After, Parent)).

up_down_first(Parent, ptr(First, [], After, Parent)) :-
    Parent = ptr(Tree, _, _, _),
    tree_children(Tree, [First|After]).

%!  up_down(+Parent:pointer, ?Child:pointer) is nondet.
%!  up_down(-Parent:pointer, +Child:pointer) is semidet.
%
%   Child is a child of Parent, from left to right. O(1) per solution.

up_down(Parent, ptr(Child, Before, After, Above)) :-
    (   var(Parent)
    ->  Above = ptr(_, _, _, _),
        Parent = Above
    ;   Above = Parent,
        Parent = ptr(Tree, _, _, _),
        tree_children(Tree, Children),
        choose_child(Children, [], Before, Child, After)
    ).

choose_child([Child|After], Before, Before, Child, After).
choose_child([Passed|Children], Before0, Before, Child, After) :-
    choose_child(Children, [Passed|Before0], Before, Child, After).

%!  siblings_before_after(?Before:pointer, ?After:pointer) is nondet.
%
%   After is a later sibling of Before. Nearest first: O(1) per solution from Before, and
%   O(siblings) per solution from After.

siblings_before_after(ptr(Tree1, Before1, After1, Parent), ptr(Tree2, Before2, After2, Parent)) :-
    shift_right([Tree1|Before1], After1, Before2, [Tree2|After2], Before2).

% The last argument loses a cell at each shift, which ends the search when it runs backwards.
shift_right(Before, After, Before, After, _).
shift_right(Before0, [Passed|After0], Before, After, [_|Bound]) :-
    shift_right([Passed|Before0], After0, Before, After, Bound).

%!  left_right_star(?Left:pointer, ?Right:pointer) is nondet.
%!  left_right_plus(?Left:pointer, ?Right:pointer) is nondet.
%
%   Zero or more, and one or more, steps of left_right/2. Nearest first, at O(1) per solution.

left_right_star(Left, Right) :-
    (   Left = Right
    ;   left_right_plus(Left, Right)
    ).

left_right_plus(Left, Right) :-
    (   var(Left)
    ->  left_right(Previous, Right),
        left_right_star(Left, Previous)
    ;   left_right(Left, Next),
        left_right_star(Next, Right)
    ).

%!  up_down_star(?Ancestor:pointer, ?Descendant:pointer) is nondet.
%!  up_down_plus(?Ancestor:pointer, ?Descendant:pointer) is nondet.
%
%   Zero or more, and one or more, steps of up_down/2. Descendants come in preorder and
%   ancestors nearest first, at O(1) per solution.

up_down_star(Ancestor, Descendant) :-
    (   Ancestor = Descendant
    ;   up_down_plus(Ancestor, Descendant)
    ).

up_down_plus(Ancestor, Descendant) :-
    (   var(Ancestor)
    ->  up_down(Parent, Descendant),
        up_down_star(Ancestor, Parent)
    ;   up_down(Ancestor, Child),
        up_down_star(Child, Descendant)
    ).

%!  same_pointer(+Pointer1:pointer, +Pointer2:pointer) is semidet.
%!  compare_pointers(-Order:atom, +Pointer1:pointer, +Pointer2:pointer) is det.
%
%   Identity and document order, in O(1). Both pointers must be into one tree made by
%   number_tree/2, since only the numbers are compared.

same_pointer(Pointer1, Pointer2) :-
    pointer_datum(Pointer1, Number-_),
    pointer_datum(Pointer2, Number-_).

compare_pointers(Order, Pointer1, Pointer2) :-
    pointer_datum(Pointer1, Number1-_),
    pointer_datum(Pointer2, Number2-_),
    compare(Order, Number1, Number2).

%!  start(+Tree:tree, -Edit:edit_pointer) is det.
%!  start_forest(+Trees:list(tree), -Edit:edit_pointer) is det.
%
%   Edit is at the top, just before Tree, or before the first of Trees. O(1).

start(Tree, edit_ptr([], [Tree], n, no_parent)).

start_forest(Trees, edit_ptr([], Trees, n, no_parent)).

%!  extract(+Edit:edit_pointer, -Tree:tree) is det.
%!  extract_forest(+Edit:edit_pointer, -Trees:list(tree)) is det.
%
%   The edited tree, or all the trees at the top, from any position. Costs one up/2 per level.
%
%   @error domain_error(single_tree, Count) if extract/2 finds no tree or several.

extract(Edit, Tree) :-
    extract_forest(Edit, Trees),
    (   Trees = [Single]
    ->  Tree = Single
    ;   length(Trees, Count),
        domain_error(single_tree, Count)
    ).

extract_forest(edit_ptr(Before, After, _, no_parent), Trees) :-
    !,
    reverse_onto(Before, After, Trees).
extract_forest(Edit, Trees) :-
    up(Edit, Above),
    !,
    extract_forest(Above, Trees).

reverse_onto([], List, List).
reverse_onto([Head|Tail], List0, List) :-
    reverse_onto(Tail, [Head|List0], List).

%!  left(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%!  right(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%
%   Moves past the tree on that side. O(1).

left(edit_ptr([Tree|Before], After, Changed, Above),
     edit_ptr(Before, [Tree|After], Changed, Above)).

right(edit_ptr(Before, [Tree|After], Changed, Above),
      edit_ptr([Tree|Before], After, Changed, Above)).

%!  left_down(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%!  right_down(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%
%   Enters the tree on that side, and stands before its first child. O(1).

left_down(Edit, edit_ptr([], Children, n, left_parent(Edit))) :-
    Edit = edit_ptr([Tree|_], _, _, _),
    tree_children(Tree, Children).

right_down(Edit, edit_ptr([], Children, n, right_parent(Edit))) :-
    Edit = edit_ptr(_, [Tree|_], _, _),
    tree_children(Tree, Children).

%!  up(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%
%   Leaves the parent on the side where the cursor entered it. O(1) if nothing below the parent
%   has changed, and otherwise linear in the trees on the cursor's left.

up(edit_ptr(_, _, n, left_parent(Edit)), Edit).
up(edit_ptr(_, _, n, right_parent(Edit)), Edit).
up(edit_ptr(Passed, Rest, y, left_parent(edit_ptr([Old|Before], After, _, Above))),
   edit_ptr([New|Before], After, y, Above)) :-
    reverse_onto(Passed, Rest, Children),
    tree_rebuild(Children, Old, New).
up(edit_ptr(Passed, Rest, y, right_parent(edit_ptr(Before, [Old|After], _, Above))),
   edit_ptr(Before, [New|After], y, Above)) :-
    reverse_onto(Passed, Rest, Children),
    tree_rebuild(Children, Old, New).

%!  left_datum(+Edit:edit_pointer, -Datum) is semidet.
%!  right_datum(+Edit:edit_pointer, -Datum) is semidet.
%
%   The datum of the tree on that side. O(1).

left_datum(edit_ptr([Tree|_], _, _, _), Datum) :-
    tree_datum(Tree, Datum).

right_datum(edit_ptr(_, [Tree|_], _, _), Datum) :-
    tree_datum(Tree, Datum).

%!  left_insert(+Tree:tree, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%!  right_insert(+Tree:tree, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%
%   Puts Tree next to the cursor on that side. O(1).

left_insert(Tree, edit_ptr(Before, After, _, Above), edit_ptr([Tree|Before], After, y, Above)).

right_insert(Tree, edit_ptr(Before, After, _, Above), edit_ptr(Before, [Tree|After], y, Above)).

%!  left_delete(-Tree:tree, +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%!  right_delete(-Tree:tree, +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%
%   Takes out Tree, the tree on that side. O(1).

left_delete(Tree, edit_ptr([Tree|Before], After, _, Above), edit_ptr(Before, After, y, Above)).

right_delete(Tree, edit_ptr(Before, [Tree|After], _, Above), edit_ptr(Before, After, y, Above)).

%!  left_replace(+Tree:tree, +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%!  right_replace(+Tree:tree, +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%
%   Puts Tree in place of the tree on that side. O(1).

left_replace(Tree, edit_ptr([_|Before], After, _, Above), edit_ptr([Tree|Before], After, y, Above)).

right_replace(Tree, edit_ptr(Before, [_|After], _, Above),
              edit_ptr(Before, [Tree|After], y, Above)).

%!  left_promote_children(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%!  right_promote_children(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%
%   Puts the children of the tree on that side in its place. O(children).

left_promote_children(edit_ptr([Tree|Before0], After, _, Above),
                      edit_ptr(Before, After, y, Above)) :-
    tree_children(Tree, Children),
    reverse_onto(Children, Before0, Before).

right_promote_children(edit_ptr(Before, [Tree|After0], _, Above),
                       edit_ptr(Before, After, y, Above)) :-
    tree_children(Tree, Children),
    append(Children, After0, After).
