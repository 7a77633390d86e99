#include "diff/origins.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "diff/displaced.hpp"
#include "diff/family.hpp"
#include "diff/relabelled.hpp"
#include "diff/twins.hpp"
#include "tree/word_map.hpp"

namespace tp {
namespace {

class Matcher {
 public:
  Matcher(Row before, Row after, const Kinship& kinship, const Lineage& lineage,
          Origins::LinksByParent& links)
      : old_(*before.tree),
        new_(*after.tree),
        kin_(kinship),
        lineage_(lineage),
        links_(links),
        linker_(old_, new_, kin_, lineage),
        displaced_(old_, kin_, [this](Node node) { return linker_.is_accounted_for(node); }) {
    pair_up({kNoNode, before, after, lineage.from(kRoot).origin == kRoot}, true);
    if (newcomers_.empty() && !has_displaced_twin()) return;
    for (const Row& row : deleted_) displaced_.add_deleted(row);
    for (Pair& pair : pairs_) {
      pacer_.step();
      pair.old_hash = subtree_digest(old_, pair.before).hash;
      pair.new_hash = subtree_digest(new_, pair.after).hash;
      displaced_.add_changed(pair.before, pair.old_hash, pair.relabelled);
      pair_of_old_[pair.before.value] = pair_of_new_[pair.after.value] = &pair;
      arrivals_.insert(pair.new_hash);
    }
    if (!pairs_.empty()) note_arrivals();
    look_elsewhere(before);
    find_copies();
  }

 private:
  // An old node and a different new one, which content took for the same.
  struct Pair {
    Node before;
    Node after;
    bool relabelled;
    // These two are filled in if anything may have moved.
    Hash old_hash{};
    Hash new_hash{};
  };

  [[nodiscard]] bool is_branch(const Link& link) const { return kin_.is_branch(new_, link.first); }
  // The edits said nothing of what is in it.
  [[nodiscard]] bool is_plain(const Link& link) const {
    return !link.traced && lineage_.is_silent(link.first + 1, link.last);
  }
  static bool is_pair(const Link& link) { return !link.whole && link.origin != kNoNode; }

