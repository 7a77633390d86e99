% Saving after one edit, with the source and without it, against pugixml.
%
% Each run saves a new version, which nothing has looked at since the edit. save_document/3 also
% waits for the disk, which pugixml does not: that shows in the wall time.

:- module(bench_saving, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(gensym)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).

:- initialization(main, main).

main :-
    section('Saving after one edit'),
    tmp_file(saved, Out),
    forall(member(Name, ['freedesktop.org.xml', 'iso_639-3.xml']), against_pugixml(Name, Out)),
    html(Out).

against_pugixml(Name, Out) :-
    real_document(Name, File),
    load_document(File, Top, [source(Source)]),
    rivals(Top, Source, Out, Rivals),
    format(atom(Title), 'Saving ~w', [Name]),
    race(Title, [rival(pugixml, pugixml_save(File, Out, Wall, CPU), [timed(Wall, CPU)])|Rivals],
         [Pugixml, Plain|Spliced]),
    max_list(Spliced, Slowest),
    format(atom(Kept), '~w with its source, the slowest edit, against pugixml, speed', [Name]),
    target(Kept, Pugixml/Slowest, at_least(1)),
    format(atom(Afresh), '~w without a source against pugixml, speed', [Name]),
    figure(Afresh, Pugixml/Plain, times).

html(Out) :-
    real_document('bashref.html', File),
    load_document(File, Top, [source(Source)]),
    rivals(Top, Source, Out, Rivals),
    race('Saving bashref.html', Rivals, _).

rivals(Top, Source, Out, [Plain|Spliced]) :-
    middle_element(Top, Node),
    rival('without a source', attribute, Node, Out, [], Plain),
    findall(Rival,
            ( member(Kind, [attribute, text, insert, delete]),
              atom_concat('with its source: ', Kind, Label),
              rival(Label, Kind, Node, Out, [source(Source)], Rival)
            ),
            Spliced).

rival(Label, Kind, Node, Out, Options,
      rival(Label, save_document(Out, Edit, Options), [setup(edit(Kind, Node, Edit))])).

middle_element(Top, Node) :-
    pointer_size(Top, Size),
    Middle is Size // 2,
    number_pointer(Top, Middle, Start),
    once(axis(following, element(_, [_|_]), Start, Node)).

edit(attribute, Node, Edit) :-
    pointer_datum(Node, element(Name, [Key=_|Attributes])),
    gensym(value, Value),
    edit_before(Node, Edit0),
    right_relabel(_, element(Name, [Key=Value|Attributes]), Edit0, Edit).
edit(text, Node, Edit) :-
    once(axis(following, pcdata(_), Node, Text)),
    gensym(text, Words),
    edit_before(Text, Edit0),
    right_relabel(_, pcdata(Words), Edit0, Edit).
edit(insert, Node, Edit) :-
    gensym(text, Words),
    edit_before(Node, Edit0),
    right_insert(node(element(em, []), [node(pcdata(Words), [])]), Edit0, Edit).
edit(delete, Node, Edit) :-
    edit_before(Node, Edit0),
    right_delete(Edit0, Edit).

pugixml_save(In, Out, Wall, CPU) :-
    module_property(bench_saving, file(Here)),
    absolute_file_name('../build/saving_rival', Program, [relative_to(Here), access(execute)]),
    process_create(Program, [In, Out], [stdout(pipe(Pipe))]),
    call_cleanup(read_line_to_string(Pipe, Line), close(Pipe)),
    split_string(Line, " ", "", Fields),
    maplist(number_string, [Wall, CPU], Fields).
