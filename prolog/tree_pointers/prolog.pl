:- module(tree_pointers_prolog,
          [ pointer_role/2,             % +Pointer, -Role
            find_goal/3,                % +Context, +Pattern, -Pointer
            replace_goals/3,            % :Rules, +Top0, -Top
            rename_predicate/5          % +Indicator, +Name, -Doubts, +Top0, -Top
          ]).
:- use_module('../tree_pointers').
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload('match/rules', [checked_rules/2]).
:- autoload('private/term_size', [must_fit/1]).
:- autoload('prolog/patterns', [source_find_goal/3, source_replace_goals/3]).
:- autoload('prolog/rename', [rename/5]).
:- autoload('prolog/roles', [public_role/3, role/2]).

/** <module> Search and refactor Prolog source

load_document/3 and update_document/3 read Prolog source as a ground tree, and
run none of it. These predicates know which of its nodes are goals. They follow
`:-`, `-->`, `=>` and `==>`, the bodies of `>>` and `^`, the hook
prolog:meta_goal/2, and the meta_predicate/1 declarations of built-ins, of the
file, and of the libraries that it imports or would autoload.

The one trap: a tree does not know its file, so a meta-predicate that comes from
another file of your own has only data for arguments, unless the hook says more.
*/

:- meta_predicate replace_goals(:, +, -).

%!  pointer_role(+Pointer:tree_pointer, -Role:any) is semidet.
%   Role is head(N) or goal(N), where N arguments are still to be added: 2 in a
%   grammar rule, and any number for a closure. It is `indicator` for Name/Arity
%   or Name//Arity in a declaration, and else `data`. O(depth).

pointer_role(Pointer, Role) :-
    must_be_source(Pointer),
    role(Pointer, Own),
    public_role(Own, Pointer, Role).

%!  find_goal(+Context:tree_pointer, +Pattern:any, -Pointer:tree_pointer) is nondet.
%   As find_term/3, at the nodes of role goal(0). A variable matches every goal
%   but `,`, `;`, `->` and `*->`. A conjunction matches a run of that many
%   neighbours, and Pointer is at the first. '$VAR'(Name) matches the variable
%   of that name.

find_goal(Context, Pattern, Pointer) :-
    must_be_source(Context),
    must_not_be_markup(Context),
    must_fit(Pattern),
    may_be_pointer(Pointer),
    source_find_goal(Context, Pattern, Pointer).

%!  replace_goals(:Rules:any, +Top0:tree_pointer, -Top:tree_pointer) is det.
%   As replace_terms/3, at the goals that find_goal/3 would find. Runs are taken
%   from the left, without overlap. A new conjunction is spliced into the one
%   around it, and `true` is left out of it.
%
%   A variable of New that Old did not bind gets a name that the clause lacks, or
%   is `_` if it occurs once. '$VAR'(Name) is the clause's variable of that name.

replace_goals(Rules, Top0, Top) :-
    must_be_top(Top0, Top),
    checked_rules(Rules, Checked),
    source_replace_goals(Checked, Top0, New),
    Top = New.

%!  rename_predicate(+Indicator:compound, +Name:atom, -Doubts:list(tree_pointer), +Top0:tree_pointer, -Top:tree_pointer) is det.
%   The predicate has Name in its heads, goals, closures, indicators, meta_predicate
%   and table declarations, and PlDoc header lines. A qualified one counts if its
%   module is the file's or that of Indicator. Doubts are the nodes of Top0, in
%   document order, that were left alone but might be a call of it.
%
%   @error permission_error(create, procedure, Name/Arity) if the file has that already.

rename_predicate(Indicator, Name, Doubts, Top0, Top) :-
    must_be_top(Top0, Top),
    must_fit(Indicator),
    rename(Indicator, Name, Found, Top0, New),
    Doubts-Top = Found-New.

must_be_source(Pointer) :-
    must_be(tree_pointer, Pointer),
    (   ground(Pointer)
    ->  true
    ;   domain_error(prolog_source, Pointer)
    ).

must_not_be_markup(Pointer) :-
    (   axis_set(descendant_or_self, element(_, _), [Pointer], [])
    ->  true
    ;   domain_error(prolog_source, Pointer)
    ).

must_be_top(Top0, Top) :-
    must_be_source(Top0),
    (   \+ at_top(Top0)
    ->  domain_error(top_pointer, Top0)
    ;   \+ pointer_datum(Top0, document)
    ->  domain_error(prolog_source, Top0)
    ;   must_not_be_markup(Top0),
        may_be_pointer(Top)
    ).

may_be_pointer(Pointer) :-
    (   var(Pointer)
    ->  true
    ;   must_be(tree_pointer, Pointer)
    ).
