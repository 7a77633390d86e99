% Debian packages: docbook-xsl iso-codes xkb-data
:- module(test_restructuring_laws, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(random)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/dom_edit)).
:- use_module(library(tree_pointers/xpath)).
:- use_module('../support/checks').
:- use_module('../support/samples').

/** <module> Moving, wrapping and sorting, against a model and on real files

The model is a tree of e(Id, To, Comments, Children), which it prints with a line for
each node. To is the Id of the element's place, or `stays`. An element that had no
children when it was made has `empty` for them.
*/

random_model(Model) :-
    random_between(2, 14, Count),
    numlist(1, Count, Ids),
    random_element(Count, Ids, e(Id, _, _, Children)),
    Model = e(Id, stays, [], Children).

random_element(Count, [Id|Below], e(Id, To, Comments, Children)) :-
    (   maybe(0.25)
    ->  random_between(2, Count, To)
    ;   To = stays
    ),
    random_subseq([above, after], Comments, _),
    (   Below == []
    ->  Children = empty
    ;   random_elements(Count, Below, Children)
    ).

random_elements(_, [], []).
random_elements(Count, [Id|Ids], [Element|Elements]) :-
    length(Ids, Most),
    random_between(0, Most, Length0),
    Length is Length0 // 2,
    length(Below, Length),
    append(Below, Rest, Ids),
    random_element(Count, [Id|Below], Element),
    random_elements(Count, Rest, Elements).

printed(Style, Model, Text) :-
    with_output_to(string(Sample), print_element('', Model)),
    styled(Style, Sample, Text).

