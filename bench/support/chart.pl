:- module(bench_chart,
          [ chart/1                     % +Headlines
          ]).
:- use_module(library(aggregate)).
:- use_module(library(lists)).
:- use_module(library(sgml)).
:- use_module('../report').

/** <module> The README's chart
*/

%!  chart(+Headlines:list(compound)) is det.
%
%   Prints an SVG image with a bar for each headline(Task, Rival, Speed). The
%   scale is logarithmic, and bars start at 1, so a loss points to the left.

chart(Headlines) :-
    aggregate_all(r(min(Speed), max(Speed)), member(headline(_, _, Speed), Headlines),
                  r(Least, Greatest)),
    Low is min(0, floor(log10(Least))),
    High is max(1, ceiling(log10(Greatest))),
    length(Headlines, Rows),
    row_y(Rows, Bottom),
    Height is Bottom+30,
    format('<svg xmlns="http://www.w3.org/2000/svg" width="820" height="~d" \c
            viewBox="0 0 820 ~d" font-family="sans-serif">~n', [Height, Height]),
    format('<rect width="820" height="~d" fill="white"/>~n', [Height]),
    text(16, 28, start, 16, black, 'Speed of tree_pointers as a multiple of its rival''s'),
    forall(between(Low, High, Power), grid_line(Low-High, Power, Bottom)),
    forall(nth0(Row, Headlines, Headline), bar(Low-High, Row, Headline)),
    format('</svg>~n').

row_y(Row, Y) :-
    Y is 48 + 38*Row.

scale_x(Low-High, Power, X) :-
    X is round(390 + 370*(Power-Low)/(High-Low)).

grid_line(Scale, Power, Bottom) :-
    scale_x(Scale, Power, X),
    row_y(0, Top),
    (   Power =:= 0
    ->  Colour = black
    ;   Colour = '#ddd'
    ),
    format('<line x1="~d" y1="~d" x2="~d" y2="~d" stroke="~w"/>~n', [X, Top, X, Bottom, Colour]),
    Tick is 10.0**Power,
    Decimals is max(0, -Power),
    format(string(Label), '~*f', [Decimals, Tick]),
    text(X, Bottom+18, middle, 12, '#555', Label).

bar(Scale, Row, headline(Task, Rival, Speed)) :-
    row_y(Row, Y),
    scale_x(Scale, 0, One),
    scale_x(Scale, log10(Speed), End),
    (   Speed >= 1
    ->  Colour = '#2a6fb0'
    ;   Colour = '#c8622a'
    ),
    Left is min(One, End),
    Width is max(1, abs(End-One)),
    Top is Y+8,
    format('<rect x="~d" y="~d" width="~d" height="22" fill="~w"/>~n', [Left, Top, Width, Colour]),
    text(16, Y+17, start, 14, black, Task),
    format(string(Against), 'against ~w', [Rival]),
    text(16, Y+32, start, 12, '#555', Against),
    number_text(Speed, Digits),
    text(Left+Width+6, Y+24, start, 13, black, Digits).

text(X0, Y0, Anchor, Size, Colour, Text) :-
    X is X0,
    Y is Y0,
    xml_quote_cdata(Text, Quoted),
    format('<text x="~d" y="~d" text-anchor="~w" font-size="~d" fill="~w">~w</text>~n',
           [X, Y, Anchor, Size, Colour, Quoted]).
