% Prints a JSON file with one value changed, and every other byte as it was.
%
%     swipl examples/edit_json.pl FILE.json PATH VALUE
%     swipl examples/edit_json.pl config.json servers/0/port 8080
%
% PATH is keys and array indices, from 0, joined by "/", or a JSON Pointer. VALUE is JSON.

:- module(edit_json, []).

% Finds the pack without its being installed.
:- prolog_load_context(directory, Here),
   directory_file_path(Here, '../prolog', Library),
   asserta(user:file_search_path(library, Library)).

:- use_module(library(error)).
:- use_module(library(main)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/json)).

:- initialization(main, main).

% The new value goes in as a tree, which keeps the order of its keys.
replace_at(Path, Text, Top, Edit) :-
    (   json_pointer(Path, Top, Old)
    ->  load_document(string(Text), Document, [dialect(json)]),
        json_pointer([], Document, New),
        edit_before(Old, Edit0),
        right_replace(New, Edit0, Edit)
    ;   existence_error(json_member, Path)
    ).

as_json_pointer(Path, Path) :-
    sub_atom(Path, 0, _, _, /),
    !.
as_json_pointer(Path, Pointer) :-
    atomic_list_concat(Parts, ~, Path),
    atomic_list_concat(Parts, '~0', Escaped),
    atom_concat(/, Escaped, Pointer).

main([File, Steps, Text]) :-
    !,
    as_json_pointer(Steps, Path),
    load_document(File, Top, [dialect(json), source(Source)]),
    replace_at(Path, Text, Top, Edit),
    save_document(stream(user_output), Edit, [source(Source)]).
main(_) :-
    format(user_error, 'usage: swipl edit_json.pl FILE.json PATH VALUE~n', []),
    halt(2).
