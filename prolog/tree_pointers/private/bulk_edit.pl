:- module(tree_pointers_bulk_edit,
          [ bulk_edit/2                 % :Goal, -Edit
          ]).

/** <module> The goals that edit_all/4 can apply to a whole set in one pass

The pass is in cpp/swipl/predicates/bulk_edits.cpp. Any other goal is called node
by node, and so is one of these whose arguments need a closer look.
*/

:- meta_predicate bulk_edit(2, -).

%!  bulk_edit(:Goal:callable, -Edit:any) is semidet.
%   Goal is one of the pack's own edits, and not a namesake. Edit describes it.

bulk_edit(Goal, Edit) :-
    strip_module(Goal, Module, Closure),
    (   compound(Closure)
    ->  compound_name_arguments(Closure, Name, Arguments)
    ;   Name = Closure,
        Arguments = []
    ),
    own_edit(Name, Arguments, Owner, Edit),
    length([_, _|Arguments], Arity),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, implementation_module(Owner)),
    !.

own_edit(right_delete, [], tree_pointers, delete).
own_edit(right_promote_children, [], tree_pointers, promote).
own_edit(left_insert, [Tree], tree_pointers, insert(Tree)) :-
    is_small_tree(Tree).
own_edit(right_insert, [Tree], tree_pointers, insert(Tree)) :-
    is_small_tree(Tree).
own_edit(right_replace, [Tree], tree_pointers, replace(Tree)) :-
    is_small_tree(Tree).
own_edit(set_attribute, [Name, Value], tree_pointers_dom_edit, set_attribute(Name, Atom)) :-
    atom(Name),
    text_atom(Value, Atom).
own_edit(remove_attribute, [Name], tree_pointers_dom_edit, remove_attribute(Name)) :-
    atom(Name).
own_edit(rename_element, [Name], tree_pointers_dom_edit, rename_element(Name)) :-
    atom(Name),
    \+ sub_atom(Name, _, _, _, :).
own_edit(set_text, [Text], tree_pointers_dom_edit, set_text(node(pcdata(Atom), []), Empty)) :-
    text_atom(Text, Atom),
    (   Atom == ''
    ->  Empty = true
    ;   Empty = false
    ).

text_atom(Text, Atom) :-
    (   atom(Text)
    ->  Atom = Text
    ;   ( string(Text) ; number(Text) )
    ->  atom_string(Atom, Text)
    ).

% With no pointer for a subtree, which a single edit shares and keeps the spelling of.
is_small_tree(Tree) :-
    ground(Tree),
    acyclic_term(Tree),
    plain_trees([Tree], 256, _).

plain_trees([], Budget, Budget).
plain_trees([node(_, Children)|Trees], Budget0, Budget) :-
    Budget0 > 0,
    Budget1 is Budget0 - 1,
    plain_trees(Children, Budget1, Budget2),
    plain_trees(Trees, Budget2, Budget).
