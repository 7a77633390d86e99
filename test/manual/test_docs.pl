:- module(test_docs, []).
:- use_module(library(dcg/basics)).
:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module('../support/checks').
:- use_module('../support/scripts').
:- use_module('../support/transcript', [page_blocks/2]).

/** <module> The manual's examples give what the manual says, and its links lead somewhere */

page(Page) :-
    member(Relative, ['README.md', 'docs/*.md']),
    pack_path(Relative, Pattern),
    expand_file_name(Pattern, Pages),
    member(Page, Pages).

page_with_examples(Page) :-
    page(Page),
    page_blocks(Page, [_|_]).

checker(Page, ['-p', Library, '-g', Goal, '-t', halt, Checker]) :-
    pack_path(prolog, Directory),
    atom_concat('library=', Directory, Library),
    pack_path('test/support/transcript.pl', Checker),
    format(atom(Goal), '~q', [check_page(Page)]).

block_status(Block, Status) :-
    in_empty_directory(( format(string(Text), 'Text~n```prolog~n~w~n```~n', [Block]),
                         write_text('page.md', Text),
                         checker('page.md', Arguments),
                         swipl(Arguments, Status, _, _)
                       )).

linked_file(Page, File) :-
    read_file_to_codes(Page, Codes, [encoding(utf8)]),
    phrase((string(_), "](", string_without(`)#`, [First|Rest])), Codes, _),
    atom_codes(Link, [First|Rest]),
    \+ sub_atom(Link, _, _, _, '://'),
    absolute_file_name(Link, File, [relative_to(Page)]).

:- begin_tests(docs).

test(examples_give_the_answers_shown, forall(page_with_examples(Page))) :-
    checker(Page, Arguments),
    in_empty_directory(swipl_output(Arguments, _)).

test(the_readme_has_examples) :-
    pack_path('README.md', Readme),
    expect(page_with_examples(Readme)).

test(a_right_transcript_passes, Status == exit(0)) :-
    block_status('?- member(X, [f(a,_), b]),\n   _Y = 1, write(hi).\nhi\nX = f(a, _).\n\n\c
                  ?- fail.\nfalse.', Status).

test(a_wrong_example_is_caught,
     [ forall(member(Block, [ '?- X = 1.\nX = 2.',
                              '?- true.\ntrue.\n?- fail.\ntrue.',
                              '?- write(a).\ntrue.',
                              '?- atom_length(_, _).\nfalse.',
                              'broken( :- .',
                              'singleton(X).'
                            ])),
       true(Status \== exit(0))
     ]) :-
    block_status(Block, Status).

test(a_command_must_print_what_the_page_shows,
     forall(member(Shown-Expected, [right-exit(0), wrong-exit(1)]))) :-
    format(atom(Block), 'a.~n```~n```text a.txt~nright~n```~n```console~n$ cat a.txt~n~w', [Shown]),
    block_status(Block, Status),
    expect_equal(Status, Expected).

test(links_lead_to_files, Broken == []) :-
    findall(Page-File,
            ( page(Page), linked_file(Page, File), \+ access_file(File, exist) ),
            Broken).

:- end_tests(docs).
