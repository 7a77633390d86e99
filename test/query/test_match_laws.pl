:- module(test_match_laws, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/match)).
:- use_module(library(tree_pointers/term)).
:- use_module('../support/checks').
:- use_module('../support/match_model').

/** <module> library(tree_pointers/match) against plain recursion, on random terms and rules */

some_term(Shared, Term) :-
    random_member(Variables, [[], [_], [_, _, _]]),
    random_between(2, 6, Depth),
    random_term(Depth, Variables, Term),
    term_pointer(Term, Top),
    term_variables(Top, Shared).

% The same tree by each route: straight, through a node/2 term, and as an edit left it.
some_top(Term, Top) :-
    random_member(Route, [straight, converted, edited]),
    top(Route, Term, Top).

top(straight, Term, Top) :-
    term_pointer(Term, Top).
top(converted, Term, Top) :-
    term_tree(Term, Tree),
    top_pointer(Tree, Top).
top(edited, Term, Top) :-
    term_tree(wrapper(Term), Tree),
    start(Tree, Edit0),
    right_promote_children(Edit0, Edit),
    pointer_top(Edit, Top).

% Equal trees share their numbering, so each case has a new root. Padding brings in the index and
% compiled guards.
unseen_case(Term, case(Serial, Term, Padding)) :-
    flag(match_case, Serial, Serial + 1),
    random_member(Length, [0, 0, 70, 70, 70, 200]),
    length(Padding, Length),
    maplist(=(pad), Padding).

% A dict that has no tag in the tree gets a new one each time that it is built.
expect_alike(Shared, Actual0, Expected0) :-
    without_own_tags(Shared, Actual0, Actual),
    without_own_tags(Shared, Expected0, Expected),
    copy_term_nat(Shared-Actual, First),
    copy_term_nat(Shared-Expected, Second),
    expect(First =@= Second).

without_own_tags(Shared, Term0, Term) :-
    (   is_dict(Term0)
    ->  dict_pairs(Term0, Tag0, Pairs0),
        ( var(Tag0), \+ ( member(V, Shared), V == Tag0 ) -> Tag = own ; Tag = Tag0 ),
        without_own_tags(Shared, Tag-Pairs0, Parts),
        Term = dict(Parts)
    ;   compound(Term0)
    ->  compound_name_arguments(Term0, Name, Arguments0),
        maplist(without_own_tags(Shared), Arguments0, Arguments),
        compound_name_arguments(Term, Name, Arguments)
    ;   Term = Term0
    ).

answers(Shared, Pattern, Pointer, Goal, Answers) :-
    findall(Answer,
            ( call(Goal),
              pointer_number(Pointer, Number),
              without_own_tags(Shared, Shared-Number-Pattern, Plain),
              copy_term_nat(Plain, Answer)
            ),
            Answers).

trip_wire(Variable) :-
    freeze(Variable, throw(woken)).

finds_alike(Prepare) :-
    some_term(Shared, Part),
    unseen_case(Part, Term),
    random_pattern(Part, [_, _, _], Shared, Pattern),
    copy_term(Shared-Term-Pattern, Shared1-Term1-Pattern1),
    maplist(Prepare, Shared),
    some_top(Term, Top),
    answers(Shared, Pattern, P, find_term(Top, Pattern, P), Found),
    top(converted, Term1, Top1),
    answers(Shared1, Pattern1, P, model_find(Shared1, Term1, Top1, Pattern1, P), Expected),
    expect(Found =@= Expected),
    ( Found == [] -> true ; flag(match_hits, Hits, Hits + 1) ).

replaces_alike(Prepare, Binding) :-
    some_term(Shared, Part),
    unseen_case(Part, Term0),
    random_rules(Part, Shared, Binding, Rules),
    copy_term(Shared-Term0-Rules, Shared1-Term1-Rules1),
    maplist(Prepare, Shared),
    some_top(Term0, Top0),
    expect_det(replace_terms(Rules, Top0, Top)),
    term_pointer(Term, Top),
    top(converted, Term1, Top1),
    model_replace(Shared1, Rules1, Top1, Term1, Expected),
    maplist(forget_goals, Shared),
    Shared1 = Shared,
    expect_alike(Shared, Term, Expected),
    (   ground(Top)
    ->  term_pointer(Term, Again),
        expect_equal(Top, Again)
    ;   true
    ),
    ( Top == Top0 -> true ; flag(match_hits, Hits, Hits + 1) ).

forget_goals(Variable) :-
    del_attrs(Variable).

% A law that held only because nothing matched would show nothing.
often_applies(Seeds, Law) :-
    flag(match_hits, _, 0),
    for_seeds(Seeds, Law),
    flag(match_hits, Hits, Hits),
    expect(( getenv('TEST_SEED', _) ; Hits > Seeds / 3 )).

:- begin_tests(match_laws).

test(term_pointer_gives_the_root_of_term_tree_and_the_term_back) :-
    for_seeds(300, ( random_term(5, [_, _], Term),
                     term_pointer(Term, Top),
                     top(converted, Term, Expected),
                     expect_equal(Top, Expected),
                     term_pointer(Back, Top),
                     term_variables(Top, Shared),
                     expect(Shared-Back =@= Shared-Term)
                   )).

test(find_term_agrees_with_the_model) :-
    often_applies(600, finds_alike(var)).

test(find_term_wakes_no_goal) :-
    often_applies(100, finds_alike(trip_wire)).

test(replace_terms_agrees_with_the_model) :-
    often_applies(700, replaces_alike(var, true)).

test(replace_terms_wakes_no_goal) :-
    often_applies(100, replaces_alike(trip_wire, false)).

test(axis_data_gives_the_data_of_axis_set) :-
    for_seeds(100, ( some_term(_, Term),
                     some_top(Term, Top),
                     term_pointer(f(1, "s"), Other),
                     axis_set(descendant_or_self, _, [Top, Other], All),
                     random_subseq(All, Set, _),
                     random_member(Axis, [self, child, parent, descendant, following, ancestor]),
                     random_member(Pattern, [_, atomic(_), compound(+), var(_), list]),
                     axis_set(Axis, Pattern, Set, Pointers),
                     maplist(pointer_datum, Pointers, Expected),
                     expect_det(axis_data(Axis, Pattern, Set, Data)),
                     expect_equal(Data, Expected)
                   )).

:- end_tests(match_laws).
