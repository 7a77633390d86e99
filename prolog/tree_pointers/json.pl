:- module(tree_pointers_json,
          [ json_pointer/3,             % +Path, +Pointer, -Found
            json_get/3,                 % +Path, +Pointer, -Value
            json_put/4,                 % +Path, +Value, +Top0, -Top
            json_insert/4,              % +Path, +Value, +Top0, -Top
            json_delete/3,              % +Path, +Top0, -Top
            json_edit/4,                % +Path, :Goal, +Top0, -Top
            json_rename/4,              % +Path, +Key, +Top0, -Top
            json_move/4,                % +From, +To, +Top0, -Top
            json_sort/3,                % +Path, +Top0, -Top
            json_sort/4,                % +Path, +KeyPath, +Top0, -Top
            json_patch/3                % +Operations, +Top0, -Top
          ]).
:- use_module('../tree_pointers', []).
:- autoload('json/edit', [edit_matches/4]).
:- autoload('json/items', [delete_at/3, insert_at/4, move_to/4, put_at/4, rename_at/4]).
:- autoload('json/order', [sort_at/4]).
:- autoload('json/patch', [apply_patch/3]).
:- autoload('json/path', [match/3, open_steps/2, start_value/2, steps/2]).
:- autoload('json/value', [key_atom/2, pointer_value/2, value_tree/2]).

/** <module> Read and change JSON by path

    ?- update_document('package.json', json_put([scripts, test], "make check"), []).

load_document/3 gives JSON as a tree of `dict`, key(Atom), `list` and atomic(X).
A _path_ is a list of keys, which are atoms or strings, and of positions in
arrays, from 0. At an object, an integer is the key with those digits. A path can
also be the text of a JSON Pointer (RFC 6901), such as `"/scripts/test"`. It starts
at the pointer that is given, or at the value below a `document` or a key. Of
repeated keys the last counts.

A _value_ is as for json_write_dict/2. It may also be a pointer to a JSON node, or
hold some: under update_document/3, those into its file keep their spelling. Every
edit gives the root of the new tree, and fails where a path leads nowhere.

The one trap: a dict has no order, so the keys of a new object come sorted. Give
it as json([Key=Value, ...]) for another order.

@error domain_error(json_pointer, Text) for text that is no JSON Pointer.
@error domain_error(single_json_value, Pointer) at a `document` with no value
or several.
@error type_error(json_term, Term) for a value that JSON cannot hold.
*/

:- meta_predicate json_edit(+, 2, +, -).

%!  json_pointer(+Path, +Pointer:tree_pointer, -Found:tree_pointer) is nondet.
%   Found is the node of the value at Path. An unbound step takes each key or
%   position in turn, and deep(Step) takes Step at any depth. Solutions come in
%   document order. A path with neither has one at most, and leaves no choice point.

json_pointer(Path, Pointer, Found) :-
    open_steps(Path, Steps),
    start_value(Pointer, Start),
    match(Steps, Start, End),
    Found = End.

%!  json_get(+Path, +Pointer:tree_pointer, -Value:any) is nondet.
%   Value is the value at each node that json_pointer/3 finds, with objects as
%   dicts whose keys are atoms.

json_get(Path, Pointer, Value) :-
    json_pointer(Path, Pointer, Found),
    pointer_value(Found, Built),
    Value = Built.

%!  json_put(+Path, +Value:any, +Top0:tree_pointer, -Top:tree_pointer) is semidet.
%   Value replaces the value at Path, or becomes the last member. In an array, `-`
%   or the position after the last appends. What is missing on the way is made: an
%   array for the position 0 or `-`, and an object for any other step. Fails at a
%   scalar on the way, and at a later position of an array.

json_put(Path, Value, Top0, Top) :-
    steps(Path, Steps),
    value_tree(Value, Tree),
    start_value(Top0, Start),
    put_at(Steps, Tree, Start, Top).

%!  json_insert(+Path, +Value:any, +Top0:tree_pointer, -Top:tree_pointer) is semidet.
%   Value becomes a new element before the position at Path, or the last member.
%   It appends as json_put/4 does, but the array or object must be there.
%
%   @error permission_error(create, json_member, Key) if the object has the key.
%   @error permission_error(create, json_value, Path) for the empty path.

