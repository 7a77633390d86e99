:- module(test_odd_arguments, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(solution_sequences)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom), [load_document/3]).
:- use_module(library(tree_pointers/diff), []).
:- use_module(library(tree_pointers/dom_edit), []).
:- use_module(library(tree_pointers/json), []).
:- use_module(library(tree_pointers/match), []).
:- use_module(library(tree_pointers/prolog), []).
:- use_module(library(tree_pointers/reference), []).
:- use_module(library(tree_pointers/rewrite), []).
:- use_module(library(tree_pointers/term), []).
:- use_module(library(tree_pointers/xpath), []).
:- use_module('../support/checks').
:- use_module('../support/scripts').
:- use_module('../support/signatures').
:- use_module('../support/trees').
:- use_module('../support/twins').

/** <module> Every export with odd arguments: it answers, fails or raises an ISO error

The point of most of these calls is that the process survives them, under the sanitizers too.
*/

exported(Module:Name, Arity) :-
    member(Library,
           [ tree_pointers, tree_pointers/dom, tree_pointers/term, tree_pointers/reference,
             tree_pointers/xpath, tree_pointers/diff, tree_pointers/rewrite, tree_pointers/dom_edit,
             tree_pointers/prolog, tree_pointers/json, tree_pointers/match
           ]),
    absolute_file_name(library(Library), File, [file_type(prolog), access(read)]),
    module_property(Module, file(File)),
    module_property(Module, exports(Exports)),
    member(Name/Arity, Exports).

% The library's own helpers, which a program can reach by naming their module.
internal(Module:Name, Arity) :-
    current_module(Module),
    sub_atom(Module, 0, _, _, tree_pointers),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, foreign),
    predicate_property(Module:Head, implementation_module(Module)),
    \+ predicate_property(Module:Head, exported).

odd_term(Term) :-
    Huge is 2**200,
    NaN is nan,
    freeze(Frozen, true),
    dif(Constrained, a),
    open_string("", Closed),
    close(Closed),
    trie_new(Trie),
    member(Term, [ _, Frozen, Constrained, absent, [], '', "text", 0, 1, 2, -1, 0x7fffffff,
                   0xffffffff,
                   0x100000000, 0x7fffffffffffffff, -0x8000000000000000, Huge, 1.0, NaN, 1r3, f(),
                   f(X, X), _{a: _}, Closed, Trie, child, following, <, [_|_], [1|_], [0, -1],
                   [Huge],
                   node(_, _), node(a, [_]), node(a, [node(b, [])|_]), node(a, b),
                   node(X, [node(X, [])]),
                   string(_), string("<a>"), stream(Closed), [dialect(_)], [element(_, _, _)],
                   node(document, [node(element(_, _), [])]), node(dict, [node(key(_), [])]),
                   node(compound(1), []), _:_
                 ]).
odd_term(Term) :-
    member(Term, [f(Term), [Term], [node(a, [])|Term], node(a, [Term]), node(Term, [])]).

% Pointers of every form: with and without variables, edited, and come down on the left.
genuine(Pointer) :-
    member(Tree, [ node(a, [node(b, [node(c, [])]), node(d, [])]),
                   node(X, [node(f(X, _), [node(c, [])]), node(d, [])]),
                   node(document, [node(element(p, [a=b]), [node(pcdata(x), [])])])
                 ]),
    pointers(Tree, [Top, Child|_]),
    edit_after(Child, After),
    left_down(After, Below),
    right_insert(Child, Below, Edited),
    member(Pointer, [Top, Child, After, Edited]).
genuine(Empty) :-
    start_forest([], Empty).

pools(pools(Odd, Genuine)) :-
    findall(Term, odd_term(Term), Odd),
    findall(Pointer, genuine(Pointer), Genuine).

random_value(Pools, Value) :-
    random_member(Way, [odd, odd, genuine, genuine, altered, altered, altered, inside]),
    random_value(Way, Pools, Value).

random_value(odd, pools(Odd, _), Value) :-
    random_member(Value, Odd).
