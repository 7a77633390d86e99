:- module(tree_pointers_readable,
          [ text_by_options/3           % +Pointer, +Options, -String
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).
:- use_module('../../tree_pointers').
:- use_module('../dom', [pointer_text/2]).

/** <module> The text of a page as a reader sees it

The grammar rules give a list of texts, and pass on what came last:

  - `start`: nothing on this line
  - `tab`: the tab in front of a cell
  - `text`
  - `space`: text, and then white space
  - `block`: text, and then the start or the end of a block

White space and the edges of blocks are written only when more text follows.
*/

%!  text_by_options(+Pointer:tree_pointer, +Options:list, -Text:string) is det.
%
%   See pointer_text/3.

text_by_options(Pointer, Options, Text) :-
    must_be(list, Options),
    maplist(must_be(nonvar), Options),
    option(readable(Readable), Options, false),
    must_be(boolean, Readable),
    ( Readable == true -> readable_text(Pointer, Made) ; pointer_text(Pointer, Made) ),
    Text = Made.

readable_text(Pointer, Text) :-
    kind(Pointer, Kind0),
    ( Kind0 == title -> Kind = inline ; Kind = Kind0 ),
    (   role(Name, preformatted),
        ( Written = Name ; Written = _:Name ),
        axis(ancestor, element(Written, _), Pointer, _)
    ->  Space = keep
    ;   Space = collapse
    ),
    phrase(node(Kind, Pointer, Space, start, _), Parts),
    atomics_to_string(Parts, Joined),
    split_string(Joined, "", "\n", [Text]).

kind(Pointer, Kind) :-
    pointer_datum(Pointer, Datum),
    (   subsumes_term(pcdata(_), Datum)
    ->  Kind = Datum
    ;   subsumes_term(element(_, _), Datum),
        Datum = element(Name, _),
        ( subsumes_term(_:_, Name) -> Name = _:Local ; Local = Name ),
        atom(Local),
        role(Local, Role)
    ->  Kind = Role
    ;   Kind = inline
    ).

node(pcdata(Text), _, Space, Last0, Last) -->
    { atomics_to_string([Text], String) },
    text(Space, String, Last0, Last).
node(inline, Pointer, Space, Last0, Last) --> children(Pointer, Space, Last0, Last).
node(hidden, _, _, Last, Last) --> [].
node(title, _, _, Last, Last) --> [].
node(break, _, _, Last, start) --> ( { Last == block } -> ['\n\n'] ; ['\n'] ).
node(preformatted, Pointer, _, Last0, Last) --> node(block, Pointer, keep, Last0, Last).
node(block, Pointer, Space, Last0, Last) -->
    { at_edge(Last0, Last1) },
    children(Pointer, Space, Last1, Last2),
    { at_edge(Last2, Last) }.
node(cell, Pointer, Space, Last0, Last) -->
    ( { memberchk(Last0, [start, tab]) } -> { Last1 = Last0 } ; ['\n'], { Last1 = start } ),
    children(Pointer, Space, Last1, Last).
node(later_cell, Pointer, Space, _, Last) -->
    ['\t'],
    children(Pointer, Space, tab, Last1),
    { Last1 == tab -> Last = text ; Last = Last1 }.

at_edge(Last0, Last) :-
    ( memberchk(Last0, [text, space]) -> Last = block ; Last = Last0 ).

children(Pointer, Space, Last0, Last) -->
    (   { up_down_first(Pointer, Child) }
    ->  siblings(Child, cell, Space, Last0, Last)
    ;   { Last = Last0 }
    ).

% Cell is what the next cell among them counts as.
siblings(Pointer, Cell0, Space, Last0, Last) -->
    { kind(Pointer, Kind0),
      ( Kind0 == cell -> Kind = Cell0, Cell = later_cell ; Kind = Kind0, Cell = Cell0 )
    },
    node(Kind, Pointer, Space, Last0, Last1),
    (   { left_right(Pointer, Next) }
    ->  siblings(Next, Cell, Space, Last1, Last)
    ;   { Last = Last1 }
    ).

text(_, "", Last, Last) --> !.
text(keep, String, Last0, Last) -->
    !,
    separator(Last0),
    [String],
    { sub_string(String, _, 1, 0, "\n") -> Last = start ; Last = text }.
text(collapse, String, Last0, Last) -->
    { split_string(String, " \t\n\r\f", "", [First|Pieces]) },
    word(First, Last0, Last1),
    spaced(Pieces, Last1, Last).

spaced([], Last, Last) --> [].
spaced([Piece|Pieces], Last0, Last) -->
    { Last0 == text -> Last1 = space ; Last1 = Last0 },
    word(Piece, Last1, Last2),
    spaced(Pieces, Last2, Last).

word("", Last, Last) --> !.
word(Word, Last, text) --> separator(Last), [Word].

separator(Last) --> ( { Last == space } -> [' '] ; { Last == block } -> ['\n'] ; [] ).

term_expansion(roles(Role, Names), Clauses) :-
    findall(role(Name, Role), member(Name, Names), Clauses).

roles(hidden, [head, script, style, template]).
roles(title, [title]).
roles(break, [br]).
roles(cell, [td, th]).
roles(preformatted, [pre, listing, plaintext, textarea, xmp]).
roles(block,
      [ address, article, aside, blockquote, body, caption, center, dd, details, dialog, dir, div,
        dl, dt, fieldset, figcaption, figure, footer, form, h1, h2, h3, h4, h5, h6, header, hgroup,
        hr, html, legend, li, main, menu, nav, ol, optgroup, option, p, search, section, summary,
        table, tbody, tfoot, thead, tr, ul
      ]).
