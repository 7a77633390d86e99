// Where one piece of HTML ends, by the rules of the HTML standard's tokenizer. These functions copy
// nothing, and take any bytes in which ASCII stands for itself.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "text/scan.hpp"

namespace tp::text {

// The first position from `at` on that holds one of `Stops`; else the end.
template <char... Stops>
std::size_t find_any(std::string_view text, std::size_t at) {
  return at + length_before<Stops...>({text.data() + at, text.size() - at});
}

inline bool is_html_space(char c) {
  return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f';
}

// An attribute as it is written. Both views are parts of the page.
struct RawAttribute {
  std::string_view name;
  // Without its quotes. It is the empty view at the end of the name if there is no "=".
  std::string_view value;
  // Whether the value is free of references and carriage returns.
  bool literal = true;

  [[nodiscard]] bool bare() const { return value.data() == name.data() + name.size(); }
};

struct RawTag {
  std::string_view name;
  std::size_t end = 0;  // After the ">"; kNowhere if the page ends first.
  bool slash = false;   // It ends in "/>".
};

// Reads the start or end tag whose "<" is at `at`, and appends its attributes, repeats included.
RawTag scan_html_tag(std::string_view page, std::size_t at, std::vector<RawAttribute>& attributes);

// The length of the raw text that `text` starts with, inside the element `name`.
std::size_t raw_text_length(std::string_view text, std::string_view name);

// Whether the first tag in `text` that is called `name` is an end tag.
bool end_tag_is_next(std::string_view text, std::string_view name);

// `text` follows a "<!--". Returns the comment, and moves `text` past its end.
std::string_view take_html_comment(std::string_view& text);

// The same after a "<?". An instruction ends at its first ">", or at a later "?>" if that is
// plainly its own: no "<?" comes between the two, nor any "<" unless the instruction is PHP.
std::string_view take_html_instruction(std::string_view& text);

}  // namespace tp::text
