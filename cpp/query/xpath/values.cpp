// Booleans, numbers and strings, and the functions that give them. What needs a buffer is out of
// line, so that a level of nesting takes little stack.
#include <algorithm>
#include <cmath>
#include <limits>

#include "query/xpath/evaluator.hpp"
#include "query/xpath/scalars.hpp"
#include "text/letter_case.hpp"

// NOLINTBEGIN(misc-no-recursion): bounded by the StackGuard.
namespace tp::xpath {
namespace {

bool is_kept(const Expr& expr) {
  return expr.form == Form::kConstant || expr.form == Form::kRemembered;
}

double apply(double left, Operator op, double right) {
  switch (op) {
    case Operator::kPlus:
      return left + right;
    case Operator::kMinus:
      return left - right;
    case Operator::kTimes:
      return left * right;
    case Operator::kDivide:
      return left / right;
    default:
      return modulo(left, right);
  }
}

}  // namespace

// A variable's value is wanted only as its own type.
const Value& Evaluator::kept(const Expr& expr, const Context& context, Type wanted) {
  if (expr.form == Form::kVariable) return variables_[expr.slot];
  Kept& all = kept_[expr.slot];
  Value& value = expr.form == Form::kConstant ? all.constant : all.by_node[context.item.order()];
  if (value.type != wanted) work_out(*expr.operands[0], context, wanted, value);
  return value;
}

[[gnu::noinline]] void Evaluator::work_out(const Expr& expr, const Context& context, Type wanted,
                                           Value& value) {
  stack_.check();
  if (wanted == Type::kNodes) {
    value.nodes = nodes(expr, context);
  } else if (wanted == Type::kString) {
    std::string buffer;
    value.text = string(expr, context, buffer);
  } else {
    value.number = wanted == Type::kNumber ? number(expr, context) : boolean(expr, context) ? 1 : 0;
  }
  value.type = wanted;
}

bool Evaluator::boolean(const Expr& expr, const Context& context) {
  stack_.check();
  document_.spend(1);
  if (is_kept(expr)) return kept(expr, context, Type::kBoolean).number != 0;
  const Type is = type(expr);
  if (is == Type::kNodes) return some(expr, context, nullptr);
  if (is == Type::kString) return test_strings(expr, context);
  if (is == Type::kNumber) {
    const double value = number(expr, context);
    return value != 0 && !std::isnan(value);
  }
  switch (expr.form) {
    case Form::kVariable:
      return variables_[expr.slot].number != 0;
    case Form::kOr:
    case Form::kAnd:
      for (const Expr* operand : expr.operands) {
        if (boolean(*operand, context) == (expr.form == Form::kOr)) return expr.form == Form::kOr;
      }
      return expr.form == Form::kAnd;
    case Form::kComparison:
      return compare(expr, context);
    case Form::kBoolean:
    case Form::kNot:
      return boolean(*expr.operands[0], context) == (expr.form == Form::kBoolean);
    case Form::kTrue:
    case Form::kFalse:
      return expr.form == Form::kTrue;
    default:
      return test_strings(expr, context);
  }
}

[[gnu::noinline]] bool Evaluator::test_strings(const Expr& expr, const Context& context) {
  std::string buffer;
  if (expr.type != Type::kBoolean) return !string(expr, context, buffer).empty();
  if (expr.form == Form::kContainsToken) return contains_token(expr, context);
  const std::string_view text = string(*expr.operands[0], context, buffer);
  std::string other;
  if (expr.form == Form::kLang || expr.form == Form::kPageLang) {
    const std::optional<std::string_view> language =
        document_.language(context.item, expr.form == Form::kPageLang, other);
    return language && is_in_language(*language, text);
  }
  const std::string_view second = string(*expr.operands[1], context, other);
  if (expr.form == Form::kStartsWith) return starts_with(text, second);
  if (expr.form == Form::kEndsWith) return ends_with(text, second);
  if (expr.form == Form::kContains) return find(text, second) != std::string_view::npos;
  return (text == second) == (expr.operators[0] == Operator::kEqual);
}

// Of a set, any member may have it.
[[gnu::noinline]] bool Evaluator::contains_token(const Expr& expr, const Context& context) {
  std::string buffer;
  std::string other;
  const std::string_view token = text::trim(string(*expr.operands[1], context, other));
  const Expr& texts = *expr.operands[0];
  if (is_own_attribute(texts)) {
    return plan(texts.steps[0]).selector.walk_values(context.item, [&](DatumView value) {
      return has_word(document_.value(value, buffer), token);
    });
  }
  if (type(texts) != Type::kNodes) return has_word(string(texts, context, buffer), token);
  const Items set = nodes(texts, context);
  return std::any_of(set.begin(), set.end(),
                     [&](Item item) { return has_word(document_.value(item, buffer), token); });
}

bool Evaluator::compare(const Expr& expr, const Context& context) {
  const Expr& left = *expr.operands[0];
  const Expr& right = *expr.operands[1];
  const Operator op = expr.operators[0];
  const auto either_is = [&](Type wanted) { return type(left) == wanted || type(right) == wanted; };
  if (either_is(Type::kBoolean) && (is_equality(op) || either_is(Type::kNodes))) {
    const double first = boolean(left, context) ? 1 : 0;
    return xpath::compare(first, op, boolean(right, context) ? 1 : 0);
  }
  if (either_is(Type::kNodes)) {
    // The side that is made ready is a constant set if there is one, and else what is no set.
    const auto is_ready = [&](const Expr& side, const Expr& other) {
      return side.form == Form::kConstant && type(side) == Type::kNodes &&
             type(other) != Type::kNumber;
    };
    const bool turn =
        !is_ready(right, left) && (is_ready(left, right) || type(left) != Type::kNodes);
    return turn ? compare_nodes(right, mirrored(op), left, context)
                : compare_nodes(left, op, right, context);
  }
  if (is_equality(op) && !either_is(Type::kNumber)) return test_strings(expr, context);
  const double first = number(left, context);
  return xpath::compare(first, op, number(right, context));
}

// The left side is a set, or a string beside a set.
[[gnu::noinline]] bool Evaluator::compare_nodes(const Expr& left, Operator op, const Expr& right,
                                                const Context& context) {
  const bool keep = right.form == Form::kConstant;
  const std::unique_ptr<Comparison> made = keep ? nullptr : comparison_with(op, right, context);
  const Comparison& comparison = keep ? kept_comparison(op, right) : *made;
  if (type(left) == Type::kNodes) return some(left, context, &comparison);
  std::string buffer;
  return comparison.holds(string(left, context, buffer), document_);
}

[[gnu::noinline]] std::unique_ptr<Comparison> Evaluator::comparison_with(Operator op,
                                                                         const Expr& right,
                                                                         const Context& context) {
  if (type(right) == Type::kNumber) return std::make_unique<Comparison>(op, number(right, context));
  if (type(right) == Type::kNodes) {
    return std::make_unique<Comparison>(op, nodes(right, context), document_);
  }
  std::string buffer;
  return std::make_unique<Comparison>(op, string(right, context, buffer));
}

const Comparison& Evaluator::kept_comparison(Operator op, const Expr& constant) {
  std::unique_ptr<Comparison>& comparison = kept_[constant.slot].comparison;
  if (!comparison) comparison = comparison_with(op, constant, kAnywhere);
  return *comparison;
}

double Evaluator::number(const Expr& expr, const Context& context) {
  if (expr.form == Form::kNumeral) return expr.number;
  stack_.check();
  document_.spend(1);
  if (is_kept(expr)) return kept(expr, context, Type::kNumber).number;
  if (type(expr) == Type::kBoolean) return boolean(expr, context) ? 1 : 0;
  if (type(expr) != Type::kNumber) return measure(expr, context);
  switch (expr.form) {
    case Form::kVariable:
      return variables_[expr.slot].number;
    case Form::kArithmetic:
      return arithmetic(expr, context);
    case Form::kNegation:
      return -number(*expr.operands[0], context);
    case Form::kLast:
      return context.size;
    case Form::kPosition:
      return context.position;
    case Form::kCount:
      return static_cast<double>(count(*expr.operands[0], context));
    case Form::kCountNamesakes:
      return count_namesakes(context.item,
                             boolean(*expr.operands[0], context) ? Side::kRight : Side::kLeft);
    case Form::kNumber:
      return number(*expr.operands[0], context);
    case Form::kFloor:
      return std::floor(number(*expr.operands[0], context));
    case Form::kCeiling:
      return std::ceil(number(*expr.operands[0], context));
    case Form::kRound:
      return round_half_up(number(*expr.operands[0], context));
    default:
      return measure(expr, context);
  }
}

double Evaluator::arithmetic(const Expr& expr, const Context& context) {
  document_.spend(expr.operators.size());
  double value = number(*expr.operands[0], context);
  for (std::size_t i = 0; i < expr.operators.size(); ++i) {
    const double next = number(*expr.operands[i + 1], context);
    value = apply(value, expr.operators[i], next);
  }
  return value;
}

// The numbers that come from text.
[[gnu::noinline]] double Evaluator::measure(const Expr& expr, const Context& context) {
  std::string buffer;
  if (expr.form == Form::kStringLength) {
    return static_cast<double>(count_characters(string(*expr.operands[0], context, buffer)));
  }
  if (expr.form != Form::kSum) return to_number(string(expr, context, buffer));
  double sum = 0;
  for (const Item item : nodes(*expr.operands[0], context)) {
    sum += to_number(document_.value(item, buffer));
  }
  return sum;
}

std::string_view Evaluator::string(const Expr& expr, const Context& context, std::string& buffer) {
  if (expr.form == Form::kLiteral) return expr.text;
  if (is_context_node(expr)) return document_.value(context.item, buffer);
  if (is_own_attribute(expr)) {
    std::string_view found;
    plan(expr.steps[0]).selector.walk_values(context.item, [&](DatumView value) {
      found = document_.value(value, buffer);
      return true;
    });
    return found;
  }
  if (is_kept(expr)) return kept(expr, context, Type::kString).text;
  if (type(expr) != Type::kString) return describe(expr, context, buffer);
  switch (expr.form) {
    case Form::kVariable:
      return variables_[expr.slot].text;
    case Form::kString:
      stack_.check();
      return string(*expr.operands[0], context, buffer);
    case Form::kSubstring:
    case Form::kSubstringBefore:
    case Form::kSubstringAfter:
      return cut(expr, context, buffer);
    case Form::kConcat:
    case Form::kNormalizeSpace:
    case Form::kTranslate:
    case Form::kLowerCase:
    case Form::kUpperCase:
      return compose(expr, context, buffer);
    default:
      return describe(expr, context, buffer);
  }
}

// What is no string as a string, and the names of a node.
[[gnu::noinline]] std::string_view Evaluator::describe(const Expr& expr, const Context& context,
                                                       std::string& buffer) {
  if (type(expr) == Type::kBoolean) return boolean(expr, context) ? "true" : "false";
  if (type(expr) == Type::kNumber) return buffer = to_string(number(expr, context));
  const bool of_value = type(expr) == Type::kNodes;
  const std::optional<Item> item = first(of_value ? expr : *expr.operands[0], context);
  if (!item) return {};
  if (of_value) return document_.value(*item, buffer);
  if (expr.form == Form::kName) return document_.name(*item, buffer);
  return expr.form == Form::kLocalName ? document_.local_name(*item, buffer)
                                       : document_.namespace_uri(*item, buffer);
}

// The functions that give a part of their first argument.
[[gnu::noinline]] std::string_view Evaluator::cut(const Expr& expr, const Context& context,
                                                  std::string& buffer) {
  stack_.check();
  const std::string_view text = string(*expr.operands[0], context, buffer);
  if (expr.form == Form::kSubstring) {
    const double first = round_half_up(number(*expr.operands[1], context));
    return substring(text, first,
                     expr.operands.size() == 2
                         ? std::numeric_limits<double>::infinity()
                         : first + round_half_up(number(*expr.operands[2], context)));
  }
  std::string other;
  const std::string_view part = string(*expr.operands[1], context, other);
  const std::size_t at = find(text, part);
  if (at == std::string_view::npos) return {};
  return expr.form == Form::kSubstringBefore ? text.substr(0, at) : text.substr(at + part.size());
}

// The functions that make a new string.
[[gnu::noinline]] std::string_view Evaluator::compose(const Expr& expr, const Context& context,
                                                      std::string& buffer) {
  stack_.check();
  buffer.clear();
  std::string text;
  if (expr.form == Form::kConcat) {
    for (const Expr* operand : expr.operands) buffer += string(*operand, context, text);
  } else if (expr.form == Form::kNormalizeSpace) {
    append_normalized(buffer, string(*expr.operands[0], context, text));
  } else if (expr.form == Form::kLowerCase) {
    text::append_lower_case(buffer, string(*expr.operands[0], context, text));
  } else if (expr.form == Form::kUpperCase) {
    text::append_upper_case(buffer, string(*expr.operands[0], context, text));
  } else {
    std::string from;
    std::string to;
    append_translated(buffer, string(*expr.operands[0], context, text),
                      string(*expr.operands[1], context, from),
                      string(*expr.operands[2], context, to));
  }
  document_.spend(buffer.size());
  return buffer;
}

}  // namespace tp::xpath
// NOLINTEND(misc-no-recursion)
