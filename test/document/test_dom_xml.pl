:- module(test_dom_xml, []).
:- encoding(utf8).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(process)).
:- use_module(library(sgml)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/documents').
:- use_module('../support/scripts').

/** <module> Reading XML, against library(sgml) and xmllint */

real_file('/usr/share/mime/packages/freedesktop.org.xml').
real_file(File) :-
    member(Name, ['iso_639-3', 'iso_639-2', 'iso_3166-1', iso_4217, iso_15924]),
    format(atom(File), '/usr/share/xml/iso-codes/~w.xml', [Name]).

canonical(File, Text) :-
    process_create(path(xmllint), ['--nonet', '--c14n', file(File)],
                   [stdout(pipe(Out, [encoding(utf8)]))]),
    call_cleanup(read_string(Out, _, Text), close(Out)).

keeps_canonical_form(File, Dialect) :-
    load_document(File, Top, [dialect(Dialect)]),
    save_document('saved.xml', Top, []),
    canonical(File, Before),
    canonical('saved.xml', After),
    expect(Before == After),
    load_document('saved.xml', Again, [dialect(Dialect)]),
    expect_equal(Again, Top).

agrees_with_sgml(Source, Options) :-
    load_structure(Source, Expected, Options),
    load_document(Source, Top, Options),
    pointer_dom(Top, DOM),
    expect_equal(DOM, Expected).

sample("<?p x?><!--c--><a xmlns='u:' xmlns:p='v:' p:k='1' xml:lang='en'><p:b/><c xmlns=''/></a><?q?>").
sample("<a k=' x\n\ty&#10;&#9;&#13;&lt;&quot;'>&#13;\r\n]]&gt;<![CDATA[<&]]>é😀<!---->x</a>").
sample("<!DOCTYPE a [<!ENTITY e '<b>&f;</b>'><!ENTITY f 'x&#38;#60;'><!-- ] > -->]><a k='&f;'>&e;</a>").
sample("<!DOCTYPE a [<!ATTLIST a t NMTOKENS #IMPLIED d CDATA 'é' i ID #IMPLIED>]><a t=' p  q' i=' x '/>").
sample("<!DOCTYPE a [<!ENTITY % p '<!ENTITY e \"1\">'>%p;<!ENTITY e '2'>]><a>&e;</a>").
sample("<!DOCTYPE a [<!ELEMENT a ((b|c)+,d?)*><!NOTATION n PUBLIC 'n'>]><a>\n <b/>\n</a>").
sample("<p:a xmlns:p='u:'><p:b xmlns:p='v:' xmlns:q='u:'><q:c/></p:b><p:d/></p:a>").

spaced("<a>\n  x  <!--c--> y <b> </b>\n\n<c xml:space='preserve'> x  <d> </d></c>\n z\n<?q?>v \n</a>\n").
spaced("<a>\n<?p?>\nx\n<?q?>\n</a>").
spaced("<a><![CDATA[ ]]></a>").
spaced("<a><p>x</p><p><b/> <b/></p></a>").
spaced("<!DOCTYPE p [<!ELEMENT p (#PCDATA|b)*><!ELEMENT b EMPTY>]><p><b/> <b/></p>").

% ill_formed(Text, Line, PartOfCause)
ill_formed("<a>\n<b>\n</a>", 3, "</b>").
ill_formed("<a>\n", 2, "</a>").
ill_formed("<a></A>", 1, "</A>").
ill_formed("<a/>\n<b/>", 2, "after the root").
ill_formed("<a/>x", 1, "after the root").
ill_formed("x<a/>", 1, "root element").
ill_formed("<!-- only -->", 1, "root element").
ill_formed("<a k='1' k='2'/>", 1, "twice").
ill_formed("<a k=1/>", 1, "quotes").
ill_formed("<a k/>", 1, "\"=\"").
ill_formed("<a k='1'j='2'/>", 1, "\">\"").
ill_formed("<a k='<'/>", 1, "\"<\"").
ill_formed("<a>\r\n\r\nR & D</a>", 3, "&amp;").
ill_formed("<a>1 < 2</a>", 1, "a name").
ill_formed("<a>&nbsp;</a>", 1, "&nbsp;").
ill_formed("<a>]]></a>", 1, "]]>").
ill_formed("<a>\n\x1\</a>", 2, "U+0001").
ill_formed("<a>&#0;</a>", 1, "forbids").
ill_formed("<a>&#xD800;</a>", 1, "forbids").
ill_formed("<a>&#99999999999999999999;</a>", 1, "forbids").
ill_formed("<a><!-- -- --></a>", 1, "--").
ill_formed("<a><!-- </a>", 1, "-->").
ill_formed("<a><![CDATA[</a>", 1, "]]>").
ill_formed("<a><?xml version='1.0'?></a>", 1, "declaration").
ill_formed("<?xml encoding='UTF-8'?><a/>", 1, "version").
ill_formed("<?xml version='1.x'?><a/>", 1, "version").
ill_formed("<1a/>", 1, "a name").
ill_formed("<!DOCTYPE a [<!ELEMENT a (b,c|d)>]><a/>", 1, "\",\"").
ill_formed("<!DOCTYPE a [<!ENTITY e '&e;'>]>\n<a>&e;</a>", 2, "itself").
ill_formed("<!DOCTYPE a [<!ENTITY e '<b>'>]><a>&e;</b></a>", 1, "entity").
ill_formed("<!DOCTYPE a [<!ENTITY e '</a>'>]><a>&e;", 1, "entity").
ill_formed("<!DOCTYPE a [<!ENTITY e SYSTEM 'f'>]><a k='&e;'/>", 1, "outside").

% Each of 40 entities holds the one before it twice.
doubling(Seed, Body, Text) :-
    findall(Declaration,
            ( between(1, 40, N),
              M is N - 1,
              format(string(Declaration), "<!ENTITY e~d '&e~d;&e~d;'>", [N, M, M])
            ),
            Declarations),
    atomics_to_string(Declarations, Subset),
    format(string(Text), "<!DOCTYPE a [<!ENTITY e0 '~w'>~w]>~w", [Seed, Subset, Body]).

:- begin_tests(dom_xml).

test(real_files_keep_their_canonical_form,
     forall(( real_file(File), member(Dialect, [xml, xmlns]) ))) :-
    in_empty_directory(keeps_canonical_form(File, Dialect)).

test(samples_keep_their_canonical_form,
     forall(( sample(Text), member(Dialect, [xml, xmlns]) ))) :-
    with_file('in.xml', [utf8-Text], keeps_canonical_form('in.xml', Dialect)).

test(real_files_agree_with_sgml, forall(( real_file(File), member(Dialect, [xml, xmlns]) ))) :-
    agrees_with_sgml(File, [dialect(Dialect), space(remove)]).

test(names_and_attributes_agree_with_sgml, forall(member(Dialect, [xml, xmlns]))) :-
    agrees_with_sgml(string("<!DOCTYPE a [<!ATTLIST a t NMTOKENS #IMPLIED d CDATA 'x'>]>\c
                             <a xmlns='u' xmlns:p='v' p:k='1' t='m  n' xml:lang='en'><p:b/></a>"),
                     [dialect(Dialect), space(preserve)]).

test(an_empty_list_of_tokens_is_as_sgml_has_it, Root == e(a, [t=['']], [])) :-
    loaded(string("<!DOCTYPE a [<!ATTLIST a t NMTOKENS #IMPLIED>]><a t=''/>"), [], [_, Root]).

test(space_modes_agree_with_sgml,
     forall(( spaced(Text), member(Mode, [preserve, strict, sgml, default, remove]) ))) :-
    agrees_with_sgml(string(Text), [dialect(xml), space(Mode)]).

test(xml_space_names_a_mode, forall(member(Mode, [sgml, default, remove]))) :-
    agrees_with_sgml(string("<a xml:space='preserve'><b xml:space='default'> x  y </b>\c
                             <c xml:space='remove'> x </c><d xml:space='sgml'>\n x  </d>\c
                             <e XML:SPACE='remove'> x </e></a>"),
                     [dialect(xml), space(Mode)]).

test(preserve_keeps_all_white_space, Root == e(a, [], [' ', e(b, ['xml:space'=default], ['  '])])) :-
    loaded(string("<!DOCTYPE a [<!ELEMENT a (b)>]><a> <b xml:space='default'>  </b></a>"), [],
           [_, Root]).

test(comments_instructions_and_the_doctype_are_leaves,
     Nodes == [comment(a), doctype('r [<!--b-->]'), e(r, [], [x, comment(c), y, pi('p q')])]) :-
    loaded(string("<?xml version='1.0'?>\n<!--a-->\n<!DOCTYPE r [<!--b-->]>\n<r>x<!--c-->y<?p q?></r>\n"),
           [], Nodes).

test(ill_formed_xml_names_the_line_and_the_cause, forall(ill_formed(Text, Line, Part))) :-
    expect(load_error(string(Text), [dialect(xml)], Found, Cause)),
    expect_equal(Found, Line),
    expect(sub_atom(Cause, _, _, _, Part)).

test(an_error_message_names_the_file) :-
    with_file('bad.xml', [utf8-"<a>\n</b>"], catch(load_document('bad.xml', _, []), Error, true)),
    message_text(Error, Message),
    expect(sub_string(Message, _, _, _, "bad.xml:2:")).

test(no_prefix_of_a_document_loads, forall(sample(Text))) :-
    once(( sub_string(Text, End, _, _, "<?q?>") ; string_length(Text, End) )),
    expect_all(( sub_string(Text, 0, Length, _, Prefix), Length < End ),
               load_error(string(Prefix), [dialect(xml)], _, _)).

test(xmlns_refuses_bad_prefixes,
     forall(member(Text, ["<p:a/>", "<a><b xmlns:p='u'/><p:c/></a>", "<a:b:c xmlns:a='u'/>",
                          "<a xmlns:p='u' xmlns:q='u' p:k='' q:k=''/>"]))) :-
    expect(load_error(string(Text), [dialect(xmlns)], 1, _)).

test(files_that_a_document_names_stay_unread) :-
    Text = "<!DOCTYPE a SYSTEM 'a.dtd' [<!ENTITY s SYSTEM 'other'><!ENTITY % p SYSTEM 'a.dtd'>%p;]>\c
            <a>&s;&d;</a>",
    with_file(other, [utf8-"text"],
              ( write_text('a.dtd', "<!ENTITY d 'text'><!ATTLIST a k CDATA 'text'>"),
                write_text('a.xml', Text),
                loaded('a.xml', [], [_, Root])
              )),
    expect_equal(Root, e(a, [], [entity(s), entity(d)])),
    normal_form(Text, xml, Saved),
    expect(sub_string(Saved, _, _, _, "<a>&s;&d;</a>")).

test(xhtml_knows_the_entities_of_html, Root == e(html, [title='é'], ['\xA0\…'])) :-
    loaded(string("<!DOCTYPE html PUBLIC '-//W3C//DTD XHTML 1.0 Strict//EN' 'x.dtd'>\c
                   <html title='&eacute;'>&nbsp;&hellip;</html>"),
           [dialect(xml)], [_, Root]).

test(runaway_expansion_is_refused,
     forall(( member(Seed, ['', ha, '<b/>']), member(Body, ['<a>&e40;</a>', '<a k="&e40;"/>']),
              Seed-Body \== '<b/>'-'<a k="&e40;"/>'
            ))) :-
    doubling(Seed, Body, Text),
    expect(load_error(string(Text), [], 1, Cause)),
    expect(sub_atom(Cause, _, _, _, expansion)).

test(runaway_defaults_are_refused) :-
    repeated(100_000, x, Value),
    repeated(10_000, '<b/>', Body),
    format(string(Text), "<!DOCTYPE a [<!ATTLIST b k CDATA '~w'>]><a>~w</a>", [Value, Body]),
    expect(load_error(string(Text), [], 1, _)).

test(modest_expansion_is_read, Length == 131_072) :-
    doubling(ha, '<a>&e16;</a>', Text),
    loaded(string(Text), [], [_, e(a, [], [Expanded])]),
    atom_length(Expanded, Length).

:- end_tests(dom_xml).
