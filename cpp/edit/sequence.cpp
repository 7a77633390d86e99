#include "edit/sequence.hpp"

#include <utility>

namespace tp {
namespace {

// The joins on the way from a sequence to the leaf at one end, outermost first.
using Spine = std::vector<const Join*>;

// Up to this depth a spine is simply rotated. Rotating a longer one would leave an equally long
// spine at the other end.
constexpr std::size_t kShortSpine = 32;

// What spine[first, last) holds besides the spine itself, in depth O(log) of their number.
// NOLINTNEXTLINE(misc-no-recursion): halves its range.
Sequence balanced(const Spine& spine, std::size_t first, std::size_t last, Side end) {
  if (last - first == 1) return spine[first]->parts[opposite(end)];
  const std::size_t middle = first + (last - first) / 2;
  return extend(balanced(spine, first, middle, end), end, balanced(spine, middle, last, end));
}

// Works through the deep part of a long spine, given the rest of what hangs below it. It leaves
// results at the depths 32, 64, 128 and so on, where the other versions that share the spine will
// find them.
Sequence unwind_long(const Spine& spine, Side end, Sequence rest) {
  memory::spend(spine.size() * sizeof(Join));
  std::size_t first = kShortSpine;
  while (2 * first < spine.size()) first *= 2;
  for (std::size_t last = spine.size(); last > kShortSpine; last = first, first /= 2) {
    rest = extend(balanced(spine, first, last, end), end, std::move(rest));
    rest = Sequence::share(&spine[first]->rests[end].fill(std::move(rest)));
    host::poll();
  }
  return rest;
}

// The gap after `count` siblings from one end of a run, or its other end. Counts them off.
Gap skip_siblings(const Run& siblings, Side end, std::uint64_t& count) {
  const Tree& tree = *siblings.tree;
  BySide<Gap> edge{siblings.from, siblings.to()};
  for (; count > 0 && edge.left < edge.right; --count) {
    if (end == Side::kLeft) {
      edge.left = edge.left + 2 * tree.size(tree.token_after(edge.left).node());
    } else {
      edge.right = edge.right - 2 * tree.size(tree.token_after(edge.right - 1).node());
    }
  }
  return edge[end];
}

}  // namespace

Run::Run(const Tree& source, Gap first, Gap last)
    : Piece(kKind, source.digest(first, last)), from(first), tree(Ref<Tree>::share(&source)) {}

Branch::Branch(Datum label, Sequence below)
    : Piece(kKind, label.open_token() + digest_of(below) + Digest::close()),
      datum(std::move(label)),
      children(std::move(below)) {}

Join::Join(Sequence left, Sequence right)
    : Piece(kKind, left->digest + right->digest),
      parts{std::move(left), std::move(right)},
      ends{&end_leaf(*parts.left, Side::kLeft), &end_leaf(*parts.right, Side::kRight)} {}

Sequence run(const Tree& tree, Gap from, Gap to) {
  return from == to ? Sequence() : make<Run>(tree, from, to);
}

Sequence join(Sequence left, Sequence right) {
  if (!left) return right;
  if (!right) return left;
  const Run* first = left->as<Run>();
  const Run* second = right->as<Run>();
  if (first != nullptr && second != nullptr && first->tree.get() == second->tree.get() &&
      first->to() == second->from) {
    return run(*first->tree, first->from, second->to());
  }
  return make<Join>(std::move(left), std::move(right));
}

Sequence extend(Sequence trees, Side end, Sequence more) {
  return end == Side::kLeft ? join(std::move(more), std::move(trees))
                            : join(std::move(trees), std::move(more));
}

Sequence without_leaf(const Piece& trees, Side end) {
  const Join* top = trees.as<Join>();
  if (top == nullptr) return {};
  if (top->parts[end]->kind != Piece::Kind::kJoin) return top->parts[opposite(end)];

  Spine spine;
  Sequence inner;
  for (const Join* both = top; both != nullptr; both = both->parts[end]->as<Join>()) {
    inner = Sequence::share(both->rests[end].get());
    if (inner) break;
    spine.push_back(both);
  }
  if (spine.empty()) return inner;
  if (spine.size() > kShortSpine) inner = unwind_long(spine, end, std::move(inner));

  Sequence rest;
  for (std::size_t i = 0; i < spine.size() && i < kShortSpine; ++i) {
    rest = extend(std::move(rest), end, spine[i]->parts[opposite(end)]);
  }
  return Sequence::share(&top->rests[end].fill(extend(std::move(rest), end, std::move(inner))));
}

std::optional<Sequence> split_off(Sequence& trees, Side end, std::uint64_t count) {
  Sequence taken;
  host::Pacer pacer;
  for (bool first = true; count > 0; first = false) {
    if (!trees) return std::nullopt;
    pacer.step();
    if (!first) memory::spend(2 * sizeof(Join));
    Sequence leaf = Sequence::share(&end_leaf(*trees, end));
    trees = without_leaf(*trees, end);
    if (const Run* siblings = leaf->as<Run>()) {
      const Gap cut = skip_siblings(*siblings, end, count);
      BySide<Sequence> halves{run(*siblings->tree, siblings->from, cut),
                              run(*siblings->tree, cut, siblings->to())};
      trees = extend(std::move(trees), end, std::move(halves[opposite(end)]));
      leaf = std::move(halves[end]);
    } else {
      --count;
    }
    taken = extend(std::move(taken), opposite(end), std::move(leaf));
  }
  return taken;
}

}  // namespace tp
