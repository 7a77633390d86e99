:- module(tree_pointers_dom_load,
          [ load_top/3                  % +Input, +Options, -Top
          ]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../../tree_pointers', []).
:- use_module(io,
              [ as_bytes/2, check_options/1, dialect/4, file_name/3, named_as_prolog/1,
                on_behalf_of/2, stream_side/4
              ]).
:- autoload(prolog, [read_prolog/5]).

/** <module> Where a document's bytes come from

The reading itself is in cpp/dialects.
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
    % A size lets the reader pass by the stream's buffer, which starts_as_markup/1 fills.
    (   exists_file(File),
        \+ named_as_prolog(File)
    ->  size_file(File, Size)
    ;   Size = 0
    ),
    read_input(stream(In, Size), File, Options, Top, Source).

read_input(Input, Name, Options0, Top, Source) :-
    dialect(Name, Dialect, Options0, Options),
    (   (   Dialect == prolog
        ;   Dialect == by_content,
            named_as_prolog(Name),
            \+ starts_as_markup(Input)
        )
    ->  flag_option(recover(_), Options),
        whole_input(Input, Whole),
        read_prolog(Whole, Name, Options, Top, Source)
    ;   read_native(Input, Name, Dialect, Options, Top, Source)
    ).

% A clause can start with "<" too, but hardly with "<" and a letter.
starts_as_markup(Input) :-
    (   Input = stream(In, _)
    ->  as_bytes(In, peek_string(In, 1024, Start))
    ;   Start = Input
    ),
    setup_call_cleanup(open_string(Start, Codes),
                       ( next_visible(Codes, 0'<), next_visible(Codes, Second) ),
                       close(Codes)),
    ( code_type(Second, csymf) ; memberchk(Second, `?!`) ; Second > 127 ),
    !.

% Skips white space, a byte-order mark, and the zeros of a wide encoding.
next_visible(In, Code) :-
    get_code(In, Next),
    (   memberchk(Next, `\s\t\r\n\0\\xEF\\xBB\\xBF\\xFE\\xFF\\xFEFF\`)
    ->  next_visible(In, Code)
    ;   Next >= 0,
        Code = Next
    ).

whole_input(stream(In, _), bytes(Bytes)) :-
    !,
    as_bytes(In, rest_of_stream(In, Bytes)).
whole_input(Text, text(Text)).

% read_string/3 takes a character at a time, and peek_string/3 a file at once.
rest_of_stream(In, Bytes) :-
    (   stream_property(In, file_name(File)),
        stream_property(In, reposition(true)),
        exists_file(File),
        size_file(File, Size),
        Size < 100_000_000,
        succ(Size, More),
        peek_string(In, More, Peeked),
        string_length(Peeked, Size)
    ->  seek(In, 0, eof, _),
        Bytes = Peeked
    ;   read_string(In, _, Bytes)
    ).

read_native(Input, Name, Dialect, Options, Top, Source) :-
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
% the document decides. Other text streams decode for themselves, and so does a
% socket, which starts as a binary stream unless it is the standard input.
gives_bytes(_, octet, _) :-
    !.
gives_bytes(In, Own, Encodings) :-
    stream_property(In, file_no(Descriptor)),
    \+ stream_property(In, bom(true)),
    (   Encodings == []
    ->  current_prolog_flag(encoding, Default),
        memberchk(Own, [Default, text, utf8]),
        \+ ( Descriptor > 0, tree_pointers:'$is_socket'(Descriptor) )
    ;   true
    ).
