// The parser and the evaluator recurse by the nesting of the path, about a kilobyte for each level.
// The limit on brackets does not count operators, and a thread can have a small stack.
#pragma once

#include <cstddef>
#include <cstdint>

namespace tp::host {

// The size of this thread's C stack.
std::size_t stack_bytes();

}  // namespace tp::host

namespace tp::xpath {

struct TooDeep {};

class StackGuard {
 public:
  // Throws TooDeep once most of the stack has been used since this was made.
  void check() {
    if (used() > allowed_) extend();
  }

 private:
  // What it may use without asking.
  static constexpr std::size_t kSafe = 0x8000;

  static std::uintptr_t here() {
    return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  }
  [[nodiscard]] std::size_t used() const { return here() < start_ ? start_ - here() : 0; }

  [[gnu::noinline]] void extend() {
    allowed_ = host::stack_bytes() / 3 * 2;
    if (used() > allowed_) throw TooDeep{};
  }

  std::uintptr_t start_ = here();
  std::size_t allowed_ = kSafe;
};

}  // namespace tp::xpath
