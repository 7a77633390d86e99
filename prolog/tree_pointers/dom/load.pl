:- module(tree_pointers_dom_load,
          [ load_top/3                  % +Input, +Options, -Top
          ]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../../tree_pointers', []).
:- use_module(io, [check_options/1, dialect/3, file_name/3, on_behalf_of/2, stream_side/4]).

/** <module> Where a document's bytes come from

The reading itself is in cpp/document.
*/

%!  load_top(+Input, +Options:list, -Top:tree_pointer) is det.
%
%   Top is the root of the document in Input. See load_document/3.

load_top(Input, Options, Top) :-
    must_be(nonvar, Input),
    check_options(Options),
    (   option(source(Source), Options)
    ->  must_be(var, Source)
    ;   Source = none
    ),
    on_behalf_of(load_document/3, load(Input, Options, Top, Source)).

load(string(Text), Options, Top, Source) :-
    !,
    text_to_string(Text, String),
    read_input(String, '<string>', Options, Top, Source).
load(stream(Stream), Options, Top, Source) :-
    !,
    stream_side(input, Stream, In, Own),
    (   stream_property(In, file_name(Name))
    ->  true
    ;   Name = '<stream>'
    ),
    encodings(Options, Encodings),
    (   gives_bytes(In, Own, Encodings)
    ->  Input = stream(In, 0)
    ;   read_string(In, _, Input)
    ),
    read_input(Input, Name, Options, Top, Source).
load(Spec, Options, Top, Source) :-
    file_name(Spec, read, File),
    (   exists_directory(File)
    ->  throw(error(permission_error(open, source_sink, File), context(_, 'Is a directory')))
    ;   true
    ),
    setup_call_cleanup(open(File, read, In, [type(binary)]),
                       read_file(In, File, Options, Top, Source),
                       close(In)).

read_file(In, File, Options, Top, Source) :-
    set_stream(In, record_position(false)),
    (   exists_file(File)
    ->  size_file(File, Size)
    ;   Size = 0
    ),
    read_input(stream(In, Size), File, Options, Top, Source).

read_input(Input, Name, Options, Top, Source) :-
    dialect(Options, Name, Dialect),
    encodings(Options, Encodings),
    option(space(Space), Options, preserve),
    flag_option(fragment(Fragment), Options),
    flag_option(recover(Recover), Options),
    tree_pointers:'$load_document'(Input, Name,
                                   options(Dialect, Encodings, Space, Fragment, Recover),
                                   Top, Source).

flag_option(Option, Options) :-
    option(Option, Options, false),
    arg(1, Option, Value),
    must_be(boolean, Value).

encodings(Options, Encodings) :-
    (   option(encoding(Encoding), Options)
    ->  must_be(atomic, Encoding),
        (   Encoding == octet
        ->  Encodings = [iso_latin_1]
        ;   Encodings = [Encoding]
        )
    ;   Encodings = []
    ).

% A file or pipe in the default encoding has not been told what it holds, so
% the document decides. Other text streams decode for themselves.
gives_bytes(_, octet, _) :-
    !.
gives_bytes(In, Own, Encodings) :-
    stream_property(In, file_no(_)),
    \+ stream_property(In, bom(true)),
    (   Encodings == []
    ->  current_prolog_flag(encoding, Default),
        memberchk(Own, [Default, text, utf8])
    ;   true
    ).
