// Saves XML or HTML with the spelling of its source.
//
// Copied bytes can mean something else in a new place: an omitted end tag, an entity, white space
// that was dropped. Where that may be so, the result is read again. If it gives neither the tree
// nor what a save without a source would give, the elements at fault are spelled more strictly, and
// then wider and wider parts around them.
#pragma once

#include "document/save.hpp"

namespace tp::text {

void splice_markup(Row nodes, const SaveOptions& options, Encoder& encoder);

}  // namespace tp::text
