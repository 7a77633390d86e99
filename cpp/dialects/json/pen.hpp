// Writes the text of a JSON source at the depth that it has now, and ends the line before anything
// else can get into a comment.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "document/source.hpp"
#include "text/output.hpp"

namespace tp::text {

// Lines that start with `from` in the source start with `to`.
struct Shift {
  [[nodiscard]] std::string apply(std::string_view indentation) const;

  std::string_view from;
  std::string to;
};

class JsonPen {
 public:
  JsonPen(const Source& source, Output& out) : source_(source), out_(out) {}

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] Output& out() const { return out_; }

  // For an old node that goes on a line with this indentation.
  Shift shift_for(Node old_node, std::string indentation);
  // It holds for all that follows, and must last that long.
  void use(const Shift& shift) { shift_ = &shift; }
  [[nodiscard]] bool is_in_comment() const { return in_comment_; }

  // White space and comments.
  void fill(std::string_view filler);
  // Comments that may share a line with one that is open. The shift is to that line.
  void add_comments(std::string_view comments);
  // Whole tokens of the source.
  void copy(Offset begin, Offset end) { write(source_.text().substr(begin, end - begin)); }

  // A token comes next. If that needs a new line, this is its indentation before the shift.
  void leave_comment(std::string_view indentation);
  // Makes sure that a line has just begun.
  void start_line(std::string_view indentation);
  void end_line();

 private:
  void write(std::string_view text);
  void put(std::string_view text);

  const Source& source_;
  Output& out_;
  Shift none_;
  const Shift* shift_ = &none_;
  // From the first time that they are needed.
  std::vector<Offset> line_starts_;
  // What the line that has just begun starts with, unless it stays empty.
  std::string owed_;
  // The same for the next line, if an added comment is all that ends this one.
  std::string hanging_;
  bool in_comment_ = false;
  bool blank_line_ = true;
};

}  // namespace tp::text
