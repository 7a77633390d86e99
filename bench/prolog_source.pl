% Loading and rewriting the library of SWI-Prolog, against read_term/2 alone.

:- module(bench_prolog_source, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/prolog)).

:- initialization(main, main).

main :-
    section('Prolog source'),
    whole_library,
    growth.

whole_library :-
    absolute_file_name(swi(library), Directory, [file_type(directory)]),
    findall(File, directory_member(Directory, File, [recursive(true), extensions([pl])]), Files),
    length(Files, Count),
    format(string(Title), 'The ~D files of the library', [Count]),
    race(Title,
         [ rival('read_term/2', each(read_terms, Files), []),
           rival('load_document/3', each(load, Files), []),
           rival('and replace \\+ member(X, L), and save', each(replace_rare, Files), [])
         ],
         [Read, Load, Replace], [rounds(5)]),
    target('Load the library, time against read_term/2', Load/Read, at_most(4)),
    target('Replace a rare goal in the library, time against read_term/2', Replace/Read, at_most(6)).

each(Goal, Files) :-
    forall(member(File, Files), call(Goal, File)).

% It follows no operator, and skips the clauses that need one.
read_terms(File) :-
    setup_call_cleanup(open(File, read, In),
                       ( repeat,
                         read_term(In, Term, [syntax_errors(quiet), quasi_quotations(_)]),
                         Term == end_of_file,
                         !
                       ),
                       close(In)).

load(File) :-
    load_document(File, _, [recover(true)]).

% A file that changes is saved to a string, so that the library stays as it is.
replace_rare(File) :-
    load_document(File, Top0, [recover(true), source(Source)]),
    replace_goals(\+ member(X, L) -> \+ memberchk(X, L), Top0, Top),
    (   Top == Top0
    ->  true
    ;   save_document(string(_), Top, [source(Source)])
    ).

growth :-
    maplist(clauses, [300, 3_000], [Short, Long]),
    race('Changing every clause',
         [ rival('300 clauses', change_all(Short), []),
           rival('3,000 clauses', change_all(Long), [])
         ],
         [Small, Large], [rounds(4)]),
    target('Changing every clause, growth at 10 times the size', Large/Small, at_most(15)).

clauses(Count, Text) :-
    with_output_to(string(Text),
                   forall(between(1, Count, N),
                          format('% Clause ~d~np~d(X, Y) :-~n    q(X, ~d), % why~n    Y = f(X).~n~n',
                                 [N, N, N]))).

change_all(Text) :-
    update_document(string(Text), replace_goals(A = B -> unify_with_occurs_check(B, A)),
                    [dialect(prolog), output(string(_))]).
