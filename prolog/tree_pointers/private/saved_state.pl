:- module(tree_pointers_saved_state, []).
:- autoload(library(terms), [term_factorized/3]).
:- autoload(library(occurs), [sub_term/2]).

/** <module> Keep pointers out of saved states

A pointer means nothing in another process, and a state with one of its blobs
would crash when it starts. So qsave_program/2 is refused while a pointer is
in anything that it would save.
*/

:- multifile prolog:error_message//1.

:- initialization(refuse_stored_pointers, prepare_state).

% With an unbound type, current_blob/2 aborts SWI-Prolog 10.
refuse_stored_pointers :-
    (   own_blob_type(Type),
        current_blob(_, Type)
    ->  forall(saved_term(Place, Term), refuse_pointer(Place, Term))
    ;   true
    ).

saved_term(Module:Name/Arity, Head-Body) :-
    current_module(Module),
    current_predicate(Name, Module:Head),
    \+ predicate_property(Module:Head, imported_from(_)),
    \+ predicate_property(Module:Head, foreign),
    \+ predicate_property(Module:Head, volatile),
    \+ predicate_property(Module:Head, thread_local),
    functor(Head, _, Arity),
    catch(clause(Module:Head, Body), error(permission_error(_, _, _), _), fail).
saved_term(recorded(Key), Key-Value) :-
    recorded(Key, Value).
saved_term(flag(Key), Key-Value) :-
    current_flag(Key),
    get_flag(Key, Value).
saved_term(prolog_flag(Flag), Value) :-
    current_prolog_flag(Flag, Value).

refuse_pointer(Place, Term) :-
    (   finite_form(Term, Finite),
        sub_term(Blob, Finite),
        own_blob(Blob)
    ->  throw(error(permission_error(save, tree_pointer, Place), _))
    ;   true
    ).

finite_form(Term, Finite) :-
    (   acyclic_term(Term)
    ->  Finite = Term
    ;   term_factorized(Term, Skeleton, Parts),
        Finite = Skeleton-Parts
    ).

own_blob(Term) :-
    blob(Term, Type),
    own_blob_type(Type).

own_blob_type(tree_version).
own_blob_type(document_source).

prolog:error_message(permission_error(save, tree_pointer, Place)) -->
    [ 'Cannot save a program with a tree pointer in ~q'-[Place], nl,
      'A pointer lives in one process. Store the tree and pointer_path/2 instead,', nl,
      'or declare the predicate volatile/1'
    ].
