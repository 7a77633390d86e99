#include "query/xpath/scanner.hpp"

#include "query/xpath/parser.hpp"
#include "query/xpath/scalars.hpp"

namespace tp::xpath {
namespace {

// HTML allows more in a name than XML does. So beyond ASCII this leaves out only the spaces, quotes
// and signs that come with text pasted from elsewhere.
bool is_name_character(std::string_view character, bool first) {
  const char c = character[0];
  if (character.size() == 1) {
    return text::is_letter(c) || c == '_' || (!first && (is_digit(c) || c == '-' || c == '.'));
  }
  const char32_t code = code_of(character);
  if (code == 0xB7 || code == 0x203F || code == 0x2040) return !first;
  const bool punctuation = code >= 0x2000 && code <= 0x206F && code != 0x200C && code != 0x200D;
  return code >= 0xC0 && code != 0xD7 && code != 0xF7 && code != 0x3000 && !punctuation;
}

}  // namespace

std::size_t Scanner::name_length(std::size_t from) const {
  std::size_t end = from;
  while (end < text_.size()) {
    const std::string_view character = character_at(text_, end);
    if (!is_name_character(character, end == from)) break;
    end += character.size();
  }
  return end - from;
}

std::size_t Scanner::digits_end(std::size_t from) const {
  while (from < text_.size() && is_digit(text_[from])) ++from;
  return from;
}

std::string_view Scanner::skip(std::size_t length) {
  const std::string_view token = text_.substr(at_, length);
  at_ += length;
  while (!at_end() && is_space(text_[at_])) ++at_;
  return token;
}

bool Scanner::take(std::string_view token) {
  if (!sees(token) || name_length(at_) > token.size()) return false;
  skip(token.size());
  return true;
}

void Scanner::expect(std::string_view token) {
  if (!take(token)) fail("expected " + std::string(token));
}

std::string_view Scanner::take_name(bool wild) {
  std::size_t length = name_length(at_);
  if (length > 0 && text_.substr(at_ + length, 1) == ":") {
    const std::size_t after = at_ + length + 1;
    const std::size_t local = wild && text_.substr(after, 1) == "*" ? 1 : name_length(after);
    if (local > 0) length += 1 + local;
  }
  return skip(length);
}

std::optional<std::string_view> Scanner::take_variable() {
  if (!sees("$")) return std::nullopt;
  ++at_;
  if (!sees_name()) fail("expected the name of a variable");
  return take_name(false);
}

std::optional<std::string_view> Scanner::take_literal() {
  if (!sees("'") && !sees("\"")) return std::nullopt;
  const std::size_t close = text_.find(text_[at_], at_ + 1);
  if (close == std::string_view::npos) fail("the quote is not closed");
  const std::size_t length = close - at_ - 1;
  return skip(length + 2).substr(1, length);
}

std::optional<double> Scanner::take_number() {
  const std::size_t point = digits_end(at_);
  const std::size_t end = text_.substr(point, 1) == "." ? digits_end(point + 1) : point;
  if (point == at_ && end <= point + 1) return std::nullopt;
  return to_number(skip(end - at_));
}

void Scanner::fail(std::string_view cause) const { throw BadSyntax{std::string(cause), at_}; }

}  // namespace tp::xpath
