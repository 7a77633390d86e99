:- module(tree_pointers_dom_save,
          [ whole_tree/2,               % +PointerOrTree, -Top
            save_top/4,                 % +Predicate, +Destination, +Top, +Options
            saved_bytes/3,              % +Top, +Options, -Bytes
            check_save_options/1,       % +Options
            check_source_options/2,     % +Predicate, +Options
            markup/3,                   % +Pointer, +Options, -String
            position/4                  % +Source, +Pointer, -Line, -Column
          ]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../../tree_pointers').
:- use_module('../private/bindings', [with_bindings/2]).
:- use_module(io,
              [ as_bytes/2, check_options/1, dialect/3, dialect/4, file_name/3,
                named_as_prolog/1, on_behalf_of/2, stream_side/4
              ]).
:- autoload(prolog,
            [ check_prolog_source/1, prolog_bytes/3, prolog_markup/3, prolog_position/4,
              prolog_text/3
            ]).
:- autoload('../prolog/tree', [is_source/1]).

/** <module> Where a document's bytes go

The writing itself is in cpp/dialects.
*/

%!  whole_tree(+PointerOrTree, -Top:tree_pointer) is det.
%
%   Top is the root of the tree, with its variables as they are bound.

whole_tree(Given, Top) :-
    (   nonvar(Given),
        Given = node(_, _)
    ->  top_pointer(Given, Top)
    ;   pointer_top(Given, Top0),
        with_bindings(Top0, Top)
    ).

%!  save_top(+Predicate, +Destination, +Top:tree_pointer, +Options:list) is semidet.
%
%   Writes what whole_tree/2 gave, as save_document/3. Errors name Predicate. With the
%   option '$replaces'(Loaded), a file must still hold the source, whose tree is Loaded.

save_top(Predicate, Destination, Top, Options) :-
    must_be(nonvar, Destination),
    check_save_options(Options),
    on_behalf_of(Predicate, save(Destination, Top, Options)).

save(string(String), Top, Options) :-
    !,
    (   is_prolog(Top, '', Options)
    ->  prolog_text(Top, Options, Written)
    ;   native_options(Options, '', Native),
        tree_pointers:'$save_to_string'(Top, Native, Written)
    ),
    String = Written.
save(stream(Stream), Top, Options) :-
    !,
    stream_side(output, Stream, Out, Own),
    (   Own \== wchar_t,
        ( option(source(_), Options) ; option(output_encoding(_), Options) )
    ->  write_bytes(Out, Top, Options)
    ;   save(string(String), Top, Options),
        write_utf8(Own, Out, String, Stream)
    ).
save(Spec, Top, Options0) :-
    file_name(Spec, write, File),
    (   option(source(_), Options0)
    ->  Options = Options0
    ;   dialect(File, _, Options0, Options)
    ),
    % The file may be /dev/stdout.
    catch(flush_output(user_output), error(io_error(_, _), _), true),
    given('$replaces', Options, Loaded),
    (   is_prolog(Top, File, Options)
    ->  prolog_bytes(Top, Options, Bytes),
        findall(Old, ( Loaded = [Top0], prolog_bytes(Top0, Options, Old) ), Expected),
        tree_pointers:'$bytes_to_file'(Bytes, File, Expected)
    ;   native_options(Options, File, Native),
        ( Loaded == [] -> Updating = false ; Updating = true ),
        tree_pointers:'$save_to_file'(Top, Native, File, Updating)
    ).

%!  saved_bytes(+Top:tree_pointer, +Options:list, -Bytes:string) is det.
%
%   Bytes has a character for each byte that a file would get.

saved_bytes(Top, Options, Bytes) :-
    (   is_prolog(Top, '', Options)
    ->  prolog_bytes(Top, Options, Bytes)
    ;   native_options(Options, '', Native),
        tree_pointers:'$save_to_bytes'(Top, Native, Bytes)
    ).

write_bytes(Out, Top, Options) :-
    (   is_prolog(Top, '', Options)
    ->  prolog_bytes(Top, Options, Bytes),
        as_bytes(Out, write(Out, Bytes))
    ;   native_options(Options, '', Native),
        tree_pointers:'$save_to_stream'(Top, Native, Out)
    ).

% The source decides, else the option, else the extension, else the tree.
is_prolog(Pointer, File, Options) :-
    (   option(source(Source), Options)
    ->  is_prolog_source(Source)
    ;   dialect(Options, File, Dialect),
        Dialect \== by_content
    ->  Dialect == prolog
    ;   pointer_top(Pointer, Top),
        (   first_node(Top, First, Datum)
        ->  \+ markup_datum(Datum),
            (   named_as_prolog(File)
            ;   Datum = compound(_)
            ;   % One atom alone is a string of JSON.
                \+ ( Datum = atomic(_), at_left(First), at_right(First) ),
                is_source(Top)
            )
        ;   named_as_prolog(File)
        )
    ),
    !.

is_prolog_source(Source) :-
    subsumes_term(prolog_source(_), Source).

% The first node at the top that is no comment.
first_node(Pointer, First, Datum) :-
    pointer_datum(Pointer, Here),
    nonvar(Here),
    (   Here == document
    ->  up_down_first(Pointer, Child),
        first_node(Child, First, Datum)
    ;   Here = comment(_)
    ->  left_right(Pointer, Next),
        first_node(Next, First, Datum)
    ;   First = Pointer,
        Datum = Here
    ).

markup_datum(element(_, _)).
markup_datum(pcdata(_)).
markup_datum(pi(_)).
markup_datum(doctype(_)).
markup_datum(entity(_)).

write_utf8(Own, Out, String, Stream) :-
    (   memberchk(Own, [utf8, wchar_t])
    ->  write(Out, String)
    ;   memberchk(Own, [utf16be, utf16le, unicode_be, unicode_le])
    ->  throw(error(permission_error(output, utf16_stream, Stream),
                    context(save_document/3,
                            'documents are written as UTF-8, unless output_encoding is given')))
    ;   setup_call_cleanup(set_stream(Out, encoding(utf8)),
                           write(Out, String),
                           set_stream(Out, encoding(Own)))
    ).

%!  markup(+Pointer:tree_pointer, +Options:list, -String:string) is det.
%
%   See pointer_markup/3.

markup(Pointer0, Options, String) :-
    check_save_options(Options),
    check_type(inner, boolean, Options),
    (   option(source(Source), Options)
    ->  domain_error(markup_option, source(Source))
    ;   true
    ),
    on_behalf_of(pointer_markup/3, node_markup(Pointer0, Options, String)).

node_markup(Pointer0, Options, String) :-
    with_bindings(Pointer0, Pointer),
    (   is_prolog(Pointer, '', Options)
    ->  prolog_markup(Pointer, Options, String)
    ;   option(inner(Inner), Options, false),
        native_options([fragment(true)|Options], '', Native),
        tree_pointers:'$pointer_markup'(Pointer, Inner, Native, String)
    ).

%!  position(+Source, +Pointer:tree_pointer, -Line:integer, -Column:integer) is det.
%
%   See pointer_position/4.

position(Source, Pointer, Line, Column) :-
    on_behalf_of(pointer_position/4,
                 (   is_prolog_source(Source)
                 ->  prolog_position(Source, Pointer, Line, Column)
                 ;   tree_pointers:'$pointer_position'(Source, Pointer, Line, Column)
                 )).

%!  check_save_options(+Options:list) is det.
%
%   Raises an error for an option of the wrong type.

check_save_options(Options) :-
    check_options(Options),
    check_type(drop_comments, boolean, Options),
    check_type(fragment, boolean, Options),
    check_type(header, boolean, Options),
    check_type(indent, nonneg, Options),
    check_type(output_encoding, atomic, Options).

check_type(Name, Type, Options) :-
    (   given(Name, Options, [Value])
    ->  must_be(Type, Value)
    ;   true
    ).

%!  check_source_options(+Predicate, +Options:list) is det.
%
%   Raises an error for an option that does not go with the option source(Source).

check_source_options(Predicate, Options) :-
    (   option(source(Source), Options),
        is_prolog_source(Source)
    ->  check_prolog_source(Options)
    ;   native_options(Options, '', Native),
        on_behalf_of(Predicate, tree_pointers:'$check_source_options'(Native))
    ).

% Each argument is a list of the value, or the empty list.
native_options(Options, File,
               options(Dialect, Encoding, Fragment, Header, Indent, Source, Journal, Drop,
                       Shifted)) :-
    given(source, Options, Source),
    (   Source == [],
        dialect(Options, File, Named),
        Named \== by_content
    ->  Dialect = [Named]
    ;   given(dialect, Options, Dialect)
    ),
    given(output_encoding, Options, Encoding),
    given(fragment, Options, Fragment),
    given(header, Options, Header),
    given(indent, Options, Indent),
    given('$journal', Options, Journal),
    given(drop_comments, Options, Drop),
    given('$shifted', Options, Shifted).

given(Name, Options, Values) :-
    Option =.. [Name, Value],
    (   option(Option, Options)
    ->  Values = [Value]
    ;   Values = []
    ).
