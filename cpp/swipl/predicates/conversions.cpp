// Between edit pointers and trees, and between the two kinds of pointer.
#include <utility>

#include "swipl/foreign/install.hpp"
#include "swipl/foreign/limits.hpp"
#include "swipl/pointers/edit_pointer.hpp"
#include "swipl/pointers/pointer.hpp"
#include "swipl/terms/tree_reader.hpp"
#include "swipl/terms/tree_writer.hpp"
#include "tree/tree_builder.hpp"

namespace tp::swipl {
namespace {

EditPointer edit_at(Sequence trees, Gap gap, Variables variables) {
  EditPointer edit;
  edit.become(std::move(trees), gap, variables);
  return edit;
}

template <Sequence (*Read)(term_t, Variables&)>
bool start(term_t args) {
  collect_if_due();
  Variables variables = kNoVariables;
  Sequence trees = Read(args, variables);
  check_node_limit(digest_of(trees).nodes());
  return edit_at(std::move(trees), Gap{0}, variables).unify(args + 1);
}

template <Side kSide>
bool edit_beside(term_t args) {
  collect_if_due();
  const Pointer at(args);
  const Tree& tree = at.tree();
  const Gap gap =
      tree.tokens().before(at.node()) + (kSide == Side::kLeft ? 0 : 2 * tree.size(at.node()));
  const EditPointer edit = edit_at(Subtree(tree, kRoot).as_sequence(), gap, at.variables());
  edit.version().set_numbered(at.blob_atom());
  return edit.unify(args + 1);
}

// A visitor that counts the trees at the top.
struct TreeCounter {
  bool open(DatumView /*datum*/) {
    pacer.step();
    if (depth++ == 0) ++trees;
    return true;
  }
  bool close() {
    --depth;
    return true;
  }

  Count depth = 0;
  Count trees = 0;
  host::Pacer pacer;
};

Subtree single_tree(const Sequence& trees) {
  const Subtree first = Subtree::at_end(trees, Side::kLeft);
  if (first && first.tokens() == tokens_of(trees)) return first;
  TreeCounter counter;
  visit_pieces(trees.get(), counter);
  domain_error("single_tree", integer_ref(counter.trees));
}

bool extract(term_t args) {
  const EditPointer at(args);
  const Sequence trees = at.place().forest();
  return unify_tree(args + 1, single_tree(trees), at.variables());
}

bool extract_forest(term_t args) {
  const EditPointer at(args);
  return unify_forest(args + 1, at.place().forest(), at.variables());
}

// Holes keep their numbers, so the edit pointer's table of variables serves the tree too.
Pointer numbered_top(const EditPointer& at) {
  if (const atom_t blob = at.version().numbered()) {
    return {blob, tree_in_blob(blob), at.variables()};
  }
  collect_if_due();
  const Sequence trees = at.place().forest();
  const Subtree source = single_tree(trees);
  Ref<Tree> tree = Ref<Tree>::share(source.whole_tree());
  if (!tree) {
    check_node_limit(at.digest().nodes());
    TreeBuilder builder;
    builder.reserve(at.digest().nodes());
    source.visit(builder);
    tree = builder.finish();
  }
  const Pointer top(*tree, at.variables());
  at.version().set_numbered(top.blob_atom());
  return top;
}

template <Side kSide>
bool pointer_beside(term_t args) {
  const EditPointer at(args);
  const Pointer top = numbered_top(at);
  const Gap token = kSide == Side::kRight ? at.gap() : at.gap() - 1;
  return top.unify(args + 1,
                   at.neighbour(kSide) ? top.tree().tokens().after(token).node() : kNoNode);
}

}  // namespace

void install_conversion_predicates() {
  define<start<read_piece>>("start", 2);
  define<start<read_forest>>("start_forest", 2);
  define<extract>("extract", 2);
  define<extract_forest>("extract_forest", 2);
  define<edit_beside<Side::kLeft>>("edit_before", 2);
  define<edit_beside<Side::kRight>>("edit_after", 2);
  define<pointer_beside<Side::kLeft>>("left_pointer", 2);
  define<pointer_beside<Side::kRight>>("right_pointer", 2);
}

}  // namespace tp::swipl
