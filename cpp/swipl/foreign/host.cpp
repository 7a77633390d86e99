// Defines what the core asks of Prolog.
#include "tree/host.hpp"

#include <atomic>

#include "swipl/foreign/at_load.hpp"
#include "swipl/foreign/foreign.hpp"

namespace tp {
namespace {

// At its very end Prolog releases all blobs in no particular order, so the atoms that they hold
// may be gone already. The hooks of PL_on_halt run before that.
std::atomic<bool> exiting{false};

int note_exit(int /*status*/, void* /*closure*/) {
  exiting.store(true);
  return 0;
}

const swipl::AtLoad kInstall([] {
  exiting.store(false);
  PL_on_halt(note_exit, nullptr);
});

}  // namespace

void host::retain(Atom atom) noexcept { PL_register_atom(atom); }

void host::release(Atom atom) noexcept {
  if (!exiting.load(std::memory_order_relaxed)) PL_unregister_atom(atom);
}

void host::poll() {
  if (PL_handle_signals() < 0) swipl::unwind();
}

}  // namespace tp
