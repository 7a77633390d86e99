// Evaluates a Program on one tree. Node-sets are in paths.cpp, predicates in predicates.cpp, and
// the other values in values.cpp. probes.cpp and counting.cpp spare a step its scan, by the index
// of values and by position.
//
// A step goes from a whole set at once. So does a predicate that tests paths: it goes forward along
// them, and then back from what it found. What has to be done node by node stops at the first node
// that settles it. Each cycle of calls checks the StackGuard.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "query/xpath/comparison.hpp"
#include "query/xpath/document.hpp"
#include "query/xpath/selector.hpp"
#include "query/xpath/stack_guard.hpp"
#include "query/xpath/syntax.hpp"

namespace tp::xpath {

struct Value {
  Type type = Type::kUnknown;
  // A boolean is 0 or 1.
  double number = 0;
  std::string text;
  Items nodes;
};

struct Context {
  Item item;
  Count position = 1;
  Count size = 1;
};

class Evaluator {
 public:
  static constexpr Count kAll = ~Count{0};

  // A value for each of the program's variables, with nodes where it must have them.
  Evaluator(const Program& program, Document& document, std::vector<Value> variables);

  [[nodiscard]] Type type(const Expr& expr) const {
    if (expr.type != Type::kUnknown) return expr.type;
    return variables_[expr.form == Form::kVariable ? expr.slot : expr.operands[0]->slot].type;
  }

  // These three convert from any type. The view may lie in `buffer`.
  bool boolean(const Expr& expr, const Context& context);
  double number(const Expr& expr, const Context& context);
  std::string_view string(const Expr& expr, const Context& context, std::string& buffer);
  // It may leave out those after the first `enough`.
  Items nodes(const Expr& expr, const Context& context, Count enough = kAll);

 private:
  // Finds the nodes whose value a predicate demands, as the `a` of `row[a = 1]`.
  struct Probe {
    // Null if there is no such predicate.
    std::unique_ptr<Matcher> matcher;
    // How far below the step's nodes those lie.
    std::size_t levels = 0;
  };

  // The one position that a predicate accepts. With 0 it accepts none.
  struct Pick {
    Count position;
    bool from_end;
  };

  // Below this many nodes a scan is as quick as a probe or a count.
  static constexpr Count kLargeSubtree = 256;

  // What is known of a step once the tree and the variables are.
  struct Plan {
    Plan(Document& document, const Step& step, Lookups lookups)
        : selector(document, step, std::move(lookups)) {}

    Selector selector;
    // The predicates before the first that depends on a position, and the last position that
    // this one can accept.
    std::size_t leading = 0;
    Count last_position = kAll;
    // Made when it is first wanted.
    std::optional<Probe> probe;
  };

  struct Kept {
    Value constant;
    std::unique_ptr<Comparison> comparison;
    std::unordered_map<std::uint64_t, Value> by_node;
    bool has_filtered = false;
  };

  // paths.cpp
  // NOLINTNEXTLINE(misc-no-recursion): bounded by the StackGuard.
  Plan& plan(const Step& step) { return plans_[step.slot] ? *plans_[step.slot] : make_plan(step); }
  Plan& make_plan(const Step& step);
  Items follow(const Expr& path, const Context& context, std::size_t steps, Count enough);
  Items select(const Step& step, const Items& set, Count enough);
  Items select_by_position(const Step& step, const Items& set);
  Items combined(const Expr& expr, const Context& context, Count enough);
  Items elements_by_id(const Expr& ids, const Context& context);
  template <class Stop>
  bool scan(const Step& step, Item from, Stop stop);
  template <class Stop>
  bool visit(const Expr& expr, const Context& context, Stop stop);
  // Whether the set has a node, or one for which the comparison holds.
  bool some(const Expr& expr, const Context& context, const Comparison* comparison);
  bool some_attribute(const Step& step, Item element, const Comparison* comparison);
  std::optional<Item> first(const Expr& expr, const Context& context);
  std::size_t count(const Expr& expr, const Context& context);

