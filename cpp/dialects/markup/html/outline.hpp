// A page's tree as a list of openings, closings and leaves.
//
// No repair moves anything: it only adds pieces that have no bytes, and leaves tags out. So the
// pieces are in the order of their bytes, and their spans do not overlap.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "dialects/markup/html/tokenizer.hpp"
#include "document/builder.hpp"

namespace tp::text {

// The depth of an open element, from 1. 0 stands for none.
using Level = std::uint32_t;

using PieceIndex = std::uint32_t;
// The list is a ring, and this piece is both before its first and after its last.
inline constexpr PieceIndex kEdge = 0;

struct Piece {
  HtmlToken::Type type = HtmlToken::Type::kEnd;
  bool literal = false;  // As of a token.
  bool mixed = false;    // As of a Tag.
  Span span{0, 0};
  // The next three are for an opening. Its attributes are those of `token`, if it has one.
  HtmlName name = HtmlName::kA;
  TokenIndex token = kNoToken;
  Level level = 0;  // 0 once it is closed.
  PieceIndex previous = kEdge;
  PieceIndex next = kEdge;
};

inline Span supplied_at(Offset place) { return {place, place}; }

class Outline {
 public:
  explicit Outline(std::size_t expected) {
    pieces_.reserve(expected + 1);
    pieces_.emplace_back();
  }

  // A reference lasts until the next insertion; an index for ever.
  Piece& operator[](PieceIndex index) { return pieces_[index]; }
  const Piece& operator[](PieceIndex index) const { return pieces_[index]; }

  PieceIndex insert(PieceIndex before, HtmlToken::Type type, Span span) {
    if (pieces_.size() == UINT32_MAX) throw TooLarge("document_size");
    const auto index = static_cast<PieceIndex>(pieces_.size());
    Piece& piece = pieces_.emplace_back();
    piece.type = type;
    piece.span = span;
    piece.next = before;
    piece.previous = pieces_[before].previous;
    pieces_[piece.previous].next = index;
    pieces_[before].previous = index;
    return index;
  }

  // For an html or a body: the stray start tags that give it more attributes, in order.
  std::map<PieceIndex, std::vector<TokenIndex>> merged;

 private:
  std::vector<Piece> pieces_;
};

}  // namespace tp::text
