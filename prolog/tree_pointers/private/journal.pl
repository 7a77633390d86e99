:- module(tree_pointers_journal,
          [ with_journal/5,             % +Top, +Source, :Goal, +Options0, -Options
            note_shift/0,
            drops_comments/1,           % +Edit
            edit_dialect/2              % +PointerOrEdit, -Dialect
          ]).
:- use_module(library(option), [option/3]).
:- use_module(native, []).

:- meta_predicate with_journal(+, +, 0, +, -).

/** <module> The journal of an update

Its entries are in C++ (cpp/diff/journal.hpp). Their number is here, in a term
that backtracking restores.
*/

%!  with_journal(+Top:tree_pointer, +Source:any, :Goal:callable, +Options0:list, -Options:list) is semidet.
%
%   Runs Goal once. Options also tell a save about its edits of Top, which was loaded with Source.

with_journal(Top, Source, Goal, Options, ['$journal'(Journal), '$shifted'(Shifted)|Options]) :-
    (   nb_current(tree_pointers_journal, Outer)
    ->  true
    ;   Outer = []
    ),
    option(drop_comments(Drop), Options, false),
    State = journal(Journal, 1, Source, false, Drop),
    setup_call_cleanup('$open_journal'(Top, Journal),
                       ( b_setval(tree_pointers_journal, State), once(Goal) ),
                       '$close_journal'),
    b_setval(tree_pointers_journal, Outer),
    State = journal(_, Size, _, Shifted, _),
    '$shorten'(Journal, Size).

:- public next_entry/2.

next_entry(Journal, Size) :-
    nb_current(tree_pointers_journal, State),
    State = journal(Journal, Size, _, _, _),
    Next is Size + 1,
    setarg(2, State, Next).

%!  note_shift is det.
%
%   An edit shifts the lines of a node. Those inside a start tag are not in the tree, so
%   the save of the update is to shift them.

note_shift :-
    (   nb_current(tree_pointers_journal, State),
        State = journal(_, _, _, false, _)
    ->  setarg(4, State, true)
    ;   true
    ).

%!  drops_comments(+Edit:edit_pointer) is semidet.
%
%   Edit is in a document that is being updated with drop_comments(true).

drops_comments(Edit) :-
    nb_current(tree_pointers_journal, journal(Journal, Size, _, _, true)),
    '$descends'(Journal, Size, Edit).

%!  edit_dialect(+PointerOrEdit, -Dialect:atom) is det.
%
%   One tree can be both XML and HTML. Dialect is that of the document that is
%   being updated, if edits of it gave this tree. Else it is the one that
%   save_document/3 would guess.

edit_dialect(Pointer, Dialect) :-
    (   nb_current(tree_pointers_journal, journal(Journal, Size, Source, _, _)),
        '$descends'(Journal, Size, Pointer)
    ->  (   Source = prolog_source(_)
        ->  Dialect = prolog
        ;   tree_pointers:'$source_dialect'(Source, Dialect)
        )
    ;   tree_pointers:'$tree_dialect'(Pointer, Dialect)
    ).
