:- module(test_examples, []).
:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module(library(sgml)).
:- use_module(library(xpath)).
:- use_module('../support/checks').
:- use_module('../support/scripts').

/** <module> examples/unfont.pl and examples/sections.pl, run as scripts */

bash_manual('/usr/share/doc/bash/bash.html').

script(Name, Script) :-
    atomic_list_concat(['examples/', Name, '.pl'], Relative),
    pack_path(Relative, Script).

% Output is what the script prints when the name of a file that holds Page follows Arguments.
output_on_page(Name, Arguments, Page, Output) :-
    script(Name, Script),
    append([Script|Arguments], ['page.html'], All),
    in_empty_directory(( write_text('page.html', Page), swipl_output(All, Output) )).

unfont_manual(Options, Text) :-
    script(unfont, Script),
    bash_manual(Manual),
    append([Script|Options], [Manual, 'out.html'], Arguments),
    in_empty_directory(( swipl_output(Arguments, ""),
                         read_file_to_string('out.html', Text, [encoding(utf8)])
                       )).

element_count(Source, Name, Count) :-
    load_html(Source, DOM, []),
    aggregate_all(count, xpath(DOM, //Name, _), Count).

:- begin_tests(examples).

test(unfont_removes_nested_adjacent_and_empty_fonts, forall(member(Way, [[], ['--paper']]))) :-
    output_on_page(unfont, Way,
                   '<p>a<FONT size=1>b<font>c</font></FONT><font><b>d</b></font><font></font>e</p>',
                   Output),
    split_string(Output, "", "\n", [Page]),
    expect_equal(Page, "<p>abc<b>d</b>e</p>").

test(unfont_takes_the_fonts_and_leaves_the_bold_text_of_the_bash_manual) :-
    bash_manual(Manual),
    element_count(Manual, font, Fonts),
    element_count(Manual, b, Bold),
    expect(Fonts > 100),
    unfont_manual([], Text),
    element_count(string(Text), font, FontsLeft),
    element_count(string(Text), b, BoldLeft),
    expect_equal(FontsLeft-BoldLeft, 0-Bold).

test(both_ways_of_unfont_write_the_same_bash_manual) :-
    unfont_manual([], BySets),
    unfont_manual(['--paper'], ByLoop),
    expect(BySets == ByLoop).

test(sections_finds_the_nearest_heading, Output == "   2  One\n   1  Inner\n   2  The cat\n") :-
    output_on_page(sections, [cat],
                   '<body><p>cat before all</p>\c
                    <h1>One</h1><p>cat</p><ul><li><b>cats</b></li></ul>\c
                    <h2>Two</h2><p>dog</p><div><h3>Inner</h3><p>cat</p></div>\c
                    <h2>The\n cat</h2><p>a cat</p></body>',
                   Output).

test(wrong_arguments_get_the_usage, forall(member(Name, [unfont, sections]))) :-
    script(Name, Script),
    swipl([Script], Status, Output, Errors),
    expect_equal(Status-Output, exit(2)-""),
    expect(string_concat("usage: ", _, Errors)).

:- end_tests(examples).
