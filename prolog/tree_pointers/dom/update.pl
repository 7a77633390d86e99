:- module(tree_pointers_dom_update,
          [ update/3                    % +Input, :Goal, +Options
          ]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../private/journal', [with_journal/5]).
:- use_module(io, [file_name/3, on_behalf_of/2]).
:- use_module(load, [load_top/3]).
:- use_module(save, [check_save_options/1, check_source_options/2, save_top/4, whole_tree/2]).
:- autoload(dry_run, [print_changes/4]).

:- meta_predicate
    update(+, 2, +),
    in_turn(+, +, +, 0).

/** <module> Load, edit and save in one call
*/

%!  update(+Input, :Goal, +Options:list) is semidet.
%
%   See update_document/3.

update(Spec, Goal, Options0) :-
    check_save_options(Options0),
    (   option(source(_), Options0)
    ->  Options = Options0
    ;   Options = [source(_)|Options0]
    ),
    % An alias may name another file for writing than for reading, so it is looked up once.
    located(Spec, read, Input),
    ending(Input, Options, Ending),
    (   Ending = replace(File)
    ->  in_turn(File, Spec, 0.0002, run(Spec, Input, Goal, Ending, Options))
    ;   run(Spec, Input, Goal, Ending, Options)
    ).

% Only a file is an atom then.
located(Spec, Access, Place) :-
    must_be(nonvar, Spec),
    (   ( Spec = string(_) ; Spec = stream(_) )
    ->  Place = Spec
    ;   file_name(Spec, Access, Place)
    ).

ending(Input, Options, Ending) :-
    option(dry_run(DryRun), Options, false),
    must_be(boolean, DryRun),
    (   option(output(Spec), Options)
    ->  located(Spec, write, Output)
    ;   Output = Input
    ),
    (   DryRun == true
    ->  Ending = diff
    ;   atom(Input),
        atom(Output),
        same_file(Input, Output)
    ->  Ending = replace(Output)
    ;   option(output(_), Options)
    ->  Ending = output(Output)
    ;   domain_error(source_sink, Input)
    ).

% The wait is outside the setup, where no signal gets in.
in_turn(File, Spec, Pause, Goal) :-
    setup_call_cleanup(on_behalf_of(update_document/3, tree_pointers:'$try_turn'(File, Turn)),
                       ( integer(Turn) -> once(Goal) ; true ),
                       tree_pointers:'$end_turn'(Turn)),
    (   Turn == busy
    ->  sleep(Pause),
        Longer is min(2 * Pause, 0.005),
        in_turn(File, Spec, Longer, Goal)
    ;   Turn == own
    ->  throw(error(permission_error(lock, source_sink, Spec),
                    context(update_document/3, 'this thread is updating it already')))
    ;   true
    ).

run(Spec, Input, Goal, Ending, Options) :-
    load_top(Input, Options, Top0),
    check_source_options(update_document/3, Options),
    working_directory(Directory, Directory),
    edited(Goal, Top0, Top, Options, SaveOptions),
    finish(Ending, Spec-Input, Directory, Top0, Top, SaveOptions).

finish(diff, _-Input, _, Top0, Top, Options) :-
    on_behalf_of(update_document/3, print_changes(Input, Top0, Top, Options)).
finish(output(Output0), _, Directory, _, Top, Options) :-
    as_before(Output0, Directory, Output),
    save_top(update_document/3, Output, Top, Options).
finish(replace(File0), Spec-_, Directory, Top0, Top, Options) :-
    (   Top == Top0
    ->  true
    ;   as_before(File0, Directory, File),
        catch(save_top(update_document/3, File, Top, ['$replaces'(Top0)|Options]),
              error(permission_error(overwrite, changed_file, _), Context),
              throw(error(permission_error(overwrite, changed_file, Spec), Context)))
    ).

% The goal may have changed the working directory.
as_before(Place0, Directory, Place) :-
    (   atom(Place0),
        \+ working_directory(Directory, Directory),
        \+ is_absolute_file_name(Place0)
    ->  atom_concat(Directory, Place0, Place)
    ;   Place = Place0
    ).

edited(Goal, Top0, Top, Options, Extended) :-
    option(source(Source), Options),
    with_journal(Top0, Source, ( call(Goal, Top0, New), whole_tree(New, Top) ), Options, Extended).
