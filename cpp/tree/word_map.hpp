// A flat hash table from a word to a small value. It allocates nothing until the first insertion.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "tree/hash.hpp"

namespace tp {

template <class Value>
class WordMap {
 public:
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::size_t bytes() const { return entries_.size() * sizeof(Entry); }

  [[nodiscard]] const Value* find(std::uint64_t key) const {
    if (empty()) return nullptr;
    const Entry& entry = entries_[index_of(key)];
    return entry.used ? &entry.value : nullptr;
  }

  // Adds a zero value if the key is new. The result is valid until the next call.
  Value& operator[](std::uint64_t key) {
    if (2 * size_ >= entries_.size()) grow();
    Entry& entry = entries_[index_of(key)];
    if (!entry.used) {
      entry = {key, Value{}, true};
      ++size_;
    }
    return entry.value;
  }

 private:
  struct Entry {
    std::uint64_t key;
    Value value;
    bool used;
  };

  [[nodiscard]] std::size_t index_of(std::uint64_t key) const {
    const std::size_t mask = entries_.size() - 1;
    std::size_t index = scatter(key) & mask;
    while (entries_[index].used && entries_[index].key != key) index = (index + 1) & mask;
    return index;
  }

  void grow() {
    std::vector<Entry> old(std::max<std::size_t>(16, 2 * entries_.size()));
    old.swap(entries_);
    for (const Entry& entry : old) {
      if (entry.used) entries_[index_of(entry.key)] = entry;
    }
  }

  std::vector<Entry> entries_;
  std::size_t size_ = 0;
};

}  // namespace tp
