#include "dialects/markup/common/escape.hpp"

#include <string>

#include "text/chars.hpp"
#include "tree/host.hpp"

namespace tp::text {
namespace {

bool is_escaped(char c, Escapes escapes) {
  if (c == '\t' || c == '\n') return escapes.white_space;
  return c == '&' || c == '<' || c == '\r' || c == escapes.quote ||
         (c == '>' && escapes.greater_than);
}

void put_reference(Output& out, char32_t code) {
  switch (code) {
    case '&':
      return out.put("&amp;");
    case '<':
      return out.put("&lt;");
    case '>':
      return out.put("&gt;");
    case '"':
      return out.put("&quot;");
    default:
      out.put("&#" + std::to_string(code) + ';');
  }
}

}  // namespace

void put_with_references(Output& out, std::string_view text, Escapes escapes) {
  const bool takes_all = out.takes_all();
  host::Pacer pacer;
  std::size_t done = 0;
  for (std::size_t at = 0; at < text.size();) {
    const bool escaped = is_escaped(text[at], escapes);
    if (takes_all && !escaped && text[at] != '\n') {
      ++at;
      continue;
    }
    pacer.step();
    const std::size_t start = at;
    const char32_t code = next_code(text, at);
    const bool needs_reference = escaped || !out.takes(code);
    if (!needs_reference && code != '\n') continue;
    out.put(text.substr(done, start - done));
    done = at;
    if (needs_reference) {
      put_reference(out, code);
    } else {
      out.end_line();
    }
  }
  out.put(text.substr(done));
}

}  // namespace tp::text
