:- module(bench_loop_documents,
          [ new_document/4,             % +Document, +Size, -Top, -Numbers
            touched/3                   % +Top, +Number, -Pointer
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(tree_pointers/all)).

/** <module> Wide and deep documents for bench/loops.pl
*/

%!  new_document(+Document:pair, +Size:positive_integer, -Top:tree_pointer, -Numbers:list) is det.
%
%   Document is Kind-Shape, where Shape is `wide` or `deep`. Top has Size rows, side by side or each
%   in the one before, and shares no index with an earlier tree. Numbers are the rows', last first.

new_document(Kind-Shape, Size, Top, Numbers) :-
    flag(loop_document, Serial, Serial + 1),
    with_output_to(string(Text), write_document(Kind, Shape, Size, Serial)),
    loaded(Kind, Shape, Size, Text, Top),
    row(Kind, Shape, Pattern),
    axis_set(descendant_or_self, Pattern, [Top], Rows),
    findall(Number, ( member(Row, Rows), pointer_number(Row, Number) ), Ascending),
    reverse(Ascending, Numbers).

loaded(markup, _, _, Text, Top) :- load_document(string(Text), Top, [dialect(xml)]).
loaded(json, _, _, Text, Top) :- load_document(string(Text), Top, [dialect(json)]).
loaded(object, _, _, Text, Top) :- load_document(string(Text), Top, [dialect(json)]).
loaded(source, _, _, Text, Top) :- load_document(string(Text), Top, [dialect(prolog)]).
loaded(term, Shape, Size, Text, Top) :-
    findall(f(Text)*K, between(1, Size, K), Products),
    ( Shape == wide -> Term =.. [all|Products] ; foldl(added, Products, 0, Term) ),
    term_tree(Term, Tree),
    top_pointer(Tree, Top).

added(Product, Sum, Sum+Product+0).

row(markup, _, element(row, _)).
row(json, _, dict).
row(term, _, compound(*)).
row(source, _, compound(g)).
row(object, _, key(_)).

write_document(markup, wide, Size, Serial) :-
    format('<r n="~d">~n', [Serial]),
    forall(between(1, Size, K), format('  <row id="~d"><a>~d</a></row>~n', [K, K])),
    write('</r>').
write_document(markup, deep, Size, Serial) :-
    format('<r n="~d" xml:lang="en">', [Serial]),
    forall(between(1, Size, K), format('<row id="~d"><a>~d</a>', [K, K])),
    forall(between(1, Size, _), write('</row>')),
    write('</r>').
write_document(json, wide, Size, Serial) :-
    write('['),
    forall(between(1, Size, K), format('{"id": ~d, "a": [2, 1]},~n', [K])),
    format('~d]', [Serial]).
write_document(json, deep, Size, Serial) :-
    forall(between(1, Size, K), format('{"id": ~d, "a": [2, 1], "next": ', [K])),
    format('~d~*c', [Serial, Size, 0'}]).
write_document(object, wide, Size, Serial) :-
    write('{'),
    forall(between(1, Size, K), format('"k~d": ~d,~n', [K, K])),
    format('"n": ~d}', [Serial]).
write_document(source, wide, Size, Serial) :-
    forall(between(1, Size, K), format('p :- g(~d).~n', [K])),
    format('n(~d).', [Serial]).
write_document(source, deep, Size, Serial) :-
    write('p :- '),
    forall(between(1, Size, K), format('g(~d), \\+ (', [K])),
    format('n(~d)~*c.', [Serial, Size, 0')]).
write_document(term, _, _, Serial) :-
    write(Serial).

%!  touched(+Top:tree_pointer, +Number:nonneg, -Pointer:tree_pointer) is semidet.
%
%   Pointer is the node with that Number, after an edit at it or just below it.

touched(Top0, Number, Pointer) :-
    number_pointer(Top0, Number, Old),
    pointer_datum(Old, Datum),
    edit_before(Old, Edit0),
    (   Datum = element(Name, Attributes)
    ->  right_relabel(_, element(Name, [seen=Number|Attributes]), Edit0, Edit)
    ;   right_down(Edit0, Inside),
        (   Datum == dict
        ->  right_insert(node(key(seen), [node(atomic(Number), [])]), Inside, Edit)
        ;   right_replace(node(atomic(Number), []), Inside, Edit)
        )
    ),
    pointer_top(Edit, Top),
    number_pointer(Top, Number, Pointer).
