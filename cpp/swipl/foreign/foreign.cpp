#include "swipl/foreign/foreign.hpp"

#include <SWI-cpp2.h>

#include <array>
#include <exception>
#include <new>
#include <stdexcept>

#include "swipl/foreign/names.hpp"

namespace tp::swipl {
namespace {

// Each PL_*_error call leaves its exception pending and returns false.
[[noreturn]] void unwind(int /*always_false*/) { throw Raised{}; }

struct Alias {
  atom_t name;
  const char* export_name;
  int export_arity;
};

// Written only while the library loads.
std::array<Alias, 16> aliases{};
std::size_t alias_count = 0;

bool descend(term_t term, functor_t functor, std::size_t index) {
  return PL_is_functor(term, functor) && PL_get_arg_sz(index, term, term);
}

// The pending exception is error(Formal, context(Module:Name/Arity, _)) if it is one of ours.
void blame_export() {
  const term_t pending = PL_exception(nullptr);
  const term_t refs = pending != 0 ? PL_new_term_refs(3) : 0;
  atom_t name = 0;
  if (refs == 0 || !PL_put_term(refs, pending) || !descend(refs, names.error, 2) ||
      !descend(refs, names.context, 1) || !descend(refs, names.qualified, 2) ||
      !descend(refs, names.indicator, 1) || !PL_get_atom(refs, &name) ||
      !PL_get_arg_sz(1, pending, refs + 1)) {
    return;
  }
  for (const Alias& alias : aliases) {
    if (alias.name == name &&
        PL_unify_term(refs + 2, PL_FUNCTOR, names.error, PL_TERM, refs + 1, PL_FUNCTOR,
                      names.context, PL_FUNCTOR, names.qualified, PL_CHARS, "tree_pointers",
                      PL_FUNCTOR, names.indicator, PL_CHARS, alias.export_name, PL_INT,
                      alias.export_arity, PL_VARIABLE)) {
      PL_raise_exception(refs + 2);
      return;
    }
  }
}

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
    blame_export();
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

void report_as(const char* name, const char* export_name, int export_arity) {
  aliases[alias_count++ % aliases.size()] = {PL_new_atom(name), export_name, export_arity};
}

void define_entry(const char* module, const char* name, int arity, Entry entry, short flags) {
  const PlRegister registered(module, name, arity, entry, flags);
}

}  // namespace tp::swipl
