:- module(test_css, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/xpath)).
:- use_module('../support/checks').

/** <module> CSS selectors, by example and against a model that tests node by node */

page(Top) :-
    load_document(string("<!DOCTYPE html><html lang=en-GB id=root><body id=body>\c
        <p id=p1 class='note  big' title=\"it's &quot;x&quot; ]\">\c
        <a id=a1 href=/x.PDF rel=NEXT>x</a>\c
        <a id=a2 class=a:b name=n></a></p><!--c--> <p id=p2 lang=de class=notes><!--c--></p>\c
        <form id=f><input id=i1 type=CheckBox checked><input id=i2 checked disabled>\c
        <fieldset id=s disabled><legend id=l><input id=i3></legend><input id=i4></fieldset>\c
        <select id=sel><optgroup id=g disabled><option id=o selected></optgroup></select></form>"),
                  Top, [dialect(html)]).

ids(Context, Selector, Options, Ids) :-
    xpath_set(Context, css(Selector), Elements, Options),
    maplist([Element, Id]>>pointer_attribute(Element, id, Id), Elements, Ids).

finds(Context, Selector, Expected) :-
    ids(Context, Selector, [], Ids),
    expect_equal(Selector-Ids, Selector-Expected).

in_page(".note", [p1]).
in_page("p.big.note#p1", [p1]).
in_page(".Note, #P1", []).
in_page("BODY > P[CLASS]", [p1, p2]).
in_page(" #a2 , #a1/* , p */,#a1 ", [a1, a2]).
in_page(".a\\:b", [a2]).
in_page("#\\70 1 > \\61", [a1, a2]).
in_page("[title='it\\'s \"x\" ]']", [p1]).
in_page("[title=\"'] | //*[@id='p2\"]", []).
in_page("[ href $= '.pdf' ]", []).
in_page("[href$='.pdf' i][href^='/'][href*=x]", [a1]).
in_page("[rel=next]", [a1]).
in_page("[rel=next s]", []).
in_page("[lang|=en]", [root]).
in_page("[id|=p], [name|=''], [id^=''], [id$=''], [id*=''], [class~=''], [class~='note big']", []).
in_page(":root", [root]).
in_page("p:empty, a:empty", [a2, p2]).
in_page(":link", [a1]).
in_page("p:lang(EN), a:lang(de), p:lang(d)", [p1]).
in_page(":checked", [i1, o]).
in_page(":disabled", [i2, s, i4, g, o]).
in_page(":enabled", [i1, i3, sel]).
in_page("form > :NTH-child( EVEN )", [i2, sel]).
in_page("form > :nth-child(-N + 2)", [i1, i2]).
in_page("form > :nth-child(+3), form > :nth-child(99999999999999999999n-1)", [s]).
in_page("form > :only-of-type", [s, sel]).
in_page(":where(p):has(+ form, > [name])", [p1, p2]).

bad("", 0).
bad("a,", 2).
bad("a >", 3).
bad("> a", 0).
bad("a..b", 2).
bad("#1", 1).
bad("a[b", 3).
bad("a[=b]", 2).
bad("a[b=1]", 4).
bad("a[b='c]", 4).
bad("\u00e9 $", 2).
bad("a)", 1).
bad("a:hover", 1).
bad("a::before", 1).
bad("a:after", 1).
bad("a:unknown(b)", 1).
bad("a:first-child(1)", 1).
bad(":not()", 5).
bad(":not(a", 6).
bad(":nth-child(2n+)", 11).
bad(":nth-child(x)", 11).
bad("a /* b", 2).

nested(Depth, Selector) :-
    length(Levels, Depth),
    foldl([_, Inner, [":not(", Inner, ")"]]>>true, Levels, "a", Nest),
    flatten(Nest, Parts),
    atomics_to_string(Parts, Selector).

% The model. A selector is a Compound, or Left-Sign-Compound. A Compound is a list of tests.

random_element(Depth, node(element(Name, [class=Class]), Children)) :-
    random_member(Name, [a, b, c]),
    random_member(Class, [x, y, 'x y', 'x-y']),
    ( Depth =:= 0 -> Count = 0 ; random_between(0, 4, Count) ),
    Less is Depth - 1,
    findall(Child,
            ( between(1, Count, _),
              ( random_element(Less, Child) ; maybe(0.3), Child = node(pcdata(t), []) )
            ),
            Children).

random_selector(Depth, Selector) :-
    random_member(Name, [a, b, c, *, *]),
    random_between(0, 2, Count),
    findall(Test, ( between(1, Count, _), random_test(Depth, Test) ), Tests),
    (   maybe(0.4)
    ->  random_selector(Depth, Left),
        random_member(Sign, [' ', >, +, ~]),
        Selector = Left-Sign-[name(Name)|Tests]
    ;   Selector = [name(Name)|Tests]
    ).

random_test(Depth, Test) :-
    (   Depth > 0,
        maybe(0.4)
    ->  Less is Depth - 1,
        random_selector(Less, One),
        random_selector(Less, Other),
        random_member(Sign, [' ', >, +, ~]),
        random_member(Test, [is([One, Other]), not([One]), not([One, Other]), has(Sign, One)])
    ;   random_between(-2, 3, A),
        random_between(-2, 4, B),
        random_member(Test, [ class(x), class(y), dashed(x), nth(child, A, B),
                              nth('last-child', A, B), nth('of-type', A, B), nth('last-of-type', A, B)
                            ])
    ).

write_css(Left-Sign-Right) :- write_css(Left), write(Sign), write_css(Right).
write_css([Test|Tests]) :- maplist(write_css, [Test|Tests]).
write_css(name(Name)) :- write(Name).
write_css(class(Class)) :- format('.~w', [Class]).
write_css(dashed(Word)) :- format('[class|=~w]', [Word]).
write_css(nth(Kind, A, B)) :-
    ( B < 0 -> Plus = '' ; Plus = + ),
    format(':nth-~w(~dn~w~d)', [Kind, A, Plus, B]).
write_css(is(List)) :- format(':is(~@)', [write_list(List)]).
write_css(not(List)) :- format(':not(~@)', [write_list(List)]).
write_css(has(Sign, Selector)) :- format(':has(~w~@)', [Sign, write_css(Selector)]).

write_list([First|Others]) :-
    write_css(First),
    forall(member(Other, Others), ( write(', '), write_css(Other) )).

% leftmost(+Selector, +Node, -First): Node matches, with First for the selector's first compound.
leftmost(Left-Sign-Right, Node, First) :-
    leftmost(Right, Node, _),
    related(Sign, Other, Node),
    leftmost(Left, Other, First).
leftmost([Test|Tests], Node, Node) :-
    forall(member(Each, [Test|Tests]), passes(Each, Node)).

related(' ', Other, Node) :- up_down_plus(Other, Node).
related(>, Other, Node) :- up_down(Other, Node).
related(~, Other, Node) :- left_right_plus(Other, Node).
related(+, Other, Node) :-
    once(( left_right_plus(Other, Node), pointer_datum(Other, element(_, _)) )).

passes(name(Name), Node) :- pointer_datum(Node, element(Own, _)), memberchk(Name, [*, Own]).
passes(class(Class), Node) :- class_parts(' ', Node, Parts), memberchk(Class, Parts).
passes(dashed(Word), Node) :- class_parts(-, Node, [Word|_]).
passes(is(List), Node) :- member(Selector, List), leftmost(Selector, Node, _).
passes(not(List), Node) :- \+ passes(is(List), Node).
passes(has(Sign, Selector), Node) :-
    ( up_down_plus(Node, Last) ; left_right_plus(Node, Later), up_down_star(Later, Last) ),
    leftmost(Selector, Last, First),
    related(Sign, Other, First),
    Other == Node.
passes(nth(Kind, A, B), Node) :-
    ( sub_atom(Kind, _, _, 0, type) -> pointer_datum(Node, element(Name, _)) ; true ),
    ( sub_atom(Kind, 0, _, _, last) -> Left-Right = Node-Other ; Left-Right = Other-Node ),
    findall(x, ( left_right_star(Left, Right), pointer_datum(Other, element(Name, _)) ), Counted),
    length(Counted, Position),
    between(0, 10, N),
    Position =:= A*N + B.

class_parts(Separator, Node, Parts) :-
    pointer_datum(Node, element(_, [class=Class])),
    atomic_list_concat(Parts, Separator, Class).

agrees_with_model :-
    random_element(3, Root),
    random_member(Tree, [Root, node(document, [Root])]),
    top_pointer(Tree, Top),
    findall(Node, up_down_star(Top, Node), Nodes),
    forall(between(1, 15, _),
           ( ( maybe -> Context = Top ; random_member(Context, Nodes) ),
             random_selector(2, Selector),
             with_output_to(string(Text), write_css(Selector)),
             xpath_set(Context, css(Text), Found),
             findall(Node, ( up_down_plus(Context, Node), once(leftmost(Selector, Node, _)) ), All),
             expect_equal(Text-Found, Text-All)
           )).

:- begin_tests(css).

test(selectors_on_a_page, forall(in_page(Selector, Ids))) :-
    page(Top),
    finds(Top, Selector, Ids).

test(random_selectors_agree_with_the_model) :-
    for_seeds(60, agrees_with_model).

test(a_selector_may_look_above_its_context_but_finds_only_below) :-
    page(Top),
    xpath_chk(Top, css("p"), P),
    finds(P, "body p > a + *, p", [a2]).

test(xml_minds_the_case_of_names_and_values) :-
    load_document(string("<r><Item id='1' type='A'/><item id='2' type='a' K=''/></r>"), Top, []),
    finds(Top, "Item", ['1']),
    finds(Top, "[type=a]", ['2']),
    finds(Top, "ITEM, [k]", []).

test(a_piece_of_a_page_counts_as_html,
     forall(member(Text, ["<p><B id=1>", "x<B id=1>", "<br><B id=1>"]))) :-
    load_document(string(Text), Top, [dialect(html)]),
    finds(Top, "B[ID]", ['1']).

test(a_bar_gives_a_namespace, forall(member(Dialect, [xml, xmlns]))) :-
    load_document(string("<r xmlns:p='u'><a id='1' k='v'/><p:a id='2' p:k='v'/></r>"), Top,
                  [dialect(Dialect)]),
    forall(member(Selector-Ids,
                  [ "p|a"-['2'], "p|*"-['2'], "*|a"-['1', '2'], "|a"-['1'], "p\\:a"-['2'],
                    "[p|k=v]"-['2'], "[*|k|=v]"-['1', '2'], "[|k]"-['1']
                  ]),
           finds(Top, Selector, Ids)),
    ids(Top, "q|a", [namespaces([q=u])], ['2']).

test(an_edit_takes_a_selector) :-
    page(Top0),
    xpath_edit(css("p:first-of-type"), right_delete, Top0, Top),
    finds(Top, "p, a", [p2]).

test(css_of_anything_but_a_string_is_a_path_term, Datum == element(css, [n='2'])) :-
    load_document(string("<r><css n='1'/><css n='2'/></r>"), Top, []),
    xpath_chk(Top, "r", Root),
    xpath(Root, css(last), Element),
    pointer_datum(Element, Datum).

test(a_dom_takes_no_selector, error(type_error(tree_pointer, _))) :-
    xpath([element(a, [], [])], css("a"), _).

test(a_bad_selector_is_an_error_with_its_place, forall(bad(Selector, Offset))) :-
    page(Top),
    catch(xpath_set(Top, css(Selector), _), error(syntax_error(_), Place), true),
    expect_equal(Place, string(Selector, Offset)).

test(nesting_has_the_limit_of_xpath) :-
    page(Top),
    nested(900, Deep),
    finds(Top, Deep, [a1, a2]),
    nested(1001, TooDeep),
    expect_error(xpath(Top, css(TooDeep), _), resource_error(xpath_nesting)).

:- end_tests(css).
