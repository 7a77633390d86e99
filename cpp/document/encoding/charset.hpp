// The places where a document names its own encoding.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "document/handler.hpp"

namespace tp::text {

// The label in what follows the "<?" of an XML declaration, as a part of `instruction`.
std::optional<std::string_view> declaration_charset(std::string_view instruction);

// The label that a meta element gives, as a part of one of its attribute values.
std::optional<std::string_view> meta_charset(Element& element);

// These make a label, if there is one, say UTF-8.
void declare_utf8(Element& element);
void declare_utf8(std::string& instruction);

}  // namespace tp::text
