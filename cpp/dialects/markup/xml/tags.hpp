// Reads start tags, and parses each way of spelling one only once.
//
// A tag is its values and the pieces of markup around them: `<a href="`, `" id="` and `">`. The
// pieces that were met form a trie, and each remembers what came after it the last time. So most
// tags cost a comparison for each piece and a scan for each value. Names, repeated attributes and
// the DTD are looked at only when a path through the trie is new.
#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "dialects/markup/xml/dtd.hpp"
#include "dialects/markup/xml/input.hpp"
#include "document/events.hpp"
#include "text/scan.hpp"
#include "tree/word_map.hpp"

namespace tp::text {

class TagReader {
 public:
  // What the tags that end in one piece have in common. `tag` has the values of the last one.
  struct Form {
    Tag tag;
    XmlDtd::Completion declared;
    // The text from the name on, to compare an end tag with.
    std::string_view from_name;
    bool empty = false;
  };

  TagReader(XmlInput& input, XmlDtd& dtd) : in_(input), dtd_(dtd) {}

  // Reads from after the "<" through the ">". The result lasts until the next call.
  const Form& read() {
    if (piece_count_ > kMostPieces) forget();
    std::string_view rest = in_.rest();
    Piece* piece = take_piece(rest, *last_, root_);
    std::size_t count = 0;
    for (; piece->quote != 0; piece = take_piece(rest, *piece, *piece)) {
      values_[count] = take_value(rest, piece->quote, count);
      ++count;
    }
    in_.continue_at(rest);
    last_ = piece;
    Form& form = *piece->form;
    for (std::size_t i = 0; i < count; ++i) form.tag.attributes[i].value = values_[i];
    if (form.declared.cost != 0 || !form.declared.tokenized.empty()) apply_dtd(form);
    return form;
  }

 private:
  // Keeps the memory in bounds when no two tags are alike.
  static constexpr std::size_t kMostPieces = 1U << 15U;

  struct Piece {
    // The input from where the piece was first met. A piece that follows a value starts with its
    // closing quote, and one that comes before a value ends with its opening quote.
    std::string_view onward;
    std::size_t length = 0;
    char quote = 0;
    Piece* guess = nullptr;
    std::unique_ptr<Form> form;
    const Piece* parent = nullptr;
    std::string_view element;
    std::string_view attribute;
    std::size_t values = 0;
  };

  Piece* take_piece(std::string_view& rest, Piece& previous, const Piece& parent) {
    Piece* piece = previous.guess;
    if (piece == nullptr || !starts_alike(rest, piece->onward, piece->length)) {
      previous.guess = piece = &find_piece(rest, parent);
    }
    rest.remove_prefix(piece->length);
    return piece;
  }

  // Leaves the closing quote.
  std::string_view take_value(std::string_view& rest, char quote, std::size_t index) {
    const std::size_t length = plain_value_length(rest, quote);
    if (length < rest.size() && rest[length] == quote) {
      const std::string_view value(rest.data(), length);
      rest.remove_prefix(length);
      return value;
    }
    const std::string_view value = expand_value(rest, index);
    rest = in_.rest();
    return value;
  }

  Piece& find_piece(std::string_view rest, const Piece& parent);
  Piece parse_piece(std::string_view rest, const Piece& parent);
  std::unique_ptr<Form> parse_end(const Piece& last);
  std::string_view expand_value(std::string_view rest, std::size_t index);
  void apply_dtd(Form& form);
  void forget();

  XmlInput& in_;
  XmlDtd& dtd_;
  Piece root_;
  // The end of the last tag, whose guess is the start of the next.
  Piece* last_ = &root_;
  std::deque<Piece> pieces_;
  std::size_t piece_count_ = 0;
  WordMap<Piece*> by_hash_;
  std::vector<std::string_view> values_;
  // For the values that are not as they were written.
  std::deque<std::string> changed_;
};

}  // namespace tp::text
