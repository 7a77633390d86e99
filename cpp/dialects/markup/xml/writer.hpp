// Writes well-formed XML, without its declaration.
#pragma once

#include <memory>

#include "dialects/markup/common/markup_writer.hpp"

namespace tp::text {

std::unique_ptr<MarkupWriter> make_xml_writer(Output& out, const WriterOptions& options);

}  // namespace tp::text
