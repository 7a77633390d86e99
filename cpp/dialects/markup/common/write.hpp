// Writes XML or HTML from the tree alone.
#pragma once

#include <memory>

#include "dialects/markup/common/markup_writer.hpp"
#include "document/save.hpp"

namespace tp::text {

std::unique_ptr<MarkupWriter> make_writer(Output& out, const SaveOptions& options, TagMaker& maker);

// Whether a page that names no charset, and whose text is `out`, would be read in `encoding`.
bool is_guessed_right(const Output& out, const std::string& encoding);

void write_markup(Row nodes, const SaveOptions& options, Encoder& encoder);

}  // namespace tp::text
