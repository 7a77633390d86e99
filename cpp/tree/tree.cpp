#include "tree/tree.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "query/datum_index.hpp"
#include "tree/ranks.hpp"
#include "tree/tokens.hpp"

namespace tp {
namespace {

std::atomic<std::uint64_t> trees_made{0};

template <class Index>
std::size_t bytes_of(const Slot<Index>& slot) {
  return slot.get() != nullptr ? slot.get()->bytes() : 0;
}

}  // namespace

Tree::Tree(std::vector<Links> links, std::vector<Cell> data, Ref<Store> store)
    : links_(std::move(links)),
      data_(std::move(data)),
      store_(std::move(store)),
      size_(static_cast<Count>(links_.size())),
      serial_(trees_made.fetch_add(1, std::memory_order_relaxed)) {
  Hasher shape(HashOf::kArrays);
  Hasher labels(HashOf::kArrays);
  for (Node node = kRoot; node.value < size_; ++node) {
    // The sizes alone fix the shape.
    shape.add(size(node));
    labels.add(datum(node).cell.bits());
    ground_ = ground_ && datum(node).ground();
  }
  for (const std::uint64_t word : store_->words()) labels.add(word);
  hash_ = labels.add(shape.done()).done();
  charge_.add_arrays(links_, data_);
}

Tree::~Tree() = default;

const Tokens& Tree::build_tokens() const { return tokens_.get_or_make(*this); }
const Ranks& Tree::ranks() const { return ranks_.get_or_make(*this); }
const DatumIndex& Tree::datum_index() const { return datum_index_.get_or_make(*this); }

bool Tree::equals(const Tree& other) const {
  const auto same_size = [](const Links& x, const Links& y) { return x.size == y.size; };
  return this == &other ||
         (data_ == other.data_ && store_->words() == other.store_->words() &&
          std::equal(links_.begin(), links_.end(), other.links_.begin(), same_size));
}

std::size_t Tree::index_bytes() const {
  return bytes_of(tokens_) + bytes_of(ranks_) + bytes_of(datum_index_);
}

}  // namespace tp
