:- module(tree_pointers_prolog_dialect,
          [ read_document/5,            % +Input, +Name, +Options, -Top, -Source
            write_document/4,           % +Top, +Options, -Text, -Encoding
            node_markup/3,              % +Pointer, +Options, -String
            node_position/4             % +Source, +Pointer, -Line, -Column
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(error), [domain_error/2, instantiation_error/1]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../../tree_pointers').
:- use_module(decode, [encoding_name/2, last_character/2]).
:- use_module(source, [load_source/5, source_part/3, syntax_before/3]).
:- use_module(syntax, [declared_encoding/2, directive_goals/2, first_syntax/2, next_syntax/4,
                       use_syntax/3, with_reader/2]).
:- use_module(tree, [child_pointers/2, clause_pointer/2, remembered/4]).
:- autoload(document, [document_text/6]).
:- autoload(meta, [directive_terms/2]).
:- autoload(output, [new_output/3, text_since/3, token/2]).
:- autoload(plan, [fresh_plan/2]).
:- autoload(position, [node_line_column/4]).
:- autoload(splice, [write_plan/3]).

/** <module> Prolog source as a dialect of library(tree_pointers/dom)

| Part | Job |
|---|---|
| decode, scan, syntax, read, source | loading |
| spelling, plan | reading changed clauses again, and settling what becomes of each node |
| document, clause, splice, row, fresh, gaps, notation, output | writing, from the file down to the token |
| items, build, match, patterns, edit | patterns and edits |
| roles, meta, rename, doc_headers | goals and predicates |
*/

%!  read_document(+Input:compound, +Name:atom, +Options:list, -Top:tree_pointer, -Source:compound) is det.
%   Input is bytes(String) or text(String).

read_document(Input, Name, Options, Top, Source) :-
    load_source(Input, Name, Options, Top, Source).

%!  write_document(+Top:tree_pointer, +Options:list, -Text:string, -Encoding:atom) is det.
%   Text starts with U+FEFF if the file is to have a byte-order mark.

write_document(Top, Options, Text, Encoding) :-
    must_be_ground(Top),
    (   pointer_datum(Top, document)
    ->  true
    ;   pointer_datum(Top, Root),
        domain_error(document, Root)
    ),
    (   option(source(Source), Options)
    ->  source_part(top, Source, Old),
        (   option(output_encoding(Name), Options),
            source_part(encoding, Source, Own),
            \+ encoding_name(Name, Own)
        ->  domain_error(option_for_source, output_encoding(Name))
        ;   true
        )
    ;   load_source(text(""), '<string>', Options, Old, Source)
    ),
    (   Top == Old
    ->  source_part(encoding, Source, Encoding),
        source_part(text, Source, Body)
    ;   encoding(Top, Source, Options, Encoding),
        last_character(Encoding, Last),
        (   at_bottom(Old)
        ->  Links = []
        ;   option('$journal'(Journal), Options, []),
            tree_pointers:'$origins'(Old, Top, Journal, Links)
        ),
        option(drop_comments(Drop), Options, false),
        document_text(Source, Top, Links, Drop, Last, Body)
    ),
    source_part(mark, Source, Mark),
    string_concat(Mark, Body, Text).

must_be_ground(Pointer) :-
    (   ground(Pointer)
    ->  true
    ;   instantiation_error(Pointer)
    ).

% An encoding/1 directive stays true: if it was added, changed or deleted, the file follows.
encoding(Top, Source, Options, Encoding) :-
    syntax_before(Source, 0, End),
    (   declared_encoding(End, Before)
    ->  true
    ;   Before = []
    ),
    (   tree_encoding(Top, After)
    ->  true
    ;   After = []
    ),
    (   After == []
    ->  Declared = utf8
    ;   encoding_name(After, Declared)
    ->  true
    ;   domain_error(encoding, After)
    ),
    (   option(source(_), Options)
    ->  (   ( Before == After ; \+ source_part(mark, Source, '') )
        ->  source_part(encoding, Source, Encoding)
        ;   Encoding = Declared
        )
    ;   option(output_encoding(Name), Options)
    ->  (   encoding_name(Name, Encoding),
            ( After == [] ; Encoding == Declared )
        ->  true
        ;   domain_error(output_encoding, Name)
        )
    ;   Encoding = Declared
    ).

tree_encoding(Top, Name) :-
    axis_set(descendant, compound(encoding), [Top], [_|_]),
    directive_terms(Top, Directives),
    findall(Found,
            ( member(_-Term, Directives),
              directive_goals(Term, Goals),
              member(encoding(Found), Goals),
              atom(Found)
            ),
            Names),
    append(_, [Name], Names),
    !.

%!  node_markup(+Pointer:tree_pointer, +Options:list, -String:string) is det.
%   The node is written afresh, with the operators that hold at its clause.

node_markup(Pointer, Options, String) :-
    must_be_ground(Pointer),
    pointer_datum(Pointer, Datum),
    (   Datum == document
    ->  write_document(Pointer, Options, String, _)
    ;   option(inner(true), Options)
    ->  child_pointers(Pointer, Children),
        maplist(part_markup(Options), Children, Parts),
        atomic_list_concat(Parts, ', ', Joined),
        atom_string(Joined, String)
    ;   part_markup(Options, Pointer, String)
    ).

part_markup(Options, Pointer, String) :-
    pointer_datum(Pointer, Datum),
    (   ( Datum = comment(Text) ; Datum = unreadable(Text) )
    ->  text_to_string(Text, String)
    ;   clause_pointer(Pointer, Clause),
        syntax_at(Clause, Options, Syntax),
        fresh_plan(Pointer, Plan),
        new_output("\n", false, Out),
        with_reader(Reader,
                    ( use_syntax(Reader, Syntax, Module),
                      Writer = writer(Out, none, Module, fitting, style(0x10FFFF, 4, [])),
                      (   Pointer == Clause,
                          \+ at_top(Pointer)
                      ->  write_plan(Writer, clause, Plan),
                          token(Out, ".")
                      ;   write_plan(Writer, argument, Plan)
                      )
                    )),
        text_since(Out, [], String)
    ).

syntax_at(Clause, Options, syntax(Changes, [])) :-
    pointer_top(Clause, Top),
    remembered(tree_pointers_prolog_syntaxes, Top, syntaxes, LastFirst),
    pointer_number(Clause, Number),
    once(( member(Start-syntax(Own, _), LastFirst), Start < Number )),
    first_syntax(Options, syntax(Given, _)),
    append(Own, Given, Changes).

syntaxes(Top, LastFirst) :-
    directive_terms(Top, Directives),
    first_syntax([], First),
    foldl(add_syntax, Directives, [-1-First], LastFirst).

add_syntax(Pointer-Term, Earlier, [Number-Syntax|Earlier]) :-
    Earlier = [_-Syntax0|_],
    pointer_number(Pointer, Number),
    next_syntax(Term, '<string>', Syntax0, Syntax).

%!  node_position(+Source:compound, +Pointer:tree_pointer, -Line:integer, -Column:integer) is det.

node_position(Source, Pointer, Line, Column) :-
    node_line_column(Source, Pointer, Line0, Column0),
    Line-Column = Line0-Column0.
