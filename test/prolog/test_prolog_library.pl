:- module(test_prolog_library, []).
:- use_module(library(plunit)).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/match)).
:- use_module(library(tree_pointers/prolog)).
:- use_module('../support/checks').
:- use_module('../support/prolog_text').
:- use_module('../support/scripts').

/** <module> Reading and rewriting the library of the installed SWI-Prolog

Every file is loaded and saved. The rest takes a sample, or with TEST_ROUNDS every
file, and then prints its counts. No file of the library is written.
*/

readable(File, Top, Source) :-
    catch(load_document(File, Top, [source(Source)]), error(syntax_error(_), _), fail).

chosen(Step, File) :-
    library_files(Files),
    nth0(N, Files, File),
    (   getenv('TEST_ROUNDS', _)
    ->  true
    ;   N mod Step =:= 0,
        size_file(File, Size),
        Size < 40_000
    ).

report(Format, Arguments) :-
    (   getenv('TEST_ROUNDS', _)
    ->  format(user_error, Format, Arguments)
    ;   true
    ).

same_terms(File, Actual, Expected) :-
    (   maplist(=@=, Actual, Expected)
    ->  true
    ;   nth1(N, Expected, Wanted),
        nth1(N, Actual, Found),
        Found \=@= Wanted
    ->  expect_equal(File-Found, File-Wanted)
    ;   expect(same_length(Actual, Expected))
    ).

% rewrite(?Name, ?Goal): Goal counts its hits. Directives are left alone where a rewrite would hide them.
rewrite(swap, replace_terms((A=B -> B=A :- hit))).
rewrite(wrap, replace_goals(at(P, (G -> once(G) :- \+ in_directive(P), hit)))).
rewrite(delete, replace_goals([(! -> true :- hit), (var(_) -> true :- hit), (nonvar(_) -> true :- hit)])).

hit :-
    flag(hits, N, N + 1).

in_directive(Pointer) :-
    up_down_plus(Clause, Pointer),
    pointer_depth(Clause, 1),
    up_down_first(Clause, Only),
    at_right(Only).

% intended(+Name, +Old, +New): by plain recursion, New is what the rewrite should make of Old.
intended(swap, File, Old, New) :-
    maplist(bottom_up(swapped), Old, Expected),
    same_terms(File, New, Expected).
intended(wrap, File, Old, New) :-
    same_after(unwrapped, File, Old, New),
    forall(body_goal(New, Goal), expect(subsumes_term(once(_), Goal))).
intended(delete, File, Old, New) :-
    same_after(without_tests, File, Old, New),
    forall(body_goal(New, Goal), expect(\+ is_deleted(Goal))).

same_after(Step, File, Old, New) :-
    maplist(bottom_up(Step), Old, Expected),
    maplist(bottom_up(Step), New, Actual),
    same_terms(File, Actual, Expected).

bottom_up(Step, Term0, Term) :-
    (   compound(Term0)
    ->  compound_name_arguments(Term0, Name, Arguments0),
        maplist(bottom_up(Step), Arguments0, Arguments),
        compound_name_arguments(Term1, Name, Arguments)
    ;   Term1 = Term0
    ),
    call(Step, Term1, Term).

swapped(A=B, Term) => Term = (B=A).
swapped(Term0, Term) => Term = Term0.

unwrapped(once(Goal), Term) => Term = Goal.
unwrapped(Term0, Term) => Term = Term0.

without_tests((A, B), Term), A == true => Term = B.
without_tests((A, B), Term), B == true => Term = A.
without_tests(Goal, Term), is_deleted(Goal) => Term = true.
without_tests(Term0, Term) => Term = Term0.

is_deleted(Goal) :-
    member(Deleted, [!, var(_), nonvar(_)]),
    subsumes_term(Deleted, Goal),
    !.

body_goal(Terms, Goal) :-
    member(Clause, Terms),
    subsumes_term((_ :- _), Clause),
    arg(2, Clause, Body),
    goal_in(Body, Goal).

