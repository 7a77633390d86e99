#include "tree/edited.hpp"

#include <array>
#include <type_traits>
#include <utility>

#include "tree/rope.hpp"
#include "tree/tree_builder.hpp"

namespace tp {
namespace {

// Costs in steps. Numbering includes the indexes that have to be built again.
constexpr Count kSearchSteps = 8;
constexpr std::uint64_t kNumberingStepsPerNode = 32;
// A smaller debt is not worth a tree.
constexpr std::uint64_t kLeastDebt = 1U << 16U;
// A thread adds to the debt in portions, since others may share it.
constexpr Count kPortion = 512;

}  // namespace

// The range that a thread read last in one tree. Serial numbers are never used again, so the
// finger of a tree that has gone is never followed.
struct Edited::Finger : RangeAt {
  [[nodiscard]] const Tree& flat() const { return *range->tree; }
  [[nodiscard]] const Tokens& tokens() const { return flat().index<Tokens>(); }
  [[nodiscard]] bool has(Node node) const { return node - first < range->nodes; }
  [[nodiscard]] bool has(Gap gap) const { return gap - start < range->digest.tokens; }
  // Whether a node of the flat tree that opens before the range's end opens within it.
  [[nodiscard]] bool opens_here(Node source) const { return source - range->first < range->nodes; }

  [[nodiscard]] Node in_source(Node node) const { return range->first + (node - first); }
  [[nodiscard]] Gap in_source(Gap gap) const { return range->from + (gap - start); }
  [[nodiscard]] Node in_rope(Node source) const { return first + (source - range->first); }
  [[nodiscard]] Gap gap_before(Node source) const {
    return start + (tokens().before(source) - range->from);
  }

  std::uint64_t serial;
  Count steps;
  // The last node whose size took a search. A walk asks for that of its start at every step.
  Node measured;
  Count size;
};

template <class Position>
inline Edited::Finger& Edited::find(Position position) const {
  static thread_local std::array<Finger, 4> fingers{};
  Finger& finger = fingers[serial_ % fingers.size()];
  const bool ours = finger.serial == serial_;
  if (!ours || !finger.has(position)) {
    if (!ours) finger.measured = kNoNode;
    finger.serial = serial_;
    static_cast<RangeAt&>(finger) = range_at(*rope_, position);
    finger.steps += kSearchSteps;
  }
  if (++finger.steps >= kPortion) owe(std::exchange(finger.steps, 0));
  return finger;
}

Edited::Edited(Ref<Rope> rope, Ref<Debt> debt) : rope_(std::move(rope)), debt_(std::move(debt)) {}

Edited::~Edited() = default;

const Digest& Edited::digest() const { return rope_->digest; }

// A search may poll, and so move the finger. Nothing reads the finger after one.

Count Edited::size(Node node) const {
  if (node == kRoot) return rope_->nodes;
  Finger* finger = &find(node);
  const Node source = finger->in_source(node);
  const Count size = finger->flat().links(source).size;
  // The range has what follows the node, so it has all of the node.
  if (finger->opens_here(source + size)) return size;
  if (finger->measured == node) return finger->size;
  const Gap before = finger->gap_before(source);
  const Gap limit = finger->start + finger->range->digest.tokens;
  if (before + 2 * size <= limit) return size;

  const Count found = (*search(*rope_, limit, Side::kRight, depth_at(before, node)) - before) / 2;
  finger = &find(node);
  finger->steps += kSearchSteps;
  finger->measured = node;
  return finger->size = found;
}

Node Edited::parent(Node node) const {
  if (node == kRoot) return kNoNode;
  Finger& finger = find(node);
  const Node source = finger.in_source(node);
  const Node above = finger.flat().links(source).parent;
  if (finger.opens_here(above)) return finger.in_rope(above);
  finger.steps += kSearchSteps;
  const Depth depth = depth_at(finger.gap_before(source), node) - 1;
  return node_at(*search(*rope_, finger.start, Side::kLeft, depth), depth);
}

Node Edited::previous_sibling(Node node) const {
  if (node == kRoot) return kNoNode;
  const Token token = token_after(gap_before(node) - 1);
  return token.opens() ? kNoNode : token.node();
}

Node Edited::next_sibling(Node node) const {
  const Finger& finger = find(node);
  const Node source = finger.in_source(node);
  const Node after = source + finger.flat().links(source).size;
  if (finger.opens_here(after)) {
    return finger.flat().links(after).previous_sibling == source ? finger.in_rope(after) : kNoNode;
  }
  const Gap before = finger.gap_before(source);
  const Count nodes = size(node);
  const Node next = node + nodes;
  return next.value < rope_->nodes && gap_before(next) == before + 2 * nodes ? next : kNoNode;
}

DatumView Edited::datum(Node node) const {
  const Finger& finger = find(node);
  return finger.flat().flat_datum(finger.in_source(node));
}

Gap Edited::gap_before(Node node) const {
  const Finger& finger = find(node);
  return finger.gap_before(finger.in_source(node));
}

Token Edited::token_after(Gap gap) const {
  Finger& finger = find(gap);
  const Token token = finger.tokens().after(finger.in_source(gap));
  if (finger.opens_here(token.node())) return {finger.in_rope(token.node()), token.opens()};
  finger.steps += kSearchSteps;
  const Depth depth = depth_at(gap, finger.in_rope(finger.flat().end(token.node()))) - 1;
  return {node_at(*search(*rope_, finger.start, Side::kLeft, depth), depth), false};
}

Digest Edited::digest(Gap from, Gap to) const {
  if (from == to) return {};
  if (const Finger& finger = find(from); finger.has(to - 1)) return digest_within(finger, from, to);
  return digest_before(*rope_, to).without_prefix(digest_before(*rope_, from));
}

const Tree& Edited::best(const Tree& owner) const {
  if (const Tree* flat = flat_.get()) return *flat;
  const std::uint64_t due = kLeastDebt + kNumberingStepsPerNode * rope_->nodes;
  // Of several threads, one pays.
  if (debt_->steps.load(std::memory_order_relaxed) < due ||
      debt_->steps.exchange(0, std::memory_order_relaxed) < due) {
    return owner;
  }
  TreeBuilder builder;
  builder.reserve(owner.size());
  visit_nodes(owner, kRoot, owner.end(kRoot), builder);
  debt_->steps.store(0, std::memory_order_relaxed);
  return flat_.fill(builder.finish());
}

void Edited::offer_flat_copy(const Tree& flat) const { flat_.fill(Ref<Tree>::share(&flat)); }

}  // namespace tp
