% Writes the results of full runs into the manual, with a column for each version of Prolog.
% bench/run --publish calls it.
%
%     swipl bench/publish.pl build/VERSION/bench-results.txt...

:- module(bench_publish, []).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(main)).
:- use_module(library(pairs)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(report).
:- use_module(support/published).

:- initialization(main, main).

main(Files) :-
    maplist(read_run, Files, Named),
    pairs_keys_values(Named, Versions, Runs),
    replace_figures('docs/benchmarks.md', all_figures(Versions, Runs)),
    replace_figures('README.md', headline_table(Versions, Runs)).

read_run(File, Heading-Sections) :-
    file_directory_name(File, Directory),
    file_base_name(Directory, Version),
    atom_concat('SWI-Prolog ', Version, Heading),
    read_sections(File, Sections).

pack_file(Name, File) :-
    module_property(bench_publish, file(Here)),
    atom_concat('../', Name, Relative),
    absolute_file_name(Relative, File, [relative_to(Here)]).

% Puts the output of Goal between the page's marker comments.
replace_figures(Page, Goal) :-
    pack_file(Page, File),
    read_file_to_string(File, Text, [encoding(utf8)]),
    Begin = '<!-- figures: written by bench/run -->\n',
    End = '<!-- end of figures -->',
    (   atomic_list_concat([Before, Rest], Begin, Text),
        atomic_list_concat([_, After], End, Rest)
    ->  rewrite(File, format('~w~w~n~@~n~w~w', [Before, Begin, Goal, End, After]))
    ;   existence_error(figure_markers, Page)
    ).

:- meta_predicate rewrite(+, 0).

rewrite(File, Goal) :-
    with_output_to(string(Text), Goal),
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]), write(Out, Text), close(Out)),
    format('Wrote ~w~n', [File]).

headline_table(Versions, Runs) :-
    header(['Task', 'Times the speed of'|Versions]),
    forall(headline(Task, Rival, Speed),
           ( maplist(speed_text(Speed), Runs, Texts), row([Task, Rival|Texts]) )).

speed_text(Speed, Run, Text) :-
    arg(1, Speed, Label),
    result(Label, Run, Result),
    arg(2, Result, Value),
    (   Speed = time(_)
    ->  Ratio is 1/Value
    ;   Ratio = Value
    ),
    number_text(Ratio, Text).

all_figures(Versions, Runs) :-
    machine,
    findall(Table, published(Table, _, _, _), Repeated),
    list_to_set(Repeated, Tables),
    forall(member(Table, Tables),
           ( nl,
             header([Table, 'Target'|Versions]),
             forall(published(Table, Label, _, _), figure_row(Label, Runs))
           )).

figure_row(Label, Runs) :-
    maplist(result(Label), Runs, Results),
    maplist(result_text, Results, Texts),
    (   Results = [target(_, _, Bound, _)|_]
    ->  bound_text(Bound, Target)
    ;   Target = ''
    ),
    row([Label, Target|Texts]).

result_text(Result, Text) :-
    arg(2, Result, Value),
    number_text(Value, Digits),
    (   Result = target(_, _, _, 'MISSED')
    ->  string_concat(Digits, ", missed", Text)
    ;   Text = Digits
    ).

result(Label, Sections, Result) :-
    (   published(_, Label, Section, Title),
        member(Heading-Results, Sections),
        sub_atom(Heading, 0, _, _, Section),
        member(Result, Results),
        ( Result = target(Own, _, _, _) ; Result = figure(Own, _, _) ),
        atom_string(Title, Own)
    ->  true
    ;   existence_error(benchmark_result, Label)
    ).

machine :-
    current_prolog_flag(cpu_count, Cores),
    shell_line('sed -n "s/^model name.*: //p" /proc/cpuinfo', Processor),
    shell_line('"${CXX:-c++}" --version', Compiler),
    shell_line('pkg-config --modversion pugixml', Pugixml),
    shell_line('pkg-config --modversion libxml-2.0', Libxml2),
    format('~w with ~d cores; pugixml ~w; libxml2 ~w; ~w.~n',
           [Processor, Cores, Pugixml, Libxml2, Compiler]).

shell_line(Command, Line) :-
    process_create(path(sh), ['-c', Command], [stdout(pipe(Out)), stderr(null), process(Process)]),
    call_cleanup(read_line_to_string(Out, First), ( close(Out), process_wait(Process, _) )),
    (   First == end_of_file
    ->  Line = unknown
    ;   Line = First
    ).

header(Cells) :-
    row(Cells),
    same_length(Cells, Rules),
    maplist(=('---'), Rules),
    row(Rules).

row(Cells) :-
    atomic_list_concat(Cells, ' | ', Line),
    format('| ~w |~n', [Line]).
