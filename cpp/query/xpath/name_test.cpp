#include "query/xpath/name_test.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "query/xpath/scalars.hpp"

namespace tp::xpath {
namespace {

constexpr Path kName = 1;
constexpr Path kLocalName = 0x0201;

bool occurs(const Tree& tree, const Pattern& pattern) {
  return Matcher(tree, pattern).first_match(Axis::kDescendantOrSelf, kRoot, kRoot) != kNoNode;
}

Lookup::Key key_of(double number) {
  Lookup::Key key = 0;
  if (number != 0) std::memcpy(&key, &number, sizeof key);
  return key;
}

class AttributeLookup : public Lookup {
 public:
  AttributeLookup(const NameTest& name, bool numeric, Key key)
      : Lookup(Hasher(HashOf::kInteger).add(name.hash()).add(numeric ? 1 : 0).done(), key),
        name_(name),
        numeric_(numeric) {}

  bool add_keys(DatumView element, std::vector<Key>& keys) override {
    for (text::Attributes each(element); each.next();) {
      if (!name_.passes(each.name())) continue;
      const std::string_view value = text::value_text(each.value(), buffer_).value_or("");
      keys.push_back(numeric_ ? key_of(to_number(value)) : hash_text(value).a);
    }
    return true;
  }

 private:
  const NameTest& name_;
  bool numeric_;
  std::string buffer_;
};

Node first_with(Document& document, const NameTest& name, std::string_view value) {
  Lookups lookups;
  lookups.push_back(attribute_lookup(name, value));
  NodeSet elements;
  Matcher(document.tree(), any_element(), std::move(lookups))
      .add_matches(kRoot, document.tree().end(kRoot), elements);
  std::string buffer;
  const auto has_value = [&](Item attribute, const text::Attributes& each) {
    return name.passes(each.name()) && document.value(attribute, buffer) == value;
  };
  for (const Node element : elements) {
    if (document.walk_attributes(element, has_value)) return element;
  }
  return kNoNode;
}

}  // namespace

NameTest::NameTest(Document& document, const NodeTest& test, bool of_attributes)
    : text_(test.name) {
  const std::size_t colon = text_.find(':');
  const bool prefixed = colon != std::string_view::npos;
  if (prefixed || !of_attributes)
    uri_ = document.uri_in_path(text_.substr(0, prefixed ? colon : 0));
  if (test.kind == NodeTest::Kind::kPrefix) return;
  written_.emplace(text_);
  if (uri_) local_.emplace(text_.substr(prefixed ? colon + 1 : 0));
}

bool NameTest::passes_qualified(DatumView name) const {
  return text::is_qualified(name) && (!local_ || text::local_of(name).cell == local_->cell) &&
         Name(name).uri == uri_;
}

bool NameTest::has_prefix(DatumView name) const { return starts_with(Name(name).written, text_); }

// A tree seldom has a name in both forms, and one pattern can then find it.
NameTest::Elements NameTest::elements(const Tree& tree) const {
  if (!written_) return {any_element(), false};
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

std::unique_ptr<Lookup> attribute_lookup(const NameTest& name, std::string_view value) {
  return std::make_unique<AttributeLookup>(name, false, hash_text(value).a);
}

std::unique_ptr<Lookup> attribute_lookup(const NameTest& name, double value) {
  return std::make_unique<AttributeLookup>(name, true, key_of(value));
}

Items find_ids(Document& document, const std::set<std::string>& ids) {
  const NodeTest plain_id{NodeTest::Kind::kName, "id"};
  const NodeTest xml_id{NodeTest::Kind::kName, "xml:id"};
  const NameTest plain(document, plain_id, true);
  const NameTest xml(document, xml_id, true);
  Items found;
  for (const std::string& id : ids) {
    host::poll();
    const Node element = std::min(first_with(document, plain, id), first_with(document, xml, id));
    if (element != kNoNode) found.push_back({element});
  }
  normalise(found);
  return found;
}

}  // namespace tp::xpath
