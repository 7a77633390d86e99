:- module(test_long_lists, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(thread)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/xpath)).
:- use_module('../support/checks').

/** <module> Positions and values among many siblings or ancestors, between many edits

The pack counts and looks up where these lists are long. The model reads the plain term.
*/

% A model node is n(Number, Datum, Children).
numbered(node(Datum, Children), n(Number, Datum, Below), Number, Next) :-
    First is Number + 1,
    foldl(numbered, Children, Below, First, Next).

model(Top, Model) :-
    pointer_tree(Top, Tree),
    numbered(Tree, Model, 0, _).

child(Name, n(_, _, Children), Child) :-
    member(Child, Children),
    Child = n(_, element(Name, _), _).

below(Node, Node).
below(n(_, _, Children), Node) :-
    member(Child, Children),
    below(Child, Node).

value(Node, Value) :-
    findall(Text, below(Node, n(_, pcdata(Text), _)), Texts),
    atomic_list_concat(Texts, Value).

attribute(Name, n(_, element(_, Attributes), _), Value) :-
    memberchk(Name=Value, Attributes).

rows(Parent, Rows) :-
    findall(Number, child(row, Parent, n(Number, _, _)), Rows).

any_row(Model, Row) :-
    below(Model, Row),
    Row = n(_, element(row, _), _).

table_rows(Model, Rows) :-
    child(r, Model, Table),
    rows(Table, Rows).

% selects(?Path, +Model, +K, +Text, -Number): the nodes of Path, where $k is K and $t its Text.
selects("/r/row[$k]", M, K, _, N) :- table_rows(M, Rows), nth1(K, Rows, N).
selects("/r/row[last()]", M, _, _, N) :- table_rows(M, Rows), last(Rows, N).
selects("/r/row[last() - $k][a]", M, K, _, N) :-
    table_rows(M, Rows), reverse(Rows, Back), nth0(K, Back, N),
    any_row(M, Row), Row = n(N, _, _), child(a, Row, _).
selects("/r/node()[position() = $k]", M, K, _, N) :-
    child(r, M, n(_, _, Children)), nth1(K, Children, n(N, _, _)).
selects("//row[$k]", M, K, _, N) :- below(M, Parent), rows(Parent, Rows), nth1(K, Rows, N).
selects("//row[last()]", M, _, _, N) :- below(M, Parent), rows(Parent, Rows), last(Rows, N).
selects("(//row)[$k]", M, K, _, N) :- findall(R, any_row(M, n(R, _, _)), All), nth1(K, All, N).
selects("/r/row[count(/r/row) - $k]", M, K, _, N) :-
    table_rows(M, Rows), reverse(Rows, Back), nth0(K, Back, N).
selects("/r/row[$k]/following-sibling::row[40]", M, K, _, N) :-
    table_rows(M, Rows), nth1(K, Rows, _), Later is K + 40, nth1(Later, Rows, N).
selects("/r/row[$k]/preceding-sibling::row[40]", M, K, _, N) :-
    table_rows(M, Rows), nth1(K, Rows, _), K > 40, Earlier is K - 40, nth1(Earlier, Rows, N).
selects("//row[@id=$t]", M, _, T, N) :- any_row(M, Row), attribute(id, Row, T), arg(1, Row, N).
selects("/r/row[@id=$k]", M, _, T, N) :-
    child(r, M, Table), child(row, Table, Row), attribute(id, Row, T), arg(1, Row, N).
selects("//*[contains-token(@class, $t)]", M, _, T, N) :-
    below(M, Node), attribute(class, Node, Classes), atomic_list_concat(Words, ' ', Classes),
    memberchk(T, Words), arg(1, Node, N).
selects("//row[a=$k]", M, _, T, N) :-
    any_row(M, Row), child(a, Row, A), value(A, Value), normalize_space(atom(T), Value),
    arg(1, Row, N).
selects("/r/row[a/text()=$t]", M, _, T, N) :-
    child(r, M, Table), child(row, Table, Row), child(a, Row, n(_, _, Children)),
    memberchk(n(_, pcdata(T), _), Children), arg(1, Row, N).
selects("//a[.=$t]", M, _, T, N) :- below(M, A), A = n(N, element(a, _), _), value(A, T).
selects("//row[a/@class=$t]", M, _, T, N) :-
    any_row(M, Row), child(a, Row, A), attribute(class, A, T), arg(1, Row, N).
selects("//rare", M, _, _, N) :- below(M, n(N, element(rare, _), _)).

random_text(Text) :-
    random_between(1, 330, Number),
    atom_number(Text, Number).

row(Text, node(element(row, [id=Text]), [node(element(a, [class=Text]), [Leaf])])) :-
    Leaf = node(pcdata(Text), []).

