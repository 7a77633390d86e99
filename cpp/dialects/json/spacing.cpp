#include "dialects/json/spacing.hpp"

#include <algorithm>

#include "dialects/json/syntax.hpp"
#include "diff/diff.hpp"

namespace tp::text {
namespace {

constexpr std::string_view kBlanks = " \t";

// Positions in a text of fillers and punctuation, or kNowhere.
struct Landmarks {
  explicit Landmarks(std::string_view text) {
    for (std::size_t at = 0; at < text.size();) {
      const char c = text[at];
      if (c == '/') {
        last_comment = at;
        comments_end = at += comment_length(text.substr(at));
        continue;
      }
      if (c == ',' || c == ':') punctuation = at;
      if (c == '\r' || (c == '\n' && (at == 0 || text[at - 1] != '\r'))) {
        first_line_end = std::min(first_line_end, at);
        if (last_line_end != kNowhere && comments_end <= last_line_end) last_blank_line_end = at;
        last_line_end = at;
      }
      ++at;
    }
  }

  std::size_t punctuation = kNowhere;
  std::size_t first_line_end = kNowhere;
  std::size_t last_line_end = kNowhere;
  std::size_t last_blank_line_end = 0;
  std::size_t last_comment = kNowhere;
  std::size_t comments_end = 0;
};

std::string_view between(const Source& source, Offset begin, Offset end) {
  return source.text().substr(begin, end - begin);
}

// From `begin` to the child `next`, or with kNoNode to the closing of `container`.
JsonGap read_gap(const Source& source, Offset begin, Node next, Node container) {
  const Span end = next != kNoNode ? source.spans.opening(next) : source.spans.closing(container);
  std::string_view rest = between(source, begin, end.begin);
  JsonGap gap;
  if (const std::size_t comma = Landmarks(rest).punctuation; comma != kNowhere) {
    gap.before_comma = rest.substr(0, comma);
    gap.comma = rest.substr(comma, 1);
    rest.remove_prefix(comma + 1);
  }
  const Landmarks marks(rest);
  std::size_t cut = marks.first_line_end;
  if (cut == kNowhere) cut = next == kNoNode ? marks.comments_end : 0;
  gap.trail = rest.substr(0, cut);
  gap.lead = rest.substr(cut);
  return gap;
}

// More than one space lines something up, which a new member would not do by copying it.
std::string_view plain_space(std::string_view filler) {
  return filler.size() > 1 || has_line_end(filler) ? " " : filler;
}

void adopt_colon(JsonLayout& layout, const Source& source, Node key) {
  const BySide<std::string_view> fillers = around_colon(source, key);
  layout.around_colon = {fillers.left.size() == 1 ? plain_space(fillers.left) : "",
                         plain_space(fillers.right)};
  layout.after_comma = layout.around_colon.right;
}

}  // namespace

JsonGap first_gap(const Source& source, Node container) {
  return read_gap(source, source.spans.opening(container).end, source.tree->first_child(container),
                  container);
}

JsonGap gap_following(const Source& source, Node child) {
  return read_gap(source, source.spans.closing(child).end, source.tree->next_sibling(child),
                  source.tree->parent(child));
}

BySide<std::string_view> around_colon(const Source& source, Node key) {
  const std::string_view text =
      between(source, source.spans.opening(key).end, source.spans.opening(key + 1).begin);
  const std::size_t colon = Landmarks(text).punctuation;
  return {text.substr(0, colon), text.substr(colon + 1)};
}

std::optional<JsonGap> gap_beside(const Source& source, Node child) {
  if (source.tree->next_sibling(child) == kNoNode) child = source.tree->previous_sibling(child);
  if (child == kNoNode) return std::nullopt;
  return gap_following(source, child);
}

bool has_line_end(std::string_view filler) { return Landmarks(filler).last_line_end != kNowhere; }

std::string_view lines_above(std::string_view filler) {
  const std::size_t end = Landmarks(filler).last_line_end;
  return filler.substr(0, end == kNowhere ? 0 : end);
}

std::string_view first_line(std::string_view filler) {
  return filler.substr(0, Landmarks(filler).first_line_end);
}

std::string_view loose_lines(std::string_view filler) {
  return filler.substr(0, Landmarks(filler).last_blank_line_end);
}

std::string_view without_leading_space(std::string_view filler) {
  return filler.substr(skip_over(filler, 0, kXmlSpace));
}

std::string_view spacing_of(std::string_view filler) {
  filler.remove_prefix(lines_above(filler).size());
  return filler.substr(0, skip_over(filler, 0, kXmlSpace));
}

std::string_view without_line_end(std::string_view spacing) {
  return spacing.substr(skip_to(spacing, 0, kBlanks));
}

std::string_view through_comments(std::string_view filler) {
  return filler.substr(0, Landmarks(filler).comments_end);
}

bool ends_in_line_comment(std::string_view filler) {
  const Landmarks marks(filler);
  return marks.last_comment != kNowhere && marks.comments_end == filler.size() &&
         filler[marks.last_comment + 1] == '/';
}

JsonLayout document_layout(const Source& source) {
  constexpr Count kMostSearched = 100;
  const Tree& tree = *source.tree;
  JsonLayout layout;
  layout.unit = "  ";
  layout.after_comma = layout.around_colon.right = " ";
  for (Node node{std::min(tree.size(), kMostSearched) - 1}; node > kRoot + 1; node = node - 1) {
    if (is_key(tree, node)) {
      adopt_colon(layout, source, node);
    } else if (tree.parent(node) != kRoot && tree.next_sibling(node) != kNoNode) {
      const std::string_view lead = gap_following(source, node).lead;
      if (!has_line_end(lead)) layout.after_comma = layout.around_colon.right = plain_space(lead);
    }
  }
  if (tree.size() > 1 && !tree.is_leaf(kRoot + 1))
    layout = layout_around(source, kRoot + 2, layout);
  return layout;
}

JsonLayout layout_around(const Source& source, Node child, const JsonLayout& outer) {
  const Tree& tree = *source.tree;
  const Node container = tree.parent(child);
  JsonLayout layout = outer;
  layout.model = child;
  if (container == kRoot) return layout;
  if (is_key(tree, child)) adopt_colon(layout, source, child);
  const std::string_view first = spacing_of(first_gap(source, container).lead);
  const std::optional<JsonGap> gap = gap_beside(source, child);
  layout.lines = has_line_end(first);
  layout.padding = layout.lines ? "" : plain_space(first);
  if (gap && !has_line_end(gap->lead)) layout.after_comma = plain_space(spacing_of(gap->lead));
  if (!layout.lines) return layout;

  const std::string_view before = source.text().substr(0, source.spans.closing(container).begin);
  const std::size_t last = before.find_last_not_of(kBlanks);
  const std::string_view closing = before.substr(last + 1);
  const std::string_view inner = without_line_end(first);
  if (is_space(before[last]) && starts_with(inner, closing))
    layout.unit = inner.substr(closing.size());
  return layout;
}

JsonLayout layout_like_neighbour(const Source& source, const Tree& tree, Node container,
                                 const JsonLayout& outer) {
  constexpr int kMostEachWay = 16;
  const Tree& old = *source.tree;
  const NodeKind kind = json_kind(tree.datum(container));
  const Node above = tree.parent(container);
  Node best = kNoNode;
  const auto is_namesake = [&](Node sibling) {
    const Node value = is_key(old, sibling) ? sibling + 1 : sibling;
    if (old.is_leaf(value) || kind_of(old.datum(value)) != kind) return false;
    const bool same = value != sibling && above != kNoNode &&
                      datum_digest(old, sibling) == datum_digest(tree, above);
    if (same || best == kNoNode) best = value;
    return same;
  };
  bool found = false;
  for (const Side side : {Side::kLeft, Side::kRight}) {
    Node sibling = outer.model;
    for (int i = 0; !found && i < kMostEachWay && sibling != kNoNode; ++i) {
      found = is_namesake(sibling);
      sibling = side == Side::kLeft ? old.previous_sibling(sibling) : old.next_sibling(sibling);
    }
  }
  if (best != kNoNode) return layout_around(source, best + 1, outer);
  JsonLayout layout = outer;
  layout.model = kNoNode;
  return layout;
}

}  // namespace tp::text
