% Whole processes: the job of documents.pl as a script beside the same script on lxml, and the
% memory of an edit at every row of a large table. Also the pack's own edits at a whole set, beside
% the same edits as a goal of the user's.
%
% Debian packages: python3-lxml

:- module(bench_jobs, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers/all)).

:- initialization(main, main).

% query(Document, Path, PathForLxml)
query('freedesktop.org.xml', "//sub-class-of", "//root:sub-class-of").
query('iso_639-3.xml', Path, Path) :-
    Path = "//iso_639_3_entry[@type='E']".

main :-
    current_prolog_flag(argv, [alone, Way, In, Out]),
    !,
    call(Way, In, Out),
    process_bytes("VmHWM", Peak),
    format('~q.~n', [Peak]).
main :-
    tmp_file(input, In),
    tmp_file(saved, Out),
    section('A script that does the whole job, from start to end'),
    forall(query(Name, Path, Prefixed), scripts(Name, Path, Prefixed, In, Out)),
    section('An edit at every row'),
    peak_memory(In, Out),
    at_once(In).

beside(Relative, Path) :-
    module_property(bench_jobs, file(Here)),
    absolute_file_name(Relative, Path, [relative_to(Here)]).

scripts(Name, Path, Prefixed, In, Out) :-
    real_document(Name, File),
    copy_file(File, In),
    current_prolog_flag(executable, Swipl),
    maplist(beside, ['../prolog', 'support/job.pl', 'support/job.py'], [Library, Prolog, Python]),
    atom_concat('library=', Library, Option),
    race(Name,
         [ rival(tree_pointers,
                 process_time([Swipl, '-f', none, '--no-packs', '-p', Option, Prolog, In, Path, Out],
                              Wall, CPU),
                 []),
           rival(lxml, process_time(['/usr/bin/python3', Python, In, Prefixed, Out], Wall, CPU), [])
         ],
         [Own, Lxml], [timed(Wall, CPU), answer(checked_numbers(Out)), rounds(9)]),
    format(atom(Title), '~w, speed against lxml', [Name]),
    target(Title, Lxml/Own, at_least(1.5)).

% Prolog has no clock for its children.
process_time(Command, Wall, CPU) :-
    Script = 'LC_NUMERIC=C; TIMEFORMAT="%3R %3U %3S"; { time "$@" 2>&3; } 3>&2 2>&1',
    process_create(path(bash), ['-c', Script, bash|Command], [stdout(pipe(Pipe)), process(Process)]),
    call_cleanup(read_line_to_string(Pipe, Line), close(Pipe)),
    process_wait(Process, exit(0)),
    split_string(Line, " ", "", Fields),
    maplist(number_string, [Wall, User, System], Fields),
    CPU is User + System.

% Which elements were edited. There must be hundreds.
checked_numbers(File, Numbers) :-
    load_document(File, Top, [dialect(xml)]),
    xpath_set(Top, "//*", Elements),
    findall(N, ( nth1(N, Elements, Element), xpath_chk(Element, "@checked", _) ), Numbers),
    length(Numbers, Count),
    Count >= 200.

write_rows(File, Count, Format) :-
    setup_call_cleanup(open(File, write, Out),
                       ( format(Out, '<table>~n', []),
                         forall(between(1, Count, N), write_row(Format, Out, N)),
                         format(Out, '</table>~n', [])
                       ),
                       close(Out)).

write_row(full, Out, N) :-
    format(Out, '  <row id="~d" name="n~d">text ~d</row>~n', [N, N, N]).
write_row(bare, Out, N) :-
    format(Out, '  <row id="~d"/>~n', [N]).

peak_memory(In, Out) :-
    write_rows(In, 500_000, full),
    maplist(peak(In, Out), [load, three_calls, update], [Load, Calls, Update]),
    figure('500,000 rows of two attributes and a text, peak memory of the load', Load / 1.0e6, 'MB'),
    target('with xpath_edit/4 and a save, over that of the load', Calls/Load, at_most(2)),
    target('the same by update_document/3', Update/Load, at_most(2)),
    write_rows(In, 500_000, bare),
    maplist(peak(In, Out), [load, update], [BareLoad, BareUpdate]),
    target('the same for empty rows of one attribute', BareUpdate/BareLoad, at_most(2)).

peak(In, Out, Way, Bytes) :-
    current_prolog_flag(executable, Swipl),
    module_property(bench_jobs, file(Script)),
    process_create(Swipl, [Script, alone, Way, In, Out], [stdout(pipe(Pipe))]),
    call_cleanup(read_term(Pipe, Bytes, []), close(Pipe)).

load(In, _) :-
    load_document(In, _, [dialect(xml), source(_)]).

three_calls(In, Out) :-
    load_document(In, Top0, [dialect(xml), source(Source)]),
    xpath_edit("//row", set_attribute(checked, yes), Top0, Top),
    save_document(Out, Top, [source(Source)]).

update(In, Out) :-
    update_document(In, xpath_edit("//row", set_attribute(checked, yes)),
                    [dialect(xml), output(Out)]).

at_once(In) :-
    Rows = 20_000,
    write_rows(In, Rows, full),
    load_document(In, Top0, [dialect(xml)]),
    forall(member(Edit, [set_attribute(checked, yes), set_text(new), right_delete]),
           ( format(atom(Title), '~q', [Edit]),
             race(Title,
                  [ rival('at once', xpath_edit("//row", Edit, Top0, Top), []),
                    rival('one by one', xpath_edit("//row", one_by_one(Edit), Top0, Top), [])
                  ],
                  [AtOnce, OneByOne], [per(Rows), answer(pointer_tree(Top)), rounds(3)]),
             atom_concat(Title, ' at once, speed against one by one', Figure),
             figure(Figure, OneByOne/AtOnce, times)
           )).

one_by_one(Goal, Edit0, Edit) :-
    call(Goal, Edit0, Edit).
