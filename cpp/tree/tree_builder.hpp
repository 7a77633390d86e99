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
  host::Pacer pacer_;
};

}  // namespace tp
