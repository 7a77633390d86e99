:- module(bench_floor,
          [ search_floor/3,             % +Goals, +Tree, +Nodes
            list_floor/3                % +Goals, +Tree, -Labels
          ]).
:- use_module(library(tree_pointers), [top_pointer/2]).

/** <module> What the paper's walks would cost if a step did no work

Each numbers the tree, and makes as many foreign calls as the walk does, but of
is_list/1 on `[]`. Goals is `fused` or `written`.
*/

%!  search_floor(+Goals:atom, +Tree:compound, +Nodes:positive_integer) is nondet.
%   Has a solution for each node, from a foreign predicate.

search_floor(fused, Tree, Nodes) :-
    top_pointer(Tree, _),
    between(1, Nodes, _).
search_floor(written, Tree, Nodes) :-
    top_pointer(Tree, _),
    between(1, Nodes, _),
    is_list([]).

%!  list_floor(+Goals:atom, +Tree:compound, -Labels:list) is det.
%   Lists the data by direct recursion, with one call for each node, or four.

list_floor(Goals, Tree, Labels) :-
    top_pointer(Tree, _),
    (   Goals == fused
    ->  one_call([Tree], Labels, [])
    ;   four_calls([Tree], Labels, [])
    ).

one_call([], Tail, Tail).
one_call([node(Label, Children)|Trees], [Label|Below], Tail) :-
    is_list([]),
    ( Children == [] -> Below = After ; one_call(Children, Below, After) ),
    ( Trees == [] -> After = Tail ; one_call(Trees, After, Tail) ).

four_calls([], Tail, Tail).
four_calls([node(Label, Children)|Trees], [Label|Below], Tail) :-
    is_list([]), is_list([]), is_list([]), is_list([]),
    ( Children == [] -> Below = After ; four_calls(Children, Below, After) ),
    ( Trees == [] -> After = Tail ; four_calls(Trees, After, Tail) ).
