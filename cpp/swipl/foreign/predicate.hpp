// Predicates on SWI-Prolog's C++ interface, which is how all but the hot ones are written:
//
//   PREDICATE(pointer_size, 2) { return A2.unify_integer(size_of(Pointer(A1.C_))); }
//   NAMED_PREDICATE("$helper", helper, 1) { ... }
//
// They go to the module PROLOG_MODULE, which a file may define before it includes anything.
// Include this header only from .cpp files: it is slow to compile, and has short macros.
//
// These parts of the interface differ between the versions of Prolog, so keep away from them:
// - In 9.0.4 `unify_*` throws PlFail on a mismatch. Return its result, and do not branch on it.
// - Assigning to a PlTerm unifies, `as_long()` takes 1.0, and `as_string()` depends on the locale.
// - PlTypeError and its kin have no context, and in 9.0.4 they dangle once a PlFrame has closed.
//   Use the errors of foreign.hpp, or `raise_error`.
// - PREDICATE_NONDET is not told of a cut in 9.0.4. Use `define_nondet`.
// - 9.0.4 lacks PlBlob, PlRecord, PlControl, `PlFrame::discard` and `unwrap`: write `.C_`.
#pragma once

#ifndef PROLOG_MODULE
#define PROLOG_MODULE "tree_pointers"
#endif

#include <string>
#include <string_view>

#include "swipl/foreign/at_load.hpp"
#include "swipl/foreign/foreign.hpp"
// Comes after SWI-Stream.h, which 9.0.4 needs first.
#include <SWI-cpp2.h>

// PREDICATE expands to this. The interface's own registers only once in a process, and lets most
// C++ exceptions abort it.
#undef NAMED_PREDICATE
#define NAMED_PREDICATE(plname, name, arity)                                                       \
  static bool pl_##name##_##arity(PlTermv PL_av);                                                  \
  static const ::tp::swipl::AtLoad define_##name##_##arity([] {                                    \
    ::tp::swipl::define<::tp::swipl::with_arguments<pl_##name##_##arity, (arity)>>(plname, arity,  \
                                                                                   PROLOG_MODULE); \
  });                                                                                              \
  static bool pl_##name##_##arity([[maybe_unused]] PlTermv PL_av)
#undef NAMED_PREDICATE0
#undef NAMED_PREDICATE_NONDET

namespace tp::swipl {

template <bool (*Body)(PlTermv), std::size_t Arity>
bool with_arguments(term_t args) {
  return Body(PlTermv(Arity, PlTerm_term_t(args)));
}

// The text of an atom, a string or a number. Anything else is a type_error(text, _).
std::string utf8_of(const PlTerm& text);
// These take valid UTF-8.
PlTerm atom_term(std::string_view utf8);
PlTerm string_term(std::string_view utf8);

// Raises error(Formal, Context).
[[noreturn]] void raise_error(const PlTerm& formal, const PlTerm& context);

}  // namespace tp::swipl
