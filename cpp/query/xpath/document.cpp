#include "query/xpath/document.hpp"

#include <algorithm>
#include <set>

#include "query/xpath/scalars.hpp"

namespace tp::xpath {
namespace {

using text::NodeKind;

constexpr std::string_view kXmlUri = "http://www.w3.org/XML/1998/namespace";
constexpr std::size_t kBytesPerUnit = 4;

std::string_view text_or_nothing(DatumView datum, std::string& buffer) {
  return text::value_text(datum, buffer).value_or(std::string_view());
}

const Binding* find_prefix(const Bindings& bindings, std::string_view prefix) {
  for (const Binding& binding : bindings) {
    if (binding.prefix == prefix) return &binding;
  }
  return nullptr;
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
  items.resize(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) items[i] = {nodes[i]};
}

void unite(Items& set, const Items& more) {
  if (more.empty()) return;
  Items both(set.size() + more.size());
  both.erase(std::set_union(set.begin(), set.end(), more.begin(), more.end(), both.begin()),
             both.end());
  set.swap(both);
}

NodeSet tree_nodes(const Items& set) {
  NodeSet nodes(set.size());
  std::size_t count = 0;
  for (const Item item : set) {
    nodes[count] = item.node;
    count += item.is_in_tree() ? 1U : 0U;
  }
  nodes.resize(count);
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
  if (written == "xmlns") return std::string_view();
  if (prefix == "xmlns" || uri == "xmlns") return local;
  return std::nullopt;
}

const text::Attributes& Document::attribute(Item item) {
  if (!latest_ || latest_->first.node != item.node || item < latest_->first) {
    note({item.node, Item::kFirstAttribute - 1}, text::Attributes(tree_.datum(item.node)));
  }
  for (; latest_->first < item; ++latest_->first.part) latest_->second.next();
  return latest_->second;
}

std::string_view Document::value(Item item, std::string& buffer, std::size_t enough) {
  std::string_view found;
  if (item.is_attribute()) {
    found = text_or_nothing(attribute(item).value(), buffer);
  } else if (item.is_namespace()) {
    found = buffer = namespaces(item.node)[item.part - Item::kFirstNamespace].uri;
  } else if (const NodeKind is = kind(item.node); item.is_in_tree() && is < NodeKind::kDoctype) {
    found = text_or_nothing(text::content_of(tree_.datum(item.node)), buffer);
    if (is == NodeKind::kInstruction) {
      found.remove_prefix(target_of(found).size());
      while (!found.empty() && is_space(found.front())) found.remove_prefix(1);
    }
  } else {
    found = text_below(item.node, buffer, enough);
  }
  spend(1 + found.size() / kBytesPerUnit);
  return found;
}

// Most elements have one text, which is not copied.
std::string_view Document::text_below(Node node, std::string& buffer, std::size_t enough) {
  std::string_view all;
  std::string scratch;
  for_each_stretch(tree_, node, tree_.end(node), [&](const Stretch& stretch) {
    for (Node below = stretch.first; below < stretch.last && all.size() <= enough; ++below) {
      spend(1);
      const DatumView datum = stretch.flat.flat_datum(below);
      if (!text::has_functor(datum, vocabulary.leaf(Leaf::kText))) continue;
      if (all.empty()) {
        all = text_or_nothing(text::content_of(datum), buffer);
      } else {
        if (all.data() != buffer.data()) buffer = all;
        all = buffer += text_or_nothing(text::content_of(datum), scratch);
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
  const Binding* binding = find_prefix(namespaces(item.node), name.prefix);
  return binding != nullptr ? buffer = binding->uri : std::string_view();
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

std::optional<std::string_view> Document::language(Item item, std::string& buffer) {
  std::optional<std::string_view> found;
  if (item.part == Item::kAbove) return found;
  for (Node node = item.node; node != kNoNode && !found; node = tree_.parent(node)) {
    spend(1);
    walk_attributes(node, [&](Item /*attribute*/, const text::Attributes& each) {
      const Name name(each.name());
      if (name.local == "lang" && (name.prefix == "xml" || name.uri == kXmlUri)) {
        found = text_or_nothing(each.value(), buffer);
      }
      return found.has_value();
    });
  }
  return found;
}

std::optional<std::string> Document::uri_in_path(std::string_view prefix) {
  if (const Binding* binding = find_prefix(given_, prefix)) return binding->uri;
  if (prefix == "xml") return std::string(kXmlUri);
  Node top = kRoot;
  if (root().is_in_tree()) {
    top = tree_.first_child(kRoot);
    while (top != kNoNode && kind(top) != NodeKind::kElement) top = tree_.next_sibling(top);
  }
  if (top == kNoNode || kind(top) != NodeKind::kElement) return std::nullopt;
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
  for (Node node = element; node != known; node = tree_.parent(node)) way.emplace_back(node, 0);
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
