// Puts nodes on lines of their own, where white space means nothing.
//
// The children of an element fall into runs. In XML they are one run. In HTML each block is apart
// from the runs around it. A run is loose if it has no text but blanks, and no inline element.
// There line breaks take the place of blank text. Other runs stay as they are.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "dialects/markup/common/tags.hpp"
#include "diff/diff.hpp"
#include "text/output.hpp"

namespace tp::text {

class Indentation {
 public:
  Indentation(Row top, std::size_t width, bool html, Output& out);

  // Breaks the line in front of a node, if it should be. Returns whether to write the node.
  bool before(Node node);
  // After an element's start tag, and before its end tag.
  void enter(Node node, const StartTag& tag);
  void leave();

 private:
  // A neutral node goes with the run that it is in.
  enum class Role : unsigned char { kBlank, kNeutral, kInline, kBlock };

  struct Level {
    Node first;
    Node end;
    // All that is in it stays as it is.
    bool fixed = false;
    // Likewise, until an element says xml:space="default".
    bool preserved = false;
    // Of the current run.
    Node run_end = kRoot;
    bool loose = true;
  };

  Role role_of(Node node);
  void start_run(Level& level, Node first);
  void break_line(std::size_t depth);

  const Tree& tree_;
  std::size_t width_;
  bool html_;
  Output& out_;
  std::vector<Level> levels_;
  std::string scratch_;
};

}  // namespace tp::text
