% A little of everything, for embedded.pl.
:- module(embedded_job, []).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).

job([Top, Edit, Nested]) :-
    load_document(string("<a><b c='d'>e</b><f/></a>"), Top, [dialect(xml)]),
    pointer_tree(Top, Tree),
    axis_set(descendant, element(b, _), [Top], Set),
    edit_all(right_promote_children, Top, Set, Edit),
    save_document(string(Text), Edit, [dialect(xml)]),
    top_pointer(node(holds(Top, Edit), []), Nested),
    catch(pointer_tree(nothing, _), error(Formal, context(Culprit, _)), true),
    forall(( Result = Tree ; Result = Text ; Result = Formal-Culprit ), ( print(Result), nl )).
