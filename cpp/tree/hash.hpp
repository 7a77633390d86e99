// A fast 128-bit hash, keyed at random for each process. It is not cryptographic.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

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
enum class HashOf : std::uint8_t { kInteger, kText, kBlob, kTree, kFunctor, kRecord, kPair };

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

// The hashes of data are made of the functions below, which take two words to a product where
// Hasher takes one.
struct MixKeys {
  Hash left;
  Hash right;
  Hash text_seed;
  Hash text_length;
  Hash text_right;
};
extern const MixKeys mix_keys;

// The order matters. A `state` starts from `seed`.
inline Hash mix(Hash state, Hash next) {
  return {fold_multiply(state.a + mix_keys.left.a, next.a + mix_keys.right.a),
          fold_multiply(state.b + mix_keys.left.b, next.b + mix_keys.right.b)};
}
inline Hash seed(HashOf kind, std::uint64_t word) {
  const std::uint64_t both = word << 4U | static_cast<std::uint64_t>(kind);
  return {both, both};
}

// Text is hashed in blocks, of which the last is filled with zeros.
constexpr std::size_t kTextBlock = 16;

class TextHasher {
 public:
  explicit TextHasher(std::size_t size)
      : state_{mix_keys.text_seed.a + size * mix_keys.text_length.a,
               mix_keys.text_seed.b + size * mix_keys.text_length.b} {}

  // Takes all blocks but the last, and returns what is left: up to a whole block.
  std::string_view add_front(std::string_view text) {
    for (; text.size() > kTextBlock; text.remove_prefix(kTextBlock)) {
      add(word(text.data()), word(text.data() + 8));
    }
    return text;
  }
  // A whole block can be read at `last`.
  Hash finish_padded(std::string_view last) {
    const char* mask = kMasks.data() + kTextBlock - last.size();
    add(word(last.data()) & word(mask), word(last.data() + 8) & word(mask + 8));
    return state_;
  }
  Hash finish(std::string_view last) {
    const bool two = last.size() > 8;
    add(two ? word(last.data()) : part(last), two ? part(last.substr(8)) : 0);
    return state_;
  }

 private:
  static constexpr std::string_view kMasks{
      "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF"
      "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
      2 * kTextBlock};

  // The first byte is the lowest.
  static std::uint64_t word(const char* bytes, std::size_t count = 8) {
    std::uint64_t value = 0;
    std::memcpy(&value, bytes, count);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(value) : value;
  }
  // Of up to 8 bytes, by loads that overlap.
  static std::uint64_t part(std::string_view bytes) {
    const auto from = [&](std::size_t at, std::size_t count) {
      return word(bytes.data() + at, count) << (8 * at);
    };
    if (bytes.size() >= 4) return from(0, 4) | from(bytes.size() - 4, 4);
    return bytes.empty() ? 0 : from(0, 1) | from(bytes.size() / 2, 1) | from(bytes.size() - 1, 1);
  }
  void add(std::uint64_t first, std::uint64_t second) {
    state_ = {fold_multiply(state_.a + first, second + mix_keys.text_right.a),
              fold_multiply(state_.b + first, second + mix_keys.text_right.b)};
  }

  Hash state_;
};

Hash hash_text(std::string_view text);
// The same, for text that can be read for a block beyond its end.
inline Hash hash_padded_text(std::string_view text) {
  TextHasher hasher(text.size());
  return hasher.finish_padded(hasher.add_front(text));
}

}  // namespace tp
