// A filter from prefixed names to names with a URI. As in library(sgml), the prefixes xml and
// xmlns stand for their own URIs, and declarations remain among the attributes. A name whose
// prefix is bound to the relative URI "xml" or "xmlns" would pass for one of theirs, so it stays as
// it is written.
#pragma once

#include <memory>
#include <string_view>

#include "document/events.hpp"

namespace tp::text {

// Refuses what Namespaces in XML 1.0 forbids. The default namespace has the empty prefix.
void check_declaration(std::string_view prefix, std::string_view uri);

// Refuses a tag that is not namespace-well-formed.
std::unique_ptr<Events> make_prefix_resolver(Events& next);

}  // namespace tp::text
