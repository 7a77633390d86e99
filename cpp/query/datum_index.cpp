#include "query/datum_index.hpp"

#include <numeric>

#include "document/element_names.hpp"

namespace tp {
namespace {

// Testing this few nodes one by one costs less than another lookup.
constexpr std::size_t kSmallGroup = 16;
// No split is added beyond this, so ever new patterns cannot fill the memory.
constexpr std::size_t kMostBytesPerNode = 256;

Cell cell_of(Symbol symbol) { return Cell::from_bits(static_cast<std::uint64_t>(symbol)); }

}  // namespace

DatumIndex::DatumIndex(const Tree& tree) : tree_(tree) {
  for (Node node = kRoot; !tree.ground() && node.value < tree.size(); ++node) {
    (tree.flat_datum(node).ground() ? ground_nodes_ : open_nodes_).push_back(node);
  }
  charge_.add_arrays(ground_nodes_, open_nodes_);
}

NodeSpan DatumIndex::ground_nodes() const {
  const std::lock_guard lock(mutex_);
  if (ground_nodes_.empty() && tree_.ground()) {
    ground_nodes_.resize(tree_.size());
    std::iota(ground_nodes_.begin(), ground_nodes_.end(), kRoot);
    charge_.add_arrays(ground_nodes_);
  }
  return span_of(ground_nodes_);
}

bool DatumIndex::is_listed(const Pattern& pattern) const {
  return tree_.existing_index<ElementNames>() != nullptr && !pattern.empty() &&
         pattern[0].symbol == functor_symbol(packing.element) &&
         (pattern.size() == 1 || (pattern.size() == 2 && pattern[1].path == 1));
}

bool DatumIndex::pay(std::size_t nodes) const {
  const std::size_t price = tree_.size() / 2;
  const std::size_t paid = paid_.load(std::memory_order_relaxed);
  return paid >= price || paid_.fetch_add(nodes, std::memory_order_relaxed) + nodes >= price;
}

DatumIndex::Found DatumIndex::start(const Pattern& pattern) const {
  const auto* elements = tree_.existing_index<ElementNames>();
  if (elements == nullptr || pattern.empty() ||
      pattern[0].symbol != functor_symbol(packing.element)) {
    return {ground_nodes(), 0};
  }
  if (pattern.size() == 1 || pattern[1].path != 1) return {span_of(elements->all()), 1};
  const std::vector<Node>* named = elements->named(cell_of(pattern[1].symbol));
  return named != nullptr ? Found{span_of(*named), 2} : Found{{nullptr, nullptr}, pattern.size()};
}

DatumIndex::Found DatumIndex::find(const Pattern& pattern) const {
  Found found = start(pattern);
  while (found.tests_passed < pattern.size() && found.nodes.size() > kSmallGroup) {
    const Test& test = pattern[found.tests_passed];
    const Split* by_symbol = split(found.nodes, test.path);
    if (by_symbol == nullptr) break;
    const bool hashed = by_symbol->by_hash && cell_of(test.symbol).kind() == Cell::Kind::kAtom;
    const Symbol symbol = hashed ? hash_symbol(test.atom_hash) : test.symbol;
    const Group* group = by_symbol->groups.find(static_cast<std::uint64_t>(symbol));
    if (group == nullptr) return {{nullptr, nullptr}, pattern.size()};
    const Node* first = by_symbol->nodes.data() + group->first;
    found.nodes = {first, first + group->size};
    // A string with the same bytes is in that group too.
    if (hashed) break;
    ++found.tests_passed;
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
    const DatumView part = subterm(tree_.flat_datum(node), path);
    const bool is_text = part.is_text();
    made->by_hash = made->by_hash || is_text;
    symbols.push_back(
        static_cast<std::uint64_t>(is_text ? hash_symbol(record_hash(part)) : symbol_of(part)));
  }
  DatumHashes hashes(tree_.store());
  for (std::uint64_t& symbol : symbols) {
    pacer.step();
    if (const Cell cell = Cell::from_bits(symbol);
        made->by_hash && cell.kind() == Cell::Kind::kAtom) {
      symbol = static_cast<std::uint64_t>(hash_symbol(hashes(cell)));
    }
    ++made->groups[symbol].size;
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
