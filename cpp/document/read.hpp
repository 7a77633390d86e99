// From bytes to events: chooses the dialect and the encoding, and runs the reader.
#pragma once

#include <optional>
#include <string>

#include "document/handler.hpp"
#include "document/space.hpp"

namespace tp::text {

enum class Dialect : unsigned char { kXml, kXmlns, kHtml };

struct ReadOptions {
  std::optional<Dialect> dialect;
  std::optional<std::string> encoding;  // From find_encoding. A byte-order mark overrides it.
  Space space = Space::kPreserve;
};

// Throws ReadError.
void read_document(std::string bytes, const ReadOptions& options, Handler& handler);

}  // namespace tp::text
