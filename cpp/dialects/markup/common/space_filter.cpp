#include "dialects/markup/common/space_filter.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "dialects/markup/common/elements.hpp"
#include "text/chars.hpp"
#include "tree/word_map.hpp"

namespace tp::text {
namespace {

class SpaceFilter : public Events {
 public:
  SpaceFilter(Space mode, bool html, Events& next)
      : open_{{0, mode, false}}, html_(html), next_(next) {}

  void open(const Tag& element, Span span) override {
    flush(false);
    Space mode = open_.back().mode;
    for (const TagAttribute& attribute : element.attributes) {
      if (attribute.name.local == "xml:space") mode = find_space(attribute.value).value_or(mode);
    }
    if (html_ && html_kind(element.name.local).any(kPreformatted | kRawText)) {
      mode = Space::kPreserve;
    }
    const std::uint64_t name = hash_text(element.name.local).a;
    open_.push_back({name, mode, element.mixed || had_text_.find(name) != nullptr});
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
    if (kind == Leaf::kText || kind == Leaf::kComment) {
      add(kind, text, span);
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
    std::uint64_t name_hash;
    Space mode;
    bool mixed;
  };
  struct Piece {
    Leaf kind;
    std::size_t begin;
    std::size_t end;
    Span span;
  };

  void add(Leaf kind, std::string_view text, Span span) {
    if (kind == Leaf::kComment || run_.empty() || run_.back().kind != kind) {
      run_.push_back({kind, bytes_.size(), bytes_.size(), span});
    }
    bytes_ += text;
    Piece& piece = run_.back();
    piece.end = bytes_.size();
    piece.span.end = span.end;
    piece.span.marks |= span.marks;
    if (kind != Leaf::kText) return;
    blank_ =
        blank_ && (span.marks & kCdata) == 0 && std::all_of(text.begin(), text.end(), is_space);
  }

  void flush(bool last) {
    if (run_.empty()) return;
    const Open& parent = open_.back();
    if (!blank_ && !html_) had_text_[parent.name_hash] = true;
    const bool dropped = parent.mode != Space::kPreserve && blank_ && !parent.mixed;
    if (parent.mode != Space::kPreserve && !dropped) tidy(parent.mode, last);
    for (const Piece& piece : run_) {
      if (piece.kind == Leaf::kText && (dropped || !has_text(piece))) continue;
      next_.leaf(piece.kind, {bytes_.data() + piece.begin, piece.end - piece.begin}, piece.span);
    }
    run_.clear();
    bytes_.clear();
    blank_ = true;
  }

  void tidy(Space mode, bool last) {
    if (first_) drop_first('\n');
    if (last) drop_last('\n');
    if (mode == Space::kSgml) return;
    bool after_space = mode == Space::kRemove;
    char* const bytes = bytes_.data();
    for (Piece& piece : run_) {
      if (piece.kind != Leaf::kText) continue;
      std::size_t kept = piece.begin;
      for (const char c : std::string_view(bytes + kept, piece.end - kept)) {
        const bool space = is_space(c);
        bytes[kept] = space ? ' ' : c;
        kept += space && after_space ? 0 : 1;
        after_space = space;
      }
      piece.end = kept;
    }
    if (mode == Space::kRemove) drop_last(' ');
  }

  static bool has_text(const Piece& piece) {
    return piece.kind == Leaf::kText && piece.begin != piece.end;
  }

  void drop_first(char c) {
    const auto piece = std::find_if(run_.begin(), run_.end(), has_text);
    if (piece != run_.end() && bytes_[piece->begin] == c) ++piece->begin;
  }

  void drop_last(char c) {
    const auto piece = std::find_if(run_.rbegin(), run_.rend(), has_text);
    if (piece != run_.rend() && bytes_[piece->end - 1] == c) --piece->end;
  }

  std::vector<Open> open_;
  // Like library(sgml), we take an XML element to be mixed once one of its name has held text.
  WordMap<bool> had_text_;
  bool html_;
  Events& next_;
  // The texts and comments since the last other event, which lie in `bytes_`.
  std::vector<Piece> run_;
  std::string bytes_;
  bool blank_ = true;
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
