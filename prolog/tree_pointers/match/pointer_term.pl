:- module(tree_pointers_match_pointer_term,
          [ in_source/1,                % +Pointer
            pointer_term/2,             % +Pointer, ?Term
            plain_term/2                % +Pointer, -Term
          ]).
:- use_module('../../tree_pointers', [pointer_datum/2]).
:- autoload('../prolog/patterns', [source_term/2]).
:- autoload('../prolog/tree', [is_source/1]).

/** <module> The term at a pointer, for term_pointer/2 and term_tree/2 */

%!  in_source(+Pointer:tree_pointer) is semidet.
%   As is_source/1, which it loads only for a document. It fails for what is no pointer.

in_source(Pointer) :-
    '$in_document'(Pointer),
    is_source(Pointer).

%!  pointer_term(+Pointer:tree_pointer, ?Term:any) is semidet.
%   As term_pointer/2.

pointer_term(Pointer, Term) :-
    (   in_source(Pointer)
    ->  source_term(Pointer, Term)
    ;   '$pointer_term'(Pointer, last, Term)
    ).

%!  plain_term(+Pointer:tree_pointer, -Term:any) is semidet.
%   The same, but it fails where term_tree/2 has another answer or its own error: at
%   a key or a JSON document, for repeated keys, and in a tree that is not complete.

plain_term(Pointer, Term) :-
    (   in_source(Pointer)
    ->  source_term(Pointer, Term)
    ;   pointer_datum(Pointer, Datum),
        \+ subsumes_term(key(_), Datum),
        Datum \== document,
        catch('$pointer_term'(Pointer, refused, Term), error(Formal, Context),
              ( Formal = resource_error(_), throw(error(Formal, Context)) ))
    ).
