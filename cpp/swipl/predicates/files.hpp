// Where a save's bytes go, and the errors on the way. Bytes are a string with a character for each.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "text/encoding/encoder.hpp"
#include "text/errors.hpp"

class PlTerm;

namespace tp::swipl {

// on_behalf_of/2 puts the export's name into the context. `reason` may be null.
[[noreturn]] void raise_with(const PlTerm& formal, const char* reason);
[[noreturn]] void raise_refusal(const text::Refusal& refusal);

bool unify_bytes(const PlTerm& term, std::string_view bytes);

// The file gets all that `write` gives to the sink, or nothing. See FileReplacement.
void replace_file(const PlTerm& file, std::optional<std::string_view> expected,
                  const std::function<void(const text::Sink&)>& write);

}  // namespace tp::swipl
