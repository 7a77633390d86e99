#include "swipl/match/symbols.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "tree/store_builder.hpp"

namespace tp::swipl {

Symbols::Symbols(std::vector<Code> codes) : codes_(std::move(codes)) {
  trim(codes_);
  charge_.add_arrays(codes_);
}

// Runs of neighbours, since a regular term could hide a symbol from any fixed stride.
Symbols::Anchor Symbols::rarest(const std::vector<Anchor>& anchors) const {
  constexpr std::size_t kRun = 32;
  constexpr std::size_t kMostRuns = 16;
  const std::size_t stride = std::max(kRun, codes_.size() / kMostRuns);
  const auto frequency = [&](Anchor anchor) {
    std::ptrdiff_t count = 0;
    for (std::size_t at = 0; at + kRun <= codes_.size(); at += stride) {
      count += std::count(codes_.data() + at, codes_.data() + at + kRun, anchor.code);
    }
    return count;
  };
  return *std::min_element(anchors.begin(), anchors.end(),
                           [&](Anchor x, Anchor y) { return frequency(x) < frequency(y); });
}

NodeSet Symbols::above(const Tree& tree, const std::vector<Anchor>& anchors, Node first,
                       Node last) const {
  // For each code, a bit for each depth.
  std::array<std::uint8_t, kCodes> depths{};
  for (const Anchor anchor : anchors) {
    depths[anchor.code] |= static_cast<std::uint8_t>(1U << anchor.depth);
  }
  // In two steps, so that the misses of the cache on the way up overlap.
  NodeSet hits;
  for (Count node = first.value; node < last.value; ++node) {
    if (depths[codes_[node]] != 0) hits.push_back({node});
  }
  NodeSet found;
  found.reserve(hits.size());
  for (const Node hit : hits) {
    Node up = hit;
    for (unsigned wanted = depths[codes_[hit.value]]; up != kNoNode && up >= first;) {
      if ((wanted & 1U) != 0) found.push_back(up);
      wanted >>= 1U;
      if (wanted == 0) break;
      up = tree.links(up).parent;
    }
  }
  normalise(found);
  return found;
}

}  // namespace tp::swipl
