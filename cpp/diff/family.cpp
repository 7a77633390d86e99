#include "diff/family.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "tree/word_map.hpp"

namespace tp {
namespace {

using Kind = Match::Kind;

// The rows as the same shapes with at most `budget` other data, if they are that.
std::optional<std::vector<Match>> read_in_place(Row before, Row after, Count budget) {
  std::vector<Match> matches;
  const auto take = [&](Kind kind, Count nodes) {
    if (nodes == 0) return;
    matches.push_back({kind, before, after});
    matches.back().before.last = before.first = before.first + nodes;
    matches.back().after.last = after.first = after.first + nodes;
  };
  host::Pacer pacer;
  for (take(Kind::kEqual, equal_nodes(before, after)); !before.empty();
       take(Kind::kEqual, equal_nodes(before, after))) {
    const Count nodes = before.head().nodes();
    for (Count at = 0; at < nodes; ++at, pacer.step()) {
      if (before.tree->size(before.first + at) != after.tree->size(after.first + at))
        return std::nullopt;
      const bool same =
          same_datum(before.tree->datum(before.first + at), after.tree->datum(after.first + at));
      if (!same && budget-- == 0) return std::nullopt;
    }
    take(Kind::kChanged, nodes);
  }
  return matches;
}

// Of two readings that cost the same, the one that leaves nodes in their places: [true, false]
// becomes [false, true] by two changes, and not by a deletion and an insertion.
std::vector<Match> align_in_place(Row before, Row after) {
  std::vector<Match> matches = align(before, after);
  const auto is_deletion = [](const Match& match) { return match.kind == Kind::kDeleted; };
  if (before.nodes() != after.nodes() ||
      std::none_of(matches.begin(), matches.end(), is_deletion)) {
    return matches;
  }
  Count cost = 0;
  for (const Match& match : matches) {
    if (match.kind != Kind::kEqual)
      cost += count_siblings(match.after.empty() ? match.before : match.after);
  }
  return read_in_place(before, after, cost).value_or(std::move(matches));
}

// The old node whose place a link had, before it moved.
Node home_of(const Link& link) { return link.replaced != kNoNode ? link.replaced : link.origin; }

// Many links are sized by how dense they were so far, since doubling would leave as much behind.
void make_room(std::vector<Link>& links, Row row, Node done) {
  constexpr std::size_t kMany = 4096;
  if (links.size() < kMany || links.size() < links.capacity()) return;
  const double factor = std::clamp(1.1 * row.nodes() / (done - row.first), 1.5, 1024.0);
  links.reserve(static_cast<std::size_t>(factor * static_cast<double>(links.size())));
}

bool is_sibling_in(Row row, Node node, Node parent) {
  return row.first <= node && node < row.last && row.tree->parent(node) == parent;
}

}  // namespace

bool FamilyLinker::is_traced(Node old_node) {
  if (lineage_.all().empty()) return false;
  if (traced_.empty()) {
    traced_.resize(old_.size());
    replaced_.resize(old_.size());
    for (const Descent& descent : lineage_.all()) {
      if (descent.replaced != kNoNode) replaced_[descent.replaced.value] = true;
      if (descent.origin == kNoNode) continue;
      std::fill_n(traced_.begin() + descent.origin.value, descent.last - descent.first, true);
    }
  }
  return traced_[old_node.value];
}

// A leaf that an edit replaced has not gone elsewhere. Looking for it would let one put change
// the spelling of another.
bool FamilyLinker::is_accounted_for(Node old_node) {
  return is_traced(old_node) ||
         (!replaced_.empty() && replaced_[old_node.value] && old_.is_leaf(old_node));
}

std::vector<Link> FamilyLinker::link(const Family& family) {
  spare_.clear();
  claimed_.clear();
  changes_ = 0;
  if (lineage_.is_silent(family.after.first, family.after.last)) {
    follow_content(family.before, family.after, family.traced);
  } else {
    follow_edits(family);
  }
  if (!spare_.empty()) match_names();
  pair_with_places();
  if (!spare_.empty()) {
    give_places(family.before);
    drop_claimed();
  }
  return std::exchange(links_, {});
}

// A child that never moved keeps its place, or that of the node that it replaced.
void FamilyLinker::follow_edits(const Family& family) {
  const Node parent = family.before.first - 1;
  Row vacant = family.before;
  std::size_t placed = 0;
  for (Row rest = family.after; !rest.empty(); pacer_.step()) {
    const Descent descent = lineage_.from(rest.first);
    const Node home = descent.replaced != kNoNode ? descent.replaced : descent.origin;
    const bool stayed = !descent.moved && is_sibling_in(vacant, home, parent);
    Link link = traced_link(rest, descent, !stayed || home != descent.origin);
    rest.first = link.last;
    if (stayed) {
      fill({&old_, vacant.first, home}, placed, family.traced);
      link.slot = home;
      vacant.first =
          link.whole && link.origin == home ? home + (link.last - link.first) : old_.end(home);
      if (link.origin != home) spare_.push_back(Row::of(old_, home));
      placed = links_.size() + 1;
    }
    make_room(links_, family.after, rest.first);
    links_.push_back(link);
  }
  fill(vacant, placed, family.traced);
}

// The first sibling of `rest`, and unless it is to be `alone`, all after it that are as they were.
Link FamilyLinker::traced_link(Row rest, const Descent& descent, bool alone) const {
  const Row head = rest.head();
  Link link{head.first, head.last};
  if (descent.replaced != kRoot) link.replaced = descent.replaced;
  const Node origin = descent.origin;
  if (origin == kNoNode || origin == kRoot) return link;
  Count equal = 0;
  if (head.last <= descent.last && alone) {
    equal = same_content(Row::of(old_, origin), head) ? head.nodes() : 0;
  } else if (head.last <= descent.last) {
    if (descent.last < rest.last) rest.last = sibling_over(rest, descent.last);
    equal = equal_nodes({&old_, origin, old_.end(old_.parent(origin))}, rest);
  }
  link.whole = equal > 0;
  link.traced = link.whole || kin_.same_kind(Row::of(old_, origin), head);
  if (link.whole) link.last = link.first + equal;
  if (link.traced) link.origin = origin;
  if (!link.traced && link.replaced == kNoNode) link.replaced = origin;
  return link;
}

// The links from `first_link` on stand where these old siblings were.
void FamilyLinker::fill(Row vacancy, std::size_t first_link, bool traced) {
  if (vacancy.empty()) return;
  bool plain = first_link < links_.size() &&
               lineage_.is_silent(links_[first_link].first, links_.back().last);
  for (Row rest = vacancy; plain && !rest.empty(); rest = rest.tail(), pacer_.step()) {
    plain = !is_traced(rest.first);
  }
  if (!plain) return spare_.push_back(vacancy);
  const Row arrivals{&new_, links_[first_link].first, links_.back().last};
  links_.resize(first_link);
  follow_content(vacancy, arrivals, traced);
}

void FamilyLinker::follow_content(Row before, Row after, bool traced) {
  for (const Match& match : align_in_place(before, after)) {
    const Row x = match.before;
    const Row y = match.after;
    if (match.kind == Kind::kEqual) {
      links_.push_back({y.first, y.last, x.first, x.first, true});
      continue;
    }
    const bool replaces = match.kind == Kind::kChanged && kin_.may_replace(x, y) &&
                          (!traced || (kin_.same_kind(x, y) && kin_.are_related(x, y)));
    if (!x.empty()) spare_.push_back(x);
    if (!replaces) changes_ += match.kind == Kind::kChanged ? 2 : 1;
    for (Row rest = y; !rest.empty(); rest = rest.tail(), pacer_.step()) {
      links_.push_back({rest.first, new_.end(rest.first), kNoNode, replaces ? x.first : kNoNode});
    }
  }
}

void FamilyLinker::take_origin(Link& link, Node origin) {
  link.origin = origin;
  link.whole = lineage_.is_silent(link.first + 1, link.last) &&
               same_content(Row::of(old_, origin), Row::of(new_, link.first));
  claimed_.push_back(origin);
}

// A member takes the key that is in its place, and else the earliest that is left.
void FamilyLinker::match_names() {
  if (!kin_.is_named(old_.datum(spare_.front().first))) return;
  for (Link& link : links_) {
    pacer_.step();
    if (link.origin == kNoNode && link.slot != kNoNode && !is_traced(link.slot) &&
        same_datum(old_.datum(link.slot), new_.datum(link.first))) {
      take_origin(link, link.slot);
    }
  }
  std::vector<std::pair<std::uint64_t, Node>> names;
  for (Row row : spare_) {
    for (; !row.empty(); row = row.tail(), pacer_.step()) {
      if (!is_traced(row.first) &&
          !std::binary_search(claimed_.begin(), claimed_.end(), row.first)) {
        names.emplace_back(datum_digest(old_, row.first).a, row.first);
      }
    }
  }
  std::sort(names.begin(), names.end());
  WordMap<Count> used;
  for (Link& link : links_) {
    pacer_.step();
    if (link.origin != kNoNode) continue;
    const std::uint64_t name = datum_digest(new_, link.first).a;
    const auto first = std::lower_bound(names.begin(), names.end(), std::pair(name, kRoot));
    if (first == names.end() || first->first != name) continue;
    const auto next = first + used[name];
    if (next == names.end() || next->first != name) continue;
    ++used[name];
    take_origin(link, next->second);
  }
  std::sort(claimed_.begin(), claimed_.end());
}

// What replaced a node of its kind may be that node, changed.
void FamilyLinker::pair_with_places() {
  const auto named = static_cast<std::ptrdiff_t>(claimed_.size());
  for (Link& link : links_) {
    pacer_.step();
    const Node place = link.slot != kNoNode ? link.slot : link.replaced;
    if (link.origin != kNoNode || place == kNoNode) continue;
    const Row before = Row::of(old_, place);
    const Row after = Row::of(new_, link.first);
    const bool free =
        !is_traced(place) && !std::binary_search(claimed_.begin(), claimed_.begin() + named, place);
    if (free && (same_content(before, after) ||
                 (kin_.same_kind(before, after) && kin_.are_alike(before, after)))) {
      take_origin(link, place);
    } else {
      changes_ += old_.is_leaf(place) ? 1U : 2U;
      if (!kin_.may_replace(before, after)) link.slot = kNoNode;
    }
  }
}

// Children that were reordered share out their old places, so a sort leaves blank lines alone.
void FamilyLinker::give_places(Row before) {
  const Node parent = before.first - 1;
  std::vector<Node> places;
  std::vector<Link*> movers;
  for (auto first = links_.begin(); first != links_.end();) {
    const auto end =
        std::find_if(first, links_.end(), [](const Link& link) { return link.slot != kNoNode; });
    const Row vacancy{&old_, before.first, end != links_.end() ? end->slot : before.last};
    places.clear();
    movers.clear();
    for (; first != end; ++first, pacer_.step()) {
      if (!is_sibling_in(vacancy, home_of(*first), parent)) continue;
      places.push_back(home_of(*first));
      movers.push_back(&*first);
    }
    std::sort(places.begin(), places.end());
    places.erase(std::unique(places.begin(), places.end()), places.end());
    for (std::size_t i = 0; i < places.size(); ++i) movers[i]->slot = places[i];
    if (end == links_.end()) break;
    before.first = end->whole && end->slot == end->origin ? end->slot + (end->last - end->first)
                                                          : old_.end(end->slot);
    ++first;
  }
}

void FamilyLinker::drop_claimed() {
  std::sort(claimed_.begin(), claimed_.end());
  std::vector<Row> left;
  for (Row row : spare_) {
    for (; !row.empty(); row = row.tail(), pacer_.step()) {
      if (!is_accounted_for(row.first) &&
          !std::binary_search(claimed_.begin(), claimed_.end(), row.first)) {
        left.push_back(row.head());
      }
    }
  }
  spare_ = std::move(left);
}

}  // namespace tp
