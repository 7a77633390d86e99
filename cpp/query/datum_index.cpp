#include "query/datum_index.hpp"

namespace tp {
namespace {

// Testing this few nodes one by one costs less than another lookup.
constexpr std::size_t kSmallGroup = 16;
// No split is added beyond this, so ever new patterns cannot fill the memory.
constexpr std::size_t kMostBytesPerNode = 256;

}  // namespace

DatumIndex::DatumIndex(const Tree& tree) : tree_(tree) {
  ground_nodes_.reserve(tree.size());
  for (Node node = kRoot; node.value < tree.size(); ++node) {
    (tree.ground() || tree.datum(node).ground() ? ground_nodes_ : open_nodes_).push_back(node);
  }
  charge_.add_arrays(ground_nodes_, open_nodes_);
}

DatumIndex::Found DatumIndex::find(const Pattern& pattern) const {
  Found found{{ground_nodes_.data(), ground_nodes_.data() + ground_nodes_.size()}, 0};
  for (const Test& test : pattern) {
    const Split* by_symbol =
        found.nodes.size() > kSmallGroup ? split(found.nodes, test.path) : nullptr;
    if (by_symbol == nullptr) break;
    const Group* group = by_symbol->groups.find(static_cast<std::uint64_t>(test.symbol));
    if (group == nullptr) return {{nullptr, nullptr}, pattern.size()};
    const Node* first = by_symbol->nodes.data() + group->first;
    found = {{first, first + group->size}, found.tests_passed + 1};
  }
  return found;
}

std::size_t DatumIndex::bytes() const {
  const std::lock_guard lock(mutex_);
  return charge_.bytes();
}

const DatumIndex::Split* DatumIndex::split(NodeSpan nodes, Path path) const {
  const std::pair key{nodes.first, path};
  {
    const std::lock_guard lock(mutex_);
    if (const auto known = splits_.find(key); known != splits_.end()) return known->second.get();
    if (charge_.bytes() > kMostBytesPerNode * tree_.size()) return nullptr;
  }
  std::unique_ptr<Split> made = make_split(nodes, path);
  const std::lock_guard lock(mutex_);
  const auto [entry, added] = splits_.try_emplace(key, std::move(made));
  if (added) charge_.add(nodes.size() * sizeof(Node) + entry->second->groups.bytes());
  return entry->second.get();
}

// A counting sort, which keeps each group in document order.
std::unique_ptr<DatumIndex::Split> DatumIndex::make_split(NodeSpan nodes, Path path) const {
  auto made = std::make_unique<Split>();
  host::Pacer pacer;
  std::vector<std::uint64_t> symbols;
  symbols.reserve(nodes.size());
  for (const Node node : nodes) {
    pacer.step();
    symbols.push_back(static_cast<std::uint64_t>(symbol_of(subterm(tree_.datum(node), path))));
    ++made->groups[symbols.back()].size;
  }

  // Each group is filled from its end. `first` is 0 until the group has its place, and again only
  // when the group at the very front is full.
  made->nodes.resize(nodes.size());
  auto unplaced = static_cast<Count>(nodes.size());
  for (std::size_t i = nodes.size(); i-- > 0;) {
    pacer.step();
    Group& group = made->groups[symbols[i]];
    if (group.first == 0) {
      group.first = unplaced;
      unplaced -= group.size;
    }
    made->nodes[--group.first] = nodes.first[i];
  }
  return made;
}

}  // namespace tp
