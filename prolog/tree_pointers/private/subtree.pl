:- module(tree_pointers_subtree,
          [ subtree/2                   % +Pointer, ?Tree
          ]).
:- use_module(library(lists), [append/3]).
:- use_module(native, []).

/** <module> Subtrees that share structure

Copying the subtree of every node would take quadratic time in a deep tree.
So once the copies from one tree have cost twice its size, the thread makes
one more copy, with a table of all its subterms, and answers from that.

A thread keeps slot(Serial, LastUse, State) for the few trees that it has
read last. State is the number of nodes copied so far, the table, or `never`.
A slot does not keep its tree's blob alive. Programs can change the table
with setarg/3, which is safe because only Prolog reads it.
*/

%!  subtree(+Pointer:tree_pointer, ?Tree:tree) is semidet.
%   The implementation of pointer_tree/2.

subtree(Pointer, Tree) :-
    '$small_subtree'(Pointer, Tree, Large),
    (   var(Large)
    ->  true
    ;   shared_subtree(Large, Pointer, Shared),
        Tree = Shared
    ->  true
    ;   '$copy_subtree'(Pointer, Tree)  % also when Tree has pointers in it
    ).

shared_subtree(large(Serial, TreeSize, Node, Size), Pointer, Shared) :-
    slot(Serial, Slot),
    arg(3, Slot, State),
    (   integer(State)
    ->  Copied is State + Size,
        (   Copied =< 2 * TreeSize
        ->  nb_setarg(3, Slot, Copied)
        ;   fill_slot(Slot, Pointer, TreeSize)
        )
    ;   true
    ),
    arg(3, Slot, Table),
    compound(Table),
    Index is Node + 1,
    arg(Index, Table, Shared).

% The table is a saving, so it must never be what overflows the stacks.
fill_slot(Slot, Pointer, TreeSize) :-
    current_prolog_flag(stack_limit, Limit),
    (   TreeSize * 256 < Limit,
        catch(\+ \+ store_table(Slot, Pointer), error(resource_error(_), _), fail)
    ->  true
    ;   nb_setarg(3, Slot, never)
    ).

store_table(Slot, Pointer) :-
    tree_pointers:pointer_top(Pointer, Top),
    '$copy_subtree'(Top, Tree),
    preorder([Tree], Subtrees),
    compound_name_arguments(Table, subtrees, Subtrees),
    nb_setarg(3, Slot, Table).

preorder([], []).
preorder([Tree|Later], [Tree|Subtrees]) :-
    Tree = node(_, Children),
    append(Children, Later, Next),
    preorder(Next, Subtrees).

slot(Serial, Slot) :-
    cache(Cache),
    Cache = cache(Then, Slots),
    (   arg(_, Slots, Slot),
        arg(1, Slot, Serial)
    ->  true
    ;   compound_name_arguments(Slots, _, All),
        sort(2, @=<, All, [Slot|_]),
        nb_setarg(3, Slot, 0),
        nb_setarg(1, Slot, Serial)
    ),
    Now is Then + 1,
    nb_setarg(1, Cache, Now),
    nb_setarg(2, Slot, Now).

cache(Cache) :-
    nb_current('$tree_pointers_subtrees', Cache),
    !.
cache(Cache) :-
    findall(slot(none, 0, 0), between(1, 4, _), All),
    compound_name_arguments(Slots, slots, All),
    nb_setval('$tree_pointers_subtrees', cache(0, Slots)),
    nb_getval('$tree_pointers_subtrees', Cache).
