:- module(prolog_text,
          [ source_top/2,               % +Text, -Top
            updated/4,                  % +Text, :Goal, +Options, -NewText
            plain_reading/4,            % +Text, +File, -Terms, -CommentLines
            library_files/1             % -Files
          ]).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(modules)).
:- use_module(library(prolog_xref), [xref_public_list/3]).
:- use_module(library(tree_pointers/dom)).

/** <module> Prolog source for tests, and a reader that shares no code with the pack's */

:- meta_predicate updated(+, 2, +, -).

source_top(Text, Top) :-
    load_document(string(Text), Top, [dialect(prolog)]).

updated(Text, Goal, Options, NewText) :-
    update_document(string(Text), Goal, [dialect(prolog), output(string(NewText))|Options]).

library_files(Files) :-
    absolute_file_name(swi(library), Directory, [file_type(directory)]),
    findall(File, directory_member(Directory, File, [recursive(true), extensions([pl])]), Unsorted),
    sort(Unsorted, Files).

% Text is read as if it stood in File. CommentLines is sorted, with repeats.
plain_reading(Text, File, Terms, CommentLines) :-
    in_temporary_module(Module, set_module(Module:base(system)),
                        prolog_text:read_text(Text, File, Module, Terms, Comments)),
    findall(Line,
            ( member(_-Comment, Comments),
              split_string(Comment, "\n", " \t\r", Lines),
              member(Line, Lines)
            ),
            Unsorted),
    msort(Unsorted, CommentLines).

read_text(Text, File, Module, Terms, Comments) :-
    setup_call_cleanup(open_string(Text, In),
                       (   (   sub_string(Text, 0, _, _, "#!")
                           ->  skip(In, 0'\n)
                           ;   true
                           ),
                           read_terms(In, File, Module, Terms, Comments)
                       ),
                       close(In)).

read_terms(In, File, Module, Terms, Comments) :-
    read_term(In, Term, [module(Module), comments(Own), quasi_quotations(_)]),
    append(Own, LaterComments, Comments),
    (   Term == end_of_file
    ->  Terms = [],
        LaterComments = []
    ;   Terms = [Term|Later],
        forall(( subsumes_term((:- _), Term), Term = (:- Goal), effect(Goal, File, Effect) ),
               apply_effect(Effect, Module)),
        read_terms(In, File, Module, Later, LaterComments)
    ).

effect((A, B), File, Effect) :-
    ( effect(A, File, Effect) ; effect(B, File, Effect) ).
effect(op(P, T, Names), _, op(P, T, Names)).
effect(set_prolog_flag(Flag, Value), _, flag(Flag, Value)) :-
    memberchk(Flag, [double_quotes, back_quotes, rational_syntax]).
effect(module(_, Exports), _, op(P, T, Names)) :-
    member(op(P, T, Names), Exports).
effect(Goal, File, op(P, T, Names)) :-
    Goal =.. [Loader, Specs|Imports],
    memberchk(Loader, [use_module, reexport]),
    (   Imports = [List],
        is_list(List)
    ->  member(op(P, T, Names), List)
    ;   true
    ),
    ( is_list(Specs) -> member(Spec, Specs) ; Spec = Specs ),
    catch(xref_public_list(Spec, File, [exports(Exports), silent(true)]), error(_, _), fail),
    member(op(P, T, Names), Exports).

apply_effect(op(P, T, Qualified), Module) :-
    strip_module(Qualified, _, Names),
    catch(op(P, T, Module:Names), error(_, _), true).
apply_effect(flag(Flag, Value), Module) :-
    set_prolog_flag(Module:Flag, Value).
