#include "swipl/pattern_reader.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "swipl/atomic_bytes.hpp"
#include "swipl/datum_reader.hpp"

namespace tp::swipl {
namespace {

constexpr std::size_t kMostSubterms = 64;
static_assert(kMostSubterms <= kMostPathArgument);

class PatternReader {
 public:
  // NOLINTNEXTLINE(misc-no-recursion): bounded by kMostPathDepth.
  void read(term_t term, Path path, unsigned depth) {
    const int type = PL_term_type(term);
    if (type == PL_VARIABLE) {
      read_variable(term);
    } else if (const std::optional<Cell> cell = get_immediate(term, type)) {
      result_.tests.push_back({path, immediate_symbol(*cell)});
    } else if (is_compound_type(type)) {
      read_compound(term, path, depth);
    } else {
      std::string bytes;
      get_atomic_bytes(term, type, bytes);
      result_.tests.push_back({path, bytes_symbol(bytes)});
      result_.exact = false;
    }
  }

  ReadPattern finish() && { return std::move(result_); }

 private:
  void read_variable(term_t term) {
    const auto same = [term](term_t seen) { return PL_compare(seen, term) == 0; };
    if (PL_is_attvar(term)) result_.plain = result_.exact = false;
    if (std::any_of(variables_.begin(), variables_.end(), same)) result_.exact = false;
    variables_.push_back(term);
  }

  // NOLINTNEXTLINE(misc-no-recursion): bounded by kMostPathDepth.
  void read_compound(term_t term, Path path, unsigned depth) {
    functor_t functor = 0;
    check(PL_get_functor(term, &functor));
    result_.tests.push_back({path, functor_symbol(functor)});
    const std::size_t arity = PL_functor_arity_sz(functor);
    for (std::size_t i = 1; i <= arity; ++i) {
      if (depth == kMostPathDepth || ++subterms_ > kMostSubterms) {
        result_.plain = result_.exact = false;
        return;
      }
      const term_t argument = new_ref();
      get_arg(i, term, argument);
      read(argument, path | i << (8 * depth), depth + 1);
    }
  }

  ReadPattern result_;
  std::vector<term_t> variables_;
  std::size_t subterms_ = 0;
};

}  // namespace

ReadPattern read_pattern(term_t term) {
  PatternReader reader;
  reader.read(term, 0, 0);
  return std::move(reader).finish();
}

}  // namespace tp::swipl
