:- module(transcript,
          [ check_page/1,               % +File
            page_blocks/2               % +File, -Blocks
          ]).
:- use_module(library(apply)).
:- use_module(library(dcg/basics)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(readutil)).

/** <module> Running the examples of a Markdown page

Each `prolog` block runs in order, in module `user`. A block that starts with
`?- ` is a transcript: each query is followed by its output and its first
answer, as the toplevel prints them, without the variables that start with `_`.
Blank lines do not count. Any other `prolog` block is loaded as a program.

A block with a file's name after its language is written to that file. A
`console` block is a shell command after `$ `, and its output. The line numbers
of diff(1) do not count, since they differ between versions of a real file.
*/

%!  check_page(+File) is det.
%
%   Runs the examples of File, and prints an error for each wrong answer.

check_page(File) :-
    page_blocks(File, Blocks),
    forall(nth1(Number, Blocks, Kind-Lines), check_block(Kind, File-Number, Lines)).

%!  page_blocks(+File, -Blocks:list(pair)) is det.
%
%   Blocks has Kind-Lines for each block of File that runs.

page_blocks(File, Blocks) :-
    read_file_to_string(File, Text, [encoding(utf8)]),
    split_string(Text, "\n", "", Lines),
    phrase(blocks(Blocks), Lines).

blocks([Kind-Lines|Blocks]) -->
    string(_), fence(Info, Indent), { kind(Info, Kind) }, !,
    string(Indented), fence("", _), !,
    { maplist(unindent(Indent), Indented, Lines) },
    blocks(Blocks).
blocks([]) -->
    remainder(_).

kind("prolog", prolog).
kind("console", console).
kind(Info, file(Name)) :-
    split_string(Info, " ", "", [_, Name]).

fence(Info, Indent) -->
    [Line],
    { split_string(Line, "", " ", [Fence]),
      string_concat("```", Info, Fence),
      sub_string(Line, Indent, _, _, Fence)
    }.

unindent(Indent, Line0, Line) :-
    (   sub_string(Line0, Indent, _, 0, Line)
    ->  true
    ;   Line = ""
    ).

check_block(file(Name), _, Lines) :-
    setup_call_cleanup(open(Name, write, Out, [encoding(utf8)]),
                       forall(member(Line, Lines), writeln(Out, Line)),
                       close(Out)).
check_block(console, _, [Prompt|Lines]) :-
    string_concat("$ ", Command, Prompt),
    setup_call_cleanup(process_create(path(sh), ['-c', Command], [stdout(pipe(Out)), process(Shell)]),
                       ( set_stream(Out, encoding(utf8)), read_string(Out, _, Actual) ),
                       ( close(Out), process_wait(Shell, _) )),
    significant_lines(Actual, Printed),
    (   maplist(exclude(is_line_numbers), [Lines, Printed], [Same, Same])
    ->  true
    ;   print_message(error, format('The page has another output for~n~w~nthan~n~w', [Prompt, Actual]))
    ).
check_block(prolog, _, [First|Lines]) :-
    starts_query(First),
    !,
    check_queries([First|Lines]).
check_block(prolog, File-Number, Lines) :-
    atomic_list_concat(Lines, '\n', Text),
    format(atom(Source), '~w, example ~d', [File, Number]),
    setup_call_cleanup(open_string(Text, In), load_files(user:Source, [stream(In)]), close(In)).

is_line_numbers(Line) :-
    split_string(Line, "acd", "0123456789,", ["", ""]).

starts_query(Line) :-
    string_concat("?- ", _, Line).

check_queries([]).
check_queries([First|Lines]) :-
    append(Own, Rest, Lines),
    (   Rest = [Next|_]
    ->  starts_query(Next)
    ;   true
    ),
    !,
    atomic_list_concat([First|Own], '\n', Text),
    check_query(Text),
    check_queries(Rest).

check_query(Text) :-
    setup_call_cleanup(
        open_string(Text, In),
        ( read_term(In, (?- Query), [variable_names(Bindings), module(user)]),
          read_string(In, _, Expected)
        ),
        close(In)),
    with_output_to(string(Actual), answer(Query, Bindings)),
    (   significant_lines(Expected, Lines),
        significant_lines(Actual, Lines)
    ->  true
    ;   print_message(error, format('The page says~n~w~nbut the answer is~n~w', [Text, Actual]))
    ).

significant_lines(Text, Lines) :-
    split_string(Text, "\n", "", All),
    exclude(blank, All, Lines).

blank(Line) :-
    split_string(Line, "", " ", [""]).

answer(Query, Bindings) :-
    expand_goal(user:Query, Goal),
    (   call(Goal)
    ->  include(shown, Bindings, Shown),
        name_variables(Bindings, Shown, Named),
        print_bindings(Named)
    ;   format('~Nfalse.~n')
    ).

shown(Name=Value) :-
    \+ sub_atom(Name, 0, _, _, '_'),
    nonvar(Value).

% A variable in an answer has its name from the query, or else `_`, or `_A` and
% so on if it occurs twice.
name_variables(Bindings0, Shown0, Shown) :-
    copy_term_nat(Bindings0-Shown0, Bindings-Shown),
    maplist(name_variable, Bindings),
    term_singletons(Shown, Singletons),
    maplist(=('$VAR'('_')), Singletons),
    term_variables(Shown, Shared),
    foldl(name_shared, Shared, 0'A, _).

name_variable(Name=Value) :-
    ignore(Value = '$VAR'(Name)).

name_shared('$VAR'(Name), Letter, Next) :-
    atom_codes(Name, [0'_, Letter]),
    Next is Letter+1.

print_bindings([]) :-
    format('~Ntrue.~n').
print_bindings([Name=Value|Bindings]) :-
    format('~N~w = ~W',
           [ Name, Value,
             [portray(true), numbervars(true), quoted(true), spacing(next_argument), priority(699)]
           ]),
    (   Bindings == []
    ->  format('.~n')
    ;   format(',~n'),
        print_bindings(Bindings)
    ).
