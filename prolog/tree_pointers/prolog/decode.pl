:- module(tree_pointers_prolog_decode,
          [ byte_order_mark/3,          % +Bytes, -Encoding, -Rest
            encoding_name/2,            % +Name, -Encoding
            decoded/4,                  % +Encoding, +Bytes, +File, -Text
            guessed/3,                  % +Bytes, -Encoding, -Text
            last_character/2            % +Encoding, -Code
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../../tree_pointers', []).

/** <module> From the bytes of a source file to its text

Bytes are a string. Text is an atom, since sub_atom/5 takes a part of one
without copying the whole.
*/

%!  byte_order_mark(+Bytes:string, -Encoding:atom, -Rest:string) is semidet.

byte_order_mark(Bytes, Encoding, Rest) :-
    string_code(1, Bytes, First),
    First >= 0xEF,
    member(Mark-Encoding, ['\xEF\\xBB\\xBF\'-utf8, '\xFF\\xFE\'-utf16le, '\xFE\\xFF\'-utf16be]),
    string_concat(Mark, Rest, Bytes),
    !.

%!  encoding_name(+Name:atomic, -Encoding:atom) is semidet.
%   Name is SWI-Prolog's or IANA's name for an encoding that source can have.

encoding_name(Name, Encoding) :-
    atomic(Name),
    downcase_atom(Name, Lower),
    names(Encoding, Names),
    memberchk(Lower, Names),
    !.

names(utf8, [utf8, 'utf-8', text]).
names(iso_latin_1, [iso_latin_1, 'iso-8859-1', latin1, octet]).
names(ascii, [ascii, 'us-ascii']).
names(utf16le, [utf16le, 'utf-16le', unicode_le]).
names(utf16be, [utf16be, 'utf-16be', unicode_be]).

%!  last_character(+Encoding:atom, -Code:integer) is det.
%   Encoding has all characters up to Code.

last_character(iso_latin_1, 0xFF) :-
    !.
last_character(Encoding, Code) :-
    (   memberchk(Encoding, [utf8, utf16le, utf16be])
    ->  Code = 0x10FFFF
    ;   Code = 0x7F
    ).

%!  decoded(+Encoding:atom, +Bytes:string, +File:atom, -Text:atom) is det.
%   @error syntax_error(Cause), with its place in File, for bytes that Encoding forbids.

decoded(Encoding, Bytes, File, Text) :-
    tree_pointers:'$decoded'(Bytes, Encoding, Result),
    (   Result = fault(Cause, Line, Column, Offset)
    ->  throw(error(syntax_error(Cause), file(File, Line, Column, Offset)))
    ;   Text = Result
    ).

%!  guessed(+Bytes:string, -Encoding:atom, -Text:atom) is det.
%   What is not UTF-8 is Latin-1.

guessed(Bytes, Encoding, Text) :-
    (   tree_pointers:'$decoded'(Bytes, utf8, Result),
        atom(Result)
    ->  Encoding-Text = utf8-Result
    ;   Encoding = iso_latin_1,
        atom_string(Text, Bytes)
    ).
