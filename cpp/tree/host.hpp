// All that the core needs from Prolog. cpp/swipl/foreign/host.cpp defines it.
#pragma once

#include <cstdint>

#include "text/poll.hpp"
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

}  // namespace tp::host
