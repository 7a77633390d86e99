// Filters between prefixed names and names with a URI. As in library(sgml), the prefixes xml and
// xmlns stand for their own URIs, and declarations remain among the attributes.
#pragma once

#include <memory>

#include "document/handler.hpp"

namespace tp::text {

// Declares a prefix for a URI that has none in scope.
std::unique_ptr<Handler> make_prefix_chooser(Handler& next);

}  // namespace tp::text
