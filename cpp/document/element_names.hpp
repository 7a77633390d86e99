// The element/2 nodes of a loaded document, all together and by name, in document order. The loader
// meets them anyway, so the first query need not look for them.
#pragma once

#include <cstddef>
#include <vector>

#include "tree/ids.hpp"
#include "tree/index.hpp"
#include "tree/store.hpp"
#include "tree/word_map.hpp"

namespace tp {

class ElementNames : public Index {
 public:
  static constexpr IndexKind kKind = IndexKind::kElements;
  using Group = std::size_t;

  [[nodiscard]] const std::vector<Node>& all() const { return all_; }
  // A name is known by its outermost symbol: an atom, or `qualified` for every URI:Local.
  static Cell qualified() { return Cell::record(packing.qualified); }
  // Null if there is none.
  [[nodiscard]] const std::vector<Node>* named(Cell symbol) const {
    const Group* group = groups_.find(symbol.bits());
    return group != nullptr ? &by_name_[*group] : nullptr;
  }
  [[nodiscard]] std::size_t bytes() const override { return charge_.bytes(); }

  // For the loader.

  Group group(Cell name) {
    const Cell symbol = name.kind() == Cell::Kind::kAtom ? name : qualified();
    if (const Group* known = groups_.find(symbol.bits())) return *known;
    by_name_.emplace_back();
    return groups_[symbol.bits()] = by_name_.size() - 1;
  }
  void add(Group group, Node node) {
    all_.push_back(node);
    by_name_[group].push_back(node);
  }
  void finish() {
    charge_.add_arrays(all_, all_, by_name_);
    charge_.add(groups_.bytes());
  }

 private:
  std::vector<Node> all_;
  std::vector<std::vector<Node>> by_name_;
  WordMap<Group> groups_;
  memory::Charge charge_;
};

}  // namespace tp
