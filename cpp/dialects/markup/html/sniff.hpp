// What a page says about itself, found before it is decoded and without reading all of it.
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

namespace tp::text {

enum class HtmlClaim : unsigned char {
  kNone,
  kHtml,
  kXhtml,  // The doctype is html, and the html tag has xmlns.
};

// Goes by the doctype and the first tag.
HtmlClaim find_html_claim(std::string_view bytes);

// Calls `accept` with the label and the place of each meta element that names a charset, until it
// returns true. The page is tokenized only as far as the last "<meta" that "charset" follows.
void find_meta_charsets(std::string_view bytes,
                        const std::function<bool(std::string_view, std::size_t)>& accept);

}  // namespace tp::text
