#include "swipl/terms/atomic_bytes.hpp"

#include <algorithm>
#include <cstring>
#include <memory>

#include "document/chars.hpp"
#include "swipl/foreign/string_buffers.hpp"

namespace tp::swipl {
namespace {

Record::Kind get_recorded_bytes(term_t term, std::string& bytes) {
  std::size_t size = 0;
  const auto erase = [](char* data) { PL_erase_external(data); };
  const std::unique_ptr<char, decltype(erase)> record(PL_record_external(term, &size), erase);
  if (!record) resource_error("memory");
  bytes.assign(record.get(), size);
  return Record::Kind::kRecorded;
}

Record::Kind get_string_bytes(term_t term, std::string& bytes) {
  const StringBuffers buffers;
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
  return get_recorded_bytes(term, bytes);
}

bool unify_atomic_bytes(term_t term, Record record, term_t scratch) {
  const std::string_view bytes = record.bytes();
  switch (record.kind()) {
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
      if (!PL_recorded_external(bytes.data(), scratch)) {
        check_no_exception();
        resource_error("stack");
      }
  }
  return PL_unify(term, scratch) != 0;
}

}  // namespace tp::swipl
