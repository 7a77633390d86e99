#include "dialects/json/pen.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "dialects/json/spacing.hpp"
#include "dialects/json/syntax.hpp"

namespace tp::text {
namespace {

bool is_line_end(char c) { return c == '\n' || c == '\r'; }

// Only recover(true) lets a string hold a line end.
std::size_t after_string(std::string_view text, std::size_t quote) {
  std::size_t at = quote + 1;
  while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2U : 1U;
  return at + 1;
}

}  // namespace

std::string Shift::apply(std::string_view indentation) const {
  if (!starts_with(indentation, from)) return std::string(indentation);
  return to + std::string(indentation.substr(from.size()));
}

Shift JsonPen::shift_for(Node old_node, std::string indentation) {
  const std::string_view text = source_.text();
  if (line_starts_.empty()) {
    host::Pacer pacer;
    for (std::size_t at = source_.spans.opening(kRoot).end; at <= text.size(); pacer.step()) {
      line_starts_.push_back(static_cast<Offset>(at));
      at += length_before<'\n', '\r'>(text.substr(at)) + 1;
    }
  }
  const Offset begin = source_.spans.opening(old_node).begin;
  const Offset line = *--std::upper_bound(line_starts_.begin(), line_starts_.end(), begin);
  return {text.substr(line, skip_over(text, line, " \t") - line), std::move(indentation)};
}

void JsonPen::put(std::string_view text) {
  if (text.empty()) return;
  if (!is_line_end(text.front())) out_.put(owed_);
  owed_.clear();
  const std::string_view all = source_.text();
  if (std::less<>()(text.data(), all.data()) ||
      !std::less<>()(text.data(), all.data() + all.size())) {
    return out_.put(text);
  }
  const auto from = static_cast<std::size_t>(text.data() - all.data());
  out_.copy(from, from + text.size());
}

void JsonPen::write(std::string_view text) {
  const std::size_t last = text.find_last_not_of(" \t");
  if (last != kNowhere) blank_line_ = is_line_end(text[last]);
  std::size_t done = 0;
  std::size_t comment_end = 0;
  for (std::size_t at = shift_->from == shift_->to ? text.size() : 0; at < text.size();) {
    const char c = text[at];
    if (c == '/' && at >= comment_end) comment_end = at + comment_length(text.substr(at));
    at = c == '"' && at >= comment_end ? after_string(text, at) : at + 1;
    if (!is_line_end(c) || (at < text.size() && is_line_end(text[at])) ||
        !starts_with(text.substr(at), shift_->from)) {
      continue;
    }
    put(text.substr(done, at - done));
    owed_ = shift_->to;
    done = at += shift_->from.size();
  }
  put(text.substr(done));
}

void JsonPen::fill(std::string_view filler) {
  if (filler.empty()) return;
  if (in_comment_ && !is_line_end(filler.front())) {
    end_line();
    owed_ = hanging_;
  }
  hanging_.clear();
  write(filler);
  in_comment_ = ends_in_line_comment(filler);
}

void JsonPen::add_comments(std::string_view comments) {
  if (in_comment_ && comments.find_first_of("\r\n") == kNowhere) {
    put(comments);
  } else {
    fill(comments);
  }
  hanging_ = shift_->to;
}

void JsonPen::leave_comment(std::string_view indentation) {
  if (in_comment_) start_line(indentation);
  out_.put(std::exchange(owed_, {}));
  blank_line_ = false;
}

void JsonPen::start_line(std::string_view indentation) {
  if (blank_line_) return;
  end_line();
  owed_ = shift_->apply(indentation);
}

void JsonPen::end_line() {
  in_comment_ = false;
  blank_line_ = true;
  owed_.clear();
  out_.end_line();
}

}  // namespace tp::text
