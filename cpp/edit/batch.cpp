#include "edit/batch.hpp"

#include <algorithm>

namespace tp {
namespace {

// An edit in a rope costs as much time and memory as copying this many nodes.
constexpr std::size_t kNodesPerEdit = 16;
constexpr Count kFirstNodes = 2048;

}  // namespace

Batch::Batch(const Tree& old, std::size_t edits, std::size_t added)
    : old_(old), room_(kFirstNodes), flat_(old.size() + added <= edits * kNodesPerEdit) {
  if (old.is_flat() && old.store().shared_text()) store().share(old.store().shared_text());
  builder_.reserve(static_cast<Count>(flat_ ? old.size() + added : 1 + edits));
  if (!flat_) builder_.open_cell(Cell::integer(0));
}

// The store is sized by how much of it the tokens so far took, so that it is seldom copied.
void Batch::make_room() {
  const double factor = std::clamp(1.2 * old_.digest().tokens / (at_.value + 1.0), 1.4, 1024.0);
  store().expect_growth(factor);
  room_ = static_cast<Count>(std::min<double>(factor * builder_.size(), kMostNodes));
}

void Batch::keep(Gap until) {
  if (!flat_) {
    add_range(&old_, at_, until);
    at_ = until;
  }
  for (; at_ < until; ++at_) {
    if (builder_.size() >= room_) make_room();
    const Token token = old_.token_after(at_);
    token.opens() ? builder_.open(old_.datum(token.node())) : builder_.close();
  }
}

void Batch::relabel(Cell datum) {
  ++at_;
  builder_.open_cell(datum);
  if (flat_) return;
  builder_.close();
  // A leaf that lies in one range is read without a search for its end.
  const Count closes = old_.token_after(at_).opens() ? 0 : 1;
  const Gap open{2 * builder_.size() - 3};
  add_range(nullptr, open, open + 1 + closes);
  at_ = at_ + closes;
}

void Batch::add_tree(const Tree& tree) {
  same_shape_ = false;
  if (!flat_) return add_range(&tree, Gap{0}, Gap{tree.digest().tokens});
  visit_nodes(tree, kRoot, tree.end(kRoot), builder_);
}

void Batch::add_range(const Tree* tree, Gap from, Gap to) {
  pacer_.step();
  if (from == to) return;
  if (!ranges_.empty() && ranges_.back().tree == tree && ranges_.back().to == from) {
    ranges_.back().to = to;
  } else {
    ranges_.push_back({tree, from, to});
  }
}

Ref<Tree> Batch::finish() {
  if (flat_) {
    Ref<Tree> copy = builder_.finish();
    if (same_shape_ && old_.is_flat()) copy->offer_index(Ref<Tokens>::share(&old_.index<Tokens>()));
    return copy;
  }
  builder_.close();
  return tree_of_ranges(ranges_, builder_.finish().get());
}

}  // namespace tp
