// One forest, with the places in it that have been visited, and as a Tree once someone needs that.
//
// A fat pointer is a version and a node, and an edit pointer a version and a gap. Every history
// that reaches the same forest reaches the same version, and adds its place if that gap had none.
// Places stay until the version goes, so a caller that keeps the version alive may keep plain
// pointers to them. They never refer to a version, so there are no cycles.
//
// All zero bytes are a version without places, and every function but `clear` is thread-safe.
#pragma once

#include <atomic>
#include <utility>

#include "edit/place.hpp"

namespace tp {

class Version {
 public:
  Version() = delete;
  ~Version() = delete;

  // The place added last, or null.
  [[nodiscard]] const Place* newest() const { return newest_.load(std::memory_order_acquire); }

  // A place that covers `gap`, or null. O(1) for the latest places, else O(log places).
  [[nodiscard]] const Place* find(Gap gap) const {
    const Place* place = newest();
    return place == nullptr || place->covers(gap) ? place : find_older(*place, gap);
  }

  // A place that covers `gap`, sought from `start` if there is none yet.
  const Place& reach(const Place& start, Gap gap) {
    return start.covers(gap) ? start : reach_beyond(start, gap);
  }

  // A place that covers `gap`. If there is none yet, and no tree, it is `place`, which is new.
  const Place& offer(Ref<Place> place, Gap gap) {
    const Place* known = find(gap);
    if (known != nullptr) return *known;
    return tree() != nullptr ? whole_place(*tree()) : add(std::move(place));
  }

  // Null if no one has needed it, and for a forest that is no tree.
  [[nodiscard]] const Tree* tree() const { return tree_.get(); }
  // `tree` has this version's digest. The result is equal to it, and may be older.
  const Tree& offer_tree(const Tree& tree);
  // A place that covers all of `tree`, which is this version's or its flat copy. It becomes the
  // newest, so later edits start from that tree and forget the edits that led to it.
  const Place& whole_place(const Tree& tree);

  // Tells versions apart for people: 1 for the first that is asked, and so on.
  [[nodiscard]] std::uint64_t label() const;

  void clear() noexcept;

 private:
  struct Directory;

  [[nodiscard]] const Place* find_older(const Place& newest, Gap gap) const;
  const Place& reach_beyond(const Place& start, Gap gap);
  const Place& add(Ref<Place> place);

  std::atomic<const Place*> newest_;
  Slot<Tree> tree_;
  Slot<Directory> directory_;
};

}  // namespace tp
