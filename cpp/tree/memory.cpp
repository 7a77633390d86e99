#include "tree/memory.hpp"

#include <algorithm>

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

Charge::~Charge() { held_bytes.fetch_sub(bytes_, std::memory_order_relaxed); }

void Charge::add(std::size_t bytes) {
  bytes_ += bytes;
  held_bytes.fetch_add(bytes, std::memory_order_relaxed);
  spend(bytes);
}

}  // namespace tp::memory
