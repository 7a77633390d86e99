:- module(test_update_options, []).
:- encoding(utf8).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(process)).
:- use_module(library(random)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/dom/unified_diff)).
:- use_module(library(tree_pointers/dom_edit)).
:- use_module(library(tree_pointers/xpath)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/scripts').

/** <module> The options output/1 and dry_run/1 of update_document/3 */

% Debian packages: patch diffutils

:- meta_predicate printed_to(+, 0).

mark -->
    xpath_edit("//b", set_text('é')).

same(Top, Top).

bytes(File, Bytes) :-
    read_file_to_string(File, Bytes, [encoding(octet), bom(false)]).

printed_to(File, Goal) :-
    current_output(Old),
    setup_call_cleanup(( open(File, write, Out, [encoding(utf8)]), set_output(Out) ),
                       once(Goal),
                       ( set_output(Old), close(Out) )).

% A sanitizer would find the leaks of Program.
run(Program, Arguments, Status, Output) :-
    process_create(path(Program), Arguments,
                   [stdin(null), stdout(pipe(Out)), process(Process), environment(['LD_PRELOAD'=''])]),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Process, Status).

% patch finds the file by the diff's own header. It leaves a backup unless each hunk fits exactly.
expect_patched(File, Expected) :-
    run(patch, ['-p0', '--force', '--fuzz=0', '--backup-if-mismatch', '-i', changes], Status, Said),
    expect_equal(Status-Said, exit(0)-Said),
    atom_concat(File, '.orig', Backup),
    expect(\+ exists_file(Backup)),
    maplist(bytes, [File, Expected], [Found, Wanted]),
    expect_equal(Found, Wanted).

% document(Parts): it has a `b` in its first line, in its last, and between them.
document([Encoding-Text]) :-
    member(Encoding-Start, [ utf8-"", utf8-"\xFEFF\", utf16le-"\xFEFF\", utf16be-"\xFEFF\",
                             iso_latin_1-"<?xml version='1.0' encoding='latin1'?>"
                           ]),
    member(End, ["\n", "\r\n", "\r"]),
    member(Last, ["", End]),
    atomics_to_string([End, "<c>ü</c>"], Line),
    repeated(8, Line, Lines),
    atomics_to_string([Start, "<a><b/>", Lines, "<b>", End, "</b>", Lines, "<b/></a>", Last], Text).

random_text(Lines, Text) :-
    atomic_list_concat(Lines, '\n', Atom),
    atom_string(Atom, Text).

random_line(Line) :-
    random_member(Line, ['', a, b, 'a\r', '\\ c', '-- d', '@@', 'e\0\f', '\xFF\']).

changed_line(Line, Lines, Rest) :-
    random_line(New),
    (   maybe(0.85)
    ->  Lines = [Line|Rest]
    ;   random_member(Lines, [Rest, [New|Rest], [New, Line|Rest]])
    ).

random_diff_applies :-
    random_member(Length, [0, 1, 2, 10, 40, 200]),
    length(Lines0, Length),
    maplist(random_line, Lines0),
    foldl(changed_line, Lines0, Lines, [Last]),
    random_member(Last, ['', z]),
    maplist(random_text, [Lines0, Lines], [Old, New]),
    write_parts(a, [octet-Old]),
    write_parts(b, [octet-New]),
    setup_call_cleanup(open(changes, write, Out, [encoding(octet)]),
                       write_unified_diff(Out, a, Old, New),
                       close(Out)),
    expect_patched(a, b).

:- begin_tests(update_options).

test(output_leaves_the_input_alone, Texts == ["<a ><b/></a>", "<a ><b>\xC3\\xA9\</b></a>"]) :-
    with_file(a, [`<a ><b/></a>`],
              ( update_document(a, mark, [output(b)]), maplist(bytes, [a, b], Texts) )).

test(output_gets_an_unchanged_tree_too, Text == "<a />") :-
    with_file(a, [`<a />`], ( update_document(a, same, [output(b)]), bytes(b, Text) )).

test(with_output_any_input_will_do, Texts == ["<b >é</b>", "<b >é</b>"]) :-
    update_document(string("<b ></b>"), mark, [output(string(FromString))]),
    setup_call_cleanup(open_string("<b ></b>", In),
                       with_output_to(string(FromStream),
                                      update_document(stream(In), mark,
                                                      [output(stream(current_output))])),
                       close(In)),
    Texts = [FromString, FromStream].

test(a_goal_that_fails_makes_no_output) :-
    with_file(a, [`<a/>`], expect(( \+ update_document(a, \=, [output(b)]), \+ exists_file(b) ))).

test(bad_options_are_refused_before_the_goal_runs,
     forall(member(Option-Error, [ dry_run(yes)-type_error(boolean, yes),
                                   drop_comments(1)-type_error(boolean, 1),
                                   output(_)-instantiation_error,
                                   output(f(a, b))-domain_error(source_sink, f(a, b))
                                 ]))) :-
    with_file(a, [`<a/>`], expect_error(update_document(a, \=, [Option]), Error)).

test(patch_makes_of_a_dry_run_what_the_update_does, forall(document(Parts))) :-
    with_file(a, Parts,
              ( bytes(a, Before),
                printed_to(changes, update_document(a, mark, [dry_run(true), output(b)])),
                expect(( bytes(a, Before), \+ exists_file(b) )),
                copy_file(a, b),
                update_document(b, mark, []),
                expect_patched(a, b)
              )).

test(a_diff_in_a_string_has_characters) :-
    with_file(a, [utf8-"\xFEFF\<b>ü</b>\n"],
              ( with_output_to(string(Diff), update_document(a, mark, [dry_run(true)])),
                write_text(changes, Diff),
                update_document(a, mark, [output(b)]),
                expect_patched(a, b)
              )).

test(patch_finds_a_file_of_any_name, forall(member(Name, ['a b', 'a"\\\tb', 'd/é']))) :-
    in_empty_directory(( make_directory(d),
                         write_text(Name, "<b/>"),
                         printed_to(changes, update_document(Name, mark, [dry_run(true)])),
                         update_document(Name, mark, [output(b)]),
                         expect_patched(Name, b)
                       )).

test(no_change_prints_nothing, Diff == "") :-
    with_output_to(string(Diff), update_document(string("<a/>"), mark, [dry_run(true)])).

test(a_dry_run_refuses_what_the_save_would, error(domain_error(_, _))) :-
    update_document(string("<b/>"), xpath_edit("/b", set_text('\x1\')), [dry_run(true)]).

test(where_lines_differ_the_diff_is_that_of_diff) :-
    findall(Line, ( between(1, 3000, N),
                    ( N mod 97 mod 15 mod 7 =:= 3 -> Name = b ; Name = c ),
                    format(string(Line), '<~w n="~d"/>~n', [Name, N])
                  ),
            Lines),
    atomics_to_string(["<a>\n"|Lines], Text),
    Edit = xpath_edit("//b[@n mod 2 = 0]", remove_node),
    with_file(a, [utf8-Text, `</a>`],
              ( with_output_to(string(Diff), update_document(a, Edit, [dry_run(true)])),
                update_document(a, Edit, [output(b)]),
                run(diff, ['-u', '--label', a, '--label', a, a, b], exit(1), Expected)
              )),
    expect_equal(Diff, Expected).

test(the_diff_of_any_two_texts_applies) :-
    in_empty_directory(for_seeds(150, random_diff_applies)).

:- end_tests(update_options).
