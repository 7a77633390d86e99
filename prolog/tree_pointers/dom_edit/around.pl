:- module(tree_pointers_dom_edit_around,
          [ right_kind/2,               % +Edit, -Kind
            right_text/2,               % +Edit, -Text
            right_down_last/2,          % +Edit0, -Edit
            before_parent/2,            % +Edit0, -Edit
            blanks/4,                   % +Side, +Edit0, -Blanks, -Edit
            text_nearby/1,              % +Edit
            text_follows/1,             % +Edit
            space_is_layout/1,          % +Edit
            in_html/1,                  % +Edit
            has_qualified_names/1,      % +Edit
            declared_uri/3,             % +Edit, +Prefix, -URI
            declared_uris/2,            % +Edit, -Bindings
            repeated/4                  % +Count, :Step, +Edit0, -Edit
          ]).
:- use_module('../../tree_pointers').
:- use_module('../private/journal', [edit_dialect/2]).

/** <module> What is around an edit pointer: its siblings, its ancestors and its dialect

The predicates without clauses are in cpp/swipl/predicates/dom_siblings.cpp and
dom_ancestors.cpp. One that reads the ancestors costs those that the call before
it did not have.
*/

:- meta_predicate repeated(+, 2, +, -).

%!  right_kind(+Edit:edit_pointer, -Kind:atom) is semidet.
%   The node on the right is an `element`, `blank` text, other `text` or an entity,
%   a `comment`, a `document` or something `other`.

%!  right_text(+Edit:edit_pointer, -Text:atomic) is semidet.
%   The node on the right is pcdata(Text).

right_text(Edit, Text) :-
    right_kind(Edit, Kind),
    memberchk(Kind, [blank, text]),
    right_datum(Edit, pcdata(Text)),
    atomic(Text).

%!  right_down_last(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%   As right_down/2, but to the right of all the children.

%!  before_parent(+Edit0:edit_pointer, -Edit:edit_pointer) is semidet.
%   As up/2, but the parent is always on the right.

%!  blanks(+Side:atom, +Edit0:edit_pointer, -Blanks:compound, -Edit:edit_pointer) is det.
%   Passes the blank text on the `left` or the `right`. Edits leave text nodes side by
%   side, so there can be several. Blanks is blanks(Nodes, LineEnds, Trail, Indent):
%   two counts, and the text before the first line end and after the last.

%!  text_nearby(+Edit:edit_pointer) is semidet.
%   There is text among the 16 siblings on either side of the node on the right.
%   Looking at all of them would make an edit at each quadratic.

text_nearby(Edit) :-
    text_within(16, 17, Edit).

%!  text_follows(+Edit:edit_pointer) is semidet.
%   There is text among all the siblings on the right.

text_follows(Edit) :-
    current_prolog_flag(max_tagged_integer, All),
    text_within(0, All, Edit).

%!  space_is_layout(+Edit:edit_pointer) is semidet.
%   No ancestor gives white space a meaning here, as xml:space and HTML's `pre` do.

space_is_layout(Edit) :-
    white_space(Edit, Space),
    (   Space == kept_in_html
    ->  \+ in_html(Edit)
    ;   Space == layout
    ).

%!  in_html(+Edit:edit_pointer) is semidet.
%   The tree is HTML. If it is being updated that is known, and else it is a guess.

in_html(Edit) :-
    catch(edit_dialect(Edit, Dialect), error(domain_error(single_tree, _), _), fail),
    Dialect == html.

%!  has_qualified_names(+Edit:edit_pointer) is semidet.
%   An ancestor or the node on the right has a name of the form URI:Local.

%!  declared_uri(+Edit:edit_pointer, +Prefix:atom, -URI:atom) is semidet.
%!  declared_uris(+Edit:edit_pointer, -Bindings:list(pair)) is det.
%   What the ancestors declare, as Prefix-URI, the innermost first. The default
%   namespace has the prefix ''.

%!  repeated(+Count:nonneg, :Step:callable, +Edit0:edit_pointer, -Edit:edit_pointer) is semidet.

repeated(Count, Step, Edit0, Edit) :-
    (   Count =:= 0
    ->  Edit = Edit0
    ;   call(Step, Edit0, Edit1),
        Rest is Count - 1,
        repeated(Rest, Step, Edit1, Edit)
    ).
