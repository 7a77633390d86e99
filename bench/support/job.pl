% Usage: swipl job.pl IN XPATH OUT. The whole job, as a user's script.

:- use_module(library(tree_pointers/all)).

:- initialization(main, main).

main :-
    current_prolog_flag(argv, [In, Path, Out]),
    update_document(In, xpath_edit(Path, set_attribute(checked, yes)), [output(Out)]).
