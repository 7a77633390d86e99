:- module(test_kept_text, []).
:- encoding(utf8).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').

/** <module> Text that the loader keeps as bytes is the atom that it stands for

Equal trees share one blob, so each test loads its document before it numbers
the same tree as a term, and no two tests have the same document.
*/

% Around the sizes at which text is hashed, packed or stored in another way.
sample_text(Text) :-
    member(Unit, [a, é, ж, '€', '😀', '&']),
    member(Count, [1, 4, 5, 6, 8, 15, 16, 17, 32, 33, 64, 65, 341, 342, 512, 1023, 1024, 3000]),
    repeated(Count, Unit, String),
    atom_string(Text, String).
sample_text(Text) :-
    member(Text, ['[]', '1', '1.0', dict, document, 'aé', 'éж', ' ']).

escaped(Text, Escaped) :-
    atomic_list_concat(Parts, '&', Text),
    atomic_list_concat(Parts, '&amp;', Escaped).

% The tree is the same both ways round: as data that come out, and as a pointer.
loads_as(Text, Options, Nodes) :-
    load_document(string(Text), Top, Options),
    loaded(string(Text), Options, Found),
    expect_equal(Found, Nodes),
    pointer_to(Nodes, Numbered),
    expect_equal(Top, Numbered).

attributes(Count, Prefix, Written, Pairs) :-
    findall(N, between(1, Count, N), Numbers),
    maplist(attribute(Prefix), Numbers, Texts, Pairs),
    atomic_list_concat(Texts, Written).

attribute(Prefix, N, Text, Name=Value) :-
    atom_concat(k, N, Local),
    atom_concat('', N, Value),
    (   Prefix == ''
    ->  Name = Local
    ;   Name = u:Local
    ),
    format(atom(Text), ' ~w~w="~w"', [Prefix, Local, Value]).

word(Word) :-
    random_member(Word, [x, y, é, 'жж', 'a longer text than one block']).

% Large enough to be indexed, and unlike any other.
random_document(Count, Top) :-
    findall(Row,
            ( between(1, Count, _),
              random_member(Name, [a, b]),
              maplist(word, [Value, Text]),
              format(atom(Row), '<~w k="~w">~w</~w>', [Name, Value, Text, Name])
            ),
            Rows),
    flag(kept_text_documents, Serial, Serial + 1),
    atomic_list_concat(['<r n="', Serial, '">'|Rows], Start),
    atom_concat(Start, '</r>', Document),
    load_document(string(Document), Top, []).

pattern(Pattern) :-
    member(Word, [x, é, 'жж', 'a longer text than one block', absent, "x", 1, f(x)]),
    member(Pattern, [pcdata(Word), element(_, [k=Word]), element(a, [_=Word|_])]).
pattern(Pattern) :-
    member(Pattern, [element(_, _), element(a, _), element(c, _), element("a", _), element(_:_, _),
                     element(_, [_]), element(_, [_, _]), element(b, []), pcdata(_), comment(_)]).

finds_what_unifies(Top) :-
    forall(pattern(Pattern),
           ( findall(P, ( axis(descendant, Top, P), pointer_datum(P, D), \+ D \= Pattern ), All),
             axis_set(descendant, Pattern, [Top], Set),
             expect_equal(Pattern-Set, Pattern-All),
             findall(P, axis(descendant, Pattern, Top, P), Solutions),
             expect_equal(Pattern-Solutions, Pattern-All)
           )).

counted(_) :-
    flag(kept_text_calls, Calls, Calls + 1).

:- begin_tests(kept_text).

test(text_and_values_are_their_atoms) :-
    expect_all(sample_text(Text),
               ( escaped(Text, Written),
                 format(string(Document), '<t k="~w">~w<!--~w--></t>', [Written, Written, Text]),
                 loads_as(Document, [], [e(t, [k=Text], [Text, comment(Text)])])
               )).

test(empty_text_is_the_empty_atom) :-
    loads_as("<e k=''><!----></e>", [], [e(e, [k=''], [comment('')])]).

