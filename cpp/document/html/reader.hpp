// Builds a tree from HTML. Markup that is well nested is taken as written, so that whatever
// html_writer writes reads back the same. Tags that are missing or misplaced are put right after
// the HTML standard's tree construction.
#pragma once

#include <string_view>

#include "document/source.hpp"

namespace tp::text {

// `page` has "\n" for line ends. Throws ReadError for a NUL or an unfinished tag.
void read_html(std::string_view page, const ReadOptions& options, Events& events);

}  // namespace tp::text
