:- module(paths,
          [ random_document/2,          % +Nodes, -Tree
            plain_words/1,              % -Words
            document_words/2,           % +Top, -Words
            random_xpath/2,             % +Words, -Text
            random_path_term/1,         % -Path
            numbered_results/3          % +Context, +Path, -Results
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(yall)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/xpath)).

/** <module> Random documents, and random paths that find something in them

_Words_ is words(Elements, Attributes, Texts): the names and the literals to use.
*/

plain_words(words([a, b, c, 'p:a'], [x, y, 'p:x', 'xml:lang'],
                  ['1', '2', ' 3 ', '-1.5', '', en, 'en-GB', 'a b', '\u00e9\u4e2d\U0001F600'])).

document_words(Top, words(Elements, Attributes, Texts)) :-
    axis_set(descendant, element(_, _), [Top], All),
    findall(Element-Attribute-Text,
            ( between(1, 40, _),
              random_member(Pointer, All),
              pointer_datum(Pointer, element(Element, Pairs)),
              random_member(Attribute=Text, [id=''|Pairs]),
              \+ sub_atom(Text, _, _, _, '\''),
              \+ sub_atom(Text, _, _, _, '\n')
            ),
            Found),
    maplist([E-A-T, E, A, T]>>true, Found, Elements, Attributes, Texts).

% No text is empty or next to another, so that it can be saved and read again.
random_document(Nodes, node(document, [node(comment(top), []), node(Root, Children)])) :-
    Root = element(a, ['xmlns:p'='urn:p', x='1']),
    random_children(Nodes, element, Children).

random_children(0, _, []) :-
    !.
random_children(Nodes, Previous, [node(Datum, Children)|Siblings]) :-
    random_member(Kind, [element, element, element, element, text, text, text, comment, pi]),
    (   Kind-Previous == text-text
    ->  random_datum(element, Datum)
    ;   random_datum(Kind, Datum)
    ),
    (   Datum = element(_, _)
    ->  random_member(Most, [0, 1, 3, Nodes]),
        Below is min(Nodes - 1, random(Most + 1))
    ;   Below = 0
    ),
    random_children(Below, element, Children),
    Rest is Nodes - 1 - Below,
    random_children(Rest, Kind, Siblings).

random_datum(element, element(Name, Attributes)) :-
    plain_words(words(Elements, Names, Texts)),
    random_member(Name, Elements),
    findall(Key=Value,
            ( member(Key, Names), maybe(0.35), random_member(Value, Texts) ),
            Attributes).
random_datum(text, pcdata(Text)) :-
    plain_words(words(_, _, Texts)),
    exclude(==(''), Texts, Full),
    random_member(Text, Full).
random_datum(comment, comment(Text)) :-
    random_member(Text, ['1', note]).
random_datum(pi, pi(Text)) :-
    random_member(Text, ['a 2', b]).

numbered_results(Context, Path, Results) :-
    xpath_set(Context, Path, Found),
    maplist(numbered, Found, Results).

numbered(Result, Numbered) :-
    (   is_pointer(Result)
    ->  pointer_number(Result, Number),
        Numbered = node(Number)
    ;   Numbered = Result
    ).

                 /*******************************
                 *           XPATH 1.0          *
                 *******************************/

random_xpath(Words, Text) :-
    random_member(Type, [nodes, nodes, nodes, nodes, path, path, boolean, number, string]),
    random_between(2, 4, Depth),
    with_output_to(string(Text), expand(Words, Depth, Type)).

% A string stands for itself. At depth 0 a symbol takes one of its short forms.
expand(Words, Depth, Part) :-
    (   string(Part)
    ->  write(Part)
    ;   is_list(Part)
    ->  maplist(expand(Words, Depth), Part)
    ;   Part = one_of(Choices)
    ->  random_member(Choice, Choices),
        expand(Words, Depth, Choice)
    ;   Part = word(Position)
    ->  arg(Position, Words, All),
        random_member(Word, All),
        write(Word)
    ;   Part = in(Symbol)
    ->  Below is Depth - 1,
        expand(Words, Below, Symbol)
    ;   findall(Form, ( short(Part, Form) ; Depth > 0, long(Part, Form) ), Forms),
        expand(Words, Depth, one_of(Forms))
    ).

short(any, one_of([nodes, nodes, boolean, number, string])).
short(nodes, path).
short(nodes, steps).
short(path, ["//", steps]).
short(path, one_of([["/", steps], [".//", steps], ["/*/", steps], ["//", step]])).
short(steps, step).
short(step, [one_of([word(1), word(1), "*"]), predicates]).
short(step, [axis, "::", test, predicates]).
short(step, one_of([".", "..", attribute, attribute, [test, predicates], ["@*", predicates]])).
short(attribute, ["@", word(2)]).
short(axis, one_of([ "self", "child", "parent", "descendant", "descendant-or-self", "ancestor",
                     "ancestor-or-self", "following-sibling", "preceding-sibling", "following",
                     "preceding"
                   ])).
short(test, one_of([word(1), word(1), "*", "node()"])).
short(test, one_of([ word(1), "*", "node()", "text()", "comment()", "processing-instruction()",
                     "processing-instruction('a')"
                   ])).
