// From the bytes of a page to the characters that they spell.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace tp::text {

// In all of these a line end is "\n". A NUL is U+FFFD, except that kText leaves it out.
enum class Spelling : unsigned char {
  kText,
  kPlainText,  // Of a title, a textarea, SVG or MathML.
  kValue,      // Of an attribute.
  kRaw,        // No references.
};

void append_html_text(std::string& out, std::string_view written, Spelling spelling);

// The same as a view: of `written` if that spells itself, else of `scratch`.
std::string_view html_text(std::string_view written, Spelling spelling, std::string& scratch);

// Appends the name of an element or an attribute, in lower case.
void append_html_name(std::string& out, std::string_view written);

// The length of the line end, or the reference to one, that `written` starts with; else 0.
std::size_t line_end_length(std::string_view written);

// Appends what "&name;" stands for, and returns whether it stands for anything.
bool append_html_entity(std::string& out, std::string_view name);

}  // namespace tp::text
