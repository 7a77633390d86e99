#include "tree/tokens.hpp"

#include "tree/tree.hpp"

namespace tp {

Tokens::Tokens(const Tree& tree) : tokens_(std::size_t{2} * tree.size()), starts_(tree.size()) {
  host::Pacer pacer;
  Gap gap{0};
  for (Node node = kRoot; node.value < tree.size(); ++node) {
    pacer.step();
    const Links& links = tree.links(node);
    const Node previous = links.previous_sibling;
    if (previous != kNoNode) gap = before(previous) + 2 * (node - previous);
    starts_[node.value] = gap;
    tokens_[gap.value] = {node, true};
    tokens_[gap.value + 2 * links.size - 1] = {node, false};
    ++gap;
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
