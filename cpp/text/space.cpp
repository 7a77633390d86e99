#include "text/space.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "text/chars.hpp"
#include "text/html_elements.hpp"

namespace tp::text {
namespace {

class SpaceFilter : public Handler {
 public:
  SpaceFilter(Space mode, bool html, Handler& next) : modes_{mode}, html_(html), next_(next) {}

  void open(Element& element) override {
    flush(false);
    Space mode = modes_.back();
    if (const std::string* value = find_attribute(element, "xml:space")) {
      mode = *value == "preserve" ? Space::kPreserve : modes_.front();
    }
    if (html_ && html_kind(element.name.local).any(kPreformatted | kRawText)) {
      mode = Space::kPreserve;
    }
    modes_.push_back(mode);
    first_ = true;
    next_.open(element);
  }

  void close() override {
    flush(true);
    modes_.pop_back();
    next_.close();
  }

  void leaf(Leaf kind, std::string_view text) override {
    if (kind == Leaf::kText) {
      texts_.back() += text;
    } else if (kind == Leaf::kComment) {
      comments_.emplace_back(text);
      texts_.emplace_back();
    } else {
      flush(false);
      next_.leaf(kind, text);
    }
  }

  void finish() override {
    flush(true);
    next_.finish();
  }

 private:
  void flush(bool last) {
    if (modes_.back() != Space::kPreserve) tidy(modes_.back(), last);
    for (std::size_t i = 0; i < texts_.size(); ++i) {
      if (!texts_[i].empty()) next_.leaf(Leaf::kText, texts_[i]);
      if (i < comments_.size()) next_.leaf(Leaf::kComment, comments_[i]);
    }
    texts_.assign(1, {});
    comments_.clear();
    first_ = false;
  }

  void tidy(Space mode, bool last) {
    if (!html_ && std::all_of(texts_.begin(), texts_.end(), is_blank)) {
      texts_.assign(texts_.size(), {});
      return;
    }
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

  std::vector<Space> modes_;
  bool html_;
  Handler& next_;
  // The current run: one more text than comments, in turns.
  std::vector<std::string> texts_{1};
  std::vector<std::string> comments_;
  bool first_ = false;
};

}  // namespace

std::unique_ptr<Handler> make_space_filter(Space mode, bool html, Handler& next) {
  return std::make_unique<SpaceFilter>(mode, html, next);
}

}  // namespace tp::text
