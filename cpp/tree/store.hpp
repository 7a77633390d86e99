// The data of a tree. A datum is a Cell: an atom, a small integer, a hole that stands for a
// variable, or a reference to a Record in a Store.
//
// Invariants of a Store: equal records are stored once, so equal data have equal cells; a record
// comes after the records it refers to; and the store holds a reference on each atom it names.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "tree/counted.hpp"
#include "tree/host.hpp"
#include "tree/memory.hpp"
#include "tree/word_map.hpp"

namespace tp {

class Cell {
 public:
  enum class Kind : std::uint8_t { kAtom, kInteger, kHole, kRecord };

  Cell() = default;
  static Cell from_bits(std::uint64_t bits) { return Cell(bits); }
  static Cell atom(host::Atom atom) { return {Kind::kAtom, atom}; }
  static Cell integer(std::int64_t value) {
    return {Kind::kInteger, static_cast<std::uint64_t>(value)};
  }
  static Cell hole(std::uint64_t number) { return {Kind::kHole, number}; }
  static Cell record(std::uint64_t offset) { return {Kind::kRecord, offset}; }
  static bool fits(std::int64_t value) { return integer(value).signed_value() == value; }

  [[nodiscard]] Kind kind() const { return static_cast<Kind>(bits_ & 3U); }
  [[nodiscard]] std::uint64_t value() const { return bits_ >> 2U; }
  [[nodiscard]] std::int64_t signed_value() const { return static_cast<std::int64_t>(bits_) >> 2; }
  [[nodiscard]] std::uint64_t bits() const { return bits_; }

  friend bool operator==(Cell x, Cell y) { return x.bits_ == y.bits_; }

 private:
  explicit Cell(std::uint64_t bits) : bits_(bits) {}
  Cell(Kind kind, std::uint64_t value) : bits_(value << 2U | static_cast<std::uint64_t>(kind)) {}

  std::uint64_t bits_;
};

// A view of a header word and what follows it: a functor and its argument cells, or bytes.
class Record {
 public:
  enum class Kind : std::uint8_t { kCompound, kDict, kFloat, kString, kWideString, kRecorded };
  static constexpr std::uint64_t kMostWeight = 255;

  explicit Record(const std::uint64_t* words) : words_(words) {}

  static std::uint64_t header(Kind kind, bool ground, std::uint64_t weight, std::uint64_t length) {
    return length << 16U | weight << 8U | (ground ? 8U : 0U) | static_cast<std::uint64_t>(kind);
  }

  [[nodiscard]] Kind kind() const { return static_cast<Kind>(words_[0] & 7U); }
  [[nodiscard]] bool has_arguments() const { return kind() <= Kind::kDict; }
  [[nodiscard]] bool ground() const { return (words_[0] & 8U) != 0; }
  // The words that the term takes when nothing in it is shared, up to kMostWeight.
  [[nodiscard]] std::uint64_t weight() const { return words_[0] >> 8U & kMostWeight; }

  [[nodiscard]] host::Functor functor() const { return words_[1]; }
  [[nodiscard]] std::size_t arity() const { return length(); }
  // From 0.
  [[nodiscard]] Cell argument(std::size_t index) const {
    return Cell::from_bits(words_[2 + index]);
  }
  [[nodiscard]] std::string_view bytes() const {
    return {reinterpret_cast<const char*>(words_ + 1), length()};
  }

  // At least two.
  [[nodiscard]] std::size_t words() const {
    return 2 + (has_arguments() ? length() : length() / 8);
  }
  // Tells records apart, across stores.
  [[nodiscard]] std::uint64_t address() const { return reinterpret_cast<std::uintptr_t>(words_); }

 private:
  [[nodiscard]] std::size_t length() const { return words_[0] >> 16U; }

  const std::uint64_t* words_;
};

class Store : public Counted {
 public:
  ~Store() override {
    for (const host::Atom atom : atoms_) host::release(atom);
  }

  [[nodiscard]] Record record(Cell cell) const { return Record(words_.data() + cell.value()); }
  [[nodiscard]] const std::vector<std::uint64_t>& words() const { return words_; }
  [[nodiscard]] std::size_t bytes() const { return charge_.bytes(); }

 private:
  friend class DatumHashes;
  friend class StoreBuilder;

  std::vector<std::uint64_t> words_;
  std::vector<host::Atom> atoms_;
  // Of each record, at half its offset, and of the atoms that are slow to hash.
  std::vector<Hash> record_hashes_;
  WordMap<Hash> long_atom_hashes_;
  memory::Charge charge_;
};

// A datum that something else keeps alive. Only a record needs the store.
struct DatumView {
  const Store* store;
  Cell cell;

  [[nodiscard]] bool is_record() const { return cell.kind() == Cell::Kind::kRecord; }
  [[nodiscard]] Record record() const { return store->record(cell); }
  [[nodiscard]] bool ground() const {
    return is_record() ? record().ground() : cell.kind() != Cell::Kind::kHole;
  }
};

}  // namespace tp
