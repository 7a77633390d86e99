:- module(tree_pointers_prolog_scan,
          [ with_text/3,                % +Text, -In, :Goal
            skip_comment/2,             % +Next, +In
            comment_spans/2,            % +In, -Spans
            part/4,                     % +Text, +From, +To, -Part
            line_start/3,               % +Text, +Offset, -Start
            line_end_length/3           % +Text, +Offset, -Length
          ]).
:- set_prolog_flag(optimise, true).

/** <module> White space and comments

Comments are found here and not by read_term/3, which ends one at a NUL, and
gives none for a clause that does not read. Offsets count characters from 0.
*/

:- meta_predicate with_text(+, -, 0).

%!  with_text(+Text:atomic, -In:stream, :Goal:callable) is semidet.
%   Runs Goal once, with In open on Text.

with_text(Text, In, Goal) :-
    setup_call_cleanup(open_string(Text, In),
                       ( set_stream(In, newline(posix)), once(Goal) ),
                       close(In)).

%!  skip_comment(+Next:integer, +In:stream) is semidet.
%   In was at a comment, whose first character is Next, and is past it and past
%   the line end that closes it. Fails for a `/*` that is not closed, at the end.

skip_comment(0'%, In) :-
    skip(In, 0'\n).
skip_comment(0'/, In) :-
    peek_string(In, 2, "/*"),
    read_string(In, 2, _),
    close_block(In, 1).

% Block comments nest, and the star of `/*/` serves twice.
close_block(In, Depth) :-
    read_string(In, "/*", "", Stop, _),
    Stop \== -1,
    peek_code(In, Next),
    (   Stop == 0'*,
        Next == 0'/
    ->  (   Depth == 1
        ->  get_code(In, _)
        ;   Outer is Depth - 1,
            close_block(In, Outer)
        )
    ;   Stop == 0'/,
        Next == 0'*,
        \+ current_prolog_flag(iso, true)
    ->  Inner is Depth + 1,
        close_block(In, Inner)
    ;   close_block(In, Depth)
    ).

%!  comment_spans(+In:stream, -Spans:list) is det.
%   Skips to the next token. Spans has comment(From, To, Line) for each comment
%   on the way, and ends in unclosed(From, Line) for a `/*` without an end. Lines
%   of `%` that follow each other are one comment, unless the first has
%   something before it.

comment_spans(In, Spans) :-
    character_count(In, Offset),
    (   Offset > 0
    ->  comment_spans(In, shared, Spans)
    ;   peek_string(In, 2, "#!")
    ->  skip(In, 0'\n),
        character_count(In, To),
        Spans = [comment(0, To, 1)|Later],
        comment_spans(In, own, Later)
    ;   comment_spans(In, own, Spans)
    ).

comment_spans(In, Place, Spans) :-
    peek_code(In, Code),
    (   Code == 0'\n
    ->  get_code(In, _),
        comment_spans(In, own, Spans)
    ;   Code == 0'%
    ->  character_count(In, From),
        line_count(In, Line),
        Spans = [comment(From, To, Line)|Later],
        (   Place == own
        ->  skip_lines(In, To)
        ;   skip(In, 0'\n),
            character_count(In, To)
        ),
        comment_spans(In, own, Later)
    ;   Code == 0'/,
        peek_string(In, 2, "/*")
    ->  character_count(In, From),
        line_count(In, Line),
        (   skip_comment(Code, In)
        ->  character_count(In, To),
            Spans = [comment(From, To, Line)|Later],
            comment_spans(In, shared, Later)
        ;   Spans = [unclosed(From, Line)]
        )
    ;   is_layout(Code)
    ->  get_code(In, _),
        comment_spans(In, Place, Spans)
    ;   Spans = []
    ).

skip_lines(In, To) :-
    skip(In, 0'\n),
    character_count(In, End),
    (   percent_follows(In)
    ->  skip_lines(In, To)
    ;   To = End
    ).

percent_follows(In) :-
    peek_code(In, Code),
    (   Code == 0'%
    ->  true
    ;   ( Code == 0'\s ; Code == 0'\t )
    ->  get_code(In, _),
        percent_follows(In)
    ).

is_layout(Code) :-
    (   Code < 0x80
    ->  ( Code == 0'\s -> true ; Code >= 0'\t, Code =< 0'\r )
    ;   ( Code == 0xA0 -> true ; code_type(Code, space) )
    ).

%!  part(+Text:atom, +From:integer, +To:integer, -Part:string) is det.

part(Text, From, To, Part) :-
    Length is To - From,
    sub_string(Text, From, Length, _, Part).

%!  line_start(+Text:atom, +Offset:integer, -Start:integer) is det.
%   The line that holds Offset begins at Start.

line_start(Text, Offset, Start) :-
    (   Offset > 0,
        Before is Offset - 1,
        \+ sub_atom(Text, Before, 1, _, '\n')
    ->  line_start(Text, Before, Start)
    ;   Start = Offset
    ).

%!  line_end_length(+Text:atom, +Offset:integer, -Length:integer) is det.
%   Length characters just before Offset are a line end.

line_end_length(Text, Offset, Length) :-
    Last is Offset - 1,
    (   sub_atom(Text, Last, 1, _, '\n')
    ->  (   succ(Before, Last),
            sub_atom(Text, Before, 1, _, '\r')
        ->  Length = 2
        ;   Length = 1
        )
    ;   Length = 0
    ).
