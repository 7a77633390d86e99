#include "dialects/markup/xml/resolver.hpp"

#include <algorithm>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "document/nodes.hpp"
#include "document/prefixed.hpp"
#include "text/chars.hpp"
#include "text/errors.hpp"

namespace tp::text {
namespace {

constexpr std::string_view kXmlnsUri = "http://www.w3.org/2000/xmlns/";

bool is_reserved(std::string_view prefix) { return prefix == "xml" || prefix == "xmlns"; }

class PrefixResolver final : public Events {
 public:
  explicit PrefixResolver(Events& next) : next_(next) {}

  void open(const Tag& written, Span span) override {
    ++depth_;
    if (written.recurs && written.memo == 0) {
      resolved_.emplace_back();
      written.memo = resolved_.size();
    }
    Resolved& known = written.recurs ? resolved_[written.memo - 1] : once_;
    if (!written.recurs || known.declares || known.changes != changes_) refresh(known, written);
    for (std::size_t i = 0; i < written.attributes.size(); ++i) {
      known.tag.attributes[i].value = written.attributes[i].value;
    }
    next_.open(known.tag, span);
  }

  void close(Span span) override {
    for (; !bindings_.empty() && bindings_.back().depth == depth_; bindings_.pop_back()) {
      bindings_.back().uris->pop_back();
      ++changes_;
    }
    --depth_;
    next_.close(span);
  }

  void leaf(Leaf kind, std::string_view text, Span span) override { next_.leaf(kind, text, span); }
  void finish() override { next_.finish(); }

 private:
  // Those of one prefix, with the innermost last.
  using Uris = std::vector<std::string_view>;
  struct Binding {
    Uris* uris;
    std::size_t depth;
  };

  // A tag that recurs is resolved again only after a declaration has come or gone.
  struct Resolved {
    Tag tag;
    std::uint64_t changes = 0;
    bool declares = false;
  };

  void refresh(Resolved& known, const Tag& written) {
    const std::size_t bound = bindings_.size();
    fresh_ = written;
    rename(fresh_);
    const auto same = [](const auto& x, const auto& y) { return x.name.uri == y.name.uri; };
    const std::vector<TagAttribute>& attributes = fresh_.attributes;
    const bool alike =
        written.recurs && known.changes != 0 && same(fresh_, known.tag) &&
        std::equal(attributes.begin(), attributes.end(), known.tag.attributes.begin(), same);
    fresh_.memo = alike ? known.tag.memo : 0;
    std::swap(known.tag, fresh_);
    known.changes = changes_;
    known.declares = bindings_.size() > bound;
  }

  void rename(Tag& tag) {
    for (const TagAttribute& attribute : tag.attributes) {
      if (const auto prefix = declared_prefix("", attribute.name.local))
        bind(*prefix, attribute.value);
    }
    if (starts_with(tag.name.local, "xmlns:")) {
      throw Refusal("xml_name", tag.name.local, "an element may not have the prefix xmlns");
    }
    if (!resolve(tag.name) && !default_.empty()) tag.name.uri = default_.back();
    std::size_t prefixed = 0;
    for (TagAttribute& attribute : tag.attributes) prefixed += resolve(attribute.name) ? 1U : 0U;
    if (const TagAttribute* repeated = prefixed > 1 ? repeated_attribute(tag) : nullptr) {
      const std::string name(repeated->name.local);
      throw Refusal("unique_attribute", name, "the attribute " + name + " is given twice");
    }
  }

  void bind(std::string_view prefix, std::string_view uri) {
    check_declaration(prefix, uri);
    Uris& uris = prefix.empty() ? default_ : by_prefix_[std::string(prefix)];
    uris.emplace_back(*all_uris_.emplace(uri).first);
    ++changes_;
    bindings_.push_back({&uris, depth_});
  }

  [[nodiscard]] std::string_view uri_of(std::string_view prefix) const {
    if (is_reserved(prefix)) return prefix;
    const auto found = by_prefix_.find(prefix);
    if (found == by_prefix_.end() || found->second.empty()) return {};
    return found->second.back();
  }

  // Returns whether the name had a prefix.
  bool resolve(TagName& name) const {
    const std::string_view whole = name.local;
    const std::size_t colon = whole.find(':');
    if (colon == kNowhere) return false;
    const std::string_view prefix = whole.substr(0, colon);
    name = {whole.substr(colon + 1), uri_of(prefix)};
    if (prefix.empty() || xml_name_length(name.local) == 0 || contains(name.local, ":")) {
      throw Refusal("xml_name", whole, std::string(whole) + " is not of the form prefix:name");
    }
    if (name.uri.empty()) {
      throw Refusal("xml_name", whole,
                    "the namespace prefix " + std::string(prefix) + " is not declared");
    }
    if (is_reserved(name.uri) && name.uri != prefix) name = {whole, {}};
    return true;
  }

  Events& next_;
  std::deque<Resolved> resolved_;
  Resolved once_;
  Tag fresh_;
  std::uint64_t changes_ = 1;
  std::set<std::string> all_uris_;
  std::size_t depth_ = 0;
  std::vector<Binding> bindings_;
  Uris default_;
  std::map<std::string, Uris, std::less<>> by_prefix_;
};

}  // namespace

void check_declaration(std::string_view prefix, std::string_view uri) {
  const auto refuse = [&](const std::string& reason) {
    throw Refusal("xml_namespace", uri, reason);
  };
  if (prefix == "xmlns") refuse("the prefix xmlns may not be declared");
  if (uri == kXmlnsUri) refuse("the namespace " + std::string(uri) + " may not be declared");
  if ((prefix == "xml") != (uri == kXmlUri)) {
    refuse("the prefix xml, and no other, stands for " + std::string(kXmlUri));
  }
  if (!prefix.empty() && uri.empty()) {
    refuse("the namespace of the prefix " + std::string(prefix) + " may not be empty");
  }
}

std::unique_ptr<Events> make_prefix_resolver(Events& next) {
  return std::make_unique<PrefixResolver>(next);
}

}  // namespace tp::text
