:- module(test_prolog_files, []).
:- encoding(utf8).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/scripts').

/** <module> Prolog source has the files, streams and options that the other dialects have */

% Makes the only atom `a` another.
rename(Atom, Top, Edit) :-
    axis_set(descendant, atomic(a), [Top], [A]),
    edit_before(A, Before),
    right_delete(_, Before, Between),
    right_insert(node(atomic(Atom), []), Between, Edit).

overwritten(Top0, Top) :-
    write_text('a.pl', "f(c).\n"),
    rename(b, Top0, Top).

expect_same_bytes(File, Other) :-
    read_file_to_codes(File, Found, [type(binary)]),
    read_file_to_codes(Other, Expected, [type(binary)]),
    expect_equal(Found, Expected).

% file(Encoding, Start)
file(utf8, "").
file(utf8, "\xFEFF\").
file(utf16le, "\xFEFF\").
file(iso_latin_1, "").
file(iso_latin_1, ":- encoding(iso_latin_1).\r\n").

:- begin_tests(prolog_files).

test(an_update_keeps_the_encoding, forall(file(Encoding, Start))) :-
    with_file('a.pl', [Encoding-Start, Encoding-"f( a ). % é\r\n"],
              ( write_parts(expected, [Encoding-Start, Encoding-"f( b ). % é\r\n"]),
                setup_call_cleanup(open(streamed, write, Out),
                                   update_document('a.pl', rename(b), [output(stream(Out))]),
                                   close(Out)),
                update_document('a.pl', rename(b), []),
                expect_same_bytes('a.pl', expected),
                expect_same_bytes(streamed, expected)
              )).

test(a_dry_run_prints_a_diff, Diff == "--- a.plt\n+++ a.plt\n@@ -1 +1 @@\n-f(a, é).\n+f(b, é).\n") :-
    with_file('a.plt', [utf8-"f(a, é).\n"],
              with_output_to(string(Diff), update_document('a.plt', rename(b), [dry_run(true)]))).

test(a_write_from_outside_is_kept, Text == "f(c).\n") :-
    with_file('a.pl', [`f(a).\n`],
              ( expect_error(update_document('a.pl', overwritten, []),
                             permission_error(overwrite, changed_file, 'a.pl')),
                read_file_to_string('a.pl', Text, [])
              )).

test(the_tree_shows_the_dialect,
     forall(member(Text, ["f(a).\n", "% c\nf(a).\n", "a.\nb.\n", "[1].\nf(a).\n"]))) :-
    load_document(string(Text), Top, [dialect(prolog)]),
    save_document(string(Guessed), Top, []),
    save_document(string(Expected), Top, [dialect(prolog)]),
    expect_equal(Guessed, Expected).

test(the_extension_shows_the_dialect,
     forall(( member(Name, ['a.pl', 'a.PLT', 'a.pro', 'a.prolog']),
              member(Text, ["", "a.\n", "[1].\n", "<(a, b).\n"])
            ))) :-
    load_document(string(Text), Top, [dialect(prolog)]),
    with_file(Name, [utf8-Text],
              ( load_document(Name, Loaded, []),
                save_document(Name, Top, []),
                load_document(Name, Again, [dialect(prolog)])
              )),
    expect_equal(Loaded-Again, Top-Top).

test(an_option_that_contradicts_the_source_is_refused,
     forall(member(Option, [ dialect(json), header(false), indent(2),
                             output_encoding(iso_latin_1)
                           ]))) :-
    load_document(string("f(é).\n"), Top, [dialect(prolog), source(Source)]),
    expect_error(save_document(string(_), Top, [source(Source), Option]),
                 domain_error(option_for_source, Option)).

test(a_source_of_another_dialect_is_refused) :-
    load_document(string("[1]"), Top, [source(Source)]),
    expect_error(save_document(string(_), Top, [source(Source), dialect(prolog)]),
                 domain_error(option_for_source, dialect(prolog))).

:- end_tests(prolog_files).
