// The axis and the node test of one step, on one tree. The axes of the tree are those of
// node_set.hpp and axis.hpp; this adds what XPath has beside the tree.
#pragma once

#include <algorithm>
#include <optional>

#include "query/matcher.hpp"
#include "query/xpath/document.hpp"
#include "query/xpath/name_test.hpp"
#include "query/xpath/syntax.hpp"
#include "tree/sifted.hpp"

namespace tp::xpath {

inline bool is_reverse(const Step& step) {
  return step.axis == Axis::kAncestor || step.axis == Axis::kAncestorOrSelf ||
         step.axis == Axis::kPreceding || step.axis == Axis::kPrecedingSibling;
}

class Selector {
 public:
  // It may leave out the elements that a lookup does not find.
  Selector(Document& document, const Step& step, Lookups lookups);

  // Only if the test has a name.
  [[nodiscard]] const NameTest& name() const { return *name_; }

  // Only for the axes of the tree. It may pass more than the test does.
  [[nodiscard]] Matcher& matcher() { return *matcher_; }
  [[nodiscard]] bool matches(Node node) const {
    return matcher_->matches(node) && (exact_ || passes(node));
  }
  // The test, for counting. Null if a node's datum does not settle it.
  const Sieve* sieve();

  // All that it finds from any member of the set.
  Items select(const Items& set);

  // Calls stop(item) on what it finds, nearest first, until that returns true.
  template <class Stop>
  // NOLINTNEXTLINE(misc-no-recursion): through predicates, whose nesting is bounded.
  bool walk(Item from, Stop stop) {
    if (step_.reach == Step::Reach::kAttributes) {
      // NOLINTNEXTLINE(misc-no-recursion): as above.
      const auto offer = [&](Item item, const text::Attributes& each) {
        if (!passes_attribute(each.name(), from.node)) return false;
        document_.note(item, each);
        return stop(item);
      };
      return from.is_in_tree() && document_.walk_attributes(from.node, offer);
    }
    if (step_.reach == Step::Reach::kNamespaces || !from.is_in_tree() || reaches_above_) {
      for (const Item item : nearest_first(from)) {
        if (stop(item)) return true;
      }
      return false;
    }
    const Tree& tree = document_.tree();
    const Axis axis = step_.axis;
    for (Node node = first_on(axis, tree, from.node);
         (node = matcher_->first_match(axis, from.node, node)) != kNoNode;
         node = next_on(axis, tree, from.node, node)) {
      document_.spend(1);
      if ((exact_ || passes(node)) && stop(Item{node})) return true;
    }
    return false;
  }

  // For a step to attributes: calls stop(datum) on their values, until that returns true.
  template <class Stop>
  bool walk_values(Item from, Stop stop) {
    if (const std::optional<Cell> only = name_ && exact_ ? name_->only_atom() : std::nullopt) {
      const auto offer = [&, wanted = *only](Item /*attribute*/, const text::Attributes& each) {
        return each.name().cell == wanted && stop(each.value());
      };
      return from.is_in_tree() && document_.walk_attributes(from.node, offer);
    }
    const auto offer = [&](Item /*attribute*/, const text::Attributes& each) {
      return passes_attribute(each.name(), from.node) && stop(each.value());
    };
    return from.is_in_tree() && document_.walk_attributes(from.node, offer);
  }

  // Keeps the members of the set from which it finds one of `found`, which it selected from them.
  void keep_sources(Items& set, const Items& found);

 private:
  [[nodiscard]] bool passes(Node node) const;
  [[nodiscard]] bool passes_attribute(DatumView name, Node element) const {
    if (name_) return name_->passes(name, element) && exact_;
    return exact_ && !Name(name).declared_prefix();
  }

  Pattern pattern();
  Items along(Axis axis, const NodeSet& nodes);
  void add_from_beside(const Items& set, Items& found);
  void add_namespaces(Item from, Items& found);
  Items nearest_first(Item from);

  Document& document_;
  const Step& step_;
  std::optional<NameTest> name_;
  // Only for the axes of the tree.
  std::optional<Matcher> matcher_;
  std::optional<Sieve> sieve_;
  // What the matcher finds passes. For attributes: the test can pass at all.
  bool exact_ = true;
  // It can find the root of a tree that has no `document`.
  bool reaches_above_ = false;
};

template <class Keep>
// NOLINTNEXTLINE(misc-no-recursion): through predicates, whose nesting is bounded.
void keep_if(Items& items, Keep keep) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (keep(items[i], i)) items[kept++] = items[i];
  }
  items.resize(kept);
}

}  // namespace tp::xpath
