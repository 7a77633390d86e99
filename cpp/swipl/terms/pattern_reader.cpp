#include "swipl/terms/pattern_reader.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "swipl/terms/atomic_bytes.hpp"
#include "swipl/terms/datum_reader.hpp"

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
      read_variable(term, path);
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

  void note_variable(term_t term) { variables_.push_back({term, 0}); }

  void read_checks(term_t checks) {
    const std::vector<Variable> in_pattern = variables_;
    const ReadPattern pattern = std::exchange(result_, {});
    std::vector<MemberTest> members;
    const term_t rest = copy_ref(checks);
    const term_t goal = new_ref();
    bool all = true;
    while (all && members.size() < kMostSubterms && PL_get_list(rest, goal, rest)) {
      const term_t parts = new_refs(2);
      const Variable* list = nullptr;
      if (PL_get_arg_sz(1, goal, parts) && PL_get_arg_sz(2, goal, parts + 1)) {
        list = find(in_pattern, parts + 1);
      }
      all = list != nullptr;
      if (all) {
        read(parts, 0, 0);
        members.push_back(
            {list->path, std::exchange(result_.tests, {}), names.list, Cell::atom(names.nil)});
      }
    }
    const bool decide = all && PL_get_nil(rest) && result_.exact;
    result_ = {pattern.tests, pattern.exact, pattern.plain, std::move(members), decide};
  }

  ReadPattern finish() && { return std::move(result_); }

 private:
  struct Variable {
    term_t term;
    Path path;
  };

  static const Variable* find(const std::vector<Variable>& variables, term_t term) {
    const auto same = [term](const Variable& seen) { return PL_compare(seen.term, term) == 0; };
    const auto found = std::find_if(variables.begin(), variables.end(), same);
    return found != variables.end() ? &*found : nullptr;
  }

  void read_variable(term_t term, Path path) {
    if (PL_is_attvar(term)) result_.plain = result_.exact = false;
    if (find(variables_, term) != nullptr) result_.exact = false;
    variables_.push_back({term, path});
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
  std::vector<Variable> variables_;
  std::size_t subterms_ = 0;
};

}  // namespace

ReadPattern read_pattern(term_t term) {
  PatternReader reader;
  reader.read(term, 0, 0);
  return std::move(reader).finish();
}

ReadPattern read_pattern_beside(term_t term, term_t other) {
  PatternReader reader;
  reader.note_variable(other);
  reader.read(term, 0, 0);
  return std::move(reader).finish();
}

ReadPattern read_guarded_pattern(term_t term, term_t checks) {
  PatternReader reader;
  reader.read(term, 0, 0);
  reader.read_checks(checks);
  return std::move(reader).finish();
}

}  // namespace tp::swipl