  // probes.cpp
  template <class Visit>
  void for_each_demand(const Expr& predicate, Visit visit);
  void add_lookups(const Expr& predicate, Lookups& lookups);
  Probe make_probe(const Step& step);
  // Some of what the step's axis and test give, with all that pass its leading predicates.
  std::optional<Items> probed(const Step& step, const Items& set);

  // counting.cpp
  std::optional<Pick> pick_of(const Expr& predicate);
  std::optional<Sifted> sifted(const Step& step, Item from);
  // The path's nodes as a Sifted, or else in `all`.
  std::optional<Sifted> sifted(const Expr& path, const Context& context, Count enough, Items& all);
  std::optional<Items> picked(const Step& step, const Items& set);
  bool pick_in_families(const Sifted& all, const Sieve& sieve, Pick pick, Items& found);
  Items filtered_once(const Expr& filtered, const Context& context);
  Count count_namesakes(Item item, Side side);

  // predicates.cpp
  [[nodiscard]] bool is_positional(const Expr& predicate) const {
    return predicate.uses_position || type(predicate) == Type::kNumber;
  }
  Count last_position(const Expr& predicate);
  bool holds(const Expr& predicate, const Context& context);
  void filter(Items& set, const Expr& condition);
  void filter_by_name(Items& set, const Expr& condition);
  void filter_by_alternatives(Items& set, const Expr& condition);
  bool filter_by_comparison(Items& set, const Expr& condition);
  void filter_by_path(Items& set, const Expr& path, const Comparison* comparison);
  void filter_in_order(Items& items, const Expr& predicate);
  void filter_among_siblings(Items& set, const Expr& predicate);

  // values.cpp
  const Value& kept(const Expr& expr, const Context& context, Type wanted);
  void work_out(const Expr& expr, const Context& context, Type wanted, Value& value);
  bool compare(const Expr& expr, const Context& context);
  bool compare_nodes(const Expr& left, Operator op, const Expr& right, const Context& context);
  std::unique_ptr<Comparison> comparison_with(Operator op, const Expr& right,
                                              const Context& context);
  const Comparison& kept_comparison(Operator op, const Expr& constant);
  bool test_strings(const Expr& expr, const Context& context);
  bool contains_token(const Expr& expr, const Context& context);
  double arithmetic(const Expr& expr, const Context& context);
  double measure(const Expr& expr, const Context& context);
  std::string_view cut(const Expr& expr, const Context& context, std::string& buffer);
  std::string_view compose(const Expr& expr, const Context& context, std::string& buffer);
  std::string_view describe(const Expr& expr, const Context& context, std::string& buffer);

  Document& document_;
  std::vector<Value> variables_;
  std::vector<std::unique_ptr<Plan>> plans_;
  std::vector<Kept> kept_;
  StackGuard stack_;
};

// The context for what does not read it.
constexpr Context kAnywhere{{kRoot}};

inline bool is_path(const Expr& expr) {
  return expr.form >= Form::kRelativePath && expr.form <= Form::kContinuedPath;
}

// `.` and `@name` are most of what predicates read, and so have short cuts.
inline bool is_context_node(const Expr& expr) {
  return expr.form == Form::kRelativePath && expr.steps.empty();
}
inline bool is_own_attribute(const Expr& expr) {
  return expr.form == Form::kRelativePath && !expr.costly && expr.steps.size() == 1 &&
         expr.steps[0].reach == Step::Reach::kAttributes;
}

// In a predicate, a comparison of a relative path with a constant, turned so that the path is on
// the left.
struct PathAgainstConstant {
  static std::optional<PathAgainstConstant> of(const Expr& expr) {
    if (expr.form != Form::kComparison) return std::nullopt;
    const bool turned = is_constant(*expr.operands[0]);
    const Expr& path = *expr.operands[turned ? 1 : 0];
    const Expr& constant = *expr.operands[turned ? 0 : 1];
    if (path.form != Form::kRelativePath || !is_constant(constant)) return std::nullopt;
    return {{path, turned ? mirrored(expr.operators[0]) : expr.operators[0], constant}};
  }

  const Expr& path;
  Operator op;
  const Expr& constant;
};

}  // namespace tp::xpath
