// Between a document's events and its node/2 term.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "document/handler.hpp"
#include "swipl/foreign/foreign.hpp"

namespace tp::swipl {

// The text of an atom, a string or a number, in UTF-8.
std::string get_utf8(term_t term);

// `type` is PL_ATOM or PL_STRING.
void put_utf8(term_t into, int type, std::string_view text);

// `tree` is made of node/2 terms and proper lists. Its data are checked.
void emit_document(term_t tree, text::Handler& handler);

}  // namespace tp::swipl
