% Restructuring XML: how the time grows with the siblings and the depth, and a sort beside lxml.
%
% Debian packages: python3-lxml

:- module(bench_restructuring, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(random)).
:- use_module(library(tree_pointers/all)).

:- initialization(main, main).

main :-
    section('Restructuring XML'),
    forall(task(Title, Shape, Goal), growth(Title, Shape, Goal)),
    against_lxml.

task('sort_children/3', rows, xpath_edit("/r/old", sort_children("number(@id)"))).
task('xpath_move/4 of every row', rows, xpath_move("//row", last_in("/r/new"))).
task('append_child/3 at nested elements', nested, xpath_edit("//a", append_child(xml("<n/>")))).
task('append_child/3 below as many attributes', attributes,
     xpath_edit("//a", append_child(xml("<n/>")))).

% The first size pays for loading the code.
growth(Title, Shape, Goal) :-
    maplist(sized_rival(Shape, Goal), [100, 10_000, 100_000], Rivals),
    race(Title, Rivals, [_, Small, Large], [rounds(2)]),
    format(string(Target), '~w, with its save, growth at 10 times the size', [Title]),
    target(Target, Large/Small, at_most(15)).

sized_rival(Shape, Goal, Count,
            rival(Label, update_document(string(Text), Goal, [output(string(_))]), [])) :-
    format(string(Label), '~D', [Count]),
    with_output_to(string(Text), write_document(Shape, Count)).

write_document(rows, Count) :-
    set_random(seed(1)),
    randseq(Count, Count, Numbers),
    format('<r>~n  <old>~n'),
    forall(member(Number, Numbers), format('    <row id="~d">text</row>~n', [Number])),
    format('  </old>~n  <new/>~n</r>~n').
write_document(nested, Count) :-
    forall(( member(Tag, ['<a>', '</a>']), between(1, Count, _) ), write(Tag)).
write_document(attributes, Count) :-
    write('<r'),
    forall(between(1, Count, Number), format(' k~d="v"', [Number])),
    write('>'),
    forall(between(1, Count, _), write('<a/>')),
    write('</r>').

% Each run starts from a new copy of the file. lxml times itself, so its start is not counted.
against_lxml :-
    real_document('iso_639-3.xml', File),
    Sort = xpath_edit("/*", sort_children("@name")),
    setup_call_cleanup(( tmp_file_stream(Copy, Out, [extension(xml)]), close(Out) ),
                       race('Load iso_639-3.xml, sort it by name and save it',
                            [ rival(lxml, lxml_sort(Copy, Seconds), [timed(Seconds, Seconds)]),
                              rival('update_document/3', update_document(Copy, Sort, []), [])
                            ],
                            [Lxml, Own],
                            [setup(copy_file(File, Copy)), answer(saved_names(Copy)), rounds(3)]),
                       delete_file(Copy)),
    figure('a sort of iso_639-3.xml, speed against lxml', Lxml/Own, times).

lxml_sort(File, Seconds) :-
    atomic_list_concat([ 'import sys, time', 'from lxml import etree',
                         'start = time.process_time()',
                         'tree = etree.parse(sys.argv[1])',
                         'root = tree.getroot()',
                         'root[:] = sorted(root, key=lambda entry: entry.get("name"))',
                         'tree.write(sys.argv[1], encoding="utf-8")',
                         'print("%f." % (time.process_time() - start))'
                       ], '\n', Script),
    setup_call_cleanup(process_create('/usr/bin/python3', ['-c', Script, File], [stdout(pipe(In))]),
                       read(In, Seconds),
                       close(In)).

saved_names(File, Names) :-
    load_document(File, Top, []),
    xpath_set(Top, "/*/*/@name", Names).
