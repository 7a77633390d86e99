// The part of a Prolog pattern that C++ can test: which symbol stands at which argument path.
// It never rejects a datum that unifies with the pattern. Whoever builds it knows whether it
// also accepts no other.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "tree/datum_hashes.hpp"
#include "tree/store.hpp"

namespace tp {

// The outermost layer of a term. Different strings or big numbers may share a symbol.
enum class Symbol : std::uint64_t {};

inline Symbol immediate_symbol(Cell cell) { return Symbol{cell.bits()}; }
inline Symbol functor_symbol(host::Functor functor) { return Symbol{Cell::record(functor).bits()}; }
// A hole has no symbol, which leaves its tag free.
inline Symbol hash_symbol(Hash hash) { return Symbol{Cell::hole(hash.a).bits()}; }
inline Symbol bytes_symbol(std::string_view bytes) { return hash_symbol(hash_text(bytes)); }

// A text's symbol is that of its bytes, and so not that of the atom that it stands for.
inline Symbol symbol_of(DatumView datum) {
  if (!datum.is_record()) return immediate_symbol(datum.cell);
  const Record record = datum.record();
  return record.has_arguments() ? functor_symbol(record.functor()) : bytes_symbol(record.bytes());
}

// Argument positions from 1, a byte each, with the outermost in the lowest byte.
using Path = std::uint64_t;
constexpr unsigned kMostPathDepth = 8;
constexpr std::size_t kMostPathArgument = 255;

// The subterm at `path`, or the hole on the way to it. Every compound on the way must have passed
// its own test.
inline DatumView subterm(DatumView datum, Path path) {
  for (; path != 0 && datum.is_record(); path >>= 8U) {
    datum.cell = datum.record().argument((path & kMostPathArgument) - 1);
  }
  return datum;
}

struct Test {
  // An atom need only be alive now.
  Test(Path at, Symbol outermost) : path(at), symbol(outermost) {
    const Cell cell = Cell::from_bits(static_cast<std::uint64_t>(symbol));
    if (cell.kind() == Cell::Kind::kAtom) atom_hash = hash_immediate(cell);
  }

  [[nodiscard]] bool passes(DatumView part) const {
    if (!part.is_record()) {
      return immediate_symbol(part.cell) == symbol || part.cell.kind() == Cell::Kind::kHole;
    }
    return part.is_text() ? atom_hash == record_hash(part) : symbol_of(part) == symbol;
  }

  Path path;
  Symbol symbol;
  // What a text that stands for the atom has. Zero for any other symbol.
  Hash atom_hash{0, 0};
};

// In preorder, so the test of a compound comes before those of its arguments.
using Pattern = std::vector<Test>;

// Runs the tests from `first` on, given that the earlier ones pass.
inline bool may_match(const Pattern& pattern, std::size_t first, DatumView datum) {
  for (std::size_t i = first; i < pattern.size(); ++i) {
    if (!pattern[i].passes(subterm(datum, pattern[i].path))) return false;
  }
  return true;
}

// That a list inside the datum has a member that matches a pattern of its own.
struct MemberTest {
  enum class Result : std::uint8_t { kAbsent, kPresent, kNoList };

  // For a ground datum that has passed the tests on the way to `list`.
  [[nodiscard]] Result run(DatumView datum) const {
    DatumView rest = subterm(datum, list);
    while (rest.is_record() && rest.record().has_arguments() && rest.record().functor() == cons) {
      const Record pair = rest.record();
      if (may_match(member, 0, {datum.store, pair.argument(0)})) return Result::kPresent;
      rest.cell = pair.argument(1);
    }
    return rest.cell == nil ? Result::kAbsent : Result::kNoList;
  }

  Path list;
  Pattern member;
  host::Functor cons;
  Cell nil;
};

}  // namespace tp
