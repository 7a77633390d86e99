// A document on its way out, in UTF-8: new text, and ranges of its source's text, which are not
// copied. It knows the document's line ends, and the characters that its encoding can hold.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "text/encoding/encoder.hpp"

namespace tp::text {

class Output {
 public:
  // Line ends are like the first in `original`, which must outlive the output.
  explicit Output(const std::string& encoding, std::string_view original = {});

  // Where a reference can stand for a character, one is also used if this encoding lacks it.
  void prefer(const std::string& encoding);
  // Drops all that was written. The second is for a page that would be read in another encoding.
  void restart();
  void restart_in_ascii();

  [[nodiscard]] bool takes_all() const { return takes_all_; }
  [[nodiscard]] bool takes(char32_t code) const {
    return (code < 0x80 || !ascii_) && repertoire_.holds(code) &&
           (!preferred_ || preferred_->holds(code));
  }
  // Whether any text can be written as it is, with its line ends.
  [[nodiscard]] bool is_transparent() const { return original_.empty() && takes_all(); }

  // These two write just what they are given.
  void put(char c) { *room(1) = c; }
  void put(std::string_view text) {
    if (!text.empty()) std::memcpy(room(text.size()), text.data(), text.size());
  }
  // For text in which no reference is read. A character that the encoding lacks is a Refusal.
  void put_literal(std::string_view text);
  void end_line();
  // A range of the original.
  void copy(std::size_t from, std::size_t to);

  // Of all so far, sent or not.
  [[nodiscard]] std::size_t length() const { return size_ + elsewhere_; }
  [[nodiscard]] bool empty() const { return length() == 0; }
  // The last byte, or 0.
  [[nodiscard]] char back() const;
  // The bytes of new text that wait to be sent.
  [[nodiscard]] std::size_t waiting() const { return size_; }

  // The new text since `waiting` gave `mark`, with no `send` in between.
  [[nodiscard]] std::string_view since(std::size_t mark) const {
    return {buffer_.get() + mark, size_ - mark};
  }
  // All that has not been sent.
  [[nodiscard]] std::string text() const;
  void send(Encoder& encoder);

 private:
  struct Copy {
    // How much new text comes before it.
    std::size_t after;
    // An original has less than 4 GB.
    std::uint32_t from;
    std::uint32_t to;
  };

  char* room(std::size_t count) {
    if (capacity_ - size_ < count) grow(count);
    size_ += count;
    return buffer_.get() + (size_ - count);
  }
  void grow(std::size_t count);
  [[nodiscard]] bool ends_in_copy() const {
    return !copies_.empty() && copies_.back().after == size_;
  }
  void keep_line_ends_apart(char next);
  template <class Written, class Copied>
  void for_each_piece(Written written, Copied copied) const;

  std::unique_ptr<char[]> buffer_;  // NOLINT(*-avoid-c-arrays): a vector would fill it with zeros.
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
  std::deque<Copy> copies_;
  // The bytes that are copies, or have been sent.
  std::size_t elsewhere_ = 0;
  char sent_last_ = 0;
  std::string_view original_;
  std::string_view line_end_;
  std::string encoding_;
  Repertoire repertoire_;
  std::optional<Repertoire> preferred_;
  bool takes_all_;
  bool ascii_ = false;
};

}  // namespace tp::text
