#include "tree/rope.hpp"

#include <algorithm>
#include <utility>

#include "tree/ranks.hpp"

namespace tp {
namespace {

Depth depth_of(const Tree& flat, Node node) { return depth_at(flat.gap_before(node), node); }

// The node whose children `gap` lies among, or kNoNode.
Node parent_of(const Tree& flat, Gap gap) {
  if (gap.value == flat.digest().tokens) return kNoNode;
  const Token token = flat.token_after(gap);
  return token.opens() ? flat.parent(token.node()) : token.node();
}

Gap gap_after(const Tree& flat, Node node) { return flat.gap_before(node) + 2 * flat.size(node); }

Depth lowest_between(const Tree& flat, Gap from, Gap to) {
  const Node both = node_around(flat, from, to);
  return both == kNoNode ? 0 : depth_of(flat, both) + 1;
}

Ref<Rope> pair(Side side, Ref<Rope> first, Ref<Rope> second) {
  return side == Side::kLeft ? make<Rope>(std::move(first), std::move(second))
                             : make<Rope>(std::move(second), std::move(first));
}

// `tall` goes on `side` of `low`, and is at most two higher.
Ref<Rope> balanced_pair(Side side, Ref<Rope> tall, Ref<Rope> low) {
  if (tall->height <= low->height + 1) return pair(side, std::move(tall), std::move(low));
  const Ref<Rope>& outer = tall->parts[side];
  const Ref<Rope>& inner = tall->parts[opposite(side)];
  if (outer->height >= inner->height) return pair(side, outer, pair(side, inner, std::move(low)));
  return pair(side, pair(side, outer, inner->parts[side]),
              pair(side, inner->parts[opposite(side)], std::move(low)));
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by kMostHeight.
Ref<Rope> attach(const Ref<Rope>& tall, Side side, Ref<Rope> low) {
  if (tall->height <= low->height + 1) return pair(side, std::move(low), tall);
  return balanced_pair(side, attach(tall->parts[side], side, std::move(low)),
                       tall->parts[opposite(side)]);
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by kMostHeight.
Ref<Rope> slice_of(const Rope& rope, Count from, Count to) {
  if (to - from == rope.digest.tokens) return Ref<Rope>::share(&rope);
  if (rope.is_range()) return make<Rope>(*rope.tree, rope.from + from, rope.from + to);
  const Count middle = rope.parts.left->digest.tokens;
  if (to <= middle) return slice_of(*rope.parts.left, from, to);
  if (from >= middle) return slice_of(*rope.parts.right, from - middle, to - middle);
  return concatenate(slice_of(*rope.parts.left, from, middle),
                     slice_of(*rope.parts.right, 0, to - middle));
}

// Goes down to a range. `choose` is given both halves, and says which to take.
template <class Choose>
RangeAt descend(RangeAt part, Choose choose) {
  while (!part.range->is_range()) {
    const BySide<RangeAt> both = halves(part);
    part = choose(both) == Side::kLeft ? both.left : both.right;
  }
  return part;
}

RangeAt whole(const Rope& rope) { return {&rope, Gap{0}, kRoot}; }
Side right_if(bool condition) { return condition ? Side::kRight : Side::kLeft; }

bool reaches(const RangeAt& part, Depth depth) {
  return depth_at(part.start, part.first) + part.range->lowest <= depth;
}

// The first gap with `depth` in a part that reaches it, going towards `side`. The end where the
// search comes in is deeper.
Gap search_in(RangeAt part, Side side, Depth depth) {
  const RangeAt at = descend(part, [&](const BySide<RangeAt>& both) {
    return reaches(both[opposite(side)], depth) ? opposite(side) : side;
  });
  const Rope& range = *at.range;
  const Tree& flat = *range.tree;
  const Depth wanted = depth - depth_at(at.start, at.first) + depth_at(range.from, range.first);
  const Gap entry = side == Side::kRight ? range.from : range.from + range.digest.tokens;
  const Node node = climb(flat, parent_of(flat, entry),
                          [&](Node above) { return depth_of(flat, above) <= wanted; });
  const Gap found = side == Side::kRight ? gap_after(flat, node) : flat.gap_before(node);
  return at.start + (found - range.from);
}

}  // namespace

Rope::Rope(const Tree& flat, Gap start, Gap stop)
    : digest(flat.digest(start, stop)),
      tree(Ref<Tree>::share(&flat)),
      from(start),
      first(flat.node_after(start)),
      height(0) {
  nodes = flat.node_after(stop) - first;
  lowest = static_cast<std::int32_t>(lowest_between(flat, start, stop) - depth_at(start, first));
}

Rope::Rope(Ref<Rope> left, Ref<Rope> right)
    : digest(left->digest + right->digest),
      nodes(left->nodes + right->nodes),
      lowest(
          static_cast<std::int32_t>(std::min<Depth>(left->lowest, left->rise() + right->lowest))),
      parts{std::move(left), std::move(right)},
      height(static_cast<std::uint8_t>(1 + std::max(parts.left->height, parts.right->height))) {}

Ref<Rope> concatenate(Ref<Rope> left, Ref<Rope> right) {
  if (!left) return right;
  if (!right) return left;
  return left->height >= right->height ? attach(left, Side::kRight, std::move(right))
                                       : attach(right, Side::kLeft, std::move(left));
}

Ref<Rope> slice(const Tree& tree, Gap from, Gap to) {
  if (from == to) return {};
  const Tree* flat = tree.is_flat() ? &tree : tree.edited().flat_copy();
  return flat != nullptr ? make<Rope>(*flat, from, to)
                         : slice_of(tree.edited().rope(), from.value, to.value);
}

Node node_around(const Tree& flat, Gap from, Gap to) {
  if (from == Gap{0} || to.value == flat.digest().tokens) return kNoNode;
  return climb(flat, parent_of(flat, from), [&](Node node) { return to < gap_after(flat, node); });
}

RangeAt range_at(const Rope& rope, Node node) {
  return descend(whole(rope),
                 [&](const BySide<RangeAt>& both) { return right_if(node >= both.right.first); });
}

RangeAt range_at(const Rope& rope, Gap gap) {
  return descend(whole(rope),
                 [&](const BySide<RangeAt>& both) { return right_if(gap >= both.right.start); });
}

Digest digest_within(const RangeAt& at, Gap from, Gap to) {
  const Gap first = at.range->from + (from - at.start);
  return at.range->tree->digest(first, first + (to - from));
}

Digest digest_before(const Rope& rope, Gap gap) {
  if (gap == Gap{0}) return {};
  if (gap.value == rope.digest.tokens) return rope.digest;
  Digest digest;
  const RangeAt at = descend(whole(rope), [&](const BySide<RangeAt>& both) {
    if (gap < both.right.start) return Side::kLeft;
    digest = digest + both.left.range->digest;
    return Side::kRight;
  });
  return digest + digest_within(at, at.start, gap);
}

std::optional<Gap> search(const Rope& rope, Gap edge, Side side, Depth depth) {
  // On the way down to the range that touches the edge from the other side, each part that is
  // passed on `side` is nearer than the one before.
  std::optional<RangeAt> nearest;
  const Gap token = side == Side::kRight ? edge - 1 : edge;
  descend(whole(rope), [&](const BySide<RangeAt>& both) {
    const Side way = right_if(token >= both.right.start);
    if (way != side && reaches(both[side], depth)) nearest = both[side];
    return way;
  });
  if (!nearest) return std::nullopt;
  return search_in(*nearest, side, depth);
}

bool is_single_tree(const Rope& rope) {
  const Rope& range = *range_at(rope, kRoot).range;
  const Count tokens = 2 * range.tree->size(range.first);
  const Gap edge{range.digest.tokens};
  const Gap after = tokens <= edge.value ? Gap{tokens} : *search(rope, edge, Side::kRight, 0);
  return after.value == rope.digest.tokens;
}

}  // namespace tp
