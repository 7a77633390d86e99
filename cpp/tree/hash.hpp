// A fast 128-bit hash, keyed at random for each process. It is not cryptographic.
#pragma once

#include <cstddef>
#include <cstdint>

namespace tp {

__extension__ using Wide = unsigned __int128;

struct Hash {
  std::uint64_t a;
  std::uint64_t b;

  friend bool operator==(Hash x, Hash y) { return x.a == y.a && x.b == y.b; }
};

std::uint64_t random_word() noexcept;

inline std::uint64_t fold_multiply(std::uint64_t x, std::uint64_t y) {
  const Wide product = Wide{x} * y;
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64U);
}

// Spreads a word over all bits, for hash tables.
inline std::uint64_t scatter(std::uint64_t word) {
  return fold_multiply(word, 0x9e3779b97f4a7c15U);
}

// What is being hashed. It starts the hash, so that different kinds never share an input.
enum class HashOf : std::uint8_t { kInteger, kHole, kText, kBlob, kTree, kFunctor, kRecord, kPair };

class Hasher {
 public:
  explicit Hasher(HashOf kind) : state_(keys.seed) { add(static_cast<std::uint64_t>(kind)); }

  Hasher& add(std::uint64_t word) {
    state_ = {fold_multiply(state_.a ^ word, keys.factor.a),
              fold_multiply(state_.b ^ word, keys.factor.b)};
    return *this;
  }
  Hasher& add(Hash hash) { return add(hash.a).add(hash.b); }
  Hasher& add_bytes(const void* bytes, std::size_t size);

  [[nodiscard]] Hash done() { return add(0).state_; }

 private:
  struct Keys {
    Hash seed;
    Hash factor;
  };
  static const Keys keys;

  Hash state_;
};

}  // namespace tp
