#include "swipl/foreign/predicate.hpp"

namespace tp::swipl {
namespace {

PlTerm text_term(int type, std::string_view utf8) {
  const PlStringBuffers buffers;
  const PlTerm_var term;
  check(PL_put_chars(term.C_, type | REP_UTF8, utf8.size(), utf8.empty() ? "" : utf8.data()));
  return term;
}

}  // namespace

std::string utf8_of(const PlTerm& text) {
  const PlStringBuffers buffers;
  std::size_t length = 0;
  char* bytes = nullptr;
  if (PL_get_nil(text.C_) || !PL_get_nchars(text.C_, &length, &bytes, CVT_ATOMIC | REP_UTF8)) {
    check_no_exception();
    type_error("text", text.C_);
  }
  return {bytes, length};
}

PlTerm atom_term(std::string_view utf8) { return text_term(PL_ATOM, utf8); }

PlTerm string_term(std::string_view utf8) { return text_term(PL_STRING, utf8); }

void raise_error(const PlTerm& formal, const PlTerm& context) {
  PL_raise_exception(PlCompound("error", PlTermv(formal, context)).C_);
  unwind();
}

}  // namespace tp::swipl
