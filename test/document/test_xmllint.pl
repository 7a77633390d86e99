:- module(test_xmllint, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(random)).
:- use_module(library(readutil)).
:- use_module(library(sgml)).
:- use_module(library(sgml_write)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/scripts').

/** <module> The axes on real documents, against xmllint

Both sides read a copy of the document in which each element has a serial number as its attribute
`n`, so that xmllint can say which nodes it found.
*/

document(mime, load_xml, '/usr/share/mime/packages/freedesktop.org.xml').
document(languages, load_xml, '/usr/share/xml/iso-codes/iso_639-2.xml').
document(bash, load_html, '/usr/share/doc/bash/bash.html').

% A step is Axis:Name or Axis:Name/Attribute, where Attribute is a name or Name=Value.
query(mime, [descendant:glob]).
query(mime, [descendant:glob/(pattern='*.pl')]).
query(mime, [descendant:glob, parent:(*)]).
query(mime, [descendant:match, ancestor:'mime-type']).
query(mime, [descendant:match/mask, ancestor_or_self:match]).
query(mime, [descendant:magic, child:match, descendant_or_self:(*)]).
query(mime, [descendant:treemagic, preceding_sibling:comment]).
query(mime, [descendant:alias, following_sibling:(*), self:alias]).
query(mime, [descendant:treemagic, following:acronym]).
query(mime, [descendant:treemagic, preceding:'root-XML']).
query(languages, [child:(*), child:(*)/iso_639_1_code]).
query(languages, [descendant:(*)/(iso_639_1_code=mi), preceding_sibling:(*)]).
query(languages, [descendant:(*)/(iso_639_1_code=mi), following:(*)]).
query(bash, [descendant:font, ancestor:(*)]).
query(bash, [descendant:dl, descendant:dl, child:dt]).
query(bash, [descendant:h2, following_sibling:h3]).
query(bash, [descendant:h2, preceding:font]).

axis_name(Axis) :-
    member(Axis, [ self, child, parent, descendant, descendant_or_self, ancestor, ancestor_or_self,
                   following_sibling, preceding_sibling, following, preceding
                 ]).

:- meta_predicate with_document(+, -, 0).

% Goal runs beside the numbered copy, copy.xml.
with_document(Name, Top, Goal) :-
    document(Name, Load, File),
    call(Load, File, Original, [space(remove), max_errors(-1), syntax_errors(quiet)]),
    include(subsumes_term(element(_, _, _)), Original, Elements),
    foldl(number_element, Elements, [element(Root, [First|Attributes], Content)], 0, _),
    DOM = [element(Root, [First, end=end|Attributes], Content)],
    dom_tree(DOM, Tree),
    top_pointer(Tree, Top),
    in_empty_directory(( setup_call_cleanup(open('copy.xml', write, Out, [encoding(utf8)]),
                                            xml_write(Out, DOM, [layout(false)]),
                                            close(Out)),
                         Goal
                       )).

number_element(element(Name, Attributes0, Content0), element(Name, [n=N0|Attributes], Content), N0,
               N) :-
    !,
    exclude(subsumes_term(xmlns=_), Attributes0, Attributes),
    N1 is N0 + 1,
    foldl(number_element, Content0, Content, N1, N).
number_element(Other, Other, N, N).

serial(Pointer, N) :-
    pointer_datum(Pointer, element(_, [n=N|_])).

% xmllint takes an empty result for an error, so the root's attribute `end` is asked for too.
xmllint(Path, Serials) :-
    format(atom(Query), '(~w)/@n | /*/@end', [Path]),
    process_create(path(xmllint), ['--huge', '--xpath', Query, 'copy.xml'],
                   [stdout(pipe(Out)), process(Process)]),
    call_cleanup(read_string(Out, _, Text), close(Out)),
    process_wait(Process, Status),
    expect_equal(Status, exit(0)),
    split_string(Text, "\"", "", Fields),
    findall(N, ( member(Field, Fields), number_string(N, Field) ), Serials).

take_step(Axis:Test, Set0, Set) :-
    (   Test = Name/Attribute
    ->  name_pattern(Name, Pattern),
        (   Attribute = (_=_)
        ->  Wanted = Attribute
        ;   Wanted = (Attribute=_)
        ),
        axis_set(Axis, element(Pattern, Attributes), memberchk(Wanted, Attributes), Set0, Set)
    ;   name_pattern(Test, Pattern),
        axis_set(Axis, element(Pattern, _), Set0, Set)
    ).

name_pattern(Name, Pattern) :-
    (   Name == (*)
    ->  true
    ;   Pattern = Name
    ).

step_text(Axis:Test, Text) :-
    atomic_list_concat(Words, '_', Axis),
    atomic_list_concat(Words, -, Spelled),
    (   Test = Name/(Attribute=Value)
    ->  format(atom(Text), '/~w::~w[@~w="~w"]', [Spelled, Name, Attribute, Value])
    ;   Test = Name/Attribute
    ->  format(atom(Text), '/~w::~w[@~w]', [Spelled, Name, Attribute])
    ;   format(atom(Text), '/~w::~w', [Spelled, Test])
    ).

query_agrees(Top, Steps) :-
    foldl(take_step, Steps, [Top], Set),
    maplist(serial, Set, Found),
    maplist(step_text, Steps, Texts),
    atomic_list_concat(Texts, Path),
    xmllint(Path, Expected),
    expect(Expected \== []),
    expect_equal(Steps-Found, Steps-Expected).

% The second node of each walk is the one that XPath calls [2].
positions_agree(Context, Axis) :-
    step_text(Axis:(*), Step),
    findall(N, ( member(From, Context), call_nth(axis(Axis, element(_, _), From, To), 2),
                 serial(To, N) ), Seconds),
    sort(Seconds, Found),
    findall(Test, ( member(From, Context), serial(From, N), format(atom(Test), '@n=~d', [N]) ),
            Tests),
    atomic_list_concat(Tests, ' or ', Filter),
    format(atom(Path), '//*[~w]~w[2]', [Filter, Step]),
    xmllint(Path, Expected),
    expect_equal(Axis-Found, Axis-Expected).

:- begin_tests(xmllint).

test(the_same_nodes_in_the_same_order, forall(document(Name, _, _))) :-
    with_document(Name, Top, expect_all(query(Name, Steps), query_agrees(Top, Steps))).

test(positions_count_as_in_xpath, forall(member(Name, [languages, bash]))) :-
    with_document(Name, Top,
                  ( axis_set(descendant, element(_, _), [Top], Elements),
                    for_seeds(2, ( findall(P, ( between(1, 12, _), random_member(P, Elements) ),
                                           Context),
                                   expect_all(axis_name(Axis), positions_agree(Context, Axis))
                                 ))
                  )).

:- end_tests(xmllint).
