#include "query/range_index.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <set>
#include <tuple>
#include <utility>

#include "tree/word_map.hpp"

namespace tp {
namespace {

using Key = Lookup::Key;
// The place of a part in the mirror, or of an entry in a table. Place 0 is not used.
using Id = Count;

// The key of a node whose own keys are not known.
constexpr Key kAnyKey = 0;
constexpr std::size_t kMostTables = 16;
constexpr std::uint64_t kStepsPerPart = 4;

bool is_long(const Rope& range) {
  constexpr Count kFewNodes = 32;
  constexpr Count kSmallTree = 1024;
  return range.nodes > kFewNodes && range.tree->size() > kSmallTree;
}

// A range of scale s has fewer than 8^s nodes, and no fewer than an eighth of that.
Count scale_of(Count nodes) { return static_cast<Count>(34 - __builtin_clz(nodes)) / 3; }

bool is_functor(const Test& test) {
  return Cell::from_bits(static_cast<Key>(test.symbol)).kind() == Cell::Kind::kRecord;
}

Key joined(Key first, Key second) { return scatter(first) * 0x9e3779b97f4a7c15U + second; }

// The ranges that have each key, for the patterns that differ only in their atomic parts. It may
// list ranges that have gone, or whose places others have taken.
struct Table {
  struct Entry {
    Id range;
    Id next;
  };

  void add(Key key, Id range) {
    Id& head = heads[key];
    if (entries[head].range == range) return;
    entries.push_back({range, head});
    head = static_cast<Id>(entries.size() - 1);
    memory::spend(4 * sizeof(Entry));
  }

  Hash kind{0, 0};
  WordMap<Id> heads;
  std::vector<Entry> entries{Entry{0, 0}};
  std::vector<Id> unlisted;
  std::size_t ranges_gone = 0;
};

class RangeIndex : public Counted {
 public:
  void move_to(const Edited& tree) {
    if (&tree.rope() == rope_.get()) return;
    ++move_;
    made_ = 0;
    const Id old = root_;
    root_ = mirror(tree.rope(), 0);
    if (old != 0) drop(old);
    rope_ = Ref<Rope>::share(&tree.rope());
    tree.owe(made_ * kStepsPerPart);
    const auto is_stale = [&](const Table& table) { return table.ranges_gone > 4 * ranges_; };
    tables_.erase(std::remove_if(tables_.begin(), tables_.end(), is_stale), tables_.end());
  }

