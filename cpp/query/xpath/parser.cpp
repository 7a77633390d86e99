// Recursive descent over the grammar of XPath 1.0, with a loop in place of a level for each
// strength of operator.
#include "query/xpath/parser.hpp"

#include <array>
#include <memory>
#include <utility>
#include <vector>

#include "query/xpath/builder.hpp"
#include "query/xpath/scanner.hpp"

namespace tp::xpath {
namespace {

struct Infix {
  std::string_view name;
  Operator op;
  int strength;
};

constexpr std::array<Infix, 13> kInfixes{{{"or", Operator::kOr, 1},
                                          {"and", Operator::kAnd, 2},
                                          {"=", Operator::kEqual, 3},
                                          {"!=", Operator::kUnequal, 3},
                                          {"<=", Operator::kAtMost, 4},
                                          {"<", Operator::kLess, 4},
                                          {">=", Operator::kAtLeast, 4},
                                          {">", Operator::kGreater, 4},
                                          {"+", Operator::kPlus, 5},
                                          {"-", Operator::kMinus, 5},
                                          {"*", Operator::kTimes, 6},
                                          {"div", Operator::kDivide, 6},
                                          {"mod", Operator::kModulo, 6}}};

// One that takes none or one argument has the context node as its default.
struct Function {
  std::string_view name;
  Form form;
  Type type;
  std::size_t least;
  std::size_t most;
  bool takes_nodes = false;
};

constexpr std::array<Function, 33> kFunctions{{
    {"last", Form::kLast, Type::kNumber, 0, 0},
    {"position", Form::kPosition, Type::kNumber, 0, 0},
    {"count", Form::kCount, Type::kNumber, 1, 1, true},
    {"id", Form::kId, Type::kNodes, 1, 1},
    {"local-name", Form::kLocalName, Type::kString, 0, 1, true},
    {"namespace-uri", Form::kNamespaceUri, Type::kString, 0, 1, true},
    {"name", Form::kName, Type::kString, 0, 1, true},
    {"string", Form::kString, Type::kString, 0, 1},
    {"concat", Form::kConcat, Type::kString, 2, ~std::size_t{0}},
    {"starts-with", Form::kStartsWith, Type::kBoolean, 2, 2},
    {"contains", Form::kContains, Type::kBoolean, 2, 2},
    {"substring-before", Form::kSubstringBefore, Type::kString, 2, 2},
    {"substring-after", Form::kSubstringAfter, Type::kString, 2, 2},
    {"substring", Form::kSubstring, Type::kString, 2, 3},
    {"string-length", Form::kStringLength, Type::kNumber, 0, 1},
    {"normalize-space", Form::kNormalizeSpace, Type::kString, 0, 1},
    {"translate", Form::kTranslate, Type::kString, 3, 3},
    {"boolean", Form::kBoolean, Type::kBoolean, 1, 1},
    {"not", Form::kNot, Type::kBoolean, 1, 1},
    {"true", Form::kTrue, Type::kBoolean, 0, 0},
    {"false", Form::kFalse, Type::kBoolean, 0, 0},
    {"lang", Form::kLang, Type::kBoolean, 1, 1},
    {"number", Form::kNumber, Type::kNumber, 0, 1},
    {"sum", Form::kSum, Type::kNumber, 1, 1, true},
    {"floor", Form::kFloor, Type::kNumber, 1, 1},
    {"ceiling", Form::kCeiling, Type::kNumber, 1, 1},
    {"round", Form::kRound, Type::kNumber, 1, 1},
    {"ends-with", Form::kEndsWith, Type::kBoolean, 2, 2},
    {"contains-token", Form::kContainsToken, Type::kBoolean, 2, 2},
    {"lower-case", Form::kLowerCase, Type::kString, 1, 1},
    {"upper-case", Form::kUpperCase, Type::kString, 1, 1},
    {"css:lang", Form::kPageLang, Type::kBoolean, 1, 1},
    {"css:count-namesakes", Form::kCountNamesakes, Type::kNumber, 1, 1},
}};

struct AxisName {
  std::string_view name;
  Axis axis;
  Step::Reach reach = Step::Reach::kTree;
};

constexpr std::array<AxisName, 13> kAxes{{{"self", Axis::kSelf},
                                          {"child", Axis::kChild},
                                          {"parent", Axis::kParent},
                                          {"descendant", Axis::kDescendant},
                                          {"descendant-or-self", Axis::kDescendantOrSelf},
                                          {"ancestor", Axis::kAncestor},
                                          {"ancestor-or-self", Axis::kAncestorOrSelf},
                                          {"following-sibling", Axis::kFollowingSibling},
                                          {"preceding-sibling", Axis::kPrecedingSibling},
                                          {"following", Axis::kFollowing},
                                          {"preceding", Axis::kPreceding},
                                          {"attribute", Axis::kChild, Step::Reach::kAttributes},
                                          {"namespace", Axis::kChild, Step::Reach::kNamespaces}}};

struct NodeType {
  std::string_view name;
  NodeTest::Kind kind;
};

constexpr std::array<NodeType, 4> kNodeTypes{
    {{"node", NodeTest::Kind::kNode},
     {"text", NodeTest::Kind::kText},
     {"comment", NodeTest::Kind::kComment},
     {"processing-instruction", NodeTest::Kind::kInstruction}}};

template <class Entry, std::size_t Size>
const Entry* find_named(const std::array<Entry, Size>& table, std::string_view name) {
  for (const Entry& entry : table) {
    if (entry.name == name) return &entry;
  }
  return nullptr;
}

// What does not recurse is kept out of line, so that a level of nesting takes little stack.
// NOLINTBEGIN(misc-no-recursion): bounded by the StackGuard.
class Parser {
 public:
  explicit Parser(Program& program) : in_(program.text), build_(program) {}

