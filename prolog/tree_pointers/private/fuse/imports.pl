:- module(tree_pointers_fuse_imports,
          [ defines/3,                  % +Module, +Clause, -Indicator
            is_ours/2,                  % +Module, +Goal
            rely_on/2,                  % +Module, +Goals
            forget_source/1,            % +Source
            report_overrides/0
          ]).
:- use_module(library(lists), [member/2]).

/** <module> Which goals really call library(tree_pointers)

A program may define its own up/2 further down, and so override the import.
So the file and those that it includes are read ahead for the predicates that
they define. An override from another file comes too late for that, and is
reported.
*/

:- multifile prolog:message//1.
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
    \+ is_expanded(Goal),
    functor(Goal, Name, Arity),
    forall(member(Key, [file, source]),
           ( prolog_load_context(Key, File),
             defined_in(File, Module, Indicators),
             \+ memberchk(Name/Arity, Indicators)
           )).

% By a goal expansion of the program's own, or for a function on a dict.
is_expanded(Goal) :-
    copy_term_nat(Goal, Copy),
    expand_goal(Copy, Expanded),
    Expanded \== Copy.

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
    findall(Indicator, definition([File], Module, Indicator), Indicators).

% The list holds the file and those that include it.
definition([File|Outer], Module, Indicator) :-
    setup_call_cleanup(open(File, read, In, [encoding(octet)]),
                       findall(Found, source_item(In, Module, Found), Items),
                       close(In)),
    member(Item, Items),
    (   Item = include(Specification)
    ->  absolute_file_name(Specification, Included,
                           [file_type(prolog), access(read), relative_to(File), file_errors(fail)]),
        \+ memberchk(Included, [File|Outer]),
        definition([Included, File|Outer], Module, Indicator)
    ;   Indicator = Item
    ).

source_item(In, Module, Item) :-
    repeat,
    stream_property(In, position(Start)),
    (   read_term(In, Term, [module(Module), syntax_errors(quiet), quasi_quotations(_)])
    ->  (   Term == end_of_file
        ->  !,
            fail
        ;   subsumes_term((:- include(_)), Term)
        ->  Term = (:- Item)
        ;   defines(Module, Term, _:Item)
        )
    ;   unread_head(In, Start, Name),
        Item = Name/_
    ).

% A clause may need an operator or an encoding that is not yet in force. Its head starts a line.
unread_head(In, Start, Name) :-
    character_count(In, End),
    set_stream_position(In, Start),
    character_count(In, Begin),
    Length is End - Begin,
    read_string(In, Length, Text),
    split_string(Text, "\n", "", Lines),
    member(Line, Lines),
    split_string(Line, "(", "", [Before, _|_]),
    atom_string(Name, Before).

%!  defines(+Module:atom, +Clause:any, -Indicator:compound) is semidet.
%   Clause, when read in Module, belongs to the predicate Indicator, which is
%   of the form Home:Name/Arity.

defines(_, Term, _) :- var(Term), !, fail.
defines(_, Module:Term, Indicator) :- !, atom(Module), defines(Module, Term, Indicator).
defines(Module, (Head :- _), Indicator) :- !, defines(Module, Head, Indicator).
defines(Module, (Head => _), Indicator) :- !, defines(Module, Head, Indicator).
defines(Module, (Head, _), Indicator) :- !, defines(Module, Head, Indicator).
defines(Module, (Head --> _), Home:Name/Arity) :-
    !,
    defines(Module, Head, Home:Name/Written),
    Arity is Written + 2.
defines(Module, Head, Module:Name/Arity) :-
    (   atom(Head)
    ->  Name/Arity = Head/0
    ;   compound(Head),
        compound_name_arity(Head, Name, Arity),
        atom(Name)
    ).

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

%!  forget_source(+Source:atom) is det.
%   Drops what is known of Source, which is about to be loaded again.

forget_source(Source) :-
    retractall(file_defines(Source, _, _)),
    retractall(relied_on(_, _, Source)).

%!  report_overrides is det.
%   Prints an error for each goal that was compiled away and has since got another definition.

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
