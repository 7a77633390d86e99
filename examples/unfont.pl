% Replaces every FONT element of an HTML file by its contents.
%
%     swipl examples/unfont.pl [--paper] IN.html [OUT.html]
%
% Without OUT.html it prints the page. --paper does the same edit by the loop
% of O'Keefe's paper, which visits every node.

:- module(unfont, []).

% Finds the pack without its being installed.
:- prolog_load_context(directory, Here),
   directory_file_path(Here, '../prolog', Library),
   asserta(user:file_search_path(library, Library)).

:- use_module(library(main)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).

:- initialization(main, main).

% The short way: find the elements in one step, and edit at each of them.
unfont_by_sets(Top, Edit) :-
    axis_set(descendant, element(font, _), [Top], Fonts),
    edit_all(right_promote_children, Top, Fonts, Edit).

% The paper's way: move an edit pointer through the whole tree.
unfont_by_loop(Top, Edit) :-
    edit_before(Top, Start),
    unfont_forest(Start, Edit).

unfont_forest(Edit, Edit) :-
    at_right(Edit),
    !.
unfont_forest(Before, End) :-
    (   right_datum(Before, element(font, _))
    ->  right_promote_children(Before, Next)
    ;   right_down(Before, FirstChild),
        unfont_forest(FirstChild, PastChildren),
        up(PastChildren, Back),
        right(Back, Next)
    ),
    unfont_forest(Next, End).

main(Arguments) :-
    (   Arguments = ['--paper'|Files]
    ->  Way = unfont_by_loop
    ;   Way = unfont_by_sets,
        Files = Arguments
    ),
    (   files(Files, In, Out)
    ->  load_document(In, Top, [dialect(html)]),
        call(Way, Top, Edit),
        save_document(Out, Edit, [dialect(html)])
    ;   format(user_error, 'usage: swipl unfont.pl [--paper] IN.html [OUT.html]~n', []),
        halt(2)
    ).

files([In], In, stream(user_output)).
files([In, Out], In, Out).