% Each start tag has a spelling of its own.
print_element(Indent, e(Id, To, Comments, Children)) :-
    forall(memberchk(above, Comments), format('~w<!--above ~w-->|', [Indent, Id])),
    format('~w<e~*cid=\'~w\' to="~w"', [Indent, Id, 0'\s, Id, To]),
    (   Children == empty
    ->  write('/>')
    ;   write('>|'),
        atom_concat(Indent, ~, Inner),
        maplist(print_element(Inner), Children),
        format('~w</e>', [Indent])
    ),
    forall(memberchk(after, Comments), format(' <!--after ~w-->', [Id])),
    write('|').

element_in(Element, Element).
element_in(e(_, _, _, Children), Element) :-
    is_list(Children),
    member(Child, Children),
    element_in(Child, Element).

% Fails if a place is in its own match, or if an element gets lost, as in a circle.
moved(Where, Model, Moved) :-
    \+ ( element_in(Model, Match),
         Match = e(Id, To, _, _),
         To \== Id,
         element_in(Match, e(To, _, _, _))
       ),
    rebuilt(Where, Model, Model, Moved),
    forall(element_in(Model, e(Id, _, _, _)), element_in(Moved, e(Id, _, _, _))).

rebuilt(Where, Model, e(Id, To, Comments, Children0), e(Id, To, Comments, Children)) :-
    findall(Child,
            (   arrival(first_in, Where, Model, Id, Child)
            ;   is_list(Children0),
                member(Old, Children0),
                Old = e(Own, OwnTo, _, _),
                (   arrival(before, Where, Model, Own, Child)
                ;   OwnTo == stays,
                    rebuilt(Where, Model, Old, Child)
                ;   arrival(after, Where, Model, Own, Child)
                )
            ;   arrival(last_in, Where, Model, Id, Child)
            ),
            Found),
    (   Found-Children0 == []-empty
    ->  Children = empty
    ;   Children = Found
    ).

arrival(Where, Where, Model, Id, Element) :-
    Old = e(_, Id, _, _),
    element_in(Model, Old),
    rebuilt(Where, Model, Old, Element).

sorted(e(Id, To, Comments, Children0), e(Id, To, Comments, Children)) :-
    (   Children0 == empty
    ->  Children = empty
    ;   findall(Child,
                ( between(0, 2, Key),
                  member(Old, Children0),
                  arg(1, Old, Own),
                  Own mod 3 =:= Key,
                  sorted(Old, Child)
                ),
                Children)
    ).

random_style(Style) :-
    findall(Each, style(Each), Styles),
    random_member(Style, Styles).

moves_as_the_model_does :-
    random_model(Model),
    random_style(Style),
    random_member(Where, [before, after, first_in, last_in]),
    Place =.. [Where, "id(@to)"],
    Goal = xpath_move("//e[@to != 'stays']", Place),
    printed(Style, Model, Text0),
    (   moved(Where, Model, Moved)
    ->  printed(Style, Moved, Expected),
        updated([], Text0, Goal, Text),
        expect_equal(Text, Expected),
        flag(moved, Count, Count + 1)
    ;   expect_error(updated([], Text0, Goal, _), domain_error(place_outside_match, _))
    ).

sorts_as_the_model_does :-
    random_model(Model),
    random_style(Style),
    sorted(Model, Sorted),
    maplist(printed(Style), [Model, Sorted], [Text0, Expected]),
    updated([], Text0, xpath_edit("//e", sort_children("@id mod 3")), Text),
    expect_equal(Text, Expected).

% Text, comments and white space in any order. Edits leave texts side by side, so those occur too.
untidy_tree(Depth, node(Datum, Children)) :-
    flag(untidy, Id, Id + 1),
    (   Depth > 0,
        ( Depth =:= 3 ; maybe(0.5) )
    ->  Datum = element(e, [id=Id]),
        random_between(0, 7, Count),
        length(Children, Count),
        Below is Depth - 1,
        maplist(untidy_tree(Below), Children)
    ;   format(atom(Word), 'w~d~n', [Id]),
        random_member(Datum, [ pcdata('\n  '), pcdata('\n  '), pcdata('\n  '), pcdata(' \n\n'),
                               pcdata(' '), comment(Word), comment(Word), element(e, [id=Id]),
                               pcdata(Word)
                             ]),
        Children = []
    ).

untidy(Top, Nodes, Matches) :-
    untidy_tree(3, Tree),
    top_pointer(node(document, [Tree]), Top),
    xpath_set(Top, "/*//node()", Nodes),
    findall(Node, ( member(Node, Nodes), maybe(0.3) ), Matches).

is_blank(Pointer) :-
    xpath_chk(Pointer, "self::text()[not(normalize-space())]", _).

% Each node but white space, as its datum and its parent's.
parents(Top, Pairs) :-
    findall(Datum-Above,
            ( up_down_plus(Top, Node),
              \+ is_blank(Node),
              up_down(Parent, Node),
              maplist(pointer_datum, [Node, Parent], [Datum0, Above]),
              (   Datum0 = pcdata(Text)
              ->  normalize_space(atom(Datum), Text)
              ;   Datum = Datum0
              )
            ),
            Found),
    msort(Found, Pairs).

moves_each_match_and_loses_nothing :-
    untidy(Top0, Nodes, Matches0),
    random_member(Where, [before, after, first_in, last_in]),
    (   memberchk(Where, [before, after])
    ->  xpath_set(Top0, "/*//node()[not(self::comment())]", Targets)
    ;   xpath_set(Top0, "//e", Targets)
    ),
    (   random_member(Target, Targets),
        findall(Match, ( member(Match, Matches0), \+ up_down_star(Match, Target) ), Matches),
        Place =.. [Where, "$t"],
        catch(expect_det(xpath_move("$m", Place, [variables([m=Matches, t=Target])], Top0, Top)),
              error(domain_error(place_outside_match, _), _),
              ( expect(is_blank(Target)), fail ))
    ->  (   memberchk(Where, [before, after])
        ->  up_down(Home, Target)
        ;   Home = Target
        ),
        maplist(parents, [Top0, Top], [Old, New]),
        maplist(pairs_keys, [Old, New], [Kept, Found]),
        expect_equal(Found, Kept),
        pointer_datum(Home, Above),
        forall(( member(Node, Nodes), pointer_datum(Node, Datum), Datum = element(_, _) ),
               (   memberchk(Node, Matches)
               ->  expect(memberchk(Datum-Above, New))
               ;   expect(( memberchk(Datum-Parent, Old), memberchk(Datum-Parent, New) ))
               )),
        flag(moved, Count, Count + 1)
    ;   true
    ).

changes_only_white_space :-
    untidy(Top0, _, Matches),
    Options = [variables([m=Matches])],
    forall(member(Goal, [ unwrap_node, replace_node(xml("<a> <b/></a>")), insert_after(xml("<a/>")),
                          insert_before(xml("<a><b/></a>")), append_child(xml("<a/>")),
                          prepend_child(xml("<a/>")), right_wrap(element(w, []), 1),
                          sort_children("-@id")
                        ]),
           ( xpath_edit("$m/self::e", Goal, Options, Top0, Top1),
             expect_det(xpath_edit("$m/self::e", indented(Goal), Options, Top0, Top2)),
             maplist(parents, [Top1, Top2], [Plain, Indented]),
             expect_equal(Indented, Plain)
           )).

% Rows are siblings with no blank lines among them.
real('/usr/share/X11/xkb/rules/base.extras.xml', "/*/layoutList/layout").
real('/usr/share/xml/iso-codes/iso_4217.xml', "/*/iso_4217_entry").
real('/usr/share/xml/docbook/stylesheet/docbook-xsl/html/footnote.xsl', "//xsl:choose/*").

real_text(Text, Rows) :-
    real(File, Rows),
    read_file_to_string(File, Own, [encoding(utf8)]),
    member(Changes, [[], ['  '-'\t', '\n'-'\r\n']]),
    foldl(substitute, Changes, Own, Atom),
    atom_string(Atom, Text).

changed(Text0, Goal, Text) :-
    updated([], Text0, Goal, Text),
    expect(Text \== Text0).

lines(Text, Sorted) :-
    split_string(Text, "\n", "", Lines),
    msort(Lines, Sorted).

% All text beside which white space means something.
mixed_text(Text, Sorted) :-
    load_document(string(Text), Top, []),
    findall(String,
            ( xpath(Top, "//*[text()[normalize-space()]]", Element), pointer_text(Element, String) ),
            Strings),
    msort(Strings, Sorted).

:- begin_tests(restructuring_laws).

test(a_move_gives_the_lines_of_the_model) :-
    flag(moved, _, 0),
    for_seeds(300, moves_as_the_model_does),
    flag(moved, Moved, 0),
    expect(( Moved > 150 ; getenv('TEST_SEED', _) )).

test(a_move_in_an_untidy_tree_loses_nothing) :-
    flag(moved, _, 0),
    for_seeds(200, moves_each_match_and_loses_nothing),
    flag(moved, Moved, 0),
    expect(( Moved > 100 ; getenv('TEST_SEED', _) )).

test(indenting_an_untidy_tree_changes_only_white_space) :-
    for_seeds(30, changes_only_white_space).

test(a_sort_gives_the_lines_of_the_model) :-
    for_seeds(100, sorts_as_the_model_does).

test(moving_away_and_back_gives_the_same_bytes, forall(real_text(Text0, Rows))) :-
    format(string(Second), '(~w)[2]', [Rows]),
    format(string(First), '(~w)[1]', [Rows]),
    changed(Text0, xpath_move(Second, last_in("/*")), Moved),
    updated([], Moved, xpath_move("/*/*[last()]", after(First)), Text),
    expect(Text == Text0).

test(wrapping_and_unwrapping_gives_the_same_bytes,
     forall(( real_text(Text0, Rows), member(Path, [Rows, "/*", "//*[*]"]) ))) :-
    changed(Text0, xpath_edit(Path, wrap_node(xml("<wrapper/>"))), Wrapped),
    expect(( mixed_text(Text0, Mixed), mixed_text(Wrapped, Mixed) )),
    updated([], Wrapped, xpath_edit("//wrapper", indented(unwrap_node)), Text),
    expect(Text == Text0).

test(a_sort_keeps_every_line_and_a_second_changes_nothing, forall(real_text(Text0, _))) :-
    Goal = xpath_edit("//*[not(text()[normalize-space()])]",
                      sort_children("-string-length(concat(normalize-space(@*[last()]), name()))")),
    changed(Text0, Goal, Sorted),
    expect(( lines(Text0, Lines), lines(Sorted, Lines) )),
    updated([], Sorted, Goal, Again),
    expect(Again == Sorted).

:- end_tests(restructuring_laws).
