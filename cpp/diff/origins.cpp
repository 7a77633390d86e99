#include "diff/origins.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "diff/displaced.hpp"
#include "diff/in_place.hpp"
#include "document/nodes.hpp"
#include "tree/word_map.hpp"

namespace tp::text {
namespace {

using LinksByParent = std::unordered_map<Count, std::vector<Link>>;

bool is_element(const Tree& tree, Node node) {
  return kind_of(tree.datum(node)) == NodeKind::kElement;
}

// Whether one of the children of `parent` is like `element`.
bool has_as_child(Row parent, Row element) {
  if (parent.nodes() <= element.nodes()) return false;
  const Hash wanted = likeness(element.tree->datum(element.first));
  host::Pacer pacer;
  for (Row rest = Row::below(*parent.tree, parent.first); !rest.empty(); rest = rest.tail()) {
    pacer.step();
    if (is_element(*rest.tree, rest.first) && likeness(rest.tree->datum(rest.first)) == wanted) {
      return true;
    }
  }
  return false;
}

// Whether one element is better seen as the other changed than as a new one in its place.
bool are_alike(Row before, Row after) {
  const DatumView old_datum = before.tree->datum(before.first);
  const DatumView new_datum = after.tree->datum(after.first);
  const auto same_part = [&](std::size_t index) {
    return same_datum(argument(old_datum, index), argument(new_datum, index));
  };
  if (same_part(0)) return true;
  const Row old_children = Row::below(*before.tree, before.first);
  const Row new_children = Row::below(*after.tree, after.first);
  if (!old_children.empty() && same_content(old_children, new_children)) return true;
  if (!same_part(1) || has_as_child(before, after) || has_as_child(after, before)) return false;
  return Attributes(old_datum).next() || old_children.empty() == new_children.empty();
}

class Matcher {
 public:
  Matcher(Row before, Row after, LinksByParent& links)
      : old_(*before.tree), new_(*after.tree), links_(links), displaced_(old_) {
    pair_up({kNoNode, before, after}, true);
    if (!has_new_nodes_ && !has_displaced_twin()) return;
    for (const Row& row : deleted_) displaced_.add_deleted(row);
    for (Pair& pair : pairs_) {
      pacer_.step();
      pair.old_hash = subtree_digest(old_, pair.before).hash;
      pair.new_hash = subtree_digest(new_, pair.after).hash;
      displaced_.add_changed(pair.before, pair.old_hash, pair.relabelled);
      pair_of_old_[pair.before.value] = pair_of_new_[pair.after.value] = &pair;
      arrivals_.insert(pair.new_hash);
    }
    look_elsewhere(before);
    find_copies();
  }

 private:
  // The children of a new element, and those of its origin.
  struct Family {
    Node parent;
    Row before;
    Row after;
  };

  struct Pair {
    Node before;
    Node after;
    bool relabelled;
    // These two are filled in if anything may have moved.
    Hash old_hash{};
    Hash new_hash{};
  };

  // Whether a changed node may be a deleted or changed one that has moved. Most edits leave none.
  bool has_displaced_twin() {
    TwinDetector twins;
    WordMap<bool> outlines;
    for (const Pair& pair : pairs_) {
      pacer_.step();
      if (twins.add(Row::of(old_, pair.before), Row::of(new_, pair.after))) return true;
      if (!deleted_.empty()) outlines[outline(new_, pair.after)] = true;
    }
    for (const Row& row : deleted_) {
      for (Node node = row.first; node < row.last; ++node) {
        pacer_.step();
        if (outlines.find(outline(old_, node)) != nullptr) return true;
      }
    }
    return false;
  }

