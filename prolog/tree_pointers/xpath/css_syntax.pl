:- module(tree_pointers_css_syntax,
          [ parse_selectors/2           % +Text, -Selectors
          ]).
:- use_module(library(error), [resource_error/1]).
:- use_module(library(lists), [append/3]).

/** <module> Reading CSS selectors

A _selector_ is a list of Combinator-compound(Name, Conditions), from left to right. A Combinator is
`descendant`, `child`, `next` or `later`. A Name is Prefix:Local, where Prefix is is(Atom), `any`,
`none` or `default`, and Local is is(Atom) or `any`. A Condition is one of:

  - attribute(Name), or attribute(Name, Operator, Atom, Case) with Case `i`, `s` or `default`
  - only(Among), or nth(Among, Side, A, B), with Among `child` or `type` and
    Side `preceding` or `following`
  - is(Selectors), not(Selectors), has(Selectors), lang(Atom)
  - state(Atom), for another pseudo-class
*/

%!  parse_selectors(+Text:string, -Selectors:list) is det.
%
%   @error syntax_error(Cause), with the place.
%   @error resource_error(xpath_nesting)

parse_selectors(Text, Selectors) :-
    string_codes(Text, Codes),
    catch(whole(Selectors, Codes, []), bad_selector(Cause, Left),
          ( string_length(Text, Length),
            Offset is Length - Left,
            throw(error(syntax_error(Cause), string(Text, Offset)))
          )).

whole(Selectors) -->
    selectors(plain, 0, Selectors),
    ( \+ [_] -> [] ; bad('expected a combinator, a comma or the end of the selector') ).

bad(Cause, Rest, _) :-
    length(Rest, Left),
    throw(bad_selector(Cause, Left)).

here(Rest, Rest, Rest).

expect(Code) --> [Code], !.
expect(Code) --> { format(atom(Cause), 'expected ~c', [Code]) }, bad(Cause).

% Inside :has(), a selector is `relative`, and may start with a combinator.
selectors(Kind, Depth, [[Combinator-Compound|Rest]|Others]) -->
    { Depth =< 1000 -> true ; resource_error(xpath_nesting) },
    blanks,
    ( { Kind == relative }, sign(Combinator) -> blanks ; { Combinator = descendant } ),
    compound(Depth, Compound),
    combined(Depth, Rest),
    ( "," -> selectors(Kind, Depth, Others) ; { Others = [] } ).

combined(Depth, Steps) -->
    comments,
    ( blank -> blanks, { Spaced = true } ; { Spaced = false } ),
    (   (   sign(Combinator)
        ->  blanks
        ;   { Spaced == true, Combinator = descendant },
            \+ ",", \+ ")", \+ \+ [_]
        )
    ->  { Steps = [Combinator-Compound|Rest] },
        compound(Depth, Compound),
        combined(Depth, Rest)
    ;   { Steps = [] }
    ).

sign(child) --> ">".
sign(next) --> "+".
sign(later) --> "~".

compound(Depth, compound(Name, Conditions)) -->
    (   name(Name)
    ->  conditions(Depth, Conditions)
    ;   { Name = default:any },
        conditions(Depth, Conditions),
        ( { Conditions == [] } -> bad('expected a name, *, #, ., [ or :') ; [] )
    ).

name(Prefix:Local) -->
    ( ( part(Prefix) -> [] ; { Prefix = none } ), "|", \+ "=" -> [] ; { Prefix = default } ),
    part(Local).

part(any) --> "*", !.
part(is(Atom)) --> identifier(Atom).

conditions(Depth, [Condition|Conditions]) -->
    comments,
    condition(Depth, Condition),
    !,
    conditions(Depth, Conditions).
conditions(_, []) --> [].

