#include "swipl/terms/datum_reader.hpp"

#include <array>
#include <utility>

#include "swipl/terms/atomic_bytes.hpp"

namespace tp::swipl {
namespace {

// A cyclic term makes the stacks grow without end, so only a term that gets this far is checked.
constexpr std::size_t kSuspectedCyclic = 4096;
constexpr std::size_t kShallowDepth = 24;
constexpr std::size_t kShallowArity = 8;

}  // namespace

void DatumReader::check_acyclic() {
  if (known_acyclic_) return;
  if (!PL_is_acyclic(whole_)) {
    check_no_exception();
    type_error("acyclic_term", whole_);
  }
  known_acyclic_ = true;
}

inline void DatumReader::enter(term_t term, int type) {
  if (const Cell* known = seen_.find(term)) {
    done_.push_back(*known);
    return;
  }
  if (pending_.size() + done_.size() > kSuspectedCyclic) check_acyclic();
  functor_t functor = 0;
  check(PL_get_functor(term, &functor));
  const std::size_t arity = type == PL_LIST_PAIR ? 2 : PL_functor_arity_sz(functor);
  const Record::Kind kind =
      type == PL_DICT && arity % 2 == 1 ? Record::Kind::kDict : Record::Kind::kCompound;
  pending_.push_back({term, functor, kind, arity, done_.size(), steps_});
}

inline void DatumReader::remember(term_t term, Cell cell, std::uint64_t steps_before) {
  if (steps_ - steps_before > kWorthRemembering) {
    seen_.add(term, cell);
    steps_ = steps_before;
    pacer_.step();
  }
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by kShallowDepth.
Cell DatumReader::read_shallow(term_t term, std::size_t depth) {
  if (atom_t atom = 0; PL_get_atom(term, &atom)) return Cell::atom(atom);
  functor_t functor = 0;
  if (!PL_get_functor(term, &functor)) {
    const int type = PL_term_type(term);
    const std::optional<Cell> cell = get_immediate(term, type);
    return cell ? *cell : read_other(term, type);
  }
  const bool is_list = functor == names.list;
  const std::size_t arity = is_list ? 2 : PL_functor_arity_sz(functor);
  const bool may_be_dict = arity % 2 == 1 && PL_functor_name(functor) == names.dict;
  if (depth == kShallowDepth || arity > kShallowArity || may_be_dict) {
    return read_compound(term, PL_term_type(term));
  }
  if (const Cell* known = seen_.find(term)) return *known;

  const std::uint64_t steps_before = steps_;
  steps_ += arity;
  const term_t argument = shallow_arguments_[depth];
  std::array<Cell, kShallowArity> cells;
  if (is_list) {
    check(PL_get_list(term, argument, argument + 1));
    for (std::size_t i = 0; i < 2; ++i) cells[i] = read_shallow(argument + i, depth + 1);
  } else {
    for (std::size_t i = 0; i < arity; ++i) {
      get_arg(i + 1, term, argument);
      cells[i] = read_shallow(argument, depth + 1);
    }
  }
  const Cell cell = store_.compound(Record::Kind::kCompound, functor, cells.data(), arity);
  remember(term, cell, steps_before);
  return cell;
}

Cell DatumReader::read_compound(term_t term, int type) {
  done_.clear();
  enter(term, type);
  while (!pending_.empty()) {
    pacer_.step();
    const Pending& top = pending_.back();
    const std::size_t ready = done_.size() - top.first_argument;
    if (ready < top.arity) {
      ++steps_;
      const term_t argument = arguments_[pending_.size() - 1];
      get_arg(ready + 1, top.term, argument);
      const int argument_type = PL_term_type(argument);
      if (is_compound_type(argument_type)) {
        enter(argument, argument_type);
      } else {
        const std::optional<Cell> cell = get_immediate(argument, argument_type);
        done_.push_back(cell ? *cell : read_other(argument, argument_type));
      }
      continue;
    }
    const Cell cell =
        store_.compound(top.kind, top.functor, done_.data() + top.first_argument, ready);
    remember(top.term, cell, top.steps_before);
    done_.resize(top.first_argument);
    done_.push_back(cell);
    pending_.pop_back();
  }
  return done_.front();
}

Cell DatumReader::read_other(term_t term, int type) {
  if (type == PL_VARIABLE) return read_variable(term);
  const Record::Kind kind = get_atomic_bytes(term, type, bytes_);
  constexpr std::size_t kBytesPerStep = 64;
  steps_ += bytes_.size() / kBytesPerStep;
  if (bytes_.size() > kBytesPerStep * kWorthRemembering) host::poll();
  return store_.bytes(kind, bytes_);
}

void DatumReader::reuse_old_holes() {
  if (std::exchange(reuses_old_holes_, true)) return;
  for (std::uint64_t hole = 0, count = count_variables(old_variables_); hole < count; ++hole) {
    const term_t variable = new_ref();
    get_variable(old_variables_, hole, variable);
    if (PL_is_variable(variable)) holes_.emplace_hint(holes_.end(), variable, Cell::hole(hole));
  }
}

Cell DatumReader::read_variable(term_t term) {
  const auto next = holes_.lower_bound(term);
  if (next != holes_.end() && PL_compare(next->first, term) == 0) return next->second;
  const Cell hole = Cell::hole(count_variables(old_variables_) + fresh_.size());
  fresh_.push_back(copy_ref(term));
  holes_.emplace_hint(next, fresh_.back(), hole);
  return hole;
}

}  // namespace tp::swipl