  // Aligns a family, and those of all its changed elements. The first time, it notes who left.
  void pair_up(Family root, bool first_time) {
    std::vector<Family> families{root};
    for (std::size_t next = 0; next < families.size(); ++next) {
      pacer_.step();
      const Family family = families[next];
      std::vector<Link> links;
      Count changes = 0;
      align_siblings(family.before, family.after, matches_);
      links.reserve(matches_.size());
      for (const Match& match : matches_) {
        const Row before = match.before;
        const Row after = match.after;
        if (match.kind == Match::Kind::kEqual) {
          links.push_back({after.first, after.last, before.first, before.first, true});
        } else if (match.kind == Match::Kind::kChanged && are_pair(before, after)) {
          links.push_back({after.first, after.last, before.first, before.first});
          note_pair(before.first, after.first, first_time);
          if ((before.nodes() > 1 || after.nodes() > 1) && is_element(old_, before.first)) {
            families.push_back(family_of(links.back()));
          }
        } else {
          changes += (before.empty() ? 0U : 1U) + (after.empty() ? 0U : 1U);
          if (first_time && !before.empty()) deleted_.push_back(before);
          add_new(after, match.kind == Match::Kind::kChanged ? before.first : kNoNode, links);
        }
      }
      changes_[family.parent.value] += changes;
      links_[family.parent.value] = std::move(links);
    }
    for (; !families.empty(); families.pop_back()) {
      const Count parent = families.back().parent.value;
      for (const Link& link : links_[parent]) {
        if (!is_pair(link)) continue;
        const Count below = changes_[link.first.value];
        changes_[parent] += below;
      }
    }
  }

  [[nodiscard]] bool are_pair(Row before, Row after) const {
    const NodeKind kind = kind_of(old_.datum(before.first));
    if (kind != kind_of(new_.datum(after.first))) return false;
    return kind != NodeKind::kElement || are_alike(before, after);
  }
  static bool is_pair(const Link& link) { return !link.whole && link.origin != kNoNode; }

  void note_pair(Node before, Node after, bool first_time) {
    const bool relabelled = !same_datum(old_.datum(before), new_.datum(after));
    changes_[after.value] = relabelled ? 1 : 0;
    if (!first_time) return displaced_.take(before);
    pairs_.push_back({before, after, relabelled});
  }

  [[nodiscard]] Family family_of(const Link& link) const {
    return {link.first, Row::below(old_, link.origin), Row::below(new_, link.first)};
  }

  // Text does not take the place of markup, nor the reverse: what lies beside them differs.
  void add_new(Row row, Node replaced, std::vector<Link>& links) {
    const auto is_text = [](const Tree& tree, Node node) {
      return kind_of(tree.datum(node)) == NodeKind::kText;
    };
    if (replaced != kNoNode && is_text(old_, replaced) != is_text(new_, row.first)) {
      replaced = kNoNode;
    }
    for (; !row.empty(); row = row.tail()) {
      pacer_.step();
      has_new_nodes_ = true;
      links.push_back({row.first, new_.end(row.first), kNoNode, replaced});
      arrivals_.insert(subtree_digest(new_, row.first).hash);
    }
  }

  void look_elsewhere(Row top) {
    std::vector<std::pair<Node, Vicinity>> pending{{kNoNode, {top.first, top}}};
    while (!pending.empty()) {
      auto [parent, vicinity] = pending.back();
      pending.pop_back();
      const auto waiting = static_cast<std::ptrdiff_t>(pending.size());
      std::vector<Link> links;
      for (Link link : std::exchange(links_[parent.value], {})) {
        pacer_.step();
        if (!link.whole) reconsider(link, vicinity);
        if (!link.whole && is_element(new_, link.first)) {
          pending.emplace_back(link.first, open(link, vicinity));
        }
        if (vicinity.around.first <= link.origin && link.origin < vicinity.around.last) {
          vicinity.nearby =
              link.whole ? link.origin + (link.last - link.first) : old_.end(link.origin);
        }
        append(link, links);
      }
      links_[parent.value] = std::move(links);
      std::reverse(pending.begin() + waiting, pending.end());
    }
  }