  Expr* whole() {
    Expr* expr = expression();
    if (!in_.at_end()) in_.fail("expected an operator or the end of the path");
    return expr;
  }

 private:
  Expr* expression() {
    if (nesting_++ > kMostNesting) throw TooDeep{};
    stack_.check();
    const std::size_t outer = waiting_.size();
    Expr* expr = unary();
    while (join(expr, outer)) expr = unary();
    --nesting_;
    return expr;
  }

  // Gives `expr` to the operators that wait for it. True if another operator follows.
  [[gnu::noinline]] bool join(Expr*& expr, std::size_t outer) {
    const Infix* next = nullptr;
    for (const Infix& infix : kInfixes) {
      if (next == nullptr && in_.take(infix.name)) next = &infix;
    }
    for (; waiting_.size() > outer; waiting_.pop_back()) {
      const auto [left, infix] = waiting_.back();
      if (next != nullptr && next->strength > infix->strength) break;
      expr = build_.combine(left, infix->op, expr);
    }
    if (next != nullptr) waiting_.emplace_back(expr, next);
    return next != nullptr;
  }

  Expr* unary() {
    std::size_t signs = 0;
    while (in_.take("-")) ++signs;
    Expr* expr = nullptr;
    Expr* all = nullptr;
    do {
      const std::size_t offset = in_.offset();
      expr = path();
      if (all == nullptr && in_.sees("|")) all = build_.start(Form::kUnion, Type::kNodes);
      if (all != nullptr) all->operands.push_back(nodes(expr, offset));
    } while (in_.take("|"));
    if (all != nullptr) expr = build_.finish(all);
    if (signs == 0) return expr;
    return build_.apply(signs % 2 == 0 ? Form::kNumber : Form::kNegation, Type::kNumber, expr);
  }

  Expr* nodes(Expr* expr, std::size_t offset) {
    if (!build_.require_nodes(*expr)) fail_at(offset, "expected a node-set");
    return expr;
  }

  Expr* path() {
    const std::size_t offset = in_.offset();
    Expr* expr = primary();
    if (expr != nullptr && in_.sees("[")) {
      expr = build_.apply(Form::kFiltered, Type::kNodes, nodes(expr, offset));
      predicates(expr->predicates);
      build_.finish(expr);
    }
    if (expr != nullptr) {
      if (!in_.sees("/")) return expr;
      expr = build_.apply(Form::kContinuedPath, Type::kNodes, nodes(expr, offset));
    } else {
      expr = build_.start(in_.sees("/") ? Form::kAbsolutePath : Form::kRelativePath, Type::kNodes);
    }
    for (bool first = true; step_follows(*expr, first); first = false) {
      const std::unique_ptr<Step> step = std::make_unique<Step>();
      if (axis_and_test(*step, in_.offset() == offset)) predicates(step->predicates);
      build_.add_step(*expr, std::move(*step));
    }
    return build_.finish(expr);
  }

  [[gnu::noinline]] bool step_follows(Expr& path, bool first) {
    if (first && path.form == Form::kRelativePath) return true;
    if (in_.take("//")) {
      build_.add_any_descendant(path);
      return true;
    }
    const bool may_end = first && path.form == Form::kAbsolutePath;
    return in_.take("/") &&
           (!may_end || in_.sees_name() || in_.sees("*") || in_.sees(".") || in_.sees("@"));
  }

