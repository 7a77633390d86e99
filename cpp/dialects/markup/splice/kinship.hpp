// Which nodes of XML and HTML are kin.
#pragma once

#include "diff/kinship.hpp"

namespace tp::text {

class MarkupKinship final : public Kinship {
 public:
  [[nodiscard]] bool is_branch(const Tree& tree, Node node) const override;
  [[nodiscard]] bool is_copied(DatumView datum) const override;
  [[nodiscard]] bool holds_comments() const override { return false; }
  [[nodiscard]] bool may_replace(Row before, Row after) const override;
  [[nodiscard]] bool same_kind(Row before, Row after) const override;
  [[nodiscard]] bool are_alike(Row before, Row after) const override;
  // Its comments are nodes, so a wrong guess costs only a spelling.
  [[nodiscard]] bool are_related(Row /*before*/, Row /*after*/) const override { return true; }
  [[nodiscard]] Clues clues(Row subtree) const override;
};

}  // namespace tp::text
