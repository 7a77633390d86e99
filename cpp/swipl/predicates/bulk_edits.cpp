// One of the pack's own edits at every node of a set, in one pass that makes one version.
//
// Each edit here gives what its predicate gives when edit_all/4 calls it node by node. Where that
// would take more, or raise an error, the pass gives up and leaves the whole set to that loop.
#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "document/element_draft.hpp"
#include "document/nodes.hpp"
#include "edit/batch.hpp"
#include "swipl/foreign/at_load.hpp"
#include "swipl/foreign/limits.hpp"
#include "swipl/pointers/journal.hpp"
#include "swipl/predicates/edit_all.hpp"
#include "swipl/terms/tree_reader.hpp"

namespace tp::swipl {
namespace {

const KnownAtom kDelete("delete");
const KnownAtom kPromote("promote");
const KnownFunctor kInsert("insert", 1);
const KnownFunctor kReplace("replace", 1);
const KnownFunctor kSetText("set_text", 2);
const KnownFunctor kSetAttribute("set_attribute", 2);
const KnownFunctor kRemoveAttribute("remove_attribute", 1);
const KnownFunctor kRename("rename_element", 1);

Gap gap_after(const Tree& tree, Node node) { return tree.gap_before(node) + 2 * tree.size(node); }

// The tree is ground, and there is a member.
class Pass {
 public:
  Pass(const Tree& tree, const NodeSet& members) : tree_(tree), members_(members) {}

  // Each of these gives null if it gives up.

  // `change` is given each member as a draft.
  template <class Change>
  Ref<Tree> change_elements(Change change) {
    Batch batch(tree_, members_.size(), 0);
    text::ElementDraft draft;
    for (const Node node : members_) {
      if (!draft.read(tree_.datum(node)) || !change(draft)) return {};
      batch.keep(tree_.gap_before(node));
      batch.relabel(draft.build(batch.store()));
    }
    return finish(batch);
  }

  // Puts `content`, if there is any, before each member, and keeps the member or not.
  Ref<Tree> splice(const Tree* content, bool keeps) {
    const std::optional<std::size_t> added = growth(content);
    if (!added || members_.front() == kRoot) return {};
    Batch batch(tree_, members_.size(), *added);
    for (const Node node : members_) {
      if (!reach(batch, node)) continue;
      if (content != nullptr) batch.add_tree(*content);
      if (!keeps) batch.drop(gap_after(tree_, node));
      note_splice(node, keeps ? 0 : tree_.size(node), content != nullptr ? content->size() : 0,
                  !keeps && content != nullptr);
    }
    return finish(batch);
  }

  Ref<Tree> promote() {
    if (members_.front() == kRoot) return {};
    Batch batch(tree_, members_.size(), 0);
    // The close tokens that are still to go, innermost last.
    std::vector<Gap> closes;
    const auto drop_closes_before = [&](Gap gap) {
      for (; !closes.empty() && closes.back() < gap; closes.pop_back()) {
        batch.keep(closes.back());
        batch.drop(closes.back() + 1);
      }
    };
    for (const Node node : members_) {
      drop_closes_before(tree_.gap_before(node));
      reach(batch, node);
      batch.drop(batch.at() + 1);
      note_splice(node, 1, 0, false);
      closes.push_back(gap_after(tree_, node) - 1);
    }
    drop_closes_before(end());
    return finish(batch);
  }

  // `leaf` takes the place of a text, and unless it is `empty`, of an element's children.
  Ref<Tree> set_text(const Tree& leaf, bool empty) {
    const std::optional<std::size_t> added = growth(&leaf);
    if (!added) return {};
    Batch batch(tree_, members_.size(), *added);
    for (const Node node : members_) {
      const text::NodeKind kind = text::kind_of(tree_.datum(node));
      const bool element = kind == text::NodeKind::kElement;
      if (!element && kind != text::NodeKind::kText) return {};
      if (!reach(batch, node)) continue;
      if (element) batch.keep(batch.at() + 1);
      if (!element || !empty) batch.add_tree(leaf);
      batch.drop(gap_after(tree_, node) - (element ? 1 : 0));
      const Count below = tree_.size(node) - 1;
      if (element && !empty) {
        note_splice(node + 1, below, 1, below == 1);
      } else {
        note_splice(node, 1 + below, 1, true);
      }
    }
    return finish(batch);
  }

 private:
  [[nodiscard]] Gap end() const { return Gap{tree_.digest().tokens}; }

  // Keeps all before the node. False if it went with one above it.
  bool reach(Batch& batch, Node node) const {
    const Gap gap = tree_.gap_before(node);
    if (gap < batch.at()) return false;
    batch.keep(gap);
    return true;
  }

