// Elements that own their text, the events that writers consume, and the errors of both directions.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "document/events.hpp"

namespace tp::text {

struct Name {
  std::string local;  // With its prefix, unless `uri` stands for that.
  std::string uri;
};

struct Attribute {
  Name name;
  std::string value;
  bool is_list = false;  // The DTD declares a list of tokens, which single spaces separate.
};

struct Element {
  Name name;
  std::vector<Attribute> attributes;
  bool mixed = false;  // Its DTD or HTML allows text in it, so blank text may separate words.
};

class Handler {
 public:
  Handler() = default;
  Handler(const Handler&) = delete;
  Handler(Handler&&) = delete;
  Handler& operator=(const Handler&) = delete;
  Handler& operator=(Handler&&) = delete;
  virtual ~Handler() = default;

  // The handler may change `element`.
  virtual void open(Element& element) = 0;
  virtual void close() = 0;
  virtual void leaf(Leaf kind, std::string_view text) = 0;
  virtual void finish() = 0;
};

// A handler's refusal of an event: `culprit` is not in `domain`, for the reason what() gives.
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

// Views of `element`.
Tag tag_of(const Element& element);

// The value of the attribute `name`, or null.
std::string* find_attribute(Element& element, std::string_view name);

// An attribute whose name another has too, or null. O(n log n).
const Attribute* repeated_attribute(const Element& element);

}  // namespace tp::text
