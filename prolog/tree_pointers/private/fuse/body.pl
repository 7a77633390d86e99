:- module(tree_pointers_fuse_body,
          [ fuse_body/4                 % +Module, +Head, +Body0, -Body
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2, reverse/2]).
:- use_module(library(occurs), [free_of_var/2, occurrences_of_var/3]).
:- use_module(codes, [edge/4, encode/4, move/5, reading/5]).
:- use_module(imports, [is_ours/2, rely_on/2]).

/** <module> Rewrite a clause body to use fused_goals/N

One fused call stands for a row of _due_ goals: moves, each from where the one
before ended, and perhaps the reading of a datum. It also works out _hints_
about the pointer that it ends on, for the goals further on in the body,
in whichever branch. A hint says whether the pointer is at an edge, or gives the
result of a move, or rules a datum out. Where it settles nothing, the goal
runs as it was written.

The first goal of a fused call raises an error unless its input is a pointer.
So later goals may take that for granted, and no error comes early or late.

The context is at(Module, Before, After), where the two terms hold the variables
that occur before and after the goals at hand.
*/

%!  fuse_body(+Module:atom, +Head:callable, +Body0:callable, -Body:callable) is semidet.
%   Fails if there is nothing to fuse.

fuse_body(Module, Head, Body0, Body) :-
    b_setval('$tree_pointers_fused', []),
    body(at(Module, Head, []), Body0, Body),
    b_getval('$tree_pointers_fused', Replaced),
    Replaced \== [],
    rely_on(Module, Replaced).

most_operations(7).

% control(?Goal0, ?Goal, ?Parts): Parts has Part0-Part-Earlier, where Earlier runs before Part0.
control((A0, B0),    (A, B),    [A0-A-[], B0-B-A0]).
control((A0 -> B0),  (A -> B),  [A0-A-[], B0-B-A0]).
control((A0 *-> B0), (A *-> B), [A0-A-[], B0-B-A0]).
control((A0 ; B0),   (A ; B),   [A0-A-[], B0-B-[]]).
control(\+ A0,       \+ A,      [A0-A-[]]).

body(At, Body0, Body) :-
    phrase(conjuncts(Body0), Goals0),
    goals(Goals0, At, Goals),
    conjunction(Goals, Body).

conjuncts(Goal) --> { nonvar(Goal), Goal = (A, B) }, !, conjuncts(A), conjuncts(B).
conjuncts(Goal) --> [Goal].

conjunction([Goal], Goal) :- !.
conjunction([Goal|Goals], (Goal, Rest)) :- conjunction(Goals, Rest).

goals([], _, []).
goals([Goal0|Goals0], At, [Goal|Goals]) :-
    (   fused_call([Goal0|Goals0], At, Call, Rest)
    ->  Goal = Call
    ;   Rest = Goals0,
        At = at(Module, Before, After),
        inside(at(Module, Before, Goals0-After), Goal0, Goal)
    ),
    past(Goal, At, Next),
    goals(Rest, Next, Goals).

inside(At, Goal0, Goal) :-
    (   var(Goal0)
    ->  Goal = Goal0
    ;   Goal0 = (Arrow0 ; Else0),
        is_arrow(Arrow0)
    ->  Goal = (Arrow ; Else),          % a call in front of Arrow would part it from Else
        inside(At, Arrow0, Arrow),
        body(At, Else0, Else)
    ;   control(Goal0, Goal, Parts)
    ->  inside_parts(Parts, At)
    ;   Goal = Goal0
    ).

is_arrow(Goal) :-
    nonvar(Goal),
    ( Goal = (_ -> _) ; Goal = (_ *-> _) ),
    !.

inside_parts([], _).
inside_parts([Part0-Part-Earlier|Parts], at(Module, Before, After)) :-
    (   Parts = [Later-_-Precedes],
        Precedes == Part0
    ->  Next = Later-After
    ;   Next = After
    ),
    body(at(Module, Earlier-Before, Next), Part0, Part),
    inside_parts(Parts, at(Module, Before, After)).

past(Goal, at(Module, Before, After), at(Module, Goal-Before, After)).

is_fresh(Variable, at(_, Before, _)) :-
    var(Variable),
    free_of_var(Variable, Before).

replaces(Goal, at(Module, _, _)) :-
    is_ours(Module, Goal),
    b_getval('$tree_pointers_fused', Goals),
    b_setval('$tree_pointers_fused', [Goal|Goals]).

fused_call(Goals0, At0, tree_pointers:Call, Goals) :-
    Goals0 = [First|_],
    once(opens(First, At0, Kind, Input)),
    due(Goals0, Kind, Input, At0, Due0, Pointer, At, Goals1),
    length(Due0, Taken),
    hints(Goals1, hint(Kind, Pointer), At, Goals, Taken-[], Total-Hints0),
    Total >= 2,
    reverse(Hints0, Hints1),
    maplist(finish_hint(Kind, Hints1), Hints1, Hints2),
    append(Hints2, Hints),
    At = at(_, _, After),
    maplist(drop_unused(At0, Due0-Goals-After), Due0, Due1),
    shortcuts(Due1, At0, Due),
    append(Due, Hints, Operations),
    encode(Kind, Input, Operations, Call).

% The goal, or the condition that it starts with, demands that Input is a pointer of Kind.
opens(Goal, At, Kind, Input) :-
    nonvar(Goal),
    (   move(Goal, Kind, _, Input, Output),
        is_fresh(Output, At),
        Asks = Goal
    ;   reading(Goal, Kind, _, Input, _),
        Asks = Goal
    ;   condition(Goal, Asks),
        ( edge(Asks, Kind, _, Input) ; reading(Asks, Kind, _, Input, _) )
    ),
    var(Input),
    \+ is_fresh(Input, At),
    replaces(Asks, At).

