#include "swipl/pointers/journal.hpp"

#include <array>
#include <atomic>

#include "swipl/foreign/at_load.hpp"
#include "swipl/pointers/counted_blob.hpp"
#include "swipl/pointers/pointed_tree.hpp"
#include "swipl/terms/ref_stack.hpp"

namespace tp::swipl {
namespace {

constexpr const char* kModule = "tree_pointers_journal";
const KnownPredicate kNextEntry(kModule, "next_entry", 2);

CountedBlob<Journal> journals("update_journal");
const AtLoad kRegister([] { journals.install(); });

// The updates that are running: in all, and by the number of their thread or engine.
std::atomic<int> all_updates{0};
std::array<std::atomic<int>, 256> updates{};

std::atomic<int>& own_updates() {
  return updates[static_cast<std::size_t>(PL_thread_self()) % updates.size()];
}

// Its first `size` entries are those that have not been backtracked over.
Journal& current(term_t blob, term_t size) {
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): it was made mutable, for one thread.
  auto& journal = const_cast<Journal&>(journals.get(blob));
  Count entries = 0;
  if (!get_position(size, entries)) type_error("integer", size);
  journal.shorten(entries);
  return journal;
}

Digest version_of(term_t pointer) {
  Pointer fat;
  return fat.parse(pointer) == Pointer::Fault::kNone ? fat.tree().digest()
                                                     : EditPointer(pointer).digest();
}

// (+Top, -Journal)
bool open_journal(term_t args) {
  const term_t blob = new_ref();
  journals.put(blob, make<Journal>(version_of(args)));
  if (!PL_unify(args + 1, blob)) return false;
  ++all_updates;
  ++own_updates();
  return true;
}

bool close_journal(term_t /*args*/) {
  --all_updates;
  --own_updates();
  return true;
}

// (+Journal, +Size, +PointerOrEdit)
bool descends(term_t args) { return current(args, args + 1).descends(version_of(args + 2)); }

// (+Journal, +Size)
bool shorten(term_t args) {
  current(args, args + 1);
  return true;
}

const AtLoad kInstall([] {
  define<open_journal>("$open_journal", 2, kModule);
  define<close_journal>("$close_journal", 0, kModule);
  define<descends>("$descends", 3, kModule);
  define<shorten>("$shorten", 2, kModule);
});

// Walks a list of trees. A signal handler may have changed it since it was read, so it stops after
// `nodes`.
void describe_trees(term_t trees, Count nodes, Derivation& derivation) {
  RefStack<1> levels;
  PointedTrees pointers;
  const term_t tree = new_ref();
  check(PL_put_term(levels[0], trees));
  std::size_t depth = 0;
  for (std::uint64_t seen = 0; seen < nodes;) {
    if (!PL_get_list(levels[depth], tree, levels[depth])) {
      if (depth-- == 0) return;
    } else if (PL_is_functor(tree, names.node)) {
      derivation.fresh(1);
      ++seen;
      get_arg(2, tree, levels[++depth]);
    } else if (const std::optional<PointedTree> pointed = pointers.read(tree)) {
      derivation.bring(pointers.version(), pointers.node(), pointed->tree.tokens() / 2);
      seen += pointed->tree.tokens() / 2;
    } else {
      return;
    }
  }
}

}  // namespace

bool is_journaling() {
  return all_updates.load(std::memory_order_relaxed) != 0 &&
         own_updates().load(std::memory_order_relaxed) != 0;
}

void note(const Digest& result, const Derivation& derivation) {
  const term_t args = new_refs(2);
  if (call_once(kNextEntry, args)) current(args, args + 1).note(result, derivation);
}

void describe_tree(term_t tree, Count nodes, Derivation& derivation) {
  if (PL_is_list(tree)) return describe_trees(tree, nodes, derivation);
  const term_t list = new_ref();
  PL_put_nil(list);
  check(PL_cons_list(list, tree, list));
  describe_trees(list, nodes, derivation);
}

void note_reading(term_t trees, const Digest& result) {
  if (!is_journaling()) return;
  Derivation derivation;
  describe_tree(trees, result.nodes(), derivation);
  if (derivation.has_sources()) note(result, derivation);
}

Lineage lineage_of(term_t journal, const Tree& loaded, const Tree& edited) {
  return PL_get_nil(journal) ? Lineage()
                             : journals.get(journal).trace(loaded.digest(), edited.digest());
}

}  // namespace tp::swipl
