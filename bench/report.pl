:- module(bench_report,
          [ report/1,                   % +Result
            show/1,                     % +Result
            read_sections/2,            % +File, -Sections
            duration_text/2,            % +Seconds, -Text
            number_text/2,              % +Number, -Text
            bound_text/2                % +Bound, -Text
          ]).
:- use_module(library(readutil)).

/** <module> Printing and recording the results of benchmarks
*/

%!  report(+Result:compound) is det.
%
%   Prints Result, and appends it to the file that the environment variable
%   BENCH_RESULTS names, if it is set.

report(Result) :-
    show(Result),
    flush_output,
    (   getenv('BENCH_RESULTS', File)
    ->  setup_call_cleanup(open(File, append, Out, [encoding(utf8)]),
                           format(Out, '~q.~n', [Result]),
                           close(Out))
    ;   true
    ).

%!  read_sections(+File:text, -Sections:list(pair)) is det.
%
%   Sections has a pair Title-Results for each section that report/1 recorded.

read_sections(File, Sections) :-
    read_file_to_terms(File, Results, [encoding(utf8)]),
    phrase(sections(Sections), Results).

sections([Title-Results|Sections]) -->
    [section(Title)],
    !,
    results(Results),
    sections(Sections).
sections([]) --> [].

results([Result|Results]) -->
    [Result],
    { Result \= section(_) },
    !,
    results(Results).
results([]) --> [].

%!  show(+Result:compound) is det.
%
%   Prints Result.

show(section(Title)) :-
    format('~n== ~w~n', [Title]).
show(race(Title)) :-
    format('~n~w~n', [Title]).
show(time(Label, Wall, CPU)) :-
    duration_text(Wall, WallText),
    duration_text(CPU, CPUText),
    format('    ~w ~t~w wall~72|~t~w CPU~88|~n', [Label, WallText, CPUText]).
show(target(Title, Value, Bound, Verdict)) :-
    number_text(Value, ValueText),
    bound_text(Bound, BoundText),
    format('  ~w~t~9|~w: ~w (target: ~w)~n', [Verdict, Title, ValueText, BoundText]).
show(figure(Title, Value, Unit)) :-
    number_text(Value, ValueText),
    format('~t~9|~w: ~w ~w~n', [Title, ValueText, Unit]).

%!  duration_text(+Seconds:number, -Text:string) is det.
%
%   Text gives Seconds in the largest unit that keeps it at 1 or above.

duration_text(Seconds, Text) :-
    unit(Unit, Size),
    (   Seconds >= Size
    ;   Unit == ns
    ),
    !,
    Count is Seconds/Size,
    number_text(Count, Digits),
    format(string(Text), '~w ~w', [Digits, Unit]).

unit(s, 1).
unit(ms, 1.0e-3).
unit(us, 1.0e-6).
unit(ns, 1.0e-9).

%!  number_text(+Number:number, -Text:string) is det.
%
%   Text gives an integer in full, and a float to two decimals at most.

number_text(Number, Text) :-
    (   ( integer(Number) ; Number >= 100 )
    ->  Whole is round(Number),
        format(string(Text), '~D', [Whole])
    ;   Number >= 10
    ->  format(string(Text), '~1f', [Number])
    ;   format(string(Text), '~2f', [Number])
    ).

%!  bound_text(+Bound:compound, -Text:string) is det.
%
%   Text says at_least(Limit) or at_most(Limit) in words.

bound_text(at_least(Limit), Text) :-
    format(string(Text), 'at least ~w', [Limit]).
bound_text(at_most(Limit), Text) :-
    format(string(Text), 'at most ~w', [Limit]).
