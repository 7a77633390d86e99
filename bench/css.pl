% CSS selectors against lxml with cssselect.
%
% Debian packages: python3-lxml python3-cssselect

:- module(bench_css, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/xpath)).
:- use_module(support/xpath_rivals).

:- initialization(main, main).

selectors([ "code", ".example", "#Bash-Builtins", "div.section", "pre.example", "div.example > pre",
            "a[href^='#index']", "a[rel=next]", "dl dt code", "h3, h4", "dt + dd",
            "ul > li:first-child", "tr > td:nth-child(2)", "p:not(.x) > em", "div:has(> h4)"
          ]).

main :-
    real_document('bashref.html', File),
    load_document(File, Loaded, []),
    without_doctype(Loaded, Top),
    selectors(Selectors),
    length(Selectors, Count),
    format(string(Title), '~d CSS selectors on bashref.html', [Count]),
    section(Title),
    lxml_times(Top, Selectors, Times),
    maplist(compared(File, Top), Selectors, Times, Speeds, FirstSpeeds),
    msort(Speeds, [Worst|Others]),
    Middle is Count // 2,
    nth0(Middle, [Worst|Others], Median),
    target('speed against lxml with cssselect, the median', Median, at_least(5)),
    figure('speed against lxml with cssselect, the worst', Worst, times),
    msort(FirstSpeeds, Firsts),
    nth0(Middle, Firsts, FirstMedian),
    figure('as the first query, the median', FirstMedian, times).

compared(File, Top, Selector, timed(Count, Wall, CPU), Speed, FirstSpeed) :-
    format(string(Title), '`~w`: ~D results', [Selector, Count]),
    race(Title,
         [ rival('xpath_set/3', xpath_set(Top, css(Selector), Set),
                 [repeat(10), answer(length(Set))]),
           rival('xpath_set/3, first query', xpath_set(New, css(Text), _),
                 [setup(unseen(File, Selector, New, Text))]),
           rival(lxml, true, [timed(Wall, CPU), answer(=(Count))])
         ],
         [Own, First, Lxml], [rounds(3)]),
    Speed is Lxml/Own,
    FirstSpeed is Lxml/First.

% Equal documents share their indexes, and equal selectors their translation.
unseen(File, Selector, Top, Text) :-
    flag(unseen_page, Serial, Serial + 1),
    read_file_to_string(File, Page, [encoding(utf8)]),
    format(string(Marked), '~s<!--~d-->', [Page, Serial]),
    load_document(string(Marked), Top, [dialect(html)]),
    format(string(Text), '~s/*~d*/', [Selector, Serial]).

% Debian's packages are for its own Python, which need not be the first on the path.
lxml_times(Top, Selectors, Times) :-
    module_property(bench_css, file(Here)),
    absolute_file_name('css_rival.py', Script, [relative_to(Here)]),
    tmp_file(page, Copy),
    same_length(Selectors, Times),
    setup_call_cleanup(
        ( save_document(Copy, Top, [dialect(xml)]),
          process_create('/usr/bin/python3', [Script, Copy|Selectors], [stdout(pipe(From))])
        ),
        maplist(read(From), Times),
        ( close(From), delete_file(Copy) )).
