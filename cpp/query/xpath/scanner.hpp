// The tokens of XPath. The parser knows which may come next, so `*` and `div` are never ambiguous.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace tp::xpath {

// It always stands at the start of a token, or at the end. Each `take` moves only if it finds one.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) { skip(0); }

  [[nodiscard]] std::size_t offset() const { return at_; }
  void go_back(std::size_t offset) { at_ = offset; }
  [[nodiscard]] bool at_end() const { return at_ == text_.size(); }
  [[nodiscard]] bool sees(std::string_view symbol) const {
    return text_.compare(at_, symbol.size(), symbol) == 0;
  }
  [[nodiscard]] bool sees_name() const { return name_length(at_) > 0; }

  // A symbol, or a whole name without a prefix.
  bool take(std::string_view token);
  void expect(std::string_view token);
  // `name` or `prefix:name`, and with `wild` also `prefix:*`. Empty if there is none.
  std::string_view take_name(bool wild);
  std::optional<std::string_view> take_variable();
  std::optional<std::string_view> take_literal();
  std::optional<double> take_number();

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  [[nodiscard]] std::size_t name_length(std::size_t from) const;
  [[nodiscard]] std::size_t digits_end(std::size_t from) const;
  // Moves past that many bytes and the white space after them, and gives the bytes.
  std::string_view skip(std::size_t length);

  std::string_view text_;
  std::size_t at_ = 0;
};

}  // namespace tp::xpath
