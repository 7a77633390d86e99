// fused_goals(+Code, +Pointer, ...): several goals on one pointer, for the price of one call.
// prolog/tree_pointers/private/fuse/ compiles clauses to it.
//
// Code is a row of 7-bit digits, the first in the lowest bits. Each is a Role and a Subject, and
// takes the next of the further arguments. Compiled programs hold these numbers, so they are fixed.
#include <cstdint>
#include <utility>

#include "query/axis.hpp"
#include "swipl/foreign/at_load.hpp"
#include "swipl/pointers/moves.hpp"
#include "swipl/terms/datum_writer.hpp"

namespace tp::swipl {
namespace {

enum class Role : std::uint8_t {
  // The goals that are due now. They can fail.
  kStep = 1,  // Moves, and unifies its argument with the result.
  kPass = 2,  // Moves, and has no argument.
  kRead = 3,  // Unifies its argument with a datum.
  // Hints for later goals. They bind their argument or leave it, and never fail.
  kTry = 4,    // Binds it to the result of a move.
  kEdge = 5,   // Binds it at an edge.
  kMatch = 6,  // Has a pattern too, and binds it unless a datum cannot match that.
};

enum class Subject : std::uint8_t {
  // For fat pointers. As edges they mean right, left, bottom and top, for both kinds.
  kNextSibling = 0,
  kPreviousSibling = 1,
  kFirstChild = 2,
  kParent = 3,
  kNext = 4,
  kPrevious = 5,
  kSelf = 6,
  // For edit pointers. The first two also name the data on those sides.
  kRight = 8,
  kLeft = 9,
  kRightDown = 10,
  kLeftDown = 11,
  kUp = 12,
  kUpAndRight = 13,
};

// The first two bits of the code.
enum class Kind : std::uint8_t { kEither = 0, kFat = 1, kEdit = 2 };

// No record lacks a store.
DatumView absent() { return {nullptr, Cell::record(0)}; }
bool is_absent(DatumView datum) { return datum.store == nullptr && datum.is_record(); }

// A cheap test that looks no deeper than the atoms among the arguments of a bound pattern.
bool clashes(term_t pattern, DatumView datum) {
  atom_t atom = 0;
  if (datum.cell.kind() == Cell::Kind::kAtom) {
    return !PL_get_atom(pattern, &atom) || atom != datum.cell.value();
  }
  if (!datum.is_record() || !datum.record().has_arguments()) {
    return datum.cell.kind() != Cell::Kind::kHole && !PL_is_atomic(pattern);
  }
  const Record record = datum.record();
  if (!PL_is_functor(pattern, record.functor())) return true;
  if (record.arity() == 0 || record.argument(0).kind() != Cell::Kind::kAtom) return false;
  const term_t first = new_ref();
  get_arg(1, pattern, first);
  return PL_get_atom(first, &atom) && atom != record.argument(0).value();
}

// Fat and Edit give `run` one interface. A subject of the other kind is never there.
struct Fat {
  bool move(Subject subject) {
    node = neighbour(subject);
    return node != kNoNode;
  }
  [[nodiscard]] bool try_move(Subject subject, term_t output) const {
    const Node next = neighbour(subject);
    return next == kNoNode || at.unify(output, next);
  }
  [[nodiscard]] bool unify(term_t output) const { return at.unify(output, node); }
  [[nodiscard]] bool is_edge(Subject subject) const { return neighbour(subject) == kNoNode; }
  [[nodiscard]] static bool has_data(Subject subject) { return subject == Subject::kSelf; }
  [[nodiscard]] DatumView datum(Subject /*subject*/) const { return at.tree().datum(node); }

  [[nodiscard]] Node neighbour(Subject subject) const {
    const Tree& tree = at.tree();
    switch (subject) {
      case Subject::kNextSibling:
        return tree.next_sibling(node);
      case Subject::kPreviousSibling:
        return tree.previous_sibling(node);
      case Subject::kFirstChild:
        return tree.first_child(node);
      case Subject::kParent:
        return tree.parent(node);
      case Subject::kNext:
        return first_on(Axis::kNext, tree, node);
      case Subject::kPrevious:
        return first_on(Axis::kPrevious, tree, node);
      default:
        return kNoNode;
    }
  }

