#include "swipl/terms/atomic_bytes.hpp"

#include <algorithm>
#include <cstring>
#include <memory>

#include "document/nodes.hpp"
#include "swipl/foreign/predicate.hpp"
#include "text/chars.hpp"

namespace tp::swipl {
namespace {

const KnownFunctor kWrapper("r", 1);

Record::Kind get_recorded_bytes(term_t term, std::string& bytes) {
  std::size_t size = 0;
  const auto erase = [](char* data) { PL_erase_external(data); };
  const std::unique_ptr<char, decltype(erase)> record(PL_record_external(term, &size), erase);
  if (!record) resource_error("memory");
  bytes.assign(record.get(), size);
  return Record::Kind::kRecorded;
}

Record::Kind get_string_bytes(term_t term, std::string& bytes) {
  const PlStringBuffers buffers;
  std::size_t length = 0;
  char* narrow = nullptr;
  if (PL_get_nchars(term, &length, &narrow, CVT_STRING)) {
    bytes.assign(narrow, length);
    return Record::Kind::kString;
  }
  pl_wchar_t* wide = nullptr;
  check(PL_get_wchars(term, &length, &wide, CVT_STRING | CVT_EXCEPTION));
  // library(http/json) makes strings with surrogates, and PL_unify_wchars refuses them.
  if (std::any_of(wide, wide + length,
                  [](pl_wchar_t c) { return text::is_surrogate(static_cast<char32_t>(c)); })) {
    return get_recorded_bytes(term, bytes);
  }
  bytes.assign(reinterpret_cast<const char*>(wide), length * sizeof(pl_wchar_t));
  return Record::Kind::kWideString;
}

}  // namespace

Record::Kind get_atomic_bytes(term_t term, int type, std::string& bytes) {
  if (type == PL_STRING) return get_string_bytes(term, bytes);
  if (type == PL_FLOAT) {
    double value = 0;
    check(PL_get_float_ex(term, &value));
    bytes.assign(reinterpret_cast<const char*>(&value), sizeof value);
    return Record::Kind::kFloat;
  }
  if (type != PL_RATIONAL) return get_recorded_bytes(term, bytes);
  // From SWI-Prolog 9.3.4 on, the record of a bare rational reads back as its denominator.
  const PlFrame frame;
  const PlTerm_var wrapped;
  check(PL_cons_functor(wrapped.C_, functor_t{kWrapper}, term));
  return get_recorded_bytes(wrapped.C_, bytes);
}

void put_recorded_bytes(term_t into, std::string_view bytes) {
  if (!PL_recorded_external(bytes.data(), into)) {
    check_no_exception();
    resource_error("stack");
  }
  if (PL_is_compound(into)) get_arg(1, into, into);
}

bool unify_text(term_t term, std::string_view utf8) {
  if (atom_t atom = 0; PL_get_atom(term, &atom)) {
    std::string scratch;
    return host::atom_text(atom, scratch) == utf8;
  }
  const atom_t atom = host::make_atom(utf8);
  const bool unified = PL_unify_atom(term, atom) != 0;
  PL_unregister_atom(atom);
  return unified;
}

bool unify_atomic_bytes(term_t term, Record record, term_t scratch) {
  const std::string_view bytes = record.bytes();
  switch (record.kind()) {
    case Record::Kind::kText:
      return unify_text(term, bytes);
    case Record::Kind::kString:
      return PL_unify_string_nchars(term, bytes.size(), bytes.data()) != 0;
    case Record::Kind::kWideString:
      return PL_unify_wchars(term, PL_STRING, bytes.size() / sizeof(pl_wchar_t),
                             reinterpret_cast<const pl_wchar_t*>(bytes.data())) != 0;
    case Record::Kind::kFloat: {
      // PL_unify_float compares by value, which is wrong for NaN and for the two zeros.
      double value = 0;
      std::memcpy(&value, bytes.data(), sizeof value);
      check(PL_put_float(scratch, value));
      break;
    }
    default:
      put_recorded_bytes(scratch, bytes);
  }
  return PL_unify(term, scratch) != 0;
}

}  // namespace tp::swipl
