:- module(tree_pointers_dom_io,
          [ read_tree/3,                % +Source, +Options, -Tree
            write_tree/3                % +Destination, +Options, +Tree
          ]).
:- use_module(library(error), [domain_error/2, existence_error/2, must_be/2, permission_error/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../../tree_pointers', []).

:- meta_predicate on_behalf_of(+, 0).

/** <module> Sources, destinations and options of documents

The reading and writing themselves are in cpp/document.
*/

%!  read_tree(+Source, +Options:list, -Tree) is det.
%
%   Tree is the document at Source. See load_document/3.

read_tree(Source, Options, Tree) :-
    must_be(nonvar, Source),
    check_options(Options),
    option(space(Space), Options, preserve),
    (   option(encoding(Encoding), Options)
    ->  must_be(atomic, Encoding),
        (   Encoding == octet
        ->  Encodings = [iso_latin_1]
        ;   Encodings = [Encoding]
        )
    ;   Encodings = []
    ),
    on_behalf_of(load_document/3, source_tree(Source, Options, Encodings, Space, Tree)).

% An error names the predicate that the user called.
on_behalf_of(Predicate, Goal) :-
    catch(Goal,
          error(Formal, Context),
          (   subsumes_term(context(tree_pointers:_, _), Context)
          ->  arg(2, Context, Message),
              throw(error(Formal, context(Predicate, Message)))
          ;   throw(error(Formal, Context))
          )).

source_tree(string(Text), Options, Encodings, Space, Tree) :-
    !,
    text_to_string(Text, String),
    dialect(Options, '', Dialect),
    tree_pointers:'$read_document'(String, '<string>', Dialect, Encodings, Space, Tree).
source_tree(stream(Stream), Options, Encodings, Space, Tree) :-
    !,
    stream_side(input, Stream, In, Own),
    (   stream_property(In, file_name(Name))
    ->  true
    ;   Name = '<stream>'
    ),
    dialect(Options, Name, Dialect),
    (   gives_bytes(In, Own, Encodings)
    ->  tree_pointers:'$read_document'(stream(In), Name, Dialect, Encodings, Space, Tree)
    ;   read_string(In, _, String),
        tree_pointers:'$read_document'(String, Name, Dialect, Encodings, Space, Tree)
    ).
source_tree(Spec, Options, Encodings, Space, Tree) :-
    file_name(Spec, read, File),
    (   exists_directory(File)
    ->  throw(error(permission_error(open, source_sink, File), context(_, 'Is a directory')))
    ;   true
    ),
    dialect(Options, File, Dialect),
    setup_call_cleanup(
        open(File, read, In, [type(binary)]),
        tree_pointers:'$read_document'(stream(In), File, Dialect, Encodings, Space, Tree),
        close(In)).

% A file or pipe in the default encoding has not been told what it holds, so
% the document decides. Other text streams decode for themselves.
gives_bytes(_, octet, _) :-
    !.
gives_bytes(In, Own, Encodings) :-
    stream_property(In, file_no(_)),
    \+ stream_property(In, bom(true)),
    (   Encodings == []
    ->  current_prolog_flag(encoding, Default),
        memberchk(Own, [Default, text, utf8])
    ;   true
    ).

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

% Stream may be a pair, such as a socket's.
stream_side(Direction, Stream, Side, Encoding) :-
    must_be(nonvar, Stream),
    (   blob(Stream, stream),
        \+ is_stream(Stream)
    ->  existence_error(stream, Stream)
    ;   stream_pair(Stream, In, Out)
    ),
    memberchk(Direction-Side, [input-In, output-Out]),
    (   nonvar(Side)
    ->  stream_property(Side, encoding(Encoding))
    ;   permission_error(Direction, stream, Stream)
    ).

file_name(Spec, _, File) :-
    ( atom(Spec) ; string(Spec) ),
    !,
    atom_string(File, Spec).
file_name(Spec, Access, File) :-
    must_be(acyclic, Spec),
    must_be(ground, Spec),
    (   ( Spec = _/_ ; compound(Spec), compound_name_arity(Spec, _, 1) )
    ->  absolute_file_name(Spec, File, [access(Access)])
    ;   domain_error(source_sink, Spec)
    ).

check_options(Options) :-
    must_be(list, Options),
    forall(member(Option, Options), must_be(nonvar, Option)),
    check_option(dialect, [xml, xmlns, html, html5], Options),
    check_option(space, [preserve, strict, sgml, default, remove], Options).

check_option(Name, Values, Options) :-
    Option =.. [Name, Value],
    (   option(Option, Options)
    ->  must_be(atom, Value),
        (   memberchk(Value, Values)
        ->  true
        ;   domain_error(oneof(Values), Value)
        )
    ;   true
    ).

dialect(Options, File, Dialect) :-
    (   option(dialect(Given), Options)
    ->  Dialect = Given
    ;   file_name_extension(_, Extension, File),
        downcase_atom(Extension, Lower),
        extension_dialect(Lower, Named)
    ->  Dialect = Named
    ;   Dialect = by_content
    ).

extension_dialect(Extension, html) :-
    memberchk(Extension, [html, htm, shtml]).
extension_dialect(Extension, xml) :-
    memberchk(Extension, [xml, xhtml, xht, svg, xsl, xslt, xsd, rdf, rss, atom]).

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
