% Debian packages: cmake-data iso-codes

:- module(test_json_restructuring, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/json)).
:- use_module('../support/checks').
:- use_module('../support/json_text').
:- use_module('../support/random_json').
:- use_module('../support/scripts').

/** <module> The bytes that update_document/3 saves after JSON's edits */

updated(Text, Goal, Saved) :-
    update_document(string(Text), Goal, [dialect(json), output(string(Saved))]).

replace_all(Old, New, Text0, Text) :-
    atomic_list_concat(Parts, Old, Text0),
    atomic_list_concat(Parts, New, Atom),
    atom_string(Atom, Text).

% Text0 has LF, and two spaces for each level.
styled(as_written, Text, Text).
styled(tabs_and_crlf, Text0, Text) :-
    split_string(Text0, "\n", "", Lines0),
    maplist(with_tabs, Lines0, Lines),
    atomic_list_concat(Lines, '\r\n', Atom),
    atom_string(Atom, Text).

with_tabs(Line0, Line) :-
    (   string_concat("  ", Rest0, Line0)
    ->  with_tabs(Rest0, Rest),
        string_concat("\t", Rest, Line)
    ;   Line = Line0
    ).

become(New, _, New).

add_up(Old, New) :-
    New = Old.put(c, 3).

wrap(Path, Top0, Top) :-
    json_pointer(Path, Top0, Value),
    json_put(Path, [Value], Top0, Top).

% saved(?Before, ?Goal, ?After), where single quotes stand for double ones and bars for line ends.
saved("{|  // about a|  'a': 1.0e0, // one|  'b': 2 // two|}", json_rename([a], z),
      "{|  // about a|  'z': 1.0e0, // one|  'b': 2 // two|}").
saved("{|  // about b|  'b': 2e0, // two|  'a': 1 // one|}", json_sort([]),
      "{|  'a': 1, // one|  // about b|  'b': 2e0 // two|}").
saved("[ // numbers|  2, // first two|  1.0,|  2 // second two|  // end|]", json_sort([]),
      "[ // numbers|  1.0,|  2, // first two|  2 // second two|  // end|]").
saved("[|  1, // first|  1, // second|  2|]", json_move([0], [-]),
      "[|  1, // second|  2,|  1 // first|]").
saved("{|  // about a|  'a': [|    1e0|  ], // a|  'b': {|    'c': 2|  }|}", json_move([a], [b, z]),
      "{|  'b': {|    'c': 2,|    // about a|    'z': [|      1e0|    ] // a|  }|}").
saved("{|  // about a|  'a': 1e0, // a|  'b': [|    2|  ]|}", json_move([a], [b, 0]),
      "{|  'b': [|    // about a|    1e0, // a|    2|  ]|}").
saved("{|  'b': [|    // about a|    1e0, // a|    2|  ]|}", json_move([b, 0], [a]),
      "{|  'b': [|    2|  ],|  // about a|  'a': 1e0 // a|}").
saved("{|  'a': 1,|  'b': 2,|  // about c|  'c': 3e0|}", json_move([c], [a]),
      "{|  // about c|  'a': 3e0,|  'b': 2|}").
saved("{|  'a': {|    'b': [|      1e0 // one|    ]|  }|}", json_move([a, b], [a]),
      "{|  'a': [|    1e0 // one|  ]|}").
saved("[|  1, // one|  1 // another|]", json_insert([1], 1),
      "[|  1, // one|  1,|  1 // another|]").
saved("{|  'a': 1|}", json_insert(['"\\'], 2), "{|  'a': 1,|  '\\'\\\\': 2|}").
saved("{|  'b': 1.50, // b|  'a': '\\u0078'|}", json_edit([], add_up),
      "{|  'b': 1.50, // b|  'a': '\\u0078',|  'c': 3|}").
saved("[|  1, // first|  2 // second|]", json_edit([], maplist(succ)),
      "[|  2, // first|  3 // second|]").
saved("[|  1, // first|  2 // second|]", json_edit([_], succ),
      "[|  2, // first|  3 // second|]").
saved("[|  1.0e0, // one|  {'b': 1, 'a': 2} // two|]", json_edit([], reverse),
      "[|  {'b': 1, 'a': 2}, // two|  1.0e0 // one|]").
saved("['\\u0078', 1e0]", json_edit([], become([x, 1.0, 2])), "['\\u0078', 1e0, 2]").
saved("[3.141592653589793238462643]", json_patch([_{op: copy, from: "/0", path: "/-"}]),
      "[3.141592653589793238462643, 3.141592653589793238462643]").
saved("{'a': 1.50}", wrap([a]), "{'a': [1.50]}").

example_text(Style, Written, Text) :-
    requoted(Written, Requoted),
    replace_all('|', '\n', Requoted, Plain),
    styled(Style, Plain, Text).

