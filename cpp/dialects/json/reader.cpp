#include "dialects/json/reader.hpp"

#include <array>
#include <cstdint>
#include <vector>

#include "dialects/json/syntax.hpp"
#include "text/errors.hpp"
#include "text/numbers.hpp"

namespace tp::text {
namespace {

template <class Unit>
std::string_view as_bytes(const Unit* units, std::size_t count) {
  return {reinterpret_cast<const char*>(units), count * sizeof(Unit)};
}

bool is_in_word(char c) { return is_letter(c) || is_digit(c) || c == '.' || c == '+' || c == '-'; }

class JsonReader {
 public:
  JsonReader(std::string_view text, const ReadOptions& options, DocumentBuilder& builder)
      : text_(text), options_(options), builder_(builder), at_(text.data()) {}

  void run() {
    skip_space();
    if (!options_.fragment) {
      read_value();
      skip_space();
      if (!rest().empty()) fail("text after the value; fragment(true) reads a row of values");
    }
    for (; !rest().empty(); skip_space()) read_value();
    builder_.finish();
  }

 private:
  [[nodiscard]] Offset offset() const { return static_cast<Offset>(at_ - text_.data()); }
  [[nodiscard]] std::string_view rest() const { return {at_, text_.size() - offset()}; }
  [[nodiscard]] std::string_view since(Offset begin) const {
    return {text_.data() + begin, std::size_t{offset() - begin}};
  }

  [[noreturn]] void fail(const std::string& cause) const { fail_at(offset(), cause); }
  [[noreturn]] void fail_at(Offset place, const std::string& cause) const {
    throw ReadError(cause, text_.substr(0, place));
  }
  [[noreturn]] void expected(const std::string& what) const {
    fail("expected " + what + ", found " + found());
  }
  [[nodiscard]] std::string found() const {
    constexpr std::size_t kMostShown = 30;
    if (rest().empty()) return "the end of the document";
    std::size_t length = 0;
    while (length < kMostShown && is_in_word(at_[length])) ++length;
    if (length == 0 && (*at_ <= ' ' || *at_ > '~')) return code_name(next_code(rest(), length));
    return '`' + std::string(at_, std::max<std::size_t>(length, 1)) + '`';
  }

  void skip_space() {
    const char* at = at_;
    while (is_space(*at)) ++at;
    at_ = at;
    if (*at == '/') skip_comments();
  }
  void skip_comments() {
    for (std::size_t length = 0; (length = comment_length(rest())) != 0; pacer_.step()) {
      if (length == kNowhere) fail("the comment is not closed");
      for (at_ += length; is_space(*at_);) ++at_;
    }
  }

  void read_value() {
    do {
      while (enter()) start_item();
    } while (next_item());
  }

  // Reads a scalar or an empty container, or else opens one and returns true.
  bool enter() {
    const Offset begin = offset();
    if (*at_ != '{' && *at_ != '[') {
      const Cell datum = read_scalar();
      builder_.leaf_node(datum, {begin, offset()});
      return false;
    }
    const bool object = *at_++ == '{';
    builder_.open_node(Cell::atom(object ? vocabulary.dict : vocabulary.list), {begin, offset()});
    closers_.push_back(object ? '}' : ']');
    skip_space();
    return !leave();
  }

  bool leave() {
    if (*at_ != closers_.back()) return false;
    ++at_;
    builder_.close({offset() - 1, offset()});
    closers_.pop_back();
    return true;
  }

  // After a value, goes to where the next one starts. False once the outermost has ended.
  bool next_item() {
    while (!closers_.empty()) {
      if (closers_.back() == '}') builder_.close({offset(), offset()});
      skip_space();
      if (*at_ == ',') {
        ++at_;
        skip_space();
        if (leave()) continue;
        start_item();
        return true;
      }
      if (!leave()) expected(std::string("`,` or `") + closers_.back() + '`');
    }
    return false;
  }

  void start_item() {
    if (closers_.back() != '}') return;
    if (*at_ != '"') expected("a key in double quotes");
    const Offset begin = offset();
    const Cell name = builder_.atom(read_string());
    builder_.open_node(builder_.store().wrapped(vocabulary.key, name), {begin, offset()});
    skip_space();
    if (*at_ != ':') expected("`:` after the key");
    ++at_;
    skip_space();
  }

  Cell atomic(Cell content) { return builder_.store().wrapped(vocabulary.atomic, content); }
  Cell atomic(Record::Kind kind, std::string_view bytes) {
    return builder_.store().wrapped(vocabulary.atomic, kind, bytes);
  }

  Cell read_scalar() {
    if (*at_ == '"') return string_datum(read_string());
    if (*at_ == '-' || is_digit(*at_)) return read_number();
    for (const auto& [word, atom] : constants_) {
      if (starts_with(rest(), word) && !is_in_word(at_[word.size()])) {
        at_ += word.size();
        return atomic(Cell::atom(atom));
      }
    }
    expected("a value");
  }

  // The result may lie in `unescaped_`. Sets `ascii_` if it is known to be that.
  std::string_view read_string() {
    const Offset quote = offset();
    ++at_;
    const PlainRun run = plain_run(rest());
    const std::string_view start(at_, run.length);
    at_ += run.length;
    ascii_ = run.ascii && *at_ == '"';
    if (*at_ != '"') return read_escaped(quote, start);
    ++at_;
    return start;
  }

