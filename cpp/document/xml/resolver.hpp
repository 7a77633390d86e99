// A filter from prefixed names to names with a URI. As in library(sgml), the prefixes xml and
// xmlns stand for their own URIs, and declarations remain among the attributes.
#pragma once

#include <memory>

#include "document/events.hpp"

namespace tp::text {

// Refuses a prefix that is not declared.
std::unique_ptr<Events> make_prefix_resolver(Events& next);

}  // namespace tp::text
