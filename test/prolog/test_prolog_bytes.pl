:- module(test_prolog_bytes, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/dom_edit)).
:- use_module(library(tree_pointers/match)).
:- use_module(library(tree_pointers/prolog)).
:- use_module('../support/checks').
:- use_module('../support/prolog_text').

/** <module> The exact text of Prolog source after an edit */

% change(?Before, ?Edit, ?After)

% Parentheses and spaces
change("x*2.", term(x -> a+b), "(a+b)*2.").
change("p(x).", term(x -> (a,b)), "p((a, b)).").
change("p :- x, b.", term(x -> (dynamic)), "p :- (dynamic), b.").
change("p(x).", term(x -> (dynamic)), "p(dynamic).").
change("p(-x).", term(x -> 1), "p(-(1)).").
change("p(-x).", term(x -> 1^2), "p(- 1^2).").
change("p(a-x).", term(x -> -1), "p(a- -1).").
change("p :- \\+x.", term(x -> (a,b)), "p :- \\+ (a, b).").
change("p(-x).", term(x -> {a}), "p(- {a}).").
change("p(a/x).", term(x -> (*>)), "p(a/ *>).").
change("p :- X = x.", term(x -> @@), "p :- X = @@ .").
change("p((a+b)*2).", term(a+b -> c), "p(c*2).").
change("p((a+b)*2).", term(X*2 -> f(X)), "p(f(a+b)).").
change("p(a-b-c).", term(X-c -> c-X), "p(c-(a-b)).").
change("p(a+b*c).", term(X+Y -> X^Y), "p(a^(b*c)).").
change("p(a*b).", term(X*Y -> X mod Y), "p(a mod b).").
change("p(a:-b, x).", term(x -> y), "p(a:-b, y).").
change("p(a:-b).", term(p(X) -> p([X])), "p([(a:-b)]).").
change("p(plus(a, b)).", term(plus(X, Y) -> X+Y), "p(a+b).").
change("p(+(a,x)).", term(x -> y), "p(+(a,y)).").
change("p(X.x, _{b:x, a:2}).", term(x -> y), "p(X.y, _{b:y, a:2}).").

% Spelling
change("f(0'a, 97).", term(f(A, B) -> f(B, x, A)), "f(97, x, 0'a).").
change("f(0x1F, 'a', `ab`, 1.0e0).", term(f(A, B, C, D) -> g([D, C, B], A)), "g([1.0e0, `ab`, 'a'], 0x1F).").
change("f([0'a,0'b|T]).", term([H|T] -> g(T, H)), "f(g([0'b|T],0'a)).").
change("f( a,b ).", term(f(A, B) -> g(A, B, c)), "g( a,b,c ).").
change("p :- A=1, x.", goal(x -> a=b), "p :- A=1, a=b.").
change("p :- x.", goal(x -> a=b+1), "p :- a = b+1.").
change("f({|q(X)||a, b|}, x).", term(f(A, x) -> f(x, A)), "f(x, {|q(X)||a, b|}).").

% Variables
change("f(_).", term(f(X) -> g(X, X)), "g(A, A).").
change("f(h(_), A).", term(f(X, Y) -> g(X, X, Y)), "g(h(B), h(B), A).").
change("f(_, _).", term(f(X, X) -> same), "f(_, _).").
change("f(A, A).", term(f(X, X) -> same), "same.").
change("p(A) :- x, x.", goal(x -> y(V, V, _)), "p(A) :- y(B, B, _), y(C, C, _).").
change("p(S) :- x.", goal(x -> y('$VAR'('S'))), "p(S) :- y(S).").
change("p(A) :- q(A).", goal(q(_) -> r), "p(A) :- r.").
change("f(g(A, _)).", term((f(X) -> h(Y, X) :- X = g(P, Q), Y = Q-P)), "h(B-A, g(A, B)).").

