:- module(tree_pointers_prolog_decode,
          [ byte_order_mark/3,          % +Bytes, -Encoding, -Rest
            encoding_name/2,            % +Name, -Encoding
            decoded/3,                  % +Encoding, +Bytes, -Text
            guessed/3,                  % +Bytes, -Encoding, -Text
            last_character/2            % +Encoding, -Code
          ]).
:- use_module(library(memfile)).
:- use_module(library(lists), [member/2]).
:- use_module('../../tree_pointers', []).

/** <module> From the bytes of a source file to its text

Bytes and text are atoms, since sub_atom/5 takes a part of one without copying the whole.
*/

%!  byte_order_mark(+Bytes:atom, -Encoding:atom, -Rest:atom) is semidet.

byte_order_mark(Bytes, Encoding, Rest) :-
    member(Mark-Encoding, ['\xEF\\xBB\\xBF\'-utf8, '\xFF\\xFE\'-utf16le, '\xFE\\xFF\'-utf16be]),
    atom_concat(Mark, Rest, Bytes),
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

%!  decoded(+Encoding:atom, +Bytes:atom, -Text:atom) is semidet.
%   Fails unless Text would be written as just those bytes.

decoded(iso_latin_1, Bytes, Bytes) :-
    !.
decoded(ascii, Bytes, Bytes) :-
    !,
    encoded(ascii, Bytes, Bytes).
decoded(Encoding, Bytes, Text) :-
    leniently(Encoding, Bytes, Text),
    encoded(Encoding, Text, Bytes).

%!  guessed(+Bytes:atom, -Encoding:atom, -Text:atom) is det.
%   Encoding is `utf8` or `iso_latin_1`. It is `bytes` if no character takes
%   several, since only a save needs to know whether that is ASCII or Latin-1.

guessed(Bytes, Encoding, Text) :-
    (   leniently(utf8, Bytes, Lenient),
        (   Lenient == Bytes
        ->  Encoding = bytes
        ;   encoded(utf8, Lenient, Bytes),
            Encoding = utf8
        )
    ->  Text = Lenient
    ;   Encoding = iso_latin_1,
        Text = Bytes
    ).

% Unlike a stream, a memory file decodes bad bytes without a warning.
leniently(Encoding, Bytes, Text) :-
    setup_call_cleanup(atom_to_memory_file(Bytes, File),
                       catch(read_in(Encoding, File, Text), error(_, _), fail),
                       free_memory_file(File)).

read_in(utf8, File, Text) =>
    memory_file_to_atom(File, Text, utf8).
read_in(Encoding, File, Text) =>
    setup_call_cleanup(open_memory_file(File, read, In, [encoding(octet)]),
                       ( set_stream(In, encoding(Encoding)), read_string(In, _, String) ),
                       close(In)),
    atom_string(Text, String).

encoded(Encoding, Text, Bytes) :-
    catch(tree_pointers:'$encoded'(Text, Encoding, Written), error(_, _), fail),
    atom_string(Bytes, Written),
    \+ ( Encoding == utf8, has_no_character(Bytes) ).

% Half a surrogate pair, or a number beyond Unicode.
has_no_character(Bytes) :-
    (   member(Lead-Least, [0xED-0xA0, 0xF4-0x90])
    ;   between(0xF5, 0xFD, Lead),
        Least = 0x80
    ),
    char_code(Char, Lead),
    sub_atom(Bytes, Before, 1, _, Char),
    Index is Before + 2,
    string_code(Index, Bytes, Next),
    Next >= Least.
