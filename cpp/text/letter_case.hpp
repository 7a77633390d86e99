// Lower and upper case of UTF-8, character by character and whatever the locale: ß becomes SS.
#pragma once

#include <string>
#include <string_view>

namespace tp::text {

void append_lower_case(std::string& out, std::string_view text);
void append_upper_case(std::string& out, std::string_view text);

}  // namespace tp::text
