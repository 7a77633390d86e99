// What the code that XML and HTML share needs to know of each.
#pragma once

#include <memory>

#include "document/dialect.hpp"

namespace tp::text {

class MarkupWriter;
class Output;
class TagMaker;
struct WriterOptions;

struct Markup : Dialect {
  bool html = false;
  // Names are URI:Local.
  bool namespaces = false;
  std::unique_ptr<MarkupWriter> (*make_writer)(Output&, const WriterOptions&, TagMaker&) = nullptr;
};

// For the dialect that has called into this folder.
inline const Markup& markup_of(const Dialect* dialect) {
  return static_cast<const Markup&>(*dialect);
}

}  // namespace tp::text
