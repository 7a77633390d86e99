// The quickest test of UTF-8, for the processors that have it.
#pragma once

#include <cstddef>
#include <string_view>

namespace tp::text {

// Passes over blocks of text in which no byte is wrong given the three before it, so `at` is at
// least 3. With `xml`, the characters that XML forbids are wrong too. Without AVX2 it returns `at`.
std::size_t skip_valid_by_avx2(std::string_view text, std::size_t at, bool xml);

}  // namespace tp::text
