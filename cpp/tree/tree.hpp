// A numbered tree: immutable arrays in preorder, 20 bytes for a node.
//
// The subtree of node n is the range [n, end(n)), so first child, next sibling, ancestry and
// document order are arithmetic. What few predicates need is built on first use.
#pragma once

#include <cstddef>
#include <vector>

#include "tree/counted.hpp"
#include "tree/ids.hpp"
#include "tree/memory.hpp"
#include "tree/store.hpp"

namespace tp {

class DatumIndex;
class Ranks;
class Tokens;

struct Links {
  Count size;
  Node parent;
  Node previous_sibling;
};

class Tree : public Counted {
 public:
  Tree(std::vector<Links> links, std::vector<Cell> data, Ref<Store> store);
  ~Tree() override;

  [[nodiscard]] Count size() const { return size_; }
  [[nodiscard]] bool ground() const { return ground_; }
  // Never given to another tree in this process.
  [[nodiscard]] std::uint64_t serial() const { return serial_; }

  [[nodiscard]] Count size(Node node) const { return links_[node.value].size; }
  [[nodiscard]] Node end(Node node) const { return node + size(node); }
  [[nodiscard]] bool is_leaf(Node node) const { return size(node) == 1; }
  // Whether `node` is `above` or below it.
  [[nodiscard]] bool contains(Node above, Node node) const { return node - above < size(above); }

  // These four give kNoNode at an edge.
  [[nodiscard]] Node parent(Node node) const { return links_[node.value].parent; }
  [[nodiscard]] Node previous_sibling(Node node) const {
    return links_[node.value].previous_sibling;
  }
  [[nodiscard]] Node first_child(Node node) const { return is_leaf(node) ? kNoNode : node + 1; }
  [[nodiscard]] Node next_sibling(Node node) const {
    const Node after = end(node);
    return after.value < size_ && previous_sibling(after) == node ? after : kNoNode;
  }

  [[nodiscard]] DatumView datum(Node node) const { return {store_.get(), data_[node.value]}; }
  [[nodiscard]] const Store& store() const { return *store_; }

  [[nodiscard]] const Tokens& tokens() const {
    const Tokens* built = tokens_.get();
    return built != nullptr ? *built : build_tokens();
  }
  [[nodiscard]] const Ranks& ranks() const;
  [[nodiscard]] const DatumIndex& datum_index() const;

  // Equal trees that are alive together have equal hashes.
  [[nodiscard]] Hash hash() const { return hash_; }
  [[nodiscard]] bool equals(const Tree& other) const;

  [[nodiscard]] std::size_t node_bytes() const { return charge_.bytes(); }
  [[nodiscard]] std::size_t index_bytes() const;

 private:
  [[nodiscard]] const Tokens& build_tokens() const;

  std::vector<Links> links_;
  std::vector<Cell> data_;
  Ref<Store> store_;
  Count size_;
  bool ground_ = true;
  std::uint64_t serial_;
  Hash hash_{0, 0};
  Slot<Tokens> tokens_;
  Slot<Ranks> ranks_;
  Slot<DatumIndex> datum_index_;
  memory::Charge charge_;
};

// Calls visitor.open(datum) and visitor.close() for the siblings in [first, last), in document
// order, until one returns false.
template <class Visitor>
// NOLINTNEXTLINE(misc-no-recursion): only through a visitor, which says why that is bounded.
bool visit_nodes(const Tree& tree, Node first, Node last, Visitor& visitor) {
  for (Node node = first; node < last; ++node) {
    if (!visitor.open(tree.datum(node))) return false;
    for (Node done = node; done != kNoNode && done >= first && tree.end(done) == node + 1;
         done = tree.parent(done)) {
      if (!visitor.close()) return false;
    }
  }
  return true;
}

}  // namespace tp
