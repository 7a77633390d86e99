:- module(tree_pointers_journal,
          [ with_journal/4,             % +Top, +Source, :Goal, -Journal
            edit_dialect/2              % +PointerOrEdit, -Dialect
          ]).
:- use_module(native, []).

:- meta_predicate with_journal(+, +, 0, -).

/** <module> The journal of an update

Its entries are in C++ (cpp/diff/journal.hpp). Their number is here, in a term
that backtracking restores.
*/

%!  with_journal(+Top:tree_pointer, +Source:any, :Goal:callable, -Journal:blob) is semidet.
%
%   Runs Goal once. Journal has its edits of Top, which was loaded with Source.

with_journal(Top, Source, Goal, Journal) :-
    (   nb_current(tree_pointers_journal, Outer)
    ->  true
    ;   Outer = []
    ),
    State = journal(Journal, 1, Source),
    setup_call_cleanup('$open_journal'(Top, Journal),
                       ( b_setval(tree_pointers_journal, State), once(Goal) ),
                       '$close_journal'),
    b_setval(tree_pointers_journal, Outer),
    arg(2, State, Size),
    '$shorten'(Journal, Size).

:- public next_entry/2.

next_entry(Journal, Size) :-
    nb_current(tree_pointers_journal, State),
    State = journal(Journal, Size, _),
    Next is Size + 1,
    setarg(2, State, Next).

%!  edit_dialect(+PointerOrEdit, -Dialect:atom) is det.
%
%   One tree can be both XML and HTML. Dialect is that of the document that is
%   being updated, if edits of it gave this tree. Else it is the one that
%   save_document/3 would guess.

edit_dialect(Pointer, Dialect) :-
    (   nb_current(tree_pointers_journal, journal(Journal, Size, Source)),
        '$descends'(Journal, Size, Pointer)
    ->  (   Source = prolog_source(_)
        ->  Dialect = prolog
        ;   tree_pointers:'$source_dialect'(Source, Dialect)
        )
    ;   tree_pointers:'$tree_dialect'(Pointer, Dialect)
    ).
