#include "tree/memory.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace tp::memory {
namespace {

constexpr std::ptrdiff_t kLeastAllowance = std::ptrdiff_t{96} << 20U;

std::atomic<std::size_t> held_bytes{0};

}  // namespace

std::atomic<std::ptrdiff_t> allowance{kLeastAllowance};

void renew_allowance() {
  allowance.store(std::max(kLeastAllowance, static_cast<std::ptrdiff_t>(held() / 2)),
                  std::memory_order_relaxed);
}

void spend(std::size_t bytes) {
  allowance.fetch_sub(static_cast<std::ptrdiff_t>(bytes), std::memory_order_relaxed);
}

std::size_t held() { return held_bytes.load(std::memory_order_relaxed); }

void expect_filled([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kPage = std::size_t{2} << 20U;
  const std::size_t before = -reinterpret_cast<std::uintptr_t>(block) % kPage;
  if (bytes < before + kPage) return;
  madvise(static_cast<char*>(block) + before, (bytes - before) / kPage * kPage, MADV_HUGEPAGE);
#endif
}

// glibc gives free memory back to the system once there is twice as much as the largest block that
// was freed so far, and a document has several of that size. This block is never touched.
void keep_freed_blocks() {
#ifdef __GLIBC__
  constexpr std::size_t kBlock = std::size_t{16} << 20U;
  static std::atomic<bool> done{false};
  if (done.exchange(true, std::memory_order_relaxed)) return;
  void* volatile block = std::malloc(kBlock);
  std::free(block);
#endif
}

Charge::~Charge() { held_bytes.fetch_sub(bytes_, std::memory_order_relaxed); }

void Charge::add(std::size_t bytes) {
  bytes_ += bytes;
  held_bytes.fetch_add(bytes, std::memory_order_relaxed);
  spend(bytes);
}

}  // namespace tp::memory
