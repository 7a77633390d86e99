:- module(tree_pointers_prolog_syntax,
          [ with_reader/2,              % -Reader, :Goal
            use_syntax/3,               % +Reader, +Syntax, -Module
            first_syntax/2,             % +Options, -Syntax
            next_syntax/4,              % +Term, +File, +Syntax0, -Syntax
            declared_encoding/2,        % +Syntax, -Name
            directive_goals/2,          % +Term, -Goals
            imported/3,                 % +Goal, -Spec, -Imports
            source_file_path/3,         % +Spec, +From, -File
            file_directives/3           % +Extent, +File, -Goals
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module(library(modules), [in_temporary_module/3]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload(library(option), [option/3]).
:- use_module(decode, [byte_order_mark/3, guessed/3]).
:- use_module(scan, [comment_spans/3, with_text/3]).

/** <module> The operators and flags in force at each clause

A _syntax_ is a value: syntax(Changes, Branches). Changes are op/3, flag/2 and
encoding/1 terms, the latest first. Branches has an entry for each open `:- if`.
A _reader_ is a temporary module that is brought to a syntax when one is needed.

Directives are only looked at. None is run, and no file is loaded.
*/

:- meta_predicate with_reader(-, 0), in_own_context(0).

:- dynamic
    known_directives/4,                 % File, Extent, Stamp, Goals
    known_library/3.                    % Spec, Time, File
:- volatile known_directives/4, known_library/3.

%!  with_reader(-Reader:compound, :Goal:callable) is semidet.
%   Runs Goal once with a new reader, which has none of the operators of `user`.

with_reader(Reader, Goal) :-
    Reader = reader(Module, [unknown]),
    flag(tree_pointers_prolog_reader, N, N + 1),
    atom_concat(tree_pointers_prolog_reader_, N, Module),
    setup_call_cleanup(
        asserta(user:thread_message_hook(error(syntax_error(_), _), warning, _), Silence),
        in_temporary_module(Module, set_module(Module:base(system)), in_own_context(Goal)),
        erase(Silence)).

in_own_context(Goal) :-
    call(Goal),
    !.

%!  use_syntax(+Reader:compound, +Syntax:compound, -Module:atom) is det.
%   Module reads and writes with Syntax, until the next call.

use_syntax(Reader, syntax(Changes, _), Module) :-
    Reader = reader(Module, Current),
    (   Changes == Current
    ->  true
    ;   (   added(Changes, Current, [], Added)
        ->  true
        ;   maplist(take_back(Module), Current),
            forall(syntax_flag(Flag, Default), change(Module, flag(Flag, Default))),
            reverse(Changes, Added)
        ),
        maplist(change(Module), Added),
        nb_setarg(2, Reader, Changes)
    ).

added(Changes, Current, Added0, Added) :-
    (   Changes == Current
    ->  Added = Added0
    ;   Changes = [Change|Earlier],
        added(Earlier, Current, [Change|Added0], Added)
    ).

% The compiler reports a bad declaration and goes on.
change(Module, op(Priority, Type, Name)) =>
    catch(op(Priority, Type, Module:[Name]), error(_, _), true).
change(Module, flag(Flag, Value)) =>
    catch(set_prolog_flag(Module:Flag, Value), error(_, _), true).
change(_, encoding(_)) =>
    true.

take_back(Module, op(_, Type, Name)) =>
    change(Module, op(0, Type, Name)),
    forall(current_op(Priority, Own, system:Name), change(Module, op(Priority, Own, Name))).
take_back(_, _) =>
    true.

syntax_flag(double_quotes, string).
syntax_flag(back_quotes, codes).
syntax_flag(var_prefix, false).
syntax_flag(rational_syntax, compatibility).
syntax_flag(character_escapes, true).

%!  first_syntax(+Options:list, -Syntax:compound) is det.
%   The syntax at the start of a file, with the option operators(Ops).

first_syntax(Options, syntax(Changes, [])) :-
    option(operators(Ops), Options, []),
    must_be(list, Ops),
    maplist(must_be_op, Ops),
    foldl(add_op, Ops, [], Changes).

must_be_op(Op) :-
    must_be(ground, Op),
    (   Op = op(Priority, Type, Names)
    ->  must_be(between(0, 1200), Priority),
        must_be(oneof([xfx, xfy, yfx, fx, fy, xf, yf]), Type),
        forall(one_of(Names, Name), must_be(atomic, Name))
    ;   domain_error(operator_declaration, Op)
    ).

add_op(op(Priority, Type, Names), Changes0, Changes) :-
    findall(op(Priority, Type, Name),
            ( one_of(Names, Name), ground(Priority-Type), blob(Name, _) ),
            Ops),
    append(Ops, Changes0, Changes).

one_of(Qualified, Item) :-
    unqualified(Qualified, Items),
    (   is_list(Items),
        Items \== []
    ->  member(Member, Items),
        unqualified(Member, Item)
    ;   Item = Items
    ).

unqualified(_:Term, Plain) => unqualified(Term, Plain).
unqualified(Term, Plain) => Plain = Term.

%!  declared_encoding(+Syntax:compound, -Name:atom) is semidet.

declared_encoding(syntax(Changes, _), Name) :-
    memberchk(encoding(Name), Changes).

%!  directive_goals(+Term:any, -Goals:list) is semidet.
%   Term is a directive, with those conjuncts.

directive_goals((:- Body), Goals) => phrase(conjuncts(Body), Goals).
directive_goals((?- Body), Goals) => phrase(conjuncts(Body), Goals).
directive_goals(_, _) => fail.

conjuncts(Goal) --> { var(Goal) }, !.
conjuncts((A, B)) --> !, conjuncts(A), conjuncts(B).
conjuncts(_:Goal) --> !, conjuncts(Goal).
conjuncts(Goal) --> [Goal].

%!  next_syntax(+Term:any, +File:atom, +Syntax0:compound, -Syntax:compound) is det.
%   Syntax holds after Term, which stands in File.

next_syntax(Term, File, Syntax0, Syntax) :-
    (   directive_goals(Term, Goals)
    ->  foldl(follow(File, [File]), Goals, Syntax0, Syntax)
    ;   Syntax = Syntax0
    ).

follow(File, Open, Goal, syntax(Changes0, Branches0), Syntax) :-
    (   branch(Goal, Changes0, Branches0, Syntax1)
    ->  Syntax = Syntax1
    ;   Goal = include(Spec),
        unopened(Spec, File, Open, Included)
    ->  file_directives(all(Changes0), Included, Goals0),
        include(\=(encoding(_)), Goals0, Goals),
        foldl(follow(Included, [Included|Open]), Goals, syntax(Changes0, Branches0), Syntax)
    ;   findall(Change, goal_change(Goal, File, Open, Change), New),
        foldl(add_change, New, Changes0, Changes),
        Syntax = syntax(Changes, Branches0)
    ).

add_change(op(P, T, Names), Changes0, Changes) => add_op(op(P, T, Names), Changes0, Changes).
add_change(Change, Changes0, Changes) => Changes = [Change|Changes0].

% What a branch declares holds to its end if the branch is never compiled, and else beyond.
branch(if(Test), Changes, Branches, syntax(Changes, [Branch|Branches])) :-
    opened(Test, Changes, Branch).
branch(elif(Test), Changes0, [Closed|Branches], syntax(Changes, [Branch|Branches])) :-
    closed(Closed, Changes0, Changes),
    (   memberchk(Closed, [always, after(_)])
    ->  Branch = after(Changes)
    ;   opened(Test, Changes, Branch)
    ).
branch(else, Changes, Branches, Syntax) :-
    branch(elif(_), Changes, Branches, Syntax).
branch(endif, Changes0, [Closed|Branches], syntax(Changes, Branches)) :-
    closed(Closed, Changes0, Changes).

opened(Test, Changes, Branch) :-
    (   ( Test == fail ; Test == false )
    ->  Branch = never(Changes)
    ;   Test == true
    ->  Branch = always
    ;   Branch = perhaps
    ).

closed(never(Before), _, Changes) => Changes = Before.
closed(after(Before), _, Changes) => Changes = Before.
closed(_, Changes0, Changes) => Changes = Changes0.

goal_change(op(P, T, Names), _, _, op(P, T, Names)).
goal_change(set_prolog_flag(Qualified, Value), _, _, flag(Flag, Value)) :-
    unqualified(Qualified, Flag),
    atom(Flag),
    atom(Value),
    syntax_flag(Flag, _).
goal_change(encoding(Name), _, _, encoding(Name)) :-
    atom(Name).
goal_change(Goal, _, _, Op) :-
    module_op(Goal, Op).
goal_change(Goal, File, Open, Op) :-
    imported_op(Goal, File, Open, Op).

module_op(Goal, Op) :-
    ( Goal = module(_, Exports) ; Goal = module(_, Exports, _) ),
    listed_op(Exports, Op).

listed_op(List, Op) :-
    is_list(List),
    member(Op, List),
    subsumes_term(op(_, _, _), Op).

imported_op(Goal, From, Open, Op) :-
    imported(Goal, Spec, Imports),
    \+ functor(Goal, autoload, _),
    (   is_list(Imports)
    ->  listed_op(Imports, Op),
        (   ground(Op)
        ->  true
        ;   exported_op(Spec, From, Open, Op)
        )
    ;   exported_op(Spec, From, Open, Op),
        \+ ( nonvar(Imports), Imports = except(Except), listed_op(Except, Left), Left = Op )
    ).

% A file that is no module declares its operators in the module that loads it.
exported_op(Spec, From, Open, op(P, T, Name)) :-
    unopened(Spec, From, Open, File),
    file_directives(exported, File, Goals),
    member(Goal, Goals),
    (   Goal = op(P, T, Names)
    ;   imported_op(Goal, File, [File|Open], op(P, T, Names))
    ),
    one_of(Names, Name).

exported(Header, Goal) :-
    member(Directive, Header),
    (   module_op(Directive, Goal)
    ;   is_passed_on(Directive, Header),
        Goal = Directive
    ).

is_passed_on(Goal, Goals) :-
    (   functor(Goal, reexport, _)
    ->  true
    ;   Goal = op(_, _, Names),
        subsumes_term(user:_, Names)
    ->  true
    ;   \+ ( member(Other, Goals), functor(Other, module, _) )
    ).

%!  imported(+Goal:callable, -Spec:any, -Imports:any) is nondet.
%   Goal loads Spec. Imports is `all`, a list, or except(List).

imported(Goal, Spec, Imports) :-
    loads(Goal, Specs, Imports),
    one_of(Specs, Spec).

loads(use_module(Specs), Specs, all).
loads(use_module(Specs, Imports), Specs, Imports).
loads(reexport(Specs), Specs, all).
loads(reexport(Specs, Imports), Specs, Imports).
loads(autoload(Specs), Specs, all).
loads(autoload(Specs, Imports), Specs, Imports).
loads(ensure_loaded(Specs), Specs, all).
loads(consult(Specs), Specs, all).
loads(load_files(Specs), Specs, all).
loads(load_files(Specs, _), Specs, all).
loads([Spec|Specs], [Spec|Specs], all).
loads(expects_dialect(Dialect), library(dialect/Dialect), all).

unopened(Spec, From, Open, File) :-
    source_file_path(Spec, From, File),
    \+ memberchk(File, Open).

%!  source_file_path(+Spec:any, +From:atom, -File:atom) is semidet.
%   File is the regular file that Spec names in the file From. It is not empty,
%   which also leaves out the files of /proc, where a read can wait.

source_file_path(Spec, From, File) :-
    ground(Spec),
    (   Spec = library(_)
    ->  library_path(Spec, File)
    ;   file_directory_name(From, Directory),
        search_file(Spec, Directory, File)
    ).

% The search tries many directories, so its result is kept for as long as Prolog keeps its own.
library_path(Spec, File) :-
    get_time(Now),
    current_prolog_flag(file_search_cache_time, Seconds),
    (   known_library(Spec, Then, Known),
        Now - Then < Seconds,
        exists_file(Known)
    ->  File = Known
    ;   search_file(Spec, '.', File),
        retractall(known_library(Spec, _, _)),
        assertz(known_library(Spec, Now, File))
    ).

search_file(Spec, Directory, File) :-
    catch(absolute_file_name(Spec, File,
                             [ extensions([pl, prolog, '']), access(read), file_errors(fail),
                               relative_to(Directory), expand(false)
                             ]),
          error(_, _), fail),
    exists_file(File),
    size_file(File, Size),
    Size > 0.

%!  file_directives(+Extent:any, +File:atom, -Goals:list) is det.
%   Goals are those of the directives of File. Extent is all(Changes), for all that
%   read when it starts with Changes; `header`, for those before the first clause; or
%   `exported`, for what the header does to the operators of a file that imports it.

file_directives(Extent, File, Goals) :-
    time_file(File, Time),
    size_file(File, Size),
    (   known_directives(File, Extent, Time-Size, Known)
    ->  Goals = Known
    ;   catch(read_directives(Extent, File, Size, Goals), error(_, _), fail)
    ->  retractall(known_directives(File, Extent, _, _)),
        assertz(known_directives(File, Extent, Time-Size, Goals))
    ;   Goals = []
    ).

read_directives(exported, File, _, Goals) :-
    !,
    file_directives(header, File, Header),
    findall(Goal, exported(Header, Goal), Goals).
read_directives(Extent, File, Size, Goals) :-
    (   Extent = all(Changes)
    ->  Length = Size
    ;   Changes = [],
        Length is min(Size, 1_000_000)
    ),
    setup_call_cleanup(open(File, read, Stream, [type(binary)]),
                       peek_string(Stream, Length, Marked),
                       close(Stream)),
    (   byte_order_mark(Marked, _, Bytes)
    ->  true
    ;   Bytes = Marked
    ),
    guessed(Bytes, _, Text),
    with_reader(Reader,
                with_text(Text, In,
                          ( comment_spans(In, Text, _),
                            directives(In, Extent, Reader, Changes, Goals)
                          ))).

% Only the file's own operators are followed, so that this opens no other file.
directives(In, Extent, Reader, Changes0, Goals) :-
    use_syntax(Reader, syntax(Changes0, []), Module),
    (   read_term(In, Term, [module(Module), syntax_errors(quiet), quasi_quotations(_)])
    ->  (   directive_goals(Term, Own)
        ->  append(Own, Later, Goals),
            findall(Op, ( member(Goal, Own), ( listed_op([Goal], Op) ; module_op(Goal, Op) ) ), Ops),
            foldl(add_op, Ops, Changes0, Changes),
            directives(In, Extent, Reader, Changes, Later)
        ;   ( Term == end_of_file ; Extent == header )
        ->  Goals = []
        ;   directives(In, Extent, Reader, Changes0, Goals)
        )
    ;   directives(In, Extent, Reader, Changes0, Goals)
    ).
