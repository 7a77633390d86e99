#include "diff/kinship.hpp"

#include <algorithm>

namespace tp {
namespace {

Row children(Row subtree) { return Row::below(*subtree.tree, subtree.first); }
DatumView datum_of(Row subtree) { return subtree.tree->datum(subtree.first); }

}  // namespace

bool Kinship::are_alike(Row before, Row after) const {
  return same_datum(datum_of(before), datum_of(after)) ||
         same_content(children(before), children(after));
}

// Half of what either holds is in children that are the same.
bool Kinship::are_related(Row before, Row after) const {
  Count kept = 0;
  for (const Match& match : align(children(before), children(after))) {
    if (match.kind == Match::Kind::kEqual) kept += match.after.nodes();
  }
  return kept > 0 && 2 * kept + 1 >= std::min(before.nodes(), after.nodes());
}

// The datum with the first child, and with the last.
Clues Kinship::clues(Row subtree) const {
  const Row all = children(subtree);
  if (all.empty()) return {};
  const Hash datum = datum_hash(datum_of(subtree));
  const Row last = Row::of(*all.tree, sibling_over(all, all.last - 1));
  return {Hash{}, mix(datum, all.head().digest().hash), mix(datum, last.digest().hash)};
}

}  // namespace tp
