#include "swipl/datum_reader.hpp"

#include "swipl/atomic_bytes.hpp"

namespace tp::swipl {
namespace {

// A cyclic term makes the stacks grow without end, so only a term that gets this far is checked.
constexpr std::size_t kSuspectedCyclic = 4096;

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
    if (steps_ - top.steps_before > kWorthRemembering) {
      seen_.add(top.term, cell);
      steps_ = top.steps_before;
    }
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

Cell DatumReader::read_variable(term_t term) {
  const auto next = holes_.lower_bound(term);
  if (next != holes_.end() && PL_compare(next->first, term) == 0) return next->second;
  const Cell hole = Cell::hole(count_variables(old_variables_) + fresh_.size());
  fresh_.push_back(copy_ref(term));
  holes_.emplace_hint(next, fresh_.back(), hole);
  return hole;
}

}  // namespace tp::swipl
