// Where each member of a set stands among the members that have the same parent.
#pragma once

#include <cstddef>
#include <vector>

#include "query/node_set.hpp"

namespace tp {

class Families {
 public:
  // In linear time.
  Families(const Tree& tree, const NodeSet& nodes);

  // These take an index into the set. Positions count from 1.
  [[nodiscard]] Count position(std::size_t member) const { return members_[member].position; }
  [[nodiscard]] Count size(std::size_t member) const {
    return families_[members_[member].family].size;
  }

  // The indexes of all members, family by family, in the document order of the parents.
  [[nodiscard]] std::vector<Count> by_parent() const;

 private:
  struct Family {
    Node parent;
    Count size;
  };
  struct Member {
    Count family;
    Count position;
  };

  std::vector<Family> families_;
  std::vector<Member> members_;
};

}  // namespace tp
