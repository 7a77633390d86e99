:- module(tree_pointers_prolog_tree,
          [ is_source/1,                % +Pointer
            edits_source/2,             % +Content, +Edit
            child_pointers/2,           % +Pointer, -Children
            clause_pointer/2,           % +Pointer, -Clause
            remembered/4,               % +Key, +Top, :Goal, -Value
            remember_for/3              % +Key, +Top0, +Top
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../../tree_pointers').

/** <module> What every part knows about a tree of Prolog source
*/

:- meta_predicate remembered(+, +, 2, -).

%!  is_source(+Pointer:tree_pointer) is semidet.
%   Pointer is in a `document` of Prolog source. One that holds nothing but what
%   JSON has too, such as `[1].`, does not count.

is_source(Pointer) :-
    pointer_top(Pointer, Top),
    pointer_datum(Top, Root),
    Root == document,
    up_down_first(Top, First),
    shows_source(First, 8).

% JSON Lines can be long, so only the first few children are asked.
shows_source(Pointer, Tries) :-
    pointer_datum(Pointer, Datum),
    nonvar(Datum),
    (   Datum = comment(Text)
    ->  (   left_right(Pointer, Next)
        ->  shows_source(Next, Tries)
        ;   atomic(Text),
            sub_atom(Text, 0, 1, _, First),
            memberchk(First, ['%', /, #])
        )
    ;   json_datum(Datum)
    ->  succ(Left, Tries),
        left_right(Pointer, Next),
        shows_source(Next, Left)
    ;   source_datum(Datum)
    ).

json_datum(list).
json_datum(dict).
json_datum(atomic(X)) :-
    (   atom(X)
    ->  memberchk(X, [true, false, null])
    ;   true
    ).

%!  edits_source(+Content:any, +Edit:edit_pointer) is semidet.
%   An everyday edit with Content at Edit is one of Prolog source. Where the
%   document does not show that, as when it is empty, a term(_) in Content does.

edits_source(Content, Edit) :-
    ground(Edit),
    catch(pointer_top(Edit, Top), error(domain_error(single_tree, _), _), fail),
    (   is_source(Top)
    ->  true
    ;   pointer_datum(Top, document),
        (   is_list(Content)
        ->  member(Piece, Content)
        ;   Piece = Content
        ),
        subsumes_term(term(_), Piece)
    ->  \+ axis(child, element(_, _), Top, _)
    ).

source_datum(atomic(_)).
source_datum(compound(_)).
source_datum(variable(_)).
source_datum(conjunction).
source_datum(disjunction).
source_datum(list).
source_datum(open_list).
source_datum(codes(_)).
source_datum(chars(_)).
source_datum(dict).
source_datum(dict(_)).
source_datum(key(_)).
source_datum(quasi_quotation(_)).
source_datum(unreadable(_)).

%!  child_pointers(+Pointer:tree_pointer, -Children:list(tree_pointer)) is det.

child_pointers(Pointer, Children) :-
    (   up_down_first(Pointer, First)
    ->  siblings_from(First, Children)
    ;   Children = []
    ).

siblings_from(Pointer, [Pointer|Later]) :-
    (   left_right(Pointer, Next)
    ->  siblings_from(Next, Later)
    ;   Later = []
    ).

%!  clause_pointer(+Pointer:tree_pointer, -Clause:tree_pointer) is det.
%   Clause is the child of the root that holds Pointer, or else the root.

clause_pointer(Pointer, Clause) :-
    (   up_down(Parent, Pointer),
        \+ at_top(Parent)
    ->  clause_pointer(Parent, Clause)
    ;   Clause = Pointer
    ).

%!  remembered(+Key:atom, +Top:tree_pointer, :Goal:callable, -Value:any) is det.
%   call(Goal, Top, Value). Each thread keeps the last Value for each Key, by the
%   hash of the tree, so as not to keep the tree alive.

remembered(Key, Top, Goal, Value) :-
    pointer_hash(Top, Hash),
    (   nb_current(Key, Hash-Known)
    ->  Value = Known
    ;   call(Goal, Top, Value),
        nb_setval(Key, Hash-Value)
    ).

%!  remember_for(+Key:atom, +Top0:tree_pointer, +Top:tree_pointer) is det.
%   What is remembered of Top0, if anything, holds of Top instead.

remember_for(Key, Top0, Top) :-
    (   nb_current(Key, Entry),
        Entry = Hash0-_,
        pointer_hash(Top0, Hash0),
        ground(Top)
    ->  pointer_hash(Top, Hash),
        nb_setarg(1, Entry, Hash)
    ;   true
    ).
