:- module(tree_pointers_term_size,
          [ must_fit/1,                 % @Term
            must_fit/2                  % +Kind, @Term
          ]).
:- use_module(tree_argument, [must_be_acyclic/1]).

/** <module> Refusing terms that are huge through sharing

Forty times `T = f(S, S)` is a small term, and a tree of a million million nodes.
These count the nodes in time linear in the term as it lies in memory. The count
may be too low by half, so the exact limit is left to whoever numbers the tree.
*/

%!  must_fit(@Term:any) is det.
%   As must_fit(converted, Term).

must_fit(Term) :-
    must_fit(converted, Term).

%!  must_fit(+Kind:atom, @Term:any) is det.
%   Kind says what becomes of Term:
%
%     - `converted`: a node/2 term, which takes stack. A pointer is one node.
%     - `numbered`: a numbered tree, which takes none.
%     - `tree`: Term is a node/2 term, and becomes the term that it stands for.
%
%   @error type_error(acyclic_term, Term) if Term is cyclic.
%   @error resource_error(tree_nodes) if it has too many nodes for that.

must_fit(Kind, Term) :-
    (   '$term_size'(Term, 32, _)
    ->  must_be_acyclic(Term)
    ;   must_be_acyclic(Term),
        most_nodes(Kind, Most),
        \+ \+ fits(Kind, Term, Most)
    ->  true
    ;   throw(error(resource_error(tree_nodes), _))
    ).

most_nodes(Kind, Most) :-
    (   current_prolog_flag(tree_pointers_max_nodes, Limit)
    ->  true
    ;   Limit is 2**30
    ),
    (   stack_bytes_per_node(Kind, Bytes)
    ->  current_prolog_flag(stack_limit, Stack),
        Most is min(Limit, Stack // Bytes)
    ;   Most is min(Limit, 2**30)
    ).

stack_bytes_per_node(converted, 64).
stack_bytes_per_node(tree, 8).

% '$factorize_term'/3 puts a variable in the place of each shared subterm, until backtracking.
fits(Kind, Term, Most) :-
    '$factorize_term'(Term, Skeleton, Shared),
    (   Shared == []
    ->  true
    ;   name_shared(Shared),
        nodes(Skeleton, Kind-Most, 0, _)
    ).

name_shared([]).
name_shared([Variable = Term|Shared]) :-
    put_attr(Variable, tree_pointers_term_size, nodes(Term, _)),
    name_shared(Shared).

% Fails once the count passes the limit.
nodes(Term, Job, Count0, Count) :-
    (   compound(Term)
    ->  compound_nodes(Term, Job, Count0, Count)
    ;   get_attr(Term, tree_pointers_term_size, nodes(Shared, Own))
    ->  ( var(Own) -> nodes(Shared, Job, 0, Own) ; true ),
        Count is Count0 + Own,
        Job = _-Most,
        Count =< Most
    ;   Count is Count0 + 1
    ).

compound_nodes([Head|Tail], Job, Count0, Count) :-
    !,
    nodes(Head, Job, Count0, Count1),
    nodes(Tail, Job, Count1, Count).
compound_nodes(node(_, Children), tree-Most, Count0, Count) :-
    !,
    nodes(Children, tree-Most, Count0, Count).
compound_nodes(Term, Job, Count0, Count) :-
    compound_name_arity(Term, Name, Arity),
    (   ( Name == tree_pointer ; Name == edit_pointer ),
        Job \= numbered-_,
        arg(1, Term, Version),
        blob(Version, tree_version)
    ->  Count is Count0 + 1
    ;   ( is_dict(Term) -> Count1 = Count0 ; Count1 is Count0 + 1 ),
        argument_nodes(Arity, Term, Job, Count1, Count)
    ).

argument_nodes(0, _, _, Count, Count) :-
    !.
argument_nodes(Index, Term, Job, Count0, Count) :-
    arg(Index, Term, Argument),
    nodes(Argument, Job, Count0, Count1),
    Before is Index - 1,
    argument_nodes(Before, Term, Job, Count1, Count).
