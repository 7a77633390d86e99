:- module(twins,
          [ ref/1,                      % +Goal
            pointers/2,                 % +Tree, -Pointers
            example_pointer/2,          % +Datum, -Pointer
            twins/2,                    % +Tree, -Twins
            twin_of/3,                  % +Twins, +Reference, -Native
            expect_same_relation/3      % +Twins, :Native, :Reference
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/reference), []).
:- use_module(checks).
:- use_module(trees).

/** <module> The same node in both implementations

A twin is Native-Reference. The reference pointer is into the numbered tree, so it says which
node it is at.
*/

:- meta_predicate expect_same_relation(+, 2, 2).

ref(Goal) :-
    call(tree_pointers_reference:Goal).

% All of Tree's pointers in preorder, without copying its variables.
pointers(Tree, Pointers) :-
    top_pointer(Tree, Top),
    bagof(Pointer, up_down_star(Top, Pointer), Pointers).

example_pointer(Datum, Pointer) :-
    example_tree(Tree),
    pointers(Tree, Pointers),
    member(Pointer, Pointers),
    pointer_datum(Pointer, Datum),
    !.

twins(Tree, Twins) :-
    pointers(Tree, Natives),
    ref(number_tree(Tree, Numbered)),
    ref(top_pointer(Numbered, Top)),
    bagof(Reference, ref(up_down_star(Top, Reference)), References),
    pairs_keys_values(Twins, Natives, References).

twin_of(Twins, Reference, Native) :-
    ref(pointer_datum(Reference, Number-_)),
    nth0(Number, Twins, Native-_).

% From every node, Native's solutions are the twins of Reference's, in the same order.
expect_same_relation(Twins, Native, Reference) :-
    expect_all(member(From-ReferenceFrom, Twins),
               ( findall(To, call(Reference, ReferenceFrom, To), Found),
                 maplist(twin_of(Twins), Found, Expected),
                 expect_solutions(To, call(Native, From, To), Expected),
                 forall(member(Other-_, Twins),
                        expect_agreement(call(Native, From, Other), memberchk(Other, Expected)))
               )).
