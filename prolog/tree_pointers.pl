:- module(tree_pointers,
          [ tree_datum/2,               % ?Tree, ?Datum
            tree_children/2,            % ?Tree, ?Children
            tree_rebuild/3,             % ?Children, ?Tree0, ?Tree
            number_tree/2,              % ?Tree, ?Numbered
                                        % Fat pointers
            top_pointer/2,              % ?Tree, ?Top
            is_pointer/1,               % @Term
            pointer_tree/2,             % +Pointer, ?Tree
            pointer_datum/2,            % +Pointer, ?Datum
            pointer_top/2,              % +PointerOrEdit, -Top
            pointer_depth/2,            % +Pointer, -Depth
            pointer_size/2,             % +Pointer, -Nodes
            pointer_number/2,           % +Pointer, -Number
            number_pointer/3,           % +Top, +Number, -Pointer
            pointer_path/2,             % +Pointer, -Path
            path_pointer/3,             % +Top, +Path, -Pointer
            at_top/1, at_left/1, at_right/1,            % +PointerOrEdit
            at_bottom/1,                                % +Pointer
            left_right/2, siblings_before_after/2,      % ?Left, ?Right
            left_right_plus/2, left_right_star/2,       % ?Left, ?Right
            up_down_first/2, up_down/2,                 % ?Up, ?Down
            up_down_plus/2, up_down_star/2,             % ?Up, ?Down
            up_down_nth/3,                              % ?N, ?Up, ?Down
            previous_next/2,                            % ?Previous, ?Next
            same_pointer/2, same_subtree/2,             % +P, +Q
            compare_pointers/3,         % ?Order, +P, +Q
            pointer_hash/2,             % +Pointer, -Hash
                                        % Axes and sets
            axis/3,                     % +Axis, ?From, ?To
            axis/4,                     % +Axis, ?Datum, ?From, ?To
            axis_set/4,                 % +Axis, @Pattern, +Set0, -Set
            axis_set/5,                 % +Axis, @Pattern, :Guard, +Set0, -Set
            axis_data/4,                % +Axis, @Pattern, +Set, -Data
                                        % Edit pointers
            start/2, start_forest/2,                    % +TreeOrTrees, -Edit
            extract/2, extract_forest/2,                % +Edit, -TreeOrTrees
            is_edit_pointer/1,                          % @Term
            edit_before/2, edit_after/2,                % +Pointer, -Edit
            left_pointer/2, right_pointer/2,            % +Edit, -Pointer
            left_datum/2, right_datum/2,                % +Edit, ?Datum
            left/2, right/2, left_down/2, right_down/2, % ?Edit0, ?Edit
            up/2,                                       % +Edit0, -Edit
            left_insert/3, right_insert/3,              % +Tree, +Edit0, -Edit
            left_replace/3, right_replace/3,            % +Tree, +Edit0, -Edit
            left_delete/3, right_delete/3,              % ?Tree, +Edit0, -Edit
            left_delete/2, right_delete/2,              % +Edit0, -Edit
            left_promote_children/2, right_promote_children/2, % +Edit0, -Edit
            left_wrap/4, right_wrap/4,                  % +Datum, +Count, +Edit0, -Edit
            left_relabel/4, right_relabel/4,            % ?Old, ?New, ?Edit0, ?Edit
            indel_left/3, indel_right/3,                % ?Tree, ?Without, ?With
            edit_all/4,                                 % :Goal, +Top, +Set, -Edit
            edit_all/6                                  % :Goal, +Top, +Set, -Edit, ?V0, ?V
          ]).
% In SWI-Prolog 10 that library brings goal expansions, which slow the loading of every file.
:- use_module(tree_pointers/private/quick_load, []).
:- autoload(library(error), [must_be/2]).
:- use_module(tree_pointers/private/native, [explain_missing_exports/1]).
:- use_module(tree_pointers/private/hooks, []).
:- use_module(tree_pointers/private/saved_state, []).
:- use_module(tree_pointers/private/single_tree, []).
:- use_module(tree_pointers/private/subtree, [subtree/2]).
:- use_module(tree_pointers/private/guard, [guarded_step/5]).
:- use_module(tree_pointers/private/fuse, []).
:- use_module(tree_pointers/private/edit_all, [edit_each/4, edit_each/6]).
:- reexport(tree_pointers/private/print, [print_pointer/1]).

