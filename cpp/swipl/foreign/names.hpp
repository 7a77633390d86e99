// The functors and predicates that the library uses, looked up once when it loads.
#pragma once

#include "swipl/foreign/foreign.hpp"

namespace tp::swipl {

struct Names {
  functor_t node;
  functor_t list;
  functor_t pair;
  functor_t error;
  functor_t context;
  functor_t qualified;
  functor_t indicator;
  // tree_pointer(Tree, Node), and tree_pointer(Tree, Variables, Node).
  functor_t ground_pointer;
  functor_t open_pointer;
  // edit_pointer(Version, Gap), then with Sides, then with Sides and Variables.
  functor_t plain_edit;
  functor_t sided_edit;
  functor_t open_edit;
  atom_t nil;
  atom_t dict;
  atom_t variables;
  atom_t max_nodes_flag;
  predicate_t call;
  predicate_t statistics;
  predicate_t collect_stacks;
  predicate_t collect_atoms;
  predicate_t unify_and_call;
  // PL_get_integer takes 1.0 for 1 in builds of Prolog without GMP.
  bool floats_are_no_integers;
};

extern Names names;

// The first thing that the library does when it loads.
void look_up_names();

// Runs a predicate once, keeps its bindings, and passes its exception on.
bool call_once(predicate_t predicate, term_t args);

}  // namespace tp::swipl
