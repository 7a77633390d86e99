// From bytes to a tree: chooses the dialect and the encoding, and runs the reader.
#pragma once

#include <memory>
#include <string>

#include "document/builder.hpp"
#include "document/source.hpp"

namespace tp::text {

// Throws ReadError or TooLarge. `bytes` is not copied if it has room for Buffer::kPadding more.
std::unique_ptr<Source> read_document(std::string bytes, const ReadOptions& options,
                                      BuildOptions build = {});

}  // namespace tp::text
