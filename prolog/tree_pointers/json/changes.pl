:- module(tree_pointers_json_changes,
          [ value_changes//3            % +Pointer, +Old, +New
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, last/2, reverse/2, same_length/2]).
:- use_module('../../tree_pointers').
:- use_module(path, [children/2]).
:- use_module(value, [key_atom/2, object_pairs/2, pairs_dict/2, tree_value/2, value_tree/2]).

/** <module> The few changes that turn a node's value into another

A change is Number-Action, for the node with that number. The actions are `delete`,
replace(Tree), before(Tree), after(Trees), and inside(Trees) for an empty container.
Those of one node come in the order in which they must be made.

tree_diff/3 cannot do this job, since a dict has lost the order of its keys.
*/

:- set_prolog_flag(optimise, true).

%!  value_changes(+Pointer:tree_pointer, +Old:any, +New:any)// is det.
%   Old is the value at Pointer. The recursion follows Old, so it ends whatever New is.

value_changes(Pointer, Old, New) -->
    (   { Old == New }
    ->  []
    ;   { is_dict(Old),
          object_pairs(New, Pairs)
        }
    ->  object_changes(Pointer, Old, Pairs)
    ;   { is_list(Old),
          is_list(New)
        }
    ->  array_changes(Pointer, Old, New)
    ;   { value_tree(New, Tree) },
        ( { Tree == node(atomic(Old), []) } -> [] ; change(Pointer, replace(Tree)) )
    ).

change(Pointer, Action) -->
    { pointer_number(Pointer, Number) },
    [Number-Action].

appended([], _, _) --> !.
appended(Trees, Container, Items) -->
    (   { last(Items, Last) }
    ->  change(Last, after(Trees))
    ;   change(Container, inside(Trees))
    ).

% Objects

object_changes(Object, Old, Pairs) -->
    { children(Object, Members),
      exclude(has_key(Old), Pairs, Added),
      value_tree(json(Added), node(dict, Trees)),
      pairs_dict(Pairs, New),
      maplist(keyed_member, Members, Keyed),
      pairs_dict(Keyed, Shown)
    },
    appended(Trees, Object, Members),
    foldl(member_changes(Old, New, Shown), Keyed).

has_key(Dict, Key-_) :-
    get_dict(Key, Dict, _).

keyed_member(Member, Key-Member) :-
    pointer_datum(Member, key(Name)),
    key_atom(Name, Key).

member_changes(Old, New, Shown, Key-Member) -->
    (   { get_dict(Key, New, NewValue) }
    ->  (   { get_dict(Key, Shown, Last),
              Last == Member
            }
        ->  { get_dict(Key, Old, OldValue),
              up_down_first(Member, Pointer)
            },
            value_changes(Pointer, OldValue, NewValue)
        ;   []
        )
    ;   change(Member, delete)
    ).

% Arrays. An element is Value-Link, and an old and a new one with equal values share the link
% same(Pointer). Pointer is bound once the old one has left its place.

array_changes(Array, OldValues, NewValues) -->
    { children(Array, Pointers),
      maplist(element, OldValues, Olds),
      maplist(element, NewValues, News),
      link_equal(Olds, News),
      element_changes(Olds, Pointers, News, Trees, Changes, [])
    },
    appended(Trees, Array, Pointers),
    changes(Changes).

changes(Changes, List, Rest) :-
    append(Changes, Rest, List).

element(Value, Value-_).

% Scalars that were mapped one to one, as [1, 2] to [2, 3], stay in their places.
link_equal(Olds, News) :-
    (   same_length(Olds, News)
    ->  maplist(link_if_equal, Olds, News)
    ;   link_ends(Olds, News),
        reverse(Olds, LastOlds),
        reverse(News, LastNews),
        link_ends(LastOlds, LastNews)
    ),
    exclude(is_linked, Olds, FreeOlds),
    exclude(is_linked, News, FreeNews),
    (   FreeOlds = [_],
        FreeNews = [_]
    ->  true
    ;   by_value(FreeOlds, SortedOlds),
        by_value(FreeNews, SortedNews),
        (   same_length(Olds, News),
            maplist(is_scalar, SortedOlds),
            \+ maplist(link_if_same, SortedOlds, SortedNews)
        ->  true
        ;   link_sorted(SortedOlds, SortedNews)
        )
    ).

is_linked(_-Link) :-
    nonvar(Link).

is_scalar(Value-_) :-
    atomic(Value).

link_if_equal(Old, New) :-
    ignore(link_if_same(Old, New)).

link_if_same(Old-OldLink, New-NewLink) :-
    var(OldLink),
    var(NewLink),
    Old =@= New,                        % but for the tags of their dicts
    OldLink = same(_),
    NewLink = OldLink.

link_ends(Olds, News) :-
    (   Olds = [Old|OtherOlds],
        News = [New|OtherNews],
        link_if_same(Old, New)
    ->  link_ends(OtherOlds, OtherNews)
    ;   true
    ).

by_value(Elements, Sorted) :-
    maplist(ground_element, Elements, Ground),
    keysort(Ground, Sorted).

ground_element(Value-Link, Ground-Link) :-
    value_tree(Value, Tree),
    tree_value(Tree, Ground),
    term_variables(Ground, Tags),
    maplist(=(json), Tags).

link_sorted(Olds, News) :-
    (   Olds = [Old|OtherOlds],
        News = [New|OtherNews]
    ->  (   link_if_same(Old, New)
        ->  link_sorted(OtherOlds, OtherNews)
        ;   Old @< New
        ->  link_sorted(OtherOlds, News)
        ;   link_sorted(Olds, OtherNews)
        )
    ;   true
    ).

% Trees are the new elements after the last old one.
element_changes([], [], News, Trees) -->
    { maplist(element_tree, News, Trees) }.
element_changes([Old-Link|Olds], [Pointer|Pointers], News, Trees) -->
    (   { News = [New-NewLink|Others],
          ( var(Link) -> var(NewLink) ; Link == NewLink )
        }
    ->  ( { var(Link) } -> value_changes(Pointer, Old, New) ; [] ),
        element_changes(Olds, Pointers, Others, Trees)
    ;   { nonvar(Link),
          News = [First|Others],
          is_ready(First)
        }
    ->  { element_tree(First, Tree) },
        change(Pointer, before(Tree)),
        element_changes([Old-Link|Olds], [Pointer|Pointers], Others, Trees)
    ;   { Link = same(Pointer) },
        change(Pointer, delete),
        element_changes(Olds, Pointers, News, Trees)
    ).

is_ready(_-Link) :-
    ( var(Link) -> true ; Link = same(Pointer), nonvar(Pointer) ).

element_tree(Value-Link, Tree) :-
    (   var(Link)
    ->  value_tree(Value, Tree)
    ;   Link = same(Tree)
    ).