goal_in(Body, Goal) :-
    (   compound(Body),
        compound_name_arguments(Body, Name, [A, B]),
        memberchk(Name, [',', ;, '|', ->, *->])
    ->  ( goal_in(A, Goal) ; goal_in(B, Goal) )
    ;   Goal = Body
    ).

text_of(Top, Source, Text) :-
    save_document(string(Text), Top, [source(Source)]).

rewrites_rightly(Name, File) :-
    readable(File, Top, Source),
    text_of(Top, Source, Before),
    rewrite(Name, Goal),
    expect(update_document(File, Goal, [output(string(After))])),
    plain_reading(Before, File, Old, OldComments),
    plain_reading(After, File, New, NewComments),
    expect(intended(Name, File, Old, New)),
    (   NewComments == OldComments
    ->  true
    ;   subtract(OldComments, NewComments, Lost),
        subtract(NewComments, OldComments, Gained),
        expect_equal(File-Lost-Gained, each_comment_once)
    ).

rename_all(Top0, Top) :-
    findall(Name/Arity,
            ( up_down_plus(Top0, Head),
              pointer_role(Head, head(Extra)),
              term_pointer(Term, Head),
              functor(Term, Name, Given),
              Name \== (:),
              \+ ( up_down(Parent, Head), pointer_datum(Parent, compound(:)) ),
              Arity is Given + Extra
            ),
            All),
    sort(All, Indicators),
    foldl(rename_one, Indicators, Top0, Top1),
    replace_goals(module(assoc, Exports) -> module(renamed_assoc, Exports), Top1, Top).

rename_one(Name/Arity, Top0, Top) :-
    atom_concat(my_, Name, New),
    rename_predicate(Name/Arity, New, _, Top0, Top).

:- begin_tests(prolog_library).

test(all_but_two_files_read_and_are_saved_byte_for_byte) :-
    library_files(Files),
    aggregate_all(count,
                  ( member(File, Files),
                    readable(File, Top, Source),
                    expect(saved_alike(File, Top, Source))
                  ),
                  Read),
    length(Files, Count),
    report("~N~D of ~D files read~n", [Read, Count]),
    (   current_prolog_flag(version, 90004)
    ->  expect(Read >= min(424, Count - 2))
    ;   expect(Read >= Count * 0.97)
    ).

saved_alike(File, Top, Source) :-
    tmp_file(copy, Copy),
    setup_call_cleanup(open(Copy, write, Out, [type(binary)]),
                       save_document(stream(Out), Top, [source(Source)]),
                       close(Out)),
    read_file_to_string(Copy, Saved, [type(binary)]),
    delete_file(Copy),
    read_file_to_string(File, Saved, [type(binary)]).

test(the_terms_are_those_of_read_term) :-
    expect_all(( chosen(20, File), readable(File, Top, Source) ),
               ( text_of(Top, Source, Text),
                 plain_reading(Text, File, Expected, _),
                 term_pointer(Terms, Top),
                 same_terms(File, Terms, Expected)
               )).

test(a_rewrite_gives_the_intended_terms_and_each_comment_once, forall(rewrite(Name, _))) :-
    flag(hits, _, 0),
    aggregate_all(count, ( chosen(40, File), rewrites_rightly(Name, File) ), Files),
    flag(hits, Hits, Hits),
    report("~N~w: ~D places in ~D files~n", [Name, Hits, Files]),
    expect(Hits > 20).

test(assoc_runs_with_every_predicate_renamed, Output == "[a-1,c-3]-2\n") :-
    absolute_file_name(library(assoc), File, [file_type(prolog), access(read)]),
    in_empty_directory(
        ( update_document(File, rename_all, [output('renamed_assoc.pl')]),
          swipl_output([ '-g', 'use_module(renamed_assoc)',
                         '-g', 'my_list_to_assoc([b-2,a-1], A), my_put_assoc(c, A, 3, B), \c
                                my_del_assoc(b, B, V, C), my_is_assoc(C), my_assoc_to_list(C, L), \c
                                \\+ current_predicate(renamed_assoc:put_assoc/4), \c
                                \\+ current_module(assoc), print(L-V), nl',
                         '-t', halt
                       ], Output)
        )).

:- end_tests(prolog_library).
