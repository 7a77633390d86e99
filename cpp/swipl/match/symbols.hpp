// An index for patterns that span several nodes: 12 bits of each datum's hash, in preorder.
//
// A pattern offers its names and constants as anchors. One scan of the codes finds the rarest,
// and a match can only lie a known number of levels above it: X+0 is sought by its 0.
#pragma once

#include <cstdint>
#include <vector>

#include "query/node_set.hpp"
#include "tree/tree.hpp"

namespace tp::swipl {

class Symbols : public Index {
 public:
  static constexpr IndexKind kKind = IndexKind::kSymbols;
  // Fewer are quicker to try one by one.
  static constexpr Count kFewestNodes = 64;

  using Code = std::uint16_t;
  static Code code_of(Hash datum) { return static_cast<Code>(datum.a % kCodes); }

  struct Anchor {
    static constexpr unsigned kDeepest = 7;

    Code code;
    // Below the root of its pattern.
    unsigned depth;
  };

  // Only for a tree that is _literal_: all its nodes are those of terms, and each datum shows what
  // its node is. That is not so for atomic([]), which is a list, nor for '[|]'(a, []).
  explicit Symbols(std::vector<Code> codes);

  // By a sample. There is at least one.
  [[nodiscard]] Anchor rarest(const std::vector<Anchor>& anchors) const;
  // The nodes in [first, last) that may have one of the anchors below them.
  [[nodiscard]] NodeSet above(const Tree& tree, const std::vector<Anchor>& anchors, Node first,
                              Node last) const;
  [[nodiscard]] std::size_t bytes() const override { return charge_.bytes(); }

 private:
  static constexpr std::size_t kCodes = 4096;

  std::vector<Code> codes_;
  memory::Charge charge_;
};

}  // namespace tp::swipl
