// Writes HTML with every end tag.
#pragma once

#include <memory>

#include "dialects/markup/common/markup_writer.hpp"

namespace tp::text {

// `maker` gives the tags that it is shown.
std::unique_ptr<MarkupWriter> make_html_writer(Output& out, const WriterOptions& options,
                                               TagMaker& maker);

}  // namespace tp::text
