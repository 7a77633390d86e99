:- module(test_prolog_reading, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(library(yall)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/diff)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/dom_edit)).
:- use_module(library(tree_pointers/match)).
:- use_module('../support/checks').
:- use_module('../support/prolog_text').
:- use_module('../support/scripts').

/** <module> Loading Prolog source: its tree, its syntax, its bytes and its faults */

write_bytes(File, Bytes) :-
    setup_call_cleanup(open(File, write, Out, [type(binary)]), format(Out, '~s', [Bytes]), close(Out)).

bytes(File, Bytes) :-
    read_file_to_string(File, Bytes, [type(binary)]).

% The first file is loaded.
last_term(Files, Options, Term) :-
    in_empty_directory(( forall(member(File-Bytes, Files), write_bytes(File, Bytes)),
                         Files = [First-_|_],
                         load_document(First, Top, Options),
                         term_pointer(Terms, Top),
                         last(Terms, Term)
                       )).

% reads(?Files, ?Last): Last is the last term, or `error`.
reads([":- op(200, xfy, [&, user:(#)]). a&b#c."], &(a, #(b, c))).
reads([":- module(m, [op(200, xf, ++)]). f(a++)."], f(++(a))).
reads([":- use_module(library(clpfd)). a #= b."], #=(a, b)).
reads([":- use_module(library(clpfd), [label/1]). a #= b."], error).
reads([":- use_module(library(clpfd), [op(_, _, #=)]). a #= b."], #=(a, b)).
reads([":- use_module(library(clpfd), except([op(_, _, #=)])). a #= b."], error).
reads([":- use_module(b). a&b.", ":- module(b, []). :- reexport(c).", ":- module(c, [op(200, xfy, &)])."], &(a, b)).
reads([":- use_module(b). a&b.", ":- module(b, []). :- op(200, xfy, &)."], error).
reads([":- [b]. a&b.", ":- op(200, xfy, &)."], &(a, b)).
reads([":- include(b). a&b.", "p. :- include(c).", "q. :- op(200, xfy, &)."], &(a, b)).
reads([":- use_module(a). :- include(a). :- use_module(b). p.", ":- module(b, []). :- reexport([a, b])."], p).
reads([":- use_module(missing). :- use_module(_). :- op(9999, xfx, a). :- op(_, _, _). p."], p).
reads([":- if(fail). :- op(200, xfy, &). a&b. :- endif. a&b."], error).
reads([":- if(fail). :- op(0, yfx, +). :- else. :- op(200, xfy, &). :- endif. a&b+c."], +(&(a, b), c)).
reads([":- set_prolog_flag(double_quotes, chars). f(\"ab\")."], f([a, b])).
reads([":- set_prolog_flag(back_quotes, string). f(`ab`)."], f("ab")).
reads([":- set_prolog_flag(var_prefix, true). f(A)."], f('A')).
reads([":- set_prolog_flag(character_escapes, false). f('\\n')."], f('\\n')).
reads([":- set_prolog_flag(rational_syntax, natural). f(1/2)."], f(1r2)).
reads(["#!/usr/bin/env swipl\np."], p).
reads(["p. /* /* nested */ q. */"], p).
reads(["p. end_of_file. q. )"], p).
reads(["f('\xE9\')."], f('\xE9\')).
reads(["f('\xC3\\xA9\')."], f('\xE9\')).
reads(["f('\xF5\\x80\\x80\\x80\\xC0\\x80\')."], f('\xF5\\x80\\x80\\x80\\xC0\\x80\')).
reads(["f('\xF8\\x88\\x80\\x80\\x80\')."], f('\xF8\\x88\\x80\\x80\\x80\')).
reads([":- encoding(iso_latin_1). f('\xC3\\xA9\')."], f('\xC3\\xA9\')).
reads([":- encoding(utf8).\nf('\xE9\')."], error).

% kept(?Before, ?After): the bytes before and after x becomes an e with an acute accent, and a lambda.
kept("p(x).\r\n", "p(\xC3\\xA9\-\xCE\\xBB\).\r\n").
kept("\xEF\\xBB\\xBF\p :-\n\tq(x).", "\xEF\\xBB\\xBF\p :-\n\tq(\xC3\\xA9\-\xCE\\xBB\).").
kept("% \xE9\\np(x).", "% \xE9\\np(\xE9\-'\\x3BB\\').").
kept("% \xED\\xA0\\x80\\np(x).", "% \xED\\xA0\\x80\\np(\xE9\-'\\x3BB\\').").
kept(":- encoding(ascii).\np(x).", ":- encoding(ascii).\np('\\xE9\\'-'\\x3BB\\').").
kept("% a\0\b\np(x /* \0\ */).", "% a\0\b\np(\xC3\\xA9\-\xCE\\xBB\ /* \0\ */).").
kept("\xFF\\xFE\x\0\.\0\", "\xFF\\xFE\\xE9\\0\-\0\\xBB\\x03\.\0\").

position(Text, Pattern, Line-Column) :-
    load_document(string(Text), Top, [dialect(prolog), source(Source)]),
    once(find_term(Top, Pattern, Pointer)),
    pointer_position(Source, Pointer, Line, Column).

append_clause(Term, Top, Edit) :-
    edit_all(append_child(term(Term)), Top, [Top], Edit).

:- begin_tests(prolog_reading).

test(the_tree) :-
    source_top("% a\n  % b\n\n% c\np(X, [_|X], `a`) :- a, (b ; c ; d), (e, f). % g\n% h\nT{k:[]}.", Top),
    pointer_tree(Top, node(document, Trees)),
    maplist([Name, node(atomic(Name), [])]>>true, [a, b, c, d, e, f], [A, B, C, D, E, F]),
    X = node(variable('X'), []),
    expect_equal(Trees,
                 [ node(comment('% a\n  % b'), []), node(comment('% c'), []),
                   node(compound(:-),
                        [ node(compound(p),
                               [X, node(open_list, [node(variable('_'), []), X]), node(codes("a"), [])]),
                          node(conjunction, [A, node(disjunction, [B, C, D]), node(conjunction, [E, F])])
                        ]),
                   node(comment('% g'), []), node(comment('% h'), []),
                   node(dict(variable('T')), [node(key(k), [node(list, [])])])
                 ]).

test(the_syntax_follows_the_directives, [forall(reads(Texts, Expected)), true(Term == Expected)]) :-
    same_length(Texts, Names),
    append(Names, _, ['a.pl', 'b.pl', 'c.pl']),
    pairs_keys_values(Files, Names, Texts),
    catch(last_term(Files, [], Term), error(syntax_error(_), _), Term = error).

test(operators_can_be_given, Term == &(a, b)) :-
    last_term(['a.pl'-"a&b."], [operators([op(200, xfy, &)])], Term),
    expect_error(last_term(['a.pl'-"a."], [operators([op(200, xyz, &)])], _), _),
    expect_error(last_term(['a.pl'-"a."], [operators([&])], _), domain_error(operator_declaration, &)).

test(operators_of_user_do_not_leak_in, [setup(op(200, xfy, user:(&))), cleanup(op(0, xfy, user:(&)))]) :-
    expect_error(source_top("a&b.", _), syntax_error(_)).

test(nothing_runs_and_nothing_stays) :-
    statistics(modules, Before),
    source_top(":- initialization(halt). :- halt. :- op(200, xfy, user:(&&&)). \c
                :- set_prolog_flag(double_quotes, codes). :- use_module(library(clpb)). \c
                term_expansion(_, _) :- halt. p({|halt||a|}).", Top),
    statistics(modules, After),
    term_pointer(Terms, Top),
    expect(length(Terms, 7)),
    expect(After =< Before),
    expect(\+ current_op(_, _, user:(&&&))),
    expect(\+ current_module(clpb)),
    expect(current_prolog_flag(user:double_quotes, string)).

test(an_import_of_a_pipe_does_not_wait, [condition(current_prolog_flag(unix, true)), true(Term == p)]) :-
    in_empty_directory(( process_create(path(mkfifo), ['pipe.pl'], []),
                         write_text('a.pl', ":- use_module(pipe). :- include('pipe.pl'). p."),
                         load_document('a.pl', Top, []),
                         term_pointer([_, _, Term], Top)
                       )).

test(a_syntax_error_has_its_place,
     [ forall(member(Bytes-Expected, ["p.\nq(a,\n  b c).\n"-(3-3), "p.\n\n /* open"-(3-1)])),
       true(Name-(Line-Column) == 'a.pl'-Expected)
     ]) :-
    catch(last_term(['a.pl'-Bytes], [], _), error(syntax_error(_), file(File, Line, Column, _)), true),
    file_base_name(File, Name).

test(with_recover_a_bad_clause_keeps_its_bytes, After == "p(y).\n% c\nq(x  x).\nr(y).\ns('x") :-
    updated("p(x).\n% c\nq(x  x).\nr(x).\ns('x", replace_terms(x -> y), [recover(true)], After).

test(nothing_can_follow_a_bad_clause_without_an_end) :-
    expect_error(updated("p.\ns('x", append_clause(q), [recover(true)], _), domain_error(prolog_clause, _)).

test(the_encoding_and_line_ends_are_kept, [forall(kept(Before, Expected)), true(After == Expected)]) :-
    in_empty_directory(( write_bytes('a.pl', Before),
                         update_document('a.pl', replace_terms(x -> '\xE9\'-'\x3BB\'), []),
                         bytes('a.pl', After)
                       )).

test(a_changed_declaration_changes_the_encoding, After == ":- encoding(utf8).\np('\xC3\\xA9\').") :-
    in_empty_directory(( write_bytes('a.pl', ":- encoding(iso_latin_1).\np('\xE9\')."),
                         update_document('a.pl', replace_terms(iso_latin_1 -> utf8), []),
                         bytes('a.pl', After)
                       )).

test(a_refused_save_leaves_the_file_whole, After == "p. q.") :-
    in_empty_directory(( write_text('a.pl', "p. q."),
                         expect_error(update_document('a.pl', replace_terms(q -> end_of_file), []),
                                      domain_error(prolog_clause, end_of_file)),
                         bytes('a.pl', After)
                       )).

test(positions, Places == [2-3, 3-1, 3-7, 4-2]) :-
    maplist(position("% c\r\na. p :-\r\n\tq(1, (b+\r\n  c))."), [(p :- _), q(_, _), _+_, c], Places).

test(markup_has_the_operators_of_the_file, Markups == ["p(X&_) :-\n    q,\n    r.", "X&_", "X, _"]) :-
    source_top(":- op(200, xfy, &). p(X & _) :- q, r.", Top),
    maplist(path_pointer(Top), [[2], [2, 1, 1]], [Clause, Term]),
    maplist(pointer_markup, [Clause, Term, Term], Markups, [[], [], [inner(true)]]).

test(a_diff_sees_no_layout, Same-Count == []-1) :-
    maplist(source_top, ["p(a) :- q.", "p( a ):-\n  q.", "p(b) :- q."], [Top, Spaced, Other]),
    tree_diff(Top, Spaced, Same),
    tree_diff(Top, Other, Changes),
    length(Changes, Count).

:- end_tests(prolog_reading).
