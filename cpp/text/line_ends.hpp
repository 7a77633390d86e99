// Makes each line end one "\n", as XML and HTML do before they parse.
#pragma once

#include <string>
#include <string_view>

namespace tp::text {

inline void append_normalised(std::string& out, std::string_view text) {
  for (std::size_t at = 0; (at = text.find('\r')) != std::string_view::npos;) {
    out.append(text.substr(0, at)) += '\n';
    text.remove_prefix(at + (text.substr(at, 2) == "\r\n" ? 2 : 1));
  }
  out += text;
}

// The result is `text` itself, or lies in `scratch`.
inline std::string_view normalise_line_ends(std::string_view text, std::string& scratch) {
  if (text.find('\r') == std::string_view::npos) return text;
  scratch.clear();
  append_normalised(scratch, text);
  return scratch;
}

}  // namespace tp::text
