#include "edit/place.hpp"

#include <utility>

namespace tp {
namespace {

Digest outside_of(const Ref<Frame>& frame, Side side) {
  return frame ? frame->outside[side] : Digest{};
}

Digest all_before(const Cursor& cursor) {
  return outside_of(cursor.frame, Side::kLeft) + digest_of(cursor.siblings.left);
}

Digest all_after(const Cursor& cursor) {
  return digest_of(cursor.siblings.right) + outside_of(cursor.frame, Side::kRight);
}

Count depth_of(const Cursor& cursor) { return cursor.frame ? cursor.frame->depth : 0; }

Datum datum_of(const Tree& tree, Node node) {
  const DatumView datum = tree.datum(node);
  return {Ref<Store>::share(datum.store), datum.cell, datum_hash(datum)};
}

}  // namespace

Gap Cursor::gap() const {
  return {(frame ? frame->outside.left.tokens : 0) + tokens_of(siblings.left)};
}

Digest Cursor::digest() const { return all_before(*this) + all_after(*this); }

void Cursor::push(Side side, Sequence trees) {
  siblings[side] = extend(std::move(siblings[side]), opposite(side), std::move(trees));
}

void Cursor::climb(Side side) {
  Sequence parent =
      make<Branch>(frame->datum, join(std::move(siblings.left), std::move(siblings.right)));
  *this = frame->surroundings();
  push(side, std::move(parent));
}

void Cursor::descend(const Branch& branch, Side side) {
  Ref<Frame> parent = make<Frame>(branch.datum, std::move(*this));
  *this = {{}, std::move(parent)};
  siblings[side] = branch.children;
}

Frame::Frame(Datum label, Cursor around)
    : datum(std::move(label)),
      outside{all_before(around) + datum.open_token(), Digest::close() + all_after(around)},
      depth(depth_of(around) + 1),
      around_(std::move(around)) {}

Frame::Frame(const Place& place, Node parent)
    : datum(datum_of(place.tree(), parent)),
      outside{place.digest_before(place.extent(parent).left + 1),
              place.digest_after(place.extent(parent).right - 1)},
      depth(place.depth(place.extent(parent).left) + 1),
      node_(parent),
      base_(Ref<Place>::share(&place)) {}

Frame::~Frame() = default;

Cursor Frame::surroundings() const {
  return base_ ? base_->cursor_around(base_->extent(node_)) : around_;
}

// Within the run, it is the opens less the closes since its start.
Count Place::depth(Gap gap) const {
  if (gap == first_) return depth_of(cursor_);
  const Count opens = tree().node_after(in_tree(gap)) - tree().node_after(from_);
  return depth_of(cursor_) + 2 * opens - (gap - first_);
}

Place::Place(Cursor cursor, Ref<Run> middle)
    : first_(cursor.gap()),
      last_(middle ? first_ + middle->digest.tokens : first_),
      from_(middle ? middle->from : Gap{0}),
      tree_(middle ? middle->tree.get() : nullptr),
      middle_(std::move(middle)),
      cursor_(std::move(cursor)) {}

Ref<Place> Place::facing(Side side, Cursor cursor) {
  Sequence& ahead = cursor.siblings[side];
  Ref<Run> middle;
  // Only where that builds nothing.
  const Join* both = ahead ? ahead->as<Join>() : nullptr;
  if (const Piece* nearest = both != nullptr ? both->parts[opposite(side)].get() : ahead.get()) {
    middle = Ref<Run>::share(nearest->as<Run>());
  }
  if (middle) ahead = without_leaf(*ahead, opposite(side));
  return make<Place>(std::move(cursor), std::move(middle));
}

Digest Place::digest_before(Gap gap) const {
  const Digest before = all_before(cursor_);
  return gap == first_ ? before : before + tree_->digest(middle_->from, in_tree(gap));
}

Digest Place::digest_after(Gap gap) const {
  const Digest after = all_after(cursor_);
  return gap == last_ ? after : tree_->digest(in_tree(gap), middle_->to()) + after;
}

Cursor Place::cursor_around(Extent hole) const {
  if (!middle_) return cursor_;
  if (hole.right == first_) return cursor_at_end(Side::kLeft);
  if (hole.left == last_) return cursor_at_end(Side::kRight);
  const Node above = parent_in_run(hole.left);
  Cursor cursor = above == kNoNode ? cursor_ : Cursor{{}, make<Frame>(*this, above)};
  const Extent level = above == kNoNode ? Extent{first_, last_}
                                        : Extent{extent(above).left + 1, extent(above).right - 1};
  cursor.push(Side::kLeft, run(tree(), in_tree(level.left), in_tree(hole.left)));
  cursor.push(Side::kRight, run(tree(), in_tree(hole.right), in_tree(level.right)));
  return cursor;
}

Cursor Place::cursor_without(Gap gap, Side side) const {
  if (gap != (side == Side::kRight ? last_ : first_)) {
    const Token token = tree_->token_after(in_tree(side == Side::kRight ? gap : gap - 1));
    return cursor_around(extent(token.node()));
  }
  Cursor cursor = cursor_at_end(side);
  split_off(cursor.siblings[side], opposite(side), 1);
  return cursor;
}

Cursor Place::cursor_at_end(Side end) const {
  Cursor cursor = cursor_;
  cursor.push(opposite(end), Sequence::share(middle_.get()));
  return cursor;
}

Ref<Place> Place::seek(Gap target) const {
  Cursor cursor = cursor_at_end(target < first_ ? Side::kLeft : Side::kRight);
  host::Pacer pacer;
  for (Gap gap = cursor.gap(); gap != target; gap = cursor.gap()) {
    pacer.step();
    const Side side = target < gap ? Side::kLeft : Side::kRight;
    const Count distance = target < gap ? gap - target : target - gap;
    Sequence& ahead = cursor.siblings[side];
    if (distance > tokens_of(ahead)) {
      cursor.climb(opposite(side));
      continue;
    }
    Sequence leaf = Sequence::share(&end_leaf(*ahead, opposite(side)));
    ahead = without_leaf(*ahead, opposite(side));
    const Count length = leaf->digest.tokens;
    if (const Run* siblings = leaf->as<Run>(); siblings != nullptr && distance <= length) {
      return make<Place>(std::move(cursor), Ref<Run>::share(siblings));
    }
    if (distance >= length) {
      cursor.push(opposite(side), std::move(leaf));
    } else {
      // Enters by the end that is nearer to the target.
      cursor.descend(static_cast<const Branch&>(*leaf),
                     distance <= length / 2 ? side : opposite(side));
    }
  }
  return facing(target < first_ ? Side::kLeft : Side::kRight, std::move(cursor));
}

Sequence Place::forest() const {
  Cursor cursor = cursor_at_end(Side::kLeft);
  host::Pacer pacer;
  while (cursor.frame) {
    pacer.step();
    cursor.climb(Side::kRight);
  }
  return join(std::move(cursor.siblings.left), std::move(cursor.siblings.right));
}

}  // namespace tp
