#include "dialects/markup/html/markup.hpp"

#include <algorithm>

#include "text/chars.hpp"

namespace tp::text {
namespace {

bool ends_name(char c) { return c <= '>' && (c == '>' || c == '/' || is_html_space(c)); }

template <typename Test>
std::size_t skip_while(std::string_view page, std::size_t at, Test test) {
  while (at < page.size() && test(page[at])) ++at;
  return at;
}

// Whether `text` starts with `opener`, `name`, and something that ends a tag's name.
bool at_tag(std::string_view text, std::string_view opener, std::string_view name) {
  const std::size_t end = opener.size() + name.size();
  return text.size() > end && starts_with(text, opener) && ends_name(text[end]) &&
         starts_ignoring_case(text.substr(opener.size()), name);
}

// These two read the value that starts at `at`, and return the position after it.
template <char Quote>
std::size_t scan_quoted(std::string_view page, std::size_t at, RawAttribute& attribute) {
  std::size_t end = find_any<Quote, '&', '\r'>(page, at + 1);
  if (end < page.size() && page[end] != Quote) {
    attribute.literal = false;
    end = find_any<Quote>(page, end);
  }
  attribute.value = page.substr(at + 1, end - at - 1);
  return std::min(end + 1, page.size());
}

std::size_t scan_value(std::string_view page, std::size_t at, RawAttribute& attribute) {
  if (at < page.size() && page[at] == '"') return scan_quoted<'"'>(page, at, attribute);
  if (at < page.size() && page[at] == '\'') return scan_quoted<'\''>(page, at, attribute);
  const std::size_t end =
      skip_while(page, at, [](char c) { return c != '>' && !is_html_space(c); });
  attribute.value = page.substr(at, end - at);
  attribute.literal = attribute.value.find('&') == kNowhere;
  return end;
}

std::string_view cut(std::string_view& text, std::size_t length, std::size_t closer) {
  const std::string_view front = text.substr(0, length);
  text.remove_prefix(length + closer);
  return front;
}

}  // namespace

RawTag scan_html_tag(std::string_view page, std::size_t at, std::vector<RawAttribute>& attributes) {
  const std::size_t name = at + (page[at + 1] == '/' ? 2 : 1);
  at = skip_while(page, name, [](char c) { return !ends_name(c); });
  RawTag tag{page.substr(name, at - name), kNowhere, false};
  while (at < page.size()) {
    const char first = page[at];
    if (first == '>') {
      tag.end = at + 1;
      break;
    }
    tag.slash = first == '/';
    if (ends_name(first)) {
      ++at;
      continue;
    }
    const std::size_t end =
        skip_while(page, at + 1, [](char c) { return !ends_name(c) && c != '='; });
    RawAttribute& attribute = attributes.emplace_back();
    attribute.name = page.substr(at, end - at);
    attribute.value = page.substr(end, 0);
    at = skip_while(page, end, is_html_space);
    if (at < page.size() && page[at] == '=') {
      at = scan_value(page, skip_while(page, at + 1, is_html_space), attribute);
    }
  }
  return tag;
}

std::size_t raw_text_length(std::string_view text, std::string_view name) {
  if (name == "plaintext") return text.size();
  // In a script, "<!--" and then "<script>" hide the next end tag.
  bool in_comment = false;
  bool hidden = false;
  for (std::size_t at = 0;; ++at) {
    at = in_comment ? find_any<'<', '-'>(text, at) : find_any<'<'>(text, at);
    if (at == text.size()) return at;
    const std::string_view rest = text.substr(at);
    if (at_tag(rest, "</", name)) {
      if (!hidden) return at;
      hidden = false;
    } else if (starts_with(rest, "<!--")) {
      in_comment = name == "script";
    } else if (starts_with(rest, "-->")) {
      in_comment = false;
      hidden = false;
    } else if (in_comment && at_tag(rest, "<", name)) {
      hidden = true;
    }
  }
}

bool end_tag_is_next(std::string_view text, std::string_view name) {
  for (std::size_t at = text.find('<'); at != kNowhere; at = text.find('<', at + 1)) {
    if (at_tag(text.substr(at), "<", name)) return false;
    if (at_tag(text.substr(at), "</", name)) return true;
  }
  return false;
}

std::string_view take_html_comment(std::string_view& text) {
  for (const std::string_view closer : {">", "->"}) {
    if (starts_with(text, closer)) return cut(text, 0, closer.size());
  }
  for (std::size_t at = text.find("--"); at != kNowhere; at = text.find("--", at + 1)) {
    for (const std::string_view closer : {"-->", "--!>"}) {
      if (starts_with(text.substr(at), closer)) return cut(text, at, closer.size());
    }
  }
  for (const std::string_view begun : {"--!", "--", "-"}) {
    const std::size_t length = text.size() - std::min(text.size(), begun.size());
    if (text.substr(length) == begun) return cut(text, length, begun.size());
  }
  return cut(text, text.size(), 0);
}

std::string_view take_html_instruction(std::string_view& text) {
  const std::size_t first = text.find('>');
  if (first == kNowhere) return cut(text, text.size(), 0);
  if (first > 0 && text[first - 1] == '?') return cut(text, first - 1, 2);
  const bool php = starts_ignoring_case(text, "php") || text[0] == '=' || is_html_space(text[0]);
  const std::size_t end = text.substr(0, text.find(php ? "<?" : "<", first)).find("?>", first);
  return end == kNowhere ? cut(text, first, 1) : cut(text, end, 2);
}

}  // namespace tp::text
