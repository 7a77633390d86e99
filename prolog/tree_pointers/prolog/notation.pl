:- module(tree_pointers_prolog_notation,
          [ notation/3,                 % +Writer, +Plan, -Notation
            priority/5,                 % +Writer, +Notation, +Plan, +Kind, -Priority
            operand_limits/3,           % +Type, +Priority, -Limits
            leaf_text/3,                % +Writer, +Datum, -Text
            name_text/3,                % +Writer, +Name, -Text
            operator_text/3,            % +Writer, +Name, -Text
            is_control_name/1,          % +Name
            is_neck_name/1              % +Name
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2]).
:- autoload(library(error), [domain_error/2]).
:- use_module(build, [is_variable_name/1]).
:- use_module(plan, [plan_children/2, same_old/2]).
:- use_module(spelling, [old_part/3]).

/** <module> The notation of a node, its priority, and the text of a new token

These follow the operators and flags of the writer's module. write_term/2 is of
use only for leaves, since the children of a new node may be old text.
*/

%!  notation(+Writer:compound, +Plan:compound, -Notation:any) is det.
%   Notation is operator(Form, Type, Priority), or another form of old_part/3.
%   @error domain_error(prolog_node, Datum) if no source has such a node.

notation(Writer, Plan, Notation) :-
    Plan = plan(Datum, _, Old, _),
    plan_children(Plan, Children),
    (   ground(Datum),
        notation(Datum, Children, Old, Writer, Found)
    ->  Notation = Found
    ;   domain_error(prolog_node, Datum)
    ).

notation(compound(Name), Children, Old, writer(_, _, Module, Mode, _), Notation) :-
    blob(Name, _),
    (   Old \== none,
        old_part(form, Old, canonical),
        old_part(datum, Old, compound(Name))
    ->  Notation = canonical
    ;   Name == {},
        Children = [_]
    ->  Notation = braces
    ;   ( Mode \== canonical ; is_control_name(Name) ; is_neck_name(Name) ),
        operator(Children, Old, Form, Types),
        member(Type, Types),
        current_op(Priority, Type, Module:Name),
        \+ is_new_signed_number(Name, Children)
    ->  Notation = operator(Form, Type, Priority)
    ;   Notation = canonical
    ).
notation(conjunction, Children, _, _, Notation) :-
    unless_empty(Children, chain, Notation).
notation(disjunction, Children, _, _, Notation) :-
    unless_empty(Children, chain, Notation).
notation(list, Children, _, _, Notation) :-
    unless_empty(Children, list, Notation).
notation(open_list, Children, _, _, Notation) :-
    (   Children = [_]
    ->  Notation = chain
    ;   unless_empty(Children, list, Notation)
    ).
notation(dict, _, _, _, dict).
notation(dict(_), _, _, _, dict).
notation(key(_), [_], _, _, member).
notation(atomic(X), [], _, _, leaf) :-
    atomic(X).
notation(variable(Name), [], _, _, leaf) :-
    is_variable_name(Name).
notation(codes(_), [], _, _, leaf).
notation(chars(_), [], _, _, leaf).
notation(quasi_quotation(_), [], _, _, leaf).

unless_empty([], _, leaf).
unless_empty([_|_], Notation, Notation).

operator([_, _], _, infix, [xfx, xfy, yfx]).
operator([_], Old, Form, Types) :-
    (   Old \== none,
        old_part(form, Old, postfix)
    ->  member(Form-Types, [postfix-[xf, yf], prefix-[fy, fx]])
    ;   member(Form-Types, [prefix-[fy, fx], postfix-[xf, yf]])
    ).

% Other systems read `- 1` as a number.
is_new_signed_number(Name, [plan(atomic(Number), _, Old, Slot)]) :-
    memberchk(Name, [-, +]),
    number(Number),
    \+ ( same_old(Old, Slot), old_part(datum, Old, atomic(Number)) ).

%!  is_control_name(+Name:atom) is semidet.
%!  is_neck_name(+Name:atom) is semidet.

is_control_name(Name) :-
    memberchk(Name, [',', ;, '|', ->, *->]).

is_neck_name(Name) :-
    memberchk(Name, [:-, ?-, -->, =>, ==>, ?=>]).

%!  priority(+Writer:compound, +Notation:any, +Plan:compound, +Kind:any, -Priority:integer) is det.
%   An atom that is an operator needs parentheses anywhere but as an `argument`.

priority(_, operator(_, _, Own), _, _, Priority) =>
    Priority = Own.
