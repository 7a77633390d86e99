#include "tree/tokens.hpp"

#include "tree/tree.hpp"

namespace tp {

Tokens::Tokens(const Tree& tree) : tokens_(std::size_t{2} * tree.size()), starts_(tree.size()) {
  // A node's gap is twice its number less its depth, and its parent's gap gives that depth.
  for (Node node = kRoot; node.value < tree.size(); ++node) {
    const Links links = tree.links(node);
    const Gap gap = node == kRoot ? Gap{0} : before(links.parent) + (2 * (node - links.parent) - 1);
    starts_[node.value] = gap;
    tokens_[gap.value] = {node, true};
    tokens_[gap.value + 2 * links.size - 1] = {node, false};
    if (node.value % (1U << 20U) == 1U << 19U) host::poll();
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
