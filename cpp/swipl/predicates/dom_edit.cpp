// Two edits of library(tree_pointers/dom_edit) that leave the element's datum in C++. They fail
// where Prolog has to see it.
#include <optional>
#include <utility>

#include "document/element_draft.hpp"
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

// (+Name, +Value, +E0, -E), for two atoms.
bool put_attribute(term_t args) {
  collect_if_due();
  atom_t name = 0;
  atom_t value = 0;
  if (!PL_get_atom(args, &name) || !PL_get_atom(args + 1, &value)) return false;
  EditPointer at(args + 2);
  const std::optional<DatumView> element = element_after(at);
  text::AttributeEdit edit(name, value);
  text::ElementDraft draft;
  if (!element || !draft.read(*element) || !edit.apply(draft)) return false;
  StoreBuilder builder;
  // The values that lie in the text of the old store are not copied.
  if (element->store->shared_text()) builder.share(element->store->shared_text());
  const Cell cell = draft.build(builder);
  const Hash hash = builder.hash(cell);
  return finish(at,
                relabel(at.place(), at.gap(), Side::kRight, Datum(builder.finish(), cell, hash)),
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

const AtLoad kInstall([] {
  define<put_attribute>("$put_attribute", 4, "tree_pointers_dom_edit");
  define<put_child>("$put_child", 3, "tree_pointers_dom_edit");
  report_as("$put_attribute", "set_attribute", 4, "tree_pointers_dom_edit");
  report_as("$put_child", "set_text", 3, "tree_pointers_dom_edit");
});

}  // namespace
}  // namespace tp::swipl
