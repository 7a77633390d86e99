:- module(test_xpath_limits, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(thread)).
:- use_module(library(time)).
:- use_module(library(yall)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/xpath)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/isolation').
:- use_module('../support/paths').

/** <module> No path crashes, takes exponential time, ignores an interrupt or fills the memory */

% Before and After, each Count times, around Middle.
nested(Count, Before, Middle, After, Text) :-
    repeated(Count, Before, Opening),
    repeated(Count, After, Closing),
    atomics_to_string([Opening, Middle, Closing], Text).

chain(Depth, Top) :-
    nested(Depth, "<a>", "x", "</a>", Text),
    load_document(string(Text), Top, []).

row(Length, Top) :-
    repeated(Length, "<a k='1'>x</a>", Items),
    nested(1, "<a>", Items, "</a>", Text),
    load_document(string(Text), Top, []).

% What is meant to take milliseconds would otherwise take years.
promptly(Goal) :-
    call_with_time_limit(60, Goal).

random_top(Nodes, Top) :-
    random_document(Nodes, Tree),
    top_pointer(Tree, Top).

mutated(Words, Path) :-
    random_xpath(Words, Sound),
    string_codes(Sound, Codes0),
    random_between(1, 3, Count),
    length(Changes, Count),
    foldl(mutate(Words), Changes, Codes0, Codes),
    string_codes(Path, Codes).

mutate(Words, _, Codes0, Codes) :-
    split(Codes0, Front, Rest),
    split(Rest, Middle, Back),
    random_member(Code, [0, 0x80, 0xff, 0x2019, 0x10ffff|`()[]/|@*.:,'"$-=<! 09e`]),
    random_member(Token, [ `::`, `//`, `namespace::`, `attribute::`, `id(`, `$s`, `$n`, `$set`,
                           `last()`, ` div `, `99999999999999999999999`, `p:*`, `[1]`, `(/)`
                         ]),
    random_xpath(Words, Text),
    string_codes(Text, Other),
    random_member(Parts, [ [Front, Back], [Front, [Code], Rest], [Front, Token, Rest],
                           [Front, Token, Back], [Front, Middle, Rest], [Front, Other, Back]
                         ]),
    append(Parts, Codes).

split(List, Front, Back) :-
    length(List, Length),
    random_between(0, Length, Cut),
    length(Front, Cut),
    append(Front, Back, List).

answers_or_refuses(Context, Path, Options) :-
    catch(xpath_set(Context, Path, _, Options), error(Formal, Place), true),
    (   var(Formal)
    ->  true
    ;   Formal = syntax_error(_)
    ->  Place = string(Path, Offset),
        string_length(Path, Length),
        between(0, Length, Offset)
    ;   memberchk(Formal, [existence_error(_, _), type_error(tree_pointer, _)])
    ).

% Trees that no reader gives.
odd_top(Top) :-
    random_document(60, Tree0),
    spoil(Tree0, Tree),
    top_pointer(Tree, Top).

spoil(node(Datum0, Children0), node(Datum, Children)) :-
    Huge is 2**100,
    current_output(Stream),
    random_member(Odd, [[], [a|b], [[a], f(x)], f(x), a:b:c, 1:2, "s", 1.5, Huge, Stream, _{}, '']),
    copy_term(Odd, Ground),
    numbervars(Ground, 0, _),
    (   maybe(0.6)
    ->  Datum = Datum0
    ;   random_member(Datum, [ document, Ground, element(Ground, []), element(a, Ground),
                               element(a, [Ground=x, x=Ground, xmlns=Ground, Ground]),
                               element(a, [x='1', x='2', (xmlns:Ground)=u]), pcdata(Ground),
                               pi(Ground), comment(Ground)
                             ])
    ),
    maplist(spoil, Children0, Children).

nesting("(", "1", ")").
nesting("a[", "1", "]").
nesting("not(", "1", ")").
nesting("concat(1, ", "1", ")").
nesting("(a)[", "1", "]").
nesting("id(", "1", ")").
nesting("string(", "1", ")").
nesting("-(", "1", ")").
nesting("(a | ", "a", ")").
nesting("a[0 or a = ", "1", "]").
nesting("descendant::a[position() < 2 and ", "1", "]").

many_paths :-
    row(2, Top),
    expect_growth(forall(between(1, 100_000, N),
                         ( format(string(Path), "a/b/c/d/e/f/g/h[~d]", [N]),
                           xpath_set(Top, Path, [])
                         )),
                  100).

% The sanitizers keep what is freed.
sanitized :-
    getenv('LD_PRELOAD', _).

:- begin_tests(xpath_limits).

test(mutated_paths_are_answered_or_refused) :-
    plain_words(Words),
    for_seeds(30, ( random_top(50, Top),
                    xpath_set(Top, "//b | //text()", Set),
                    Options = [variables([s='1', n=2, set=Set]), namespaces([q=u])],
                    forall(( between(1, 200, _), mutated(Words, Path) ),
                           ( random_member(Context, [Top|Set]),
                             expect(answers_or_refuses(Context, Path, Options))
                           ))
                  )).

