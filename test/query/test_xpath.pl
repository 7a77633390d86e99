:- module(test_xpath, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/xpath)).
:- use_module('../support/checks').
:- use_module('../support/paths').

/** <module> XPath 1.0: the specification's rules, and how results and options appear in Prolog */

xml(Text, Top) :-
    load_document(string(Text), Top, [dialect(xml)]).

shop(Top) :-
    xml("<!DOCTYPE shop [<!ENTITY far SYSTEM 'far.xml'><!ATTLIST item tags NMTOKENS #IMPLIED>]>\c
         <?style a b?><shop xml:lang='en-GB'>\c
         <item id='a' tags=' x  y '><name>Tea</name><price>2.5</price></item>\c
         <item id='b' see='c a'><name>Caf\u00e9</name><price>4</price><!--new--></item>&far;\c
         <item xml:id='c' xml:lang='fr'><name>Th\u00e9 <b>vert</b></name><price>n/a</price></item>\c
         </shop>", Top).

% An element is shown by its name, and another node by its datum.
shown(Context, Path, Options, Shown) :-
    xpath_set(Context, Path, Results, Options),
    maplist(show, Results, Shown).

show(Result, Shown) :-
    (   is_pointer(Result)
    ->  pointer_datum(Result, Datum),
        ( Datum = element(Name, _) -> Shown = e(Name) ; Shown = Datum )
    ;   Shown = Result
    ).

gives(Context, Path, Expected) :-
    gives(Context, Path, [], Expected).

gives(Context, Path, Options, Expected) :-
    shown(Context, Path, Options, Shown),
    expect_equal(Path-Shown, Path-Expected).

value("1 div 4", 0.25).
value("9007199254740992", 9007199254740992).
value("9007199254740994", 9007199254740994.0).
value("-0", 0).
value("1 div 0", 1.0Inf).
value("1 div -0", -1.0Inf).
value("0 div 0", 1.5NaN).
value("concat(5 mod 2, 5 mod -2, -5 mod 2, -5 mod -2)", '11-1-1').
value("8 - 3 - 2 + 2 * 3 div 4", 4.5).
value("- - 2", 2).
value("3 > 2 > 1", false).
value("1 < 2 = 2 > 1 or 1 div 0 and 0", true).
value("string(0.1 + 0.2)", '0.30000000000000004').
value("string(1 div 3)", '0.3333333333333333').
value("string(1000000 * 1000000 * 1000000000)", '1000000000000000000000').
value("string(1 div 10000000)", '0.0000001').
value("concat(-0, ' ', -1 div 0, ' ', 0 div 0, ' ', true())", '0 -Infinity NaN true').
value("number(' \t-12.50\n')", -12.5).
value("number('.5') + number('5.')", 5.5).
value("number('0.1000000000000000055511151231257827')", 0.1).
value("concat(number('1e3'), number('+1'), number('-'), number('.'), number('1 2'))",
      'NaNNaNNaNNaNNaN').
value("concat(round(2.5), round(-2.5), round(0.49999999999999994))", '3-20').
value("1 div round(-0.2)", -1.0Inf).
value("round(4503599627370497)", 4503599627370497).
value("concat(floor(-1.5), ceiling(-1.5), 1 div ceiling(-0.5))", '-2-1-Infinity').
value("number('.1000000000000000055511151231257827') + number('4503599627370497.')",
      4503599627370497).
value("upper-case('az@[`{ Stra\u00dfe \u00ff \u0101\u0100 \u03c2 \U00010428')",
      'AZ@[`{ STRASSE \u0178 \u0100\u0100 \u03a3 \U00010400').
value("lower-case('AZ@[`{ \u00c9\u00d7 \u0130 \u0416 \u212a \u4e2d')",
      'az@[`{ \u00e9\u00d7 i\u0307 \u0436 k \u4e2d').
value("concat(ends-with('abc', 'bc'), ends-with('abc', 'ab'), \c
              ends-with('', ''), ends-with('c', 'bc'))",
      truefalsetruefalse).
