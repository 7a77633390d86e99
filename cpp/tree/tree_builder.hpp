// Numbers a tree from its open and close events. The caller keeps the size within kMostNodes.
#pragma once

#include <utility>
#include <vector>

#include "tree/store_builder.hpp"
#include "tree/tree.hpp"

namespace tp {

class TreeBuilder {
 public:
  [[nodiscard]] Count size() const { return static_cast<Count>(data_.size()); }
  // The innermost node that is not closed.
  [[nodiscard]] Node open_node() const { return open_; }
  StoreBuilder& store() { return store_; }

  void reserve(Count nodes) {
    memory::reserve(links_, nodes);
    memory::reserve(data_, nodes);
    prefixes_.reserve(nodes);
  }

  // For a cell of this builder's store.
  void open_cell(Cell datum) {
    store_.hold(datum);
    open_data_ += store_.view(datum).ground() ? 0U : 1U;
    open_hashed(datum, store_.hash(datum));
  }
  // The same, for a ground datum that the store holds.
  void open_hashed(Cell datum, Hash hash) {
    open_ = add(datum, hash);
    closed_ = kNoNode;
  }
  // The same as opening and closing.
  void leaf_hashed(Cell datum, Hash hash) {
    closed_ = add(datum, hash);
    prefixes_.close();
  }

  // `open` and `close` make this a visitor, which copies what it is shown.
  bool open(DatumView datum) {
    open_cell(store_.import(datum));
    return true;
  }

  bool close() {
    Links& links = links_[open_.value];
    links.size = size() - open_.value;
    closed_ = open_;
    open_ = links.parent;
    prefixes_.close();
    return true;
  }

  // Copies the siblings in [first, last) of a flat tree, whose store this one started as a copy of.
  // It calls seen(hash) for each datum. No branch depends on the shape, which is hard to foresee.
  template <class Seen>
  void append(const Tree& flat, Node first, Node last, Seen seen) {
    const Count count = last - first;
    const Node start{size()};
    const Count shift = start - first;
    links_.insert(links_.end(), &flat.links(first), &flat.links(first) + count);
    data_.insert(data_.end(), flat.cell_address(first), flat.cell_address(first) + count);
    if (depths_.size() < count) depths_.resize(count);
    Count open = 0;
    for (Count i = 0; i < count; ++i) {
      pacer_.step();
      Links& links = links_[start.value + i];
      Count depth = 0;
      if (const Count parent = links.parent - first; parent < i) {
        depth = depths_[parent] + 1;
        links.parent = links.parent + shift;
        links.previous_sibling.value +=
            shift * static_cast<Count>(links.previous_sibling != kNoNode);
      } else {
        links.parent = open_;
        links.previous_sibling = std::exchange(closed_, start + i);
      }
      depths_[i] = depth;
      prefixes_.close(open - depth);
      open = depth + 1;
      const DatumView datum = flat.flat_datum(first + i);
      if (!flat.ground()) open_data_ += datum.ground() ? 0U : 1U;
      const Hash hash = datum.is_record() ? record_hash(datum) : store_.hash(datum.cell);
      prefixes_.open(hash);
      seen(hash);
    }
    prefixes_.close(open);
  }

  Ref<Tree> finish() {
    trim(links_);
    trim(data_);
    return make<Tree>(std::move(links_), std::move(data_), store_.finish(), std::move(prefixes_),
                      open_data_);
  }

 private:
  [[gnu::always_inline]] Node add(Cell datum, Hash hash) {
    pacer_.step();
    const Node node{size()};
    // Field by field: a copy from the stack would wait for the stores that made it.
    Links& links = links_.emplace_back();
    links.size = 1;
    links.parent = open_;
    links.previous_sibling = closed_;
    data_.emplace_back() = datum;
    prefixes_.open(hash);
    return node;
  }

  std::vector<Links> links_;
  std::vector<Cell> data_;
  StoreBuilder store_;
  Prefixes prefixes_;
  Count open_data_ = 0;
  Node open_ = kNoNode;
  // The last child of `open_` so far.
  Node closed_ = kNoNode;
  // For `append`.
  std::vector<Count> depths_;
  host::Pacer pacer_;
};

}  // namespace tp
