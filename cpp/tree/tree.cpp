#include "tree/tree.hpp"

#include <atomic>

namespace tp {

std::uint64_t next_serial() {
  static std::atomic<std::uint64_t> given{0};
  return given.fetch_add(1, std::memory_order_relaxed) + 1;
}

Tree::Tree(std::vector<Links> links, std::vector<Cell> data, Ref<Store> store, Prefixes prefixes,
           Count open_data)
    : links_(std::move(links)),
      data_(std::move(data)),
      store_(std::move(store)),
      size_(static_cast<Count>(links_.size())),
      serial_(next_serial()),
      prefixes_(std::move(prefixes)) {
  digest_ = {prefixes_.finish(), 2 * size_, open_data};
  charge_.add_arrays(links_, data_, prefixes_.hashes());
}

Tree::Tree(Ref<Edited> edited)
    : edited_(std::move(edited)),
      size_(edited_->digest().nodes()),
      digest_(edited_->digest()),
      serial_(edited_->serial()) {}

std::size_t Tree::index_bytes() const {
  std::size_t bytes = 0;
  for (const Slot<Index>& slot : indexes_) bytes += slot.get() != nullptr ? slot.get()->bytes() : 0;
  return bytes;
}

}  // namespace tp
