#include "document/html/tokenizer.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>
#include <vector>

#include "document/chars.hpp"
#include "document/html/entities.hpp"

namespace tp::text {
namespace {

constexpr std::string_view kNameEnd = " \t\n\r\f/>";

// Whether `text` starts with `opener`, `name`, and something that ends a tag's name.
bool at_tag(std::string_view text, std::string_view opener, std::string_view name) {
  const std::size_t end = opener.size() + name.size();
  return text.size() > end && starts_with(text, opener) &&
         starts_ignoring_case(text.substr(opener.size()), name) &&
         contains(kNameEnd, text.substr(end, 1));
}

// Whether the next tag called `name` is an end tag.
bool end_tag_is_next(std::string_view text, std::string_view name) {
  for (std::size_t at = text.find('<'); at != kNowhere; at = text.find('<', at + 1)) {
    if (at_tag(text.substr(at), "<", name)) return false;
    if (at_tag(text.substr(at), "</", name)) return true;
  }
  return false;
}

class Tokenizer {
 public:
  explicit Tokenizer(std::string_view page) : page_(page), rest_(page) {}

  HtmlTokens run(bool whole, bool (*enough)(HtmlToken&)) {
    while (!rest_.empty()) {
      start_ = page_.size() - rest_.size();
      if (!markup()) {
        add_text(expand_html_references(take(rest_.find('<', 1)), false));
      } else if (truncated_ && whole) {
        throw ReadError("the page ends inside this tag; is a closing quote missing?",
                        page_.substr(0, start_));
      } else if (enough != nullptr && !tokens_.empty() && enough(tokens_.back())) {
        break;
      }
    }
    return std::move(tokens_);
  }

 private:
  struct Open {
    HtmlToken* tag;
    Language content;
  };

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool accept(std::string_view text) {
    return starts_ignoring_case(rest_, text) && !take(text.size()).empty();
  }

  std::string_view until(std::string_view end) {
    const std::string_view text = take(rest_.find(end));
    take(end.size());
    return text;
  }

  void skip_space() { take(skip_over(rest_, 0, kHtmlSpace)); }

  [[nodiscard]] Language context() const {
    return open_.empty() ? Language::kHtml : open_.back().content;
  }

  [[nodiscard]] bool letter_at(std::size_t at) const {
    return at < rest_.size() && is_letter(rest_[at]);
  }

  bool markup() {
    if (rest_.size() < 2 || rest_[0] != '<') return false;
    if (letter_at(1)) {
      take(1);
      start_tag();
    } else if (letter_at(2) && accept("</")) {
      end_tag();
    } else if (accept("<!--")) {
      add_leaf(Leaf::kComment, take_html_comment(rest_));
    } else if (accept("<!doctype")) {
      add_leaf(Leaf::kDoctype, trim(until(">")));
    } else if (context() != Language::kHtml && accept("<![CDATA[")) {
      add_text(until("]]>"));
    } else if (accept("<?")) {
      std::string_view text = until(">");
      if (!text.empty() && text.back() == '?') text.remove_suffix(1);
      add_leaf(Leaf::kInstruction, text);
    } else if (accept("<!") || (rest_.size() > 2 && !starts_with(rest_, "</>") && accept("</"))) {
      add_leaf(Leaf::kComment, until(">"));
    } else {
      return accept("</>");
    }
    return true;
  }

  HtmlToken& tag(HtmlToken::Type type) {
    HtmlToken& token = tokens_.emplace_back();
    token.type = type;
    token.offset = start_;
    token.element.name.local = to_lower(take(skip_to(rest_, 0, kNameEnd)));
    std::set<std::string> seen;
    for (skip_space(); !accept(">"); skip_space()) {
      truncated_ = rest_.empty();
      if (truncated_) break;
      if (accept("/")) {
        token.empty = starts_with(rest_, ">");
      } else if (Attribute next = attribute(); seen.insert(next.name.local).second) {
        token.element.attributes.push_back(std::move(next));
      }
    }
    return token;
  }

  Attribute attribute() {
    Attribute result;
    result.name.local = to_lower(take(skip_to(rest_, 1, " \t\n\r\f/>=")));
    skip_space();
    if (accept("=")) {
      skip_space();
      const bool quoted = starts_with(rest_, "\"") || starts_with(rest_, "'");
      result.value = expand_html_references(
          quoted ? until(take(1)) : take(skip_to(rest_, 0, " \t\n\r\f>")), true);
    } else if (is_boolean_attribute(result.name.local)) {
      result.value = result.name.local;
    }
    return result;
  }

