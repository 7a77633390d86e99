// Gives every element one opening and one closing. Elements that are well nested are taken as
// written. Tags that are missing, stray or misplaced are put right by the HTML standard's rules for
// tree construction, less those that would move a node or drop text.
#pragma once

#include "dialects/markup/html/outline.hpp"
#include "document/source.hpp"

namespace tp::text {

// `page` is finished. O(tokens). Throws ReadError if the repairs would be far larger than the page.
Outline repair_html(const HtmlTokenizer& page, const ReadOptions& options);

}  // namespace tp::text
