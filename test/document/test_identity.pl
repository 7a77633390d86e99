:- module(test_identity, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/json)).
:- use_module('../support/checks').
:- use_module('../support/identity_model').
:- use_module('../support/json_text').

/** <module> The edits of an update say which node is which */

updated(Dialect, Text, Goal, Options, Saved) :-
    update_document(string(Text), Goal, [dialect(Dialect), output(string(Saved))|Options]).

same_tree(Dialect, Text, Other) :-
    load_document(string(Text), Top, [dialect(Dialect)]),
    load_document(string(Other), Again, [dialect(Dialect)]),
    Top == Again.

% Copies come last: which of two equal movers is the copy, no edit says. Beside deletions a put
% has a new value, since content would take a deleted one to have moved.
random_case(Dialect, Text, make_changes(Dialect, Changes), Expected) :-
    random_model(Model0),
    random_between(1, 6, Count),
    random_member(Mix, [[put, put, move, shuffle], [put(3), delete, delete, move, shuffle]]),
    findall(Kind, ( between(1, Count, _), random_member(Kind, Mix) ), Kinds0),
    random_member(Copies, [[], [], [copy], [copy, copy]]),
    append(Kinds0, Copies, Kinds),
    random_changes(Kinds, Changes, Model0, Model),
    maplist(model_text(Dialect), [Model0, Model], [Text, Edited]),
    (   same_tree(Dialect, Text, Edited)
    ->  Expected = Text
    ;   Expected = Edited
    ).

follows_the_model(Dialect, Wrapper) :-
    random_case(Dialect, Text, Goal, Expected),
    updated(Dialect, Text, call(Wrapper, Goal), [drop_comments(true)], Saved),
    expect_equal(Goal-Saved, Goal-Expected).

after_backtracking(Goal, Top0, Top) :-
    call(Goal, Top0, Top),
    \+ \+ rebuild(Top, _),
    \+ \+ rebuild(Top0, _).

% Gives the same tree, but says that all its nodes are new.
rebuild(Top0, Edit) :-
    up_down_first(Top0, Root),
    pointer_tree(Root, Tree),
    edit_before(Root, Edit0),
    right_replace(Tree, Edit0, Edit).

with_collections(make_changes(Dialect, Changes), Top0, Top) :-
    foldl(collected_change(Dialect), Changes, Top0, Top).

collected_change(Dialect, Change, Top0, Top) :-
    make_changes(Dialect, [Change], Top0, Top),
    garbage_collect,
    garbage_collect_atoms.

around_another_update(Goal, Top0, Top) :-
    call(Goal, Top0, Top),
    save_document(string(Text), Top, []),
    update_document(string(Text), rebuild, [output(string(_))]).

puts_are_independent(Dialect) :-
    random_model(Model),
    random_changes([put, put, put, put], Changes, Model, _),
    model_text(Dialect, Model, Text),
    updated(Dialect, Text, make_changes(Dialect, Changes), [], Together),
    foldl(updated_by(Dialect), Changes, Text, OneByOne),
    expect_equal(Together, OneByOne).

updated_by(Dialect, Change, Text, Saved) :-
    updated(Dialect, Text, make_changes(Dialect, [Change]), [], Saved).

each_comment_is_there_once :-
    random_model(Model),
    random_changes([move, put, shuffle, move, move], Changes, Model, _),
    model_text(json, Model, Text),
    updated(json, Text, make_changes(json, Changes), [], Saved),
    maplist(sorted_comments, [Text, Saved], [Before, After]),
    expect_equal(After, Before).

