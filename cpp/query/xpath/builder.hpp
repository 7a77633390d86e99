// Makes the expressions of a Program, works out what each depends on, and plans what can be planned
// without a tree.
#pragma once

#include <cstddef>
#include <map>
#include <string_view>

#include "query/xpath/stack_guard.hpp"
#include "query/xpath/syntax.hpp"

namespace tp::xpath {

class Builder {
 public:
  explicit Builder(Program& program) : program_(program) {}

  // An expression to fill in, and then to `finish`.
  Expr* start(Form form, Type type);
  Expr* finish(Expr* expr);

  Expr* apply(Form form, Type type, Expr* operand);
  Expr* combine(Expr* left, Operator op, Expr* right);
  Expr* variable(std::string_view name);
  // False if it cannot be a node-set.
  bool require_nodes(const Expr& expr);

  // Joins the step with a `//` before it where it can, and drops `.`.
  void add_step(Expr& path, Step&& step);
  void add_any_descendant(Expr& path);

  // Marks the parts of a predicate whose values are to be kept. In a predicate inside another,
  // that is each costly part, so that nesting does not multiply the time (Gottlob, Koch and
  // Pichler, "Efficient algorithms for processing XPath queries", 2002).
  Expr* keep_values(Expr* predicate, bool nested);

 private:
  Expr* keep(Form form, Expr* expr);

  Program& program_;
  std::map<std::string_view, std::size_t> variables_;
  host::Pacer pacer_;
  StackGuard stack_;
};

}  // namespace tp::xpath
