// The bytes among an element's children that belong to no node: the XML declaration, white space
// that the reader dropped, and stray tags.
//
// The first gap and the last belong to the parent. White space in another gap belongs to the node
// after it, and goes when that does. A new node gets a line like that of its neighbour. White space
// is never put beside text that it was not beside, since it would become a part of that.
#pragma once

#include "document/source.hpp"
#include "text/output.hpp"

namespace tp::text {

class Strays;

// What lies between a node of the source and the tag or the sibling before it, or after it. Where
// nodes share the bytes of an entity reference, it ends before it begins.
Span gap_before(const Source& source, Node node);
Span gap_after(const Source& source, Node node);

inline std::string_view text_in(const Source& source, Span span) {
  return span.begin < span.end ? source.text().substr(span.begin, span.end - span.begin) : "";
}

class Gaps {
 public:
  enum class Keep : unsigned char { kNone, kDeclaration, kAll };

  // For a new element, which has none.
  Gaps() = default;
  // With `preformatted`, the first gap is a line end that is dropped whatever follows it.
  // `strays` is null where texts can have no tags in them.
  Gaps(const Source& source, Node old_parent, Keep keep, bool preformatted, Strays* strays);

  // New siblings are about to be written, in the place of the old one `slot` or of none. Returns
  // whether they follow what they followed in the source.
  bool lead(Output& out, Node slot, bool beside_text);
  // The first old child that has not been passed, or kNoNode.
  [[nodiscard]] Node next() const { return next_; }
  // They took the places of the old siblings through this one.
  void pass(Node last_slot);
  // Returns whether the last child is the one that was last.
  bool trail(Output& out, bool beside_text);

 private:
  [[nodiscard]] Span first_gap() const;
  [[nodiscard]] Span last_gap() const;
  [[nodiscard]] bool is_blank_gap(Span gap) const;
  void copy(Output& out, Span gap, bool even_blank) const;
  void start(Output& out, bool even_blank);
  void skip_deleted(Output& out, Node until);
  void add_line(Output& out) const;

  const Source* source_ = nullptr;
  Strays* strays_ = nullptr;
  Node parent_ = kNoNode;
  // The first old child that has not been passed, and the one before it.
  Node next_ = kNoNode;
  Node passed_ = kNoNode;
  Keep keep_ = Keep::kNone;
  bool preformatted_ = false;
  bool started_ = false;
  // What was written last stands just before `next_` in the source.
  bool in_step_ = true;
};

}  // namespace tp::text
