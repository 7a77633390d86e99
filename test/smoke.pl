% The quick check that the pack manager runs after a build. It needs no other package.
:- module(smoke, [smoke/0]).
:- use_module(library(tree_pointers)).

smoke :-
    top_pointer(node(a, [node(b, [node(c, [])]), node(d, [])]), Top),
    findall(Datum, (up_down_star(Top, P), pointer_datum(P, Datum)), Data),
    Data == [a, b, c, d],
    axis_set(descendant, b, [Top], Set),
    edit_all(right_promote_children, Top, Set, Edit),
    extract(Edit, Tree),
    Tree == node(a, [node(c, []), node(d, [])]).
