:- module(tree_pointers_fuse_codes,
          [ move/5,                     % ?Goal, ?Kind, ?Subject, ?From, ?To
            reading/5,                  % ?Goal, ?Kind, ?Subject, ?Pointer, ?Datum
            edge/4,                     % ?Goal, ?Kind, ?Subject, ?Pointer
            encode/4,                   % +Kind, +Input, +Operations, -Call
            decode/3                    % +Call, -Input, -Operations
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/2, append/3, reverse/2]).

/** <module> The goals that fused_goals/N stands for, and their codes

An operation is op(Role, Subject, Arguments). Compiled programs hold the codes,
so they are fixed.
*/

%!  move(?Goal:callable, ?Kind:atom, ?Subject:atom, ?From:any, ?To:any) is nondet.
%   Goal makes one move with a pointer of Kind.

move(left_right(P, Q),    fat,  next_sibling,     P, Q).
move(left_right(Q, P),    fat,  previous_sibling, P, Q).
move(up_down_first(P, Q), fat,  first_child,      P, Q).
move(up_down(Q, P),       fat,  parent,           P, Q).
move(previous_next(P, Q), fat,  next,             P, Q).
move(previous_next(Q, P), fat,  previous,         P, Q).
move(right(P, Q),         edit, right,            P, Q).
move(left(P, Q),          edit, left,             P, Q).
move(right_down(P, Q),    edit, right_down,       P, Q).
move(left_down(P, Q),     edit, left_down,        P, Q).
move(up(P, Q),            edit, up,               P, Q).

%!  reading(?Goal:callable, ?Kind:atom, ?Subject:atom, ?Pointer:any, ?Datum:any) is nondet.
%   Goal reads one datum.

reading(pointer_datum(P, D), fat,  self,  P, D).
reading(right_datum(P, D),   edit, right, P, D).
reading(left_datum(P, D),    edit, left,  P, D).

%!  edge(?Goal:callable, ?Kind:atom, ?Subject:atom, ?Pointer:any) is nondet.
%   Goal holds where a fat pointer cannot make the move Subject.

edge(at_right(P),  either, next_sibling,     P).
edge(at_left(P),   either, previous_sibling, P).
edge(at_bottom(P), fat,    first_child,      P).
edge(at_top(P),    either, parent,           P).

% As in cpp/swipl/predicates/fused.cpp.
kind_code(either, 0).  kind_code(fat, 1).  kind_code(edit, 2).

role_code(step, 1).  role_code(pass, 2).  role_code(read, 3).
role_code(try, 4).   role_code(edge, 5).  role_code(match, 6).

subject_code(next_sibling, 0).  subject_code(previous_sibling, 1).
subject_code(first_child, 2).   subject_code(parent, 3).
subject_code(next, 4).          subject_code(previous, 5).
subject_code(self, 6).          subject_code(right, 8).
subject_code(left, 9).          subject_code(right_down, 10).
subject_code(left_down, 11).    subject_code(up, 12).
subject_code(up_and_right, 13).

%!  encode(+Kind:atom, +Input:var, +Operations:list, -Call:compound) is det.
%   Call does the Operations, starting at the pointer Input.

encode(Kind, Input, Operations, Call) :-
    reverse(Operations, Reversed),
    foldl(add_digit, Reversed, 0, Digits),
    kind_code(Kind, KindCode),
    Code is Digits << 2 \/ KindCode,
    maplist(arg(3), Operations, ArgumentLists),
    append(ArgumentLists, Arguments),
    compound_name_arguments(Call, fused_goals, [Code, Input|Arguments]).

add_digit(op(Role, Subject, _), Code0, Code) :-
    role_code(Role, RoleCode),
    subject_code(Subject, SubjectCode),
    Code is Code0 << 7 \/ RoleCode << 4 \/ SubjectCode.

%!  decode(+Call:any, -Input:any, -Operations:list) is semidet.
%   The inverse of encode/4. Fails for any other term.

decode(Call, Input, Operations) :-
    compound(Call),
    compound_name_arguments(Call, fused_goals, [Code, Input|Arguments]),
    integer(Code),
    Code > 0,
    Digits is Code >> 2,
    once(operations(Digits, Arguments, Operations)).

operations(0, [], []).
operations(Digits, Arguments, [op(Role, Subject, Own)|Operations]) :-
    RoleCode is Digits >> 4 /\ 7,
    SubjectCode is Digits /\ 15,
    role_code(Role, RoleCode),
    subject_code(Subject, SubjectCode),
    role_arguments(Role, Own),
    append(Own, Others, Arguments),
    Later is Digits >> 7,
    operations(Later, Others, Operations).

role_arguments(pass, []) :- !.
role_arguments(match, [_, _]) :- !.
role_arguments(_, [_]).
