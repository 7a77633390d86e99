:- module(tree_pointers_prolog_read,
          [ read_source/6,              % +Text, +File, +Start, -Trees, -Entries, -Last
            next_clause/3,              % +In, +Module, -Clause
            clause_tree/3               % +Clause, +Text, -Tree
          ]).
:- use_module(scan, [comment_spans/3, line_end_length/3, line_start/3, part/4, with_text/3]).
:- use_module(syntax, [next_syntax/4, use_syntax/3, with_reader/2]).
:- set_prolog_flag(optimise, true).

/** <module> From text to a tree, by read_term/3

Positions inside clauses are not kept, since they take twenty times the room of
the text. There is an _entry_ for each child of the document, which is enough
to read it again: entry(Kind, From, To, Line, Syntax), where Kind is `clause`,
`comment` or `unreadable`, and Syntax is in force before it.
*/

%!  read_source(+Text:atom, +File:atom, +Start:compound, -Trees:list(tree), -Entries:list, -Last:compound) is det.
%   Start is start(Syntax, Recover). Trees are the children of the document, and
%   Last is the syntax after them. What follows `end_of_file` is not read.

read_source(Text, File, start(Syntax, Recover), Trees, Entries, Last) :-
    with_reader(Reader,
                with_text(Text, In,
                          ( use_syntax(Reader, Syntax, Module),
                            clauses(input(In, Text, File, Recover, Reader, Module), Syntax,
                                    Trees, Entries, Last)
                          ))).

clauses(Input, Syntax, Trees0, Entries0, Last) :-
    Input = input(In, Text, File, _, Reader, Module),
    comment_spans(In, Text, Spans),
    comments(Spans, Input, Syntax, Trees0, Trees, Entries0, Entries),
    character_count(In, From),
    line_count(In, Line),
    next_clause(In, Module, Clause),
    character_count(In, To),
    (   Clause = clause(Term, _, _)
    ->  (   Term == end_of_file
        ->  Trees = [],
            Entries = [],
            Last = Syntax
        ;   Trees = [Tree|LaterTrees],
            Entries = [entry(clause, From, To, Line, Syntax)|LaterEntries],
            next_syntax(Term, File, Syntax, Next),
            (   Next == Syntax
            ->  true
            ;   use_syntax(Reader, Next, _)
            ),
            clause_tree(Clause, Text, Tree),
            clauses(Input, Next, LaterTrees, LaterEntries, Last)
        )
    ;   Trees = [Tree|LaterTrees],
        Entries = [Entry|LaterEntries],
        unreadable(Clause, Input, From, To, Line, Syntax, Tree, Entry),
        clauses(Input, Syntax, LaterTrees, LaterEntries, Last)
    ).

comments([], _, _, Trees, Trees, Entries, Entries).
comments([Span|Spans], Input, Syntax, [Tree|Trees0], Trees, [Entry|Entries0], Entries) :-
    arg(2, Input, Text),
    (   Span = comment(From, End, Line)
    ->  leaf_text(Text, From, End, To, Comment),
        Tree = node(comment(Comment), []),
        Entry = entry(comment, From, To, Line, Syntax)
    ;   Span = unclosed(From, Line),
        atom_length(Text, End),
        unreadable(error(syntax_error(end_of_file_in_block_comment), stream(_, Line, _, From)),
                   Input, From, End, Line, Syntax, Tree, Entry)
    ),
    comments(Spans, Input, Syntax, Trees0, Trees, Entries0, Entries).

leaf_text(Text, From, End, To, Leaf) :-
    line_end_length(Text, End, LineEnd),
    To is End - LineEnd,
    Length is To - From,
    sub_atom(Text, From, Length, _, Leaf).

unreadable(error(Formal, Place), Input, From, End, Line, Syntax, Tree, Entry) :-
    Input = input(_, Text, File, Recover, _, _),
    (   Recover == true
    ->  leaf_text(Text, From, End, To, Leaf),
        Tree = node(unreadable(Leaf), []),
        Entry = entry(unreadable, From, To, Line, Syntax)
    ;   (   nonvar(Place),
            Place = stream(_, _, _, Found)
        ->  Offset is max(From, min(Found, End))
        ;   Offset = From
        ),
        part(Text, From, Offset, Before),
        split_string(Before, "\n", "", Lines),
        length(Lines, Count),
        ErrorLine is Line + Count - 1,
        line_start(Text, Offset, Start),
        Column is Offset - Start,
        (   Formal = syntax_error(Cause)
        ->  true
        ;   Cause = Formal
        ),
        throw(error(syntax_error(Cause), file(File, ErrorLine, Column, Offset)))
    ).

%!  next_clause(+In:stream, +Module:atom, -Clause:compound) is det.
%   Clause is clause(Term, Positions, Names), or the error if it does not read.

