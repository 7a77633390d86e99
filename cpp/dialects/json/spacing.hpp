// Reads what lies between the nodes of a JSON source, and the layout that it shows.
//
// A "filler" is white space and comments. Every view is into the source's text.
#pragma once

#include <optional>
#include <string_view>

#include "dialects/json/writer.hpp"
#include "document/source.hpp"

namespace tp::text {

// What lies between two siblings, or between a child and a bracket, in this order.
struct JsonGap {
  std::string_view before_comma;
  // Empty if there is none.
  std::string_view comma;
  // The rest of the line, which belongs to what came before.
  std::string_view trail;
  // This belongs to what comes next.
  std::string_view lead;
};

JsonGap first_gap(const Source& source, Node container);
JsonGap gap_following(const Source& source, Node child);
// The fillers on both sides of a member's colon.
BySide<std::string_view> around_colon(const Source& source, Node key);
// The gap after this child, or else the one before it. Nothing for an only child.
std::optional<JsonGap> gap_beside(const Source& source, Node child);

// A line end inside a comment does not count.
bool has_line_end(std::string_view filler);
// All before the last line end. It is empty if there is none.
std::string_view lines_above(std::string_view filler);
// All before the first.
std::string_view first_line(std::string_view filler);
// All before the end of the last blank line, which parts that from the next node.
std::string_view loose_lines(std::string_view filler);
std::string_view without_leading_space(std::string_view filler);
// The last line end and the indentation after it, or without one the white space at the start.
std::string_view spacing_of(std::string_view filler);
std::string_view without_line_end(std::string_view spacing);
// From the start of the filler through its last comment.
std::string_view through_comments(std::string_view filler);
bool ends_in_line_comment(std::string_view filler);

// For values that have nothing nearer to go by.
JsonLayout document_layout(const Source& source);
// That of the container of `child`, as it is near there. What it does not show is as in `outer`.
JsonLayout layout_around(const Source& source, Node child, const JsonLayout& outer);
// For a new container: like one of its kind near `outer.model`, best with its key, else as `outer`.
JsonLayout layout_like_neighbour(const Source& source, const Tree& tree, Node container,
                                 const JsonLayout& outer);

}  // namespace tp::text
