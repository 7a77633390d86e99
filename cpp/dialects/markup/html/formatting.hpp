// The formatting elements, such as b and font, that are in force: each lasts until its own end tag,
// and is opened again wherever something else has closed it. This is the HTML standard's list of
// active formatting elements, with its adoption agency algorithm.
//
// The list has a bounded length in each marker, so every operation is O(1).
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "dialects/markup/html/stack.hpp"

namespace tp::text {

class Formatting {
 public:
  // Copies are allowed in proportion to the page. Past that, `lenient` makes no more of them; else
  // it is a ReadError.
  Formatting(const HtmlTokenizer& page, Outline& outline, HtmlStack& stack, bool lenient);

  // These take an element that has just been opened.
  void add(PieceIndex opening);
  void add_marker(PieceIndex opening);

  // The opening of the last element in force with this name, or kEdge.
  PieceIndex find(HtmlName name);
  void remove(PieceIndex opening);

  // Whether there may be elements that are in force but closed.
  [[nodiscard]] bool interrupted() const {
    return !entries_.empty() && outline_[entries_.back().opening].level == 0;
  }
  // Opens copies of those.
  void reopen(Offset place) {
    if (interrupted()) reopen_closed(place);
  }

  // Acts on an end tag. Returns false if no such element is in force.
  bool end(HtmlName name, Span tag);

 private:
  struct Entry {
    PieceIndex opening;
    std::uint64_t attributes;  // A hash that ignores their order; 0 until it is needed.
  };
  struct Marker {
    PieceIndex opening;
    std::size_t first;  // The entries from here on are inside it.
  };
  using Position = std::vector<Entry>::iterator;

  Position first();
  Position position_of(PieceIndex opening);
  std::uint64_t attributes_of(Entry& entry) const;
  void reopen_closed(Offset place);
  bool may_copy(PieceIndex opening);
  PieceIndex open_copy(PieceIndex opening, Offset place, PieceIndex before);
  void lift_block(Level level);

  const HtmlTokenizer& page_;
  Outline& outline_;
  HtmlStack& stack_;
  std::vector<Entry> entries_;
  std::vector<Marker> markers_;
  std::size_t allowance_;
  bool lenient_;
};

}  // namespace tp::text
