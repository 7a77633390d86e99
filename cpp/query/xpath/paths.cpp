// The expressions that give nodes.
#include <algorithm>
#include <set>
#include <utility>

#include "query/xpath/evaluator.hpp"
#include "query/xpath/lookups.hpp"
#include "query/xpath/scalars.hpp"

// NOLINTBEGIN(misc-no-recursion): bounded by the StackGuard.
namespace tp::xpath {

Evaluator::Evaluator(const Program& program, Document& document, std::vector<Value> variables)
    : document_(document),
      variables_(std::move(variables)),
      plans_(program.steps),
      kept_(program.kept_values) {}

Evaluator::Plan& Evaluator::make_plan(const Step& step) {
  stack_.check();
  const Exprs& predicates = step.predicates;
  const bool elements = step.reach == Step::Reach::kTree && step.test.kind < NodeTest::Kind::kNode;
  Lookups lookups;
  std::size_t leading = 0;
  for (; leading < predicates.size() && !is_positional(*predicates[leading]); ++leading) {
    if (elements) add_lookups(*predicates[leading], lookups);
  }
  Plan& made = *(plans_[step.slot] = std::make_unique<Plan>(document_, step, std::move(lookups)));
  made.leading = leading;
  if (leading < predicates.size()) made.last_position = last_position(*predicates[leading]);
  return made;
}

// Calls stop(item), nearest first, on what passes the leading predicates.
template <class Stop>
bool Evaluator::scan(const Step& step, Item from, Stop stop) {
  Plan& known = plan(step);
  const auto offer = [&](Item item) {
    for (std::size_t i = 0; i < known.leading; ++i) {
      if (!boolean(*step.predicates[i], {item})) return false;
    }
    return stop(item);
  };
  if (known.leading > 0 && document_.tree().size(from.node) > kLargeSubtree) {
    if (const std::optional<Items> few = probed(step, {from})) {
      return std::any_of(few->begin(), few->end(), offer);
    }
  }
  return known.selector.walk(from, offer);
}

Items Evaluator::select(const Step& step, const Items& set, Count enough) {
  Plan& known = plan(step);
  const bool positional = known.leading < step.predicates.size();
  if (positional && known.leading == 0) {
    if (std::optional<Items> found = picked(step, set)) return std::move(*found);
  }
  if (positional &&
      (!step.among_siblings || (step.axis == Axis::kChild && known.last_position != kAll))) {
    return select_by_position(step, set);
  }
  Items found;
  if (!positional && enough != kAll && set.size() == 1 && !is_reverse(step)) {
    scan(step, set.front(), [&](Item item) {
      found.push_back(item);
      return found.size() >= enough;
    });
    return found;
  }
  std::optional<Items> few = known.leading > 0 ? probed(step, set) : std::nullopt;
  found = few ? std::move(*few) : known.selector.select(set);
  for (const Expr* predicate : step.predicates) {
    is_positional(*predicate) ? filter_among_siblings(found, *predicate)
                              : filter(found, *predicate);
  }
  return found;
}

Items Evaluator::select_by_position(const Step& step, const Items& set) {
  const Plan& known = plan(step);
  Items found;
  Items row;
  std::size_t distinct = set.size();
  for (std::size_t source = 0; source < set.size(); ++source) {
    document_.look_ahead(set, source);
    document_.spend(1);
    row.clear();
    scan(step, set[source], [&](Item item) {
      row.push_back(item);
      return row.size() >= known.last_position;
    });
    for (std::size_t i = known.leading; i < step.predicates.size(); ++i) {
      filter_in_order(row, *step.predicates[i]);
    }
    found.insert(found.end(), row.begin(), row.end());
    // The rows can overlap, and all together be quadratic.
    if (found.size() > 2 * distinct) {
      normalise(found);
      distinct = std::max(distinct, found.size());
    }
  }
  normalise(found);
  return found;
}

// Where the first so many steps lead.
Items Evaluator::follow(const Expr& path, const Context& context, std::size_t steps, Count enough) {
  Items set = path.form == Form::kContinuedPath
                  ? nodes(*path.operands[0], context)
                  : Items{path.form == Form::kAbsolutePath ? document_.root() : context.item};
  for (std::size_t i = 0; i < steps && !set.empty(); ++i) {
    set = select(path.steps[i], set, i + 1 == steps ? enough : kAll);
  }
  return set;
}

Items Evaluator::nodes(const Expr& expr, const Context& context, Count enough) {
  stack_.check();
  if (is_path(expr)) return follow(expr, context, expr.steps.size(), enough);
  if (expr.form == Form::kId) return elements_by_id(*expr.operands[0], context);
  if (expr.form == Form::kUnion || expr.form == Form::kFiltered) {
    return combined(expr, context, enough);
  }
  const Items& known = kept(expr, context, Type::kNodes).nodes;
  document_.spend(known.size());
  return known;
}

Items Evaluator::combined(const Expr& expr, const Context& context, Count enough) {
  Items set = expr.form == Form::kFiltered ? filtered_once(expr, context)
                                           : nodes(*expr.operands[0], context, enough);
  for (std::size_t i = 1; i < expr.operands.size(); ++i) {
    unite(set, nodes(*expr.operands[i], context, enough));
    document_.spend(set.size());
  }
  for (std::size_t i = 1; i < expr.predicates.size(); ++i) {
    const Expr& predicate = *expr.predicates[i];
    is_positional(predicate) ? filter_in_order(set, predicate) : filter(set, predicate);
  }
  return set;
}

Items Evaluator::elements_by_id(const Expr& ids, const Context& context) {
  std::set<std::string> words;
  std::string buffer;
  const auto add_words = [&](std::string_view text) {
    for (auto word = take_word(text); !word.empty(); word = take_word(text)) words.emplace(word);
  };
  if (type(ids) == Type::kNodes) {
    for (const Item item : nodes(ids, context)) add_words(document_.value(item, buffer));
  } else {
    add_words(string(ids, context, buffer));
  }
  return find_ids(document_, words);
}

// Calls stop(item) on the nodes until it returns true. They come in document order, unless the last
// step is on a reverse axis.
template <class Stop>
bool Evaluator::visit(const Expr& expr, const Context& context, Stop stop) {
  const bool relative = expr.form == Form::kRelativePath;
  if (is_context_node(expr)) return stop(context.item);
  Items set;
  if (is_path(expr) && !expr.steps.empty() &&
      plan(expr.steps.back()).leading == expr.steps.back().predicates.size()) {
    const bool direct = relative && expr.steps.size() == 1;
    if (!direct) set = follow(expr, context, expr.steps.size() - 1, kAll);
    if (direct || set.size() == 1) {
      return scan(expr.steps.back(), direct ? context.item : set.front(), stop);
    }
    set = select(expr.steps.back(), set, kAll);
  } else {
    set = nodes(expr, context);
  }
  for (const Item item : set) {
    if (stop(item)) return true;
  }
  return false;
}

bool Evaluator::some_attribute(const Step& step, Item element, const Comparison* comparison) {
  std::string buffer;
  return plan(step).selector.walk_values(element, [&](DatumView value) {
    return comparison == nullptr || comparison->holds(document_.value(value, buffer), document_);
  });
}

bool Evaluator::some(const Expr& expr, const Context& context, const Comparison* comparison) {
  stack_.check();
  if (is_own_attribute(expr)) return some_attribute(expr.steps[0], context.item, comparison);
  if (expr.form == Form::kUnion) {
    for (const Expr* operand : expr.operands) {
      if (some(*operand, context, comparison)) return true;
    }
    return false;
  }
  return visit(expr, context, [this, comparison](Item item) {
    return comparison == nullptr || comparison->holds(item, document_);
  });
}

std::optional<Item> Evaluator::first(const Expr& expr, const Context& context) {
  stack_.check();
  const bool backwards = !expr.steps.empty() && is_reverse(expr.steps.back());
  std::optional<Item> found;
  visit(expr, context, [&found, backwards](Item item) {
    if (!found || item < *found) found = item;
    return !backwards;
  });
  return found;
}

std::size_t Evaluator::count(const Expr& expr, const Context& context) {
  stack_.check();
  const bool few = expr.form == Form::kRelativePath && !expr.costly &&
                   document_.tree().size(context.item.node) <= Matcher::kShortScan;
  if (!few) {
    Items all;
    const std::optional<Sifted> counted = sifted(expr, context, kAll, all);
    return counted ? counted->size() : all.size();
  }
  std::size_t found = 0;
  visit(expr, context, [&found](Item /*item*/) {
    ++found;
    return false;
  });
  return found;
}

}  // namespace tp::xpath
// NOLINTEND(misc-no-recursion)
