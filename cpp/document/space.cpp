#include "document/space.hpp"

#include <algorithm>
#include <string>
#include <unordered_set>
#include <vector>

#include "document/chars.hpp"
#include "document/html/elements.hpp"

namespace tp::text {
namespace {

class SpaceFilter : public Events {
 public:
  SpaceFilter(Space mode, bool html, Events& next)
      : open_{{{}, mode, false}}, html_(html), next_(next) {}

  void open(const Tag& element, Span span) override {
    flush(false);
    Space mode = open_.back().mode;
    for (const TagAttribute& attribute : element.attributes) {
      if (attribute.name.local == "xml:space") mode = find_space(attribute.value).value_or(mode);
    }
    if (html_ && html_kind(element.name.local).any(kPreformatted | kRawText)) {
      mode = Space::kPreserve;
    }
    const std::string name(element.name.local);
    open_.push_back({name, mode, element.mixed || had_text_.count(name) != 0});
    first_ = true;
    next_.open(element, span);
  }

  void close(Span span) override {
    flush(true);
    open_.pop_back();
    first_ = false;
    next_.close(span);
  }

  void leaf(Leaf kind, std::string_view text, Span span) override {
    if (kind == Leaf::kText) {
      Span& covered = spans_.back();
      covered = {texts_.back().empty() ? span.begin : covered.begin, span.end,
                 static_cast<Marks>(covered.marks | span.marks)};
      has_cdata_ = has_cdata_ || (span.marks & kCdata) != 0;
      texts_.back() += text;
    } else if (kind == Leaf::kComment) {
      comments_.emplace_back(text);
      texts_.emplace_back();
      spans_.insert(spans_.end(), {span, {0, 0}});
    } else {
      flush(false);
      next_.leaf(kind, text, span);
    }
  }

  void finish() override {
    flush(true);
    next_.finish();
  }

 private:
  struct Open {
    std::string name;
    Space mode;
    bool mixed;
  };

  void flush(bool last) {
    const Open& parent = open_.back();
    const bool blank = !has_cdata_ && std::all_of(texts_.begin(), texts_.end(), is_blank);
    if (!blank && !html_) had_text_.insert(parent.name);
    if (parent.mode != Space::kPreserve) {
      if (blank && !parent.mixed) texts_.assign(texts_.size(), {});
      tidy(parent.mode, last);
    }
    for (std::size_t i = 0; i < texts_.size(); ++i) {
      if (!texts_[i].empty()) next_.leaf(Leaf::kText, texts_[i], spans_[2 * i]);
      if (i < comments_.size()) next_.leaf(Leaf::kComment, comments_[i], spans_[2 * i + 1]);
    }
    texts_.assign(1, {});
    comments_.clear();
    spans_.assign(1, {0, 0});
    has_cdata_ = false;
  }

  void tidy(Space mode, bool last) {
    if (first_) drop_first('\n');
    if (last) drop_last('\n');
    if (mode == Space::kSgml) return;
    bool after_space = mode == Space::kRemove;
    for (std::string& text : texts_) {
      std::string collapsed;
      for (const char c : text) {
        if (!is_space(c) || !after_space) collapsed += is_space(c) ? ' ' : c;
        after_space = is_space(c);
      }
      text = std::move(collapsed);
    }
    if (mode == Space::kRemove) drop_last(' ');
  }

  static bool has_text(const std::string& text) { return !text.empty(); }

  void drop_first(char c) {
    const auto text = std::find_if(texts_.begin(), texts_.end(), has_text);
    if (text != texts_.end() && text->front() == c) text->erase(0, 1);
  }

  void drop_last(char c) {
    const auto text = std::find_if(texts_.rbegin(), texts_.rend(), has_text);
    if (text != texts_.rend() && text->back() == c) text->pop_back();
  }

  std::vector<Open> open_;
  // Like library(sgml), we take an XML element to be mixed once one of its name has held text.
  std::unordered_set<std::string> had_text_;
  bool html_;
  Events& next_;
  // The current run: one more text than comments, in turns.
  std::vector<std::string> texts_{1};
  std::vector<std::string> comments_;
  std::vector<Span> spans_{{0, 0}};
  bool has_cdata_ = false;
  bool first_ = false;  // No element has ended since the last one started.
};

}  // namespace

std::optional<Space> find_space(std::string_view name) {
  if (name == "preserve") return Space::kPreserve;
  if (name == "sgml") return Space::kSgml;
  if (name == "default") return Space::kDefault;
  if (name == "remove") return Space::kRemove;
  return std::nullopt;
}

std::unique_ptr<Events> make_space_filter(Space mode, bool html, Events& next) {
  return std::make_unique<SpaceFilter>(mode, html, next);
}

}  // namespace tp::text
