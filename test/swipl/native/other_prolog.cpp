// Preloaded into swipl, this changes one thing that the manual does not promise: the one that the
// environment variable BREAK names.
#include <SWI-Prolog.h>
#include <dlfcn.h>

#include <cstdlib>
#include <string_view>

namespace {

// Only for the pack's calls, since Prolog itself may rely on the behaviour.
bool breaks(std::string_view what, const void* caller) {
  const char* chosen = std::getenv("BREAK");  // NOLINT(concurrency-mt-unsafe): nothing sets it
  Dl_info library{};
  return chosen != nullptr && what == chosen && dladdr(caller, &library) != 0 &&
         std::string_view(library.dli_fname).find("/tree_pointers.so") != std::string_view::npos;
}

}  // namespace

#define BREAKS(what) breaks(what, __builtin_return_address(0))
#define REAL(function) reinterpret_cast<decltype(&(function))>(dlsym(RTLD_NEXT, #function))

auto PL_put_blob(term_t t, void* blob, size_t len, PL_blob_t* type)
    -> decltype(PL_put_blob(t, blob, len, type)) {
  const auto is_new = REAL(PL_put_blob)(t, blob, len, type);
  void* data = nullptr;
  if (BREAKS("padding") && type->padding > 0 && PL_get_blob(t, &data, nullptr, nullptr)) {
    static_cast<char*>(data)[len] = 1;
  }
  return is_new;
}

// NOLINTNEXTLINE(bugprone-reserved-identifier): Prolog's own name
PL_atomic_t _PL_get_atomic(term_t t) { return BREAKS("words") ? 1 : REAL(_PL_get_atomic)(t); }

auto PL_recorded_external(const char* rec, term_t term)
    -> decltype(PL_recorded_external(rec, term)) {
  return BREAKS("records") ? PL_put_integer(term, 3) : REAL(PL_recorded_external)(rec, term);
}

// The order of variables turns round at each collection.
int PL_compare(term_t t1, term_t t2) {
  const int order = REAL(PL_compare)(t1, t2);
  if (!BREAKS("order") || !PL_is_variable(t1) || !PL_is_variable(t2)) return order;
  const term_t args = PL_new_term_refs(2);
  int collections = 0;
  const bool counted =
      PL_put_atom_chars(args, "collections") &&
      PL_call_predicate(nullptr, PL_Q_NORMAL, PL_predicate("statistics", 2, "system"), args) &&
      PL_get_integer(args + 1, &collections);
  return counted && collections % 2 == 1 ? -order : order;
}
