// Persistent sequences of sibling trees, with O(1) concatenation.
//
// A sequence is empty, or one Piece: a Run of untouched siblings in a numbered tree, a Branch that
// an edit built, or a Join of two sequences. No piece is empty, and none changes its meaning.
// Runs and branches are the leaves of a sequence.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "edit/datum.hpp"
#include "tree/counted.hpp"
#include "tree/tree.hpp"

namespace tp {

struct Piece : Counted {
  enum class Kind : std::uint8_t { kRun, kBranch, kJoin };

  Piece(Kind piece_kind, const Digest& piece_digest) : digest(piece_digest), kind(piece_kind) {}

  template <class T>
  [[nodiscard]] const T* as() const {
    return kind == T::kKind ? static_cast<const T*>(this) : nullptr;
  }

  const Digest digest;
  const Kind kind;
};

using Sequence = Ref<Piece>;

inline Digest digest_of(const Sequence& trees) { return trees ? trees->digest : Digest{}; }
inline Count tokens_of(const Sequence& trees) { return trees ? trees->digest.tokens : 0; }

struct Run : Piece {
  static constexpr Kind kKind = Kind::kRun;
  Run(const Tree& source, Gap first, Gap last);

  [[nodiscard]] Gap to() const { return from + digest.tokens; }

  const Gap from;
  const Ref<Tree> tree;
};

struct Branch : Piece {
  static constexpr Kind kKind = Kind::kBranch;
  Branch(Datum label, Sequence below);

  const Datum datum;
  const Sequence children;
};

struct Join : Piece {
  static constexpr Kind kKind = Kind::kJoin;
  Join(Sequence left, Sequence right);

  const BySide<Sequence> parts;
  // The outermost leaves, which `parts` keeps alive.
  const BySide<const Piece*> ends;
  // The sequence without the leaf at that end, once someone has worked it out.
  BySide<Slot<Piece>> rests;
};

// The siblings between two gaps of a numbered tree.
Sequence run(const Tree& tree, Gap from, Gap to);
Sequence join(Sequence left, Sequence right);
// `trees` with `more` added at one end.
Sequence extend(Sequence trees, Side end, Sequence more);

inline const Piece& end_leaf(const Piece& trees, Side end) {
  const Join* both = trees.as<Join>();
  return both != nullptr ? *both->ends[end] : trees;
}

// Costs the depth of that leaf the first time, and O(1) afterwards.
Sequence without_leaf(const Piece& trees, Side end);

// Moves `count` trees from one end of `trees` into the result, or gives nothing if there are too
// few, and then leaves `trees` empty.
std::optional<Sequence> split_off(Sequence& trees, Side end, std::uint64_t count);

// Shows a sequence to a visitor, as `visit_nodes` does for a numbered tree.
template <class Visitor>
// NOLINTNEXTLINE(misc-no-recursion): only through a visitor, which says why that is bounded.
bool visit_pieces(const Piece* trees, Visitor& visitor) {
  if (trees == nullptr) return true;
  // A null entry stands for a close token.
  std::vector<const Piece*> pending{trees};
  while (!pending.empty()) {
    const Piece* piece = pending.back();
    pending.pop_back();
    if (piece == nullptr) {
      if (!visitor.close()) return false;
    } else if (const Join* both = piece->as<Join>()) {
      pending.push_back(both->parts.right.get());
      pending.push_back(both->parts.left.get());
    } else if (const Branch* branch = piece->as<Branch>()) {
      if (!visitor.open(branch->datum.view())) return false;
      pending.push_back(nullptr);
      if (branch->children) pending.push_back(branch->children.get());
    } else {
      const Run& siblings = static_cast<const Run&>(*piece);
      const Node first = siblings.tree->token_after(siblings.from).node();
      if (!visit_nodes(*siblings.tree, first, first + siblings.digest.nodes(), visitor))
        return false;
    }
  }
  return true;
}

}  // namespace tp
