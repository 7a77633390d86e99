// Keeps the members of a set that satisfy a predicate.
#include <algorithm>
#include <utility>

#include "query/families.hpp"
#include "query/xpath/evaluator.hpp"

// NOLINTBEGIN(misc-no-recursion): bounded by the StackGuard.
namespace tp::xpath {
namespace {

// So few are tested sooner one by one, where each test can stop early.
constexpr std::size_t kFew = 4;

// `part` is a subset.
void subtract(Items& set, const Items& part) {
  auto next = part.begin();
  keep_if(set, [&](Item item, std::size_t /*index*/) {
    if (next == part.end() || item < *next) return true;
    ++next;
    return false;
  });
}

// As in `local-name() = 'a'`.
bool reads_only_name(const Expr& expr) {
  const auto is_name = [](const Expr* operand) {
    if (operand->form != Form::kName && operand->form != Form::kLocalName) return false;
    return is_context_node(*operand->operands[0]);
  };
  return !expr.operands.empty() && is_name(expr.operands[0]) &&
         std::all_of(expr.operands.begin() + 1, expr.operands.end(),
                     [](const Expr* operand) { return is_constant(*operand); }) &&
         !reads_context_node(expr.form);
}

}  // namespace

// For `[n]`, and for `position()` compared with a constant.
Count Evaluator::last_position(const Expr& predicate) {
  const Expr* bound = &predicate;
  if (predicate.form == Form::kComparison && predicate.operands[0]->form == Form::kPosition) {
    const Operator op = predicate.operators[0];
    if (op != Operator::kEqual && op != Operator::kLess && op != Operator::kAtMost) return kAll;
    bound = predicate.operands[1];
  }
  if (!is_constant(*bound) || type(*bound) != Type::kNumber) return kAll;
  const double last = number(*bound, kAnywhere);
  if (last >= kAll) return kAll;
  return last >= 1 ? static_cast<Count>(last) : 1;
}

bool Evaluator::holds(const Expr& predicate, const Context& context) {
  if (type(predicate) != Type::kNumber) return boolean(predicate, context);
  return number(predicate, context) == context.position;
}

void Evaluator::filter_in_order(Items& items, const Expr& predicate) {
  const auto size = static_cast<Count>(items.size());
  keep_if(items, [&](Item item, std::size_t index) {
    return holds(predicate, {item, static_cast<Count>(index + 1), size});
  });
}

void Evaluator::filter_among_siblings(Items& set, const Expr& predicate) {
  const Families families(document_.tree(), tree_nodes(set));
  keep_if(set, [&](Item item, std::size_t index) {
    return holds(predicate, {item, families.position(index), families.size(index)});
  });
}

// The condition does not depend on a position, and counts as a boolean.
void Evaluator::filter(Items& set, const Expr& condition) {
  stack_.check();
  switch (set.size() > kFew ? condition.form : Form::kLiteral) {
    case Form::kRemembered:
      // Once it may go by the whole set. If it is asked again, it is being asked again and again.
      if (std::exchange(kept_[condition.slot].has_filtered, true)) break;
      [[fallthrough]];
    case Form::kAnd:
    case Form::kBoolean:
      for (const Expr* operand : condition.operands) filter(set, *operand);
      return;
    case Form::kOr:
    case Form::kUnion:
    case Form::kNot:
      return filter_by_alternatives(set, condition);
    case Form::kRelativePath:
      return filter_by_path(set, condition, nullptr);
    case Form::kComparison:
      if (filter_by_comparison(set, condition)) return;
      break;
    default:
      break;
  }
  if (set.size() > kFew && reads_only_name(condition)) {
    return filter_by_name(set, condition);
  }
  keep_if(set, [&](Item item, std::size_t index) {
    document_.look_ahead(set, index);
    return boolean(condition, {item});
  });
}

// Elements are many and their names few.
void Evaluator::filter_by_name(Items& set, const Expr& condition) {
  WordMap<bool> verdicts;
  keep_if(set, [&](Item item, std::size_t /*index*/) {
    const std::optional<DatumView> name = document_.name_datum(item);
    if (!name || name->is_record()) return boolean(condition, {item});
    document_.spend(1);
    if (const bool* known = verdicts.find(name->cell.bits())) return *known;
    return verdicts[name->cell.bits()] = boolean(condition, {item});
  });
}

void Evaluator::filter_by_alternatives(Items& set, const Expr& condition) {
  Items failed = set;
  for (const Expr* operand : condition.operands) {
    Items passed = failed;
    filter(passed, *operand);
    subtract(failed, passed);
  }
  if (condition.form == Form::kNot) {
    set.swap(failed);
  } else {
    subtract(set, failed);
  }
}

bool Evaluator::filter_by_comparison(Items& set, const Expr& condition) {
  const auto test = PathAgainstConstant::of(condition);
  if (!test || type(test->constant) == Type::kBoolean) return false;
  // The index serves all elements, so it pays only for a good part of them.
  constexpr std::size_t kPart = 8;
  if (set.size() > document_.tree().size() / kPart) {
    Lookups lookups;
    add_lookups(condition, lookups);
    if (!lookups.empty()) {
      NodeSet elements = tree_nodes(set);
      Matcher(document_.tree(), any_element(), std::move(lookups)).keep_matches(elements);
      set = items_of(elements);
    }
  }
  filter_by_path(set, test->path, &kept_comparison(test->op, test->constant));
  return true;
}

void Evaluator::filter_by_path(Items& set, const Expr& path, const Comparison* comparison) {
  const std::vector<Step>& steps = path.steps;
  // The way back is known only if what a step selects does not depend on where it starts.
  const auto reversible = [&](const Step& step) {
    return step.among_siblings || plan(step).leading == step.predicates.size();
  };
  if (is_context_node(path) || is_own_attribute(path) ||
      !std::all_of(steps.begin(), steps.end(), reversible)) {
    keep_if(set, [&](Item item, std::size_t index) {
      document_.look_ahead(set, index);
      document_.spend(1);
      return some(path, {item}, comparison);
    });
    return;
  }
  std::vector<Items> reached(steps.size() + 1);
  reached.front().swap(set);
  for (std::size_t i = 0; i < steps.size(); ++i)
    reached[i + 1] = select(steps[i], reached[i], kAll);
  if (comparison != nullptr) {
    keep_if(reached.back(), [&](Item item, std::size_t index) {
      document_.look_ahead(reached.back(), index);
      return comparison->holds(item, document_);
    });
  }
  if (reached.back().empty()) return;
  for (std::size_t i = steps.size(); i-- > 0;) {
    plan(steps[i]).selector.keep_sources(reached[i], reached[i + 1]);
  }
  set.swap(reached.front());
}

}  // namespace tp::xpath
// NOLINTEND(misc-no-recursion)