  void start_tag() {
    HtmlToken& token = tag(HtmlToken::Type::kStart);
    const std::string& name = token.element.name.local;
    const Placed placed = place_element(name, context());
    token.kind = placed.kind;
    if (token.empty && token.kind.any(kRawText | kPlainText)) {
      token.empty = !end_tag_is_next(rest_, name);
    }
    const bool doubtful = token.empty && !token.kind.any(kVoid | kRawText | kPlainText);
    self_closed_[name] = doubtful && placed.language == Language::kHtml ? &token : nullptr;
    token.empty = token.empty || token.kind.any(kVoid);
    if (token.empty) return;
    by_name_[name].push_back(open_.size());
    open_.push_back({&token, placed.content});
    if (token.kind.any(kPreformatted)) accept("\n");
    if (token.kind.any(kRawText | kPlainText)) {
      const std::string_view text = take(raw_text_length(rest_, name));
      add_text(token.kind.any(kRawText) ? std::string(text) : expand_html_references(text, false));
    }
  }

  void end_tag() {
    HtmlToken& token = tag(HtmlToken::Type::kEnd);
    const std::string& name = token.element.name.local;
    token.element.attributes.clear();
    token.kind = html_kind(name);
    if (name == "br") {
      token.type = HtmlToken::Type::kStart;
      token.empty = true;
    }
    const std::vector<std::size_t>& candidates = by_name_[name];
    if (candidates.empty()) {
      // In "<a/>x</a>" the slash means nothing.
      if (HtmlToken* start = std::exchange(self_closed_[name], nullptr)) start->empty = false;
      return;
    }
    const std::size_t index = candidates.back();
    token.kind = open_[index].tag->kind;
    open_[index].tag->nested = index + 1 == open_.size();
    for (; open_.size() > index; open_.pop_back()) {
      by_name_[open_.back().tag->element.name.local].pop_back();
    }
  }

  void add_leaf(Leaf kind, std::string_view text) {
    HtmlToken& token = tokens_.emplace_back();
    token.leaf = kind;
    token.text = text;
  }

  void add_text(std::string_view text) {
    if (!text.empty()) add_leaf(Leaf::kText, text);
  }

  std::string_view page_;
  std::string_view rest_;
  std::size_t start_ = 0;
  bool truncated_ = false;
  HtmlTokens tokens_;
  // The start tags that no end tag has yet matched or passed over.
  std::vector<Open> open_;
  std::unordered_map<std::string, std::vector<std::size_t>> by_name_;
  // The last start tag of each name, if it ended in "/>".
  std::unordered_map<std::string, HtmlToken*> self_closed_;
};

}  // namespace

HtmlTokens tokenize_html(std::string_view page, bool whole, bool (*enough)(HtmlToken&)) {
  return Tokenizer(page).run(whole, enough);
}

std::size_t raw_text_length(std::string_view text, std::string_view name) {
  // In a script, "<!--" and then "<script>" hide the next end tag.
  bool in_comment = false;
  bool hidden = false;
  for (std::size_t at = skip_to(text, 0, "<-"); at < text.size();
       at = skip_to(text, at + 1, "<-")) {
    const std::string_view rest = text.substr(at);
    if (at_tag(rest, "</", name)) {
      if (!hidden) return at;
      hidden = false;
    } else if (starts_with(rest, "<!--")) {
      in_comment = name == "script";
    } else if (starts_with(rest, "-->")) {
      in_comment = false;
      hidden = false;
    } else if (in_comment && at_tag(rest, "<", name)) {
      hidden = true;
    }
  }
  return text.size();
}

std::string_view take_html_comment(std::string_view& text) {
  const auto cut = [&](std::size_t length, std::string_view closer) {
    const std::string_view comment = text.substr(0, length);
    text.remove_prefix(length + closer.size());
    return comment;
  };
  for (const std::string_view closer : {">", "->"}) {
    if (starts_with(text, closer)) return cut(0, closer);
  }
  for (std::size_t at = text.find("--"); at != kNowhere; at = text.find("--", at + 1)) {
    for (const std::string_view closer : {"-->", "--!>"}) {
      if (starts_with(text.substr(at), closer)) return cut(at, closer);
    }
  }
  return cut(text.size(), "");
}

}  // namespace tp::text
