// A view of one tree, wherever it is kept: a node of a numbered tree, or a Branch.
#pragma once

#include "edit/sequence.hpp"

namespace tp {

class Subtree {
 public:
  // No tree at all.
  Subtree() = default;
  Subtree(const Tree& tree, Node node) : tree_(&tree), node_(node) {}
  explicit Subtree(const Branch& branch) : branch_(&branch) {}

  // The tree at one end of a sequence, or none.
  static Subtree at_end(const Sequence& trees, Side end) {
    if (!trees) return {};
    const Piece& leaf = end_leaf(*trees, end);
    const Run* siblings = leaf.as<Run>();
    if (siblings == nullptr) return Subtree(static_cast<const Branch&>(leaf));
    const Gap token = end == Side::kLeft ? siblings->from : siblings->to() - 1;
    return {*siblings->tree, siblings->tree->token_after(token).node()};
  }

  explicit operator bool() const { return tree_ != nullptr || branch_ != nullptr; }

  [[nodiscard]] Count tokens() const {
    return tree_ != nullptr ? 2 * tree_->size(node_) : branch_->digest.tokens;
  }
  [[nodiscard]] Digest digest() const {
    return tree_ != nullptr ? subtree_digest(*tree_, node_) : branch_->digest;
  }
  [[nodiscard]] bool ground() const {
    return (tree_ != nullptr && tree_->ground()) || digest().ground();
  }
  [[nodiscard]] DatumView datum() const {
    return tree_ != nullptr ? tree_->datum(node_) : branch_->datum.view();
  }

  [[nodiscard]] Sequence as_sequence() const {
    return tree_ != nullptr ? inner_run(0) : Sequence::share(branch_);
  }
  [[nodiscard]] Sequence children() const {
    return tree_ != nullptr ? inner_run(1) : branch_->children;
  }

  template <class Visitor>
  // NOLINTNEXTLINE(misc-no-recursion): see visit_pieces.
  bool visit(Visitor& visitor) const {
    return tree_ != nullptr ? visit_nodes(*tree_, node_, tree_->end(node_), visitor)
                            : visit_pieces(branch_, visitor);
  }

 private:
  [[nodiscard]] Sequence inner_run(Count margin) const {
    const Gap from = tree_->gap_before(node_);
    return run(*tree_, from + margin, from + tokens() - margin);
  }

  const Tree* tree_ = nullptr;
  Node node_ = kNoNode;
  const Branch* branch_ = nullptr;
};

}  // namespace tp
