// The edits. Each takes a place and a gap in it, and gives the cursor in the edited forest.
// All but `wrap` cost O(1), apart from the first step into a long chain of joins.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "edit/place.hpp"

namespace tp {

inline Cursor insert(const Place& place, Gap gap, Side side, Sequence trees) {
  Cursor cursor = place.cursor(gap);
  cursor.push(side, std::move(trees));
  return cursor;
}

// Puts any number of trees where the neighbour on `side` is. That neighbour must exist.
inline Cursor replace(const Place& place, Gap gap, Side side, Sequence trees) {
  Cursor cursor = place.cursor_without(gap, side);
  cursor.push(side, std::move(trees));
  return cursor;
}

inline Cursor promote_children(const Place& place, Gap gap, Side side) {
  return replace(place, gap, side, place.neighbour(gap, side).children());
}

inline Cursor relabel(const Place& place, Gap gap, Side side, Datum datum) {
  return replace(place, gap, side,
                 make<Branch>(std::move(datum), place.neighbour(gap, side).children()));
}

// Nothing if there are fewer than `count` trees on that side.
inline std::optional<Cursor> wrap(const Place& place, Gap gap, Side side, Datum datum,
                                  std::uint64_t count) {
  Cursor cursor = place.cursor(gap);
  std::optional<Sequence> children = split_off(cursor.siblings[side], opposite(side), count);
  if (!children) return std::nullopt;
  cursor.push(side, make<Branch>(std::move(datum), std::move(*children)));
  return cursor;
}

}  // namespace tp
