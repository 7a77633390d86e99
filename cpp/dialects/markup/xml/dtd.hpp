// What a doctype declares in its internal subset. Nothing outside the document is ever opened.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "dialects/markup/xml/input.hpp"
#include "document/events.hpp"
#include "text/errors.hpp"

namespace tp::text {

// Unlike a TagAttribute, it owns its text.
struct Attribute {
  std::string name;
  std::string value;
  // The DTD declares a list of tokens, which single spaces separate.
  bool is_list = false;
};

class XmlDtd {
 public:
  explicit XmlDtd(XmlInput& input) : in_(input) {}

  // Reads from after "<!DOCTYPE " through the ">", and returns what lies between.
  std::string_view read(bool standalone);

  // Reads the reference after an "&". Appends its character to `out`, or enters its entity, or
  // else returns the name of an entity whose text lies outside the document.
  std::string_view expand_reference(std::string& out);

  // Reads a value in quotes, and normalises it as CDATA.
  std::string attribute_value();

  struct Completion {
    // The given attributes that are declared to be tokens, whose values need `join_tokens`.
    std::vector<std::size_t> tokenized;
    // What the input must be charged for the defaults, each time that the tag is used.
    std::size_t cost = 0;
  };
  // Adds default attributes, and says which attributes are lists. It reads no value.
  [[nodiscard]] Completion complete(Tag& tag) const;
  static std::string join_tokens(std::string_view value);

  // Whether reading this attribute of `element` leaves its value as it is.
  [[nodiscard]] bool keeps(std::string_view element, const Attribute& attribute) const;

  // Whether a reference to this entity is well-formed, and brings in no text of the doctype.
  [[nodiscard]] bool allows_reference(std::string_view name) const;

 private:
  template <typename Value>
  using ByName = std::map<std::string, Value, std::less<>>;

  enum class Type : unsigned char { kText, kToken, kTokens };
  struct AttributeList {
    ByName<Type> types;
    std::vector<Attribute> defaults;
  };

  static void normalise(Attribute& attribute, Type type);

  void internal_subset();
  void parameter_reference();
  void declaration();
  std::string_view external_id(bool system_optional);
  void entity_declaration();
  std::string entity_value();
  void attribute_declarations();
  Type attribute_type();
  bool content_model();
  void mixed_content();
  [[nodiscard]] std::string unexpanded(std::string_view name) const;

  XmlInput& in_;
  ByName<XmlEntity> entities_;
  ByName<XmlEntity> parameters_;
  ByName<AttributeList> attribute_lists_;
  std::set<std::string, std::less<>> mixed_;  // The elements whose model has #PCDATA.
  bool standalone_ = false;
  bool incomplete_ = false;  // Some declarations may lie outside the document.
  bool ignoring_ = false;    // An unread parameter entity may override what follows it.
  bool xhtml_ = false;
};

}  // namespace tp::text
