:- module(tree_pointers_prolog_scan,
          [ with_text/3,                % +Text, -In, :Goal
            skip_comment/3,             % +Next, +In, +Text
            comment_spans/3,            % +In, +Text, -Spans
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

%!  skip_comment(+Next:integer, +In:stream, +Text:atom) is semidet.
%   In, which is open on Text, was at a comment that starts with Next. It is past
%   that, and past the line end that closes it. Fails for a `/*` that is not closed.

skip_comment(0'%, In, _) :-
    skip(In, 0'\n).
skip_comment(0'/, In, Text) :-
    peek_string(In, 2, "/*"),
    read_string(In, 3, _),
    (   peek_code(In, 0'*),
        character_count(In, Offset),
        string_code(Offset, Text, 0'/)
    ->  opened(1, Depth)
    ;   Depth = 1
    ),
    close_block(In, Text, Depth).

% Block comments nest, and a slash may close one and open the next.
close_block(In, Text, Depth0) :-
    peek_code(In, Code),
    Code \== -1,
    skip(In, 0'/),
    character_count(In, Offset),
    string_code(Offset, Text, 0'/),
    Before is Offset - 1,
    (   string_code(Before, Text, 0'*)
    ->  Depth1 is Depth0 - 1
    ;   Depth1 = Depth0
    ),
    (   Depth1 == 0
    ->  true
    ;   peek_code(In, 0'*)
    ->  opened(Depth1, Depth),
        close_block(In, Text, Depth)
    ;   close_block(In, Text, Depth1)
    ).

opened(Outer, Depth) :-
    (   current_prolog_flag(iso, true)
    ->  Depth = Outer
    ;   Depth is Outer + 1
    ).

%!  comment_spans(+In:stream, +Text:atom, -Spans:list) is det.
%   Skips to the next token. Spans has comment(From, To, Line) for each comment
%   on the way, and ends in unclosed(From, Line) for a `/*` without an end. Lines
%   of `%` that follow each other are one comment, unless the first has
%   something before it.

comment_spans(In, Text, Spans) :-
    character_count(In, Offset),
    (   Offset > 0
    ->  comment_spans(In, Text, shared, Spans)
    ;   peek_string(In, 2, "#!")
    ->  skip(In, 0'\n),
        character_count(In, To),
        Spans = [comment(0, To, 1)|Later],
        comment_spans(In, Text, own, Later)
    ;   comment_spans(In, Text, own, Spans)
    ).

comment_spans(In, Text, Place, Spans) :-
    peek_code(In, Code),
    (   Code > 0'/,
        Code < 0x80
    ->  Spans = []
    ;   Code == 0'\n
    ->  get_code(In, _),
        comment_spans(In, Text, own, Spans)
    ;   Code == 0'%
    ->  character_count(In, From),
        line_count(In, Line),
        Spans = [comment(From, To, Line)|Later],
        (   Place == own
        ->  skip_lines(In, To)
        ;   skip(In, 0'\n),
            character_count(In, To)
        ),
        comment_spans(In, Text, own, Later)
    ;   Code == 0'/,
        peek_string(In, 2, "/*")
    ->  character_count(In, From),
        line_count(In, Line),
        (   skip_comment(Code, In, Text)
        ->  character_count(In, To),
            Spans = [comment(From, To, Line)|Later],
            comment_spans(In, Text, shared, Later)
        ;   Spans = [unclosed(From, Line)]
        )
    ;   is_layout(Code)
    ->  get_code(In, _),
        comment_spans(In, Text, Place, Spans)
    ;   Spans = []
    ).

skip_lines(In, To) :-
    skip(In, 0'\n),
    (   peek_code(In, 0'%)
    ->  skip_lines(In, To)
    ;   character_count(In, End),
        (   percent_follows(In)
        ->  skip_lines(In, To)
        ;   To = End
        )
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
        \+ string_code(Offset, Text, 0'\n)
    ->  Before is Offset - 1,
        line_start(Text, Before, Start)
    ;   Start = Offset
    ).

%!  line_end_length(+Text:atom, +Offset:integer, -Length:integer) is det.
%   Length characters just before Offset are a line end.

line_end_length(Text, Offset, Length) :-
    (   string_code(Offset, Text, 0'\n)
    ->  (   Before is Offset - 1,
            string_code(Before, Text, 0'\r)
        ->  Length = 2
        ;   Length = 1
        )
    ;   Length = 0
    ).
