// pointer_text/2 and pointer_attribute/3 for plain data, where they need not make an atom of every
// text that they pass. Both fail for anything else, which Prolog then deals with.
#define PROLOG_MODULE "tree_pointers_dom"

#include <string>

#include "document/nodes.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/pointers/pointer.hpp"
#include "swipl/terms/datum_writer.hpp"
#include "text/chars.hpp"
#include "tree/stretches.hpp"

namespace tp::swipl {
namespace {

const AtLoad kInstall([] {
  report_as("$plain_text", "pointer_text", 2, PROLOG_MODULE);
  report_as("$named_values", "pointer_attribute", 3, PROLOG_MODULE);
});

}  // namespace

// (+Pointer, -String)
NAMED_PREDICATE("$plain_text", plain_text, 2) {
  const Pointer at(A1.C_);
  const Tree& tree = at.tree();
  std::string all;
  std::string scratch;
  host::Pacer pacer;
  const auto add = [&](const Stretch& stretch) {
    for (Node node = stretch.first; node < stretch.last; ++node) {
      pacer.step();
      const DatumView datum = stretch.flat.flat_datum(node);
      if (!datum.ground()) return false;
      if (text::kind_of(datum) != text::NodeKind::kText) continue;
      const auto part = text::text_of(text::content_of(datum), scratch);
      if (!part) return false;
      all += *part;
    }
    return true;
  };
  return for_each_stretch(tree, at.node(), tree.end(at.node()), add) &&
         text::find_invalid_utf8(all) == text::kNowhere && A2.unify_term(string_term(all));
}

// (+Pointer, +Name, -Values): those of the attributes whose name is the atom Name.
NAMED_PREDICATE("$named_values", named_values, 3) {
  const Pointer at(A1.C_);
  const DatumView datum = at.tree().datum(at.node());
  atom_t name = 0;
  if (!datum.ground() || !PL_get_atom(A2.C_, &name)) return false;
  if (text::kind_of(datum) != text::NodeKind::kElement) return PL_unify_nil(A3.C_) != 0;
  const term_t rest = copy_ref(A3.C_);
  const term_t value = new_ref();
  text::Attributes each(datum);
  while (each.next()) {
    if (!(each.name().cell == Cell::atom(name))) continue;
    if (!PL_unify_list(rest, value, rest) || !unify_datum(value, each.value(), kNoVariables)) {
      return false;
    }
  }
  return each.complete() && PL_unify_nil(rest);
}

}  // namespace tp::swipl