condition(_, attribute(default:is(id), =, Id, s)) --> "#", needed_identifier(Id).
condition(_, attribute(default:is(class), ~=, Class, s)) --> ".", needed_identifier(Class).
condition(_, Condition) -->
    "[", blanks,
    ( name(Name), { Name = _:is(_) } -> blanks ; bad('expected the name of an attribute') ),
    (   operator(Operator)
    ->  blanks, value(Value), blanks, case(Case), blanks,
        { Condition = attribute(Name, Operator, Value, Case) }
    ;   { Condition = attribute(Name) }
    ),
    expect(0']).
condition(Depth, Condition) -->
    here(Start),
    ":",
    ( ":" -> { bad('a pseudo-element is no node', Start, _) } ; needed_identifier(Written) ),
    { downcase_atom(Written, Name) },
    (   "(", blanks, { Deeper is Depth + 1 }, function(Name, Deeper, Condition)
    ->  blanks, expect(0'))
    ;   \+ "(", { pseudo_class(Name, Condition) }
    ->  []
    ;   { refusal(Name, Cause), bad(Cause, Start, _) }
    ).

operator(=) --> "=", !.
operator(Operator) -->
    [Code], "=",
    { memberchk(Code, `~|^$*`), atom_codes(Operator, [Code, 0'=]) }.

case(i) --> letter(0'i), !.
case(s) --> letter(0's), !.
case(default) --> [].

function(is, Depth, is(Selectors)) --> selectors(plain, Depth, Selectors).
function(where, Depth, is(Selectors)) --> selectors(plain, Depth, Selectors).
function(not, Depth, not(Selectors)) --> selectors(plain, Depth, Selectors).
function(has, Depth, has(Selectors)) --> selectors(relative, Depth, Selectors).
function(lang, _, lang(Language)) --> value(Language).
function('nth-child', _, nth(child, preceding, A, B)) --> series(A, B).
function('nth-last-child', _, nth(child, following, A, B)) --> series(A, B).
function('nth-of-type', _, nth(type, preceding, A, B)) --> series(A, B).
function('nth-last-of-type', _, nth(type, following, A, B)) --> series(A, B).

pseudo_class('first-child', nth(child, preceding, 0, 1)).
pseudo_class('last-child', nth(child, following, 0, 1)).
pseudo_class('only-child', only(child)).
pseudo_class('first-of-type', nth(type, preceding, 0, 1)).
pseudo_class('last-of-type', nth(type, following, 0, 1)).
pseudo_class('only-of-type', only(type)).
pseudo_class(Name, state(Name)) :-
    memberchk(Name, [root, empty, link, checked, disabled, enabled]).

refusal(Name, Cause) :-
    (   memberchk(Name, [ active, focus, 'focus-visible', 'focus-within', hover, indeterminate,
                          target, visited
                        ])
    ->  Cause = 'this pseudo-class needs a live page'
    ;   memberchk(Name, [after, before, 'first-letter', 'first-line'])
    ->  Cause = 'a pseudo-element is no node'
    ;   Cause = 'unknown pseudo-class'
    ).

% An+B
series(2, B) -->
    identifier(Written),
    { downcase_atom(Written, Word), memberchk(Word-B, [even-0, odd-1]) },
    !.
series(A, B) -->
    ( plus_or_minus(Sign) -> [] ; { Sign = 1 } ),
    (   ( natural(Step) -> [] ; { Step = 1 } ),
        letter(0'n)
    ->  { A is Sign*Step },
        blanks,
        ( plus_or_minus(Way) -> blanks, natural(Size), { B is Way*Size } ; { B = 0 } )
    ;   natural(Size),
        { A = 0, B is Sign*Size }
    ),
    !.
series(_, _) --> bad('expected a number, odd, even, or a form such as 2n+1').

plus_or_minus(1) --> "+".
plus_or_minus(-1) --> "-".

% The limit is past any position, and keeps XPath's arithmetic exact.
natural(Number) --> digit(10, First), digits(First, Number).

digits(Number0, Number) -->
    (   digit(10, Digit)
    ->  { Number1 is min(10*Number0 + Digit, 1 << 50) },
        digits(Number1, Number)
    ;   { Number = Number0 }
    ).

digit(Base, Digit) --> [Code], { Code < 128, code_type(Code, xdigit(Digit)), Digit < Base }.

letter(Lower) --> [Code], { Code \/ 0x20 =:= Lower }.

value(Value) -->
    (   here(Start), [Quote], { memberchk(Quote, `"'`) }
    ->  (   quoted(Quote, Codes)
        ->  { atom_codes(Value, Codes) }
        ;   { bad('the quote is not closed', Start, _) }
        )
    ;   identifier(Value)
    ->  []
    ;   bad('expected a name or a quoted string')
    ).

quoted(Quote, []) --> [Quote], !.
quoted(Quote, Codes) --> "\\", line_end, !, quoted(Quote, Codes).
quoted(Quote, [Code|Codes]) --> escape(Code), !, quoted(Quote, Codes).
quoted(Quote, [Code|Codes]) --> \+ line_end, [Code], quoted(Quote, Codes).

needed_identifier(Atom) --> ( identifier(Atom) -> [] ; bad('expected a name') ).

identifier(Atom) -->
    ( "--" -> { Start = `--` } ; "-" -> name_start(Code), { Start = [0'-, Code] }
    ; name_start(Code), { Start = [Code] }
    ),
    name_rest(Rest),
    { append(Start, Rest, Codes), atom_codes(Atom, Codes) }.

name_start(Code) --> escape(Code), !.
name_start(Code) --> [Code], { Code >= 128 -> true ; code_type(Code, csymf) }.

name_rest([Code|Codes]) -->
    ( name_start(Code) -> [] ; [Code], { memberchk(Code, `-0123456789`) } ),
    !,
    name_rest(Codes).
name_rest([]) --> [].

escape(Code) -->
    "\\",
    (   digit(16, First)
    ->  hexadecimal(5, First, Number),
        ( blank -> [] ; [] ),
        {   between(1, 0x10ffff, Number), \+ between(0xd800, 0xdfff, Number)
        ->  Code = Number
        ;   Code = 0xfffd
        }
    ;   \+ line_end, [Code]
    ).

hexadecimal(Most, Number0, Number) -->
    (   { Most > 0 }, digit(16, Digit)
    ->  { Fewer is Most - 1, Number1 is 16*Number0 + Digit },
        hexadecimal(Fewer, Number1, Number)
    ;   { Number = Number0 }
    ).

blanks --> comments, ( blank -> blanks ; [] ).

blank --> ( " " -> [] ; "\t" -> [] ; line_end ).

line_end --> ( "\r\n" -> [] ; [Code], { memberchk(Code, `\n\r\f`) } ).

comments -->
    (   here(Start), "/*"
    ->  ( comment_end -> comments ; { bad('the comment is not closed', Start, _) } )
    ;   []
    ).

comment_end --> ( "*/" -> [] ; [_], comment_end ).
