// library(sgml)'s ways of treating white space, as a filter.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "document/source.hpp"

namespace tp::text {

// The mode that library(sgml) has this name for.
std::optional<Space> find_space(std::string_view name);

// Text that comments interrupt counts as one. xml:space and HTML's preformatted elements are
// respected. A text that is all white space goes, unless it is in a CDATA section or a mixed
// element, where only kRemove drops it.
std::unique_ptr<Events> make_space_filter(Space mode, bool html, Events& next);

}  // namespace tp::text
