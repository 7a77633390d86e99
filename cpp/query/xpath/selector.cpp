#include "query/xpath/selector.hpp"

#include <utility>

#include "document/prefixed.hpp"
#include "query/xpath/scalars.hpp"

namespace tp::xpath {
namespace {

using Kind = NodeTest::Kind;
using text::NodeKind;

Pattern any_leaf(Leaf leaf) { return {{0, functor_symbol(packing.leaf(leaf))}}; }

bool includes_self(Axis axis) {
  return axis == Axis::kSelf || axis == Axis::kDescendantOrSelf || axis == Axis::kAncestorOrSelf;
}

bool goes_up(Axis axis) {
  return axis == Axis::kParent || axis == Axis::kAncestor || axis == Axis::kAncestorOrSelf;
}

}  // namespace

Selector::Selector(Document& document, const Step& step, Lookups lookups)
    : document_(document), step_(step) {
  const auto& [kind, name] = step.test;
  if (kind == Kind::kName || kind == Kind::kPrefix) {
    name_.emplace(document, step.test, step.reach != Step::Reach::kTree);
  }
  if (step.reach == Step::Reach::kTree) {
    matcher_.emplace(document.tree(), pattern(), std::move(lookups));
    reaches_above_ = kind == Kind::kNode && goes_up(step.axis) && !document.root().is_in_tree();
  } else {
    exact_ = kind <= Kind::kNode && !text::declared_prefix("", name);
  }
}

Pattern Selector::pattern() {
  // What has children is seen.
  exact_ = step_.test.kind == Kind::kNode ? goes_up(step_.axis) : step_.test.kind != Kind::kTarget;
  switch (step_.test.kind) {
    case Kind::kNode:
      return {};
    case Kind::kAnyName:
      return any_element();
    case Kind::kText:
      return any_leaf(Leaf::kText);
    case Kind::kComment:
      return any_leaf(Leaf::kComment);
    case Kind::kInstruction:
    case Kind::kTarget:
      return any_leaf(Leaf::kInstruction);
    default:
      NameTest::Elements elements = name().elements(document_.tree());
      exact_ = elements.exact;
      return std::move(elements.pattern);
  }
}

// For a node that the matcher found.
bool Selector::passes(Node node) const {
  if (name_) return name_->passes(text::name_of(document_.tree().datum(node)), node);
  if (step_.test.kind == Kind::kTarget) {
    std::string buffer;
    return document_.name({node}, buffer) == step_.test.name;
  }
  const NodeKind kind = document_.kind(node);
  return kind == NodeKind::kElement || kind < NodeKind::kDoctype ||
         (kind == NodeKind::kDocument && node == kRoot);
}

const Sieve* Selector::sieve() {
  if (sieve_) return &*sieve_;
  const Kind kind = step_.test.kind;
  if (!matcher_ || kind == Kind::kTarget || (name_ && name_->needs_scope())) return nullptr;
  Sieve& made = sieve_.emplace();
  made.kind = Hasher(HashOf::kTree)
                  .add(static_cast<std::uint64_t>(kind))
                  .add(name_ ? name_->hash() : Hash{0, 0})
                  .done();
  made.passes = [this, kind](DatumView datum) {
    if (name_)
      return text::has_functor(datum, packing.element) && name_->passes(text::name_of(datum));
    if (kind != Kind::kNode) return may_match(matcher_->pattern(), 0, datum);
    return text::kind_of(datum) == NodeKind::kElement || text::kind_of(datum) < NodeKind::kDoctype;
  };
  made.listed = [this](const Tree& flat) -> std::optional<NodeSpan> {
    if (!exact_) return std::nullopt;
    const auto [nodes, tests_passed] = flat.index<DatumIndex>().find(matcher_->pattern());
    return tests_passed == matcher_->pattern().size() ? std::optional(nodes) : std::nullopt;
  };
  return &made;
}

Items Selector::along(Axis axis, const NodeSet& nodes) {
  if (nodes.empty()) return {};
  Items found = items_of(step(axis, nodes, *matcher_));
  if (!exact_) {
    keep_if(found, [&](Item item, std::size_t /*index*/) {
      document_.spend(1);
      return passes(item.node);
    });
  }
  return found;
}

Items Selector::select(const Items& set) {
  host::poll();
  Items found;
  if (step_.reach == Step::Reach::kAttributes) {
    found.reserve(set.size());
    for (std::size_t i = 0; i < set.size(); ++i) {
      document_.look_ahead(set, i);
      if (!set[i].is_in_tree()) continue;
      document_.walk_attributes(set[i].node, [&](Item attribute, const text::Attributes& each) {
        if (passes_attribute(each.name(), attribute.node)) found.push_back(attribute);
        return false;
      });
    }
  } else if (step_.reach == Step::Reach::kNamespaces) {
    for (const Item from : set) add_namespaces(from, found);
  } else {
    const NodeSet nodes = tree_nodes(set);
    found = along(step_.axis, nodes);
    if (nodes.size() < set.size()) add_from_beside(set, found);
    const bool all_above = set.empty() || set.back().part == Item::kAbove;
    if (reaches_above_ && !all_above &&
        (step_.axis != Axis::kParent || (!nodes.empty() && nodes.front() == kRoot))) {
      unite(found, {document_.root()});
    }
  }
  return found;
}

// From an attribute or a namespace node, each axis is some axis of its element. From a root above
// the tree, it is some axis of the top.
void Selector::add_from_beside(const Items& set, Items& found) {
  const Axis axis = step_.axis;
  Items beside;
  NodeSet elements;
  for (const Item item : set) {
    if (item.is_in_tree()) continue;
    beside.push_back(item);
    if (item.part != Item::kAbove && (elements.empty() || elements.back() != item.node)) {
      elements.push_back(item.node);
    }
  }
  if (includes_self(axis) && step_.test.kind == Kind::kNode) unite(found, beside);
  if (goes_up(axis)) {
    unite(found, along(axis == Axis::kParent ? Axis::kSelf : Axis::kAncestorOrSelf, elements));
  }
  if (axis == Axis::kFollowing) unite(found, along(Axis::kDescendant, elements));
  if (axis == Axis::kFollowing || axis == Axis::kPreceding) unite(found, along(axis, elements));
  if (beside.front().part != Item::kAbove) return;
  if (axis == Axis::kChild) unite(found, along(Axis::kSelf, {kRoot}));
  if (axis == Axis::kDescendant || axis == Axis::kDescendantOrSelf) {
    unite(found, along(Axis::kDescendantOrSelf, {kRoot}));
  }
}

void Selector::add_namespaces(Item from, Items& found) {
  if (!exact_ || !from.is_in_tree() || document_.kind(from.node) != NodeKind::kElement) return;
  Count part = Item::kFirstNamespace;
  for (const Binding& binding : document_.namespaces(from.node)) {
    if (!name_ || binding.prefix == step_.test.name) found.push_back({from.node, part});
    ++part;
  }
}

Items Selector::nearest_first(Item from) {
  Items found = select({from});
  if (is_reverse(step_)) std::reverse(found.begin(), found.end());
  return found;
}

void Selector::keep_sources(Items& set, const Items& found) {
  NodeSet sources = tree_nodes(found);
  const auto in_tree = [](Item item) { return item.is_in_tree(); };
  if (step_.reach != Step::Reach::kTree) {
    for (const Item item : found) sources.push_back(item.node);
  } else if (step_.axis != Axis::kParent && sources.size() == found.size() &&
             std::all_of(set.begin(), set.end(), in_tree)) {
    Matcher any(document_.tree(), {});
    sources = step(inverse(step_.axis), sources, any);
  } else {
    const auto is_found = [&](Item item) {
      return std::binary_search(found.begin(), found.end(), item);
    };
    keep_if(set, [&](Item from, std::size_t /*index*/) { return walk(from, is_found); });
    return;
  }
  auto source = sources.begin();
  keep_if(set, [&](Item from, std::size_t /*index*/) {
    while (source != sources.end() && *source < from.node) ++source;
    return source != sources.end() && *source == from.node && from.is_in_tree();
  });
}

}  // namespace tp::xpath
