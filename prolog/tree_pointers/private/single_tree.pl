:- module(tree_pointers_single_tree, []).

/** <module> The message for a forest where one tree is needed

Both implementations of extract/2 raise this error, and neither loads the other.
*/

:- multifile prolog:error_message//1.

prolog:error_message(domain_error(single_tree, Count)) -->
    [ 'Expected a single tree at the top of the edit pointer, found ~p'-[Count], nl,
      'Use extract_forest/2 to get any number of trees'
    ].
