#include "query/xpath/document.hpp"

#include <algorithm>
#include <set>

#include "document/prefixed.hpp"
#include "query/xpath/scalars.hpp"
#include "tree/sifted.hpp"

namespace tp::xpath {
namespace {

using text::kXmlUri;
using text::NodeKind;

std::string_view text_or_nothing(DatumView datum, std::string& buffer) {
  return text::value_text(datum, buffer).value_or(std::string_view());
}

const Binding* find_prefix(const Bindings& bindings, std::string_view prefix) {
  for (const Binding& binding : bindings) {
    if (binding.prefix == prefix) return &binding;
  }
  return nullptr;
}

bool is_language(DatumView attribute_name) {
  const Name name(attribute_name);
  return name.local == "lang" && (name.prefix == "xml" || name.uri == kXmlUri);
}

bool is_page_language(DatumView attribute_name) {
  return Name(attribute_name).written == "lang" || is_language(attribute_name);
}

bool is_declaration(DatumView attribute_name) {
  return Name(attribute_name).declared_prefix().has_value();
}

// The elements that have an attribute with such a name.
Sieve with_attribute(std::string_view kind, bool (*is_wanted)(DatumView)) {
  const auto passes = [is_wanted](DatumView datum) {
    if (!text::has_functor(datum, packing.element)) return false;
    for (text::Attributes each(datum); each.next();) {
      if (is_wanted(each.name())) return true;
    }
    return false;
  };
  return {hash_text(kind), passes, {}};
}

}  // namespace

void normalise(Items& items) {
  const auto out_of_order = [](Item x, Item y) { return !(x < y); };
  if (std::adjacent_find(items.begin(), items.end(), out_of_order) == items.end()) return;
  NodeSet nodes = tree_nodes(items);
  if (nodes.size() < items.size()) {
    std::sort(items.begin(), items.end());
    items.erase(std::unique(items.begin(), items.end()), items.end());
    return;
  }
  tp::normalise(nodes);
  items = items_of(nodes);
}

void unite(Items& set, const Items& more) {
  if (more.empty()) return;
  Items both(set.size() + more.size());
  both.erase(std::set_union(set.begin(), set.end(), more.begin(), more.end(), both.begin()),
             both.end());
  set.swap(both);
}

Items items_of(const NodeSet& nodes) {
  Items items(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) items[i].node.value = nodes[i].value;
  return items;
}

NodeSet tree_nodes(const Items& set) {
  // Most sets have no others, and this loop is done in vectors.
  NodeSet nodes(set.size());
  Count others = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    nodes[i].value = set[i].node.value;
    others |= set[i].part ^ Item::kItself;
  }
  if (others == 0) return nodes;
  nodes.clear();
  for (const Item item : set) {
    if (item.is_in_tree()) nodes.push_back(item.node);
  }
  return nodes;
}

Name::Name(DatumView name) {
  local = text_or_nothing(text::local_of(name), local_text_);
  if (text::is_qualified(name)) {
    uri = text_or_nothing(text::uri_of(name), uri_text_);
    if (uri == "xml") uri = kXmlUri;
    return;
  }
  written = local;
  if (const std::size_t colon = written.find(':'); colon != std::string_view::npos && colon > 0) {
    prefix = written.substr(0, colon);
    local = written.substr(colon + 1);
  }
}

std::optional<std::string_view> Name::declared_prefix() const {
  return text::declared_prefix(uri.value_or(""), uri ? local : written);
}

// A cell leads to a record, and that to text, so each is fetched a few turns before the next.
void Document::prefetch(const Item* next) const {
  __builtin_prefetch(tree_.cell_address(next[3 * kAhead].node));
  __builtin_prefetch(&tree_.links(next[3 * kAhead].node));

  if (const DatumView datum = tree_.flat_datum(next[2 * kAhead].node);
      datum.is_record() && datum.record().in_words()) {
    constexpr std::uintptr_t kLine = 64;
    const auto start = reinterpret_cast<std::uintptr_t>(datum.record().words());
    __builtin_prefetch(datum.record().words());
    // NOLINTNEXTLINE(performance-no-int-to-ptr): it may lie past the store.
    __builtin_prefetch(reinterpret_cast<const void*>(start + kLine));
  }

  const Node node = next[kAhead].node;
  const DatumView datum = tree_.flat_datum(node);
  if (!text::has_functor(datum, packing.element)) return;
  if (text::Attributes each(datum); each.next() && each.value().is_text()) {
    __builtin_prefetch(each.value().record().bytes().data());
  } else if (const DatumView first = tree_.flat_datum(node + (tree_.is_leaf(node) ? 0 : 1));
             first.is_record() && first.record().place().has_bytes()) {
    __builtin_prefetch(first.record().bytes().data());
  }
}

