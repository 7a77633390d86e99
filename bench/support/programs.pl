% The programs that both implementations run. Each on_*.pl includes this one
% text, so no rival has the better program. The walks and unfont_loop/2 are
% those of O'Keefe's paper.

any_pointer_datum(Tree, Datum) :-
    top_pointer(Tree, Top),
    up_down_star(Top, Pointer),
    pointer_datum(Pointer, Datum).

collect(Tree, Labels) :-
    top_pointer(Tree, Top),
    collect(Top, Labels, []).

collect(Pointer, [Datum|Below], Tail) :-
    pointer_datum(Pointer, Datum),
    (   at_bottom(Pointer)
    ->  Below = After
    ;   up_down_first(Pointer, Child),
        collect(Child, Below, After)
    ),
    (   at_right(Pointer)
    ->  After = Tail
    ;   left_right(Pointer, Sibling),
        collect(Sibling, After, Tail)
    ).

q1(Tree, Pointers) :-
    top_pointer(Tree, Top),
    findall(Pointer, up_down_star(Top, Pointer), Pointers).

q2(Tree, Trees) :-
    top_pointer(Tree, Top),
    findall(Subtree, subtree(Top, Subtree), Trees).

q3(Tree, Data) :-
    findall(Datum, any_pointer_datum(Tree, Datum), Data).

subtree(Top, Tree) :-
    up_down_star(Top, Pointer),
    pointer_tree(Pointer, Tree).

pointers_data(Pointers, Data) :-
    maplist(pointer_datum, Pointers, Data).

unfont(Tree0, Tree) :-
    start(Tree0, Edit0),
    unfont_loop(Edit0, Edit),
    extract(Edit, Tree).

unfont_loop(Edit0, Edit) :-
    (   at_right(Edit0)
    ->  Edit = Edit0
    ;   right_datum(Edit0, element(font, _))
    ->  right_promote_children(Edit0, Edit1),
        unfont_loop(Edit1, Edit)
    ;   right_down(Edit0, Edit1),
        unfont_loop(Edit1, Edit2),
        up(Edit2, Edit3),
        right(Edit3, Edit4),
        unfont_loop(Edit4, Edit)
    ).

insert_equal(0, Edit, Edit) :- !.
insert_equal(Count, Edit0, Edit) :-
    left_insert(node(x, []), Edit0, Edit1),
    Rest is Count-1,
    insert_equal(Rest, Edit1, Edit).

insert_distinct(0, Edit, Edit) :- !.
insert_distinct(Count, Edit0, Edit) :-
    left_insert(node(Count, []), Edit0, Edit1),
    Rest is Count-1,
    insert_distinct(Rest, Edit1, Edit).

% Adds Count versions to a list that has the newest first.
insert_keeping(0, Versions, Versions) :- !.
insert_keeping(Count, [Edit0|Older], Versions) :-
    left_insert(node(Count, []), Edit0, Edit),
    Rest is Count-1,
    insert_keeping(Rest, [Edit, Edit0|Older], Versions).

move_right(0, Edit, Edit) :- !.
move_right(Count, Edit0, Edit) :-
    right(Edit0, Edit1),
    Rest is Count-1,
    move_right(Rest, Edit1, Edit).
