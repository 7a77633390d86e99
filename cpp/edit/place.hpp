// Zippers over sequences. Each holds a whole forest, opened at one level.
//
// A Cursor is opened at one gap. A Place has a Run in the middle, and serves every gap in that run
// at any depth from the numbered tree's arrays, so moving inside it allocates nothing. A Frame is
// the parent of a level. It has the digests of all that lies before and after the level, so the
// digest of an edited forest is a sum of four.
#pragma once

#include "edit/sequence.hpp"
#include "edit/subtree.hpp"

namespace tp {

struct Frame;
class Place;

struct Cursor {
  BySide<Sequence> siblings;
  // Empty at the top.
  Ref<Frame> frame;

  [[nodiscard]] Gap gap() const;
  [[nodiscard]] Digest digest() const;
  // Adds trees next to the cursor.
  void push(Side side, Sequence trees);
  // Rebuilds the parent and puts it on `side`. Not at the top.
  void climb(Side side);
  // Opens `branch`, which lies at the cursor but is in neither sequence, with its children on
  // `side`.
  void descend(const Branch& branch, Side side);
};

struct Frame : Counted {
  // The parent's own place among its siblings is `around`, which leaves it out.
  Frame(Datum label, Cursor around);
  // For a node deep in the run of `place`. Its `around` is worked out on the way up, so that an
  // edit costs O(1) at any depth.
  Frame(const Place& place, Node parent);
  ~Frame() override;

  [[nodiscard]] Cursor surroundings() const;

  const Datum datum;
  // These include the parent's own two tokens.
  BySide<Digest> outside;
  // Of the children, where those at the top have 0.
  const Count depth;

 private:
  friend class Ranges;

  Node node_ = kNoNode;
  Cursor around_;
  Ref<Place> base_;
};

// The gaps in front of a node and behind it.
using Extent = BySide<Gap>;
// No node ends at gap 0. A std::optional here costs a tenth of a move.
constexpr Extent kNoExtent{Gap{0}, Gap{0}};
inline bool exists(Extent extent) { return extent.right != Gap{0}; }

class Place : public Counted {
 public:
  // `middle`, which may be empty, goes between the cursor's two sequences.
  explicit Place(Cursor cursor, Ref<Run> middle = {});
  // A place that also covers the run on one side of the cursor, where the next step may well go.
  static Ref<Place> facing(Side side, Cursor cursor);

  [[nodiscard]] Gap first() const { return first_; }
  [[nodiscard]] Gap last() const { return last_; }
  [[nodiscard]] bool covers(Gap gap) const { return first_ <= gap && gap <= last_; }
  // Of the whole forest.
  [[nodiscard]] Count tokens() const {
    return last_.value + tokens_of(cursor_.siblings.right) +
           (cursor_.frame ? cursor_.frame->outside.right.tokens : 0);
  }

  // The functions from here on take a gap that the place covers.

  [[nodiscard]] Subtree neighbour(Gap gap, Side side) const {
    const bool right = side == Side::kRight;
    if (gap == (right ? last_ : first_))
      return Subtree::at_end(cursor_.siblings[side], opposite(side));
    const Token token = tree_->token_after(in_tree(right ? gap : gap - 1));
    return token.opens() == right ? Subtree(tree(), token.node()) : Subtree();
  }

  // kNoExtent at the top.
  [[nodiscard]] Extent parent(Gap gap) const {
    const Node node = parent_in_run(gap);
    if (node != kNoNode) return extent(node);
    if (!cursor_.frame) return kNoExtent;
    return {Gap{cursor_.frame->outside.left.tokens - 1},
            last_ + tokens_of(cursor_.siblings.right) + 1};
  }

  // The first node that opens after `gap`, in the preorder of the whole forest.
  [[nodiscard]] Node node_after(Gap gap) const { return {(gap.value + depth(gap)) / 2}; }

  // The digest of all that comes before `gap`.
  [[nodiscard]] Digest digest_before(Gap gap) const;
  [[nodiscard]] Cursor cursor(Gap gap) const { return cursor_around({gap, gap}); }
  // The cursor at `gap` without its neighbour on `side`, which exists.
  [[nodiscard]] Cursor cursor_without(Gap gap, Side side) const;

  // A place of the same forest that covers `target`, which is any of its gaps. It takes a step for
  // each level and each leaf in between.
  [[nodiscard]] Ref<Place> seek(Gap target) const;
  // All the trees at the top, in O(depth).
  [[nodiscard]] Sequence forest() const;

 private:
  friend struct Frame;
  friend class Ranges;
  friend class Version;

  [[nodiscard]] const Tree& tree() const { return *tree_; }
  [[nodiscard]] Gap in_tree(Gap gap) const { return from_ + (gap - first_); }
  [[nodiscard]] Extent extent(Node node) const {
    const Gap before = first_ + (tree_->gap_before(node) - from_);
    return {before, before + 2 * tree().size(node)};
  }

  // The parent of `gap` if that lies in the run, or kNoNode.
  [[nodiscard]] Node parent_in_run(Gap gap) const {
    if (gap == last_) return kNoNode;
    const Token token = tree_->token_after(in_tree(gap));
    if (!token.opens()) return token.node();
    const Node above = tree().parent(token.node());
    return node_if_in_run(above);
  }
  [[nodiscard]] Node node_if_in_run(Node node) const {
    return node != kNoNode && tree_->gap_before(node) >= from_ ? node : kNoNode;
  }

  [[nodiscard]] Count depth(Gap gap) const;
  [[nodiscard]] Digest digest_after(Gap gap) const;
  // A cursor that leaves out the siblings in `hole`.
  [[nodiscard]] Cursor cursor_around(Extent hole) const;
  // The cursor at one end of the middle.
  [[nodiscard]] Cursor cursor_at_end(Side end) const;

  Gap first_;
  Gap last_;
  // Where the middle starts in its tree.
  Gap from_;
  // With `older_`, the list of a Version, which owns the places in it. A place joins at most one.
  mutable Count older_count_ = 0;
  const Tree* tree_;
  Ref<Run> middle_;
  Cursor cursor_;
  mutable const Place* older_ = nullptr;
};

}  // namespace tp
