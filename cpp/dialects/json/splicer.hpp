// Saves JSON with its source: copies what is equal or has moved, and writes the rest to fit in.
#pragma once

#include "document/save.hpp"

namespace tp::text {

// Throws Refusal or BadNode.
void splice_json(Row nodes, const SaveOptions& options, Encoder& encoder);

}  // namespace tp::text
