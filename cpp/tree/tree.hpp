// An immutable tree whose nodes are numbered in preorder.
//
// The subtree of node n is the range [n, end(n)), so first child, next sibling, ancestry and
// document order are arithmetic. A flat tree is arrays, of 22 bytes for a node, and builds on
// first use what few predicates need. An edited tree is made of ranges of flat ones (edited.hpp).
// Both kinds answer the same questions, so whatever reads a tree is written once.
#pragma once

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "tree/counted.hpp"
#include "tree/edited.hpp"
#include "tree/ids.hpp"
#include "tree/index.hpp"
#include "tree/memory.hpp"
#include "tree/prefixes.hpp"
#include "tree/store.hpp"
#include "tree/tokens.hpp"

namespace tp {

struct Links {
  Count size;
  Node parent;
  Node previous_sibling;
};

class Tree : public Counted {
 public:
  // `open_data` counts the data that have a variable.
  Tree(std::vector<Links> links, std::vector<Cell> data, Ref<Store> store, Prefixes prefixes,
       Count open_data);
  explicit Tree(Ref<Edited> edited);

  [[nodiscard]] Count size() const { return size_; }
  [[nodiscard]] bool ground() const { return digest_.ground(); }
  // Never given to another tree in this process.
  [[nodiscard]] std::uint64_t serial() const { return serial_; }
  [[nodiscard]] bool is_flat() const { return __builtin_expect(edited_ ? 0 : 1, 1) != 0; }

  [[nodiscard]] Count size(Node node) const {
    return is_flat() ? links(node).size : edited_->size(node);
  }
  [[nodiscard]] Node end(Node node) const { return node + size(node); }
  [[nodiscard]] bool is_leaf(Node node) const { return size(node) == 1; }
  // Whether `node` is `above` or below it.
  [[nodiscard]] bool contains(Node above, Node node) const { return node - above < size(above); }

  // These four give kNoNode at an edge.
  [[nodiscard]] Node parent(Node node) const {
    return is_flat() ? links(node).parent : edited_->parent(node);
  }
  [[nodiscard]] Node previous_sibling(Node node) const {
    return is_flat() ? links(node).previous_sibling : edited_->previous_sibling(node);
  }
  [[nodiscard]] Node first_child(Node node) const { return is_leaf(node) ? kNoNode : node + 1; }
  [[nodiscard]] Node next_sibling(Node node) const {
    if (!is_flat()) return edited_->next_sibling(node);
    const Node after = node + links(node).size;
    return after.value < size_ && links(after).previous_sibling == node ? after : kNoNode;
  }

  // The data of an edited tree lie in several stores.
  [[nodiscard]] DatumView datum(Node node) const {
    return is_flat() ? flat_datum(node) : edited_->datum(node);
  }

  // The token that starts at `gap`, which is not the last gap.
  [[nodiscard]] Token token_after(Gap gap) const {
    return is_flat() ? index<Tokens>().after(gap) : edited_->token_after(gap);
  }
  // The gap in front of a node's open token. The node ends 2 * size tokens later.
  [[nodiscard]] Gap gap_before(Node node) const {
    return is_flat() ? index<Tokens>().before(node) : edited_->gap_before(node);
  }
  // The first node that opens after any gap, or the number after the last node's.
  [[nodiscard]] Node node_after(Gap gap) const {
    if (gap.value == digest_.tokens) return {size_};
    const Token token = token_after(gap);
    return token.opens() ? token.node() : end(token.node());
  }

  [[nodiscard]] const Digest& digest() const { return digest_; }
  [[nodiscard]] Digest digest(Gap from, Gap to) const {
    if (to - from == digest_.tokens) return digest_;
    return is_flat() ? prefixes_.digest(*this, from, to) : edited_->digest(from, to);
  }

  // The tree to read in place of this one, which keeps it alive: its flat copy, if it has one or
  // one is due. That may poll.
  [[nodiscard]] const Tree& best() const { return is_flat() ? *this : edited_->best(*this); }
  // Only of an edited tree.
  [[nodiscard]] const Edited& edited() const { return *edited_; }

  // From here on, only of a flat tree.

  [[nodiscard]] const Links& links(Node node) const { return links_[node.value]; }
  [[nodiscard]] DatumView flat_datum(Node node) const { return {store_.get(), data_[node.value]}; }
  // Where its cell lies, for prefetching.
  [[nodiscard]] const Cell* cell_address(Node node) const { return &data_[node.value]; }
  [[nodiscard]] const Store& store() const { return *store_; }

  // Racing threads may each build one. No lock is held, so building can be interrupted.
  template <class T>
  [[nodiscard]] const T& index() const {
    const Index* built = indexes_[static_cast<std::size_t>(T::kKind)].get();
    return built != nullptr ? static_cast<const T&>(*built) : build_index<T>();
  }
  // Null if the tree has none yet.
  template <class T>
  [[nodiscard]] const T* existing_index() const {
    return static_cast<const T*>(indexes_[static_cast<std::size_t>(T::kKind)].get());
  }
  // For an index that was made in another way. Returns the one that the tree has afterwards.
  template <class T>
  const T& offer_index(Ref<T> made) const {
    return static_cast<const T&>(
        indexes_[static_cast<std::size_t>(T::kKind)].fill(std::move(made)));
  }

  // Both are 0 for an edited tree.
  [[nodiscard]] std::size_t node_bytes() const { return charge_.bytes(); }
  [[nodiscard]] std::size_t index_bytes() const;

 private:
  template <class T>
  [[gnu::noinline]] const T& build_index() const {
    return offer_index(make<T>(*this));
  }

  Ref<Edited> edited_;
  std::vector<Links> links_;
  std::vector<Cell> data_;
  Ref<Store> store_;
  Count size_;
  Digest digest_;
  std::array<Slot<Index>, kIndexKinds> indexes_;
  std::uint64_t serial_;
  Prefixes prefixes_;
  memory::Charge charge_;
};

inline Digest subtree_digest(const Tree& tree, Node node) {
  if (node == kRoot) return tree.digest();
  const Gap from = tree.gap_before(node);
  return tree.digest(from, from + 2 * tree.size(node));
}

// Calls visitor.open(datum) and visitor.close() for the siblings in [first, last), in document
// order, until one returns false.
template <class Visitor>
// NOLINTNEXTLINE(misc-no-recursion): only through a visitor, which says why that is bounded.
bool visit_nodes(const Tree& tree, Node first, Node last, Visitor& visitor) {
  if (!tree.is_flat() && first < last) {
    // Gaps are found near the last one, which ancestors are not.
    Gap gap = tree.gap_before(first);
    const Gap end = gap + 2 * (last - first);
    for (Node node = first; node < last; ++node) {
      if (!visitor.open(tree.datum(node))) return false;
      const Gap next = node + 1 < last ? tree.gap_before(node + 1) : end;
      while (++gap < next) {
        if (!visitor.close()) return false;
      }
    }
    return true;
  }
  for (Node node = first; node < last; ++node) {
    if (!visitor.open(tree.flat_datum(node))) return false;
    for (Node done = node;
         done != kNoNode && done >= first && done + tree.links(done).size == node + 1;
         done = tree.links(done).parent) {
      if (!visitor.close()) return false;
    }
  }
  return true;
}

}  // namespace tp
