:- module(tree_pointers_dom_save,
          [ write_tree/3                % +Destination, +Options, +Tree
          ]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../../tree_pointers', []).
:- use_module(io, [check_options/1, dialect/3, file_name/3, on_behalf_of/2, stream_side/4]).

/** <module> Where a document's bytes go

The writing itself is in cpp/document.
*/

%!  write_tree(+Destination, +Options:list, +Tree) is semidet.
%
%   Writes the document Tree. See save_document/3.

write_tree(Destination, Options, Tree) :-
    must_be(nonvar, Destination),
    check_options(Options),
    on_behalf_of(save_document/3, destination_tree(Destination, Options, Tree)).

destination_tree(string(String), Options, Tree) :-
    !,
    output_dialect(Options, '', Tree, Dialect),
    tree_pointers:'$document_string'(Tree, Dialect, Written),
    String = Written.
destination_tree(stream(Stream), Options, Tree) :-
    !,
    stream_side(output, Stream, Out, Own),
    destination_tree(string(String), Options, Tree),
    (   memberchk(Own, [utf8, wchar_t])
    ->  write(Out, String)
    ;   memberchk(Own, [utf16be, utf16le, unicode_be, unicode_le])
    ->  throw(error(permission_error(output, utf16_stream, Stream),
                    context(save_document/3, 'documents are written as UTF-8')))
    ;   setup_call_cleanup(set_stream(Out, encoding(utf8)),
                           write(Out, String),
                           set_stream(Out, encoding(Own)))
    ).
destination_tree(Spec, Options, Tree) :-
    file_name(Spec, write, File),
    output_dialect(Options, File, Tree, Dialect),
    tree_pointers:'$save_document'(Tree, Dialect, File).

output_dialect(Options, File, Tree, Dialect) :-
    dialect(Options, File, Named),
    (   Named \== by_content
    ->  Dialect = Named
    ;   is_html(Tree)
    ->  Dialect = html
    ;   Dialect = xml
    ).

is_html(Tree) :-
    (   Tree = node(Datum, Tops),
        Datum == document
    ->  true
    ;   Tops = [Tree]
    ),
    \+ ( top_datum(Tops, element(Root, Attributes)),
         has_namespace(Root, Attributes)
       ),
    ( top_datum(Tops, doctype(Text)) ; top_datum(Tops, element(Text, _)) ),
    names_html(Text),
    !.

has_namespace(Name, _) :-
    compound(Name).
has_namespace(Name, Attributes) :-
    names_html(Name),
    is_list(Attributes),
    member(Attribute, Attributes),
    subsumes_term(xmlns=_, Attribute).

names_html(Text) :-
    ( atom(Text) ; string(Text) ),
    split_string(Text, " \t\n[", "", [Name|_]),
    string_lower(Name, "html").

top_datum(Tops, Pattern) :-
    member(node(Datum, _), Tops),
    subsumes_term(Pattern, Datum),
    Pattern = Datum.