/** <module> O(1) reversible navigation and editing of trees

A tree is node(Datum, Children). A _fat pointer_ points at a node, and an
_edit pointer_ between siblings. The names follow R. A. O'Keefe, "O(1)
reversible tree navigation without cycles". A predicate costs O(1) for each
solution unless it says otherwise, plus the size of any datum that it reads
or returns, and its last solution leaves no choice point.

Pointers are opaque terms. Into a ground tree they have constant size, are
==/2 when they mean the same and otherwise only by a fingerprint collision,
and sort in document order. Wherever
a tree is expected, also as a child, a fat pointer stands for its subtree
and an edit pointer for the tree on its right.

The one trap: a pointer into a tree with variables carries them, so a copy
of it, as made by findall/3, points into a copy of the tree.

@error type_error(tree_pointer, T) or type_error(edit_pointer, T) for what
is not such a pointer, and a domain error for a position that does not exist.
@error type_error(tree, T), type_error(acyclic_term, T) or an instantiation
error for what is not a tree.
@error resource_error(tree_nodes) for more nodes than the Prolog flag
`tree_pointers_max_nodes` allows.
*/

:- create_prolog_flag(tree_pointers_max_nodes, 100_000_000, [type(integer), keep(true)]).

:- meta_predicate
    axis_set(+, ?, 0, +, -),
    edit_all(2, +, +, -),
    edit_all(5, +, +, -, ?, ?).

%!  tree_datum(?Tree:tree, ?Datum:any) is semidet.
%!  tree_children(?Tree:tree, ?Children:list(tree)) is semidet.
%!  tree_rebuild(?Children:list(tree), ?Tree0:tree, ?Tree:tree) is semidet.
%   The parts of a node, and Tree0 with other children. Plain unification.

tree_datum(node(Datum, _), Datum).

tree_children(node(_, Children), Children).

tree_rebuild(Children, node(Datum, _), node(Datum, Children)).

%!  number_tree(+Tree:tree, ?Numbered:tree) is semidet.
%!  number_tree(-Tree:tree, +Numbered:tree) is semidet.
%   Numbered is Tree with each datum D as N-D, counting in preorder from 0.
%   O(n). No other predicate here needs it.

number_tree(Tree, Numbered) :-
    (   var(Tree)
    ->  top_pointer(Numbered, Top),
        subtree(Top, Expanded),
        unnumbered([Expanded], [Plain], [], 0),
        Tree = Plain
    ;   '$number_tree'(Tree, Numbered)
    ).

% The third argument is a stack of the siblings still to do.
unnumbered([], [], Stack, N) :-
    (   Stack = [Siblings-Plain|Rest]
    ->  unnumbered(Siblings, Plain, Rest, N)
    ;   true
    ).
unnumbered([node(N0-Datum, Children)|Siblings], [node(Datum, Below)|Plain], Stack, N0) :-
    N is N0 + 1,
    unnumbered(Children, Below, [Siblings-Plain|Stack], N).

%!  top_pointer(+Tree:tree, -Top:tree_pointer) is det.
%!  top_pointer(?Tree:tree, +Top:tree_pointer) is semidet.
%   Top points at the root of Tree. The first mode numbers the tree, in O(n).
%   In the second, Tree may be partial.

%!  is_pointer(@Term:any) is semidet.
%!  is_edit_pointer(@Term:any) is semidet.
%   Term is a fat pointer, or an edit pointer. These are also the must_be/2
%   types `tree_pointer` and `edit_pointer`.

%!  pointer_tree(+Pointer:tree_pointer, ?Tree:tree) is semidet.
%   Tree is the subtree at Pointer. Over all nodes of a ground tree this takes
%   linear time, because results share structure: use duplicate_term/2 before
%   setarg/3.

pointer_tree(Pointer, Tree) :-
    subtree(Pointer, Tree).

%!  pointer_datum(+Pointer:tree_pointer, ?Datum:any) is semidet.
%   Datum is the node's datum. A pattern that does not match fails before
%   the rest of the datum is built.

