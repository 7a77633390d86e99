:- module(mutation,
          [ mutated_document/3,         % +Family, -Bytes, -Options
            edited_at_random/3          % +Dialect, +Top0, -Top
          ]).
:- encoding(utf8).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(utf8)).
:- use_module(library(yall)).
:- use_module(library(tree_pointers)).
:- use_module(random_json, [random_json/2, random_json_edit/2]).
:- use_module(random_markup).

/** <module> Damaged documents, and careless edits of them

A _Family_ is `xml`, `html` or `json`.
*/

%!  mutated_document(+Family, -Bytes:string, -Options:list) is det.
%
%   Bytes is a sample with a few random changes, in a random encoding. Options are for loading it.

mutated_document(Family, Bytes, Options) :-
    any(Sample, sample(Family, Sample)),
    random_member(Count, [0, 1, 1, 1, 1, 1, 2, 2, 3, 8]),
    length(Steps, Count),
    foldl(mutate(Family), Steps, Sample, Mutated),
    random_member(LineEnd, ["\n", "\n", "\r\n", "\r"]),
    atomic_list_concat(Lines, '\n', Mutated),
    atomic_list_concat(Lines, LineEnd, Text),
    encode(Text, Encoded, Encoding),
    (   maybe(0.1)
    ->  mutate(bytes, _, Encoded, Bytes)
    ;   Bytes = Encoded
    ),
    random_options(Family, Others),
    append(Encoding, Others, Options).

any(Template, Goal) :-
    findall(Template, Goal, All),
    random_member(Template, All).

random_options(Family, Options) :-
    (   Family == xml
    ->  random_member(Dialect, [xml, xmlns])
    ;   Dialect = Family
    ),
    random_member(Space, [sgml, default, remove]),
    convlist([Chance-Option, Option]>>maybe(Chance),
             [0.95-dialect(Dialect), 0.25-space(Space), 0.25-fragment(true), 0.4-recover(true)],
             Options).

mutate(Family, _, Text0, Text) :-
    string_length(Text0, Length),
    random_between(0, Length, Near),
    (   maybe(0.6)
    ->  next_boundary(Text0, Near, At)
    ;   At = Near
    ),
    random_member(Most, [0, 0, 0, 1, 1, 4, 20, Length]),
    Room is min(Most, Length - At),
    random_between(0, Room, Removed),
    sub_string(Text0, 0, At, _, Before),
    From is At + Removed,
    sub_string(Text0, From, _, 0, After),
    random_member(Kind, [nothing, token, token, token, token, part, run]),
    insertion(Kind, Family, Text0, Inserted),
    atomics_to_string([Before, Inserted, After], Text).

% Between two tags or values a change is less often fatal.
next_boundary(Text, Near, At) :-
    sub_string(Text, Near, _, 0, Rest),
    split_string(Rest, "<,\n", "", [Skipped|_]),
    string_length(Skipped, Distance),
    At is Near + Distance.

insertion(nothing, _, _, "").
insertion(token, Family, _, Token) :-
    any(Tokens, tokens(Family, Tokens)),
    random_member(Token, Tokens).
insertion(part, _, Text, Part) :-
    string_length(Text, Length),
    random_between(0, Length, From),
    Most is min(60, Length - From),
    random_between(0, Most, Size),
    sub_string(Text, From, Size, _, Part).
% Long enough to move the rest across the blocks that the readers scan.
insertion(run, Family, Text, Run) :-
    (   maybe
    ->  insertion(token, Family, Text, Token)
    ;   random_member(Token, [x, ' '])
    ),
    random_between(2, 70, Count),
    length(Tokens, Count),
    maplist(=(Token), Tokens),
    atomics_to_string(Tokens, Run).

encode(Text, Bytes, Options) :-
    (   maybe(0.6)
    ->  Form = utf8, Mark = [], Options = []
    ;   any(f(Form, Mark, Options), form(Form, Mark, Options))
    ),
    atom_codes(Text, Codes),
    append(Mark, Codes, Marked),
    phrase(spelling(Form, Marked), Octets),
    string_codes(Bytes, Octets).

form(Form, [0xFEFF], []) :-
    member(Form, [utf8, utf16(little), utf16(big)]).
form(utf16(little), [], []).
form(legacy(Spellings), [], [encoding(Encoding)]) :-
    legacy(Encoding, Spellings).

