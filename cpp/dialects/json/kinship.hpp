// Which nodes of JSON are kin.
#pragma once

#include <cmath>

#include "dialects/json/writer.hpp"
#include "diff/kinship.hpp"

namespace tp::text {

class JsonKinship final : public Kinship {
 public:
  [[nodiscard]] bool is_branch(const Tree& tree, Node node) const override {
    const NodeKind kind = json_kind(tree.datum(node));
    return kind == NodeKind::kDict || kind == NodeKind::kList || kind == NodeKind::kKey;
  }
  [[nodiscard]] bool is_named(DatumView datum) const override {
    return kind_of(datum) == NodeKind::kKey;
  }
  // Only the source has a spelling for an infinity.
  [[nodiscard]] bool is_copied(DatumView datum) const override {
    return kind_of(datum) == NodeKind::kAtomic &&
           std::isinf(float_of(content_of(datum)).value_or(0));
  }

  [[nodiscard]] bool same_kind(Row before, Row after) const override {
    return is_branch(*before.tree, before.first) && kind_at(before) == kind_at(after);
  }
  [[nodiscard]] bool are_alike(Row before, Row after) const override {
    return kind_at(before) != NodeKind::kKey || are_related(before, after);
  }
  // A member with another key was renamed if it still has its value.
  [[nodiscard]] bool are_related(Row before, Row after) const override {
    if (kind_at(before) == NodeKind::kKey) {
      ++before.first;
      ++after.first;
      if (after.empty()) return false;
      if (same_content(before, after)) return true;
    }
    return same_kind(before, after) && Kinship::are_related(before, after);
  }
  // A member is found by its value.
  [[nodiscard]] Clues clues(Row subtree) const override {
    return kind_at(subtree) == NodeKind::kKey ? Clues{} : Kinship::clues(subtree);
  }

 private:
  static NodeKind kind_at(Row subtree) { return json_kind(subtree.tree->datum(subtree.first)); }
};

}  // namespace tp::text
