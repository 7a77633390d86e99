:- module(tree_pointers_dom_io,
          [ on_behalf_of/2,             % +Predicate, :Goal
            stream_side/4,              % +Direction, +Stream, -Side, -Encoding
            as_bytes/2,                 % +Stream, :Goal
            file_name/3,                % +Spec, +Access, -File
            check_options/1,            % +Options
            check_option/3,             % +Name, +Values, +Options
            named_as_prolog/1,          % +File
            dialect/3,                  % +Options, +File, -Dialect
            dialect/4                   % +File, -Dialect, +Options0, -Options
          ]).
:- use_module(library(error), [domain_error/2, existence_error/2, must_be/2, permission_error/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../private/native', []).

:- meta_predicate
    as_bytes(+, 0),
    on_behalf_of(+, 0).

/** <module> What loading and saving share: streams, file names and options
*/

% An error names the predicate that the user called.
on_behalf_of(Predicate, Goal) :-
    catch(Goal,
          error(Formal, Context),
          (   subsumes_term(context(tree_pointers:_, _), Context)
          ->  arg(2, Context, Message),
              throw(error(Formal, context(Predicate, Message)))
          ;   throw(error(Formal, Context))
          )).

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

% While Goal runs, a character of Stream is a byte.
as_bytes(Stream, Goal) :-
    stream_property(Stream, encoding(Own)),
    (   Own == octet
    ->  once(Goal)
    ;   setup_call_cleanup(set_stream(Stream, encoding(octet)),
                           once(Goal),
                           set_stream(Stream, encoding(Own)))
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
    (   option(dialect(_), Options)
    ->  findall(Name, ( listed(Names, _), member(Name, Names) ), Dialects),
        check_option(dialect, [prolog|Dialects], Options)
    ;   true
    ),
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
    dialect(File, Dialect, Options, _).

% Dialect is `by_content` if neither an option nor the extension names one. Options has what
% else the extension implies.
dialect(File, Dialect, Options0, Options) :-
    (   extension_dialect(File, Named, Implied),
        option(dialect(Given), Options0, Named),
        Given == Named
    ->  Dialect = Named,
        append(Options0, Implied, Options)
    ;   option(dialect(Dialect), Options0, by_content),
        Options = Options0
    ).

extension_dialect(File, Dialect, Implied) :-
    extension(File, Extension),
    atom_concat(Extension, *, Starred),
    listed([Dialect|_], Extensions),
    (   memberchk(Starred, Extensions)
    ->  Implied = [fragment(true)]
    ;   memberchk(Extension, Extensions),
        Implied = []
    ).

% Such a file may still hold markup, as a Qt project or a Perl template does.
named_as_prolog(File) :-
    extension(File, Extension),
    memberchk(Extension, [pl, plt, pro, prolog]).

extension(File, Lower) :-
    file_name_extension(_, Extension, File),
    Extension \== '',
    downcase_atom(Extension, Lower).

% The rows of cpp/dialects/table.cpp.
listed(Names, Extensions) :-
    tree_pointers:'$dialects'(Rows),
    member(Names-Extensions, Rows).
