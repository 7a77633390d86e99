// Reads HTML: tokenizer.hpp splits the page, repair.hpp outlines its tree, and this decodes the
// outline into events. Whatever the writer writes is well nested, and so reads back the same.
//
// Spans never overlap or go back. Stray tags lie between spans, or inside the span of the text that
// they interrupt.
#pragma once

#include <string_view>

#include "document/source.hpp"

namespace tp::text {

// Throws ReadError for a NUL or an unfinished tag, unless `options` say to recover.
void read_html(std::string_view page, const ReadOptions& options, Events& events);

}  // namespace tp::text
