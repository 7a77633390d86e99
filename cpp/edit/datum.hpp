// A datum that keeps itself alive, with the digest of its open token.
#pragma once

#include <utility>

#include "tree/datum_hashes.hpp"
#include "tree/digest.hpp"
#include "tree/store.hpp"

namespace tp {

class Datum {
 public:
  // The store may be empty unless the cell is a record.
  Datum(Ref<Store> store, Cell cell, Hash hash)
      : store_(std::move(store)), cell_(cell), hash_(field::reduce(hash)) {
    if (holds_atom()) host::retain(cell_.value());
  }
  explicit Datum(Cell immediate) : Datum({}, immediate, hash_immediate(immediate)) {}

  Datum(const Datum& other) : Datum(other.store_, other.cell_, other.hash_) {}
  Datum(Datum&& other) noexcept
      : store_(std::move(other.store_)),
        cell_(std::exchange(other.cell_, Cell::integer(0))),
        hash_(other.hash_) {}
  Datum& operator=(const Datum&) = delete;
  ~Datum() {
    if (holds_atom()) host::release(cell_.value());
  }

  [[nodiscard]] DatumView view() const { return {store_.get(), cell_}; }
  [[nodiscard]] Digest open_token() const {
    const bool ground = store_ ? view().ground() : cell_.kind() != Cell::Kind::kHole;
    return Digest::open(hash_, ground);
  }

 private:
  [[nodiscard]] bool holds_atom() const { return !store_ && cell_.kind() == Cell::Kind::kAtom; }

  Ref<Store> store_;
  Cell cell_;
  Hash hash_;
};

}  // namespace tp
