#include "text/encoding/charset.hpp"

#include "text/chars.hpp"

namespace tp::text {
namespace {

// The value in `key = value`, by the HTML standard's rule for the content of a meta element.
std::optional<std::string_view> setting(std::string_view text, std::string_view key) {
  const std::string lower = to_lower(text);
  for (std::size_t at = lower.find(key); at != kNowhere; at = lower.find(key, at)) {
    at = skip_over(text, at + key.size(), kHtmlSpace);
    if (text.substr(at, 1) != "=") continue;
    const std::string_view value = text.substr(skip_over(text, at + 1, kHtmlSpace));
    if (value.empty()) break;
    if (value[0] != '"' && value[0] != '\'')
      return value.substr(0, skip_to(value, 0, " \t\n\r\f;"));
    const std::size_t end = value.find(value[0], 1);
    if (end == kNowhere) break;
    return value.substr(1, end - 1);
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string_view> declaration_charset(std::string_view instruction) {
  if (instruction.substr(0, xml_name_length(instruction)) != "xml") return std::nullopt;
  return setting(instruction, "encoding");
}

std::optional<std::string_view> meta_charset(std::string_view charset, std::string_view http_equiv,
                                             std::string_view content) {
  if (!is_blank(charset)) return charset;
  if (!equal_ignoring_case(http_equiv, "content-type")) return std::nullopt;
  return setting(content, "charset");
}

}  // namespace tp::text
