:- module(tree_pointers_print,
          [ print_pointer/1             % +PointerOrEdit
          ]).
:- use_module(library(apply), [maplist/2]).
:- autoload(library(error), [must_be/2]).
:- use_module(library(lists), [member/2, reverse/2]).
:- autoload('../../tree_pointers',
            [ is_edit_pointer/1, left/2, left_right/2, pointer_datum/2, right/2,
              right_datum/2, right_down/2, at_right/1, up/2, up_down/2, up_down_first/2
            ]).

/** <module> Drawing the tree around a pointer

Here a _place_ is fat(Pointer), or edit(Edit) for the node on the right of Edit.
*/

%!  print_pointer(+PointerOrEdit) is det.
%
%   Draws the tree around a fat pointer's node, or an edit pointer's position,
%   on the current output. `=>` marks the position, and `...` stands for what
%   is left out. The drawing has at most 24 lines of 79 columns, and visits
%   a bounded number of nodes.

print_pointer(Pointer) :-
    focus(Pointer, Focus),
    length(Screen, 24),
    once(( view(View),
           phrase(drawing(Focus, View), Screen, Unused)
         )),
    maplist(=(unused), Unused),
    maplist(print_line, Screen).

focus(Pointer, cursor(edit(Pointer))) :-
    is_edit_pointer(Pointer),
    !.
focus(Pointer, node(fat(Pointer))) :-
    must_be(tree_pointer, Pointer).

% view(Ancestors, Near, Far, Below, Beside) shows that many ancestors, Near
% siblings on each side of the position and Far of each ancestor, and Below
% levels under the position and Beside under the other nodes. The first that
% fits is drawn, and the last always fits.
view(view(8, 24, 24, 6, 6)).
view(view(8, 8, 4, 3, 1)).
view(view(8, 4, 2, 2, 0)).
view(view(6, 3, 1, 1, 0)).
view(view(4, 3, 1, 1, 0)).
view(view(3, 2, 1, 1, 0)).
view(view(2, 2, 1, 1, 0)).

drawing(Focus, View) -->
    { View = view(Count, _, _, _, _),
      arg(1, Focus, Place),
      ancestors(Count, Place, [Focus], Path),
      Path = [Outermost|_],
      arg(1, Outermost, Highest)
    },
    (   { parent(Highest, _) }
    ->  [line(plain, "", more)],
        level(Path, View, under(""))
    ;   level(Path, View, top)
    ).

ancestors(Count, Place, Path0, Path) :-
    (   Count > 0,
        parent(Place, Parent)
    ->  Fewer is Count - 1,
        ancestors(Fewer, Parent, [ancestor(Parent)|Path0], Path)
    ;   Path = Path0
    ).

% Draws the first step of the path among its siblings.
level([Step|Path], View, Indent) -->
    { View = view(_, Near, Far, Below, Beside),
      (   Path == []
      ->  Reach = Near
      ;   Reach = Far
      ),
      arg(1, Step, Place),
      neighbours(previous, Place, Reach, Beside, Nearest),
      reverse(Nearest, Before),
      (   Step = cursor(edit(Edit))
      ->  Own = cursor,
          (   at_right(Edit)
          ->  After = []
          ;   Others is Reach - 1,
              After = [tree(plain, Place, Below)|Later],
              neighbours(next, Place, Others, Beside, Later)
          )
      ;   (   Path == []
          ->  Own = tree(marked, Place, Below)
          ;   Own = ancestor(Place, Path)
          ),
          neighbours(next, Place, Reach, Beside, After)
      )
    },
    items(Before, [Own|After], View, Indent).

neighbours(Direction, Place, Count, Depth, Items) :-
    (   sibling(Direction, Place, Next)
    ->  (   Count > 0
        ->  Items = [tree(plain, Next, Depth)|Rest],
            Fewer is Count - 1,
            neighbours(Direction, Next, Fewer, Depth, Rest)
        ;   Items = [more]
        )
    ;   Items = []
    ).

items([Item|Items], Later, View, Indent) -->
    item(Item, "|- ", "|  ", View, Indent),
    items(Items, Later, View, Indent).
items([], [Item|Items], View, Indent) -->
    (   { Items == [] }
    ->  item(Item, "`- ", "   ", View, Indent)
    ;   items([Item], Items, View, Indent)
    ).