% Bodies
change("p :-\n    a,\n    x,\n    b.\n", goal(x -> true), "p :-\n    a,\n    b.\n").
change("p :-\n    x,\n    b.\n", goal(x -> true), "p :-\n    b.\n").
change("p :- x, x.", goal(x -> true), "p :- true.").
change("p :- true, x, a.", goal(x -> true), "p :- true, a.").
change("p :-\n    a,\n    x.\n", goal(x -> (y, z)), "p :-\n    a,\n    y,\n    z.\n").
change("p :-\n\tx.\n", goal(x -> (y, z)), "p :-\n\ty,\n\tz.\n").
change("p :-\r\n  x.\r\n", goal(x -> (y, z)), "p :-\r\n  y,\r\n  z.\r\n").
change("p :- a, b, a, b, b.", goal((a, b) -> c), "p :- c, c, b.").
change("p :-\n    a,\n    x.\n", goal(x -> (c -> t, u ; e)),
       "p :-\n    a,\n    (   c\n    ->  t,\n        u\n    ;   e\n    ).\n").
change("p :-\n    (   a\n    ->  x\n    ;   b\n    ).\n", goal(x -> (y, z)),
       "p :-\n    (   a\n    ->  y,\n        z\n    ;   b\n    ).\n").
change("p :-\n    x,\n    (   a\n    ;   b\n    ).\n", goal(x -> true), "p :-\n    (   a\n    ;   b\n    ).\n").
change("p :-\n    (   a\n    ->  b\n    ;   x\n    ).\n", goal(x -> (c -> d ; e)),
       "p :-\n    (   a\n    ->  b\n    ;   c\n    ->  d\n    ;   e\n    ).\n").
change("p, x => a. q, x, b => c.", goal(x -> true), "p => a. q, b => c.").
change("a, a, a => a.", goal((a, a) -> b), "a, b => a.").
change("p :- bagof(A, B^q(A, B), _).", goal((G -> once(G) :- G \= bagof(_, _, _))),
       "p :- bagof(A, B^once(q(A, B)), _).").
change("p :- a, once((b, c)).", goal(once(G) -> G), "p :- a, b, c.").

% Comments
change("p :-\n    a, % on a\n    x.\n", goal(x -> true), "p :-\n    a. % on a\n").
change("p :-\n    a, % on a\n    x. % on p\n", goal(x -> true), "p :-\n    a. % on a\n% on p\n").
change("p :-\n    a,\n    % above x\n    x, % on x\n    b.\n", goal(x -> true),
       "p :-\n    a,\n    % above x\n    % on x\n    b.\n").
change("p :-\n    a, % on a\n    % above x\n    x, % on x\n    b.\n", dropping(goal(x -> true)),
       "p :-\n    a, % on a\n    b.\n").
change("p :-\n    % above x\n    x,\n    % above a\n    a,\n    b.\n", dropping(goal(x -> true)),
       "p :-\n    % above a\n    a,\n    b.\n").
change("p :-\n    % above x\n    x, % on x\n    b.\n", dropping(goal(x -> y)),
       "p :-\n    % above x\n    y, % on x\n    b.\n").
change("p :-\n    % above x\n    x, % on x\n    b.\n", goal((G -> once(G) :- G == x)),
       "p :-\n    % above x\n    once(x), % on x\n    b.\n").
change("p :-\n    % above a\n    a, % on a\n    % above b\n    b, % on b\n    c.\n",
       goal(((A, B) -> (B, A) :- A == a)),
       "p :-\n    % above b\n    b, % on b\n    % above a\n    a, % on a\n    c.\n").
change("p :- ( % why\n a ; b ).", goal((X ; Y) -> once((X ; Y))), "p :- once(( % why\n a ; b )).").
change("p :- ( % why\n       a ; b ).", at((_ ; _), wrap(once)), "p :- once(( % why\n            a ; b )).").
change("f(a, % on a\n  b  % on b\n ).", term(f(A, B) -> f(B, A)), "f(b, % on b\n  a % on a\n ).").
change("f(a /* one */, b).", term(f(A, B) -> f(B, A)), "f(b, a /* one */).").
change("f(g(a, % gone\n    b)).", term(g(_, _) -> c), "f(c).").

