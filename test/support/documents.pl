:- module(documents,
          [ loaded/3,                   % +Source, +Options, -Nodes
            saved/3,                    % +Nodes, +Dialect, -String
            pointer_to/2,               % +Nodes, -Top
            normal_form/3,              % +Text, +Dialect, -String
            load_error/4,               % +Source, +Options, -Line, -Cause
            with_file/3,                % +Name, +Parts, :Goal
            write_parts/2,              % +File, +Parts
            repeated/3,                 % +Count, +Text, -String
            in_small_c_stack/1          % :Goal
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(isolation).
:- use_module(scripts).

/** <module> Documents for tests

_Nodes_ is a short form of the children of `document`: text is an atom, an element
is e(Name, Attributes, Nodes), and another leaf is its datum.
*/

:- meta_predicate with_file(+, +, 0), in_small_c_stack(0).

short_tree(Text, node(pcdata(Text), [])) :-
    atomic(Text),
    !.
short_tree(e(Name, Attributes, Nodes), node(element(Name, Attributes), Trees)) :-
    !,
    maplist(short_tree, Nodes, Trees).
short_tree(Text, Tree) :-
    var(Text),
    Tree = node(pcdata(Text), []),
    !.
short_tree(Datum, node(Datum, [])).

loaded(Source, Options, Nodes) :-
    load_document(Source, Top, Options),
    pointer_tree(Top, node(document, Trees)),
    maplist(short_tree, Found, Trees),
    Nodes = Found.

pointer_to(Nodes, Top) :-
    maplist(short_tree, Nodes, Trees),
    top_pointer(node(document, Trees), Top).

saved(Nodes, Dialect, String) :-
    pointer_to(Nodes, Top),
    save_document(string(String), Top, [dialect(Dialect)]).

normal_form(Text, Dialect, String) :-
    load_document(string(Text), Top, [dialect(Dialect)]),
    save_document(string(String), Top, [dialect(Dialect)]).

% Fails if the document loads.
load_error(Source, Options, Line, Cause) :-
    catch(( load_document(Source, _, Options), fail ),
          error(syntax_error(Cause), file(_, Line, _, _)),
          true).

with_file(Name, Parts, Goal) :-
    in_empty_directory(( write_parts(Name, Parts), Goal )).

% A part is a list of bytes, or Encoding-Text.
write_parts(File, Parts) :-
    setup_call_cleanup(open(File, write, Out, [encoding(octet)]),
                       maplist(write_part(Out), Parts),
                       close(Out)).

write_part(Out, Encoding-Text) :-
    !,
    set_stream(Out, encoding(Encoding)),
    write(Out, Text),
    set_stream(Out, encoding(octet)).
write_part(Out, Bytes) :-
    maplist(put_code(Out), Bytes).

repeated(Count, Text, String) :-
    with_output_to(string(String), forall(between(1, Count, _), write(Text))).

in_small_c_stack(Goal) :-
    in_thread(Goal, [c_stack(1_048_576)]).
