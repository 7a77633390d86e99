#include "swipl/terms/tree_reader.hpp"

#include <algorithm>

#include "swipl/foreign/limits.hpp"
#include "swipl/pointers/pointed_tree.hpp"
#include "swipl/terms/datum_reader.hpp"
#include "swipl/terms/graft.hpp"
#include "swipl/terms/node_count.hpp"
#include "swipl/terms/tree_writer.hpp"
#include "tree/tree_builder.hpp"

namespace tp::swipl {
namespace {

// A small term can be an enormous or an endless tree. Finding that out takes two more passes, so
// the reader first tries without, up to a budget of nodes.
constexpr Count kFirstBudget = 4096;
// Without sharing, a node and its list cell take six words.
constexpr Count kBytesPerNode = 48;

// Reads a list of trees, either one tree alone or any number under a root that is not counted.
class TreeReader {
 public:
  TreeReader(term_t whole, term_t list, Variables variables)
      : list_(list),
        data_(builder_.store(), whole, variables),
        budget_(std::min(limit_, kFirstBudget)) {}

  void add_spare_root() {
    builder_.open_cell(Cell::integer(0));
    spare_ = 1;
  }

  Ref<Tree> read(Variables& variables) {
    // Each level has its node and the rest of that node's children.
    term_t level = levels_[0];
    check(PL_put_term(level + 1, list_));
    const term_t label = new_ref();
    for (std::size_t depth = 0;;) {
      const term_t below = levels_[depth + 1];
      if (!PL_get_list(level + 1, below, level + 1)) {
        if (!PL_get_nil(level + 1)) bad_children(level);
        if (depth == 0) break;
        builder_.close();
        level = levels_[--depth];
      } else if (PL_is_functor(below, names.node) || !import_pointer(below)) {
        make_room(1);
        get_arg(1, below, label);
        builder_.open_cell(data_.read(label));
        get_arg(2, below, below + 1);
        if (PL_get_nil(below + 1)) {
          builder_.close();
        } else {
          level = below;
          ++depth;
        }
      }
    }
    if (spare_ != 0) builder_.close();
    variables = data_.variables();
    return builder_.finish();
  }

 private:
  [[noreturn]] void bad_children(term_t level) {
    if (PL_is_variable(level + 1)) instantiation_error(level + 1);
    data_.check_acyclic();
    type_error("tree", level);
  }

  // Copies a ground tree across. One with variables is left in `node` as a term, to be read.
  bool import_pointer(term_t node) {
    const std::optional<PointedTree> pointed = pointers_.read(node);
    if (!pointed) {
      data_.check_acyclic();
      type_error("tree", node);
    }
    make_room(pointed->tree.tokens() / 2);
    if (pointed->tree.ground()) return pointed->tree.visit(builder_);
    check(PL_put_term(node, tree_term(pointed->tree, pointed->variables)));
    return false;
  }

  void make_room(Count nodes) {
    if (builder_.size() - spare_ + nodes > budget_) raise_budget(builder_.size() - spare_ + nodes);
  }

  void raise_budget(Count needed) {
    budget_ = std::min(limit_, most_unshared_nodes(kBytesPerNode));
    if (needed > budget_) {
      data_.check_acyclic();
      const std::uint64_t nodes = std::max<std::uint64_t>(needed, count_nodes(list_, limit_));
      if (nodes > limit_) resource_error("tree_nodes");
      budget_ = static_cast<Count>(nodes);
    }
    builder_.reserve(budget_ + spare_);
  }

  term_t list_;
  TreeBuilder builder_;
  DatumReader data_;
  RefStack<2> levels_;
  PointedTrees pointers_;
  Count limit_ = node_limit();
  Count budget_;
  Count spare_ = 0;
};

}  // namespace

Ref<Tree> read_tree(term_t term, Variables& variables) {
  const term_t list = new_ref();
  PL_put_nil(list);
  check(PL_cons_list(list, term, list));
  return TreeReader(term, list, variables).read(variables);
}

Sequence read_piece(term_t term, Variables& variables) {
  if (Sequence grafted = graft(term, variables)) return grafted;
  return Subtree(*read_tree(term, variables), kRoot).as_sequence();
}

Sequence read_forest(term_t list, Variables& variables) {
  get_list_length(list);
  TreeReader reader(list, list, variables);
  reader.add_spare_root();
  return Subtree(*reader.read(variables), kRoot).children();
}

Datum read_datum(term_t term, Variables& variables) {
  if (const std::optional<Cell> cell = get_immediate(term, PL_term_type(term))) return Datum(*cell);
  StoreBuilder builder;
  DatumReader reader(builder, term, variables);
  const Cell cell = reader.read(term);
  variables = reader.variables();
  Ref<Store> store = builder.finish();
  const Hash hash = datum_hash({store.get(), cell});
  return {std::move(store), cell, hash};
}

}  // namespace tp::swipl