%!  pointer_top(+PointerOrEdit:any, -Top:tree_pointer) is det.
%   The root of the tree. For an edit pointer it costs as right_pointer/2.
%
%   @error domain_error(single_tree, Count) as for extract/2.

%!  pointer_depth(+Pointer:tree_pointer, -Depth:nonneg) is det.
%!  pointer_size(+Pointer:tree_pointer, -Nodes:positive_integer) is det.
%   The node's depth, which is 0 at the root, and the size of its subtree,
%   which is 1 at a leaf.

%!  pointer_number(+Pointer:tree_pointer, -Number:nonneg) is det.
%!  number_pointer(+Top:tree_pointer, +Number:integer, -Pointer:tree_pointer) is semidet.
%!  pointer_path(+Pointer:tree_pointer, -Path:list(positive_integer)) is det.
%!  path_pointer(+Top:tree_pointer, +Path:list(integer), -Pointer:tree_pointer) is semidet.
%   Positions that can be stored: the number in preorder from 0, or the child
%   positions from the root down, each from 1. A path costs its length.
%
%   @error domain_error(top_pointer, Top) if Top is not at a root.

%!  at_top(+PointerOrEdit:any) is semidet.
%!  at_left(+PointerOrEdit:any) is semidet.
%!  at_right(+PointerOrEdit:any) is semidet.
%!  at_bottom(+Pointer:tree_pointer) is semidet.
%   The position has no parent, no sibling on that side, or no children.

%!  left_right(?Left:tree_pointer, ?Right:tree_pointer) is semidet.
%!  up_down_first(?Up:tree_pointer, ?Down:tree_pointer) is semidet.
%!  previous_next(?Previous:tree_pointer, ?Next:tree_pointer) is semidet.
%   Adjacent siblings, a node and its first child, and neighbours in document
%   order. Like every relation between two pointers, they need one bound.

%!  up_down(?Up:tree_pointer, ?Down:tree_pointer) is nondet.
%!  up_down_nth(?N:integer, ?Up:tree_pointer, ?Down:tree_pointer) is nondet.
%   Down is a child of Up, the N-th from 1. Children come from left to right.

%!  up_down_plus(?Up:tree_pointer, ?Down:tree_pointer) is nondet.
%!  up_down_star(?Up:tree_pointer, ?Down:tree_pointer) is nondet.
%   Down is below Up, or for `star` also Up itself. Descendants come in
%   document order, and ancestors nearest first.

up_down_plus(Up, Down) :-
    (   numbers_below(Up, Down, Number, Own, Last)
    ->  succ(Own, First),
        between(First, Last, Number)
    ;   '$up_down_plus'(Up, Down)
    ).

up_down_star(Up, Down) :-
    (   numbers_below(Up, Down, Number, Own, Last)
    ->  between(Own, Last, Number)
    ;   '$up_down_star'(Up, Down)
    ).

% A walk makes its result once, with a hole for the number, and then only fills that in. No goal
% may be waiting to see the hole.
numbers_below(Up, Down, Number, Own, Last) :-
    var(Down),
    \+ attvar(Down),
    '$numbers_below'(Up, Own, Last),
    same_tree(Up, Number, Down).

same_tree(tree_pointer(Version, _), Number, tree_pointer(Version, Number)).
same_tree(tree_pointer(Version, Variables, _), Number, tree_pointer(Version, Variables, Number)).

%!  left_right_plus(?Left:tree_pointer, ?Right:tree_pointer) is nondet.
%!  siblings_before_after(?Left:tree_pointer, ?Right:tree_pointer) is nondet.
%!  left_right_star(?Left:tree_pointer, ?Right:tree_pointer) is nondet.
%   Right is a later sibling of Left, or for `star` also Left itself. The
%   nearest comes first.

%!  same_pointer(+P:tree_pointer, +Q:tree_pointer) is semidet.
%!  compare_pointers(?Order:atom, +P:tree_pointer, +Q:tree_pointer) is semidet.
%   ==/2 and compare/3, for arguments that must be pointers. The order is
%   document order within a tree, and arbitrary but fixed between trees.

