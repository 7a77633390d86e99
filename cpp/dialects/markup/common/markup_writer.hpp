// How a dialect spells nodes, and what it refuses. Every fault is a Refusal.
//
// Checking where a node stands is apart from writing it, so that a save with a source can put
// copied bytes in the place of any piece.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "dialects/markup/common/tags.hpp"
#include "text/output.hpp"

namespace tp::text {

struct WriterOptions {
  std::string encoding;
  // Any nodes may be at the top.
  bool fragment = false;
  // A part of a document, whose doctype and charset are not its concern.
  bool excerpt = false;
  // The caller lays out the top, and a label that means the encoding may stay as it is.
  bool splicing = false;
};

class MarkupWriter {
 public:
  MarkupWriter(Output& out, WriterOptions options) : out_(out), options_(std::move(options)) {}
  MarkupWriter(const MarkupWriter&) = delete;
  MarkupWriter& operator=(const MarkupWriter&) = delete;
  virtual ~MarkupWriter() = default;

  // An element begins. Its names have their prefixes, and may be put in lower case.
  virtual void enter(StartTag& tag) = 0;
  // If the element names a charset, it is made to name the encoding.
  virtual void relabel(StartTag& tag) = 0;
  // Returns whether it needs an end tag.
  virtual bool start_tag(const StartTag& tag, bool empty) = 0;
  // After a start tag that was copied or written in parts.
  virtual void start_content() {}
  virtual void end_tag() = 0;
  virtual void leave() = 0;

  // These three are for the element that was entered last. A value gets no quotes of its own.
  virtual void attribute(const MarkupAttribute& attribute, char quote) = 0;
  virtual void name(const Word& name, bool attribute) = 0;
  virtual void value(const MarkupAttribute& attribute, char quote) = 0;

  // A leaf is about to be copied, or written in parts by `text`.
  virtual void admit(LeafText leaf) = 0;
  // Nodes inside an element are about to be copied from a place where they read the same.
  virtual void admit_copies() {}
  // Appends what a piece of text without white space or markup reads as here. Fails if that is not
  // only text.
  virtual bool read_word(std::string_view written, std::string& text) = 0;
  virtual void text(std::string_view text) = 0;
  virtual void leaf(LeafText leaf) = 0;
  virtual void finish() = 0;

  // Nothing more may be written, not even an end tag.
  [[nodiscard]] bool ended() const { return ended_; }
  // What was written has a meta element or a declaration that names its charset.
  [[nodiscard]] bool labelled() const { return labelled_; }

 protected:
  // `label` is a part of `text`. Returns the text with a label that is true, in `scratch` if new.
  std::string_view true_label(std::string_view text, std::string_view label, std::string& scratch);
  void relabel_meta(StartTag& tag);
  // At the very start, U+FEFF would be taken for a byte-order mark. Returns the rest.
  std::string_view escape_mark(std::string_view text);
  [[nodiscard]] bool lays_out_top() const { return !options_.fragment && !options_.splicing; }

  // NOLINTBEGIN(*-non-private-member-variables-in-classes): the state that both dialects have.
  Output& out_;
  const WriterOptions options_;
  bool ended_ = false;
  bool labelled_ = false;
  // NOLINTEND(*-non-private-member-variables-in-classes)

 private:
  std::string relabelled_;
};

}  // namespace tp::text
