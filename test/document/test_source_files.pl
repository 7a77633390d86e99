% Debian packages: bash-doc docbook-xsl iso-codes shared-mime-info xkb-data

:- module(test_source_files, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(process)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/scripts').

/** <module> Real files keep their bytes, unedited and around an edit

A file's content is a string with a character for each byte.
*/

package_files(Package, Files) :-
    process_create(path(dpkg), ['-L', Package], [stdout(pipe(Out))]),
    call_cleanup(read_string(Out, _, Listing), close(Out)),
    split_string(Listing, "\n", "", Paths),
    include(is_document, Paths, Files).

is_document(Path) :-
    file_name_extension(_, Extension, Path),
    memberchk(Extension, [xml, xsl, svg, html, "xml", "xsl", "svg", "html"]),
    exists_file(Path),
    \+ read_link(Path, _, _),
    \+ ill_formed(Path).

% The first is empty, and the second has a bare ampersand.
ill_formed(Path) :-
    file_base_name(Path, Name),
    memberchk(Name, ['iso_3166-3.xml', 'iso_3166-2.xml']).

content(File, Content) :-
    setup_call_cleanup(open(File, read, In, [type(binary)]),
                       read_string(In, _, Content),
                       close(In)).

% variant(+Content, -Parts, -Options): the same document, or one like it, in other bytes.
variant(Content, [octet-Joined], Options) :-
    split_string(Content, "\n", "", Lines),
    member(End-Options, ["\r\n"-[space(remove)], "\r"-[encoding(iso_latin_1), space(sgml)]]),
    with_line_ends(Lines, End, Parts),
    atomics_to_string(Parts, Joined).
variant(Content, [[0xFF, 0xFE], utf16le-Unmarked], []) :-
    (   string_concat("\xEF\\xBB\\xBF\", Rest, Content)
    ->  Unmarked = Rest
    ;   Unmarked = Content
    ).

with_line_ends([Last], _, [Last]) :-
    !.
with_line_ends([Line|Lines], End, [Line, End|Parts]) :-
    with_line_ends(Lines, End, Parts).

keeps_its_bytes(File) :-
    content(File, Content),
    file_base_name(File, Name),
    forall(variant(Content, Parts, Options),
           ( write_parts(Name, Parts),
             expect(saves_the_same(File, Name, Options)),
             delete_file(Name)
           )),
    expect(saves_the_same(File, File, [])),
    expect(only_gains_a_comment(File, Content)).

saves_the_same(_Original, File, Options) :-
    load_document(File, Top, [source(Source), recover(true)|Options]),
    saved_content(Top, Source, Saved),
    content(File, Saved).

% A stream spares the wait for the disk, and so does a file that is new each time.
saved_content(Pointer, Source, Content) :-
    setup_call_cleanup(open(saved, write, Out, [type(binary)]),
                       save_document(stream(Out), Pointer, [source(Source)]),
                       close(Out)),
    content(saved, Content),
    delete_file(saved).

% The comment goes in front of the last element, so the way there passes all the rest.
only_gains_a_comment(File, Before) :-
    load_document(File, Top, [source(Source), recover(true)]),
    axis_set(descendant, element(_, _), [Top], Elements),
    last(Elements, Element),
    (   pointer_depth(Element, 1)
    ->  true
    ;   edit_before(Element, Edit0),
        right_insert(node(comment('#new#'), []), Edit0, Edit),
        saved_content(Edit, Source, After),
        once(sub_string(After, Start, _, Rest, "<!--#new#-->")),
        sub_string(After, 0, Start, _, Head),
        sub_string(After, _, Rest, 0, Tail),
        string_concat(Head, Tail, Before)
    ).

:- begin_tests(source_files).

test(every_file_of_a_package,
     forall(member(Package, ['bash-doc', 'docbook-xsl', 'iso-codes', 'shared-mime-info',
                             'xkb-data']))) :-
    package_files(Package, Files),
    expect(Files = [_|_]),
    in_empty_directory(maplist(keeps_its_bytes, Files)).

:- end_tests(source_files).
