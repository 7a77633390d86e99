#include "query/xpath/name_test.hpp"

#include <utility>

#include "query/xpath/scalars.hpp"

namespace tp::xpath {
namespace {

constexpr Path kName = 1;
constexpr Path kLocalName = 0x0201;

bool occurs(const Tree& tree, const Pattern& pattern) {
  return Matcher(tree, pattern).first_match(Axis::kDescendantOrSelf, kRoot, kRoot) != kNoNode;
}

}  // namespace

NameTest::NameTest(Document& document, const NodeTest& test, bool of_attributes)
    : of_attributes_(of_attributes), text_(test.name) {
  const std::size_t colon = text_.find(':');
  const bool prefixed = colon != std::string_view::npos;
  if (prefixed || !of_attributes) {
    const std::string_view prefix = text_.substr(0, prefixed ? colon : 0);
    uri_ = document.uri_in_path(prefix);
    if (document.needs_scope(prefix)) scope_ = &document;
  }
  if (test.kind == NodeTest::Kind::kPrefix) return;
  written_.emplace(text_);
  if (uri_) local_.emplace(text_.substr(prefixed ? colon + 1 : 0));
}

bool NameTest::passes_qualified(DatumView name) const {
  return text::is_qualified(name) && (!local_ || text::local_of(name).cell == local_->cell) &&
         Name(name).uri == uri_;
}

bool NameTest::has_prefix(DatumView name) const { return starts_with(Name(name).written, text_); }

bool NameTest::passes_in_scope(DatumView name, Node element) const {
  const Name parts(name);
  if (parts.uri || (of_attributes_ && parts.prefix.empty())) return false;
  if (local_ && parts.local != text_.substr(text_.find(':') + 1)) return false;
  return scope_->uri_at(element, parts.prefix) == uri_;
}

// A tree seldom has a name in both forms, and one pattern can then find it.
NameTest::Elements NameTest::elements(const Tree& tree) const {
  if (!written_ || needs_scope()) return {any_element(), false};
  const Test element = any_element().front();
  const Pattern written{element, {kName, immediate_symbol(written_->cell)}};
  if (!local_) return {written, true};
  const Pattern qualified{element,
                          {kName, functor_symbol(packing.qualified)},
                          {kLocalName, immediate_symbol(local_->cell)}};
  if (!occurs(tree, written)) return {qualified, false};
  if (!occurs(tree, qualified)) return {written, true};
  return {any_element(), false};
}

Hash NameTest::hash() const {
  return Hasher(HashOf::kText).add(hash_text(text_)).add(uri_ ? hash_text(*uri_).a : 0).done();
}

}  // namespace tp::xpath