compare_pointers(Order, P, Q) :-
    '$compare_pointers'(Sign, P, Q),
    compare(Order, Sign, 0).

%!  same_subtree(+P:tree_pointer, +Q:tree_pointer) is semidet.
%!  pointer_hash(+Pointer:tree_pointer, -Hash:nonneg) is det.
%   The subtrees are equal, in one tree or two, barring a fingerprint
%   collision. With variables the test is ==/2, and linear. Hash depends on
%   the subtree's content alone, and differs from one process to the next.
%
%   @error instantiation_error for the hash of a subtree with variables.

%!  axis(+Axis:atom, ?From:tree_pointer, ?To:tree_pointer) is nondet.
%!  axis(+Axis:atom, ?Datum:any, ?From:tree_pointer, ?To:tree_pointer) is nondet.
%   To is on the XPath axis of From, and its datum unifies with Datum. The
%   nearest comes first. Axis is `self`, `child`, `parent`, `descendant`,
%   `descendant_or_self`, `ancestor`, `ancestor_or_self`, `following_sibling`,
%   `preceding_sibling`, `following` or `preceding`. axis/4 looks only a short
%   way past a match, so its last solution can leave a choice point.
%
%   @error domain_error(axis, Axis) for any other atom.

axis(Axis, Datum, From, To) :-
    (   var(To)
    ->  (   \+ attvar(To),
            nonvar(From),
            same_tree(From, Number, To)
        ->  '$axis_numbers'(Axis, Datum, From, Number)
        ;   '$axis_numbers'(Axis, Datum, From, Number),
            same_tree(From, Number, To)
        )
    ;   pointer_datum(To, Datum)
    ->  axis(Axis, From, To)
    ;   axis(Axis, From, To)            % only for its errors
    ->  fail
    ).

%!  axis_set(+Axis:atom, @Pattern:any, +Set0:list(tree_pointer), -Set:list(tree_pointer)) is det.
%!  axis_set(+Axis:atom, @Pattern:any, :Guard:callable, +Set0:list(tree_pointer), -Set:list(tree_pointer)) is det.
%   Set is the ordset of the nodes on Axis from any member of Set0 whose datum
%   unifies with Pattern so that Guard holds. Nothing stays bound. Guard must
%   be a pure test, since it runs once for each distinct datum. Set0 may be
%   unsorted and span several trees. The time is linear in the nodes read and
%   returned, and a selective Pattern reads only its matches, from an index.

axis_set(Axis, Pattern, Guard, Set0, Set) :-
    guarded_step(Axis, Pattern, Guard, Set0, Set).

%!  axis_data(+Axis:atom, @Pattern:any, +Set:list(tree_pointer), -Data:list(any)) is det.
%   Data has the datum of each node that axis_set/4 gives, in that order. It makes
%   no pointers, and so is the quickest way to list a tree.

%!  start(+Tree:tree, -Edit:edit_pointer) is det.
%!  start_forest(+Trees:list(tree), -Edit:edit_pointer) is det.
%   Edit is at the top, to the left of all. O(n), or O(1) for start/2 on a
%   pointer to a ground tree.

%!  extract(+Edit:edit_pointer, -Tree:tree) is det.
%!  extract_forest(+Edit:edit_pointer, -Trees:list(tree)) is det.
%   All that Edit holds, from any position. O(n).
%
%   @error domain_error(single_tree, Count) from extract/2 if the top has no
%   tree or several.

%!  edit_before(+Pointer:tree_pointer, -Edit:edit_pointer) is det.
%!  edit_after(+Pointer:tree_pointer, -Edit:edit_pointer) is det.
%   Edit is beside Pointer's node, as if it had come by right_down/2.

%!  left_pointer(+Edit:edit_pointer, -Pointer:tree_pointer) is semidet.
%!  right_pointer(+Edit:edit_pointer, -Pointer:tree_pointer) is semidet.
%   Pointer is at that neighbour, in the edited tree, which is not numbered
%   again. O(log n) for each edit since the last such call. In an edited tree a
%   step costs O(1) near the last one, and O(log n) elsewhere.
%
%   @error domain_error(single_tree, Count) as for extract/2.

