// Writes well-formed XML, or throws a Refusal.
#pragma once

#include <memory>
#include <string>

#include "document/handler.hpp"

namespace tp::text {

// Appends to `out`. Names must have their prefixes, and no URI.
std::unique_ptr<Handler> make_xml_writer(std::string& out);

}  // namespace tp::text
