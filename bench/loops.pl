% How loops grow: everyday ones over all rows of a document, and then each exported predicate once
% for every node of a wide and of a deep tree, with and without edits in between.
%
%     swipl bench/loops.pl [SCALE [NAME...]]
%
% SCALE multiplies the sizes: 10 gives 100,000 rows. A NAME runs only the second part, for the
% predicates of that name, or with `all` for each.

:- module(bench_loops, []).
:- use_module(harness).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(main)).
:- use_module(library(tree_pointers/all)).
:- use_module(support/each_export).
:- use_module(support/loop_documents).

:- initialization(main, main).

main(Arguments) :-
    ( Arguments = [Text|Names] -> atom_number(Text, Scale) ; Scale = 1, Names = [] ),
    ( Names == [] -> everyday_loops(Scale) ; true ),
    exported_loops(Scale, Names).

% loop(Title, Document, K, Top0, Top, Goal): Goal is run for each K from 1 to the size.
loop('`json_put/4` at every index of an array', json-wide, K, T0, T,
     ( I is K - 1, json_put([I], x, T0, T) )).
loop('`json_put/4` at every key of an object', object-wide, K, T0, T,
     ( atom_concat(k, K, Key), json_put([Key], x, T0, T) )).
loop('`json_put/4` of a new key, again and again', object-wide, K, T0, T,
     ( atom_concat(new, K, Key), json_put([Key], x, T0, T) )).
loop(Title, markup-wide, K, T0, T, Goal) :-
    member(Path, ["//row[@id=$k]", "/r/row[$k]", "//row[a=$k]"]),
    (   format(string(Title), '`~w` for every row', [Path]),
        T = T0,
        Goal = xpath_set(T0, Path, [_], [variables([k=K])])
    ;   format(string(Title), '`xpath_edit/5` at `~w` for every row', [Path]),
        Goal = xpath_edit(Path, set_attribute(seen, yes), [variables([k=K])], T0, T)
    ).
loop('An insert after `/r/row[last()]`, again and again', markup-wide, _, T0, T,
     xpath_edit("/r/row[last()]", insert_after(node(element(row, []), [])), T0, T)).
loop('`append_child/3` of markup at each nested element', markup-deep, K, T0, T,
     ( N is 3*K - 1, number_pointer(T0, N, P), append_at(xml("<n/>"), P, T) )).
loop('`pointer_markup/3` of each leaf of a deep tree', markup-deep, K, T, T,
     ( N is 3*K, number_pointer(T, N, P), pointer_markup(P, _, []) )).
loop('`//*[lang(\'en\')]` in a deep tree', markup-deep, K, T, T,
     ( K > 1 -> true ; xpath_set(T, "//*[lang('en')]", [_|_]) )).
loop('`replace_terms/3` on a sum', term-deep, K, T0, T,
     ( K > 1 -> T = T0 ; replace_terms([X+0 -> X, X*1 -> X], T0, T) )).

append_at(Content, Pointer, Top) :-
    edit_before(Pointer, Edit0),
    append_child(Content, Edit0, Edit),
    pointer_top(Edit, Top).

everyday_loops(Scale) :-
    Small is round(1000*Scale),
    Large is 10*Small,
    format(string(Heading), 'Everyday loops over ~D and ~D rows, for each row', [Small, Large]),
    section(Heading),
    findall(Growth,
            ( loop(Title, Document, K, Top0, Top, Goal),
              compile_step(K, Top0, Top, Goal),
              maplist(loop_rival(Document), [Small, Large], Rivals),
              race(Title, Rivals, [SmallTime, LargeTime], [rounds(3)]),
              Growth is 10*LargeTime/SmallTime,
              target('growth at 10 times the size', Growth, at_most(15))
            ),
            Growths),
    max_list(Growths, Greatest),
    target('the greatest growth of any of them', Greatest, at_most(15)).

loop_rival(Document, Size, rival(Label, foldl(step, Numbers, Top, _), Options)) :-
    format(string(Label), '~D rows', [Size]),
    numlist(1, Size, Numbers),
    Options = [setup(new_document(Document, Size, Top, _)), per(Size)].

% The goal is compiled, so that no meta-call hides its cost.
:- dynamic step/3.

compile_step(Item, Top0, Top, Goal) :-
    retractall(step(_, _, _)),
    assertz((step(Item, Top0, Top) :- Goal)).

% Only the loops that grow too fast are shown.
exported_loops(Scale, Names) :-
    Small is round(100*Scale),
    Large is 10*Small,
    format(string(Heading), 'Each export at every one of ~D and ~D nodes', [Small, Large]),
    section(Heading),
    findall(Growth,
            ( export_call(Name/Arity, Kind, Node, Result, Goal),
              ( memberchk(Names, [[], [all]]) -> true ; memberchk(Name, Names) ),
              member(Shape, [wide, deep]),
              member(Edits, [without, with]),
              \+ stays_slow(Name, Kind-Shape, Edits),
              compile_visit(Edits, Node, Result, Goal),
              growth(Kind-Shape, Small, Growth),
              format(string(Title), '~w/~d, ~w, ~w edits', [Name, Arity, Shape, Edits]),
              ( Growth > 20 -> target(Title, Growth, at_most(20)) ; true )
            ),
            Growths),
    length(Growths, Count),
    figure('loops that should be linear', Count, ''),
    max_list([0|Growths], Greatest),
    target('their greatest growth at 10 times the size', Greatest, at_most(20)),
    findall(Export, unmeasured_export(Export), Left),
    forall(member(Export, Left), format('    no loop calls ~q~n', [Export])),
    length(Left, Missing),
    target('exports without a loop', Missing, at_most(0)).

% The nodes are visited from the last to the first, so an edit leaves the numbers to come alone.
compile_visit(without, Node, _, Goal) :-
    compile_step(Number, Top, Top, ( number_pointer(Top, Number, Node), \+ \+ ignore(Goal) )).
compile_visit(with, Node, Result, Goal) :-
    compile_step(Number, Top0, Top,
                 (   touched(Top0, Number, Node)
                 ->  (   once(Goal),
                         nonvar(Result)
                     ->  pointer_top(Result, Top)
                     ;   pointer_top(Node, Top)
                     )
                 ;   Top = Top0
                 )).

% This is a search for cliffs: a quadratic loop grows 100 times. The runs are short and so vary, and
% one that grows too fast gets two more tries. The first run loads what is loaded on first use.
growth(Document, Small, Growth) :-
    loop_time(Document, 3, 10, _),
    Large is 10*Small,
    between(1, 3, Try),
    loop_time(Document, Small, 2, SmallTime),
    loop_time(Document, Large, min(10, 30*SmallTime), LargeTime),
    Growth is LargeTime/SmallTime,
    ( Growth =< 20 ; Try == 3 ),
    !.

% A run that passes the limit stops, and its time is scaled to all rows.
loop_time(Document, Size, Limit, Seconds) :-
    new_document(Document, Size, Top, Numbers),
    statistics(cputime, Start),
    Deadline is Start + Limit,
    ( visit(Numbers, Top, Deadline, 0, Done) -> true ; throw(error(bench(failed(Document)), _)) ),
    statistics(cputime, End),
    Seconds is (End-Start) * Size/Done.

visit([], _, _, Done, Done).
visit([Number|Numbers], Top0, Deadline, Done0, Done) :-
    (   Done0 mod 128 =:= 127,
        statistics(cputime, Now),
        Now > Deadline
    ->  Done = Done0
    ;   step(Number, Top0, Top)
    ->  Done1 is Done0 + 1,
        visit(Numbers, Top, Deadline, Done1, Done)
    ).