const text::Attributes& Document::attribute(Item item) {
  if (!latest_ || latest_->first.node != item.node || item < latest_->first) {
    note({item.node, Item::kFirstAttribute - 1}, text::Attributes(tree_.datum(item.node)));
  }
  for (; latest_->first < item; ++latest_->first.part) latest_->second.next();
  return latest_->second;
}

std::string_view Document::value(Item item, std::string& buffer, std::size_t enough) {
  if (item.is_attribute()) return value(attribute(item).value(), buffer);
  if (item.is_namespace()) {
    return buffer = namespaces(item.node)[item.part - Item::kFirstNamespace].uri;
  }
  // Most elements have one text.
  const Node node = item.node;
  const Count size = tree_.size(node);
  if (size > 2) return text_below(node, buffer, enough);
  const DatumView leaf = tree_.datum(node + (size - 1));
  const NodeKind is = text::kind_of(leaf);
  if (is != NodeKind::kText && (size == 2 || !item.is_in_tree() || is >= NodeKind::kDoctype)) {
    return {};
  }
  std::string_view found = value(text::content_of(leaf), buffer);
  if (is == NodeKind::kInstruction) {
    found.remove_prefix(target_of(found).size());
    while (!found.empty() && is_space(found.front())) found.remove_prefix(1);
  }
  return found;
}

// A single text is not copied.
std::string_view Document::text_below(Node node, std::string& buffer, std::size_t enough) {
  std::string_view all;
  std::string scratch;
  for_each_stretch(tree_, node, tree_.end(node), [&](const Stretch& stretch) {
    for (Node below = stretch.first; below < stretch.last && all.size() <= enough; ++below) {
      spend(1);
      const DatumView datum = stretch.flat.flat_datum(below);
      if (!text::has_functor(datum, packing.leaf(Leaf::kText))) continue;
      if (all.empty()) {
        all = value(text::content_of(datum), buffer);
      } else {
        if (all.data() != buffer.data()) buffer = all;
        all = buffer += value(text::content_of(datum), scratch);
      }
    }
    return all.size() <= enough;
  });
  return all;
}

std::optional<DatumView> Document::name_datum(Item item) {
  if (item.is_attribute()) return attribute(item).name();
  if (!item.is_in_tree() || kind(item.node) != NodeKind::kElement) return std::nullopt;
  return text::name_of(tree_.datum(item.node));
}

// The name of what is neither an element nor an attribute.
std::string_view Document::target(Item item, std::string& buffer) {
  if (item.is_namespace()) {
    return buffer = namespaces(item.node)[item.part - Item::kFirstNamespace].prefix;
  }
  if (!item.is_in_tree() || kind(item.node) != NodeKind::kInstruction) return {};
  return target_of(text_or_nothing(text::content_of(tree_.datum(item.node)), buffer));
}

std::string_view Document::local_name(Item item, std::string& buffer) {
  const std::optional<DatumView> datum = name_datum(item);
  if (!datum) return target(item, buffer);
  const std::string_view written = text_or_nothing(text::local_of(*datum), buffer);
  for (std::size_t i = 1; i < written.size() && !datum->is_record(); ++i) {
    if (written[i] == ':') return written.substr(i + 1);
  }
  return written;
}

std::string_view Document::namespace_uri(Item item, std::string& buffer) {
  const std::optional<DatumView> datum = name_datum(item);
  if (!datum) return {};
  const Name name(*datum);
  if (name.uri) return buffer = *name.uri;
  if (name.prefix.empty() && item.is_attribute()) return {};
  return buffer = uri_at(item.node, name.prefix);
}

std::string_view Document::uri_at(Node element, std::string_view prefix) {
  const Binding* binding = find_prefix(namespaces(element), prefix);
  return binding != nullptr ? binding->uri : std::string_view();
}