sorted_comments(Text, Comments) :-
    split_string(Text, "\n", "", Lines),
    findall(Comment, ( member(Line, Lines), atomic_list_concat([_, Comment], //, Line) ), All),
    msort(All, Comments).

% elsewhere(+Where, +Goal, +Top0, -Top): the journal does not see how Top was made.
elsewhere(term, Goal, Top0, Top) :-
    findall(Tree, ( call(Goal, Top0, Edited), pointer_tree(Edited, Tree) ), [Tree]),
    top_pointer(Tree, Top).
elsewhere(thread, Goal, Top0, Top) :-
    thread_self(Me),
    thread_create(( call(Goal, Top0, Edited), thread_send_message(Me, edited(Edited)) ), Thread),
    thread_join(Thread),
    thread_get_message(edited(Top)).
elsewhere(engine, Goal, Top0, Top) :-
    engine_create(Edited, call(Goal, Top0, Edited), Engine),
    engine_next(Engine, Top),
    engine_destroy(Engine).

is_saved_by_content(Dialect, Where) :-
    random_case(Dialect, Text, Goal, Expected),
    updated(Dialect, Text, elsewhere(Where, Goal), [], Saved),
    expect(same_tree(Dialect, Saved, Expected)),
    load_document(string(Text), Top0, [dialect(Dialect), source(Source)]),
    call(Goal, Top0, Top),
    save_document(string(ByContent), Top, [source(Source)]),
    expect_equal(Saved, ByContent).

older_version(Goal, Top0, Top) :-
    call(Goal, Top0, Top),
    up_down_first(Top, Root),
    before(Root, right_wrap(list, 1), _).

% change(?Before, ?Edits, ?Options, ?After). Single quotes stand for double ones.
change("[\n  true, // read\n  false // write\n]", [put([0], false), put([1], true)], [],
       "[\n  false, // read\n  true // write\n]").
change("[12345678901234567890.1, 12345678901234567890.2]", [delete([0])], [], "[12345678901234567890.2]").
change("[{'a': 1 /*1*/}, {'a': 1 /*2*/}]", [delete([0])], [], "[{'a': 1 /*2*/}]").
change("[1.10, 0, 1e3]", [put([0], 1000.0), put([2], 1.1)], [], "[1000.0, 0, 1.1]").
change("{\n  // about a\n  'a': 1, // one\n  'b': 2 // two\n}", [after([a], [b])], [],
       "{\n  'b': 2, // two\n  // about a\n  'a': 1 // one\n}").
change("{\r\n\t// about a\r\n\t'a': 1, // one\r\n\t'b': 2\r\n}", [after([a], [b])], [],
       "{\r\n\t'b': 2,\r\n\t// about a\r\n\t'a': 1 // one\r\n}").
change("[\n  // loose\n\n  1, // one\n  2\n]", [after([0], [1])], [], "[\n  // loose\n\n  2,\n  1 // one\n]").
change("[/*a*/ 1 /*b*/, 2]", [after([0], [1])], [], "[2, /*a*/ 1 /*b*/]").
change("[1, /*a*/ 2 /*b*/, 3]", [after([1], [2])], [], "[1, 3, /*a*/ 2 /*b*/]").
change("[ 1 // one\n, 2\n, 3\n]", [after([0], [1])], [], "[ 2\n, 1 // one\n, 3\n]").
change("[\n  1, // one\n  2\n]", [put([0], 3), after([0], [1])], [], "[\n  2,\n  3 // one\n]").
change("{\n  'a': {\n    'b': {\n      'c': 1 // c\n    }\n  }\n}", [copy([a, b], [a])], [],
       "{\n  'a': {\n    'c': 1 // c\n  }\n}").
change("{\n  'a': {\n    'x': 1.0, // x\n\n    'y': 2\n  }\n}", [wrap([a]), put([a, 0, y], 3)], [],
       "{\n  'a': [\n    {\n      'x': 1.0, // x\n\n      'y': 3\n    }\n  ]\n}").
change("[\n  1, // one\n  2\n]", [wrap([0])], [], "[\n  [\n    1\n  ], // one\n  2\n]").
change("{\n  'a': { 'x': 1.00 /*x*/ }, // a\n  'b': [\n    0\n  ]\n}",
       [into([a], [b, 0]), put([b, 1, y], 2)], [],
       "{\n  'b': [\n    0,\n    { 'x': 1.00 /*x*/, 'y': 2 } // a\n  ]\n}").
change("{\n  'a': 1, // one\n  'b': [5, 6]\n}", [into([a], [b, 0])], [], "{\n  'b': [5, 1, // one\n   6]\n}").
change("[3.141592653589793238462643, 0]", [copy([0], [1])], [],
       "[3.141592653589793238462643, 3.141592653589793238462643]").
change("[\n  [\n    'a\n    b'\n  ]\n]", [copy([0], [])], [recover(true)], "[\n  'a\n    b'\n]").
change("[\n  // a\n  1, // b\n  2 // c\n]", [delete([0])], [drop_comments(true)], "[\n  2 // c\n]").
change("[\n  // a\n  1, // b\n  2 // c\n]", [delete([0])], [], "[\n  // a\n  // b\n  2 // c\n]").
change("[\n  0,\n  1 // b\n]", [delete([1]), put([-], 2)], [drop_comments(true)], "[\n  0,\n  2\n]").
change("[\n  1 // b\n]", [put([0], 2)], [drop_comments(true)], "[\n  2 // b\n]").
change("{'a' /*k*/ : 1, 'b': 2}", [delete([a])], [drop_comments(true)], "{'b': 2}").
change("[1.0, 1.00]", [after([0], [1])], [], "[1.0, 1.00]").

edits(Edits, Top0, Top) :-
    foldl(edit, Edits, Top0, Top).

edit(put(Path, Value)) --> json_put(Path, Value).
edit(delete(Path)) --> json_delete(Path).
edit(copy(From, To), Top0, Top) :-
    maplist(value(Top0), [From, To], [Value, Old]),
    before(Old, right_replace(Value), Top).
edit(wrap(Path), Top0, Top) :-
    value(Top0, Path, Value),
    before(Value, right_wrap(list, 1), Top).
edit(after(From, To), Top0, Top) :-
    maplist(item(Top0), [From, To], [Item, Other]),
    move_right(Item, Item, Other, Top).
edit(into(From, To), Top0, Top) :-
    maplist(value(Top0), [From, To], [Value, Other]),
    item(Top0, From, Item),
    move_right(Value, Item, Other, Top).

% Inserts Tree after Other, and then deletes Item, which comes before that.
move_right(Tree, Item, Other, Top) :-
    edit_after(Other, Edit0),
    right_insert(Tree, Edit0, Edit),
    pointer_top(Edit, Top1),
    pointer_number(Item, Number),
    number_pointer(Top1, Number, Old),
    before(Old, right_delete, Top).

value(Top, Path, Value) :-
    json_pointer(Path, Top, Value).

item(Top, Path, Item) :-
    value(Top, Path, Value),
    up_down(Parent, Value),
    ( pointer_datum(Parent, key(_)) -> Item = Parent ; Item = Value ).

before(Pointer, Goal, Top) :-
    edit_before(Pointer, Edit0),
    call(Goal, Edit0, Edit),
    pointer_top(Edit, Top).

:- begin_tests(identity).

test(a_node_keeps_its_spelling_and_comments, forall(change(Before, Edits, Options, After))) :-
    maplist(requoted, [Before, After], [Text, Expected]),
    updated(json, Text, edits(Edits), Options, Saved),
    expect_equal(Saved, Expected).

test(every_spelling_and_comment_is_where_the_model_has_it, forall(member(Dialect, [json, xml]))) :-
    for_seeds(400, follows_the_model(Dialect, call)).

test(nothing_else_that_happens_changes_the_bytes,
     forall(( member(Dialect, [json, xml]),
              member(Wrapper-Seeds, [after_backtracking-60, with_collections-5, around_another_update-60])
            ))) :-
    for_seeds(Seeds, follows_the_model(Dialect, Wrapper)).

test(puts_give_the_same_bytes_together_and_one_by_one, forall(member(Dialect, [json, xml]))) :-
    for_seeds(100, puts_are_independent(Dialect)).

test(moves_write_each_comment_once) :-
    for_seeds(150, each_comment_is_there_once).

test(a_tree_from_elsewhere_is_saved_by_content,
     forall(( member(Dialect, [json, xml]), member(Where, [term, thread, engine]) ))) :-
    for_seeds(30, is_saved_by_content(Dialect, Where)).

test(an_older_version_is_saved_as_its_own_edits_say) :-
    for_seeds(60, follows_the_model(json, older_version)).

test(by_content_nodes_stay_in_their_places, Saved == "[\n  false, // read\n  true // write\n]") :-
    edited("[\n  true, // read\n  false // write\n]", [], edits([put([0], false), put([1], true)]), Saved).

test(by_content_a_value_that_moved_and_changed_keeps_its_comments, Saved == Expected) :-
    maplist(requoted, ["{'a': {'x': 1 /*x*/, 'y': 2}, 'b': [0]}", "{'b': [0, {'x': 1 /*x*/, 'y': 3}]}"],
            [Text, Expected]),
    edited(Text, [], edits([delete([a]), put([b, -], _{x: 1, y: 3})]), Saved).

:- end_tests(identity).
