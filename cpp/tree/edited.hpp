// The inside of an edited Tree: a Rope of k ranges of flat trees.
//
// What one range settles is read from its flat tree, shifted by a constant. The rest is a search
// by depth in the rope. Each thread remembers the range that it read last, so a question costs
// O(1) near the one before, and O(log k) elsewhere.
//
// That is still more than arrays cost. The extra work goes on a Debt, which a tree shares with all
// that were made from it. When the debt equals the cost of numbering, the next tree to be read
// makes a flat copy of itself and clears it.
#pragma once

#include <atomic>
#include <cstdint>

#include "tree/counted.hpp"
#include "tree/digest.hpp"
#include "tree/store.hpp"
#include "tree/tokens.hpp"

namespace tp {

class Tree;
struct Rope;

// From 1, and never the same twice.
std::uint64_t next_serial();

struct Debt : Counted {
  ~Debt() override { Ref<Counted>::adopt(range_index.load(std::memory_order_acquire)); }

  // A step takes a few nanoseconds.
  mutable std::atomic<std::uint64_t> steps{0};
  // For query/range_index.hpp: how often it was wanted, and the index while no thread uses it.
  mutable std::atomic<std::uint64_t> long_scans{0};
  mutable std::atomic<Counted*> range_index{nullptr};
};

class Edited : public Counted {
 public:
  // The rope holds exactly one tree.
  Edited(Ref<Rope> rope, Ref<Debt> debt);
  ~Edited() override;

  // As in Tree.
  [[nodiscard]] Count size(Node node) const;
  [[nodiscard]] Node parent(Node node) const;
  [[nodiscard]] Node previous_sibling(Node node) const;
  [[nodiscard]] Node next_sibling(Node node) const;
  [[nodiscard]] DatumView datum(Node node) const;
  [[nodiscard]] Token token_after(Gap gap) const;
  [[nodiscard]] Gap gap_before(Node node) const;
  [[nodiscard]] const Digest& digest() const;
  [[nodiscard]] Digest digest(Gap from, Gap to) const;
  [[nodiscard]] const Tree& best(const Tree& owner) const;

  [[nodiscard]] std::uint64_t serial() const { return serial_; }
  [[nodiscard]] const Rope& rope() const { return *rope_; }
  [[nodiscard]] const Ref<Debt>& debt() const { return debt_; }
  void owe(std::uint64_t steps) const { debt_->steps.fetch_add(steps, std::memory_order_relaxed); }

  // Null if there is none yet.
  [[nodiscard]] const Tree* flat_copy() const { return flat_.get(); }
  // `flat` is equal to this tree.
  void offer_flat_copy(const Tree& flat) const;

 private:
  struct Finger;
  template <class Position>
  Finger& find(Position position) const;

  Ref<Rope> rope_;
  Ref<Debt> debt_;
  std::uint64_t serial_ = next_serial();
  Slot<Tree> flat_;
};

}  // namespace tp
