// All that the core needs from Prolog. cpp/swipl/foreign/host.cpp defines it.
#pragma once

#include <cstdint>

#include "tree/hash.hpp"

namespace tp::host {

using Atom = std::uintptr_t;
using Functor = std::uintptr_t;

void retain(Atom atom) noexcept;
void release(Atom atom) noexcept;

// Depends on content, not on the handle, which changes when an atom is collected and remade. For
// text it is `hash_text` of the UTF-8.
Hash hash_atom(Atom atom);
// The same, or zero if that would take more than a few steps.
Hash hash_short_atom(Atom atom);

// Lets interrupts and time limits in, by throwing. It may run any Prolog code, this library
// included, so never call it with a lock held.
void poll();

// Polls once in a while, for loops whose steps are short.
class Pacer {
 public:
  void step() {
    if ((++steps_ & kMask) == 0) poll();
  }

 private:
  static constexpr std::uint32_t kMask = 0x3fff;
  std::uint32_t steps_ = 0;
};

}  // namespace tp::host
