:- module(samples,
          [ edits_to/4,                 % +Options, +Sample0, :Goal, +Sample
            updated/4,                  % +Options, +Text0, :Goal, -Text
            style/1,                    % -Style
            styled/3,                   % +Style, +Sample, -Text
            substitute/3                % +Change, +Text0, -Text
          ]).
:- use_module(library(apply)).
:- use_module(library(tree_pointers/dom)).
:- use_module(checks).

/** <module> Updating a document that is given as a sample

In a sample `|` is a line end and `~` is a step of indentation. It is tried with
spaces, with tabs and with CRLF.
*/

:- meta_predicate edits_to(+, +, 2, +), updated(+, +, 2, -).

style(style('\n', '  ')).
style(style('\n', '\t')).
style(style('\r\n', '    ')).

styled(style(LineEnd, Step), Sample, Text) :-
    foldl(substitute, ['|'-LineEnd, (~)-Step], Sample, Atom),
    atom_string(Atom, Text).

substitute(Mark-By, Text0, Text) :-
    atomic_list_concat(Parts, Mark, Text0),
    atomic_list_concat(Parts, By, Text).

updated(Options, Text0, Goal, Text) :-
    expect_det(update_document(string(Text0), Goal, [output(string(Text))|Options])).

edits_to(Options, Sample0, Goal, Sample) :-
    forall(style(Style),
           ( maplist(styled(Style), [Sample0, Sample], [Text0, Expected]),
             updated(Options, Text0, Goal, Text),
             expect_equal(Text, Expected)
           )).
