// One forest, with the places in it that have been visited.
//
// An edit pointer is a version and a gap. Every history that reaches the same forest reaches the
// same version, and adds its place if that gap had none. Places stay until the version goes, so a
// caller that keeps the version alive may keep plain pointers to them. They never refer to a
// version, so there are no cycles.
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

  // A place that covers `gap`. If there is none yet it is `place`, which is new.
  const Place& offer(Ref<Place> place, Gap gap) {
    const Place* known = find(gap);
    return known != nullptr ? *known : add(std::move(place));
  }

  // The blob of the forest as a numbered tree, or 0 if no one has needed it so.
  [[nodiscard]] host::Atom numbered() const;
  void set_numbered(host::Atom tree);

  void clear() noexcept;

 private:
  struct Directory;

  [[nodiscard]] const Place* find_older(const Place& newest, Gap gap) const;
  const Place& reach_beyond(const Place& start, Gap gap);
  const Place& add(Ref<Place> place);

  std::atomic<const Place*> newest_;
  Slot<Directory> directory_;
};

}  // namespace tp