random_value(genuine, pools(_, Genuine), Value) :-
    random_member(Value, Genuine).
random_value(altered, Pools, Value) :-
    random_value(genuine, Pools, Pointer),
    duplicate_term(Pointer, Value),
    alter(Pools, Value).
random_value(inside, Pools, Value) :-
    random_value(Pools, One),
    random_value(Pools, Other),
    random_member(Value, [[One], [One, Other], node(a, [One, Other]), node(One, [Other])]).

% Changes one argument, at any depth, to a near miss, a part of another pointer, or anything.
alter(Pools, Term) :-
    functor(Term, _, Arity),
    random_between(1, Arity, Position),
    arg(Position, Term, Old),
    (   compound(Old),
        maybe
    ->  alter(Pools, Old)
    ;   random_member(Way, [near, near, borrowed, borrowed, odd]),
        replacement(Way, Pools, Old, New),
        setarg(Position, Term, New)
    ).

replacement(near, _, Old, New) :-
    integer(Old),
    !,
    random_between(-9, 9, Offset),
    random_between(0, 62, Bit),
    random_member(Expression, [Old + Offset, Old + Offset, Old xor (1 << Bit)]),
    New is Expression.
replacement(odd, Pools, _, New) :-
    !,
    random_value(odd, Pools, New).
replacement(_, Pools, _, New) :-
    random_value(genuine, Pools, Other),
    Other =.. [_|Parts],
    random_member(New, Parts).

% Most arguments are of the right kind, so that the odd one gets past the first checks.
random_arguments(Pools, Valid, Arguments) :-
    random_member(Sound, Valid),
    maplist(perhaps_odd(Pools), Sound, Arguments).

perhaps_odd(Pools, Sound, Argument) :-
    (   maybe(0.45)
    ->  Argument = Sound
    ;   random_value(Pools, Argument)
    ).

% For an argument of unknown kind.
plausible_value(Pools, Value) :-
    random_value(genuine, Pools, Pointer),
    random_value(Pools, Any),
    random_between(0, 12, Small),
    random_between(0, 0xfffffff, Large),
    random_member(Value,
                  [_, _, Pointer, Pointer, Pointer, [Pointer], Any, Any, Small, Large, descendant]).

valid_arguments(_:Name, Arity, Valid) :-
    length(Arguments, Arity),
    (   findall(Arguments, ( signature(Name, Kinds), maplist(valid, Kinds, Arguments) ), Valid),
        Valid \== []
    ->  true
    ;   Valid = [Arguments]
    ).

% A list as a goal asks Prolog to load files, which is not the pack's doing.
survives(_:axis_set, [_, _, Guard, _, _]) :-
    subsumes_term([_|_], Guard),
    !.
% A DOM goes to library(xpath), which invents the parts that are unbound, without end.
survives(tree_pointers_xpath:_, [DOM|_]) :-
    subsumes_term([_|_], DOM),
    \+ ground(DOM),
    !.
survives(Module:Name, Arguments) :-
    Goal =.. [Name|Arguments],
    catch(with_output_to(string(_), exhaust(Module:Goal)), Ball, expect(iso_error(Ball, Goal))).

% The paper's code checks nothing, and may loop.
exhaust(tree_pointers_reference:Goal) :-
    !,
    ignore(call_with_inference_limit(\+ \+ ref(Goal), 200, _)).
exhaust(Goal) :-
    findall(x, limit(1000, Goal), Solutions),
    expect(\+ length(Solutions, 1000)).

iso_error(error(Formal, _), _) :-
    nonvar(Formal),
    functor(Formal, Name, Arity),
    memberchk(Name/Arity,
              [ instantiation_error/0, uninstantiation_error/1, type_error/2, domain_error/2,
                existence_error/2, permission_error/3, representation_error/1, syntax_error/1
              ]).

