// Many edits of one tree, made in document order, that give one new tree and none in between.
//
// The old tree is read as its string of tokens, from the front. Where the edits are few, the result
// is a rope of the ranges between them, in O(k log k) for k edits. Where they are many, it is a
// flat copy, which is then both quicker to make and smaller.
#pragma once

#include <cstddef>
#include <vector>

#include "edit/token_ranges.hpp"
#include "tree/tree_builder.hpp"

namespace tp {

class Batch {
 public:
  // `old` is ground. It will be edited in `edits` places, and gain `added` nodes.
  Batch(const Tree& old, std::size_t edits, std::size_t added);

  // Where the data for `relabel` are built.
  StoreBuilder& store() { return builder_.store(); }
  // The old tokens before this gap are dealt with.
  [[nodiscard]] Gap at() const { return at_; }

  void keep(Gap until);
  void drop(Gap until) {
    at_ = until;
    same_shape_ = false;
  }
  // Takes the place of the next token, which opens a node.
  void relabel(Cell datum);
  // `tree` is ground, and outlives the batch.
  void add_tree(const Tree& tree);

  // The caller has dealt with all tokens, and left those of exactly one tree.
  Ref<Tree> finish();

 private:
  void add_range(const Tree* tree, Gap from, Gap to);
  void make_room();

  // Builds the result if that is flat, and else a root with a leaf for each new datum.
  TreeBuilder builder_;
  const Tree& old_;
  // A range without a tree is one of the builder's.
  std::vector<TokenRange> ranges_;
  Gap at_{0};
  // The number of nodes at which `make_room` is due.
  Count room_;
  host::Pacer pacer_;
  const bool flat_;
  // Then the two trees have one index of tokens.
  bool same_shape_ = true;
};

}  // namespace tp
