:- module(tree_pointers_prolog_patterns,
          [ source_term/2,              % +Pointer, -Term
            source_find/3,              % +Context, +Pattern, -Pointer
            source_find_goal/3,         % +Context, +Pattern, -Pointer
            source_replace/3,           % +Checked, +Top0, -Top
            source_replace_goals/3      % +Checked, +Top0, -Top
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2, same_length/2]).
:- use_module(library(pairs), [pairs_keys_values/3, pairs_values/2]).
:- use_module('../../tree_pointers').
:- use_module(build, [new_namer/3]).
:- use_module(items, [apply_slots/3, item_parts/3]).
:- use_module(match, [clause_terms/3, match/4, pattern_data/2, prepared_rule/2, rule_result/5]).
:- use_module(roles, [child_role/3, children_roles/3, is_control/1, is_goal/2, role/2, role_below/3]).
:- use_module(tree, [child_pointers/2, clause_pointer/2]).
:- set_prolog_flag(optimise, true).

/** <module> Finding and replacing terms and goals in Prolog source

The index gives the nodes that have the name of a pattern. A rewrite visits only
those that match at the start, and their ancestors, since no other can come to match.
*/

%!  source_term(+Pointer:tree_pointer, -Term:any) is det.
%   Term is what read_term/2 gives for the node, or at `document` their list.

source_term(Pointer, Term) :-
    (   pointer_datum(Pointer, Datum),
        Datum == document
    ->  child_pointers(Pointer, Children),
        include(is_term, Children, Clauses),
        maplist(source_term, Clauses, Found)
    ;   clause_pointer(Pointer, Clause),
        clause_terms(Clause, [Pointer], [Found])
    ),
    Term = Found.

is_term(Pointer) :-
    pointer_datum(Pointer, Datum),
    \+ no_term(Datum).

no_term(document).
no_term(comment(_)).
no_term(unreadable(_)).
no_term(key(_)).

%!  source_find(+Context:tree_pointer, +Pattern:any, -Pointer:tree_pointer) is nondet.
%!  source_find_goal(+Context:tree_pointer, +Pattern:any, -Pointer:tree_pointer) is nondet.
%   See find_term/3 and find_goal/3.

source_find(Context, Pattern, Pointer) :-
    (   var(Pattern)
    ->  up_down_star(Context, Found),
        is_term(Found)
    ;   candidates([Pattern], Context, Candidates),
        member(Found, Candidates)
    ),
    match(Pattern, Found, [], Bindings),
    found(Found, Bindings, Pointer).

source_find_goal(Context, Pattern, Pointer) :-
    (   var(Pattern)
    ->  role_below(Context, Found, Role),
        is_goal(Role, Found),
        \+ is_control(Found),
        Bindings = [Pattern-Found]
    ;   Pattern = (_, _)
    ->  conjuncts(Pattern, Patterns),
        axis_set(descendant_or_self, conjunction, [Context], Conjunctions),
        axis_set(child, _, Conjunctions, Conjuncts),
        member(Found, Conjuncts),
        match_neighbours(Patterns, Found, [], Bindings),
        has_goal_role(Found)
    ;   candidates([Pattern], Context, Candidates),
        member(Found, Candidates),
        match(Pattern, Found, [], Bindings),
        has_goal_role(Found)
    ),
    found(Found, Bindings, Pointer).

has_goal_role(Pointer) :-
    role(Pointer, Role),
    is_goal(Role, Pointer).

conjuncts((First, Rest), Patterns) =>
    conjuncts(First, Before),
    conjuncts(Rest, After),
    append(Before, After, Patterns).
conjuncts(Pattern, Patterns) =>
    Patterns = [Pattern].

match_neighbours([Pattern|Patterns], Pointer, Bindings0, Bindings) :-
    match(Pattern, Pointer, Bindings0, Bindings1),
    (   Patterns == []
    ->  Bindings = Bindings1
    ;   left_right(Pointer, Next),
        match_neighbours(Patterns, Next, Bindings1, Bindings)
    ).

found(Pointer, Bindings, Pointer) :-
    pairs_keys_values(Bindings, Variables, Items),
    clause_pointer(Pointer, Clause),
    clause_terms(Clause, Items, Terms),
    Variables = Terms.