  std::string_view read_escaped(Offset quote, std::string_view start) {
    for (unescaped_ = start; *at_ != '"'; pacer_.step()) {
      if (rest().empty()) fail_at(quote, "the string is not closed");
      if (*at_ == '\\') {
        read_escape();
      } else if (options_.recover) {
        unescaped_ += *at_++;
      } else if (*at_ == '\n' || *at_ == '\r') {
        fail_at(quote, "the string is not closed on its line");
      } else {
        fail(found() + " must be escaped in a string; recover(true) reads it");
      }
      const std::size_t length = plain_run(rest()).length;
      unescaped_.append(at_, length);
      at_ += length;
    }
    ++at_;
    return unescaped_;
  }

  void read_escape() {
    const Offset begin = offset();
    if (const std::size_t letter = kEscapeLetters.find(at_[1]); letter != kNowhere) {
      unescaped_ += kEscapedCharacters[letter];
      at_ += 2;
      return;
    }
    if (at_[1] != 'u') {
      ++at_;
      fail_at(begin, "expected one of \" \\ / b f n r t u after a backslash, found " + found());
    }
    char32_t code = unit_here();
    at_ += kUnitLength;
    if (is_high_surrogate(code) && starts_with(rest(), "\\u") && is_low_surrogate(unit_here())) {
      code = 0x10000 + ((code & 0x3FFU) << 10U | (unit_here() & 0x3FFU));
      at_ += kUnitLength;
    }
    // Prolog's text cannot hold half a character.
    if (is_surrogate(code) && !options_.recover) {
      fail_at(begin, std::string(since(begin)) +
                         " is half a surrogate pair; recover(true) reads it as U+FFFD");
    }
    append_utf8(unescaped_, is_surrogate(code) ? 0xFFFD : code);
  }

  [[nodiscard]] char32_t unit_here() const {
    char32_t unit = 0;
    for (std::size_t i = 2; i < kUnitLength; ++i) {
      const char digit = to_lower(at_[i]);
      if (!is_digit(digit) && (digit < 'a' || digit > 'f')) {
        fail("expected four hexadecimal digits after \\u");
      }
      unit = unit << 4U | static_cast<char32_t>(is_digit(digit) ? digit - '0' : digit - 'a' + 10);
    }
    return unit;
  }

  // As Prolog keeps it: in Latin-1 if that can be, and else in wide characters.
  Cell string_datum(std::string_view text) {
    if (ascii_) return atomic(Record::Kind::kString, text);
    wide_.clear();
    char32_t all = 0;
    for (std::size_t at = 0; at < text.size();) {
      char32_t code = is_ascii(text[at]) ? static_cast<char32_t>(text[at++]) : next_code(text, at);
      all |= code;
      if (sizeof(wchar_t) == 2 && code > 0xFFFF) {
        wide_.push_back(static_cast<wchar_t>(high_surrogate(code)));
        code = low_surrogate(code);
      }
      wide_.push_back(static_cast<wchar_t>(code));
    }
    if (all > 0xFF) {
      return atomic(Record::Kind::kWideString, as_bytes(wide_.data(), wide_.size()));
    }
    unescaped_.clear();
    for (const wchar_t code : wide_) unescaped_ += static_cast<char>(code);
    return atomic(Record::Kind::kString, unescaped_);
  }

  // Returns their value, modulo 2^64.
  std::uint64_t read_digits() {
    if (!is_digit(*at_)) expected("a digit");
    std::uint64_t value = 0;
    const char* at = at_;
    for (; is_digit(*at); ++at) value = 10 * value + static_cast<unsigned>(*at - '0');
    at_ = at;
    return value;
  }

  Cell read_number() {
    constexpr Offset kMostDigits = 19;
    const Offset begin = offset();
    const bool negative = *at_ == '-';
    if (negative) ++at_;
    if (at_[0] == '0' && is_digit(at_[1])) fail_at(begin, "a number may not have a leading zero");
    const Offset first_digit = offset();
    const std::uint64_t whole = read_digits();
    const Offset whole_end = offset();
    if (*at_ == '.') {
      ++at_;
      read_digits();
    }
    if (*at_ == 'e' || *at_ == 'E') {
      at_ += at_[1] == '+' || at_[1] == '-' ? 2 : 1;
      read_digits();
    }
    if (is_in_word(*at_)) expected("the end of the number");

    if (offset() != whole_end) {
      const double value = read_float(since(begin));
      return atomic(Record::Kind::kFloat, as_bytes(&value, 1));
    }
    if (whole_end - first_digit <= kMostDigits && whole >> 63U == 0) {
      const auto value = static_cast<std::int64_t>(negative ? 0 - whole : whole);
      if (Cell::fits(value)) return atomic(Cell::integer(value));
    }
    return atomic(Record::Kind::kRecorded, host::big_integer_bytes(since(begin)));
  }

  // That of \uXXXX.
  static constexpr std::size_t kUnitLength = 6;

  std::string_view text_;
  const ReadOptions& options_;
  DocumentBuilder& builder_;
  const char* at_;
  // Of the containers that are open.
  std::vector<char> closers_;
  std::array<std::pair<std::string_view, host::Atom>, 3> constants_{
      {{"true", vocabulary.json_true},
       {"false", vocabulary.json_false},
       {"null", vocabulary.json_null}}};
  bool ascii_ = false;
  std::string unescaped_;
  std::vector<wchar_t> wide_;
  host::Pacer pacer_;
};

}  // namespace

void read_json(std::string_view text, const ReadOptions& options, DocumentBuilder& builder) {
  JsonReader(text, options, builder).run();
}

}  // namespace tp::text
