#include "swipl/terms/node_count.hpp"

#include <vector>

#include "swipl/pointers/pointed_tree.hpp"
#include "swipl/terms/ref_stack.hpp"
#include "swipl/terms/seen_terms.hpp"

namespace tp::swipl {
namespace {

// It remembers counts by list cell, since lists can share their tails as well as their members.
class NodeCounter {
 public:
  std::uint64_t count(term_t trees, std::uint64_t limit) {
    enter(trees);
    const term_t node = new_ref();
    host::Pacer pacer;
    while (!levels_.empty() && nodes_ <= limit) {
      pacer.step();
      const term_t rest = rests_[levels_.size() - 1];
      if (!PL_is_pair(rest)) {
        leave();
      } else if (const std::uint64_t* known = seen_.find(rest)) {
        nodes_ += *known;
        leave();
      } else {
        if (levels_.back().position++ % kWorthRemembering == 0) mark(rest);
        check(PL_get_list(rest, node, rest));
        count_member(node);
      }
    }
    return nodes_;
  }

 private:
  struct Level {
    std::size_t first_mark;
    std::uint64_t position;
  };
  // A list cell, with the counts as they stood on reaching it.
  struct Mark {
    std::uint64_t nodes;
    std::uint64_t steps;
  };

  void count_member(term_t node) {
    ++steps_;
    if (PL_is_functor(node, names.node)) {
      ++nodes_;
      get_arg(2, node, node);
      if (!PL_get_nil(node)) enter(node);
    } else {
      const std::optional<PointedTree> pointed = pointers_.read(node);
      nodes_ += pointed ? pointed->tree.tokens() / 2 : 1;
    }
  }

  void enter(term_t list) {
    check(PL_put_term(rests_[levels_.size()], list));
    levels_.push_back({marks_.size(), 0});
  }

  void mark(term_t cell) {
    check(PL_put_term(marked_cells_[marks_.size()], cell));
    marks_.push_back({nodes_, steps_});
  }

  void leave() {
    for (; marks_.size() > levels_.back().first_mark; marks_.pop_back()) {
      const Mark& last = marks_.back();
      if (steps_ - last.steps > kWorthRemembering) {
        seen_.add(marked_cells_[marks_.size() - 1], nodes_ - last.nodes);
        steps_ = last.steps;
      }
    }
    levels_.pop_back();
  }

  std::uint64_t nodes_ = 0;
  // Steps since the start, less those inside lists that are now remembered.
  std::uint64_t steps_ = 0;
  std::vector<Level> levels_;
  RefStack<1> rests_;
  std::vector<Mark> marks_;
  RefStack<1> marked_cells_;
  SeenTerms<std::uint64_t> seen_;
  PointedTrees pointers_;
};

}  // namespace

std::uint64_t count_nodes(term_t trees, std::uint64_t limit) {
  const term_t first_ref = new_ref();
  const std::uint64_t nodes = NodeCounter().count(trees, limit);
  PL_reset_term_refs(first_ref);
  return nodes;
}

}  // namespace tp::swipl
