// The digests of a flat tree: that of any range of tokens in O(1), from 2 bytes for a node.
//
// It keeps the hash of every 16th prefix. The blocks are counted from the end, so the last one
// gives the whole tree's hash. A block's products are summed before they are reduced.
#pragma once

#include <vector>

#include "tree/digest.hpp"

namespace tp {

class Tree;

class Prefixes {
 public:
  // Reads the tree's links and data, and returns its digest.
  Digest fill(const Tree& tree);
  [[nodiscard]] Digest digest(const Tree& tree, Gap from, Gap to) const;

  [[nodiscard]] const std::vector<Hash>& hashes() const { return hashes_; }

 private:
  [[nodiscard]] Hash before(const Tree& tree, Gap gap) const;

  std::vector<Hash> hashes_;
  // How many tokens the first block lacks.
  Count lead_ = 0;
};

}  // namespace tp
