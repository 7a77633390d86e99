% How the cost of fat pointers and sets grows with the tree.
%
% One step is timed in a compiled loop over 490 nodes spread evenly through the tree, so it leaves
% out cache misses over the whole tree. An operation repeated on one old edit pointer finds the
% version that its first call made.

:- module(bench_scaling, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers)).
:- use_module(support/trees).
:- use_module(support/on_cpp, []).

:- initialization(main, main).

main :-
    forall(member(Shape, [deep, wide]), steps(Shape)),
    section('Growth of reading subtrees, and of sets'),
    \+ \+ subtrees,
    sets.

steps(Shape) :-
    format(string(Title), 'One step or test in a ~w tree', [Shape]),
    section(Title),
    samples(Shape, 1000, Small),
    samples(Shape, 1_000_000, Large),
    length(Small, Count),
    findall(Growth,
            ( step(Shape, Name, Sample, Goal),
              compile_loop(Sample, Goal),
              race(Name,
                   [ rival('1,000 nodes', loop(Small), []),
                     rival('1,000,000 nodes', loop(Large), [])
                   ],
                   [SmallTime, LargeTime], [repeat(40), per(Count)]),
              Growth is LargeTime/SmallTime
            ),
            Growths),
    max_list(Growths, Greatest),
    target('greatest growth of any of them', Greatest, at_most(2)).

% Nodes spread evenly over the tree, each with the root, the first node below
% it, and the next node.
samples(Shape, Nodes, Samples) :-
    shape_top(Shape, Nodes, Top),
    number_pointer(Top, 1, First),
    findall(sample(Top, First, Pointer, Next),
            ( between(1, 490, Place),
              Number is Place*Nodes//500,
              number_pointer(Top, Number, Pointer),
              previous_next(Pointer, Next)
            ),
            Samples).

shape_top(Shape, Nodes, Top) :-
    shape_tree(Shape, Nodes, Tree),
    top_pointer(Tree, Top).

% The goal is compiled into the loop, so that no meta-call hides its cost.
:- dynamic loop/1.

compile_loop(Sample, Goal) :-
    retractall(loop(_)),
    assertz(loop([])),
    assertz((loop([Sample|Samples]) :- Goal, !, loop(Samples))).

step(_, 'pointer_datum(+,-)', sample(_, _, P, _), pointer_datum(P, _)).
step(_, 'at_top(+)', sample(_, _, P, _), \+ at_top(P)).
step(deep, 'at_bottom(+)', sample(_, _, P, _), \+ at_bottom(P)).
step(wide, 'at_left(+)', sample(_, _, P, _), \+ at_left(P)).
step(wide, 'at_right(+)', sample(_, _, P, _), \+ at_right(P)).
step(deep, 'up_down_first(+,-)', sample(_, _, P, _), up_down_first(P, _)).
step(deep, 'up_down_first(-,+)', sample(_, _, P, _), up_down_first(_, P)).
step(deep, 'up_down_star(+,+)', sample(Top, _, P, _), up_down_star(Top, P)).
step(wide, 'left_right(+,-)', sample(_, _, P, _), left_right(P, _)).
step(wide, 'left_right(-,+)', sample(_, _, P, _), left_right(_, P)).
step(wide, 'siblings_before_after(-,+)', sample(_, _, P, _), siblings_before_after(_, P)).
step(wide, 'siblings_before_after(+,+)', sample(_, First, P, _), siblings_before_after(First, P)).
step(wide, 'up_down(+,+)', sample(Top, _, P, _), up_down(Top, P)).
step(_, 'up_down(-,+)', sample(_, _, P, _), up_down(_, P)).
step(_, 'up_down_nth(-,-,+)', sample(_, _, P, _), up_down_nth(_, _, P)).
step(_, 'pointer_depth(+,-)', sample(_, _, P, _), pointer_depth(P, _)).
step(_, 'same_pointer(+,+)', sample(_, _, P, Q), \+ same_pointer(P, Q)).
step(_, 'compare_pointers(-,+,+)', sample(_, _, P, Q), compare_pointers(_, P, Q)).
step(_, 'same_subtree(+,+)', sample(_, _, P, Q), \+ same_subtree(P, Q)).

subtrees :-
    maplist(subtrees_rival, [20_000, 200_000], Rivals),
    race('pointer_tree/2 on every node of a chain, per node', Rivals, [Small, Large], [rounds(3)]),
    target('pointer_tree/2, growth of the cost per node', Large/Small, at_most(2)).

subtrees_rival(Nodes, rival(Label, \+ (on_cpp:subtree(Top, _), fail), Options)) :-
    size_label(Nodes, Label),
    shape_tree(deep, Nodes, Chain),
    Options = [setup((unseen_tree(Chain, Tree), top_pointer(Tree, Top))), per(Nodes)].

size_label(Nodes, Label) :-
    format(string(Label), '~D nodes', [Nodes]).

sets :-
    forall(set_task(Title, _, _, _, _, _),
           ( maplist(set_rival(Title), [20_000, 200_000], Rivals),
             race(Title, Rivals, [Small, Large]),
             format(string(Growth), '~w, growth of the cost', [Title]),
             target(Growth, Large/Small, at_most(2))
           )).

set_rival(Title, Nodes, rival(Label, Goal, Options)) :-
    size_label(Nodes, Label),
    shape_top(wide, Nodes, Top),
    axis_set(child, _, [Top], Leaves),
    set_task(Title, Nodes, Top, Leaves, Goal, Options).

set_task('following from every leaf, per leaf', Nodes, _, Leaves,
         axis_set(following, _, Leaves, _), [per(Nodes)]).
set_task('descendant with one match', _, Top, _,
         axis_set(descendant, 777, [Top], [_]), [repeat(1000)]).
set_task('edit_all/4 with one match', _, Top, _,
         edit_all(right_delete, Top, Set, _),
         [setup(axis_set(child, 777, [Top], Set)), repeat(1000)]).