% Any character beyond ASCII becomes one of these. Most are not how the encoder would spell theirs.
legacy('iso-8859-1', [[0xE9], [0x85]]).
legacy('windows-1252', [[0xE9], [0x80]]).
legacy('windows-1258', [[0xE9], [0'a, 0xEC]]).
legacy(cp932, [[0x95, 0x5C], [0xED, 0x40], [0xFA, 0x5C]]).
legacy('euc-jisx0213', [[0xA4, 0xF7], [0xA4, 0xAB]]).
legacy('iso-2022-jp', [`\e$BF|\e(B`, `\e$@F|\e(B`, `\e$B<>\e(J`]).

spelling(utf8, Codes) -->
    !,
    utf8_codes(Codes).
spelling(Form, Codes) -->
    foldl(character(Form), Codes).

character(utf16(Order), Code) -->
    (   { Code < 0x10000 }
    ->  word(Order, Code)
    ;   { High is 0xD7C0 + (Code >> 10), Low is 0xDC00 + (Code /\ 0x3FF) },
        word(Order, High),
        word(Order, Low)
    ).
character(legacy(Spellings), Code) -->
    (   { Code < 0x80 }
    ->  [Code]
    ;   { random_member(Bytes, Spellings) },
        Bytes
    ).

word(Order, Word) -->
    { divmod(Word, 256, High, Low) },
    (   { Order == big }
    ->  [High, Low]
    ;   [Low, High]
    ).

sample(xml, "<?xml version='1.0' standalone='no'?>\n<!-- é -->\n<r k = 'a&amp;b' j=\"it's\">\n  \c
             <a>x &lt; y&#233;</a>\n  <b/><b ></b >\n  <![CDATA[ <&]]]]><![CDATA[> ]]>\n  \c
             <?p q?>日本]]&gt;<c xml:space='preserve'> ] </c>\n</r>\n<?end?>\n").
sample(xml, "<r xmlns='urn:a' xmlns:p='urn:p'>\n\t<p:a p:k='1' k='2'><b xmlns=''>é<c/></b></p:a>\n\t\c
             <d xmlns:p='urn:q' xmlns:q='urn:p'><p:e q:k='&#10;\n'/>😀</d>\n\t<f xml:lang='en'/>\n</r>").
sample(xml, "<!DOCTYPE r [\n<!ENTITY e 'x<b k=\"&f;\">é</b>y'>\n<!ENTITY f 'z&#38;#60;'>\n\c
             <!ATTLIST b d CDATA 'def' t NMTOKENS #IMPLIED>\n<!ELEMENT r (#PCDATA|b)*>\n\c
             <!ENTITY % p '<!ENTITY g \"\">'>%p;<!-- ] -->\n]>\n\c
             <r>a&e;b<b t=' m  n '/>&f;<c k='&f;'>&g;</c><b d='own'>&e;&e;</b></r>").
sample(xml, "<!DOCTYPE r SYSTEM 'r.dtd' [<!ENTITY x SYSTEM 'x.xml'><!NOTATION n PUBLIC 'n'>\c
             <!ATTLIST a xmlns CDATA #FIXED 'urn:d'>]><r>&x;<a k='é'>t&u;</a><b><c k='&u;'/></b></r>").
sample(xml, "<!DOCTYPE html PUBLIC '-//W3C//DTD XHTML 1.0 Strict//EN' 'x.dtd'>\n\c
             <html xmlns='http://www.w3.org/1999/xhtml'><head><meta charset='utf-8'/><script/>\c
             </head>\n<body><p title='&eacute;'>a&nbsp;<br />é</p></body></html>\n").
sample(xml, "<l><i>1</i><i>1</i> <i >1</i><i><i><i/></i></i>]<i/>]<i/>></l>").
sample(html, "<!DOCTYPE html>\n<html lang=en><head><title>a &amp b</title>\n\c
              <style>p > b {}</style><script>if (a<b) '<!--'</script></head>\n\c
              <body><P CLASS=x id='y' hidden>é<br>two<p>three&copy\n<!-- c --></body></html>\n").
sample(html, "<ul>\n <li>a\n <li><a href=u?a&b=c>b</a>\n <li><ol><li>c</ol>\n</ul>\c
              <dl><dt>é<dd>e</dl><select><option selected>f<optgroup><option>g</select>").
sample(html, "<table><caption>c<tr><td>a<td><b>b<tr><th>é</table><p><b>1<i>2</b>3</i>4</p></p>\c
              <div><a href=u>x<div>y</a>z</div></span></div>").
sample(html, "<meta charset=utf-8><pre>\n\n a</pre><textarea>\n<b>&lt;</textarea><?php f(); ?>\c
              <svg viewBox='0 0'><path d=M/><title>é</title><![CDATA[x<]]></svg>\c
              <noscript><p>n</noscript><template><td>t</template><x/><!x><xmp>&amp;</xmp>&#x80;").
sample(html, "a &am<b></b>p; < <i>b</i> &<u></u>lt <h1>é</h2><img src=a/><plaintext></p>").
sample(Family, Text) :-
    Family \== json,
    between(1, 2, _),
    awkward_markup(Family, false, Text).
sample(json, Text) :-
    random_json(false, Text).
sample(json, "{\n  \"name\": \"é\\u00e9\\n\\ud83d\\ude00\",\n  \"n\": [1.10, 1e3, -0, 1E400],\n  \c
              \"o\": {\"a\": null, \"a\": true, \"\": {}},\n  \"e\": []\n}\n").
sample(json, "// head\n[ /* a */ 1, // one\n  \"two\" /* b */ , {\"k\" /* c */ : // d\n  false,},\n  \c
              [[], [ ], [0,],], 123456789012345678901234567890 // é\n] // tail").
sample(json, "{\"a\":[1,1,1],\"b\":{\"c\":{\"d\":\"日本\\/\"}},\"e\":-1.5e-3}").
sample(json, "{\"a\": 1}\n[2]\n\"é\" 3\nnull\n").

tokens(bytes, ["\x0\", "\x80\", "\xC3\", "\xE2\\x82\", "\xFF\", "\xD8\", "\xDC\", "\e", "\e$B"]).
tokens(Family, ["\n", "\r", "\t", " ", "é", "😀", "\x0\", "\f", "\x85\", "\xFEFF\", "\xFFFD\",
                "\xFFFF\", "\"", "'", "\\", "/", "-", ":", "]", "0"]) :-
    Family \== bytes.
tokens(Family, ["<", ">", "</", "/>", "=", "&", ";", "&#", "&#x41;", "&#13;", "&#0;", "&amp;", "&e;",
                "<!--", "-->", "<!--c-->", "<?", "?>", "<?p?>", "<![CDATA[", "]]>", "<![CDATA[]]>",
                " k='v'", "<b>", "</b>", "<b/>", "<!DOCTYPE r>"]) :-
    member(Family, [xml, html]).
tokens(xml, ["<a>é</a>", "<p:a/>", "<a xmlns='urn:p'><b/></a>", " xmlns:p='xml'", " xmlns=''",
             " xml:space='default'", "&f;", "&u;", "%p;", "<!ENTITY u '&u;'>", "<!ENTITY u '<a>'>",
             "<!ATTLIST a k ID ' d '>", "<!ELEMENT a ((b,c)|d+)?>", " encoding='latin1'",
             "<?xml version='1.0' encoding='UTF-8'?>", "<![CDATA[ ]]>"]).
tokens(html, Tags) :-
    member(Format, ["<~w>", "</~w>"]),
    findall(Tag, ( html_name(Name), format(string(Tag), Format, [Name]) ), Tags).
tokens(json, ["{", "}", "[", "]", ",", ",1", ",\"k\":2", ",[]", ",{}", "//", "//c\n", "/*", "*/",
              "/**/", "\\u", "\\ud800", "\\u0000", "true", "null", ".", "e", "1e999", "-0.0"]).

html_name(Name) :-
    member(Name, [html, head, body, p, div, a, b, nobr, li, ul, dd, table, tbody, tr, td, col, br,
                  select, option, form, button, h1, pre, textarea, title, script, style, noscript,
                  template, svg, math, foreignobject, frameset, rt]).

%!  edited_at_random(+Dialect, +Top0, -Top) is det.
%
%   Top is Top0 after up to four edits. The result need not be a document.

edited_at_random(Dialect, Top0, Top) :-
    random_member(Count, [1, 1, 1, 2, 2, 4]),
    length(Dialects, Count),
    maplist(=(Dialect), Dialects),
    foldl(edit_once, Dialects, Top0, Top).

edit_once(json, Top0, Top) :-
    !,
    random_json_edit(Top0, Top).
edit_once(Dialect, Top0, Top) :-
    (   at_bottom(Top0)
    ->  Top = Top0
    ;   random_edit(Dialect, Top0, Top)
    ).
