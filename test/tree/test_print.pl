:- module(test_print, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module('../support/checks').

/** <module> print_pointer/1 */

small(node(a, [node(b, [node(c, [])]), node(d, [node("e\n", []), node(f(1, 'G'), [])])])).

drawing(Pointer, Lines) :-
    with_output_to(string(Text), expect_det(print_pointer(Pointer))),
    split_string(Text, "\n", "", Parts),
    once(append(Lines, [""], Parts)).

% The drawing fits a screen, and its one mark is on a line that ends in Label.
fits(Pointer, Label) :-
    drawing(Pointer, Lines),
    length(Lines, Count),
    expect(Count =< 24),
    expect_all(member(Line, Lines), ( string_length(Line, Length), Length =< 79 )),
    include(marked, Lines, Marked),
    expect(( Marked = [Only], sub_string(Only, _, _, _, Label) )).

marked(Line) :-
    sub_string(Line, 0, _, _, "=> ").

fits_for_both_kinds(Top, Number) :-
    number_pointer(Top, Number, Pointer),
    pointer_datum(Pointer, Datum),
    term_string(Datum, Label),
    fits(Pointer, Label),
    edit_before(Pointer, Before),
    fits(Before, "<cursor>"),
    edit_after(Pointer, After),
    fits(After, "<cursor>").

large(deep, Tree) :-
    numlist(1, 1_000_000, Numbers),
    foldl(above, Numbers, node(0, []), Tree).
large(wide, node(0, Children)) :-
    findall(node(N, []), between(1, 1_000_000, N), Children).
large(bushy, Tree) :-
    numlist(1, 5, Levels),
    foldl(above_many, Levels, node(0, []), Tree).

above(N, Tree, node(N, [Tree])).

above_many(N, Tree, node(N, Children)) :-
    length(Children, 16),
    maplist(=(Tree), Children).

:- begin_tests(print).

test(wide_characters_count_two_columns, Length == 42) :-
    length(Codes, 60),
    maplist(=(0x65E5), Codes),
    atom_codes(Datum, Codes),
    top_pointer(node(Datum, []), Top),
    drawing(Top, [Line]),
    string_length(Line, Length).

test(a_small_tree_is_drawn_whole,
     Lines == [ "   a",
                "   |- b",
                "   |  `- c",
                "=> `- d",
                "      |- \"e\\n\"",
                "      `- f(1, 'G')"
              ]) :-
    small(Tree),
    top_pointer(Tree, Top),
    path_pointer(Top, [2], Pointer),
    drawing(Pointer, Lines).

test(a_cursor_is_a_line_of_its_own_whichever_side_it_came_down,
     forall(member(Way, [[right_down], [right, left_down]]))) :-
    small(Tree),
    start(Tree, Start),
    append([[right_down], Way, [right]], Moves),
    foldl(call, Moves, Start, Edit0),
    right_insert(node(new, []), Edit0, Edit),
    drawing(Edit, Lines),
    expect_equal(Lines, [ "   a",
                          "   |- b",
                          "   |  |- c",
                          "=> |  |- <cursor>",
                          "   |  `- new",
                          "   `- d",
                          "      |- \"e\\n\"",
                          "      `- f(1, 'G')"
                        ]).

test(forests_of_none_and_two_are_drawn,
     None-Two == ["=> <cursor>"]-["=> <cursor>", "   a", "   b"]) :-
    start_forest([], Empty),
    drawing(Empty, None),
    start_forest([node(a, []), node(b, [])], Pair),
    drawing(Pair, Two).

test(what_is_far_away_is_elided) :-
    findall(node(N, []), between(1, 100, N), Children),
    top_pointer(node(0, Children), Top),
    up_down_nth(50, Top, Pointer),
    drawing(Pointer, Lines),
    expect(append(["   0", "   |- ...", "   |- 42"|_], ["   |- 58", "   `- ..."], Lines)).

test(a_million_nodes_fit_a_screen, forall(member(Shape, [deep, wide, bushy]))) :-
    large(Shape, Tree),
    top_pointer(Tree, Top),
    expect_all(member(Number, [0, 1, 999_999, 1_000_000]), fits_for_both_kinds(Top, Number)),
    for_seeds(50, ( random_between(0, 1_000_000, Number), fits_for_both_kinds(Top, Number) )).

test(a_long_datum_is_cut) :-
    format(atom(Long), "~`xt~1000|", []),
    top_pointer(node(Long, [node(_, [])]), Top),
    fits(Top, "xxx...").

test(what_is_no_pointer_is_an_error) :-
    expect_error(print_pointer(_), instantiation_error),
    expect_error(print_pointer(node(a, [])), type_error(_, _)).

:- end_tests(print).
