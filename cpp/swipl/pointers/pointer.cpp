#include "swipl/pointers/pointer.hpp"

namespace tp::swipl {

Pointer::Pointer(const Tree& tree, Variables variables) : Pointer() {
  version_ = &put_version_blob(refs_, tree.digest()).version;
  tree_ = &version_->offer_tree(tree);
  if (!tree_->ground()) check(PL_put_term(refs_ + 1, variables));
}

atom_t Pointer::blob_atom() const {
  atom_t atom = 0;
  check(PL_get_atom_ex(refs_, &atom));
  return atom;
}

Pointer::Fault Pointer::parse_open(term_t term) {
  if (!PL_is_functor(term, names.open_pointer)) return Fault::kType;
  for (std::size_t i = 0; i < 3; ++i) get_arg(i + 1, term, refs_ + i);
  return is_variable_table(refs_ + 1) ? parse_parts(refs_ + 2, false) : Fault::kType;
}

bool Pointer::fail_on(term_t output) {
  if (!PL_is_variable(output)) {
    check_no_exception();
    const Pointer checked(output);
  }
  return false;
}

Pointer read_top(term_t term) {
  const Pointer top(term);
  if (top.node() != kRoot) domain_error("top_pointer", term);
  return top;
}

}  // namespace tp::swipl