% Lines
change("p :- (a, % on a\n      b ; c).", term(p -> long), "long :- (a, % on a\n         b ; c).").
change("f('a\n b',\n  c).", term(f(A, B) -> longer(A, B)), "longer('a\n b',\n       c).").
change("p :-\n    f(\n     a).", term(f(A) -> longer(A)), "p :-\n    longer(\n     a).").
change("p :-\n    x = f(a,\n          b).", term(x -> long), "p :-\n    long = f(a,\n             b).").
change("p :-\n    q(a,\n\n      b).", goal(G -> \+ G), "p :-\n    \\+ q(a,\n\n         b).").

% The syntax changes
change(":- op(700, xfx, ===>).\na ===> 0'b.\n", at((:- _), remove_node), "===>(a, 0'b).\n").
change(":- op(200, xfy, &).\np((a:-b)&c+d).\n", term(200 -> 700), ":- op(700, xfy, &).\np(((a:-b)&c)+d).\n").
change(":- x.\np(\"a\", `b`).\n", term(x -> set_prolog_flag(back_quotes, chars)),
       ":- set_prolog_flag(back_quotes, chars).\np(\"a\", [98]).\n").
change(":- op(700, xfx, ===>).\np(x).\n", term(x -> ===>(a, b)), ":- op(700, xfx, ===>).\np(a ===> b).\n").

% The everyday edits
change(":- module(m, []).\n", at([], append_child(term(p/1))), ":- module(m, [p/1]).\n").
change(":- module(m,\n  [ a/1\n  ]).\n", at([_|_], append_child(term(p/1))), ":- module(m,\n  [ a/1,\n    p/1\n  ]).\n").
change("m([ a/1,    % +A\n    bb/1    % +B\n  ]).\n", at([_|_], append_child(term(c/1))),
       "m([ a/1,    % +A\n    bb/1,   % +B\n    c/1\n  ]).\n").
change("m([ a/1,    % +A\n    bb/1    % +B\n  ]).\n", dropping(at(bb/1, remove_node)), "m([ a/1     % +A\n  ]).\n").
change("m([a|T]).", at([_|_], append_child(term(b))), "m([a, b|T]).").
change("m([a]).", at([_|_], prepend_child([term(X), term(f(X))])), "m([A, f(A), a]).").
change("p :- q.", at(q, append_child(term(1))), "p :- q(1).").
change("p :-\n    a.\n", at(a, insert_after(term(b))), "p :-\n    a,\n    b.\n").
change("p :-\n    % on a\n    a,\n    b.\n", at(a, insert_before(term((x, y)))),
       "p :-\n    x,\n    y,\n    % on a\n    a,\n    b.\n").
change("p :- ( a -> b ; c ).", at(c, insert_before(term(x))), "p :- ( a -> b ; x, c ).").
change("p :- a.", at(a, remove_node), "p :- true.").
change("p :- a, b.", at(a, remove_node), "p :- b.").
change("p :- a.", at(a, insert_before(term((x, y)))), "p :- x, y, a.").
change("p :- a.", at(a, insert_after(term((x, y)))), "p :- a, x, y.").
change(":- dynamic a/1.", at(a/1, insert_after(term(b/2))), ":- dynamic a/1, b/2.").
change(":- dynamic a/1.", at(a/1, remove_node), ":- dynamic [].").
change("p --> a.", at(a, remove_node), "p --> [].").
change("p(1). % one\n\nq.\n", at(p(1), insert_after(term(p(2)))), "p(1). % one\np(2).\n\nq.\n").
change("p.\n\nq.\n", at(p, insert_after(term((r(X, _) :- s(X), t)))), "p.\n\nr(A, _) :-\n    s(A),\n    t.\n\nq.\n").
change("p.\r\n", top(append_child(term((r :- s, t)))), "p.\r\n\r\nr :-\r\n    s,\r\n    t.\r\n").
change("#!swipl\np.\n", top(prepend_child(term(q))), "#!swipl\nq.\np.\n").
change("", top(append_child(term(p))), "p.\n").
change("% only", top(append_child(term(p))), "% only\np.").
change("p.\nend_of_file.\nno prolog", top(append_child(term(p))), "p.\np.\nend_of_file.\nno prolog").
change("a.\n\n% on b\nb(1).\nb(2).\n\nc.\n", at(b(1), remove_node), "a.\n\n% on b\nb(2).\n\nc.\n").
change("a.\nb.\n\nc.\n", at(b, remove_node), "a.\n\nc.\n").
change("a.\n", at(a, replace_node([term(b), term(c)])), "b.\n\nc.\n").
change("p(0'a). % on p\n", term(p(X) -> (p(X) :- q, r)), "p(0'a) :-\n    q,\n    r. % on p\n").

