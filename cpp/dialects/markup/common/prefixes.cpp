#include "dialects/markup/common/prefixes.hpp"

#include <string>

#include "text/chars.hpp"
#include "text/errors.hpp"

namespace tp::text {

const NamespaceScope::Binding* NamespaceScope::find(const Word* prefix) const {
  const auto found = by_prefix_.find(prefix);
  if (found == by_prefix_.end() || found->second.empty()) return nullptr;
  return &bindings_[found->second.back()];
}

MarkupAttribute NamespaceScope::declaration(const Word* prefix, const Word* uri) {
  return {{maker_.word(prefix == empty_ ? "xmlns" : "xmlns:" + prefix->text)}, uri->text};
}

void NamespaceScope::give_prefixes(StartTag& tag) {
  resolved_ = tag.name.uri != nullptr;
  declarations_.clear();
  for (const MarkupAttribute& attribute : tag.attributes) {
    if (const auto prefix = declared_prefix(attribute.name)) {
      bind(maker_.word(*prefix), maker_.word(attribute.value));
    }
  }
  if (!resolved_ && resolved_default_ && !contains(tag.text(), ":")) declare(empty_, empty_);
  add_prefix(tag.name, true);
  for (MarkupAttribute& attribute : tag.attributes) add_prefix(attribute.name, false);
  tag.attributes.insert(tag.attributes.end(), declarations_.begin(), declarations_.end());
}

void NamespaceScope::add_prefix(MarkupName& name, bool element) {
  if (name.uri == nullptr) return;
  const Word* prefix = choose_prefix(name, element);
  name.uri = nullptr;
  if (prefix == empty_) return;
  const std::string& local = name.word->text;
  if (xml_name_length(local) == 0 || contains(local, ":")) {
    throw Refusal("xml_name", local, "XML does not allow this as a local name");
  }
  name.word = maker_.word(prefix->text + ':' + local);
}

// A declaration is added only if the URI has no prefix in scope.
const Word* NamespaceScope::choose_prefix(const MarkupName& name, bool element) {
  const Word* old = element || name.old_prefix != empty_ ? name.old_prefix : nullptr;
  if (old != nullptr && uri_of(old) == name.uri) return old;
  if (element && uri_of(empty_) == name.uri) return empty_;
  const std::string& uri = name.uri->text;
  if (uri == "xml" || uri == "xmlns") return name.uri;
  if (uri == kXmlUri) return maker_.word("xml");
  if (const auto& prefixes = by_uri_[name.uri]; !prefixes.empty()) return prefixes.rbegin()->second;

  if (old == empty_) {
    const Binding* bound = find(empty_);
    if (bound == nullptr || bound->depth < depth_) return declare(empty_, name.uri);
  } else if (old != nullptr && uri_of(old) == empty_ && !starts_with(old->text, "xml")) {
    return declare(old, name.uri);
  }
  for (;;) {
    const Word* prefix = maker_.word("ns" + std::to_string(++invented_));
    if (uri_of(prefix) == empty_) return declare(prefix, name.uri);
  }
}

const Word* NamespaceScope::declare(const Word* prefix, const Word* uri) {
  bind(prefix, uri);
  declarations_.push_back(declaration(prefix, uri));
  return prefix;
}

const Word* NamespaceScope::uri_of(const Word* prefix) const {
  const Binding* bound = find(prefix);
  return bound == nullptr ? empty_ : bound->uri;
}

void NamespaceScope::bind(const Word* prefix, const Word* uri) {
  set_visible(prefix, false);
  by_prefix_[prefix].push_back(bindings_.size());
  bindings_.push_back({prefix, uri, depth_, resolved_});
  set_visible(prefix, true);
}

void NamespaceScope::unbind() {
  const Word* prefix = bindings_.back().prefix;
  set_visible(prefix, false);
  by_prefix_[prefix].pop_back();
  bindings_.pop_back();
  set_visible(prefix, true);
}

// Makes the innermost binding of `prefix` count, or stops that.
void NamespaceScope::set_visible(const Word* prefix, bool visible) {
  ++generation_;
  const std::vector<std::size_t>& stack = by_prefix_[prefix];
  if (stack.empty()) return;
  const Binding& binding = bindings_[stack.back()];
  if (prefix == empty_) {
    resolved_default_ = visible && undeclare_ && binding.resolved && binding.uri != empty_;
  } else if (visible) {
    by_uri_[binding.uri].emplace(stack.back(), prefix);
  } else {
    by_uri_[binding.uri].erase(stack.back());
  }
}

}  // namespace tp::text
