:- module(tree_pointers_prolog_fresh,
          [ write_fresh/5,              % +Writer, +Kind, +Notation, +Node, :WriteChild
            comma/1,                    % +Writer
            habits/2                    % +Old, -Habits
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3]).
:- use_module(gaps, [has_line/1]).
:- use_module(notation).
:- use_module(output).
:- use_module(spelling, [old_part/3]).

/** <module> Writing a node that has no old text

The writer's style is style(LastCharacter, BodyIndent, Habits). Habits say how the
clause spaces its commas and operators, as pairs such as `comma-true` and `(=)-false`.
*/

:- meta_predicate write_fresh(+, +, +, +, 3).

%!  write_fresh(+Writer:compound, +Kind:any, +Notation:any, +Node:pair, :WriteChild:callable) is det.
%   Node is Plan-Children. Each child is written by call(WriteChild, Limit, Kind, Child).

write_fresh(Writer, Kind, Notation, plan(Datum, _, _, _)-Children, WriteChild) :-
    arg(1, Writer, Out),
    fresh(Notation, Datum, Children, Kind, Out, Writer, WriteChild).

fresh(leaf, Datum, _, _, Out, Writer, _) =>
    leaf_text(Writer, Datum, Text),
    token(Out, Text).
fresh(canonical, compound(Name), Children, _, Out, Writer, WriteChild) =>
    name_text(Writer, Name, Text),
    token(Out, Text),
    open_arguments(Out),
    arguments(Children, Writer, WriteChild),
    token(Out, ")").
fresh(list, Datum, Children, _, Out, Writer, WriteChild) =>
    token(Out, "["),
    (   Datum == open_list
    ->  once(append(Elements, [Tail], Children)),
        arguments(Elements, Writer, WriteChild),
        token(Out, "|"),
        call(WriteChild, 999, argument, Tail)
    ;   arguments(Children, Writer, WriteChild)
    ),
    token(Out, "]").
fresh(braces, _, [Child], _, Out, _, WriteChild) =>
    token(Out, "{"),
    call(WriteChild, 1200, argument, Child),
    token(Out, "}").
fresh(dict, Datum, Members, _, Out, Writer, WriteChild) =>
    (   Datum = dict(variable(Name))
    ->  leaf_text(Writer, variable(Name), Tag)
    ;   Datum = dict(Name)
    ->  name_text(Writer, Name, Tag)
    ;   Tag = '_'
    ),
    string_concat(Tag, "{", Opening),
    token(Out, Opening),
    arguments(Members, Writer, WriteChild),
    token(Out, "}").
fresh(member, key(Key), [Value], _, Out, Writer, WriteChild) =>
    name_text(Writer, Key, Text),
    token(Out, Text),
    token(Out, ":"),
    call(WriteChild, 599, operand, Value).
fresh(chain, disjunction, Children, Kind, Out, _, WriteChild), Children = [_, _|_] =>
    branches(Children, [1099], ";", Kind, Out, WriteChild).
fresh(chain, _, Children, Kind, Out, _, WriteChild) =>
    column(Out, Column),
    (   ( Kind == lines ; Kind = branch(_) )
    ->  separated(Children, call(WriteChild, 999, lines), ( token(Out, ","), new_line(Out, Column) ))
    ;   separated(Children, call(WriteChild, 999, goal), ( token(Out, ","), layout(Out, " ") ))
    ).
fresh(operator(Form, Type, Priority), compound(Name), Children, Kind, Out, Writer, WriteChild) =>
    operand_limits(Type, Priority, Limits),
    operator_text(Writer, Name, Text),
    (   Form == infix,
        Name \== ',',
        is_control_name(Name)
    ->  branches(Children, Limits, Text, Kind, Out, WriteChild)
    ;   spacing(Writer, Form, Name, Priority, Space),
        (   Kind == clause,
            is_neck_name(Name)
        ->  Layout = neck
        ;   Layout = Space
        ),
        operands(Form, Children, Limits, Text, Layout, Writer, WriteChild)
    ).

arguments(Children, Writer, WriteChild) :-
    separated(Children, call(WriteChild, 999, argument), comma(Writer)).

