#include "document/save/escape.hpp"

#include <string>

#include "document/chars.hpp"
#include "tree/host.hpp"

namespace tp::text {
namespace {

constexpr std::array<ByteClasses, 256> classify_bytes() noexcept {
  std::array<ByteClasses, 256> classes{};
  for (std::size_t byte = 0; byte < classes.size(); ++byte) {
    if (byte < ' ' || byte >= 0x80) classes[byte] = kUnusual;
  }
  classes['&'] = classes['<'] = classes['\r'] = kAlwaysEscaped;
  classes['>'] = kGreaterThan;
  classes['"'] = kDoubleQuote;
  classes['\''] = kSingleQuote;
  classes['\t'] = kTab;
  classes['\n'] = kLineFeed;
  return classes;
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

const std::array<ByteClasses, 256> byte_classes = classify_bytes();

void put_with_references(Output& out, std::string_view text, ByteClasses escaped) {
  const bool takes_all = out.takes_all();
  host::Pacer pacer;
  std::size_t done = 0;
  for (std::size_t at = 0; at < text.size();) {
    const ByteClasses classes = byte_classes[static_cast<unsigned char>(text[at])];
    if (takes_all && (classes & (escaped | kLineFeed)) == 0) {
      ++at;
      continue;
    }
    pacer.step();
    const std::size_t start = at;
    const char32_t code = next_code(text, at);
    const bool needs_reference = (classes & escaped) != 0 || !out.takes(code);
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
