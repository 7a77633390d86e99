% Prints a JSON file with one value changed.
%
%     swipl examples/edit_json.pl FILE.json PATH VALUE
%     swipl examples/edit_json.pl config.json servers/0/port 8080
%
% PATH is keys and array indices, from 0, joined by "/". VALUE is JSON.

:- module(edit_json, []).

% Finds the pack without its being installed.
:- prolog_load_context(directory, Here),
   directory_file_path(Here, '../prolog', Library),
   asserta(user:file_search_path(library, Library)).

:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(http/json)).
:- use_module(library(main)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/term)).

:- initialization(main, main).

replace_at(Steps, Value, JSON0, JSON) :-
    term_tree(JSON0, Tree0),
    top_pointer(Tree0, Top),
    foldl(step, Steps, Top, Pointer),
    edit_before(Pointer, Edit0),
    term_tree(Value, New),
    right_replace(New, Edit0, Edit),
    extract(Edit, Tree),
    term_tree(JSON, Tree).

step(Step, From, To) :-
    (   child_at(Step, From, Child)
    ->  To = Child
    ;   existence_error(json_member, Step)
    ).

child_at(Step, Array, Element) :-
    pointer_datum(Array, list),
    atom_number(Step, Index),
    integer(Index),
    Position is Index + 1,
    up_down_nth(Position, Array, Element).
child_at(Step, Object, Value) :-
    % A dict may hold the key "1" as an integer.
    ( Key = Step ; atom_number(Step, Key) ),
    axis(child, key(Key), Object, Pair),
    up_down_first(Pair, Value).

codes_json(Codes, JSON) :-
    phrase(pairs_joined(Joined), Codes),
    string_codes(Text, Joined),
    atom_json_dict(Text, JSON, []).

% SWI-Prolog 9.0 would read "\ud83d\ude00" as two characters, and write neither.
pairs_joined([Code|Codes]) -->
    surrogate(0xD800, High),
    surrogate(0xDC00, Low),
    !,
    { Code is 0x10000 + High * 0x400 + Low },
    pairs_joined(Codes).
pairs_joined([0'\\, Escaped|Codes]) --> "\\", [Escaped], !, pairs_joined(Codes).
pairs_joined([Code|Codes]) --> [Code], !, pairs_joined(Codes).
pairs_joined([]) --> [].

surrogate(Base, Offset) -->
    "\\u", [A, B, C, D],
    { atom_codes(Hex, [0'0, 0'x, A, B, C, D]),
      atom_number(Hex, Unit),
      Offset is Unit - Base,
      between(0, 0x3FF, Offset)
    }.

main([File, Path, Text]) :-
    !,
    read_file_to_codes(File, Codes, [encoding(utf8), bom(true)]),
    codes_json(Codes, JSON0),
    atomic_list_concat(Steps, /, Path),
    atom_codes(Text, ValueCodes),
    codes_json(ValueCodes, Value),
    replace_at(Steps, Value, JSON0, JSON),
    set_stream(user_output, encoding(utf8)),
    json_write_dict(user_output, JSON),
    nl.
main(_) :-
    format(user_error, 'usage: swipl edit_json.pl FILE.json PATH VALUE~n', []),
    halt(2).
