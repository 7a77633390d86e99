:- module(test_prolog_goals, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/match)).
:- use_module(library(tree_pointers/prolog)).
:- use_module(library(tree_pointers/term)).
:- use_module('../support/checks').
:- use_module('../support/prolog_text').

/** <module> Roles, patterns and renaming in Prolog source */

:- multifile prolog:meta_goal/2.

prolog:meta_goal(hooked_in_a_test(_, Closure), [Closure+2]).

% has_role(?Text, ?Role): the role of the node named x.
has_role("x.", head(0)).
has_role("m:x(1) :- a.", head(0)).
has_role("x, [a] --> b.", head(2)).
has_role("x, a => b.", head(0)).
has_role("a, x => b.", goal(0)).
has_role(":- op(1200, xfx, ==>). a, b ==> x.", goal(2)).
has_role(":- op(1200, xfx, ==>). a, x ==> b.", goal(0)).
has_role(":- use_module(library(chr)). a ==> x.", data).
has_role("a(x).", data).
has_role(":- x.", goal(0)).
has_role(":- if(x).", goal(0)).
has_role("a :- b, ( c *-> \\+ m:x ; d ).", goal(0)).
has_role("a :- b(x).", data).
has_role("a --> b, ( c | \\+ x ).", goal(2)).
has_role("a --> [x].", data).
has_role("a --> { b, x }.", goal(0)).
has_role("a --> call(x, 1).", goal(3)).
has_role("a :- phrase((b, x), _).", goal(2)).
has_role("a :- findall(_, x, _).", goal(0)).
has_role("a :- findall(x, b, _).", data).
has_role("a :- setof(A, B^C^x(A, B, C), _).", goal(0)).
has_role("a :- maplist(x, _, _).", goal(2)).
has_role("a :- maplist(maplist(x), _).", goal(1)).
has_role("a :- apply:foldl(x, _, _, _).", goal(3)).
has_role("a :- maplist([A]>>x(A), _).", goal(0)).
has_role("a :- maplist(F/[A]>>x(F, A), _, _).", goal(1)).
has_role("a :- maplist(x, _). maplist(_, _).", data).
has_role(":- use_module(library(dcg/high_order)). a --> sequence(x, _).", goal(3)).
has_role(":- use_module(library(apply), [include/3 as keep]). a :- keep(x, _, _).", goal(1)).
has_role(":- meta_predicate b(+, 1), c(0). a :- b(_, x).", goal(1)).
has_role("a :- hooked_in_a_test(_, x).", goal(2)).
has_role("a :- assertz(x).", data).

% renamed(?Before, ?Indicator, ?After, ?Doubts)
renamed("g --> f. a :- maplist(f, A, B), o:f(1, 2), X = f(1, 2).", f/2,
        "g --> new. a :- maplist(new, A, B), o:f(1, 2), X = f(1, 2).", ["f(1, 2)"]).
renamed("f(1). f(1, 2). f(1, 2, 3). a :- f(1), f(1, 2), b(f, f(1, 2, 3), f/1, f/2).", f/2,
        "f(1). new(1, 2). f(1, 2, 3). a :- f(1), new(1, 2), b(f, f(1, 2, 3), f/1, f/2).", ["f", "f/2"]).
renamed(":- module(f, [f/2, f//0, f/1]). :- dynamic f:f/2, o:f/2. a :- f:f(1, 2), M:f(1, 2).", f//0,
        ":- module(f, [new/2, new//0, f/1]). :- dynamic f:new/2, o:f/2. a :- f:new(1, 2), M:f(1, 2).",
        ["f(1, 2)"]).
renamed(":- use_module(o, [f/2]). a :- o:f(1, 2), p:f(1, 2).", o:f/2,
        ":- use_module(o, [new/2]). a :- o:new(1, 2), p:f(1, 2).", []).