separated([], _, _).
separated([Child|Children], WriteChild, Separator) :-
    call(WriteChild, Child),
    (   Children == []
    ->  true
    ;   call(Separator),
        separated(Children, WriteChild, Separator)
    ).

% The operators of an if-then-else stand below its parenthesis, and the branches line up.
branches([Child|Children], [Limit|Further], Text, Kind0, Out, WriteChild) :-
    (   Kind0 = branch(_)
    ->  Kind = Kind0
    ;   Kind = goal
    ),
    column(Out, Start),
    call(WriteChild, Limit, Kind, Child),
    (   Children == []
    ->  true
    ;   (   Kind = branch(Column)
        ->  new_line(Out, Column),
            token(Out, Text),
            column(Out, Here),
            Count is max(1, Start - Here),
            indentation(Count, false, Space)
        ;   Space = " ",
            layout(Out, Space),
            token(Out, Text)
        ),
        layout(Out, Space),
        (   Further == []
        ->  Limits = [Limit]
        ;   Limits = Further
        ),
        branches(Children, Limits, Text, Kind, Out, WriteChild)
    ).

operands(prefix, [Operand], [Limit], Text, Layout, writer(Out, _, _, _, _), WriteChild) :-
    token(Out, Text),
    after_prefix(Out),
    (   Layout == ""
    ->  true
    ;   layout(Out, " ")
    ),
    call(WriteChild, Limit, operand, Operand).
operands(postfix, [Operand], [Limit], Text, Space, writer(Out, _, _, _, _), WriteChild) :-
    call(WriteChild, Limit, operand, Operand),
    (   Space == ""
    ->  true
    ;   layout(Out, " ")
    ),
    token(Out, Text).
operands(infix, [Left, Right], [LeftLimit, RightLimit], Text, Layout, Writer, WriteChild) :-
    Writer = writer(Out, _, _, _, style(_, Indent, _)),
    column(Out, Start),
    call(WriteChild, LeftLimit, operand, Left),
    (   Layout == neck
    ->  layout(Out, " "),
        token(Out, Text),
        Column is Start + Indent,
        new_line(Out, Column),
        call(WriteChild, RightLimit, lines, Right)
    ;   (   Text == ','
        ->  comma(Writer)
        ;   layout(Out, Layout),
            token(Out, Text),
            layout(Out, Layout)
        ),
        call(WriteChild, RightLimit, operand, Right)
    ).

% Without an example in the clause, `X = a+b` is the model.
spacing(writer(_, _, _, _, style(_, _, Habits)), Form, Name, Priority, Space) :-
    (   (   sub_atom(Name, 0, 1, _, First),
            char_type(First, alpha)
        ->  true
        ;   Form == infix,
            memberchk(Name-Spaced, Habits)
        ->  Spaced == true
        ;   Priority >= 700
        )
    ->  Space = " "
    ;   Space = ""
    ).

%!  comma(+Writer:compound) is det.
%   Writes the comma between two arguments.

comma(writer(Out, _, _, _, style(_, _, Habits))) :-
    token(Out, ","),
    (   memberchk(comma-false, Habits),
        \+ memberchk(comma-true, Habits)
    ->  true
    ;   layout(Out, " ")
    ).

%!  habits(+Old:compound, -Habits:list(pair)) is det.
%   The habits of an old clause. Where it has both, spaces win.

habits(Old, Habits) :-
    phrase(examples(Old), Examples),
    sort(0, @>, Examples, Habits).

examples(Old) -->
    { old_part(form, Old, Form),
      old_part(children, Old, Children)
    },
    (   { old_part(gaps, Old, [_, Gap, _|_]),
          \+ has_line(Gap),
          (   Form == infix
          ->  old_part(datum, Old, compound(Habit))
          ;   Form \== chain,
              memberchk(mark(_, ","), Gap),
              Habit = comma
          )
        }
    ->  (   { memberchk(space(_), Gap) }
        ->  [Habit-true]
        ;   [Habit-false]
        )
    ;   []
    ),
    foldl(examples, Children).
