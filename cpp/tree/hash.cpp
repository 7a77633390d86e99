#include "tree/hash.hpp"

#include <chrono>
#include <cstring>
#include <exception>
#include <random>

namespace tp {
namespace {

// Odd and full width, so that multiplying by it loses no bit of the input.
std::uint64_t random_factor() noexcept { return random_word() | 0x8000000000000001U; }

}  // namespace

std::uint64_t random_word() noexcept {
  try {
    std::random_device device;
    return std::uniform_int_distribution<std::uint64_t>()(device);
  } catch (const std::exception&) {
    static std::uint64_t state = 0;
    const auto now = std::chrono::steady_clock::now().time_since_epoch().count();
    state = scatter(scatter(state + static_cast<std::uint64_t>(now)));
    return state;
  }
}

const Hasher::Keys Hasher::keys{{random_word(), random_word()}, {random_factor(), random_factor()}};

const MixKeys mix_keys{{random_word(), random_word()},
                       {random_word(), random_word()},
                       {random_word(), random_word()},
                       {random_factor(), random_factor()},
                       {random_word(), random_word()}};

Hash hash_text(std::string_view text) {
  TextHasher hasher(text.size());
  return hasher.finish(hasher.add_front(text));
}

Hasher& Hasher::add_bytes(const void* bytes, std::size_t size) {
  add(size);
  const auto* next = static_cast<const unsigned char*>(bytes);
  std::uint64_t word = 0;
  for (; size >= sizeof word; size -= sizeof word, next += sizeof word) {
    std::memcpy(&word, next, sizeof word);
    add(word);
  }
  word = 0;
  for (std::size_t i = 0; i < size; ++i) word = word << 8U | next[i];
  return add(word);
}

}  // namespace tp
