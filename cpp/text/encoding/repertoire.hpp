// The characters that an encoding can hold: those that are read back as they were written.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>

#include "text/encoding/converter.hpp"

namespace tp::text {

// It learns by trying, so one thread at a time may use it.
class Repertoire {
 public:
  explicit Repertoire(const std::string& encoding);

  // Whether it is all of Unicode.
  [[nodiscard]] bool is_complete() const { return !encoder_; }
  // Some encodings lack characters of ASCII too, as Shift_JIS may lack the backslash.
  [[nodiscard]] bool holds(char32_t code) const;
  // The position of the first character that it does not hold, or kNowhere.
  [[nodiscard]] std::size_t find_missing(std::string_view text) const {
    return is_complete() ? std::string_view::npos : search(text);
  }

 private:
  [[nodiscard]] std::size_t search(std::string_view text) const;
  [[nodiscard]] bool comes_back(const std::string& text) const;

  std::unique_ptr<Converter> encoder_;
  std::unique_ptr<Converter> decoder_;
  bool built_in_;
  mutable std::unordered_map<char32_t, bool> known_;
};

}  // namespace tp::text
