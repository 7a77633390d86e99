// Finds the nodes that have a given value in a list, such as an attribute's, without a scan.
//
// It has a hash table for each group of the DatumIndex and each kind of lookup, made in one pass
// over the group when it is first asked for. A table keeps no values, so what it finds is a
// superset, which is expected to have O(1) nodes too many.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <tuple>
#include <vector>

#include "query/datum_index.hpp"

namespace tp {

// Asks for the nodes that have `key` among their keys.
class Lookup {
 public:
  using Key = std::uint64_t;

  // Lookups of the same `kind` give each node the same keys.
  Lookup(Hash kind, Key key, bool reads_subtree = false)
      : kind(kind), key(key), reads_subtree(reads_subtree) {}
  Lookup(const Lookup&) = delete;
  Lookup& operator=(const Lookup&) = delete;
  virtual ~Lookup() = default;

  // For a node whose datum is ground and has the pattern's functors. False if it cannot tell.
  virtual bool add_keys(const Tree& flat, Node node, std::vector<Key>& keys) = 0;

  const Hash kind;
  const Key key;
  // Else the keys depend on the datum alone.
  const bool reads_subtree;
};

// A key for the outermost layer of a term. An atom has the same as the bytes that stand for it.
Lookup::Key key_of(Symbol symbol);
Lookup::Key key_of(DatumView part);

using Lookups = std::vector<std::unique_ptr<Lookup>>;

// For the tests that look into the same list as the first. Its key is a member's last symbol.
Lookups lookups_for(const std::vector<MemberTest>& tests);

class ValueIndex : public Index {
 public:
  static constexpr IndexKind kKind = IndexKind::kValues;

  explicit ValueIndex(const Tree& tree) : tree_(tree) {}

  // Some of `group`, which the tree's DatumIndex gave.
  [[nodiscard]] NodeSpan find(NodeSpan group, Lookup& lookup) const;
  [[nodiscard]] std::size_t bytes() const override;

 private:
  // It has no buckets if some datum's keys are not known.
  struct Table {
    std::vector<Node> nodes;
    // Where each bucket starts in `nodes`, and then where the last one ends.
    std::vector<Count> starts;
  };

  // Null once the index has reached its size limit.
  const Table* table(NodeSpan group, Lookup& lookup) const;
  [[nodiscard]] Table make_table(NodeSpan group, Lookup& lookup) const;

  const Tree& tree_;
  mutable std::mutex mutex_;
  mutable std::map<std::tuple<const Node*, std::size_t, std::uint64_t, std::uint64_t>, Table>
      tables_;
  mutable memory::Charge charge_;
};

}  // namespace tp
