// A string of tokens, as a persistent AVL tree whose leaves are ranges of flat trees.
//
// A range may start and end anywhere, and none is empty. Each part knows how far its depth sinks,
// so the token that closes or encloses another is found in O(log k), however deep the tree is: the
// range min-max tree of Navarro and Sadakane. The empty string is a null Ref.
#pragma once

#include <atomic>
#include <cstdint>
#include <optional>

#include "tree/tree.hpp"

namespace tp {

// Opens less closes.
using Depth = std::int64_t;

// A gap, the first node after it, and its depth: any two give the third.
inline Depth depth_at(Gap gap, Node next) { return Depth{2} * next.value - gap.value; }
inline Node node_at(Gap gap, Depth depth) { return {static_cast<Count>((gap.value + depth) / 2)}; }

// A count that sifted.hpp has worked out for a part of a rope, and the next such.
struct Tally : Counted {
  Tally(Hash of, Count nodes) : kind(of), count(nodes) {}

  Hash kind;
  Count count;
  Slot<Tally> next;
};

struct Rope : Counted {
  // Higher than any rope of kMostNodes.
  static constexpr std::size_t kMostHeight = 48;

  Rope(const Tree& flat, Gap start, Gap stop);
  Rope(Ref<Rope> left, Ref<Rope> right);

  [[nodiscard]] bool is_range() const { return height == 0; }
  [[nodiscard]] Depth rise() const { return depth_at(Gap{digest.tokens}, Node{nodes}); }

  Digest digest;
  // The open tokens.
  Count nodes;
  // The least depth of any gap, counted from the start.
  std::int32_t lowest;
  BySide<Ref<Rope>> parts;
  // Of a range: where it starts, and the first node that opens after that.
  Ref<Tree> tree;
  Gap from{0};
  Node first{0};
  std::uint8_t height;
  // Where a RangeIndex last put this part. Only a hint, since there may be several.
  mutable std::atomic<Count> mirror{0};
  Slot<Tally> tallies;
};

Ref<Rope> concatenate(Ref<Rope> left, Ref<Rope> right);
// The tokens between two gaps of a tree of either kind.
Ref<Rope> slice(const Tree& tree, Gap from, Gap to);

// A range, and where it lies in a rope.
struct RangeAt {
  const Rope* range;
  Gap start;
  Node first;
};

// The two halves of a part that is no range.
inline BySide<RangeAt> halves(const RangeAt& part) {
  const Rope& left = *part.range->parts.left;
  return {
      {&left, part.start, part.first},
      {part.range->parts.right.get(), part.start + left.digest.tokens, part.first + left.nodes}};
}

// The deepest node of a flat tree that has both gaps inside it, or kNoNode.
Node node_around(const Tree& flat, Gap from, Gap to);

// The range with that node's open token, or with the token after that gap.
RangeAt range_at(const Rope& rope, Node node);
RangeAt range_at(const Rope& rope, Gap gap);

// Both gaps are the rope's, and lie in that range.
Digest digest_within(const RangeAt& at, Gap from, Gap to);
Digest digest_before(const Rope& rope, Gap gap);

// The nearest gap with `depth` on one side of `edge`, which is deeper and lies between two ranges.
// It may poll.
std::optional<Gap> search(const Rope& rope, Gap edge, Side side, Depth depth);

// Whether the tokens, which are balanced, are those of exactly one tree.
bool is_single_tree(const Rope& rope);

}  // namespace tp
