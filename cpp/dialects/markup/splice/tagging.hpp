// Finds the parts of an HTML page that are read just as they are written, whatever is done to them:
// those that have all their tags and no stray ones.
#pragma once

#include <vector>

#include "document/source.hpp"

namespace tp::text {

// Whether an element is written with a start tag and the end tag for that, if it needs one.
bool has_own_tags(const Source& page, Node element);

// Whether the reader looks for this name, or keeps track of it, throughout the page.
bool has_page_role(std::string_view name);

// Whether these subtrees have all their tags, and nothing outside them can reach into them. O(n).
bool are_fully_tagged(const Source& page, std::vector<Node> roots);

}  // namespace tp::text
