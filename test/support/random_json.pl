:- module(random_json,
          [ random_json/2,              % +Fragment, -Text
            random_json_edit/2,         % +Top0, -Top
            mutated/2,                  % +Text, -Mutated
            comments/2                  % +Text, -Comments
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).

/** <module> Awkwardly spelled JSON, and random edits of its tree

Each comment holds a number of its own, between `<` and `>`.
*/

random_json(Fragment, Text) :-
    flag(json_comments, _, 0),
    random_member(End, ["\n", "\n", "\r\n", "\r"]),
    (   Fragment == true
    ->  random_between(0, 4, Count)
    ;   Count = 1
    ),
    length(Values, Count),
    phrase(( filler(End), foldl(top_value(End), Values) ), Parts),
    atomics_to_string(Parts, Text).

top_value(End, _) -->
    value(3, End),
    any([" ", End, End]),
    filler(End).

any(Choices) -->
    { random_member(Choice, Choices) },
    [Choice].

value(Depth, End) -->
    (   { Depth > 0, random_between(-1, 3, Draw), Draw < Depth }
    ->  { random_member(Open-Close, ["["-"]", "{"-"}"]),
          random_between(0, 4, Count),
          Less is Depth - 1
        },
        [Open], items(Count, Open, Less, End), filler(End), [Close]
    ;   any(["1", "1", "1.0", "1.00", "1e0", "-0", "true", "null", "\"a\"", "\"\\u0061\"", "\"//\"",
             "\"/*,\u00e9\"", "100000000000000000000", "1e999"])
    ).

items(0, _, _, _) --> !.
items(Count, Open, Depth, End) -->
    filler(End),
    (   { Open == "{" }
    ->  any(["\"a\"", "\"\\u0061\"", "\"b\"", "\"c\"", "\":\""]), filler(End), [":"], filler(End)
    ;   []
    ),
    value(Depth, End),
    (   { Count > 1 ; maybe(0.2) }
    ->  filler(End), [","]
    ;   []
    ),
    { Fewer is Count - 1 },
    items(Fewer, Open, Depth, End).

filler(End) -->
    (   { maybe(0.5) }
    ->  []
    ;   { flag(json_comments, N, N + 1),
          random_member(Parts, [ [" "], [" "], ["\t"], [End], [End, "  "], ["/*<", N, ">*/"],
                                 ["/*<", N, ">,", End, "// ] */"], ["//<", N, ">, /* \"", End] ])
        },
        Parts,
        filler(End)
    ).

% The numbers of the comments, in order.
comments(Text, Comments) :-
    split_string(Text, "<", "", [_|Parts]),
    maplist(comment_number, Parts, Comments).

comment_number(Part, Number) :-
    split_string(Part, ">", "", [Digits|_]),
    number_string(Number, Digits).

% The result is JSON, but may have any number of values.
random_json_edit(Top0, Top) :-
    findall(P, up_down_plus(Top0, P), Pointers),
    (   Pointers == []
    ->  new_value([], Value),
        top_pointer(node(document, [Value]), Top)
    ;   repeat,
        random_member(Pointer, Pointers),
        pointer_datum(Pointer, Datum),
        ( Datum = key(_) -> member_edit(Pointers, Goal) ; value_edit(Pointer, Pointers, Goal) ),
        edit_before(Pointer, Edit0),
        call(Goal, Edit0, Edit),
        !,
        pointer_top(Edit, Top)
    ).

member_edit(Pointers, Goal) :-
    new_member(Pointers, Member),
    random_member(Key, [a, b, z]),
    random_member(Goal, [ right_delete, right_insert(Member), insert_after(Member), swap,
                          right_relabel(_, key(Key)) ]).

value_edit(Pointer, Pointers, Goal) :-
    new_value(Pointers, Value),
    new_member(Pointers, Member),
    Anywhere = [ right_replace(Value), right_replace(node(list, [Pointer])),
                 right_replace(node(dict, [node(key(w), [Pointer])])),
                 insert_into(list, Value), insert_into(dict, Member) ],
    (   up_down(Parent, Pointer),
        pointer_datum(Parent, key(_))
    ->  random_member(Goal, Anywhere)
    ;   random_member(Goal, [right_delete, right_insert(Value), insert_after(Value), swap, promote
                            | Anywhere])
    ).

:- public insert_after/3, insert_into/4, swap/2, promote/2.

insert_after(Tree) --> right, right_insert(Tree).

insert_into(Datum, Tree, Edit0, Edit) :-
    right_datum(Edit0, Datum),
    right_down(Edit0, Inside),
    right_insert(Tree, Inside, Edit).

swap --> right_delete(Tree), insert_after(Tree).

promote(Edit0, Edit) :-
    right_datum(Edit0, list),
    right_promote_children(Edit0, Edit).

new_member(Pointers, node(key(Key), [Value])) :-
    random_member(Key, [a, c, 'q"\n']),
    new_value(Pointers, Value).

new_value(Pointers, Value) :-
    random_member(Scalar, [1, 1.0, 2.5, "a", "\"\\\u4e2d*/", null]),
    Leaf = node(atomic(Scalar), []),
    exclude(is_member, Pointers, Old),
    random_member(Copy, [Leaf|Old]),
    random_member(Value, [ Leaf, Leaf, Copy, Copy, node(list, []), node(list, [Leaf, Copy]),
                           node(dict, [node(key(a), [node(list, [Leaf])])]) ]).

is_member(Pointer) :-
    pointer_datum(Pointer, key(_)).

% A few characters are dropped, doubled or put in.
mutated(Text, Mutated) :-
    string_length(Text, Length),
    random_between(0, Length, At),
    sub_string(Text, 0, At, Left, Before),
    Most is min(Left, 3),
    random_between(0, Most, Count),
    sub_string(Text, At, Count, Rest, Part),
    sub_string(Text, _, Rest, 0, After),
    random_member(New, [[], [Part, Part], [","], ["\""], ["\\"], ["\\u"], ["\\ud83d"], ["/"], ["/*"],
                        ["//"], ["]"], ["}"], ["["], [":"], ["-"], ["e"], ["."], ["\0\"], ["\n"]]),
    append([[Before], New, [After]], Parts),
    atomics_to_string(Parts, Mutated).