// URI:Local is named as a save would write it.
std::string_view Document::name(Item item, std::string& buffer) {
  const std::optional<DatumView> datum = name_datum(item);
  if (!datum) return target(item, buffer);
  if (!text::is_qualified(*datum)) return text_or_nothing(*datum, buffer);
  const Name name(*datum);
  buffer.clear();
  for (const Binding& binding : namespaces(item.node)) {
    if (binding.uri != name.uri) continue;
    if (binding.prefix.empty() && !item.is_attribute()) return buffer = name.local;
    if (buffer.empty() && !binding.prefix.empty()) buffer = binding.prefix + ':';
  }
  return buffer += name.local;
}

std::optional<std::string_view> Document::language(Item item, bool page, std::string& buffer) {
  std::optional<std::string_view> found;
  if (item.part == Item::kAbove) return found;
  // Of the two on one element, xml:lang counts.
  const auto take = [&](Item /*attribute*/, const text::Attributes& each) {
    const bool settles = is_language(each.name());
    if (settles || (page && is_page_language(each.name()))) {
      found = text_or_nothing(each.value(), buffer);
    }
    return settles;
  };
  walk_attributes(item.node, take);
  if (found) return found;
  const Sieve sieve =
      page ? with_attribute("lang", is_page_language) : with_attribute("xml:lang", is_language);
  const Node above = nearest_passing(tree_, tree_.parent(item.node), sieve);
  if (above != kNoNode) walk_attributes(above, take);
  return found;
}

Node Document::root_element() const {
  Node top = kRoot;
  if (root().is_in_tree()) {
    top = tree_.first_child(kRoot);
    while (top != kNoNode && kind(top) != NodeKind::kElement) top = tree_.next_sibling(top);
  }
  return top != kNoNode && kind(top) == NodeKind::kElement ? top : kNoNode;
}

bool Document::needs_scope(std::string_view prefix) const {
  if (find_prefix(given_, prefix) == nullptr) return false;
  const Node top = root_element();
  return top != kNoNode && !text::is_qualified(text::name_of(tree_.datum(top)));
}

std::optional<std::string> Document::uri_in_path(std::string_view prefix) {
  if (const Binding* binding = find_prefix(given_, prefix)) return binding->uri;
  if (prefix == "xml") return std::string(kXmlUri);
  const Node top = root_element();
  if (top == kNoNode) return std::nullopt;
  // Where names are kept as written, the default namespace is no part of them.
  if (prefix.empty() && !text::is_qualified(text::name_of(tree_.datum(top)))) return std::nullopt;
  const Binding* binding = find_prefix(namespaces(top), prefix);
  return binding != nullptr ? std::optional(binding->uri) : std::nullopt;
}

const Bindings& Document::namespaces(Node element) {
  auto& [way, declarations, visible] = scope_;
  for (; !way.empty() && !tree_.contains(way.back().first, element); way.pop_back()) {
    if (way.back().second < declarations.size()) visible.clear();
    declarations.resize(way.back().second);
  }
  const Node known = way.empty() ? kNoNode : way.back().first;
  const std::size_t kept = way.size();
  for (Node node = element; node != known; node = tree_.parent(node)) {
    // A query that asks once should not pay for the depth.
    if (known == kNoNode && node != element) {
      node = nearest_passing(tree_, node, with_attribute("xmlns", is_declaration));
      if (node == kNoNode) break;
    }
    way.emplace_back(node, 0);
  }
  std::reverse(way.begin() + static_cast<std::ptrdiff_t>(kept), way.end());
  for (std::size_t i = kept; i < way.size(); ++i) {
    spend(1);
    way[i].second = declarations.size();
    walk_attributes(way[i].first, [this](Item /*attribute*/, const text::Attributes& each) {
      const Name name(each.name());
      if (const auto prefix = name.declared_prefix()) {
        std::string buffer;
        scope_.declarations.push_back(
            {std::string(*prefix), std::string(text_or_nothing(each.value(), buffer))});
        scope_.visible.clear();
      }
      return false;
    });
  }
  if (visible.empty()) {
    std::set<std::string_view> seen{"xml"};
    for (auto each = declarations.rbegin(); each != declarations.rend(); ++each) {
      if (seen.insert(each->prefix).second && !each->uri.empty()) visible.push_back(*each);
    }
    visible.push_back({"xml", std::string(kXmlUri)});
  }
  spend(declarations.size());
  return visible;
}

}  // namespace tp::xpath
