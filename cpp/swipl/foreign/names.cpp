#include "swipl/foreign/names.hpp"

namespace tp::swipl {

Names names;

void look_up_names() {
  names.node = new_functor("node", 2);
  names.pair = new_functor("-", 2);
  names.error = new_functor("error", 2);
  names.context = new_functor("context", 2);
  names.qualified = new_functor(":", 2);
  names.indicator = new_functor("/", 2);
  names.ground_pointer = new_functor("tree_pointer", 2);
  names.open_pointer = new_functor("tree_pointer", 3);
  names.plain_edit = new_functor("edit_pointer", 2);
  names.sided_edit = new_functor("edit_pointer", 3);
  names.open_edit = new_functor("edit_pointer", 4);
  names.variables = PL_new_atom("variables");
  names.max_nodes_flag = PL_new_atom("tree_pointers_max_nodes");
  names.call = PL_predicate("call", 1, "system");
  names.statistics = PL_predicate("statistics", 2, "system");
  names.collect_stacks = PL_predicate("garbage_collect", 0, "system");
  names.collect_atoms = PL_predicate("garbage_collect_atoms", 0, "system");
  names.unify_and_call = PL_predicate("unify_and_call", 3, "tree_pointers_guard");

  names.nil = ATOM_nil;
  names.list = PL_new_functor_sz(ATOM_dot, 2);
  const term_t probe = new_ref();
  std::size_t arity = 0;
  check(PL_put_dict(probe, 0, 0, nullptr, probe) == TRUE ? TRUE : FALSE);
  check(PL_get_compound_name_arity_sz(probe, &names.dict, &arity));
  int integer = 0;
  check(PL_put_float(probe, 1.0));
  names.floats_are_no_integers = PL_get_integer(probe, &integer) == 0;
}

bool call_once(predicate_t predicate, term_t args) {
  if (PL_call_predicate(nullptr, PL_Q_PASS_EXCEPTION | PL_Q_NODEBUG, predicate, args)) return true;
  check_no_exception();
  return false;
}

}  // namespace tp::swipl
