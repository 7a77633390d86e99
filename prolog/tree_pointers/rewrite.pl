:- module(tree_pointers_rewrite,
          [ rewrite_tree/3              % :Rule, +Top0, -Top
          ]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module('../tree_pointers').

/** <module> Rewriting a tree by a rule, for as long as the rule applies

A rule gets a pointer and not a term, so it can look up and sideways, and it
can put pointers into its result to keep subtrees without copying them.

The one trap: a rule that always changes something, such as one that swaps two
operands, never ends.
*/

:- meta_predicate rewrite_tree(2, +, -).

%!  rewrite_tree(:Rule:callable, +Top0:tree_pointer, -Top:tree_pointer) is det.
%   Passes over the tree, children before their parent and from left to right.
%   Where once(call(Rule, Pointer, Tree)) holds, Tree replaces the node, and the
%   pass goes on after it. Pointer is in the tree as it then is. A Tree equal to
%   the node counts as Rule not holding. Top is the root after a pass in which
%   it held nowhere. A pass costs O(n), and O(log n) for each replacement.
%
%   What Rule binds where it holds stays bound, as with foldl/4.
%
%   @error domain_error(top_pointer, Top0) if Top0 is not at a root.

rewrite_tree(Rule, Top0, Top) :-
    strip_module(Rule, _, Closure),
    must_be(callable, Closure),
    must_be(tree_pointer, Top0),
    (   at_top(Top0)
    ->  true
    ;   domain_error(top_pointer, Top0)
    ),
    (   var(Top)
    ->  true
    ;   must_be(tree_pointer, Top)
    ),
    enter(Top0, Rule, same, Last),
    (   var(Top)
    ->  Top = Last
    ;   at_top(Top),
        same_subtree(Top, Last)
    ).

% The third argument says whether this pass has `changed` anything.
enter(Pointer, Rule, Pass, Top) :-
    (   up_down_first(Pointer, Child)
    ->  enter(Child, Rule, Pass, Top)
    ;   visit(Pointer, Rule, Pass, Top)
    ).

visit(Pointer, Rule, Pass, Top) :-
    (   replaced(Rule, Pointer, New)
    ->  leave(New, Rule, changed, Top)
    ;   leave(Pointer, Rule, Pass, Top)
    ).

leave(Pointer, Rule, Pass, Top) :-
    (   left_right(Pointer, Next)
    ->  enter(Next, Rule, Pass, Top)
    ;   up_down(Parent, Pointer)
    ->  visit(Parent, Rule, Pass, Top)
    ;   Pass == changed
    ->  enter(Pointer, Rule, same, Top)
    ;   Top = Pointer
    ).

replaced(Rule, Pointer, New) :-
    call(Rule, Pointer, Tree),
    !,
    edit_before(Pointer, Edit0),
    right_replace(Tree, Edit0, Edit),
    Edit \== Edit0,
    right_pointer(Edit, New),
    pointer_size(Pointer, Size),
    \+ ( pointer_size(New, Size),
         same_nodes(Size, Pointer, New)
       ).

% With variables, equal trees can have different edit pointers. Unlike
% same_subtree/2, this stops at the first difference.
same_nodes(Count, P, Q) :-
    pointer_size(P, Size),
    pointer_size(Q, Size),
    pointer_datum(P, Old),
    pointer_datum(Q, New),
    Old == New,
    (   Count =:= 1
    ->  true
    ;   Rest is Count - 1,
        previous_next(P, NextP),
        previous_next(Q, NextQ),
        same_nodes(Rest, NextP, NextQ)
    ).