real_text(Style, Text) :-
    member(Pattern, [ '/usr/share/iso-codes/json/schema-639-3.json',
                      '/usr/share/iso-codes/json/schema-3166-1.json',
                      '/usr/share/cmake-*/Help/manual/presets/example.json'
                    ]),
    expand_file_name(Pattern, [File|_]),
    read_file_to_string(File, Plain, [encoding(utf8)]),
    styled(Style, Plain, Text).

% Each line but for its comma, which the last of a list lacks.
line_set(Text, Sorted) :-
    split_string(Text, "\n", "", Lines),
    maplist(without_comma, Lines, Bare),
    msort(Bare, Sorted).

without_comma(Line, Bare) :-
    replace_all(',', '', Line, Bare).

path_below(Top, Path, Pointer) :-
    between(0, 4, Length),
    length(Path, Length),
    json_pointer(Path, Top, Pointer).

container_path(Top, Path) :-
    path_below(Top, Path, Pointer),
    \+ at_bottom(Pointer).

% The longest first, since a sort changes the paths below it.
sort_all(Top0, Top) :-
    findall(Path, container_path(Top0, Path), Paths),
    reverse(Paths, InnerFirst),
    foldl(json_sort, InnerFirst, Top0, Top).

% A member comes back as the last one, and a list that was emptied has no line to copy.
can_return(Top, Path) :-
    path_below(Top, Path, Value),
    up_down(Parent, Value),
    (   pointer_datum(Parent, list)
    ->  \+ ( at_left(Value), at_right(Value) )
    ;   pointer_datum(Parent, key(_)),
        at_right(Parent),
        \+ at_left(Parent)
    ).

% An edit that deletes nothing.
random_restructuring(Top, Goal) :-
    findall(Path, path_below(Top, Path, _), Paths),
    random_member(Path, Paths),
    random_member(Container, Paths),
    random_member(Last, [0, -, new]),
    append(Container, [Last], To),
    random_member(Goal, [ json_sort(Path), json_sort(Path, []), json_rename(Path, new),
                          json_move(Path, To), json_move(Path, To), json_insert(To, [1]), wrap(Path),
                          json_edit(Path, reversed)
                        ]).

reversed(Old, New) :-
    is_list(Old),
    reverse(Old, New).

restructured(Text, Goal, Top) :-
    repeat,
    random_json(false, Text),
    json_top(Text, Top0),
    random_restructuring(Top0, Goal),
    catch(call(Goal, Top0, Top), error(_, _), fail),
    Top \== Top0,
    % A move may drop a key, but no hidden member with a value of its own.
    maplist(pointer_size, [Top0, Top], [Size0, Size]),
    Size >= Size0 - 1,
    !.

:- begin_tests(json_restructuring).

test(an_edit_keeps_spelling_and_comments,
     forall(( saved(Before, Goal, After), member(Style, [as_written, tabs_and_crlf]) ))) :-
    maplist(example_text(Style), [Before, After], [Text, Expected]),
    updated(Text, Goal, Saved),
    expect_equal(Saved, Expected).

test(a_sort_keeps_every_line_and_a_second_changes_nothing, forall(member(Style, [as_written, tabs_and_crlf]))) :-
    expect_all(real_text(Style, Text),
               ( updated(Text, sort_all, Once),
                 Once \== Text,
                 maplist(line_set, [Text, Once], [Lines, Lines]),
                 updated(Once, sort_all, Once)
               )).

test(a_move_away_and_back_gives_the_same_bytes, forall(member(Style, [as_written, tabs_and_crlf]))) :-
    forall(real_text(Style, Text),
           ( json_top(Text, Top),
             findall(Path, can_return(Top, Path), Paths),
             for_seeds(12, ( random_member(From, Paths),
                             updated(Text, json_move(From, [away]), Away),
                             Away \== Text,
                             updated(Away, json_move([away], From), Back),
                             expect_equal(From-Back, From-Text)
                           ))
           )).

test(every_comment_is_saved_once) :-
    for_seeds(200, ( restructured(Text, Goal, Top),
                     updated(Text, Goal, Saved),
                     json_top(Saved, Loaded),
                     expect_equal(Loaded, Top),
                     maplist(comments, [Text, Saved], [Before, After]),
                     msort(After, Sorted),
                     expect_equal(Goal-Saved-Sorted, Goal-Saved-Before)
                   )).

test(an_edit_that_goes_wrong_leaves_the_file_alone, forall(member(Goal,
        [ json_move([a], [a, 0]),
          json_patch([_{op: remove, path: "/a/0"}, _{op: remove, path: "/a/0"}]),
          json_patch([_{op: remove, path: "/a/0"}, _{op: test, path: "/a", value: [1]}])
        ]))) :-
    in_empty_directory(( write_text('a.json', "{\"a\": [1]}"),
                         \+ catch(update_document('a.json', Goal, []), error(_, _), fail),
                         file_bytes('a.json', Bytes),
                         expect_equal(Bytes, "{\"a\": [1]}")
                       )).

:- end_tests(json_restructuring).
