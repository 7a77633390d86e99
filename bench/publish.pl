% Writes the results of a full run into the manual. bench/run --publish calls it.
%
%     swipl bench/publish.pl RESULTS

:- module(bench_publish, []).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(main)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(report).
:- use_module(support/chart).

:- initialization(main, main).

main([File]) :-
    read_sections(File, Sections),
    Headline = headline(_, _, _),
    findall(Headline, ( member(_-Results, Sections), member(Headline, Results) ), Headlines),
    replace_figures('README.md', headline_table(Headlines)),
    replace_figures('docs/benchmarks.md', all_figures(Sections)),
    pack_file('docs/benchmarks.svg', Chart),
    rewrite(Chart, chart(Headlines)).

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

headline_table(Headlines) :-
    header(['Task', 'Against', 'Times its speed']),
    forall(member(headline(Task, Rival, Speed), Headlines),
           ( number_text(Speed, Text), row([Task, Rival, Text]) )).

all_figures(Sections) :-
    machine,
    forall(member(Title-Results, Sections),
           ( format('~n### ~w~n', [Title]),
             include(is_timing, Results, Timings),
             phrase(races(Races), Timings),
             time_tables(Races),
             convlist(measure_cells, Results, Rows),
             measure_table(Rows)
           )).

machine :-
    current_prolog_flag(cpu_count, Cores),
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    shell_line('sed -n "s/^model name.*: //p" /proc/cpuinfo', Processor),
    shell_line('"${CXX:-c++}" --version', Compiler),
    shell_line('dpkg-query --show --showformat=\'${Version}\' libpugixml-dev', Pugixml),
    format('Processor: ~w, ~d cores. SWI-Prolog ~d.~d.~d, pugixml ~w, ~w.~n',
           [Processor, Cores, Major, Minor, Patch, Pugixml, Compiler]).

shell_line(Command, Line) :-
    process_create(path(sh), ['-c', Command], [stdout(pipe(Out)), stderr(null), process(Process)]),
    call_cleanup(read_line_to_string(Out, First), ( close(Out), process_wait(Process, _) )),
    (   First == end_of_file
    ->  Line = unknown
    ;   Line = First
    ).

is_timing(race(_)).
is_timing(time(_, _, _)).

races([race(Title, Labels, Cells)|Races]) -->
    [race(Title)],
    !,
    times(Labels, Cells),
    races(Races).
races([]) --> [].

times([Label|Labels], [Cell|Cells]) -->
    [time(Label, Wall, CPU)],
    !,
    { duration_text(CPU, CPUText),
      duration_text(Wall, WallText),
      format(string(Cell), '~w (~w)', [CPUText, WallText])
    },
    times(Labels, Cells).
times([], []) --> [].

% Races with the same rivals share a table.
time_tables([]).
time_tables([race(Title, Labels, Cells)|Races]) :-
    partition(subsumes_term(race(_, Labels, _)), Races, Alike, Others),
    nl,
    header(['CPU time (wall time)'|Labels]),
    forall(member(race(Name, _, Times), [race(Title, Labels, Cells)|Alike]), row([Name|Times])),
    time_tables(Others).

measure_cells(target(Title, Value, Bound, Verdict), [Title, Text, Target]) :-
    number_text(Value, Text),
    bound_text(Bound, BoundText),
    format(string(Target), '~w: ~w', [BoundText, Verdict]).
measure_cells(figure(Title, Value, Unit), [Title, Text, '']) :-
    number_text(Value, Digits),
    format(string(Text), '~w ~w', [Digits, Unit]).

measure_table([]).
measure_table([Row|Rows]) :-
    nl,
    header(['Measure', 'Value', 'Target']),
    maplist(row, [Row|Rows]).

header(Cells) :-
    row(Cells),
    same_length(Cells, Rules),
    maplist(=('---'), Rules),
    row(Rules).

row(Cells) :-
    atomic_list_concat(Cells, ' | ', Line),
    format('| ~w |~n', [Line]).
