:- module(tree_pointers_prolog_source,
          [ load_source/5,              % +Input, +Name, +Options, -Top, -Source
            source_part/3,              % ?Part, +Source, -Value
            source_entry/3,             % +Source, +Index, -Entry
            syntax_before/3             % +Source, +Index, -Syntax
          ]).
:- autoload(library(error), [must_be/2, type_error/2]).
:- autoload(library(option), [option/2, option/3]).
:- use_module('../../tree_pointers', [top_pointer/2]).
:- use_module(decode, [byte_order_mark/3, decoded/4, encoding_name/2, guessed/3]).
:- use_module(read, [read_source/6]).
:- use_module(syntax, [declared_encoding/2, first_syntax/2]).

/** <module> A loaded file: its encoding, its text, and where its clauses are
*/

%!  load_source(+Input:compound, +Name:atom, +Options:list, -Top:tree_pointer, -Source:compound) is det.
%   Input is bytes(String) or text(String).

load_source(Input, Name, Options, Top, prolog_source(Parts)) :-
    first_syntax(Options, Syntax),
    option(recover(Recover), Options, false),
    must_be(boolean, Recover),
    Input =.. [Kind, Whole],
    absolute_file_name(Name, File, [expand(false)]),
    catch(read_input(Kind, Whole, File, Options, start(Syntax, Recover), Mark, Encoding, Read),
          error(syntax_error(Cause), file(File, Line, Column, Offset)),
          throw(error(syntax_error(Cause), file(Name, Line, Column, Offset)))),
    Read = read(Text, Trees, List, Last),
    top_pointer(node(document, Trees), Top),
    compound_name_arguments(Entries, entries, List),
    Parts = parts(Text, File, Mark, Encoding, Top, Entries, Last).

read_input(text, String, File, _, Start, Mark, Encoding, Read) :-
    atom_string(Whole, String),
    (   atom_concat('\uFEFF', Text, Whole)
    ->  Mark = '\uFEFF'
    ;   Mark = '',
        Text = Whole
    ),
    read_text(Text, File, Start, Read),
    (   Mark == '',
        arg(4, Read, Last),
        declared_encoding(Last, Name),
        encoding_name(Name, Declared)
    ->  Encoding = Declared
    ;   Encoding = utf8
    ).
read_input(bytes, Whole, File, Options, Start, Mark, Encoding, Read) :-
    (   byte_order_mark(Whole, Encoding, Bytes)
    ->  Mark = '\uFEFF',
        read_in(Encoding, Bytes, File, Start, Read)
    ;   Mark = '',
        (   option(encoding(Name), Options)
        ->  known_encoding(Name, File, Encoding),
            read_in(Encoding, Whole, File, Start, Read)
        ;   read_unmarked(Whole, File, Start, Encoding, Read)
        )
    ).

% A declaration holds for the whole file, which is read again if the guess was wrong.
read_unmarked(Bytes, File, start(Syntax, Recover), Encoding, Read) :-
    guessed(Bytes, Guess, Text),
    read_text(Text, File, start(Syntax, true), First),
    First = read(_, _, Entries, Last),
    (   declared_encoding(Last, Name)
    ->  known_encoding(Name, File, Encoding),
        decoded(Encoding, Bytes, File, Declared)
    ;   Encoding = Guess,
        Declared = Text
    ),
    (   Declared == Text,
        ( Recover == true ; \+ memberchk(entry(unreadable, _, _, _, _), Entries) )
    ->  Read = First
    ;   read_text(Declared, File, start(Syntax, Recover), Read)
    ).

known_encoding(Name, File, Encoding) :-
    (   encoding_name(Name, Encoding)
    ->  true
    ;   format(atom(Cause), 'Prolog source cannot have the encoding ~w', [Name]),
        throw(error(syntax_error(Cause), file(File, 1, 0, 0)))
    ).

read_in(Encoding, Bytes, File, Start, Read) :-
    decoded(Encoding, Bytes, File, Text),
    read_text(Text, File, Start, Read).

read_text(Text, File, Start, read(Text, Trees, Entries, Last)) :-
    read_source(Text, File, Start, Trees, Entries, Last).

%!  source_part(+Part:atom, +Source:compound, -Value:any) is det.
%   Part is `text`, `file`, `mark`, `encoding`, `top` or `entries`.

source_part(Part, Source, Value) :-
    (   Source = prolog_source(Parts),
        compound(Parts),
        compound_name_arity(Parts, parts, 7)
    ->  part_number(Part, N),
        arg(N, Parts, Value)
    ;   type_error(document_source, Source)
    ).

part_number(text, 1).
part_number(file, 2).
part_number(mark, 3).
part_number(encoding, 4).
part_number(top, 5).
part_number(entries, 6).
part_number(last, 7).

:- multifile user:portray/1.

user:portray(prolog_source(parts(Text, _, _, _, _, _, _))) :-
    atom(Text),
    atom_length(Text, Length),
    format('<prolog_source>(~d characters)', [Length]).

%!  source_entry(+Source:compound, +Index:integer, -Entry:compound) is semidet.
%   The entry of a child of the document, counting from 1.

source_entry(Source, Index, Entry) :-
    source_part(entries, Source, Entries),
    arg(Index, Entries, Entry).

%!  syntax_before(+Source:compound, +Index:integer, -Syntax:compound) is det.
%   Syntax holds before that child, or at the end if there is none.

syntax_before(Source, Index, Syntax) :-
    (   source_entry(Source, Index, Entry)
    ->  arg(5, Entry, Syntax)
    ;   source_part(last, Source, Syntax)
    ).
