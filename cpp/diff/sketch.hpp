// A few words that stand for a subtree, so that a diff can tell which new node an old one became.
// Like subtrees have many words in common. A sketch costs O(1), whatever the subtree's size.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "diff/diff.hpp"

namespace tp {

class Sketch {
 public:
  // An outline has a word each for the subtree, its children and its datum.
  enum class Detail : std::uint8_t { kOutline, kFull };

  // The most telling words come first.
  Sketch(const Row& subtree, const Digest& digest, Detail detail);

  [[nodiscard]] const std::uint64_t* begin() const { return words_.data(); }
  [[nodiscard]] const std::uint64_t* end() const { return words_.data() + size_; }

  void sort();
  // From 0 to 100, for sorted sketches. From 50 on, the nodes have equal data or equal children.
  friend Count likeness(const Sketch& x, const Sketch& y);

 private:
  static constexpr std::size_t kMostWords = 40;

  void add(std::uint64_t word) { words_[size_++] = word; }
  void add_parts(DatumView datum, std::size_t limit);

  std::uint64_t children_ = 0;
  std::uint64_t datum_ = 0;
  std::size_t size_ = 0;
  std::array<std::uint64_t, kMostWords> words_;
};

}  // namespace tp
