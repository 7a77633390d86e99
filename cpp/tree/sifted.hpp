// The nodes that pass a test, among some siblings or below a node: how many, and the n-th.
//
// Both take O(log n), amortised. A flat tree lists the passing children of a wide node when they
// are first asked for. Each part of a rope remembers how many passing nodes open at its least
// depth, or at any, so a new version counts only in its new parts.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "tree/node_span.hpp"
#include "tree/rope.hpp"

namespace tp {

// A test of a datum. The default passes all.
struct Sieve {
  // Sieves of one kind pass the same data, in any tree.
  Hash kind{0, 0};
  std::function<bool(DatumView)> passes;
  // If it is given: the passing nodes of a flat tree, where another index has them.
  std::function<std::optional<NodeSpan>(const Tree&)> listed;
};

// It must not outlive the tree or the sieve.
class Sifted {
 public:
  static Sifted children(const Tree& tree, Node parent, const Sieve& sieve) {
    return {tree, parent, parent + 1, tree.end(parent), sieve};
  }
  static Sifted descendants(const Tree& tree, Node node, const Sieve& sieve) {
    return {tree, kNoNode, node + 1, tree.end(node), sieve};
  }
  static Sifted siblings(const Tree& tree, Node node, Side side, const Sieve& sieve);

  [[nodiscard]] Count size() const { return kAll - seek(kAll).left; }
  // In document order, from 1. kNoNode if there are fewer.
  [[nodiscard]] Node nth(Count position) const { return seek(position).node; }

 private:
  static constexpr Count kAll = ~Count{0};

  // A search for the passing node that is `left` further on.
  struct Search {
    Count left;
    Node node = kNoNode;
  };

  Sifted(const Tree& tree, Node parent, Node first, Node last, const Sieve& sieve)
      : tree_(tree), sieve_(sieve), parent_(parent), first_(first), last_(last) {}

  [[nodiscard]] Search seek(Count position) const;
  void seek_in_flat(Search& search) const;
  void seek_in_part(const RangeAt& part, BySide<Gap> within, Depth depth, Search& search) const;
  void seek_in_range(const Rope& range, BySide<Gap> within, Search& search) const;
  [[nodiscard]] Count tally(const Rope& part) const;

  const Tree& tree_;
  const Sieve& sieve_;
  // The nodes are those in [first_, last_): the children of `parent_`, or with kNoNode all.
  Node parent_;
  Node first_;
  Node last_;
};

// The nearest of a node and its ancestors that passes, or kNoNode. The node may be kNoNode too.
// It takes O(1), amortised, for each range that it crosses.
Node nearest_passing(const Tree& tree, Node node, const Sieve& sieve);

}  // namespace tp
