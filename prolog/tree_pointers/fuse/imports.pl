:- module(tree_pointers_fuse_imports,
          [ is_ours/2,                  % +Module, +Goal
            rely_on/2                   % +Module, +Goals
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [sub_term/2]).

/** <module> Which goals really call library(tree_pointers)

A program may define its own up/2 further down, and so override the import.
So the file is read ahead for the predicates that it defines. An override from
another file comes too late for that, and is reported.
*/

:- multifile
    system:term_expansion/2,
    prolog:message//1.
:- dynamic
    file_defines/3,                     % File, Modified, Indicators
    relied_on/3.                        % Module, Goal, File
:- volatile
    file_defines/3,
    relied_on/3.

%!  is_ours(+Module:atom, +Goal:callable) is semidet.
%   Goal, in the clause being loaded into Module, calls library(tree_pointers).

is_ours(Module, Goal) :-
    is_imported(Module, Goal),
    \+ has_function(Goal),
    functor(Goal, Name, Arity),
    forall(member(Key, [file, source]),
           ( prolog_load_context(Key, File),
             defined_in(File, Module, Indicators),
             \+ memberchk(Name/Arity, Indicators)
           )).

% A function on a dict is a further goal, which must stay in its place.
has_function(Goal) :-
    sub_term(Term, Goal),
    compound(Term),
    compound_name_arity(Term, '.', 2).

is_imported(Module, Goal) :-
    functor(Goal, Name, Arity),
    current_predicate(Module:Name/Arity),
    predicate_property(Module:Goal, imported_from(tree_pointers)).

% Fails for a source that cannot be read twice, such as the terminal.
defined_in(File, Module, Indicators) :-
    exists_file(File),
    time_file(File, Modified),
    (   file_defines(File, Modified, Known)
    ->  Indicators = Known
    ;   % Reading in this engine would move the loader's current source line.
        catch(setup_call_cleanup(engine_create(Read, definitions(File, Module, Read), Engine),
                                 engine_next(Engine, All),
                                 engine_destroy(Engine)),
              error(_, _), fail),
        sort(All, Indicators),
        retractall(file_defines(File, _, _)),
        assertz(file_defines(File, Modified, Indicators))
    ).

definitions(File, Module, Indicators) :-
    setup_call_cleanup(open(File, read, In, [encoding(octet)]),
                       findall(Indicator, definition(In, Module, Indicator), Indicators),
                       close(In)).

definition(In, Module, Indicator) :-
    repeat,
    read_term(In, Term, [module(Module), syntax_errors(quiet), quasi_quotations(_)]),
    (   Term == end_of_file
    ->  !,
        fail
    ;   defines(Term, Indicator)
    ).

defines(Term, _) :- var(Term), !, fail.
defines(_:Term, Indicator) :- !, defines(Term, Indicator).
defines((Head :- _), Indicator) :- !, defines(Head, Indicator).
defines((Head => _), Indicator) :- !, defines(Head, Indicator).
defines((Head, _), Indicator) :- !, defines(Head, Indicator).
defines((Head --> _), Name/Arity) :-
    !,
    defines(Head, Name/Written),
    Arity is Written + 2.
defines(Head, Name/Arity) :-
    compound(Head),
    compound_name_arity(Head, Name, Arity).
defines(Head, Head/0) :-
    atom(Head).

%!  rely_on(+Module:atom, +Goals:list(callable)) is det.
%   Notes that Goals were compiled away, so that a later override is reported.

rely_on(Module, Goals) :-
    prolog_load_context(source, File),
    forall(( member(Goal, Goals),
             functor(Goal, Name, Arity),
             functor(General, Name, Arity),
             \+ relied_on(Module, General, File)
           ),
           assertz(relied_on(Module, General, File))).

report_overrides :-
    forall(( relied_on(Module, Goal, File),
             \+ is_imported(Module, Goal),
             retract(relied_on(Module, Goal, File)),
             current_module(Module),
             functor(Goal, Name, Arity),
             current_predicate(Module:Name/Arity)
           ),
           print_message(error, tree_pointers(overridden(Module:Name/Arity, File)))).

prolog:message(tree_pointers(overridden(Indicator, File))) -->
    [ '~q now has another definition, but ~w was compiled to use that of tree_pointers'-
      [Indicator, File], nl,
      'Import with except/1, or set the Prolog flag tree_pointers_fuse to false'
    ].

system:term_expansion(begin_of_file, _) :-
    prolog_load_context(source, File),
    retractall(relied_on(_, _, File)),
    fail.
system:term_expansion(end_of_file, _) :-
    report_overrides,
    fail.
