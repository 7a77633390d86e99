#include "query/xpath/lookups.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "query/xpath/scalars.hpp"

namespace tp::xpath {
namespace {

Hash kind_of(Hash place, Sought sought) {
  return Hasher(HashOf::kInteger).add(place).add(static_cast<std::uint64_t>(sought.as)).done();
}

void add_keys_of(std::string_view value, Sought::As as, std::vector<Lookup::Key>& keys) {
  if (as != Sought::As::kWord) {
    keys.push_back(
        (as == Sought::As::kText ? Sought::text(value) : Sought::number(to_number(value))).key);
    return;
  }
  for (auto word = take_word(value); !word.empty(); word = take_word(value)) {
    keys.push_back(Sought::word(word).key);
  }
}

class AttributeLookup : public Lookup {
 public:
  AttributeLookup(const NameTest& name, Sought sought)
      : Lookup(kind_of(name.hash(), sought), sought.key), name_(name), as_(sought.as) {}

  bool add_keys(const Tree& flat, Node node, std::vector<Key>& keys) override {
    for (text::Attributes each(flat.flat_datum(node)); each.next();) {
      if (!name_.passes(each.name())) continue;
      add_keys_of(text::value_text(each.value(), buffer_).value_or(""), as_, keys);
    }
    return true;
  }

 private:
  const NameTest& name_;
  Sought::As as_;
  std::string buffer_;
};

class ValueLookup : public Lookup {
 public:
  explicit ValueLookup(Sought sought)
      : Lookup(kind_of({0, 0}, sought), sought.key, true), as_(sought.as) {}

  bool add_keys(const Tree& flat, Node node, std::vector<Key>& keys) override {
    // The values of large subtrees, which may be nested, could be far longer than the document.
    constexpr Count kMostNodesInValue = 64;
    if (flat.size(node) > kMostNodesInValue) return false;
    if (!document_ || &document_->tree() != &flat) document_.emplace(flat, Bindings());
    add_keys_of(document_->value(Item{node}, buffer_), as_, keys);
    return true;
  }

 private:
  Sought::As as_;
  std::optional<Document> document_;
  std::string buffer_;
};

Node first_with(Document& document, const NameTest& name, std::string_view value) {
  Lookups lookups;
  lookups.push_back(attribute_lookup(name, Sought::text(value)));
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

Sought Sought::number(double number) {
  Lookup::Key key = 0;
  if (number != 0) std::memcpy(&key, &number, sizeof key);
  return {As::kNumber, key};
}

std::unique_ptr<Lookup> attribute_lookup(const NameTest& name, Sought sought) {
  return std::make_unique<AttributeLookup>(name, sought);
}

std::unique_ptr<Lookup> value_lookup(Sought sought) {
  return std::make_unique<ValueLookup>(sought);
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
