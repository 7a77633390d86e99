% Loading JSON against json_read_dict/2.
%
% Debian packages: iso-codes

:- module(bench_json, []).
:- use_module(harness).
:- if(exists_source(library(json))).
:- use_module(library(json), [json_read_dict/2]).
:- else.
:- use_module(library(http/json), [json_read_dict/2]).
:- endif.
:- use_module(library(apply)).
:- use_module(library(random)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/json)).

:- initialization(main, main).

main :-
    section('Loading JSON'),
    compare_loads('/usr/share/iso-codes/json/iso_639-3.json', 'iso_639-3.json'),
    generated(write_record, 20_000, 'records with few equal values, on one line'),
    generated(write_point, 60_000, 'pairs of floats').

generated(Writer, Count, Name) :-
    set_random(seed(1)),
    setup_call_cleanup(write_array(Writer, Count, File),
                       compare_loads(File, Name),
                       delete_file(File)).

write_array(Writer, Count, File) :-
    tmp_file_stream(File, Out, [extension(json), encoding(utf8)]),
    forall(between(1, Count, N),
           ( ( N == 1 -> put_char(Out, '[') ; put_char(Out, ',') ), call(Writer, Out, N) )),
    put_char(Out, ']'),
    close(Out).

write_record(Out, N) :-
    random_between(0, 0xFFFFFFFFFF, Hash),
    random_member(Active, [true, false]),
    Price is Hash mod 100_000 / 100.0,
    format(Out, '{"id":~d,"name":"user ~36r","active":~w,"price":~2f,"tags":["a","t~d"],\c
                  "note":"caf\u00e9 \\"~16r\\"\\n","parent":null}',
           [N, Hash, Active, Price, N, Hash]).

write_point(Out, _) :-
    random(X),
    random(Y),
    format(Out, '[~15f,~15f]', [X*180, Y*90]).

compare_loads(File, Name) :-
    size_file(File, Bytes),
    format(string(Title), '~w: ~D bytes', [Name, Bytes]),
    race(Title,
         [ rival('json_read_dict/2', read_dict(File, Dict), [answer(untagged(Dict))]),
           rival('load_document/3', load_document(File, Top, []), [answer(value(Top))]),
           rival('with a source', load_document(File, _, [source(_)]), [])
         ],
         [Library, Own, _], [rounds(3)]),
    format(string(Target), '~w, speed against json_read_dict/2', [Name]),
    target(Target, Library/Own, at_least(10)).

read_dict(File, Dict) :-
    setup_call_cleanup(open(File, read, In, [encoding(utf8)]), json_read_dict(In, Dict), close(In)).

value(Top, Value) :-
    json_get([], Top, Dict),
    untagged(Dict, Value).

% The tag of a dict is # from SWI-Prolog 10 on, and unbound before.
untagged(Dict, Dict) :-
    term_variables(Dict, Tags),
    maplist(=(#), Tags).
