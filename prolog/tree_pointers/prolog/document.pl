:- module(tree_pointers_prolog_document,
          [ document_text/6             % +Source, +Top, +Links, +Drop, +LastCharacter, -Text
          ]).
:- use_module(library(lists), [append/3, max_member/2]).
:- use_module('../../tree_pointers').
:- use_module(clause, [must_be_comment/2, must_end/2, write_clause/4]).
:- use_module(output).
:- use_module(plan, [document_plan/4, new_olds/4]).
:- use_module(roles, [defined_by/2]).
:- use_module(scan, [part/4]).
:- use_module(source, [source_entry/3, source_part/3, syntax_before/3]).
:- use_module(syntax, [next_syntax/4, use_syntax/3, with_reader/2]).

/** <module> Writing the children of a document, and the white space between them

A clause is copied if it is unchanged and has the operators and flags that it
had. Any other is written and read back.
*/

%!  document_text(+Source:compound, +Top:tree_pointer, +Links:list, +Drop:boolean, +LastCharacter:integer, -Text:string) is det.
%   Text spells Top like Source. Links tell where the children of Top come from.

document_text(Source, Top, Links, Drop, Last, Text) :-
    source_part(text, Source, Old),
    manners(Old, LineEnd, Tabs, Indent),
    new_output(LineEnd, Tabs, Out),
    syntax_before(Source, 1, Syntax),
    paragraph(Source, LineEnd, Paragraph),
    with_reader(OldReader,
                with_reader(Reader,
                            ( new_olds(Source, OldReader, Drop, Olds),
                              document_plan(Olds, Top, Links, Parts),
                              Save = save(Out, Olds, Last, Indent, LineEnd),
                              write_parts(Parts, start, Syntax, file(Source, Save, Reader, Paragraph))
                            ))),
    text_since(Out, [], Text).

% The first line end and the first body on a line of its own speak for the file.
manners(Text, LineEnd, Tabs, Indent) :-
    (   once(sub_atom(Text, Before, _, _, '\n')),
        succ(Return, Before),
        sub_atom(Text, Return, 1, _, '\r')
    ->  LineEnd = "\r\n"
    ;   LineEnd = "\n"
    ),
    (   string_concat(":-", LineEnd, Neck),
        sub_atom(Text, _, _, After, Neck),
        Length is min(After, 16),
        Rest is After - Length,
        sub_string(Text, _, Length, Rest, Start),
        split_string(Start, "", " \t", [Body]),
        once(sub_string(Start, Blanks, _, _, Body)),
        Blanks > 0
    ->  sub_string(Start, 0, Blanks, _, Indentation),
        width(Indentation, 0, Indent)
    ;   Indentation = "",
        Indent = 4
    ),
    (   sub_string(Indentation, 0, _, _, "\t")
    ->  Tabs = true
    ;   Tabs = false
    ).

% An empty line goes between predicates, unless the file has several parts and no such line.
paragraph(Source, LineEnd, Paragraph) :-
    source_part(text, Source, Text),
    string_concat(LineEnd, LineEnd, Empty),
    (   source_entry(Source, 2, _),
        \+ sub_atom(Text, _, _, _, Empty)
    ->  Paragraph = LineEnd
    ;   Paragraph = Empty
    ).

% Previous is `start`, or after(Part, Subject), where Subject is the part that its line begins with.
write_parts([], Previous, _, File) :-
    File = file(Source, save(Out, _, _, _, LineEnd), _, _),
    source_part(entries, Source, Entries),
    compound_name_arity(Entries, _, Count),
    gap_after(Source, Count, Tail0),
    (   Previous == start
    ->  split_string(Tail0, "", " \t\r\n", [Rest]),
        ( Rest == "" -> Tail = "" ; Tail = Tail0 )
    ;   Count == 0
    ->  ( ends_line(Tail0) -> Tail = Tail0 ; string_concat(LineEnd, Tail0, Tail) )
    ;   Tail0 == ""
    ->  Tail = ""
    ;   safe_gap(Previous, LineEnd, Tail0, Tail)
    ),
    end_line(Out),
    layout(Out, Tail).
write_parts([Part|Parts0], Previous, Syntax0, File) :-
    File = file(Source, save(Out, _, _, _, _), _, _),
    gap(Previous, Part, File, Gap),
    Part = part(Pointer, _, Slot, _),
    pointer_datum(Pointer, Datum),
    (   Datum = comment(Text)
    ->  write_comment(Text, Part, Previous, Gap, Out),
        Syntax = Syntax0
    ;   layout(Out, Gap),
        write_part(Datum, Part, Parts0, File, Syntax0, Syntax)
    ),
    (   Previous = after(_, Subject),
        \+ ends_line(Gap)
    ->  true
    ;   Subject = Part
    ),
    hoist_trailing(Parts0, Slot, Source, Parts),
    write_parts(Parts, after(Part, Subject), Syntax, File).

