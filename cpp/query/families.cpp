#include "query/families.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace tp {

Families::Families(const Tree& tree, const NodeSet& nodes) : members_(nodes.size()) {
  // The families that can still grow, the deepest last. The root's cannot.
  std::vector<Count> open;
  host::Pacer pacer;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    pacer.step();
    const Node parent = tree.parent(nodes[i]);
    // A later parent that is no ancestor of this node has ended, and so has kNoNode.
    while (!open.empty() && families_[open.back()].parent != parent &&
           (families_[open.back()].parent > parent ||
            !tree.contains(families_[open.back()].parent, parent))) {
      open.pop_back();
    }
    if (open.empty() || families_[open.back()].parent != parent) {
      open.push_back(static_cast<Count>(families_.size()));
      families_.push_back({parent, 0});
    }
    members_[i] = {open.back(), ++families_[open.back()].size};
  }
}

std::vector<Count> Families::by_parent() const {
  std::vector<Count> order(families_.size());
  std::iota(order.begin(), order.end(), 0);
  // Adding 1 puts kNoNode first.
  const auto earlier = [&](Count x, Count y) {
    return families_[x].parent + 1 < families_[y].parent + 1;
  };
  if (!std::is_sorted(order.begin(), order.end(), earlier)) {
    std::sort(order.begin(), order.end(), earlier);
  }
  std::vector<Count> starts(families_.size());
  Count total = 0;
  for (const Count family : order) {
    starts[family] = std::exchange(total, total + families_[family].size);
  }
  std::vector<Count> members(members_.size());
  for (Count i = 0; i < members.size(); ++i) {
    members[starts[members_[i].family] + members_[i].position - 1] = i;
  }
  return members;
}

}  // namespace tp