candidates(Patterns, Context, Candidates) :-
    maplist(pattern_data, Patterns, Lists),
    append(Lists, Data),
    maplist(with_datum(Context), Data, Sets),
    append(Sets, All),
    sort(All, Candidates).

with_datum(Context, Datum, Set) :-
    axis_set(descendant_or_self, Datum, [Context], Set).

%!  source_replace(+Checked:list, +Top0:tree_pointer, -Top:tree_pointer) is det.
%!  source_replace_goals(+Checked:list, +Top0:tree_pointer, -Top:tree_pointer) is det.
%   See replace_terms/3 and replace_goals/3. Checked is from checked_rules/2.

source_replace(Checked, Top0, Top) :-
    replace(any, Checked, Top0, Top).

source_replace_goals(Checked, Top0, Top) :-
    role(Top0, Role),
    replace(Role, Checked, Top0, Top).

% The role is `any` if terms are replaced. What is left to visit is `all`, or the sorted candidates.
replace(Role, Checked, Top0, Top) :-
    maplist(prepared_rule, Checked, Rules),
    maplist(key_pattern(Role), Rules, Patterns),
    (   maplist(nonvar, Patterns)
    ->  candidates(Patterns, Top0, Candidates),
        include(matches_any(Patterns), Candidates, ToVisit),
        clauses_with(ToVisit, Clauses)
    ;   ToVisit = all,
        child_pointers(Top0, Clauses)
    ),
    roles_of_children(Role, Top0, Roles),
    maplist(arg(3), Rules, News),
    foldl(replace_in_clause(Rules, News, Roles), Clauses, Slots, ToVisit, _),
    apply_slots(Slots, Top0, Top).

% A run of goals is found by one of them, whose conjunction is then visited as its parent.
key_pattern(Role, rule(Old, _, _, _), Pattern) :-
    (   Role \== any,
        conjuncts(Old, Patterns),
        member(Pattern, Patterns),
        nonvar(Pattern)
    ->  true
    ;   Pattern = Old
    ).

clauses_with([], []).
clauses_with([Pointer|Pointers], [Clause|Clauses]) :-
    clause_pointer(Pointer, Clause),
    skip_subtree(Pointers, Clause, Later),
    clauses_with(Later, Clauses).

matches_any(Patterns, Pointer) :-
    member(Pattern, Patterns),
    match(Pattern, Pointer, [], _),
    !.

replace_in_clause(Rules, News, Roles, Clause, Slot, ToVisit0, ToVisit) :-
    new_namer(Clause, News, Namer),
    visit_all([Clause], 1, Roles, pass(Rules, Namer), [Slot], ToVisit0, ToVisit).

roles_of_children(any, _, Roles) => Roles = any.
roles_of_children(Role, Pointer, Roles) => children_roles(Role, Pointer, Roles).

visit_all([], _, _, _, [], ToVisit, ToVisit).
visit_all([Pointer|Later], N, Roles, Pass, [Pointer-[Item]|Slots], ToVisit0, ToVisit) :-
    (   is_to_visit(ToVisit0, Pointer)
    ->  (   Roles == any
        ->  Role = any
        ;   child_role(Roles, N, Role)
        ),
        visit(Pointer, Role, Pass, Item, ToVisit0, ToVisit1)
    ;   Item = Pointer,
        ToVisit1 = ToVisit0
    ),
    Next is N + 1,
    visit_all(Later, Next, Roles, Pass, Slots, ToVisit1, ToVisit).

is_to_visit(all, _).
is_to_visit([Candidate|_], Pointer) :-
    pointer_number(Candidate, Number),
    pointer_number(Pointer, First),
    pointer_size(Pointer, Size),
    Number < First + Size.

visit(Pointer, Role, Pass, Item, ToVisit0, ToVisit) :-
    (   Role = role(data, _)
    ->  Item = Pointer,
        skip_subtree(ToVisit0, Pointer, ToVisit)
    ;   child_pointers(Pointer, Children),
        roles_of_children(Role, Pointer, Roles),
        visit_all(Children, 1, Roles, Pass, Slots, ToVisit0, ToVisit1),
        skip_subtree(ToVisit1, Pointer, ToVisit),
        (   pointer_datum(Pointer, conjunction),
            body_heads(Role, Heads)
        ->  rewritten_body(Pointer, Heads, Slots, Pass, Item)
        ;   flat_tail(Pointer, Slots, Flat),
            with_slots(Pointer, Flat, Item0),
            (   rewritten(Role, Pointer, Item0, Pass, New)
            ->  Item = New
            ;   Item = Item0
            )
        )
    ).

