// Between whole trees and fat pointers.
#include "swipl/foreign/install.hpp"
#include "swipl/foreign/limits.hpp"
#include "swipl/pointers/pointer.hpp"
#include "swipl/terms/tree_reader.hpp"
#include "swipl/terms/tree_writer.hpp"

namespace tp::swipl {
namespace {

// Copying a subtree of at most this size is as quick as looking for a shared one.
constexpr Count kSmallSubtree = 32;

Subtree subtree_at(const Pointer& at) { return {at.tree(), at.node()}; }

bool top_pointer(term_t args) {
  if (!PL_is_variable(args + 1)) {
    const Pointer top(args + 1);
    return top.node() == kRoot && unify_tree(args, subtree_at(top), top.variables());
  }
  if (Pointer top;
      top.parse(args) == Pointer::Fault::kNone && top.node() == kRoot && top.tree().ground()) {
    return top.unify(args + 1, kRoot);
  }
  collect_if_due();
  Variables variables = kNoVariables;
  const Ref<Tree> tree = read_tree(args, variables);
  return Pointer(*tree, variables).unify(args + 1, kRoot);
}

bool number_tree(term_t args) {
  Variables variables = kNoVariables;
  const Ref<Tree> tree = read_tree(args, variables);
  return unify_numbered_tree(args + 1, {*tree, kRoot}, variables);
}

bool copy_subtree(term_t args) {
  const Pointer at(args);
  return unify_tree(args + 1, subtree_at(at), at.variables());
}

// (+Pointer, ?Tree, -Large): unifies Tree, or leaves a large ground subtree to the caller and
// describes it as large(Serial, TreeSize, Node, Size).
bool small_subtree(term_t args) {
  const Pointer at(args);
  const Tree& tree = at.tree();
  if (tree.size(at.node()) <= kSmallSubtree || !tree.ground()) {
    return unify_tree(args + 1, subtree_at(at), at.variables());
  }
  const auto integer = [](std::uint64_t value) { return static_cast<std::int64_t>(value); };
  return PL_unify_term(args + 2, PL_FUNCTOR, names.large, PL_INT64, integer(tree.serial()),
                       PL_INT64, integer(tree.size()), PL_INT64, integer(at.node().value), PL_INT64,
                       integer(tree.size(at.node()))) != 0;
}

bool same_subtree(term_t args) {
  const Pointer p(args);
  const Pointer q(args + 1);
  const Subtree x = subtree_at(p);
  const Subtree y = subtree_at(q);
  if (x.tokens() != y.tokens()) return false;
  if (x.ground() && y.ground()) return x.digest() == y.digest();
  const term_t first = tree_term(x, p.variables());
  return PL_compare(first, tree_term(y, q.variables())) == 0;
}

// The length is mixed in since a digest is both, and the result stays a small integer.
bool pointer_hash(term_t args) {
  const Pointer at(args);
  const Digest digest = subtree_at(at).digest();
  if (!digest.ground()) instantiation_error(args);
  const Hash hash = Hasher(HashOf::kTree).add(digest.hash).add(digest.tokens).done();
  return PL_unify_uint64(args + 1, hash.a >> 8U) != 0;
}

bool tree_bytes(term_t args) {
  const Tree& tree = Pointer(args).tree();
  return PL_unify_uint64(args + 1, tree.node_bytes()) &&
         PL_unify_uint64(args + 2, tree.is_flat() ? tree.store().bytes() : 0) &&
         PL_unify_uint64(args + 3, tree.index_bytes());
}

bool bytes_held(term_t args) { return PL_unify_uint64(args, memory::held()) != 0; }

}  // namespace

void install_tree_predicates() {
  define<top_pointer>("top_pointer", 2);
  define<number_tree>("$number_tree", 2);
  define<copy_subtree>("$copy_subtree", 2, "tree_pointers_subtree");
  define<small_subtree>("$small_subtree", 3, "tree_pointers_subtree");
  define<same_subtree>("same_subtree", 2);
  define<pointer_hash>("pointer_hash", 2);
  define<tree_bytes>("$tree_bytes", 4);
  define<bytes_held>("$bytes_held", 1);
  report_as("$number_tree", "number_tree", 2);
  report_as("$small_subtree", "pointer_tree", 2);
  report_as("$copy_subtree", "pointer_tree", 2);
}

}  // namespace tp::swipl
