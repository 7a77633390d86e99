// The steps of library(tree_pointers/dom_edit) that the public predicates make slowly or not at
// all. The two edits leave the element's datum in C++, and fail where Prolog has to see it.
#include <array>
#include <optional>
#include <string>
#include <utility>

#include "document/nodes.hpp"
#include "edit/edits.hpp"
#include "swipl/foreign/at_load.hpp"
#include "swipl/foreign/limits.hpp"
#include "swipl/pointers/edit_pointer.hpp"
#include "swipl/pointers/journal.hpp"
#include "swipl/terms/tree_reader.hpp"
#include "tree/store_builder.hpp"

namespace tp::swipl {
namespace {

bool is_atom(DatumView datum) { return datum.cell.kind() == Cell::Kind::kAtom; }

// Builds an element in the packed form that loading gives it, which takes one record.
class PackedElement {
 public:
  // The values that lie in the text of that store are not copied.
  explicit PackedElement(const Store& old) {
    if (old.shared_text()) builder_.share(old.shared_text());
  }

  // False for what that form cannot hold. A value is valid UTF-8.
  bool add(DatumView name, std::string_view value) {
    if (count_ == StoreBuilder::kMostPairs || value.size() > RecordPlace::kMostCount ||
        !packs(name)) {
      return false;
    }
    pairs_[2 * count_] = import(name);
    pairs_[2 * count_++ + 1] = builder_.text(value);
    return true;
  }

  std::optional<Datum> finish(DatumView name) {
    if (!packs(name)) return std::nullopt;
    const Cell own = import(name);
    Hash list = hash_immediate(Cell::atom(packing.nil));
    for (std::size_t i = 2 * count_; i > 0; i -= 2) {
      const Hash pair =
          hash_pair(packing.equals, builder_.hash(pairs_[i - 2]), builder_.hash(pairs_[i - 1]));
      list = hash_pair(packing.cons, pair, list);
    }
    const Hash hash = hash_pair(packing.element, builder_.hash(own), list);
    const Cell cell = builder_.element(hash, own, pairs_.data(), count_, qualified_);
    return Datum(builder_.finish(), cell, hash);
  }

 private:
  static bool packs(DatumView name) {
    return is_atom(text::local_of(name)) && (is_atom(name) || is_atom(text::uri_of(name)));
  }

  Cell import(DatumView name) {
    qualified_ = qualified_ || name.is_record();
    builder_.hold(name.cell);
    return builder_.import(name);
  }

  StoreBuilder builder_;
  std::array<Cell, 2 * StoreBuilder::kMostPairs> pairs_;
  std::size_t count_ = 0;
  bool qualified_ = false;
};

std::optional<Datum> with_attribute(DatumView element, DatumView name, std::string_view value) {
  PackedElement packed(*element.store);
  bool found = false;
  text::Attributes each(element);
  while (each.next()) {
    const bool named = !found && each.name().cell == name.cell;
    if (!named && !each.value().is_text()) return std::nullopt;
    if (!packed.add(each.name(), named ? value : each.value().record().bytes())) {
      return std::nullopt;
    }
    found = found || named;
  }
  if (!each.complete() || (!found && !packed.add(name, value))) return std::nullopt;
  return packed.finish(text::name_of(element));
}

// The element to the right, if there is one.
std::optional<DatumView> element_after(const EditPointer& at) {
  const Subtree tree = at.neighbour(Side::kRight);
  if (!tree || text::kind_of(tree.datum()) != text::NodeKind::kElement) return std::nullopt;
  return tree.datum();
}

// The element stays. If it had `old_nodes` below it, they gave way to the tree `child`.
bool finish(EditPointer& at, Cursor cursor, Variables variables, term_t output, term_t child = 0,
            Count old_nodes = 0) {
  const Digest digest = cursor.digest();
  if (digest.tokens > at.digest().tokens) check_node_limit(digest.nodes());
  if (is_journaling()) {
    const Node first = at.place().node_after(at.gap()) + 1;
    note_edit(at.digest(), first, old_nodes, digest, [&](Derivation& to) {
      if (old_nodes == 1) to.replacing(at.digest(), first);
      if (child != 0) describe_tree(child, digest.nodes() + old_nodes - at.digest().nodes(), to);
    });
  }
  at.become(make<Place>(std::move(cursor)), at.gap(), digest, variables);
  return at.unify(output);
}

// The text of an atom, unless it has `excluded` in it.
std::optional<std::string_view> text_without(char excluded, term_t term, std::string& scratch) {
  atom_t atom = 0;
  if (!PL_get_atom(term, &atom)) return std::nullopt;
  const std::optional<std::string_view> text = host::atom_text(atom, scratch);
  return text && text->find(excluded) == std::string_view::npos ? text : std::nullopt;
}

// (+Name, +Value, +E0, -E), for two atoms and a name without a prefix.
bool put_attribute(term_t args) {
  collect_if_due();
  // Surrogates start with this, and are no valid UTF-8.
  constexpr char kSurrogateLead = '\xed';
  std::string scratch;
  atom_t name = 0;
  if (!text_without(':', args, scratch) || !PL_get_atom(args, &name)) return false;
  const std::optional<std::string_view> value = text_without(kSurrogateLead, args + 1, scratch);
  EditPointer at(args + 2);
  const std::optional<DatumView> element = element_after(at);
  if (!value || !element) return false;
  std::optional<Datum> datum = with_attribute(*element, {element->store, Cell::atom(name)}, *value);
  return datum && finish(at, relabel(at.place(), at.gap(), Side::kRight, std::move(*datum)),
                         at.variables(), args + 3);
}

// (+Tree, +E0, -E): Tree is the only child of the element.
bool put_child(term_t args) {
  collect_if_due();
  EditPointer at(args + 1);
  const std::optional<DatumView> element = element_after(at);
  if (!element) return false;
  Variables variables = at.variables();
  Datum same(Ref<Store>::share(element->store), element->cell, datum_hash(*element));
  Sequence tree = make<Branch>(std::move(same), read_piece(args, variables));
  return finish(at, replace(at.place(), at.gap(), Side::kRight, std::move(tree)), variables,
                args + 2, args, at.neighbour(Side::kRight).tokens() / 2 - 1);
}

// As right_down/2, but to the right of all the children.
bool right_down_last(term_t args) {
  EditPointer at(args);
  const Subtree tree = at.neighbour(Side::kRight);
  if (!tree) return false;
  at.move_to(at.gap() + (tree.tokens() - 1));
  return at.unify(args + 1);
}

// As up/2, but to the left of the parent, however that was entered.
bool before_parent(term_t args) {
  EditPointer at(args);
  const Extent parent = at.parent();
  if (!exists(parent)) return false;
  at.leave(parent.left);
  at.move_to(parent.left);
  return at.unify(args + 1);
}

const AtLoad kInstall([] {
  define<put_attribute>("$put_attribute", 4, "tree_pointers_dom_edit");
  define<put_child>("$put_child", 3, "tree_pointers_dom_edit");
  report_as("$put_attribute", "set_attribute", 4, "tree_pointers_dom_edit");
  report_as("$put_child", "set_text", 3, "tree_pointers_dom_edit");
  define<right_down_last>("$right_down_last", 2, "tree_pointers_dom_edit");
  define<before_parent>("before_parent", 2, "tree_pointers_dom_edit_namespaces");
});

}  // namespace
}  // namespace tp::swipl
