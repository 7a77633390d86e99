// Floats, strings and big numbers as bytes. Equal terms give equal bytes.
#pragma once

#include <string>
#include <string_view>

#include "swipl/foreign/foreign.hpp"
#include "tree/store.hpp"

namespace tp::swipl {

// `type` is the term's PL_term_type. Replaces the contents of `bytes`.
Record::Kind get_atomic_bytes(term_t term, int type, std::string& bytes);
// For bytes of the kind kRecorded.
void put_recorded_bytes(term_t into, std::string_view bytes);
// With the atom of that text.
bool unify_text(term_t term, std::string_view utf8);
// Needs one scratch reference.
bool unify_atomic_bytes(term_t term, Record record, term_t scratch);

}  // namespace tp::swipl
