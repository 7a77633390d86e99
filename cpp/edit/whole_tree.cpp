#include "edit/whole_tree.hpp"

#include <algorithm>
#include <vector>

#include "edit/token_ranges.hpp"
#include "tree/tree_builder.hpp"

namespace tp {

// Lists a forest as ranges of tokens. Those that no tree has yet go into one new flat tree.
class Ranges {
 public:
  // False if numbering the forest is the cheaper way.
  bool list(const Place& place, Count nodes) {
    const std::size_t budget = std::max<std::size_t>(nodes, kLeastBudget);
    host::Pacer pacer;
    for (open_up(place); !pending_.empty();) {
      pacer.step();
      if (ranges_.size() * kNodesPerRange + fresh_.size() > budget) return false;
      const Part part = pending_.back();
      pending_.pop_back();
      add(part);
    }
    return true;
  }

  Ref<Tree> finish() {
    if (ranges_.empty()) return {};
    if (!fresh_.empty()) number_fresh();
    return tree_of_ranges(ranges_, fresh_tree_.get());
  }

 private:
  // A range costs as much as numbering this many nodes.
  static constexpr std::size_t kNodesPerRange = 8;
  static constexpr std::size_t kLeastBudget = 4096;

  using Range = TokenRange;
  // A piece, a range, the open token of a datum, or with none of these a close token.
  struct Part {
    const Piece* piece = nullptr;
    Range range{};
    const Datum* datum = nullptr;
  };

  // Goes outwards from the place, and leaves the first part on top of `pending_`.
  void open_up(const Place& place) {
    BySide<std::vector<Part>> parts;
    if (place.middle_) parts.right.push_back({place.middle_.get()});
    for (const Cursor* cursor = &place.cursor_;;) {
      for (const Side side : {Side::kLeft, Side::kRight}) {
        if (cursor->siblings[side]) parts[side].push_back({cursor->siblings[side].get()});
      }
      const Frame* frame = cursor->frame.get();
      if (frame == nullptr) break;
      if (const Place* base = frame->base_.get()) {
        const Extent parent = base->extent(frame->node_);
        const Tree* tree = &base->tree();
        parts.left.push_back({nullptr, {tree, base->from_, base->in_tree(parent.left + 1)}});
        parts.right.push_back(
            {nullptr, {tree, base->in_tree(parent.right - 1), base->middle_->to()}});
        cursor = &base->cursor_;
      } else {
        parts.left.push_back({nullptr, {}, &frame->datum});
        parts.right.emplace_back();
        cursor = &frame->around_;
      }
    }
    pending_.assign(parts.right.rbegin(), parts.right.rend());
    pending_.insert(pending_.end(), parts.left.begin(), parts.left.end());
  }

  void add(const Part& part) {
    if (part.range.tree != nullptr) {
      add_range(part.range);
    } else if (part.piece == nullptr) {
      add_fresh(part.datum);
    } else if (const Join* both = part.piece->as<Join>()) {
      pending_.push_back({both->parts.right.get()});
      pending_.push_back({both->parts.left.get()});
    } else if (const Branch* branch = part.piece->as<Branch>()) {
      add_fresh(&branch->datum);
      pending_.emplace_back();
      if (branch->children) pending_.push_back({branch->children.get()});
    } else {
      const Run& siblings = static_cast<const Run&>(*part.piece);
      add_range({siblings.tree.get(), siblings.from, siblings.to()});
    }
  }

  void add_range(Range range) {
    if (!ranges_.empty() && ranges_.back().tree == range.tree && ranges_.back().to == range.from) {
      ranges_.back().to = range.to;
      return;
    }
    ranges_.push_back(range);
  }

  // All close tokens are alike, so the range before may have one to give. That keeps it in one
  // piece with what follows a relabelled node.
  void add_fresh(const Datum* datum) {
    fresh_.push_back(datum);
    Range* last = datum == nullptr ? &ranges_.back() : nullptr;
    if (last != nullptr && last->tree != nullptr && last->to.value < last->tree->digest().tokens &&
        !last->tree->token_after(last->to).opens()) {
      ++last->to;
    } else {
      // The new tree has a root of its own in front.
      const Gap from{static_cast<Count>(fresh_.size())};
      add_range({nullptr, from, from + 1});
    }
  }

  void number_fresh() {
    TreeBuilder builder;
    builder.reserve(static_cast<Count>(1 + fresh_.size() / 2));
    builder.open_cell(Cell::integer(0));
    for (const Datum* datum : fresh_)
      datum != nullptr ? builder.open(datum->view()) : builder.close();
    builder.close();
    fresh_tree_ = builder.finish();
  }

  std::vector<Part> pending_;
  std::vector<Range> ranges_;
  // A null entry is a close token.
  std::vector<const Datum*> fresh_;
  Ref<Tree> fresh_tree_;
};

Ref<Tree> whole_tree(const Place& place) {
  const Count nodes = place.tokens() / 2;
  if (Ranges ranges; ranges.list(place, nodes)) return ranges.finish();

  const Sequence trees = place.forest();
  const Subtree first = Subtree::at_end(trees, Side::kLeft);
  if (first.tokens() != tokens_of(trees)) return {};
  TreeBuilder builder;
  builder.reserve(nodes);
  first.visit(builder);
  return builder.finish();
}

}  // namespace tp
