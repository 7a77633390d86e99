% Debian packages: iso-codes cmake-data
:- module(test_json_laws, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/json)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/json_text').
:- use_module('../support/random_json').

/** <module> The laws of a save with a source, on real JSON and on random JSON */

% form(?LineEnd, ?Mark, ?Encoding)
form("\n", [], utf8).
form("\r\n", [0xEF, 0xBB, 0xBF], utf8).
form("\r", [0xFF, 0xFE], utf16le).
form("\r\n", [], utf16be).

file_in_form(File, [Mark, Encoding-Text]) :-
    form(End, Mark, Encoding),
    read_file_to_string(File, Original, [encoding(utf8)]),
    split_string(Original, "\n", "", Lines),
    atomic_list_concat(Lines, End, Text).

% An unedited save is a copy of the bytes, so this also adds a value, and takes it out of the result.
keeps_its_bytes(Parts) :-
    with_file('a.json', Parts,
              ( load_document('a.json', Top, [source(Source)]),
                save_document(same, Top, [source(Source)]),
                file_bytes('a.json', Bytes),
                file_bytes(same, Bytes),
                once(( member(Step, ['a new key', -]), json_put([Step], [1], Top, _) )),
                update_document('a.json', json_put([Step], [1]), []),
                update_document('a.json', without_last, []),
                file_bytes('a.json', Bytes)
              )).

without_last(Top, Edit) :-
    up_down_first(Top, Value),
    up_down(Value, Last),
    at_right(Last),
    without(Last, Edit).

random_edits(Options, Top0, Top) :-
    random_between(1, 5, Count),
    length(Edits, Count),
    repeat,
    foldl(random_edit, Edits, Top0, Top),
    ( Options == [fragment(true)] -> true ; up_down_first(Top, Value), at_right(Value) ),
    !.

random_edit(_, Top0, Top) :-
    random_json_edit(Top0, Top).

expect_right(Options, Source, Top) :-
    save_document(string(Saved), Top, [source(Source)]),
    expect_reading(Saved, Options, Top).

expect_reading(Saved, Options, Top) :-
    catch(json_top(Saved, Options, Again), error(syntax_error(Cause), _), Again = Cause),
    expect_equal(Saved-Again, Saved-Top).

edited_document_is_right :-
    random_member(Fragment, [false, false, true]),
    random_member(Drop, [false, true]),
    Options = [fragment(Fragment)],
    random_json(Fragment, Text),
    update_document(string(Text), shown_edits(Options, Top),
                    [dialect(json), source(Source), output(string(Updated)), drop_comments(Drop)|Options]),
    expect_reading(Updated, Options, Top),
    expect_right(Options, Source, Top).

shown_edits(Options, Top, Top0, Top) :-
    random_edits(Options, Top0, Top).

% Equal trees that are alive together are one, so the first must be gone before the second is made.
saves_alike_however_reached(Seeds) :-
    findall(Text-Tree-Saved,
            ( between(1, Seeds, _),
              random_json(true, Text),
              json_top(Text, [fragment(true), source(Source)], Top0),
              random_edits([fragment(true)], Top0, Top),
              save_document(string(Saved), Top, [source(Source)]),
              pointer_tree(Top, Tree)
            ),
            Cases),
    garbage_collect,
    garbage_collect_atoms,
    expect_all(member(Text-Tree-Saved, Cases),
               ( top_pointer(Tree, Numbered),
                 json_top(Text, [fragment(true), source(Source)], _),
                 save_document(string(Alike), Numbered, [source(Source)]),
                 expect_equal(Alike, Saved)
               )).

% One edit that takes no container away.
comments_stay :-
    random_json(false, Text),
    json_top(Text, [source(Source)], Top0),
    findall(Goal, small_edit(Top0, Goal), Goals),
    (   random_member(Goal, Goals)
    ->  call(Goal, Top),
        save_document(string(Saved), Top, [source(Source)]),
        maplist(comments, [Text, Saved], [Before, After]),
        expect_equal(Text-Saved-After, Text-Saved-Before)
    ;   true
    ).

moves_keep_each_comment :-
    random_json(false, Text),
    update_document(string(Text), random_moves(Top), [dialect(json), output(string(Saved))]),
    expect_reading(Saved, [], Top),
    maplist(comments, [Text, Saved], Lists),
    maplist(msort, Lists, [Before, After]),
    expect_equal(Text-Saved-After, Text-Saved-Before).

random_moves(Top, Top0, Top) :-
    foldl(random_move, [_, _, _], Top0, Top).

% A member or an element goes before another.
random_move(_, Top0, Top) :-
    (   random_item(Top0, Kind, Item),
        without(Item, Edit0),
        pointer_top(Edit0, Top1),
        random_item(Top1, Kind, Next)
    ->  edit_before(Next, Edit1),
        right_insert(Item, Edit1, Edit),
        pointer_top(Edit, Top)
    ;   Top = Top0
    ).

random_item(Top, Kind, Item) :-
    findall(Kind-Child,
            ( member(Kind, [list, dict]), axis(descendant, Kind, Top, Parent), up_down(Parent, Child) ),
            Items),
    random_member(Kind-Item, Items).

small_edit(Top, Goal) :-
    up_down_plus(Top, Pointer),
    pointer_datum(Pointer, Datum),
    (   Datum == dict
    ->  Goal = json_put([new], _{a: [1, 2]}, Pointer)
    ;   Datum == list
    ->  Goal = json_put([-], 7, Pointer)
    ;   Datum = atomic(_),
        (   Goal = json_put([], [1], Pointer)
        ;   up_down(Parent, Pointer),
            pointer_datum(Parent, Above),
            (   Above == list
            ->  Goal = without(Pointer)
            ;   Above = key(_),
                Goal = without(Parent)
            )
        )
    ).

without(Pointer, Edit) :-
    edit_before(Pointer, Edit0),
    right_delete(Edit0, Edit).

mutated_document_is_refused_or_saved :-
    random_json(true, Text0),
    mutated(Text0, Text1),
    ( maybe -> Text2 = Text1 ; mutated(Text1, Text2) ),
    % A zero among the first bytes would be taken for a wide encoding.
    string_concat("    ", Text2, Text),
    Options = [fragment(true)],
    (   catch(json_top(Text, [source(Source)|Options], Top0), error(syntax_error(_), _), fail)
    ->  save_document(string(Same), Top0, [source(Source)]),
        expect_equal(Same, Text),
        random_edits(Options, Top0, Top),
        expect_right(Options, Source, Top)
    ;   true
    ).

:- begin_tests(json_laws).

test(real_files_keep_their_bytes_in_every_form) :-
    expect_all(( package_file(File), file_in_form(File, Parts) ), keeps_its_bytes(Parts)).

test(an_edited_document_loads_as_the_tree_that_was_saved) :-
    for_seeds(800, edited_document_is_right).

test(a_save_does_not_depend_on_how_the_tree_was_reached) :-
    for_seeds(3, saves_alike_however_reached(200)).

test(comments_stay_and_keep_their_order) :-
    for_seeds(1000, comments_stay).

test(moves_write_each_comment_once_in_any_layout) :-
    for_seeds(600, moves_keep_each_comment).

test(a_mutated_document_is_refused_or_saved_rightly) :-
    for_seeds(1200, mutated_document_is_refused_or_saved).

:- end_tests(json_laws).
