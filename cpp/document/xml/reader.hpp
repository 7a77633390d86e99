// A non-validating reader of XML 1.0.
#pragma once

#include <string_view>

#include "document/handler.hpp"

namespace tp::text {

// `document` has "\n" for line ends. Throws ReadError unless it is well-formed.
void read_xml(std::string_view document, Handler& handler);

}  // namespace tp::text
