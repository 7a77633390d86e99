// The library's entry point.
//
// Its name ends in the version of Prolog whose headers it was compiled with, and native.pl asks for
// that of the running Prolog. So no code runs from a library that was built for another one. A
// library that was built from other sources defines nothing.
#include "swipl/foreign/assumptions.hpp"
#include "swipl/foreign/at_load.hpp"
#include "swipl/foreign/names.hpp"

// After Prolog's headers, which bring winsock2.h.
#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

static_assert(PLVERSION == TREE_POINTERS_PLVERSION, "SWI-Prolog has changed: run cmake again");

namespace tp::swipl {

// The build defines it: see private/sources.pl.
extern const char* const kStamp;

namespace {

const char* broken = nullptr;

// Blobs point at this library's callbacks, and Prolog unloads libraries before it releases blobs.
void stay_mapped() {
#ifdef _WIN32
  HMODULE self = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     reinterpret_cast<LPCWSTR>(&broken), &self);
#else
  Dl_info self{};
  if (dladdr(&broken, &self) != 0) dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
#endif
}

bool unify_broken(term_t args) { return broken != nullptr && PL_unify_atom_chars(args, broken); }

bool is_accepted() {
  const term_t stamp = new_ref();
  check(PL_chars_to_term(kStamp, stamp));
  return call_once(PL_predicate("accept_stamp", 1, "tree_pointers_native"), stamp);
}

// If an assumption is broken, the predicate that says so is the only one to be defined.
void install() {
  stay_mapped();
  if (!is_accepted()) return;
  broken = "the library's checks run without an error";
  define<unify_broken>("$broken_assumption", 1, "tree_pointers_native");
  look_up_names();
  LoadStep::run_all(LoadStep::Phase::kHandles);
  broken = broken_assumption();
  if (broken != nullptr) return;
  LoadStep::run_all(LoadStep::Phase::kActions);
}

}  // namespace
}  // namespace tp::swipl

#define JOIN(prefix, version) prefix##version
#define ENTRY_FOR(version) JOIN(install_tree_pointers_for_, version)

// On Windows install_t exports the function.
#ifndef _WIN32
#pragma GCC visibility push(default)
#endif
extern "C" install_t ENTRY_FOR(PLVERSION)() {
  try {
    tp::swipl::install();
  } catch (...) {
    tp::swipl::raise_current();
  }
}
