#include "swipl/match/guards.hpp"

#include <algorithm>

namespace tp::swipl {
namespace {

using Role = Guard::Parameter::Role;

constexpr const char* kModule = "tree_pointers_match_guards";
const KnownPredicate kHolds(kModule, "holds", 3);
const KnownPredicate kCompiled(kModule, "compiled", 2);
const KnownPredicate kWatch(kModule, "watch", 2);
const KnownPredicate kUnwatch(kModule, "unwatch", 2);
const KnownFunctor kWatched("watched", 1);
const KnownAtom kValues("values");

// To look at this many variables or nodes after each guard costs about as much as a few guards.
constexpr std::uint64_t kFew = 256;

// The classes that a term may be in.
unsigned classes_of(const Layer& layer) {
  constexpr unsigned kVariable = 1;
  constexpr unsigned kSymbol = 2;
  constexpr unsigned kNumber = 4;
  constexpr unsigned kString = 8;
  constexpr unsigned kCompound = 16;
  if (layer.kind == TermKind::kVariable) return kVariable;
  if (layer.kind == TermKind::kNil) return kSymbol;
  if (layer.kind != TermKind::kAtomic) return kCompound;
  const DatumView content = text::content_of(layer.label);
  if (!content.is_record()) return content.cell.kind() == Cell::Kind::kAtom ? kSymbol : kNumber;
  if (content.is_text()) return kSymbol;
  const Record::Kind kind = content.record().kind();
  if (kind == Record::Kind::kRecorded) return kNumber | kString;
  return kind == Record::Kind::kFloat ? kNumber : kString;
}

void call_on(predicate_t predicate, term_t variables, term_t flag) {
  const term_t args = new_refs(2);
  check(PL_put_term(args, variables) && PL_put_term(args + 1, flag));
  call_once(predicate, args);
  PL_reset_term_refs(args);
}

}  // namespace

Guard read_guard(term_t term, const Slots& slots) {
  const term_t parts = new_refs(7);
  for (std::size_t i = 0; i < 5; ++i) check(PL_get_arg_sz(i + 1, term, parts + i));
  const Slots wanted(parts + 3);
  get_list_length(parts + 1);
  Guard guard{parts, PL_is_integer(parts) != 0, 0, {}, {}};
  for (term_t given = new_ref(); PL_get_list(parts + 1, given, parts + 1); given = new_ref()) {
    Guard::Parameter parameter{Role::kConstant, given, Term(), false};
    if (PL_is_variable(given)) {
      parameter.slot = slots.find(given);
      parameter.wanted = static_cast<bool>(wanted.find(given));
      parameter.role = parameter.slot ? Role::kSlot : Role::kVariable;
      if (PL_compare(given, parts + 2) == 0) parameter.role = Role::kPointer;
    }
    guard.parameters.push_back(parameter);
  }
  guard.functor = PL_new_functor_sz(kValues, guard.parameters.size());
  get_list_length(parts + 4);
  for (const term_t test = parts + 5; PL_get_list(parts + 4, test, parts + 4);) {
    int classes = 0;
    check(PL_get_arg_sz(2, test, test + 1) && PL_get_integer_ex(test + 1, &classes) &&
          PL_get_arg_sz(1, test, test));
    if (const Term slot = slots.find(test))
      guard.tests.push_back({slot, static_cast<unsigned>(classes)});
  }
  return guard;
}

bool may_hold(const Guard& guard, Terms& terms, const Bindings& bindings) {
  return std::all_of(guard.tests.begin(), guard.tests.end(), [&](Guard::Test test) {
    const Term value = bindings[test.slot];
    return !value || (classes_of(terms.layer(value)) & test.classes) != 0;
  });
}

Guards::Guards(Terms& terms, const Pointer& top)
    : terms_(terms),
      top_(top),
      reader_(terms),
      writer_(terms),
      table_size_(count_variables(terms.variables())) {
  writer_.share(&reader_.known());
  PL_put_nil(all_);
  if (table_size_ > 0) check(PL_cons_list(all_, terms.variables(), all_));
}

// A guard must not bind the tree's variables. While there are few, or the guard can reach only a
// few, Prolog compares them afterwards. Doing so for many would be quadratic, so those get an
// attribute that tells when one is bound.
void Guards::put_protection(term_t into, bool in_reach_of_all) {
  const std::vector<term_t>& others = terms_.other_variables();
  if (!in_reach_of_all) return check(PL_put_term(into, given_));
  for (; listed_ < others.size(); ++listed_) {
    check(PL_cons_list(all_, others[listed_], all_));
    if (flag_ != 0) call_on(kWatch, others[listed_], flag_);
  }
  if (table_size_ + others.size() <= kFew) return check(PL_put_term(into, all_));
  if (flag_ == 0) {
    flag_ = new_ref();
    call_on(kWatch, all_, flag_);
  }
  check(PL_cons_functor_v(into, kWatched, flag_));
}

bool Guards::hold(const Guard& guard, Node node, Bindings& bindings) {
  const std::size_t count = guard.parameters.size();
  if (count > value_count_) {
    value_count_ = count;
    values_ = new_refs(static_cast<int>(count));
  }
  std::uint64_t reach = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Guard::Parameter& parameter = guard.parameters[i];
    if (parameter.role == Role::kPointer) {
      check(PL_put_term(values_ + i, top_.at(node)));
      reach += kFew + 1;
    } else if (parameter.role != Role::kSlot) {
      check(PL_put_term(values_ + i, parameter.given));
    } else if (const Term value = bindings[parameter.slot]) {
      writer_.put(values_ + i, value);
      reach += terms_.size(value);
    } else {
      check(PL_put_variable(values_ + i));
    }
  }
  const bool ground = table_size_ == 0 && terms_.other_variables().empty();
  if (ground) {
    if (!guard.compiled) PL_put_nil(call_);
  } else {
    PL_put_nil(given_);
    for (std::size_t i = 0; i < count; ++i) {
      const Guard::Parameter& parameter = guard.parameters[i];
      if (parameter.slot ? bool{bindings[parameter.slot]} : parameter.role == Role::kVariable) {
        check(PL_cons_list(given_, values_ + i, given_));
      }
    }
    put_protection(call_, reach > kFew);
  }
  check(PL_put_term(call_ + 1, guard.goal) && PL_cons_functor_v(call_ + 2, guard.functor, values_));
  if (!(ground && guard.compiled ? call_once(kCompiled, call_ + 1) : call_once(kHolds, call_))) {
    return false;
  }
  for (std::size_t i = 0; i < count; ++i) {
    const Guard::Parameter& parameter = guard.parameters[i];
    if (parameter.role == Role::kSlot && parameter.wanted && !bindings[parameter.slot]) {
      bindings.bind(parameter.slot, reader_.read(values_ + i));
    }
  }
  return true;
}

void Guards::finish() {
  if (flag_ != 0) call_on(kUnwatch, all_, flag_);
}

}  // namespace tp::swipl
