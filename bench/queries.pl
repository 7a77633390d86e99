% Queries by axis_set/4,5 against pugixml and library(xpath).

:- module(bench_queries, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(xpath)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(support/pugixml).
:- use_module(support/trees).

:- initialization(main, main).

%!  query(?Document, ?XPath, -Steps, -Spec) is nondet.
%
%   One query three times: in XPath, as steps for axis_set/4,5, and for
%   library(xpath), where `none` says that it has no such axis.

query('freedesktop.org.xml', '//glob',
      [descendant:glob], //glob).
query('freedesktop.org.xml', '//comment',
      [descendant:comment], //comment).
query('freedesktop.org.xml', '//comment[@xml:lang="de"]',
      [descendant:comment-('xml:lang'=de)], //comment(@'xml:lang'=de)).
query('freedesktop.org.xml', '//mime-type[@type="text/html"]/glob',
      [descendant:'mime-type'-(type='text/html'), child:glob],
      //'mime-type'(@type='text/html')/glob).
query('freedesktop.org.xml', '//magic/match/match',
      [descendant:magic, child:match, child:match], //magic/match/match).
query('freedesktop.org.xml', '//glob/..',
      [descendant:glob, parent], none).
query('freedesktop.org.xml', '//match/ancestor::mime-type',
      [descendant:match, ancestor:'mime-type'], none).
query('freedesktop.org.xml', '//glob/preceding-sibling::comment',
      [descendant:glob, preceding_sibling:comment], none).
query('bashref.html', '//code',
      [descendant:code], //code).
query('bashref.html', '//a[@rel="next"]',
      [descendant:a-(rel=next)], //a(@rel=next)).
query('bashref.html', '//dt/span/code',
      [descendant:dt, child:span, child:code], //dt/span/code).
query('bashref.html', '//var/ancestor::dl',
      [descendant:var, ancestor:dl], none).
query('bashref.html', '//pre/../following-sibling::p',
      [descendant:pre, parent, following_sibling:p], none).
query('iso_639-3.xml', '//iso_639_3_entry',
      [descendant:iso_639_3_entry], //iso_639_3_entry).
query('iso_639-3.xml', '//iso_639_3_entry[@scope="M"]',
      [descendant:iso_639_3_entry-(scope='M')], //iso_639_3_entry(@scope='M')).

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
    maplist(document, ['freedesktop.org.xml', 'bashref.html', 'iso_639-3.xml'], Groups),
    append(Groups, Speeds),
    pairs_keys_values(Speeds, Pugixml, Xpath),
    headlines(Pugixml, pugixml),
    headlines(Xpath, 'library(xpath)'),
    larger_document('freedesktop.org.xml').

headlines(Speeds0, Rival) :-
    exclude(==(none), Speeds0, Speeds),
    msort(Speeds, Sorted),
    length(Sorted, Count),
    Middle is (Count+1)//2,
    nth1(Middle, Sorted, Median),
    Sorted = [Least|_],
    format(string(Task), '~d queries on three documents: the median', [Count]),
    headline(Task, Rival, Median),
    headline('The worst of them', Rival, Least).

% A doctype is left out, since it is no node in XPath.
document_tree(Name, node(document, Children)) :-
    real_document(Name, File),
    load_document(File, Top, []),
    pointer_tree(Top, node(document, All)),
    exclude(subsumes_term(node(doctype(_), _)), All, Children).

document(Name, Speeds) :-
    document_tree(Name, Tree),
    top_pointer(Tree, Top),
    pointer_size(Top, Nodes),
    format(string(Title), 'Queries on ~w: ~D nodes', [Name, Nodes]),
    section(Title),
    pointer_dom(Top, DOM),
    with_pugixml(Top, Pugixml,
                 findall(Speed, compare_query(Name, Tree, Top, DOM, Pugixml, Speed), Speeds)),
    tree_pointers:'$tree_bytes'(Top, _, _, IndexBytes),
    figure('indexes after these queries', IndexBytes/Nodes, 'bytes per node').

compare_query(Name, Tree, Top, DOM, Pugixml, PugixmlSpeed-XpathSpeed) :-
    query(Name, XPath, Steps, Spec),
    select_nodes(Steps, Top, Found),
    length(Found, Matches),
    format(string(Title), '`~w`: ~D nodes', [XPath, Matches]),
    xpath_rivals(Spec, DOM, XpathRivals),
    race(Title,
         [ rival('C++', select_nodes(Steps, Top, Set), [repeat(20), answer(length(Set))]),
           rival('C++, first query', select_nodes(Steps, New, Set),
                 [setup((unseen_tree(Tree, Unseen), top_pointer(Unseen, New))),
                  answer(length(Set))]),
           rival(pugixml, pugixml_query(Pugixml, XPath, 20, Count, Wall, CPU),
                 [timed(Wall, CPU), answer(=(Count))])
         | XpathRivals
         ],
         [Own, _, PugixmlTime|XpathTimes], [rounds(3)]),
    speed_target(XPath, pugixml, PugixmlTime/Own, 1, PugixmlSpeed),
    (   XpathTimes = [XpathTime]
    ->  speed_target(XPath, 'library(xpath)', XpathTime/Own, 20, XpathSpeed)
    ;   XpathSpeed = none
    ).

% library(xpath) is spared the copy that findall/3 would make of each element.
xpath_rivals(none, _, []) :- !.
xpath_rivals(Spec, DOM, [rival('library(xpath)', Goal, [answer(length(List))])]) :-
    Goal = findall(x, xpath(DOM, Spec, _), List).

speed_target(XPath, Rival, Expression, Limit, Speed) :-
    Speed is Expression,
    format(string(Title), '`~w`, speed against ~w', [XPath, Rival]),
    target(Title, Speed, at_least(Limit)).

larger_document(Name) :-
    format(string(Title), 'Queries on ~w at 10 times the size', [Name]),
    section(Title),
    document_tree(Name, Tree),
    top_pointer(Tree, Small),
    tenfold(Tree, Tenfold),
    top_pointer(Tenfold, Large),
    findall(Growth,
            ( query(Name, XPath, Steps, _),
              format(string(Query), '`~w`', [XPath]),
              race(Query,
                   [ rival('as it is', select_nodes(Steps, Small, _), []),
                     rival('10 times the size', select_nodes(Steps, Large, _), [])
                   ],
                   [SmallTime, LargeTime], [repeat(20)]),
              Growth is LargeTime/SmallTime
            ),
            Growths),
    max_list(Growths, Greatest),
    target('greatest growth of the time of any query', Greatest, at_most(15)).

tenfold(node(document, Children), node(document, [node(Root, Repeated)])) :-
    Root = element(_, _),
    memberchk(node(Root, Content), Children),
    length(Copies, 10),
    maplist(=(Content), Copies),
    append(Copies, Repeated).
