#include "document/handler.hpp"

#include <algorithm>
#include <tuple>

#include "document/chars.hpp"

namespace tp::text {

ReadError::ReadError(const std::string& cause, std::string_view before)
    : std::runtime_error(cause) {
  char previous = 0;
  for (const char c : before) {
    if (is_continuation(c)) continue;
    ++offset_;
    ++column_;
    if (c == '\r' || (c == '\n' && previous != '\r')) ++line_;
    if (c == '\r' || c == '\n') column_ = 0;
    previous = c;
  }
}

Tag tag_of(const Element& element) {
  Tag tag{{element.name.local, element.name.uri}, {}, element.mixed};
  for (const Attribute& attribute : element.attributes) {
    tag.attributes.push_back(
        {{attribute.name.local, attribute.name.uri}, attribute.value, attribute.is_list});
  }
  return tag;
}

std::string* find_attribute(Element& element, std::string_view name) {
  for (Attribute& attribute : element.attributes) {
    if (equal_ignoring_case(attribute.name.local, name)) return &attribute.value;
  }
  return nullptr;
}

const Attribute* repeated_attribute(const Element& element) {
  if (element.attributes.size() < 2) return nullptr;
  std::vector<const Attribute*> sorted;
  sorted.reserve(element.attributes.size());
  for (const Attribute& attribute : element.attributes) sorted.push_back(&attribute);
  const auto key = [](const Attribute* a) { return std::tie(a->name.local, a->name.uri); };
  std::sort(sorted.begin(), sorted.end(), [&](auto* a, auto* b) { return key(a) < key(b); });
  const auto found = std::adjacent_find(sorted.begin(), sorted.end(),
                                        [&](auto* a, auto* b) { return key(a) == key(b); });
  return found == sorted.end() ? nullptr : *found;
}

}  // namespace tp::text
