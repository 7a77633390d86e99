#include "swipl/terms/tree_writer.hpp"

#include "swipl/pointers/pointed_tree.hpp"
#include "swipl/terms/datum_writer.hpp"
#include "swipl/terms/ref_stack.hpp"

namespace tp::swipl {
namespace {

// A visitor. It keeps the unwritten rest of each open list of children.
class TreeWriter {
 public:
  enum class Shape : std::uint8_t { kTree, kNumberedTree, kForest };

  TreeWriter(term_t term, Shape shape, Variables variables)
      : shape_(shape), data_(variables), node_(new_refs(3)) {
    check(PL_put_term(rests_[0], term));
  }

  // NOLINTNEXTLINE(misc-no-recursion): `expand` writes to a variable, which holds no pointer.
  bool open(DatumView datum) {
    pacer_.step();
    const term_t rest = rests_[depth_];
    if (depth_ == 0 && shape_ != Shape::kForest) {
      check(PL_put_term(node_, rest));
    } else if (!PL_unify_list(rest, node_, rest)) {
      return false;
    }
    if (!PL_unify_compound(node_, names.node) && !expand()) return false;
    const term_t label = node_ + 1;
    get_arg(1, node_, label);
    get_arg(2, node_, rests_[++depth_]);
    return (shape_ != Shape::kNumberedTree || take_number(label)) && data_.unify(label, datum);
  }

  bool close() { return PL_unify_nil(rests_[depth_--]) != 0; }

 private:
  // NOLINTNEXTLINE(misc-no-recursion): see `open`.
  bool expand() {
    check_no_exception();
    const std::optional<PointedTree> pointed = pointers_.read(node_);
    if (!pointed) return false;
    const term_t expanded = tree_term(pointed->tree, pointed->variables);
    check(PL_put_term(node_, expanded));
    PL_reset_term_refs(expanded);
    return true;
  }

  // Matches N-D, and leaves D in `label`.
  bool take_number(term_t label) {
    if (!PL_unify_compound(label, names.pair)) return false;
    get_arg(1, label, node_ + 2);
    get_arg(2, label, label);
    return PL_unify_integer(node_ + 2, number_++) != 0;
  }

  Shape shape_;
  DatumWriter data_;
  term_t node_;
  RefStack<1> rests_;
  std::size_t depth_ = 0;
  std::intptr_t number_ = 0;
  PointedTrees pointers_;
  host::Pacer pacer_;
};

}  // namespace

bool unify_tree(term_t term, const Subtree& tree, Variables variables) {
  const std::optional<PointedTree> pointed = PointedTrees().read(term);
  if (pointed && pointed->tree.ground() && tree.ground()) {
    return pointed->tree.tokens() == tree.tokens() && pointed->tree.digest() == tree.digest();
  }
  TreeWriter writer(term, TreeWriter::Shape::kTree, variables);
  return tree.visit(writer);
}

bool unify_forest(term_t list, const Sequence& trees, Variables variables) {
  TreeWriter writer(list, TreeWriter::Shape::kForest, variables);
  return visit_pieces(trees.get(), writer) && writer.close();
}

bool unify_numbered_tree(term_t term, const Subtree& tree, Variables variables) {
  TreeWriter writer(term, TreeWriter::Shape::kNumberedTree, variables);
  return tree.visit(writer);
}

// NOLINTNEXTLINE(misc-no-recursion): see TreeWriter::open.
term_t tree_term(const Subtree& tree, Variables variables) {
  const term_t term = new_ref();
  TreeWriter writer(term, TreeWriter::Shape::kTree, variables);
  check(tree.visit(writer) ? TRUE : FALSE);
  return term;
}

}  // namespace tp::swipl
