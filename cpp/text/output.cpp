#include "text/output.hpp"

#include <algorithm>
#include <utility>

#include "text/chars.hpp"
#include "text/encoding/encoding.hpp"
#include "text/errors.hpp"
#include "text/scan.hpp"

namespace tp::text {
namespace {

constexpr std::size_t kLeastCapacity = 256;

std::string_view first_line_end(std::string_view text) {
  const std::size_t feed = text.find('\n');
  const std::size_t back = text.substr(0, feed).find('\r');
  if (back == kNowhere) return "\n";
  return back + 1 == feed ? "\r\n" : "\r";
}

}  // namespace

Output::Output(const std::string& encoding, std::string_view original)
    : original_(original),
      line_end_(first_line_end(original)),
      encoding_(encoding),
      repertoire_(encoding),
      takes_all_(repertoire_.is_complete()) {}

void Output::prefer(const std::string& encoding) {
  takes_all_ = preferred_.emplace(encoding).is_complete() && takes_all_;
}

void Output::restart() {
  size_ = elsewhere_ = 0;
  copies_.clear();
}

void Output::restart_in_ascii() {
  restart();
  ascii_ = true;
  takes_all_ = false;
}

void Output::put_literal(std::string_view text) {
  if (ascii_ && !all_ascii(text)) {
    throw Refusal("encodable_text", text,
                  "no reference can stand for a character here, and the page has no meta element "
                  "to say that it is in " +
                      declared_name(encoding_));
  }
  if (std::size_t missing = repertoire_.find_missing(text); missing != kNowhere) {
    throw Refusal("encodable_text", text,
                  declared_name(encoding_) + " cannot hold the character " +
                      code_name(next_code(text, missing)) +
                      ", and no reference can stand for it here");
  }
  if (!original_.empty()) {
    for (std::size_t at = 0; (at = text.find('\n')) != kNowhere; text.remove_prefix(at + 1)) {
      put(text.substr(0, at));
      end_line();
    }
  }
  put(text);
}

void Output::end_line() {
  keep_line_ends_apart(line_end_[0]);
  put(line_end_);
}

void Output::copy(std::size_t from, std::size_t to) {
  if (from >= to) return;
  elsewhere_ += to - from;
  if (ends_in_copy() && copies_.back().to == from) {
    copies_.back().to = static_cast<std::uint32_t>(to);
  } else {
    keep_line_ends_apart(original_[from]);
    copies_.push_back({size_, static_cast<std::uint32_t>(from), static_cast<std::uint32_t>(to)});
  }
}

// A line that ends in "\r" and one that ends in "\n" would be read as one.
void Output::keep_line_ends_apart(char next) {
  if (next == '\n' && back() == '\r') put('\n');
}

char Output::back() const {
  if (ends_in_copy()) return original_[copies_.back().to - 1];
  return size_ == 0 ? sent_last_ : buffer_[size_ - 1];
}

template <class Written, class Copied>
void Output::for_each_piece(Written written, Copied copied) const {
  const std::string_view own(buffer_.get(), size_);
  std::size_t done = 0;
  for (const Copy& copy : copies_) {
    if (copy.after > done) written(own.substr(done, copy.after - done));
    done = copy.after;
    copied(copy.from, copy.to);
  }
  if (size_ > done) written(own.substr(done));
}

std::string Output::text() const {
  std::string all;
  for_each_piece(
      [&](std::string_view text) { all += text; },
      [&](std::size_t from, std::size_t to) { all += original_.substr(from, to - from); });
  return all;
}

void Output::send(Encoder& encoder) {
  for_each_piece([&](std::string_view text) { encoder.write(text); },
                 [&](std::size_t from, std::size_t to) { encoder.copy(from, to); });
  sent_last_ = back();
  elsewhere_ += std::exchange(size_, 0);
  copies_.clear();
}

void Output::grow(std::size_t count) {
  const std::size_t capacity = std::max({kLeastCapacity, 2 * capacity_, size_ + count});
  decltype(buffer_) larger(new char[capacity]);
  std::copy_n(buffer_.get(), size_, larger.get());
  buffer_ = std::move(larger);
  capacity_ = capacity;
}

}  // namespace tp::text
