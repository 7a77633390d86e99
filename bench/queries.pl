% XPath as text against pugixml and libxml2, with axis_set/4,5 beside it, and path terms against
% library(xpath).

:- module(bench_queries, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(xpath), []).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/xpath)).
:- use_module(support/xpath_rivals).

:- initialization(main, main).

%!  query(?Document, ?XPath, -Steps) is nondet.
%
%   Steps is the same query for axis_set/4,5, or `none`.

query('freedesktop.org.xml', XPath, Steps) :-
    member(XPath-Steps,
           [ "//glob"-[descendant:glob],
             "//comment"-[descendant:comment],
             "//comment[@xml:lang='de']"-[descendant:comment-('xml:lang'=de)],
             "//mime-type[@type='text/html']/glob"-
             [descendant:'mime-type'-(type='text/html'), child:glob],
             "//magic/match/match"-[descendant:magic, child:match, child:match],
             "//glob/.."-[descendant:glob, parent],
             "//match/ancestor::mime-type"-[descendant:match, ancestor:'mime-type'],
             "//glob/preceding-sibling::comment"-[descendant:glob, preceding_sibling:comment],
             "//mime-type[starts-with(@type, 'image/') and not(magic)]/@type"-none,
             "//mime-type[count(glob) > 2]/comment[1]"-none,
             "//alias | //sub-class-of"-none,
             "//comment[contains(., 'PDF')]"-none,
             "/mime-info/mime-type[acronym = 'XML']/glob[last()]/@pattern"-none,
             "/mime-info/mime-type[@type='text/html']/comment/text()"-none,
             "//comment[. = 'HTML document']"-none
           ]).
query('bashref.html', XPath, Steps) :-
    member(XPath-Steps,
           [ "//code"-[descendant:code],
             "//a[@rel='next']"-[descendant:a-(rel=next)],
             "//dt/span/code"-[descendant:dt, child:span, child:code],
             "//var/ancestor::dl"-[descendant:var, ancestor:dl],
             "//pre/../following-sibling::p"-[descendant:pre, parent, following_sibling:p],
             "//a[contains(@href, 'Builtins')]/@href"-none,
             "//dt[normalize-space(span/code) = 'cd']/following-sibling::dd[1]"-none,
             "//h2 | //h3 | //h4"-none,
             "//tr/td[2]"-none,
             "//*[local-name() = 'pre'][contains(., '$')]"-none
           ]).
query('iso_639-3.xml', XPath, Steps) :-
    member(XPath-Steps,
           [ "//iso_639_3_entry"-[descendant:iso_639_3_entry],
             "//iso_639_3_entry[@scope='M']"-[descendant:iso_639_3_entry-(scope='M')],
             "count(//iso_639_3_entry[@part1_code])"-none,
             "/*/*[position() mod 100 = 0]/@name"-none,
             "//*[substring(@id, 1, 2) = 'de' or @type = 'C']"-none
           ]).

path_term('freedesktop.org.xml', Path) :-
    member(Path, [ //glob, //comment, //comment(@'xml:lang'=de),
                   //'mime-type'(@type='text/html')/glob, //magic/match/match,
                   //'mime-type'(magic)/glob(1, @pattern)
                 ]).
