#include "text/letter_case.hpp"

#include <algorithm>

#include "text/chars.hpp"
#include "text/letter_case_table.hpp"

namespace tp::text {
namespace {

// The last entry that does not start after the code, or null.
template <class Table>
const typename Table::value_type* entry_for(const Table& table, char32_t code) {
  const auto after = std::partition_point(table.begin(), table.end(),
                                          [&](const auto& entry) { return entry.first <= code; });
  return after == table.begin() ? nullptr : &after[-1];
}

// The ASCII letters that change start at `a`.
template <class Runs, class Expansions>
void append_mapped(std::string& out, std::string_view text, char a, const Runs& runs,
                   const Expansions& expansions) {
  for (std::size_t at = 0; at < text.size();) {
    if (const char c = text[at]; is_ascii(c)) {
      out += c >= a && c < a + 26 ? static_cast<char>(c ^ ('a' - 'A')) : c;
      ++at;
      continue;
    }
    const std::size_t start = at;
    const char32_t code = next_code(text, at);
    const CaseRun* run = entry_for(runs, code);
    if (run != nullptr && code - run->first <= run->span &&
        (code - run->first) % run->stride == 0) {
      append_utf8(out, code + static_cast<char32_t>(run->shift));
    } else if (const CaseExpansion* longer = entry_for(expansions, code);
               longer != nullptr && longer->first == code) {
      for (const char16_t each : longer->codes) append_utf8(out, each);
    } else {
      out += text.substr(start, at - start);
    }
  }
}

}  // namespace

void append_lower_case(std::string& out, std::string_view text) {
  append_mapped(out, text, 'A', kLowerRuns, kLowerExpansions);
}

void append_upper_case(std::string& out, std::string_view text) {
  append_mapped(out, text, 'a', kUpperRuns, kUpperExpansions);
}

}  // namespace tp::text
