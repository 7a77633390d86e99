#include "query/xpath/builder.hpp"

#include <utility>

namespace tp::xpath {
namespace {

void depend_on(Expr& expr, const Expr& operand) {
  expr.uses_node = expr.uses_node || operand.uses_node;
  expr.uses_position = expr.uses_position || operand.uses_position;
  expr.costly = expr.costly || operand.costly;
}

bool is_any_node_on(Axis axis, const Step& step) {
  return step.reach == Step::Reach::kTree && step.axis == axis &&
         step.test.kind == NodeTest::Kind::kNode && step.predicates.empty();
}

Form form_of(Operator op) {
  if (op == Operator::kOr) return Form::kOr;
  if (op == Operator::kAnd) return Form::kAnd;
  return op < Operator::kPlus ? Form::kComparison : Form::kArithmetic;
}

}  // namespace

Expr* Builder::start(Form form, Type type) {
  pacer_.step();
  Expr& expr = program_.exprs.emplace_back();
  expr.form = form;
  expr.type = type;
  expr.uses_node = form == Form::kRelativePath || reads_context_node(form);
  expr.uses_position = form == Form::kPosition || form == Form::kLast;
  return &expr;
}

Expr* Builder::finish(Expr* expr) {
  for (const Expr* operand : expr->operands) depend_on(*expr, *operand);
  // A predicate has a context of its own.
  expr->costly = expr->costly || !expr->predicates.empty();
  for (const Step& step : expr->steps) {
    expr->costly = expr->costly || !step.predicates.empty() || step.axis > Axis::kParent;
  }
  return expr;
}

Expr* Builder::apply(Form form, Type type, Expr* operand) {
  Expr* expr = start(form, type);
  expr->operands = {operand};
  return finish(expr);
}

Expr* Builder::combine(Expr* left, Operator op, Expr* right) {
  const Form form = form_of(op);
  // A chain is worked out from the left, so whatever stands there can be its start.
  Expr* chain = left->form == form && form != Form::kComparison
                    ? left
                    : apply(form, form == Form::kArithmetic ? Type::kNumber : Type::kBoolean, left);
  chain->operators.push_back(op);
  chain->operands.push_back(right);
  depend_on(*chain, *right);
  return chain;
}

Expr* Builder::variable(std::string_view name) {
  const auto [entry, added] = variables_.try_emplace(name, program_.variables.size());
  if (added) program_.variables.push_back({std::string(name), false});
  Expr* expr = start(Form::kVariable, Type::kUnknown);
  expr->slot = entry->second;
  return expr;
}

bool Builder::require_nodes(const Expr& expr) {
  if (expr.form != Form::kVariable) return expr.type == Type::kNodes;
  program_.variables[expr.slot].must_be_nodes = true;
  return true;
}

void Builder::add_step(Expr& path, Step&& step) {
  pacer_.step();
  if (is_any_node_on(Axis::kSelf, step)) return;
  step.among_siblings = step.reach == Step::Reach::kTree && step.axis == Axis::kChild;
  if (!path.steps.empty() && is_any_node_on(Axis::kDescendantOrSelf, path.steps.back())) {
    if (step.among_siblings) {
      step.axis = Axis::kDescendant;
      step.slot = path.steps.back().slot;
      path.steps.back() = std::move(step);
      return;
    }
    if (step.reach != Step::Reach::kTree) path.steps.back().test.kind = NodeTest::Kind::kAnyName;
  }
  step.slot = program_.steps++;
  path.steps.push_back(std::move(step));
}

void Builder::add_any_descendant(Expr& path) {
  Step step;
  step.axis = Axis::kDescendantOrSelf;
  add_step(path, std::move(step));
}

Expr* Builder::keep(Form form, Expr* expr) {
  Expr* kept = start(form, expr->type);
  kept->operands = {expr};
  kept->uses_node = expr->uses_node;
  kept->costly = expr->costly;
  kept->slot = program_.kept_values++;
  return kept;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by the StackGuard.
Expr* Builder::keep_values(Expr* predicate, bool nested) {
  stack_.check();
  if (predicate->form == Form::kLiteral || predicate->form == Form::kNumeral) return predicate;
  if (is_constant(*predicate)) return keep(Form::kConstant, predicate);
  const bool remember = nested && predicate->costly && !predicate->uses_position;
  for (Expr*& operand : predicate->operands) {
    // What is compared with many values is made ready once, even if it is a literal.
    const bool compared = predicate->form == Form::kComparison && is_constant(*operand);
    operand = compared ? keep(Form::kConstant, operand) : keep_values(operand, nested && !remember);
  }
  return remember ? keep(Form::kRemembered, predicate) : predicate;
}

}  // namespace tp::xpath