json_insert(Path, Value, Top0, Top) :-
    steps(Path, Steps),
    value_tree(Value, Tree),
    start_value(Top0, Start),
    (   Steps == []
    ->  throw(error(permission_error(create, json_value, Path), _))
    ;   insert_at(Steps, Tree, Start, Top)
    ).

%!  json_delete(+Path, +Top0:tree_pointer, -Top:tree_pointer) is semidet.
%   Removes the element at Path, or the member there and all that repeat its key.

json_delete(Path, Top0, Top) :-
    steps(Path, Steps),
    start_value(Top0, Start),
    delete_at(Steps, Start, Top).

%!  json_edit(+Path, :Goal:callable, +Top0:tree_pointer, -Top:tree_pointer) is det.
%   Runs once(call(Goal, Old, New)) at each node that json_pointer/3 finds, and
%   puts New there. The nodes come in document order, but an inner one before the
%   one around it, whose Old shows the change. Path's variables are bound anew for
%   each, and nothing stays bound. A value stays if Goal fails.
%
%   Only what differs is changed: members that New shares with Old keep their order
%   and spelling, and so do the elements that an array keeps. Each match costs the
%   size of its value, at most once for each level on the way down to a change.

json_edit(Path, Goal, Top0, Top) :-
    open_steps(Path, Steps),
    start_value(Top0, Start),
    edit_matches(Steps, Goal, Start, Top).

%!  json_rename(+Path, +Key:text, +Top0:tree_pointer, -Top:tree_pointer) is semidet.
%   The member at Path, and all that repeat its key, get Key and keep their places.
%
%   @error permission_error(create, json_member, Key) if another member has it.
%   @error type_error(json_member, Pointer) if the value at Path has no key.

json_rename(Path, Key, Top0, Top) :-
    steps(Path, Steps),
    key_atom(Key, Atom),
    start_value(Top0, Start),
    rename_at(Steps, Atom, Start, Top).

%!  json_move(+From, +To, +Top0:tree_pointer, -Top:tree_pointer) is semidet.
%   Removes the value at From, and then adds it at To, as RFC 6902's `move` does:
%   before that position of an array, and in place of a member that has the key.
%   Under update_document/3 it keeps its spelling and its comments.
%
%   @error permission_error(move_into_itself, json_value, Pointer) if To is inside From.

json_move(From, To, Top0, Top) :-
    steps(From, FromSteps),
    steps(To, ToSteps),
    start_value(Top0, Start),
    move_to(FromSteps, ToSteps, Start, Top).

%!  json_sort(+Path, +Top0:tree_pointer, -Top:tree_pointer) is semidet.
%!  json_sort(+Path, +KeyPath, +Top0:tree_pointer, -Top:tree_pointer) is semidet.
%   Sorts the object at Path by its keys, or the array by its values. With KeyPath,
%   sorts either by the value at that path in each, where a missing one is null.
%
%   The sort is stable. The order is null, false, true, numbers, strings by their
%   code points, arrays, and objects as their sorted pairs.
%
%   @error type_error(json_container, Pointer) for a scalar.

json_sort(Path, Top0, Top) :-
    steps(Path, Steps),
    start_value(Top0, Start),
    sort_at(Steps, itself, Start, Top).

json_sort(Path, KeyPath, Top0, Top) :-
    steps(Path, Steps),
    steps(KeyPath, KeySteps),
    start_value(Top0, Start),
    sort_at(Steps, value_at(KeySteps), Start, Top).

%!  json_patch(+Operations:any, +Top0:tree_pointer, -Top:tree_pointer) is semidet.
%   Applies a JSON Patch (RFC 6902), which is a list of dicts or a pointer to a
%   loaded one. Fails if a `test` does not hold.
%
%   @error domain_error(json_patch_operation, Operation) for any other fault. The
%   context has the operation's position and the reason.

json_patch(Operations, Top0, Top) :-
    start_value(Top0, Start),
    apply_patch(Operations, Start, Top).
