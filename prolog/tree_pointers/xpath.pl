:- module(tree_pointers_xpath,
          [ xpath/3,                    % +Context, +Path, ?Result
            xpath/4,                    % +Context, +Path, ?Result, +Options
            xpath_chk/3,                % +Context, +Path, ?Result
            xpath_set/3,                % +Context, +Path, -Results
            xpath_set/4,                % +Context, +Path, -Results, +Options
            xpath_edit/4,               % +Path, :Goal, +Top0, -Top
            xpath_edit/5,               % +Path, :Goal, +Options, +Top0, -Top
            xpath_move/4,               % +Path, +Place, +Top0, -Top
            xpath_move/5,               % +Path, +Place, +Options, +Top0, -Top

            op(400, fx, //),
            op(400, fx, /),
            op(200, fy, @)
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error),
              [domain_error/2, instantiation_error/1, must_be/2, type_error/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../tree_pointers').
:- autoload('dom_edit/create', [found_or_created/6]).
:- autoload('dom_edit/move', [move_matches/5]).
:- autoload('private/bindings', [ground_pointer/2]).
:- use_module(private/edit_all, [edit_top/5]).
:- use_module(private/tree_argument, [must_be_acyclic/1]).
:- autoload('xpath/css', [css_path/3]).
:- use_module(xpath/each, [each/2]).
:- autoload('xpath/terms', [term_result/3, term_results/3]).

/** <module> XPath 1.0, CSS selectors and library(xpath)'s paths, on pointers

    ?- xpath(Top, "//a[starts-with(@href, 'http')]", Link).
    ?- xpath(Top, css("article a.external"), Link).
    ?- xpath(Top, //tr(2)/td(@class=price, number), Price).

A _Context_ is a fat pointer, or an edit pointer for the tree on its right.

A _Path_ that is a string or an atom is XPath 1.0. Results are in document
order. The root, elements, text, comments and instructions are pointers, and an
attribute or a namespace node is its value, an atom. Any other value is one
result: an atom for a string, `true` or `false`, an integer for a whole number up
to 2^53, or a float. It also has ends-with(), contains-token(), lower-case() and
upper-case().

A Path css(Selector), with a string, gives the elements below Context that match
that CSS selector: Level 3, with `:is`, `:not` and `:has` on lists.

Any other compound term is a path of library(xpath), and has that
library's answers on pointer_dom/2, with a pointer in place of each element. At
`document`, `/name` also matches the root element. A library(sgml) DOM as Context
goes to that library, so import this one in its place.

The one trap: paste no text into a path. Pass it with `variables`.

@error syntax_error(Cause), with the place, for text that is not XPath, and for
a selector that is bad or needs a live page.
@error existence_error(xpath_function, Name), existence_error(xpath_variable, Name)
@error resource_error(xpath_nesting) for more than 1,000 levels of brackets, or
more nesting than the C stack holds.
@error instantiation_error if the tree has an unbound variable.
*/

:- meta_predicate
    xpath_edit(+, 2, +, -),
    xpath_edit(+, 2, +, +, -),
    called_as(+, 0).

:- predicate_options(xpath/4, 4, [variables(list), namespaces(list)]).
:- predicate_options(xpath_set/4, 4, [pass_to(xpath/4, 4)]).
:- predicate_options(xpath_edit/5, 3, [count(any), create(boolean), pass_to(xpath/4, 4)]).
:- predicate_options(xpath_move/5, 3, [count(any), pass_to(xpath/4, 4)]).

%!  xpath(+Context:any, +Path:any, ?Result:any) is nondet.
%!  xpath(+Context:any, +Path:any, ?Result:any, +Options:list) is nondet.
%
%   Result is each result of Path. In XPath 1.0, a Result that is an atom or a
%   string is compared with each one's string-value. Options, for XPath 1.0:
%
%     - variables(+Bindings)
%       Each Name=Value gives `$Name` a text, a number, boolean(B), or a pointer
%       or list of pointers into the same tree. Every atom is text.
%     - namespaces(+Bindings)
%       Each Prefix=URI is for matching names of the form URI:Local, and comes
%       before the declarations on the root element. The prefix `''` is for
%       elements without one. A name that is an atom is matched as written.

xpath(Context, Path, Result) :-
    one_result(Context, Path, Result, []).

xpath(Context, Path, Result, Options) :-
    called_as(xpath/4, one_result(Context, Path, Result, Options)).

one_result(Context, Path, Result, Options) :-
    query(Context, Path, Options, Query),
    result(Query, Result).

result(text(Pointer, Path, Variables, Namespaces), Result) :-
    (   is_text(Result)
    ->  '$xpath'(Pointer, Path, Variables, Namespaces, text(Result), Count),
        between(1, Count, _)
    ;   '$xpath'(Pointer, Path, Variables, Namespaces, all, Results),
        each(Results, Result)
    ).
result(term(Context, Path), Result) :-
    term_result(Context, Path, Result).

%!  xpath_chk(+Context:any, +Path:any, ?Result:any) is semidet.
%
%   The first solution of xpath/3. It need not find the others.

xpath_chk(Context, Path, Result) :-
    called_as(xpath_chk/3, first_result(Context, Path, Result)).

first_result(Context, Path, Result) :-
    query(Context, Path, [], Query),
    (   Query = text(Pointer, Text, _, _),
        var(Result),
        \+ attvar(Result)
    ->  '$xpath'(Pointer, Text, [], [], first, [Result])
    ;   result(Query, Result)
    ->  true
    ).

%!  xpath_set(+Context:any, +Path:any, -Results:list) is det.
%!  xpath_set(+Context:any, +Path:any, -Results:list, +Options:list) is det.
%
%   Results has all results of Path. A list of pointers is an ordset. The
%   variables in a path term stay unbound.

xpath_set(Context, Path, Results) :-
    called_as(xpath_set/3, all_results(Context, Path, Results, [])).

xpath_set(Context, Path, Results, Options) :-
    called_as(xpath_set/4, all_results(Context, Path, Results, Options)).

all_results(Context, Path, Results, Options) :-
    query(Context, Path, Options, Query),
    results(Query, Results).

results(text(Pointer, Path, Variables, Namespaces), Results) :-
    '$xpath'(Pointer, Path, Variables, Namespaces, all, Results).
results(term(Context, Path), Results) :-
    term_results(Context, Path, Found),
    Results = Found.

%!  xpath_edit(+Path:any, :Goal:callable, +Top0:tree_pointer, -Top:tree_pointer) is semidet.
%!  xpath_edit(+Path:any, :Goal:callable, +Options:list, +Top0:tree_pointer, -Top:tree_pointer) is semidet.
%
%   Top is the root after edit_all/4 has run Goal at every match of Path. With no
%   match it is Top0. Fails if Goal does. Options are those of xpath/4, and:
%
%     - count(?N)
%       N is the number of matches, so count(1) makes a mistyped path fail.
%     - create(+Boolean)
%       If `true` and nothing matches, the missing elements are made first, as by
%       indented/3. Path must be child steps from the root, each a name with any
%       number of `[@name='value']` or `[@name=$variable]`.
%
%   @error type_error(tree_pointer, Match) for a match such as an attribute.
%   Select its element instead.
%   @error domain_error(top_pointer, Top0) if Top0 is not at a root.
%   @error domain_error(creatable_path, Path) for any other Path with create(true).

xpath_edit(Path, Goal, Top0, Top) :-
    edit_matches(xpath_edit/4, Path, Goal, [], Top0, Top).

xpath_edit(Path, Goal, Options, Top0, Top) :-
    edit_matches(xpath_edit/5, Path, Goal, Options, Top0, Top).

edit_matches(Caller, Path, Goal, Options, Top0, Top) :-
    called_as(Caller, matches_to_edit(Path, Options, Matches, Top0, Root)),
    edit_top(tree_pointers_xpath:Caller, Goal, Root, Matches, Top).

matches_to_edit(Path, Options, Matches, Top0, Root) :-
    (   is_list(Options),
        \+ option(count(_), Options),
        \+ option(create(_), Options)
    ->  Form = packed
    ;   Form = all
    ),
    matches(Form, Path, Options, Found, Top0, Root0),
    (   Options \== [],
        option(create(Create), Options),
        must_be(boolean, Create),
        Create == true
    ->  found_or_created(Path, Options, Found, Matches, Root0, Root)
    ;   Matches = Found,
        Root = Root0
    ),
    has_count(Options, Matches).

%!  xpath_move(+Path:any, +Place:compound, +Top0:tree_pointer, -Top:tree_pointer) is det.
%!  xpath_move(+Path:any, +Place:compound, +Options:list, +Top0:tree_pointer, -Top:tree_pointer) is semidet.
%
%   Top is the root after every match of Path has moved to Place: before(P), after(P),
%   first_in(P) or last_in(P). The path P starts at the match, in Top0, and a css/1 at
%   the root. Matches with one place keep their order. An element takes along the comments
%   directly above it and after it on its line, and the namespace declarations that it needs.
%   It is laid out as by indented/3. Options are those of xpath/4, and count(?N).
%
%   @error existence_error(place, P) if P gives no node.
%   @error domain_error(single_node, P) if it gives several.
%   @error domain_error(place_outside_match, Culprit) if a match would be inside itself.

xpath_move(Path, Place, Top0, Top) :-
    called_as(xpath_move/4, move(Path, Place, [], Top0, Top)).

xpath_move(Path, Place, Options, Top0, Top) :-
    called_as(xpath_move/5, move(Path, Place, Options, Top0, Top)).

move(Path, Place, Options, Top0, Top) :-
    matches(all, Path, Options, Found, Top0, Root),
    has_count(Options, Found),
    sort(Found, Matches),
    move_matches(Matches, Place, Options, Root, Moved),
    (   var(Top)
    ->  Top = Moved
    ;   same_pointer(Top, Moved)
    ).

% Form is `all` for a list, or `packed` for a set that only edit_top/5 reads.
matches(Form, Path, Options, Matches, Top0, Root) :-
    (   context_pointer(Top0, Root)
    ->  true
    ;   type_error(tree_pointer, Top0)
    ),
    (   at_top(Root)
    ->  true
    ;   domain_error(top_pointer, Root)
    ),
    query(Root, Path, Options, Query),
    (   Query = text(_, Text, Variables, Namespaces)
    ->  '$xpath'(Root, Text, Variables, Namespaces, Form, Matches)
    ;   results(Query, Matches)
    ),
    must_select_nodes(Matches).

% For the likely mistake. edit_all/4 checks every match, but cannot say what to do.
must_select_nodes(Matches) :-
    (   Matches = [Value|_],
        atomic(Value)
    ->  throw(error(type_error(tree_pointer, Value),
                    context(_, 'the path gives a value; to edit an attribute, select its element')))
    ;   true
    ).

has_count(Options, Matches) :-
    (   Options \== [],
        option(count(Count), Options)
    ->  (   var(Count)
        ->  true
        ;   must_be(nonneg, Count)
        ),
        sort(Matches, Distinct),
        length(Distinct, Count)
    ;   true
    ).

% An error that names no predicate, or one of the pack's, names the export Caller.
called_as(Caller, Goal) :-
    catch(Goal, error(Formal, Context), blame(Caller, Formal, Context)).

blame(Caller, Formal, Context) :-
    (   Context = context(Culprit, Message),
        (   var(Culprit)
        ->  true
        ;   Culprit = Module:_,
            atom(Module),
            sub_atom(Module, 0, _, _, tree_pointers)
        )
    ->  throw(error(Formal, context(tree_pointers_xpath:Caller, Message)))
    ;   throw(error(Formal, Context))
    ).

query(Context, Path, Options, Query) :-
    (   Options == []
    ->  Variables = [],
        Namespaces = []
    ;   must_be(list, Options),
        maplist(must_be(nonvar), Options),
        option(variables(Variables), Options, []),
        option(namespaces(Namespaces), Options, [])
    ),
    (   context_pointer(Context, Pointer)
    ->  (   is_text(Path)
        ->  Query = text(Pointer, Path, Variables, Namespaces)
        ;   is_css(Path, Selector)
        ->  css_path(Selector, Pointer, Text),
            Query = text(Pointer, Text, [], Namespaces)
        ;   term_query(Pointer, Path, Query)
        )
    ;   \+ string(Path),
        \+ is_css(Path, _),
        \+ is_pointer(Path),            % the arguments are swapped
        is_dom(Context)
    ->  term_query(Context, Path, Query)
    ;   type_error(tree_pointer, Context)
    ).

is_css(Path, Selector) :-
    subsumes_term(css(_), Path),
    arg(1, Path, Selector),
    string(Selector).

term_query(Context, Path, term(Context, Path)) :-
    must_be_acyclic(Path),
    (   callable(Path)
    ->  true
    ;   must_be(callable, Path)
    ).

is_text(Term) :-
    (   string(Term)
    ->  true
    ;   atom(Term)
    ).

% Fails for what is neither kind of pointer. C++ checks a fat one.
context_pointer(Context, _) :-
    var(Context),
    !,
    instantiation_error(Context).
context_pointer(Context, Pointer) :-
    Context = tree_pointer(_, _),
    !,
    Pointer = Context.
context_pointer(Context, Pointer) :-
    is_edit_pointer(Context),
    !,
    (   right_pointer(Context, Right)
    ->  context_pointer(Right, Pointer)
    ;   domain_error(edit_pointer_before_tree, Context)
    ).
context_pointer(Context, Pointer) :-
    is_pointer(Context),
    ground_pointer(Context, Pointer).

% A content list, or anything that can be in one.
is_dom(Term) :-
    atomic(Term),
    !.
is_dom([_|_]).
is_dom(element(_, _, _)).
is_dom(pi(_)).
is_dom(entity(_)).
is_dom(sdata(_)).
is_dom(ndata(_)).