% Sources of several kinds with the roots of their trees, which are of different sizes.
loaded_pair(Source, Top) :-
    member(Text-Options,
           [ "<a k='1'>x<b/></a>"-[], "<!DOCTYPE a [<!ENTITY e 'x<b/>'>]><a xmlns='u'>&e;&e;</a>"-
             [dialect(xmlns)], "<!DOCTYPE html><p><b>x<p>y</i><script>z"-[], ""-[fragment(true)],
             "<a> <b> x </b> </a>"-[space(remove)]
           ]),
    load_document(string(Text), Top, [source(Source)|Options]).

still_works :-
    example_tree(Tree),
    start(Tree, Edit),
    expect_solutions(Read, extract(Edit, Read), [Tree]).

:- begin_tests(odd_arguments).

test(each_odd_term_in_each_argument, forall(exported(Predicate, Arity))) :-
    pools(pools(Odd, Genuine)),
    append(Odd, Genuine, Values),
    valid_arguments(Predicate, Arity, Valid),
    in_empty_directory(expect_all(( member(Sound, Valid),
                                    nth1(Position, Sound, _, Others),
                                    member(Value, Values),
                                    nth1(Position, Arguments, Value, Others)
                                  ),
                                  survives(Predicate, Arguments))),
    still_works.

test(random_calls, forall(exported(Predicate, Arity))) :-
    pools(Pools),
    valid_arguments(Predicate, Arity, Valid),
    in_empty_directory(for_seeds(10, forall(between(1, 150, _),
                                            ( random_arguments(Pools, Valid, Arguments),
                                              survives(Predicate, Arguments)
                                            )))),
    still_works.

test(random_calls_of_internal_predicates, forall(internal(Predicate, Arity))) :-
    pools(Pools),
    length(Arguments, Arity),
    in_empty_directory(for_seeds(10, forall(between(1, 400, _),
                                            ( maplist(plausible_value(Pools), Arguments),
                                              survives(Predicate, Arguments)
                                            )))),
    still_works.

test(forged_and_mismatched_sources) :-
    pools(pools(Odd, Genuine)),
    findall(Source, loaded_pair(Source, _), Sources),
    findall(Node, ( loaded_pair(_, Top), axis(descendant_or_self, Top, Node) ), Nodes),
    findall(Forged, ( loaded_pair(_, Top), forged(Top, Forged) ), Forgeries),
    findall(Blob, ( member(Pointer, Genuine), arg(_, Pointer, Blob) ), Blobs),
    append([Sources, Odd, Genuine, Blobs], AnySource),
    append([Nodes, Forgeries, Odd, Genuine], AnyPointer),
    expect_all(( member(Source, Sources), member(Pointer, AnyPointer)
               ; member(Source, AnySource), member(Pointer, Nodes)
               ),
               ( survives(tree_pointers_dom:pointer_position, [Source, Pointer, _, _]),
                 survives(tree_pointers_dom:save_document, [string(_), Pointer, [source(Source)]])
               )),
    still_works.

% Results of pointer_tree/2 may share structure with what the library keeps for later calls.
test(results_changed_in_place) :-
    pools(Pools),
    for_seeds(40, ( random_tree(200, [a, f(b)], Tree),
                    pointers(Tree, Pointers),
                    maplist(pointer_tree, Pointers, Subtrees),
                    forall(( between(1, 5, _), random_member(Subtree, Subtrees) ),
                           ( random_between(1, 2, Position),
                             random_value(Pools, Value),
                             nb_setarg(Position, Subtree, Value)
                           )),
                    expect_all(member(P, Pointers), survives(tree_pointers:pointer_tree, [P, _]))
                  )),
    still_works.

test(a_pointer_changed_during_its_own_enumeration,
     forall(member(Relation, [up_down, up_down_star, axis(following)]))) :-
    pools(Pools),
    for_seeds(100, ( example_pointer(b, Original),
                     duplicate_term(Original, P),
                     survives(test_odd_arguments:change_while, [Pools, Relation, P])
                   )),
    still_works.

:- end_tests(odd_arguments).

change_while(Pools, Relation, Pointer) :-
    call(Relation, Pointer, _),
    random_between(1, 2, Position),
    replacement(borrowed, Pools, _, New),
    nb_setarg(Position, Pointer, New),
    garbage_collect_atoms.
