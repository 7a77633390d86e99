// Between edit pointers and trees, and between the two kinds of pointer.
#include <utility>

#include "swipl/foreign/install.hpp"
#include "swipl/foreign/limits.hpp"
#include "swipl/pointers/edit_pointer.hpp"
#include "swipl/pointers/pointer.hpp"
#include "swipl/terms/tree_reader.hpp"
#include "swipl/terms/tree_writer.hpp"

namespace tp::swipl {
namespace {

template <Sequence (*Read)(term_t, Variables&)>
bool start(term_t args) {
  collect_if_due();
  Variables variables = kNoVariables;
  Sequence trees = Read(args, variables);
  check_node_limit(digest_of(trees).nodes());
  EditPointer edit;
  edit.become(std::move(trees), Gap{0}, variables);
  return edit.unify(args + 1);
}

template <Side kSide>
bool edit_beside(term_t args) {
  return EditPointer(Pointer(args), kSide).unify(args + 1);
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

bool pointer_top(term_t args) { return top_of(args).unify(args + 1, kRoot); }

template <Side kSide>
bool pointer_beside(term_t args) {
  const EditPointer at(args);
  const Pointer top = top_of(at);
  const Gap token = kSide == Side::kRight ? at.gap() : at.gap() - 1;
  return top.unify(args + 1, at.neighbour(kSide) ? top.tree().token_after(token).node() : kNoNode);
}

}  // namespace

void install_conversion_predicates() {
  define<start<read_piece>>("start", 2);
  define<start<read_forest>>("start_forest", 2);
  define<pointer_top>("pointer_top", 2);
  define<extract>("extract", 2);
  define<extract_forest>("extract_forest", 2);
  define<edit_beside<Side::kLeft>>("edit_before", 2);
  define<edit_beside<Side::kRight>>("edit_after", 2);
  define<pointer_beside<Side::kLeft>>("left_pointer", 2);
  define<pointer_beside<Side::kRight>>("right_pointer", 2);
}

}  // namespace tp::swipl
