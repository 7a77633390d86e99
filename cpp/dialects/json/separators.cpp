#include "dialects/json/separators.hpp"

#include <utility>

#include "text/chars.hpp"

namespace tp::text {

Separators::Separators(JsonPen& pen, const CommentMoves& moves, Node container,
                       const JsonLayout& outer, std::string_view indentation)
    : pen_(pen),
      moves_(moves),
      source_(pen.source()),
      container_(container),
      outer_(outer),
      outer_indentation_(indentation),
      indentation_(indentation),
      next_(source_.tree->first_child(container)),
      gap_(first_gap(source_, container)) {
  const Span opening = source_.spans.opening(container);
  pen_.out().copy(opening.begin, opening.end);
  pen_.fill(gap_.trail);
  commented_ = !is_blank(gap_.trail);
  if (next_ != kNoNode) return;
  // New children come after the comments of an empty container.
  const std::string_view comments = through_comments(gap_.lead);
  pen_.fill(comments);
  gap_.lead.remove_prefix(comments.size());
  commented_ = commented_ || !comments.empty();
}

Node Separators::nearest_child() const { return in_slot_ || passed_ == kNoNode ? next_ : passed_; }

JsonLayout Separators::layout() const {
  if (nearest_child() != kNoNode) return layout_around(source_, nearest_child(), outer_);
  JsonLayout layout = outer_;
  layout.lines = container_ != kRoot && has_line_end(gap_.lead);
  layout.model = kNoNode;
  return layout;
}

BySide<std::string> Separators::separator() const {
  const Node child = nearest_child();
  if (const auto gap = child != kNoNode ? gap_beside(source_, child) : std::nullopt) {
    const std::string_view before = gap->before_comma;
    return {std::string(has_line_end(before) || is_blank(before) ? spacing_of(before) : ""),
            std::string(spacing_of(gap->lead))};
  }
  const std::string first(
      spacing_of(child != kNoNode ? first_gap(source_, container_).lead : gap_.lead));
  if (has_line_end(first)) return {"", child != kNoNode ? first : first + std::string(outer_.unit)};
  return {"", first.empty() ? std::string(layout().after_comma) : first};
}

void Separators::lead(Node slot, Node origin) {
  in_slot_ = slot != kNoNode;
  if (in_slot_) {
    skip_deleted(slot);
    drop_lead(false);
    lead_old();
    std::string_view spacing;
    if (origin != slot) keep_colon_comments(slot, spacing);
    if (!spacing.empty()) pen_.fill(" ");
  } else {
    lead_new();
  }
  if (pen_.is_in_comment()) pen_.start_line(indentation_);
  // Nothing but white space keeps two values of a fragment apart.
  const char last = pen_.out().back();
  if (container_ == kRoot && started_ && (is_letter(last) || is_digit(last))) pen_.end_line();
  vacant_.reset();
  started_ = true;
}

void Separators::lead_old() {
  const std::string_view own = gap_.lead;
  const bool own_line = has_line_end(own);
  if (!own_line && passed_ == kNoNode && started_) {
    lead_new();
    pen_.fill(without_leading_space(own));
  } else if (vacant_ && (!own_line || (!started_ && is_blank(own) && !has_line_end(*vacant_)))) {
    pen_.fill(*vacant_);
    note_line(*vacant_);
    pen_.fill(without_leading_space(own));
  } else {
    // A blank line that parted two groups stays.
    if (vacant_ && started_ && lines_above(own).empty()) pen_.fill(lines_above(*vacant_));
    pen_.fill(own);
    note_line(own);
  }
}

void Separators::lead_new() {
  const bool childless = nearest_child() == kNoNode;
  if (!started_ && !childless) {
    pen_.fill(spacing_of(gap_.lead));
    return note_line(gap_.lead);
  }
  std::string spacing = separator().right;
  if (container_ == kRoot &&
      (childless || spacing.empty() || !gap_beside(source_, nearest_child()))) {
    if (started_ || commented_) pen_.end_line();
    return;
  }
  pen_.fill(spacing);
  if (!has_line_end(spacing)) return;
  new_line_ = std::move(spacing);
  note_line(new_line_);
}

void Separators::follow(Node last_slot, bool more) {
  const bool in_slot = std::exchange(in_slot_, false);
  if (in_slot) pass(last_slot, false);
  const bool comma = container_ != kRoot && (more || has_trailing_comma());
  const JsonGap gap = in_slot ? gap_ : JsonGap{};
  if (!comma || !gap.comma.empty()) {
    pen_.fill(comma ? gap.before_comma : through_comments(gap.before_comma));
    if (comma) pen_.fill(gap.comma);
    return pen_.fill(gap.trail);
  }
  // Only a comment that ends its line is about the child and yet follows the comma.
  const std::string before = separator().left;
  const bool trail_first = has_line_end(before) || !has_line_end(gap.lead);
  if (trail_first) pen_.fill(gap.trail);
  pen_.fill(before);
  pen_.fill(",");
  if (!trail_first) pen_.fill(gap.trail);
}

bool Separators::has_trailing_comma() const {
  Node last = passed_;
  for (Node child = next_; child != kNoNode; child = source_.tree->next_sibling(child))
    last = child;
  return last != kNoNode && !gap_following(source_, last).comma.empty();
}

void Separators::close() {
  skip_deleted(kNoNode);
  if (started_ || commented_ || !is_blank(gap_.lead)) pen_.fill(gap_.lead);
  if (container_ != kRoot) {
    pen_.leave_comment(outer_indentation_);
  } else if (started_ && passed_ == kNoNode && gap_.lead.empty()) {
    pen_.end_line();
  }
  const Span closing = source_.spans.closing(container_);
  pen_.out().copy(closing.begin, closing.end);
}

void Separators::skip_deleted(Node until) {
  for (host::Pacer pacer; next_ != until; pacer.step()) {
    drop_lead(true);
    std::string_view own = gap_.lead;
    const std::string_view above = lines_above(own);
    if (!is_blank(above)) {
      pen_.fill(above);
      own.remove_prefix(above.size());
      commented_ = true;
      vacant_.reset();
    }
    const bool opens_line = has_line_end(own) || (passed_ == kNoNode && !started_);
    if (opens_line && (!vacant_ || (started_ && !above.empty()))) {
      vacant_ = own.substr(0, skip_over(own, 0, kXmlSpace));
    }

    const Node child = next_;
    std::string_view spacing = vacant_.value_or(spacing_of(own));
    keep_comments(own, spacing);
    if (!moves_.drops()) keep_colon_comments(child, spacing);
    pass(child, true);
    keep_comments(gap_.before_comma, spacing);
    keep_comments(gap_.trail, spacing);
  }
}

// `spacing` goes before them, and becomes what goes before the next.
void Separators::keep_comments(std::string_view filler, std::string_view& spacing) {
  const std::string_view comments = without_leading_space(through_comments(filler));
  if (comments.empty()) return;
  pen_.fill(std::exchange(spacing, " "));
  pen_.leave_comment(indentation_);
  pen_.fill(comments);
  commented_ = true;
  vacant_.reset();
}

void Separators::keep_colon_comments(Node child, std::string_view& spacing) {
  if (kind_of(source_.tree->datum(child)) != NodeKind::kKey || moves_.is_written(child)) return;
  const BySide<std::string_view> fillers = around_colon(source_, child);
  keep_comments(fillers.left, spacing);
  keep_comments(fillers.right, spacing);
}

void Separators::drop_lead(bool deleted) {
  if (is_blank(gap_.lead) || !moves_.leave(next_, deleted)) return;
  gap_.lead = leads_.emplace_front(loose_lines(gap_.lead)).append(spacing_of(gap_.lead));
}

void Separators::pass(Node child, bool deleted) {
  passed_ = child;
  next_ = source_.tree->next_sibling(child);
  gap_ = gap_following(source_, child);
  if (!moves_.leave(child, deleted)) return;
  gap_.before_comma.remove_prefix(through_comments(first_line(gap_.before_comma)).size());
  if (!is_blank(gap_.trail)) gap_.trail = {};
}

void Separators::note_line(std::string_view filler) {
  if (has_line_end(filler)) indentation_ = without_line_end(spacing_of(filler));
}

}  // namespace tp::text