value("concat(contains-token(' a\tb ', ' b'), contains-token('ab', 'a'), contains-token(' ', ''))",
      truefalsefalse).
value("contains-token(//item/@see, 'a') and not(contains-token(//item/@see, 'c a'))", true).
value("substring('12345', 1.5, 2.6)", '234').
value("substring('12345', 0, 3)", '12').
value("substring('12345', 0 div 0, 3)", '').
value("substring('12345', 1, 0 div 0)", '').
value("substring('12345', -42, 1 div 0)", '12345').
value("substring('12345', -1 div 0, 1 div 0)", '').
value("substring('12345', -1 div 0)", '12345').
value("substring('a\u00e9\U0001F600\u4e2dz', 3, 2)", '\U0001F600\u4e2d').
value("string-length('\u00e9\U0001F600')", 2).
value("translate('--aaa--', 'abc-', 'ABC')", 'AAA').
value("translate('\u00e9a\U0001F600', 'a\u00e9\U0001F600a', '\u4e2de')", 'e\u4e2d').
value("normalize-space(' a \t\n b\u00a0 ')", 'a b\u00a0').
value("concat(substring-before('a/b/c', '/'), substring-after('a/b/c', '/'))", 'ab/c').
value("concat(substring-before('ab', ''), '|', substring-after('ab', ''))", '|ab').
value("contains('', '') and starts-with('a', '')", true).
value("'1' = '1.0'", false).
value("'1' = 1.0", true).
value("'a' = true() and 2 = true() and true() > false()", true).
value("'b' > 'a' or 0 div 0 = 0 div 0", false).
value("0 div 0 != 0 div 0", true).
value("//price = 4 and //price != 4 and //price < 3 and 3 < //price", true).
value("//none = //none or //none != //none or //none != 1 or //none < 1", false).
value("//none = false() and //none < true()", true).
value("false() < //name and //name >= true()", true).
value("//price != //price and not(//b != //b)", true).
value("//price > //price and not(//price[. = 4] < //price)", true).
value("sum(//price[. > 0])", 6.5).
value("sum(//price)", 1.5NaN).
value("string(//item[3]/name)", 'Th\u00e9 vert').
value("concat(position(), last())", '11').
value("concat(name(//@xml:id), ' ', local-name(//@xml:id), ' ', name(/node()), name(/))",
      'xml:id id style').
value("string(/processing-instruction('style'))", 'a b').
value("count(//*[lang('EN')])", 7).
value("count(//name[lang('fr')] | //*[lang('e')] | //*[lang('en-G')])", 1).

nodes("/", [document]).
nodes("/node()", [pi('style a b'), e(shop)]).
nodes("/shop/node()", [e(item), e(item), e(item)]).
nodes("//item[1]/@tags", ['x y']).
nodes("//item[@tags = 'x y']/@id", [a]).
nodes("//item[2]/@* | //item[2] | //comment()", [e(item), b, 'c a', comment(new)]).
nodes("id('b c nothing')/name/text()", [pcdata('Caf\u00e9'), pcdata('Th\u00e9 ')]).
nodes("id(//@see)/price/text()", [pcdata('2.5'), pcdata('n/a')]).
nodes("//b/ancestor::*[1] | //b/ancestor::*[last()]", [e(shop), e(name)]).
nodes("(//b/ancestor::*)[1]", [e(shop)]).
nodes("//b/preceding::price[1]/text()", [pcdata('4')]).
nodes("//@see/following::*[position() < 3]", [e(name), e(price)]).
nodes("//b/.//. | (//name[b]//text())[1]", [pcdata('Th\u00e9 '), e(b), pcdata(vert)]).
nodes("//@see/preceding::*", [e(item), e(name), e(price)]).
nodes("//@see/ancestor-or-self::node()", [document, e(shop), e(item), 'c a']).
nodes("//@see/self::* | //@see/node() | //@see/following-sibling::node()", []).
nodes("//item[1.5] | //item[0] | //item[0 div 0] | //item[4]", []).
nodes("child :: shop / item [ 2 ] / @ id", [b]).
nodes("div | or/and | * [* * * = 1] | mod[div div div]", []).