path_term('bashref.html', Path) :-
    member(Path, [//code, //a(@rel=next), //dt/span/code, //a(@href), //h3(normalize_space)]).
path_term('iso_639-3.xml', Path) :-
    member(Path, [//iso_639_3_entry, //iso_639_3_entry(@scope='M')]).

select_nodes(Steps, Top, Set) :-
    foldl(step, Steps, [Top], Set).

step(parent, Set0, Set) :-
    !,
    axis_set(parent, _, Set0, Set).
step(Axis:Name-Attribute, Set0, Set) :-
    !,
    axis_set(Axis, element(Name, Attributes), memberchk(Attribute, Attributes), Set0, Set).
step(Axis:Name, Set0, Set) :-
    axis_set(Axis, element(Name, _), Set0, Set).

main :-
    Names = ['freedesktop.org.xml', 'bashref.html', 'iso_639-3.xml'],
    with_rivals(Rivals, findall(Row, ( member(Name, Names), compared(Rivals, Name, Row) ), Rows)),
    findall(Speed, ( member(Name, Names), term_speed(Name, Speed) ), TermSpeeds),
    findall(Growth, ( member(Name, Names), growth(Name, Growth) ), Growths),
    lookups,
    summary(Rows, TermSpeeds, Growths).

summary(Rows, TermSpeeds, Growths) :-
    length(Rows, Count),
    format(string(Title), '~d XPath queries on three documents', [Count]),
    section(Title),
    maplist(column(Rows), [1, 2, 3], [Pugixml, First, Libxml2]),
    spread(Pugixml, Median, Worst),
    target('speed against pugixml, the median', Median, at_least(5)),
    target('speed against pugixml, the worst', Worst, at_least(1)),
    spread(First, FirstMedian, FirstWorst),
    target('as the first query, speed against pugixml, the median', FirstMedian, at_least(1)),
    target('as the first query, the worst', FirstWorst, at_least(0.5)),
    spread(Libxml2, Libxml2Median, Libxml2Worst),
    figure('speed against libxml2, the median', Libxml2Median, times),
    figure('speed against libxml2, the worst', Libxml2Worst, times),
    max_list(Growths, Greatest),
    target('greatest growth of the time at 10 times the size', Greatest, at_most(15)),
    spread(TermSpeeds, TermMedian, TermWorst),
    target('path terms, speed against library(xpath), the median', TermMedian, at_least(20)),
    target('path terms, speed against library(xpath), the worst', TermWorst, at_least(20)).

column(Rows, Position, Values) :-
    maplist(arg(Position), Rows, Values).

spread(Values, Median, Least) :-
    msort(Values, Sorted),
    length(Sorted, Count),
    Middle is (Count+1)//2,
    nth1(Middle, Sorted, Median),
    Sorted = [Least|_].

loaded(Name, Heading, Top) :-
    real_document(Name, File),
    load_document(File, Top, []),
    pointer_size(Top, Nodes),
    format(string(Title), Heading, [Name, Nodes]),
    section(Title).

compared(Rivals, Name, Row) :-
    loaded(Name, 'XPath on ~w: ~D nodes', Top),
    without_doctype(Top, Plain),
    rivals_load(Rivals, Plain),
    real_document(Name, File),
    file_name_extension(_, Extension, Name),
    tmp_file(copy, Base),
    file_name_extension(Base, Extension, Copy),
    setup_call_cleanup(copy_file(File, Copy),
                       findall(Found, compare_query(Rivals, Name, Top, Copy, Found), Rows),
                       delete_file(Copy)),
    tree_pointers:'$tree_bytes'(Top, _, _, IndexBytes),
    pointer_size(Top, Nodes),
    figure('indexes after these queries', IndexBytes/Nodes, 'bytes per node'),
    member(Row, Rows).

compare_query(Rivals, Name, Top, Copy, speeds(Speed, FirstSpeed, Libxml2Speed)) :-
    query(Name, XPath, Steps),
    xpath_set(Top, XPath, Found),
    length(Found, Matches),
    format(string(Title), '`~w`: ~D results', [XPath, Matches]),
    findall(rival('axis_set/4,5', select_nodes(Steps, Top, Set), [answer(length(Set))]),
            Steps \== none,
            BySteps),
    libxml2_time(Rivals, XPath, Libxml2Count, Libxml2Wall, Libxml2CPU),
    race(Title,
         [ rival('xpath_set/3', xpath_set(Top, XPath, Set), [answer(length(Set))]),
           rival('xpath_set/3, first query', xpath_set(New, Text, Set),
                 [setup(unseen(Copy, XPath, New, Text)), repeat(1), answer(length(Set))]),
           rival(pugixml, rival_time(Rivals, pugixml, XPath, 5, Count, Wall, CPU),
                 [repeat(1), timed(Wall, CPU), answer(=(Count))]),
           rival(libxml2, true, [timed(Libxml2Wall, Libxml2CPU), answer(=(Libxml2Count))])
         | BySteps
         ],
         [Own, First, Pugixml, Libxml2|_], [rounds(3), repeat(10)]),
    Speed is Pugixml/Own,
    FirstSpeed is Pugixml/First,
    Libxml2Speed is Libxml2/Own,
    figure('speed against pugixml', Speed, times).

% One query takes it seconds, so a slow run is not repeated.
libxml2_time(Rivals, XPath, Count, Wall, CPU) :-
    rival_time(Rivals, libxml2, XPath, 1, Count, ColdWall, ColdCPU),
    (   ColdCPU < 0.1
    ->  rival_time(Rivals, libxml2, XPath, 2, Count, Wall, CPU)
    ;   Wall-CPU = ColdWall-ColdCPU
    ).

% Equal documents share their indexes, and equal texts their parse. These two share with no other.
unseen(File, XPath, Top, Text) :-
    setup_call_cleanup(open(File, append, Out), write(Out, '<!---->'), close(Out)),
    load_document(File, Top, []),
    flag(unseen_query, Spaces, Spaces mod 16 + 1),
    format(string(Text), ' ~w~*c', [XPath, Spaces, 0'\s]).

% Both sides give their answers one by one, and neither copies them.
term_speed(Name, Speed) :-
    loaded(Name, 'Path terms on ~w: ~D nodes', Top),
    pointer_dom(Top, DOM),
    path_term(Name, Path),
    format(string(Title), '`~W`', [Path, [quoted(true), module(bench_queries)]]),
    Answer = answer(count(Goal)),
    race(Title,
         [ rival('xpath/3', ( Goal = xpath(Top, Path, _), exhaust(Goal) ), [repeat(10), Answer]),
           rival('library(xpath)', ( Goal = xpath:xpath(DOM, Path, _), exhaust(Goal) ), [Answer])
         ],
         [Own, Library], [rounds(2)]),
    Speed is Library/Own,
    figure('speed against library(xpath)', Speed, times).

exhaust(Goal) :-
    \+ ( call(Goal), fail ).

count(Goal, Count) :-
    findall(x, Goal, All),
    length(All, Count).

growth(Name, Growth) :-
    loaded(Name, 'XPath on ~w at 10 times its ~D nodes', Small),
    tenfold(Small, Large),
    query(Name, XPath, _),
    format(string(Title), '`~w`', [XPath]),
    repeats(xpath_set(Large, XPath, _), Repeat),
    race(Title,
         [ rival('as it is', xpath_set(Small, XPath, _), []),
           rival('10 times the size', xpath_set(Large, XPath, _), [])
         ],
         [SmallTime, LargeTime], [rounds(3), repeat(Repeat)]),
    Growth is LargeTime/SmallTime.

% As many as take about 10 ms, once the indexes are built.
repeats(Goal, Repeat) :-
    \+ \+ Goal,
    statistics(cputime, Start),
    \+ \+ Goal,
    statistics(cputime, End),
    Repeat is max(2, min(20, truncate(0.01 / max(End-Start, 1.0e-6)))).

% It is saved and loaded, so that no part of it is shared with another.
tenfold(Top, Large) :-
    xpath_chk(Top, "/*", Root),
    pointer_datum(Root, Datum),
    xpath_set(Root, "node()", Children),
    length(Copies, 10),
    maplist(=(Children), Copies),
    append(Copies, Repeated),
    top_pointer(node(document, [node(Datum, Repeated)]), Joined),
    save_document(string(Text), Joined, [dialect(xml)]),
    load_document(string(Text), Large, [dialect(xml)]).

lookups :-
    section('Looking up 5,000 different ids'),
    maplist(with_ids, [5_000, 50_000], [Small-Few, Large-Many]),
    forall(member(How-Label, [by_path-'`//*[@id=$x]`', by_guard-'`axis_set/5` with `memberchk/2`']),
           ( race(Label,
                  [ rival('5,000 elements', maplist(call(How, Small), Few), []),
                    rival('50,000 elements', maplist(call(How, Large), Many), [])
                  ],
                  [SmallTime, LargeTime], [per(5_000), rounds(3)]),
             format(string(Title), '~w, growth at 10 times the size', [Label]),
             target(Title, LargeTime/SmallTime, at_most(2))
           )).

% The ids are taken from all over the document, in no order.
with_ids(Elements, Top-Ids) :-
    with_output_to(string(Items),
                   forall(between(1, Elements, N), format('<item id="n~d"/>', [N]))),
    atomics_to_string(['<list>', Items, '</list>'], Text),
    load_document(string(Text), Top, []),
    findall(Id, ( between(1, 5_000, K), N is K*7919 mod Elements + 1, atom_concat(n, N, Id) ), Ids).

by_path(Top, Id) :-
    xpath_set(Top, "//*[@id=$x]", [_], [variables([x=Id])]).

by_guard(Top, Id) :-
    axis_set(descendant, element(_, Attributes), memberchk(id=Id, Attributes), [Top], [_]).
