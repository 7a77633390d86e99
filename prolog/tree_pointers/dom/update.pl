:- module(tree_pointers_dom_update,
          [ update/3                    % +File, :Goal, +Options
          ]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(option), [option/2]).
:- use_module('../private/journal', [with_journal/4]).
:- use_module(io, [file_name/3]).
:- use_module(load, [load_top/3]).
:- use_module(save, [check_save_options/1, check_source_options/2, save_top/4, whole_tree/2]).

:- meta_predicate update(+, 2, +).

/** <module> Load, edit and save in one call
*/

%!  update(+File, :Goal, +Options:list) is semidet.
%
%   See update_document/3.

update(Spec, Goal, Options0) :-
    must_be(nonvar, Spec),
    (   ( Spec = string(_) ; Spec = stream(_) )
    ->  domain_error(source_sink, Spec)
    ;   true
    ),
    check_save_options(Options0),
    (   option(source(_), Options0)
    ->  Options = Options0
    ;   Options = [source(_)|Options0]
    ),
    % An alias may name another file for writing than for reading.
    file_name(Spec, read, File),
    load_top(File, Options, Top0),
    check_source_options(update_document/3, Options),
    edited(Goal, Top0, Top, Options, SaveOptions),
    (   Top == Top0
    ->  true
    ;   save_top(update_document/3, File, Top, SaveOptions)
    ).

edited(Goal, Top0, Top, Options, ['$journal'(Journal)|Options]) :-
    option(source(Source), Options),
    with_journal(Top0, Source, call(Goal, Top0, New), Journal),
    whole_tree(New, Top).
