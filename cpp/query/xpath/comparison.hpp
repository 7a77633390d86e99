// One side of a comparison, made ready to be compared with the string-values of many nodes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "query/xpath/document.hpp"
#include "query/xpath/syntax.hpp"

namespace tp::xpath {

inline bool is_equality(Operator op) { return op == Operator::kEqual || op == Operator::kUnequal; }
// The operator that gives the same answer with its operands exchanged.
Operator mirrored(Operator op);
bool compare(double left, Operator op, double right);

// Whether `value op right` holds. With a set on the right, that is for some member.
class Comparison {
 public:
  Comparison(Operator op, double right) : op_(op), number_(right) {}
  Comparison(Operator op, std::string_view right);
  Comparison(Operator op, const Items& right, Document& document);

  bool holds(std::string_view value, Document& document) const;
  bool holds(Item item, Document& document) const {
    std::string buffer;
    return holds(document.value(item, buffer, by_ == By::kText ? text_.size() : std::string::npos),
                 document);
  }

 private:
  enum class By : std::uint8_t { kNumber, kText, kMembers };

  Operator op_;
  By by_ = By::kNumber;
  double number_;
  std::string text_;
  // Sorted by the hashes of their values, which together could be far larger than the document.
  std::vector<std::pair<std::uint64_t, Item>> members_;
};

}  // namespace tp::xpath
