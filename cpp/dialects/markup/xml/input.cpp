#include "dialects/markup/xml/input.hpp"

#include "text/encoding/decoder.hpp"
#include "text/errors.hpp"

namespace tp::text {
namespace {

constexpr std::size_t kBaseAllowance = 4'000'000;
constexpr std::size_t kAllowancePerByte = 10;
// Empty entities take time too.
constexpr std::size_t kCostOfReference = 8;

}  // namespace

XmlInput::XmlInput(std::string_view document, XmlRules rules)
    : document_(document),
      rest_(document),
      allowance_(kBaseAllowance + (kAllowancePerByte * document.size())),
      rules_(rules) {
  const std::size_t fault = find_non_xml_char(document);
  if (fault == kNowhere) return;
  std::size_t at = fault;
  const char32_t code = next_code(document, at);
  if (code == kBeyondUnicode) throw undecodable("utf-8", document.substr(0, fault));
  throw ReadError("XML forbids the character " + code_name(code), document.substr(0, fault));
}

void XmlInput::fail(const std::string& cause) const {
  throw ReadError(cause, document_.substr(0, offset()));
}

void XmlInput::expected(std::string_view what) const {
  std::string found = outer_.empty() ? "the end of the document" : "the end of an entity";
  if (!rest_.empty()) {
    std::size_t length = 0;
    next_code(rest_, length);
    found = is_space(rest_[0]) ? "white space" : '"' + std::string(rest_.substr(0, length)) + '"';
  }
  fail("expected " + std::string(what) + ", found " + found);
}

void XmlInput::expect(std::string_view text) {
  if (!accept(text)) expected('"' + std::string(text) + '"');
}

bool XmlInput::accept_space() {
  std::size_t length = 0;
  while (length < rest_.size() && is_space(rest_[length])) ++length;
  return !take(length).empty();
}

void XmlInput::expect_space() {
  if (!accept_space()) expected("white space");
}

void XmlInput::expect_equals() {
  accept_space();
  expect("=");
  accept_space();
}

std::string_view XmlInput::name() {
  const std::size_t length = xml_name_length(rest_);
  if (length == 0) expected("a name");
  return take(length);
}

std::string_view XmlInput::unprefixed_name() {
  const std::string_view found = name();
  check_unprefixed(found);
  return found;
}

void XmlInput::check_unprefixed(std::string_view name) const {
  if (rules_.namespaces && contains(name, ":")) {
    fail("with namespaces, only the name of an element or an attribute may have a colon, and not " +
         std::string(name));
  }
}

std::string_view XmlInput::quoted() {
  if (!at_quote()) expected("a value in quotes");
  return until(take(1));
}

std::string_view XmlInput::until(std::string_view end) {
  const std::size_t length = rest_.find(end);
  if (length == kNowhere) fail("the " + std::string(end) + " that should end this is missing");
  const std::string_view text = take(length);
  take(end.size());
  return text;
}

std::string_view XmlInput::reference() {
  const std::string_view entity = take(xml_name_length(rest_));
  if (entity.empty() || !accept(";")) {
    fail(R"(a reference must have the form "&name;"; write a plain "&" as "&amp;")");
  }
  check_unprefixed(entity);
  return entity;
}

char32_t XmlInput::character_reference() {
  std::size_t length = 0;
  const auto code = read_code(rest_, length);
  if (!code || at("X")) expected("the number of a character");
  if (!is_xml_char(*code)) fail("a reference to a character that XML forbids");
  take(length);
  expect(";");
  return *code;
}

std::string_view XmlInput::comment() {
  if (!contains(rest_, "-->")) fail("the --> that should end this comment is missing");
  const std::string_view text = until("--");
  if (!accept(">")) fail(R"(XML forbids "--" inside a comment)");
  return text;
}

std::string_view XmlInput::instruction() {
  const std::string_view start = rest_;
  if (equal_ignoring_case(unprefixed_name(), "xml")) {
    fail(R"(an XML declaration must be "<?xml version=...?>", at the very start)");
  }
  if (!at("?>")) expect_space();
  rest_ = start;
  return until("?>");
}

void XmlInput::enter(std::string_view name, XmlEntity& entity) {
  if (entity.is_open) fail("the entity " + std::string(name) + " refers to itself");
  charge(entity.text.size() + kCostOfReference);
  outer_.push_back({rest_, &entity});
  entity.is_open = true;
  rest_ = entity.text;
}

void XmlInput::leave() {
  outer_.back().entered->is_open = false;
  rest_ = outer_.back().rest;
  outer_.pop_back();
}

void XmlInput::charge(std::size_t bytes) {
  if (bytes > allowance_) {
    fail("entity expansion and attribute defaults add more than 4 MB plus ten times the document");
  }
  allowance_ -= bytes;
}

}  // namespace tp::text
