// Reads JSON (RFC 8259) with comments and trailing commas, straight into a tree.
//
// The opening and the closing of an object or an array are its brackets. A member opens with its
// quoted key, and has an empty closing at the end of its value.
#pragma once

#include <string>
#include <string_view>

#include "document/builder.hpp"

namespace tp::host {

// The bytes of the record, of the kind kRecorded, for a decimal integer that fits no cell.
std::string big_integer_bytes(std::string_view number);

}  // namespace tp::host

namespace tp::text {

// `text` is valid UTF-8, and is followed by a zero byte. Throws ReadError.
void read_json(std::string_view text, const ReadOptions& options, DocumentBuilder& builder);

}  // namespace tp::text
