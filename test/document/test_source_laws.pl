:- module(test_source_laws, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/random_markup').

/** <module> A save with a source is right, and depends on the tree alone, after random edits */

setting(Dialect, Space, Fragment) :-
    member(Dialect, [xml, xmlns, html]),
    member(Space-Fragment, [preserve-false, preserve-true, sgml-false, default-false,
                            remove-false]).

% Only edits whose result can be saved, or a law would hold because both sides refuse. Updated is
% what update_document/3 writes, which follows the edits.
edited_document(Dialect, Space, Fragment, case(Text, Options, Source, Top)) :-
    edited_document(Dialect, Space, Fragment, case(Text, Options, Source, Top), _).

edited_document(Dialect, Space, Fragment, case(Text, Options, Source, Top), Updated) :-
    awkward_markup(Dialect, Fragment, Text),
    Options = [dialect(Dialect), space(Space), fragment(Fragment), recover(true)],
    update_document(string(Text), savable_edits(Dialect, Options, Top),
                    [source(Source), output(string(Updated))|Options]).

savable_edits(Dialect, Options, Top, Top0, Top) :-
    repeat,
    random_member(Count, [1, 1, 2, 3, 6]),
    length(Edits, Count),
    maplist(=(Dialect), Edits),
    foldl(random_edit, Edits, Top0, Top),
    saved(Top, Options, Plain),
    reading(Plain, Options, Tree),
    Tree \== none,
    !.

saved(Top, Options, Result) :-
    catch(save_document(string(Result), Top, Options), error(domain_error(_, _), _),
          Result = refused).

% The tree that a text gives, or `none`.
reading(refused, _, none) :-
    !.
reading(Text, Options, Tree) :-
    catch(( load_document(string(Text), Top, Options), comparable(Top, Options, Tree) ),
          error(syntax_error(_), _),
          Tree = none).

% Both kinds of save add the declarations that a name needs, but not with the same prefixes.
comparable(Top, Options, Tree) :-
    pointer_tree(Top, Tree0),
    (   memberchk(dialect(xmlns), Options)
    ->  without_attributes(is_declaration, Tree0, Tree)
    ;   Tree = Tree0
    ).

without_attributes(Which, node(Datum0, Children0), node(Datum, Children)) :-
    (   Datum0 = element(Name, Attributes0)
    ->  exclude(Which, Attributes0, Attributes),
        Datum = element(Name, Attributes)
    ;   Datum = Datum0
    ),
    maplist(without_attributes(Which), Children0, Children).

is_declaration(xmlns=_).
is_declaration((xmlns:_)=_).

is_in_the_dtd(Name=_) :-
    memberchk(Name, [d, f, l]).

is_right(Case, Updated) :-
    Case = case(_, _, Source, Top),
    saved(Top, [source(Source)], ByContent),
    maplist(reads_right(Case), [ByContent, Updated]).

reads_right(case(Text, Options, _, Top), Spliced) :-
    saved(Top, Options, Plain),
    reading(Spliced, Options, Got),
    reading(Plain, Options, Wanted),
    comparable(Top, Options, Tree),
    (   ( Got == Tree ; Got == Wanted ; merge_text(Tree, Got) )
    ->  true
    ;   % A blank CDATA section is kept where a `space` mode drops what a plain save writes for it.
        \+ memberchk(space(preserve), Options),
        sub_string(Text, _, _, _, "<![CDATA["),
        Got \== none,
        top_pointer(Got, Loaded),
        saved(Loaded, Options, Again),
        reading(Again, Options, Wanted)
    ->  true
    ;   % A DTD goes by prefixed names, so it misses an element whose prefix a plain save invents.
        sub_string(Text, _, _, _, "<!ATTLIST"),
        sub_string(Plain, _, _, _, " xmlns:ns"),
        without_attributes(is_in_the_dtd, Got, Undeclared),
        without_attributes(is_in_the_dtd, Wanted, Undeclared)
    ->  true
    ;   throw(wrong_save(Options, source(Text), spliced(Spliced), plain(Plain)))
    ).

rebuilt(Top, Copy) :-
    pointer_tree(Top, Tree),
    term_to_atom(Tree, Atom),
    term_to_atom(Term, Atom),
    top_pointer(Term, Copy).

:- begin_tests(source_laws).

test(it_loads_as_the_tree_or_as_a_save_without_a_source,
     forall(setting(Dialect, Space, Fragment))) :-
    for_seeds(150, ( edited_document(Dialect, Space, Fragment, Case, Updated),
                     is_right(Case, Updated)
                   )).

test(a_rebuilt_tree_and_a_second_source_save_alike, forall(setting(Dialect, Space, Fragment))) :-
    for_seeds(30, ( edited_document(Dialect, Space, Fragment, case(Text, Options, Source, Top)),
                    saved(Top, [source(Source)], Saved),
                    rebuilt(Top, Copy),
                    load_document(string(Text), _, [source(Second)|Options]),
                    saved(Copy, [source(Second)], Again),
                    expect_equal(Again, Saved)
                  )).

test(a_new_attribute_changes_no_other_byte,
     forall(( member(Dialect, [xml, xmlns]), member(Space, [preserve, sgml, default, remove]) ))) :-
    for_seeds(30, ( awkward_markup(Dialect, false, Text),
                    load_document(string(Text), Top, [dialect(Dialect), space(Space), source(S)]),
                    once(axis(child, element(_, _), Top, Root)),
                    pointer_datum(Root, element(Name, Attributes0)),
                    append(Attributes0, [new=v], Attributes),
                    edit_before(Root, Edit0),
                    right_relabel(_, element(Name, Attributes), Edit0, Edit),
                    save_document(string(Saved), Edit, [source(S)]),
                    once(( member(Added, [" new=\"v\"", " new='v'"]),
                           atomic_list_concat([Before, After], Added, Saved)
                         )),
                    string_concat(Before, After, Rest),
                    expect_equal(Rest, Text)
                  )).

:- end_tests(source_laws).
