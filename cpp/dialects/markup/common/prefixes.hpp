// Gives prefixes to names that have a URI, and declares those that are not in scope.
//
// As in library(sgml), the prefixes xml and xmlns stand for their own URIs, and declarations are
// among the attributes. The default namespace has the empty prefix.
#pragma once

#include <cstddef>
#include <map>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "dialects/markup/common/tags.hpp"
#include "document/prefixed.hpp"

namespace tp::text {

// The prefix that an attribute of this name declares, if it is a declaration.
inline std::optional<std::string_view> declared_prefix(const MarkupName& name) {
  return declared_prefix(name.uri != nullptr ? std::string_view(name.uri->text) : "",
                         name.word->text);
}

class NamespaceScope {
 public:
  struct Binding {
    const Word* prefix;
    const Word* uri;
    // Of the element that has the declaration, from 1.
    std::size_t depth;
    // That element's name has a URI, so a name without one is in no namespace.
    bool resolved;
  };

  // With `undeclare`, a name in no namespace gets xmlns="" where it needs that.
  NamespaceScope(TagMaker& maker, bool undeclare)
      : maker_(maker), empty_(maker.word("")), undeclare_(undeclare) {}

  // Afterwards every name has its prefix. New declarations come after the other attributes.
  void enter(StartTag& tag) {
    ++depth_;
    if (tag.namespaced || resolved_default_) give_prefixes(tag);
  }
  void leave() {
    while (!bindings_.empty() && bindings_.back().depth == depth_) unbind();
    --depth_;
  }

  // Whether the default namespace must not apply to this element, which is yet to be entered.
  [[nodiscard]] bool needs_undeclaring(const StartTag& tag) const {
    return resolved_default_ && tag.name.uri == nullptr && tag.find("xmlns") == nullptr;
  }
  // Changes whenever a declaration comes into scope or leaves it.
  [[nodiscard]] std::size_t generation() const { return generation_; }
  // Null if it is not declared.
  [[nodiscard]] const Binding* find(const Word* prefix) const;
  // An attribute that declares it.
  MarkupAttribute declaration(const Word* prefix, const Word* uri);

 private:
  void give_prefixes(StartTag& tag);
  const Word* choose_prefix(const MarkupName& name, bool element);
  void add_prefix(MarkupName& name, bool element);
  const Word* declare(const Word* prefix, const Word* uri);

  [[nodiscard]] const Word* uri_of(const Word* prefix) const;
  void bind(const Word* prefix, const Word* uri);
  void unbind();
  void set_visible(const Word* prefix, bool visible);

  TagMaker& maker_;
  const Word* empty_;
  bool undeclare_;
  std::size_t depth_ = 0;
  std::size_t invented_ = 0;
  std::size_t generation_ = 0;
  // The default namespace has a URI, and its binding is `resolved`.
  bool resolved_default_ = false;
  // Of the tag that is being entered.
  bool resolved_ = false;
  std::vector<MarkupAttribute> declarations_;
  std::vector<Binding> bindings_;
  // These two hold positions in `bindings_`.
  std::unordered_map<const Word*, std::vector<std::size_t>> by_prefix_;
  std::unordered_map<const Word*, std::map<std::size_t, const Word*>> by_uri_;
};

}  // namespace tp::text
