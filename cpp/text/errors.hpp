// The errors of reading and of writing.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace tp::text {

// What cannot be read or written: `culprit` is not in `domain`, for the reason what() gives.
class Refusal : public std::runtime_error {
 public:
  Refusal(const char* domain, std::string_view culprit, const std::string& reason)
      : std::runtime_error(reason), domain_(domain), culprit_(culprit) {}

  [[nodiscard]] const char* domain() const { return domain_; }
  [[nodiscard]] const std::string& culprit() const { return culprit_; }

 private:
  const char* domain_;
  std::string culprit_;
};

// Input that cannot be read.
class ReadError : public std::runtime_error {
 public:
  // `before` is all the text that precedes the fault.
  ReadError(const std::string& cause, std::string_view before);

  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] std::size_t column() const { return column_; }
  [[nodiscard]] std::size_t offset() const { return offset_; }

 private:
  std::size_t line_ = 1;
  std::size_t column_ = 0;
  std::size_t offset_ = 0;
};

}  // namespace tp::text
