#include "edit/version.hpp"

#include <iterator>
#include <map>
#include <mutex>

namespace tp {
namespace {

// Most versions have no more places than this, and so never need a directory.
constexpr std::size_t kListed = 12;
// A place, its entry in the directory, and the pieces made on the way to it.
constexpr std::size_t kBytesPerPlace = 400;

}  // namespace

struct Version::Directory : Counted {
  const Place* find(const Place& newest, Gap gap) const {
    const Place* place = last_found.load(std::memory_order_acquire);
    if (place != nullptr && place->covers(gap)) return place;

    const std::lock_guard lock(mutex);
    for (place = &newest; place != nullptr && place->older_count_ >= entered;
         place = place->older_) {
      enter(*place);
    }
    if (newest.older_count_ >= entered) {
      charge.add((newest.older_count_ + 1 - entered) * kBytesPerPlace);
      entered = newest.older_count_ + 1;
    }
    place = covering(by_first.upper_bound(gap), gap);
    if (place != nullptr) last_found.store(place, std::memory_order_release);
    return place;
  }

  mutable std::atomic<std::uint64_t> label{0};

 private:
  // No entry's range lies within another's, so only the last that starts by a gap can cover it.
  using Map = std::map<Gap, const Place*>;

  const Place* covering(Map::iterator after, Gap gap) const {
    if (after == by_first.begin()) return nullptr;
    const Place* place = std::prev(after)->second;
    return place->covers(gap) ? place : nullptr;
  }

  void enter(const Place& place) const {
    auto after = by_first.upper_bound(place.first());
    if (covering(after, place.last()) != nullptr) return;
    by_first.insert_or_assign(after, place.first(), &place);
    while (after != by_first.end() && after->second->last() <= place.last())
      after = by_first.erase(after);
  }

  mutable std::atomic<const Place*> last_found{nullptr};
  mutable std::mutex mutex;
  mutable Map by_first;
  // How many places, from the oldest on, have been through `enter`.
  mutable std::size_t entered = 0;
  mutable memory::Charge charge;
};

const Place* Version::find_older(const Place& newest, Gap gap) const {
  const Place* place = &newest;
  for (std::size_t i = 1; i < kListed; ++i) {
    place = place->older_;
    if (place == nullptr || place->covers(gap)) return place;
  }
  return place->older_ == nullptr ? nullptr : directory_.get_or_make().find(newest, gap);
}

const Place& Version::reach_beyond(const Place& start, Gap gap) {
  const Place* known = find(gap);
  return known != nullptr ? *known : add(start.seek(gap));
}

const Place& Version::add(Ref<Place> place) {
  const Place* older = newest();
  do {
    place->older_ = older;
    place->older_count_ = older != nullptr ? older->older_count_ + 1 : 0;
  } while (!newest_.compare_exchange_weak(older, place.get(), std::memory_order_acq_rel));
  return *place.detach();
}

const Tree& Version::offer_tree(const Tree& tree) {
  const Tree& held = tree_.fill(Ref<Tree>::share(&tree));
  if (held.is_flat()) return held;
  if (tree.is_flat()) held.edited().offer_flat_copy(tree);
  return held.best();
}

const Place& Version::whole_place(const Tree& tree) {
  const Count tokens = tree.digest().tokens;
  const Place* place = newest();
  if (place != nullptr && place->tree_ == &tree && place->last_ - place->first_ == tokens) {
    return *place;
  }
  return add(make<Place>(Cursor(), make<Run>(tree, Gap{0}, Gap{tokens})));
}

std::uint64_t Version::label() const {
  static std::atomic<std::uint64_t> given{0};
  std::atomic<std::uint64_t>& label = directory_.get_or_make().label;
  if (std::uint64_t none = 0; label.load() == 0) label.compare_exchange_strong(none, ++given);
  return label.load();
}

void Version::clear() noexcept {
  tree_.clear();
  directory_.clear();
  const Place* place = newest();
  newest_.store(nullptr, std::memory_order_relaxed);
  while (place != nullptr) {
    const Ref<Place> owned = Ref<Place>::adopt(place);
    place = owned->older_;
  }
}

}  // namespace tp
