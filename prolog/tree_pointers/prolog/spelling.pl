:- module(tree_pointers_prolog_spelling,
          [ clause_spelling/6,          % +Text, +Entry, +Module, +Number, -Root, -End
            old_part/3                  % +Part, +Old, -Value
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, last/2, reverse/2]).
:- use_module(output, [width/3]).
:- use_module(read, [clause_tree/3, next_clause/3]).
:- use_module(scan, [line_end_length/3, part/4, skip_comment/3, with_text/3]).
:- set_prolog_flag(optimise, true).

/** <module> How a clause of the source is spelled

An _old node_ has a node's notation and its _gaps_: the text before, between and
after its children. For `f(a, % on a` and then `  b)`, the gaps are `f(`, the comma
with the comment and the line end, and `)`. A gap is a list of these:

| Element | Text |
|---|---|
| name(Offset, Text) | the name of a compound, an operator, a tag or a key |
| mark(Offset, Text) | any other token |
| space(Text) | white space within a line |
| line(LineEnd, Indentation, Width) | a line end, and the white space after it |
| comment(Space, Text, Place, Owner, Written) | a comment, and the white space before it |

Place is place(Offset, Column, Line), with Line `own` or `shared`. Owner is `none`,
after(Numbers), above(Numbers) or beside(Numbers). Numbers has the node whose
own comment it is, and then the goals that begin or end that node with no
parenthesis in between. Written is bound when the comment has been written.
*/

%!  old_part(+Part:atom, +Old:compound, -Value:any) is det.
%
%   | Part | Value |
%   |---|---|
%   | `number`, `parent`, `index` | its number, its parent's, and its position from 1 |
%   | `form` | `leaf`, `canonical`, `prefix`, `infix`, `postfix`, `chain`, `list`, `braces`, `dict` or `member` |
%   | `span` | span(From, To, Column, Indent), inside any parentheses |
%   | `parentheses` | `none`, or parentheses(Column, OpeningGap, ClosingGap) |
%   | `comments` | its own comments |
%   | `fate` | for the plan of a save |

old_part(number, Old, Value) :- arg(1, Old, Value).
old_part(parent, Old, Value) :- arg(2, Old, Value).
old_part(index, Old, Value) :- arg(3, Old, Value).
old_part(datum, Old, Value) :- arg(4, Old, Value).
old_part(form, Old, Value) :- arg(5, Old, Value).
old_part(span, Old, Value) :- arg(6, Old, Value).
old_part(parentheses, Old, Value) :- arg(7, Old, Value).
old_part(gaps, Old, Value) :- arg(8, Old, Value).
old_part(children, Old, Value) :- arg(9, Old, Value).
old_part(comments, Old, Value) :- arg(10, Old, Value).
old_part(fate, Old, Value) :- arg(11, Old, Value).

%!  clause_spelling(+Text:atom, +Entry:compound, +Module:atom, +Number:integer, -Root:compound, -End:list) is det.
%   Reads the clause of Entry again. It has Number, and End is the gap with its full stop.

clause_spelling(Text, entry(_, From, To, _, _), Module, Number, Root, End) :-
    Length is To - From,
    sub_atom(Text, From, Length, _, Clause),
    with_text(Clause, First, next_clause(First, Module, Read)),
    Read = clause(_, Positions, _),
    clause_tree(Read, Clause, Tree),
    start_column(Text, From, Column),
    with_text(Clause, In,
              ( set_stream(In, line_position(Column)),
                Scan = scan(In, Clause, From, Column),
                old_node(Scan, 0, Positions-Tree, Root, 1-Number, _),
                gap(Scan, Length, none, End),
                own(End, none, none)
              )).

