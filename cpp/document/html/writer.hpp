// Writes HTML with every end tag, or throws a Refusal.
#pragma once

#include <memory>
#include <string>

#include "document/handler.hpp"

namespace tp::text {

// Appends to `out`. Names must have their prefixes, and no URI. With `mark`, a page that is not
// ASCII and declares no charset starts with a byte-order mark, so that browsers need not guess.
std::unique_ptr<Handler> make_html_writer(std::string& out, bool mark);

}  // namespace tp::text
