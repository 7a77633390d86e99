:- module(tree_pointers_css,
          [ css_path/3                  % +Selector, +Context, -Path
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2, reverse/2]).
:- use_module('../../tree_pointers').
:- use_module('../xpath', [xpath_chk/3]).
:- use_module(css_syntax, [parse_selectors/2]).

/** <module> CSS selectors as XPath

From the root of a document, `ul > li` goes forward, as `descendant::ul/child::li`. Elsewhere the
`ul` may be the context or lie above it, so the path looks back from each candidate:
`descendant::li[parent::ul]`. The idea of translating is that of Python's cssselect.

The grammar rules give lists of texts. Their `Case` is `html` or `xml`.
*/

:- dynamic translated/4.                % Selector, Start, XmlPath, HtmlPath
:- volatile translated/4.

%!  css_path(+Selector:string, +Context:tree_pointer, -Path:string) is det.
%
%   Path is XPath for the elements below Context that match Selector.

css_path(Selector, Context, Path) :-
    ( at_top(Context), pointer_datum(Context, document) -> Start = root ; Start = inside ),
    (   translated(Selector, Start, Xml, Html)
    ->  true
    ;   parse_selectors(Selector, Selectors),
        path_text(Selectors, Start, xml, Xml),
        path_text(Selectors, Start, html, Html),
        remember(translated(Selector, Start, Xml, Html))
    ),
    ( Xml \== Html, is_html(Context) -> Path = Html ; Path = Xml ).

remember(Fact) :-
    (   predicate_property(translated(_, _, _, _), number_of_clauses(Count)),
        Count >= 256
    ->  retractall(translated(_, _, _, _))
    ;   true
    ),
    arg(1, Fact, Selector),
    ( string_length(Selector, Length), Length > 1024 -> true ; assertz(Fact) ).

