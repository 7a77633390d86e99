#include "tree/counted.hpp"

namespace tp {
namespace {

struct Disposal {
  const Counted* waiting;
  bool running;
};

thread_local Disposal disposal{nullptr, false};

}  // namespace

// A destructor that frees further objects only queues them, and the outermost call drains the
// queue.
void Counted::dispose() const noexcept {
  Disposal& queue = disposal;
  owners_.store(reinterpret_cast<std::uintptr_t>(queue.waiting), std::memory_order_relaxed);
  queue.waiting = this;
  if (queue.running) return;
  queue.running = true;
  while (queue.waiting != nullptr) {
    const std::unique_ptr<const Counted> dead(queue.waiting);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the link shares the word of the count.
    queue.waiting = reinterpret_cast<const Counted*>(dead->owners_.load(std::memory_order_relaxed));
  }
  queue.running = false;
}

}  // namespace tp