refused("p.\nq.\n", term(p -> end_of_file), prolog_clause).
refused(":- set_prolog_flag(double_quotes, codes).\np(x).\n", term(x -> "s"), prolog_clause).
refused("p(x).", term((x -> Stream :- current_output(Stream))), prolog_clause).
refused("p.", top(append_child(node(comment('no delimiter'), []))), prolog_comment).
refused("p.", top(append_child(node(comment('/* open'), []))), prolog_comment).
refused("p.", top(append_child(node(comment('#!swipl'), []))), prolog_comment).
refused("p(x).", at(x, replace_node(node(variable(lower), []))), prolog_node).
refused("p(x).", at(x, replace_node(node(comment('% c'), []))), prolog_node).

edit(term(Rule), Top0, Top) :-
    replace_terms(Rule, Top0, Top).
edit(goal(Rule), Top0, Top) :-
    replace_goals(Rule, Top0, Top).
edit(top(Edit), Top0, Top) :-
    edit_all(Edit, Top0, [Top0], Top).
edit(at(Pattern, Edit), Top0, Top) :-
    once(find_term(Top0, Pattern, Pointer)),
    edit_all(Edit, Top0, [Pointer], Top).

wrap(Name, Edit0, Edit) :-
    right_wrap(compound(Name), 1, Edit0, Edit).

edited(Before, dropping(Edit), After) =>
    updated(Before, edit(Edit), [drop_comments(true)], After).
edited(Before, Edit, After) =>
    updated(Before, edit(Edit), [], After).

:- begin_tests(prolog_bytes).

test(an_edit_gives_this_text, [forall(change(Before, Edit, Expected)), true(After == Expected)]) :-
    edited(Before, Edit, After).

test(what_would_not_read_back_is_refused, forall(refused(Before, Edit, Domain))) :-
    expect_error(edited(Before, Edit, _), domain_error(Domain, _)).

test(a_goal_takes_its_comments_to_another_clause,
     After == "p :-\n    b.\nq :-\n  c,\n  % above\n  a(1,\n    2), % after\n  d.\n") :-
    updated("p :-\n    % above\n    a(1,\n      2), % after\n    b.\nq :-\n  c,\n  d.\n", move, [], After).

move(Top0, Top) :-
    once(find_goal(Top0, a(_, _), Goal)),
    edit(at(c, insert_after(Goal)), Top0, Edit),
    pointer_top(Edit, Top1),
    edit(at(a(_, _), remove_node), Top1, Top).

test(a_save_by_content_keeps_the_layout_too, After == "p :- % why\n    y(0'a),\n    b.\n") :-
    load_document(string("p :- % why\n    x(0'a),\n    b.\n"), Top0, [dialect(prolog), source(Source)]),
    replace_goals(x(A) -> y(A), Top0, Top),
    save_document(string(After), Top, [source(Source)]).

test(without_a_source_clauses_are_portrayed,
     After == "% on p\np(X, _) :-\n    q(X),\n    r.\np(1, `a`).\n\nq(97).\n") :-
    source_top("% on p\np(X,_):-q(X),r. p(1,`a`). q(0'a).", Top),
    save_document(string(After), Top, [dialect(prolog)]).

:- end_tests(prolog_bytes).