bad_path("", 0).
bad_path("//", 2).
bad_path("a/", 2).
bad_path("a[1", 3).
bad_path("\u00e9\u00e9 b", 3).
bad_path("a[@x = 'b]", 7).
bad_path("a[@x = \u201cb\u201d]", 7).
bad_path("1e3", 1).
bad_path("1 divide 2", 2).
bad_path("a/sibling::b", 2).
bad_path("a/string()", 2).
bad_path(".[1]", 1).
bad_path("$ x", 1).
bad_path("p :a", 2).
bad_path("a | 1", 4).
bad_path("'a'/b", 0).
bad_path("count(1)", 6).
bad_path("1 + concat('a')", 4).
bad_path("true(1)", 0).

spaces("<r xmlns='urn:d' xmlns:p='urn:p' p:k='1' k='2' xml:lang='en'>\c
        <a/><p:a/><b xmlns='' xmlns:q='urn:q'><a/><q:c/></b></r>").

in_both_dialects("/r/a | //p:a/..", 2).
in_both_dialects("//p:*", 1).
in_both_dialects("/*/@*", 3).
in_both_dialects("//@p:k[. = 1] | //@k[. = 2] | //@xml:lang | //@xmlns | //@xmlns:p", 3).
in_both_dialects("//@p:*", 1).
in_both_dialects("//*[local-name() = 'a']", 3).
in_both_dialects("//*[namespace-uri() = 'urn:d']", 2).
in_both_dialects("//*[namespace-uri() = '']", 2).
in_both_dialects("//@*[namespace-uri() = '']", 1).
in_both_dialects("//*[name() = 'q:c'] | //*[name() = 'r'] | //@*[name() = 'p:k']", 3).
in_both_dialects("/*/namespace::*", 3).
in_both_dialects("//namespace::*[name() = '']", 3).
in_both_dialects("//namespace::q[. = 'urn:q']/..", 3).
in_both_dialects("//namespace::xml[. = 'http://www.w3.org/XML/1998/namespace']", 6).
in_both_dialects("//*[lang('en')]", 6).

random_edit(_, Top0, Top) :-
    xpath_set(Top0, "/*//node()", Nodes),
    random_member(Node, Nodes),
    random_member(Other, Nodes),
    random_document(3, node(_, [_, New])),
    random_member(Change, [ left_insert(New), left_insert(Other), right_promote_children,
                            right_wrap(element(b, [y='1']), 1), right_replace(New)
                          ]),
    edit_before(Node, Edit0),
    call(Change, Edit0, Edit),
    pointer_top(Edit, Top).

% A doctype at the end makes it another tree, with the same numbers.
flat_twin(Top, Twin) :-
    pointer_tree(Top, node(document, Children)),
    append(Children, [node(doctype(twin), [])], More),
    top_pointer(node(document, More), Twin).

:- begin_tests(xpath).

test(values_follow_the_specification, forall(value(Path, Value))) :-
    shop(Top),
    gives(Top, Path, [Value]).

test(nodes_follow_the_specification, forall(nodes(Path, Nodes))) :-
    shop(Top),
    gives(Top, Path, Nodes).

test(the_last_result_leaves_no_choice_point) :-
    shop(Top),
    expect_solutions(Id, xpath(Top, '//item/@id', Id), [a, b]).

test(a_result_that_is_text_is_compared_with_string_values) :-
    shop(Top),
    expect_solutions(x, xpath(Top, "//name | //name/text()", "Tea"), [x, x]),
    expect_solutions(x, xpath(Top, "//name", 'Th\u00e9 vert'), [x]),
    expect_solutions(x, xpath(Top, "//name", 'Th\u00e9 '), []),
    expect_solutions(x, xpath(Top, "//@id", "b"), [x]),
    expect_solutions(x, xpath(Top, "count(//item)", "3"), [x]),
    expect_solutions(x, xpath(Top, "count(//item)", 3), [x]),
    expect(xpath_chk(Top, "//price", '4')),
    expect(\+ xpath_chk(Top, "1 = 2", true)).

test(xpath_chk_gives_the_first_solution) :-
    plain_words(Words),
    for_seeds(20, ( random_document(100, Tree),
                    top_pointer(Tree, Top),
                    forall(( between(1, 50, _), random_xpath(Words, Path) ),
                           ( findall(R, once(xpath(Top, Path, R)), Expected),
                             expect_solutions(R, xpath_chk(Top, Path, R), Expected)
                           ))
                  )).

test(xpath_chk_goes_on_past_a_result_that_a_constraint_refuses, Id == b) :-
    shop(Top),
    dif(Id, a),
    xpath_chk(Top, "//@id", Id).

test(variables_of_each_type) :-
    shop(Top),
    xpath_set(Top, "//item", [A, B, C]),
    gives(Top, "//item[name = $n]/@id", [variables([n="Tea", n='Caf\u00e9'])], [a]),
    gives(Top, "//item[$n]/@id", [variables([n=2])], [b]),
    gives(Top, "//item[$n]/@id", [variables([n='2'])], [a, b]),
    gives(Top, "concat($t, boolean($t), $b, $x)", [variables([t=false, b=boolean(false), x=1r2])],
          ['falsetruefalse0.5']),
    gives(Top, "$one/@id | $many[1]/@id | $none", [variables([one=B, many=[C, A, A], none=[]])],
          [a, b]),
    gives(Top, "//name[. = $quote]", [variables([quote="' or '1' = '1"])], []).

test(bad_variables_are_errors) :-
    shop(Top),
    xml("<other/>", Other),
    expect_error(xpath(Top, "false() and $x", _), existence_error(xpath_variable, x)),
    expect_all(member(Value-Error, [ _-instantiation_error, f(1)-type_error(xpath_value, _),
                                     text-type_error(tree_pointer, text),
                                     [1]-type_error(tree_pointer, 1),
                                     boolean(2)-type_error(bool, 2),
                                     Other-domain_error(pointer_into_same_tree, Other)
                                   ]),
               expect_error(xpath(Top, "$x/a", _, [variables([x=Value])]), Error)).

test(a_syntax_error_shows_the_place, forall(bad_path(Path, Place))) :-
    shop(Top),
    catch(xpath(Top, Path, _), error(syntax_error(_), Context), true),
    expect_equal(Context, string(Path, Place)).

test(a_syntax_error_is_printed_with_its_cause) :-
    shop(Top),
    catch(xpath(Top, "//a[@x = 1", _), Error, true),
    message_text(Error, Text),
    expect(sub_string(Text, _, _, _, "expected ]")),
    expect(sub_string(Text, _, _, _, "//a[@x = 1")).

test(an_unknown_function_is_named, error(existence_error(xpath_function, 'matches'))) :-
    shop(Top),
    xpath(Top, "//none[matches(., 'a')]", _).

test(names_and_namespaces_in_both_dialects, forall(member(Dialect, [xml, xmlns]))) :-
    spaces(Text),
    load_document(string(Text), Top, [dialect(Dialect)]),
    expect_all(in_both_dialects(Path, Count),
               ( xpath_set(Top, Path, Results),
                 length(Results, Found),
                 expect_equal(Path-Found, Path-Count)
               )).

test(the_option_namespaces_comes_before_the_root) :-
    spaces(Text),
    load_document(string(Text), Top, [dialect(xmlns)]),
    gives(Top, "//q:c", []),
    gives(Top, "//a", [e('urn:d':a), e(a)]),
    gives(Top, "//p:c", [namespaces([p="urn:q"])], [e('urn:q':c)]),
    gives(Top, "//a", [namespaces([''='urn:p'])], [e('urn:p':a), e(a)]).

test(a_given_prefix_finds_its_namespace_however_it_is_written, forall(member(D, [xml, xmlns]))) :-
    load_document(string("<p xmlns='urn:m' xmlns:x='urn:m'><v a='1' x:a='2'/><x:v a='3'/>\c
                          <v xmlns='urn:n' a='4'/><w xmlns:x='urn:n' x:a='5'/></p>"),
                  Top, [dialect(D)]),
    Options = [namespaces([m='urn:m', n='urn:n'])],
    gives(Top, "/m:p/m:v/@a", Options, ['1', '3']),
    gives(Top, "//m:v[last()]/@a | //n:*/@a", Options, ['3', '4']),
    gives(Top, "//@m:a", Options, ['2']),
    gives(Top, "count(//m:*[@n:a = 5])", Options, [1]).

test(a_tree_from_a_dom_may_have_strings_numbers_and_adjacent_text) :-
    dom_tree([element(a, [n=1, f=1.5, s="\u00e9", l=[x, 2]], [one, "two", 3])], Tree),
    top_pointer(Tree, Top),
    gives(Top, "/a/@*", ['1', '1.5', '\u00e9', 'x 2']),
    gives(Top, "concat(count(/a/text()), /a)", ['3onetwo3']).

test(an_element_at_the_top_is_the_only_child_of_a_root) :-
    plain_words(Words),
    for_seeds(20, ( random_document(40, node(document, [_, Element])),
                    top_pointer(Element, Bare),
                    top_pointer(node(document, [Element]), Top),
                    up_down_first(Top, Root),
                    forall(( between(1, 50, _), random_xpath(Words, Path) ),
                           ( shown(Root, Path, [], All),
                             (   All = [document|Rest]
                             ->  (   xpath(Root, Path, Root)
                                 ->  Expected = Rest
                                 ;   Expected = [e(a)|Rest]
                                 )
                             ;   Expected = All
                             ),
                             gives(Bare, Path, Expected)
                           ))
                  )).

test(an_edited_tree_answers_as_a_flat_one) :-
    plain_words(Words),
    for_seeds(25, ( random_document(300, Tree),
                    top_pointer(Tree, Top0),
                    numlist(1, 4, Edits),
                    foldl(random_edit, Edits, Top0, Top1),
                    forall(between(1, 30, _),
                           ( random_edit(_, Top1, Top),
                             random_xpath(Words, Path),
                             numbered_results(Top, Path, Results),
                             flat_twin(Top, Twin),
                             numbered_results(Twin, Path, Expected),
                             expect_equal(Path-Results, Path-Expected)
                           ))
                  )).

test(an_edit_pointer_is_the_node_on_its_right) :-
    shop(Top),
    xpath_chk(Top, "//item[2]", Item),
    edit_before(Item, Edit0),
    right_insert(node(element(item, [id=new]), []), Edit0, Edit),
    gives(Edit, "@id | following-sibling::*[1]/@id", [new, b]),
    right_down(Edit, Inside),
    expect_error(xpath(Inside, ".", _), domain_error(edit_pointer_before_tree, _)).

test(the_variables_of_a_tree_must_be_bound) :-
    top_pointer(node(element(a, [k=Value]), []), Top),
    expect_error(xpath(Top, "@k", _), instantiation_error),
    Value = v,
    gives(Top, "@k", [v]).

test(xpath_edit_edits_every_match) :-
    xml("<a><b>1<b>2</b></b><c/><b k='x'/></a>", Top0),
    xpath_edit("//b[not(@k)]", right_promote_children, Top0, Top1),
    xpath_edit("//*[@k = $k]", right_delete, [variables([k=x])], Top1, Top2),
    xpath_edit(//c, right_relabel(_, element(d, [])), Top2, Top),
    pointer_dom(Top, DOM),
    expect_equal(DOM, [element(a, [], ['1', '2', element(d, [], [])])]).

test(xpath_edit_without_a_match_gives_the_same_tree, Top == Top0) :-
    shop(Top0),
    xpath_edit("//none", right_delete, Top0, Top).

test(xpath_edit_fails_with_its_goal_and_needs_pointers) :-
    shop(Top),
    expect(\+ xpath_edit("//name", right_relabel(other, x), Top, _)),
    expect_error(xpath_edit("//@id", right_delete, Top, _), type_error(tree_pointer, a)),
    expect_error(xpath_edit("1", right_delete, Top, _), type_error(tree_pointer, 1)).

:- end_tests(xpath).