% A tree does not know its dialect. XML has one root element and no text beside it, and that root
% is seldom one that a piece of a page starts with.
is_html(Context) :-
    pointer_top(Context, Top),
    (   axis(child, doctype(Text), Top, _),
        sub_atom_icasechk(Text, 0, html)
    ->  true
    ;   Test = "/*[2] or /text()[normalize-space()] or contains-token(\c
                'html head body main article nav div p span ul ol dl li table form', name(/*))",
        xpath_chk(Top, Test, Verdict),
        Verdict == true
    ).

path_text(Selectors, Start, Case, Path) :-
    phrase(separated(Selectors, ' | ', path(Start, Case)), Parts),
    atomics_to_string(Parts, Path).

separated([Item|Items], Separator, Rule) -->
    call(Rule, Item),
    ( { Items == [] } -> [] ; [Separator], separated(Items, Separator, Rule) ).

path(root, Case, Selector) --> separated(Selector, /, step(forward, Case)).
path(inside, Case, Selector) -->
    { turned(Selector, Last, Back) },
    step(forward, Case, descendant-Last),
    ( { Back == [] } -> [] ; ['['], separated(Back, /, step(back, Case)), [']'] ).

% `a > b c` becomes c, and [descendant-b, child-a].
turned(Selector, Last, Back) :-
    reverse(Selector, [Combinator-Last|Earlier]),
    shifted(Earlier, Combinator, Back).

shifted([], _, []).
shifted([Next-Compound|Earlier], Combinator, [Combinator-Compound|Back]) :-
    shifted(Earlier, Next, Back).

step(Way, Case, Combinator-compound(Name, Conditions)) -->
    { once(axis_text(Way, Combinator, Axis)) },
    [Axis],
    (   { name_test(Name, Case, Test) }
    ->  [Test]
    ;   ['*['], name_condition(Name, Case), [']']
    ),
    predicates(Conditions, Case).

axis_text(forward, descendant, 'descendant::').
axis_text(forward, child, 'child::').
axis_text(forward, next, 'following-sibling::*[1]/self::').
axis_text(forward, later, 'following-sibling::').
axis_text(back, descendant, 'ancestor::').
axis_text(back, child, 'parent::').
axis_text(back, next, 'preceding-sibling::*[1]/self::').
axis_text(back, later, 'preceding-sibling::').

predicates([], _) --> [].
predicates([Condition|Conditions], Case) -->
    ['['], condition(Condition, Case), [']'],
    predicates(Conditions, Case).

% Fails for a name that takes more than a test of XPath.
name_test(Prefix:Local, Case, Test) :-
    (   Local = is(Name)
    ->  is_plain(Name),
        spellings(Name, Case, [_])
    ;   Name = (*)
    ),
    (   Prefix = is(Short)
    ->  is_plain(Short),
        atomic_list_concat([Short, :, Name], Test)
    ;   ( Prefix == default -> true ; Prefix-Local == any-any ),
        Test = Name
    ).

is_plain(Name) :-
    atom_codes(Name, [First|Codes]),
    First < 128,
    code_type(First, csymf),
    maplist(is_plain_code, Codes).

is_plain_code(Code) :-
    Code < 128,
    ( code_type(Code, csym) -> true ; memberchk(Code, `-.`) ).

spellings(Name, Case, Spellings) :-
    ( Case == html -> ascii_lower(Name, Lower) ; Lower = Name ),
    sort([Name, Lower], Spellings).

ascii_lower(Atom, Lower) :-
    atom_codes(Atom, Codes),
    findall(Low,
            ( member(Code, Codes), ( between(0'A, 0'Z, Code) -> Low is Code + 32 ; Low = Code ) ),
            Lows),
    atom_codes(Lower, Lows).

name_condition(Prefix:Local, Case) -->
    (   { Local = is(Name) }
    ->  { spellings(Name, Case, Spellings),
          ( Prefix == default -> Function = 'name()' ; Function = 'local-name()' )
        },
        ['('], separated(Spellings, ' or ', test(=, Function)), [')']
    ;   ['true()']
    ),
    (   { Prefix == none }
    ->  [' and not(namespace-uri())']
    ;   { Prefix = is(Short), atom_concat(Short, :, Start) }
    ->  [' and '], test(^=, 'name()', Start)
    ;   []
    ).

% Each level of nesting in a selector is one in the path.
condition(is(Selectors), Case) --> ['('], separated(Selectors, ' or ', matches(Case)), [')'].
condition(not(Selectors), Case) --> [not], condition(is(Selectors), Case).
condition(has(Selectors), Case) --> separated(Selectors, ' | ', path(root, Case)).
condition(attribute(Name), Case) --> attribute(Name, Case).
condition(attribute(Name, Operator, Value, Flag), Case) -->
    (   { matches_nothing(Operator, Value) }
    ->  ['false()']
    ;   { ignores_case(Flag, Case, Name) }
    ->  attribute(Name, Case), ['['], test(Operator, 'lower-case(.)', lower(Value)), [']']
    ;   { Name = default:_, name_test(Name, Case, Test), atom_concat(@, Test, Own) }
    ->  ( { Operator == '|=' } -> [Own, ' and '] ; [] ),
        test(Operator, Own, Value)
    ;   attribute(Name, Case), ['['], test(Operator, '.', Value), [']']
    ).
condition(only(Among), Case) -->
    condition(nth(Among, preceding, 0, 1), Case), [' and '],
    condition(nth(Among, following, 0, 1), Case).
condition(nth(Among, Side, A, B), _) -->
    { Before is B - 1 },
    (   { Among-A-B == child-0-1 }
    ->  ['not(', Side, '-sibling::*)']
    ;   { A =:= 0 }
    ->  siblings(Among, Side), [' = ', Before]
    ;   ['('], siblings(Among, Side), [' - ', Before, ') mod ', A, ' = 0'],
        (   { A < 0 }
        ->  [' and '], siblings(Among, Side), [' <= ', Before]
        ;   { B > A }
        ->  [' and '], siblings(Among, Side), [' >= ', Before]
        ;   []
        )
    ).
condition(lang(Language), _) --> ['css:lang('], literal(Language), [')'].
condition(state(Name), _) --> state(Name).

matches(Case, Selector) -->
    { turned(Selector, compound(Name, Conditions), Back) },
    ( { name_test(Name, Case, Test) } -> ['self::', Test] ; name_condition(Name, Case) ),
    conjuncts(Conditions, Case),
    ( { Back == [] } -> [] ; [' and '], separated(Back, /, step(back, Case)) ).

conjuncts([], _) --> [].
conjuncts([Condition|Conditions], Case) -->
    [' and '], condition(Condition, Case),
    conjuncts(Conditions, Case).

siblings(child, Side) --> ['count(', Side, '-sibling::*)'].
siblings(type, Side) -->
    { Side == following -> After = 1 ; After = 0 },
    ['css:count-namesakes(', After, ')'].

attribute(Name, Case) -->
    ( { name_test(Name, Case, Test) } -> [@, Test] ; ['@*['], name_condition(Name, Case), [']'] ).

matches_nothing(Operator, '') :-
    memberchk(Operator, [~=, ^=, $=, *=]).
matches_nothing(~=, Value) :-
    split_string(Value, " \t\n\r\f", "", [_, _|_]).

ignores_case(i, _, _).
% The list is that of "Case-sensitivity of selectors" in the HTML standard.
ignores_case(default, html, default:is(Written)) :-
    ascii_lower(Written, Name),
    memberchk(Name,
              [ accept, 'accept-charset', align, alink, axis, bgcolor, charset, checked, clear,
                codetype, color, compact, declare, defer, dir, direction, disabled, enctype, face,
                frame, hreflang, 'http-equiv', lang, language, link, media, method, multiple,
                nohref, noresize, noshade, nowrap, readonly, rel, rev, rules, scope, scrolling,
                selected, shape, target, text, type, valign, valuetype, vlink
              ]).

test(=, Text, Value) --> !, [Text, ' = '], literal(Value).
test('|=', Text, Value) -->
    !,
    ['starts-with(concat(', Text, ', "-"), concat('], literal(Value), [', "-"))'].
test(Operator, Text, Value) -->
    { memberchk(Operator-Function,
                [(~=)-'contains-token', (^=)-'starts-with', ($=)-'ends-with', (*=)-contains])
    },
    [Function, '(', Text, ', '], literal(Value), [')'].

% XPath has no escapes, so a text with an apostrophe is put together from its parts.
literal(lower(Text)) --> !, ['lower-case('], literal(Text), [')'].
literal(Text) -->
    { atomic_list_concat(Parts, '\'', Text) },
    (   { Parts = [_, _|_] }
    ->  ['concat('], separated(Parts, ', "\'", ', literal), [')']
    ;   ['\'', Text, '\'']
    ).

% What the HTML standard says of a page that nobody has touched.
state(root) --> ['not(parent::*)'].
state(empty) --> ['not(* or text()[. != ""])'].
state(link) --> ['(self::a or self::area) and @href'].
state(checked) -->
    [ '(self::option and @selected or self::input and @checked and \c
       (lower-case(@type) = "checkbox" or lower-case(@type) = "radio"))'
    ].
state(disabled) --> control, [' and ('], is_disabled, [')'].
state(enabled) --> control, [' and not('], is_disabled, [')'].

control -->
    [ '(self::button or self::input or self::select or self::textarea or self::fieldset or \c
       self::optgroup or self::option)'
    ].

is_disabled -->
    [ '@disabled or self::option/parent::optgroup/@disabled or \c
       not(self::option or self::optgroup) and \c
       ancestor-or-self::*[parent::fieldset/@disabled]\c
       [not(self::legend) or preceding-sibling::legend]'
    ].
