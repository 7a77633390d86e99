:- module(tree_pointers_prolog_meta,
          [ meta_arguments/5,           % +Pointer, +Module, +Name, +Arity, -Specifiers
            file_module/2,              % +Pointer, -Name
            uses_chr/1,                 % +Pointer
            directive_terms/2           % +Top, -Directives
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../../tree_pointers').
:- use_module(items, [item_term//3]).
:- use_module(roles, [defined_by/2]).
:- use_module(syntax, [directive_goals/2, file_directives/3, imported/3, source_file_path/3]).
:- use_module(tree, [remembered/4]).

/** <module> Which arguments of a predicate are goals

Declarations are read from the tree and from the text of libraries. No library is loaded.
*/

:- multifile prolog:meta_goal/2.

:- dynamic library_read/2, library_declares/4.  % File, Time; File, Name, Arity, Specifiers
:- volatile library_read/2, library_declares/4.

%!  meta_arguments(+Pointer:tree_pointer, +Module:any, +Name:atom, +Arity:nonneg, -Specifiers:list) is semidet.
%   Name/Arity is a meta-predicate in the tree of Pointer, when called in the
%   Module of a role. Specifiers are as in meta_predicate/1.

meta_arguments(Pointer, Module, Name, Arity, Specifiers) :-
    atom(Name),
    (   current_predicate(system:Name/Arity),
        functor(Head, Name, Arity),
        predicate_property(system:Head, built_in),
        predicate_property(system:Head, meta_predicate(Declared))
    ->  Declared =.. [_|Specifiers]
    ;   file_facts(Pointer, facts(Own, Locals, Imports, _)),
        (   ( Module == own ; Module == named(Own) ),
            get_assoc(Name/Arity, Locals, Local)
        ->  Local = meta(Found)
        ;   home(Module, Imports, Name, Arity, File, Original),
            library_specifiers(File, Original, Arity, Found)
        )
    ->  Specifiers = Found
    ;   hooked(Name, Arity, Specifiers)
    ).

home(Module, Imports, Name, Arity, File, Original) :-
    (   Module = named(Library),
        library_file(library(Library), Found)
    ->  File-Original = Found-Name
    ;   get_assoc(Name/Arity, Imports, Imported)
    ->  File-Original = Imported
    ;   '$find_library'(system, Name, Arity, _, Base),
        source_file_path(Base, Base, File),
        Original = Name
    ).

library_file(Spec, File) :-
    subsumes_term(library(_), Spec),
    source_file_path(Spec, '.', File).

library_specifiers(File, Name, Arity, Specifiers) :-
    time_file(File, Time),
    with_mutex(tree_pointers_prolog_meta,
               (   library_read(File, Time)
               ->  true
               ;   read_library(File, Time)
               )),
    library_declares(File, Name, Arity, Specifiers),
    !.

read_library(File, Time) :-
    file_directives(all([]), File, Goals),
    retractall(library_read(File, _)),
    retractall(library_declares(File, _, _, _)),
    forall(declares(Goals, Name/Arity, Specifiers),
           assertz(library_declares(File, Name, Arity, Specifiers))),
    assertz(library_read(File, Time)).

declares(Goals, Name/Arity, Specifiers) :-
    member(meta_predicate(Heads), Goals),
    (   is_list(Heads)
    ->  List = Heads
    ;   directive_goals((:- Heads), List)
    ),
    member(Head, List),
    compound(Head),
    compound_name_arguments(Head, Name, Specifiers),
    length(Specifiers, Arity).

hooked(Name, Arity, Specifiers) :-
    functor(Head, Name, Arity),
    once(prolog:meta_goal(Head, Called)),
    Head =.. [_|Arguments],
    maplist(called_as(Called), Arguments, Specifiers).

called_as(Called, Argument, Specifier) :-
    (   member(Goal, Called),
        (   Goal == Argument
        ->  Specifier = 0
        ;   nonvar(Goal),
            Goal = Closure+Specifier,
            Closure == Argument
        )
    ->  true
    ;   Specifier = (?)
    ).

%!  file_module(+Pointer:tree_pointer, -Name:atom) is det.
%!  uses_chr(+Pointer:tree_pointer) is semidet.
%   The module of the file that Pointer is in, and whether `==>` is CHR's there.

file_module(Pointer, Name) :-
    file_facts(Pointer, facts(Name, _, _, _)).

uses_chr(Pointer) :-
    file_facts(Pointer, facts(_, _, _, true)).

file_facts(Pointer, Facts) :-
    pointer_top(Pointer, Top),
    remembered(tree_pointers_prolog_facts, Top, facts, Facts).

% A predicate that the file defines hides that of a library.
facts(Top, facts(Module, Locals, Imports, Chr)) :-
    directive_terms(Top, Directives),
    findall(Goal, ( member(_-Term, Directives), directive_goals(Term, Own), member(Goal, Own) ), Goals),
    (   member(Header, Goals),
        ( Header = module(Module, _) ; Header = module(Module, _, _) ),
        atom(Module)
    ->  true
    ;   Module = user
    ),
    findall(Indicator-Local,
            (   declares(Goals, Indicator, Specifiers),
                Local = meta(Specifiers)
            ;   up_down(Top, Clause),
                defined_by(Clause, Indicator),
                Local = plain
            ),
            LocalPairs),
    first_of_each(LocalPairs, Locals),
    findall(Pair,
            (   member(Goal, Goals),
                imported(Goal, Spec, List),
                library_file(Spec, File),
                imports(File, [], List, Pair)
            ),
            ImportPairs),
    first_of_each(ImportPairs, Imports),
    (   member(Loader, Goals),
        imported(Loader, Library, _),
        Library == library(chr)
    ->  Chr = true
    ;   Chr = false
    ).

first_of_each(Pairs, Assoc) :-
    sort(1, @<, Pairs, Sorted),
    ord_list_to_assoc(Sorted, Assoc).

imports(File, Open, List, Name/Arity-(Home-Original)) :-
    exports(File, Open, Exported/Arity-(Home-Original)),
    (   is_list(List)
    ->  member(Import, List),
        nonvar(Import),
        (   Import = (Indicator as Name)
        ->  atom(Name)
        ;   Indicator = Import,
            Name = Exported
        ),
        indicator(Indicator, Exported/Arity)
    ;   Name = Exported
    ).

exports(File, Open, Pair) :-
    \+ memberchk(File, Open),
    file_directives(header, File, Goals),
    member(Goal, Goals),
    (   Goal = module(_, List),
        is_list(List)
    ->  member(Export, List),
        indicator(Export, Name/Arity),
        Pair = Name/Arity-(File-Name)
    ;   functor(Goal, reexport, _),
        imported(Goal, Spec, List),
        source_file_path(Spec, File, Next),
        imports(Next, [File|Open], List, Pair)
    ).

indicator(Name/Arity, Indicator), ground(Name/Arity) => Indicator = Name/Arity.
indicator(Name//Given, Indicator), integer(Given) => Arity is Given + 2, Indicator = Name/Arity.
indicator(_, _) => fail.

%!  directive_terms(+Top:tree_pointer, -Directives:list(pair)) is det.
%   Directives has Pointer-Term for each directive of the document.

directive_terms(Top, Directives) :-
    findall(Clause-Term,
            (   up_down(Top, Clause),
                ( pointer_datum(Clause, compound(:-)) ; pointer_datum(Clause, compound(?-)) ),
                up_down_first(Clause, Body),
                at_right(Body),
                phrase(item_term(Clause, Clause, Term), _)
            ),
            Directives).
