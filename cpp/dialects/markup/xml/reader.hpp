// A non-validating reader of XML 1.0.
#pragma once

#include <string_view>

#include "document/source.hpp"

namespace tp::text {

// Throws ReadError unless `document` is well-formed, which includes that it is UTF-8.
void read_xml(std::string_view document, const ReadOptions& options, Events& events);

}  // namespace tp::text
