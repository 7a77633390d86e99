:- module(tree_pointers_edit_all,
          [ edit_each/4,                % :Goal, +Top, +Set, -Edit
            edit_each/6,                % :Goal, +Top, +Set, -Edit, ?V0, ?V
            edit_top/5                  % +Caller, :Goal, +Top0, +Set, -Top
          ]).
:- autoload(library(apply), [maplist/3]).
:- autoload(library(lists), [append/3]).
:- use_module(bulk_edit, [bulk_edit/2]).
:- use_module(native, []).

/** <module> Editing at every node of a set

The loop is here, and its steps are in cpp/swipl/predicates/edit_all.cpp. A
_Caller_ is the export that errors name, as Module:Name/Arity. Those that Goal
raises stay as they are.
*/

:- meta_predicate
    edit_each(2, +, +, -),
    edit_each(5, +, +, -, ?, ?),
    edit_top(+, 2, +, +, -).

%!  edit_each(:Goal:callable, +Top:tree_pointer, +Set:list(tree_pointer), -Edit:edit_pointer) is semidet.
%!  edit_each(:Goal:callable, +Top:tree_pointer, +Set:list(tree_pointer), -Edit:edit_pointer, ?V0:any, ?V:any) is semidet.
%   The implementation of edit_all/4 and edit_all/6.

edit_each(Goal, Top0, Set, Edit) :-
    Caller = tree_pointers:edit_all/4,
    must_be_goal(Caller, Goal),
    (   in_one_pass(Caller, Goal, Top0, Set, Top)
    ->  tree_pointers:edit_before(Top, Last),
        must_be_edit(Caller, Edit),
        '$rewind'(Caller, Last, Edit)
    ;   visit_all(plain, Caller, Goal, Top0, Set, Edit, none, _)
    ).

edit_each(Goal, Top, Set, Edit, V0, V) :-
    Caller = tree_pointers:edit_all/6,
    must_be_goal(Caller, Goal),
    visit_all(folding, Caller, Goal, Top, Set, Edit, V0, V).

%!  edit_top(+Caller:compound, :Goal:callable, +Top0:tree_pointer, +Set:list(tree_pointer), -Top:tree_pointer) is semidet.
%   edit_all/4 and then pointer_top/2, for an export that is built on them.

edit_top(Caller, Goal, Top0, Set, Top) :-
    must_be_goal(Caller, Goal),
    (   in_one_pass(Caller, Goal, Top0, Set, Edit)
    ->  true
    ;   visit_all(plain, Caller, Goal, Top0, Set, Edit, none, _)
    ),
    '$top'(Caller, Edit, Top).

in_one_pass(Caller, Goal, Top0, Set, Top) :-
    bulk_edit(Goal, Edit),
    '$edit_at_once'(Caller, Edit, Top0, Set, Top).

must_be_goal(Caller, Goal) :-
    strip_module(Goal, _, Closure),
    (   callable(Closure)
    ->  true
    ;   var(Closure)
    ->  throw(error(instantiation_error, context(Caller, _)))
    ;   throw(error(type_error(callable, Closure), context(Caller, _)))
    ).

must_be_edit(Caller, Edit) :-
    (   var(Edit)
    ->  true
    ;   '$rewind'(Caller, Edit, _)
    ).

% The versions made so far lie outside the stacks, and may fill the memory until they are collected.
visit_all(Kind, Caller, Goal, Top, Set, Edit, V0, V) :-
    Error = error(resource_error(_), _),
    catch(visit_members(Kind, Caller, Goal, Top, Set, Edit, V0, V), Error,
          ( garbage_collect,
            garbage_collect_atoms,
            throw(Error)
          )).

visit_members(Kind, Caller, Goal, Top, Set, Edit, V0, V) :-
    '$members'(Caller, Top, Set, Members),
    must_be_edit(Caller, Edit),
    (   Members = [Member|Earlier]
    ->  tree_pointers:edit_before(Member, Before),
        visit(Member, Earlier, Kind, Caller, Goal, Before, Last, V0, V),
        shorten_way_up(Member, Last)
    ;   tree_pointers:edit_before(Top, Last),
        V = V0
    ),
    '$rewind'(Caller, Last, Edit).

% The way to the top rebuilds each ancestor, unless the version has a rope. A forest can have none.
shorten_way_up(Member, Last) :-
    (   tree_pointers:pointer_depth(Member, Depth),
        Depth > 32
    ->  catch(tree_pointers:pointer_top(Last, _), error(Formal, Context),
              ( has_no_rope(Formal) -> true ; throw(error(Formal, Context)) ))
    ;   true
    ).

has_no_rope(domain_error(single_tree, _)).
has_no_rope(resource_error(tree_nodes)).

visit(Member, Earlier, Kind, Caller, Goal, Before, Last, V0, V) :-
    (   Kind == plain
    ->  (   call(Goal, Before, After)
        ->  V1 = V0
        )
    ;   call(Goal, Member, Before, After, V0, V1)
    ->  true
    ),
    go_on(Earlier, Kind, Caller, Goal, Before, After, Last, V1, V).

go_on([], _, _, _, _, Last, Last, V, V).
go_on([Member|Earlier], Kind, Caller, Goal, Before, After, Last, V0, V) :-
    '$next_visit'(Caller, Member, Before, After, Found),
    (   Found = unless_changed(Count, Next)
    ->  must_start_alike(Caller, Count, Before, After)
    ;   Next = Found
    ),
    (   Next == deleted
    ->  go_on(Earlier, Kind, Caller, Goal, Before, After, Last, V0, V)
    ;   visit(Member, Earlier, Kind, Caller, Goal, Next, Last, V0, V)
    ).

% A variable that was taken out and put back has a new number in the digest.
must_start_alike(Caller, Count, Before, After) :-
    (   \+ functor(Before, _, 2),
        maplist(first_tokens(Count), [Before, After], [Old, New]),
        Old == New
    ->  true
    ;   throw(error(domain_error(unchanged_before_position, After), context(Caller, _)))
    ).

first_tokens(Count, Edit, Tokens) :-
    tree_pointers:extract_forest(Edit, Trees),
    length(Tokens, Count),
    tokens(Tokens, Trees).

tokens([], _).
tokens([Token|Tokens], [Next|Later]) :-
    (   Next = node(Datum, Children)
    ->  Token = open(Datum),
        append(Children, [close|Later], Rest)
    ;   Token = close,
        Rest = Later
    ),
    tokens(Tokens, Rest).

:- multifile prolog:error_message//1.

prolog:error_message(domain_error(unchanged_before_position, Edit)) -->
    [ 'The goal of edit_all changed something too far before its node, giving ~p'-[Edit], nl,
      'It may change only what comes after the opening of the node that is visited next'
    ].
prolog:error_message(domain_error(pointer_into_same_tree, Pointer)) -->
    [ '~p points into another tree, or into another version of this one'-[Pointer], nl,
      'A set from before an edit does not fit the new root: find its nodes again from there'
    ].
