// How long loops let interrupts in. cpp/swipl/foreign/host.cpp defines `poll`.
#pragma once

#include <cstdint>

namespace tp::host {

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
