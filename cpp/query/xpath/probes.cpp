// Narrows a step by a value that its predicates demand.
#include <algorithm>
#include <utility>

#include "query/xpath/evaluator.hpp"
#include "query/xpath/lookups.hpp"
#include "text/chars.hpp"

// NOLINTBEGIN(misc-no-recursion): bounded by the StackGuard.
namespace tp::xpath {
namespace {

const Expr& unwrapped(const Expr& expr) {
  return expr.form == Form::kRemembered ? *expr.operands[0] : expr;
}

bool is_named_attribute(const Step& step) {
  return step.reach == Step::Reach::kAttributes && step.test.kind == NodeTest::Kind::kName;
}

bool goes_to_children(const Step& step) {
  return step.reach == Step::Reach::kTree && step.axis == Axis::kChild;
}

}  // namespace

// Calls visit(path, sought) for each `path = constant` and `contains-token(path, constant)` that
// must hold if the predicate does. The path is relative.
template <class Visit>
void Evaluator::for_each_demand(const Expr& predicate, Visit visit) {
  stack_.check();
  std::string buffer;
  if (predicate.form == Form::kAnd || predicate.form == Form::kRemembered) {
    for (const Expr* operand : predicate.operands) for_each_demand(*operand, visit);
  } else if (predicate.form == Form::kContainsToken) {
    const Expr& path = unwrapped(*predicate.operands[0]);
    if (path.form != Form::kRelativePath || !is_constant(*predicate.operands[1])) return;
    visit(path, Sought::word(text::trim(string(*predicate.operands[1], kAnywhere, buffer))));
  } else if (const auto test = PathAgainstConstant::of(predicate);
             test && test->op == Operator::kEqual) {
    if (type(test->constant) == Type::kString) {
      visit(test->path, Sought::text(string(test->constant, kAnywhere, buffer)));
    } else if (type(test->constant) == Type::kNumber) {
      visit(test->path, Sought::number(number(test->constant, kAnywhere)));
    }
  }
}

// One for each demand on an element's own attribute.
void Evaluator::add_lookups(const Expr& predicate, Lookups& lookups) {
  for_each_demand(predicate, [&](const Expr& path, Sought sought) {
    if (!is_own_attribute(path) || !is_named_attribute(path.steps[0])) return;
    const NameTest& name = plan(path.steps[0]).selector.name();
    if (!name.needs_scope()) lookups.push_back(attribute_lookup(name, sought));
  });
}

// For the first demand on the node's own value, or on something that child steps lead to.
Evaluator::Probe Evaluator::make_probe(const Step& step) {
  Probe probe;
  const auto consider = [&](const Expr& path, Sought sought) {
    const std::vector<Step>& steps = path.steps;
    const bool attribute = steps.size() > 1 && is_named_attribute(steps.back());
    const auto elements_end = steps.end() - (attribute ? 1 : 0);
    if (probe.matcher || !std::all_of(steps.begin(), elements_end, goes_to_children)) return;
    const Step& last = steps.empty() ? step : elements_end[-1];
    Lookups lookups;
    if (!attribute) {
      lookups.push_back(value_lookup(sought));
    } else if (const NameTest& name = plan(steps.back()).selector.name();
               !name.needs_scope() && last.test.kind < NodeTest::Kind::kNode) {
      lookups.push_back(attribute_lookup(name, sought));
    } else {
      return;
    }
    probe = {std::make_unique<Matcher>(document_.tree(), plan(last).selector.matcher().pattern(),
                                       std::move(lookups)),
             static_cast<std::size_t>(elements_end - steps.begin())};
  };
  for (std::size_t i = 0; i < plan(step).leading; ++i)
    for_each_demand(*step.predicates[i], consider);
  return probe;
}

[[gnu::noinline]] std::optional<Items> Evaluator::probed(const Step& step, const Items& set) {
  constexpr std::size_t kMostSources = 16;
  // Going up from a node costs as much as testing this many on the way down.
  constexpr std::size_t kDearer = 4;
  if (step.reach != Step::Reach::kTree || set.size() > kMostSources ||
      (step.axis != Axis::kChild && step.axis != Axis::kDescendant)) {
    return std::nullopt;
  }
  const Tree& tree = document_.tree();
  Node first = kNoNode;
  Node last = kRoot;
  for (const Item from : set) {
    if (!from.is_in_tree() && from.part != Item::kAbove) return std::nullopt;
    first = std::min(first, from.node);
    last = std::max(last, tree.end(from.node));
  }
  if (set.empty() || last - first <= kLargeSubtree) return std::nullopt;
  Plan& known = plan(step);
  if (!known.probe) known.probe = make_probe(step);
  Matcher* const matcher = known.probe->matcher.get();
  if (matcher == nullptr || !matcher->may_index(last - first)) return std::nullopt;
  for (std::size_t most = Matcher::kShortScan;; most *= 2) {
    const std::size_t own = known.selector.matcher().count_candidates(first, last, kDearer * most);
    if (own <= kDearer * most) return std::nullopt;
    if (matcher->count_candidates(first, last, most) <= most) break;
  }

  NodeSet nodes;
  matcher->add_matches(first, last, nodes);
  NodeSet found;
  for (Node node : nodes) {
    document_.spend(set.size());
    for (std::size_t up = known.probe->levels; up > 0 && node != kNoNode; --up)
      node = tree.parent(node);
    const auto leads_there = [&](Item from) {
      if (from.is_in_tree()) return is_on(step.axis, tree, from.node, node);
      return step.axis == Axis::kDescendant || node == kRoot;
    };
    if (node != kNoNode && std::any_of(set.begin(), set.end(), leads_there) &&
        known.selector.matches(node)) {
      found.push_back(node);
    }
  }
  tp::normalise(found);
  return items_of(found);
}

}  // namespace tp::xpath
// NOLINTEND(misc-no-recursion)
