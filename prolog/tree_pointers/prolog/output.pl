:- module(tree_pointers_prolog_output,
          [ new_output/3,               % +LineEnd, +Tabs, -Out
            output_mark/2,              % +Out, -Mark
            text_since/3,               % +Out, +Mark, -Text
            column/2,                   % +Out, -Column
            line_indent/2,              % +Out, -Column
            has_waiting/1,              % +Out
            token/2,                    % +Out, +Text
            kept_token/3,               % +Out, +Offset, +Text
            open_arguments/1,           % +Out
            after_prefix/1,             % +Out
            layout/2,                   % +Out, +Text
            new_line/2,                 % +Out, +Column
            indentation/3,              % +Column, +Tabs, -Text
            comment_here/3,             % +Out, +Space, +Text
            comment_above/2,            % +Out, +Text
            comment_later/3,            % +Out, +Place, +Text
            end_clause/1,               % +Out
            end_line/1,                 % +Out
            is_line_comment/1,          % +Text
            width/3                     % +Text, +Column0, -Column
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [last/2, reverse/2]).
:- set_prolog_flag(optimise, true).

/** <module> Text that is being written

An output is changed by setarg/3, so backtracking takes text back. It puts a
space between two tokens that would otherwise read as one, as in `a- -1`. And it
lets a `%` comment wait for the end of its line, so that a comment that moves
with its goal cannot swallow the comma after it.
*/

%!  new_output(+LineEnd:string, +Tabs:boolean, -Out:compound) is det.
%   The arguments of Out are the pieces so far, last first; the column; the
%   indentation of this line; the kind of the last character; where the last piece
%   ended in the source; and the comments that wait, last first.

new_output(LineEnd, Tabs, out([], 0, 0, space, -1, [], LineEnd, Tabs)).

%!  output_mark(+Out:compound, -Mark:any) is det.
%!  text_since(+Out:compound, +Mark:any, -Text:string) is det.

output_mark(Out, Mark) :-
    arg(1, Out, Mark).

text_since(Out, Mark, Text) :-
    arg(1, Out, LastFirst),
    pieces_since(LastFirst, Mark, [], Pieces),
    atomics_to_string(Pieces, Text).

pieces_since(LastFirst, Mark, Pieces0, Pieces) :-
    (   same_term(LastFirst, Mark)
    ->  Pieces = Pieces0
    ;   LastFirst = [Piece|Earlier],
        pieces_since(Earlier, Mark, [Piece|Pieces0], Pieces)
    ).

%!  column(+Out:compound, -Column:nonneg) is det.
%!  line_indent(+Out:compound, -Column:nonneg) is det.
%!  has_waiting(+Out:compound) is semidet.

column(Out, Column) :-
    arg(2, Out, Column).

line_indent(Out, Column) :-
    arg(3, Out, Column).

has_waiting(Out) :-
    arg(6, Out, [_|_]).

put(Out, Text) :-
    Out = out(Pieces, Column0, _, _, _, _, _, _),
    setarg(1, Out, [Text|Pieces]),
    (   sub_atom_icasechk(Text, _, '\n')
    ->  split_string(Text, "\n", "", Lines),
        last(Lines, Line),
        width(Line, 0, Column),
        string_codes(Line, Codes),
        leading_width(Codes, 0, Indent),
        setarg(3, Out, Indent)
    ;   width(Text, Column0, Column)
    ),
    setarg(2, Out, Column).

%!  width(+Text:text, +Column0:nonneg, -Column:nonneg) is det.
%   Text, which has no line end, leads from Column0 to Column. A tab stop is every 8.

width(Text, Column0, Column) :-
    (   sub_atom_icasechk(Text, _, '\t')
    ->  string_codes(Text, Codes),
        foldl(next_column, Codes, Column0, Column)
    ;   string_length(Text, Length),
        Column is Column0 + Length
    ).

next_column(Code, Column0, Column) :-
    (   Code == 0'\t
    ->  Column is (Column0 \/ 7) + 1
    ;   Column is Column0 + 1
    ).

leading_width(Codes, Column0, Column) :-
    (   Codes = [Code|Later],
        ( Code == 0'\s ; Code == 0'\t )
    ->  next_column(Code, Column0, Column1),
        leading_width(Later, Column1, Column)
    ;   Column = Column0
    ).

%!  token(+Out:compound, +Text:text) is det.
%!  kept_token(+Out:compound, +Offset:integer, +Text:text) is det.
%   Writes one or more tokens. Kept ones stood at Offset in the source, and need
%   no space after what they followed there.

token(Out, Text) :-
    separate(Out, Text),
    put_token(Out, Text, _),
    setarg(5, Out, -1).

kept_token(Out, Offset, Text) :-
    (   arg(5, Out, Offset)
    ->  true
    ;   separate(Out, Text)
    ),
    put_token(Out, Text, Length),
    End is Offset + Length,
    setarg(5, Out, End).

put_token(Out, Text, Length) :-
    put(Out, Text),
    string_length(Text, Length),
    (   string_code(Length, Text, Code)
    ->  kind(Code, Kind),
        setarg(4, Out, Kind)
    ;   true
    ).

separate(Out, Text) :-
    (   arg(4, Out, Before),
        Before \== space,
        string_code(1, Text, Code),
        kind(Code, After),
        joins(Before, After, Code)
    ->  put(Out, " ")
    ;   true
    ).

kind(Code, Kind) :-
    (   code_type(Code, prolog_identifier_continue)
    ->  Kind = word
    ;   code_type(Code, prolog_symbol)
    ->  Kind = symbol
    ;   memberchk(Code, `'"\``)
    ->  Kind = quote
    ;   memberchk(Code, `({`)
    ->  Kind = bracket
    ;   Kind = solo
    ).

joins(word, After, _) :-
    memberchk(After, [word, quote, bracket]).
joins(symbol, symbol, _).
joins(quote, quote, _).
joins(prefix(Before), After, Code) :-
    (   ( After == bracket ; code_type(Code, digit) )
    ->  true
    ;   joins(Before, After, Code)
    ).

%!  open_arguments(+Out:compound) is det.
%   Writes the `(` that must touch the name before it.

open_arguments(Out) :-
    put_token(Out, "(", _),
    setarg(5, Out, -1).

%!  after_prefix(+Out:compound) is det.
%   The last token is a prefix operator, which must not touch `(`, `{` or a digit.

after_prefix(Out) :-
    arg(4, Out, Kind),
    setarg(4, Out, prefix(Kind)).

%!  layout(+Out:compound, +Text:text) is det.
%!  new_line(+Out:compound, +Column:nonneg) is det.
%   Writes white space. Comments that wait come before a line end.

layout(Out, Text) :-
    (   Text == ""
    ->  true
    ;   (   has_waiting(Out),
            sub_atom_icasechk(Text, _, '\n')
        ->  end_line(Out)
        ;   true
        ),
        put(Out, Text),
        setarg(4, Out, space),
        setarg(5, Out, -1)
    ).

new_line(Out, Column) :-
    Out = out(_, _, _, _, _, _, LineEnd, Tabs),
    indentation(Column, Tabs, Indent),
    string_concat(LineEnd, Indent, Text),
    layout(Out, Text).

%!  indentation(+Column:nonneg, +Tabs:boolean, -Text:string) is det.

indentation(Column, Tabs, Text) :-
    (   Tabs == true
    ->  Stops is Column // 8,
        Spaces is Column mod 8
    ;   Stops = 0,
        Spaces = Column
    ),
    format(string(Text), "~*c~*c", [Stops, 0'\t, Spaces, 0'\s]).

%!  comment_here(+Out:compound, +Space:text, +Text:text) is det.
%   Writes Space and a comment. After a `%` comment the caller ends the line.

comment_here(Out, Space, Text) :-
    (   has_waiting(Out),
        is_line_comment(Text)
    ->  comment_later(Out, own_line, Text)
    ;   layout(Out, Space),
        token(Out, Text),
        setarg(4, Out, solo)
    ).

%!  comment_above(+Out:compound, +Text:text) is det.
%   Writes a comment, and goes on below its start.

comment_above(Out, Text) :-
    (   arg(4, Out, space)
    ->  true
    ;   layout(Out, " ")
    ),
    column(Out, Column),
    (   has_waiting(Out)
    ->  new_line(Out, Column)
    ;   true
    ),
    comment_here(Out, "", Text),
    new_line(Out, Column).

%!  comment_later(+Out:compound, +Place:any, +Text:text) is det.
%!  end_line(+Out:compound) is det.
%   The comment waits for end_line/1, after which the caller ends the line. Place
%   is `own_line`, or at(Column) for the end of this one, if it is still free.

comment_later(Out, Place, Text) :-
    arg(6, Out, Waiting),
    setarg(6, Out, [Place-Text|Waiting]).

end_line(Out) :-
    arg(6, Out, LastFirst),
    setarg(6, Out, []),
    reverse(LastFirst, Waiting),
    foldl(put_waiting(Out), Waiting, free, _).

put_waiting(Out, Place-Text, Line, taken) :-
    (   Line == free,
        Place = at(Wanted)
    ->  column(Out, Column),
        (   arg(4, Out, space)
        ->  Spaces is max(0, Wanted - Column)
        ;   Spaces is max(1, Wanted - Column)
        ),
        indentation(Spaces, false, Space),
        layout(Out, Space)
    ;   line_indent(Out, Indent),
        new_line(Out, Indent)
    ),
    token(Out, Text).

%!  end_clause(+Out:compound) is det.
%   Comments that still wait for a line of their own are not indented like the body.

end_clause(Out) :-
    setarg(3, Out, 0).

%!  is_line_comment(+Text:text) is semidet.

is_line_comment(Text) :-
    \+ sub_atom(Text, 0, _, _, '/*').
