% The cost of diffs, of edits at many matches and of rewriting.
% Debian packages: shared-mime-info

:- module(bench_changes, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/diff)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/rewrite)).
:- use_module(library(tree_pointers/term)).

:- initialization(main, main).

main :-
    section('Diffs'),
    real_document('freedesktop.org.xml', File),
    load_document(File, Top, []),
    maplist(repeated(Top), [1, 10], [Small, Large]),
    one_edit(Small, Large),
    many_edits(Large),
    section('Rewriting'),
    rewriting.

% The root element with its children Count times over.
repeated(Document, Count, Top) :-
    once(axis(child, element(Name, Attributes), Document, Root)),
    axis_set(child, _, [Root], Children),
    length(Copies, Count),
    maplist(=(Children), Copies),
    append(Copies, All),
    top_pointer(node(element(Name, Attributes), All), Top).

% Count nodes, spread evenly.
spread(Top, Count, Nodes) :-
    pointer_size(Top, Size),
    findall(Node,
            ( between(1, Count, Place),
              Number is Place * Size // (Count + 1),
              number_pointer(Top, Number, Node)
            ),
            Nodes).

relabelled(Top, Nodes, New) :-
    edit_all(relabel, Top, Nodes, Edit),
    pointer_top(Edit, New).

relabel(Edit0, Edit) :-
    right_relabel(_, changed, Edit0, Edit).

one_edit(Small, Large) :-
    race('tree_diff/3 of one edit to freedesktop.org.xml',
         [ rival('the document', each_diff(Small, Few), [setup(versions(Small, Few))]),
           rival('10 times the document', each_diff(Large, Many), [setup(versions(Large, Many))])
         ],
         [SmallTime, LargeTime], [repeat(10), per(200)]),
    target('growth of the cost', LargeTime/SmallTime, at_most(2)).

versions(Top, Versions) :-
    spread(Top, 200, Nodes),
    findall(New, ( member(Node, Nodes), relabelled(Top, [Node], New) ), Versions).

each_diff(Top, Versions) :-
    forall(member(New, Versions), tree_diff(Top, New, [_])).

many_edits(Top) :-
    findall(rival(Label, tree_diff(Top, New, _), [per(Count)]),
            ( member(Count, [1000, 10000]),
              format(atom(Label), '~D edits', [Count]),
              spread(Top, Count, Nodes),
              relabelled(Top, Nodes, New)
            ),
            Rivals),
    race('tree_diff/3 of scattered edits, for each edit', Rivals, [Few, Many], [rounds(3)]),
    figure('growth of the cost of an edit', Many/Few, times).

rewriting :-
    findall(rival(Label, rewrite_tree(drop_factor, Top, _), [setup(sum(Count, Top)), per(Count)]),
            ( member(Count, [3200, 32000]),
              format(atom(Label), '~D variables', [Count])
            ),
            Rivals),
    race('rewrite_tree/3 on X1*1 + X2*1 + ..., for each product', Rivals, [Small, Large],
         [rounds(3)]),
    figure('growth of the cost of a product', Large/Small, times).

sum(Count, Top) :-
    length(Variables, Count),
    foldl(add_product, Variables, 0, Sum),
    term_tree(Sum, Tree),
    top_pointer(Tree, Top).

add_product(Variable, Sum, Sum + Variable*1).

drop_factor(Pointer, Tree) :-
    pointer_datum(Pointer, compound(*)),
    term_tree(Product, Pointer),
    Product = Factor*1,
    term_tree(Factor, Tree).
