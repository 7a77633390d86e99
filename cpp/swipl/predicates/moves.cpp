// Moving an edit pointer, and looking around it. A move makes no blob.
#include "swipl/pointers/moves.hpp"
#include "swipl/foreign/at_load.hpp"
#include "swipl/terms/datum_writer.hpp"

namespace tp::swipl {
namespace {

bool is_edit_pointer(term_t args) { return EditPointer().parse(args) == EditPointer::Fault::kNone; }

template <Side kSide>
bool datum(term_t args) {
  const EditPointer at(args);
  const Subtree tree = at.neighbour(kSide);
  return tree && unify_datum(args + 1, tree.datum(), at.variables());
}

using Step = bool (*)(EditPointer&);

template <Step kStep>
bool finish_move(EditPointer& at, term_t output) {
  return kStep(at) ? at.unify(output) : EditPointer::fail_on(output);
}

bool up(term_t args) {
  EditPointer at(args);
  return finish_move<step_up>(at, args + 1);
}

template <Step kForward, Step kBackward>
bool reversible(term_t args) {
  EditPointer at;
  if (PL_is_functor(args, names.plain_edit)) {
    at.read_plain(args);
  } else if (PL_is_variable(args)) {
    at.read(args + 1);
    return finish_move<kBackward>(at, args);
  } else {
    at.read(args);
  }
  return finish_move<kForward>(at, args + 1);
}

template <Side kSide>
void define_moves(const char* over, const char* down, const char* look) {
  define<reversible<step_over<kSide>, step_over<opposite(kSide)>>>(over, 2);
  define<reversible<step_down<kSide>, undo_step_down<kSide>>>(down, 2);
  define<datum<kSide>>(look, 2);
}

const AtLoad kInstall([] {
  define<is_edit_pointer>("is_edit_pointer", 1);
  define<up>("up", 2);
  define_moves<Side::kLeft>("left", "left_down", "left_datum");
  define_moves<Side::kRight>("right", "right_down", "right_datum");
});

}  // namespace
}  // namespace tp::swipl