% The comment keeps the tree apart from those of other seeds.
new_table(Top) :-
    findall(Node,
            ( between(1, 300, Number), atom_number(Text, Number),
              ( row(Text, Node) ; Node = node(pcdata(' '), []) )
            ),
            Nodes),
    flag(long_lists, Serial, Serial + 1),
    top_pointer(node(document, [node(comment(Serial), []), node(element(r, []), Nodes)]), Top).

random_node(Top, Node) :-
    pointer_size(Top, Size),
    Last is Size - 1,
    random_between(3, Last, Number),
    number_pointer(Top, Number, Node).

% With `tidy`, rows stay children of the table.
edited(Style, Top0, Top) :-
    random_node(Top0, Node),
    random_text(Text),
    findall(Goal, change(Style, Top0, Node, Text, Goal), Goals),
    random_member(Change, Goals),
    edit_before(Node, Edit0),
    call(Change, Edit0, Edit),
    pointer_top(Edit, Top).

change(_, _, _, _, right_delete).
change(_, _, _, _, right_insert(node(pcdata('1'), []))).
change(_, _, Node, Text, right_relabel(_, New)) :-
    pointer_datum(Node, Old),
    (   Old = element(Name, _)
    ->  atom_concat('x ', Text, Classes),
        member(New, [element(Name, [id=Text, class=Classes]), element(Name, [class=Text])])
    ;   New = pcdata(Text)
    ).
change(Style, _, Node, Text, right_insert(Row)) :-
    ( Style == wild -> true ; pointer_depth(Node, 2) ),
    row(Text, Row).
change(wild, _, _, _, right_promote_children).
change(wild, _, _, _, right_wrap(element(Name, []), 1)) :-
    member(Name, [a, rare]).
change(wild, Top, _, _, right_insert(Pasted)) :-
    random_node(Top, Pasted).

edits(Style, Count, Top0, Top) :-
    findall(edited(Style), between(1, Count, _), Goals),
    foldl(call, Goals, Top0, Top).

% Much of a rope, in two more places.
doubled(Top0, Top) :-
    xpath_chk(Top0, "/r", Table),
    random_node(Top0, Node),
    edit_before(Node, Edit0),
    foldl(call, [left_insert(Table), left_promote_children, right_insert(Table)], Edit0, Edit),
    pointer_top(Edit, Top).

agrees(Top) :-
    model(Top, Model),
    forall(clause(selects(Path, _, _, _, _), _), path_agrees(Top, Model, Path)),
    positions_agree(Top, Model),
    terms_agree(Top, Model),
    random_text(Text),
    axis_set(descendant, pcdata(Text), [Top], Texts),
    findall(N, below(Model, n(N, pcdata(Text), _)), Expected),
    maplist(pointer_number, Texts, Found),
    expect_equal(Text-Found, Text-Expected).

path_agrees(Top, Model, Path) :-
    random_text(Text),
    atom_number(Text, K),
    xpath_set(Top, Path, Nodes, [variables([k=K, t=Text])]),
    maplist(pointer_number, Nodes, Found),
    findall(N, selects(Path, Model, K, Text, N), Numbers),
    sort(Numbers, Expected),
    expect_equal(Path-K-Found, Path-K-Expected).

terms_agree(Top, Model) :-
    table_rows(Model, Rows),
    reverse(Rows, Back),
    random_between(1, 330, K),
    findall(N, ( nth1(K, Rows, N) ; nth0(K, Back, N) ), Expected),
    findall(N,
            ( member(Path, [/r/row(K), /r/row(last-K)]),
              xpath(Top, Path, Row),
              pointer_number(Row, N)
            ),
            Found),
    expect_equal(K-Found, K-Expected).

positions_agree(Top, Model) :-
    child(r, Model, n(Number, _, Children)),
    number_pointer(Top, Number, Table),
    length(Children, Count),
    Beyond is Count + 1,
    expect(\+ up_down_nth(Beyond, Table, _)),
    forall(between(1, 10, _),
           ( random_between(1, Count, Position),
             nth1(Position, Children, n(Expected, _, _)),
             up_down_nth(Position, Table, Child),
             pointer_number(Child, Found),
             up_down_nth(Back, _, Child),
             expect_equal(Found-Back, Expected-Position)
           )).

% Now and then it goes on from an older version.
history_agrees(0, _, _) :- !.
history_agrees(Rounds, Style, Versions) :-
    ( maybe(0.8) -> Versions = [Top0|_] ; random_member(Top0, Versions) ),
    random_member(Count, [1, 3, 40]),
    edits(Style, Count, Top0, Top1),
    ( Style == wild, Rounds =:= 3 -> doubled(Top1, Top) ; Top = Top1 ),
    agrees(Top),
    Left is Rounds - 1,
    history_agrees(Left, Style, [Top|Versions]).