% No line is aligned to a column beyond 256, and a whole file may be on one line.
start_column(Text, Offset, Column) :-
    (   ( Offset == 0 ; string_code(Offset, Text, 0'\n) )
    ->  Column = 0
    ;   Start is max(0, Offset - 256),
        part(Text, Start, Offset, Before),
        split_string(Before, "\n", "", Lines),
        last(Lines, Line),
        width(Line, 0, Column)
    ).

old_node(Scan, Parent, Outer-node(Datum, Trees), Old, Index-Number, NextIndex-Next) :-
    Old = old(Number, Parent, Index, Datum, Form, span(From, To, Column, Indent), Parentheses,
              Gaps, Children, [], _Fate),
    Scan = scan(In, _, Base, _),
    NextIndex is Index + 1,
    inner(Outer, Inner),
    arg(1, Inner, Start),
    arg(2, Inner, End),
    From is Base + Start,
    To is Base + End,
    line_position(In, OuterColumn),
    arg(4, Scan, Indent),
    gap(Scan, Start, none, Opening),
    line_position(In, Column),
    parts(Inner, Datum, Trees, Form, Name, Parts),
    First is Number + 1,
    (   Form == leaf,
        Datum \== list,
        Datum \== atomic({})
    ->  skip_to(In, End),
        Gaps = [],
        Children = [],
        Next = First
    ;   children(Parts, Trees, Scan, Number, Name, End, none, Gaps, Children, 1-First, _-Next)
    ),
    (   Opening == []
    ->  Parentheses = none
    ;   arg(2, Outer, OuterEnd),
        gap(Scan, OuterEnd, none, Closing),
        Parentheses = parentheses(OuterColumn, Opening, Closing),
        (   is_control(Old)
        ->  Children = [Leftmost|_],
            last(Children, Rightmost)
        ;   Leftmost = none,
            Rightmost = none
        ),
        own(Opening, none, Leftmost),
        own(Closing, Rightmost, none)
    ).

children([], [], Scan, _, Name, End, Left, [Gap], [], Counts, Counts) :-
    gap(Scan, End, Name, Gap),
    own(Gap, Left, none).
children([Part|Parts], [Tree|Trees], Scan, Parent, Name, End, Left, [Gap|Gaps], [Child|Children],
         Counts0, Counts) :-
    arg(1, Part, Start),
    gap(Scan, Start, Name, Gap),
    old_node(Scan, Parent, Part-Tree, Child, Counts0, Counts1),
    own(Gap, Left, Child),
    children(Parts, Trees, Scan, Parent, Name, End, Child, Gaps, Children, Counts1, Counts).

inner(parentheses_term_position(_, _, Inside), Inner) => inner(Inside, Inner).
inner(Position, Inner) => Inner = Position.

parts(term_position(From, To, NameFrom, NameTo, Arguments), Datum, Trees, Form, Name, Parts) =>
    (   atom(Datum)
    ->  Form = chain,
        Name = none,
        links(Trees, Arguments, Parts)
    ;   Name = NameFrom-NameTo,
        Parts = Arguments,
        (   NameFrom > From
        ->  ( Arguments = [_] -> Form = postfix ; Form = infix )
        ;   Arguments = [Operand],
            arg(2, Operand, To)
        ->  Form = prefix
        ;   Form = canonical
        )
    ).
parts(list_position(_, _, Elements, Tail), _, _, Form, Name, Parts) =>
    Form-Name = list-none,
    (   Tail == none
    ->  Parts = Elements
    ;   append(Elements, [Tail], Parts)
    ).
parts(brace_term_position(_, _, Inside), _, _, Form, Name, Parts) =>
    Form-Name-Parts = braces-none-[Inside].
parts(dict_position(_, _, TagFrom, TagTo, Members), _, _, Form, Name, Parts) =>
    Form-Name-Parts = dict-(TagFrom-TagTo)-Members.
parts(key_value_position(_, _, _, _, _, Key, Value), _, _, Form, Name, Parts) =>
    Form-Name-Parts = member-Key-[Value].
parts(_, _, _, Form, Name, Parts) =>
    Form-Name-Parts = leaf-none-[].

links([_, _], Parts0, Parts) => Parts = Parts0.
links([_|Trees], [First, term_position(_, _, _, _, Rest)], Parts) =>
    Parts = [First|Later],
    links(Trees, Rest, Later).

skip_to(In, End) :-
    character_count(In, Here),
    Length is End - Here,
    read_string(In, Length, _).

gap(Scan, End, Name, Gap) :-
    elements(Scan, End, Name, shared, Gap).

elements(Scan, End, Name, Line, Gap) :-
    Scan = scan(In, Clause, _, _),
    blanks(Scan, End, Space),
    character_count(In, Here),
    (   Here >= End
    ->  spaced(Space, [], Gap)
    ;   peek_code(In, Code),
        line_position(In, Column),
        Name \= Here-_,
        skip_comment(Code, In, Clause)
    ->  comment(Scan, Here, Space, Column, Line, Comment),
        Gap = [Comment|Rest],
        (   Code == 0'%
        ->  next_line(Scan, End, Name, Rest)
        ;   elements(Scan, End, Name, Line, Rest)
        )
    ;   peek_code(In, 0'\n)
    ->  get_code(In, _),
        (   string_concat(Trailing, "\r", Space)
        ->  true
        ;   Trailing = Space
        ),
        spaced(Trailing, Rest, Gap),
        next_line(Scan, End, Name, Rest)
    ;   arg(3, Scan, Base),
        Offset is Base + Here,
        (   Name = Here-NameEnd
        ->  Length is NameEnd - Here,
            Token = name(Offset, Text)
        ;   Length = 1,
            Token = mark(Offset, Text)
        ),
        read_string(In, Length, Text),
        spaced(Space, [Token|Rest], Gap),
        elements(Scan, End, Name, shared, Rest)
    ).

spaced("", Rest, Gap) => Gap = Rest.
spaced(Space, Rest, Gap) => Gap = [space(Space)|Rest].

blanks(scan(In, Text, _, _), End, Space) :-
    character_count(In, Start),
    skip_blanks(In, Start, End, Stop),
    (   Stop == Start
    ->  Space = ""
    ;   part(Text, Start, Stop, Space)
    ).

skip_blanks(In, Here, End, Stop) :-
    (   Here < End,
        peek_code(In, Code),
        Code \== 0'\n,
        ( Code =< 0'\s ; Code == 0xA0 ; Code > 0x7F, code_type(Code, space) )
    ->  get_code(In, _),
        Next is Here + 1,
        skip_blanks(In, Next, End, Stop)
    ;   Stop = Here
    ).

comment(scan(In, Text, Base, _), From, Space, Column, Line,
        comment(Space, Comment, place(Offset, Column, Line), _Owner, _Written)) :-
    character_count(In, End),
    line_end_length(Text, End, LineEnd),
    To is End - LineEnd,
    part(Text, From, To, Comment),
    Offset is Base + From.

% The stream is just past a line end. The CR of an empty line is no indentation.
next_line(Scan, End, Name, [line(LineEnd, Indentation, Width)|Rest]) :-
    Scan = scan(In, Text, _, _),
    character_count(In, Here),
    line_end_length(Text, Here, Length),
    Start is Here - Length,
    part(Text, Start, Here, LineEnd),
    blanks(Scan, End, Blanks),
    (   peek_code(In, 0'\n),
        string_concat(Indentation, "\r", Blanks)
    ->  true
    ;   Indentation = Blanks
    ),
    line_position(In, Width),
    setarg(4, Scan, Width),
    elements(Scan, End, Name, own, Rest).

% Settles whose the comments are in a gap between the old nodes Left and Right, which may be `none`.
own(Gap, Left, Right) :-
    (   memberchk(comment(_, _, _, _, _), Gap)
    ->  edge(last, Left, Before),
        edge(first, Right, After),
        reverse(Gap, Backwards),
        own_leading(Backwards, beside, After),
        own_trailing(Gap, Before),
        maplist(disown, Gap)
    ;   true
    ).

% From the node backwards: comments just before it, and then lines of comments up to an empty one.
% In `a /* c */ , b` the comma ends the search; in a line that starts with `;` it does not.
own_leading([Element|Earlier], Side, Owners), Element = comment(_, _, place(_, _, Line), _, _) =>
    (   ( Side == beside ; Line == own )
    ->  own_leading(Earlier, Side, Owners),
        give(Element, Side, Owners)
    ;   true
    ).
own_leading([line(_, _, _), line(_, _, _)|_], _, _) =>
    true.
own_leading([line(_, _, _)|Earlier], _, Owners) =>
    own_leading(Earlier, above, Owners).
own_leading([space(_)|Earlier], Side, Owners) =>
    own_leading(Earlier, Side, Owners).
own_leading([_, Line|Earlier], beside, Owners), Line = line(_, _, _) =>
    own_leading([Line|Earlier], beside, Owners).
own_leading(_, _, _) =>
    true.

own_trailing([], _).
own_trailing([Element|Later], Owners) :-
    (   Element = line(_, _, _)
    ->  true
    ;   (   Element = comment(_, _, _, Owner, _),
            var(Owner)
        ->  give(Element, after, Owners)
        ;   true
        ),
        own_trailing(Later, Owners)
    ).

give(Comment, Side, Owners) :-
    (   Owners == []
    ->  true
    ;   maplist(old_part(number), Owners, Numbers),
        Owner =.. [Side, Numbers],
        arg(4, Comment, Owner),
        maplist(add_comment(Comment), Owners)
    ).

add_comment(Comment, Old) :-
    old_part(comments, Old, Earlier),
    append(Earlier, [Comment], Comments),
    setarg(10, Old, Comments).

disown(Element) :-
    ignore(Element = comment(_, _, _, none, _)).

edge(_, none, Owners) => Owners = [].
edge(Side, Old, Owners) =>
    Owners = [Old|Inner],
    (   is_control(Old),
        old_part(parentheses, Old, none)
    ->  old_part(children, Old, Children),
        (   Side == first
        ->  Children = [Child|_]
        ;   last(Children, Child)
        ),
        edge(Side, Child, Inner)
    ;   Inner = []
    ).

is_control(Old) :-
    old_part(form, Old, Form),
    (   Form == infix
    ->  old_part(datum, Old, compound(Name)),
        memberchk(Name, [->, *->])
    ;   Form == chain
    ).
