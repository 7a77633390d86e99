:- module(tree_pointers_prolog_roles,
          [ role/2,                     % +Pointer, -Role
            role_below/3,               % +Context, -Pointer, -Role
            children_roles/3,           % +Role, +Pointer, -Roles
            child_role/3,               % +Roles, +N, -Role
            public_role/3,              % +Role, +Pointer, -Public
            is_goal/2,                  % +Role, +Pointer
            is_control/1,               % +Pointer
            defined_by/2,               % +Clause, -Indicator
            name_arity/3                % +Pointer, -Name, -Arity
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [nth1/3]).
:- use_module('../../tree_pointers').
:- autoload(meta, [meta_arguments/5, uses_chr/1]).
:- use_module(tree, [child_pointers/2]).

/** <module> What a node is to the compiler: a head, a goal, or data

A role is role(Kind, Module), and follows from the role of the parent. Module is
`own`, named(Name) under a qualifier, or `unknown` under one that is a variable.

| Kind | Node |
|---|---|
| `clause` | a child of the document |
| head(N), goal(N) | with N arguments still to be added |
| left_side(N, Rest) | a head, or a conjunction of it and nodes of the kind Rest |
| `grammar` | the body of a grammar rule |
| `quantified` | a goal of bagof/3, perhaps under `^` |
| `declared` | an indicator, or a list or conjunction of some |
| `specified` | the same, where `p(+, 0)` may stand for an indicator |
| `mode`, `alias` | an argument of such a term; what follows `as` in a declaration |
| `inert` | data that is never called, such as the name of a module |
| `data` | anything else |
*/

%!  role(+Pointer:tree_pointer, -Role:compound) is det.
%   O(depth).

role(Pointer, Role) :-
    (   up_down(Parent, Pointer)
    ->  role(Parent, Above),
        children_roles(Above, Parent, Roles),
        (   Roles = all(Role0)
        ->  Role = Role0
        ;   up_down_nth(N, Parent, Pointer),
            child_role(Roles, N, Role)
        )
    ;   pointer_datum(Pointer, Datum),
        Datum == document
    ->  Role = role(document, own)
    ;   Role = role(clause, own)
    ).

%!  role_below(+Context:tree_pointer, -Pointer:tree_pointer, -Role:compound) is nondet.
%   The nodes at and below Context, in document order, apart from those inside data.

role_below(Context, Pointer, Role) :-
    role(Context, Own),
    role_below(Context, Own, Pointer, Role).

role_below(Pointer, Role, Pointer, Role).
role_below(Parent, Above, Pointer, Role) :-
    children_roles(Above, Parent, Roles),
    Roles \= all(role(data, _)),
    up_down_nth(N, Parent, Child),
    child_role(Roles, N, Own),
    role_below(Child, Own, Pointer, Role).

%!  children_roles(+Role:compound, +Pointer:tree_pointer, -Roles:compound) is det.
%!  child_role(+Roles:compound, +N:integer, -Role:compound) is det.
%   Roles tells the role of each child of a node with Role, such as the N-th.

children_roles(role(Kind, Module), Pointer, Roles) :-
    (   Kind == data
    ->  Roles = all(role(data, Module))
    ;   name_arity(Pointer, :, 2),
        Kind \== inert
    ->  up_down_first(Pointer, Qualifier),
        (   pointer_datum(Qualifier, atomic(Name))
        ->  Inner = named(Name)
        ;   Inner = unknown
        ),
        Roles = each([inert], Kind, Inner)
    ;   (   name_arity(Pointer, Name, Arity)
        ->  Shape = Name/Arity
        ;   pointer_datum(Pointer, Shape)
        ),
        kinds(Kind, Shape, Pointer, Module, Firsts, Rest)
    ->  (   Firsts == []
        ->  Roles = all(role(Rest, Module))
        ;   Roles = each(Firsts, Rest, Module)
        )
    ;   Roles = all(role(data, Module))
    ).

child_role(all(Role), _, Role).
child_role(each(Firsts, Rest, Module), N, role(Kind, Module)) :-
    (   nth1(N, Firsts, Found)
    ->  Kind = Found
    ;   Kind = Rest
    ).

%!  name_arity(+Pointer:tree_pointer, ?Name:any, ?Arity:nonneg) is semidet.
%   The node is a compound or an atom.

name_arity(Pointer, Name, Arity) :-
    (   pointer_datum(Pointer, compound(Name))
    ->  child_pointers(Pointer, Children),
        length(Children, Arity)
    ;   pointer_datum(Pointer, atomic(Name)),
        atom(Name),
        Arity = 0
    ).

%!  defined_by(+Clause:tree_pointer, -Indicator:compound) is semidet.
%   Clause is one of that predicate. A directive is one of `(:-)/1`.

defined_by(Clause, Name/Arity) :-
    (   name_arity(Clause, Neck, 2),
        memberchk(Neck-Extra, [(:-)-0, (=>)-0, (-->)-2, (==>)-2])
    ->  up_down_first(Clause, Left),
        (   pointer_datum(Left, conjunction)
        ->  up_down_first(Left, Head)
        ;   Head = Left
        )
    ;   Head = Clause,
        Extra = 0
    ),
    name_arity(Head, Name, Given),
    Arity is Given + Extra.

% The first children have the kinds Firsts, and the others the kind Rest.
kinds(document, _, _, _, [], clause).
kinds(inert, _, _, _, [], inert).
kinds(clause, Shape, Pointer, _, Firsts, data) :-
    neck(Shape, Firsts),
    \+ ( Shape = (==>)/2, uses_chr(Pointer) ).
kinds(left_side(N, Rest), conjunction, _, _, [head(N)], Rest).
kinds(goal(N), Shape, Pointer, Module, Firsts, Rest) :-
    goal_kinds(Shape, N, Pointer, Module, Firsts, Rest).
kinds(quantified, Shape, Pointer, Module, Firsts, Rest) :-
    (   Shape = (^)/2
    ->  Firsts = [data],
        Rest = quantified
    ;   goal_kinds(Shape, 0, Pointer, Module, Firsts, Rest)
    ).
kinds(grammar, Shape, Pointer, Module, Firsts, Rest) :-
    (   ( control(Shape) ; Shape = (\+)/1 )
    ->  Firsts = [],
        Rest = grammar
    ;   Shape = {}/1
    ->  Firsts = [],
        Rest = goal(0)
    ;   goal_kinds(Shape, 2, Pointer, Module, Firsts, Rest)
    ).
kinds(declared, Shape, _, _, Firsts, Rest) :-
    declared_kinds(Shape, declared, Firsts, Rest).
kinds(specified, Shape, _, _, Firsts, Rest) :-
    (   declared_kinds(Shape, specified, Firsts, Rest)
    ->  true
    ;   Firsts = [],
        Rest = mode
    ).
kinds(mode, Name/1, _, _, [], declared) :-
    memberchk(Name, [lattice, po]).

neck((:-)/2, [head(0), goal(0)]).
neck((:-)/1, [goal(0)]).
neck((?-)/1, [goal(0)]).
neck((-->)/2, [left_side(2, data), grammar]).
neck((=>)/2, [left_side(0, goal(0)), goal(0)]).
neck((?=>)/2, [left_side(0, goal(0)), goal(0)]).
neck((==>)/2, [left_side(2, goal(0)), grammar]).

control(conjunction).
control(disjunction).
control((',')/2).
control((;)/2).
control(('|')/2).
control((->)/2).
control((*->)/2).

goal_kinds(Shape, N, Pointer, Module, Firsts, Rest) :-
    (   control(Shape)
    ->  N == 0,
        Firsts = [],
        Rest = goal(0)
    ;   Shape = Name/Arity,
        Arity > 0,
        Rest = data,
        (   lambda(Shape, N, Pointer, Kinds)
        ->  Firsts = Kinds
        ;   N == 0,
            declaration(Name, Arity, Kinds)
        ->  Firsts = Kinds
        ;   Full is Arity + N,
            meta_arguments(Pointer, Module, Name, Full, Specifiers),
            maplist(specifier_kind, Specifiers, Firsts)
        )
    ).

lambda((>>)/2, N, Pointer, [data, goal(Left)]) :-
    up_down_first(Pointer, First),
    (   name_arity(First, /, 2)
    ->  up_down_nth(2, First, Parameters)
    ;   Parameters = First
    ),
    pointer_datum(Parameters, list),
    child_pointers(Parameters, Children),
    length(Children, Count),
    Left is max(0, N - Count).
lambda((^)/2, N, _, [data, goal(Left)]) :-
    Left is max(0, N - 1).
lambda((\)/1, N, _, [goal(N)]).
lambda((/)/2, N, Pointer, [data, goal(N)]) :-
    up_down_first(Pointer, Free),
    name_arity(Free, {}, _).
lambda(call/Arity, N, _, [goal(Left)]) :-
    Left is N + Arity - 1.

declaration(Name, 1, [declared]) :-
    memberchk(Name, [ dynamic, discontiguous, multifile, public, export, thread_local, volatile,
                      module_transparent, det, noprofile, non_terminal, untable, require
                    ]).
declaration(Name, 1, [specified]) :-
    memberchk(Name, [meta_predicate, table]).
declaration(Name, 1, [inert]) :-
    memberchk(Name, [use_module, reexport, autoload, ensure_loaded, include, begin_tests, end_tests]).
declaration(Name, 2, [inert, declared]) :-
    memberchk(Name, [module, use_module, reexport, autoload]).
declaration(module, 3, [inert, declared, inert]).
declaration(dynamic, 2, [declared, inert]).
declaration(predicate_options, 3, [declared]).
declaration(if, 1, [goal(0)]).
declaration(elif, 1, [goal(0)]).

declared_kinds(list, Kind, [], Kind).
declared_kinds(conjunction, Kind, [], Kind).
declared_kinds((as)/2, Kind, [Kind], alias).
declared_kinds(except/1, declared, [], declared).
declared_kinds((/)/2, _, [], inert).
declared_kinds((//)/2, _, [], inert).

specifier_kind(Specifier, Kind) :-
    (   integer(Specifier)
    ->  Kind = goal(Specifier)
    ;   Specifier == (^)
    ->  Kind = quantified
    ;   Specifier == (//)
    ->  Kind = grammar
    ;   Kind = data
    ).

%!  is_goal(+Role:compound, +Pointer:tree_pointer) is semidet.
%   The node is goal(0) to the user. The `X^Goal` of bagof/3 is not, since it is never called.

is_goal(role(goal(0), _), _).
is_goal(role(quantified, _), Pointer) :-
    \+ name_arity(Pointer, ^, 2).

%!  is_control(+Pointer:tree_pointer) is semidet.
%   The node is a `,`, `;`, `|`, `->` or `*->`.

is_control(Pointer) :-
    (   name_arity(Pointer, Name, Arity)
    ->  control(Name/Arity)
    ;   pointer_datum(Pointer, Datum),
        control(Datum)
    ),
    !.

%!  public_role(+Role:compound, +Pointer:tree_pointer, -Public:any) is det.
%   Public is what pointer_role/2 gives.

public_role(role(Kind, _), Pointer, Public) :-
    (   public_kind(Kind, Pointer, Found)
    ->  Public = Found
    ;   Public = data
    ).

public_kind(head(N), _, head(N)).
public_kind(goal(N), _, goal(N)).
public_kind(quantified, Pointer, goal(0)) :-
    is_goal(role(quantified, _), Pointer).
public_kind(clause, Pointer, head(0)) :-
    name_arity(Pointer, Name, Arity),
    \+ neck(Name/Arity, _),
    (   Name/Arity == (:)/2
    ->  up_down_nth(2, Pointer, Inner),
        public_kind(clause, Inner, _)
    ;   true
    ).
public_kind(left_side(N, _), Pointer, head(N)) :-
    \+ pointer_datum(Pointer, conjunction).
public_kind(grammar, Pointer, goal(2)) :-
    pointer_datum(Pointer, Datum),
    \+ terminals(Datum).
public_kind(declared, Pointer, indicator) :-
    name_arity(Pointer, Slash, 2),
    memberchk(Slash, [/, //]).
public_kind(specified, Pointer, Public) :-
    public_kind(declared, Pointer, Public).

terminals(list).
terminals(open_list).
terminals(codes(_)).
terminals(chars(_)).
terminals(atomic(Text)) :-
    string(Text).
