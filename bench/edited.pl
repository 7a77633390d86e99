% Queries between edits: rounds of an edit and a query, and walks of an edited tree.
%
% Debian packages: shared-mime-info

:- module(bench_edited, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(support/on_unfused, []).

:- initialization(main, main).

main :-
    real_document('freedesktop.org.xml', File),
    section('Rounds of an edit and a query on freedesktop.org.xml'),
    \+ \+ insert_rounds(File),
    load_document(File, Top, []),
    relabel_rounds(Top),
    (   process_bytes("VmHWM", Peak)
    ->  target('the process after both loops, MB', Peak/1.0e6, at_most(300))
    ;   true
    ),
    growth(Top),
    walks(Top).

% Each run has its own Mark, so it meets no version that an earlier one made.
new_mark(Mark) :-
    flag(bench_edited, Mark, Mark+1).

next_glob(From, Glob, Attributes) :-
    once(axis(following, element(glob, Attributes), From, Glob)).

first_leaf(Top, Leaf) :-
    once(( up_down_star(Top, Leaf), at_bottom(Leaf) )).

relabel_loop(Rounds, Mark, Top, Last) :-
    first_leaf(Top, Start),
    relabel_next(Rounds, Mark, Start, Last).

relabel_next(0, _, Last, Last) :- !.
relabel_next(Rounds, Mark, From, Last) :-
    next_glob(From, Glob, Attributes),
    edit_before(Glob, Edit0),
    right_relabel(_, element(glob, [seen=Mark|Attributes]), Edit0, Edit),
    right_pointer(Edit, Edited),
    Left is Rounds - 1,
    relabel_next(Left, Mark, Edited, Last).

relabel_alone(Mark, Edit-Attributes) :-
    right_relabel(_, element(glob, [seen=Mark|Attributes]), Edit, _).

relabel_rounds(Top) :-
    findall(Edit-Attributes,
            limit(1000, ( axis(descendant, element(glob, Attributes), Top, Glob),
                          edit_before(Glob, Edit)
                        )),
            Places),
    race('relabel, right_pointer/2 and the next glob, per round of 1,000',
         [ rival('the relabel alone', maplist(relabel_alone(Mark), Places), []),
           rival('the round', relabel_loop(1000, Mark, Top, _), [])
         ],
         [Alone, Round], [setup(new_mark(Mark)), per(1000)]),
    target('a round against the relabel alone, time', Round/Alone, at_most(10)).

insert_next(0, _, _, Found, Found) :- !.
insert_next(Rounds, Mark, From, Found0, Found) :-
    next_glob(From, Glob, _),
    edit_before(Glob, Edit0),
    left_insert(node(element(note, [round=Rounds, mark=Mark]), []), Edit0, Edit),
    right_pointer(Edit, Moved),
    pointer_top(Moved, Top),
    axis_set(descendant, element('root-XML', _), [Top], Set),
    length(Set, Count),
    Found1 is Found0 + Count,
    Left is Rounds - 1,
    insert_next(Left, Mark, Moved, Found1, Found).

% A run starts from a document that has just been loaded, and so pays for its indexes.
insert_rounds(File) :-
    race('an insert and `//root-XML`, per round of 1,000',
         [ rival('C++', insert_next(1000, Mark, Start, 0, Found),
                 [ setup(( new_mark(Mark), collect_garbage, load_document(File, Top, []),
                           first_leaf(Top, Start)
                         )),
                   per(1000)
                 ]),
           rival(pugixml, pugixml_rounds(File, Found, Wall, CPU), [timed(Wall, CPU)])
         ],
         [Own, Pugixml], [rounds(3), answer(=(Found))]),
    target('an insert and a query, speed against pugixml', Pugixml/Own, at_least(5)).

pugixml_rounds(File, Found, Wall, CPU) :-
    module_property(bench_edited, file(Here)),
    absolute_file_name('../build/edited_rival', Program, [relative_to(Here), access(execute)]),
    setup_call_cleanup(
        process_create(Program, [File, 1000, glob, '//root-XML'], [stdout(pipe(Out))]),
        read_line_to_string(Out, Line),
        close(Out)),
    split_string(Line, " ", "", Fields),
    maplist(number_string, [Found, Wall, CPU], Fields).

% Both documents have their indexes, which take O(n) once, before the clock starts.
growth(Top) :-
    once(axis(child, element(Name, Attributes), Top, Root)),
    findall(Child, ( between(1, 10, _), up_down(Root, Child) ), Children),
    top_pointer(node(document, [node(pcdata(''), []), node(element(Name, Attributes), Children)]),
                Large),
    relabel_loop(1, first, Large, _),
    race('that round with the relabel, at 10 times the size',
         [ rival('1,000 rounds', relabel_loop(1000, Mark, Top, _), [per(1000)]),
           rival('10 times the document', relabel_loop(1000, Mark, Large, _), [per(1000)]),
           rival('and 10 times the rounds', relabel_loop(10000, Mark, Large, _), [per(10000)])
         ],
         [Small, Wide, Long], [setup(new_mark(Mark))]),
    target('growth of a round at 10 times the document', Wide/Small, at_most(2)),
    target('growth of a round at 10 times the rounds', Long/Wide, at_most(2)).

edited_top(Top, Edited) :-
    new_mark(Mark),
    relabel_loop(1000, Mark, Top, Last),
    pointer_top(Last, Edited).

walks(Top) :-
    pointer_size(Top, Nodes),
    forall(walk(Name, Tree, Goal),
           ( format(string(Title), '~w, per node', [Name]),
             race(Title,
                  [ rival(numbered, Goal, [setup(Tree = Top)]),
                    rival('after 1,000 scattered edits', Goal, [setup(edited_top(Top, Tree))])
                  ],
                  [Numbered, Edited], [per(Nodes), rounds(3)]),
             format(string(Target), '~w of an edited tree against a numbered one, time', [Name]),
             target(Target, Edited/Numbered, at_most(2))
           )).

walk('a search', Top, \+ ( on_unfused:any_pointer_datum(Top, Datum), Datum == none )).
walk('a walk step by step', Top, on_unfused:collect(Top, _)).
