#include "dialects/markup/splice/gaps.hpp"

#include "dialects/markup/splice/strays.hpp"
#include "text/chars.hpp"

namespace tp::text {

Span gap_before(const Source& source, Node node) {
  const Node previous = source.tree->previous_sibling(node);
  const Span before = previous != kNoNode ? source.spans.closing(previous)
                                          : source.spans.opening(source.tree->parent(node));
  return {before.end, source.spans.opening(node).begin};
}

Span gap_after(const Source& source, Node node) {
  const Node next = source.tree->next_sibling(node);
  const Span after = next != kNoNode ? source.spans.opening(next)
                                     : source.spans.closing(source.tree->parent(node));
  return {source.spans.closing(node).end, after.begin};
}

Gaps::Gaps(const Source& source, Node old_parent, Keep keep, bool preformatted, Strays* strays)
    : source_(&source),
      strays_(strays),
      parent_(old_parent),
      next_(source.tree->first_child(old_parent)),
      keep_(keep),
      preformatted_(preformatted) {}

// In an element without children, the one gap counts as the last if it is only layout.
Span Gaps::first_gap() const {
  if (!source_->tree->is_leaf(parent_)) return gap_before(*source_, parent_ + 1);
  const Span all{source_->spans.opening(parent_).end, source_->spans.closing(parent_).begin};
  return preformatted_ || !is_blank_gap(all) ? all : Span{all.begin, all.begin};
}

// Only once all children are passed.
Span Gaps::last_gap() const {
  if (passed_ != kNoNode) return gap_after(*source_, passed_);
  return {first_gap().end, source_->spans.closing(parent_).begin};
}

bool Gaps::is_blank_gap(Span gap) const { return is_blank(text_in(*source_, gap)); }

void Gaps::copy(Output& out, Span gap, bool even_blank) const {
  if (keep_ == Keep::kAll && (even_blank || !is_blank_gap(gap))) out.copy(gap.begin, gap.end);
}

void Gaps::start(Output& out, bool even_blank) {
  started_ = true;
  const Span gap = first_gap();
  const std::size_t declaration = text_in(*source_, gap).find("?>");
  if (keep_ == Keep::kDeclaration && declaration != kNowhere) {
    out.copy(gap.begin, gap.begin + declaration + 2);
  }
  copy(out, gap, even_blank || preformatted_);
}

void Gaps::skip_deleted(Output& out, Node until) {
  host::Pacer pacer;
  for (; next_ != until; next_ = source_->tree->next_sibling(next_)) {
    pacer.step();
    if (next_ != parent_ + 1) copy(out, gap_before(*source_, next_), false);
    if (strays_ != nullptr && keep_ == Keep::kAll) strays_->leave_behind(next_, out);
    passed_ = next_;
  }
}

bool Gaps::lead(Output& out, Node slot, bool beside_text) {
  if (source_ == nullptr) return false;
  const bool in_place = in_step_ && slot != kNoNode && slot == next_;
  const bool first = !started_;
  if (first) start(out, in_place || !beside_text);
  if (slot != kNoNode) skip_deleted(out, slot);
  if (slot != kNoNode && slot != parent_ + 1) {
    copy(out, gap_before(*source_, slot), in_place || (!first && !beside_text));
  } else if (!first && !beside_text) {
    add_line(out);
  }
  in_step_ = false;
  return in_place;
}

void Gaps::add_line(Output& out) const {
  const bool top = parent_ == kRoot && !source_->options.fragment;
  if (keep_ != Keep::kAll || preformatted_) return;
  if (!top && source_->options.space == Space::kPreserve) return;
  const auto add_from = [&](Span gap) {
    const std::string_view text = text_in(*source_, gap);
    std::size_t line = text.find_last_of("\r\n");
    if (line == kNowhere || !is_blank(text.substr(line))) return false;
    if (line > 0 && text.substr(line - 1, 2) == "\r\n") --line;
    out.copy(gap.begin + line, gap.end);
    return true;
  };
  if (next_ != kNoNode && add_from(gap_before(*source_, next_))) return;
  if (passed_ != kNoNode && add_from(gap_before(*source_, passed_))) return;
  const Node nearby = next_ != kNoNode ? next_ : passed_;
  if (top && nearby != kNoNode) add_from(gap_after(*source_, nearby));
}

void Gaps::pass(Node last_slot) {
  if (source_ == nullptr) return;
  passed_ = last_slot;
  next_ = source_->tree->next_sibling(last_slot);
  in_step_ = true;
}

bool Gaps::trail(Output& out, bool beside_text) {
  if (source_ == nullptr) return false;
  const bool in_place = in_step_ && next_ == kNoNode;
  if (!started_) start(out, false);
  skip_deleted(out, kNoNode);
  copy(out, last_gap(), in_place || !beside_text);
  return in_place;
}

}  // namespace tp::text
