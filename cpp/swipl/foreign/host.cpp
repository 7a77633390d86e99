// Defines what the core asks of Prolog.
#include "tree/host.hpp"

#include <atomic>
#include <string>

#include "document/nodes.hpp"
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

struct AtomContent {
  explicit AtomContent(host::Atom atom) : data(PL_blob_data(atom, &size, &type)) {}

  std::size_t size = 0;
  PL_blob_t* type = nullptr;
  const void* data;
};

const swipl::AtLoad kInstall([] {
  exiting.store(false);
  PL_on_halt(note_exit, nullptr);
});

}  // namespace

void host::retain(Atom atom) noexcept { PL_register_atom(atom); }

void host::release(Atom atom) noexcept {
  if (!exiting.load(std::memory_order_relaxed)) PL_unregister_atom(atom);
}

bool host::is_long(Atom atom) {
  constexpr std::size_t kMostShortBytes = 64;
  return AtomContent(atom).size > kMostShortBytes;
}

Hash host::hash_atom(Atom atom) {
  std::string scratch;
  if (const auto text = atom_text(atom, scratch)) return hash_text(*text);
  const AtomContent content(atom);
  // Such a blob cannot be made again, so its handle serves for as long as it exists.
  if ((content.type->flags & PL_BLOB_UNIQUE) == 0 || (content.type->flags & PL_BLOB_NOCOPY) != 0) {
    return Hasher(HashOf::kBlob).add(atom).done();
  }
  return Hasher(HashOf::kText)
      .add(reinterpret_cast<std::uintptr_t>(content.type))
      .add_bytes(content.data, content.size)
      .done();
}

void host::poll() {
  if (PL_handle_signals() < 0) swipl::unwind();
}

}  // namespace tp
