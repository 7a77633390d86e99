#include "diff/displaced.hpp"

#include <algorithm>
#include <iterator>

namespace tp {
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

void Displaced::add_changed(Node node, Hash subtree, bool relabelled) {
  enter(by_subtree_, subtree, node);
  if (relabelled) enter(by_clue_.front(), datum_hash(tree_.datum(node)), node);
}

void Displaced::enter_deleted(Node node) {
  enter(by_subtree_, subtree_digest(tree_, node).hash, node);
  if (!kin_.is_branch(tree_, node)) return;
  const Clues clues = kin_.clues(Row::of(tree_, node));
  for (std::size_t i = 0; i < clues.size(); ++i) {
    if (!(clues[i] == Hash{})) enter(by_clue_[i], clues[i], node);
  }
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
    auto best = free.lower_bound(vicinity.nearby);
    if (best == free.end() || *best >= vicinity.around.last) {
      const bool just_before = best != free.begin() && *std::prev(best) >= vicinity.around.first;
      best = just_before ? std::prev(best) : free.begin();
    }
    if (!is_taken(*best)) return *best;
    free.erase(best);
  }
  return kNoNode;
}

Node Displaced::find_twin(Hash subtree, Count size, Vicinity vicinity) {
  if (size < largest_unopened_ && (size < kDistinctiveSize || by_subtree_.count(subtree) == 0)) {
    enter_insides();
  }
  const auto found = by_subtree_.find(subtree);
  if (found == by_subtree_.end()) return kNoNode;
  const Node free = choose(by_subtree_, subtree, vicinity);
  const Node twin = free != kNoNode ? free : found->second.earliest;
  return tree_.size(twin) == size ? twin : kNoNode;
}

Node Displaced::find_relative(Row subtree, Vicinity vicinity) {
  enter_insides();
  const Clues clues = kin_.clues(subtree);
  for (std::size_t i = 0; i < clues.size(); ++i) {
    const Node found = choose(by_clue_[i], clues[i], vicinity);
    if (found != kNoNode && kin_.are_related(Row::of(tree_, found), subtree)) return found;
  }
  return kNoNode;
}

}  // namespace tp
