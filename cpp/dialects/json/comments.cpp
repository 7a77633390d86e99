#include "dialects/json/comments.hpp"

#include <algorithm>
#include <utility>

#include "dialects/json/spacing.hpp"

namespace tp::text {
namespace {

Node item_of(const Tree& tree, Node node) {
  const Node parent = tree.parent(node);
  return parent != kNoNode && is_key(tree, parent) ? parent : node;
}

// An old node is now this new one, in another place.
struct Move {
  Node from;
  Node to;
};

// Reads all links.
struct Survey {
  Survey(const Tree& old_tree, const Origins& origins, std::unordered_set<Count>& written)
      : in_place(old_tree.size()) {
    host::Pacer pacer;
    std::vector<Move> heirs;
    for (std::vector<Node> pending{kNoNode}; !pending.empty();) {
      const std::vector<Link>& links = origins.below(pending.back());
      pending.pop_back();
      for (const Link& link : links) {
        pacer.step();
        if (!link.whole) pending.push_back(link.first);
        if (link.replaced != kNoNode && link.replaced != link.slot)
          heirs.push_back({link.replaced, link.first});
        if (link.slot != kNoNode && link.slot != link.origin)
          successors.emplace(link.slot.value, &link);
        if (link.origin != kNoNode) add(old_tree, link, written);
      }
    }
    // Of a replacement and its copy, the one that is in place has the comments.
    for (const Move& heir : heirs) {
      const auto successor = successors.find(heir.from.value);
      if (successor == successors.end() || successor->second->replaced != heir.from)
        moves.push_back(heir);
    }
  }

  void add(const Tree& old_tree, const Link& link, std::unordered_set<Count>& written) {
    const Node end = link.origin + (link.whole ? link.last - link.first : 1);
    if (link.slot == link.origin) return keep(link.origin, end);
    for (Node node = link.origin; node < end; node = old_tree.end(node)) {
      if (link.whole) keep(node + 1, old_tree.end(node));
      if (!link.borrowed) moves.push_back({node, link.first + (node - link.origin)});
      written.insert(node.value);
    }
  }

  void keep(Node first, Node last) {
    std::fill_n(in_place.begin() + first.value, last - first, true);
  }

  // By old node: it is written between its own comments.
  std::vector<bool> in_place;
  std::vector<Move> moves;
  // By old node: the link that took its place.
  std::unordered_map<Count, const Link*> successors;
};

}  // namespace

OwnComments own_comments(const Source& source, Node item) {
  const Node previous = source.tree->previous_sibling(item);
  std::string_view lead = (previous != kNoNode ? gap_following(source, previous)
                                               : first_gap(source, source.tree->parent(item)))
                              .lead;
  lead.remove_prefix(loose_lines(lead).size());
  const std::string_view above = lines_above(lead);
  const JsonGap gap = gap_following(source, item);
  return {without_leading_space(above), without_leading_space(lead.substr(above.size())),
          through_comments(first_line(gap.before_comma)), is_blank(gap.trail) ? "" : gap.trail};
}

CommentMoves::CommentMoves(const Source& source, const Tree& new_tree, const Origins& origins,
                           bool drop)
    : drop_(drop) {
  if (!contains(source.text(), "/")) return;
  const Tree& old_tree = *source.tree;
  Survey survey(old_tree, origins, written_);
  // A member that has moved comes before its value, and an earlier copy before a later one.
  const auto rank = [&](const Move& move) {
    return std::pair(item_of(old_tree, move.from) != move.from, move.to);
  };
  std::stable_sort(survey.moves.begin(), survey.moves.end(),
                   [&](const Move& x, const Move& y) { return rank(x) < rank(y); });
  host::Pacer pacer;
  for (const Move& move : survey.moves) {
    pacer.step();
    const Node item = item_of(old_tree, move.from);
    const auto successor = survey.successors.find(item.value);
    const bool wrapped = successor != survey.successors.end() &&
                         successor->second->first < move.to && move.to < successor->second->last &&
                         successor->second->origin == kNoNode;
    const bool about_the_file = old_tree.parent(item) == kRoot && !source.options.fragment;
    if (survey.in_place[item.value] || wrapped || about_the_file) continue;
    if (carried_.insert(item.value).second)
      brought_[item_of(new_tree, move.to).value].push_back(item);
  }
}

}  // namespace tp::text
