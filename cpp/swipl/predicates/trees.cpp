// Between whole trees and fat pointers.
#include "swipl/foreign/limits.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/pointers/journal.hpp"
#include "swipl/pointers/pointer.hpp"
#include "swipl/terms/tree_reader.hpp"
#include "swipl/terms/tree_writer.hpp"

namespace tp::swipl {
namespace {

// Copying a subtree of at most this size is as quick as looking for a shared one.
constexpr Count kSmallSubtree = 32;

const KnownFunctor kLarge("large", 4);

Subtree subtree_at(const Pointer& at) { return {at.tree(), at.node()}; }

PREDICATE(top_pointer, 2) {
  if (!A2.is_variable()) {
    const Pointer top(A2.C_);
    return top.node() == kRoot && unify_tree(A1.C_, subtree_at(top), top.variables());
  }
  if (Pointer top;
      top.parse(A1.C_) == Pointer::Fault::kNone && top.node() == kRoot && top.tree().ground()) {
    return top.unify(A2.C_, kRoot);
  }
  collect_if_due();
  Variables variables = kNoVariables;
  const Ref<Tree> tree = read_tree(A1.C_, variables);
  note_reading(A1.C_, tree->digest());
  return Pointer(*tree, variables).unify(A2.C_, kRoot);
}

NAMED_PREDICATE("$number_tree", number_tree, 2) {
  Variables variables = kNoVariables;
  const Ref<Tree> tree = read_tree(A1.C_, variables);
  return unify_numbered_tree(A2.C_, {*tree, kRoot}, variables);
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
  return PL_unify_term(args + 2, PL_FUNCTOR, functor_t{kLarge}, PL_INT64, integer(tree.serial()),
                       PL_INT64, integer(tree.size()), PL_INT64, integer(at.node().value), PL_INT64,
                       integer(tree.size(at.node()))) != 0;
}

PREDICATE(same_subtree, 2) {
  const Pointer p(A1.C_);
  const Pointer q(A2.C_);
  const Subtree x = subtree_at(p);
  const Subtree y = subtree_at(q);
  if (x.tokens() != y.tokens()) return false;
  if (x.ground() && y.ground()) return x.digest() == y.digest();
  const PlTerm_term_t first(tree_term(x, p.variables()));
  return first.compare(PlTerm_term_t(tree_term(y, q.variables()))) == 0;
}

// The length is mixed in since a digest is both, and the result stays a small integer.
PREDICATE(pointer_hash, 2) {
  const Pointer at(A1.C_);
  const Digest digest = subtree_at(at).digest();
  if (!digest.ground()) instantiation_error(A1.C_);
  const Hash hash = Hasher(HashOf::kTree).add(digest.hash).add(digest.tokens).done();
  return A2.unify_integer(hash.a >> 8U);
}

NAMED_PREDICATE("$tree_bytes", tree_bytes, 4) {
  const Tree& tree = Pointer(A1.C_).tree();
  return A2.unify_integer(tree.node_bytes()) &&
         A3.unify_integer(tree.is_flat() ? tree.store().bytes() : 0) &&
         A4.unify_integer(tree.index_bytes());
}

NAMED_PREDICATE("$bytes_held", bytes_held, 1) { return A1.unify_integer(memory::held()); }

const AtLoad kInstall([] {
  define<copy_subtree>("$copy_subtree", 2, "tree_pointers_subtree");
  define<small_subtree>("$small_subtree", 3, "tree_pointers_subtree");
  report_as("$number_tree", "number_tree", 2);
  report_as("$small_subtree", "pointer_tree", 2);
  report_as("$copy_subtree", "pointer_tree", 2);
});

}  // namespace
}  // namespace tp::swipl