  // Whether a changed node may be a deleted or changed one that has moved. Most edits leave none.
  bool has_displaced_twin() {
    if (pairs_.empty()) return false;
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

  // Links a family, and those of all its changed branches. The first time, it notes who left.
  void pair_up(Family root, bool first_time) {
    std::vector<Family> families{root};
    for (std::size_t next = 0; next < families.size(); ++next) {
      const Family family = families[next];
      std::vector<Link> links = linker_.link(family);
      if (first_time)
        deleted_.insert(deleted_.end(), linker_.spare().begin(), linker_.spare().end());
      for (Link& link : links) {
        pacer_.step();
        if (link.origin == kNoNode) newcomers_.push_back(link.first);
        if (!is_pair(link)) continue;
        if (!link.traced) note_pair(link, first_time);
        link.keeps_children = keeps_children(link);
        if (!link.keeps_children && (link.last - link.first > 1 || !old_.is_leaf(link.origin))) {
          families.push_back(family_of(link));
        }
      }
      if (!family.traced) changes_[family.parent.value] += linker_.changes();
      links_[family.parent.value] = std::move(links);
    }
    for (; !families.empty(); families.pop_back()) {
      if (families.back().traced) continue;
      const Count parent = families.back().parent.value;
      for (const Link& link : links_[parent]) {
        const Count below = is_pair(link) ? changes_[link.first.value] : 0;
        changes_[parent] += below;
      }
    }
  }

  // An edit of an attribute at every row would otherwise take a family for each.
  [[nodiscard]] bool keeps_children(const Link& link) const {
    if (!link.traced || link.last - link.first == 1 || kin_.holds_comments()) return false;
    const Descent own = lineage_.from(link.first);
    return own.last >= link.last && own.origin == link.origin &&
           same_content(Row::below(old_, link.origin), Row::below(new_, link.first));
  }

  void note_pair(const Link& link, bool first_time) {
    const bool relabelled = !same_datum(old_.datum(link.origin), new_.datum(link.first));
    changes_[link.first.value] = relabelled ? 1 : 0;
    const bool replaced = link.origin == link.replaced;
    if (!first_time || (replaced && link.slot != link.origin)) return displaced_.take(link.origin);
    if (!replaced || !old_.is_leaf(link.origin))
      pairs_.push_back({link.origin, link.first, relabelled});
  }

  [[nodiscard]] Family family_of(const Link& link) const {
    const Row before =
        link.origin != kNoNode ? Row::below(old_, link.origin) : Row{&old_, kRoot + 1, kRoot + 1};
    return {link.first, before, Row::below(new_, link.first), link.traced};
  }

  void note_arrivals() {
    for (const Node root : newcomers_) {
      const Node end = kin_.holds_comments() ? new_.end(root) : root + 1;
      for (Node node = root; node < end; ++node, pacer_.step()) {
        if (node == root || !new_.is_leaf(node)) arrivals_.insert(subtree_digest(new_, node).hash);
      }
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
        if (!link.whole && !link.traced) reconsider(link, vicinity);
        if (link.origin == kNoNode && kin_.is_copied(new_.datum(link.first))) wants_copies_ = true;
        if (!link.whole && !link.keeps_children && link.last - link.first > 1) {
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
    if (displaced_.empty()) return;
    const Pair* const* pair = pair_of_new_.find(link.first.value);
    const Hash hash = pair != nullptr ? (*pair)->new_hash : subtree_digest(new_, link.first).hash;
    const Node twin =
        is_plain(link) ? displaced_.find_twin(hash, link.last - link.first, vicinity) : kNoNode;
    if (twin != kNoNode && is_free(twin) && (link.origin == kNoNode || has_moved(link, twin))) {
      link.borrowed =
          old_.is_leaf(twin) || displaced_.is_taken(twin) ||
          (link.origin != kNoNode && link.origin == link.slot && changes_[link.first.value] <= 1);
      displaced_.take(twin);
      link.origin = twin;
      link.whole = true;
      return;
    }
    if (pair != nullptr && (*pair)->before == link.origin && has_left(**pair)) {
      displaced_.add_deleted(Row::below(old_, std::exchange(link.origin, kNoNode)));
    } else if (link.origin == kNoNode && is_branch(link)) {
      link.origin = displaced_.find_relative(Row::of(new_, link.first), vicinity);
      if (link.origin == kNoNode) return;
      displaced_.take(link.origin);
      pair_up(family_of(link), false);
    }
  }

  // A node that one edit made equal to another has not moved, unless that one has lost its place.
  bool has_moved(const Link& link, Node twin) {
    const bool branch = kin_.is_branch(old_, twin);
    if (branch && changes_[link.first.value] > 1) return true;
    const Hash departed = subtree_digest(old_, link.origin).hash;
    if (old_.parent(twin) == old_.parent(link.origin) && arrivals_.count(departed) != 0)
      return true;
    if (!branch) return false;
    if (const Pair* const* pair = pair_of_old_.find(twin.value))
      return (*pair)->new_hash == departed;
    return !displaced_.is_taken(twin) && !old_.contains(link.origin, twin);
  }

  // {"a": 1 /* c */} becomes {"w": {"a": 1}}: the old object is the inner one, and not the outer
  // too.
  bool has_left(const Pair& pair) {
    const Row before = Row::of(old_, pair.before);
    return kin_.holds_comments() && !kin_.is_named(old_.datum(pair.before)) &&
           changes_[pair.after.value] > 1 && arrivals_.count(pair.old_hash) != 0 &&
           !kin_.are_related(before, Row::of(new_, pair.after));
  }

  // An old node has not moved if the edits say what became of it. One that has only changed keeps
  // its comments to itself.
  bool is_free(Node twin) {
    if (linker_.is_accounted_for(twin)) return false;
    const Pair* const* pair = pair_of_old_.find(twin.value);
    if (pair == nullptr || !kin_.holds_comments()) return true;
    return has_left(**pair) || (!old_.is_leaf(twin) && displaced_.has_twin((*pair)->new_hash));
  }

  // Makes sure that the branch's children have links. Returns where to look for their origins.
  Vicinity open(const Link& link, Vicinity outer) {
    if (link.origin != kNoNode) return {link.origin + 1, Row::below(old_, link.origin)};
    pair_up(family_of(link), false);
    return outer;
  }

  // Siblings that moved together keep what lies between them.
  void append(const Link& link, std::vector<Link>& links) const {
    const auto is_mover = [](const Link& each) {
      return each.whole && each.slot == kNoNode && each.replaced == kNoNode;
    };
    if (!links.empty() && is_mover(link) && is_mover(links.back())) {
      Link& last = links.back();
      if (last.origin + (last.last - last.first) == link.origin && last.borrowed == link.borrowed &&
          old_.parent(last.origin) == old_.parent(link.origin)) {
        last.last = link.last;
        return;
      }
    }
    links.push_back(link);
  }

  // One pass over the source, which digests only the nodes that have a size that is wanted.
  void find_copies() {
    if (!wants_copies_) return;
    std::unordered_map<Hash, std::vector<Link*>, HashOfHash> wanted;
    std::vector<bool> sizes;
    for (auto& [parent, links] : links_) {
      for (Link& link : links) {
        const Count size = link.last - link.first;
        if (link.origin != kNoNode || size >= old_.size() || !is_plain(link) ||
            !kin_.is_copied(new_.datum(link.first)))
          continue;
        wanted[subtree_digest(new_, link.first).hash].push_back(&link);
        if (size >= sizes.size()) sizes.resize(size + 1);
        sizes[size] = true;
      }
    }
    for (Node node = kRoot + 1; node.value < old_.size() && !wanted.empty(); ++node) {
      pacer_.step();
      const Count size = old_.size(node);
      if (size >= sizes.size() || !sizes[size] || !kin_.is_copied(old_.datum(node))) continue;
      const auto found = wanted.find(subtree_digest(old_, node).hash);
      if (found == wanted.end()) continue;
      for (Link* link : found->second) {
        link->origin = node;
        link->whole = link->borrowed = true;
      }
      wanted.erase(found);
    }
  }

  const Tree& old_;
  const Tree& new_;
  const Kinship& kin_;
  const Lineage& lineage_;
  Origins::LinksByParent& links_;
  FamilyLinker linker_;
  Displaced displaced_;
  // By new node: how many edits make it from its origin.
  WordMap<Count> changes_;
  // What the first matching found.
  std::vector<Pair> pairs_;
  std::vector<Row> deleted_;
  std::vector<Node> newcomers_;
  WordMap<const Pair*> pair_of_old_;
  WordMap<const Pair*> pair_of_new_;
  // The new subtrees that are not where an equal one was.
  std::unordered_set<Hash, HashOfHash> arrivals_;
  bool wants_copies_ = false;
  host::Pacer pacer_;
};

}  // namespace

Origins::Origins(Row before, Row after, const Kinship& kinship, const Lineage& lineage) {
  const Lineage in_place = lineage.all().empty() ? relabelled(before, after, kinship) : Lineage();
  const Matcher matcher(before, after, kinship, in_place.all().empty() ? lineage : in_place,
                        links_);
}

}  // namespace tp
