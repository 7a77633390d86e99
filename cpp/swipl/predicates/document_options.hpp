// What the predicates that load and save documents share. Prolog has checked the options' types.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "document/source.hpp"

class PlTerm;

namespace tp::swipl {

// An option is a list of its value, or the empty list.
std::optional<PlTerm> given(const PlTerm& option);

bool is_true(const PlTerm& flag);
const text::Dialect& get_dialect(const PlTerm& term);
std::string get_encoding(const PlTerm& label);

// For an error: the atom of as much of `text` as is valid UTF-8.
PlTerm valid_atom(std::string_view text);

}  // namespace tp::swipl
