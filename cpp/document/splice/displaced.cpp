#include "document/splice/displaced.hpp"

#include <algorithm>
#include <iterator>

#include "document/nodes.hpp"

namespace tp::text {
namespace {

// A subtree of this size that has a twin among the deleted nodes is not looked for inside them.
constexpr Count kDistinctiveSize = 16;

}  // namespace

void Displaced::enter(Table& table, Hash key, Node node) {
  Candidates& candidates = table[key];
  candidates.earliest = std::min(candidates.earliest, node);
  candidates.free.insert(candidates.free.end(), node);
}

void Displaced::add_deleted(Row row) {
  host::Pacer pacer;
  for (; !row.empty(); row = row.tail()) {
    pacer.step();
    enter_deleted(row.first);
    if (tree_.is_leaf(row.first)) continue;
    unopened_.push_back(row.first);
    largest_unopened_ = std::max(largest_unopened_, tree_.size(row.first));
  }
}

void Displaced::add_changed(Node node, bool relabelled) {
  enter(by_subtree_, subtree_digest(tree_, node).hash, node);
  if (relabelled) enter(by_datum_, datum_digest(tree_, node), node);
}

void Displaced::enter_deleted(Node node) {
  enter(by_subtree_, subtree_digest(tree_, node).hash, node);
  if (kind_of(tree_.datum(node)) != NodeKind::kElement) return;
  enter(by_datum_, datum_digest(tree_, node), node);
  if (!tree_.is_leaf(node)) enter(by_children_, Row::below(tree_, node).digest().hash, node);
}

void Displaced::enter_insides() {
  host::Pacer pacer;
  for (const Node root : unopened_) {
    for (Node node = root + 1; node < tree_.end(root); ++node) {
      pacer.step();
      enter_deleted(node);
    }
  }
  unopened_.clear();
  largest_unopened_ = 0;
}

Node Displaced::choose(Table& table, Hash key, Vicinity vicinity) {
  const auto found = table.find(key);
  if (found == table.end()) return kNoNode;
  std::set<Node>& free = found->second.free;
  while (!free.empty()) {
    auto best = free.lower_bound(vicinity.near);
    if (best == free.end() || *best >= vicinity.around.last) {
      const bool just_before = best != free.begin() && *std::prev(best) >= vicinity.around.first;
      best = just_before ? std::prev(best) : free.begin();
    }
    if (!is_taken(*best)) return *best;
    free.erase(best);
  }
  return kNoNode;
}

Node Displaced::find_twin(const Tree& tree, Node node, Vicinity vicinity) {
  const Digest digest = subtree_digest(tree, node);
  if (digest.nodes() < largest_unopened_ &&
      (digest.nodes() < kDistinctiveSize || by_subtree_.count(digest.hash) == 0)) {
    enter_insides();
  }
  const auto found = by_subtree_.find(digest.hash);
  if (found == by_subtree_.end()) return kNoNode;
  const Node free = choose(by_subtree_, digest.hash, vicinity);
  const Node twin = free != kNoNode ? free : found->second.earliest;
  return tree_.size(twin) == digest.nodes() ? twin : kNoNode;
}

Node Displaced::find_relative(const Tree& tree, Node node, Vicinity vicinity) {
  enter_insides();
  const Node same_tag = choose(by_datum_, datum_digest(tree, node), vicinity);
  if (same_tag != kNoNode || tree.is_leaf(node)) return same_tag;
  return choose(by_children_, Row::below(tree, node).digest().hash, vicinity);
}

}  // namespace tp::text
