#include "dialects/markup/xml/dtd.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "dialects/markup/common/entities.hpp"
#include "text/scan.hpp"

namespace tp::text {
namespace {

char predefined(std::string_view name) {
  if (name == "amp") return '&';
  if (name == "lt") return '<';
  if (name == "gt") return '>';
  if (name == "quot") return '"';
  return name == "apos" ? '\'' : '\0';
}

bool is_public_id_char(char c) {
  return is_letter(c) || is_digit(c) || contains(" \r\n-'()+,./:=?;!*#@$_%", {&c, 1});
}

void accept_repetition(XmlInput& in) {
  if (in.at("?") || in.at("*") || in.at("+")) in.take(1);
}

}  // namespace

std::string_view XmlDtd::read(bool standalone) {
  standalone_ = standalone;
  const std::string_view start = in_.rest();
  in_.name();
  if (in_.accept_space() && !in_.at("[") && !in_.at(">")) {
    xhtml_ = starts_with(external_id(false), "-//W3C//DTD XHTML");
    incomplete_ = !standalone_;
    in_.accept_space();
  }
  if (in_.accept("[")) internal_subset();
  in_.accept_space();
  const std::string_view text = start.substr(0, start.size() - in_.rest().size());
  in_.expect(">");
  return trim(text);
}

void XmlDtd::internal_subset() {
  for (;;) {
    in_.accept_space();
    if (in_.depth() == 0 && in_.accept("]")) return;
    if (in_.depth() > 0 && in_.rest().empty()) {
      in_.leave();
    } else if (in_.accept("%")) {
      parameter_reference();
    } else if (in_.accept("<!--")) {
      in_.comment();
    } else if (in_.accept("<?")) {
      in_.instruction();
    } else {
      declaration();
    }
  }
}

void XmlDtd::parameter_reference() {
  const std::string_view name = in_.unprefixed_name();
  in_.expect(";");
  // After any such reference, to lack a declaration is invalid and not ill-formed.
  incomplete_ = !standalone_;
  const auto found = parameters_.find(name);
  if (found == parameters_.end() && !incomplete_) {
    in_.fail("the parameter entity " + std::string(name) + " is not declared");
  }
  if (found != parameters_.end() && found->second.kind == XmlEntity::Kind::kInternal) {
    in_.enter(name, found->second);
  } else if (!standalone_) {
    ignoring_ = true;
  }
}

void XmlDtd::declaration() {
  const auto keyword = [this](std::string_view word) {
    if (!in_.accept(word)) return false;
    in_.expect_space();
    return true;
  };
  if (keyword("<!ENTITY")) {
    entity_declaration();
  } else if (keyword("<!ATTLIST")) {
    attribute_declarations();
  } else if (keyword("<!ELEMENT")) {
    const std::string_view name = in_.name();
    in_.expect_space();
    if (!in_.accept("EMPTY") && !in_.accept("ANY") && content_model()) mixed_.emplace(name);
  } else if (keyword("<!NOTATION")) {
    in_.unprefixed_name();
    in_.expect_space();
    external_id(true);
  } else {
    in_.expected("a declaration");
  }
  in_.accept_space();
  in_.expect(">");
}

// Returns the public identifier, if any.
std::string_view XmlDtd::external_id(bool system_optional) {
  std::string_view id;
  const bool is_public = in_.accept("PUBLIC");
  if (!is_public && !in_.accept("SYSTEM")) in_.expected("SYSTEM or PUBLIC");
  in_.expect_space();
  if (is_public) {
    id = in_.quoted();
    if (!std::all_of(id.begin(), id.end(), is_public_id_char)) {
      in_.fail("a character that a public identifier may not hold");
    }
    const bool spaced = in_.accept_space();
    if (system_optional && !in_.at_quote()) return id;
    if (!spaced) in_.expected("a system identifier");
  }
  in_.quoted();
  return id;
}

void XmlDtd::entity_declaration() {
  const bool parameter = in_.accept("%");
  if (parameter) in_.expect_space();
  const std::string_view name = in_.unprefixed_name();
  in_.expect_space();
  XmlEntity entity;
  if (in_.at_quote()) {
    entity.text = entity_value();
  } else {
    external_id(false);
    entity.kind = XmlEntity::Kind::kExternal;
    if (in_.accept_space() && !parameter && in_.accept("NDATA")) {
      in_.expect_space();
      in_.unprefixed_name();
      entity.kind = XmlEntity::Kind::kUnparsed;
    }
  }
  if (!ignoring_) (parameter ? parameters_ : entities_).emplace(name, std::move(entity));
}

std::string XmlDtd::entity_value() {
  const std::string_view quote = in_.take(1);
  std::string text;
  while (!in_.accept(quote)) {
    if (in_.rest().empty()) in_.expected("the closing quote");
    if (in_.at("%")) in_.fail(R"(XML forbids "%" in an entity's value in the internal subset)");
    if (in_.accept("&#")) {
      append_utf8(text, in_.character_reference());
    } else if (in_.accept("&")) {
      text += '&' + std::string(in_.reference()) + ';';
    } else {
      text += in_.normalised(in_.take(1)[0]);
    }
  }
  return text;
}

void XmlDtd::attribute_declarations() {
  AttributeList& list = attribute_lists_[std::string(in_.name())];
  while (in_.accept_space() && !in_.at(">")) {
    Attribute attribute;
    attribute.name = in_.name();
    in_.expect_space();
    const Type type = attribute_type();
    in_.expect_space();
    const bool has_default = !in_.accept("#REQUIRED") && !in_.accept("#IMPLIED");
    if (has_default) {
      if (in_.accept("#FIXED")) in_.expect_space();
      attribute.value = ignoring_ ? std::string(in_.quoted()) : attribute_value();
      normalise(attribute, type);
    }
    if (!ignoring_ && list.types.emplace(attribute.name, type).second && has_default) {
      list.defaults.push_back(std::move(attribute));
    }
  }
}

XmlDtd::Type XmlDtd::attribute_type() {
  if (!in_.at("(")) {
    const std::string_view type = in_.name();
    if (type == "CDATA") return Type::kText;
    if (type == "IDREFS" || type == "ENTITIES" || type == "NMTOKENS") return Type::kTokens;
    if (type == "ID" || type == "IDREF" || type == "ENTITY" || type == "NMTOKEN") {
      return Type::kToken;
    }
    if (type != "NOTATION") in_.fail(std::string(type) + " is no attribute type");
    in_.expect_space();
  }
  in_.expect("(");
  for (bool more = true; more; more = in_.accept("|")) {
    in_.accept_space();
    if (in_.take(xml_token_length(in_.rest())).empty()) in_.expected("a name");
    in_.accept_space();
  }
  in_.expect(")");
  return Type::kToken;
}

// Returns whether it has #PCDATA.
bool XmlDtd::content_model() {
  in_.expect("(");
  in_.accept_space();
  if (in_.accept("#PCDATA")) {
    mixed_content();
    return true;
  }
  // For each open group, its separator once that is known.
  std::vector<std::string_view> groups(1);
  for (;;) {
    for (in_.accept_space(); in_.accept("("); in_.accept_space()) groups.emplace_back();
    in_.name();
    accept_repetition(in_);
    for (in_.accept_space(); in_.accept(")"); in_.accept_space()) {
      accept_repetition(in_);
      groups.pop_back();
      if (groups.empty()) return false;
    }
    if (groups.back().empty()) groups.back() = in_.at("|") ? "|" : ",";
    in_.expect(groups.back());
  }
}

void XmlDtd::mixed_content() {
  bool names = false;
  for (in_.accept_space(); in_.accept("|"); in_.accept_space()) {
    in_.accept_space();
    in_.name();
    names = true;
  }
  if (!in_.accept(")*")) in_.expect(names ? ")*" : ")");
}

std::string_view XmlDtd::expand_reference(std::string& out) {
  if (in_.accept("#")) {
    append_utf8(out, in_.character_reference());
    return {};
  }
  const std::string_view name = in_.reference();
  if (const char c = predefined(name); c != '\0') {
    out += c;
    return {};
  }
  const auto found = entities_.find(name);
  if (found != entities_.end() && found->second.kind == XmlEntity::Kind::kInternal) {
    in_.enter(name, found->second);
    return {};
  }
  if (found == entities_.end() && xhtml_ && append_html_entity(out, name)) return {};
  if (!allows_reference(name)) {
    in_.fail("the entity &" + std::string(name) +
             (found == entities_.end() ? "; is not declared" : "; is not text"));
  }
  return name;
}

bool XmlDtd::allows_reference(std::string_view name) const {
  if (predefined(name) != '\0') return true;
  const auto found = entities_.find(name);
  return found == entities_.end() ? incomplete_ : found->second.kind == XmlEntity::Kind::kExternal;
}

std::string XmlDtd::attribute_value() {
  if (!in_.at_quote()) in_.expected("a value in quotes");
  const char quote = in_.take(1)[0];
  const std::size_t depth = in_.depth();
  std::string value;
  for (;;) {
    if (in_.rest().empty()) {
      if (in_.depth() == depth) in_.expected("the closing quote");
      in_.leave();
      continue;
    }
    value += in_.take(length_before<'"', '\'', '<', '&', '\t', '\n', '\r'>(in_.rest()));
    if (in_.rest().empty()) continue;
    const char c = in_.normalised(in_.take(1)[0]);
    if (c == quote && in_.depth() == depth) return value;
    if (c == '<') in_.fail(R"(an attribute value has a "<", or lacks its closing quote)");
    if (c != '&') {
      value += is_space(c) ? ' ' : c;
    } else if (const std::string_view name = expand_reference(value); !name.empty()) {
      value += unexpanded(name);
    }
  }
}

// XML forbids an external entity in a value, but one from an unread DTD may well be internal.
std::string XmlDtd::unexpanded(std::string_view name) const {
  std::string reference = '&' + std::string(name) + ';';
  const bool unread = entities_.count(name) == 0;
  if (unread && in_.rules().recover) return reference;
  in_.fail("an attribute value needs " + reference + ", whose text is outside the document" +
           (unread ? "; the option recover(true) keeps the reference as text" : ""));
}

std::string XmlDtd::join_tokens(std::string_view value) {
  std::string joined;
  for_each_word(value, [&](std::string_view word) {
    if (!joined.empty()) joined += ' ';
    joined += word;
  });
  return joined;
}

void XmlDtd::normalise(Attribute& attribute, Type type) {
  if (type == Type::kText) return;
  attribute.value = join_tokens(attribute.value);
  attribute.is_list = type == Type::kTokens;
}

bool XmlDtd::keeps(std::string_view element, const Attribute& attribute) const {
  if (!contains(attribute.value, " ")) return true;
  const auto list = attribute_lists_.find(element);
  if (list == attribute_lists_.end()) return true;
  const auto declared = list->second.types.find(attribute.name);
  if (declared == list->second.types.end()) return true;
  Attribute read = attribute;
  normalise(read, declared->second);
  return read.value == attribute.value;
}

XmlDtd::Completion XmlDtd::complete(Tag& tag) const {
  Completion completion;
  tag.mixed = mixed_.count(tag.name.local) != 0;
  const auto found = attribute_lists_.find(tag.name.local);
  if (found == attribute_lists_.end()) return completion;
  const AttributeList& list = found->second;
  std::set<std::string_view> given;
  for (std::size_t i = 0; i < tag.attributes.size(); ++i) {
    const auto declared = list.types.find(tag.attributes[i].name.local);
    if (declared == list.types.end()) continue;
    if (declared->second != Type::kText) completion.tokenized.push_back(i);
    tag.attributes[i].is_list = declared->second == Type::kTokens;
    if (!list.defaults.empty()) given.insert(declared->first);
  }
  for (const Attribute& attribute : list.defaults) {
    if (given.count(attribute.name) != 0) continue;
    completion.cost += attribute.name.size() + attribute.value.size();
    tag.attributes.push_back({{attribute.name, {}}, attribute.value, attribute.is_list});
  }
  return completion;
}

}  // namespace tp::text
