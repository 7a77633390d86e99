#include "swipl/foreign/foreign.hpp"

#include <SWI-cpp2.h>

#include <exception>
#include <map>
#include <new>
#include <stdexcept>
#include <string_view>

#include "swipl/foreign/names.hpp"
#include "tree/memory.hpp"

namespace tp::swipl {
namespace {

// Each PL_*_error call leaves its exception pending and returns false.
[[noreturn]] void unwind_after(int /*always_false*/) { unwind(); }

struct Export {
  const char* module;
  const char* name;
  int arity;
};

// By the name of the unexported predicate. Written only while the library loads.
std::map<std::string_view, Export> exports;

bool descend(term_t term, functor_t functor, std::size_t index) {
  return PL_is_functor(term, functor) && PL_get_arg_sz(index, term, term);
}

// The pending exception is error(Formal, context(Module:Name/Arity, _)) if it is one of ours.
void blame_export() {
  const term_t pending = PL_exception(nullptr);
  const term_t refs = pending != 0 ? PL_new_term_refs(3) : 0;
  char* name = nullptr;
  if (refs == 0 || !PL_put_term(refs, pending) || !descend(refs, names.error, 2) ||
      !descend(refs, names.context, 1) || !descend(refs, names.qualified, 2) ||
      !descend(refs, names.indicator, 1) || !PL_get_atom_chars(refs, &name) ||
      !PL_get_arg_sz(1, pending, refs + 1)) {
    return;
  }
  const auto found = exports.find(name);
  if (found == exports.end()) return;
  const Export& blamed = found->second;
  if (PL_unify_term(refs + 2, PL_FUNCTOR, names.error, PL_TERM, refs + 1, PL_FUNCTOR, names.context,
                    PL_FUNCTOR, names.qualified, PL_CHARS, blamed.module, PL_FUNCTOR,
                    names.indicator, PL_CHARS, blamed.name, PL_INT, blamed.arity, PL_VARIABLE)) {
    PL_raise_exception(refs + 2);
  }
}

// Later versions of the C++ interface have more exceptions that stand for a pending one.
void raise_system_error(const char* what) {
  if (PL_exception(nullptr) != 0) return;
  const term_t ball = PL_new_term_ref();
  if (ball != 0 && PL_unify_term(ball, PL_FUNCTOR_CHARS, "error", 2, PL_FUNCTOR_CHARS,
                                 "system_error", 1, PL_CHARS, what, PL_VARIABLE)) {
    PL_raise_exception(ball);
  }
}

}  // namespace

void unwind() { throw PlFail(); }

void instantiation_error(term_t culprit) { unwind_after(PL_instantiation_error(culprit)); }

void type_error(const char* expected, term_t culprit) {
  if (PL_is_variable(culprit)) instantiation_error(culprit);
  unwind_after(PL_type_error(expected, culprit));
}

void domain_error(const char* expected, term_t culprit) {
  if (PL_is_variable(culprit)) instantiation_error(culprit);
  unwind_after(PL_domain_error(expected, culprit));
}

void existence_error(const char* type, term_t culprit) {
  unwind_after(PL_existence_error(type, culprit));
}

void permission_error(const char* action, const char* type, term_t culprit) {
  unwind_after(PL_permission_error(action, type, culprit));
}

void representation_error(const char* limit) { unwind_after(PL_representation_error(limit)); }

void resource_error(const char* resource) { unwind_after(PL_resource_error(resource)); }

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
  // The unwinding of an exiting thread is no C++ exception.
  if (!std::current_exception()) throw;
  try {
    throw;
  } catch (const PlFail&) {
    blame_export();
  } catch (PlException& error) {
    error.plThrow();
    blame_export();
  } catch (const std::bad_alloc&) {
    // What the failed goal has made is garbage once the error is caught.
    memory::allowance.store(-1, std::memory_order_relaxed);
    PL_resource_error("memory");
  } catch (const std::length_error&) {
    PL_resource_error("memory");
  } catch (const std::exception& error) {
    raise_system_error(error.what());
  } catch (...) {
    raise_system_error("unknown C++ exception");
  }
  return FALSE;
}

void report_as(const char* name, const char* export_name, int export_arity,
               const char* export_module) {
  exports.insert({name, {export_module, export_name, export_arity}});
}

// PlRegister wants another type of entry in each version of Prolog.
void define_entry(const char* module, const char* name, int arity, Entry entry, int flags) {
  check(PL_register_foreign_in_module(module, name, arity, reinterpret_cast<pl_function_t>(entry),
                                      flags));
}

}  // namespace tp::swipl
