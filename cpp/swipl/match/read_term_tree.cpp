// Reads any term straight into the arrays of a tree.
#include <algorithm>

#include "swipl/foreign/limits.hpp"
#include "swipl/match/term_builder.hpp"

namespace tp::swipl {
namespace {

const KnownPredicate kMustFit("tree_pointers_term_size", "must_fit", 2);
const KnownAtom kNumbered("numbered");

class TermTreeReader {
 public:
  TermTreeReader(term_t whole, TermBuilder& builder) : whole_(whole), builder_(builder) {}

  void read() {
    check(PL_put_term(terms_[0], whole_));
    enter(terms_[0], false);
    while (!levels_.empty()) {
      Level& level = levels_.back();
      if (level.done == level.count) {
        builder_.close();
        levels_.pop_back();
        continue;
      }
      const term_t parent = level.term;
      const term_t child = level.child;
      ++level.done;
      if (level.shape == Shape::kCompound || level.shape == Shape::kCell) {
        get_arg(level.done, parent, child);
        enter(child, level.shape == Shape::kCell && level.done == 2);
      } else if (!PL_get_list(parent, child, parent)) {
        type_error("list", parent);
      } else if (level.shape == Shape::kList) {
        enter(child, false);
      } else {
        enter_pair(child);
      }
    }
  }

 private:
  // A small term can be an enormous or an endless tree. Finding that out takes more passes, so
  // the reader first tries without, up to a budget of nodes.
  static constexpr Count kFirstBudget = 4096;

  // kCell is of a list that is not proper. Then no tail of it is, and to test each is quadratic.
  enum class Shape : std::uint8_t { kCompound, kCell, kList, kPairs };
  struct Level {
    // For a list or pairs, those that are left.
    term_t term;
    term_t child;
    std::size_t done;
    std::size_t count;
    Shape shape;
  };

  [[gnu::always_inline]] void enter(term_t term, bool improper) {
    make_room();
    atom_t name = 0;
    std::size_t arity = 0;
    int integer = 0;
    if (PL_get_compound_name_arity_sz(term, &name, &arity)) {
      if (is_cell(name, arity)) return enter_cell(term, improper);
      if (is_dict(name, arity)) return enter_dict(term);
      builder_.open_compound(name);
      push(term, 0, arity, Shape::kCompound);
    } else if (PL_get_atom(term, &name)) {
      if (name != names.nil) return builder_.add_immediate(Cell::atom(name));
      builder_.open_list();
      builder_.close();
    } else if (names.floats_are_no_integers && PL_get_integer(term, &integer)) {
      builder_.add_immediate(Cell::integer(integer));
    } else {
      builder_.add_leaf(term);
    }
  }

  void enter_cell(term_t term, bool improper) {
    std::size_t length = 0;
    if (!improper && PL_skip_list(term, 0, &length) == PL_LIST) {
      builder_.open_list();
      push(term, 0, length, Shape::kList);
    } else {
      builder_.open_compound(term_names.cell);
      push(term, 0, 2, Shape::kCell);
    }
  }

  void enter_dict(term_t term) {
    take_dict_apart(term, parts_);
    builder_.open_dict(parts_);
    check(PL_put_term(term, parts_ + 1));
    push(term, 0, get_list_length(term), Shape::kPairs);
  }

  void enter_pair(term_t pair) {
    make_room();
    if (!PL_is_functor(pair, names.pair)) type_error("pair", pair);
    get_arg(1, pair, parts_);
    builder_.open_key(parts_);
    push(pair, 1, 2, Shape::kCompound);
  }

  void push(term_t term, std::size_t done, std::size_t count, Shape shape) {
    const term_t child = terms_[levels_.size() + 1];
    Level& level = levels_.emplace_back();
    level.term = term;
    level.child = child;
    level.done = done;
    level.count = count;
    level.shape = shape;
  }

  void make_room() {
    if (builder_.size() == budget_) raise_budget();
  }

  // Without sharing, a node takes a word of the stack, and most take more.
  [[gnu::noinline]] void raise_budget() {
    constexpr Count kBytesPerNode = 8;
    const Count size = builder_.size();
    if (size < std::min(limit_, kFirstBudget + 1)) {
      budget_ = std::min(limit_, most_unshared_nodes(kBytesPerNode));
      builder_.reserve(budget_);
      if (size < budget_) return;
    }
    const term_t args = new_refs(2);
    PL_put_atom(args, kNumbered);
    check(PL_put_term(args + 1, whole_));
    if (!call_once(kMustFit, args) || size == limit_) resource_error("tree_nodes");
    budget_ = limit_;
  }

  term_t whole_;
  TermBuilder& builder_;
  std::vector<Level> levels_;
  RefStack<1> terms_;
  term_t parts_ = new_refs(2);
  Count limit_ = node_limit();
  Count budget_ = std::min(limit_, kFirstBudget);
};

}  // namespace

TermBuilder::Built read_term_tree(term_t term) {
  return TermBuilder::build(term, kNoVariables, true,
                            [&](TermBuilder& builder) { TermTreeReader(term, builder).read(); });
}

}  // namespace tp::swipl