test(any_ground_tree_can_be_queried) :-
    plain_words(Words),
    for_seeds(30, ( odd_top(Top),
                    forall(( between(1, 60, _), random_xpath(Words, Path) ),
                           expect(xpath_set(Top, Path, _))),
                    expect(xpath_set(Top, "//namespace::* | id(//@*)", _))
                  )).

test(a_thousand_levels_are_allowed_and_no_more, forall(nesting(Before, Middle, After))) :-
    chain(1100, Top),
    nested(1000, Before, Middle, After, Deepest),
    in_thread(xpath_set(Top, Deepest, _), [c_stack(32_000_000)]),
    forall(member(Levels, [1001, 100_000]),
           ( nested(Levels, Before, Middle, After, Path),
             expect_error(xpath_set(Top, Path, _), resource_error(xpath_nesting))
           )).

test(a_small_stack_lowers_the_limit, forall(nesting(Before, Middle, After))) :-
    chain(1100, Top),
    nested(1000, Before, Middle, After, Path),
    Goal = catch(xpath_set(Top, Path, _), error(resource_error(xpath_nesting), _), true),
    in_thread(Goal, [c_stack(200_000)]),
    in_small_c_stack(Goal).

test(a_long_chain_is_not_a_deep_one,
     forall(member(Link-Last-Expected, [ "1 + "-"0"-[20000], "0 or "-"1"-[true], "-"-"1"-[1],
                                         "b | "-"b"-[], "a/../"-"b"-[], "a[1]/"-"b"-[]
                                       ]))) :-
    row(2, Top),
    nested(20_000, Link, Last, "", Path),
    in_small_c_stack(xpath_set(Top, Path, Expected)).

test(a_chain_of_comparisons_is_nesting, error(resource_error(xpath_nesting))) :-
    row(2, Top),
    nested(20_000, "1 = ", "1", "", Path),
    in_small_c_stack(xpath(Top, Path, _)).

test(a_deep_document_needs_no_stack) :-
    chain(100_000, Top),
    Path = "concat(count(//a[a][1]/ancestor::a), /, count(//a[.//a]), count(//namespace::*))",
    in_small_c_stack(promptly(xpath_set(Top, Path, ['99998x99999100000']))).

test(nested_predicates_take_polynomial_time,
     forall(member(Before-After, [ "../a["-"]", "count(../a["-"]) > 0", "count(//a["-"]) > 0",
                                   "../a[position() > 0 and "-"]", "(../a | .)[last() and "-"]",
                                   "string(following-sibling::a[not(not("-"))][last()])",
                                   "count(../a["-"]) > position()"
                                 ]))) :-
    row(30, Top),
    nested(40, Before, "@none", After, Predicate),
    nested(1, "/a/a[", Predicate, "]", Path),
    promptly(xpath_set(Top, Path, [])).

test(steps_to_and_fro_take_polynomial_time) :-
    row(30, Top),
    nested(100, "a/../", "none", "", Steps),
    nested(1, "/a[", Steps, "] | /a/a/..", Path),
    promptly(xpath_set(Top, Path, [_])).

test(path_terms_take_polynomial_time_for_each_answer) :-
    chain(40, Deep),
    row(30, Wide),
    length(Levels, 20),
    foldl([_, Left, Left//a]>>true, Levels, //a, Descents),
    foldl([_, Inner, //a(Inner)]>>true, Levels, //none, Conditions),
    maplist(=(a), Levels),
    Repeats =.. [a|Levels],
    promptly(( \+ xpath(Deep, Descents/none, _),
               xpath_set(Deep, Descents, Set),
               length(Set, 40),
               \+ xpath(Deep, Conditions, _),
               \+ xpath(Wide, //Repeats/none, _),
               xpath_set(Wide, //Repeats, [_])
             )).

test(a_long_evaluation_can_be_interrupted,
     forall(member(Path, [ "//a[count(following::a[count(preceding::a) = position()]) = -1]",
                           "//a/following::a[position() = last() - 1]",
                           "//a[translate(concat(/, .), 'x', 'y') = 'z']",
                           "//a[../a = concat(., 'y')]"
                         ]))) :-
    row(100_000, Top),
    catch(call_with_time_limit(0.1, xpath_set(Top, Path, _)), Ball, true),
    expect(subsumes_term(time_limit_exceeded, Ball)).

test(the_cache_of_paths_is_bounded, condition(\+ sanitized)) :-
    in_new_process(many_paths).

test(threads_share_paths_and_indexes) :-
    plain_words(Words),
    for_seeds(3, ( random_top(400, Top),
                   length(Paths, 300),
                   maplist(random_xpath(Words), Paths),
                   length(All, 3),
                   concurrent_maplist(maplist(numbered_results(Top), Paths), All),
                   maplist(numbered_results(Top), Paths, Expected),
                   expect(maplist(==(Expected), All))
                 )).

:- end_tests(xpath_limits).
