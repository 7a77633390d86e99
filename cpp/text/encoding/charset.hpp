// The places where a document names its own encoding.
#pragma once

#include <optional>
#include <string_view>

namespace tp::text {

// The label in what follows the "<?" of an XML declaration, as a part of `instruction`.
std::optional<std::string_view> declaration_charset(std::string_view instruction);

// The label that a meta element gives, as a part of `charset` or else of `content`. An attribute
// that it lacks is empty.
std::optional<std::string_view> meta_charset(std::string_view charset, std::string_view http_equiv,
                                             std::string_view content);

}  // namespace tp::text