short(predicates, "").
short(boolean,
      one_of([[attribute, "=", literal], [attribute, relation, number], "true()", "false()"])).
short(number, one_of(["1", "1", "2", "3", "0", "1.5", ".5", "-1"])).
short(string, literal).
short(literal, ["'", word(3), "'"]).
short(relation, one_of([" = ", " = ", "!=", " < ", "<=", ">", " >= "])).
short(predicate, one_of([position, attribute, word(1), boolean])).
short(position, one_of([ "1", "1", "2", "last()", "last() - 1", ["position()", relation, number],
                         "position() mod 2 = 0", ["position()", relation, "last()"]
                       ])).

long(nodes, one_of([[in(nodes), " | ", in(nodes)], ["(", in(nodes), ")/", in(steps)]])).
long(nodes, ["(", in(nodes), ")[", in(predicate), "]"]).
long(steps, [step, one_of(["/", "/", "/", "//"]), in(steps)]).
long(predicates, ["[", in(predicate), "]", in(predicates)]).
long(predicate, ["(", in(position), one_of([") and ", ") or "]), in(any)]).
long(predicate, one_of([position, boolean, boolean, steps, steps, any])).
long(predicate, one_of([position, boolean, boolean, steps, steps, any])).
long(predicate, one_of([position, [steps, relation, any], [in(any), relation, in(steps)]])).
long(boolean, [in(any), relation, in(any)]).
long(boolean, [in(steps), relation, in(any)]).
long(boolean, [in(any), one_of([" and ", " or "]), in(any)]).
long(boolean, [one_of(["not(", "not(", "boolean(", "lang("]), in(any), ")"]).
long(boolean, [one_of(["contains(", "starts-with("]), in(any), ", ", in(string), ")"]).
long(number, [one_of(["count(", "count(", "sum("]), in(nodes), ")"]).
long(number, ["(", in(number), one_of([" + ", " - ", " * ", " mod "]), in(any), ")"]).
long(number, [in(number), one_of([" + ", " - ", " * "]), in(number)]).
long(number, one_of([["-", in(any)], [in(number), " div ", one_of(["2", "0", "-4"])]])).
long(number, [one_of(["number(", "floor(", "ceiling(", "round(", "string-length("]), in(any), ")"]).
long(string, [one_of(["string(", "normalize-space("]), one_of(["", in(any), in(any)]), ")"]).
long(string, [one_of(["name(", "local-name(", "namespace-uri("]), one_of(["", in(nodes)]), ")"]).
long(string,
     [one_of(["concat(", "substring-before(", "substring-after("]), in(any), ",", in(any), ")"]).
long(string, ["substring(", in(any), ", ", in(number), one_of(["", [", ", in(number)]]), ")"]).
long(string, ["translate(", in(any), ", ", in(string), ", ", in(string), ")"]).

                 /*******************************
                 *          PATH TERMS          *
                 *******************************/

random_path_term(Path) :-
    length(Variables, 2),
    repeat,
    path_term(2, Variables, Path),
    compound(Path),
    !.

path_term(Depth, Variables, Path) :-
    spec(Depth, Variables, First),
    random_member(Start, [//First, //First, //First, /First, First]),
    random_member(More, [0, 0, 1, 1, 2]),
    length(Specs, More),
    maplist(spec(Depth, Variables), Specs),
    foldl(add_step, Specs, Start, Path).

add_step(Spec, Left, Path) :-
    random_member(Path, [Left/Spec, Left/Spec, Left//Spec, Left/(/Spec)]).

spec(Depth, Variables, Spec) :-
    random_member(Name, [a, a, b, b, c, 'p:a', *, *, self]),
    random_member(Count, [0, 0, 0, 1, 1, 1, 2, 3]),
    length(Modifiers, Count),
    maplist(modifier(Depth, Variables), Modifiers),
    Term =.. [Name|Modifiers],
    (   maybe(0.1)
    ->  random_member(Namespace, ['urn:p', _]),
        Spec = Namespace:Term
    ;   Spec = Term
    ).

modifier(Depth, Variables, Modifier) :-
    plain_words(words(_, Names, Texts)),
    random_member(Name, Names),
    random_member(Text, Texts),
    random_member(V, Variables),
    random_member(Function, [ @Name, @x, @_, @x(number), @y(upper), @y(string), text, text(string),
                              normalize_space, number, quote(Text)
                            ]),
    random_member(Modifier0,
                  [ 1, 2, last, last-1, index(V), index(1+1), index(last), Function, Function, self,
                    content, @Name=Text, @Name=Text, Function=Text, Function=V, V=Text,
                    @Name=lower_case(Text), text=upper_case(Text), contains(Function, Text),
                    contains(text, Function), self=element(_, [_|_], _), self=_, content=[_],
                    content=[element(a, _, _)|_], path, path, path
                  ]),
    (   Modifier0 \== path
    ->  Modifier = Modifier0
    ;   Depth > 0
    ->  Below is Depth - 1,
        path_term(Below, Variables, Modifier)
    ;   Modifier = a
    ).
