// XPath's rules for numbers and strings. Strings are UTF-8, and are counted in characters.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "text/chars.hpp"

namespace tp::xpath {

using text::ends_with;
using text::is_digit;
using text::is_space;
using text::starts_with;

// The bytes of the character that starts at `at`, which is inside the text.
std::string_view character_at(std::string_view text, std::size_t at);
char32_t code_of(std::string_view character);
std::size_t count_characters(std::string_view text);

// Takes the first word off the text. It is empty if there is none.
std::string_view take_word(std::string_view& text);

bool has_word(std::string_view text, std::string_view word);

// NaN unless the text is digits with perhaps a point, a minus sign and white space around them.
double to_number(std::string_view text);
// The fewest digits that tell the number from all others, without an exponent.
std::string to_string(double number);
// The remainder of truncating division.
double modulo(double dividend, double divisor);
// Halves go up, and the sign of a zero is kept.
double round_half_up(double number);

// As std::string_view::find, but a long search can be interrupted.
std::size_t find(std::string_view text, std::string_view part);
// The characters whose positions, from 1, are in [first, end).
std::string_view substring(std::string_view text, double first, double end);
void append_normalized(std::string& out, std::string_view text);
void append_translated(std::string& out, std::string_view text, std::string_view from,
                       std::string_view to);
// Whether `tag` is `language` or a sublanguage of it, in any case.
bool is_in_language(std::string_view tag, std::string_view language);

}  // namespace tp::xpath
