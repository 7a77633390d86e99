// The text that an XML parser reads: the document, and above it the entities being expanded.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "document/events.hpp"
#include "text/chars.hpp"

namespace tp::text {

struct XmlEntity {
  enum class Kind : unsigned char { kInternal, kExternal, kUnparsed };
  Kind kind = Kind::kInternal;
  std::string text;
  bool is_open = false;
};

// The defaults allow all that some way of loading does.
struct XmlRules {
  bool namespaces = false;
  bool recover = true;
};

// No token is read across the end of an entity. Every fault is a ReadError.
class XmlInput {
 public:
  // `document` need not be valid UTF-8: this checks that, and its characters, in one pass.
  explicit XmlInput(std::string_view document, XmlRules rules = {});

  [[nodiscard]] XmlRules rules() const { return rules_; }

  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void expected(std::string_view what) const;

  // What is left of the innermost entity.
  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] bool at(std::string_view text) const { return starts_with(rest_, text); }
  [[nodiscard]] bool at_quote() const { return at("\"") || at("'"); }

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
  }
  // For a reader that has gone on by itself in what `rest` gave.
  void continue_at(std::string_view rest) { rest_ = rest; }
  bool accept(std::string_view text) { return at(text) && !take(text.size()).empty(); }
  void expect(std::string_view text);
  bool accept_space();
  void expect_space();
  void expect_equals();

  std::string_view name();
  // That of an entity, a notation or the target of an instruction.
  std::string_view unprefixed_name();
  std::string_view quoted();
  std::string_view until(std::string_view end);

  // These start after the "&", "&#", "<!--" and "<?".
  std::string_view reference();
  char32_t character_reference();
  std::string_view comment();
  std::string_view instruction();

  void enter(std::string_view name, XmlEntity& entity);
  void leave();
  [[nodiscard]] std::size_t depth() const { return outer_.size(); }
  // How much of the document is read. Inside an entity, that includes the outermost reference.
  [[nodiscard]] std::size_t offset() const {
    return document_.size() - (outer_.empty() ? rest_ : outer_.front().rest).size();
  }
  // For what is left of the document itself.
  [[nodiscard]] Offset offset_of(std::string_view rest) const {
    return static_cast<Offset>(document_.size() - rest.size());
  }
  // Takes the "\n" of a "\r\n" if `c` is that "\r", and makes either "\n". An entity's text has had
  // that done to it, so any "\r" there came from a reference and stays.
  char normalised(char c) {
    if (c != '\r' || !outer_.empty()) return c;
    accept("\n");
    return '\n';
  }

  // Accounts for text that the DTD adds, and fails when that is out of proportion.
  void charge(std::size_t bytes);

 private:
  struct Suspended {
    std::string_view rest;
    XmlEntity* entered;
  };

  void check_unprefixed(std::string_view name) const;

  std::string_view document_;
  std::string_view rest_;
  std::vector<Suspended> outer_;
  std::size_t allowance_;
  XmlRules rules_;
};

}  // namespace tp::text
