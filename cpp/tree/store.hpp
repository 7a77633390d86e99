// The data of a tree. A datum is a Cell: an atom, a small integer, a hole that stands for a
// variable, or a reference to a Record in a Store.
//
// Most records are words in the store. What documents are full of is packed, and Record shows it
// as the term that it stands for:
// - A text stands for the atom with those UTF-8 bytes, which need never be made. The cell of a
//   short one says where its bytes lie, and so does that of a leaf such as pcdata(Text).
// - The attributes of an element are a row of names and values, with no list cell or `=` between.
//
// So equal cells of one store are equal data, but only hashes tell that two data differ. The store
// holds a reference on each atom that it names.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "tree/buffer.hpp"
#include "tree/counted.hpp"
#include "tree/host.hpp"
#include "tree/memory.hpp"
#include "tree/packing.hpp"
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
  static Cell record(std::uint64_t place) { return {Kind::kRecord, place}; }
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

// The value of a record's cell: its form, a flag, a count, and an offset.
class RecordPlace {
 public:
  // kWords, kRow and kPair lie among the store's words. A row counts its pairs, and its flag says
  // that a name is URI:Local. The other forms count bytes, and their flag says that those are the
  // store's own and not its shared ones. There is a form for each Leaf, from kLeaf on.
  enum class Form : std::uint8_t { kWords, kRow, kPair, kText, kLeaf };
  static constexpr std::size_t kMostCount = 1023;

  explicit RecordPlace(Cell cell) : bits_(cell.bits()) {}
  RecordPlace(Form form, std::uint64_t offset, std::size_t count = 0, bool flag = false)
      : bits_(offset << 17U | count << 7U | (flag ? 64U : 0U) |
              Cell::record(static_cast<std::uint64_t>(form)).bits()) {}

  static Form form_of(Leaf kind) {
    return static_cast<Form>(static_cast<unsigned>(Form::kLeaf) + static_cast<unsigned>(kind));
  }

  [[nodiscard]] Form form() const { return static_cast<Form>(bits_ >> 2U & 15U); }
  [[nodiscard]] bool flag() const { return (bits_ & 64U) != 0; }
  [[nodiscard]] std::size_t count() const { return bits_ >> 7U & kMostCount; }
  [[nodiscard]] std::size_t offset() const { return bits_ >> 17U; }
  [[nodiscard]] bool has_bytes() const { return form() >= Form::kText; }
  [[nodiscard]] Leaf leaf() const {
    return static_cast<Leaf>(static_cast<unsigned>(form()) - static_cast<unsigned>(Form::kLeaf));
  }

  [[nodiscard]] Cell cell() const { return Cell::from_bits(bits_); }
  [[nodiscard]] Cell as(Form form) const {
    return Cell::from_bits((bits_ & ~std::uint64_t{60}) | static_cast<std::uint64_t>(form) << 2U);
  }

 private:
  std::uint64_t bits_;
};

class Record;

class Store : public Counted {
 public:
  ~Store() override {
    for (const host::Atom atom : atoms_) host::release(atom);
  }

  [[nodiscard]] Record record(Cell cell) const;
  // For an atom that the store holds and that is slow to hash. It is hashed only once.
  [[nodiscard]] Hash long_atom_hash(host::Atom atom) const;
  // Null if it has none.
  [[nodiscard]] const Ref<Buffer>& shared_text() const { return shared_; }
  // Without the shared text.
  [[nodiscard]] std::size_t bytes() const { return charge_.bytes(); }

 private:
  friend class Record;
  friend class StoreBuilder;

  std::vector<std::uint64_t> words_;
  std::vector<host::Atom> atoms_;
  mutable std::mutex mutex_;
  mutable WordMap<Hash> long_atom_hashes_;
  Ref<Buffer> shared_;
  std::string own_;
  // Where those two start, by the flag of a place. Both may be read 16 bytes past any text.
  std::array<const char*, 2> texts_{};
  memory::Charge charge_;
};

// A view of a compound, which is a functor and argument cells, or of bytes.
class Record {
 public:
  using Form = RecordPlace::Form;
  enum class Kind : std::uint8_t {
    kCompound,
    kDict,
    kFloat,
    kString,
    kWideString,
    kRecorded,
    kText
  };
  static constexpr std::uint64_t kMostWeight = 255;
  // In the form kWords, a header and the hash come before the functor or the bytes.
  static constexpr std::size_t kHeadWords = 3;

