// Reads the siblings beside an edit pointer for library(tree_pointers/dom_edit), which looks at
// many and needs the datum of few.
#include <algorithm>
#include <optional>
#include <string>

#include "document/nodes.hpp"
#include "swipl/foreign/at_load.hpp"
#include "swipl/pointers/edit_pointer.hpp"
#include "text/chars.hpp"

namespace tp::swipl {
namespace {

using text::NodeKind;

const KnownAtom kLeft("left");
const KnownAtom kBlank("blank");
const KnownAtom kText("text");
const KnownAtom kComment("comment");
const KnownAtom kElement("element");
const KnownAtom kDocument("document");
const KnownAtom kOther("other");
const KnownFunctor kBlanks("blanks", 4);

Side get_side(term_t term) {
  atom_t side = 0;
  return PL_get_atom(term, &side) && side == kLeft ? Side::kLeft : Side::kRight;
}

// The text of a node that has only white space.
std::optional<std::string_view> blank_text(DatumView datum, std::string& scratch) {
  if (text::kind_of(datum) != NodeKind::kText) return std::nullopt;
  const auto text = text::text_of(text::content_of(datum), scratch);
  return text && text::is_blank(*text) ? text : std::nullopt;
}

atom_t kind_name(DatumView datum) {
  std::string scratch;
  const NodeKind kind = text::kind_of(datum);
  if (kind == NodeKind::kElement) return kElement;
  if (kind == NodeKind::kText || kind == NodeKind::kEntity) {
    return blank_text(datum, scratch) ? kBlank : kText;
  }
  if (kind == NodeKind::kComment) return kComment;
  return kind == NodeKind::kDocument ? kDocument : kOther;
}

// (+Edit, -Kind)
bool right_kind(term_t args) {
  const EditPointer at(args);
  const Subtree tree = at.neighbour(Side::kRight);
  return tree && PL_unify_atom(args + 1, kind_name(tree.datum()));
}

// (+Side, +Edit0, -Blanks, -Edit)
bool blanks(term_t args) {
  const Side side = get_side(args);
  EditPointer at(args + 1);
  std::string all;
  std::string scratch;
  std::int64_t count = 0;
  host::Pacer pacer;
  for (Subtree tree = at.neighbour(side); tree; tree = at.neighbour(side), ++count) {
    pacer.step();
    const auto text = blank_text(tree.datum(), scratch);
    if (!text) break;
    if (side == Side::kRight) all += *text;
    if (side == Side::kLeft) all.append(text->rbegin(), text->rend());
    at.move_to(side == Side::kRight ? at.gap() + tree.tokens() : at.gap() - tree.tokens());
  }
  if (side == Side::kLeft) std::reverse(all.begin(), all.end());
  const std::int64_t ends = std::count(all.begin(), all.end(), '\n');
  const std::size_t trail = std::min(all.find('\n'), all.size());
  const std::size_t indent = ends == 0 ? 0 : all.rfind('\n') + 1;
  return PL_unify_term(args + 2, PL_FUNCTOR, functor_t{kBlanks}, PL_INT64, count, PL_INT64, ends,
                       PL_NCHARS, trail, all.data(), PL_NCHARS, all.size() - indent,
                       all.data() + indent) &&
         at.unify(args + 3);
}

// Whether one of the `most` trees at that end is text. Moving there would leave places behind.
bool has_text(Sequence trees, Side end, std::uint64_t most) {
  host::Pacer pacer;
  for (; trees && most > 0; trees = without_leaf(*trees, end)) {
    pacer.step();
    const Piece& leaf = end_leaf(*trees, end);
    if (const Branch* branch = leaf.as<Branch>()) {
      if (kind_name(branch->datum.view()) == kText) return true;
      --most;
      continue;
    }
    const Run& siblings = static_cast<const Run&>(leaf);
    const Tree& tree = *siblings.tree;
    for (Count passed = 0; passed < siblings.digest.tokens && most > 0; --most) {
      pacer.step();
      const Gap token = end == Side::kLeft ? siblings.from + passed : siblings.to() - (passed + 1);
      const Node node = tree.token_after(token).node();
      if (kind_name(tree.datum(node)) == kText) return true;
      passed += 2 * tree.size(node);
    }
  }
  return false;
}

// (+Left, +Right, +Edit)
bool text_within(term_t args) {
  const EditPointer at(args + 2);
  const Cursor cursor = at.place().cursor(at.gap());
  return has_text(cursor.siblings.left, Side::kRight, get_natural(args).value_or(0)) ||
         has_text(cursor.siblings.right, Side::kLeft, get_natural(args + 1).value_or(0));
}

// (+Edit0, -Edit)
bool right_down_last(term_t args) {
  EditPointer at(args);
  const Subtree tree = at.neighbour(Side::kRight);
  if (!tree) return false;
  at.move_to(at.gap() + (tree.tokens() - 1));
  return at.unify(args + 1);
}

// (+Edit0, -Edit)
bool before_parent(term_t args) {
  EditPointer at(args);
  const Extent parent = at.parent();
  if (!exists(parent)) return false;
  at.leave(parent.left);
  at.move_to(parent.left);
  return at.unify(args + 1);
}

const AtLoad kInstall([] {
  constexpr const char* kModule = "tree_pointers_dom_edit_around";
  define<right_kind>("right_kind", 2, kModule);
  report_as("right_kind", "right_datum", 2);
  define<blanks>("blanks", 4, kModule);
  define<right_down_last>("right_down_last", 2, kModule);
  define<before_parent>("before_parent", 2, kModule);
  define<text_within>("text_within", 3, kModule);
});

}  // namespace
}  // namespace tp::swipl
