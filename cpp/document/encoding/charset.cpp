#include "document/encoding/charset.hpp"

#include "document/chars.hpp"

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

void replace_label(std::string& text, std::optional<std::string_view> label) {
  if (!label || equal_ignoring_case(*label, "utf-8")) return;
  text.replace(static_cast<std::size_t>(label->data() - text.data()), label->size(), "UTF-8");
}

// The attribute value that holds a meta element's label, and the label.
std::pair<std::string*, std::optional<std::string_view>> find_label(Element& element) {
  if (!equal_ignoring_case(element.name.local, "meta")) return {};
  std::string* charset = find_attribute(element, "charset");
  if (charset != nullptr && !is_blank(*charset)) return {charset, *charset};
  const std::string* header = find_attribute(element, "http-equiv");
  std::string* content = find_attribute(element, "content");
  if (header == nullptr || content == nullptr || !equal_ignoring_case(*header, "content-type")) {
    return {};
  }
  return {content, setting(*content, "charset")};
}

}  // namespace

std::optional<std::string_view> declaration_charset(std::string_view instruction) {
  if (instruction.substr(0, xml_name_length(instruction)) != "xml") return std::nullopt;
  return setting(instruction, "encoding");
}

std::optional<std::string_view> meta_charset(Element& element) {
  return find_label(element).second;
}

void declare_utf8(Element& element) {
  const auto [value, label] = find_label(element);
  if (value != nullptr) replace_label(*value, label);
}

void declare_utf8(std::string& instruction) {
  replace_label(instruction, declaration_charset(instruction));
}

}  // namespace tp::text