item(Item, _, _, View, top) -->
    lines(Item, "", View, under("")).
item(Item, Branch, Trunk, View, under(Indent)) -->
    { string_concat(Indent, Branch, Prefix),
      string_concat(Indent, Trunk, Deeper)
    },
    lines(Item, Prefix, View, under(Deeper)).

lines(more, Prefix, _, _) -->
    [line(plain, Prefix, more)].
lines(cursor, Prefix, _, _) -->
    [line(marked, Prefix, cursor)].
lines(ancestor(Place, Path), Prefix, View, Indent) -->
    [line(plain, Prefix, datum(Place, ""))],
    level(Path, View, Indent).
lines(tree(Mark, Place, Depth), Prefix, View, Indent) -->
    (   { first_child(Place, First) }
    ->  (   { Depth > 0 }
        ->  [line(Mark, Prefix, datum(Place, ""))],
            { Less is Depth - 1,
              arg(2, View, Near),
              neighbours(next, First, Near, Less, Later)
            },
            items([], [tree(plain, First, Less)|Later], View, Indent)
        ;   [line(Mark, Prefix, datum(Place, " ..."))]
        )
    ;   [line(Mark, Prefix, datum(Place, ""))]
    ).

print_line(unused).
print_line(line(Mark, Prefix, Content)) :-
    once(member(Mark-Margin, [plain-"   ", marked-"=> "])),
    string_length(Prefix, Used),
    Room is 79 - 3 - Used,
    label(Content, Room, Label),
    format("~N~s~s~s~n", [Margin, Prefix, Label]).

label(more, _, "...").
label(cursor, _, "<cursor>").
label(datum(Place, Suffix), Room, Label) :-
    datum(Place, Datum),
    format(string(Full), "~W",
           [Datum, [quoted(true), numbervars(true), max_depth(10), spacing(next_argument)]]),
    string_length(Suffix, Reserved),
    Fits is Room - Reserved,
    (   fitting(Full, 0, Fits, Length),
        string_length(Full, Length)
    ->  string_concat(Full, Suffix, Label)
    ;   Columns is Fits - 3,
        fitting(Full, 0, Columns, Kept),
        sub_string(Full, 0, Kept, _, Start),
        atomics_to_string([Start, "...", Suffix], Label)
    ).

% The characters of Text from From up to To fill at most Columns.
fitting(Text, From, Columns, To) :-
    (   sub_atom(Text, From, 1, _, Char),
        char_code(Char, Code),
        columns(Code, Width),
        Width =< Columns
    ->  Next is From + 1,
        Left is Columns - Width,
        fitting(Text, Next, Left, To)
    ;   To = From
    ).

% A terminal draws East Asian scripts and emoji two columns wide.
columns(Code, Width) :-
    (   ( between(0x1100, 0x115F, Code) ; between(0x2600, 0x27BF, Code) ; Code >= 0x2E80 )
    ->  Width = 2
    ;   Width = 1
    ).

datum(fat(Pointer), Datum) :-
    pointer_datum(Pointer, Datum).
datum(edit(Edit), Datum) :-
    right_datum(Edit, Datum).

sibling(previous, fat(Pointer), fat(Left)) :-
    left_right(Left, Pointer).
sibling(next, fat(Pointer), fat(Right)) :-
    left_right(Pointer, Right).
sibling(previous, edit(Edit), edit(Left)) :-
    left(Edit, Left).
sibling(next, edit(Edit), edit(Right)) :-
    right(Edit, Right),
    \+ at_right(Right).

first_child(fat(Pointer), fat(Child)) :-
    up_down_first(Pointer, Child).
first_child(edit(Edit), edit(Child)) :-
    right_down(Edit, Child),
    \+ at_right(Child).

parent(fat(Pointer), fat(Parent)) :-
    up_down(Parent, Pointer).
parent(edit(Edit), edit(Parent)) :-
    up(Edit, Up),
    % After left_down/2, up/2 returns to the far side of the parent: a later gap.
    arg(2, Edit, Gap),
    arg(2, Up, UpGap),
    (   UpGap > Gap
    ->  left(Up, Parent)
    ;   Parent = Up
    ).
