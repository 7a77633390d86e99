#include "swipl/match/rewriter.hpp"

#include <algorithm>

namespace tp::swipl {
namespace {

class Rewriter {
 public:
  Rewriter(Terms& terms, const Pointer& top, const std::vector<Rule>& rules, Count slots)
      : terms_(terms), tree_(terms.tree()), top_(top), rules_(rules), bindings_(terms, slots) {}

  // Takes the candidates in document order.
  void offer(Node node) {
    finish_before(node);
    if (tree_.is_leaf(node)) return visit(node);
    Open& open = open_.emplace_back();
    open.node = node;
    open.end = tree_.end(node);
  }

  Argument finish() {
    finish_before(tree_.end(kRoot));
    if (guards_) guards_->finish();
    return changes_.empty() ? Argument{Term(kRoot)} : changes_.back().value;
  }

 private:
  struct Open {
    Node node;
    Node end;
  };
  struct Change {
    Node node;
    Node parent;
    Argument value;
  };

  // Visits all that is due and ends before `limit`. Both the innermost open candidate and the
  // parent of the latest change lie over the place that the pass has reached, so the later of
  // the two is the inner one.
  void finish_before(Node limit) {
    for (;;) {
      Open next = open_.empty() ? Open{kNoNode, kNoNode} : open_.back();
      const Node parent = changes_.empty() ? kNoNode : changes_.back().parent;
      const bool climbs = parent != kNoNode && (open_.empty() || parent > next.node);
      if (climbs) next = {parent, tree_.end(parent)};
      if (next.end > limit) return;
      if (!climbs) open_.pop_back();
      visit(next.node);
    }
  }

  void visit(Node node) {
    const bool changed = !changes_.empty() && changes_.back().parent == node;
    const Term term = changed ? with_changes(node) : Term(node);
    const Term replacement = apply_rules(term, node);
    if (!replacement && !changed) return;
    Change& change = changes_.emplace_back();
    change.node = node;
    change.parent = tree_.parent(node);
    change.value = replacement ? Argument{replacement, node} : Argument{term};
  }

  Term apply_rules(Term term, Node node) {
    for (const Rule& rule : rules_) {
      if (!bindings_.match(rule.old_term, term)) continue;
      if (rule.guard) {
        if (!may_hold(*rule.guard, terms_, bindings_)) continue;
        if (!guards_) guards_.emplace(terms_, top_);
        if (!guards_->hold(*rule.guard, node, bindings_)) continue;
      }
      return bindings_.fill(rule.new_term);
    }
    return {};
  }

  // The node with its changed children, which it takes from `changes_`.
  Term with_changes(Node node) {
    const Layer old = terms_.layer(Term(node));
    const bool list = is_list_label(old.label);
    const Node end = tree_.end(node);
    const Node rest = list ? tree_.end(changes_.back().node) : end;
    std::size_t first = changes_.size();
    while (first > 0 && changes_[first - 1].parent == node) --first;

    children_.clear();
    std::size_t next = first;
    for (Node child = node + 1; child < rest; child = tree_.end(child)) {
      const bool changed = next < changes_.size() && changes_[next].node == child;
      children_.push_back(changed ? changes_[next++].value : Argument{Term(child)});
    }
    changes_.resize(first);

    Made head{};
    head.kind = old.kind;
    head.label = old.label;
    if (!list) {
      head.origin = node;
      return terms_.make(head, children_.data(), children_.size());
    }
    Term tail = rest == end ? Terms::nil() : Term(Term::Form::kRest, rest.value);
    for (std::size_t i = children_.size(); i-- > 0;) {
      if (i == 0) head.origin = node;
      const std::array<Argument, 2> cell{children_[i], Argument{tail}};
      tail = terms_.make(head, cell.data(), cell.size());
    }
    return tail;
  }

  Terms& terms_;
  const Tree& tree_;
  const Pointer& top_;
  const std::vector<Rule>& rules_;
  Bindings bindings_;
  std::optional<Guards> guards_;
  // The candidates that wait for those below them.
  std::vector<Open> open_;
  // In document order, the changed nodes whose parents are still to be visited.
  std::vector<Change> changes_;
  std::vector<Argument> children_;
};

}  // namespace

Argument rewrite(Terms& terms, Scope& scope, const Pointer& top, const std::vector<Rule>& rules,
                 Count slots) {
  std::vector<Term> patterns(rules.size());
  std::transform(rules.begin(), rules.end(), patterns.begin(),
                 [](const Rule& rule) { return rule.old_term; });
  Rewriter rewriter(terms, top, rules, slots);
  scope.visit_candidates(patterns, kRoot, [&](Node node) {
    rewriter.offer(node);
    return true;
  });
  return rewriter.finish();
}

}  // namespace tp::swipl
