:- module(tree_pointers_prolog_doc_headers,
          [ rename_in_comment/4         % +Predicate, +New, +Comment0, -Comment
          ]).
:- use_module(library(dcg/basics), [string_without//2, whites//0]).
:- use_module(library(lists), [append/3, member/2]).

/** <module> The name of a predicate in the header lines of a PlDoc comment
*/

%!  rename_in_comment(+Predicate:compound, +New:atom, +Comment0:atom, -Comment:atom) is semidet.
%   Predicate is predicate(Modules, Name, Arity). Fails if Name is not in Comment0.

rename_in_comment(Predicate, New, Comment0, Comment) :-
    arg(2, Predicate, Name),
    once(sub_atom(Comment0, _, _, _, Name)),
    atom_codes(Comment0, Codes0),
    format(codes(Spelled), '~q', [New]),
    (   Codes0 = [0'/, 0'*, 0'*|_]
    ->  Style = block
    ;   Style = percent
    ),
    lines(Codes0, Style, Predicate, Spelled, Codes),
    atom_codes(Comment, Codes).

lines(Codes0, Style, Predicate, New, Codes) :-
    (   phrase(header_start(Style, Predicate), Codes0, AtName),
        phrase(old_name(Predicate), AtName, AfterName),
        phrase(arguments(Predicate), AfterName, _)
    ->  up_to(AtName, Codes0, Codes, Renamed),
        append(New, Line, Renamed)
    ;   AfterName = Codes0,
        Line = Codes
    ),
    (   phrase((string_without(`\n`, _), "\n"), AfterName, Next),
        \+ ( Style == block, phrase((margin, ( "\n" | "\r" )), Next, _) )
    ->  up_to(Next, AfterName, Line, Later),
        lines(Next, Style, Predicate, New, Later)
    ;   Line = AfterName
    ).

up_to(Stop, Codes, Copy, Rest) :-
    (   same_term(Stop, Codes)
    ->  Copy = Rest
    ;   Codes = [Code|Later],
        Copy = [Code|More],
        up_to(Stop, Later, More, Rest)
    ).

% In a block comment, the header is what comes before the first empty line.
header_start(percent, Predicate) --> whites, ( "%!" | "%%" ), whites, qualifier(Predicate).
header_start(block, Predicate) --> ( "/**" -> whites | margin ), qualifier(Predicate).

margin --> whites, ( "*" -> whites | [] ).

qualifier(_) --> [].
qualifier(predicate(Modules, _, _)) -->
    { member(Module, Modules), format(codes(Codes), '~q:', [Module]) },
    Codes.

old_name(predicate(_, Name, _)) -->
    { member(Format, ['~q', '\'~w\'']), format(codes(Codes), Format, [Name]) },
    Codes.

arguments(predicate(_, _, Arity)) -->
    (   "("
    ->  commas(0, 1, Given)
    ;   \+ ( [Code], { code_type(Code, csym) ; Code == 0': } ),
        { Given = 0 }
    ),
    (   "//"
    ->  { Arity =:= Given + 2 }
    ;   { Arity =:= Given }
    ).

commas(Depth, Count0, Count) -->
    [Code],
    (   { Code == 0'), Depth == 0 }
    ->  { Count = Count0 }
    ;   { Code == 0',, Depth == 0 }
    ->  { Count1 is Count0 + 1 },
        commas(0, Count1, Count)
    ;   { (   memberchk(Code, `([{`)
          ->  Inner is Depth + 1
          ;   memberchk(Code, `)]}`)
          ->  Inner is Depth - 1
          ;   Inner = Depth
          )
        },
        commas(Inner, Count0, Count)
    ).
