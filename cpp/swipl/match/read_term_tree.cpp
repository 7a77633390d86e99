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
    read_part(terms_[0], 0);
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

  // NOLINTBEGIN(misc-no-recursion): bounded by kDeepestRecursion.
  [[gnu::always_inline]] void read_part(term_t term, unsigned depth) {
    if (enter(term, depth, false)) read_levels(depth);
  }

  void read_compound(term_t term, atom_t name, std::size_t arity, unsigned depth) {
    builder_.open_compound(name);
    const term_t child = arguments_ + depth;
    for (std::size_t i = 1; i < arity; ++i) {
      get_arg(i, term, child);
      read_part(child, depth + 1);
    }
    get_arg(arity, term, child);
    read_part(child, depth + 1);
    builder_.close();
  }

  // Finishes the level that was entered last.
  [[gnu::noinline]] void read_levels(unsigned depth) {
    for (const std::size_t outer = levels_.size() - 1; levels_.size() > outer;) {
      Level& level = levels_.back();
      if (level.done == level.count) {
        builder_.close();
        levels_.pop_back();
        continue;
      }
      const term_t child = level.child;
      const bool cell = level.shape == Shape::kCell;
      ++level.done;
      if (cell || level.shape == Shape::kCompound) {
        get_arg(level.done, level.term, child);
      } else if (!PL_get_list(level.term, child, level.term)) {
        type_error("list", level.term);
      }
      if (level.shape == Shape::kPairs) {
        enter_pair(child);
      } else {
        enter(child, depth, cell && level.done == 2);
      }
    }
  }

  // Reads all of the term, or returns true when it has added a level for its parts.
  [[gnu::always_inline]] bool enter(term_t term, unsigned depth, bool improper) {
    make_room();
    atom_t name = 0;
    std::size_t arity = 0;
    if (!PL_get_compound_name_arity_sz(term, &name, &arity)) {
      read_leaf(term);
      return false;
    }
    if (name == term_names.cell || name == names.dict || arity == 0 || depth == kDeepestRecursion) {
      enter_compound(term, name, arity, improper);
      return true;
    }
    read_compound(term, name, arity, depth);
    return false;
  }
  // NOLINTEND(misc-no-recursion)

  [[gnu::always_inline]] void read_leaf(term_t term) {
    atom_t name = 0;
    int integer = 0;
    if (names.floats_are_no_integers && PL_get_integer(term, &integer)) {
      builder_.add_immediate(Cell::integer(integer));
    } else if (PL_get_atom(term, &name)) {
      if (name != names.nil) return builder_.add_immediate(Cell::atom(name));
      builder_.open_list();
      builder_.close();
    } else {
      builder_.add_leaf(term);
    }
  }

  [[gnu::noinline]] void enter_compound(term_t term, atom_t name, std::size_t arity,
                                        bool improper) {
    if (is_dict(name, arity)) return enter_dict(term);
    const bool cell = is_cell(name, arity);
    if (std::size_t length = 0; cell && !improper && PL_skip_list(term, 0, &length) == PL_LIST) {
      builder_.open_list();
      push(term, 0, length, Shape::kList);
    } else {
      builder_.open_compound(name);
      push(term, 0, arity, cell ? Shape::kCell : Shape::kCompound);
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
  term_t arguments_ = new_refs(kDeepestRecursion);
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
