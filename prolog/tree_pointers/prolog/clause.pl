:- module(tree_pointers_prolog_clause,
          [ write_clause/4,             % +Save, +Part, +Module, -Term
            must_be_comment/2,          % +Text, +IsFirst
            must_end/2                  % +Text, +Module
          ]).
:- use_module(library(apply), [convlist/3, maplist/2]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [member/2]).
:- autoload(library(listing), [portray_clause/3]).
:- use_module('../../tree_pointers').
:- use_module(fresh, [habits/2]).
:- use_module(gaps, [write_gap/3]).
:- use_module(items, [item_term//3, share_variables/2]).
:- use_module(output).
:- use_module(plan, [kept_plan/2, old_clause/4]).
:- use_module(read, [clause_tree/3, next_clause/3]).
:- use_module(scan, [comment_spans/3, with_text/3]).
:- use_module(splice, [write_plan/3]).

/** <module> Writing one child of the document, and reading it back

A save is save(Out, Olds, LastCharacter, BodyIndent, LineEnd).
*/

%!  write_clause(+Save:compound, +Part:compound, +Module:atom, -Term:any) is det.
%   Writes a part of document_plan/4, whose text then reads as Term in Module.
%   @error domain_error(prolog_clause, Term) if no way of writing it does.

write_clause(Save, part(Pointer, Origin, Slot, Planned), Module, Term) :-
    Save = save(Out, Olds, Last, Indent, _),
    (   member(Index, [Origin, Slot]),
        Index > 0,
        old_clause(Olds, Index, Root, End)
    ->  habits(Root, Habits)
    ;   End = [new(".")],
        Habits = []
    ),
    (   Planned == same
    ->  kept_plan(Root, Plan)
    ;   Plan = Planned
    ),
    output_mark(Out, Mark),
    (   (   is_new(Last, Plan),
            portray(Save, Pointer, Module)
        ;   member(Mode, [fitting, checked, canonical]),
            Writer = writer(Out, Olds, Module, Mode, style(Last, Indent, Habits)),
            once(( write_plan(Writer, clause, Plan),
                   write_gap(Writer, [], End)
                 ))
        ),
        text_since(Out, Mark, Text),
        reads_back(Text, Module, Pointer, Read)
    ->  Term = Read,
        end_clause(Out)
    ;   named_term(Pointer, Culprit, Names),
        maplist(bind_name, Names),
        throw(error(domain_error(prolog_clause, Culprit),
                    context(_, 'it would not read back as that term')))
    ).

bind_name(Name='$VAR'(Name)).

% portray_clause/3 knows nothing of text that reads as a list, or of encodings.
is_new(Last, plan(Datum, Children, none, none)) :-
    \+ memberchk(Datum, [codes(_), chars(_), quasi_quotation(_)]),
    (   Last < 0x10FFFF
    ->  format(codes(Codes), '~w', [Datum]),
        forall(member(Code, Codes), Code =< Last)
    ;   true
    ),
    maplist(is_new(Last), Children).

portray(save(Out, _, _, _, LineEnd), Pointer, Module) :-
    catch(named_term(Pointer, Term, Names), error(domain_error(_, _), _), fail),
    catch(with_output_to(string(Portrayed),
                         ( current_output(Stream),
                           portray_clause(Stream, Term,
                                          [module(Module), variable_names(Names), portray(false)])
                         )),
          error(_, _), fail),
    split_string(Portrayed, "", "\n", [Trimmed]),
    atomic_list_concat(Lines, '\n', Trimmed),
    atomic_list_concat(Lines, LineEnd, Text),
    token(Out, Text).

named_term(Pointer, Term, Names) :-
    phrase(item_term(clause, Pointer, Term), Occurrences),
    share_variables(Occurrences, Variables),
    convlist(variable_name, Variables, Names).

variable_name((_-Name)-Variable, Name=Variable) :-
    atom(Name).

reads_back(String, Module, Pointer, Term) :-
    atom_string(Text, String),
    with_text(Text, In, ( next_clause(In, Module, Clause), at_end_of_stream(In) )),
    Clause = clause(Term, _, _),
    Term \== end_of_file,
    (   \+ \+ ( clause_tree(Clause, Text, Tree), pointer_tree(Pointer, Tree) )
    ->  true
    ;   named_term(Pointer, Wanted, _),
        Wanted =@= Term
    ).

%!  must_be_comment(+Text:any, +IsFirst:boolean) is det.
%   Text is nothing but comments. Only the first line of a file may start with `#!`.

must_be_comment(Text, IsFirst) :-
    (   ( atom(Text) ; string(Text) ),
        (   IsFirst == true
        ->  Padded = Text
        ;   string_concat(" ", Text, Padded)
        ),
        with_text(Padded, In, ( comment_spans(In, Padded, Spans), at_end_of_stream(In) )),
        Spans = [_|_],
        \+ memberchk(unclosed(_, _), Spans)
    ->  true
    ;   domain_error(prolog_comment, Text)
    ).

%!  must_end(+Text:any, +Module:atom) is det.
%   Text, a clause that does not read, ends with a full stop and so takes in
%   nothing of what follows it.

must_end(Text, Module) :-
    (   atom(Text),
        atom_concat(Text, '\nnext.', Both),
        with_text(Both, In, ( next_clause(In, Module, _), character_count(In, Length) )),
        atom_length(Text, Length)
    ->  true
    ;   domain_error(prolog_clause, unreadable(Text))
    ).
