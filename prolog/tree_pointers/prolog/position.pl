:- module(tree_pointers_prolog_position,
          [ node_line_column/4          % +Source, +Pointer, -Line, -Column
          ]).
:- use_module(library(apply), [foldl/4, foldl/5]).
:- use_module(library(error), [domain_error/2]).
:- use_module('../../tree_pointers').
:- use_module(scan, [line_start/3]).
:- use_module(source, [source_entry/3, source_part/3]).
:- use_module(spelling, [clause_spelling/6, old_part/3]).
:- use_module(syntax, [use_syntax/3, with_reader/2]).
:- use_module(tree, [clause_pointer/2]).

/** <module> The line and column of a node

A source has the place of each clause. For a node inside one, the clause is read
again, and each thread keeps the places of the last clause that it was asked about.
*/

%!  node_line_column(+Source:compound, +Pointer:tree_pointer, -Line:integer, -Column:integer) is det.

node_line_column(Source, Pointer, Line, Column) :-
    source_part(top, Source, Top),
    (   pointer_top(Pointer, Own),
        Own == Top
    ->  true
    ;   domain_error(pointer_into_source, Pointer)
    ),
    (   Pointer == Top
    ->  Line-Column = 1-0
    ;   clause_pointer(Pointer, Clause),
        up_down_nth(Index, Top, Clause),
        source_entry(Source, Index, Entry),
        source_part(text, Source, Text),
        Entry = entry(_, From, _, First, _),
        (   Pointer == Clause
        ->  line_start(Text, From, Start),
            Line = First,
            Column is From - Start
        ;   clause_places(Text, Entry, Places),
            pointer_number(Clause, Base),
            pointer_number(Pointer, Number),
            N is Number - Base + 1,
            arg(N, Places, Line-Column)
        )
    ).

clause_places(Text, Entry, Places) :-
    Entry = entry(_, From, To, First, Syntax),
    Key = Text-Entry,
    (   nb_current(tree_pointers_prolog_places, Key-Known)
    ->  Places = Known
    ;   with_reader(Reader,
                    ( use_syntax(Reader, Syntax, Module),
                      clause_spelling(Text, Entry, Module, 1, Root, _)
                    )),
        phrase(offsets(Root), Offsets),
        Length is To - From,
        sub_atom(Text, From, Length, _, Clause),
        line_start(Text, From, Start),
        findall(Next, ( sub_atom(Clause, Before, 1, _, '\n'), Next is From + Before + 1 ), Lines),
        foldl(place, Offsets, List, line(First, Start, Lines), _),
        compound_name_arguments(Places, places, List),
        nb_setval(tree_pointers_prolog_places, Key-Places)
    ).

offsets(Old) -->
    { old_part(span, Old, span(From, _, _, _)),
      old_part(children, Old, Children)
    },
    [From],
    foldl(offsets, Children).

place(Offset, Place, line(Line, Start, Later0), State) :-
    (   Later0 = [Next|Later],
        Next =< Offset
    ->  NextLine is Line + 1,
        place(Offset, Place, line(NextLine, Next, Later), State)
    ;   Column is Offset - Start,
        Place = Line-Column,
        State = line(Line, Start, Later0)
    ).