  Record(const Store& store, Cell cell) : store_(&store), place_(cell) {}

  // The top byte is left to the builder.
  static std::uint64_t header(Kind kind, bool ground, std::uint64_t weight, std::uint64_t length) {
    return length << 16U | weight << 8U | (ground ? 8U : 0U) | static_cast<std::uint64_t>(kind);
  }

  [[nodiscard]] Kind kind() const {
    if (in_words()) return static_cast<Kind>(words()[0] & 7U);
    return place_.form() == Form::kText ? Kind::kText : Kind::kCompound;
  }
  [[nodiscard]] bool has_arguments() const { return kind() <= Kind::kDict; }
  [[nodiscard]] bool ground() const { return !in_words() || (words()[0] & 8U) != 0; }
  // At least the words that the term takes when nothing in it is shared, up to kMostWeight.
  [[nodiscard]] std::uint64_t weight() const {
    if (in_words()) return words()[0] >> 8U & kMostWeight;
    if (place_.has_bytes()) return place_.form() == Form::kText ? 0 : 2;
    const std::uint64_t pair = place_.flag() ? 6 : 3;
    return place_.form() == Form::kPair ? pair : std::min((3 + pair) * place_.count(), kMostWeight);
  }

  [[nodiscard]] host::Functor functor() const {
    if (in_words()) return words()[kHeadWords];
    if (place_.has_bytes()) return packing.leaf(place_.leaf());
    return place_.form() == Form::kRow ? packing.cons : packing.equals;
  }
  [[nodiscard]] std::size_t arity() const {
    if (in_words()) return length();
    return place_.has_bytes() ? 1 : 2;
  }
  // From 0.
  [[nodiscard]] Cell argument(std::size_t index) const {
    if (in_words()) return Cell::from_bits(words()[kHeadWords + 1 + index]);
    if (place_.has_bytes()) return place_.as(Form::kText);
    if (place_.form() == Form::kPair) return Cell::from_bits(words()[index]);
    if (index == 0) return place_.as(Form::kPair);
    if (place_.count() == 1) return Cell::atom(packing.nil);
    return RecordPlace(Form::kRow, place_.offset() + 2, place_.count() - 1, place_.flag()).cell();
  }
  [[nodiscard]] std::string_view bytes() const {
    if (in_words()) return {reinterpret_cast<const char*>(words() + kHeadWords), length()};
    return {store_->texts_[place_.flag() ? 1 : 0] + place_.offset(), place_.count()};
  }

  // Tells records apart, across stores. It fits a cell.
  [[nodiscard]] std::uint64_t address() const {
    const auto form = static_cast<std::uint64_t>(place_.form());
    if (!place_.has_bytes()) return reinterpret_cast<std::uintptr_t>(words()) + form;
    return reinterpret_cast<std::uintptr_t>(bytes().data()) ^ (place_.count() << 4U | form) << 48U;
  }

  // For code that knows the forms.
  [[nodiscard]] RecordPlace place() const { return place_; }
  [[nodiscard]] bool in_words() const { return place_.form() == Form::kWords; }
  [[nodiscard]] const std::uint64_t* words() const {
    return store_->words_.data() + place_.offset();
  }
  [[nodiscard]] Hash stored_hash() const { return {words()[1], words()[2]}; }

 private:
  [[nodiscard]] std::size_t length() const { return words()[0] << 8U >> 24U; }

  const Store* store_;
  RecordPlace place_;
};

inline Record Store::record(Cell cell) const { return {*this, cell}; }

// A datum that something else keeps alive. Only a record needs the store.
struct DatumView {
  const Store* store;
  Cell cell;

  [[nodiscard]] bool is_record() const { return cell.kind() == Cell::Kind::kRecord; }
  [[nodiscard]] Record record() const { return store->record(cell); }
  [[nodiscard]] bool is_text() const {
    return is_record() && record().kind() == Record::Kind::kText;
  }
  [[nodiscard]] bool ground() const {
    return is_record() ? record().ground() : cell.kind() != Cell::Kind::kHole;
  }
};

}  // namespace tp
