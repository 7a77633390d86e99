// Carries errors between C++ and Prolog, and defines the predicates of the hot path.
//
// Such a predicate is a function `bool body(term_t args)` on Prolog's C interface, whose arguments
// are `args`, `args + 1` and so on. Its file calls `define` for it from an `AtLoad` (at_load.hpp).
// All other predicates are written as predicate.hpp says. A body may throw anything:
// `raise_current` is the one place that turns a C++ exception into a Prolog error.
#pragma once

#include <SWI-Stream.h>

#include <SWI-Prolog.h>

#include <cstddef>
#include <cstdint>
#include <optional>

#include "swipl/foreign/collector_order.hpp"

namespace tp::swipl {

// Throws PlFail, which leaves the predicate with the Prolog exception that is pending.
[[noreturn]] void unwind();

// These name the running predicate in the error's context, which PlTypeError and its kin do not.
[[noreturn]] void instantiation_error(term_t culprit);
// These two raise an instantiation error when the culprit is unbound.
[[noreturn]] void type_error(const char* expected, term_t culprit);
[[noreturn]] void domain_error(const char* expected, term_t culprit);
[[noreturn]] void existence_error(const char* type, term_t culprit);
[[noreturn]] void permission_error(const char* action, const char* type, term_t culprit);
[[noreturn]] void representation_error(const char* limit);
[[noreturn]] void resource_error(const char* resource);

// For interface calls that fail only by raising, such as those that need stack space.
inline void check(int succeeded) {
  if (succeeded == 0) unwind();
}

// Tells a unification that did not match from one that ran out of stack.
inline void check_no_exception() {
  if (PL_exception(nullptr) != 0) unwind();
}

inline term_t new_ref() {
  const term_t ref = PL_new_term_ref();
  if (ref == 0) unwind();
  return ref;
}

// The count is an int or a size_t, by the version of Prolog.
template <class Size>
term_t call_with_count(term_t (*function)(Size), int count) {
  return function(static_cast<Size>(count));
}

inline term_t new_refs(int count) {
  const term_t first = call_with_count(PL_new_term_refs, count);
  if (first == 0) unwind();
  return first;
}

inline term_t copy_ref(term_t term) {
  const term_t ref = PL_copy_term_ref(term);
  if (ref == 0) unwind();
  return ref;
}

inline term_t integer_ref(std::uint64_t value) {
  const term_t ref = new_ref();
  check(PL_put_uint64(ref, value));
  return ref;
}

inline functor_t new_functor(const char* name, std::size_t arity) {
  return PL_new_functor_sz(PL_new_atom(name), arity);
}

// Argument `index`, from 1, of a term that is known to have it.
inline void get_arg(std::size_t index, term_t compound, term_t into) {
  _PL_get_arg_sz(index, compound, into);
}

// Reads a node or a gap. A negative one comes out too large for any tree.
inline bool get_position(term_t term, std::uint32_t& position) {
  int value = 0;
  if (!PL_get_integer(term, &value)) return false;
  position = static_cast<std::uint32_t>(value);
  return true;
}

// The length of a proper list.
std::size_t get_list_length(term_t list);

// An integer argument, or nothing when it is negative or needs more than 63 bits.
std::optional<std::uint64_t> get_natural(term_t term);

// Must be called inside a handler. Lets the unwinding of an exiting thread pass.
foreign_t raise_current();

// Has the errors of the unexported predicate `name` blame the export that calls it.
void report_as(const char* name, const char* export_name, int export_arity,
               const char* export_module = "tree_pointers");

using Entry = foreign_t (*)(term_t args, int arity, control_t control);
void define_entry(const char* module, const char* name, int arity, Entry entry, int flags);

template <bool (*Body)(term_t)>
void define(const char* name, int arity, const char* module = "tree_pointers") {
  const Entry entry = [](term_t args, int /*arity*/, control_t /*control*/) -> foreign_t {
    [[maybe_unused]] const CollectorOrder order;
    try {
      return Body(args) ? TRUE : FALSE;
    } catch (...) {
      return raise_current();
    }
  };
  define_entry(module, name, arity, entry, PL_FA_VARARGS);
}

// The body is called again on backtracking, and once with PL_PRUNED if it is cut.
template <foreign_t (*Body)(term_t, control_t)>
void define_nondet(const char* name, int arity, const char* module = "tree_pointers") {
  const Entry entry = [](term_t args, int /*arity*/, control_t control) -> foreign_t {
    [[maybe_unused]] const CollectorOrder order;
    try {
      return Body(args, control);
    } catch (...) {
      return raise_current();
    }
  };
  define_entry(module, name, arity, entry, PL_FA_VARARGS | PL_FA_NONDETERMINISTIC);
}

}  // namespace tp::swipl
