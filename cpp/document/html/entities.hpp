// HTML's character references.
#pragma once

#include <string>
#include <string_view>

namespace tp::text {

// Appends what "&name;" stands for, and returns whether it stands for anything.
bool append_html_entity(std::string& out, std::string_view name);

// Replaces the references in `text`, as the HTML standard's tokenizer does.
std::string expand_html_references(std::string_view text, bool in_attribute);

}  // namespace tp::text
