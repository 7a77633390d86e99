// What XPath asks of the index of values.
#pragma once

#include <memory>
#include <set>
#include <string>
#include <string_view>

#include "query/value_index.hpp"
#include "query/xpath/name_test.hpp"

namespace tp::xpath {

// A value that is sought: a text, a number, or one of the words of a text.
struct Sought {
  enum class As : std::uint8_t { kText, kNumber, kWord };

  static Sought text(std::string_view text) { return {As::kText, hash_text(text).a}; }
  static Sought word(std::string_view word) { return {As::kWord, hash_text(word).a}; }
  static Sought number(double number);

  As as;
  Lookup::Key key;
};

// For the elements that have it in an attribute of that name. The test must outlive the lookup.
std::unique_ptr<Lookup> attribute_lookup(const NameTest& name, Sought sought);
// For the nodes that have it as their string-value.
std::unique_ptr<Lookup> value_lookup(Sought sought);

// For each id, the first element that has it as its `id` or `xml:id`.
Items find_ids(Document& document, const std::set<std::string>& ids);

}  // namespace tp::xpath
