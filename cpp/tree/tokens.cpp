#include "tree/tokens.hpp"

#include <algorithm>

#include "tree/tree.hpp"

namespace tp {

Tokens::Tokens(const Tree& tree) : tokens_(std::size_t{2} * tree.size()), starts_(tree.size()) {
  constexpr Count kBetweenPolls = 1U << 20U;
  const Links* const all = &tree.links(kRoot);
  Token* const tokens = tokens_.data();
  Gap* const starts = starts_.data();
  tokens_.front() = {kRoot, true};
  tokens_.back() = {kRoot, false};
  for (Count node = 1; node < tree.size();) {
    if (node > 1) host::poll();
    for (const Count stop = std::min(tree.size(), node + kBetweenPolls); node < stop; ++node) {
      // A node's gap is twice its number less its depth, and its parent's gap gives that depth.
      const Count parent = all[node].parent.value;
      const Count gap = starts[parent].value + 2 * (node - parent) - 1;
      const Count close = gap + 2 * all[node].size - 1;
      starts[node] = {gap};
      tokens[gap] = {Node{node}, true};
      tokens[close] = {Node{node}, false};
    }
  }
  if (!tree.ground()) {
    open_data_.resize(std::size_t{1} + tree.size());
    for (Node node = kRoot; node.value < tree.size(); ++node) {
      open_data_[node.value + 1] = open_data_[node.value] + (tree.datum(node).ground() ? 0 : 1);
    }
  }
  charge_.add_arrays(tokens_, starts_, open_data_);
}

}  // namespace tp
