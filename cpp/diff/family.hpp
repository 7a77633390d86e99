// Links the children of one new node to those of its origin: one level of the matcher.
#pragma once

#include <vector>

#include "diff/kinship.hpp"
#include "diff/lineage.hpp"
#include "diff/link.hpp"

namespace tp {

struct Family {
  Node parent;
  Row before;
  Row after;
  // The edits kept the parent, so a child that they did not mention as replaced was deleted.
  bool traced;
};

class FamilyLinker {
 public:
  FamilyLinker(const Tree& old_tree, const Tree& new_tree, const Kinship& kinship,
               const Lineage& lineage)
      : old_(old_tree), new_(new_tree), kin_(kinship), lineage_(lineage) {}

  std::vector<Link> link(const Family& family);

  // These two are about the last family: the old children that no link has as its origin, and how
  // many edits content takes to be behind that and behind the links without an origin.
  [[nodiscard]] const std::vector<Row>& spare() const { return spare_; }
  [[nodiscard]] Count changes() const { return changes_; }

  // Whether the edits have said what became of this old node.
  bool is_accounted_for(Node old_node);

 private:
  bool is_traced(Node old_node);
  void follow_edits(const Family& family);
  Link traced_link(Row rest, const Descent& descent, bool alone) const;
  void fill(Row vacancy, std::size_t first_link, bool traced);
  void follow_content(Row before, Row after, bool traced);
  void match_names();
  void pair_with_places();
  void give_places(Row before);
  void drop_claimed();
  void take_origin(Link& link, Node origin);

  const Tree& old_;
  const Tree& new_;
  const Kinship& kin_;
  const Lineage& lineage_;
  std::vector<Link> links_;
  std::vector<Row> spare_;
  std::vector<Node> claimed_;
  Count changes_ = 0;
  // By old node, from the first time that `is_traced` is asked.
  std::vector<bool> traced_;
  std::vector<bool> replaced_;
  host::Pacer pacer_;
};

}  // namespace tp
