// Which markup a text or a tree is, and the encoding that its bytes declare.
#pragma once

#include <string>
#include <string_view>

#include "tree/tree.hpp"

namespace tp::text {

// The doctype and the first element decide.
bool is_html_text(std::string_view text);
// Its doctype or root is html, without a namespace.
bool is_html_tree(const Tree& tree);

// They throw ReadError for an unknown label, unless HTML is to recover.
std::string xml_encoding(std::string_view bytes, bool recover);
std::string html_encoding(std::string_view bytes, bool recover);

}  // namespace tp::text
