:- module(json_text,
          [ json_top/2,                 % +Text, -Top
            json_top/3,                 % +Text, +Options, -Top
            json_trees/3,               % +Text, +Options, -Trees
            edited/4,                   % +Text, +Options, :Goal, -Saved
            requoted/2,                 % +Quoted, -Text
            file_bytes/2,               % +File, -Bytes
            library_value/2,            % +Stream, -Value
            package_file/1              % -File
          ]).
:- if(exists_source(library(json))).
:- use_module(library(json), [json_read_dict/3]).
:- else.
:- use_module(library(http/json), [json_read_dict/3]).
:- endif.
:- use_module(library(lists)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).

/** <module> JSON documents for tests */

:- meta_predicate edited(+, +, 2, -).

json_top(Text, Top) :-
    json_top(Text, [], Top).

json_top(Text, Options, Top) :-
    load_document(string(Text), Top, [dialect(json)|Options]).

json_trees(Text, Options, Trees) :-
    json_top(Text, Options, Top),
    pointer_tree(Top, node(document, Trees)).

% Saved is Text, changed by Goal and saved with its source.
edited(Text, Options, Goal, Saved) :-
    json_top(Text, [source(Source)|Options], Top0),
    once(call(Goal, Top0, Top)),
    save_document(string(Saved), Top, [source(Source)]).

% Single quotes stand for double ones.
requoted(Quoted, Text) :-
    split_string(Quoted, "'", "", Parts),
    atomic_list_concat(Parts, '"', Atom),
    atom_string(Atom, Text).

file_bytes(File, Bytes) :-
    read_file_to_string(File, Bytes, [encoding(octet), bom(false)]).

% What SWI-Prolog's own reader gives, with the same tags in every version.
library_value(Stream, Value) :-
    json_read_dict(Stream, Value, [default_tag(json)]).

% The files of the packages iso-codes and cmake-data.
package_file(File) :-
    member(Pattern, [ '/usr/share/iso-codes/json/*.json',
                      '/usr/share/cmake-*/Templates/MSBuild/FlagTables/*.json',
                      '/usr/share/cmake-*/Help/manual/presets/*.json'
                    ]),
    expand_file_name(Pattern, Files),
    member(File, Files).
