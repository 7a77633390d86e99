% Loading, and the whole job: load, a first query, an edit at hundreds of matches, and save.
%
% Equal trees share their indexes, so each run adds a comment to the end of the file
% first. Both sides run in memory that an earlier run has freed, and neither counts freeing.
% Only save_document/3 waits for the disk, which shows in its wall time.

:- module(bench_documents, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(gensym)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(library(sgml)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/dom_edit)).
:- use_module(library(tree_pointers/xpath)).

:- initialization(main, main).

% query(Document, Path, PathForLibxml2): libxml2 needs a prefix for a default namespace.
query('freedesktop.org.xml', "//sub-class-of", "//root:sub-class-of").
query('iso_639-3.xml', Path, Path) :-
    Path = "//iso_639_3_entry[@type='E']".

main :-
    current_prolog_flag(argv, [alone, In, Out]),
    !,
    print_costs(In, Out).
main :-
    section('Loading documents, and the whole job'),
    tmp_file(copy, In),
    tmp_file(saved, Out),
    forall(query(Name, Path, Prefixed),
           ( real_document(Name, File),
             copy_file(File, In),
             loading(Name, In),
             whole_job(Name, In, Out, Path, Prefixed)
           )),
    html,
    scaling(In, Out).

% Starting a rival's process leaves every page of this one to fault once more. So, as a rival does,
% it runs before the run that is timed: twice, since a run may get other pages than the last freed.
own_rival(Label, Goal, In, rival(Label, Goal, [setup(( Warm, Warm, renew(In) ))])) :-
    Warm = ( renew(In), \+ \+ Goal, collect_garbage ).

renew(File) :-
    gensym(run, Comment),
    setup_call_cleanup(open(File, append, Out), format(Out, '<!--~w-->', [Comment]), close(Out)).

loading(Name, In) :-
    format(atom(Title), 'Loading ~w', [Name]),
    own_rival('load_document/3', load_document(In, _, [dialect(xml)]), In, Alone),
    own_rival('with source/1', load_document(In, _, [dialect(xml), source(_)]), In, WithSource),
    race(Title,
         [ Alone,
           WithSource,
           rival(pugixml, rival_time([pugixml, In], Wall, CPU), [timed(Wall, CPU)])
         ],
         [Plain, Sourced, Pugixml], [rounds(9)]),
    race('The same in other libraries',
         [ rival(libxml2, rival_time([libxml2, In], Wall, CPU), [timed(Wall, CPU)]),
           rival('load_xml/3', load_xml(In, _, []), [])
         ],
         [Libxml2, Sgml], [rounds(2)]),
    titled(target, '~w against pugixml, time', Title, Plain/Pugixml, at_most(1.5)),
    titled(target, '~w with its source against pugixml, time', Title, Sourced/Pugixml, at_most(1.5)),
    titled(figure, '~w against libxml2, speed', Title, Libxml2/Plain, times),
    titled(figure, '~w against load_xml/3, speed', Title, Sgml/Plain, times).

whole_job(Name, In, Out, Path, Prefixed) :-
    format(atom(Title), 'The whole job on ~w', [Name]),
    own_rival('update_document/3', job(In, Path, Out), In, Job),
    own_rival('load, edit and save apart', job_in_steps(In, Path, Out), In, InSteps),
    race(Title,
         [ Job,
           InSteps,
           rival(pugixml, rival_time([pugixml, In, Path, checked, yes, Out], Wall, CPU),
                 [timed(Wall, CPU)]),
           rival(libxml2, rival_time([libxml2, In, Prefixed, checked, yes, Out], Wall, CPU),
                 [timed(Wall, CPU)])
         ],
         [Own, Apart, Pugixml, Libxml2], [answer(checked_nodes(Out)), rounds(7)]),
    titled(target, '~w against pugixml, time', Title, Own/Pugixml, at_most(1)),
    titled(figure, '~w in three calls against pugixml, time', Title, Apart/Pugixml, times),
    titled(target, '~w against libxml2, speed', Title, Libxml2/Own, at_least(2)).

job(In, Path, Out) :-
    update_document(In, xpath_edit(Path, set_attribute(checked, yes)), [dialect(xml), output(Out)]).

% Here the save has no journal, and finds the edits by content.
job_in_steps(In, Path, Out) :-
    load_document(In, Top0, [dialect(xml), source(Source)]),
    xpath_edit(Path, set_attribute(checked, yes), Top0, Top),
    save_document(Out, Top, [source(Source)]).

% The elements that were edited. There must be hundreds.
checked_nodes(File, Data) :-
    load_document(File, Top, [dialect(xml)]),
    xpath_set(Top, "//*[@checked='yes']", Nodes),
    length(Nodes, Count),
    Count >= 200,
    maplist(pointer_datum, Nodes, Data).

titled(Report, Format, Subject, Value, Last) :-
    format(atom(Title), Format, [Subject]),
    call(Report, Title, Value, Last).

rival_time(Arguments, Wall, CPU) :-
    run_rival(Arguments, Line),
    split_string(Line, " ", "", Fields),
    maplist(number_string, [Wall, CPU], Fields).

run_rival(Arguments, Line) :-
    module_property(bench_documents, file(Here)),
    absolute_file_name('../build/job_rival', Program, [relative_to(Here), access(execute)]),
    process_create(Program, Arguments, [stdout(pipe(Pipe)), process(Process)]),
    call_cleanup(read_line_to_string(Pipe, Line), close(Pipe)),
    process_wait(Process, exit(0)).

html :-
    real_document('bashref.html', File),
    race('Loading bashref.html',
         [ rival('load_document/3', load_document(File, _, []), []),
           rival('load_html/3', load_html(File, _, []), [])
         ],
         _, [rounds(3)]).

% Each size runs in a new process, so both pay for new memory.
scaling(In, Out) :-
    costs_alone(11, In, Out, SmallSize, SmallTime, _),
    costs_alone(108, In, Out, Size, Time, Peak),
    Title = 'The whole job on a large file',
    titled(figure, '~w, its size', Title, Size / 1.0e6, 'MB'),
    titled(figure, '~w', Title, Time, s),
    titled(target, '~w, peak memory of the process over the file', Title, Peak/Size, at_most(6)),
    titled(target, '~w, time for a byte over that at a tenth of the size', Title,
           (Time/Size) / (SmallTime/SmallSize), at_most(1.5)).

costs_alone(Copies, In, Out, Size, Seconds, Peak) :-
    real_document('freedesktop.org.xml', File),
    run_rival([enlarge, File, Copies, In], _),
    size_file(In, Size),
    current_prolog_flag(executable, Swipl),
    module_property(bench_documents, file(Script)),
    process_create(Swipl, [Script, alone, In, Out], [stdout(pipe(Pipe))]),
    call_cleanup(read_term(Pipe, costs(Seconds, Peak), []), close(Pipe)).

print_costs(In, Out) :-
    query('freedesktop.org.xml', Path, _),
    statistics(process_cputime, Start),
    job(In, Path, Out),
    statistics(process_cputime, End),
    process_bytes("VmHWM", Peak),
    Seconds is End - Start,
    format('~q.~n', [costs(Seconds, Peak)]).
