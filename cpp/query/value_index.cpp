#include "query/value_index.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "document/nodes.hpp"
#include "tree/datum_hashes.hpp"

namespace tp {
namespace {

// Testing this few nodes one by one costs less than a lookup.
constexpr std::size_t kSmallGroup = 16;
// No table is added beyond this, so ever new kinds of lookup cannot fill the memory.
constexpr std::size_t kMostBytesPerNode = 256;
constexpr std::size_t kBytesPerTable = 128;

std::size_t bucket_of(Lookup::Key key, std::size_t buckets) {
  const std::uint64_t spread = scatter(key) * 0x9e3779b97f4a7c15U;
  return static_cast<std::size_t>(Wide{spread} * buckets >> 64U);
}

class MemberLookup : public Lookup {
 public:
  explicit MemberLookup(MemberTest test)
      : Lookup(kind_of(test), key_of(test.member.back().symbol)),
        last_(test.member.back().path),
        test_(std::move(test)) {
    test_.member.pop_back();
  }

  bool add_keys(const Tree& flat, Node node, std::vector<Key>& keys) override {
    DatumView rest = subterm(flat.flat_datum(node), test_.list);
    for (; text::has_functor(rest, test_.cons); rest = text::argument(rest, 1)) {
      const DatumView member = text::argument(rest, 0);
      if (may_match(test_.member, 0, member)) keys.push_back(key_of(subterm(member, last_)));
    }
    return rest.cell == test_.nil;
  }

 private:
  static Hash kind_of(const MemberTest& test) {
    Hasher kind(HashOf::kPair);
    kind.add(test.list).add(test.member.back().path);
    for (auto each = test.member.begin(); each + 1 != test.member.end(); ++each) {
      kind.add(each->path).add(static_cast<std::uint64_t>(each->symbol));
    }
    return kind.done();
  }

  Path last_;
  MemberTest test_;
};

}  // namespace

Lookup::Key key_of(Symbol symbol) {
  const Cell cell = Cell::from_bits(static_cast<Lookup::Key>(symbol));
  return cell.kind() == Cell::Kind::kAtom ? hash_immediate(cell).a : cell.bits();
}

Lookup::Key key_of(DatumView part) {
  return part.is_text() ? datum_hash(part).a : key_of(symbol_of(part));
}

// Leaving nodes out for a test of another list could hide the error of an earlier one.
Lookups lookups_for(const std::vector<MemberTest>& tests) {
  Lookups lookups;
  for (const MemberTest& test : tests) {
    if (test.list != tests.front().list) break;
    if (!test.member.empty()) lookups.push_back(std::make_unique<MemberLookup>(test));
  }
  return lookups;
}

NodeSpan ValueIndex::find(NodeSpan group, Lookup& lookup) const {
  const Table* found = group.size() > kSmallGroup ? table(group, lookup) : nullptr;
  if (found == nullptr || found->starts.empty()) return group;
  const std::size_t bucket = bucket_of(lookup.key, found->starts.size() - 1);
  const Node* nodes = found->nodes.data();
  return {nodes + found->starts[bucket], nodes + found->starts[bucket + 1]};
}

std::size_t ValueIndex::bytes() const {
  const std::lock_guard lock(mutex_);
  return charge_.bytes();
}

const ValueIndex::Table* ValueIndex::table(NodeSpan group, Lookup& lookup) const {
  const std::tuple key{group.first, group.size(), lookup.kind.a, lookup.kind.b};
  {
    const std::lock_guard lock(mutex_);
    if (const auto known = tables_.find(key); known != tables_.end()) return &known->second;
    if (charge_.bytes() > kMostBytesPerNode * tree_.size()) return nullptr;
  }
  Table made = make_table(group, lookup);
  const std::lock_guard lock(mutex_);
  const auto [entry, added] = tables_.try_emplace(key, std::move(made));
  if (added) {
    charge_.add(kBytesPerTable);
    charge_.add_arrays(entry->second.nodes, entry->second.starts);
  }
  return &entry->second;
}

// A counting sort, which keeps each bucket in document order.
ValueIndex::Table ValueIndex::make_table(NodeSpan group, Lookup& lookup) const {
  std::vector<Lookup::Key> keys;
  std::vector<Node> owners;
  keys.reserve(group.size());
  owners.reserve(group.size());
  host::Pacer pacer;
  for (const Node node : group) {
    pacer.step();
    if (!lookup.add_keys(tree_, node, keys) || keys.size() > kMostNodes) return {};
    while (owners.size() < keys.size()) owners.push_back(node);
  }

  // A node goes into a bucket once, however many of its keys lead there.
  const std::size_t buckets = keys.size() + 1;
  Table made{std::vector<Node>(buckets, kNoNode), std::vector<Count>(buckets + 1)};
  std::vector<Node>& latest = made.nodes;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    keys[i] = bucket_of(keys[i], buckets);
    if (std::exchange(latest[keys[i]], owners[i]) == owners[i]) {
      owners[i] = kNoNode;
    } else {
      ++made.starts[keys[i]];
    }
  }
  host::poll();
  std::partial_sum(made.starts.begin(), made.starts.end(), made.starts.begin());
  for (std::size_t i = keys.size(); i-- > 0;) {
    if (owners[i] != kNoNode) made.nodes[--made.starts[keys[i]]] = owners[i];
  }
  return made;
}

}  // namespace tp
