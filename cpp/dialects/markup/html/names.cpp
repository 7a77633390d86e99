#include "dialects/markup/html/names.hpp"

#include <algorithm>
#include <utility>

#include "dialects/markup/common/entities.hpp"
#include "text/chars.hpp"

namespace tp::text {

// In the order of HtmlName, which is alphabetical.
const std::vector<HtmlNames::Entry>& HtmlNames::fixed_entries() {
  static const auto entries = [] {
    std::vector<Entry> all;
    for_each_word(
        "a address body br button caption col colgroup dd dialog div dt font form "
        "frameset head hr html image img input li meta nobr noscript ol optgroup option p rb rp rt "
        "rtc ruby select table tbody td template tfoot th thead tr ul",
        [&](std::string_view name) {
          all.push_back({name, place_element(name, Language::kHtml)});
        });
    return all;
  }();
  return entries;
}

HtmlNames::HtmlNames() : entries_(fixed_entries()) {}

HtmlName HtmlNames::find(std::string_view written) {
  if (written.size() >= sizeof(std::uint64_t)) return look_up(written);
  std::uint64_t key = written.size();
  for (const char c : written) key = (key << 8U) | static_cast<unsigned char>(c);
  Recent& recent = recent_[(key * 0x9E3779B97F4A7C15U) >> 56U];
  if (recent.written != key) recent = {key, look_up(written)};
  return recent.tag;
}

HtmlName HtmlNames::look_up(std::string_view written) {
  std::string name;
  append_html_name(name, written);
  const std::vector<Entry>& fixed = fixed_entries();
  const auto found = std::partition_point(fixed.begin(), fixed.end(),
                                          [&](const Entry& entry) { return entry.name < name; });
  if (found != fixed.end() && found->name == name)
    return static_cast<HtmlName>(found - fixed.begin());
  const auto [other, added] = others_.try_emplace(std::move(name), static_cast<HtmlName>(size()));
  if (added) entries_.push_back({other->first, place_element(other->first, Language::kHtml)});
  return other->second;
}

}  // namespace tp::text
