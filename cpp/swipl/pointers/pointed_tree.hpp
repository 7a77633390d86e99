// A pointer that stands where a tree is expected.
#pragma once

#include <optional>

#include "edit/subtree.hpp"
#include "swipl/pointers/edit_pointer.hpp"
#include "swipl/pointers/pointer.hpp"

namespace tp::swipl {

struct PointedTree {
  Subtree tree;
  Variables variables;
};

// Reads any number of them with the same few term references. Each result lasts until the next.
class PointedTrees {
 public:
  // A fat pointer's subtree, the tree to the right of an edit pointer, or nothing for other terms.
  std::optional<PointedTree> read(term_t term) {
    functor_t functor = 0;
    if (!PL_is_compound(term) || !PL_get_functor(term, &functor)) return std::nullopt;
    if (Pointer::has_functor(functor)) {
      if (!pointer_) pointer_.emplace();
      pointer_->read(term);
      fat_ = true;
      return PointedTree{{pointer_->tree(), pointer_->node()}, pointer_->variables()};
    }
    if (!EditPointer::has_functor(functor)) return std::nullopt;
    if (!edit_) edit_.emplace();
    edit_->read(term);
    fat_ = false;
    const Subtree tree = edit_->neighbour(Side::kRight);
    if (!tree) domain_error("edit_pointer_before_tree", term);
    return PointedTree{tree, edit_->variables()};
  }

  // Where the last result is.
  [[nodiscard]] const Digest& version() const {
    return fat_ ? pointer_->tree().digest() : edit_->digest();
  }
  [[nodiscard]] Node node() const {
    return fat_ ? pointer_->node() : edit_->place().node_after(edit_->gap());
  }

 private:
  bool fat_ = false;
  std::optional<Pointer> pointer_;
  std::optional<EditPointer> edit_;
};

}  // namespace tp::swipl
