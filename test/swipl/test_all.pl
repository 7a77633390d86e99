:- module(test_all, []).
:- use_module(library(aggregate)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(tree_pointers/all), []).
:- use_module('../support/checks').
:- use_module('../support/scripts').

/** <module> library(tree_pointers/all), and help/1 on what it exports */

public_module(Module) :-
    member(Relative, ['prolog/*.pl', 'prolog/tree_pointers/*.pl']),
    pack_path(Relative, Pattern),
    expand_file_name(Pattern, Files),
    member(File, Files),
    use_module(File, []),
    module_property(Module, file(File)),
    \+ memberchk(Module, [tree_pointers_all, tree_pointers_reference]).

exported(Module, Export) :-
    member(Kind, [exports, exported_operators]),
    Property =.. [Kind, Exports],
    module_property(Module, Property),
    member(Export, Exports).

% What main/0 of the clauses prints, in a new process that has imported the pack.
printed(Options, Clauses, Output) :-
    in_empty_directory(( string_concat(":- use_module(library(tree_pointers/all)).\n", Clauses, Text),
                         write_text('program.pl', Text),
                         append(Options, ['-g', main, '-t', halt, 'program.pl'], Arguments),
                         swipl_output(Arguments, Output)
                       )).

% Prints the exports that help/1 says nothing of, and then how many it knows. A tag shows as
% plain text unless a blank line comes before it.
help_program(
    ":- multifile prolog_help:show_html_hook/1.
     prolog_help:show_html_hook(Page) :- nb_setval(page, Page).
     has_help(Name/Arity) :-
         nb_setval(page, \"\"),
         help(Name/Arity),
         nb_getval(page, Page),
         \\+ sub_string(Page, _, _, _, \"No matches\"),
         \\+ sub_string(Page, _, _, _, \"@error\"),
         sub_string(Page, _, _, _, Name).
     main :-
         has_help(set_attribute/4),
         module_property(tree_pointers_all, exports(Exports)),
         partition(has_help, Exports, Known, Unknown),
         length(Known, Count),
         print(Unknown-Count).").

:- begin_tests(all).

test(it_exports_what_the_other_modules_do) :-
    setof(Export, Module^(public_module(Module), exported(Module, Export)), Expected),
    setof(Export, exported(tree_pointers_all, Export), Exports),
    subtract(Expected, Exports, Missing),
    subtract(Exports, Expected, Extra),
    expect_equal(Missing-Extra, []-[]).

test(its_xpath_is_the_packs, Output == "[b]") :-
    printed([], "main :- load_document(string(\"<a>b</a>\"), Top, []),
                         findall(Text, xpath(Top, //a(text), Text), Texts), print(Texts).", Output).

test(a_module_can_be_imported_before_it_and_after_it, Output == "1") :-
    printed([], ":- use_module(library(tree_pointers/json)).
                 :- other:use_module(library(tree_pointers/dom)).
                 :- other:use_module(library(tree_pointers/all)).
                 main :- other:load_document(string(\"[1]\"), Top, [dialect(json)]),
                         json_get([0], Top, Value), print(Value).", Output).

test(a_goal_runs_in_the_module_that_gives_it, Output == "node(b,[])") :-
    printed([], ":- other:use_module(library(tree_pointers/all)).
                 other:(rename(Edit0, Edit) :- right_relabel(a, b, Edit0, Edit)).
                 main :- top_pointer(node(a, []), Top), other:edit_all(rename, Top, [Top], Edit),
                         extract(Edit, Tree), print(Tree).", Output).

test(goals_are_fused_under_optimise, forall(member(Options-Expected, [[]-"written", ['-O']-"fused"]))) :-
    printed(Options, "p(A, C) :- up(A, B), right(B, C).
                      main :- clause(p(_, _), Body), ( Body = (_, _) -> write(written) ; write(fused) ).",
            Output),
    expect_equal(Output, Expected).

test(what_is_not_called_is_not_loaded, Output == "[]") :-
    printed([], "main :- findall(Module,
                                 ( member(Module, [ pldoc, prolog_xref, tree_pointers_help,
                                                    tree_pointers_prolog_dialect ]),
                                   current_module(Module), module_property(Module, file(_))
                                 ),
                                 Loaded),
                         print(Loaded).", Output).

% SWI-Prolog has no library(help) if it is built without its manual.
test(help_knows_every_export, condition(exists_source(library(help)))) :-
    help_program(Program),
    printed([], Program, Output),
    module_property(tree_pointers_all, exports(Exports)),
    length(Exports, Count),
    term_string(Found, Output),
    expect_equal(Found, []-Count).

test(help_shows_a_foreign_predicate_once,
     [ condition(exists_source(library(help))),
       forall(member(Before, [true, 'use_module(library(help))']))
     ]) :-
    swipl_output(['-g', Before, '-g', 'use_module(library(tree_pointers))',
                  '-g', 'help(up_down/2)', '-t', halt],
                 Output),
    aggregate_all(count, sub_string(Output, _, _, _, "up_down_nth("), Count),
    expect_equal(Count, 1).

:- end_tests(all).