  // False for `.` and `..`, which take no predicates.
  [[gnu::noinline]] bool axis_and_test(Step& step, bool first) {
    if (in_.sees(".")) {
      step.axis = in_.sees("..") ? Axis::kParent : Axis::kSelf;
      in_.take(step.axis == Axis::kParent ? ".." : ".");
      return false;
    }
    const std::size_t offset = in_.offset();
    const std::string_view name = in_.take_name(false);
    if (!name.empty() && in_.take("::")) {
      const AxisName* axis = find_named(kAxes, name);
      if (axis == nullptr) fail_at(offset, "unknown axis");
      step.axis = axis->axis;
      step.reach = axis->reach;
    } else {
      in_.go_back(offset);
      if (in_.take("@")) step.reach = Step::Reach::kAttributes;
    }
    if (!node_test(step.test)) {
      in_.fail(first && in_.offset() == offset ? "expected an expression"
                                               : "expected a name, * or a test such as text()");
    }
    return true;
  }

  bool node_test(NodeTest& test) {
    test.kind = NodeTest::Kind::kAnyName;
    if (in_.take("*")) return true;
    const std::size_t offset = in_.offset();
    test.name = in_.take_name(true);
    if (test.name.empty()) return false;
    test.kind = test.name.back() == '*' ? NodeTest::Kind::kPrefix : NodeTest::Kind::kName;
    if (test.kind == NodeTest::Kind::kPrefix) test.name.pop_back();
    if (!in_.take("(")) return true;

    const NodeType* type = find_named(kNodeTypes, test.name);
    if (type == nullptr) fail_at(offset, "a function cannot be a step");
    test.kind = type->kind;
    if (test.kind == NodeTest::Kind::kInstruction) {
      if (const auto target = in_.take_literal()) {
        test = {NodeTest::Kind::kTarget, std::string(*target)};
      }
    }
    in_.expect(")");
    return true;
  }

  void predicates(Exprs& all) {
    while (in_.take("[")) {
      ++in_predicates_;
      Expr* predicate = expression();
      all.push_back(build_.keep_values(predicate, --in_predicates_ > 0));
      in_.expect("]");
    }
  }

  // Null if a location path starts here.
  Expr* primary() {
    if (in_.take("(")) {
      Expr* expr = expression();
      in_.expect(")");
      return expr;
    }
    const std::size_t offset = in_.offset();
    const Function* function = function_opening();
    if (function == nullptr) return leaf();
    Expr* call = build_.start(function->form, function->type);
    if (!in_.take(")")) {
      do {
        const std::size_t start = in_.offset();
        Expr* argument = expression();
        call->operands.push_back(function->takes_nodes ? nodes(argument, start) : argument);
      } while (in_.take(","));
      in_.expect(")");
    }
    return finish_call(call, *function, offset);
  }

  [[gnu::noinline]] const Function* function_opening() {
    const std::size_t offset = in_.offset();
    const std::string_view name = in_.take_name(false);
    if (name.empty() || find_named(kNodeTypes, name) != nullptr || !in_.take("(")) {
      in_.go_back(offset);
      return nullptr;
    }
    const Function* function = find_named(kFunctions, name);
    if (function == nullptr) throw UnknownFunction{std::string(name)};
    return function;
  }

  [[gnu::noinline]] Expr* finish_call(Expr* call, const Function& function, std::size_t offset) {
    const std::size_t given = call->operands.size();
    if (given < function.least || given > function.most) {
      fail_at(offset, std::string(given < function.least ? "too few" : "too many") +
                          " arguments for " + std::string(function.name) + "()");
    }
    if (given == 0 && function.most == 1) {
      call->operands = {build_.start(Form::kRelativePath, Type::kNodes)};
    }
    return build_.finish(call);
  }

  [[gnu::noinline]] Expr* leaf() {
    if (const auto name = in_.take_variable()) return build_.variable(*name);
    Expr* expr = nullptr;
    if (const auto text = in_.take_literal()) {
      expr = build_.start(Form::kLiteral, Type::kString);
      expr->text = *text;
    } else if (const auto number = in_.take_number()) {
      expr = build_.start(Form::kNumeral, Type::kNumber);
      expr->number = *number;
    }
    return expr;
  }

  [[noreturn]] void fail_at(std::size_t offset, std::string_view cause) {
    in_.go_back(offset);
    in_.fail(cause);
  }

  Scanner in_;
  Builder build_;
  // Left operands, each with an operator that is stronger than the one before.
  std::vector<std::pair<Expr*, const Infix*>> waiting_;
  StackGuard stack_;
  unsigned nesting_ = 0;
  unsigned in_predicates_ = 0;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

Ref<Program> parse(std::string_view text) {
  auto program = std::make_unique<Program>();
  program->text = text;
  program->top = Parser(*program).whole();
  return Ref<Program>::adopt(program.release());
}

}  // namespace tp::xpath