test(any_number_of_attributes_is_a_list) :-
    expect_all(between(0, 40, Count),
               ( attributes(Count, '', Plain, Pairs),
                 format(string(Document), '<n~w/>', [Plain]),
                 loads_as(Document, [], [e(n, Pairs, [])]),
                 attributes(Count, 'p:', Prefixed, Qualified),
                 format(string(Spaced), '<p:n xmlns:p="u"~w/>', [Prefixed]),
                 loads_as(Spaced, [dialect(xmlns)], [e(u:n, [xmlns:p=u|Qualified], [])])
               )).

test(a_string_or_a_number_is_another_tree, forall(member(Other, ["7", 7, '7 ', '']))) :-
    load_document(string("<s k='7'>7</s>"), Top, []),
    pointer_to([e(s, [k='7'], [Other])], InText),
    pointer_to([e(s, [k=Other], ['7'])], InValue),
    expect(Top \== InText),
    expect(Top \== InValue),
    path_pointer(Top, [1, 1], Text),
    expect(\+ pointer_datum(Text, pcdata(Other))),
    expect(pointer_datum(Text, pcdata('7'))).

test(the_empty_list_is_not_its_text) :-
    load_document(string("<l>[]</l>"), Top, []),
    expect(\+ axis(descendant, pcdata([]), Top, _)),
    expect(axis(descendant, pcdata('[]'), Top, _)).

test(an_edit_that_puts_the_atom_back_changes_nothing) :-
    random_document(20, Top),
    expect_all(axis(descendant, Top, P),
               ( pointer_datum(P, Datum),
                 edit_before(P, Edit0),
                 right_relabel(Datum, Datum, Edit0, Edit),
                 pointer_top(Edit, Top)
               )).

test(patterns_find_what_unifies) :-
    for_seeds(5, ( random_document(150, Top), finds_what_unifies(Top) )).

test(patterns_find_text_and_atoms_and_strings_in_one_store) :-
    for_seeds(3,
              ( random_document(3000, Loaded),
                path_pointer(Loaded, [1], Root),
                findall(node(pcdata(Word), []), member(Word, [x, é, "x", 1, f(x)]), Own),
                top_pointer(node(document, [Root|Own]), Top),
                finds_what_unifies(Top)
              )).

test(a_copy_outlives_the_document_that_it_came_from, Nodes == Expected) :-
    findall(Row, ( between(1, 9000, N), format(atom(Row), '<c k="v~d">é~d</c>', [N, N]) ), Rows),
    atomic_list_concat(Rows, Document),
    findall(Copy,
            ( load_document(string(Document), Top, [fragment(true), dialect(xml)]),
              findall(Child, up_down(Top, Child), Children),
              top_pointer(node(copy, Children), Copy)
            ),
            [Kept]),
    garbage_collect,
    garbage_collect_atoms,
    pointer_tree(Kept, node(copy, Nodes)),
    findall(node(element(c, [k=Value]), [node(pcdata(Text), [])]),
            ( between(1, 9000, N), atom_concat(v, N, Value), atom_concat(é, N, Text) ),
            Expected).

test(a_guard_runs_once_for_each_distinct_text, Calls == 5) :-
    random_document(200, Top),
    flag(kept_text_calls, _, 0),
    axis_set(descendant, pcdata(Text), counted(Text), [Top], _),
    flag(kept_text_calls, Calls, Calls).

test(a_member_guard_reads_packed_attributes) :-
    random_document(200, Top),
    expect_all(member(Value, [x, é, absent, "x"]),
               ( axis_set(descendant, element(_, As), memberchk(k=Value, As), [Top], Set),
                 findall(P, ( axis(descendant, Top, P), pointer_attribute(P, k, Value) ), All),
                 expect_equal(Set, All)
               )).

test(loading_makes_no_atom_for_a_text) :-
    findall(Row, ( between(1, 5000, N), format(string(Row), '<u k="w~d">u~d</u>', [N, N]) ), Rows),
    atomics_to_string(Rows, Document),
    statistics(atoms, Before),
    load_document(string(Document), Top, [fragment(true), dialect(xml)]),
    statistics(atoms, After),
    expect(pointer_size(Top, 10001)),
    expect(After < Before + 1000).

:- end_tests(kept_text).
