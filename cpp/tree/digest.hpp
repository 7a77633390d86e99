// Fingerprints of token strings: a polynomial hash in two lanes modulo 2^61 - 1, with a random
// key for each lane. Digests form a monoid, so the digest of a concatenation costs O(1).
#pragma once

#include <array>
#include <cstdint>

#include "tree/hash.hpp"
#include "tree/ids.hpp"

namespace tp {
namespace field {

constexpr unsigned kBits = 61;
constexpr std::uint64_t kPrime = (std::uint64_t{1} << kBits) - 1;

inline std::uint64_t wrap(std::uint64_t x) { return x >= kPrime ? x - kPrime : x; }
// The same in the field as `reduce` gives, and hardly larger.
inline std::uint64_t narrow(std::uint64_t x) { return (x & kPrime) + (x >> kBits); }
inline std::uint64_t reduce(std::uint64_t x) { return wrap(narrow(x)); }
inline std::uint64_t reduce_wide(Wide x) {
  return reduce((static_cast<std::uint64_t>(x) & kPrime) +
                (static_cast<std::uint64_t>(x >> kBits) & kPrime) +
                static_cast<std::uint64_t>(x >> (2 * kBits)));
}
inline std::uint64_t times(std::uint64_t x, std::uint64_t y) {
  const Wide product = Wide{x} * y;
  return wrap((static_cast<std::uint64_t>(product) & kPrime) +
              static_cast<std::uint64_t>(product >> kBits));
}

inline Hash reduce(Hash x) { return {reduce(x.a), reduce(x.b)}; }
inline Hash plus(Hash x, Hash y) { return {wrap(x.a + y.a), wrap(x.b + y.b)}; }
inline Hash minus(Hash x, Hash y) { return {wrap(x.a + kPrime - y.a), wrap(x.b + kPrime - y.b)}; }
inline Hash times(Hash x, Hash y) { return {times(x.a, y.a), times(x.b, y.b)}; }

// powers[level][digit] is the key to the power digit * kRadix^level.
constexpr Count kRadix = 2048;
using Powers = std::array<std::array<Hash, kRadix>, 3>;
extern const Powers powers;

// The hash of a string after `tokens` more places are opened at its end.
inline Hash shift(Hash hash, Count tokens) {
  hash = times(hash, powers[0][tokens % kRadix]);
  if (tokens < kRadix) return hash;
  return times(hash,
               times(powers[1][tokens / kRadix % kRadix], powers[2][tokens / kRadix / kRadix]));
}

constexpr Count kMostTakenBack = 16;
// inverse_powers[n] is the key to the power -n.
using InversePowers = std::array<Hash, kMostTakenBack + 1>;
extern const InversePowers inverse_powers;

// Undoes `shift`.
inline Hash take_back(Hash hash, Count tokens) { return times(hash, inverse_powers[tokens]); }

}  // namespace field

struct Digest {
  Hash hash{0, 0};
  Count tokens = 0;
  // How many of the nodes have a variable in their datum.
  Count open_data = 0;

  static Digest open(Hash datum, bool ground) {
    return {field::reduce(datum), 1, ground ? 0U : 1U};
  }
  // Its hash is 0, so only open tokens cost a product. The length tells where closes are.
  static Digest close() { return {{0, 0}, 1, 0}; }

  [[nodiscard]] bool ground() const { return open_data == 0; }
  [[nodiscard]] Count nodes() const { return tokens / 2; }
  [[nodiscard]] Digest without_prefix(const Digest& prefix) const {
    const Count rest = tokens - prefix.tokens;
    return {field::minus(hash, field::shift(prefix.hash, rest)), rest,
            open_data - prefix.open_data};
  }

  friend Digest operator+(const Digest& x, const Digest& y) {
    if (y.tokens == 0) return x;
    if (x.tokens == 0) return y;
    return {field::plus(field::shift(x.hash, y.tokens), y.hash), x.tokens + y.tokens,
            x.open_data + y.open_data};
  }
  friend bool operator==(const Digest& x, const Digest& y) {
    return x.hash == y.hash && x.tokens == y.tokens;
  }
};

}  // namespace tp