  std::optional<std::vector<RangeAt>> find(const RangeQuery& query) {
    std::vector<Id> found;
    if (!add_long_ranges(query, found)) return std::nullopt;
    Key name = 0;
    for (const Test& test : query.pattern) {
      if (!is_functor(test)) name = joined(name, key_of(test.symbol));
    }
    Table& table = table_for(query);
    if (!add_listed(table, joined(name, kAnyKey), query.most, found) ||
        (query.lookup != nullptr &&
         !add_listed(table, joined(name, query.lookup->key), query.most, found))) {
      return std::nullopt;
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    std::vector<RangeAt> ranges;
    ranges.reserve(found.size());
    for (const Id range : found) ranges.push_back(place_of(range));
    std::sort(ranges.begin(), ranges.end(),
              [](const RangeAt& x, const RangeAt& y) { return x.first < y.first; });
    return ranges;
  }

 private:
  struct Part {
    // Null in a free place.
    const Rope* rope = nullptr;
    Id parent = 0;
    BySide<Id> halves{0, 0};
    // The last move that put it into the new mirror, and the last that took a part from below it.
    std::uint64_t placed = 0;
    std::uint64_t robbed = 0;
  };
  // The serial of the flat tree, the scale, the first node, and the range.
  using Long = std::tuple<std::uint64_t, Count, Count, Id>;

  [[nodiscard]] bool has_nodes(Id id) const {
    const Rope* rope = parts_[id].rope;
    return rope != nullptr && rope->is_range() && rope->nodes > 0;
  }
  [[nodiscard]] Long long_entry(Id id) const {
    const Rope& range = *parts_[id].rope;
    return {range.tree->serial(), scale_of(range.nodes), range.first.value, id};
  }

  // Takes a whole part out of the old mirror. One that a rope has twice can be taken only once.
  bool take(Id id) {
    if (parts_[id].robbed == move_) return false;
    Id above = id;
    for (; above != 0 && parts_[above].robbed != move_; above = parts_[above].parent) {
      if (parts_[above].placed == move_) return false;
    }
    for (Id each = parts_[id].parent; each != above; each = parts_[each].parent) {
      parts_[each].robbed = move_;
    }
    return true;
  }

  // NOLINTNEXTLINE(misc-no-recursion): bounded by kMostHeight.
  Id mirror(const Rope& rope, Id parent) {
    Id id = rope.mirror.load(std::memory_order_relaxed);
    const bool known = id < parts_.size() && parts_[id].rope == &rope && take(id);
    if (!known) id = new_part(rope);
    parts_[id].parent = parent;
    parts_[id].placed = move_;
    if (known) return id;
    if (!rope.is_range()) {
      const BySide<Id> both{mirror(*rope.parts.left, id), mirror(*rope.parts.right, id)};
      parts_[id].halves = both;
    } else if (rope.nodes > 0) {
      ++ranges_;
      if (is_long(rope)) long_ranges_.insert(long_entry(id));
      for (Table& table : tables_) table.unlisted.push_back(id);
    }
    return id;
  }

  Id new_part(const Rope& rope) {
    pacer_.step();
    ++made_;
    if (free_.empty()) {
      free_.push_back(static_cast<Id>(parts_.size()));
      parts_.emplace_back();
      charge_.add(sizeof(Part));
    }
    const Id id = free_.back();
    free_.pop_back();
    parts_[id] = {&rope};
    rope.mirror.store(id, std::memory_order_relaxed);
    return id;
  }

  // Frees what is left of the old mirror.
  // NOLINTNEXTLINE(misc-no-recursion): bounded by kMostHeight.
  void drop(Id id) {
    const Part part = parts_[id];
    if (part.placed == move_) return;
    if (!part.rope->is_range()) {
      drop(part.halves.left);
      drop(part.halves.right);
    } else if (part.rope->nodes > 0) {
      --ranges_;
      if (is_long(*part.rope)) long_ranges_.erase(long_entry(id));
      for (Table& table : tables_) ++table.ranges_gone;
    }
    parts_[id].rope = nullptr;
    free_.push_back(id);
  }

  [[nodiscard]] RangeAt place_of(Id id) const {
    RangeAt at{parts_[id].rope, Gap{0}, kRoot};
    for (Id above = parts_[id].parent; above != 0; id = above, above = parts_[id].parent) {
      if (parts_[above].halves.left == id) continue;
      const Rope& before = *parts_[above].rope->parts.left;
      at = {at.range, at.start + before.digest.tokens, at.first + before.nodes};
    }
    return at;
  }

  // Ranges may overlap, but those of one scale that hold a node start shortly before it.
  bool add_long_ranges(const RangeQuery& query, std::vector<Id>& found) const {
    std::size_t work = 0;
    for (auto group = long_ranges_.begin(); group != long_ranges_.end();) {
      const auto [serial, scale, first, id] = *group;
      const NodeSpan candidates = query.in_flat(*parts_[id].rope->tree);
      group = long_ranges_.lower_bound({serial, scale + 1, 0, 0});
      if (group == long_ranges_.end() || std::get<0>(*group) != serial)
        work += 1 + candidates.size();
      if (std::max(work, candidates.size()) > query.most) return false;
      for (const Node node : candidates) {
        const Count reach = std::min(node.value, Count{1} << (3 * scale));
        for (auto each = long_ranges_.lower_bound({serial, scale, node.value - reach, 0});
             each != group && std::get<2>(*each) <= node.value; ++each) {
          const Rope& range = *parts_[std::get<3>(*each)].rope;
          if (node - range.first < range.nodes) found.push_back(std::get<3>(*each));
        }
      }
    }
    return true;
  }

  bool add_listed(Table& table, Key key, std::size_t most, std::vector<Id>& found) const {
    if (table.heads.find(key) == nullptr) return true;
    for (Id* link = &table.heads[key]; *link != 0;) {
      Table::Entry& entry = table.entries[*link];
      if (!has_nodes(entry.range)) {
        *link = entry.next;
        continue;
      }
      if (most-- == 0) return false;
      found.push_back(entry.range);
      link = &entry.next;
    }
    return true;
  }

  Table& table_for(const RangeQuery& query) {
    Hasher hasher(HashOf::kPair);
    for (const Test& test : query.pattern) {
      hasher.add(test.path).add(is_functor(test) ? static_cast<Key>(test.symbol) : 0);
    }
    if (query.lookup != nullptr) hasher.add(query.lookup->kind);
    const Hash kind = hasher.done();
    auto table = std::find_if(tables_.begin(), tables_.end(),
                              [&](const Table& each) { return each.kind == kind; });
    if (table == tables_.end()) {
      if (tables_.size() == kMostTables) tables_.erase(tables_.begin());
      table = tables_.emplace(tables_.end());
      table->kind = kind;
      for (Id id = 1; id < parts_.size(); ++id) table->unlisted.push_back(id);
    }
    for (const Id id : table->unlisted) {
      if (has_nodes(id)) list(id, query, *table);
    }
    table->unlisted.clear();
    return *table;
  }

  // A node that does not close in its range may have another subtree than in the flat tree.
  void list(Id id, const RangeQuery& query, Table& table) {
    const Rope& range = *parts_[id].rope;
    const Tree& flat = *range.tree;
    const Node last = range.first + range.nodes;
    if (!is_long(range)) {
      for (Node node = range.first; node < last; ++node) list_node(id, node, query, true, table);
    }
    if (query.lookup == nullptr || !query.lookup->reads_subtree) return;
    for (Node node = last - 1; node != kNoNode && node >= range.first; node = flat.parent(node)) {
      if (flat.gap_before(node) + 2 * flat.size(node) > range.from + range.digest.tokens) {
        list_node(id, node, query, false, table);
      }
    }
  }

  void list_node(Id id, Node node, const RangeQuery& query, bool has_keys, Table& table) {
    pacer_.step();
    const Tree& flat = *parts_[id].rope->tree;
    Key name = 0;
    for (const Test& test : query.pattern) {
      const DatumView part = subterm(flat.flat_datum(node), test.path);
      if (!is_functor(test)) {
        name = joined(name, key_of(part));
      } else if (!test.passes(part)) {
        return;
      }
    }
    keys_.clear();
    if (!has_keys || query.lookup == nullptr || !query.lookup->add_keys(flat, node, keys_)) {
      keys_.assign(1, kAnyKey);
    }
    for (const Key key : keys_) table.add(joined(name, key), id);
  }

  Ref<Rope> rope_;
  Id root_ = 0;
  std::vector<Part> parts_{Part{}};
  std::vector<Id> free_;
  std::uint64_t move_ = 0;
  // Parts that the last move made, and ranges that have nodes.
  std::uint64_t made_ = 0;
  std::size_t ranges_ = 0;
  std::set<Long> long_ranges_;
  std::vector<Table> tables_;
  std::vector<Key> keys_;
  host::Pacer pacer_;
  memory::Charge charge_;
};

}  // namespace

// The index is taken out while it is used, so no lock is held. An interrupt leaves it half moved,
// and drops it.
std::optional<std::vector<RangeAt>> ranges_with(const Tree& tree, const RangeQuery& query) {
  std::atomic<Counted*>& shared = tree.edited().debt()->range_index;
  std::unique_ptr<RangeIndex> index(
      static_cast<RangeIndex*>(shared.exchange(nullptr, std::memory_order_acq_rel)));
  if (!index) index = std::make_unique<RangeIndex>();
  index->move_to(tree.edited());
  std::optional<std::vector<RangeAt>> ranges = index->find(query);
  index.reset(
      static_cast<RangeIndex*>(shared.exchange(index.release(), std::memory_order_acq_rel)));
  return ranges;
}

}  // namespace tp
