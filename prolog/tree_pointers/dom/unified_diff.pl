:- module(tree_pointers_dom_unified_diff,
          [ write_unified_diff/4        % +Stream, +Name, +Old, +New
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../../tree_pointers', [top_pointer/2]).
:- use_module('../diff', [tree_diff/3]).

:- set_prolog_flag(optimise, true).

/** <module> The unified diff of two texts

A text is a tree with a leaf for each line, so tree_diff/3 does the comparing. A line is an atom
without its line feed, or unended(Atom) if it has none.

A _block_ is block(OldFrom, OldTo, NewFrom, NewTo): the old lines after line OldFrom, up to line
OldTo, give way to those new ones. A _hunk_ is a list of blocks that are near each other.
*/

context(3).

%!  write_unified_diff(+Stream, +Name, +Old:string, +New:string) is det.
%
%   Writes what makes patch(1) turn Old into New, in the file Name. Nothing if they are the same.

write_unified_diff(_, _, Old, New) :-
    Old == New,
    !.
write_unified_diff(Out, Name, Old, New) :-
    text_lines(Old, OldTop, OldLines),
    text_lines(New, NewTop, NewLines),
    tree_diff(OldTop, NewTop, Changes),
    blocks(Changes, block(0, 0, 0, 0), Blocks0),
    (   Blocks0 = [block(0, 0, 0, 0)|Blocks]
    ->  true
    ;   Blocks = Blocks0
    ),
    header_name(Name, Header),
    format(Out, '--- ~w~n+++ ~w~n', [Header, Header]),
    write_hunks(Blocks, Out, OldLines, NewLines).

% Lines has the leaves as its arguments.
text_lines(Text, Top, Lines) :-
    % split_string/4 would also split at NUL.
    atomic_list_concat(Parts, '\n', Text),
    Parts = [First|Others],
    leaves(Others, First, Leaves),
    top_pointer(node(lines, Leaves), Top),
    compound_name_arguments(Lines, lines, Leaves).

leaves([], Last, Leaves) :-
    (   Last == ''
    ->  Leaves = []
    ;   Leaves = [node(unended(Last), [])]
    ).
leaves([Next|Parts], Line, [node(Line, [])|Leaves]) :-
    leaves(Parts, Next, Leaves).

% The path of a change counts new lines. The second argument is the block that it may extend.
blocks([], Block, [Block]).
blocks([Change|Changes], Block, Blocks) :-
    change_lines(Change, Line, Deleted, Added),
    Block = block(OldFrom, OldTo, NewFrom, NewTo),
    Kept is Line - 1 - NewTo,
    OldEnd is OldTo + Kept + Deleted,
    NewEnd is NewTo + Kept + Added,
    (   Kept =:= 0
    ->  blocks(Changes, block(OldFrom, OldEnd, NewFrom, NewEnd), Blocks)
    ;   OldStart is OldTo + Kept,
        NewStart is NewTo + Kept,
        Blocks = [Block|Later],
        blocks(Changes, block(OldStart, OldEnd, NewStart, NewEnd), Later)
    ).

change_lines(insert([Line], _), Line, 0, 1).
change_lines(delete([Line], _), Line, 1, 0).
change_lines(relabel([Line], _, _), Line, 1, 1).

write_hunks([], _, _, _).
write_hunks([First|Blocks], Out, Old, New) :-
    context(Context),
    hunk(Blocks, First, Context, Hunk, block(_, OldTo, _, NewTo), Rest),
    First = block(OldFrom, _, NewFrom, _),
    compound_name_arity(Old, _, Length),
    Before is min(Context, OldFrom),
    After is min(Context, Length - OldTo),
    range(OldFrom - Before, OldTo + After, OldRange),
    range(NewFrom - Before, NewTo + After, NewRange),
    format(Out, '@@ -~w +~w @@~n', [OldRange, NewRange]),
    write_blocks(Hunk, OldFrom - Before, OldTo + After, Out, Old, New),
    write_hunks(Rest, Out, Old, New).

hunk([Next|Blocks], Block, Context, [Block|Hunk], Last, Rest) :-
    arg(2, Block, End),
    arg(1, Next, Start),
    Start - End =< 2 * Context,
    !,
    hunk(Blocks, Next, Context, Hunk, Last, Rest).
hunk(Rest, Last, _, [Last], Last, Rest).

% An empty range is named by the line before it.
range(From, To, Range) :-
    Count is To - From,
    First is From + min(Count, 1),
    (   Count =:= 1
    ->  Range = First
    ;   Range = (First, Count)
    ).

write_blocks([], From, To, Out, Old, _) :-
    write_lines(Out, ' ', Old, From, To).
write_blocks([block(OldFrom, OldTo, NewFrom, NewTo)|Blocks], From, To, Out, Old, New) :-
    write_lines(Out, ' ', Old, From, OldFrom),
    write_lines(Out, -, Old, OldFrom, OldTo),
    write_lines(Out, +, New, NewFrom, NewTo),
    write_blocks(Blocks, OldTo, To, Out, Old, New).

write_lines(Out, Mark, Lines, From, To) :-
    First is From + 1,
    Last is To,
    forall(( between(First, Last, Number), arg(Number, Lines, node(Line, _)) ),
           (   Line = unended(Text)
           ->  format(Out, '~a~a~n\\ No newline at end of file~n', [Mark, Text])
           ;   format(Out, '~a~a~n', [Mark, Line])
           )).

% patch ends a name at white space, unless it is in quotes as in C.
header_name(Name, Header) :-
    (   member(Special, [' ', '\t', '\n', '\r', '"', \]),
        sub_atom(Name, _, _, _, Special)
    ->  atom_codes(Name, Codes),
        phrase(escaped(Codes), Escaped),
        format(atom(Header), '"~s"', [Escaped])
    ;   Header = Name
    ).

escaped([]) -->
    [].
escaped([Code|Codes]) -->
    (   { memberchk(Code-Letter, [0'\t-0't, 0'\n-0'n, 0'\r-0'r, 0'"-0'", 0'\\-0'\\]) }
    ->  [0'\\, Letter]
    ;   [Code]
    ),
    escaped(Codes).
