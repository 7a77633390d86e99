:- module(test_readable, []).
:- use_module(library(plunit)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module(library(tree_pointers/xpath)).
:- use_module('../support/checks').

/** <module> pointer_text/3 with readable(true) */

reads_as("<html><head><title>T</title><style>p{}</style></head><body> a <script>x</script> b\c
          <template><p>t</p></template><!--c--> </body></html>", "a b").
reads_as("<title>T</title><p>a", "a").
reads_as("<p>\n  one <b> two </b>\tth<i>ree</i>&nbsp;\n</p>", "one two three\u00a0").
reads_as("a<div> <div><p>b</p> </div> </div>c<hr>d<ul><li>e<li> f </ul>", "a\nb\nc\nd\ne\nf").
reads_as("<p>a <br> b<br><br>c<br></p><p>d</p><br>e<br>", "a\nb\n\nc\nd\n\ne").
reads_as("a<pre>\n  b  <i> c</i>\n\n\td\n</pre> e", "a\n  b   c\n\n\td\ne").
reads_as("x<table>\n<tr>\n <th> a </th>\n <th>b</th>\n</tr><tr><td></td><td>c</td><td></td></tr>\c
          <tr><td><p>d</p></td><td><p>e</p><p>f</p></td></tr></table>y",
         "x\na\tb\n\tc\t\nd\te\nf\ny").
reads_as("<p> </p>", "").

html(Text, Top) :-
    load_document(string(Text), Top, [dialect(html)]).

:- begin_tests(readable).

test(a_page_reads_as_in_a_browser, forall(reads_as(Page, Expected))) :-
    html(Page, Top),
    expect_det(pointer_text(Top, Text, [readable(true)])),
    expect_equal(Text, Expected).

test(a_part_keeps_the_white_space_of_a_pre_above_it, Texts == ["T t", "a  b", "c d", ""]) :-
    html("<title>T  t</title><pre><b>a  b</b></pre><b>c  d</b><script>e</script>", Top),
    findall(Text,
            ( xpath(Top, "//title | //b | //script", Part),
              pointer_text(Part, Text, [readable(true)])
            ),
            Texts).

test(names_may_have_a_namespace, Text == "a\nb") :-
    load_document(string("<div xmlns='u'><p>a</p><style>s</style>b</div>"), Top, [dialect(xmlns)]),
    pointer_text(Top, Text, [readable(true)]).

test(without_the_option_it_is_all_the_text, Text == " a x") :-
    html("<p> a <script>x</script></p>", Top),
    pointer_text(Top, Text, []).

test(bad_arguments_are_errors) :-
    html("a", Top),
    expect_error(pointer_text(Top, _, [readable(yes)]), type_error(_, yes)),
    expect_error(pointer_text(Top, _, none), type_error(list, none)),
    expect_error(pointer_text(a, _, [readable(true)]), type_error(tree_pointer, a)),
    top_pointer(node(element(p, []), [node(pcdata(_), [])]), Open),
    expect_error(pointer_text(Open, _, [readable(true)]), instantiation_error).

:- end_tests(readable).
