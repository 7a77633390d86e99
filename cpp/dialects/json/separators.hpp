// Writes what lies between the children of one old JSON container, or of the document, as those
// are kept, deleted and joined by new ones.
//
// A deleted child takes its comma and its line with it, and leaves the comments that do not go
// elsewhere (comments.hpp). A new one is spaced as the nearest two old ones are. A comma follows
// the last child if one did in the source.
#pragma once

#include <forward_list>
#include <optional>
#include <string>
#include <string_view>

#include "dialects/json/comments.hpp"
#include "dialects/json/pen.hpp"
#include "dialects/json/spacing.hpp"

namespace tp::text {

class Separators {
 public:
  // Writes the opening. `indentation` is that of the line on which it stands.
  Separators(JsonPen& pen, const CommentMoves& moves, Node container, const JsonLayout& outer,
             std::string_view indentation);
  Separators(const Separators&) = delete;
  Separators& operator=(const Separators&) = delete;
  ~Separators() = default;

  // Before new siblings, which take the place of the old one `slot` or of none.
  void lead(Node slot, Node origin);
  // After them. They took the places through `last_slot`, and others may follow.
  void follow(Node last_slot, bool more);
  // Writes the closing too.
  void close();

  // These are for the child that is being written.
  [[nodiscard]] std::string_view indentation() const { return indentation_; }
  [[nodiscard]] JsonLayout layout() const;
  [[nodiscard]] bool comma_starts_line() const { return has_line_end(separator().left); }
  [[nodiscard]] bool comma_ends_line() const { return has_line_end(separator().right); }

 private:
  // The white space on both sides of a comma.
  [[nodiscard]] BySide<std::string> separator() const;
  [[nodiscard]] Node nearest_child() const;
  [[nodiscard]] bool has_trailing_comma() const;
  void lead_old();
  void lead_new();
  void skip_deleted(Node until);
  void keep_comments(std::string_view filler, std::string_view& spacing);
  void keep_colon_comments(Node child, std::string_view& spacing);
  void drop_lead(bool deleted);
  void pass(Node child, bool deleted);
  void note_line(std::string_view filler);

  JsonPen& pen_;
  const CommentMoves& moves_;
  const Source& source_;
  Node container_;
  JsonLayout outer_;
  std::string_view outer_indentation_;
  // A view into the source, or into `new_line_`.
  std::string_view indentation_;
  std::string new_line_;
  // The first old child that has not been passed, the one before it, and the gap between them.
  Node next_;
  Node passed_ = kNoNode;
  JsonGap gap_;
  // Leads without their own comments, into which views may point.
  std::forward_list<std::string> leads_;
  // The white space before deleted children, which the next child may need.
  std::optional<std::string_view> vacant_;
  // Whether the place that is being filled is `next_`.
  bool in_slot_ = false;
  bool started_ = false;
  bool commented_ = false;
};

}  // namespace tp::text