%!  left_datum(+Edit:edit_pointer, ?Datum:any) is semidet.
%!  right_datum(+Edit:edit_pointer, ?Datum:any) is semidet.
%   Datum is the datum of the neighbour on that side.

%!  left(?Edit0:edit_pointer, ?Edit:edit_pointer) is semidet.
%!  right(?Edit0:edit_pointer, ?Edit:edit_pointer) is semidet.
%   Edit is one tree further to that side. Either may be the input.

%!  left_down(?Edit0:edit_pointer, ?Edit:edit_pointer) is semidet.
%!  right_down(?Edit0:edit_pointer, ?Edit:edit_pointer) is semidet.
%!  up(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%   Going down enters the neighbour on that side, left of all its children.
%   It runs backwards from just that position. up/2 leaves from any position,
%   and has the parent on the side that it had when it was entered.

%!  left_insert(+Tree:tree, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%!  right_insert(+Tree:tree, +Edit0:edit_pointer, -Edit:edit_pointer) is det.
%!  left_replace(+Tree:tree, +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%!  right_replace(+Tree:tree, +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%   Tree is the new neighbour on that side, in addition to the old one or in
%   its place. A term costs its size, and a pointer to a ground tree O(1).

%!  left_delete(?Tree:tree, +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%!  right_delete(?Tree:tree, +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%!  left_delete(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%!  right_delete(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%   Removes the neighbour on that side. Reading it out as Tree costs its size.

%!  left_promote_children(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%!  right_promote_children(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%   Puts the children of the neighbour on that side in its place.

%!  left_wrap(+Datum:any, +Count:integer, +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%!  right_wrap(+Datum:any, +Count:integer, +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%   Makes the Count nearest trees on that side the children of a new node, in
%   O(Count), and so undoes a promotion. Fails if there are too few.

%!  left_relabel(?Old:any, ?New:any, ?Edit0:edit_pointer, ?Edit:edit_pointer) is semidet.
%!  right_relabel(?Old:any, ?New:any, ?Edit0:edit_pointer, ?Edit:edit_pointer) is semidet.
%   The neighbour on that side has the datum Old in Edit0 and New in Edit, and
%   all else is the same. Give Edit0 and New, or Edit and Old.

%!  indel_left(?Tree:tree, ?Without:edit_pointer, ?With:edit_pointer) is semidet.
%!  indel_right(?Tree:tree, ?Without:edit_pointer, ?With:edit_pointer) is semidet.
%   With is Without plus Tree as its neighbour on that side. Give Tree and
%   Without to insert, or With to delete.

%!  edit_all(:Goal:callable, +Top:tree_pointer, +Set:list(tree_pointer), -Edit:edit_pointer) is semidet.
%!  edit_all(:Goal:callable, +Top:tree_pointer, +Set:list(tree_pointer), -Edit:edit_pointer, ?V0:any, ?V:any) is semidet.
%   Runs once(call(Goal, E0, E1)), or once(call(Goal, Node, E0, E1, V0, V1)),
%   with E0 just before each Node of Set, the last in document order first, so
%   nested and adjacent nodes all get their turn. E1 may be anywhere. Edit is at
%   the top, on the far left. Fails if Goal does. The cost follows the size of
%   Set and the depth of its nodes.
%
%   Goal may change anything after the opening of the member that is visited
%   next, and on the last visit anything at all. If the leaf just before its
%   node is that member, Goal may relabel or delete it, and a deleted one is
%   skipped. Where the trees cannot show which, E1 does if it is beside the node.
%
%   As with foldl/4, a variable in Goal stays bound from one node to the next.
%   Write `relabel(E0, E) :- right_relabel(_, x, E0, E)`, not `right_relabel(_, x)`.
%
%   @error domain_error(unchanged_before_position, E1) if Goal changes more.
%   @error domain_error(pointer_into_same_tree, P) if P in Set is not in Top's tree.

edit_all(Goal, Top, Set, Edit) :-
    edit_each(Goal, Top, Set, Edit).

edit_all(Goal, Top, Set, Edit, V0, V) :-
    edit_each(Goal, Top, Set, Edit, V0, V).

:- explain_missing_exports(tree_pointers).
