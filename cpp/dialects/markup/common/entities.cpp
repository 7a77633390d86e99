#include "dialects/markup/common/entities.hpp"

#include <algorithm>
#include <unordered_map>

#include "dialects/markup/common/entity_table.hpp"
#include "text/chars.hpp"
#include "text/encoding/encoding.hpp"
#include "text/scan.hpp"

namespace tp::text {
namespace {

constexpr char32_t kReplacementCharacter = 0xFFFD;
constexpr std::size_t kLongestBareName = 6;

struct Entity {
  std::string text;
  bool bare = false;  // The semicolon may be left out.
};

std::unordered_map<std::string_view, Entity> make_entities() {
  std::unordered_map<std::string_view, Entity> entities;
  for_each_word(kHtmlEntityTable, [&](std::string_view entry) {
    std::size_t at = skip_to(entry, 0, "=~");
    Entity& entity = entities[entry.substr(0, at)];
    entity.bare = entry[at] == '~';
    while (++at < entry.size()) append_utf8(entity.text, read_code(entry, at).value_or(0));
  });
  return entities;
}

const Entity* find_entity(std::string_view name) {
  static const auto entities = make_entities();
  const auto found = entities.find(name);
  return found == entities.end() ? nullptr : &found->second;
}

// These three are given the text after an "&", and return how much of it they replaced.
std::size_t append_numeric(std::string& out, std::string_view text) {
  std::size_t end = 1;
  const auto number = read_code(text, end);
  if (!number) return 0;
  char32_t code = *number;
  if (code == 0 || code == kBeyondUnicode || is_surrogate(code)) code = kReplacementCharacter;
  append_utf8(out, code <= 0xFF ? windows_1252_code(static_cast<unsigned char>(code)) : code);
  return text.substr(end, 1) == ";" ? end + 1 : end;
}

std::size_t append_named(std::string& out, std::string_view text, bool in_attribute) {
  std::size_t end = 0;
  while (end < text.size() && (is_letter(text[end]) || is_digit(text[end]))) ++end;
  if (text.substr(end, 1) == ";" && append_html_entity(out, text.substr(0, end))) return end + 1;
  for (std::size_t length = std::min(end, kLongestBareName); length > 0; --length) {
    const Entity* entity = find_entity(text.substr(0, length));
    if (entity == nullptr || !entity->bare) continue;
    // "?a=1&copy=2" is a query.
    if (in_attribute && (length < end || text.substr(length, 1) == "=")) break;
    out += entity->text;
    return length;
  }
  return 0;
}

std::size_t append_reference(std::string& out, std::string_view text, bool in_attribute) {
  return starts_with(text, "#") ? append_numeric(out, text) : append_named(out, text, in_attribute);
}

std::size_t literal_length(std::string_view written, Spelling spelling) {
  return spelling == Spelling::kRaw ? length_before<'\r', '\0'>(written)
                                    : length_before<'&', '\r', '\0'>(written);
}

}  // namespace

bool append_html_entity(std::string& out, std::string_view name) {
  const Entity* entity = find_entity(name);
  if (entity != nullptr) out += entity->text;
  return entity != nullptr;
}

void append_html_text(std::string& out, std::string_view written, Spelling spelling) {
  while (true) {
    const std::size_t at = literal_length(written, spelling);
    out += written.substr(0, at);
    if (at == written.size()) return;
    const char special = written[at];
    written.remove_prefix(at + 1);
    if (special == '&') {
      const std::size_t used = append_reference(out, written, spelling == Spelling::kValue);
      if (used == 0) out += '&';
      written.remove_prefix(used);
    } else if (special == '\r') {
      if (!starts_with(written, "\n")) out += '\n';
    } else if (spelling != Spelling::kText) {
      append_utf8(out, kReplacementCharacter);
    }
  }
}

std::string_view html_text(std::string_view written, Spelling spelling, std::string& scratch) {
  const std::size_t length = literal_length(written, spelling);
  if (length == written.size()) return written;
  scratch = written.substr(0, length);
  append_html_text(scratch, written.substr(length), spelling);
  return scratch;
}

void append_html_name(std::string& out, std::string_view written) {
  for (const char c : written) {
    if (c == '\0') {
      append_utf8(out, kReplacementCharacter);
    } else {
      out += to_lower(c);
    }
  }
}

std::size_t line_end_length(std::string_view written) {
  if (starts_with(written, "\r\n")) return 2;
  if (starts_with(written, "\r") || starts_with(written, "\n")) return 1;
  if (!starts_with(written, "&")) return 0;
  std::string text;
  const std::size_t used = append_reference(text, written.substr(1), false);
  return text == "\n" ? used + 1 : 0;
}

}  // namespace tp::text