  const Pointer& at;
  Node node;
};

struct Edit {
  [[gnu::always_inline]] bool move(Subject subject) {
    switch (subject) {
      case Subject::kRight:
        return step_over<Side::kRight>(at);
      case Subject::kLeft:
        return step_over<Side::kLeft>(at);
      case Subject::kRightDown:
        return step_down<Side::kRight>(at);
      case Subject::kLeftDown:
        return step_down<Side::kLeft>(at);
      case Subject::kUp:
        return step_up(at);
      case Subject::kUpAndRight:
        return step_up_and_right(at);
      default:
        return false;
    }
  }
  // Not for a move that changes the sides.
  [[gnu::always_inline]] bool try_move(Subject subject, term_t output) {
    const Place& place = at.place();
    const Gap gap = at.gap();
    const bool done = !move(subject) || at.unify(output);
    at.return_to(place, gap);
    return done;
  }
  [[nodiscard]] bool unify(term_t output) const { return at.unify(output); }
  [[nodiscard]] bool is_edge(Subject subject) const {
    if (subject == Subject::kNextSibling) return is_at<Edge::kRight>(at);
    return subject == Subject::kPreviousSibling ? is_at<Edge::kLeft>(at) : is_at<Edge::kTop>(at);
  }
  [[nodiscard]] static bool has_data(Subject subject) {
    return subject == Subject::kRight || subject == Subject::kLeft;
  }
  [[nodiscard]] DatumView datum(Subject subject) const {
    const Subtree tree = at.neighbour(subject == Subject::kRight ? Side::kRight : Side::kLeft);
    return tree ? tree.datum() : absent();
  }

  EditPointer at;
};

template <class Position>
[[gnu::always_inline]] inline bool perform(Position& position, Role role, Subject subject,
                                           term_t argument) {
  switch (role) {
    case Role::kStep:
      return position.move(subject) ? position.unify(argument) : position.at.fail_on(argument);
    case Role::kPass:
      return position.move(subject);
    case Role::kRead: {
      const DatumView datum = position.datum(subject);
      return !is_absent(datum) && unify_datum(argument, datum, position.at.variables());
    }
    case Role::kTry:
      return position.try_move(subject, argument);
    case Role::kEdge:
      return !position.is_edge(subject) || PL_unify_nil(argument);
    case Role::kMatch: {
      if (!Position::has_data(subject)) return PL_unify_nil(argument + 1) != 0;
      const DatumView datum = position.datum(subject);
      return is_absent(datum) || clashes(argument, datum) || PL_unify_nil(argument + 1);
    }
    default:
      return false;
  }
}

template <class Position>
[[gnu::always_inline]] inline bool run(Position& position, std::uint64_t code, term_t next,
                                       term_t end) {
  for (; code != 0; code >>= 7U) {
    const auto role = static_cast<Role>(code >> 4U & 7U);
    const term_t argument = next;
    next += role == Role::kPass ? 0 : role == Role::kMatch ? 2 : 1;
    if (next > end || !perform(position, role, static_cast<Subject>(code & 15U), argument))
      return false;
  }
  return true;
}

bool fused_goals(term_t args, term_t end) {
  std::int64_t value = 0;
  if (!PL_get_int64(args, &value)) return false;
  const auto code = static_cast<std::uint64_t>(value);
  const auto kind = static_cast<Kind>(code & 3U);
  const term_t input = args + 1;
  functor_t functor = 0;
  if (kind == Kind::kEither && !PL_get_functor(input, &functor)) type_error("tree_pointer", input);

  if (kind == Kind::kEdit || EditPointer::has_functor(functor)) {
    Edit position;
    functor == names.plain_edit ? position.at.read_plain(input) : position.at.read(input);
    return run(position, code >> 2U, args + 2, end);
  }
  const Pointer at(input);
  Fat position{at, at.node()};
  return run(position, code >> 2U, args + 2, end);
}

template <int kArity>
bool with_arity(term_t args) {
  return fused_goals(args, args + kArity);
}

template <int... kFurther>
void define_arities(std::integer_sequence<int, kFurther...> /*arguments*/) {
  (define<with_arity<2 + kFurther>>("fused_goals", 2 + kFurther), ...);
}

const AtLoad kInstall([] { define_arities(std::make_integer_sequence<int, 15>()); });

}  // namespace
}  // namespace tp::swipl
