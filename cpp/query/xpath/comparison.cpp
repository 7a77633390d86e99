#include "query/xpath/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "query/xpath/scalars.hpp"

namespace tp::xpath {
namespace {

// It is unequal to all numbers, and in no other relation with any.
constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();

}  // namespace

Operator mirrored(Operator op) {
  switch (op) {
    case Operator::kLess:
      return Operator::kGreater;
    case Operator::kAtMost:
      return Operator::kAtLeast;
    case Operator::kGreater:
      return Operator::kLess;
    case Operator::kAtLeast:
      return Operator::kAtMost;
    default:
      return op;
  }
}

bool compare(double left, Operator op, double right) {
  switch (op) {
    case Operator::kEqual:
      return left == right;
    case Operator::kUnequal:
      return left != right;
    case Operator::kLess:
      return left < right;
    case Operator::kAtMost:
      return left <= right;
    case Operator::kGreater:
      return left > right;
    default:
      return left >= right;
  }
}

Comparison::Comparison(Operator op, std::string_view right)
    : op_(op), number_(is_equality(op) ? kNaN : to_number(right)) {
  if (!is_equality(op)) return;
  by_ = By::kText;
  text_ = right;
}

Comparison::Comparison(Operator op, const Items& right, Document& document)
    : op_(right.empty() ? Operator::kEqual : op), number_(kNaN) {
  std::string buffer;
  for (const Item item : right) {
    const std::string_view value = document.value(item, buffer);
    if (!is_equality(op)) {
      const bool greatest = op == Operator::kLess || op == Operator::kAtMost;
      const double number = to_number(value);
      number_ = greatest ? std::fmax(number_, number) : std::fmin(number_, number);
    } else if (op == Operator::kEqual && right.size() > 1) {
      by_ = By::kMembers;
      members_.emplace_back(hash_text(value).a, item);
    } else if (by_ != By::kText) {
      by_ = By::kText;
      text_ = value;
    } else if (value != text_) {
      // Any value differs from one of two.
      by_ = By::kNumber;
      break;
    }
  }
  std::sort(members_.begin(), members_.end());
}

bool Comparison::holds(std::string_view value, Document& document) const {
  if (by_ == By::kNumber) return compare(to_number(value), op_, number_);
  if (by_ == By::kText) return (value == text_) == (op_ == Operator::kEqual);
  const std::pair least{hash_text(value).a, Item{kRoot, Item::kAbove}};
  std::string buffer;
  for (auto member = std::lower_bound(members_.begin(), members_.end(), least);
       member != members_.end() && member->first == least.first; ++member) {
    if (document.value(member->second, buffer) == value) return true;
  }
  return false;
}

}  // namespace tp::xpath
