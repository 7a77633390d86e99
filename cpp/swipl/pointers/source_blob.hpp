// A document's source as an argument: an opaque blob.
#pragma once

#include "document/source.hpp"
#include "swipl/foreign/foreign.hpp"

namespace tp::swipl {

// Anything else is a type_error(document_source, _). The result lives as long as `term` does.
const text::Source& get_source(term_t term);
void put_source(term_t into, const Ref<text::Source>& source);

}  // namespace tp::swipl
