:- module(tree_pointers_fuse, []).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(fuse/body, [fuse_body/4]).
:- use_module(fuse/codes, [edge/4, move/5, reading/5]).
:- use_module(fuse/imports, [defines/3, forget_source/1, report_overrides/0]).
:- use_module(fuse/layout, []).
:- use_module(fuse/walk, [fuse_walk/3]).

/** <module> Compile several goals on one pointer into one foreign call

A step costs little beside the call that asks for it. So under the Prolog flag
`optimise`, goal expansion joins such goals in the modules that import
library(tree_pointers) or library(tree_pointers/all). The answers, their order
and the errors stay the same.
The flag `tree_pointers_fuse` is `auto`, and overrules `optimise` if it is
`true` or `false`.

The debugger, coverage and list_undefined/0 keep their places in the source. A
fused walk may leave fewer choice points. It reads its datum pattern once, so it
does not see nb_setarg/3 change that between two solutions.

Never fused are dynamic predicates, directives, queries at the toplevel, clauses
that a term_expansion/2 rewrites, and clauses that start by unifying an argument
of their head.

A goal expansion is called for every goal of every file. So this one is there
only while a file that it applies to loads, and other files pay one look-up for
each rule.
*/

:- create_prolog_flag(tree_pointers_fuse, auto, [type(atom), keep(true)]).

:- thread_local
    wanted/2,                           % Module, Boolean, until the next directive or file
    expanding/1,                        % Source, which has a goal expansion
    fusing/2.                           % Position of the rule being expanded, `body` or `walks`

is_wanted(Module) :-
    current_prolog_flag(tree_pointers_fuse, Setting),
    (   memberchk(Setting, [true, on])
    ->  true
    ;   \+ memberchk(Setting, [false, off]),
        current_prolog_flag(optimise, true)
    ),
    member(Exporter, [tree_pointers, tree_pointers_all]),
    current_module(Exporter),
    module_property(Exporter, file(Library)),
    source_file_property(Library, load_context(Module, _, _)),
    !.

% Always fails, so that other term expansions see the rule too.
note_rule(Rule) :-
    prolog_load_context(module, Module),
    (   wanted(Module, Wanted)
    ->  true
    ;   ( is_wanted(Module) -> Wanted = true ; Wanted = false ),
        assertz(wanted(Module, Wanted))
    ),
    Wanted == true,
    arg(2, Rule, Body),
    has_candidate(Body),
    retractall(fusing(_, _)),
    may_fuse(Module, Rule),
    start_fusing,
    fail.

% Whatever is fused has a move, a reading or an edge test. Most rules have none.
has_candidate(Term) :-
    compound(Term),
    (   is_candidate(Term)
    ->  true
    ;   arg(_, Term, Argument),
        compound(Argument),
        has_candidate(Argument)
    ->  true
    ).

% As facts of one predicate, they are found by one look-up.
term_expansion(candidates, Facts) :-
    findall(is_candidate(Goal), fusible(Goal), Facts).

fusible(Goal) :- move(Goal, _, _, _, _).
fusible(Goal) :- reading(Goal, _, _, _, _).
fusible(Goal) :- edge(Goal, _, _, _).

candidates.

% The load context holds a rule as it was read. A term expansion may put its body among other
% goals, which then share its variables.
may_fuse(Module, Rule) :-
    \+ current_prolog_flag(xref, true),
    prolog_load_context(term, Read),
    Read == Rule,
    \+ is_dynamic(Module, Rule),
    \+ opens_with_unification(Rule).

% Programs may read the clauses of a dynamic predicate back.
is_dynamic(Source, Rule) :-
    defines(Source, Rule, Module:Name/Arity),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, dynamic).

% Prolog moves such a unification into the head, and clause_info/4 then asks no hook.
opens_with_unification(Rule) :-
    (   subsumes_term((_ :- _ = _, _), Rule)
    ->  Rule = (Head :- Left = _, _)
    ;   subsumes_term((_, _ => _), Rule),
        Rule = (Head, Guard => _),
        member(Form, [Left = _, (Left = _, _)]),
        subsumes_term(Form, Guard),
        Form = Guard
    ),
    compound(Head),
    arg(_, Head, Argument),
    Argument == Left,
    !.

start_fusing :-
    prolog_load_context(source, Source),
    rule_position(Position),
    assertz(fusing(Position, body)),
    (   expanding(Source)
    ->  true
    ;   expansion(Source, Clause),
        assertz(Clause),
        assertz(expanding(Source))
    ).

stop_fusing(Source) :-
    retract(expanding(Source)),
    !,
    retractall(fusing(_, _)),
    expansion(Source, Clause),
    ignore(retract(Clause)).
stop_fusing(_).

expansion(Source, (system:goal_expansion(Goal, Fused) :- Body)) :-
    Body = tree_pointers_fuse:fuse(Source, Goal, Fused).

rule_position(File:Offset) :-
    prolog_load_context(file, File),
    prolog_load_context(term_position, Position),
    stream_position_data(char_count, Position, Offset).

:- public fuse/3.

% Goals come from the outside in, so only the first one after the guard can be the whole body.
fuse(Source, Goal, Fused) :-
    fusing(Position, Scope),
    rule_position(Position),
    prolog_load_context(source, Source),
    prolog_load_context(module, Module),
    prolog_load_context(term, Rule),
    (   Scope == body,
        \+ is_in_guard(Goal, Rule),
        retract(fusing(Position, body)),
        assertz(fusing(Position, walks)),
        fuse_rule(Rule, Goal, Module, Fused)
    ->  true
    ;   fuse_walk(Module, Goal, Fused)
    ).

is_in_guard(Goal, (Left => Body)) :-
    Goal \== Body,
    contains_var(Goal, Left).

% Only in a rule's own body is it certain which variables are still unbound.
fuse_rule(Rule, Body, Module, Fused) :-
    ( Rule = (Head :- Whole) ; Rule = (Head => Whole) ),
    Whole == Body,
    term_variables(Head, Given),
    term_variables(Given-Body, Variables),
    append(Given, Local, Variables),
    forall(member(Variable, Local), var_property(Variable, fresh(true))),
    fuse_body(Module, Head, Body, Fused).

% The hooks come last, since they are at work from here on.
:- multifile system:term_expansion/2.

system:term_expansion((Head :- Body), _) :- note_rule((Head :- Body)).
system:term_expansion((Head => Body), _) :- note_rule((Head => Body)).
system:term_expansion((Head --> Body), _) :- note_rule((Head --> Body)).
system:term_expansion((:- _), _) :-
    retractall(wanted(_, _)),
    fail.
system:term_expansion((?- _), _) :-
    retractall(wanted(_, _)),
    fail.
system:term_expansion(begin_of_file, _) :-
    retractall(wanted(_, _)),
    prolog_load_context(source, Source),
    forget_source(Source),
    fail.
system:term_expansion(end_of_file, _) :-
    retractall(wanted(_, _)),
    prolog_load_context(source, Source),
    stop_fusing(Source),
    report_overrides,
    fail.
