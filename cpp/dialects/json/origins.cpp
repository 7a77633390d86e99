#include "dialects/json/origins.hpp"

#include <cmath>
#include <utility>

#include "dialects/json/writer.hpp"

namespace tp::text {
namespace {

NodeKind kind_at(const Tree& tree, Node node) { return json_kind(tree.datum(node)); }

bool have_same_datum(Row x, Row y) {
  return datum_digest(*x.tree, x.first) == datum_digest(*y.tree, y.first);
}

}  // namespace

JsonOrigins::JsonOrigins(Row before, Row after)
    : old_(*before.tree), new_(*after.tree), pairs_{{before, after, 0, 0}}, displaced_(old_) {
  by_new_node_[kNoNode.value] = 0;
  link_children(0, before, after);
  for (std::size_t index = 1; index < pairs_.size(); ++index) {
    link_children(index, Row::below(old_, pairs_[index].before.first),
                  Row::below(new_, pairs_[index].after.first));
  }
  for (std::size_t index = pairs_.size() - 1; index > 0; --index) {
    pairs_[pairs_[index].parent].changes += pairs_[index].changes;
    pairs_[pairs_[index].parent].kept += pairs_[index].kept;
  }
  part_departed();
  part_overwritten();
}

void JsonOrigins::link_children(std::size_t index, Row before, Row after) {
  std::vector<Link> links;
  std::vector<Node> spare;
  for (const Match& match : align(before, after)) {
    if (match.kind == Match::Kind::kEqual) {
      links.push_back(
          {match.after.first, match.after.last, match.before.first, match.before.first, true});
      pairs_[index].kept += match.after.nodes();
      continue;
    }
    const Node slot = match.kind == Match::Kind::kChanged ? match.before.first : kNoNode;
    for (Row row = match.before; !row.empty(); row = row.tail(), pacer_.step())
      spare.push_back(row.first);
    for (Row row = match.after; !row.empty(); row = row.tail(), pacer_.step()) {
      links.push_back({row.first, new_.end(row.first), kNoNode, slot});
    }
  }
  if (!spare.empty() && kind_at(old_, spare.front()) == NodeKind::kKey) match_keys(links, spare);
  settle(index, std::move(links), spare);
}

// A member takes the key that is in its place, and else the earliest that is left.
void JsonOrigins::match_keys(std::vector<Link>& links, const std::vector<Node>& spare) {
  for (Link& link : links) {
    pacer_.step();
    if (link.whole || link.slot == kNoNode) continue;
    if (!have_same_datum(Row::of(old_, link.slot), Row::of(new_, link.first))) continue;
    claimed_.insert((link.origin = link.slot).value);
  }
  std::unordered_map<Hash, std::vector<Node>, HashOfHash> left;
  for (auto key = spare.rbegin(); key != spare.rend(); ++key, pacer_.step()) {
    if (claimed_.count(key->value) == 0) left[datum_digest(old_, *key)].push_back(*key);
  }
  for (Link& link : links) {
    pacer_.step();
    if (link.origin != kNoNode) continue;
    const auto found = left.find(datum_digest(new_, link.first));
    if (found == left.end() || found->second.empty()) continue;
    claimed_.insert((link.origin = found->second.back()).value);
    found->second.pop_back();
  }
}

// Pairs the other nodes with those in their places, and notes what came and what went.
void JsonOrigins::settle(std::size_t index, std::vector<Link> links,
                         const std::vector<Node>& spare) {
  Count changes = 0;
  for (std::size_t position = 0; position < links.size(); ++position, pacer_.step()) {
    Link& link = links[position];
    if (link.whole) continue;
    const NodeKind kind = kind_at(new_, link.first);
    if (link.origin == kNoNode && link.slot != kNoNode && kind != NodeKind::kAtomic &&
        kind == kind_at(old_, link.slot) && claimed_.insert(link.slot.value).second) {
      link.origin = link.slot;
    }
    const Row after = Row::of(new_, link.first);
    if (link.slot == kNoNode || (link.origin != kNoNode && link.origin != link.slot)) ++changes;
    if (link.origin == kNoNode) {
      note_arrivals(after);
      continue;
    }
    const Row before = Row::of(old_, link.origin);
    link.whole = same_content(before, after);
    if (link.whole) continue;
    arrivals_.insert(after.digest().hash);
    by_new_node_[link.first.value] = pairs_.size();
    Pair& pair = pairs_.emplace_back(Pair{before, after, index, position});
    ++(kind != NodeKind::kKey || have_same_datum(before, after) ? pair.kept : pair.changes);
  }
  for (const Node node : spare) {
    pacer_.step();
    if (claimed_.count(node.value) != 0) continue;
    remove(node);
    ++changes;
  }
  pairs_[index].changes += changes;
  pairs_[index].links = std::move(links);
}

void JsonOrigins::note_arrivals(Row row) {
  for (Node node = row.first; node < row.last; ++node, pacer_.step()) {
    const Count size = new_.size(node);
    if (size > 1 && size < old_.size()) arrivals_.insert(subtree_digest(new_, node).hash);
  }
}

void JsonOrigins::remove(Node old_node) {
  removed_.insert(old_node.value);
  displaced_.add_deleted(Row::of(old_, old_node));
}

// One edit can make a value equal to another by chance, so that is a move only if the two swap.
void JsonOrigins::part_departed() {
  std::unordered_map<Hash, std::size_t, HashOfHash> by_old_content;
  for (std::size_t index = 1; index < pairs_.size(); ++index, pacer_.step()) {
    const Hash content = pairs_[index].before.digest().hash;
    if (arrivals_.count(content) != 0) by_old_content.emplace(content, index);
  }
  for (std::size_t index = 1; index < pairs_.size(); ++index, pacer_.step()) {
    Pair& pair = pairs_[index];
    pair.parted = pairs_[pair.parent].parted;
    if (pair.parted) continue;
    const bool member = kind_at(old_, pair.before.first) == NodeKind::kKey;
    const bool departed =
        !by_old_content.empty() && by_old_content.count(pair.before.digest().hash) != 0;
    const auto twin =
        departed ? by_old_content.find(pair.after.digest().hash) : by_old_content.end();
    if (twin != by_old_content.end() &&
        (pair.changes > 1 || same_content(pairs_[twin->second].after, pair.before))) {
      displaced_.take(pairs_[twin->second].before.first);
      part(pair, pairs_[twin->second].before.first);
    } else if (member
                   ? pair.kept <= 1 && pair.changes > 1 && !have_same_datum(pair.before, pair.after)
                   : departed && pair.changes > 1 && 2 * pair.kept <= pair.before.nodes()) {
      part(pair, kNoNode);
    }
  }
}

void JsonOrigins::part_overwritten() {
  for (std::size_t index = 1; index < pairs_.size(); ++index, pacer_.step()) {
    Pair& pair = pairs_[index];
    pair.parted = pair.parted || pairs_[pair.parent].parted;
    if (pair.parted || pair.changes <= 1 || pair.after.nodes() == 1) continue;
    const Node twin = take_twin(pair.after.first, {pair.before.first, pair.before});
    if (twin != kNoNode) part(pair, twin);
  }
}

void JsonOrigins::part(Pair& pair, Node twin) {
  pair.parted = true;
  Link& link = pairs_[pair.parent].links[pair.link];
  link.origin = twin;
  link.whole = twin != kNoNode;
  remove(pair.before.first);
}

bool JsonOrigins::is_lost_member(Node old_node) const {
  return kind_at(old_, old_node) == NodeKind::kKey && removed_.count(old_node.value) != 0 &&
         arrivals_.count(subtree_digest(old_, old_node).hash) == 0;
}

Node JsonOrigins::take_twin(Node node, Vicinity vicinity) {
  const Node twin = removed_.empty() ? kNoNode
                                     : displaced_.find_twin(subtree_digest(new_, node).hash,
                                                            new_.size(node), vicinity);
  if (twin == kNoNode) return find_infinity(node);
  displaced_.take(twin);
  return twin;
}

// Only the source has a spelling for an infinity.
Node JsonOrigins::find_infinity(Node node) {
  const auto is_infinity = [](DatumView datum) {
    return kind_of(datum) == NodeKind::kAtomic &&
           std::isinf(float_of(content_of(datum)).value_or(0));
  };
  if (!is_infinity(new_.datum(node))) return kNoNode;
  if (infinities_.empty()) {
    for (Node old_node = kRoot; old_node.value < old_.size(); ++old_node, pacer_.step()) {
      if (is_infinity(old_.datum(old_node)))
        infinities_.emplace(datum_digest(old_, old_node), old_node);
    }
  }
  const auto found = infinities_.find(datum_digest(new_, node));
  return found != infinities_.end() ? found->second : kNoNode;
}

}  // namespace tp::text
