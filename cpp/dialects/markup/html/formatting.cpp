#include "dialects/markup/html/formatting.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <string>

#include "dialects/markup/common/entities.hpp"
#include "text/errors.hpp"

namespace tp::text {
namespace {

// The standard's limits.
constexpr int kMostAlike = 3;
constexpr int kMostLifted = 8;
constexpr std::size_t kMostCarried = 3;

// These keep the repairs, and so the tree, in proportion to the page.
constexpr std::ptrdiff_t kMostInForce = 32;
constexpr std::size_t kBaseAllowance = 4'000'000;
constexpr std::size_t kAllowancePerByte = 10;
constexpr std::size_t kCostOfCopy = 16;

}  // namespace

Formatting::Formatting(const HtmlTokenizer& page, Outline& outline, HtmlStack& stack, bool lenient)
    : page_(page),
      outline_(outline),
      stack_(stack),
      allowance_(kBaseAllowance + (kAllowancePerByte * page.page().size())),
      lenient_(lenient) {}

// Also forgets the markers that have been closed, with what was in them.
Formatting::Position Formatting::first() {
  for (; !markers_.empty() && outline_[markers_.back().opening].level == 0; markers_.pop_back()) {
    entries_.resize(markers_.back().first);
  }
  return entries_.begin() +
         static_cast<std::ptrdiff_t>(markers_.empty() ? 0 : markers_.back().first);
}

Formatting::Position Formatting::position_of(PieceIndex opening) {
  const auto from = first();
  return std::find_if(from, entries_.end(),
                      [&](const Entry& entry) { return entry.opening == opening; });
}

std::uint64_t Formatting::attributes_of(Entry& entry) const {
  if (entry.attributes != 0) return entry.attributes;
  const HtmlToken& tag = page_.tokens()[outline_[entry.opening].token];
  entry.attributes = 1;
  std::string text;
  for (std::size_t i = 0; i < tag.attribute_count; ++i) {
    text.clear();
    append_html_name(text, page_.attribute(tag, i).name);
    text += ' ';
    append_html_text(text, page_.attribute(tag, i).value, Spelling::kValue);
    entry.attributes += 2 * std::hash<std::string>()(text);
  }
  return entry.attributes;
}

void Formatting::add(PieceIndex opening) {
  const auto from = first();
  Entry entry{opening, 0};
  auto evicted = entries_.end() - from >= kMostInForce ? from : entries_.end();
  if (entries_.end() - from >= kMostAlike) {
    int alike = 0;
    for (auto at = entries_.end(); at != from && alike < kMostAlike;) {
      --at;
      if (outline_[at->opening].name != outline_[opening].name) continue;
      if (attributes_of(*at) == attributes_of(entry) && ++alike == kMostAlike) evicted = at;
    }
  }
  if (evicted != entries_.end()) entries_.erase(evicted);
  entries_.push_back(entry);
}

void Formatting::add_marker(PieceIndex opening) {
  first();
  markers_.push_back({opening, entries_.size()});
}

PieceIndex Formatting::find(HtmlName name) {
  const auto from = first();
  for (auto at = entries_.end(); at != from;) {
    if (outline_[(--at)->opening].name == name) return at->opening;
  }
  return kEdge;
}

void Formatting::remove(PieceIndex opening) {
  const auto at = position_of(opening);
  if (at != entries_.end()) entries_.erase(at);
}

void Formatting::reopen_closed(Offset place) {
  const auto from = first();
  auto at = entries_.end();
  while (at != from && outline_[std::prev(at)->opening].level == 0) --at;
  for (; at != entries_.end() && may_copy(at->opening); ++at) {
    at->opening = open_copy(at->opening, place, kEdge);
  }
  entries_.erase(at, entries_.end());
}

bool Formatting::may_copy(PieceIndex opening) {
  const HtmlToken& tag = page_.tokens()[outline_[opening].token];
  const std::size_t cost = kCostOfCopy + (tag.end - tag.begin);
  if (cost <= allowance_) {
    allowance_ -= cost;
    return true;
  }
  if (lenient_) return false;
  throw ReadError("this element is left open across too many others; recover(true) ends it early",
                  page_.page().substr(0, tag.begin));
}

PieceIndex Formatting::open_copy(PieceIndex opening, Offset place, PieceIndex before) {
  const Piece original = outline_[opening];
  return stack_.open({kEdge, original.name, page_.names().place(original.name, Language::kHtml)},
                     original.token, supplied_at(place), before);
}

bool Formatting::end(HtmlName name, Span tag) {
  if (stack_.in(name) && position_of(stack_.current().opening) == entries_.end()) {
    stack_.close_through(stack_.depth(), tag);
    return true;
  }
  for (int lifted = 0; lifted < kMostLifted; ++lifted) {
    const PieceIndex opening = find(name);
    if (opening == kEdge) return lifted > 0;
    const Level level = outline_[opening].level;
    if (level > stack_.nearest().block) stack_.close_through(level, tag);
    if (outline_[opening].level == 0) {
      remove(opening);
      break;
    }
    if (level < stack_.nearest().scope || stack_.depth() - level > HtmlStack::kMostCrossed) break;
    lift_block(level);
  }
  return true;
}

// Closes the formatting element at `level` in front of the outermost block in it, and puts a copy
// around that block's content: "<b>1<p>2" becomes "<b>1</b><p><b>2".
void Formatting::lift_block(Level level) {
  Level block_level = level + 1;
  while (!stack_.at(block_level).is_block()) ++block_level;
  std::vector<OpenElement> inside = stack_.take_above(block_level - 1);
  const OpenElement block = inside.back();
  inside.pop_back();
  const Span block_tag = outline_[block.opening].span;

  // The formatting elements just outside the block go on around it. Innermost first.
  const PieceIndex lifted = stack_.at(level).opening;
  std::vector<PieceIndex> carried;
  for (std::size_t crossed = 0; stack_.depth() >= level || stack_.current().ended;) {
    const PieceIndex opening = stack_.current().opening;
    if (opening != lifted && position_of(opening) != entries_.end()) {
      if (crossed < kMostCarried && may_copy(opening)) {
        carried.push_back(opening);
      } else {
        remove(opening);
      }
    }
    if (!stack_.current().ended) ++crossed;
    stack_.close(supplied_at(block_tag.begin), block.opening);
  }
  PieceIndex innermost = kEdge;
  for (; !carried.empty(); carried.pop_back()) {
    innermost = open_copy(carried.back(), block_tag.begin, block.opening);
    position_of(carried.back())->opening = innermost;
  }

  stack_.push(block);
  if (may_copy(lifted)) {
    const Entry copy{open_copy(lifted, block_tag.end, outline_[block.opening].next),
                     position_of(lifted)->attributes};
    entries_.insert(std::next(position_of(innermost == kEdge ? lifted : innermost)), copy);
  }
  remove(lifted);
  for (; !inside.empty(); inside.pop_back()) stack_.push(inside.back());
}

}  // namespace tp::text
