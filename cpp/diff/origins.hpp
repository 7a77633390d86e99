// Finds, for the nodes of a document, the nodes of its source whose spelling they should have.
//
// The lineage decides where it speaks, and content decides the rest. First the two trees are
// matched from the top down (family.hpp). What is left over is looked up among the old nodes that
// lost their place, which finds what was moved, promoted or wrapped as a plain term. A node that is
// still new may then be a copy of any old one.
#pragma once

#include <unordered_map>
#include <vector>

#include "diff/kinship.hpp"
#include "diff/lineage.hpp"
#include "diff/link.hpp"

namespace tp {

class Origins {
 public:
  using LinksByParent = std::unordered_map<Count, std::vector<Link>>;

  // `before` is the children of the old root. The lineage is that of `after`'s tree.
  Origins(Row before, Row after, const Kinship& kinship, const Lineage& lineage);

  // For the children of a branch whose link has neither `whole` nor `keeps_children`, or for the
  // top with kNoNode.
  [[nodiscard]] const std::vector<Link>& below(Node branch) const {
    const auto found = links_.find(branch.value);
    return found != links_.end() ? found->second : none_;
  }

 private:
  LinksByParent links_;
  std::vector<Link> none_;
};

}  // namespace tp