priority(Writer, chain, Plan, Kind, Priority) =>
    (   plan_children(Plan, [Only])
    ->  notation(Writer, Only, Notation),
        priority(Writer, Notation, Only, Kind, Inner),
        (   Inner > 999
        ->  Priority = 0
        ;   Priority = Inner
        )
    ;   arg(1, Plan, conjunction)
    ->  Priority = 1000
    ;   Priority = 1100
    ).
priority(writer(_, _, Module, _, _), leaf, plan(atomic(Name), _, _, _), Kind, Priority),
        atom(Name), Kind \== argument, current_op(_, _, Module:Name) =>
    Priority = 1201.
priority(_, _, _, _, Priority) =>
    Priority = 0.

%!  operand_limits(+Type:atom, +Priority:integer, -Limits:list(integer)) is det.
%   Limits has the highest priority that each operand may have.

operand_limits(Type, Priority, Limits) :-
    atom_chars(Type, Letters),
    foldl(limit(Priority), Letters, Limits, []).

limit(_, f) --> [].
limit(Priority, x) --> { Limit is Priority - 1 }, [Limit].
limit(Priority, y) --> [Priority].

%!  leaf_text(+Writer:compound, +Datum:any, -Text:text) is det.
%!  name_text(+Writer:compound, +Name:atomic, -Text:string) is det.
%!  operator_text(+Writer:compound, +Name:atom, -Text:text) is det.
%   A character that the encoding lacks is escaped.

leaf_text(Writer, atomic(X), Text) => name_text(Writer, X, Text).
leaf_text(_, list, Text) => Text = "[]".
leaf_text(_, open_list, Text) => Text = "[]".
leaf_text(_, conjunction, Text) => Text = "true".
leaf_text(_, disjunction, Text) => Text = "fail".
leaf_text(_, quasi_quotation(Quotation), Text) => Text = Quotation.
leaf_text(writer(_, _, Module, _, _), variable(Name), Text) =>
    (   current_prolog_flag(Module:var_prefix, true),
        \+ sub_atom(Name, 0, _, _, '_')
    ->  atom_concat('_', Name, Text)
    ;   Text = Name
    ).
leaf_text(Writer, Datum, Text) =>
    Datum =.. [Kind, String],
    (   quote(Writer, Kind, Quote)
    ->  quoted(Writer, Quote, String, Text)
    ;   (   Kind == codes
        ->  string_codes(String, List)
        ;   string_chars(String, List)
        ),
        maplist(name_text(Writer), List, Elements),
        atomic_list_concat(Elements, ', ', Inside),
        atomics_to_string(['[', Inside, ']'], Text)
    ).

quote(writer(_, _, Module, _, _), Kind, Quote) :-
    member(Flag-Quote, [double_quotes-0'", back_quotes-0'`]),
    current_prolog_flag(Module:Flag, Kind),
    !.

name_text(Writer, X, Text) :-
    Writer = writer(_, _, Module, _, style(Last, _, _)),
    (   string(X),
        quote(Writer, string, Quote)
    ->  quoted(Writer, Quote, X, Text)
    ;   atom(X),
        Last < 0x10FFFF,
        atom_codes(X, Codes),
        member(Code, Codes),
        Code > Last
    ->  quoted(Writer, 0'\', X, Text)
    ;   format(string(Text), '~W', [X, [quoted(true), module(Module)]])
    ).

operator_text(Writer, Name, Text) :-
    (   memberchk(Name, [',', '|', '.'])
    ->  Text = Name
    ;   name_text(Writer, Name, Text)
    ).

quoted(writer(_, _, Module, _, style(Last, _, _)), Quote, String, Text) :-
    string_codes(String, Codes),
    current_prolog_flag(Module:character_escapes, Escapes),
    foldl(quoted_code(Escapes, Quote, Last), Codes, Inside, [Quote]),
    string_codes(Text, [Quote|Inside]).

quoted_code(Escapes, Quote, Last, Code, Codes, Rest) :-
    (   Escapes == false
    ->  (   Code == Quote
        ->  Codes = [Code, Code|Rest]
        ;   Codes = [Code|Rest]
        )
    ;   memberchk(Code-Letter, [Quote-Quote, 0'\\-0'\\, 0'\n-0'n, 0'\t-0't, 0'\r-0'r])
    ->  Codes = [0'\\, Letter|Rest]
    ;   ( Code < 0'\s ; Code == 0x7F ; Code > Last )
    ->  format(codes(Codes, Rest), '\\x~16R\\', [Code])
    ;   Codes = [Code|Rest]
    ).
