% What embed.cpp runs in each of its Prologs.
:- module(embedded, [round/1]).
:- use_module(library(lists)).

:- dynamic kept/1.

% Each round gives the pack other handles for its atoms and functors, and leaves pointers behind
% for PL_cleanup to release.
round(Round) :-
    Count is 100 * Round,
    forall(( between(1, Count, N), atom_concat(name, N, Name), functor(Term, Name, 2) ),
           assertz(kept(Term))),
    module_property(embedded, file(Here)),
    absolute_file_name('embedded_job.pl', Job, [relative_to(Here)]),
    use_module(Job),
    module_property(Module, file(Job)),
    Module:job(Pointers),
    forall(member(Pointer, Pointers), assertz(kept(Pointer))).
