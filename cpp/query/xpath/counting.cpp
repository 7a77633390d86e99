// Answers `row[$k]`, `row[last()]` and `count(row)` without listing the rows.
#include <cmath>

#include "query/xpath/evaluator.hpp"
#include "tree/datum_hashes.hpp"

// NOLINTBEGIN(misc-no-recursion): bounded by the StackGuard.
namespace tp::xpath {
namespace {

void add_nth(const Sifted& nodes, Count position, bool from_end, Items& found) {
  if (from_end && position > 0) {
    const Count size = nodes.size();
    position = position <= size ? size + 1 - position : 0;
  }
  if (const Node node = nodes.nth(position); node != kNoNode) found.push_back({node});
}

}  // namespace

// For `n`, `last()` and `last() - n`, alone or after `position() =`.
std::optional<Evaluator::Pick> Evaluator::pick_of(const Expr& predicate) {
  const bool spelled_out = predicate.form == Form::kComparison &&
                           predicate.operators[0] == Operator::kEqual &&
                           predicate.operands[0]->form == Form::kPosition;
  const Expr& value = spelled_out ? *predicate.operands[1] : predicate;
  if (value.form == Form::kLast) return Pick{1, true};
  const bool from_end = value.form == Form::kArithmetic && value.operators.size() == 1 &&
                        value.operators[0] == Operator::kMinus &&
                        value.operands[0]->form == Form::kLast;
  const Expr& constant = from_end ? *value.operands[1] : value;
  if (!is_constant(constant) || type(constant) != Type::kNumber) return std::nullopt;
  const double given = number(constant, kAnywhere);
  // A small fraction may be lost in the subtraction.
  if (from_end && given != std::floor(given)) return std::nullopt;
  const double position = from_end ? given + 1 : given;
  const bool exists = position >= 1 && position <= kMostNodes && position == std::floor(position);
  return Pick{exists ? static_cast<Count>(position) : 0, from_end};
}

// What the axis and the test give, if that is worth counting.
std::optional<Sifted> Evaluator::sifted(const Step& step, Item from) {
  const Tree& tree = document_.tree();
  const bool down = step.axis == Axis::kChild || step.axis == Axis::kDescendant;
  const bool sideways =
      step.axis == Axis::kFollowingSibling || step.axis == Axis::kPrecedingSibling;
  if (down ? tree.size(from.node) <= kLargeSubtree : !sideways) return std::nullopt;
  Selector& selector = plan(step).selector;
  const Sieve* sieve = selector.sieve();
  if (sieve == nullptr) return std::nullopt;
  const bool as_from_top =
      from.part == Item::kAbove && step.axis == Axis::kDescendant && !selector.matches(kRoot);
  if (!from.is_in_tree() && !as_from_top) return std::nullopt;
  if (step.axis == Axis::kChild) return Sifted::children(tree, from.node, *sieve);
  if (step.axis == Axis::kDescendant) return Sifted::descendants(tree, from.node, *sieve);
  return Sifted::siblings(tree, from.node, is_reverse(step) ? Side::kLeft : Side::kRight, *sieve);
}

std::optional<Sifted> Evaluator::sifted(const Expr& path, const Context& context, Count enough,
                                        Items& all) {
  if (!is_path(path) || path.steps.empty() || !path.steps.back().predicates.empty()) {
    all = nodes(path, context, enough);
    return std::nullopt;
  }
  const Items sources = follow(path, context, path.steps.size() - 1, kAll);
  if (sources.size() == 1) {
    if (std::optional<Sifted> counted = sifted(path.steps.back(), sources.front())) return counted;
  }
  if (!sources.empty()) all = select(path.steps.back(), sources, enough);
  return std::nullopt;
}

// The whole step, if its first predicate picks a position and counting is the quicker way to it.
[[gnu::noinline]] std::optional<Items> Evaluator::picked(const Step& step, const Items& set) {
  constexpr std::size_t kMostSources = 16;
  if (set.size() > kMostSources) return std::nullopt;
  const std::optional<Pick> pick = pick_of(*step.predicates[0]);
  const bool by_family = step.among_siblings && step.axis == Axis::kDescendant;
  if (!pick || (!by_family && !pick->from_end && pick->position <= Matcher::kShortScan)) {
    return std::nullopt;
  }
  Items found;
  for (const Item from : set) {
    const std::optional<Sifted> all = sifted(step, from);
    if (!all) return std::nullopt;
    if (!by_family) {
      add_nth(*all, pick->position, pick->from_end != is_reverse(step), found);
    } else if (!pick_in_families(*all, *plan(step).selector.sieve(), *pick, found)) {
      return std::nullopt;
    }
  }
  normalise(found);
  for (std::size_t i = 1; i < step.predicates.size(); ++i) {
    keep_if(found,
            [&](Item item, std::size_t /*index*/) { return holds(*step.predicates[i], {item}); });
  }
  return found;
}

// For `//row[n]`. False unless the rows have a few parents, none of which lies in another.
bool Evaluator::pick_in_families(const Sifted& all, const Sieve& sieve, Pick pick, Items& found) {
  constexpr int kMostFamilies = 16;
  const Tree& tree = document_.tree();
  Count passed = 0;
  for (int family = 0; family < kMostFamilies; ++family) {
    const Node first = all.nth(passed + 1);
    if (first == kNoNode) return true;
    const Node parent = tree.parent(first);
    const Sifted children = Sifted::children(tree, parent, sieve);
    const Count size = children.size();
    if (Sifted::descendants(tree, parent, sieve).size() != size) return false;
    add_nth(children, pick.position, pick.from_end, found);
    passed += size;
  }
  return false;
}

// The operand under the first predicate.
Items Evaluator::filtered_once(const Expr& filtered, const Context& context) {
  const Expr& operand = *filtered.operands[0];
  const Expr& predicate = *filtered.predicates[0];
  const std::optional<Pick> pick = pick_of(predicate);
  Items set;
  if (!pick || (!pick->from_end && pick->position <= Matcher::kShortScan)) {
    set = nodes(operand, context, last_position(predicate));
  } else if (const auto all = sifted(operand, context, last_position(predicate), set)) {
    add_nth(*all, pick->position, pick->from_end, set);
    return set;
  }
  is_positional(predicate) ? filter_in_order(set, predicate) : filter(set, predicate);
  return set;
}

Count Evaluator::count_namesakes(Item item, Side side) {
  const std::optional<DatumView> name = document_.name_datum(item);
  if (!name || !item.is_in_tree()) return 0;
  const Hash hash = datum_hash(*name);
  const auto passes = [&](DatumView datum) {
    if (!text::has_functor(datum, packing.element)) return false;
    const DatumView other = text::name_of(datum);
    return name->is_record() ? datum_hash(other) == hash : other.cell == name->cell;
  };
  const Sieve sieve{Hasher(HashOf::kFunctor).add(hash).done(), passes, {}};
  return Sifted::siblings(document_.tree(), item.node, side, sieve).size();
}

}  // namespace tp::xpath
// NOLINTEND(misc-no-recursion)