next_clause(In, Module, Clause) :-
    catch(read_term(In, Term,
                    [ module(Module), subterm_positions(Positions), variable_names(Names),
                      quasi_quotations(_)
                    ]),
          error(Formal, Place), true),
    (   var(Formal)
    ->  Clause = clause(Term, Positions, Names)
    ;   Formal = resource_error(_)
    ->  throw(error(Formal, Place))
    ;   Clause = error(Formal, Place)
    ).

%!  clause_tree(+Clause:compound, +Text:atom, -Tree:tree) is det.
%   Clause was read from Text. Its named variables get bound to their leaves.

clause_tree(clause(Term, Positions, Names), Text, Tree) :-
    name_variables(Names),
    tree(Positions, Term, Text, Tree).

name_variables([]).
name_variables([Name=node(variable(Name), [])|Names]) :-
    name_variables(Names).

tree(_-_, Term, _, Tree) :-
    (   compound(Term)
    ->  Tree = Term
    ;   var(Term)
    ->  Tree = node(variable('_'), [])
    ;   Term == []
    ->  Tree = node(list, [])
    ;   Tree = node(atomic(Term), [])
    ).
tree(term_position(From, _, NameFrom, _, Positions), Term, Text, node(Datum, Trees)) :-
    (   From < NameFrom,
        Term = (Left, Right)
    ->  Datum = conjunction,
        links(Positions, Left, Right, Datum, Text, Trees)
    ;   From < NameFrom,
        Term = (Left ; Right)
    ->  Datum = disjunction,
        links(Positions, Left, Right, Datum, Text, Trees)
    ;   compound_name_arguments(Term, Name, Arguments),
        Datum = compound(Name),
        trees(Positions, Arguments, Text, Trees)
    ).
tree(parentheses_term_position(_, _, Inner), Term, Text, Tree) :-
    tree(Inner, Term, Text, Tree).
tree(list_position(_, _, Positions, TailPosition), List, Text, node(Datum, Trees)) :-
    (   TailPosition == none
    ->  Datum = list,
        trees(Positions, List, Text, Trees)
    ;   Datum = open_list,
        open_trees(Positions, List, TailPosition, Text, Trees)
    ).
tree(string_position(_, _), Term, _, node(Datum, [])) :-
    (   Term = [First|_]
    ->  text_to_string(Term, String),
        (   integer(First)
        ->  Datum = codes(String)
        ;   Datum = chars(String)
        )
    ;   Term == []
    ->  Datum = codes("")
    ;   Datum = atomic(Term)
    ).
tree(brace_term_position(_, _, Inner), {Term}, Text, node(compound({}), [Tree])) :-
    tree(Inner, Term, Text, Tree).
tree(dict_position(_, _, _, _, Positions), Dict, Text, node(Datum, Trees)) :-
    is_dict(Dict, Tag),
    (   var(Tag)
    ->  Datum = dict
    ;   Tag = node(Variable, _)
    ->  Datum = dict(Variable)
    ;   Datum = dict(Tag)
    ),
    pairs(Positions, Dict, Text, Trees).
tree(quasi_quotation_position(From, To, _, _, _), _, Text, node(quasi_quotation(Quotation), [])) :-
    Length is To - From,
    sub_atom(Text, From, Length, _, Quotation).

links([LeftPosition, RightPosition], Left, Right, Chain, Text, [Tree|Trees]) :-
    tree(LeftPosition, Left, Text, Tree),
    (   RightPosition = term_position(From, _, NameFrom, _, Positions),
        From < NameFrom,
        (   Chain == conjunction
        ->  Right = (Next, Rest)
        ;   Right = (Next ; Rest)
        )
    ->  links(Positions, Next, Rest, Chain, Text, Trees)
    ;   Trees = [Last],
        tree(RightPosition, Right, Text, Last)
    ).

trees([], _, _, []).
trees([Position|Positions], [Term|Terms], Text, [Tree|Trees]) :-
    (   Position = _-_,                 % a named variable, the commonest argument
        compound(Term)
    ->  Tree = Term
    ;   tree(Position, Term, Text, Tree)
    ),
    trees(Positions, Terms, Text, Trees).

open_trees([], Tail, Position, Text, [Tree]) :-
    tree(Position, Tail, Text, Tree).
open_trees([Position|Positions], [Term|Terms], TailPosition, Text, [Tree|Trees]) :-
    tree(Position, Term, Text, Tree),
    open_trees(Positions, Terms, TailPosition, Text, Trees).

pairs([], _, _, []).
pairs([key_value_position(_, _, _, _, Key, _, Position)|Positions], Dict, Text,
      [node(key(Key), [Tree])|Trees]) :-
    get_dict(Key, Dict, Value),
    tree(Position, Value, Text, Tree),
    pairs(Positions, Dict, Text, Trees).
