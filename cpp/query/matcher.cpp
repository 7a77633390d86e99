#include "query/matcher.hpp"

#include <algorithm>

namespace tp {

void Matcher::look_up() {
  const DatumIndex& index = tree_.datum_index();
  DatumIndex::Found found = index.find(pattern_);
  if (const std::vector<Node>& open = index.open_nodes(); !open.empty()) {
    merged_.resize(found.nodes.size() + open.size());
    std::merge(found.nodes.begin(), found.nodes.end(), open.begin(), open.end(), merged_.begin());
    found = {{merged_.data(), merged_.data() + merged_.size()}, 0};
  }
  found_ = found;
}

NodeSpan Matcher::candidates(Node first, Node last) {
  if (!found_) look_up();
  const NodeSpan all = found_->nodes;
  const Node* from = std::lower_bound(all.first, all.last, first);
  return {from, std::lower_bound(from, all.last, last)};
}

Node Matcher::first_match(Axis axis, Node from, Node start) {
  const bool below = axis == Axis::kDescendant || axis == Axis::kDescendantOrSelf;
  Count scanned = 0;
  for (Node node = start; node != kNoNode; node = next_on(axis, tree_, from, node)) {
    pacer_.step();
    if (matches(node)) return node;
    if (++scanned < kShortScan && !found_) continue;
    if (below) return first_candidate(node + 1, tree_.end(from));
    if (axis == Axis::kFollowing) return first_candidate(node + 1, tree_.end(kRoot));
    if (axis == Axis::kPreceding) return last_preceding_candidate(from, node);
  }
  return kNoNode;
}

Node Matcher::first_candidate(Node first, Node last) {
  for (const Node node : candidates(first, last)) {
    pacer_.step();
    if (candidate_matches(node)) return node;
  }
  return kNoNode;
}

Node Matcher::last_preceding_candidate(Node from, Node last) {
  const NodeSpan earlier = candidates(kRoot, last);
  for (std::size_t i = earlier.size(); i-- > 0;) {
    pacer_.step();
    const Node node = earlier.first[i];
    if (!tree_.contains(node, from) && candidate_matches(node)) return node;
  }
  return kNoNode;
}

}  // namespace tp
