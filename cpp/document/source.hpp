// A document as it was read: its bytes, the tree that they gave, and where each node lies.
//
// A source is beside its tree and not in it, since two files can spell one tree differently.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "document/dialect.hpp"
#include "document/events.hpp"
#include "text/chars.hpp"
#include "tree/buffer.hpp"
#include "tree/tree.hpp"

namespace tp::text {

// The ways of library(sgml) to treat white space.
enum class Space : unsigned char {
  kPreserve,
  kSgml,     // Drops a line end just after a start tag or just before an end tag.
  kDefault,  // Also makes each run of white space one space.
  kRemove,   // Also trims each text.
};

struct ReadOptions {
  // If it is null, `guess` is asked.
  const Dialect* dialect = nullptr;
  const Dialect& (*guess)(std::string_view text, const ReadOptions& options) = nullptr;
  std::optional<std::string> encoding{};  // From find_encoding. A byte-order mark overrides it.
  Space space = Space::kPreserve;
  bool fragment = false;
  bool recover = false;
};

// By preorder number, as offsets into Source::text().
//
// A leaf's closing is empty, at its end. The root opens with the byte-order mark, if any, and
// closes at the end of the text. What belongs to no node lies between spans: the XML declaration,
// white space outside the root element or dropped by a `space` mode, stray tags, JSON's commas.
// Under a `space` mode a text's span also covers the white space that was trimmed from it.
class Spans {
 public:
  [[nodiscard]] Span opening(Node node) const {
    const Entry& entry = entries_[node.value];
    return {entry.begin, entry.content_begin, marks_[node.value]};
  }
  [[nodiscard]] Span closing(Node node) const {
    const Entry& entry = entries_[node.value];
    return {entry.content_end, entry.end};
  }

  void reserve(std::size_t nodes) {
    memory::reserve(entries_, nodes);
    marks_.reserve(nodes);
  }
  // Adds the next node, as a leaf until it is closed.
  void open(Span span) {
    Entry& entry = entries_.emplace_back();
    entry.begin = span.begin;
    entry.content_begin = entry.content_end = entry.end = span.end;
    marks_.push_back(static_cast<std::uint8_t>(span.marks));
  }
  void close(Node node, Span span) {
    entries_[node.value].content_end = span.begin;
    entries_[node.value].end = span.end;
  }
  [[nodiscard]] std::size_t bytes() const { return entries_.size() * (sizeof(Entry) + 1); }

 private:
  struct Entry {
    Offset begin;
    Offset content_begin;
    Offset content_end;
    Offset end;
  };

  std::vector<Entry> entries_;
  // Of the openings.
  std::vector<std::uint8_t> marks_;
};

struct Source : Counted {
  [[nodiscard]] std::string_view bytes() const { return raw->view(); }
  // In UTF-8, with its line ends as they were, and U+FEFF for a byte-order mark.
  [[nodiscard]] std::string_view text() const { return decoded->view(); }
  [[nodiscard]] bool has_bom() const { return starts_with(text(), kByteOrderMark); }
  [[nodiscard]] std::string_view after_mark() const { return text().substr(has_bom() ? 3 : 0); }

  // One buffer if the bytes are UTF-8.
  Ref<Buffer> raw;
  Ref<Buffer> decoded;
  // As given. `dialect` and `encoding` are what came of them.
  ReadOptions options;
  const Dialect* dialect = nullptr;
  std::string encoding;
  // Always flat.
  Ref<Tree> tree;
  // Empty unless they were asked for.
  Spans spans;
  // Built by position_of.
  Slot<Counted> milestones;
  memory::Charge charge;
};

}  // namespace tp::text
