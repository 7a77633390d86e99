// Decodes the bytes of a document in steps of the caller's choice.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "text/encoding/converter.hpp"
#include "text/errors.hpp"

namespace tp::text {

inline constexpr std::string_view kReplacementCharacter = "\xEF\xBF\xBD";

// The error for a sequence that the encoding does not allow, after the text `before`.
ReadError undecodable(const std::string& encoding, std::string_view before);

class Decoder {
 public:
  // Throws ReadError if there is no converter.
  Decoder(std::string_view bytes, const std::string& encoding);

  // Appends the characters that end within the next `count` bytes, or the next character if there
  // is none. Stops early, returning false, after a sequence that the encoding does not allow.
  bool step(std::size_t count, std::string& text);

  [[nodiscard]] std::size_t position() const { return at_; }
  [[nodiscard]] bool done() const { return done_; }

 private:
  std::string_view bytes_;
  std::unique_ptr<Converter> converter_;
  std::size_t at_ = 0;
  bool done_ = false;
};

}  // namespace tp::text
