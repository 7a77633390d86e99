// Names with a namespace prefix, and the attributes that declare one.
#pragma once

#include <optional>
#include <string_view>

namespace tp::text {

// What comes before the colon; empty if there is none.
inline std::string_view prefix_in(std::string_view name) {
  const std::size_t colon = name.find(':');
  return name.substr(0, colon == std::string_view::npos ? 0 : colon);
}

// The prefix that an attribute declares, which is empty for the default namespace. Its name is
// URI:Local, or as it is written if `uri` is empty.
inline std::optional<std::string_view> declared_prefix(std::string_view uri,
                                                       std::string_view name) {
  constexpr std::string_view kXmlns = "xmlns";
  if (!uri.empty()) return uri == kXmlns ? std::optional(name) : std::nullopt;
  if (name.substr(0, kXmlns.size()) != kXmlns) return std::nullopt;
  name.remove_prefix(kXmlns.size());
  if (name.empty()) return name;
  return name.size() > 1 && name[0] == ':' ? std::optional(name.substr(1)) : std::nullopt;
}

}  // namespace tp::text
