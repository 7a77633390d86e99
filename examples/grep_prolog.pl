% Searches Prolog source for a goal, and replaces it.
%
%     swipl examples/grep_prolog.pl '\+ member(_, _)' src
%     swipl examples/grep_prolog.pl '\+ member(X, L)' --replace='\+ memberchk(X, L)' src
%
% The second prints a diff. With --write it changes the files.

:- module(grep_prolog, []).

% Finds the pack without its being installed.
:- prolog_load_context(directory, Here),
   directory_file_path(Here, '../prolog', Library),
   asserta(user:file_search_path(library, Library)).

:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(main), [main/0]).
:- use_module(library(option)).
:- use_module(library(thread)).
:- use_module(library(tree_pointers/all)).

:- initialization(main, main).

usage(Stream) :-
    forall(member(Line,
                  [ 'usage: swipl grep_prolog.pl [OPTION...] PATTERN FILE_OR_DIRECTORY...',
                    'Prints FILE:LINE:COLUMN: and each goal that PATTERN matches. Columns count from 1.',
                    '  --replace=NEW  prints the diff that replacing each match by NEW would make',
                    '                 --replace=true deletes a goal',
                    '  --write        with --replace, changes the files instead',
                    '  --terms        matches any term, and not only goals',
                    '  --help         prints this',
                    'The exit code is 0 if there is a match, 1 if there is none, and 2 after an error.'
                  ]),
           format(Stream, '~w~n', [Line])).

main(Arguments) :-
    partition(is_option, Arguments, Flags, Positional),
    (   memberchk('--help', Flags)
    ->  usage(user_output)
    ;   maplist(flag_option, Flags, Options),
        Positional = [Pattern, Path|Paths],
        ( option(replace(_), Options) ; \+ option(write(_), Options) )
    ->  catch(job(Pattern, Options, Job), Error, ( print_message(error, Error), halt(2) )),
        findall(File, ( member(Named, [Path|Paths]), source_below(Named, File) ), Files),
        concurrent_maplist(outcome(Job), Files, Outcomes),
        maplist(show, Files, Outcomes),
        exit_code(Outcomes, Code),
        halt(Code)
    ;   usage(user_error),
        halt(2)
    ).

is_option(Argument) :-
    sub_atom(Argument, 0, 3, _, Start),
    atom_codes(Start, [0'-, 0'-, Letter]),
    code_type(Letter, alpha).

flag_option('--write', write(true)).
flag_option('--terms', terms(true)).
flag_option(Flag, replace(New)) :-
    atom_concat('--replace=', New, Flag).

% Variables of one name are the same in the pattern and its replacement.
job(Pattern, Options, job(Find, Old, Action)) :-
    read_argument(Pattern, Old, Names),
    (   option(terms(true), Options)
    ->  Find-Replace = find_term-replace_terms
    ;   Find-Replace = find_goal-replace_goals
    ),
    (   option(replace(Text), Options)
    ->  read_argument(Text, New, NewNames),
        maplist(share_name(Names), NewNames),
        (   option(write(true), Options)
        ->  DryRun = false
        ;   DryRun = true
        ),
        Action = replace(call(Replace, Old -> New), DryRun)
    ;   Action = print
    ).

% An empty text would read as end_of_file.
read_argument(Text, Term, Names) :-
    term_string(Term, Text, [variable_names(Names)]),
    (   Term == end_of_file
    ->  domain_error(prolog_term, Text)
    ;   true
    ).

share_name(Names, Binding) :-
    ignore(memberchk(Binding, Names)).

source_below(Path, File) :-
    (   exists_directory(Path)
    ->  findall(Found,
                directory_member(Path, Found,
                                 [ recursive(true), follow_links(false), hidden(false),
                                   extensions([pl, plt, pro, prolog])
                                 ]),
                Unsorted),
        sort(Unsorted, Files),
        member(File, Files)
    ;   File = Path
    ).

% Each thread collects what it has to say, so that the output is in the order of the files.
outcome(Job0, File, Outcome) :-
    copy_term(Job0, Job),
    catch((   with_output_to(string(Output), run(Job, File))
          ->  Outcome = matched(Output)
          ;   Outcome = none
          ),
          error(Formal, Context),
          Outcome = error(Formal, Context)).

% Fails if nothing matches.
run(job(Find, Pattern, print), File) :-
    load_document(File, Top, [dialect(prolog), source(Source)]),
    findall(Match, call(Find, Top, Pattern, Match), [First|Rest]),
    forall(member(Match, [First|Rest]),
           ( pointer_position(Source, Match, Line, Before),
             succ(Before, Column),
             pointer_markup(Match, Markup, [dialect(prolog)]),
             split_string(Markup, "\n", " ", Lines),
             atomic_list_concat(Lines, ' ', OneLine),
             format('~w:~d:~d: ~w~n', [File, Line, Column, OneLine])
           )).
run(job(Find, Pattern, replace(Replace, DryRun)), File) :-
    update_document(File, if_found(Find, Pattern, Replace), [dialect(prolog), dry_run(DryRun)]).

if_found(Find, Pattern, Replace, Top0, Top) :-
    \+ \+ call(Find, Top0, Pattern, _),
    call(Replace, Top0, Top).

show(_, none).
show(_, matched(Output)) :-
    write(Output).
show(File, error(Formal, Context)) :-
    flush_output,
    (   Formal = syntax_error(_)
    ->  Prefix = ''
    ;   format(atom(Prefix), '~w: ', [File])
    ),
    phrase(prolog:translate_message(error(Formal, Context)), Lines),
    print_message_lines(user_error, '~w'-[Prefix], Lines).

exit_code(Outcomes, Code) :-
    (   memberchk(error(_, _), Outcomes)
    ->  Code = 2
    ;   memberchk(matched(_), Outcomes)
    ->  Code = 0
    ;   Code = 1
    ).
