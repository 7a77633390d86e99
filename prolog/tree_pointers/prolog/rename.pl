:- module(tree_pointers_prolog_rename,
          [ rename/5                    % +Indicator, +Name, -Doubts, +Top0, -Top
          ]).
:- use_module(library(apply), [convlist/3]).
:- use_module(library(error), [instantiation_error/1, must_be/2, permission_error/3, type_error/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../tree_pointers').
:- use_module(doc_headers, [rename_in_comment/4]).
:- use_module(meta, [file_module/2]).
:- use_module(roles, [name_arity/3, public_role/3, role/2]).

/** <module> Renaming a predicate in one file
*/

%!  rename(+Indicator:compound, +Name:atom, -Doubts:list, +Top0:tree_pointer, -Top:tree_pointer) is det.
%   See rename_predicate/5.

rename(Indicator, New, Doubts, Top0, Top) :-
    file_module(Top0, Own),
    indicator(Indicator, [Own], Modules, Old, Arity),
    must_be(atom, New),
    (   New \== Old,
        mention(Top0, predicate(Modules, New, Arity), certain, _)
    ->  permission_error(create, procedure, New/Arity)
    ;   true
    ),
    Predicate = predicate(Modules, Old, Arity),
    findall(Verdict-Pointer, mention(Top0, Predicate, Verdict, Pointer), Mentions),
    findall(Pointer, member(doubt-Pointer, Mentions), Unsorted),
    sort(Unsorted, Doubts),
    convlist(relabelling(New), Mentions, Terms),
    axis_set(child, comment(_), [Top0], Comments),
    convlist(new_comment(Predicate, New), Comments, Headers),
    append(Terms, Headers, Changes),
    sort(1, @>=, Changes, LastFirst),
    pairs_keys_values(LastFirst, Pointers, Data),
    edit_all(relabel, Top0, Pointers, Edit, Data, []),
    pointer_top(Edit, Top).

indicator(Indicator, Modules0, Modules, Name, Arity) :-
    (   var(Indicator)
    ->  instantiation_error(Indicator)
    ;   unqualified(Indicator, Module, Plain)
    ->  must_be(atom, Module),
        indicator(Plain, [Module|Modules0], Modules, Name, Arity)
    ;   Indicator =.. [Slash, Name, Given],
        slash(Slash, Extra)
    ->  must_be(atom, Name),
        must_be(nonneg, Given),
        Arity is Given + Extra,
        Modules = Modules0
    ;   type_error(predicate_indicator, Indicator)
    ).

unqualified(M:Indicator, Module, Plain) => Module-Plain = M-Indicator.
unqualified((M:Name)/Arity, Module, Plain) => Module-Plain = M-Name/Arity.
unqualified((M:Name)//Arity, Module, Plain) => Module-Plain = M-Name//Arity.
unqualified(_, _, _) => fail.

slash(/, 0).
slash(//, 2).

relabelling(New, certain-Pointer, Pointer-Datum) :-
    pointer_datum(Pointer, Old),
    functor(Old, Kind, 1),
    Datum =.. [Kind, New].

new_comment(Predicate, New, Pointer, Pointer-comment(Text)) :-
    pointer_datum(Pointer, comment(Old)),
    rename_in_comment(Predicate, New, Old, Text),
    Text \== Old.

relabel(_, Edit0, Edit, [Datum|Data], Data) :-
    right_relabel(_, Datum, Edit0, Edit).

% Verdict is `certain` or `doubt`.
mention(Top, Predicate, Verdict, Pointer) :-
    Predicate = predicate(_, Name, _),
    member(Datum, [atomic(Name), compound(Name)]),
    axis(descendant_or_self, Datum, Top, Named),
    name_arity(Named, _, Given),
    (   Given == 0,
        indicator_around(Named, Pointer0, Arity, Qualifier)
    ->  arg(3, Predicate, Arity),
        role(Pointer0, Role),
        public_role(Role, Pointer0, Public),
        (   Public == indicator
        ->  within(Qualifier, Role, Predicate, Verdict)
        ;   Verdict = doubt
        ),
        (   Verdict == certain
        ->  Pointer = Named
        ;   Pointer = Pointer0
        )
    ;   role(Named, Role),
        verdict(Role, Named, Given, Predicate, Verdict),
        Pointer = Named
    ).

% `m:p/1` is read as `(m:p)/1`.
indicator_around(Named, Indicator, Arity, Qualifier) :-
    up_down(Parent, Named),
    (   name_arity(Parent, :, 2)
    ->  left_right(Module, Named),
        (   pointer_datum(Module, atomic(Name))
        ->  Qualifier = named(Name)
        ;   Qualifier = unknown
        ),
        Left = Parent
    ;   Qualifier = own,
        Left = Named
    ),
    up_down_first(Indicator, Left),
    indicator_arity(Indicator, Arity).

indicator_arity(Indicator, Arity) :-
    name_arity(Indicator, Slash, 2),
    slash(Slash, Extra),
    up_down_nth(2, Indicator, Number),
    pointer_datum(Number, atomic(Given)),
    integer(Given),
    Arity is Given + Extra.

verdict(Role, Pointer, Given, Predicate, Verdict) :-
    arg(3, Predicate, Arity),
    Role = role(Kind, _),
    public_role(Role, Pointer, Public),
    (   ( Public = head(Extra) ; Public = goal(Extra) ; Kind == specified, Extra = 0 )
    ->  Arity =:= Given + Extra,
        within(own, Role, Predicate, Verdict)
    ;   Kind == alias
    ->  left_right(Indicator, Pointer),
        indicator_arity(Indicator, Arity),
        up_down_plus(Import, Pointer),
        name_arity(Import, Loader, 2),
        memberchk(Loader, [use_module, reexport, autoload]),
        !,
        Verdict = certain
    ;   memberchk(Kind, [data, declared]),
        Given =< Arity,
        Verdict = doubt
    ).

within(Qualifier, role(_, Outer), predicate(Modules, _, _), Verdict) :-
    (   Qualifier == own
    ->  Module = Outer
    ;   Module = Qualifier
    ),
    (   Module == unknown
    ->  Verdict = doubt
    ;   (   Module = named(Name)
        ->  memberchk(Name, Modules)
        ;   true
        ),
        Verdict = certain
    ).
