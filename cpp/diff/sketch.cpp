#include "diff/sketch.hpp"

#include <algorithm>

namespace tp {
namespace {

// The nodes whose data are taken, from each end of a subtree.
constexpr Count kFirstNodes = 12;
constexpr Count kLastNodes = 6;

}  // namespace

Sketch::Sketch(const Row& subtree, const Digest& digest, Detail detail) {
  const auto [tree, node, last] = subtree;
  const DatumView datum = tree->datum(node);
  const Digest opening = Digest::open(datum_hash(datum), datum.ground());
  datum_ = opening.hash.a;
  if (subtree.nodes() > 1) {
    children_ = digest.without_prefix(opening).hash.a;
    add(digest.hash.a);
    add(children_);
  }
  add(datum_);
  if (detail == Detail::kOutline) return;
  add_parts(datum, kMostWords - kFirstNodes - kLastNodes);
  for (Node below = node + 1; below < last; ++below) {
    if (below - node > kFirstNodes && last - below > kLastNodes) below = last - kLastNodes;
    add(datum_digest(*tree, below).b);
  }
}

// The functor and the first atomic parts, such as an element's name and attributes. The order of a
// dict's parts is no part of its content, so those are left out.
void Sketch::add_parts(DatumView datum, std::size_t limit) {
  if (!datum.is_record() || !datum.record().has_arguments()) return;
  add(Cell::record(datum.record().functor()).bits());
  std::array<Cell, 16> pending{datum.cell};
  std::size_t waiting = 1;
  for (std::size_t steps = 0; steps < 4 * limit && waiting > 0 && size_ < limit; ++steps) {
    const DatumView part{datum.store, pending[--waiting]};
    if (!part.is_record() || !part.record().has_arguments()) {
      add(~datum_hash(part).a);
    } else if (const Record record = part.record(); record.kind() == Record::Kind::kCompound) {
      for (std::size_t i = std::min(record.arity(), pending.size() - waiting); i > 0; --i) {
        pending[waiting++] = record.argument(i - 1);
      }
    }
  }
}

void Sketch::sort() { std::sort(words_.data(), words_.data() + size_); }

Count likeness(const Sketch& x, const Sketch& y) {
  std::size_t shared = 0;
  for (std::size_t i = 0, j = 0; i < x.size_ && j < y.size_;) {
    const std::uint64_t one = x.words_[i];
    const std::uint64_t other = y.words_[j];
    shared += one == other ? 1 : 0;
    i += one <= other ? 1 : 0;
    j += other <= one ? 1 : 0;
  }
  const bool kin = x.datum_ == y.datum_ || x.children_ == y.children_;
  return static_cast<Count>(100 * shared / (x.size_ + y.size_)) + (kin ? 50 : 0);
}

}  // namespace tp
