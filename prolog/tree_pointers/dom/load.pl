:- module(tree_pointers_dom_load,
          [ read_tree/3                 % +Source, +Options, -Tree
          ]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../../tree_pointers', []).
:- use_module(io, [check_options/1, dialect/3, file_name/3, on_behalf_of/2, stream_side/4]).

/** <module> Where a document's bytes come from

The reading itself is in cpp/document.
*/

%!  read_tree(+Source, +Options:list, -Tree) is det.
%
%   Tree is the document at Source. See load_document/3.

read_tree(Source, Options, Tree) :-
    must_be(nonvar, Source),
    check_options(Options),
    option(space(Space), Options, preserve),
    (   option(encoding(Encoding), Options)
    ->  must_be(atomic, Encoding),
        (   Encoding == octet
        ->  Encodings = [iso_latin_1]
        ;   Encodings = [Encoding]
        )
    ;   Encodings = []
    ),
    on_behalf_of(load_document/3, source_tree(Source, Options, Encodings, Space, Tree)).

source_tree(string(Text), Options, Encodings, Space, Tree) :-
    !,
    text_to_string(Text, String),
    dialect(Options, '', Dialect),
    tree_pointers:'$read_document'(String, '<string>', Dialect, Encodings, Space, Tree).
source_tree(stream(Stream), Options, Encodings, Space, Tree) :-
    !,
    stream_side(input, Stream, In, Own),
    (   stream_property(In, file_name(Name))
    ->  true
    ;   Name = '<stream>'
    ),
    dialect(Options, Name, Dialect),
    (   gives_bytes(In, Own, Encodings)
    ->  tree_pointers:'$read_document'(stream(In), Name, Dialect, Encodings, Space, Tree)
    ;   read_string(In, _, String),
        tree_pointers:'$read_document'(String, Name, Dialect, Encodings, Space, Tree)
    ).
source_tree(Spec, Options, Encodings, Space, Tree) :-
    file_name(Spec, read, File),
    (   exists_directory(File)
    ->  throw(error(permission_error(open, source_sink, File), context(_, 'Is a directory')))
    ;   true
    ),
    dialect(Options, File, Dialect),
    setup_call_cleanup(
        open(File, read, In, [type(binary)]),
        tree_pointers:'$read_document'(stream(In), File, Dialect, Encodings, Space, Tree),
        close(In)).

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