  // Nothing if the tree might pass the node limit.
  [[nodiscard]] std::optional<std::size_t> growth(const Tree* content) const {
    if (content == nullptr) return 0;
    const std::size_t added = members_.size() * content->size();
    return tree_.size() + added <= node_limit() ? std::optional(added) : std::nullopt;
  }

  // For the journal: `added` new nodes stand where `removed` old ones were, from `first` on.
  void note_splice(Node first, Count removed, Count added, bool replaces) {
    if (!journaling_) return;
    derivation_.keep(tree_.digest(), noted_, first - noted_);
    if (replaces) derivation_.replacing(tree_.digest(), first);
    derivation_.fresh(added);
    noted_ = first + removed;
  }

  Ref<Tree> finish(Batch& batch) {
    batch.keep(end());
    Ref<Tree> result = batch.finish();
    note_splice(Node{tree_.size()}, 0, 0, false);
    if (journaling_) note(result->digest(), derivation_);
    return result;
  }

  const Tree& tree_;
  const NodeSet& members_;
  bool journaling_ = is_journaling();
  Derivation derivation_;
  Node noted_ = kRoot;
};

// Gives an element a name without a prefix, in the namespace that it has.
class Renaming {
 public:
  explicit Renaming(host::Atom name) : name_(Cell::atom(name)) {}

  bool apply(text::ElementDraft& element) {
    if (!text::is_qualified(element.name)) {
      const std::optional<std::string_view> old = text::text_of(element.name, scratch_);
      element.name = {nullptr, name_};
      return old && old->find(':') == std::string_view::npos;
    }
    const Cell uri = text::uri_of(element.name).cell;
    if (uri.kind() != Cell::Kind::kAtom) return false;
    auto& [store, cell] = by_uri_[uri.value()];
    if (!store) {
      StoreBuilder builder;
      const std::array<Cell, 2> parts{uri, name_};
      cell = builder.compound(Record::Kind::kCompound, packing.qualified, parts.data(), 2);
      store = builder.finish();
    }
    element.name = {store.get(), cell};
    return true;
  }

 private:
  Cell name_;
  std::string scratch_;
  std::map<host::Atom, std::pair<Ref<Store>, Cell>> by_uri_;
};

Ref<Tree> edited(Pass pass, term_t edit) {
  const auto argument = [&](std::size_t index) {
    const term_t part = new_ref();
    get_arg(index, edit, part);
    return part;
  };
  const auto atom_at = [&](std::size_t index) {
    atom_t atom = 0;
    check(PL_get_atom_ex(argument(index), &atom));
    return atom;
  };
  const auto content = [&] {
    Variables variables = kNoVariables;
    Ref<Tree> tree = read_tree(argument(1), variables);
    if (!tree->ground()) instantiation_error(edit);
    return tree;
  };
  const auto on_elements = [&](auto&& change) {
    return pass.change_elements([&](text::ElementDraft& draft) { return change.apply(draft); });
  };

  if (PL_is_functor(edit, kSetAttribute)) {
    return on_elements(text::AttributeEdit(atom_at(1), atom_at(2)));
  }
  if (PL_is_functor(edit, kRemoveAttribute)) {
    return on_elements(text::AttributeEdit(atom_at(1), std::nullopt));
  }
  if (PL_is_functor(edit, kRename)) return on_elements(Renaming(atom_at(1)));
  if (PL_is_functor(edit, kSetText)) {
    int empty = 0;
    check(PL_get_bool_ex(argument(2), &empty));
    return pass.set_text(*content(), empty != 0);
  }
  if (PL_is_functor(edit, kInsert)) return pass.splice(content().get(), true);
  if (PL_is_functor(edit, kReplace)) return pass.splice(content().get(), false);
  atom_t name = 0;
  if (!PL_get_atom(edit, &name) || (name != kDelete && name != kPromote)) {
    domain_error("bulk_edit", edit);
  }
  return name == kDelete ? pass.splice(nullptr, false) : pass.promote();
}

// (+Edit, +Top0, +Set, -Top)
bool edit_at_once(term_t args) {
  collect_if_due();
  const Pointer top = read_top(args + 1);
  if (!top.tree().ground()) return false;
  const NodeSet members = read_members(args + 2, top);
  if (members.empty()) return false;
  const Ref<Tree> tree = edited(Pass(top.tree(), members), args);
  return tree && Pointer(*tree, kNoVariables).unify(args + 3, kRoot);
}

const AtLoad kInstall([] {
  define<for_caller<edit_at_once>>("$edit_at_once", 5, "tree_pointers_edit_all");
});

}  // namespace
}  // namespace tp::swipl