% Each level may set the language and declare p, and has a leaf that uses p.
chain(0, _, node(element(end, []), [])) :- !.
chain(Depth, Serial, node(element(e, Attributes), [node(element('p:leaf', []), []), Below])) :-
    ( maybe(0.01) -> scope_attributes(Attributes) ; Attributes = [n=Serial] ),
    Less is Depth - 1,
    chain(Less, Serial, Below).

scope_attributes(['xml:lang'=Word, 'xmlns:p'=Word]) :-
    random_member(Word, [de, en, fr]).

rescoped(_, Top0, Top) :-
    xpath_set(Top0, "//e/e", Levels),
    random_member(Level, Levels),
    ( maybe(0.3) -> scope_attributes(Attributes) ; Attributes = [] ),
    edit_before(Level, Edit0),
    right_relabel(_, element(e, Attributes), Edit0, Edit),
    pointer_top(Edit, Top).

leaf_scope(n(Number, element(Name, Attributes), Children), Outer, Leaf, Word) :-
    ( memberchk('xml:lang'=Own, Attributes) -> true ; Own = Outer ),
    (   Name == 'p:leaf'
    ->  Leaf-Word = Number-Own
    ;   member(Child, Children),
        leaf_scope(Child, Own, Leaf, Word)
    ).

scopes_agree(Top) :-
    model(Top, Model),
    expect_all(leaf_scope(Model, _, Number, Word),
               ( number_pointer(Top, Number, Leaf),
                 xpath(Leaf, "lang($w) and namespace-uri() = $w", true, [variables([w=Word])]),
                 xpath(Leaf, "string(ancestor::e[@xml:lang][1]/@xml:lang)", Word),
                 format(string(Markup), '<p:leaf xmlns:p="~w"/>', [Word]),
                 pointer_markup(Leaf, Markup, [])
               )),
    xpath_chk(Top, "//end", End),
    xpath_set(End, "ancestor::e[@xml:lang='de']", Above),
    xpath_set(Top, "//e[@xml:lang='de']", Above),
    findall(Number, leaf_scope(Model, _, Number, de), Expected),
    xpath_set(Top, "//p:leaf[lang('de')]", Leaves),
    maplist(pointer_number, Leaves, Found),
    expect_equal(Found, Expected).

renamed_and_found(K, Top0, Top) :-
    atom_concat(new, K, New),
    Options = [variables([k=K, new=New])],
    xpath_set(Top0, "//row[a=$k]/a/text()", [Text], Options),
    edit_before(Text, Edit0),
    right_relabel(_, pcdata(New), Edit0, Edit),
    pointer_top(Edit, Top),
    xpath_set(Top, "//row[a=$k]", [], Options),
    xpath_set(Top, "number(//row[a=$new]/@id)", [K], Options).

insert_at_top(Edit0, Edit) :-
    ( up(Edit0, Above) -> insert_at_top(Above, Edit) ; left_insert(node(x, []), Edit0, Edit) ).

:- begin_tests(long_lists).

test(a_numbered_table_agrees_with_the_model) :-
    for_seeds(2, ( new_table(Top), forall(between(1, 5, _), agrees(Top)) )).

test(each_version_agrees_with_the_model, forall(member(Style, [tidy, wild]))) :-
    for_seeds(4, ( new_table(Top), history_agrees(12, Style, [Top]) )).

test(a_row_is_found_by_the_text_that_an_edit_gave_its_child) :-
    new_table(Top),
    numlist(1, 100, Numbers),
    foldl(renamed_and_found, Numbers, Top, _).

test(threads_ask_different_versions_at_once) :-
    for_seeds(1, ( new_table(Top0),
                   edits(wild, 60, Top0, Top),
                   findall(history_agrees(2, tidy, [Top]), between(1, 4, _), Goals),
                   concurrent(4, Goals, [])
                 )).

test(the_nearest_language_and_declaration_count_at_any_depth) :-
    for_seeds(3, ( flag(long_lists, Serial, Serial + 1),
                   chain(300, Serial, Below),
                   scope_attributes(Attributes),
                   top_pointer(node(element(e, Attributes), [Below]), Top0),
                   scopes_agree(Top0),
                   foldl(rescoped, [1, 2, 3, 4, 5], Top0, Top),
                   scopes_agree(Top)
                 )).

test(an_edit_far_down_may_leave_a_forest, Count == 2) :-
    chain(100, forest, Tree),
    top_pointer(Tree, Top),
    xpath_set(Top, "//end", Ends),
    edit_all(insert_at_top, Top, Ends, Edit),
    extract_forest(Edit, Trees),
    length(Trees, Count).

:- end_tests(long_lists).
