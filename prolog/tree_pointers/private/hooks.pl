:- module(tree_pointers_hooks, []).
:- use_module(native, []).
:- autoload(help, [documented_mode/3]).

/** <module> How the rest of Prolog sees pointers

Types for must_be/2, the short form that the toplevel and print/1 show, help/1,
and the messages of errors. The short form ends in a number for the version,
counting from 1 in the order in which they are first shown.
*/

:- multifile
    error:has_type/2,
    tree_pointers:'$mode'/2,
    user:portray/1,
    prolog:error_message//1.
:- dynamic
    user:portray/1.

error:has_type(tree_pointer, Term) :-
    tree_pointers:is_pointer(Term).
error:has_type(edit_pointer, Term) :-
    tree_pointers:is_edit_pointer(Term).

tree_pointers:'$mode'(Head, Determinism) :-
    documented_mode(tree_pointers, Head, Determinism).

user:portray(Term) :-
    compound(Term),
    compound_name_arity(Term, Name, _),
    portray_pointer(Name, Term),
    tree_pointers:'$version_label'(Term, Label),
    format('#~d', [Label]).

portray_pointer(tree_pointer, Pointer) :-
    tree_pointers:is_pointer(Pointer),
    tree_pointers:pointer_number(Pointer, Number),
    datum_text(pointer_datum, Pointer, Datum),
    format('<pointer>(~d, ~w)', [Number, Datum]).
portray_pointer(edit_pointer, Edit) :-
    tree_pointers:is_edit_pointer(Edit),
    datum_text(left_datum, Edit, Left),
    datum_text(right_datum, Edit, Right),
    format('<edit_pointer>(~w ^ ~w)', [Left, Right]).

% Data can be pointers too. They are written as plain terms, so that the
% printing ends.
datum_text(Reader, Pointer, Text) :-
    (   call(tree_pointers:Reader, Pointer, Datum)
    ->  format(string(Full), '~W',
               [Datum, [quoted(true), numbervars(true), max_depth(5), spacing(next_argument)]]),
        (   sub_string(Full, 0, 41, _, _)
        ->  sub_string(Full, 0, 37, _, Start),
            string_concat(Start, "...", Text)
        ;   Text = Full
        )
    ;   Text = "none"
    ).

prolog:error_message(type_error(tree_pointer, Edit)) -->
    { tree_pointers:is_edit_pointer(Edit) },
    [ 'Expected a fat pointer, found the edit pointer ~p'-[Edit], nl,
      'right_pointer/2 gives a fat pointer to the node on its right, and pointer_top/2 to the root'
    ].
prolog:error_message(type_error(edit_pointer, Pointer)) -->
    { tree_pointers:is_pointer(Pointer) },
    [ 'Expected an edit pointer, found the fat pointer ~p'-[Pointer], nl,
      'edit_before/2 gives an edit pointer that has this node on its right'
    ].
prolog:error_message(domain_error(top_pointer, Pointer)) -->
    [ 'Expected a pointer to a root, found ~p'-[Pointer], nl,
      'pointer_top/2 gives the root of its tree'
    ].
prolog:error_message(domain_error(axis, Axis)) -->
    [ '~q is no axis. The axes are self, child, parent, descendant,'-[Axis], nl,
      'descendant_or_self, ancestor, ancestor_or_self, following_sibling,', nl,
      'preceding_sibling, following and preceding'
    ].
prolog:error_message(resource_error(tree_nodes)) -->
    { current_prolog_flag(tree_pointers_max_nodes, Limit) },
    [ 'The tree would have more than ~D nodes'-[Limit], nl,
      'The Prolog flag tree_pointers_max_nodes sets this limit'
    ].
prolog:error_message(resource_error(nested_guards)) -->
    [ 'Guards of axis_set/5 call it again, more than 100 deep' ].