condition(Goal, Test) :-
    (   Goal = (First ; _)
    ->  nonvar(First),
        First = (Test -> _)
    ;   Goal = (Test -> _)
    ->  true
    ;   Goal = (\+ Test)
    ->  true
    ;   Test = Goal
    ),
    nonvar(Test).

% A datum or a bound output ends the row, since unifying it can wake goals, which must run next.
due(Goals0, Kind, Pointer0, At0, Due, Pointer, At, Goals) :-
    due(Goals0, Kind, Pointer0, At0, 4, Due, Pointer, At, Goals).

due([Goal|Goals0], Kind, Pointer0, At0, Room, [op(step, Subject, [To])|Due], Pointer, At, Goals) :-
    Room > 0,
    nonvar(Goal),
    move(Goal, Kind, Subject, From, To),
    From == Pointer0,
    is_fresh(To, At0),
    replaces(Goal, At0),
    !,
    past(Goal, At0, At1),
    Less is Room - 1,
    due(Goals0, Kind, To, At1, Less, Due, Pointer, At, Goals).
due([Goal|Goals], Kind, Pointer, At0, _, [op(step, Subject, [To])], _, At, Goals) :-
    nonvar(Goal),
    move(Goal, Kind, Subject, From, To),
    From == Pointer,
    \+ is_fresh(To, At0),
    replaces(Goal, At0),
    !,
    past(Goal, At0, At).
due([Goal|Goals], Kind, Pointer, At0, _, [op(read, Subject, [Datum])], Pointer, At, Goals) :-
    nonvar(Goal),
    reading(Goal, Kind, Subject, From, Datum),
    From == Pointer,
    replaces(Goal, At0),
    !,
    past(Goal, At0, At).
due(Goals, _, Pointer, At, _, [], Pointer, At, Goals).

drop_unused(At, Uses, op(step, Subject, [To]), op(pass, Subject, [])) :-
    is_fresh(To, At),
    occurrences_of_var(To, Uses, 1),
    !.
drop_unused(_, _, Operation, Operation).

% A bound output is checked when its own move fails, so that move must stay apart.
shortcuts([], _, []).
shortcuts([First|Later0], At, [Operation|Operations]) :-
    (   First = op(pass, up, []),
        Later0 = [op(Role, right, Arguments)|Later],
        Role \== read,
        forall(member(Output, Arguments), is_fresh(Output, At))
    ->  Operation = op(Role, up_and_right, Arguments)
    ;   Operation = First,
        Later = Later0
    ),
    shortcuts(Later, At, Operations).

% The state is the number of goals served, and the hints so far, latest first.
hints([], _, _, [], State, State).
hints([Goal0|Goals0], About, At, [Goal|Goals], State0, State) :-
    hint_goal(About, At, Goal0, Goal, State0, State1),
    past(Goal0, At, Next),
    hints(Goals0, About, Next, Goals, State1, State).

hint_goal(About, At, Goal0, Goal, State0, State) :-
    (   var(Goal0)
    ->  Goal = Goal0,
        State = State0
    ;   control(Goal0, Goal, Parts)
    ->  foldl(hint_part(About, At), Parts, State0, State)
    ;   State0 = Served0-Hints,
        most_operations(Most),
        Served0 < Most,
        hint(Goal0, About, At, Hint, Goal),
        replaces(Goal0, At)
    ->  Served is Served0 + 1,
        State = Served-[Hint|Hints]
    ;   Goal = Goal0,
        State = State0
    ).

hint_part(About, At0, Part0-Part-Earlier, State0, State) :-
    past(Earlier, At0, At),
    hint_goal(About, At, Part0, Part, State0, State).

% left_down/2 and up/2 change more than the position, so they are not tried ahead.
hint(Goal, hint(Known, Pointer), At, op(try, Subject, [Result]),
     ( nonvar(Result) -> To = Result ; tree_pointers:Goal )) :-
    move(Goal, Kind, Subject, From, To),
    From == Pointer,
    is_fresh(To, At),
    memberchk(Known, [Kind, either]),
    \+ memberchk(Subject, [left_down, up]).
hint(Goal, hint(Known, Pointer), _, op(match, Subject, [Pattern, Maybe]),
     ( nonvar(Maybe), tree_pointers:Goal )) :-
    reading(Goal, Kind, Subject, From, Datum),
    From == Pointer,
    memberchk(Known, [Kind, either]),
    outline(Datum, Pattern).
hint(Goal, hint(Known, Pointer), _, edge(Subject, Test), Test) :-
    edge(Goal, Kind, Subject, From),
    From == Pointer,
    memberchk(Kind, [Known, either]).

% As much of a pattern as the C++ test reads.
outline(Datum, Datum) :-
    atom(Datum).
outline(Datum, Pattern) :-
    compound(Datum),
    \+ is_dict(Datum),
    compound_name_arity(Datum, Name, Arity),
    Name \== '.',
    compound_name_arity(Pattern, Name, Arity),
    (   arg(1, Datum, First),
        atom(First)
    ->  arg(1, Pattern, First)
    ;   true
    ).

% A move that is tried anyway answers the test for its edge.
finish_hint(Kind, Hints, edge(Subject, Test), Operations) :-
    !,
    (   Kind == fat,
        memberchk(op(try, Subject, [Result]), Hints)
    ->  Test = var(Result),
        Operations = []
    ;   Test = nonvar(Flag),
        Operations = [op(edge, Subject, [Flag])]
    ).
finish_hint(_, _, Operation, [Operation]).
