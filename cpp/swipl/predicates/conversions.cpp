// Between edit pointers and trees, and between the two kinds of pointer.
#include <utility>

#include "swipl/foreign/limits.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/pointers/edit_pointer.hpp"
#include "swipl/pointers/journal.hpp"
#include "swipl/pointers/pointer.hpp"
#include "swipl/terms/tree_reader.hpp"
#include "swipl/terms/tree_writer.hpp"

namespace tp::swipl {
namespace {

bool start(Sequence (*read)(term_t, Variables&), const PlTerm& input, const PlTerm& output) {
  collect_if_due();
  Variables variables = kNoVariables;
  Sequence trees = read(input.C_, variables);
  check_node_limit(digest_of(trees).nodes());
  EditPointer edit;
  edit.become(std::move(trees), Gap{0}, variables);
  note_reading(input.C_, edit.digest());
  return edit.unify(output.C_);
}

PREDICATE(start, 2) { return start(read_piece, A1, A2); }
PREDICATE(start_forest, 2) { return start(read_forest, A1, A2); }

PREDICATE(extract, 2) {
  const EditPointer at(A1.C_);
  const Sequence trees = at.place().forest();
  return unify_tree(A2.C_, single_tree(trees), at.variables());
}

PREDICATE(extract_forest, 2) {
  const EditPointer at(A1.C_);
  return unify_forest(A2.C_, at.place().forest(), at.variables());
}

PREDICATE(pointer_top, 2) { return top_of(A1.C_).unify(A2.C_, kRoot); }

PREDICATE(edit_before, 2) { return EditPointer(Pointer(A1.C_), Side::kLeft).unify(A2.C_); }
PREDICATE(edit_after, 2) { return EditPointer(Pointer(A1.C_), Side::kRight).unify(A2.C_); }

bool pointer_beside(Side side, const PlTerm& edit, const PlTerm& pointer) {
  const EditPointer at(edit.C_);
  const Pointer top = top_of(at);
  const Gap token = side == Side::kRight ? at.gap() : at.gap() - 1;
  return top.unify(pointer.C_, at.neighbour(side) ? top.tree().token_after(token).node() : kNoNode);
}

PREDICATE(left_pointer, 2) { return pointer_beside(Side::kLeft, A1, A2); }
PREDICATE(right_pointer, 2) { return pointer_beside(Side::kRight, A1, A2); }

}  // namespace
}  // namespace tp::swipl