write_comment(Text, part(_, _, _, Plan), Previous, Gap, Out) :-
    (   Plan == same,
        \+ sub_atom(Text, 0, _, _, #)
    ->  true
    ;   Previous-Gap == start-""
    ->  must_be_comment(Text, true)
    ;   must_be_comment(Text, false)
    ),
    (   ends_line(Gap)
    ->  layout(Out, Gap),
        token(Out, Text)
    ;   comment_here(Out, Gap, Text)
    ).

write_part(Datum, Part, Later, file(Source, Save, Reader, _), Syntax0, Syntax) :-
    Part = part(_, Origin, _, Plan),
    arg(1, Save, Out),
    (   Datum = unreadable(Text)
    ->  (   Later == [],
            Plan == same
        ->  true
        ;   use_syntax(Reader, Syntax0, Module),
            must_end(Text, Module)
        ),
        token(Out, Text),
        Syntax = Syntax0
    ;   Plan == same,
        source_entry(Source, Origin, entry(_, From, To, _, Own)),
        Own == Syntax0
    ->  source_part(text, Source, Whole),
        part(Whole, From, To, Text),
        token(Out, Text),
        Next is Origin + 1,
        syntax_before(Source, Next, Syntax)
    ;   use_syntax(Reader, Syntax0, Module),
        write_clause(Save, Part, Module, Term),
        source_part(file, Source, Name),
        next_syntax(Term, Name, Syntax0, Syntax)
    ).

% What is inserted after a clause goes after the comment that ends the line of that clause.
hoist_trailing(Parts0, Slot, Source, Parts) :-
    (   Slot > 0,
        Parts0 = [part(_, _, 0, _)|_],
        inserted(Parts0, Inserted, [Comment|Later]),
        succ(Slot, Next),
        Comment = part(Pointer, _, Next, _),
        pointer_datum(Pointer, comment(_)),
        gap_after(Source, Slot, Gap),
        \+ ends_line(Gap)
    ->  append([Comment|Inserted], Later, Parts)
    ;   Parts = Parts0
    ).

inserted([Part|Parts], Inserted, Rest), arg(3, Part, 0) =>
    Inserted = [Part|Later],
    inserted(Parts, Later, Rest).
inserted(Parts, Inserted, Rest) =>
    Inserted-Rest = []-Parts.

% The white space after that child of the old document, or with 0 before the first.
gap_after(Source, Index, Gap) :-
    source_part(text, Source, Text),
    (   source_entry(Source, Index, entry(_, _, From, _, _))
    ->  true
    ;   From = 0
    ),
    Next is Index + 1,
    (   source_entry(Source, Next, entry(_, To, _, _, _))
    ->  true
    ;   atom_length(Text, To)
    ),
    part(Text, From, To, Gap).

ends_line(Gap) :-
    sub_atom_icasechk(Gap, _, '\n').

gap(start, _, file(Source, _, _, _), Gap) :-
    (   source_entry(Source, 1, _)
    ->  gap_after(Source, 0, Gap)
    ;   Gap = ""
    ).
gap(after(Previous, Subject), Part, File, Gap) :-
    File = file(Source, save(_, _, _, _, LineEnd), _, _),
    Previous = part(_, PreviousOrigin, PreviousSlot, PreviousPlan),
    Part = part(_, Origin, Slot, Plan),
    (   PreviousPlan-Plan == same-same,
        Origin =:= PreviousOrigin + 1
    ->  gap_after(Source, PreviousOrigin, Gap)
    ;   (   PreviousSlot > 0,
            Slot > PreviousSlot
        ->  widest_gap(Source, PreviousSlot, Slot, Wanted)
        ;   new_gap(Subject, Part, File, Wanted)
        ),
        safe_gap(after(Previous, Subject), LineEnd, Wanted, Safe),
        (   Wanted == "",
            Slot =:= PreviousSlot + 1,
            Safe == " ",
            starts_with_percent(Part)
        ->  Gap = ""
        ;   Gap = Safe
        )
    ).

starts_with_percent(part(Pointer, _, _, _)) :-
    pointer_datum(Pointer, comment(Text)),
    atomic(Text),
    sub_atom(Text, 0, _, _, '%').

% Of the gaps around what was deleted, the one with the most lines stays.
widest_gap(Source, From, To, Gap) :-
    Last is To - 1,
    findall(Lines-Index-Text,
            ( between(From, Last, Index),
              gap_after(Source, Index, Text),
              split_string(Text, "\n", "", Parts),
              length(Parts, Lines)
            ),
            Gaps),
    max_member(_-_-Gap, Gaps).

new_gap(part(Left, _, LeftSlot, _), part(Right, _, Slot, _), File, Gap) :-
    File = file(Source, save(_, _, _, _, LineEnd), _, Paragraph),
    (   pointer_datum(Left, comment(_))
    ->  old_gap_or(Source, LeftSlot, LineEnd, Gap)
    ;   pointer_datum(Right, comment(_))
    ->  Before is Slot - 1,
        old_gap_or(Source, Before, Paragraph, Gap)
    ;   topic(Left, Topic),
        topic(Right, Topic)
    ->  Gap = LineEnd
    ;   Gap = Paragraph
    ).

old_gap_or(Source, Index, Default, Gap) :-
    (   Index > 0,
        succ(Index, Next),
        source_entry(Source, Next, _),
        gap_after(Source, Index, Old),
        ends_line(Old)
    ->  Gap = Old
    ;   Gap = Default
    ).

topic(Clause, Topic) :-
    (   defined_by(Clause, Indicator)
    ->  Topic = Indicator
    ;   Topic = none
    ).

% A line must end after a `%` comment, and white space must follow a full stop.
safe_gap(after(part(Pointer, _, _, _), _), LineEnd, Gap0, Gap) :-
    (   pointer_datum(Pointer, comment(Text))
    ->  (   \+ ends_line(Gap0),
            ( is_line_comment(Text) ; \+ sub_atom(Text, _, _, 0, '*/') ; sub_atom(Text, _, _, _, '%') )
        ->  split_string(Gap0, "", " \t", [Rest]),
            string_concat(LineEnd, Rest, Gap)
        ;   Gap = Gap0
        )
    ;   Gap0 == ""
    ->  Gap = " "
    ;   Gap = Gap0
    ).
