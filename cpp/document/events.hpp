// A document as a stream of events. Readers produce them, the builder consumes them, and filters
// do both. All text is valid UTF-8 with "\n" for line ends, and a view lasts only for the call.
// Text that is a view into the reader's input is kept without a copy.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "tree/packing.hpp"

namespace tp::text {

using tp::Leaf;

// An offset in bytes into a document's UTF-8 text.
using Offset = std::uint32_t;
constexpr std::size_t kMostTextBytes = 0xFFFF0000;

// A whole word, so that a Span is passed in two registers.
using Marks = std::uint64_t;
// It starts or ends inside an entity's text. Its span covers the outermost reference, which the
// spans of other nodes may cover too.
constexpr Marks kFromEntity = 1;
// The text holds a CDATA section, whose delimiters are in the span.
constexpr Marks kCdata = 2;

// The bytes of a tag, or of a whole leaf with its delimiters. A tag that the reader supplied has an
// empty span, at the place that caused it.
struct Span {
  Offset begin;
  Offset end;
  Marks marks = 0;
};

struct TagName {
  std::string_view local;  // With its prefix, unless `uri` stands for that.
  std::string_view uri;
};

struct TagAttribute {
  TagName name;
  std::string_view value;
  bool is_list = false;  // The DTD declares a list of tokens, which single spaces separate.
};

struct Tag {
  TagName name;
  std::vector<TagAttribute> attributes;
  bool mixed = false;  // Its DTD or HTML allows text in it, so blank text may separate words.
  // Set by a reader that will send this very object again, with only its values changed. The
  // receiver may then keep in `memo`, which starts as 0, what it has made of the names.
  bool recurs = false;
  mutable std::uint64_t memo = 0;
};

class Events {
 public:
  Events() = default;
  Events(const Events&) = delete;
  Events& operator=(const Events&) = delete;
  virtual ~Events() = default;

  virtual void open(const Tag& tag, Span span) = 0;
  // After <a/> the span is empty, at the end of that tag.
  virtual void close(Span span) = 0;
  virtual void leaf(Leaf kind, std::string_view text, Span span) = 0;
  virtual void finish() = 0;
};

// An attribute whose name another has too, or null. O(n log n).
const TagAttribute* repeated_attribute(const Tag& tag);

}  // namespace tp::text
