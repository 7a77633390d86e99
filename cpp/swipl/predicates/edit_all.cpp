// The steps of edit_all/4,6, whose loop is in Prolog so that its goal can be any goal.
//
// The members are visited last first, and a goal leaves all up to the next one's opening as it
// is. So each member is still at the gap that it had in the original tree.
#include "swipl/predicates/edit_all.hpp"

#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

#include "swipl/foreign/at_load.hpp"
#include "swipl/pointers/edit_pointer.hpp"
#include "swipl/predicates/first_edit.hpp"

namespace tp::swipl {
namespace {

const KnownAtom kDeleted("deleted");
const KnownFunctor kPacked("$packed_set", 2);
const KnownFunctor kUnless("unless_changed", 2);

// (+Top, +Set, -Members): as pointers into Top's tree, last first.
bool members(term_t args) {
  const Pointer top = read_top(args);
  const NodeSet nodes = read_members(args + 1, top);
  first_edit = kNoEdit;
  const term_t list = new_ref();
  PL_put_nil(list);
  for (const Node node : nodes) check(PL_cons_list(list, top.at(node), list));
  return PL_unify(args + 2, list) != 0;
}

// As if reached by right_down/2 all the way.
bool unify_at(EditPointer& at, Gap gap, term_t output) {
  at.move_to(gap);
  at.forget_sides();
  return at.unify(output);
}

// (+E0, -E)
bool to_start(term_t args) {
  EditPointer at(args);
  return unify_at(at, Gap{0}, args + 1);
}

// (+Pointer, -Top), for a pointer of either kind.
bool to_top(term_t args) { return top_of(args).unify(args + 1, kRoot); }

// `gap` is in the forest.
Digest digest_before(EditPointer& at, Gap gap) {
  at.move_to(gap);
  return at.place().digest_before(gap);
}

Digest digest_from(EditPointer& at, Gap gap) {
  return at.digest().without_prefix(digest_before(at, gap));
}

// Whether a tree opens at `gap` with the same datum as `token`, the digest of an open token.
bool opens_with(EditPointer& at, Gap gap, const Digest& token) {
  if (gap.value >= at.digest().tokens) return false;
  const Digest found = digest_before(at, gap + 1).without_prefix(digest_before(at, gap));
  // The same variable can be another hole.
  return found == token || (!found.ground() && !token.ground());
}

// Whether the goal deleted the leaf just before its node. A version has no history, so this goes
// by what stands in the leaf's place, and where that is ambiguous, by where the goal edited and
// where it ended.
bool deleted_leaf(const Tree& tree, Node leaf, EditPointer& before, EditPointer& after) {
  const Gap start = tree.gap_before(leaf);
  const Gap node = before.gap();
  const Gap ended = after.gap();
  if (start.value > after.digest().tokens) return false;
  const bool intact = opens_with(after, start, tree.digest(start, start + 1));
  if (intact && (ended != start || (first_edit != kNoEdit && first_edit >= node))) return false;

  const Digest rest = digest_from(after, start);
  const Gap node_end = node + before.neighbour(Side::kRight).tokens();
  if (rest == digest_from(before, node) || rest == digest_from(before, node_end)) return true;
  if (intact) return false;

  const Subtree successor = after.neighbour(Side::kRight);
  if (!successor || successor.tokens() != 2) return true;
  const Digest opening = tree.digest(node, node + 1);
  const bool shrunk = after.digest().tokens < before.digest().tokens;
  if (ended == node) return false;
  if (ended == start) return shrunk || !opens_with(after, node, opening);
  return !opens_with(after, node, opening) && (shrunk || opens_with(after, start, opening));
}

// All before `end` has the same digest, and its holes stand for the same variables.
bool same_start(const Tree& original, Gap end, EditPointer& before, EditPointer& after) {
  if (end.value > after.digest().tokens) return false;
  const Digest digest = digest_before(after, end);
  if (digest.ground()) return digest == original.digest(Gap{0}, end);
  return digest == digest_before(before, end) &&
         extends_table(after.variables(), before.variables());
}

// Prolog ends the process if it has no memory for a version's blob. So the loop stops while there
// is still more than the next visits are likely to take.
void check_headroom() {
  constexpr unsigned kBetweenChecks = 1024;
  constexpr std::size_t kHeadroom = std::size_t{8} << 20U;
  static thread_local unsigned visits = 0;
  if (++visits % kBetweenChecks != 0) return;
  void* volatile block = std::malloc(kHeadroom);
  if (block == nullptr) throw std::bad_alloc();
  std::free(block);
}

// (+Member, +Before, +After, -Next), where a goal turned Before into After. Next is the edit
// pointer before Member, or `deleted`. If the digests do not show that the first Count tokens are
// unchanged, it is unless_changed(Count, Next), with [] for a pointer that cannot be.
bool next_visit(term_t args) {
  check_headroom();
  const Pointer member(args);
  EditPointer before(args + 1);
  EditPointer after(args + 2);
  const Tree& tree = member.tree();
  const Gap start = tree.gap_before(member.node());
  const bool beside = start + 2 == before.gap() && tree.is_leaf(member.node());
  if (beside && (!before.neighbour(Side::kRight) || member.node().value + 1 == tree.size())) {
    domain_error("edit_pointer_before_tree", args + 1);
  }
  const bool deleted = beside && deleted_leaf(tree, member.node(), before, after);
  first_edit = kNoEdit;
  const Gap end = beside ? start : start + 1;
  if (end.value > before.digest().tokens) domain_error("edit_pointer", args + 1);

  term_t next = args + 3;
  if (!same_start(tree, end, before, after)) {
    next = new_ref();
    if (!PL_unify_term(args + 3, PL_FUNCTOR, functor_t{kUnless}, PL_INT64, std::int64_t{end.value},
                       PL_TERM, next)) {
      return false;
    }
    if (end.value > after.digest().tokens) return PL_unify_nil(next) != 0;
  }
  return deleted ? PL_unify_atom(next, kDeleted) != 0 : unify_at(after, start, next);
}

NodeSet read_packed_set(term_t set, const Pointer& top) {
  const term_t parts = new_refs(2);
  get_arg(1, set, parts);
  get_arg(2, set, parts + 1);
  if (!Pointer(parts).in_same_tree(top)) domain_error("pointer_into_same_tree", parts);
  std::size_t size = 0;
  char* bytes = nullptr;
  if (!PL_get_string(parts + 1, &bytes, &size) || size < sizeof(Node)) type_error("list", set);
  NodeSet nodes(size / sizeof(Node));
  std::memcpy(nodes.data(), bytes, nodes.size() * sizeof(Node));
  normalise(nodes);
  if (nodes.back().value >= top.tree().size()) type_error("list", set);
  return nodes;
}

const AtLoad kInstall([] {
  constexpr const char* kModule = "tree_pointers_edit_all";
  define<for_caller<members>>("$members", 4, kModule);
  define<for_caller<to_start>>("$rewind", 3, kModule);
  define<for_caller<to_top>>("$top", 3, kModule);
  define<for_caller<next_visit>>("$next_visit", 5, kModule);
});

}  // namespace

bool unify_packed_set(term_t set, const Pointer& tree, const NodeSet& nodes) {
  if (nodes.empty()) return PL_unify_nil(set) != 0;
  const term_t bytes = new_ref();
  check(PL_put_string_nchars(bytes, nodes.size() * sizeof(Node),
                             reinterpret_cast<const char*>(nodes.data())));
  return PL_unify_term(set, PL_FUNCTOR, functor_t{kPacked}, PL_TERM, tree.at(kRoot), PL_TERM,
                       bytes) != 0;
}

NodeSet read_members(term_t set, const Pointer& top) {
  if (PL_is_functor(set, kPacked)) return read_packed_set(set, top);
  NodeSet nodes;
  for (TreeNodes& tree : read_pointer_set(set)) {
    if (!tree.pointer.in_same_tree(top)) {
      domain_error("pointer_into_same_tree", tree.pointer.at(tree.pointer.node()));
    }
    if (nodes.empty()) {
      nodes = std::move(tree.nodes);
    } else {
      nodes.insert(nodes.end(), tree.nodes.begin(), tree.nodes.end());
    }
  }
  normalise(nodes);
  return nodes;
}

void blame(term_t caller) {
  const term_t pending = PL_exception(nullptr);
  const term_t parts = pending != 0 ? PL_new_term_refs(3) : 0;
  if (parts == 0 || !PL_is_functor(pending, names.error)) return;
  get_arg(1, pending, parts);
  get_arg(2, pending, parts + 1);
  if (PL_is_functor(parts + 1, names.context) &&
      PL_unify_term(parts + 2, PL_FUNCTOR, names.error, PL_TERM, parts, PL_FUNCTOR, names.context,
                    PL_TERM, caller, PL_VARIABLE)) {
    PL_raise_exception(parts + 2);
  }
}

}  // namespace tp::swipl
