#include "swipl/foreign.hpp"

#include <SWI-cpp2.h>

#include <exception>
#include <new>
#include <stdexcept>

namespace tp::swipl {
namespace {

// Each PL_*_error call leaves its exception pending and returns false.
[[noreturn]] void unwind(int /*always_false*/) { throw Raised{}; }

}  // namespace

void instantiation_error(term_t culprit) { unwind(PL_instantiation_error(culprit)); }

void type_error(const char* expected, term_t culprit) {
  if (PL_is_variable(culprit)) instantiation_error(culprit);
  unwind(PL_type_error(expected, culprit));
}

void domain_error(const char* expected, term_t culprit) {
  if (PL_is_variable(culprit)) instantiation_error(culprit);
  unwind(PL_domain_error(expected, culprit));
}

void resource_error(const char* resource) { unwind(PL_resource_error(resource)); }

std::size_t get_list_length(term_t list) {
  std::size_t length = 0;
  const int kind = PL_skip_list(list, 0, &length);
  if (kind == PL_PARTIAL_LIST) instantiation_error(list);
  if (kind == PL_CYCLIC_TERM) type_error("acyclic_term", list);
  if (kind != PL_LIST) type_error("list", list);
  return length;
}

std::optional<std::uint64_t> get_natural(term_t term) {
  // PL_get_int64 alone would take 1.0 for 1.
  if (!PL_is_integer(term)) type_error("integer", term);
  std::int64_t value = 0;
  if (!PL_get_int64(term, &value) || value < 0) return std::nullopt;
  return static_cast<std::uint64_t>(value);
}

foreign_t raise_current() {
  try {
    throw;
  } catch (const Raised&) {
    return FALSE;
  } catch (const std::bad_alloc&) {
    PL_resource_error("memory");
  } catch (const std::length_error&) {
    PL_resource_error("memory");
  } catch (const std::exception& error) {
    const term_t ball = PL_new_term_ref();
    if (ball != 0 && PL_unify_term(ball, PL_FUNCTOR_CHARS, "error", 2, PL_FUNCTOR_CHARS,
                                   "system_error", 1, PL_CHARS, error.what(), PL_VARIABLE)) {
      PL_raise_exception(ball);
    }
  }
  return FALSE;
}

void define_entry(const char* module, const char* name, int arity, Entry entry, short flags) {
  const PlRegister registered(module, name, arity, entry, flags);
}

}  // namespace tp::swipl
