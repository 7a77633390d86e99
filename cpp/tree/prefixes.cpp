#include "tree/prefixes.hpp"

#include "tree/datum_hashes.hpp"
#include "tree/tree.hpp"

namespace tp {
namespace {

constexpr Count kBlock = 16;

// Holds up to 63 products.
struct Sum {
  void add(Hash hash, Count places) {
    const Hash power = field::powers[0][places];
    a += Wide{hash.a} * power.a;
    b += Wide{hash.b} * power.b;
  }
  [[nodiscard]] Hash reduced() const { return {field::reduce_wide(a), field::reduce_wide(b)}; }

  Wide a = 0;
  Wide b = 0;
};

// The same in the field as `field::reduce` gives, and hardly larger.
Hash narrowed(Hash hash) {
  return {(hash.a & field::kPrime) + (hash.a >> field::kBits),
          (hash.b & field::kPrime) + (hash.b >> field::kBits)};
}

// The hash of a string after at most a block of the tree's tokens is added.
Hash extend(Hash hash, const Tree& tree, Gap from, Gap to) {
  if (from == to) return hash;
  Sum sum;
  sum.add(hash, to - from);
  const auto& tokens = tree.index<Tokens>();
  for (Node node = tree.node_after(from); node.value < tree.size(); ++node) {
    const Gap gap = tokens.before(node);
    if (gap >= to) break;
    sum.add(narrowed(datum_hash(tree.flat_datum(node))), to - gap - 1);
  }
  return sum.reduced();
}

}  // namespace

Digest Prefixes::fill(const Tree& tree) {
  const Count tokens = 2 * tree.size();
  lead_ = (kBlock - tokens % kBlock) % kBlock;
  hashes_.reserve((lead_ + tokens) / kBlock);
  DatumHashes data(tree.store());
  host::Pacer pacer;
  Sum sum;
  Count open_data = 0;
  // The tokens so far in this block, and beyond it.
  Count used = lead_;
  for (Node node = kRoot; node.value < tree.size(); ++node) {
    const DatumView datum = tree.flat_datum(node);
    if (datum.is_record() && datum.record().place().form() >= Record::Form::kLeaf) {
      sum.add(narrowed(leaf_hash(datum.record())), kBlock - ++used);
    } else {
      open_data += datum.ground() ? 0U : 1U;
      sum.add(narrowed(data(datum.cell)), kBlock - ++used);
    }
    const Links links = tree.links(node);
    if (links.size == 1) {
      ++used;
      for (Node done = links.parent; done != kNoNode && done + tree.links(done).size == node + 1;
           done = tree.links(done).parent) {
        ++used;
      }
    }
    for (; used >= kBlock; used -= kBlock) {
      pacer.step();
      const Hash prefix = sum.reduced();
      hashes_.emplace_back() = prefix;
      sum = {};
      sum.add(prefix, kBlock);
    }
  }
  return {hashes_.back(), tokens, open_data};
}

Hash Prefixes::before(const Tree& tree, Gap gap) const {
  const Count blocks = (lead_ + gap.value) / kBlock;
  if (blocks == 0) return extend({0, 0}, tree, Gap{0}, gap);
  return extend(hashes_[blocks - 1], tree, Gap{blocks * kBlock - lead_}, gap);
}

Digest Prefixes::digest(const Tree& tree, Gap from, Gap to) const {
  const Hash hash = to - from <= kBlock ? extend({0, 0}, tree, from, to)
                                        : field::minus(before(tree, to),
                                                       field::shift(before(tree, from), to - from));
  if (tree.ground()) return {hash, to - from, 0};
  const auto& index = tree.index<Tokens>();
  return {
      hash, to - from,
      index.open_data_before(tree.node_after(to)) - index.open_data_before(tree.node_after(from))};
}

}  // namespace tp
