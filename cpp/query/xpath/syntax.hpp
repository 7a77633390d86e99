// An XPath 1.0 expression, parsed. It depends on its text alone, so threads and trees share it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "query/axis.hpp"
#include "tree/counted.hpp"

namespace tp::xpath {

// Only a variable has a type that the text does not tell.
enum class Type : std::uint8_t { kNodes, kBoolean, kNumber, kString, kUnknown };

enum class Operator : std::uint8_t {
  kOr,
  kAnd,
  kEqual,
  kUnequal,
  kLess,
  kAtMost,
  kGreater,
  kAtLeast,
  kPlus,
  kMinus,
  kTimes,
  kDivide,
  kModulo
};

enum class Form : std::uint8_t {
  kLiteral,
  kNumeral,
  kVariable,
  // These have any number of operands, so that a long chain is not a deep one.
  kOr,
  kAnd,
  kArithmetic,
  kUnion,
  kComparison,
  kNegation,
  // The steps start at the context, at the root, or at the operand.
  kRelativePath,
  kAbsolutePath,
  kContinuedPath,
  // The operand, under the predicates.
  kFiltered,
  // The operand, whose value is kept: one for the evaluation, or one for each context node.
  kConstant,
  kRemembered,
  // The core functions.
  kLast,
  kPosition,
  kCount,
  kId,
  kLocalName,
  kNamespaceUri,
  kName,
  kString,
  kConcat,
  kStartsWith,
  kContains,
  kSubstringBefore,
  kSubstringAfter,
  kSubstring,
  kStringLength,
  kNormalizeSpace,
  kTranslate,
  kBoolean,
  kNot,
  kTrue,
  kFalse,
  kLang,
  kNumber,
  kSum,
  kFloor,
  kCeiling,
  kRound,
  // From later versions of XPath.
  kEndsWith,
  kContainsToken,
  kLowerCase,
  kUpperCase,
  // For CSS: the siblings that have the context's name, before it or with `true` after it.
  kCountNamesakes,
  // For CSS: as lang(), but HTML's `lang` counts too.
  kPageLang
};

// Whether a function reads the context node, whatever its arguments are.
inline bool reads_context_node(Form form) {
  return form == Form::kLang || form == Form::kPageLang || form == Form::kCountNamesakes;
}

struct NodeTest {
  enum class Kind : std::uint8_t {
    kName,
    kPrefix,
    kAnyName,
    kNode,
    kText,
    kComment,
    kInstruction,
    kTarget
  };

  Kind kind = Kind::kNode;
  // As written: `p:name` or `name`, `p:` for `p:*`, or the target of an instruction.
  std::string name;
};

struct Expr;
using Exprs = std::vector<Expr*>;

struct Step {
  // Attributes and namespaces are not nodes of the tree, and have no Axis.
  enum class Reach : std::uint8_t { kTree, kAttributes, kNamespaces };

  Reach reach = Reach::kTree;
  Axis axis = Axis::kChild;
  // Positions count among the children of each parent. So `//x[1]` is one descendant step.
  bool among_siblings = false;
  NodeTest test;
  Exprs predicates;
  // Its number among the steps of the program.
  std::size_t slot = 0;
};

struct Expr {
  Form form = Form::kLiteral;
  Type type = Type::kString;
  // What it reads of the context: the node; the position or the size.
  bool uses_node = false;
  bool uses_position = false;
  // It has a predicate, or a step that can go far.
  bool costly = false;

  Exprs operands;
  // One between each two operands.
  std::vector<Operator> operators;
  Exprs predicates;
  std::vector<Step> steps;
  std::string text;
  double number = 0;
  // The number of a variable, or of a kept value.
  std::size_t slot = 0;
};

inline bool is_constant(const Expr& expr) { return !expr.uses_node && !expr.uses_position; }

struct Program : Counted {
  struct Variable {
    std::string name;
    bool must_be_nodes;
  };

  std::string text;
  const Expr* top = nullptr;
  std::vector<Variable> variables;
  std::size_t steps = 0;
  std::size_t kept_values = 0;
  std::deque<Expr> exprs;
};

}  // namespace tp::xpath