  void reconsider(Link& link, Vicinity vicinity) {
    const Pair* const* pair = pair_of_new_.find(link.first.value);
    const Hash hash = pair != nullptr ? (*pair)->new_hash : subtree_digest(new_, link.first).hash;
    const Node twin = displaced_.find_twin(hash, link.last - link.first, vicinity);
    if (twin != kNoNode && (link.origin == kNoNode || has_moved(link, twin))) {
      displaced_.take(twin);
      link.origin = twin;
      link.whole = true;
    } else if (link.origin == kNoNode && is_element(new_, link.first)) {
      link.origin = displaced_.find_relative(new_, link.first, vicinity);
      if (link.origin == kNoNode) return;
      displaced_.take(link.origin);
      pair_up(family_of(link), false);
    }
  }

  // A node that one edit made equal to another has not moved, unless that one has lost its place.
  bool has_moved(const Link& link, Node twin) {
    const bool element = is_element(old_, twin);
    if (element && changes_[link.first.value] > 1) return true;
    const Hash departed = subtree_digest(old_, link.origin).hash;
    if (old_.parent(twin) == old_.parent(link.origin) && arrivals_.count(departed) != 0)
      return true;
    if (!element) return false;
    if (const Pair* const* pair = pair_of_old_.find(twin.value))
      return (*pair)->new_hash == departed;
    return !displaced_.is_taken(twin) && !old_.contains(link.origin, twin);
  }

  // Makes sure that the element's children have links. Returns where to look for their origins.
  Vicinity open(const Link& link, Vicinity outer) {
    if (link.origin != kNoNode) return {link.origin + 1, Row::below(old_, link.origin)};
    std::vector<Link> links;
    add_new(Row::below(new_, link.first), kNoNode, links);
    links_[link.first.value] = std::move(links);
    unmatched_ = true;
    return outer;
  }

  // Siblings that moved together keep what lies between them.
  void append(const Link& link, std::vector<Link>& links) const {
    if (!links.empty() && link.whole && link.slot == kNoNode) {
      Link& last = links.back();
      if (last.whole && last.slot == kNoNode &&
          last.origin + (last.last - last.first) == link.origin &&
          old_.parent(last.origin) == old_.parent(link.origin)) {
        last.last = link.last;
        return;
      }
    }
    links.push_back(link);
  }

  // One pass over the source, which digests only the nodes that have a size that is wanted.
  void find_copies() {
    if (!unmatched_) return;
    std::unordered_map<Hash, std::vector<Link*>, HashOfHash> wanted;
    std::vector<bool> sizes;
    for (auto& [parent, links] : links_) {
      for (Link& link : links) {
        const Count size = link.last - link.first;
        if (link.origin != kNoNode || size >= old_.size() || !is_element(new_, link.first))
          continue;
        wanted[subtree_digest(new_, link.first).hash].push_back(&link);
        if (size >= sizes.size()) sizes.resize(size + 1);
        sizes[size] = true;
      }
    }
    for (Node node = kRoot + 1; node.value < old_.size() && !wanted.empty(); ++node) {
      pacer_.step();
      const Count size = old_.size(node);
      if (size >= sizes.size() || !sizes[size] || !is_element(old_, node)) continue;
      const auto found = wanted.find(subtree_digest(old_, node).hash);
      if (found == wanted.end()) continue;
      for (Link* link : found->second) *link = {link->first, link->last, node, link->slot, true};
      wanted.erase(found);
    }
  }

  const Tree& old_;
  const Tree& new_;
  LinksByParent& links_;
  Displaced displaced_;
  // By new node: how many edits make it from its origin.
  WordMap<Count> changes_;
  // What the first alignment found.
  std::vector<Pair> pairs_;
  std::vector<Row> deleted_;
  bool has_new_nodes_ = false;
  WordMap<const Pair*> pair_of_old_;
  WordMap<const Pair*> pair_of_new_;
  std::vector<Match> matches_;
  // The new subtrees that are not where an equal one was.
  std::unordered_set<Hash, HashOfHash> arrivals_;
  bool unmatched_ = false;
  host::Pacer pacer_;
};

}  // namespace

Origins::Origins(Row before, Row after) { const Matcher matcher(before, after, links_); }

}  // namespace tp::text
