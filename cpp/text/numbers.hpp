// Decimal numbers to and from floats, exactly and whatever the locale.
#pragma once

#include <string>
#include <string_view>

namespace tp::text {

// The float nearest to a valid number of JSON or XPath, which is an infinity if that is too large.
double read_float(std::string_view number);

// The shortest text that reads back as this finite float, and not as an integer.
std::string float_text(double value);

}  // namespace tp::text
