// The kinds of position, each with a type of its own so that they cannot be mixed up.
#pragma once

#include <cstddef>
#include <cstdint>

namespace tp {

static_assert(sizeof(void*) == 8, "tree_pointers needs a 64-bit machine");

// A number of nodes or tokens.
using Count = std::uint32_t;

// Keeps the sum of two token counts within a Count.
constexpr Count kMostNodes = (Count{1} << 30U) - 1;

template <class Tag>
struct Position {
  Count value;

  friend constexpr bool operator==(Position a, Position b) { return a.value == b.value; }
  friend constexpr bool operator!=(Position a, Position b) { return a.value != b.value; }
  friend constexpr bool operator<(Position a, Position b) { return a.value < b.value; }
  friend constexpr bool operator<=(Position a, Position b) { return a.value <= b.value; }
  friend constexpr bool operator>(Position a, Position b) { return a.value > b.value; }
  friend constexpr bool operator>=(Position a, Position b) { return a.value >= b.value; }
  friend constexpr Position operator+(Position a, Count by) { return {a.value + by}; }
  friend constexpr Position operator-(Position a, Count by) { return {a.value - by}; }
  friend constexpr Count operator-(Position a, Position b) { return a.value - b.value; }
  constexpr Position& operator++() {
    ++value;
    return *this;
  }
};

// A node's number in preorder.
using Node = Position<struct NodeTag>;
// A place between tokens, counted from the start: a node is an open token, its children, and a
// close token.
using Gap = Position<struct GapTag>;

constexpr Node kRoot{0};
constexpr Node kNoNode{~Count{0}};

enum class Side : std::uint8_t { kLeft, kRight };

constexpr Side opposite(Side side) { return side == Side::kLeft ? Side::kRight : Side::kLeft; }

template <class T>
struct BySide {
  T left;
  T right;

  T& operator[](Side side) { return side == Side::kLeft ? left : right; }
  const T& operator[](Side side) const { return side == Side::kLeft ? left : right; }
};

}  // namespace tp
