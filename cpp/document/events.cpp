#include "document/events.hpp"

#include <algorithm>
#include <tuple>

namespace tp::text {

const TagAttribute* repeated_attribute(const Tag& tag) {
  const auto key = [](const TagAttribute* a) { return std::tie(a->name.local, a->name.uri); };
  std::vector<const TagAttribute*> sorted;
  sorted.reserve(tag.attributes.size());
  for (const TagAttribute& attribute : tag.attributes) sorted.push_back(&attribute);
  std::sort(sorted.begin(), sorted.end(), [&](auto* a, auto* b) { return key(a) < key(b); });
  const auto found = std::adjacent_find(sorted.begin(), sorted.end(),
                                        [&](auto* a, auto* b) { return key(a) == key(b); });
  return found == sorted.end() ? nullptr : *found;
}

}  // namespace tp::text
