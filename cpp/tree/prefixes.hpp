// The digests of a flat tree: that of any range of tokens in O(1), from 2 bytes for a node.
//
// It keeps the hash of every 16th prefix, and is told the tokens as the tree is built, while their
// data are at hand. A block's products are summed before they are reduced. Close tokens fill the
// last block.
#pragma once

#include <vector>

#include "tree/digest.hpp"

namespace tp {

class Tree;

class Prefixes {
 public:
  static constexpr Count kBlock = field::kMostTakenBack;

  void reserve(Count nodes) { hashes_.reserve(1 + nodes / (kBlock / 2)); }
  void open(Hash datum) {
    sum_.add(datum, kBlock - 1 - used_);
    close();
  }
  void close() {
    if (++used_ == kBlock) end_block();
  }
  void close(Count tokens) {
    for (used_ += tokens; used_ >= kBlock;) {
      const Count rest = used_ - kBlock;
      end_block();
      used_ = rest;
    }
  }
  // Returns the hash of all tokens.
  Hash finish();

  [[nodiscard]] Digest digest(const Tree& tree, Gap from, Gap to) const;
  [[nodiscard]] const std::vector<Hash>& hashes() const { return hashes_; }

 private:
  // Holds up to 63 products.
  struct Sum {
    void add(Hash hash, Count places) {
      const Hash power = field::powers[0][places];
      a += Wide{field::narrow(hash.a)} * power.a;
      b += Wide{field::narrow(hash.b)} * power.b;
    }
    [[nodiscard]] Hash reduced() const { return {field::reduce_wide(a), field::reduce_wide(b)}; }

    Wide a = 0;
    Wide b = 0;
  };

  void end_block();
  static Hash extend(Hash hash, const Tree& tree, Gap from, Gap to);
  [[nodiscard]] Hash before(const Tree& tree, Gap gap) const;

  std::vector<Hash> hashes_;
  // Of the block that is being filled.
  Sum sum_;
  Count used_ = 0;
};

}  // namespace tp
