#include "document/xml/namespaces.hpp"

#include <iterator>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "document/chars.hpp"

namespace tp::text {
namespace {

bool is_reserved(std::string_view prefix) { return prefix == "xml" || prefix == "xmlns"; }

// Keeps the declarations that are in scope. The default namespace has the empty prefix.
class ScopedFilter : public Handler {
 public:
  explicit ScopedFilter(Handler& next) : next_(next) {}

  void open(Element& element) final {
    ++depth_;
    for (const Attribute& attribute : element.attributes) {
      const auto& [local, uri] = attribute.name;
      if (uri == "xmlns") {
        bind(local, attribute.value);
      } else if (uri.empty() && starts_with(local, "xmlns")) {
        if (local.size() == 5) bind("", attribute.value);
        if (local.size() > 6 && local[5] == ':') bind(local.substr(6), attribute.value);
      }
    }
    rename(element);
    next_.open(element);
  }

  void close() final {
    for (; !bindings_.empty() && bindings_.back().depth == depth_; bindings_.pop_back()) {
      const std::string& prefix = bindings_.back().prefix;
      set_visible(prefix, false);
      by_prefix_[prefix].pop_back();
      set_visible(prefix, true);
    }
    --depth_;
    next_.close();
  }

  void leaf(Leaf kind, std::string_view text) final { next_.leaf(kind, text); }
  void finish() final { next_.finish(); }

 protected:
  virtual void rename(Element& element) = 0;

  void bind(const std::string& prefix, const std::string& uri) {
    set_visible(prefix, false);
    by_prefix_[prefix].push_back(bindings_.size());
    bindings_.push_back({prefix, uri, depth_});
    set_visible(prefix, true);
  }

  [[nodiscard]] std::string_view uri_of(const std::string& prefix) const {
    const auto found = by_prefix_.find(prefix);
    if (found == by_prefix_.end() || found->second.empty()) return {};
    return bindings_[found->second.back()].uri;
  }

  // The innermost prefix for `uri`; empty if there is none.
  [[nodiscard]] std::string_view prefix_of(const std::string& uri) const {
    const auto found = by_uri_.find(uri);
    if (found == by_uri_.end() || found->second.empty()) return {};
    return found->second.rbegin()->second;
  }

 private:
  struct Binding {
    std::string prefix;
    std::string uri;
    std::size_t depth;
  };

  // Enters the innermost binding of `prefix` in by_uri_, or takes it out.
  void set_visible(const std::string& prefix, bool visible) {
    const std::vector<std::size_t>& stack = by_prefix_[prefix];
    if (prefix.empty() || stack.empty()) return;
    auto& prefixes = by_uri_[bindings_[stack.back()].uri];
    if (visible) {
      prefixes.emplace(stack.back(), prefix);
    } else {
      prefixes.erase(stack.back());
    }
  }

  Handler& next_;
  std::size_t depth_ = 0;
  std::vector<Binding> bindings_;
  std::unordered_map<std::string, std::vector<std::size_t>> by_prefix_;
  std::unordered_map<std::string, std::map<std::size_t, std::string>> by_uri_;
};

class PrefixChooser : public ScopedFilter {
 public:
  using ScopedFilter::ScopedFilter;

 protected:
  void rename(Element& element) override {
    std::vector<Attribute> declarations;
    if (!element.name.uri.empty() && element.name.uri == uri_of("")) element.name.uri.clear();
    add_prefix(element.name, declarations);
    for (Attribute& attribute : element.attributes) add_prefix(attribute.name, declarations);
    std::move(declarations.begin(), declarations.end(), std::back_inserter(element.attributes));
  }

 private:
  void add_prefix(Name& name, std::vector<Attribute>& declarations) {
    if (name.uri.empty()) return;
    if (xml_name_length(name.local) == 0 || contains(name.local, ":")) {
      throw Refusal("xml_name", name.local, "XML does not allow this as a local name");
    }
    if (name.uri == "http://www.w3.org/XML/1998/namespace") name.uri = "xml";
    std::string prefix(is_reserved(name.uri) ? std::string_view(name.uri) : prefix_of(name.uri));
    if (prefix.empty()) {
      while (prefix.empty() || !uri_of(prefix).empty()) prefix = "ns" + std::to_string(++invented_);
      bind(prefix, name.uri);
      declarations.push_back({{"xmlns:" + prefix, {}}, name.uri, false});
    }
    name = {prefix + ':' + name.local, {}};
  }

  std::size_t invented_ = 0;
};

}  // namespace

std::unique_ptr<Handler> make_prefix_chooser(Handler& next) {
  return std::make_unique<PrefixChooser>(next);
}

}  // namespace tp::text
