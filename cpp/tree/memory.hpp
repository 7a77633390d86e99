// Counts the bytes behind blobs. Prolog collects atoms by their number, not their size, so a loop
// that drops big trees would fill the machine unless something asked for a collection.
#pragma once

#include <atomic>
#include <cstddef>
#include <vector>

namespace tp::memory {

// How much may still be allocated before a collection is due. It goes below zero.
extern std::atomic<std::ptrdiff_t> allowance;

inline bool collection_is_due() { return allowance.load(std::memory_order_relaxed) < 0; }
// Allows half as many new bytes as are held now, so collections cost O(1) per byte. With as many,
// garbage that outlasts one collection would make each allowance larger than the last.
void renew_allowance();
// Brings the next collection nearer, for memory that has no single owner to hold a Charge.
void spend(std::size_t bytes);
std::size_t held();

// Memory that is new to the process costs more than filling it does, unless its pages are large.
// This asks for those, for as much of a block as they fit, where the system has them.
void expect_filled(void* block, std::size_t bytes);
template <class Array>
void reserve(Array& array, std::size_t size) {
  if (size <= array.capacity()) return;
  array.reserve(size);
  expect_filled(array.data(), size * sizeof(*array.data()));
}
// Lets one document reuse the memory of the one before.
void keep_freed_blocks();

// Bytes that count as held for as long as this lives.
class Charge {
 public:
  Charge() = default;
  Charge(const Charge&) = delete;
  Charge& operator=(const Charge&) = delete;
  ~Charge();

  void add(std::size_t bytes);
  template <class... T>
  void add_arrays(const std::vector<T>&... arrays) {
    add(((arrays.capacity() * sizeof(T)) + ...));
  }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  std::size_t bytes_ = 0;
};

}  // namespace tp::memory
