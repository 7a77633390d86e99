// The names of encodings, and the way from bytes to UTF-8. An encoding is the name that one of the
// functions here has given for it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tp::text {

// The encoding that `label` names, if this build can convert it. Labels are those of IANA, of the
// WHATWG Encoding Standard, of iconv and of SWI-Prolog's streams.
std::optional<std::string> find_encoding(std::string_view label);

// The same for a label in an HTML page, where many stand for a superset: ISO-8859-1 for
// Windows-1252, for one.
std::optional<std::string> find_web_encoding(std::string_view label);

// The encoding that a byte-order mark shows, or the zero bytes of a wide first character.
std::optional<std::string> evident_encoding(std::string_view bytes);

// What a document in this encoding should declare. The name leaves the order of bytes to the mark.
std::string declared_name(const std::string& encoding);

// Whether a document in this encoding must start with U+FEFF.
bool needs_mark(const std::string& encoding);

// Whether markup has the same bytes in this encoding as in ASCII.
bool extends_ascii(const std::string& encoding);

// Whether the bytes are known to be their own text, so that decode() would only copy them.
bool is_verbatim(std::string_view bytes, const std::string& encoding);

// Keeps a byte-order mark and all line ends. A sequence that the encoding does not allow is a
// ReadError, or with `recover` gives U+FFFD.
std::string decode(std::string_view bytes, const std::string& encoding, bool recover = false);

char32_t windows_1252_code(unsigned char byte);

}  // namespace tp::text
