% Edit pointers against the paper's: whole passes, single edits, old pointers.

:- module(bench_editing, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(gensym)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(support/trees).
:- use_module(support/on_cpp, []).
:- use_module(support/on_reference, []).
:- use_module(support/on_unfused, []).

:- initialization(main, main).

main :-
    \+ \+ unfont_generated,
    \+ \+ unfont_manual,
    inserts,
    old_pointers.

%!  duel(+Title, -Module, +Setup, +Goal, +Options, -Speeds:pair) is det.
%
%   Races Goal with Module, which Setup, Goal and Options mention, bound to
%   each implementation. Speeds is Fused-Unfused: those of the C++ one against
%   the reference.

duel(Title, Module, Setup, Goal, Options, Speed-UnfusedSpeed) :-
    race(Title,
         [ rival(reference, Goal, [setup((Module = on_reference, call(Setup)))]),
           rival('C++', Goal, [setup((Module = on_cpp, call(Setup)))]),
           rival('C++, as written', Goal, [setup((Module = on_unfused, call(Setup)))])
         ],
         [Reference, Cpp, Unfused], Options),
    Speed is Reference/Cpp,
    UnfusedSpeed is Reference/Unfused.

unfont_generated :-
    set_random(seed(2001)),
    unshared_tree(random_html, 8, node(_, Children)),
    unfont('a generated tree with 2% FONT', node(document, Children)).

random_html(Height, Datum) :-
    (   maybe(0.02)
    ->  Datum = element(font, [size='-1'])
    ;   Height =:= 0
    ->  random_between(1, 1000, Word),
        atom_concat(word, Word, Text),
        Datum = pcdata(Text)
    ;   random_member(Name, [div, p, span, b, i]),
        Datum = element(Name, [])
    ).

unfont_manual :-
    real_document('bash.html', File),
    load_document(File, Loaded, []),
    pointer_tree(Loaded, Tree),
    unfont('bash.html', Tree),
    unfont_by_sets(Tree).

unfont(Name, Original) :-
    tree_size(Original, Nodes),
    format(string(Title), 'Removing FONT elements from ~w: ~D nodes', [Name, Nodes]),
    section(Title),
    New = unseen_tree(Original, Tree),
    Start = M:start(Tree, Edit0),
    Loop = M:unfont_loop(Edit0, Edit),
    Extract = M:extract(Edit, Result),
    Rounds = rounds(7),
    duel('start/2', M, New, Start, [Rounds], _),
    duel('unfont_loop/2', M, (New, Start), Loop, [Rounds, answer(below_root(M, Edit))],
         LoopSpeed-UnfusedSpeed),
    duel('extract/2', M, (New, Start, Loop), Extract, [Rounds], _),
    duel('all three', M, New, M:unfont(Tree, Result), [Rounds, answer(tree_children(Result))],
         WholeSpeed-_),
    target('unfont_loop/2, speed against the reference', LoopSpeed, at_least(1)),
    figure('the same with start/2 and extract/2', WholeSpeed, times),
    figure('the loop alone, as written', UnfusedSpeed, times).

below_root(Module, Edit, Children) :-
    Module:extract(Edit, node(_, Children)).

% The first query and edit on a tree build its index and its hashes.
unfont_by_sets(Original) :-
    Number = (unseen_tree(Original, Tree), top_pointer(Tree, Top)),
    Earlier = (\+ \+ edit_fonts(right_delete, Top, _)),
    Short = edit_fonts(right_promote_children, Top, Edit),
    race('already numbered, by axis_set/4 and edit_all/4',
         [ rival('reference loop', on_reference:unfont_loop(Edit0, Edit),
                 [ setup(on_reference:start(Original, Edit0)),
                   answer(below_root(on_reference, Edit))
                 ]),
           rival('C++, first edit of the tree', Short, [setup(Number)]),
           rival('C++, a later edit', Short, [setup((Number, Earlier))])
         ],
         [Reference, First, Later], [rounds(15), answer(below_root(on_cpp, Edit))]),
    target('by sets, speed against the reference''s loop', Reference/First, at_least(3)),
    figure('the same after another edit of the tree', Reference/Later, times).

edit_fonts(Goal, Top, Edit) :-
    axis_set(descendant, element(font, _), [Top], Fonts),
    edit_all(Goal, Top, Fonts, Edit).

inserts :-
    section('A loop of 200,000 left_insert/3'),
    insert('equal leaves', insert_equal),
    insert('distinct leaves', insert_distinct),
    race('for comparison, a Prolog loop that makes one new atom',
         [rival(direct, new_atoms(200_000, Stem), [setup(gensym(stem, Stem))])], _, [per(200_000)]).

% Each edit makes a blob, which is an atom. So no edit can cost much less than this.
new_atoms(0, _) :- !.
new_atoms(Count, Stem) :-
    atom_concat(Count, Stem, Atom),
    atom(Atom),
    Rest is Count-1,
    new_atoms(Rest, Stem).

insert(Leaves, Loop) :-
    Count = 200_000,
    format(string(Title), '~w, per insert', [Leaves]),
    duel(Title, M, M:start_forest([], Edit0), call(M:Loop, Count, Edit0, Edit),
         [per(Count), answer(M:extract_forest(Edit))], Speed-_),
    format(string(Target), '~w, speed against the reference', [Leaves]),
    figure(Target, Speed, times).

old_pointers :-
    section('One operation, repeated on an old edit pointer'),
    forall(operation(Name, _, _, _),
           ( maplist(old_rival(Name), [1000, 500_000], Rivals),
             race(Name, Rivals, [Small, Large], [repeat(20_000)]),
             format(string(Title), '~w, growth of the cost', [Name]),
             target(Title, Large/Small, at_most(2))
           )).

old_rival(Name, Children, rival(Label, Goal, [])) :-
    format(string(Label), '~D children', [Children]),
    Nodes is Children+1,
    shape_tree(wide, Nodes, Tree),
    start(Tree, Start),
    right_down(Start, First),
    Half is Children//2,
    on_cpp:move_right(Half, First, Middle),
    operation(Name, Middle, Prepare, Goal),
    call(Prepare).

:- dynamic kept/1.

% Each operation is on a pointer that has an edit among the children behind it.
operation('up/2', Middle, mark(Middle, Edit), up(Edit, _)).
operation('right_promote_children/2', Middle, (mark(Middle, Below), up(Below, Edit)),
          right_promote_children(Edit, _)).
operation('left_promote_children/2', Middle,
          (mark(Middle, Below), up(Below, Before), right(Before, Edit)),
          left_promote_children(Edit, _)).
operation('==/2, on two histories', Middle,
          (mark(Middle, Edit), right_insert(node(x, []), Middle, Before), right(Before, Twin)),
          Edit == Twin).
operation('findall/3', Middle, mark(Middle, Edit), findall(Edit, true, _)).
operation('assertz/1 and retract/1', Middle, mark(Middle, Edit),
          (assertz(kept(Edit)), retract(kept(_)))).

mark(Edit0, Edit) :-
    left_insert(node(x, []), Edit0, Edit).