renamed(":- use_module(o, [g/2 as f]). a :- f(1, 2).", f/2, ":- use_module(o, [g/2 as new]). a :- new(1, 2).", []).
renamed(":- meta_predicate f(0, +), f(0). :- table f(_, max), g(lattice(f/2)), f/2 as shared.", f/2,
        ":- meta_predicate new(0, +), f(0). :- table new(_, max), g(lattice(new/2)), new/2 as shared.", []).
renamed("%!  f(+A, -B:list(x, y)) is det.\n%!  f(+A) is det.\n%%  f// is det.\n%\n%   f(A, B) is nice.\nf(1, 2).", f/2,
        "%!  new(+A, -B:list(x, y)) is det.\n%!  f(+A) is det.\n%%  new// is det.\n%\n%   f(A, B) is nice.\nnew(1, 2).", []).
renamed("/**\n * f(+A)\n *\n * f(1)\n */\n'f'( 1 ).", f/1, "/**\n * new(+A)\n *\n * f(1)\n */\nnew( 1 ).", []).
renamed("f(A,\n  B) :-\n    f(B,\n      A).", f/2, "new(A,\n    B) :-\n    new(B,\n        A).", []).
renamed("a :- b=c, d.", (=)/2, "a :- new(b, c), d.", []).

markup(Pointer, Markup) :-
    pointer_markup(Pointer, Markup, []).

goals(Text, Pattern, Markups) :-
    source_top(Text, Top),
    findall(Markup, ( find_goal(Top, Pattern, Pointer), markup(Pointer, Markup) ), Markups).

terms(Text, Pattern, Markups) :-
    source_top(Text, Top),
    findall(Markup, ( find_term(Top, Pattern, Pointer), markup(Pointer, Markup) ), Markups).

replaced(Replace, Text, Terms) :-
    source_top(Text, Top0),
    call(Replace, Top0, Top),
    term_pointer(Terms, Top).

:- begin_tests(prolog_goals).

test(a_node_has_this_role, [forall(has_role(Text, Expected)), true(Roles == [Expected])]) :-
    source_top(Text, Top),
    findall(Role,
            ( member(Datum, [atomic(x), compound(x)]),
              axis(descendant, Datum, Top, Pointer),
              pointer_role(Pointer, Role)
            ),
            Roles).

