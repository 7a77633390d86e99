// Reads Prolog terms into a store, in bounded C stack, and in time linear in their size with
// sharing.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "swipl/foreign/names.hpp"
#include "swipl/terms/ref_stack.hpp"
#include "swipl/terms/seen_terms.hpp"
#include "swipl/terms/variables.hpp"
#include "tree/store_builder.hpp"

namespace tp::swipl {

// An atom or a small integer, which need no store. `type` is the term's PL_term_type.
inline std::optional<Cell> get_immediate(term_t term, int type) {
  if (type == PL_INTEGER) {
    std::int64_t value = 0;
    if (PL_get_int64(term, &value) && Cell::fits(value)) return Cell::integer(value);
  } else if (type == PL_ATOM || type == PL_NIL || type == PL_BLOB) {
    atom_t atom = 0;
    if (PL_get_atom(term, &atom)) return Cell::atom(atom);
  }
  return std::nullopt;
}

inline bool is_compound_type(int type) {
  return type == PL_TERM || type == PL_LIST_PAIR || type == PL_DICT;
}

// Garbage collection keeps the order of variables.
struct StandardOrder {
  bool operator()(term_t x, term_t y) const { return PL_compare(x, y) < 0; }
};

class DatumReader {
 public:
  // `whole` contains every term that will be read. New holes follow those of `variables`.
  DatumReader(StoreBuilder& store, term_t whole, Variables variables)
      : store_(store), whole_(whole), old_variables_(variables) {}

  // Each question to Prolog costs, so it first asks for the kind of datum that came last.
  Cell read(term_t term) {
    if (int value = 0; expect_integer_ && PL_get_integer(term, &value)) return Cell::integer(value);
    const Cell cell = read_shallow(term, 0);
    expect_integer_ = cell.kind() == Cell::Kind::kInteger && names.floats_are_no_integers;
    return cell;
  }

  // From here on a variable of the old table gets its old hole. O(v log v), the first time.
  void reuse_old_holes();
  [[nodiscard]] bool has_hole(term_t variable) const { return holes_.count(variable) != 0; }

  void check_acyclic();
  // The table for all that was read.
  [[nodiscard]] Variables variables() const { return add_variables(old_variables_, fresh_); }

 private:
  struct Pending {
    term_t term;
    functor_t functor;
    Record::Kind kind;
    std::size_t arity;
    std::size_t first_argument;
    std::uint64_t steps_before;
  };

  // Most data are small, and recursion reads those fastest. It hands the rest to `read_compound`.
  Cell read_shallow(term_t term, std::size_t depth);
  Cell read_compound(term_t term, int type);
  void remember(term_t term, Cell cell, std::uint64_t steps_before);
  Cell read_other(term_t term, int type);
  Cell read_variable(term_t term);
  void enter(term_t term, int type);

  StoreBuilder& store_;
  term_t whole_;
  bool known_acyclic_ = false;
  bool reuses_old_holes_ = false;
  Variables old_variables_;
  std::vector<term_t> fresh_;
  std::map<term_t, Cell, StandardOrder> holes_;

  bool expect_integer_ = false;
  RefStack<2> shallow_arguments_;
  std::vector<Pending> pending_;
  std::vector<Cell> done_;
  RefStack<1> arguments_;
  std::string bytes_;
  SeenTerms<Cell> seen_;
  // Steps since the start, less those inside terms that are now remembered.
  std::uint64_t steps_ = 0;
  host::Pacer pacer_;
};

}  // namespace tp::swipl
