// From bytes in a named encoding to UTF-8.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tp::text {

// The name that decode() knows the encoding `label` by, if the label is known. Labels are those
// of IANA, of the WHATWG Encoding Standard and of SWI-Prolog's streams.
std::optional<std::string> find_encoding(std::string_view label);

// The same for a label in an HTML page, where many stand for a superset: ISO-8859-1 for
// Windows-1252, for one.
std::optional<std::string> find_web_encoding(std::string_view label);

// Whether markup has the same bytes in this encoding as in ASCII.
bool extends_ascii(const std::string& encoding);

// The encoding that a byte-order mark shows, or the zero bytes of a wide first character.
std::optional<std::string> evident_encoding(std::string_view bytes);

// Throws ReadError at the first byte that the encoding does not allow.
std::string decode(std::string bytes, const std::string& encoding);

char32_t windows_1252_code(unsigned char byte);

}  // namespace tp::text