test(indicators_count_in_declarations_only, Found == [a/1, b//2, c/3]) :-
    source_top(":- module(m, [a/1]). :- dynamic b//2, [c/3]. p(d/4) :- _ is 6/2.", Top),
    findall(Term, ( up_down_plus(Top, P), pointer_role(P, indicator), term_pointer(Term, P) ), Found).

test(roles_load_no_library) :-
    goals(":- use_module(library(intercept)). a :- intercept(x, _, _), limit(1, x).", x, Found),
    expect_equal(Found, ["x", "x"]),
    expect(\+ current_module(intercept)).

test(a_variable_matches_all_goals_but_control, Found == ["a", "\\+ b", "b", "C", "d"]) :-
    goals("p :- a, ( \\+ b -> C ; d ). q --> e.", _, Found).

test(a_conjunction_matches_neighbours, Found == ["a(X)", "a(Y)"]) :-
    goals("p :- z, a(X), b(X), a(X), b(Y), \\+ (a(Y), b(Y)), f((a(1), b(1))).", (a(V), b(V)), Found).

test(a_found_pattern_has_real_variables, Found =@= f(A, g(A, _, _))) :-
    source_top("p :- f(X, g(X, _, _)).", Top),
    Found = f(_, _),
    once(find_goal(Top, Found, _)).

test(a_variable_of_the_source_stands_for_itself, Found == []) :-
    terms("p(X).", p(a), Found).

test(a_variable_is_found_by_its_name, Found-Names == ["f(X)"]-['X', 'Y', '_']) :-
    terms("p(f(X), f(Y), f(_)).", f('$VAR'('X')), Found),
    source_top("p(X, Y, _).", Top),
    findall(Name, find_term(Top, '$VAR'(Name), _), Names).

test(tails_are_no_nodes, Found == [["a, b, c"], ["[a, b|T]", "`ab`"], []]) :-
    Text = "p((a, b, c), [a, b|T], `ab`).",
    maplist(terms(Text), [(_, _), [_|_], (b, c)], Found).

test(the_term_of_a_document_has_no_comments, Terms =@= [(p(A) :- q(A), r, s), t([1|_], `a`, _{k:B}, B, _)]) :-
    source_top("% c\np(X) :- q(X), r, s. t([1|X], `a`, _{k:Y}, Y, {|q||a|}).", Top),
    term_pointer(Terms, Top),
    term_tree(Again, Top),
    expect(Again =@= Terms).

test(a_guard_that_binds_a_variable_does_not_hold, Terms =@= [p(f(_), g, f(h(_)))]) :-
    replaced(replace_terms((f(X) -> g :- ( X = 1 ; X = h(1) ))), "p(f(X), f(1), f(h(Y))).", Terms).

test(a_guard_sees_the_same_variables_through_a_pointer, Terms =@= [(p(A) :- own(A), q(_))]) :-
    replaced(replace_goals(at(P, (q(X) -> own(X) :- up_down_plus(Clause, P),
                                                    term_pointer((p(Y) :- _), Clause),
                                                    Y == X))),
             "p(A) :- q(A), q(B).", Terms).

test(children_come_first_and_new_nodes_are_not_visited, Terms == [p(g(f(g(f(a)))))]) :-
    replaced(replace_terms(f(X) -> g(f(X))), "p(f(f(a))).", Terms).

test(the_tail_of_a_conjunction_can_be_moved, Terms == [p((b, c), a)]) :-
    replaced(replace_terms(p((H, T)) -> p(T, H)), "p((a, b, c)).", Terms).

test(a_conjunction_left_with_one_goal_becomes_it, Body == atomic(a)) :-
    source_top("p :- a, x.", Top0),
    replace_goals(x -> true, Top0, Top),
    path_pointer(Top, [1, 2], Pointer),
    pointer_datum(Pointer, Body).

test(a_rename_gives_this_text_and_these_doubts,
     [forall(renamed(Before, Indicator, Text, Expected)), true(After-Markups == Text-Expected)]) :-
    updated(Before, rename_predicate(Indicator, new, Doubts), [], After),
    maplist(markup, Doubts, Markups).

test(a_name_that_is_taken_is_refused, forall(member(Text, ["f(1). g(2).", "f(1) :- maplist(g, _)."]))) :-
    source_top(Text, Top),
    expect_error(rename_predicate(f/1, g, _, Top, _), permission_error(create, procedure, g/1)),
    expect_det(rename_predicate(f/1, h, _, Top, _)).

test(bad_arguments_are_errors) :-
    source_top("p :- q.", Top),
    up_down_first(Top, Clause),
    expect_error(rename_predicate(p, q, _, Top, _), type_error(predicate_indicator, p)),
    expect_error(rename_predicate(p/_, q, _, Top, _), instantiation_error),
    expect_error(rename_predicate(p/0, "q", _, Top, _), type_error(atom, _)),
    expect_error(replace_goals(q, Top, _), type_error(rule, q)),
    expect_error(replace_goals(q -> r, Clause, _), domain_error(top_pointer, _)),
    expect_error(find_goal(top, q, _), type_error(tree_pointer, top)).

test(a_tree_that_is_not_source_is_refused) :-
    load_document(string("<!--c--><p><q/></p>"), Markup, []),
    term_pointer((p :- q), Term),
    expect_error(find_goal(Markup, q, _), domain_error(prolog_source, _)),
    forall(member(Top, [Markup, Term]),
           ( expect_error(replace_goals(q -> r, Top, _), domain_error(prolog_source, _)),
             expect_error(rename_predicate(q/0, r, _, Top, _), domain_error(prolog_source, _))
           )).

:- end_tests(prolog_goals).
