:- module(tree_pointers_bindings,
          [ with_bindings/2,            % +Pointer0, -Pointer
            ground_pointer/2            % +Pointer0, -Pointer
          ]).
:- use_module(library(error), [instantiation_error/1]).
:- use_module('../../tree_pointers').

/** <module> Trees whose variables were bound after they were numbered

A numbered tree has holes for its variables, and only a pointer knows what they are bound to.
Writers and XPath read the numbered tree, so they need it numbered again.
*/

%!  with_bindings(+Pointer0:tree_pointer, -Pointer:tree_pointer) is det.
%
%   Pointer is at the same node, in the tree as it is bound. O(1) if that has no holes, else O(n).

with_bindings(Pointer0, Pointer) :-
    (   tree_pointers:'$has_holes'(Pointer0)
    ->  pointer_top(Pointer0, Top0),
        pointer_tree(Top0, Tree),
        top_pointer(Tree, Top),
        pointer_number(Pointer0, Number),
        number_pointer(Top, Number, Pointer)
    ;   Pointer = Pointer0
    ).

%!  ground_pointer(+Pointer0:tree_pointer, -Pointer:tree_pointer) is det.
%
%   The same, but a variable that is still unbound is an instantiation error.

ground_pointer(Pointer0, Pointer) :-
    with_bindings(Pointer0, Pointer),
    (   tree_pointers:'$has_holes'(Pointer)
    ->  instantiation_error(Pointer)
    ;   true
    ).
