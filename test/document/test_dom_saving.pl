:- module(test_dom_saving, []).
:- encoding(utf8).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(process)).
:- use_module(library(random)).
:- use_module(library(readutil)).
:- use_module(library(yall)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/scripts').

/** <module> save_document/3: what is written, what is refused, and what becomes of the file */

awkward_text(Text) :-
    random_between(1, 8, Length),
    length(Parts, Length),
    maplist([Part]>>random_member(Part, [<, >, &, '"', '\'', ']]>', '&amp;', '\n', '\r', '\t', ' ',
                                         '<!--', -->, -, ?, '</script>', '<script>', '</pre>', x,
                                         'é', '\x85\', '\xA0\', '\xFEFF\', '😀']),
            Parts),
    atomic_list_concat(Parts, Text).

comes_back(Nodes, Dialect) :-
    saved(Nodes, Dialect, Saved),
    loaded(string(Saved), [dialect(Dialect)], Again),
    expect_equal(Again, Nodes).

% refused(Dialect, Nodes, Error)
refused(Dialect, [e(a, [], [Node])], domain_error(_, _)) :-
    member(Dialect, [xml, html]),
    member(Node, [comment('a-->b'), pi('a ?> b'), e('a b', [], []), e('', [], []), e('1', [], []),
                  e('a>', [], []), e(a, ['k=\'v'=x], []), e(a, [''=x], []), e(a, [k=1, k=2], []),
                  '\x0\', e(a, [k='\x0\'], []), entity(none), sdata(x), element(x)]).
refused(Dialect, [e(a, Attributes, [Node])], Error) :-
    member(Dialect, [xml, html]),
    member(Attributes-Node-Error,
           [ [k]-x-type_error(attribute, k), k-x-type_error(list, k),
             [k=f(x)]-x-type_error(text, _),
             []-pcdata(f(x))-type_error(text, _), [k=_]-x-instantiation_error,
             [k=v|_]-x-instantiation_error, []-pcdata(_)-instantiation_error
           ]).
refused(xml, [e(a, [], [Node])], domain_error(_, _)) :-
    member(Node, [comment('a--b'), comment('a-'), pi('xml version="1.0"'), pi(''), '\x1\',
                  '\xFFFF\', doctype(a), e(u:'a:b', [], [])]).
refused(xml, Nodes, domain_error(_, _)) :-
    Root = e(a, [], []),
    member(Nodes, [[], [Root, Root], [text, Root], [Root, doctype(a)], [doctype('a><b'), Root],
                   [doctype(a), doctype(a), Root], [doctype('a [x]'), Root],
                   [doctype('a [<!ENTITY e "<b>">]'), e(a, [], [entity(e)])],
                   [doctype('a [<!ATTLIST a k NMTOKENS #IMPLIED>]'), e(a, [k='x  y'], [])]]).
refused(html, [Node], domain_error(_, _)) :-
    member(Node, [e(script, [], ['</script>']), e('SCRIPT', [], ['</scr', 'IPT ']),
                  e(script, [], ['<!--<script>']), e(style, [], ['</style>']), e(style, [], ['\r']),
                  e(script, [], [e(b, [], [])]), e(title, [], [comment(x)]), e(br, [], [x]),
                  comment('>'), comment('--!>'), pi('a?>'), doctype('a>'), e(a, [k=1, 'K'=2], []),
                  e(noscript, [], [comment('</NOSCRIPT>')]),
                  e(noscript, [], [e(style, [], ['</noscript>'])])]).

saved_file(File, Nodes, Text) :-
    pointer_to(Nodes, Top),
    save_document(File, Top, []),
    read_file_to_string(File, Text, [encoding(utf8)]).

directory_holds(Expected) :-
    directory_files('.', Entries),
    subtract(Entries, ['.', '..'], Files),
    msort(Files, Sorted),
    expect_equal(Sorted, Expected).

:- begin_tests(dom_saving).

test(text_and_values_come_back_unchanged,
     forall(( member(Dialect, [xml, html]), member(Name, [p, pre, textarea, title]) ))) :-
    for_seeds(200, ( awkward_text(Text), comes_back([e(Name, [k=Text], [Text])], Dialect) )).

test(literal_text_comes_back_or_is_refused,
     forall(( member(Dialect, [xml, html]),
              member(Text-Node, [T-comment(T), T-e(script, [], [T]), T-e(style, [], [T]),
                                 T-e(svg, [], [e(style, [], [T])])])
            ))) :-
    for_seeds(200, ( awkward_text(Text),
                     catch(comes_back([e(a, [], [Node])], Dialect), error(domain_error(_, _), _),
                           true)
                   )).

test(what_cannot_be_written_is_refused_and_the_file_stays,
     forall(refused(Dialect, Nodes, Error))) :-
    pointer_to(Nodes, Top),
    with_file(old, [utf8-"whole"],
              ( expect_error(save_document(old, Top, [dialect(Dialect)]), Error),
                read_file_to_string(old, Text, []),
                directory_holds([old])
              )),
    expect_equal(Text, "whole"),
    with_output_to(string(Output),
                   expect_error(save_document(stream(current_output), Top, [dialect(Dialect)]),
                                Error)),
    expect_equal(Output, "").

test(a_surrogate_is_refused, forall(member(Dialect, [xml, html]))) :-
    expect_error(saved([e(a, [], [entity(0xD800)])], Dialect, _), domain_error(_, _)).

test(strings_numbers_and_lists_are_text, Saved == "<a k=\"1\" c=\"x y\" e=\"\">s2.5</a>") :-
    saved([e(a, [k=1, c=[x, "y"], e=[]], ["s", 2.5])], html, Saved).

test(a_namespace_without_a_prefix_gets_one, Name-Key == (u:a)-(v:k)) :-
    saved([e(u:a, [v:k=x, xmlns:ns1=w], [])], xml, Saved),
    loaded(string(Saved), [dialect(xmlns)], [e(Name, [Key=x|_], [])]).

test(the_name_or_else_the_content_gives_the_dialect,
     forall(member(File-Nodes-Dialect,
                   [ 'A.HTML'-[e(a, [], [])]-html, 'a.xml'-[e(html, [], [])]-xml,
                     a-[e(html, [], [])]-html, a-[doctype('HTML'), e(p, [], [])]-html,
                     a-[doctype(html), e(html, [xmlns=u], [])]-xml, a-[e(a, [], [])]-xml
                   ]))) :-
    in_empty_directory(saved_file(File, Nodes, Text)),
    saved(Nodes, Dialect, Expected),
    expect_equal(Text, Expected).

test(a_stream_gets_utf8_and_keeps_its_encoding,
     forall(member(Encoding, [octet, iso_latin_1, utf8]))) :-
    pointer_to([e(p, [], ['é€'])], Top),
    in_empty_directory(( open(a, write, Out, [encoding(Encoding)]),
                         save_document(stream(Out), Top, [dialect(html)]),
                         stream_property(Out, encoding(After)),
                         close(Out),
                         read_file_to_string(a, Text, [encoding(utf8)])
                       )),
    expect_equal(After-Text, Encoding-"<p>é€</p>").

test(a_utf16_stream_is_refused, Size == 0) :-
    pointer_to([e(p, [], [])], Top),
    in_empty_directory(( open(a, write, Out, [encoding(utf16le), bom(false)]),
                         expect_error(save_document(stream(Out), Top, []),
                                      permission_error(output, _, _)),
                         close(Out),
                         size_file(a, Size)
                       )).

test(a_link_and_the_permissions_stay, Target-Text-Mode == 'real.html'-"<p></p>"-"640\n") :-
    with_file('real.html', [utf8-"old"],
              ( chmod('real.html', 0o640),
                link_file('real.html', 'link.html', symbolic),
                saved_file('link.html', [e(p, [], [])], _),
                read_link('link.html', Target, _),
                read_file_to_string('real.html', Text, []),
                process_create(path(stat), ['-c', '%a', 'real.html'], [stdout(pipe(Out))]),
                call_cleanup(read_string(Out, _, Mode), close(Out)),
                directory_holds(['link.html', 'real.html'])
              )).

test(a_write_that_fails_half_way_leaves_the_old_file, Output-Text == "io_error"-"whole") :-
    Goal = 'use_module(library(tree_pointers/dom)), use_module(library(rlimit)), \c
            load_document("/usr/share/doc/bash/bash.html", Top, []), \c
            on_signal(xfsz, _, ignore), rlimit(fsize, _, 100000), \c
            catch(save_document(old, Top, []), error(Error, _), true), \c
            functor(Error, Name, _), write(Name)',
    with_file(old, [utf8-"whole"],
              ( swipl_output(['-g', Goal, '-t', halt], Output),
                read_file_to_string(old, Text, []),
                directory_holds([old])
              )).

test(a_bad_destination_is_an_error,
     forall(member(Destination-Error,
                   [ 'missing/a.xml'-existence_error(_, _), '.'-permission_error(_, _, _),
                     _-instantiation_error, stream(_)-instantiation_error, 1-domain_error(_, 1),
                     stream(none)-[existence_error(_, _), domain_error(_, _)],
                     stream(user_input)-permission_error(_, _, _)
                   ]))) :-
    pointer_to([e(a, [], [])], Top),
    in_empty_directory(expect_error(save_document(Destination, Top, []), Error)).

test(any_pointer_saves_the_whole_document, Fat-Edited == "<p><b>x</b></p>"-"<p>x</p>") :-
    pointer_to([e(p, [], [e(b, [], [x])])], Top),
    path_pointer(Top, [1, 1], Bold),
    save_document(string(Fat), Bold, [dialect(html)]),
    edit_before(Bold, Edit0),
    right_promote_children(Edit0, Edit),
    save_document(string(Edited), Edit, [dialect(html)]).

:- end_tests(dom_saving).
