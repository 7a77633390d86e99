:- module(test_prolog_laws, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(modules)).
:- use_module(library(ordsets)).
:- use_module(library(random)).
:- use_module(library(terms)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/match)).
:- use_module(library(tree_pointers/prolog)).
:- use_module('../support/checks').
:- use_module('../support/prolog_text').
:- use_module('../support/repetition').

/** <module> Random terms under random operators, and random bodies with comments

write_term/2 writes the source, plain recursion gives the intended term, and
read_term/2 reads the result.
*/

random_op(op(Priority, Type, Name)) :-
    random_member(Priority, [100, 200, 400, 500, 699, 700, 999, 1000, 1100, 1200]),
    random_member(Type, [xfx, xfy, yfx, fy, fx, xf, yf]),
    random_member(Name, [&, #, @@, o, p, *>]).

random_name(Name) :-
    random_member(Name, [&, #, @@, o, p, *>, -, +, *, ^, =, \+, :-, ',', ;, ->, mod, dynamic, f, 'A b', {}, '|']).

random_term(Depth, Leaves, Term) :-
    random_between(0, 9, Choice),
    Lower is Depth - 1,
    (   ( Depth == 0 ; Choice < 2 )
    ->  (   maybe(0.3)
        ->  random_name(Term)
        ;   random_member(Term, Leaves)
        )
    ;   random_member(Count, [1, 2, 2, 3]),
        length(Arguments, Count),
        maplist(random_term(Lower, Leaves), Arguments),
        (   Choice == 2
        ->  Term = Arguments
        ;   Choice == 3
        ->  once(append(Elements, [Tail], Arguments)),
            append(Elements, Tail, Term)
        ;   random_name(Name),
            Term =.. [Name|Arguments]
        )
    ).

% Some terms do not survive write_term/2 itself. Those are drawn again.
random_source(Text, Term) :-
    repeat,
    length(Ops, 4),
    maplist(random_op, Ops),
    random_term(3, [hole, hole, hole(0), a, 1, -1, 1.5, "s", []], Inner),
    Term = t(Inner),
    in_temporary_module(Module, true, test_prolog_laws:written(Ops, Term, Module, Text)),
    catch(plain_reading(Text, none, Terms, _), error(syntax_error(_), _), fail),
    last(Terms, Read),
    Read == Term,
    !.

written(Ops, Term, Module, Text) :-
    random_member(Spacing, [standard, next_argument]),
    with_output_to(string(Text),
                   ( forall(member(op(P, T, Name), Ops),
                            ( op(P, T, Module:Name),
                              format(':- op(~w, ~w, (~q)).~n', [P, T, Name])
                            )),
                     write_term(Term, [quoted(true), module(Module), spacing(Spacing), fullstop(true)])
                   )).

model(Rule, Term0, Term) :-
    children_replaced(Rule, Term0, Term1),
    copy_term(Rule, Old -> New),
    (   subsumes_term(Old, Term1)
    ->  Old = Term1,
        Term = New
    ;   Term = Term1
    ).

children_replaced(Rule, Term0, Term) :-
    (   compound(Term0)
    ->  mapargs(model(Rule), Term0, Term)
    ;   Term = Term0
    ).

replaces_rightly(Text, Term, Old -> New) :-
    model(Old -> New, Term, Expected),
    updated(Text, replace_terms(at(P, (Old -> New :- in_last_clause(P)))), [], After),
    plain_reading(After, none, Terms, _),
    last(Terms, Actual),
    expect_equal(Text-After-Actual, Text-After-Expected).

in_last_clause(Pointer) :-
    up_down_plus(Clause, Pointer),
    pointer_depth(Clause, 1),
    at_right(Clause).

random_piece(Piece) :-
    random_member(Piece, [/, *, '*/', '*/', '/*', ' ', '%', '\n', ' b. ']).

% Goals are g(N) and x(N), and each may have comments that name it.
random_body(Depth, Indent) :-
    random_between(1, 4, Count),
    forall(between(1, Count, N),
           (   flag(goal, Id, Id + 1),
               (   ( N > 1 ; Indent == 4 ),
                   maybe(0.3)
               ->  format('% above ~d~n~*c', [Id, Indent, 0'\s])
               ;   true
               ),
               random_goal(Depth, Indent, Id),
               (   N < Count
               ->  write(','),
                   ( maybe(0.4) -> format(' % after ~d', [Id]) ; true ),
                   format('~n~*c', [Indent, 0'\s])
               ;   true
               )
           )).

random_goal(Depth, Indent, Id) :-
    (   Depth > 0,
        maybe(0.3)
    ->  Lower is Depth - 1,
        Inner is Indent + 4,
        forall(member(Token, ['(   ', '->  ', ';   ']),
               ( write(Token),
                 random_body(Lower, Inner),
                 ( maybe(0.3) -> format(' % end of ~w~d', [Token, Id]) ; true ),
                 format('~n~*c', [Indent, 0'\s])
               )),
        write(')')
    ;   random_member(Name, [g, x]),
        format('~w(~d)', [Name, Id])
    ).

random_clause(Text) :-
    with_output_to(string(Text), ( format('p :-~n    '), random_body(2, 4), format('.~n') )).

% The comments of a goal that is left stand above it and after it, as they did.
beside_their_goals(Before, After) :-
    split_string(After, "\n", "", Lines),
    forall(( append(_, [Line|Later], Lines),
             member(Side, ["% above ", "% after "]),
             sub_string(Line, Start, Length, _, Side),
             From is Start + Length,
             sub_string(Line, From, _, 0, Id),
             atomics_to_string(['g(', Id, ')'], Goal),
             sub_string(Before, _, _, _, Goal)
           ),
           (   (   Side == "% after "
               ->  Own = Line
               ;   Later = [Own|_]
               ),
               sub_string(Own, _, _, _, Goal)
           ->  true
           ;   expect_equal(After, Goal-Side)
           )).

% None of these edits deletes or copies a node that has a comment inside.
shuffle(Top0, Top) :-
    findall(Node, ( up_down_plus(Top0, Node), pointer_depth(Node, Depth), Depth > 1 ), Nodes),
    random_member(Node, Nodes),
    edit_before(Node, Edit0),
    random_member(Step, [move, move, wrap, relabel, insert, promote]),
    (   step(Step, Node, Edit0, Edit)
    ->  pointer_top(Edit, Top)
    ;   Top = Top0
    ).

step(move, Node, Edit0, Edit) :-
    \+ ( at_left(Node), at_right(Node) ),
    right_delete(Edit0, Without),
    pointer_top(Without, Top),
    findall(Place, ( up_down_plus(Top, Place), pointer_depth(Place, Depth), Depth > 1 ), Places),
    random_member(Place, Places),
    edit_before(Place, Before),
    right_insert(Node, Before, Edit).
step(wrap, _, Edit0, Edit) :-
    random_member(Datum, [list, conjunction, compound(-), compound(once), compound({})]),
    right_wrap(Datum, 1, Edit0, Edit).
step(relabel, Node, Edit0, Edit) :-
    \+ at_bottom(Node),
    random_member(Datum, [list, open_list, conjunction, disjunction, compound(=), compound(f)]),
    right_relabel(_, Datum, Edit0, Edit).
step(insert, _, Edit0, Edit) :-
    right_insert(node(atomic(new), []), Edit0, Edit).
step(promote, Node, Edit0, Edit) :-
    \+ at_bottom(Node),
    right_promote_children(Edit0, Edit).

shuffled(Terms, Top0, Top) :-
    times(3, shuffle, Top0, Top),
    term_pointer(Terms, Top).

:- begin_tests(prolog_laws).

test(any_edits_of_the_tree_are_saved_with_each_comment_once) :-
    for_seeds(200, ( maplist(random_clause, [First, Second]),
                     string_concat(First, Second, Before),
                     updated(Before, shuffled(Terms), [], After),
                     plain_reading(Before, none, _, Expected),
                     plain_reading(After, none, Read, Comments),
                     expect_equal(Read, Terms),
                     ord_symdiff(Comments, Expected, Wrong),
                     expect_equal(Wrong-Before-After, []-Before-After)
                   )).

test(comments_end_where_read_term_ends_them) :-
    for_seeds(500, ( length(Pieces, 7),
                     maplist(random_piece, Pieces),
                     atomics_to_string(['a. /*'|Pieces], Text),
                     catch(plain_reading(Text, none, Expected, _), error(syntax_error(_), _), Expected = error),
                     catch(( source_top(Text, Top), term_pointer(Terms, Top) ),
                           error(syntax_error(_), _), Terms = error),
                     expect_equal(Text-Terms, Text-Expected)
                   )).

test(any_term_can_be_put_in_any_place) :-
    for_seeds(300, ( random_source(Text, Term),
                     random_term(2, [a, 1, -1, 0, "s", [], '[]'], New),
                     replaces_rightly(Text, Term, hole -> New)
                   )).

test(old_text_can_be_put_under_any_operator) :-
    for_seeds(300, ( random_source(Text, Term),
                     random_member(Old, [&(A, B), #(A, B), A-B, A^B, A=B, A*B, o(A, B), -A, \+A, p(A), f(A), f(A, B)]),
                     term_variables(Old, Variables),
                     random_term(2, Variables, New),
                     replaces_rightly(Text, Term, Old -> New)
                   )).

test(each_comment_is_written_once_and_stays_with_its_goal) :-
    for_seeds(200, ( random_clause(Before),
                     random_member(Rule, [ x(_) -> true, x(N) -> (y(N), z), G -> once(G),
                                           ((A, B) -> (B, A)), ((g(I), x(_)) -> g(I)),
                                           x(N) -> (y(N) -> z ; w)
                                         ]),
                     updated(Before, replace_goals(Rule), [], After),
                     plain_reading(Before, none, _, Expected),
                     plain_reading(After, none, _, Comments),
                     expect_equal(Before-After-Comments, Before-After-Expected),
                     beside_their_goals(Before, After)
                   )).

:- end_tests(prolog_laws).
