% Lists the sections of an HTML page that mention a word, each with the number
% of pieces of text in it that do.
%
%     swipl examples/sections.pl WORD PAGE.html
%
% HTML does not nest a section under its heading. To find the heading, the query
% goes up from the text and then sideways, neither of which library(xpath) can.

:- module(sections, []).

% Finds the pack without its being installed.
:- prolog_load_context(directory, Here),
   directory_file_path(Here, '../prolog', Library),
   asserta(user:file_search_path(library, Library)).

:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(main)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).

:- initialization(main, main).

main([Word, Page]) :-
    !,
    load_document(Page, Top, [dialect(html)]),
    axis_set(descendant, pcdata(Text), sub_atom(Text, _, _, _, Word), [Top], Mentions),
    convlist(heading_over, Mentions, Headings),
    msort(Headings, InDocumentOrder),
    clumped(InDocumentOrder, Counts),
    maplist(print_count, Counts).
main(_) :-
    format(user_error, 'usage: swipl sections.pl WORD PAGE.html~n', []),
    halt(2).

% Axes give the nearest node first, so the first solution is the one wanted.
heading_over(Node, Heading) :-
    axis(ancestor_or_self, Node, Block),
    left_right_star(Heading, Block),
    pointer_datum(Heading, element(Name, _)),
    memberchk(Name, [h1, h2, h3, h4, h5, h6]),
    !.

print_count(Heading-Count) :-
    pointer_text(Heading, Text),
    format('~t~d~4|  ', [Count]),
    normalize_space(current_output, Text),
    nl.
