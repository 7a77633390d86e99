:- module(test_source_encodings, []).
:- encoding(utf8).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').

/** <module> Saving with a source, where encoding the text again would give other bytes

Bytes are written as strings with a character for each.
*/

% odd_spelling(Encoding, Start, Bytes): the encoder would not spell the text of Bytes like this.
odd_spelling(cp932, "", "\xED\\x40\\x87\\x90\").
odd_spelling(big5, "", "\xA2\\xCC\").
odd_spelling('windows-1258', "", "a\xEC\b").
odd_spelling('iso-2022-jp', "", "\e$@F|\e(B").
odd_spelling('iso-2022-jp', "", "\e(Bx\e$BF|\e$BK\\\e(B").
odd_spelling('iso-2022-kr', "\e$)C", "\xE\GQ\xF\\xE\GQ\xF\").
odd_spelling('utf-7', "", "+AGEAYg-").

% new_text(Encoding, Text, Bytes)
new_text(cp932, '日é', "\x93\\xFA\&#233;").
new_text(big5, '中', "\xA4\\xA4\").
new_text('windows-1258', 'éa\x301\', "\xE9\a&#769;").
new_text('iso-2022-jp', 'x日', "x\e$BF|\e(B").
new_text('iso-2022-kr', '한', "\xE\GQ\xF\").
new_text('utf-7', 'x y', "x y").

set_middle(Text, Top, Edit) :-
    axis(descendant, element(b, _), Top, Element),
    !,
    up_down_first(Element, Leaf),
    edit_before(Leaf, Edit0),
    right_relabel(_, pcdata(Text), Edit0, Edit).

without_middle(Top, Edit) :-
    axis(descendant, element(b, _), Top, Element),
    !,
    edit_before(Element, Edit0),
    right_delete(Edit0, Edit).

% The text goes before the html element, which has no tags, so the first attempt is misread.
text_to_front(Top, Edit) :-
    path_pointer(Top, [2, 1], Text),
    edit_before(Text, Edit0),
    right_delete(Leaf, Edit0, Edit1),
    pointer_top(Edit1, Emptied),
    path_pointer(Emptied, [2], Page),
    edit_before(Page, Edit2),
    right_insert(node(element(p, []), [node(pcdata(new), []), Leaf]), Edit2, Edit).

updated(Parts, Options, Goal, Bytes) :-
    atomics_to_string(Parts, Old),
    with_file(a, [octet-Old],
              ( load_document(a, Top, [source(Source)|Options]),
                call(Goal, Top, New),
                save_document(a, New, [source(Source)]),
                read_file_to_string(a, Bytes, [encoding(octet), bom(false)])
              )).

around(Start, Bytes, Middle, [Start, "<r k='", Bytes, "'><a>", Bytes, "</a><b>", Middle, "</b>",
                              Bytes, "</r>"]).

% A reference may be decimal or hexadecimal.
decimal(Bytes, Decimal) :-
    foldl(replace, ["&#xE9;"-"&#233;", "&#x301;"-"&#769;"], Bytes, Decimal).

replace(Old-New, Text0, Text) :-
    atomic_list_concat(Parts, Old, Text0),
    atomic_list_concat(Parts, New, Atom),
    atom_string(Atom, Text).

:- begin_tests(source_encodings).

test(an_unedited_document_keeps_its_bytes, forall(odd_spelling(Encoding, Start, Bytes))) :-
    around(Start, Bytes, Bytes, Parts),
    updated(Parts, [encoding(Encoding)], =, Saved),
    atomics_to_string(Parts, Expected),
    expect_equal(Saved, Expected).

test(an_edit_keeps_the_bytes_around_it,
     forall(( odd_spelling(Encoding, Start, Bytes), new_text(Encoding, Text, New) ))) :-
    around(Start, Bytes, Bytes, Before),
    updated(Before, [encoding(Encoding)], set_middle(Text), Saved),
    around(Start, Bytes, New, After),
    atomics_to_string(After, Expected),
    decimal(Saved, Found),
    expect_equal(Found, Expected).

test(bad_bytes_that_were_recovered_stay, Saved == "<p>\xE9\<b>x</b>\xFF\\xC3\</p>") :-
    updated(["<p>\xE9\<b>\x80\</b>\xFF\\xC3\</p>"], [dialect(html), encoding(utf8), recover(true)],
            set_middle(x), Saved).

test(bad_bytes_do_not_join_into_a_character, Saved == "<p>\xEF\\xBF\\xBD\\xEF\\xBF\\xBD\</p>") :-
    updated(["<p>\xC3\<b></b>\xA9\</p>"], [dialect(html), encoding(utf8), recover(true)],
            without_middle, Saved).

% After ESC ( J the byte of a backslash is a yen sign.
test(new_text_is_not_read_in_the_shift_state_before_it, Nodes == [e(r, [], [日, e(b, [], [\])])]) :-
    Options = [encoding('iso-2022-jp')],
    updated(["<r>\e$BF|\e(J<b>x</b></r>"], Options, set_middle(\), Saved),
    with_file(a, [octet-Saved], loaded(a, Options, Nodes)).

test(a_page_that_is_spelled_again_does_not_pass_for_utf8, Text == "new\nÃ\xA0\") :-
    updated(["<!DOCTYPE html>\r\xC3\&nbsp;"], [dialect(html)], text_to_front, Saved),
    with_file(a, [octet-Saved], load_document(a, Top, [dialect(html)])),
    pointer_text(Top, Text).

:- end_tests(source_encodings).
