% Loading and saving documents, against library(sgml) and at ten times the size.

:- module(bench_documents, []).
:- use_module(harness).
:- use_module(library(aggregate)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(sgml)).
:- use_module(library(sgml_write)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).

:- initialization(main, main).

main :-
    current_prolog_flag(argv, [costs, In, Out]),
    !,
    print_costs(In, Out).
main :-
    section('Loading and saving documents'),
    real_document('freedesktop.org.xml', File),
    tmp_file(saved, Out),
    tmp_file(tenfold, Large),
    against_sgml(File, Out),
    html(Out),
    write_tenfold(File, Large),
    scaling(File, Large, Out).

against_sgml(File, Out) :-
    race('Loading freedesktop.org.xml',
         [ rival('load_document/3', load_document(File, _, []), []),
           rival('load_xml/3', load_xml(File, _, []), [])
         ],
         [Load, LoadXML]),
    target('load_document/3 against load_xml/3, time', Load/LoadXML, at_most(2)),
    race('Saving freedesktop.org.xml',
         [ rival('save_document/3', save_document(Out, Top, []),
                 [setup(load_document(File, Top, []))]),
           rival('xml_write/3', write_dom(xml_write, Out, DOM), [setup(load_xml(File, DOM, []))])
         ],
         [Save, Write], [rounds(3)]),
    target('save_document/3 against xml_write/3, time', Save/Write, at_most(1)).

html(Out) :-
    real_document('bashref.html', File),
    race('Loading bashref.html',
         [ rival('load_document/3', load_document(File, _, []), []),
           rival('load_html/3', load_html(File, _, []), [])
         ],
         _),
    race('Saving bashref.html',
         [ rival('save_document/3', save_document(Out, Top, []),
                 [setup(load_document(File, Top, []))]),
           rival('html_write/3', write_dom(html_write, Out, DOM), [setup(load_html(File, DOM, []))])
         ],
         _, [rounds(3)]).

write_dom(Writer, File, DOM) :-
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]),
                       call(Writer, Out, DOM, []),
                       close(Out)).

% Each copy of the root's content has its own text and attribute values, so
% that the large document has ten times the distinct data too.
write_tenfold(File, Large) :-
    load_document(File, Top, []),
    pointer_tree(Top, node(document, Tops)),
    once(append(Prolog, [node(element(Name, Attributes), Children)|_], Tops)),
    findall(Copy, ( between(0, 9, Digit), member(Child, Children), marked(Digit, Child, Copy) ),
            All),
    append(Prolog, [node(element(Name, Attributes), All)], LargeTops),
    top_pointer(node(document, LargeTops), LargeTop),
    save_document(Large, LargeTop, []).

marked(Digit, node(Datum0, Children0), node(Datum, Children)) :-
    (   Datum0 = pcdata(Text0)
    ->  ending_in(Digit, Text0, Text),
        Datum = pcdata(Text)
    ;   Datum0 = element(Name, [Key=Value0|Attributes])
    ->  ending_in(Digit, Value0, Value),
        Datum = element(Name, [Key=Value|Attributes])
    ;   Datum = Datum0
    ),
    findall(Child, ( member(Child0, Children0), marked(Digit, Child0, Child) ), Children).

ending_in(Digit, Text0, Text) :-
    (   sub_atom(Text0, 0, _, 1, Start)
    ->  atom_concat(Start, Digit, Text)
    ;   Text = Text0
    ).

% Each size runs in new processes, so that both pay for growing the stacks and the tables.
scaling(Small, Large, Out) :-
    findall(Size-Cost,
            ( between(1, 3, _),
              member(Size-In, [small-Small, large-Large]),
              costs_alone(In, Out, Costs),
              member(Cost, Costs)
            ),
            Runs),
    forall(( member(Task, ['load_document/3', 'save_document/3']),
             member(Measure, [time, 'peak memory'])
           ),
           ( aggregate_all(min(X), member(small-cost(Task, Measure, X), Runs), Once),
             aggregate_all(min(X), member(large-cost(Task, Measure, X), Runs), Tenfold),
             format(string(Title), '~w at 10 times the size, ~w', [Task, Measure]),
             target(Title, 1.0*Tenfold/Once, at_most(12))
           )).

costs_alone(In, Out, Costs) :-
    current_prolog_flag(executable, Swipl),
    module_property(bench_documents, file(Script)),
    process_create(Swipl, [Script, costs, In, Out], [stdout(pipe(Pipe))]),
    call_cleanup(read_term(Pipe, Costs, []), close(Pipe)).

% Memory is how far the process has grown; for saving, that includes the loaded document.
print_costs(In, Out) :-
    process_bytes("VmRSS", Base),
    costs('load_document/3', load_document(In, Top, []), Base, Loading),
    costs('save_document/3', save_document(Out, Top, []), Base, Saving),
    append(Loading, Saving, Costs),
    format('~q.~n', [Costs]).

costs(Task, Goal, Base, [cost(Task, time, Seconds), cost(Task, 'peak memory', Bytes)]) :-
    collect_garbage,
    statistics(process_cputime, Start),
    call(Goal),
    statistics(process_cputime, End),
    process_bytes("VmHWM", Peak),
    Seconds is End - Start,
    Bytes is Peak - Base.
