% Editing JSON: how the time grows with the siblings, and a whole job against jq.
%
% Debian packages: iso-codes jq

:- module(bench_json_edits, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(random)).
:- use_module(library(tree_pointers/all)).

:- initialization(main, main).

main :-
    section('Restructuring JSON'),
    forall(task(Title, _, _, _), growth(Title)),
    against_jq.

% task(?Title, ?Kind, ?Numbers, ?Goal): Goal edits a container with an item for each of Numbers.
task('json_sort/4 of an array, with its save', array, _, saved(json_sort([old], [n]))).
task('json_sort/3 of an object, with its save', object, _, saved(json_sort([old]))).
task('json_edit/4 of every element, with its save', array, _, saved(json_edit([old, _, n], succ))).
task('json_move/4 of every element', array, Numbers, edited(foldl(move_first, Numbers))).
task('json_put/4 at every index', array, Numbers, edited(put_in_order(Numbers))).
task('json_put/4 at every key', object, Numbers, edited(foldl(put_at_key, Numbers))).
task('json_patch/3', array, Numbers, patched(Numbers)).

% The first size pays for loading the code. The sorts are short enough to repeat.
growth(Title) :-
    ( sub_atom(Title, 0, _, _, json_sort) -> Rounds = 3 ; Rounds = 1 ),
    setup_call_cleanup(maplist(sized_rival(Title), [100, 10_000, 100_000], Files, Rivals),
                       race(Title, Rivals, [_, Small, Large], [rounds(Rounds)]),
                       maplist(delete_file, Files)),
    format(string(Target), '~w, growth at 10 times the size', [Title]),
    target(Target, Large/Small, at_most(15)).

sized_rival(Title, Count, File, rival(Label, and_free(Goal), [setup(Setup)])) :-
    format(string(Label), '~D', [Count]),
    set_random(seed(1)),
    randseq(Count, Count, Numbers),
    task(Title, Kind, Numbers, Job),
    write_items(Kind, Numbers, File),
    job(Job, File, Setup, Goal).

job(saved(Edit), File, true, update_document(File, Edit, [output(string(_))])).
job(edited(Edit), File, load_document(File, Top, []), call(Edit, Top, _)).
job(patched(Numbers), File, ( load_document(File, Top, []), operations(Numbers, Patch) ),
    json_patch(Patch, Top, _)).

% A long run frees its old versions as it goes, so a short one must pay for that too.
and_free(Goal) :-
    \+ \+ Goal,
    collect_garbage.

write_items(Kind, Numbers, File) :-
    tmp_file_stream(File, Out, [extension(json)]),
    item_format(Kind, Open, Format, Close),
    format(Out, '{~n  "new": [],~n  "old": ~w~n', [Open]),
    forall(member(Number, Numbers), format(Out, Format, [Number])),
    format(Out, '  ~w~n}~n', [Close]),
    close(Out).

item_format(array, '[', '    {"n": ~d},~n', ']').
item_format(object, '{', '    "~d": true,~n', '}').

move_first(_) -->
    json_move([old, 0], [new, -]).

put_in_order(Numbers, Top0, Top) :-
    foldl(put_at_index, Numbers, 0-Top0, _-Top).

put_at_index(Number, Index-Top0, Next-Top) :-
    json_put([old, Index], Number, Top0, Top),
    Next is Index + 1.

put_at_key(Number) -->
    json_put([old, Number], Number).

% All six kinds in turn, at random places. The array keeps its length.
operations(Numbers, Patch) :-
    foldl(operation, Numbers, Patch, 0, _).

operation(Number, Operation, Turn0, Turn) :-
    Turn is (Turn0 + 1) mod 6,
    Index is Number * 9 // 10,
    format(string(Path), '/old/~d', [Index]),
    nth0(Turn0,
         [ _{op: add, path: Path, value: Number}, _{op: remove, path: Path},
           _{op: replace, path: Path, value: [Number]}, _{op: move, from: Path, path: "/old/0"},
           _{op: copy, from: Path, path: "/last"}, _{op: test, path: "/new", value: []}
         ],
         Operation).

% jq's time counts the start of its process. Each run starts from a new copy of the file.
against_jq :-
    setup_call_cleanup(maplist(new_file, [Copy, Saved]),
                       forall(whole_job(Title, Filter, Edit), against_jq(Title, Filter, Edit, Copy, Saved)),
                       maplist(delete_file, [Copy, Saved])).

against_jq(Title, Filter, Edit, Copy, Saved) :-
    race(Title,
         [ rival(jq, jq(Filter, Copy, Saved), [answer(saved_tree(Saved))]),
           rival('update_document/3', update_document(Copy, Edit, []), [answer(saved_tree(Copy))])
         ],
         [Jq, Own],
         [setup(copy_file('/usr/share/iso-codes/json/iso_639-3.json', Copy)), clock(wall), rounds(3)]),
    format(string(Target), '~w, speed against jq', [Title]),
    target(Target, Jq/Own, at_least(1)).

new_file(File) :-
    tmp_file_stream(File, Out, [extension(json)]),
    close(Out).

whole_job('Sort iso_639-3.json by name', '.["639-3"] |= sort_by(.name)', json_sort(['639-3'], [name])).
whole_job('Change each of its names', '.["639-3"][].name |= . + "!"',
          json_edit(['639-3', _, name], exclaim)).

exclaim(Old, New) :-
    string_concat(Old, "!", New).

jq(Filter, File, Saved) :-
    setup_call_cleanup(open(Saved, write, Out),
                       process_create(path(jq), [Filter, File], [stdout(stream(Out))]),
                       close(Out)).

saved_tree(File, Tree) :-
    load_document(File, Top, []),
    pointer_tree(Top, Tree).
