% Moves the links of an HTML page from one address to another.
%
%     swipl examples/rewrite_links.pl OLD NEW IN.html [OUT.html]
%
% Every href and src that starts with OLD starts with NEW instead. Without
% OUT.html it prints the page.

:- module(rewrite_links, []).

% Finds the pack without its being installed.
:- prolog_load_context(directory, Here),
   directory_file_path(Here, '../prolog', Library),
   asserta(user:file_search_path(library, Library)).

:- use_module(library(apply)).
:- use_module(library(main)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).

:- initialization(main, main).

rewrite_links(Old, New, In, Out) :-
    load_document(In, Top, [dialect(html)]),
    axis_set(descendant, element(_, _), [Top], Elements),
    edit_all(relink(Old, New), Top, Elements, Edit),
    save_document(Out, Edit, [dialect(html)]).

relink(Old, New, Edit0, Edit) :-
    right_datum(Edit0, element(Name, Attributes0)),
    maplist(moved(Old, New), Attributes0, Attributes),
    right_relabel(_, element(Name, Attributes), Edit0, Edit).

moved(Old, New, Name=Value0, Name=Value) :-
    (   memberchk(Name, [href, src]),
        atom_concat(Old, Rest, Value0)
    ->  atom_concat(New, Rest, Value)
    ;   Value = Value0
    ).

main([Old, New, In]) :-
    !,
    rewrite_links(Old, New, In, stream(user_output)).
main([Old, New, In, Out]) :-
    !,
    rewrite_links(Old, New, In, Out).
main(_) :-
    format(user_error, 'usage: swipl rewrite_links.pl OLD NEW IN.html [OUT.html]~n', []),
    halt(2).
