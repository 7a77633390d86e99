#include "swipl/terms/graft.hpp"

#include <utility>

#include "swipl/foreign/limits.hpp"
#include "swipl/pointers/pointed_tree.hpp"
#include "swipl/terms/tree_reader.hpp"

namespace tp::swipl {
namespace {

class Grafter {
 public:
  explicit Grafter(Variables& variables) : variables_(variables) {}

  // A branch costs as much as copying several nodes does.
  bool pays(term_t term) {
    constexpr std::uint64_t kNodesPerPiece = 4;
    if (!survey(term)) return false;
    const std::uint64_t pieces = branches_ + pointers_;
    if (pieces == 1) return true;
    check_node_limit(nodes_);
    return nodes_ >= kNodesPerPiece * pieces ||
           (branches_ == 2 && nodes_ == 2 && PL_is_ground(term));
  }

  // NOLINTNEXTLINE(misc-no-recursion): bounded by kMostBranches.
  Sequence build(term_t term) {
    const std::optional<PointedTree> pointed = pointed_.read(term);
    if (pointed && can_share(*pointed)) return pointed->tree.as_sequence();
    // Reading a datum may poll, and so run code that changes the term.
    if (!PL_is_functor(term, names.node) || branches_ == 0) {
      return Subtree(*read_tree(term, variables_), kRoot).as_sequence();
    }
    --branches_;
    const term_t part = new_refs(2);
    get_arg(1, term, part);
    Datum datum = read_datum(part, variables_);
    get_arg(2, term, part);
    Sequence children;
    while (PL_get_list(part, part + 1, part)) {
      children = join(std::move(children), build(part + 1));
      if (tokens_of(children) / 2 > nodes_) resource_error("tree_nodes");
    }
    return make<Branch>(std::move(datum), std::move(children));
  }

 private:
  static constexpr std::uint64_t kMostBranches = 64;

  // Comparing two tables can cost more than copying a few nodes.
  [[nodiscard]] bool can_share(const PointedTree& pointed) const {
    constexpr Count kFewTokens = 16;
    return pointed.tree.ground() ||
           (pointed.tree.tokens() > kFewTokens && extends_table(variables_, pointed.variables));
  }

  // NOLINTNEXTLINE(misc-no-recursion): bounded by kMostBranches.
  bool survey(term_t term) {
    if (!PL_is_functor(term, names.node)) {
      const std::optional<PointedTree> pointed = pointed_.read(term);
      if (!pointed) return false;
      ++pointers_;
      nodes_ += pointed->tree.tokens() / 2;
      return true;
    }
    ++nodes_;
    if (++branches_ > kMostBranches) return false;
    const term_t part = new_refs(2);
    get_arg(2, term, part);
    if (PL_skip_list(part, 0, nullptr) != PL_LIST) return false;
    while (PL_get_list(part, part + 1, part)) {
      if (!survey(part + 1)) return false;
    }
    return true;
  }

  Variables& variables_;
  PointedTrees pointed_;
  std::uint64_t branches_ = 0;
  std::uint64_t pointers_ = 0;
  std::uint64_t nodes_ = 0;
};

}  // namespace

Sequence graft(term_t term, Variables& variables) {
  Grafter grafter(variables);
  return grafter.pays(term) ? grafter.build(term) : Sequence();
}

}  // namespace tp::swipl