skip_subtree(ToVisit0, Pointer, ToVisit) :-
    (   ToVisit0 = [_|Later],
        is_to_visit(ToVisit0, Pointer)
    ->  skip_subtree(Later, Pointer, ToVisit)
    ;   ToVisit = ToVisit0
    ).

% A last branch that becomes `c ; d` needs no parentheses, and likewise a last conjunct.
flat_tail(Pointer, Slots0, Slots) :-
    (   pointer_datum(Pointer, Datum),
        memberchk(Datum, [conjunction, disjunction]),
        append(Earlier, [Last-[Item]], Slots0),
        Item = node(Datum, Items)
    ->  append(Earlier, [Last-Items], Slots)
    ;   Slots = Slots0
    ).

with_slots(Pointer, Slots, Item) :-
    (   maplist(is_unchanged, Slots)
    ->  Item = Pointer
    ;   Item = edited(Pointer, Slots)
    ).

is_unchanged(Pointer-Items) :-
    Items == [Pointer].

rewritten(Role, Pointer, Item, pass(Rules, Namer), New) :-
    (   Role == any
    ->  is_term(Pointer)
    ;   is_goal(Role, Pointer)
    ),
    member(Rule, Rules),
    arg(1, Rule, Old),
    \+ ( var(Old), Role \== any, is_control(Pointer) ),
    match(Old, Item, [], Bindings),
    rule_result(Rule, Bindings, Pointer, Namer, New),
    !.

% A conjunction with that role has goals, after a head if it is the left side of `=>`.
body_heads(role(goal(0), _), []).
body_heads(role(quantified, _), []).
body_heads(role(left_side(_, goal(0)), _), [_]).

% Each goal is a pair of the child whose place it has and an item.
rewritten_body(Pointer, Heads, Slots0, Pass, Item) :-
    foldl(slot_goals, Slots0, Conjuncts, []),
    append(Heads, Goals0, Conjuncts),
    replace_runs(Goals0, Pass, Replaced),
    append(Heads, Replaced, Goals),
    foldl(goal_slot, Slots0, Slots, Goals, []),
    with_slots(Pointer, Slots, Body),
    (   Body == Pointer
    ->  Item = Pointer
    ;   Goals == []
    ->  Item = node(atomic(true), [])
    ;   Goals = [_-Only]
    ->  Item = Only
    ;   Item = Body
    ).

slot_goals(Child-[Item]) -->
    (   { Item == Child ; Item = edited(Edited, _), Edited == Child }
    ->  [Child-Item]
    ;   spliced(Child, Item)
    ).

spliced(Child, Item) -->
    { item_parts(Item, Datum, Items) },
    (   { Datum == conjunction }
    ->  foldl(spliced(Child), Items)
    ;   { Datum == atomic(true) }
    ->  []
    ;   [Child-Item]
    ).

replace_runs([], _, []).
replace_runs([Goal|Later], Pass, Goals) :-
    Pass = pass(Rules, Namer),
    Goal = Child-_,
    (   member(Rule, Rules),
        arg(1, Rule, Old),
        conjuncts(Old, Patterns),
        Patterns = [_, _|_],
        same_length(Patterns, Run),
        append(Run, Rest, [Goal|Later]),
        pairs_values(Run, Items),
        foldl(match, Patterns, Items, [], Bindings),
        rule_result(Rule, Bindings, Child, Namer, New)
    ->  phrase(spliced(Child, New), Goals, After),
        replace_runs(Rest, Pass, After)
    ;   Goals = [Goal|After],
        replace_runs(Later, Pass, After)
    ).

goal_slot(Child-_, Child-Items) -->
    goals_at(Child, Items).

goals_at(Child, Items) -->
    (   [Place-Item],
        { Place == Child }
    ->  { Items = [Item|Later] },
        goals_at(Child, Later)
    ;   { Items = [] }
    ).
