// Defines what JSON asks of Prolog: integers of any size.
#include "dialects/json/reader.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/terms/atomic_bytes.hpp"

namespace tp {
namespace {

const swipl::KnownPredicate kIs("system", "is", 2);

// Prolog reads digits in quadratic time, so many are split into a sum of products.
constexpr std::size_t kMostDigitsAtOnce = 1000;

// NOLINTNEXTLINE(misc-no-recursion): each call halves the digits.
PlTerm expression(std::string_view digits) {
  if (digits.size() <= kMostDigitsAtOnce) {
    const PlTerm_var number;
    // For digits alone, 9.0.4 takes a short cut that never frees the number.
    const std::string text = std::string(digits) + " .";
    swipl::check(PL_put_term_from_chars(number.C_, CVT_EXCEPTION, text.size(), text.c_str()));
    return number;
  }
  const std::size_t low = digits.size() / 2;
  const PlCompound power(
      "^", PlTermv(PlTerm_term_t(swipl::integer_ref(10)), PlTerm_term_t(swipl::integer_ref(low))));
  const PlCompound high("*", PlTermv(expression(digits.substr(0, digits.size() - low)), power));
  return PlCompound("+", PlTermv(high, expression(digits.substr(digits.size() - low))));
}

}  // namespace

std::string host::big_integer_bytes(std::string_view number) {
  std::string bytes;
  const PlFrame frame;
  const bool negative = number.front() == '-';
  const PlTerm size = expression(number.substr(negative ? 1 : 0));
  const term_t args = swipl::new_refs(2);
  swipl::check(PL_put_term(args + 1, negative ? PlCompound("-", PlTermv(size)).C_ : size.C_));
  swipl::check(PL_call_predicate(nullptr, PL_Q_NODEBUG | PL_Q_PASS_EXCEPTION, kIs, args));
  swipl::get_atomic_bytes(args, PL_INTEGER, bytes);
  return bytes;
}

}  // namespace tp
