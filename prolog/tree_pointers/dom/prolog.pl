:- module(tree_pointers_dom_prolog,
          [ read_prolog/5,              % +Input, +Name, +Options, -Top, ?Source
            prolog_text/3,              % +Top, +Options, -Text
            prolog_bytes/3,             % +Top, +Options, -Bytes
            check_prolog_source/1,      % +Options
            prolog_markup/3,            % +Pointer, +Options, -String
            prolog_position/4           % +Source, +Pointer, -Line, -Column
          ]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/2]).
:- use_module('../prolog/dialect',
              [node_markup/3, node_position/4, read_document/5, write_document/4]).

/** <module> Prolog source as a dialect

This is loaded when the first Prolog source is. It turns the text of
prolog/dialect.pl into bytes, and leaves all syntax to that module.
*/

%!  read_prolog(+Input, +Name, +Options:list, -Top:tree_pointer, ?Source) is det.
%
%   Input is bytes(String) or text(String). Source is `none` if none is wanted.

read_prolog(Input, Name, Options, Top, Source) :-
    read_document(Input, Name, Options, Top, Kept),
    ignore(Source = Kept).

%!  prolog_text(+Top:tree_pointer, +Options:list, -Text:string) is det.
%!  prolog_bytes(+Top:tree_pointer, +Options:list, -Bytes:string) is det.
%
%   The saved document. Bytes has a character for each byte.

prolog_text(Top, Options, Text) :-
    written(Top, Options, Marked, _),
    (   string_concat("\uFEFF", Rest, Marked)
    ->  Text = Rest
    ;   Text = Marked
    ).

prolog_bytes(Top, Options, Bytes) :-
    written(Top, Options, Text, Encoding),
    (   memberchk(Encoding-Named, [octet-iso_latin_1, text-utf8])
    ->  true
    ;   Named = Encoding
    ),
    tree_pointers:'$encoded'(Text, Named, Bytes).

written(Top, Options, Text, Encoding) :-
    check_prolog_source(Options),
    write_document(Top, Options, Text, Encoding).

%!  check_prolog_source(+Options:list) is det.
%
%   Raises an error for an option that does not go with the option source(Source).

check_prolog_source(Options) :-
    (   option(source(_), Options),
        member(Option, [dialect(_), header(_), indent(_)]),
        option(Option, Options),
        Option \== dialect(prolog)
    ->  domain_error(option_for_source, Option)
    ;   true
    ).

prolog_markup(Pointer, Options, String) :-
    node_markup(Pointer, Options, String).

prolog_position(Source, Pointer, Line, Column) :-
    node_position(Source, Pointer, Line, Column).
